"""Which site each scenario belongs to."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from typing import Any

import shapely

from ..base.problems import Findings
from ..inputs.reading.raw import plain
from ..inputs.scenario import Scenario
from ..inputs.surroundings import Site

UNNAMED_SITE = "site"


def boundaries_of(sites: Sequence[Site]) -> dict[str, shapely.Geometry]:
    parts = defaultdict(list)
    for site in sites:
        parts[site.site or UNNAMED_SITE].append(site.geometry)
    return {name: shapely.union_all(polygons) for name, polygons in parts.items()}


def site_finder(scenarios: Sequence[Any], boundaries: dict[str, shapely.Geometry]) -> Callable[[Any], str]:
    """What has no site goes to the nearest boundary that holds any such scenario: a fill point may lie by the road."""
    unnamed = list({scenario.geometry for scenario in scenarios if not scenario.site})
    touched = [name for name, boundary in boundaries.items() if shapely.intersects(boundary, unnamed).any()]

    def site_of(feature: Any) -> str:
        if feature.site or not touched:
            return str(feature.site or UNNAMED_SITE)
        return min(touched, key=lambda name: boundaries[name].distance(feature.geometry))

    return site_of


def warn_of_unused(sites: Sequence[Site], used: Collection[str], findings: Findings) -> None:
    for site in sites:
        if (site.site or UNNAMED_SITE) not in used:
            findings.warn(
                site.origin,
                "site",
                f"No scenario has the site '{site.site}', so this boundary is not used. Check the spelling.",
                f"Geen scenario heeft de locatie '{site.site}', dus deze grens wordt niet gebruikt. Controleer de spelling.",
            )


def warn_of_split_sites(scenarios: Sequence[Scenario], findings: Findings) -> None:
    """One site under two names would get two contours, both too small."""
    first = {scenario.site: scenario for scenario in reversed(scenarios)}
    spellings: dict[str, str] = {}
    for name in dict.fromkeys(scenario.site for scenario in scenarios):
        if (other := spellings.setdefault(plain(name), name)) != name:
            findings.warn(
                first[name].origin,
                "site",
                f"'{name}' and '{other}' count as two sites, whose risk is not added up. If they are one, spell them alike.",
                f"'{name}' en '{other}' gelden als twee locaties, waarvan het risico niet wordt opgeteld. Spel ze gelijk als het er één is.",
            )
    if UNNAMED_SITE in first and len(first) > 1:
        findings.warn(
            first[UNNAMED_SITE].origin,
            "site",
            f"Scenarios without a site form a site of their own, '{UNNAMED_SITE}', whose risk is not added to that of the others. Fill in the site.",
            f"Scenario's zonder locatie vormen een eigen locatie, '{UNNAMED_SITE}', waarvan het risico niet bij dat van de andere wordt opgeteld. Vul de locatie in.",
        )
