"""GIS files: through GDAL's own bindings, which QGIS has, or else through pyogrio, which geopandas brings.

Inside QGIS it has to be its own GDAL, as two copies of SQLite in one process undo each other's locks.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from operator import attrgetter
from pathlib import Path
from types import ModuleType
from typing import Any

import shapely
from numpy.typing import NDArray
from pyproj import CRS

from ..base.bulk import object_array
from ..base.fields import ANY_GEOMETRY, Field, GeometryKind, Layer, Record, columns_of
from ..inputs.reading.limits import check_feature_count
from ..inputs.reading.raw import RawLayer

OGR_TYPES = {"point": "Point", "line": "LineString", "polygon": "Polygon"}
_MULTI = {
    "MultiPoint": shapely.multipoints,
    "MultiLineString": shapely.multilinestrings,
    "MultiPolygon": shapely.multipolygons,
}


@dataclass(frozen=True)
class Table:
    """A layer to write. A row has a value for each field. Without `geometries` it is a plain table."""

    name: str
    fields: Sequence[Field]
    rows: Iterable[Sequence[Any]]
    geometries: Sequence[shapely.Geometry] | None = None
    geometry_type: str = "None"


def as_type(geometries: Sequence[shapely.Geometry], geometry_type: str) -> NDArray:
    """A layer of multiparts takes no single ones."""
    shapes = object_array(geometries)
    single = (shapely.get_type_id(shapes) <= shapely.GeometryType.POLYGON) & ~shapely.is_missing(shapes)
    if geometry_type in _MULTI and single.any():
        shapes[single] = _MULTI[geometry_type](shapes[single][:, None])
    return shapes


def _library() -> ModuleType:
    return import_module(".with_ogr" if find_spec("osgeo") else ".with_pyogrio", __package__)


def layer_names(path: Path) -> list[str]:
    return list(_library().layer_names(path))


def read_layers(path: Path, names: Mapping[str, str]) -> list[RawLayer]:
    """`names` gives the study's layer for each of the file's. Curves are made straight, and Z and M are dropped."""
    for title, count in zip(names, _library().feature_counts(path, list(names)), strict=True):
        check_feature_count(names[title], count, title)
    return [
        RawLayer(
            names[title],
            features,
            None if crs and "undefined" in crs[:60].lower() else crs,
            title,
            None,
            table=title,
        )
        for title, (features, crs) in zip(names, _library().read_layers(path, list(names)), strict=True)
    ]


def write_tables(path: Path, tables: Iterable[Table], crs: CRS) -> None:
    """Adds them to a GeoPackage, which need not exist. Raises OSError."""
    try:
        _library().write_tables(path, tables, crs)
    except RuntimeError as error:  # how both libraries pass on GDAL's errors
        raise OSError(str(error)) from error


def carry_over(source: Path, target: Path, is_wanted: Callable[[str], bool]) -> None:
    """Copies those tables from one GeoPackage to another. A source that is none has none. Raises OSError."""
    try:
        names = list(filter(is_wanted, layer_names(source))) if source.is_file() else []
    except RuntimeError:
        return
    try:
        if names:
            _library().copy_tables(source, target, names)
    except RuntimeError as error:
        raise OSError(str(error)) from error


def common_type(geometries: Sequence[shapely.Geometry], default: GeometryKind) -> str:
    """The geometry type for a layer. Mixed kinds give `Unknown`."""
    shapes = object_array(geometries)
    kinds = {ANY_GEOMETRY[dimension] for dimension in set(shapely.get_dimensions(shapes).tolist()) - {-1}}
    if len(kinds) > 1:
        return "Unknown"
    kind = kinds.pop() if kinds else default
    single = kind != "polygon" and (shapely.get_type_id(shapes) <= shapely.GeometryType.POLYGON).all()
    return OGR_TYPES[kind] if single else f"Multi{OGR_TYPES[kind]}"


def attributes(fields: Sequence[Field], record: Record, keep_defaults: bool = True) -> dict[str, Any]:
    return {
        field.name: getattr(record, field.name)
        if keep_defaults or field.name not in record.defaulted
        else None
        for field in fields
    }


def table_of(layer: Layer, records: Sequence[Record]) -> Table:
    fields = columns_of(layer, records)
    cells = attrgetter(*(field.name for field in fields))
    rows = map(cells, records) if fields[1:] else ([cells(record)] for record in records)
    if not layer.geometry:
        return Table(layer.name, fields, rows)
    geometries = [record.geometry for record in records]
    return Table(layer.name, fields, rows, geometries, common_type(geometries, layer.geometry[0]))
