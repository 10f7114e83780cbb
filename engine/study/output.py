"""Results on disk and on standard output. Files appear whole or not at all."""

import csv
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TextIO

import shapely
from pyproj import CRS

from ..fields import Field, GeometryKind, Layer, Record, kind_of
from ..pgs19.results import CHECK_LAYERS
from ..problems import Origin, refusal
from ..reading import vector_files
from .calculate import Results
from .geotiff import write_geotiff
from .report import render_report
from .result_layers import RESULT_LAYERS
from .result_tables import result_records

RASTER_FILE, LAYERS_FILE, REPORT_FILE = "pr.tif", "results.gpkg", "report.html"
_SINGLE = {"point": "Point", "line": "LineString", "polygon": "Polygon"}
_MULTI = {"point": shapely.multipoints, "line": shapely.multilinestrings, "polygon": shapely.multipolygons}


@contextmanager
def staged(*targets: Path) -> Iterator[list[Path]]:
    """Gives a scratch path beside each target. They replace the targets once the block has ended well."""
    folders: list[Path] = []
    try:
        for target in targets:
            if target.is_dir():
                raise IsADirectoryError(f"{target.name} is a folder")
            target.parent.mkdir(parents=True, exist_ok=True)
            folders.append(Path(tempfile.mkdtemp(prefix=".risicontour-", dir=target.parent)))
        drafts = [folder / target.name for folder, target in zip(folders, targets, strict=True)]
        yield drafts
        for draft, target in zip(drafts, targets, strict=True):
            draft.replace(target)
            # These describe the file that is gone: GDAL's statistics, and SQLite's log.
            for suffix in (".aux.xml", "-wal", "-shm"):
                target.with_name(target.name + suffix).unlink(missing_ok=True)
    except OSError as error:
        place = targets[0].parent
        raise refusal(
            Origin(),
            "",
            f"Cannot write in '{place}' ({error}). Close the files if they are open, or choose another folder.",
            f"Kan niet schrijven in '{place}' ({error}). Sluit de bestanden als ze open zijn, of kies een andere map.",
        ) from error
    finally:
        for folder in folders:
            shutil.rmtree(folder, ignore_errors=True)


def write_results(results: Results, folder: str | Path) -> None:
    """Write results.gpkg, report.html and, if the study has scenarios, pr.tif."""
    names = [LAYERS_FILE, REPORT_FILE] + [RASTER_FILE] * bool(results.sites)
    # The GeoPackage goes first: it is the one that may be locked, and then nothing has been replaced yet.
    with staged(*(Path(folder) / name for name in names)) as (layers, report, *rasters):
        records = result_records(results)
        for layer in (*RESULT_LAYERS, *CHECK_LAYERS):
            if layer.name in records:
                write_records(layers, layer, records[layer.name], results.study.frame.crs)
        for raster in rasters:
            write_raster(results, raster)
        report.write_text(render_report(results), encoding="utf-8")
        if not rasters:
            # That of an earlier run would pass for this study's.
            (Path(folder) / RASTER_FILE).unlink(missing_ok=True)


def write_raster(results: Results, path: Path) -> None:
    write_geotiff(path, [site.raster for site in results.sites], results.study.frame.crs)


def of_one_type(
    geometries: Sequence[shapely.Geometry], default: GeometryKind
) -> tuple[str, list[shapely.Geometry]]:
    """The geometry type for a layer, and the geometries made to fit it. Mixed kinds give `Unknown`."""
    kinds = {kind_of(geometry) for geometry in geometries} or {default}
    if len(kinds) > 1:
        return "Unknown", list(geometries)
    kind = kinds.pop()
    if kind != "polygon" and all(geometry.geom_type == _SINGLE[kind] for geometry in geometries):
        return _SINGLE[kind], list(geometries)
    return f"Multi{_SINGLE[kind]}", [_MULTI[kind](shapely.get_parts(geometry)) for geometry in geometries]


def attributes(fields: Sequence[Field], record: Record, keep_defaults: bool = True) -> dict[str, Any]:
    return {
        field.name: getattr(record, field.name)
        if keep_defaults or field.name not in record.defaulted
        else None
        for field in fields
    }


def write_records(
    path: Path, layer: Layer, records: Sequence[Record], crs: CRS, keep_defaults: bool = True
) -> None:
    rows = [attributes(layer.fields, record, keep_defaults) for record in records]
    geometry_type, geometries = "None", None
    if layer.geometry:
        geometry_type, geometries = of_one_type([record.geometry for record in records], layer.geometry[0])
    vector_files.write_layer(path, layer.name, layer.fields, rows, geometries, geometry_type, crs.to_wkt())


def write_csv(stream: TextIO, layer: Layer, records: Sequence[Record]) -> None:
    """With commas, decimal points and English names in every locale."""
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow([field.name for field in layer.fields] + (["wkt"] if layer.geometry else []))
    for record in records:
        cells = [_cell(value) for value in attributes(layer.fields, record).values()]
        writer.writerow(cells + ([record.geometry.wkt] if layer.geometry else []))


def _cell(value: Any) -> Any:
    if isinstance(value, float):
        return f"{value:.10g}"
    # A spreadsheet would run such text as a formula.
    if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r")):
        return f"'{value}"
    return value
