"""What more people in one spot do to a site's FN curve, without summing the whole group risk again.

They die in the accidents that reach them, and they make the clouds that pass over them ignite sooner.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import shapely
from numpy.typing import NDArray

from ...base.cache import Cache
from ...consequences import polar
from ...consequences.bund_fire import BETWEEN_WINDS
from ...consequences.footprint import INDOORS, OUTDOORS, Footprint
from ...inputs.settings import Settings
from ..sources import Source
from ..spread import Spread
from .accidents import Stack
from .batches import Batch, batches_by_sizes
from .binned_people import BinnedPeople
from .bund_deaths import bund_deaths, rows_by_fire
from .group_risk import ROUNDING, ignition_rates
from .lumps import BEYOND_REACH
from .places import Sizes, Spacing, Squares, is_long
from .receptors import INSIDE, OUTSIDE, Receptors, ignition_rate

Array = NDArray[np.floating]
# Seconds, the cloud that may ignite in them (None: it is sure to happen), and the outcomes with their chances.
Stage = tuple[float, Footprint | None, list[tuple[float, Footprint]]]
_SURE = 40.0  # exp(-40) is nothing
_NOISE = 1e-5  # of a lethality, in single precision
# Along a line the errors of neighbouring places cancel, so each place takes every third direction.
_STRIDE = 3
_SPACING = Spacing(in_reach=12, widest_m=32.0, most_in_polygon=150, finest_m=4.0, clear=1.5)
_MOST_KEPT, _MOST_KEPT_BYTES = 10_000, 150e6


class _Chains:
    """Sequences of stages, of which at most one comes about, as flat arrays. The furthest reaching come first."""

    def __init__(self, chains: Sequence[tuple[Array, list[Stage]]]) -> None:
        def rings(stages: list[Stage]) -> int:
            return max(footprint.rings for _, _, outcomes in stages for _, footprint in outcomes)

        chains = sorted(chains, key=lambda chain: -rings(chain[1]))
        stages = [(number, *stage) for number, (_, own) in enumerate(chains) for stage in own]
        outcomes = [(number, *outcome) for number, stage in enumerate(stages) for outcome in stage[3]]
        found = dict.fromkeys([item[2] for item in outcomes] + [item[2] for item in stages if item[2]])
        self.footprints = sorted(found, key=lambda footprint: -footprint.rings)
        self.outdoors, self.indoors = Stack(self.footprints, OUTDOORS), Stack(self.footprints, INDOORS)
        self.bund_fires = rows_by_fire(self.footprints)
        row: dict[Footprint | None, int] = {footprint: i for i, footprint in enumerate(self.footprints)}
        row[None] = len(found)

        self.frequency = np.array([frequency for frequency, _ in chains], np.float32)
        self.chain = np.array([stage[0] for stage in stages])
        self.rings = np.array([rings(own) for _, own in chains])[self.chain]
        self.seconds = np.array([stage[1] for stage in stages], np.float32)
        self.cloud = np.array([row[stage[2]] for stage in stages])
        self.first_stage = np.searchsorted(self.chain, self.chain)
        self.stage = np.array([outcome[0] for outcome in outcomes])
        self.chance = np.array([outcome[1] for outcome in outcomes], np.float32)
        self.footprint = np.array([row[outcome[2]] for outcome in outcomes])
        self._by_ring: dict[int, Array] = {}

    def at_ring(self, ring: int) -> Array:
        """The spectra of the footprints that reach it, outdoors and indoors."""
        if ring not in self._by_ring:
            reaching = [footprint for footprint in self.footprints if footprint.rings > ring]
            spectra = [[item.spectrum(person)[ring] for item in reaching] for person in (OUTDOORS, INDOORS)]
            self._by_ring[ring] = np.array(spectra, np.float32).reshape(2, -1, polar.WAVES)
        return self._by_ring[ring]


@dataclass(frozen=True, eq=False)
class Exposure:
    """The accidents at one place that reach the spot, by stage or outcome, period and direction."""

    first_stage: NDArray[np.intp]
    stage: NDArray[np.intp]
    ignition: Array  # the rate times the seconds
    more_ignition: Array  # for each added person
    frequency: Array
    deaths: Array
    more_deaths: Array

    def by_deaths(self, persons: float) -> Array:
        own = self.ignition + np.float32(persons) * self.more_ignition
        before = np.cumsum(own, axis=0, dtype=float) - own
        share = np.exp((before[self.first_stage] - before).astype(np.float32)) * -np.expm1(-own)
        whole = ((self.deaths + np.float32(persons) * self.more_deaths) * ROUNDING).astype(np.intp)
        counts: NDArray = np.bincount(whole.ravel(), (share[self.stage] * self.frequency).ravel())
        return counts


class Place:
    """Where accidents happen, with the deaths and the ignition that today's people give."""

    def __init__(
        self,
        chains: _Chains,
        place: Spread,
        directions: NDArray[np.intp],
        binned: BinnedPeople,
        people: Receptors,
    ) -> None:
        self.xy, self._chains, self._directions = place.xy[0], chains, directions
        self.reach_m = 1.06 * chains.footprints[0].reach + 1
        self._weight = np.float32(place.weight[0] * polar.DIRECTIONS / len(directions))
        # By footprint, period and direction. The last row stands for no footprint.
        self._deaths, self._rate = np.zeros((2, len(chains.footprints) + 1, 2, len(directions)), np.float32)
        self._rate[-1] = 1
        if binned.first < binned.last and (seen := chains.outdoors.count(binned.first)):
            deaths = binned.covered((chains.outdoors, OUTSIDE), (chains.indoors, INSIDE))
            self._deaths[:seen] = deaths[:, 0][..., directions]
            self._rate[:seen] = ignition_rates(chains.outdoors, binned)[:, 0][..., directions]
            for _, fire in bund_deaths(chains.footprints, place.xy, people) if chains.bund_fires else ():
                self._deaths[fire.rows] += fire.deaths[..., directions]

    @property
    def size(self) -> int:
        return int(self._deaths.nbytes + self._rate.nbytes)

    def exposure(self, spot: Spread, settings: Settings) -> Exposure | None:
        chains = self._chains
        rings, bins = polar.ring_and_bin(*(spot.xy - self.xy).T)
        first, last = rings.min(), rings.max()
        stages = int((chains.rings > first).sum())
        if not stages:
            return None
        binned = np.bincount(
            (rings - first) * polar.DIRECTIONS + bins, spot.weight, (last + 1 - first) * polar.DIRECTIONS
        )
        spectrum = np.zeros(chains.at_ring(first).shape, np.complex64)
        for ring, own in enumerate(polar.map_spectrum(binned.reshape(-1, polar.DIRECTIONS)), first):
            spectrum[:, : chains.at_ring(ring).shape[1]] += chains.at_ring(ring) * own
        found = polar.from_spectrum(spectrum)[..., self._directions]
        for fire, rows in chains.bund_fires.items():
            if (reached := fire.reaches(spot.xy)).any():
                own = fire.lethality(spot.xy[reached], (OUTDOORS, INDOORS)) @ spot.weight[reached]
                rows = [row for row in rows if row < found.shape[1]]
                found[:, rows] += (1 - found[:, rows]) * (own @ BETWEEN_WINDS[:, self._directions])[:, None]
        towards = np.flatnonzero(found[0].max(axis=0) > _NOISE)
        if not towards.size:
            return None
        outdoors, indoors = lethality = np.zeros((2, len(self._deaths), 1, len(towards)), np.float32)
        lethality[:, : found.shape[1], 0] = found[..., towards]
        lethality[lethality < _NOISE] = 0

        outcomes = np.searchsorted(chains.stage, stages)
        cloud, seconds = chains.cloud[:stages], chains.seconds[:stages, None, None]
        stage, footprint = chains.stage[:outcomes], chains.footprint[:outcomes]
        inside = np.array([[settings.indoors_day], [settings.indoors_night]], np.float32)
        frequency = chains.frequency[..., self._directions[towards]][chains.chain[stage]]
        return Exposure(
            chains.first_stage[:stages],
            stage,
            seconds * self._rate[..., towards][cloud],
            seconds * outdoors[cloud] * ignition_rate(settings.p_ignition_person),
            frequency * (self._weight * chains.chance[:outcomes, None, None]),
            self._deaths[..., towards][footprint],
            outdoors[footprint] * (1 - inside) + indoors[footprint] * inside,
        )


