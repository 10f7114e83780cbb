"""Whether a cloud ignites for PR: it does if it leaves the site or meets an ignition source."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from ...consequences import polar
from ...consequences.footprint import Footprint
from ...inputs.surroundings import IgnitionSource
from ..spread import spread

Array = NDArray[np.float64]
_TURNED = (np.arange(polar.DIRECTIONS)[:, None] + np.arange(polar.DIRECTIONS)) % polar.DIRECTIONS
_RAYS = np.arange(polar.DIRECTIONS)[:, None] * polar.STEP


class Enclosure:
    """A site's boundary and the ignition sources within it."""

    def __init__(self, boundary: shapely.Geometry, ignition_sources: Sequence[IgnitionSource]) -> None:
        self._boundary = boundary
        shapely.prepare(boundary)
        xy, ring = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(boundary)), return_index=True)
        same_ring = np.diff(ring) == 0
        self._starts, self._sides = xy[:-1][same_ring], np.diff(xy, axis=0)[same_ring]
        live = [
            s.geometry
            for s in ignition_sources
            if s.probability * s.count > 0 and boundary.intersects(s.geometry)
        ]
        self._corners = np.concatenate([xy, *(spread(geometry, 1.0).xy for geometry in live)])

    @property
    def width_m(self) -> float:
        """Roughly: that of a long strip, and half that of a square."""
        return float(2 * self._boundary.area / self._boundary.length)

    def free_distance_of(self, xy: Array) -> Array:
        """The outermost of the points decide, so that no cloud is kept in that would get out."""
        outermost = np.unique(np.concatenate([xy.argmin(axis=0), xy.argmax(axis=0)]))
        free: Array = np.min([self._free_distance(place) for place in xy[outermost]], axis=0)
        return free

    def _free_distance(self, place: Array) -> Array:
        """For each bin around the place, how far a cloud can go before it ignites."""
        if not shapely.contains_xy(self._boundary, *place):
            return np.zeros(polar.DIRECTIONS)
        (x, y), (dx, dy) = (self._starts - place).T, self._sides.T
        cos, sin = np.cos(_RAYS), np.sin(_RAYS)
        crossing = cos * dy - sin * dx
        crossing[crossing == 0] = 1e-300
        with np.errstate(over="ignore"):
            along_ray, along_side = (x * dy - y * dx) / crossing, (x * sin - y * cos) / crossing
        hits = (along_ray >= 0) & (along_side >= -1e-9) & (along_side <= 1 + 1e-9)
        at_edges = np.where(hits, along_ray, np.inf).min(axis=1)
        free = np.minimum(at_edges, np.roll(at_edges, -1))
        # A source or a corner may lie between two rays.
        x, y = (self._corners - place).T
        np.minimum.at(free, polar.ring_and_bin(x, y)[1], np.hypot(x, y))
        return free


def ignites(cloud: Footprint, free_distance: Array) -> NDArray[np.bool_]:
    """By the direction that the wind blows to."""
    if cloud.extent[0] > free_distance.max() or not free_distance.any():
        return np.ones(polar.DIRECTIONS, bool)
    if cloud.reach < free_distance.min():
        return np.zeros(polar.DIRECTIONS, bool)
    escapes: NDArray[np.bool_] = (cloud.extent > free_distance[_TURNED]).any(axis=1)
    return escapes
