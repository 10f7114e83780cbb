import math

import numpy as np
import pytest

from risicontour.engine.risk.group.fn_curve import FnCurve
from risicontour.tests.support.direct_sum import DirectSum
from risicontour.tests.support.studies import at, box, site_of, study_of

# The ball's radius is 29 m, and all within it die.
BLEVE = {**at(), "substance": "propane", "release": "bleve", "mass_kg": 1000, "frequency": 1e-5}
WEST_WIND = [{"period": p, "weather": "D5", "wind_from_deg": 270, "percent": 100} for p in ("day", "night")]


def test_day_and_night_make_the_steps_of_the_curve():
    site = site_of(scenarios=[BLEVE], population=[at(10, 5) | {"day": 100, "night": 15}])
    assert [site.curve.at(n) for n in (1, 15, 16, 100, 101)] == pytest.approx(
        [1e-5, 1e-5, 4.4e-6, 4.4e-6, 0], rel=1e-4
    )
    assert site.expected_deaths == pytest.approx(1e-5 * (0.44 * 100 + 0.56 * 15), rel=1e-4)
    assert site.curve.highest_ratio() == (pytest.approx(4.4e-6 * 100**2 / 1e-3, rel=1e-4), 100)


def test_each_building_gets_its_own_deaths():
    town = [
        at(5000) | {"day": 9, "night": 9},
        at(10) | {"day": 10, "night": 0},
        box(-20, -10, -5, 10) | {"day": 0, "night": 30},
    ]
    site = site_of(scenarios=[BLEVE], population=town)
    assert site.features.tolist() == [1, 2]
    assert site.feature_deaths == pytest.approx([4.4e-5, 1.68e-4], rel=1e-4)


def test_the_buildings_add_up_to_the_sites_deaths():
    hose = BLEVE | {"release": "line_rupture", "hole_mm": 80, "mass_kg": 2e4} | box(-20, -5, 20, 5)
    town = [box(30, 10, 60, 40) | {"day": 50, "night": 80}, at(-40, 30) | {"day": 20, "night": 5}]
    site = site_of(scenarios=[hose], population=town)
    assert site.feature_deaths.sum() == pytest.approx(site.expected_deaths, rel=1e-4)
    assert site.feature_deaths.min() > 0


def test_the_sites_own_people_are_left_out():
    site = site_of(
        scenarios=[BLEVE],
        sites=[box(-10, -10, 10, 10)],
        population=[box(0, -8, 20, 8) | {"day": 40, "night": 40}],
    )
    assert site.own_people == pytest.approx((20, 20))
    assert site.expected_deaths == pytest.approx(20e-5, rel=1e-4)


def test_below_35_kw_only_people_outdoors_die_and_clothes_protect_them():
    # Between the reach of 35 kW/m² and the end of the harm, the PR is the probit itself.
    fire = BLEVE | {"mass_kg": 26_700, "pressure_barg": 23.5}
    people = at(180.5, 0.5) | {"day": 1000, "night": 1000}
    outdoors, indoors = (
        site_of(
            {"cell_size_m": 1},
            scenarios=[fire],
            population=[people | {"indoors_day": inside, "indoors_night": inside}],
        )
        for inside in (0, 1)
    )
    grid = outdoors.raster.grid
    pr = outdoors.raster.values[int(people["y"]) - grid.row, int(people["x"]) - grid.column]
    assert 1e-6 < pr < 9e-6
    assert outdoors.expected_deaths == pytest.approx(0.14 * 1000 * pr, rel=0.08)
    assert indoors.expected_deaths < 1e-9


def test_a_cloud_is_ignited_by_the_people_in_it():
    # 12 people in a steady cloud for 10 minutes: 1 - 0.99^(12 × 10).
    vapour = {
        **at(),
        "substance": "propane",
        "release": "vapour",
        "rate_kg_s": 20,
        "duration_s": 600,
        "pool_area_m2": 400,
    }
    site = site_of(
        scenarios=[vapour | {"frequency": 1e-4, "p_ignition": 0}],
        population=[at(6) | {"day": 12, "night": 12}],
        wind_rose=WEST_WIND,
    )
    assert site.curve.at(12) == pytest.approx(1e-4 * (1 - 0.99**120), rel=0.01)


def test_an_ignition_source_ignites_what_people_would_not():
    vapour = {
        **at(),
        "substance": "propane",
        "release": "vapour",
        "rate_kg_s": 20,
        "duration_s": 600,
        "pool_area_m2": 400,
    }
    site = site_of(
        {"p_ignition_person": 0},
        scenarios=[vapour | {"frequency": 1e-4, "p_ignition": 0}],
        population=[at(6) | {"day": 12, "night": 12}],
        ignition_sources=[at(8) | {"probability": 0.4, "count": 0.1}],
        wind_rose=WEST_WIND,
    )
    assert site.curve.at(12) == pytest.approx(1e-4 * (1 - math.exp(10 * 0.1 * math.log(0.6))), rel=0.01)


def test_the_curves_points_keep_its_highest_ratio_and_its_end():
    counts = np.zeros(5001)
    counts[[3, 777, 5000]] = 1e-4, 1e-6, 1e-9
    points = dict(FnCurve.from_counts(counts).points())
    assert (points[3], points[4], points[777], points[5000]) == pytest.approx(
        (1.01001e-4, 1.001e-6, 1.001e-6, 1e-9)
    )
    assert len(points) < 600


def test_fewer_than_ten_deaths_have_no_ratio():
    assert FnCurve.from_counts(np.array([0, 0, 1e-3])).highest_ratio() == (0, None)


def test_weekend_people_meet_the_weekends_share_of_the_frequency():
    stadium = at(10) | {"day": 10, "night": 10, "weekend_day": 500, "weekend_night": 10}
    usual, chosen = (
        site_of(scenarios=[BLEVE | share], population=[stadium]) for share in ({}, {"weekend_fraction": 0.1})
    )
    assert usual.curve.at(500) == pytest.approx(1e-5 * 0.44 * 2 / 7, rel=1e-4)
    assert [chosen.curve.at(n) for n in (10, 500)] == pytest.approx([1e-5, 1e-5 * 0.44 * 0.1], rel=1e-4)


def test_a_building_at_the_tip_of_a_plume_from_a_small_polygon_is_not_counted_too_low():
    leak = {"substance": "ammonia", "release": "leak", "rate_kg_s": 60, "mass_kg": 50_000, "frequency": 1e-5}
    layers = {
        "scenarios": [leak | box(-40, -32, 24, 32)],
        "population": [box(-5, 115, 5, 125) | {"day": 500, "night": 500}],
    }
    deaths, frequency = DirectSum(
        study_of({"station": "Deelen"}, **layers), directions=180, spacing=4, people_spacing=1
    ).accidents()
    direct = FnCurve.from_counts(np.bincount(deaths.astype(int), frequency))
    assert site_of({"station": "Deelen"}, **layers).ratio == pytest.approx(direct.highest_ratio()[0], rel=0.1)
