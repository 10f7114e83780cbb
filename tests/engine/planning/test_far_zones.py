"""Imported zones that lie far from what is tested."""

import pytest
import shapely

from risicontour.engine.base.problems import Findings, Origin
from risicontour.engine.inputs.surroundings import People
from risicontour.engine.planning.law.verdicts import plan_test
from risicontour.engine.planning.law.zones import Contour, Zones
from risicontour.tests.support.planning import warned

# In km of RD. The house stands at (182, 385).
NEAR = (183, 385)
COUNTRY = [(30, 380), (90, 435), (120, 490), (252, 607), (185, 330)]
PROVINCE = [NEAR, (160, 385), (135, 397), (112, 400), (80, 390)]


def outcome(**layers):
    zones = [
        Contour(
            geometry=shapely.Point(x * 1000, y * 1000).buffer(50),
            site=f"{name}{x}",
            level=1e-6,
            basis="imported",
            origin=Origin(name),
        )
        for name, places in layers.items()
        for x, y in places
    ]
    house = People(geometry=shapely.Point(182_000, 385_000), day=1, night=2, vulnerability="vulnerable")
    findings = Findings()
    return plan_test([house], [], Zones.of(zones), findings).assessments[0].verdict, warned(findings)


@pytest.mark.parametrize(
    "places",
    [
        [(182, 485)],
        [(182, 415)],
        [(182, 485), NEAR],
        [(x, y + 100) for x, y in PROVINCE],
        [*COUNTRY, (0, 0)],
        [*COUNTRY, (385, 182)],
    ],
)
def test_a_slipped_layer_or_row_leaves_nothing_clear(places):
    verdict, said = outcome(near=[NEAR], far=places)
    assert verdict == "zone_unknown"
    assert "nothing is clear" in said


@pytest.mark.parametrize(
    ("places", "named"),
    [
        (COUNTRY, "far252"),
        (PROVINCE, "far80"),
        ([*COUNTRY, NEAR, (60, 750)], "far60"),
        ([NEAR, (182, 420)], "far182"),
    ],
)
def test_a_spread_layer_stays_usable_and_what_lies_apart_is_named(places, named):
    verdict, said = outcome(near=[NEAR], far=places)
    assert verdict == "clear"
    assert named in said
