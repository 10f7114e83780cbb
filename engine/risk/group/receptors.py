"""The people and ignition sources around a site, as points."""

import hashlib
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import cKDTree

from ...base.bulk import geometries_of
from ...inputs.settings import Settings
from ...inputs.surroundings import IgnitionSource, People
from ..spread import spread, spread_each
from .lumps import BEYOND_REACH, Lumps

Array = NDArray[np.float64]
# What is counted at each point, for each period.
OUTSIDE, INSIDE, IGNITION = range(3)
# Points lie about half a polar bin apart, as a coarser lattice beats against the rings.
_IGNITION_SPACING_M = 2.0
_MOST_POINTS_IN_A_FEATURE, _AT_ONCE = 40_000, 50_000
_SPACING_PER_M, _SPACING_M = 0.015, (0.5, 100.0)


def ignition_rate(chance_in_a_minute: float) -> float:
    """w in 1 - exp(-w t), per second. A sure ignition takes a few seconds.

    >>> round(1 - math.exp(-60 * ignition_rate(0.4)), 6)
    0.4
    """
    return -math.log(max(1 - chance_in_a_minute, 1e-9)) / 60


@dataclass(frozen=True, eq=False)
class Receptors:
    xy: Array
    counts: Array  # by point, what is counted, and period: persons, and the rate of ignition
    feature: NDArray[np.intp]  # the index in the population; -1 for what can only ignite
    own_people: tuple[float, float]  # left out because they are on the site, by day and by night
    weekend: Array | None = None  # the counts on Saturdays and Sundays, if any feature gives them

    @cached_property
    def lumps(self) -> Lumps:
        return Lumps(self.xy, self.counts, self.feature)

    @cached_property
    def _tree(self) -> cKDTree:
        counts = self.counts if self.weekend is None else self.counts + self.weekend
        victims = (self.feature >= 0) & counts.any(axis=(1, 2))
        return cKDTree(self.xy[victims], balanced_tree=False, compact_nodes=False)

    def gaps(self, places: Array, most_m: float) -> Array:
        """From each place to the nearest who counts as a victim. Infinite if that is further than `most_m`."""
        found: Array = self._tree.query(places, distance_upper_bound=most_m)[0]
        return found

    def parts_of_week(self) -> list[tuple["Receptors", bool | None]]:
        """Each with whether it is the weekend; None is the whole week."""
        if self.weekend is None:
            return [(self, None)]
        return [(self, False), (self._at_weekends, True)]

    @cached_property
    def _at_weekends(self) -> "Receptors":
        return self if self.weekend is None else replace(self, counts=self.weekend)

    def renumbered(self) -> tuple[NDArray[np.intp], "Receptors"]:
        """The features in reach, and these points with indexes among them. A change elsewhere leaves those alone."""
        features = np.unique(self.feature[self.feature >= 0])
        return features, replace(
            self, feature=np.where(self.feature < 0, -1, features.searchsorted(self.feature))
        )

    def around(self, places: Array, reach_m: float) -> NDArray[np.intp]:
        """Those in a box around the places."""
        low, high = places.min(axis=0) - BEYOND_REACH * reach_m, places.max(axis=0) + BEYOND_REACH * reach_m
        x, y = self.xy.T
        return np.flatnonzero((x > low[0]) & (x < high[0]) & (y > low[1]) & (y < high[1]))

    @property
    def digest(self) -> bytes:
        total = hashlib.sha256(repr((self.own_people, len(self.xy))).encode())
        for values in (self.xy, self.counts, self.feature, self.weekend):
            total.update(b"" if values is None else values.tobytes())
        return total.digest()


class Census:
    """All people of a study, indexed by place."""

    def __init__(self, population: Sequence[People], settings: Settings) -> None:
        self._tree = shapely.STRtree(geometries_of(population))
        shapes = self._tree.geometries
        self._bounds = shapely.bounds(shapes).reshape(-1, 4)
        parts = (
            shapely.centroid(shapes[start : start + _AT_ONCE]) for start in range(0, len(shapes), _AT_ONCE)
        )
        self._centres = np.concatenate([np.zeros((0, 2)), *map(shapely.get_coordinates, parts)])
        # By feature, part of the week and period.
        self._present = np.array(
            [(people.day, people.night, people.weekend_day, people.weekend_night) for people in population],
            float,
        ).reshape(-1, 2, 2)
        self._present = np.where(np.isnan(self._present), self._present[:, :1], self._present)
        given = np.array(
            [(people.indoors_day, people.indoors_night) for people in population], float
        ).reshape(-1, 1, 2)
        self._indoors = np.where(np.isnan(given), (settings.indoors_day, settings.indoors_night), given)
        self._rate = ignition_rate(settings.p_ignition_person)

    def around(
        self,
        place: shapely.Geometry,
        margin_m: float,
        chosen: NDArray[np.bool_],
        ignition: Sequence[IgnitionSource],
    ) -> "Surroundings":
        """Of the chosen people, those in a box around the place."""
        found = np.sort(
            self._tree.query(shapely.box(*np.add(place.bounds, np.repeat([-margin_m, margin_m], 2))))
        )
        found = found[chosen[found]]
        present, indoors, bounds = self._present[found], self._indoors[found], self._bounds[found]
        if (present[:, 0] == present[:, 1]).all():
            present = present[:, :1]
        counts = np.stack([present * (1 - indoors), present * indoors, present * self._rate], axis=2)
        own = np.array(place.bounds)
        gap = np.hypot(*np.maximum(np.maximum(bounds[:, :2] - own[2:], own[:2] - bounds[:, 2:]), 0).T)
        shaped = np.flatnonzero((gap == 0) | ~_is_small(bounds, gap))
        geometries = self._tree.geometries[found[shaped]]
        return Surroundings(found, counts, self._centres[found], gap, shaped, geometries, tuple(ignition))


