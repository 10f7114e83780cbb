"""A source's outcomes added up to kernels: the PR around one point of it, by ring and bin."""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...base.cache import Cache
from ...consequences import polar
from ...consequences.footprint import UNPROTECTED, Footprint
from ...consequences.release import Release
from ..sources import Case, ScenarioModel, Source
from ..spread import Spread, spread
from .bund_risk import BundRisk
from .cloud_ignition import Enclosure, ignites

Array = NDArray[np.float64]
# Footprints, each with its frequency by the direction of the wind.
Branches = list[tuple[Array, Footprint]]
_POINT_SPACING_M = 0.4
_MOST_BLOCKS = 150
_MOST_KEPT, _MOST_KEPT_BYTES = 1000, 40e6


@dataclass(frozen=True, eq=False)
class _Outcomes:
    """Some of one scenario's. Their kernel is `scale` times `shape`."""

    branches: Branches
    shape: NDArray[np.float32]
    scale: float


class SourceKernels:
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
            free = enclosure.free_distances([block.xy for block in self._blocks])
            self._ignition = {cloud: ignites(cloud, free) for cloud in clouds}
        self._outcomes = {model: self._outcomes_of(model) for model in source.scenarios}

    def _cut(self, scale_m: float) -> list[Spread]:
        points = self._points
        if self.source.is_point:
            return [points[i : i + 1] for i in range(len(points.weight))]
        size = max(scale_m / 16, 2.0)
        while points.blocks(size).max() >= _MOST_BLOCKS:
            size *= 1.5
        return points.in_squares(size)

    def _outcomes_of(self, model: ScenarioModel) -> tuple[_Outcomes, list[_Outcomes]]:
        """Those that are the same everywhere, and by block those whose clouds ignite in other ways along the source."""
        everywhere: Branches = []
        varying: list[tuple[Case, NDArray]] = []
        for case in model.cases:
            cloud, frequency = case.tree.greatest_cloud, case.frequency.sum(axis=0)
            ignition = self._ignition[cloud.cloud] if cloud else np.zeros((1, polar.DIRECTIONS), bool)
            everywhere += [(chance * frequency, footprint) for chance, footprint in case.tree.immediate]
            if len(ignition) == 1 or (ignition == ignition[0]).all():
                everywhere += _delayed(case, ignition[0])
            else:
                varying.append((case, ignition))
        alike, by_block = dict[bytes, _Outcomes](), []
        for block in range(len(self._blocks) if varying else 0):
            if (way := b"".join(ignition[block].tobytes() for _, ignition in varying)) not in alike:
                alike[way] = _added_up(
                    model.release, [own for case, lit in varying for own in _delayed(case, lit[block])]
                )
            by_block.append(alike[way])
        return _added_up(model.release, everywhere), by_block

    def parts_of(
        self, models: Sequence[ScenarioModel]
    ) -> tuple[list[tuple[NDArray, Spread]], list[BundRisk]]:
        """The kernels with their points, and the fires in bunds that come on top of them."""
        everywhere, varying = zip(*(self._outcomes[model] for model in models), strict=True)
        alike = defaultdict(list)
        for block, outcomes in zip(self._blocks, zip(*filter(None, varying), strict=True), strict=False):
            alike[outcomes].append(block)
        groups = [
            (everywhere, self._points),
            *((own, Spread.joined(blocks)) for own, blocks in alike.items()),
        ]
        kernels = [(_kernel(outcomes), points) for outcomes, points in groups]
        bunds = [
            BundRisk((branch for own in outcomes for branch in own.branches), points)
            for outcomes, points in (groups if any(model.spill for model in models) else ())
        ]
        return [(kernel, points) for kernel, points in kernels if kernel.any()], bunds


def _delayed(case: Case, ignition: NDArray[np.bool_]) -> Branches:
    """The outcomes that follow when there is no direct ignition."""
    frequency, tree, burns = case.frequency.sum(axis=0), case.tree, case.p_cloud_ignition * ignition
    return [
        (chance * frequency * when, footprint)
        for outcomes, when in ((tree.delayed(tree.greatest_cloud), burns), (tree.unignited, 1 - burns))
        if outcomes and when.any()
        for chance, footprint in outcomes
    ]


def _kernel(outcomes: Sequence[_Outcomes]) -> NDArray[np.float32]:
    kernel = np.zeros((max(len(own.shape) for own in outcomes), polar.DIRECTIONS), np.float32)
    for own in outcomes:
        kernel[: len(own.shape)] += np.float32(own.scale) * own.shape
    return kernel


_shapes: Cache[tuple[NDArray[np.float32], Release]] = Cache(
    _MOST_KEPT, _MOST_KEPT_BYTES, lambda own: own[0].nbytes, grows=False
)


def forget_kernels(but: Collection[Release]) -> None:
    _shapes.keep_only(lambda own: own[1] in but)


def _added_up(release: Release, branches: Branches) -> _Outcomes:
    """The shape is kept for other sources and frequencies."""
    weights: dict[Footprint, Array] = {}
    for weight, footprint in branches:
        weights[footprint] = weights[footprint] + weight if footprint in weights else weight
    table = np.array(list(weights.values()))
    if not (scale := float(table.sum())):
        return _Outcomes(branches, np.zeros((1, polar.DIRECTIONS), np.float32), 0.0)
    shares = (table / scale).astype(np.float32)

    def shape() -> tuple[NDArray[np.float32], Release]:
        spectrum = np.zeros((max(footprint.rings for footprint in weights), polar.WAVES), np.complex64)
        for footprint, wind in zip(weights, polar.wind_spectrum(shares), strict=True):
            spectrum[: footprint.rings] += footprint.spectrum(UNPROTECTED) * wind
        return polar.from_spectrum(spectrum), release

    return _Outcomes(
        branches, _shapes.get((*weights, hashlib.sha256(shares.tobytes()).digest()), shape)[0], scale
    )
