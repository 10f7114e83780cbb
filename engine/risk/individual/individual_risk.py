"""Individual risk (plaatsgebonden risico, PR): the yearly chance that an unprotected person there dies.

The outcomes at one place add up to a kernel. Points sample it; lines and polygons are convolved with it.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ...base.progress import SILENT, Progress
from ...consequences import polar
from ..sources import ScenarioModel, Source
from ..spread import Spread
from .bund_risk import BundRisk
from .cloud_ignition import Enclosure
from .convolution import Convolution, sample_points
from .grid import Grid, Raster
from .kernels import SourceKernels

Array = NDArray[np.float64]
# A kernel is taken to be peaked within a square of so many cells.
_PEAK_CELLS = 8


class IndividualRisk:
    """The PR of one site, on any grid and at any place."""

    def __init__(
        self, sources: Sequence[Source], enclosure: Enclosure | None, progress: Progress = SILENT
    ) -> None:
        self._sources: list[SourceKernels] = []
        self._sampled: list[tuple[NDArray, Spread]] = []
        self._convolved: list[tuple[NDArray, Spread]] = []
        self._bunds: list[BundRisk] = []
        for index, source in enumerate(sources):
            progress(index / len(sources))
            self._sources.append(SourceKernels(source, enclosure))
            kernels, bunds = self._sources[-1].parts_of(source.scenarios)
            (self._sampled if source.is_point else self._convolved).extend(kernels)
            self._bunds += bunds
        self._convolution = Convolution(self._convolved)

    def on(self, grid: Grid, progress: Progress = SILENT) -> Raster:
        total = self._convolution.on(grid, progress)
        for kernel, points in self._sampled:
            progress(1.0)
            sample_points(total, kernel, points)
        for bund in self._bunds:
            progress(1.0)
            bund.add_to(total)
        return total

    def let_go(self) -> None:
        """Of what its rasters have shared so far."""
        self._convolution = Convolution(self._convolved)

    def highest_peak(self, cell_m: float) -> float:
        """At most so much PR can hide between cells of that size. Bunds and aimed jets can hide any."""
        models = (model for item in self._sources for model in item.source.scenarios)
        if self._bunds or any(model.scenario.bearing_deg is not None for model in models):
            return math.inf
        # Any square overlaps at most four of a grid.
        return sum(
            float(kernel.max())
            * min(4 * points.lumped(_PEAK_CELLS * cell_m).weight.max(), points.weight.sum())
            for kernel, points in (*self._sampled, *self._convolved)
        )

    def by_scenario(self, places: Array) -> dict[ScenarioModel, Array]:
        """The PR at some places, for each scenario."""
        risk = {}
        for item in self._sources:
            for model in item.source.scenarios:
                kernels, bunds = item.parts_of([model])
                risk[model] = sum((bund.at(places) for bund in bunds), np.zeros(len(places)))
                for kernel, points in kernels:
                    if not item.source.is_point:
                        points = points.lumped(float(np.clip(model.reach / 50, 2.0, 10.0)))
                    risk[model] += _around(kernel, points, places)
        return risk


def _around(kernel: NDArray, points: Spread, places: Array) -> NDArray:
    dx, dy = (own[:, None] - other for own, other in zip(places.T, points.xy.T, strict=True))
    place, point = np.nonzero(np.maximum(np.abs(dx), np.abs(dy)) < polar.ring_edges(len(kernel) + 1)[-1])
    if not place.size:
        return np.zeros(len(places))
    values = polar.Sampler(kernel)(dx[place, point], dy[place, point])
    return np.bincount(place, values * points.weight[point], len(places))