@dataclass(frozen=True, eq=False)
class Surroundings:
    """Most people are so far off that their centre will do, and only the others bring their geometry."""

    feature: NDArray[np.intp]  # the indexes in the population
    counts: Array  # by feature, part of the week, what is counted and period
    centres: Array
    gap_m: Array  # to the box around the site's sources
    shaped: NDArray[np.intp]  # which of the features the geometries belong to
    geometries: NDArray
    ignition_sources: tuple[IgnitionSource, ...]

    def near(self, sources: shapely.Geometry, reach_m: float, boundary: shapely.Geometry | None) -> Receptors:
        distance = shapely.distance(self.geometries, sources)
        close = distance <= reach_m
        xy, weight, own_index = as_points(self.geometries[close], self.shaped[close], distance[close])
        far = np.setdiff1d(np.flatnonzero(self.gap_m <= reach_m), self.shaped, assume_unique=True)
        xy, own_index = np.concatenate([self.centres[far], xy]), np.concatenate([far, own_index])
        weight = np.concatenate([np.ones(len(far)), weight])
        feature, by_feature = self.feature[own_index], self.counts
        if by_feature.shape[1] > 1 and (by_feature[own_index, 0] == by_feature[own_index, 1]).all():
            by_feature = by_feature[:, :1]
        counts = by_feature[own_index] * weight[:, None, None, None]

        own = shapely.contains_xy(boundary, *xy.T) if boundary else np.zeros(len(xy), bool)
        day, night = counts[own, 0][:, [OUTSIDE, INSIDE]].sum(axis=(0, 1))
        # They do not count as victims, but they can ignite a cloud.
        counts[own, :, OUTSIDE] = counts[own, :, INSIDE] = 0
        parts = [(xy, counts, np.where(own, -1, feature))]
        for source in self.ignition_sources:
            if source.geometry.distance(sources) <= reach_m:
                points = spread(source.geometry, _IGNITION_SPACING_M)
                rates = np.zeros((len(points.weight), *counts.shape[1:]))
                rates[:, :, IGNITION] = (
                    points.weight[:, None, None] * source.count * ignition_rate(source.probability)
                )
                parts.append((points.xy, rates, np.full(len(rates), -1)))
        xy, counts, feature = (np.concatenate(column) for column in zip(*parts, strict=True))
        weekend = counts[:, 1] if counts.shape[1] > 1 else None
        return Receptors(xy, counts[:, 0], feature, (float(day), float(night)), weekend)


def _spacing(distance_m: Array) -> Array:
    return np.clip(_SPACING_PER_M * distance_m, *_SPACING_M)


def _is_small(bounds: Array, distance_m: Array) -> NDArray[np.bool_]:
    small: NDArray[np.bool_] = (bounds[:, 2:] - bounds[:, :2]).max(axis=1) <= 1.5 * _spacing(distance_m)
    return small


def as_points(
    geometries: NDArray, features: NDArray[np.intp], distance: Array
) -> tuple[Array, Array, NDArray[np.intp]]:
    spacing, small = _spacing(distance), _is_small(shapely.bounds(geometries).reshape(-1, 4), distance)
    large = np.flatnonzero(~small)
    steps = np.maximum(spacing[large], np.sqrt(shapely.area(geometries[large]) / _MOST_POINTS_IN_A_FEATURE))
    points, owner = spread_each(geometries[large], steps)
    xy = np.concatenate([shapely.get_coordinates(shapely.centroid(geometries[small])), points.xy])
    return (
        xy,
        np.concatenate([np.ones(small.sum()), points.weight]),
        np.concatenate([features[small], features[large[owner]]]),
    )
