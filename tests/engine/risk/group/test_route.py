import numpy as np
import pytest
import shapely

from risicontour.engine.base.problems import InputError
from risicontour.engine.risk.group.route import Route
from risicontour.tests.support.direct_sum import DirectSum
from risicontour.tests.support.studies import at, box, site_of, study_of, wkt

# The ball's radius is 29 m. People indoors die within the reach of 35 kW/m², and nowhere else.
BLEVE = {"substance": "propane", "release": "bleve", "mass_kg": 1000, "site": "A2", "route": True}
PER_METRE = 1e-8


def stretch(west, east, north=0, share=1.0):
    frequency = share * PER_METRE * abs(east - west)
    return BLEVE | wkt("LINESTRING", (west, north), (east, north)) | {"frequency": frequency}


def house(east, people):
    return at(east) | {"day": people, "night": people, "indoors_day": 1, "indoors_night": 1}


def test_the_worst_kilometre_may_straddle_two_whole_ones():
    site = site_of(scenarios=[stretch(0, 3000)], population=[house(800, 50), house(1300, 50)])
    *whole, worst = site.kilometres
    assert [km.start_m for km in whole] == [0, 1000, 2000]
    assert [km.worst for km in site.kilometres] == [False, False, False, True]
    assert worst.geometry.length == pytest.approx(1000)
    assert worst.curve.at(50) == pytest.approx(whole[0].curve.at(50) + whole[1].curve.at(50), rel=1e-3)
    assert whole[2].curve.at(1) == 0
    assert site.curve.at(50) == worst.curve.at(50)


def test_a_kilometre_is_held_against_the_transport_line():
    site = site_of(scenarios=[stretch(0, 1000)], population=[house(500, 50)])
    reach = site.attention_areas[0].distance_m
    assert site.kilometres[-1].ratio == pytest.approx(2 * reach * PER_METRE * 50**2 / 1e-2, rel=0.05)


@pytest.mark.parametrize(
    "lines",
    [
        [stretch(0, 1050), stretch(3000, 1050)],
        [stretch(0, 1050.2), stretch(1051.3, 3000)],
        [stretch(0, 3000, north=-2, share=0.5), stretch(3000, 0, north=2, share=0.5)],
    ],
    ids=["split", "gap", "two tracks"],
)
def test_the_way_that_a_route_is_drawn_does_not_change_its_worst_kilometre(lines):
    town = [house(800, 50), house(1300, 50)]
    plain, drawn = (site_of(scenarios=s, population=town) for s in ([stretch(0, 3000)], lines))
    assert drawn.kilometres[-1].ratio == pytest.approx(plain.kilometres[-1].ratio, rel=0.02)


def test_a_gap_is_warned_of():
    study = study_of(scenarios=[stretch(0, 1000), stretch(1030, 2000)])
    assert any("has 2 branches" in str(warning) for warning in study.warnings)


def test_a_route_shares_its_site_with_nothing_else():
    with pytest.raises(InputError, match="is a route"):
        study_of(scenarios=[stretch(0, 1000), BLEVE | at(5) | {"route": False, "frequency": 1e-6}])


def test_a_place_counts_for_the_steps_that_its_length_overlaps():
    route = Route([shapely.LineString([(0, 0), (100, 0)])])
    steps = route.steps_of(np.array([[26.0, 0], [98, 0]]), np.array([32.0, 16]))
    # From 10 to 42 m, and from 90 m to the line's end.
    assert steps.keys == [(0, 0), (0, 1), (0, 2), (0, 4)]
    assert pytest.approx(np.array([[10 / 32, 20 / 32, 2 / 32, 0], [0, 0, 0, 1]])) == steps.shares.T


@pytest.mark.parametrize(
    "release",
    [
        {"substance": "propane", "release": "instantaneous", "mass_kg": 20_000, "p_ignition": 0.1},
        {"substance": "ammonia", "release": "leak", "rate_kg_s": 60, "mass_kg": 50_000},
    ],
    ids=["wide cloud", "plume"],
)
def test_a_route_with_fewer_directions_agrees_with_direct_summation(release):
    rose = [{"period": p, "weather": "D5", "wind_from_deg": 210, "percent": 100} for p in ("day", "night")]
    town = [
        house(east, 80) | at(east, north) for east, north in ((90, 35), (160, 70), (210, 120), (120, -45))
    ]
    layers = {"scenarios": [stretch(0, 300) | release], "population": town, "wind_rose": rose}
    site = site_of(**layers)
    deaths, frequency = DirectSum(study_of(**layers), directions=180, spacing=6).accidents()
    assert site.expected_deaths == pytest.approx(deaths @ frequency, rel=0.03)
    for n in (0.1 * deaths.max(), 0.4 * deaths.max()):
        assert site.curve.at(round(n)) == pytest.approx(frequency[deaths >= round(n)].sum(), rel=0.08)


SOUTH_WIND = [{"period": p, "weather": "D5", "wind_from_deg": 180, "percent": 100} for p in ("day", "night")]


@pytest.mark.parametrize(
    ("release", "east", "north"),
    [
        *(({"substance": "ammonia", "release": "leak", "rate_kg_s": 60}, east, 12) for east in (8, 16, 24)),
        ({"substance": "pentane", "release": "instantaneous", "p_ignition": 0.13}, 3, 105),
    ],
)
def test_one_crowded_building_is_neither_missed_by_a_plume_nor_blurred_by_a_cloud(release, east, north):
    layers = {
        "scenarios": [stretch(-150, 150) | release | {"mass_kg": 23_000}],
        "population": [box(east - 5, north - 5, east + 5, north + 5) | {"day": 500, "night": 500}],
        "wind_rose": SOUTH_WIND,
    }
    site = site_of(**layers)
    deaths, frequency = DirectSum(
        study_of(**layers), directions=360, spacing=1.25, people_spacing=2
    ).accidents()
    n = round(0.9 * deaths.max())
    assert site.expected_deaths == pytest.approx(deaths @ frequency, rel=0.03)
    assert site.curve.at(n) == pytest.approx(frequency[deaths >= n].sum(), rel=0.05)
