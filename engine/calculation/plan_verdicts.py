"""The plan test of a study, in each of its situations."""

from collections.abc import Sequence

import numpy as np
import shapely

from ..base.bulk import geometries_of, in_bulk
from ..base.fields import Record
from ..base.problems import Findings, Origin
from ..inputs.surroundings import People
from ..planning.law.misplaced import misplaced
from ..planning.law.verdict_layers import PLAN_TEST, REGULATION_AREAS
from ..planning.law.verdicts import PlanTest, plan_test, tested_zones
from ..planning.law.zones import Zones
from .results import Results

# Of a larger population, only what lies this near a zone is listed.
MOST_TESTED, NEAR_M = 20_000, 50.0


@in_bulk()
def plan_tests(results: Results, findings: Findings) -> list[PlanTest]:
    """One for each situation, or none if nothing has a class."""
    if not any(people.vulnerability for people in results.people):
        return []
    if results.left_out:
        findings.warn(
            Origin(),
            "",
            "The plan test is not done, as it would approve what lies near a site that was left out.",
            "De plantoets is niet gedaan, want die zou goedkeuren wat bij een weggelaten locatie ligt.",
        )
        return []
    tests, today = (
        [],
        {id(people.origin) for people in results.study.population} if results.variants else set(),
    )
    for risk in results.situations:
        variant, population = risk.situation.variant, risk.situation.population
        existing = [people for people in population if not variant or id(people.origin) in today]
        planned = [people for people in population if id(people.origin) not in today] if variant else []
        # Without any source there is no zone to miss, and nothing to warn of.
        heard = findings if risk.situation.site_names else Findings()
        near, sources = _near(existing, risk.zones), [site.place for site in risk.sites]
        if not near:
            misplaced(existing, risk.zones, sources, findings)
        test = plan_test(near, planned, risk.zones, heard, variant, sources)
        if heard is not findings:
            misplaced([*near, *planned], risk.zones, sources, findings)
        tests.append(test)
    return tests


def _near(population: list[People], zones: Zones) -> list[People]:
    if len(population) <= MOST_TESTED:
        return population
    tested = [zone.geometry for zone in tested_zones(zones)]
    reach = shapely.buffer(shapely.convex_hull(np.array(tested, object)), NEAR_M)
    found = shapely.STRtree(geometries_of(population)).query(reach, "intersects")[1]
    return [population[index] for index in np.unique(found)]


def plan_test_records(tests: Sequence[PlanTest]) -> dict[str, Sequence[Record]]:
    """A variant lists what it plans, and those of today's buildings whose verdict it changes."""
    present, *variants = (list(test.records()[PLAN_TEST.name]) for test in tests)
    today = {id(item.people.origin): item.verdict for item in tests[0].assessments}
    for test, rows in zip(tests[1:], variants, strict=True):
        present += [
            row
            for item, row in zip(test.assessments, rows, strict=True)
            if item.planned or item.verdict != today.get(id(item.people.origin), "clear")
        ]
    return {
        PLAN_TEST.name: present,
        REGULATION_AREAS.name: [area for test in tests for area in test.regulation_areas],
    }
