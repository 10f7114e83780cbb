"""One situation of a study, today's or that of a plan: its scenarios, people and given zones."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import shapely

from ..activities import ACTIVITIES
from ..activities.activity import Features, require_lengths
from ..base.problems import Findings, Origin
from ..consequences.checked_releases import releases_of
from ..consequences.material import Materials
from ..consequences.release import Release
from ..inputs.scenario import SCENARIOS, Scenario
from ..inputs.settings import Settings
from ..inputs.surroundings import POPULATION, SITES, People
from ..planning.law.fixed_distances import FIXED_DISTANCES
from ..planning.law.imported_zones import imported_zones
from ..planning.law.statutory_zones import annexed
from ..planning.law.zones import Zones
from ..planning.population.key_figures import KEY_FIGURES
from ..planning.population.plan_areas import PLAN_AREAS, people_of_plans
from .checks.scenario_checks import check_layers_given, check_routes, check_site_sizes, warn_of_slips
from .layers import SOURCE_LAYERS
from .sites import boundaries_of, site_finder, warn_of_split_sites
from .variants import cleared, is_common


@dataclass(frozen=True, eq=False)
class Situation:
    variant: str  # empty for the present one
    features: Features
    population: Sequence[People]  # with the people of its plan areas
    scenarios: list[Scenario]
    releases: list[Release]
    boundaries: dict[str, shapely.Geometry]
    zones: Zones  # statutory, imported and unknown

    @property
    def site_names(self) -> set[str]:
        return {item.site for item in self.scenarios} | {zone.site for zone in self.zones.every}


def situation_of(
    variant: str,
    features: Features,
    settings: Settings,
    materials: Materials | None,
    incomplete: set[str],
    findings: Findings,
    present: Situation | None = None,
) -> Situation:
    """Errors go to `findings`, and the answer is of no use if there are any. Own substances with an error give no `materials`."""
    population = _population(features, incomplete, findings)
    if present and present.scenarios and population and not present.population:
        findings.warn(
            Origin(POPULATION.name),
            "",
            "Nobody is there today, so the group risk after the plan is that of its own people alone, and too low if others live near. Make the population.",
            "Er is nu niemand, dus het groepsrisico na het plan is alleen dat van zijn eigen mensen, en te laag als er anderen in de buurt zijn. Maak de bevolking.",
        )
    if present and all(_same(features[layer], present.features[layer]) for layer in (*SOURCE_LAYERS, SITES)):
        return replace(present, variant=variant, features=features, population=population)
    scenarios = list(features[SCENARIOS])
    made_by = [""] * len(scenarios)
    for activity in ACTIVITIES:
        with findings.collecting():
            if incomplete.isdisjoint(layer.name for layer in activity.layers):
                lines = (layer for layer in activity.layers if layer.geometry == ("line",))
                require_lengths(line for layer in lines for line in features[layer])
                scenarios += activity.scenarios(features, findings)
                made_by += [activity.name] * (len(scenarios) - len(made_by))
    with findings.collecting():
        if not findings.errors:
            check_layers_given(scenarios)
    boundaries = boundaries_of(features[SITES])
    site_of = site_finder(scenarios, boundaries)
    scenarios = [
        scenario if scenario.site else replace(scenario, site=site_of(scenario)) for scenario in scenarios
    ]
    warn_of_split_sites(scenarios, findings)
    with findings.collecting():
        check_routes(scenarios, findings)
    check_site_sizes(scenarios, findings)
    warn_of_slips(features[SCENARIOS], findings)
    zones = Zones()
    if not findings.errors:
        annex = annexed(features, site_of, findings, calculated=True)
        zones = annex.zones + imported_zones(features, findings)
        scenarios = [
            replace(scenario, annex_part=annex.part_of(scenario, activity))
            for scenario, activity in zip(scenarios, made_by, strict=True)
        ]
    else:
        _check_given_zones(features, site_of, findings)
    releases = releases_of(scenarios, settings, materials, findings) if materials else []
    return Situation(variant, features, population, scenarios, releases, boundaries, zones)


def _check_given_zones(features: Features, site_of: Callable[[Any], str], findings: Findings) -> None:
    """These rows stand by themselves, so their errors need not wait for those of others."""
    own = Findings()
    with own.collecting():
        annexed(Features({FIXED_DISTANCES.name: features[FIXED_DISTANCES]}), site_of, own, calculated=True)
    with own.collecting():
        imported_zones(features, own)
    findings.errors += own.errors


def _same(first: Sequence[object], second: Sequence[object]) -> bool:
    return len(first) == len(second) and all(a is b for a, b in zip(first, second, strict=True))


def _population(features: Features, incomplete: set[str], findings: Findings) -> Sequence[People]:
    people, plans, figures = features[POPULATION], features[PLAN_AREAS], features[KEY_FIGURES]
    with findings.collecting():
        if (plans or figures) and KEY_FIGURES.name not in incomplete:
            planned = people_of_plans(plans, figures, findings)
            # What a variant draws itself stands in its plan, and is not pulled down.
            own = [item for item in people if not is_common(item)]
            return [*cleared([item for item in people if is_common(item)], plans), *own, *planned]
    return people
