"""The places whose accidents reach a spot that people may be added to."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import shapely
from numpy.typing import NDArray

from ...base.cache import Cache
from ...consequences import polar
from ..sources import Source
from ..spread import Spread
from .added_people import Place, chains_of
from .batches import Batch, batches_by_sizes
from .binned_people import BinnedPeople
from .lumps import BEYOND_REACH
from .places import Indexes, Sizes, Spacing, Squares, is_long
from .receptors import Receptors

# Along a line the errors of neighbouring places cancel, so each place takes every third direction.
_STRIDE = 3
_SPACING = Spacing(in_reach=12, widest_m=32.0, most_in_polygon=150, finest_m=4.0, clear=1.5)
_FINER_THAN_GAP = 12
_MOST_KEPT, _MOST_KEPT_BYTES = 10_000, 150e6


class Places:
    """Those of some batches of one source. They lie closest near the spot, so each is made when it is first needed."""

    def __init__(
        self, source: Source, squares: Squares, sizes: Sizes | None, batches: list[Batch], people: Receptors
    ) -> None:
        self._source, self._squares, self._sizes, self._people = source, squares, sizes, people
        self._reach, self._tables = max(batch.accidents.reach for batch in batches), chains_of(batches)
        self._margin = BEYOND_REACH * self._reach + 1
        self._made: Cache[list[Place]] = Cache(
            _MOST_KEPT, _MOST_KEPT_BYTES, lambda places: sum(place.size for place in places), grows=False
        )
        # A jet with a bearing has all its weight in one direction, which must not be skipped.
        self._is_aimed = any(model.scenario.bearing_deg is not None for model in source.scenarios)

    def around(self, spot: shapely.Geometry) -> list[Place]:
        """Those from which accidents may reach it."""
        if (nearest := spot.distance(self._source.geometry)) > self._margin:
            return []
        sizes, squares, near = self._sizes, self._squares, list[Place]()
        is_few = not sizes or len(squares.places(sizes.widest).weight) < 4 * _STRIDE
        stride = 1 if is_few or self._is_aimed else _STRIDE
        for size, own in (
            self._chosen(sizes, spot, nearest) if sizes else [(0.0, np.arange(len(squares.points.weight)))]
        ):
            places = squares.places(size) if size else squares.points
            for index in own[_gaps(places.xy[own], spot) <= self._margin].tolist():
                near += self._made.get((size, index), partial(self._at, places, index, stride))
        return near

    def _chosen(
        self, sizes: Sizes, spot: shapely.Geometry, nearest_m: float
    ) -> Iterator[tuple[float, Indexes]]:
        geometry = self._source.geometry
        is_beside = nearest_m > 0 and geometry.area > 0

        def to_others(xy: NDArray, most_m: float) -> NDArray:
            """A polygon's edge that faces the spot counts as near too, as it kills the most."""
            behind = (
                np.maximum(_gaps(xy, spot) - nearest_m, nearest_m / _FINER_THAN_GAP) if is_beside else np.inf
            )
            return np.minimum(self._people.gaps(xy, most_m), behind)

        # Only the part of a polygon that can reach the spot needs to have few places.
        area = geometry.intersection(spot.buffer(self._margin, 4)).area if sizes.widest > sizes.usual else 0.0
        finest = max(sizes.finest / 2, 1.0) if is_beside else sizes.finest
        sizes = replace(sizes, in_reach=_SPACING.widened(sizes.usual, area), finest=finest)
        return self._squares.chosen(sizes, self._reach, lambda xy, _: _gaps(xy, spot), to_others)

    def _at(self, places: Spread, index: int, stride: int) -> list[Place]:
        place, lumps, reach = places[index : index + 1], self._people.lumps, self._reach
        seen = lumps.seen_from(place.xy, lumps.around(place.xy, reach), reach, is_long(self._source))
        binned, directions = (
            BinnedPeople(seen.people, 1, reach),
            np.arange(index % stride, polar.DIRECTIONS, stride),
        )
        return [Place(chains, place, directions, binned, self._people) for chains in self._tables]


def _gaps(xy: NDArray, spot: shapely.Geometry) -> NDArray:
    return np.asarray(shapely.distance(shapely.points(xy), spot))


def places_of(sources: Sequence[Source], receptors: Receptors) -> Iterator[Places]:
    for source in sources:
        squares = Squares(source.geometry)
        for people, weekend in receptors.parts_of_week():
            for sizes, batches in batches_by_sizes(source, weekend, _SPACING):
                yield Places(source, squares, sizes, batches, people)
