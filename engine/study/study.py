"""A study: all layers, checked and in one CRS, with the scenarios that they make."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import shapely

from ..activities import ACTIVITIES
from ..activities.activity import Features
from ..fields import kind_of
from ..pgs19 import yard
from ..pgs19.layers import INPUT_LAYERS
from ..problems import Findings, Origin, Problem, refusal
from ..reading.frame import Frame
from ..reading.parse import parse_layer, parse_settings
from ..reading.raw import RawLayer
from ..risk.material import Materials
from ..risk.model import releases_of
from ..risk.release import Release
from ..risk.route import branches_of
from ..scenario import SCENARIOS, Scenario
from ..settings import SETTINGS, Settings
from ..surroundings import SITES
from ..toxicity import OWN_PROBITS
from ..weather import WIND_ROSE, rose_from_rows, station_rose
from .files import read_study
from .layers import LAYERS
from .own_substances import SUBSTANCES, library_with
from .sites import on_sites


@dataclass(frozen=True, eq=False)
class Study:
    name: str
    settings: Settings
    frame: Frame
    features: Features
    scenarios: list[Scenario]
    releases: list[Release]
    boundaries: dict[str, shapely.Geometry]
    warnings: list[Problem]


def load_study(path: str | Path, overrides: Mapping[str, Any] | None = None) -> Study:
    """Read a GeoPackage, a workbook or a folder. `overrides` replace its settings. Raises InputError."""
    findings = Findings()
    return build_study(read_study(Path(path), findings), overrides or {}, Path(path).resolve().stem, findings)


def build_study(
    raw_layers: Sequence[RawLayer],
    overrides: Mapping[str, Any],
    name: str = "",
    findings: Findings | None = None,
) -> Study:
    findings = findings or Findings()
    settings = parse_settings(
        next((raw for raw in raw_layers if raw.name == SETTINGS.name), None), overrides, findings
    )
    with findings.collecting():
        frame = Frame(settings.crs)
    if any(problem.field == "crs" for problem in findings.errors):
        findings.stop_on_errors()
    by_layer: dict[str, list[Any]] = defaultdict(list)
    for raw in raw_layers:
        if raw.name != SETTINGS.name:
            by_layer[raw.name] += parse_layer(LAYERS[raw.name], raw, frame, findings)
    features = Features(dict(by_layer))
    library = library_with(features[SUBSTANCES], findings)
    materials = Materials(library)
    with findings.collecting():
        materials = Materials(library, features[OWN_PROBITS])
    # A check across features is left out if one of them is missing, as its message would mislead.
    faulty = {problem.origin.layer for problem in findings.errors}
    incomplete = {raw.name for raw in raw_layers if raw.shown_name in faulty}
    with findings.collecting():
        if settings.station:
            station_rose(settings.station)
    with findings.collecting():
        if features[WIND_ROSE] and WIND_ROSE.name not in incomplete:
            rose_from_rows(features[WIND_ROSE])
    scenarios = list(features[SCENARIOS])
    for activity in ACTIVITIES:
        with findings.collecting():
            if incomplete.isdisjoint(layer.name for layer in activity.layers):
                scenarios += activity.scenarios(features, findings)
    if incomplete & {SUBSTANCES.name, OWN_PROBITS.name}:
        findings.stop_on_errors()
    with findings.collecting():
        if yard.is_asked(features) and incomplete.isdisjoint(layer.name for layer in (*INPUT_LAYERS, SITES)):
            yard.validate(features, findings)
    has_activity = any(features[layer] for activity in ACTIVITIES for layer in activity.layers)
    only_check = yard.is_asked(features) and not (scenarios or has_activity)
    if yard.is_asked(features) and not only_check:
        findings.warn(
            Origin(),
            "",
            "The PGS 19 check sees only the layers named pgs19_…. Draw the tanks and stores of activities there too.",
            "De PGS 19-toets ziet alleen de lagen die pgs19_… heten. Teken de tanks en opslagen van activiteiten ook daarin.",
        )
    if not (findings.errors or only_check):
        _check_complete(scenarios, findings)
    scenarios, boundaries = on_sites(scenarios, () if only_check else features[SITES], findings)
    with findings.collecting():
        _check_routes(scenarios, findings)
    releases = releases_of(scenarios, settings, materials, findings)
    findings.stop_on_errors()
    return Study(
        settings.title or name, settings, frame, features, scenarios, releases, boundaries, findings.warnings
    )


def _check_routes(scenarios: list[Scenario], findings: Findings) -> None:
    """A route has its own yardstick, so it cannot share a site with anything else."""
    routes = {scenario.site for scenario in scenarios if scenario.route}
    for scenario in scenarios:
        if scenario.site in routes and not (
            scenario.route and scenario.geometry.length >= 1 and kind_of(scenario.geometry) == "line"
        ):
            raise refusal(
                scenario.origin,
                "site",
                f"'{scenario.site}' is a route, which holds only route lines of 1 m or more. Give this another site.",
                f"'{scenario.site}' is een route, die alleen routelijnen van 1 m of meer bevat. Geef dit een andere locatie.",
            )
    for name in sorted(routes):
        own = [scenario for scenario in scenarios if scenario.site == name]
        if (count := len(branches_of([scenario.geometry for scenario in own]))) > 1:
            findings.warn(
                own[0].origin,
                "geometry",
                f"Route '{name}' has {count} branches. No kilometre runs across a fork or a gap, so the worst one may be missed there. Close gaps, and draw each way through a fork as a route of its own.",
                f"Route '{name}' heeft {count} takken. Geen kilometer loopt over een splitsing of een gat, zodat de slechtste daar gemist kan worden. Sluit gaten, en teken elke weg door een splitsing als eigen route.",
            )


def _check_complete(scenarios: list[Scenario], findings: Findings) -> None:
    if not scenarios:
        hints = " ".join(str(warning) for warning in findings.warnings)
        raise refusal(
            Origin(SCENARIOS.name),
            "",
            f"The study has no scenarios. Add them, or the layers of an activity. {hints}".strip(),
            f"De studie heeft geen scenario's. Voeg ze toe, of de lagen van een activiteit. {hints}".strip(),
        )
    present = {(scenario.site, kind_of(scenario.geometry)) for scenario in scenarios if scenario.split_into}
    for scenario in scenarios:
        for kind in scenario.split_into.split():
            if (scenario.site, kind) not in present:
                raise refusal(
                    scenario.origin,
                    "split_into",
                    f"This site also has scenarios in a {kind} layer. Add that layer, or empty this field to leave it out.",
                    f"Deze locatie heeft ook scenario's in een laag van het type {kind}. Voeg die laag toe, of maak dit veld leeg om haar weg te laten.",
                )
