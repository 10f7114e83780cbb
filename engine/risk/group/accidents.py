"""A scenario's event trees, one for each weather, as arrays for the group risk."""

from collections.abc import Collection, Sequence

import numpy as np
from numpy.typing import NDArray

from ...base.cache import Cache
from ...consequences import polar
from ...consequences.event_tree import EventTree
from ...consequences.footprint import INDOORS, OUTDOORS, Footprint
from ...consequences.release import Release

Array = NDArray[np.float32]
_MOST_KEPT, _MOST_KEPT_BYTES = 64, 150e6
_RING_STEP = 16


class Stack:
    """The spectra of footprints by wave, footprint and ring. The furthest reaching come first."""

    def __init__(
        self, footprints: Sequence[Footprint], person: int, directions: int = polar.DIRECTIONS
    ) -> None:
        self._footprints, self._person, self.directions = footprints, person, directions
        self._rings = np.array([footprint.rings for footprint in footprints], int)
        # From this ring outwards. Few sites have people next to the source, so the inner ones are seldom needed.
        self._outer = int(self._rings.max(initial=0)), np.zeros((directions // 2, 0, 0), np.float32)

    @property
    def size(self) -> int:
        return self._outer[1].nbytes

    def count(self, first: int) -> int:
        return int((self._rings > first).sum())

    def between(self, first: int, last: int) -> Array:
        """Of those that reach ring `first`, up to ring `last`."""
        start, spectra = self._outer
        if first < start:
            start = first - first % _RING_STEP
            spectra = np.zeros((self.directions // 2, self.count(start), self._rings[0] - start), np.float32)
            for row, footprint in enumerate(self._footprints[: self.count(start)]):
                own = footprint.spectrum(self._person)[start:]
                if self.directions < polar.DIRECTIONS:
                    own = own @ polar.coarsening(self.directions)
                spectra[:, row, : footprint.rings - start] = own.T
            self._outer = start, spectra
        return spectra[:, : self.count(first), first - start : last - start]


class Accidents:
    """Each row is a footprint that comes about at once, or in one stage of the life of one weather's cloud.

    A cloud ignites in at most one stage. What is left after the last is the cloud that never ignites.
    With `coarse`, it has as few directions as will do for all its footprints.
    """

    def __init__(self, trees: Sequence[EventTree], coarse: bool) -> None:
        self.release = trees[0].outcomes.consequences.release
        depth = max(len(tree.drifting_cloud) for tree in trees) + 1
        clouds = dict.fromkeys(stage.cloud for tree in trees for _, stage in tree.drifting_cloud)
        cloud_row = {cloud: row for row, cloud in enumerate(sorted(clouds, key=lambda cloud: -cloud.rings))}
        # By weather and stage. A stage without a cloud takes no time.
        self._seconds, self._cloud = (
            np.zeros((len(trees), depth), np.float32),
            np.zeros((len(trees), depth), int),
        )
        chances: dict[tuple[Footprint, int], Array] = {}
        for weather, tree in enumerate(trees):
            branches = [(-1, tree.immediate), ((weather + 1) * depth - 1, tree.unignited)]
            for step, (seconds, stage) in enumerate(tree.drifting_cloud):
                self._seconds[weather, step], self._cloud[weather, step] = seconds, cloud_row[stage.cloud]
                branches.append((weather * depth + step, tree.delayed(stage)))
            for when, outcomes in branches:
                for chance, footprint in outcomes:
                    chances.setdefault((footprint, when), np.zeros(len(trees), np.float32))[weather] += chance
        rows = sorted(chances, key=lambda row: -row[0].rings)
        footprints = self.footprints = [footprint for footprint, _ in rows]
        self.reach = max((footprint.reach for footprint in footprints), default=0.0)
        self.chance = np.array([chances[row] for row in rows], np.float32).reshape(len(rows), len(trees))
        self._stage = np.array([when for _, when in rows], int)
        self.directions = polar.DIRECTIONS
        if coarse and footprints and all(own.least_directions < polar.DIRECTIONS for own in footprints):
            self.directions = footprints[0].least_directions
        self.clouds = Stack(list(cloud_row), OUTDOORS, self.directions)
        self.outdoors = Stack(footprints, OUTDOORS, self.directions)
        self.indoors = Stack(footprints, INDOORS, self.directions)

    @property
    def size(self) -> int:
        return self.clouds.size + self.outdoors.size + self.indoors.size

    def shares(self, rate: NDArray, rows: int) -> NDArray:
        """The chance that each of the first rows gets its turn. `rate` is that of ignition, for the first clouds."""
        lit = np.flatnonzero((self._cloud < len(rate)) & (self._seconds > 0))
        weathers, depth = self._seconds.shape
        # One more, for what comes about at once.
        share = np.zeros((weathers * depth + 1, *rate.shape[1:]), np.float32)
        share[-1] = share[depth - 1 :: depth] = 1
        for stage, seconds, cloud in zip(
            lit.tolist(), self._seconds.flat[lit], self._cloud.flat[lit], strict=True
        ):
            unlit = share[stage - stage % depth + depth - 1]
            np.multiply(unlit, -np.expm1(-seconds * rate[cloud]), out=share[stage])
            unlit -= share[stage]
        return share[self._stage[:rows]]


_cache: Cache[Accidents] = Cache(_MOST_KEPT, _MOST_KEPT_BYTES, lambda accidents: accidents.size)


def accidents_of(trees: Sequence[EventTree], coarse: bool) -> Accidents:
    """The last ones are kept, for the next try of a plan and for the next site of the same kind."""
    return _cache.get((*trees, coarse), lambda: Accidents(trees, coarse))


def forget_accidents(but: Collection[Release]) -> None:
    _cache.keep_only(lambda accidents: accidents.release in but)
