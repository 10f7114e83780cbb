"""A source's scenarios as the group risk takes them: in batches that differ in more than frequency."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...consequences import polar
from ...inputs.scenario.timing import WEEKEND_SHARE
from ..sources import Case, ScenarioModel, Source
from .accidents import Accidents, accidents_of
from .places import Sizes, Spacing, is_long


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


def batches_by_sizes(
    source: Source, weekend: bool | None, rule: Spacing
) -> Iterator[tuple[Sizes | None, list[Batch]]]:
    """Those that can share their places and bins. A source of points has no sizes."""
    alike = defaultdict(list)
    for batch in _batches_of(source, weekend):
        sizes = None if source.is_point else rule.of(source, batch.accidents)
        alike[sizes, batch.accidents.directions].append(batch)
    return ((sizes, batches) for (sizes, _), batches in alike.items())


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
