"""Group risk (groepsrisico): how many die in each outcome, for each direction of the wind."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import cKDTree

from ..progress import SILENT, Progress
from . import polar
from .crowd import Crowd
from .fn_curve import FnCurve, add_counts
from .footprint import INDOORS, OUTDOORS, Footprint
from .model import Case, ScenarioModel, Source
from .receptors import IGNITION, INSIDE, OUTSIDE, Receptors
from .route import Route
from .spread import Spread, spread

Array = NDArray[np.float64]
_PLACES_AT_ONCE = 32
_MOST_PLACES_IN_A_POLYGON = 600
# Places lie a power of two apart: 24 to 48 of them in a scenario's reach, and at most 16 m.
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
    model: ScenarioModel
    reach: float


def group_reach(model: ScenarioModel) -> float:
    return max((footprint.reach for footprint in _footprints(model)), default=0.0)


def _footprints(model: ScenarioModel) -> list[Footprint]:
    found = []
    for case in model.cases:
        found += [footprint for _, footprint in case.tree.immediate + case.tree.unignited]
        found += [
            footprint for _, stage in case.tree.drifting_cloud for _, footprint in case.tree.delayed(stage)
        ]
    return list(dict.fromkeys(found))


def group_risk(
    sources: Sequence[Source], receptors: Receptors, route: Route | None = None, progress: Progress = SILENT
) -> GroupRisk:
    risk = GroupRisk(np.zeros(len(receptors.xy)), route)
    if not len(receptors.xy):
        return risk
    nearest = cKDTree(receptors.xy)
    work = []
    for people, weekend in receptors.parts_of_week():
        for source in sources:
            points, by_spacing = spread(source.geometry, 1.0), defaultdict(list)
            for batch in batches_of(source, weekend):
                by_spacing[0.0 if source.is_point else _spacing(source, batch.reach)].append(batch)
            for spacing, batches in by_spacing.items():
                places, reach = (
                    points.lumped(spacing) if spacing else points,
                    max(batch.reach for batch in batches),
                )
                places = places[nearest.query(places.xy, distance_upper_bound=1.06 * reach + 1)[0] < math.inf]
                chunks = range(0, len(places.weight), _PLACES_AT_ONCE)
                work += [
                    (places[start : start + _PLACES_AT_ONCE], people, reach, batches) for start in chunks
                ]
    for index, (places, people, reach, batches) in enumerate(work):
        progress(index / len(work))
        crowd = Crowd(places, people, reach)
        for batch in batches:
            if accidents := _accidents(batch.model, crowd):
                _count(risk, batch, places, *accidents)
        risk.by_receptor += crowd.expected_deaths()
    return risk


def batches_of(source: Source, weekend: bool | None) -> list[Batch]:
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
        cases = [Case(case.tree, case.frequency * total / lead.scenario.frequency) for case in lead.cases]
        shares = {model: frequency / total for model, frequency in frequencies.items()}
        batches.append(Batch(shares, replace(lead, cases=cases), group_reach(lead)))
    return [batch for batch in batches if batch.reach > 0]


def _spacing(source: Source, reach_m: float) -> float:
    spacing = min(2.0 ** math.floor(math.log2(max(reach_m / _PLACES_IN_REACH, 1.0))), _WIDEST_SPACING_M)
    while source.geometry.area / spacing**2 > _MOST_PLACES_IN_A_POLYGON:
        spacing *= 2
    return spacing


def _count(risk: GroupRisk, batch: Batch, places: Spread, deaths: NDArray, frequency: NDArray) -> None:
    """`deaths` and `frequency` are by footprint, place, period and direction."""
    whole = (deaths * ROUNDING).astype(np.intp)
    risk.by_deaths = add_counts(risk.by_deaths, np.bincount(whole.ravel(), frequency.ravel()))
    expected = float(np.vdot(deaths, frequency.astype(float)))
    for model, share in batch.shares.items():
        risk.by_scenario[model] += share * expected
    if risk.route and batch.model.scenario.route:
        for place, step in risk.route.steps_of(places.xy):
            risk.route.count(step, np.bincount(whole[:, place].ravel(), frequency[:, place].ravel()))


def _accidents(model: ScenarioModel, crowd: Crowd) -> tuple[NDArray, NDArray] | None:
    """The deaths and the frequency of each. The crowd is exposed to them on the way."""
    footprints = [footprint for footprint in _footprints(model) if footprint.rings > crowd.first]
    if not footprints:
        return None
    row = {footprint: i for i, footprint in enumerate(footprints)}
    frequency = np.zeros((len(footprints), len(crowd.weight), 2, polar.DIRECTIONS), np.float32)
    clouds = [
        s.cloud for case in model.cases for _, s in case.tree.drifting_cloud if s.cloud.rings > crowd.first
    ]
    rates: Iterable[NDArray] = crowd.covered((crowd.stack(clouds, OUTDOORS), IGNITION)) if clouds else []
    ignition_rate = dict(zip(clouds, rates, strict=True))

    for case in model.cases:
        here = (crowd.weight[:, None, None] * case.frequency).astype(np.float32)
        for chance, footprint in case.tree.immediate:
            if footprint in row:
                frequency[row[footprint]] += chance * here
        unlit = here
        for seconds, stage in case.tree.drifting_cloud:
            if stage.cloud in ignition_rate:
                # What single precision leaves in an empty direction must not ignite a cloud.
                rate = ignition_rate[stage.cloud]
                lit = unlit * -np.expm1(-seconds * np.where(rate > 1e-6 * rate.max(), rate, 0))
                unlit = unlit - lit
                for chance, footprint in case.tree.delayed(stage):
                    frequency[row[footprint]] += chance * lit
        for chance, footprint in case.tree.unignited:
            if footprint in row:
                frequency[row[footprint]] += chance * unlit

    parts = (crowd.stack(footprints, OUTDOORS), OUTSIDE), (crowd.stack(footprints, INDOORS), INSIDE)
    crowd.expose(frequency, *parts)
    return crowd.covered(*parts), frequency
