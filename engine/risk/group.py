"""Group risk (groepsrisico): how many die in each outcome, for each direction of the wind."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ..progress import SILENT, Progress
from . import polar
from .accidents import Accidents, Stack, accidents_of
from .crowd import Crowd
from .fn_curve import FnCurve, add_counts
from .model import Case, ScenarioModel, Source
from .receptors import IGNITION, INSIDE, OUTSIDE, Receptors
from .route import Route, Step
from .spread import Spread, spread

Array = NDArray[np.float64]
_PLACES_AT_ONCE = 32
_MOST_PLACES_IN_A_POLYGON = 600
_PLACES_IN_REACH, _WIDEST_SPACING_M = 24, 16.0
# Single precision may make 14.9999 of 15 deaths.
ROUNDING = 1 + 1e-4
WEEKEND_SHARE = 2 / 7


@dataclass
class GroupRisk:
    by_receptor: Array
    route: Route | None = None
    by_deaths: Array = field(default_factory=lambda: np.zeros(1))
    by_scenario: dict[ScenarioModel, float] = field(
        default_factory=lambda: defaultdict(float)
    )  # deaths a year

    @property
    def curve(self) -> FnCurve:
        return FnCurve.from_counts(self.by_deaths)


@dataclass(frozen=True, eq=False)
class Batch:
    """Scenarios that differ in frequency alone, so that they are calculated as one."""

    shares: dict[ScenarioModel, float]
    cases: list[Case]
    accidents: Accidents
    frequency: NDArray[np.float32]  # by row of the accidents, period and direction
    on_route: bool


def group_reach(model: ScenarioModel) -> float:
    return max((footprint.reach for case in model.cases for footprint in case.tree.lethal), default=0.0)


def group_risk(
    sources: Sequence[Source], receptors: Receptors, route: Route | None = None, progress: Progress = SILENT
) -> GroupRisk:
    risk = GroupRisk(np.zeros(len(receptors.xy)), route)
    if not len(receptors.xy):
        return risk
    work = []
    for people, weekend in receptors.parts_of_week():
        for source in sources:
            for places, batches in places_and_batches(
                source, weekend, _PLACES_IN_REACH, _WIDEST_SPACING_M, _MOST_PLACES_IN_A_POLYGON
            ):
                reach = max(batch.accidents.reach for batch in batches)
                if len(places.weight) > _PLACES_AT_ONCE:
                    places = places[
                        receptors.tree.query(places.xy, distance_upper_bound=1.06 * reach + 1)[0] < math.inf
                    ]
                chunks = range(0, len(places.weight), _PLACES_AT_ONCE)
                work += [
                    (places[start : start + _PLACES_AT_ONCE], people, reach, batches) for start in chunks
                ]
    for index, (places, people, reach, batches) in enumerate(work):
        progress(index / len(work))
        crowd = Crowd(places, people, reach)
        steps = route.steps_of(places.xy) if route else []
        for batch in batches:
            if crowd.first < crowd.last and batch.accidents.outdoors.count(crowd.first):
                _count(risk, batch, steps, *_accidents(batch, crowd))
        risk.by_receptor += crowd.expected_deaths()
    return risk


def places_and_batches(
    source: Source, weekend: bool | None, in_reach: int, widest_m: float, most_in_polygon: int
) -> Iterator[tuple[Spread, list[Batch]]]:
    """Places lie a power of two apart, with `in_reach` of them or up to twice that in a scenario's reach."""
    points, by_spacing = spread(source.geometry, 1.0), defaultdict(list)
    for batch in _batches_of(source, weekend):
        spacing = min(2.0 ** math.floor(math.log2(max(batch.accidents.reach / in_reach, 1.0))), widest_m)
        while source.geometry.area / spacing**2 > most_in_polygon:
            spacing *= 2
        by_spacing[0.0 if source.is_point else spacing].append(batch)
    for spacing, batches in by_spacing.items():
        yield points.lumped(spacing) if spacing else points, batches


def _batches_of(source: Source, weekend: bool | None) -> list[Batch]:
    """For weekdays or for weekends; None is the whole week."""
    alike: dict[tuple, dict[ScenarioModel, float]] = defaultdict(dict)
    for model in source.scenarios:
        scenario, tree = model.scenario, model.cases[0].tree
        at_weekends = WEEKEND_SHARE if scenario.weekend_fraction is None else scenario.weekend_fraction
        frequency = scenario.frequency * {None: 1.0, True: at_weekends, False: 1 - at_weekends}[weekend]
        if frequency > 0:
            alike[model.release, tree.p_direct, tree.p_fireball, scenario.day_fraction, scenario.route][
                model
            ] = frequency
    batches = []
    for frequencies in alike.values():
        lead, total = next(iter(frequencies)), sum(frequencies.values())
        accidents = accidents_of([case.tree for case in lead.cases])
        cases = [Case(case.tree, case.frequency * total / lead.scenario.frequency) for case in lead.cases]
        by_weather = np.array([case.frequency for case in cases])
        by_row = (accidents.chance @ by_weather.reshape(len(by_weather), -1)).reshape(
            -1, *by_weather.shape[1:]
        )
        shares = {model: frequency / total for model, frequency in frequencies.items()}
        batches.append(Batch(shares, cases, accidents, by_row.astype(np.float32), bool(lead.scenario.route)))
    return [batch for batch in batches if batch.accidents.reach > 0]


def _count(
    risk: GroupRisk, batch: Batch, steps: Sequence[tuple[int, Step]], deaths: NDArray, frequency: NDArray
) -> None:
    """`deaths` and `frequency` are by row, place, period and direction."""
    whole, frequency = (deaths * np.float32(ROUNDING)).astype(np.intp), frequency.astype(float)
    risk.by_deaths = add_counts(risk.by_deaths, np.bincount(whole.ravel(), frequency.ravel()))
    expected = float(np.einsum("i,i", deaths.ravel(), frequency.ravel()))
    for model, share in batch.shares.items():
        risk.by_scenario[model] += share * expected
    if risk.route and batch.on_route:
        for place, step in steps:
            risk.route.count(step, np.bincount(whole[:, place].ravel(), frequency[:, place].ravel()))


def ignition_rates(clouds: Stack, crowd: Crowd) -> NDArray:
    """By cloud that reaches anybody, place, period and direction."""
    if not clouds.count(crowd.first):
        return np.zeros((0, len(crowd.weight), 2, polar.DIRECTIONS), np.float32)
    rate = crowd.covered((clouds, IGNITION))
    # What single precision leaves in an empty direction must not ignite a cloud.
    rate *= rate > 1e-6 * rate.max(axis=(1, 2, 3), keepdims=True)
    return rate


def _accidents(batch: Batch, crowd: Crowd) -> tuple[NDArray, NDArray]:
    """The deaths and the frequency of each. The crowd is exposed to them on the way."""
    accidents = batch.accidents
    rows = accidents.outdoors.count(crowd.first)
    frequency = accidents.shares(ignition_rates(accidents.clouds, crowd), rows)
    frequency *= batch.frequency[:rows, None]
    frequency *= crowd.weight.astype(np.float32)[:, None, None]
    parts = (accidents.outdoors, OUTSIDE), (accidents.indoors, INSIDE)
    crowd.expose(frequency, *parts)
    return crowd.covered(*parts), frequency
