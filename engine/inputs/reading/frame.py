"""The working CRS: everything is calculated in true metres."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import CRS, Proj, Transformer
from pyproj.exceptions import CRSError, ProjError

from ...base.bulk import object_array
from ...base.fields import R
from ...base.problems import Origin, refusal
from ..settings import DEFAULT_CRS

_DEGREES = "EPSG:4326"
_GREATEST_DISTORTION = 0.01
# The Netherlands in longitude and latitude, with room to spare.
_DUTCH_DEGREES = ((3.0, 50.0), (8.0, 54.0))
# The same in RD, where y exceeds x everywhere.
_DUTCH_METRES = ((0.0, 300_000.0), (290_000.0, 630_000.0))
_LOCAL_DRAWING_M = 100_000.0


def parse_crs(name: str, origin: Origin, field: str = "") -> CRS:
    try:
        return _crs(name)
    except CRSError:
        raise refusal(
            origin,
            field,
            f"'{name[:60]}' is not a known CRS. Give a code such as {DEFAULT_CRS}.",
            f"'{name[:60]}' is geen bekend CRS. Geef een code zoals {DEFAULT_CRS}.",
        ) from None


@lru_cache(maxsize=32)
def _crs(name: str) -> CRS:
    crs = CRS.from_user_input(name)
    return crs.sub_crs_list[0] if crs.is_compound else crs  # heights play no part


@lru_cache(maxsize=32)
def _code(crs: CRS) -> int | None:
    """A shapefile spells RD in its own way."""
    code: int | None = crs.to_epsg()
    return code


@lru_cache(maxsize=32)
def _to_degrees(crs: CRS) -> Transformer:
    """PROJ searches its database for this."""
    return Transformer.from_crs(crs, _DEGREES, always_xy=True)


class Frame:
    """`assumed` is the CRS of layers that state none, and the working CRS if it is in true metres."""

    def __init__(self, assumed: str) -> None:
        self._assumed = parse_crs(assumed, Origin("settings"), "crs")
        self.crs = self._assumed if _in_true_metres(self._assumed) else _crs(DEFAULT_CRS)
        self._to_degrees = _to_degrees(self.crs)

    def degrees(self, x: float, y: float) -> tuple[float, float]:
        longitude, latitude = self._to_degrees.transform(x, y)
        return longitude, latitude

    def adopt(
        self, geometries: list[shapely.Geometry], crs_name: str | None, origins: list[Origin]
    ) -> list[shapely.Geometry]:
        """Bring a layer's geometries into the working CRS."""
        if not geometries:
            return []
        layer = Origin(origins[0].layer)
        crs = parse_crs(crs_name, layer) if crs_name else self._assumed
        if not (crs.is_geographic or crs.is_projected):
            crs = self._assumed  # GeoPackage's "undefined Cartesian"
        xy, owner = shapely.get_coordinates(shapes := object_array(geometries), return_index=True)
        if not crs.is_geographic and (suspect := _in_degrees(xy)).any():
            raise refusal(
                layer if suspect.all() else origins[owner[suspect.argmax()]],
                "",
                f"The coordinates look like degrees, but are taken as {crs.name}. Give the layer its real CRS, or set 'crs' to EPSG:4326.",
                f"De coördinaten lijken graden, maar gelden als {crs.name}. Geef de laag haar echte CRS, of zet 'crs' op EPSG:4326.",
            )
        if (swapped := _within(xy[:, ::-1], _DUTCH_METRES)).any() and _code(crs) == 28992:
            raise refusal(
                origins[owner[swapped.argmax()]],
                "",
                "x and y seem swapped: in RD, x is below 300 km and y above it. Swap them back.",
                "x en y lijken verwisseld: in RD is x kleiner dan 300 km en y groter. Wissel ze om.",
            )
        if moved := not (
            crs.equals(self.crs, ignore_axis_order=True) or _code(crs) == (_code(self.crs) or -1)
        ):
            xy = np.stack(Transformer.from_crs(crs, self.crs, always_xy=True).transform(*xy.T.tolist()), 1)
        for index in {*np.nan_to_num(xy, nan=np.inf).argmax(axis=0), *xy.argmin(axis=0)}:
            self._check_place(xy[index], crs, origins[owner[index]])
        return list(shapely.set_coordinates(shapes, xy)) if moved else geometries

    def adopted(self, records: list[R], crs_name: str | None) -> list[R]:
        given = [record.geometry for record in records]
        shapes = self.adopt(given, crs_name, [record.origin for record in records])
        if shapes is given:
            return records
        return [replace(record, geometry=shape) for record, shape in zip(records, shapes, strict=True)]

    def _check_place(self, xy: NDArray, crs: CRS, origin: Origin) -> None:
        if not np.isfinite(xy).all() or _distortion(self.crs, *self.degrees(*xy)) > _GREATEST_DISTORTION:
            raise refusal(
                origin,
                "",
                f"Read as {crs.name}, this lies far outside the area of {self.crs.name}. Check the layer's CRS, its units (a drawing may be in mm) and the order of x and y, or set 'crs' to a projection for that area.",
                f"Gelezen als {crs.name} ligt dit ver buiten het gebied van {self.crs.name}. Controleer het CRS van de laag, haar eenheden (een tekening kan in mm zijn) en de volgorde van x en y, of zet 'crs' op een projectie voor dat gebied.",
            )


def in_the_netherlands(xy: NDArray) -> NDArray:
    """Which points, if they are in RD."""
    return _within(xy, _DUTCH_METRES)


def is_in_degrees(crs_name: str | None) -> bool:
    return bool(crs_name and parse_crs(crs_name, Origin()).is_geographic)


def _within(xy: NDArray, box: tuple[tuple[float, float], tuple[float, float]]) -> NDArray:
    return ((xy > box[0]) & (xy < box[1])).all(axis=1)


def _in_degrees(xy: NDArray) -> NDArray:
    """Which vertices. None in a drawing around (0, 0), where some may have such values by chance."""
    suspect = _within(xy, _DUTCH_DEGREES) | _within(xy[:, ::-1], _DUTCH_DEGREES)
    return suspect & (np.abs(xy[~suspect]).max(axis=1) > _LOCAL_DRAWING_M).all()


def _in_true_metres(crs: CRS) -> bool:
    """Web Mercator's metres are 0.6 m long in the Netherlands."""
    if not crs.is_projected or crs.axis_info[0].unit_conversion_factor != 1:
        return False
    area = crs.area_of_use
    if area is None:
        return True
    return (
        _distortion(crs, (area.west + area.east) / 2, area.south + 0.8 * (area.north - area.south))
        <= _GREATEST_DISTORTION
    )


@lru_cache(maxsize=32)
def _projection(crs: CRS) -> Proj:
    return Proj(crs)


def _distortion(crs: CRS, longitude: float, latitude: float) -> float:
    try:
        factors = _projection(crs).get_factors(longitude, latitude, errcheck=True)
    except ProjError:
        return float("inf")
    return float(max(abs(factors.meridional_scale - 1), abs(factors.parallel_scale - 1)))
