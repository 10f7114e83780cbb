"""Checks on the scenarios of a study taken together."""

from collections import defaultdict

from ..fields import kind_of
from ..problems import Findings, refusal
from ..risk.route import branches_of
from ..scenario import Scenario


def check_routes(scenarios: list[Scenario], findings: Findings) -> None:
    """A route has its own yardstick, so it cannot share a site with anything else."""
    routes = {scenario.site for scenario in scenarios if scenario.route}
    by_site = defaultdict(list)
    for scenario in scenarios:
        by_site[scenario.site].append(scenario)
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
        own = by_site[name]
        if (count := len(branches_of([scenario.geometry for scenario in own]))) > 1:
            findings.warn(
                own[0].origin,
                "geometry",
                f"Route '{name}' has {count} branches. No kilometre runs across a fork or a gap, so the worst one may be missed there. Close gaps, and draw each way through a fork as a route of its own.",
                f"Route '{name}' heeft {count} takken. Geen kilometer loopt over een splitsing of een gat, zodat de slechtste daar gemist kan worden. Sluit gaten, en teken elke weg door een splitsing als eigen route.",
            )


def check_layers_given(scenarios: list[Scenario]) -> None:
    """An activity's scenarios may come in several layers, and one that is forgotten would hide risk."""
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
