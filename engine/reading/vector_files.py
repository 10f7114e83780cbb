"""GIS files, through pyogrio or fiona: geopandas brings one of the two, and QGIS's installer chooses which."""

from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import pandas as pd
import shapely

from ..fields import Field
from .raw import RawFeature, RawLayer

_USE_PYOGRIO = find_spec("pyogrio") is not None
_FIONA_TYPES = {"text": "str", "choice": "str", "number": "float", "integer": "int", "flag": "bool"}
_PANDAS_TYPES = {
    "text": "object",
    "choice": "object",
    "number": "float64",
    "integer": "Int64",
    "flag": "boolean",
}


def layer_names(path: Path) -> list[str]:
    if _USE_PYOGRIO:
        import pyogrio

        return [name for name, _ in pyogrio.list_layers(path)]
    import fiona

    return list(fiona.listlayers(str(path)))


def read_layer(path: Path, layer: str, name: str) -> RawLayer:
    if _USE_PYOGRIO:
        import pyogrio

        table = pyogrio.read_dataframe(path, layer=layer, fid_as_index=True, force_2d=True)
        crs = table.crs.to_wkt() if getattr(table, "crs", None) else None
        geometries = list(table.pop("geometry")) if "geometry" in table else [None] * len(table)
        rows = pd.DataFrame(table).astype(object).where(table.notna(), None).to_dict("records") or [{}] * len(
            table
        )
        features = [RawFeature(str(i), *row) for i, *row in zip(table.index, rows, geometries, strict=True)]
    else:
        import fiona

        with fiona.open(str(path), layer=layer) as source:
            crs = source.crs_wkt or None
            features = [
                RawFeature(str(item["id"]), dict(item["properties"]), _shape(item["geometry"]))
                for item in source
            ]
    return RawLayer(name, features, None if crs and "undefined" in crs[:60].lower() else crs)


def _shape(geometry: Any) -> shapely.Geometry:
    return shapely.geometry.shape(geometry) if geometry else None


def write_layer(
    path: Path,
    name: str,
    fields: Sequence[Field],
    rows: Sequence[dict[str, Any]],
    geometries: Sequence[shapely.Geometry] | None,
    geometry_type: str,
    crs: str,
) -> None:
    """Add a layer to a GeoPackage. Without `geometries` it is a table."""
    if _USE_PYOGRIO:
        import geopandas
        import pyogrio

        table = pd.DataFrame(
            {f.name: pd.Series([row[f.name] for row in rows], dtype=_PANDAS_TYPES[f.kind]) for f in fields}
        )
        # The GDAL of older QGIS versions warns of GeoPackage 1.4.
        options = {"layer": name, "driver": "GPKG", "dataset_options": {"VERSION": "1.2"}}
        if geometries is None:
            pyogrio.write_dataframe(table, path, **options)
        else:
            table = geopandas.GeoDataFrame(table, geometry=geopandas.GeoSeries(list(geometries)), crs=crs)
            pyogrio.write_dataframe(table, path, geometry_type=geometry_type, **options)
        return
    import fiona

    schema = {
        "geometry": "None" if geometries is None else geometry_type,
        "properties": {field.name: _FIONA_TYPES[field.kind] for field in fields},
    }
    shapes = (
        [None] * len(rows)
        if geometries is None
        else [item and shapely.geometry.mapping(item) for item in geometries]
    )
    with fiona.open(
        str(path), "w", "GPKG", schema, layer=name, crs_wkt=None if geometries is None else crs
    ) as sink:
        sink.writerecords(
            {"geometry": shape, "properties": row} for shape, row in zip(shapes, rows, strict=True)
        )
