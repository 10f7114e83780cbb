"""Group risk (groepsrisico): how many die in each outcome, for each direction of the wind."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ...base.cache import Cache
from ...base.progress import Progress
from ...base.spare_cores import mapped
from ..sources import ScenarioModel, Source
from ..spread import Spread
from .accidents import Stack
from .batches import Batch, batches_by_sizes
from .binned_people import BinnedPeople
from .bund_deaths import bund_deaths
from .fn_curve import FnCurve, add_counts
from .lumps import SeenPieces
from .places import Spacing, Squares, is_long
from .receptors import IGNITION, INSIDE, OUTSIDE, Receptors
from .route import Route, Step, Steps

Array = NDArray[np.float64]
_PLACES_AT_ONCE, _LEAST_STRETCH_M = 32, 256.0
# Places times directions, which bounds the memory.
_MOST_RAYS = 7200
_SPACING = Spacing(in_reach=24, widest_m=16.0, most_in_polygon=600, finest_m=2.0, clear=4)
_MOST_KEPT, _MOST_KEPT_BYTES = 50_000, 300e6
# Single precision may make 14.9999 of 15 deaths.
ROUNDING = 1 + 1e-4


@dataclass
class GroupRisk:
    """By feature and by scenario it has deaths a year, and by deaths a frequency."""

    by_feature: Array
    by_deaths: Array = field(default_factory=lambda: np.zeros(1))
    by_scenario: dict[ScenarioModel, float] = field(default_factory=lambda: defaultdict(float))

    @property
    def curve(self) -> FnCurve:
        return FnCurve.from_counts(self.by_deaths)


def group_reach(model: ScenarioModel) -> float:
    return max((footprint.reach for case in model.cases for footprint in case.tree.lethal), default=0.0)


@dataclass(eq=False)
class Sums:
    """Those of a few places, for each release a year. So they still hold when a frequency changes."""

    by_piece: NDArray = field(default_factory=lambda: np.zeros(0))  # for those near
    by_deaths: Array = field(default_factory=lambda: np.zeros(1))
    expected: float = 0.0
    by_step: dict[Step, Array] = field(default_factory=dict)

    @property
    def size(self) -> int:
        return sum(part.nbytes for part in (self.by_piece, self.by_deaths, *self.by_step.values()))


_kept: Cache[Sums] = Cache(_MOST_KEPT, _MOST_KEPT_BYTES, lambda sums: sums.size, grows=False)


def forget_sums() -> None:
    _kept.keep_only(lambda _: False)


@dataclass(eq=False)
class _Block:
    """A few places with their batches, the furthest reaching first. `sums` has those that are known."""

    source: Source
    places: Spread
    people: Receptors
    near: dict[Batch, NDArray[np.intp]]  # the pieces of features in its reach, if any
    keys: dict[Batch, tuple] = field(default_factory=dict)
    sums: dict[Batch, Sums] = field(default_factory=dict)
    steps: Steps | None = None


def group_risk(
    sources: Sequence[Source],
    receptors: Receptors,
    route: Route | None,
    progress: Progress,
    keep: bool = True,
) -> GroupRisk:
    """With `keep`, the next call sums again only the places whose people have changed, whatever the frequencies."""
    risk = GroupRisk(np.zeros(receptors.feature.max(initial=-1) + 1))
    if not (sources and risk.by_feature.size):
        return risk
    work, feature = list(_work(sources, receptors)), receptors.lumps.feature
    by_piece = np.zeros(len(feature))
    blocks = (_block(*part, route, keep) for part in work)
    # GEOS's prepared shapes are not for several threads.
    has_bunds = any(model.spill for source in sources for model in source.scenarios)
    for index, block in enumerate(mapped(_summed, blocks, alone=has_bunds)):
        progress(index / len(work))
        for batch, near in block.near.items():
            sums = block.sums[batch]
            if keep:
                _kept.put(block.keys[batch], sums)
            if sums.expected:
                by_piece[near] += np.multiply(sums.by_piece, batch.frequency, dtype=float)
                risk.by_deaths = add_counts(risk.by_deaths, batch.frequency * sums.by_deaths)
                for model, share in batch.shares.items():
                    risk.by_scenario[model] += batch.frequency * sums.expected * share
                if route:
                    route.count(sums.by_step, batch.frequency)
    risk.by_feature += np.bincount(feature + 1, by_piece)[1:]
    return risk


def _work(
    sources: Sequence[Source], receptors: Receptors
) -> Iterator[tuple[Source, Spread, Receptors, list[Batch]]]:
    """A few places at a time, for each part of the week."""
    for people, weekend in receptors.parts_of_week():
        for source in sources:
            squares = Squares(source.geometry)
            for sizes, batches in batches_by_sizes(source, weekend, _SPACING):
                reach = max(batch.accidents.reach for batch in batches)
                places = squares.near(sizes, reach, receptors.gaps) if sizes else squares.points
                most = _MOST_RAYS // batches[0].accidents.directions
                for part in places.in_stretches(_PLACES_AT_ONCE, _LEAST_STRETCH_M, most):
                    yield source, part, people, batches


def _block(
    source: Source, places: Spread, people: Receptors, batches: list[Batch], route: Route | None, keep: bool
) -> _Block:
    block, pieces = _Block(source, places, people, {}), None
    where = places.xy.tobytes(), places.weight.tobytes(), is_long(source)
    for batch in sorted(batches, key=lambda batch: -batch.accidents.reach):
        if not (pieces := people.lumps.around(places.xy, batch.accidents.reach, pieces)).size:
            break
        block.near[batch] = pieces
        if keep:
            along = route.digest if route and batch.on_route else None
            block.keys[batch] = batch.key, where, people.lumps.digest_of(pieces), along
            if sums := _kept.find(block.keys[batch]):
                block.sums[batch] = sums
    if route and len(block.sums) < len(block.near):
        block.steps = route.steps_of(places.xy, places.weight * source.geometry.length)
    return block


def _summed(block: _Block) -> _Block:
    if missing := [batch for batch in block.near if batch not in block.sums]:
        xy, furthest, pieces = block.places.xy, missing[0].accidents, block.near[missing[0]]
        seen = block.people.lumps.seen_from(xy, pieces, furthest.reach, is_long(block.source))
        binned = BinnedPeople(seen.people, len(xy), furthest.reach, furthest.directions)
        block.sums |= {batch: _sums(block, batch, binned, seen) for batch in missing}
    return block


def _sums(block: _Block, batch: Batch, binned: BinnedPeople, seen: SeenPieces) -> Sums:
    accidents, places, near = batch.accidents, block.places, block.near[batch]
    if binned.first == binned.last or not (rows := accidents.outdoors.count(binned.first)):
        return Sums()
    # By row, place, period and direction. Where no cloud can ignite, one place stands for all.
    frequency = accidents.shares(ignition_rates(accidents.clouds, binned), rows)
    frequency *= batch.chances[:rows, None]
    parts = (accidents.outdoors, OUTSIDE), (accidents.indoors, INSIDE)
    by_piece = seen.added_up(binned.expected_deaths(frequency, *parts), places.weight, near)
    deaths = binned.covered(*parts)
    frequency = np.broadcast_to(frequency, deaths.shape)
    for place, fire in bund_deaths(accidents.footprints[:rows], places.xy, block.people):
        deaths[fire.rows, place] += fire.deaths
        reached = near.searchsorted(block.people.lumps.piece_of_point[fire.reached])
        expected = fire.expected(frequency[fire.rows, place]) * places.weight[place]
        by_piece = by_piece + np.bincount(reached, expected, len(near))
    by_place = _by_deaths(deaths, frequency) * places.weight[:, None]
    return Sums(
        by_piece.astype(np.float32),
        by_place.sum(axis=0),
        float(np.einsum("ijkl,ijkl->ij", deaths, frequency).sum(axis=0, dtype=float) @ places.weight),
        block.steps.shared_out(by_place) if block.steps and batch.on_route else {},
    )


def _by_deaths(deaths: NDArray, frequency: NDArray) -> NDArray:
    """The frequency by place and whole number of deaths."""
    # Most directions kill nobody, and count for nothing in the curve.
    deadly = np.flatnonzero(deaths >= np.float32(1 / ROUNDING))
    whole = (deaths.take(deadly) * np.float32(ROUNDING)).astype(np.intp)
    rows, places, *_ = deaths.shape
    most = int(whole.max(initial=0)) + 1
    if places > 1:
        starts = deadly.searchsorted(np.arange(rows * places + 1) * deaths[0, 0].size)
        whole += np.repeat(np.tile(np.arange(places) * most, rows), np.diff(starts))
    return np.bincount(whole, frequency.take(deadly), most * places).reshape(places, most)


def ignition_rates(clouds: Stack, binned: BinnedPeople) -> NDArray:
    """By cloud that reaches anybody, place, period and direction."""
    if not clouds.count(binned.first):
        return np.zeros((0, 1, 2, clouds.directions), np.float32)
    rate = binned.covered((clouds, IGNITION))
    # What single precision leaves in an empty direction must not ignite a cloud.
    rate *= rate > 1e-6 * rate.max(axis=(2, 3), keepdims=True)
    return rate
