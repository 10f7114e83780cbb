"""The PR that pool fires on the map add to that of the harms that turn with the wind.

A fire F beside such harms T kills with the chance T + F (1 - T). The kernels hold the first term. The second is
summed for each wind that the fire is solved for.
"""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ...consequences import polar
from ...consequences.bund_fire import BETWEEN_WINDS, WINDS, BundFire
from ...consequences.footprint import UNPROTECTED, Footprint
from ..spread import Spread
from .grid import Grid, Raster

Array = NDArray[np.float64]
_AT_ONCE = 30_000


class BundRisk:
    """Of outcomes with their frequencies by direction of the wind, whose clouds start from these points."""

    def __init__(self, branches: Iterable[tuple[Array, Footprint]], points: Spread) -> None:
        self._points = points
        self.by_fire: dict[BundFire, list[tuple[Array, Footprint]]] = defaultdict(list)
        for frequency, footprint in branches:
            if footprint.bund_fire and frequency.any():
                self.by_fire[footprint.bund_fire].append((frequency, footprint))

    def add_to(self, total: Raster) -> None:
        for fire in self.by_fire:
            grid = Grid.covering(fire.bounds, total.grid.cell_m).overlap(total.grid)
            if grid.size:
                places = np.stack(np.meshgrid(grid.x, grid.y), -1).reshape(-1, 2)
                total.add(Raster(grid, self._of(fire, places).reshape(grid.rows, grid.columns)))

    def at(self, places: Array) -> Array:
        return sum((self._of(fire, places) for fire in self.by_fire), np.zeros(len(places)))

    def _of(self, fire: BundFire, places: Array) -> Array:
        risk, near = np.zeros(len(places)), np.flatnonzero(fire.reaches(places))
        if not near.size:
            return risk
        points, branches = self._points, self.by_fire[fire]
        by_wind = BETWEEN_WINDS @ sum(frequency for frequency, _ in branches) * points.weight.sum()
        kernels = _kernels(branches, max(fire.reach_from((x, y)) for x, y in points.xy))
        for some in np.array_split(near, len(near) // _AT_ONCE + 1):
            spared = np.tile(by_wind.astype(np.float32), (len(some), 1))
            for place, weight in zip(points.xy, points.weight, strict=True):
                spared -= weight * polar.sample_each(kernels, *(places[some] - place).T)
            lethality = fire.lethality(places[some], (UNPROTECTED,))[0]
            risk[some] = np.einsum("wp,pw->p", lethality, np.maximum(spared, 0))
        return risk


def _kernels(branches: list[tuple[Array, Footprint]], reach_m: float) -> NDArray:
    """The PR of the turning harms alone, by ring, bin and wind."""
    turning = [(frequency, footprint) for frequency, footprint in branches if footprint.harms]
    farthest = max((harm.reach for _, footprint in turning for harm in footprint.harms), default=0.0)
    rings = polar.ring_count(min(reach_m, farthest))
    spectrum = np.zeros((rings, polar.WAVES, len(WINDS)), np.complex64)
    for frequency, footprint in turning:
        own = footprint.spectrum(UNPROTECTED)[:rings, :, None]
        spectrum[: len(own)] += own * polar.wind_spectrum(BETWEEN_WINDS * frequency).T
    return polar.from_spectrum(spectrum, axis=1)
