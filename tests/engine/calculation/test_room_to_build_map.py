from dataclasses import replace

import numpy as np
import pytest
import shapely
from shapely import affinity

from risicontour.engine.base.problems import InputError
from risicontour.engine.calculation.calculate import calculate
from risicontour.engine.inputs.surroundings import People
from risicontour.engine.study.examples import EXAMPLES
from risicontour.engine.study.study import load_study
from risicontour.tests.support.studies import X, Y, at, box, study_of, wkt

BLEVE = {"substance": "propane", "release": "bleve", "mass_kg": 20_000, "frequency": 1e-7} | at()
ROOM = {"room_to_build": "yes", "room_cell_m": 50}


def cell_at(room, east, north):
    return next(cell for cell in room if cell.geometry.contains(shapely.Point(X + east, Y + north)))


def ratios_when_filled(study, count):
    """Of a spread of cells, each filled with its number and calculated in full."""
    room = [cell for cell in calculate(study).room if cell.persons >= 20]
    plain = replace(study, variants=[], settings=replace(study.settings, room_to_build=False))
    for index in np.linspace(0, len(room) - 1, count).astype(int):
        cell = sorted(room, key=lambda cell: cell.persons)[index]
        added = People(geometry=cell.geometry, day=cell.persons, night=cell.persons)
        yield max(
            site.ratio for site in calculate(replace(plain, population=[*study.population, added])).sites
        )


def test_within_the_fireball_the_room_follows_from_the_line():
    # 1e-7 N² = 1e-3 at N = 100, and 30 are there already.
    room = calculate(
        study_of(ROOM, scenarios=[BLEVE], population=[{"day": 30, "night": 30} | at(-20, 0)])
    ).room
    cell = cell_at(room, 25, 25)
    assert 69 <= cell.persons <= 70
    assert cell.dwellings == cell.persons // 2.4
    assert not cell.within_pr


def test_where_the_line_is_crossed_already_the_room_is_a_slight_rise():
    # 1e-7 N² is 4e-3 at N = 200, and a tenth more at N = 209.8.
    room = calculate(
        study_of(ROOM, scenarios=[BLEVE], population=[{"day": 200, "night": 200} | at(-20, 0)])
    ).room
    cell = cell_at(room, 25, 25)
    assert (cell.persons, cell.limit) == (9, "rise")
    assert max(cell.persons for cell in room) > 100


def test_there_is_no_room_inside_a_governing_contour_only():
    own = [{"zone": "pr", "distance_m": 30} | at(), {"case": "pipeline", "site": "far"} | at(5000)]
    scenario = BLEVE | {"frequency": 2e-6, "annex_part": "A.1a"}
    room = calculate(study_of(ROOM, scenarios=[scenario], fixed_distances=own)).room
    inside, outside, strip = cell_at(room, 20, 20), cell_at(room, 25, 25), cell_at(room, 5003, 0)
    assert (inside.persons, inside.dwellings, inside.within_pr, inside.limit) == (0, 0, True, "law")
    assert (strip.persons, strip.within_pr, strip.limit) == (0, False, "law")
    # 2e-6 N² = 1e-3 at N = 22.4.
    assert (outside.persons, outside.within_pr) == (22, False)
    assert outside.geometry.intersection(inside.geometry).area < 1e-6


def test_the_tightest_site_decides_and_own_land_is_left_out():
    scenarios = [BLEVE | {"site": "A"}, BLEVE | {"site": "B", "frequency": 4e-7}]
    results = calculate(study_of(ROOM, scenarios=scenarios, sites=[{"site": "A"} | box(-10, -10, 10, 10)]))
    cell = cell_at(results.room, 25, 25)
    assert (cell.site, cell.geometry.area) == ("B", 2400)
    assert 49 <= cell.persons <= 50
    assert "that of empty land" in str(results.warnings[0])


def test_too_many_cells_are_refused_with_the_size_that_fits():
    huge = BLEVE | {"mass_kg": 2e6}
    with pytest.raises(InputError, match=r"room_cell_m.*Choose \d+ m or more"):
        calculate(study_of(ROOM | {"room_cell_m": 5}, scenarios=[huge]))


def test_filling_a_cell_near_the_station_brings_the_ratio_to_one():
    study = load_study(EXAMPLES / "plan_variants", ROOM | {"room_cell_m": 50})
    np.testing.assert_allclose(list(ratios_when_filled(study, 12)), 1, rtol=0.1)


@pytest.mark.parametrize("route", ["no", "yes"])
def test_filling_a_cell_along_a_line_brings_the_ratio_to_one(route):
    line = wkt("LINESTRING", (-600, 0), (600, 0)) | {"route": route}
    scenarios = [
        {"substance": "propane", "release": "instantaneous", "mass_kg": 10_000, "frequency": 2e-6} | line,
    ]
    people = [{"day": 40, "night": 80, "weekend_day": 60} | box(0, 40, 100, 90)]
    study = study_of(ROOM | {"room_cell_m": 100}, scenarios=scenarios, population=people)
    np.testing.assert_allclose(list(ratios_when_filled(study, 4)), 1, rtol=0.1)


@pytest.mark.parametrize(
    "release",
    [
        {"substance": "propane", "release": "bleve", "mass_kg": 1000, "frequency": 1e-5},
        {
            "substance": "pentane",
            "release": "instantaneous",
            "mass_kg": 5000,
            "p_ignition": 1,
            "frequency": 1e-5,
        },
    ],
)
def test_filling_a_cell_beside_a_large_area_of_small_fires_brings_the_ratio_to_one(release):
    area = {"wkt": affinity.rotate(shapely.box(X - 120, Y - 60, X, Y + 60), 30).wkt}
    study = study_of(ROOM | {"room_cell_m": 20, "cell_size_m": 4}, scenarios=[release | area], sites=[area])
    np.testing.assert_allclose(list(ratios_when_filled(study, 8)), 1, rtol=0.2)
