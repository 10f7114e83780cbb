"""The places that stand for a line or polygon in the group risk: one in each square, with smaller squares near people."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np
import shapely
from numpy.typing import NDArray

from ...consequences import polar
from ..sources import Source
from ..spread import Spread, spread
from .accidents import Accidents
from .lumps import BEYOND_REACH

Indexes = NDArray[np.intp]
# The distance from each of some places. It may be infinite where it is over the second argument.
Gaps = Callable[[NDArray, float], NDArray]
_LONG_M = 250.0
_FEWEST_IN_POLYGON = 64
# Along a route the errors cancel, but for those of a narrow plume.
_CLEAR_OF_ROUTE, _FINER_FOR_PLUME = 2, 4


def is_route(source: Source) -> bool:
    return any(model.scenario.route for model in source.scenarios)


def is_long(source: Source) -> bool:
    """Whether it has so many places that the errors of each one's bins cancel."""
    return source.geometry.length >= _LONG_M or is_route(source)


@dataclass(frozen=True)
class Sizes:
    """Of the squares, in m. Each is a power of two."""

    widest: float
    in_reach: float  # of anybody
    usual: float
    finest: float
    clear: float  # a square is halved if anybody is within so many of its sizes


@dataclass(frozen=True)
class Spacing:
    """A scenario's reach holds `in_reach` places, or up to twice that. A polygon's limit holds where it reaches nobody."""

    in_reach: int
    widest_m: float
    most_in_polygon: int
    finest_m: float
    clear: float

    def of(self, source: Source, accidents: Accidents) -> Sizes:
        fitting = 2.0 ** math.floor(math.log2(max(accidents.reach / self.in_reach, 1.0)))
        usual, area = min(fitting, self.widest_m), source.geometry.area
        is_narrow = accidents.directions == polar.DIRECTIONS
        if is_route(source) and not area:
            return Sizes(
                usual,
                usual,
                usual,
                max(usual / _FINER_FOR_PLUME, 1.0) if is_narrow else usual,
                _CLEAR_OF_ROUTE,
            )
        # The few rows of places in a small polygon would show as steps where a plume's tip meets a building.
        if is_narrow and usual == self.widest_m and 0 < area < _FEWEST_IN_POLYGON * usual**2:
            usual /= 2
        widest = self.widened(usual, area)
        return Sizes(widest, min(widest, fitting), usual, min(usual, self.finest_m), self.clear)

    def widened(self, size_m: float, area_m2: float) -> float:
        """Until that area has few enough places."""
        while area_m2 / size_m**2 > self.most_in_polygon:
            size_m *= 2
        return size_m


class Squares:
    """A source on grids that are fixed to the map. `places` gives those of one size of squares."""

    def __init__(self, geometry: shapely.Geometry) -> None:
        self.points = spread(geometry, 1.0)
        self.places = cache(self.points.lumped)
        self._parents: dict[float, Indexes] = {}

    def chosen(
        self, sizes: Sizes, reach_m: float, to_victims: Gaps, to_others: Gaps | None = None
    ) -> Iterator[tuple[float, Indexes]]:
        """By size, the squares that together hold the source once. Only those in reach of the victims are halved."""
        size, own = sizes.widest, np.arange(len(self.places(sizes.widest).weight))
        while size > sizes.finest and own.size:
            xy, reach, clear = self.places(size).xy[own], BEYOND_REACH * reach_m + size, sizes.clear * size
            within = reach if size > sizes.in_reach else min(clear, reach)
            gap = to_victims(xy, within)
            halved = gap < within
            if to_others:
                halved |= (gap < reach) & (to_others(xy, clear) < clear)
            yield size, own[~halved]
            size, own = size / 2, self._within(size, own[halved])
        if own.size:
            yield size, own

    def near(self, sizes: Sizes, reach_m: float, to_victims: Gaps) -> Spread:
        return Spread.joined(
            [self.places(size)[own] for size, own in self.chosen(sizes, reach_m, to_victims)]
        )

    def _within(self, size_m: float, squares: Indexes) -> Indexes:
        """Those of half that size."""
        if not squares.size:
            return squares
        if size_m not in self._parents:
            halves = self.points.blocks(size_m / 2)
            self._parents[size_m] = np.empty(halves.max() + 1, np.intp)
            self._parents[size_m][halves] = self.points.blocks(size_m)
        return np.flatnonzero(np.isin(self._parents[size_m], squares))
