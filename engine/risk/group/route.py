"""Group risk for each kilometre of a route."""

import hashlib
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import cKDTree
from shapely.ops import substring

from ..sources import Source
from .fn_curve import ROUTE_ORIENTATION, FnCurve, add_counts

KILOMETRE = 1000.0
_STEP_M = 20.0
_WIDEST_GAP_M = 2.0
_ABREAST_M = 75.0
_STEPS_PER_KM = round(KILOMETRE / _STEP_M)
Step = tuple[int, int]  # a branch, and a step along it


@dataclass(frozen=True, eq=False)
class Kilometre:
    geometry: shapely.LineString
    start_m: float
    curve: FnCurve
    worst: bool

    @property
    def ratio(self) -> float:
        return self.curve.highest_ratio(ROUTE_ORIENTATION)[0]


@dataclass(frozen=True, eq=False)
class Steps:
    """Those that some places count for."""

    keys: list[Step]
    shares: NDArray  # by step and place

    def shared_out(self, by_place: NDArray) -> dict[Step, NDArray]:
        by_step = self.shares @ by_place
        # Each only as long as its own greatest number of deaths.
        ends = by_step.shape[1] - (by_step[:, ::-1] > 0).argmax(axis=1)
        found = zip(self.keys, by_step, ends.tolist(), strict=True)
        return {key: counts[:end].copy() for key, counts, end in found if counts[end - 1]}


def branches_of(lines: Sequence[shapely.Geometry]) -> NDArray:
    """The lines, joined where two meet end to end. A small gap must not end a kilometre."""
    parts = [part for part in shapely.get_parts(lines) if part.length > 0]
    vertices = [
        shapely.get_coordinates(part) for part in {shapely.normalize(p).wkb: p for p in parts}.values()
    ]
    ends = np.concatenate([xy[[0, -1]] for xy in vertices])
    shared = ends[[min(near) for near in cKDTree(ends).query_ball_point(ends, _WIDEST_GAP_M)]]
    for xy, moved in zip(vertices, shared.reshape(-1, 2, 2), strict=True):
        xy[[0, -1]] = moved
    merged = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(vertices)))
    return merged if len(merged) else np.array(parts[:1])


class Route:
    """A site's route lines. It keeps the accidents of each short step along each branch."""

    def __init__(self, lines: Sequence[shapely.Geometry]) -> None:
        self._branches = branches_of(lines)
        self.digest = hashlib.sha256(b"".join(shapely.to_wkb(self._branches))).digest()
        self._tree = shapely.STRtree(self._branches)
        # Tracks or carriageways side by side are one route, so each counts the accidents of all.
        self._abreast = shapely.STRtree(shapely.buffer(self._branches, _ABREAST_M, cap_style="flat"))
        self._counts: dict[Step, NDArray] = defaultdict(lambda: np.zeros(1))

    def _located(self, xy: NDArray) -> tuple[NDArray, NDArray, NDArray]:
        """Each place's number, with each branch that it counts for and how far along that it lies."""
        points = shapely.points(xy)
        own = np.stack([np.arange(len(xy)), self._tree.nearest(points)])
        place, branch = np.unique(np.hstack([own, self._abreast.query(points, "intersects")]), axis=1)
        return place, branch, shapely.line_locate_point(self._branches[branch], points[place])

    def steps_of(self, xy: NDArray, length_m: NDArray) -> Steps:
        """Each place stands for that length of its line, and counts for the steps that this overlaps."""
        place, branch, along = self._located(xy)
        half, whole = np.maximum(length_m[place], 1e-3) / 2, shapely.length(self._branches)[branch]
        start, end = (np.clip(along + side * half, 0, whole) / _STEP_M for side in (-1, 1))
        step = np.floor(start)[:, None] + np.arange(math.ceil(2 * half.max() / _STEP_M) + 1)
        overlap = np.minimum(step + 1, end[:, None]) - np.maximum(step, start[:, None])
        entry, further = np.nonzero(overlap > 0)
        keys, row = np.unique([branch[entry], step[entry, further].astype(int)], axis=1, return_inverse=True)
        shares = np.zeros((keys.shape[1], len(xy)))
        shares[row.ravel(), place[entry]] = overlap[entry, further] / (end - start)[entry]
        return Steps(list(zip(*keys.tolist(), strict=True)), shares)

    def count(self, by_step: Mapping[Step, NDArray], frequency: float) -> None:
        for step, by_deaths in by_step.items():
            self._counts[step] = add_counts(self._counts[step], frequency * by_deaths)

    def kilometres(self) -> list[Kilometre]:
        """Each whole kilometre from the start of a branch, and the worst one, wherever that starts."""
        found, candidates = [], []
        for branch, line in enumerate(self._branches):
            steps = math.ceil(line.length / _STEP_M)
            found += [self._kilometre(branch, first, worst=False) for first in range(0, steps, _STEPS_PER_KM)]
            window = np.zeros(1)
            for last in range(steps + 1):
                window = add_counts(window, self._at(branch, last))
                window = add_counts(window, -self._at(branch, last - _STEPS_PER_KM))
                if last >= min(steps, _STEPS_PER_KM - 1):
                    ratio = FnCurve.from_counts(window).highest_ratio(ROUTE_ORIENTATION)[0]
                    # Where no kilometre has ten deaths, the most deaths decide.
                    deaths = float(window @ np.arange(len(window)))
                    candidates.append(
                        (float(f"{ratio:.6g}"), deaths, branch, max(last - _STEPS_PER_KM + 1, 0))
                    )
        *_, branch, first = max(candidates)
        return [*found, self._kilometre(branch, first, worst=True)]

    @cached_property
    def _starts(self) -> list[Step]:
        return [
            (branch, first)
            for branch, line in enumerate(self._branches)
            for first in range(0, max(math.ceil(line.length / _STEP_M) - _STEPS_PER_KM, 0) + 5, 5)
        ]

    def windows(self) -> list[NDArray]:
        """The accidents of kilometres that start every 100 m."""
        return [self._sum(*start) for start in self._starts]

    def counted_in(self, xy: NDArray) -> NDArray[np.bool_]:
        """By window and place, whether the place counts for it."""
        branches, firsts = np.array(self._starts).T
        members = np.zeros((len(firsts), len(xy)), bool)
        for place, branch, along in zip(*self._located(xy), strict=True):
            step = along // _STEP_M
            members[:, place] |= (branches == branch) & (firsts <= step) & (step < firsts + _STEPS_PER_KM)
        return members

    def _at(self, branch: int, step: int) -> NDArray:
        return self._counts.get((branch, step), np.zeros(1))

    def _sum(self, branch: int, first: int) -> NDArray:
        counts = np.zeros(1)
        for step in range(first, first + _STEPS_PER_KM):
            counts = add_counts(counts, self._at(branch, step))
        return counts

    def _kilometre(self, branch: int, first: int, worst: bool) -> Kilometre:
        start = first * _STEP_M
        line = substring(self._branches[branch], start, start + KILOMETRE)
        return Kilometre(line, start, FnCurve.from_counts(self._sum(branch, first)), worst)


def route_of(sources: Sequence[Source]) -> Route | None:
    lines = [source.geometry for source in sources if any(model.scenario.route for model in source.scenarios)]
    return Route(lines) if lines else None
