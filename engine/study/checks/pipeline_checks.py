"""Checks on how pipelines lie among the people, the boundaries and each other."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import shapely

from ...activities.gas_pipeline import PIPELINES
from ...base.problems import Findings, Origin
from ...inputs.scenario import Scenario
from ...inputs.surroundings import SITES
from ...risk.group.route import branches_of
from ..situation import Situation

# Up to 80 barg, the fire attention area is narrower than a metre for each mm of diameter.
REACH_M_PER_MM = 1.0
_WIDEST_GAP_M = 2.0


def check_pipelines(situation: Situation, findings: Findings) -> None:
    by_site = defaultdict(list)
    for scenario in situation.scenarios:
        if scenario.is_pipeline:
            by_site[scenario.site].append(scenario)
    if not by_site:
        return
    for site in sorted(by_site.keys() & situation.boundaries.keys()):
        findings.remark(
            Origin(SITES.name, site),
            "site",
            f"'{site}' is a pipeline, which has no ground of its own, so this boundary does not lower its risk. Remove it.",
            f"'{site}' is een buisleiding, die geen eigen terrein heeft, dus deze grens verlaagt haar risico niet. Verwijder de grens.",
        )
    sections = situation.features[PIPELINES]
    whole = {item.site for item in sections} - {item.site for item in sections if not item.drawn_whole}
    ends = [end for site, own in by_site.items() if site not in whole for end in _loose_ends(own)]
    if ends:
        _warn_of_ends(ends, situation, findings)


def _loose_ends(scenarios: Sequence[Scenario]) -> Iterator[tuple[shapely.Point, Scenario]]:
    """Each with the scenario that ends there."""
    lines = [scenario.geometry for scenario in scenarios]
    ends, tree = (
        Counter(line.coords[i] for line in branches_of(lines) for i in (0, -1)),
        shapely.STRtree(lines),
    )
    for point in (shapely.Point(xy) for xy, count in ends.items() if count == 1):
        yield point, scenarios[int(tree.nearest(point))]


def _warn_of_ends(
    ends: Sequence[tuple[shapely.Point, Scenario]], situation: Situation, findings: Findings
) -> None:
    points, scenarios = zip(*ends, strict=True)
    meeting = shapely.STRtree(points).query(shapely.buffer(points, _WIDEST_GAP_M), "intersects")
    for one, other in ((scenarios[first], scenarios[second]) for first, second in meeting.T):
        if one.site < other.site:
            findings.warn(
                one.origin,
                "site",
                f"'{one.site}' and '{other.site}' meet end to end, but their risk is not added up. If they are one pipeline, give them one name.",
                f"'{one.site}' en '{other.site}' sluiten op elkaar aan, maar hun risico wordt niet opgeteld. Geef ze één naam als het één buisleiding is.",
            )
    if not situation.population:
        return
    reaches = [REACH_M_PER_MM * (item.pipeline_diameter_mm or item.hole_mm or 0.0) for item in scenarios]
    people = [item.geometry for item in situation.population]
    for index in sorted(set(shapely.STRtree(shapely.buffer(points, reaches)).query(people, "intersects")[1])):
        site, reach = scenarios[index].site, reaches[index]
        findings.warn(
            scenarios[index].origin,
            "geometry",
            f"People are within {reach:.0f} m of where '{site}' ends. If it goes on, their risk is too low and the fire area too short. Draw it that far beyond them, or set 'drawn_whole' to yes.",
            f"Er zijn mensen binnen {reach:.0f} m van waar '{site}' eindigt. Als de leiding doorloopt, is hun risico te laag en het brandaandachtsgebied te kort. Teken haar zo ver voorbij hen, of zet 'drawn_whole' op ja.",
        )