class Places:
    """Those of some batches of one source. They lie closest near the spot, so each is made when it is first needed."""

    def __init__(
        self, source: Source, squares: Squares, sizes: Sizes | None, batches: list[Batch], people: Receptors
    ) -> None:
        self._source, self._squares, self._sizes, self._people = source, squares, sizes, people
        self._reach, self._tables = max(batch.accidents.reach for batch in batches), _chains(batches)
        self._made: Cache[list[Place]] = Cache(
            _MOST_KEPT, _MOST_KEPT_BYTES, lambda places: sum(place.size for place in places), grows=False
        )
        # A jet with a bearing has all its weight in one direction, which must not be skipped.
        self._is_aimed = any(model.scenario.bearing_deg is not None for model in source.scenarios)

    def around(self, spot: shapely.Geometry) -> list[Place]:
        """Those from which accidents may reach it."""
        reach, geometry = BEYOND_REACH * self._reach + 1, self._source.geometry
        if spot.distance(geometry) > reach:
            return []

        def gaps(xy: NDArray, _: float) -> NDArray:
            return np.asarray(shapely.distance(shapely.points(xy), spot))

        chosen = [(0.0, np.arange(len(self._squares.points.weight)))]
        if sizes := self._sizes:
            # Only the part of a polygon that can reach the spot needs to have few places.
            area = geometry.intersection(spot.buffer(reach, 4)).area if sizes.widest > sizes.usual else 0.0
            sizes = replace(sizes, in_reach=_SPACING.widened(sizes.usual, area))
            chosen = list(self._squares.chosen(sizes, self._reach, gaps, self._people.gaps))
        near = []
        for size, own in chosen:
            places = self._squares.places(size) if size else self._squares.points
            near += [(places, size, i) for i in own[gaps(places.xy[own], reach) <= reach].tolist()]
        is_few = not sizes or len(self._squares.places(sizes.widest).weight) < 4 * _STRIDE
        stride = 1 if is_few or self._is_aimed else _STRIDE
        return [
            place
            for places, size, i in near
            for place in self._made.get((size, i), partial(self._at, places, i, stride))
        ]

    def _at(self, places: Spread, index: int, stride: int) -> list[Place]:
        place, lumps, reach = places[index : index + 1], self._people.lumps, self._reach
        seen = lumps.seen_from(place.xy, lumps.around(place.xy, reach), reach, is_long(self._source))
        binned, directions = (
            BinnedPeople(seen.people, 1, reach),
            np.arange(index % stride, polar.DIRECTIONS, stride),
        )
        return [Place(chains, place, directions, binned, self._people) for chains in self._tables]


