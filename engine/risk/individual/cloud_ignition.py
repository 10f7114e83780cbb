"""Whether a cloud ignites for PR: it does if it leaves the site or meets an ignition source."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from ...consequences import polar
from ...consequences.footprint import Footprint
from ...inputs.surroundings import IgnitionSource
from ..spread import spread

Array = NDArray[np.float64]
_COS, _SIN = (wave(np.arange(polar.DIRECTIONS) * polar.STEP) for wave in (np.cos, np.sin))
_AT_ONCE = 30_000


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

    def free_distances(self, blocks: Sequence[Array]) -> Array:
        """By block of points and bin. The outermost points decide, so that no cloud is kept in that would get out."""
        outermost = np.concatenate([xy[[*xy.argmin(axis=0), *xy.argmax(axis=0)]] for xy in blocks])
        places, which = np.unique(outermost[:, 0] + 1j * outermost[:, 1], return_inverse=True)
        at_once = max(_AT_ONCE // (polar.DIRECTIONS * len(self._sides) + len(self._corners)), 1)
        parts = (places[start : start + at_once] for start in range(0, len(places), at_once))
        free = np.concatenate(
            [self._free_distances(part.real[:, None], part.imag[:, None]) for part in parts]
        )
        nearest: Array = free[which].reshape(len(blocks), 4, -1).min(axis=1)
        return nearest

    def _free_distances(self, east: Array, north: Array) -> Array:
        """For each place and each bin around it, how far a cloud can go before it ignites."""
        # By side, place and ray.
        x, y = self._starts[:, 0, None, None] - east, self._starts[:, 1, None, None] - north
        dx, dy = self._sides.T[:, :, None, None]
        crossing = _COS * dy - _SIN * dx
        crossing[crossing == 0] = 1e-300
        with np.errstate(over="ignore"):
            along_ray, along_side = (x * dy - y * dx) / crossing, (x * _SIN - y * _COS) / crossing
        hits = (along_ray >= 0) & (along_side >= -1e-9) & (along_side <= 1 + 1e-9)
        at_edges = np.where(hits, along_ray, np.inf).min(axis=0)
        free: Array = np.minimum(at_edges, np.roll(at_edges, -1, axis=1))
        # A source or a corner may lie between two rays.
        x, y = self._corners[:, 0] - east, self._corners[:, 1] - north
        np.minimum.at(free, (np.arange(len(free))[:, None], polar.ring_and_bin(x, y)[1]), np.hypot(x, y))
        free[~shapely.contains_xy(self._boundary, east[:, 0], north[:, 0])] = 0
        return free


def ignites(cloud: Footprint, free_distances: Array) -> NDArray[np.bool_]:
    """By block, and by the direction that the wind blows to."""
    extent, lit = cloud.extent, np.zeros(free_distances.shape, bool)
    lit[(extent[0] > free_distances.max(axis=1)) | ~free_distances.any(axis=1)] = True
    nearest = free_distances.min(axis=1)
    if not (open_blocks := np.flatnonzero(~lit[:, 0] & (cloud.reach >= nearest))).size:
        return lit
    # By block, the cloud's own bin, and direction.
    turned = sliding_window_view(np.tile(free_distances.astype(np.float32), 2), polar.DIRECTIONS, axis=1)
    for block in open_blocks:
        far = np.flatnonzero(extent > nearest[block])
        lit[block] = (extent[far, None].astype(np.float32) > turned[block, far]).any(axis=0)
    return lit
