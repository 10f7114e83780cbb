"""A feature's geometry, from its own or from its cells, made fit for its layer."""

import re
import warnings
from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from ...base.fields import ANY_GEOMETRY, GeometryKind, Layer, kind_of
from ...base.problems import InputError, Origin, refusal
from ...base.text import Text
from .shapes import area_part, enclosed, mended

_CURVED = re.compile("CURVE|CIRCULAR|SURFACE")
GEOMETRY_NAMES: dict[GeometryKind, Text] = {
    "point": Text("point", "punt"),
    "line": Text("line", "lijn"),
    "polygon": Text("polygon", "vlak"),
}


def from_wkt(cells: Sequence[str | None]) -> NDArray:
    """None where a cell is empty or cannot be read."""
    # shapely raises for a curve, whatever it is told.
    straight = [cell if cell and not _CURVED.search(cell.upper()) else None for cell in cells]
    with np.errstate(invalid="ignore"):
        shapes: NDArray = shapely.from_wkt(np.array(straight, object), on_invalid="ignore")
        deep = shapely.get_coordinate_dimension(shapes) > 2
        shapes[deep] = shapely.force_2d(shapes[deep])
    return shapes


def bad_wkt(origin: Origin) -> InputError:
    return refusal(
        origin,
        "wkt",
        "This is not valid WKT, or has arcs. Write it like POINT (155000 463000), or save the layer as a GeoPackage.",
        "Dit is geen geldige WKT, of het heeft bogen. Schrijf het als POINT (155000 463000), of sla de laag op als GeoPackage.",
    )


def fit_as_they_are(layer: Layer, shapes: NDArray) -> NDArray[np.bool_]:
    """Nearly all do, and this tells at once which."""
    allowed = np.isin(shapely.get_dimensions(shapes), [ANY_GEOMETRY.index(kind) for kind in layer.geometry])
    plain = shapely.get_type_id(shapes) != shapely.GeometryType.GEOMETRYCOLLECTION
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # of coordinates that are NaN
        fit: NDArray[np.bool_] = allowed & plain & shapely.is_valid(shapes)
    return fit & ~shapely.is_empty(shapes) & ~shapely.has_z(shapes)


def fitted(layer: Layer, geometry: shapely.Geometry | None, origin: Origin) -> shapely.Geometry:
    if geometry is None or geometry.is_empty:
        raise refusal(
            origin,
            "",
            "This has no place. Draw it, or give x and y, or wkt.",
            "Dit heeft geen plaats. Teken het, of geef x en y, of wkt.",
        )
    geometry = _of_one_kind(shapely.force_2d(geometry))
    if not np.isfinite(shapely.get_coordinates(geometry)).all():
        raise refusal(
            origin,
            "",
            "This has a coordinate that is not a number. Draw it again.",
            "Dit heeft een coördinaat die geen getal is. Teken het opnieuw.",
        )
    if (
        kind_of(geometry) == "line"
        and "line" not in layer.geometry
        and "polygon" in layer.geometry
        and shapely.is_closed(geometry)
    ):
        geometry = area_part(enclosed([geometry])) or geometry  # as CAD draws an outline
    kind = kind_of(geometry)
    if kind not in layer.geometry or geometry.geom_type == "GeometryCollection":
        en, nl = (
            " / ".join(getattr(GEOMETRY_NAMES[k], code) for k in layer.geometry) for code in ("en", "nl")
        )
        raise refusal(
            origin,
            "",
            f"A {geometry.geom_type} does not fit this layer. Use: {en}.",
            f"Een {geometry.geom_type} past niet in deze laag. Gebruik: {nl}.",
        )
    if geometry.geom_type == "MultiLineString" and geometry.length:
        geometry = shapely.MultiLineString([part for part in geometry.geoms if part.length])
    if kind == "polygon" and not geometry.is_valid:
        geometry = mended(geometry)
        if geometry.is_empty:
            raise refusal(
                origin,
                "",
                "This polygon has no area. Draw it again.",
                "Dit vlak heeft geen oppervlak. Teken het opnieuw.",
            )
    return geometry


def _of_one_kind(geometry: shapely.Geometry) -> shapely.Geometry:
    """A collection of only points, lines or polygons as their multipart."""
    parts = [part for part in shapely.get_parts(shapely.get_parts(geometry)) if not part.is_empty]
    if geometry.geom_type != "GeometryCollection" or len(kinds := {part.geom_type for part in parts}) != 1:
        return geometry
    return getattr(shapely, f"Multi{kinds.pop()}", shapely.GeometryCollection)(parts)
