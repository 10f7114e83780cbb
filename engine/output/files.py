"""Results on disk and on standard output. Files appear whole or not at all."""

import csv
import shutil
import weakref
from collections.abc import Mapping, Sequence
from itertools import chain, count
from pathlib import Path
from typing import Any, TextIO

from ..base.cache import Cache
from ..base.fields import Layer, Record, columns_of
from ..base.spare_cores import using_cores
from ..base.staging import Staging
from ..calculation.executors import usual_workers
from ..calculation.result_layers import RESULT_LAYERS
from ..calculation.results import Results
from ..gis_files.vector_files import Table, attributes, carry_over, table_of, write_tables
from ..planning.pgs19.results import CHECK_LAYERS
from .geotiff import write_geotiff
from .gml import is_outdated
from .report.html_file import as_html
from .report.page import report_of
from .report.word_file import as_docx, is_untouched_report
from .result_tables import result_records

RASTER_FILE, LAYERS_FILE, REPORT_FILE = "pr.tif", "results.gpkg", "report.html"
WORD_FILE = "report.docx"
# A change of population leaves the rasters as they were.
_last_raster: Cache[bytes] = Cache(1)
_MOST_KEPT_BYTES = 30e6


def write_results(results: Results, folder: str | Path) -> None:
    """Write results.gpkg, report.html, report.docx and, if the study has scenarios, pr.tif."""
    staging = Staging()
    draft_results(staging, results, Path(folder))
    staging.commit()


def draft_results(
    staging: Staging,
    results: Results,
    folder: Path,
    records: Mapping[str, Sequence[Record]] | None = None,
    report: bool = True,
    more: Sequence[Table] = (),
) -> None:
    """The files, ready to take the place of an earlier run's. None of those stays, as it would pass for this run's."""
    if results.study.path:
        staging.protect(results.study.path)
    with staging.writing():
        layers = staging.draft_of(folder / LAYERS_FILE)
        _write_layers(results, records or result_records(results), more, layers)
        carry_over(folder / LAYERS_FILE, layers, _is_the_users)
        if results.sites:
            write_raster(results, staging.draft_of(folder / RASTER_FILE))
        else:
            staging.remove(folder / RASTER_FILE)
        keep_edited_report(staging, folder)
        for path in folder.glob("*.gml"):
            if path.is_file() and is_outdated(path, results.study.fingerprint):
                shutil.copyfile(path, staging.draft_of(path.with_name(f"{path.name}.outdated")))
                staging.remove(path)
        if report:
            write_report(
                results, staging.draft_of(folder / REPORT_FILE), staging.draft_of(folder / WORD_FILE)
            )
        else:
            staging.remove(folder / REPORT_FILE)
            staging.remove(folder / WORD_FILE)


def _is_the_users(table: str) -> bool:
    """The window adds tables whose names start with map_."""
    return table.lower().removeprefix("map_") not in {layer.name for layer in (*RESULT_LAYERS, *CHECK_LAYERS)}


def keep_edited_report(staging: Staging, folder: Path) -> None:
    """The Word file is there to be written in, so one that was saved since goes on under a name of its own."""
    path = folder / WORD_FILE
    if path.is_file() and not is_untouched_report(path):
        names = (path.with_stem(f"{path.stem}_edited_{number}") for number in count(1))
        shutil.copyfile(path, staging.draft_of(next(name for name in names if not name.exists())))


def _write_layers(
    results: Results, records: Mapping[str, Sequence[Record]], more: Sequence[Table], path: Path
) -> None:
    layers = (layer for layer in (*RESULT_LAYERS, *CHECK_LAYERS) if layer.name in records)
    tables = (table_of(layer, records[layer.name]) for layer in layers)
    write_tables(path, chain(tables, more), results.study.frame.crs)


def write_report(results: Results, path: Path | None, word_path: Path | None = None) -> None:
    """As HTML, for Word, or both. The pictures are drawn once."""
    document = report_of(results)
    if path:
        path.write_text(as_html(document), encoding="utf-8")
    if word_path:
        word_path.write_bytes(as_docx(document))


def write_raster(results: Results, path: Path) -> None:
    lacking = any(site.without_frequency for site in results.sites)
    remark = "; not calculated for pipelines without a frequency" if lacking else ""
    rasters, crs = [site.raster for site in results.sites], results.study.frame.crs
    key = (*map(weakref.ref, rasters), crs.srs, remark)
    if content := _last_raster.find(key):
        path.write_bytes(content)
        return
    with using_cores(usual_workers()):
        write_geotiff(path, rasters, crs, remark)
    if path.stat().st_size <= _MOST_KEPT_BYTES:
        _last_raster.put(key, path.read_bytes())


def write_csv(stream: TextIO, layer: Layer, records: Sequence[Record]) -> None:
    """With commas, decimal points and English names in every locale."""
    writer = csv.writer(stream, lineterminator="\n")
    fields = columns_of(layer, records)
    writer.writerow([field.name for field in fields] + (["wkt"] if layer.geometry else []))
    for record in records:
        cells = [_cell(value) for value in attributes(fields, record).values()]
        writer.writerow(cells + ([record.geometry.wkt] if layer.geometry else []))


def _cell(value: Any) -> Any:
    if isinstance(value, float):
        return f"{value:.10g}"
    return for_spreadsheet(value)


def for_spreadsheet(value: Any) -> Any:
    """In a CSV file, some text would be run as a formula."""
    if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r")):
        return f"'{value}"
    return value
