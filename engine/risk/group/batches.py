"""A source's scenarios as the group risk takes them: in batches, each with the places that it is laid at."""

import hashlib
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...consequences import polar
from ...inputs.scenario.timing import WEEKEND_SHARE
from ..sources import Case, ScenarioModel, Source
from ..spread import Spread, spread
from .accidents import Accidents, accidents_of
from .receptors import Receptors

_LONG_M = 250.0
_CLEAR_SPACINGS, _MOST_HALVINGS = 2, 2
_FEWEST_IN_POLYGON = 64


@dataclass(frozen=True, eq=False)
class Batch:
    """Scenarios that differ in frequency alone, so that they are calculated as one."""

    shares: dict[ScenarioModel, float]
    frequency: float  # a year, of them all
    cases: list[Case]
    accidents: Accidents
    chances: NDArray[np.float32]  # of one release, by row of the accidents, period and direction
    on_route: bool

    @cached_property
    def key(self) -> tuple:
        """Equal for batches that differ in frequency alone."""
        return tuple(case.tree for case in self.cases), hashlib.sha256(self.chances.tobytes()).digest()


@dataclass(frozen=True)
class Spacing:
    """Places lie a power of two apart, with `in_reach` of them or up to twice that in a scenario's reach."""

    in_reach: int
    widest_m: float
    most_in_polygon: int

    def of(self, source: Source, accidents: Accidents) -> float:
        spacing = min(2.0 ** math.floor(math.log2(max(accidents.reach / self.in_reach, 1.0))), self.widest_m)
        # The few rows of places in a small polygon would show as steps where a plume's tip meets a building.
        is_small = 0 < source.geometry.area < _FEWEST_IN_POLYGON * spacing**2
        if is_small and spacing == self.widest_m and accidents.directions == polar.DIRECTIONS:
            spacing /= 2
        while source.geometry.area / spacing**2 > self.most_in_polygon:
            spacing *= 2
        return spacing


def is_long(source: Source) -> bool:
    """Whether it has so many places that the errors of each one's bins cancel."""
    return source.geometry.length >= _LONG_M or any(model.scenario.route for model in source.scenarios)


def places_and_batches(
    source: Source, people: Receptors, weekend: bool | None, rule: Spacing
) -> Iterator[tuple[Spread, list[Batch]]]:
    points, by_spacing = spread(source.geometry, 1.0), defaultdict(list)
    for batch in _batches_of(source, weekend):
        spacing = 0.0 if source.is_point else rule.of(source, batch.accidents)
        by_spacing[spacing, batch.accidents.directions].append(batch)
    for (spacing, directions), batches in by_spacing.items():
        if not spacing:
            yield points, batches
        else:
            halvings = _MOST_HALVINGS if directions == polar.DIRECTIONS else 0
            yield _closer_near_people(points, spacing, people, halvings), batches


def _closer_near_people(points: Spread, spacing_m: float, people: Receptors, halvings: int) -> Spread:
    """A plume is narrow near its source, and a building there must not fall between two places."""
    places = points.lumped(spacing_m)
    if (
        not halvings
        or spacing_m <= 1
        or not (near := people.any_within(places.xy, _CLEAR_SPACINGS * spacing_m)).any()
    ):
        return places
    closer = _closer_near_people(points[near[points.blocks(spacing_m)]], spacing_m / 2, people, halvings - 1)
    return Spread.joined([places[~near], closer])


def _batches_of(source: Source, weekend: bool | None) -> list[Batch]:
    """For weekdays or for weekends; None is the whole week."""
    alike: dict[tuple, dict[ScenarioModel, float]] = defaultdict(dict)
    for model in source.scenarios:
        scenario, tree = model.scenario, model.cases[0].tree
        at_weekends = WEEKEND_SHARE if scenario.weekend_fraction is None else scenario.weekend_fraction
        frequency = scenario.frequency * {None: 1.0, True: at_weekends, False: 1 - at_weekends}[weekend]
        if frequency > 0:
            chances, place = (tree.p_direct, tree.p_fireball), (model.spill, scenario.bearing_deg)
            alike[model.release, chances, place, scenario.day_fraction, scenario.route][model] = frequency
    batches = []
    for frequencies in alike.values():
        lead, total = next(iter(frequencies)), sum(frequencies.values())
        # What has a direction of its own on the map cannot be moved to the nearest of a few.
        is_fixed = lead.spill is not None or lead.scenario.bearing_deg is not None
        accidents = accidents_of([case.tree for case in lead.cases], is_long(source) and not is_fixed)
        cases = [
            replace(case, frequency=case.frequency * total / lead.scenario.frequency) for case in lead.cases
        ]
        by_weather = np.array([case.frequency / lead.scenario.frequency for case in lead.cases], np.float32)
        by_weather = polar.in_fewer_directions(by_weather, accidents.directions)
        by_row = (accidents.chance @ by_weather.reshape(len(by_weather), -1)).reshape(
            -1, *by_weather.shape[1:]
        )
        shares = {model: frequency / total for model, frequency in frequencies.items()}
        batches.append(Batch(shares, total, cases, accidents, by_row, bool(lead.scenario.route)))
    return [batch for batch in batches if batch.accidents.reach > 0]
