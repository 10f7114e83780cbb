"""GIS files through osgeo. Whether it raises exceptions is QGIS's choice, so every error is asked for."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import compress, count, islice, repeat
from operator import is_not
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from osgeo import gdal, ogr, osr
from pyproj import CRS

from ..inputs.reading.raw import RawFeature
from .vector_files import Table, as_type

_TYPES = {"number": ogr.OFTReal, "integer": ogr.OFTInteger, "flag": ogr.OFTInteger}
_AT_ONCE = 20_000


@contextmanager
def _checked() -> Iterator[None]:
    """GDAL ends a layer that it cannot read as it ends any other."""
    errors: list[str] = []
    gdal.PushErrorHandler(
        lambda kind, _, message: errors.append(message) if kind >= gdal.CE_Failure else None
    )
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", FutureWarning)  # that exceptions are neither on nor off
            yield
    except AttributeError:  # what GDAL could not open or make is None
        errors.append("unknown format")
    finally:
        gdal.PopErrorHandler()
    if errors:
        raise RuntimeError(errors[0])


def layer_names(path: Path) -> list[str]:
    with _checked():
        source = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
        return [source.GetLayer(index).GetName() for index in range(source.GetLayerCount())]


def feature_counts(path: Path, names: Sequence[str]) -> list[int]:
    with _checked():
        source = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
        return [source.GetLayerByName(name).GetFeatureCount() for name in names]


def read_layers(path: Path, names: Sequence[str]) -> list[tuple[list[RawFeature], str | None]]:
    with _checked():
        source = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
        return [_read(source.GetLayerByName(name)) for name in names]


def _read(layer: Any) -> tuple[list[RawFeature], str | None]:
    schema, features = layer.schema, []
    empty = dict.fromkeys(field.GetName() for field in schema)
    cells = [(index, field.GetName(), _getter(field)) for index, field in enumerate(schema)]
    is_set, rows = ogr.Feature.IsFieldSetAndNotNull, iter(layer.GetNextFeature, None)
    while batch := [
        (
            str(feature.GetFID()),
            empty | {name: get(feature, index) for index, name, get in cells if is_set(feature, index)},
            _wkb(feature.GetGeometryRef()),
        )
        for feature in islice(rows, _AT_ONCE)
    ]:
        shapes = shapely.from_wkb(np.array([row[2] for row in batch], object), on_invalid="ignore")
        features += [
            RawFeature(number, values, shape)
            for (number, values, _), shape in zip(batch, shapes, strict=True)
        ]
    crs = layer.GetSpatialRef()
    return features, crs.ExportToWkt() if crs else None


def _getter(field: Any) -> Any:
    if field.GetType() == ogr.OFTReal:
        return ogr.Feature.GetFieldAsDouble
    if field.GetSubType() == ogr.OFSTNone and field.GetType() in (ogr.OFTInteger, ogr.OFTInteger64):
        return ogr.Feature.GetFieldAsInteger64
    return ogr.Feature.GetFieldAsString if field.GetType() == ogr.OFTString else ogr.Feature.GetField


def _wkb(geometry: Any) -> bytes | None:
    if geometry is None:
        return None
    if not 0 < geometry.GetGeometryType() <= ogr.wkbMultiPolygon:
        geometry = geometry.GetLinearGeometry()
        geometry.FlattenTo2D()
    geometry.CloseRings()
    return bytes(geometry.ExportToWkb())


def write_tables(path: Path, tables: Iterable[Table], crs: CRS) -> None:
    with _checked():
        reference = osr.SpatialReference()
        reference.SetFromUserInput(f"EPSG:{code}" if (code := crs.to_epsg()) else crs.to_wkt())
        # The GDAL of older QGIS versions warns of GeoPackage 1.4.
        sink = (
            ogr.Open(str(path), 1)
            if path.exists()
            else ogr.GetDriverByName("GPKG").CreateDataSource(str(path), ["VERSION=1.2"])
        )
        sink.StartTransaction()
        for table in tables:
            _write(sink, table, reference)
        sink.CommitTransaction()
        del sink  # closes the file, which can fail too


def _wkb_of(geometries: Sequence[shapely.Geometry], geometry_type: str) -> Iterator[bytes | None]:
    for start in range(0, len(geometries), _AT_ONCE):
        yield from shapely.to_wkb(as_type(geometries[start : start + _AT_ONCE], geometry_type))


def _write(sink: Any, table: Table, reference: Any) -> None:
    layer = sink.CreateLayer(table.name, reference, getattr(ogr, f"wkb{table.geometry_type}"))
    for field in table.fields:
        definition = ogr.FieldDefn(field.name, _TYPES.get(field.kind, ogr.OFTString))
        definition.SetSubType(ogr.OFSTBoolean if field.kind == "flag" else ogr.OFSTNone)
        layer.CreateField(definition)
    plain = [{"number": float, "integer": int, "flag": int}.get(field.kind, str) for field in table.fields]
    definition = layer.GetLayerDefn()
    shapes = repeat(None) if table.geometries is None else _wkb_of(table.geometries, table.geometry_type)
    # One feature serves all rows, as most cells are those of the row before.
    feature, before = ogr.Feature(definition), [None] * len(plain)
    for row, wkb in zip(table.rows, shapes, strict=False):
        for index in compress(count(), map(is_not, row, before)):
            if (value := row[index]) is None:
                feature.UnsetField(index)
            else:
                feature.SetField(index, plain[index](value))
        before = list(row)
        feature.SetFID(ogr.NullFID)
        if table.geometries is not None:
            feature.SetGeometryDirectly(None if wkb is None else ogr.CreateGeometryFromWkb(wkb))
        if layer.CreateFeature(feature):
            raise RuntimeError(f"{table.name}: {gdal.GetLastErrorMsg()}".strip(": "))


def copy_tables(source: Path, target: Path, names: Sequence[str]) -> None:
    with _checked():
        origin, sink = ogr.Open(str(source)), ogr.Open(str(target), 1)
        for name in names:
            sink.CopyLayer(origin.GetLayerByName(name), name)
        del sink
