"""What more people in one spot do to a site's FN curve, without summing the whole group risk again.

They die in the accidents that reach them, and they make the clouds that pass over them ignite sooner.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...consequences import polar
from ...consequences.bund_fire import BETWEEN_WINDS
from ...consequences.footprint import INDOORS, OUTDOORS, Footprint
from ...inputs.settings import Settings
from ..spread import Spread
from .accidents import Stack
from .batches import Batch
from .binned_people import BinnedPeople
from .bund_deaths import bund_deaths, rows_by_fire
from .group_risk import ROUNDING, ignition_rates
from .receptors import INSIDE, OUTSIDE, Receptors, ignition_rate

Array = NDArray[np.floating]
# Seconds, the cloud that may ignite in them (None: it is sure to happen), and the outcomes with their chances.
Stage = tuple[float, Footprint | None, list[tuple[float, Footprint]]]
_SURE = 40.0  # exp(-40) is nothing
_NOISE = 1e-5  # of a lethality, in single precision


class Chains:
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
        chains: Chains,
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


def chains_of(batches: Sequence[Batch]) -> list[Chains]:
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
    return [Chains(chains) for chains in (at_once, drifting) if chains]
