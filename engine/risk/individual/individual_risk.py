"""Individual risk (plaatsgebonden risico, PR): the yearly chance that an unprotected person there dies.

The outcomes at one place add up to a kernel. Points sample it; lines and polygons are convolved with it.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from ...base.progress import SILENT, Progress
from ...consequences import polar
from ...consequences.footprint import UNPROTECTED, Footprint
from ..sources import Case, ScenarioModel, Source
from ..spread import Spread, spread
from .bund_risk import BundRisk
from .cloud_ignition import Enclosure, ignites
from .convolution import LaidKernel, sample_points
from .grid import Grid, Raster

Array = NDArray[np.float64]
_POINT_SPACING_M = 0.4
_MOST_BLOCKS = 150


class _SourceRisk:
    """One source as kernels, each with the points that it is laid around."""

    def __init__(self, source: Source, enclosure: Enclosure | None) -> None:
        self.source, self._points = source, spread(source.geometry, _POINT_SPACING_M)
        clouds = {
            tree.greatest_cloud.cloud
            for model in source.scenarios
            for case in model.cases
            if (tree := case.tree).greatest_cloud
        }
        self._blocks: list[Spread] = [self._points]
        # By cloud, block and direction of the wind.
        self._ignition = {cloud: np.ones((1, polar.DIRECTIONS), bool) for cloud in clouds}
        if enclosure and clouds:
            self._blocks = self._cut(min(max(cloud.reach for cloud in clouds), enclosure.width_m))
            free = [enclosure.free_distance_of(block.xy) for block in self._blocks]
            self._ignition = {
                cloud: np.array([ignites(cloud, distance) for distance in free]) for cloud in clouds
            }
        self.kernels, self.bunds = self.parts_of(source.scenarios)

    def _cut(self, scale_m: float) -> list[Spread]:
        points = self._points
        if self.source.is_point:
            return [points[i : i + 1] for i in range(len(points.weight))]
        size = max(scale_m / 16, 2.0)
        while (block := points.blocks(size)).max() >= _MOST_BLOCKS:
            size *= 1.5
        order = np.argsort(block, kind="stable")
        return [points[members] for members in np.split(order, np.flatnonzero(np.diff(block[order])) + 1)]

    def parts_of(
        self, models: Sequence[ScenarioModel]
    ) -> tuple[list[tuple[NDArray, Spread]], list[BundRisk]]:
        """The kernels with their points, and the fires in bunds that come on top of them."""
        groups = self._alike(models)
        kernels = [(_kernel(branches), points) for branches, points in groups]
        bunds = [BundRisk(*group) for group in groups] if any(model.spill for model in models) else []
        return [(kernel, points) for kernel, points in kernels if kernel.any()], bunds

    def _alike(self, models: Sequence[ScenarioModel]) -> list[tuple[list[tuple[Array, Footprint]], Spread]]:
        """The outcomes that are the same everywhere, and those of each way in which clouds ignite along it."""
        everywhere: list[tuple[Array, Footprint]] = []
        varying: list[tuple[Case, NDArray]] = []
        for case in (case for model in models for case in model.cases):
            cloud = case.tree.greatest_cloud
            ignition = self._ignition[cloud.cloud] if cloud else np.zeros((1, polar.DIRECTIONS), bool)
            everywhere += [
                (chance * case.frequency.sum(axis=0), footprint) for chance, footprint in case.tree.immediate
            ]
            if (ignition == ignition[0]).all():
                everywhere += _delayed(case, ignition[0])
            else:
                varying.append((case, ignition))
        alike = defaultdict(list)
        for block in range(len(self._blocks) if varying else 0):
            alike[b"".join(ignition[block].tobytes() for _, ignition in varying)].append(block)
        groups = [(everywhere, self._points)]
        for blocks in alike.values():
            branches = [
                branch for case, ignition in varying for branch in _delayed(case, ignition[blocks[0]])
            ]
            groups.append((branches, Spread.joined([self._blocks[block] for block in blocks])))
        return groups


class IndividualRisk:
    """The PR of one site, on any grid and at any place."""

    def __init__(
        self, sources: Sequence[Source], enclosure: Enclosure | None, progress: Progress = SILENT
    ) -> None:
        self._sources = []
        for index, source in enumerate(sources):
            progress(index / len(sources))
            self._sources.append(_SourceRisk(source, enclosure))

    @property
    def has_bunds(self) -> bool:
        """GEOS's prepared shapes are not for several threads."""
        return any(item.bunds for item in self._sources)

    def on(
        self, grid: Grid, progress: Progress = SILENT, laid: dict[int, LaidKernel] | None = None
    ) -> Raster:
        """`laid` keeps what several grids can share."""
        total = Raster.empty(grid)
        work = [(item.source.is_point, *kernel) for item in self._sources for kernel in item.kernels]
        for index, (is_point, kernel, points) in enumerate(work):
            progress(index / len(work))
            if is_point:
                sample_points(total, kernel, points)
            else:
                ({} if laid is None else laid).setdefault(index, LaidKernel(kernel)).convolve(total, points)
        for bund in (bund for item in self._sources for bund in item.bunds):
            bund.add_to(total)
        return total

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
                    dx, dy = (places[:, None] - points.xy).transpose(2, 0, 1)
                    risk[model] += polar.Sampler(kernel)(dx, dy) @ points.weight
        return risk


def _delayed(case: Case, ignition: NDArray[np.bool_]) -> list[tuple[Array, Footprint]]:
    """The frequency by direction of each outcome that follows when there is no direct ignition."""
    frequency, tree, burns = case.frequency.sum(axis=0), case.tree, case.p_cloud_ignition * ignition
    return [
        (chance * frequency * when, footprint)
        for outcomes, when in ((tree.delayed(tree.greatest_cloud), burns), (tree.unignited, 1 - burns))
        if when.any()
        for chance, footprint in outcomes
    ]


def _kernel(branches: Iterable[tuple[Array, Footprint]]) -> NDArray:
    """PR by ring and bin around one place."""
    weights: dict[Footprint, Array] = {}
    for weight, footprint in branches:
        weights[footprint] = weights.get(footprint, 0.0) + weight
    spectrum = np.zeros(
        (max((footprint.rings for footprint in weights), default=1), polar.WAVES), np.complex64
    )
    if weights:
        winds = polar.wind_spectrum(np.array(list(weights.values())))
        for footprint, wind in zip(weights, winds, strict=True):
            spectrum[: footprint.rings] += footprint.spectra[UNPROTECTED] * wind
    return polar.from_spectrum(spectrum)
