"""Checks on the scenarios of a study taken together."""

from collections import defaultdict
from collections.abc import Sequence
from typing import cast

import numpy as np
import shapely

from ...base.fields import GeometryKind, kind_of
from ...base.one_round import Refusals, all_at_once
from ...base.problems import Findings, Origin, Problem, refusal
from ...base.text import Text
from ...inputs.reading.places import GEOMETRY_NAMES
from ...inputs.scenario import Scenario
from ...risk.group.route import branches_of

MOST_SITE_M, _USUAL_SITE_M = 50_000.0, 10_000.0
# The field, the values that look like a slip, and what the slip may be.
_SLIPS = (
    (
        "frequency",
        (0, 0),
        Text(
            "a small number that a shapefile has rounded", "een klein getal dat een shapefile heeft afgerond"
        ),
    ),
    (
        "frequency",
        (1, 100),
        Text("a count, or an exponent without its 1e-", "een aantal, of een exponent zonder 1e-"),
    ),
    ("temperature_c", (273, 313.2), Text("kelvin", "kelvin")),
    ("pressure_barg", (1001, 1500), Text("mbar or kPa", "mbar of kPa")),
    ("hole_mm", (0.05, 0.16), Text("metres", "meters")),
    ("mass_kg", (3e8, 1e9), Text("grams", "grammen")),
)


def check_routes(scenarios: list[Scenario], findings: Findings) -> None:
    """A route has its own yardstick, so it cannot share a site with anything else."""
    routes = {scenario.site for scenario in scenarios if scenario.route}
    by_site = defaultdict(list)
    for scenario in scenarios:
        by_site[scenario.site].append(scenario)
        is_route_line = scenario.route and kind_of(scenario.geometry) == "line"
        if is_route_line and scenario.geometry.length < 1:
            raise refusal(
                scenario.origin,
                "",
                f"'{scenario.site}' is a route, and this line of it is shorter than 1 m. Join it to the next, or remove it.",
                f"'{scenario.site}' is een route, en deze lijn ervan is korter dan 1 m. Voeg haar samen met de volgende, of verwijder haar.",
            )
        if scenario.site in routes and not is_route_line:
            raise refusal(
                scenario.origin,
                "site",
                f"'{scenario.site}' is a route, which holds only route lines. Give this another site.",
                f"'{scenario.site}' is een route, die alleen routelijnen bevat. Geef dit een andere locatie.",
            )
    for name in sorted(routes):
        own = by_site[name]
        if (count := len(branches_of([scenario.geometry for scenario in own]))) > 1:
            findings.warn(
                own[0].origin,
                "geometry",
                f"Route '{name}' has {count} branches. No kilometre runs across a fork or a gap, so the worst one may be missed there. Close gaps, and draw each way through a fork as a route of its own.",
                f"Route '{name}' heeft {count} takken. Geen kilometer loopt over een splitsing of een gat, zodat de slechtste daar gemist kan worden. Sluit gaten, en teken elke weg door een splitsing als eigen route.",
            )


@all_at_once
def check_layers_given(scenarios: list[Scenario]) -> Refusals:
    """An activity's scenarios may come in several layers, and one that is forgotten would hide risk."""
    present: set[tuple[str, str]] = {
        (scenario.site, kind_of(scenario.geometry)) for scenario in scenarios if scenario.split_into
    }
    for scenario in scenarios:
        for kind in scenario.split_into.split():
            if (scenario.site, kind) not in present:
                present.add((scenario.site, kind))  # once for a site
                name = GEOMETRY_NAMES.get(cast(GeometryKind, kind), Text(kind, kind))
                yield refusal(
                    scenario.origin,
                    "split_into",
                    f"This site also has scenarios in a {kind} layer. Add that layer, or empty this field to leave it out.",
                    f"Deze locatie heeft ook scenario's in een laag van het type {name.nl}. Voeg die laag toe, of maak dit veld leeg om haar weg te laten.",
                )


def check_site_sizes(scenarios: Sequence[Scenario], findings: Findings) -> None:
    """A site is one raster, so one stray source would make that huge or coarse."""
    by_site = defaultdict(list)
    for scenario in scenarios:
        if not scenario.route:
            by_site[scenario.site].append(scenario)
    for site, own in by_site.items():
        corners = shapely.bounds([scenario.geometry for scenario in own]).reshape(-1, 2)
        size = float(np.ptp(corners, axis=0).max())
        if size > _USUAL_SITE_M:
            stray = own[int(np.abs(corners - np.median(corners, axis=0)).max(axis=1).argmax()) // 2]
            message = Text(
                "With this, site '{site}' is {km:.0f} km across, and the limit is {most:g} km. Check its place, or give it a site of its own.",
                "Hiermee is locatie '{site}' {km:.0f} km breed, en de grens is {most:g} km. Controleer de plaats, of geef het een eigen locatie.",
            ).format(site=site, km=size / 1000, most=MOST_SITE_M / 1000)
            if size > MOST_SITE_M:
                findings.errors.append(Problem(stray.origin, "", message))
            else:
                findings.warn(stray.origin, "", message.en, message.nl)


def warn_of_slips(scenarios: Sequence[Scenario], findings: Findings) -> None:
    """Values that are possible, and more likely in another unit."""
    if unknown := next((scenario for scenario in scenarios if scenario.lacks_frequency), None):
        findings.warn(
            Origin(unknown.origin.layer),
            "frequency",
            "Where a pipeline has 0 here, PR and group risk are not calculated. Make its scenarios again with 'ruptures_per_km' filled in, and not as a shapefile, which rounds small numbers.",
            "Waar een buisleiding hier 0 heeft, zijn het PR en het groepsrisico niet berekend. Maak haar scenario's opnieuw met 'ruptures_per_km' ingevuld, en niet als shapefile, want die rondt kleine getallen af.",
        )
        scenarios = [scenario for scenario in scenarios if not scenario.lacks_frequency]
    for field, (low, high), slip in _SLIPS:
        if found := [
            s for s in scenarios if (value := getattr(s, field)) is not None and low <= value <= high
        ]:
            value = getattr(found[0], field)
            findings.warn(
                found[0].origin,
                field,
                f"{value:g} is calculated as it stands, but looks like {slip.en}. Check it, and others like it ({len(found) - 1}).",
                f"{value:g} is berekend zoals het er staat, maar lijkt op {slip.nl}. Controleer dit, en soortgelijke ({len(found) - 1}).",
            )
