"""A tank or a building that is drawn for the risk counts for PGS 19 too."""

import pytest

from risicontour.engine.base.problems import Findings
from risicontour.engine.base.progress import Progress
from risicontour.engine.planning.pgs19.check import check
from risicontour.tests.support.studies import at, box, study_of, wkt

SITE = box(-100, -100, 100, 100)
DRAWN = {**box(-4, -1, 0, 1), "id": "T", "volume_m3": 5}
RISK_TANK = {**at(), "id": "R", "volume_m3": 5, "deliveries": 4}
HOUSE = {**box(0.95, -4, 10, 4), "id": "house", "day": 1, "night": 2}


def checked(**layers):
    study = study_of(**layers)
    result = check(study.yards, lambda rule: None, Findings(), Progress(None))
    pairs = {(p.subject, p.object): (p.actual_m, p.verdict) for p in result.pairs} if result else None
    return pairs, " ".join(map(str, study.warnings)), result


def test_a_building_of_the_population_fails_a_tank_beside_it():
    pairs, _, _ = checked(sites=[SITE], pgs19_tanks=[DRAWN], population=[HOUSE])
    assert pairs["T", "house"] == (0.95, "fail")


@pytest.mark.parametrize(
    ("layer", "values"),
    [
        ("fertiliser_stores", {"height_m": 5}),
        ("warehouses", {"height_m": 5, "fire_fighting": "gas", "nitrogen_percent": 5, "adr3_percent": 0}),
    ],
)
def test_so_does_a_store(layer, values):
    store = {**box(2, -10, 22, 10), "id": "store", **values}
    assert checked(sites=[SITE], pgs19_tanks=[DRAWN], **{layer: [store]})[0]["T", "store"] == (2, "fail")


def test_a_facade_stands_for_its_building_only_on_the_near_side():
    house = HOUSE | box(4, -4, 14, 4)
    near, far = (
        wkt("LINESTRING", (x, -4), (x, 4)) | {"id": "F", "height_m": 1, "width_m": 0.5} for x in (4, 14)
    )
    layers = {"sites": [SITE], "pgs19_tanks": [DRAWN], "population": [house]}
    assert ("T", "house") not in checked(**layers, pgs19_facades=[near])[0]
    assert checked(**layers, pgs19_facades=[far])[0]["T", "house"] == (4, "fail")


def test_the_tank_of_the_risk_is_checked():
    # 5 m³ as a cylinder of 4 diameters: 1.168 by 4.670 m, with a half diagonal of 2.407 m.
    pairs, _, result = checked(sites=[box(-50, -50, 7, 50)], propane_tanks=[RISK_TANK])
    assert pairs == {("R", "site"): (pytest.approx(7 - 2.407, abs=0.015), "fail")}
    assert [area.tank for area in result.areas] == ["R"]


def test_a_tank_that_is_drawn_twice_counts_once():
    pairs, _, _ = checked(sites=[SITE], pgs19_tanks=[DRAWN], propane_tanks=[RISK_TANK | at(-2, 0)])
    assert set(pairs) == {("T", "site")}


def test_the_boundary_of_another_site_is_not_the_tanks():
    other = box(200, 0, 300, 100) | {"site": "other"}
    pairs, warnings, result = checked(
        sites=[other], propane_tanks=[RISK_TANK | {"site": "own"}], population=[HOUSE]
    )
    assert set(pairs) == {("R", "house")}
    assert "has no boundary" in warnings and "boundary is not checked" in str(result.summary)


def test_a_stand_with_many_deliveries_counts_as_a_tank():
    stands = [at(12, 0) | {"id": "S"}]
    for deliveries, verdicts in ((5, []), (6, ["fail"])):
        tanks = [RISK_TANK | {"deliveries": deliveries}]
        pairs, _, _ = checked(sites=[SITE], propane_tanks=tanks, propane_stands=stands)
        assert [verdict for (_, name), (_, verdict) in pairs.items() if name == "S"] == verdicts


@pytest.mark.parametrize(
    ("layers", "words"),
    [
        ({}, "has no boundary"),
        ({"propane_tanks": [RISK_TANK | {"placement": "buried"}]}, "under earth"),
        ({"population": [HOUSE | box(-50, -50, 50, 50)]}, "too large to be one building"),
        ({"propane_tanks": [RISK_TANK | {"variant": "new"}]}, "Variant 'new' has another tank"),
        (
            {"plan_areas": [box(10, 0, 40, 30) | {"dwellings": 3}]},
            "Variant 'plan' has another tank, or builds",
        ),
        ({"gas_cylinders": [at(9) | {"substance": "propane", "count": 9, "mass_kg": 33}]}, "'gas_cylinders'"),
    ],
)
def test_what_is_not_checked_is_said(layers, words):
    pairs, warnings, _ = checked(**{"propane_tanks": [RISK_TANK], **layers})
    assert pairs is None and words in warnings
