"""GeoJSON as services and their exports give it, mostly in RD and without saying so."""

from collections.abc import Mapping, Sequence
from typing import Any

import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape

from ..base.problems import Origin
from .reading.frame import Frame
from .reading.raw import RawFeature, RawLayer
from .settings import DEFAULT_CRS


def shape_of(geometry: Any) -> shapely.Geometry:
    """None for what is no geometry, which the caller must account for."""
    try:
        found = shape(geometry)
    except (ShapelyError, AttributeError, IndexError, KeyError, TypeError, ValueError):
        return None
    return None if found.is_empty else shapely.force_2d(found)


def crs_in(document: Any) -> str | None:
    crs = document.get("crs") if isinstance(document, dict) else None
    name = (crs.get("properties") or {}).get("name") if isinstance(crs, dict) else crs
    return name if isinstance(name, str) else None


def _likely_crs(shapes: Sequence[shapely.Geometry]) -> str:
    xy = shapely.get_coordinates(shapes)
    return "EPSG:4326" if len(xy) and abs(xy).max() <= 180 else DEFAULT_CRS


def layer_of(name: str, features: Sequence[Mapping[str, Any]], crs: str | None) -> RawLayer:
    rows = [
        RawFeature(
            str(item.get("id") or row), dict(item.get("properties") or {}), shape_of(item.get("geometry"))
        )
        for row, item in enumerate(features, 1)
    ]
    return RawLayer(name, rows, crs or _likely_crs([row.geometry for row in rows]), name)


def in_rd(
    shapes: Sequence[shapely.Geometry], crs: str | None, origins: Sequence[Origin], frame: Frame
) -> list[shapely.Geometry]:
    placed = [index for index, item in enumerate(shapes) if item is not None and not item.is_empty]
    given = [shapely.force_2d(shapes[index]) for index in placed]
    moved = frame.adopt(given, crs or _likely_crs(given), [origins[index] for index in placed])
    found = dict(zip(placed, moved, strict=True))
    return [found.get(index) for index in range(len(shapes))]
