"""GIS files through pyogrio."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import geopandas
import pandas as pd
import pyogrio
from pyproj import CRS

from ..inputs.reading.raw import RawFeature
from .vector_files import Table, as_type

_TYPES = {"number": "float64", "integer": "Int64", "flag": "boolean"}


def layer_names(path: Path) -> list[str]:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Measured")
        return [name for name, _ in pyogrio.list_layers(path)]


def feature_counts(path: Path, names: Sequence[str]) -> list[int]:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Measured")
        return [pyogrio.read_info(path, layer=name, force_feature_count=True)["features"] for name in names]


def read_layers(path: Path, names: Sequence[str]) -> Iterator[tuple[list[RawFeature], str | None]]:
    for name in names:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Measured|Non closed ring")
            table = pyogrio.read_dataframe(
                path, layer=name, fid_as_index=True, force_2d=True, on_invalid="fix"
            )
        crs = table.crs.to_wkt() if getattr(table, "crs", None) else None
        geometries = list(table.pop("geometry")) if "geometry" in table else [None] * len(table)
        rows = pd.DataFrame(table).astype(object).where(table.notna(), None).to_dict("records")
        parts = zip(map(str, table.index), rows or [{} for _ in geometries], geometries, strict=True)
        yield [RawFeature(*part) for part in parts], crs


def write_tables(path: Path, tables: Iterable[Table], crs: CRS) -> None:
    for table in tables:
        columns = list(zip(*table.rows, strict=True)) or [()] * len(table.fields)
        frame = pd.DataFrame(
            {
                field.name: pd.Series(list(column), dtype=_TYPES.get(field.kind, "object"))
                for field, column in zip(table.fields, columns, strict=True)
            }
        )
        # The GDAL of older QGIS versions warns of GeoPackage 1.4.
        options = {"layer": table.name, "driver": "GPKG", "dataset_options": {"VERSION": "1.2"}}
        if table.geometries is not None:
            frame = geopandas.GeoDataFrame(
                frame,
                geometry=geopandas.GeoSeries(list(as_type(table.geometries, table.geometry_type))),
                crs=crs,
            )
            options["geometry_type"] = table.geometry_type
        pyogrio.write_dataframe(frame, path, **options)
        # It does not tell when the disk fills up as it closes the file.
        if pyogrio.read_info(path, layer=table.name, force_feature_count=True)["features"] != len(frame):
            raise OSError(f"{table.name} is incomplete")


def copy_tables(source: Path, target: Path, names: Sequence[str]) -> None:
    for name in names:
        pyogrio.write_dataframe(pyogrio.read_dataframe(source, layer=name), target, layer=name)