def places_of(sources: Sequence[Source], receptors: Receptors) -> Iterator[Places]:
    for source in sources:
        squares = Squares(source.geometry)
        for people, weekend in receptors.parts_of_week():
            for sizes, batches in batches_by_sizes(source, weekend, _SPACING):
                yield Places(source, squares, sizes, batches, people)


def _chains(batches: Sequence[Batch]) -> list[_Chains]:
    """A fireball reaches the spot in every wind and a cloud in few, so they are kept apart."""
    sure: dict[Footprint, Array] = {}
    drifting = []
    for case in (case for batch in batches for case in batch.cases):
        tree = case.tree
        for chance, footprint in tree.immediate:
            sure[footprint] = sure.get(footprint, 0.0) + chance * case.frequency
        stages: list[Stage] = [(seconds, s.cloud, tree.delayed(s)) for seconds, s in tree.drifting_cloud]
        stages += [(_SURE, None, tree.unignited)] if tree.unignited else []
        if any(outcomes for _, _, outcomes in stages):
            drifting.append((case.frequency, stages))
    at_once: list[tuple[Array, list[Stage]]] = [
        (frequency, [(_SURE, None, [(1.0, footprint)])]) for footprint, frequency in sure.items()
    ]
    return [_Chains(chains) for chains in (at_once, drifting) if chains]
