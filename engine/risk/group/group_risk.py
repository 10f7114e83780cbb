"""Group risk (groepsrisico): how many die in each outcome, for each direction of the wind."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ...base.cache import Cache
from ...base.progress import Progress
from ...base.spare_cores import mapped
from ...consequences import polar
from ..sources import ScenarioModel, Source
from ..spread import Spread
from .accidents import Stack
from .batches import Batch, places_and_batches
from .binned_people import BinnedPeople
from .bund_deaths import bund_deaths
from .fn_curve import FnCurve, add_counts
from .receptors import IGNITION, INSIDE, OUTSIDE, Receptors
from .route import Route, Step

Array = NDArray[np.float64]
_PLACES_AT_ONCE = 32
_MOST_PLACES_IN_A_POLYGON = 600
_PLACES_IN_REACH, _WIDEST_SPACING_M = 24, 16.0
_MOST_KEPT, _MOST_KEPT_BYTES = 50_000, 300e6
# Single precision may make 14.9999 of 15 deaths.
ROUNDING = 1 + 1e-4


@dataclass
class GroupRisk:
    by_receptor: Array
    by_deaths: Array = field(default_factory=lambda: np.zeros(1))
    by_scenario: dict[ScenarioModel, float] = field(
        default_factory=lambda: defaultdict(float)
    )  # deaths a year

    @property
    def curve(self) -> FnCurve:
        return FnCurve.from_counts(self.by_deaths)


def group_reach(model: ScenarioModel) -> float:
    return max((footprint.reach for case in model.cases for footprint in case.tree.lethal), default=0.0)


@dataclass(eq=False)
class Sums:
    """Those of a few places, for each release a year. So they still hold when a frequency changes."""

    by_receptor: NDArray = field(default_factory=lambda: np.zeros(0))  # for those near
    by_deaths: Array = field(default_factory=lambda: np.zeros(1))
    expected: list[float] = field(default_factory=list)  # by batch
    by_step: dict[Step, Array] = field(default_factory=dict)

    @property
    def size(self) -> int:
        return sum(part.nbytes for part in (self.by_receptor, self.by_deaths, *self.by_step.values()))


_kept: Cache[Sums] = Cache(_MOST_KEPT, _MOST_KEPT_BYTES, lambda sums: sums.size, grows=False)


def forget_sums() -> None:
    _kept.keep_only(lambda _: False)


@dataclass(eq=False)
class _Block:
    """A few places. Each of the `lots` is summed as one, and `sums` has those that are known."""

    places: Spread
    people: Receptors
    near: NDArray[np.intp]
    lots: list[list[Batch]]
    keys: list[tuple] = field(default_factory=list)
    sums: dict[int, Sums] = field(default_factory=dict)
    steps: list[tuple[int, Step]] = field(default_factory=list)


def group_risk(
    sources: Sequence[Source],
    receptors: Receptors,
    route: Route | None,
    progress: Progress,
    keep: bool = True,
) -> GroupRisk:
    """With `keep`, the next call sums again only the places whose people have changed, whatever the frequencies."""
    risk, work = GroupRisk(np.zeros(len(receptors.xy))), list(_work(sources, receptors))
    blocks = (_block(*part, route, keep) for part in work)
    # GEOS's prepared shapes are not for several threads.
    has_bunds = any(model.spill for source in sources for model in source.scenarios)
    for index, block in enumerate(mapped(_summed, blocks, alone=has_bunds)):
        progress(index / len(work))
        for number, lot in enumerate(block.lots):
            sums, frequency = block.sums[number], sum(batch.frequency for batch in lot)
            if keep:
                _kept.put(block.keys[number], sums)
            risk.by_receptor[block.near] += np.multiply(sums.by_receptor, frequency, dtype=float)
            risk.by_deaths = add_counts(risk.by_deaths, frequency * sums.by_deaths)
            for batch, expected in zip(lot, sums.expected, strict=True):
                for model, share in batch.shares.items():
                    risk.by_scenario[model] += frequency * expected * share
            if route:
                route.count(sums.by_step, frequency)
    return risk


def _block(
    places: Spread, people: Receptors, batches: list[Batch], route: Route | None, keep: bool
) -> _Block:
    near = people.around(places.xy, _reach_of(batches))
    block = _Block(places, people, near, [[batch] for batch in batches] if keep else [batches])
    if keep:
        where = places.xy.tobytes(), places.weight.tobytes(), people.digest_of(near)
        block.keys = [
            (batch.key, where, route.digest if route and batch.on_route else None) for batch in batches
        ]
        block.sums = {number: sums for number, key in enumerate(block.keys) if (sums := _kept.find(key))}
    if route and len(block.sums) < len(block.lots):
        block.steps = route.steps_of(places.xy)
    return block


def _reach_of(batches: Sequence[Batch]) -> float:
    return max(batch.accidents.reach for batch in batches)


def _work(sources: Sequence[Source], receptors: Receptors) -> Iterator[tuple[Spread, Receptors, list[Batch]]]:
    """A few places at a time, for each part of the week."""
    for people, weekend in receptors.parts_of_week() if len(receptors.xy) else ():
        for source in sources:
            groups = places_and_batches(
                source, weekend, _PLACES_IN_REACH, _WIDEST_SPACING_M, _MOST_PLACES_IN_A_POLYGON
            )
            for places, batches in groups:
                wanted = np.ones(len(places.weight), bool)
                if len(wanted) > _PLACES_AT_ONCE:
                    within = 1.06 * _reach_of(batches) + 1
                    wanted = receptors.tree.query(places.xy, distance_upper_bound=within)[0] < math.inf
                for start in range(0, len(wanted), _PLACES_AT_ONCE):
                    if (chosen := start + np.flatnonzero(wanted[start : start + _PLACES_AT_ONCE])).size:
                        yield places[chosen], people, batches


def _summed(block: _Block) -> _Block:
    if missing := [number for number in range(len(block.lots)) if number not in block.sums]:
        binned = BinnedPeople(block.places, block.people, _reach_of([b for lot in block.lots for b in lot]))
        block.sums |= {number: _sums(block, block.lots[number], binned) for number in missing}
    return block


def _sums(block: _Block, batches: Sequence[Batch], binned: BinnedPeople) -> Sums:
    sums, total = Sums(), sum(batch.frequency for batch in batches)
    in_bunds = np.zeros(len(binned.near), np.float32)
    for batch in batches:
        if not (binned.first < binned.last and batch.accidents.outdoors.count(binned.first)):
            sums.expected.append(0.0)
            continue
        deaths, frequency = _accidents(batch, batch.frequency / total, binned)
        footprints = batch.accidents.footprints[: len(deaths)]
        for place, fire in bund_deaths(footprints, block.places.xy, block.people):
            deaths[fire.rows, place] += fire.deaths
            in_bunds[binned.near.searchsorted(fire.reached)] += fire.expected(frequency[fire.rows, place])
        _count(sums, block.steps if batch.on_route else [], deaths, frequency)
    sums.by_receptor = binned.expected_deaths() + in_bunds
    return sums


def _count(sums: Sums, steps: Sequence[tuple[int, Step]], deaths: NDArray, frequency: NDArray) -> None:
    """`deaths` and `frequency` are by row, place, period and direction."""
    # Most directions kill nobody, and count for nothing in the curve.
    deadly = np.flatnonzero(deaths >= np.float32(1 / ROUNDING))
    whole = (deaths.take(deadly) * np.float32(ROUNDING)).astype(np.intp)
    places, most = deaths.shape[1], int(whole.max(initial=0)) + 1
    if steps:
        whole += deadly // (2 * polar.DIRECTIONS) % places * most
    by_place = np.bincount(whole, frequency.take(deadly), most * (places if steps else 1)).reshape(-1, most)
    sums.by_deaths = add_counts(sums.by_deaths, by_place.sum(axis=0))
    sums.expected.append(float(np.einsum("ijkl,ijkl->ij", deaths, frequency).sum(dtype=float)))
    for place, step in steps:
        sums.by_step[step] = add_counts(sums.by_step.get(step, by_place[place, :0]), by_place[place])


def ignition_rates(clouds: Stack, binned: BinnedPeople) -> NDArray:
    """By cloud that reaches anybody, place, period and direction."""
    if not clouds.count(binned.first):
        return np.zeros((0, len(binned.weight), 2, polar.DIRECTIONS), np.float32)
    rate = binned.covered((clouds, IGNITION))
    # What single precision leaves in an empty direction must not ignite a cloud.
    rate *= rate > 1e-6 * rate.max(axis=(1, 2, 3), keepdims=True)
    return rate


def _accidents(batch: Batch, share: float, binned: BinnedPeople) -> tuple[NDArray, NDArray]:
    """The deaths and the frequency of each. The people are exposed to them on the way."""
    accidents = batch.accidents
    rows = accidents.outdoors.count(binned.first)
    frequency = accidents.shares(ignition_rates(accidents.clouds, binned), rows)
    frequency *= batch.chances[:rows, None]
    frequency *= (share * binned.weight).astype(np.float32)[:, None, None]
    parts = (accidents.outdoors, OUTSIDE), (accidents.indoors, INSIDE)
    binned.expose(frequency, *parts)
    return binned.covered(*parts), frequency
