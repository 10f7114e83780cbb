import itertools
import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from risicontour.api import InputError, calculate
from risicontour.tests.support.direct_sum import distance_along
from risicontour.tests.support.studies import X, Y, at, box, pr, site_of, study_of, wkt

BLEVE = {"substance": "propane", "release": "bleve", "mass_kg": 1000, "frequency": 1e-5}
JET = {"substance": "propane", "release": "leak", "hole_mm": 20, "frequency": 1e-4}
WEST_WIND = [{"period": p, "weather": "D5", "wind_from_deg": 270, "percent": 100} for p in ("day", "night")]
EVEN_WIND = [
    {"period": period, "weather": "D5", "wind_from_deg": sector, "percent": 100 / 12}
    for period in ("day", "night")
    for sector in range(0, 360, 30)
]


def risk_at(site, east, north):
    grid = site.raster.grid
    return site.raster.values[
        int((Y + north) // grid.cell_m) - grid.row, int((X + east) // grid.cell_m) - grid.column
    ]


def total(site):
    return site.raster.values.sum(dtype=float) * site.raster.grid.cell_m**2


def test_within_a_fireball_the_risk_is_its_frequency():
    # 1,000 kg makes a ball with a radius of 29 m.
    assert risk_at(site_of(scenarios=[BLEVE | at()]), 20, 10) == pytest.approx(1e-5, rel=1e-4)


@settings(max_examples=5)
@given(factor=st.floats(1e-3, 1e3))
def test_risk_is_linear_in_frequency(factor):
    town = [{**box(10, 10, 40, 40), "day": 100, "night": 50}]
    base, scaled = (
        site_of(scenarios=[JET | at() | {"frequency": f}], population=town) for f in (1e-4, 1e-4 * factor)
    )
    np.testing.assert_allclose(
        scaled.raster.values, factor * base.raster.values, rtol=1e-3, atol=1e-10 * factor
    )
    assert scaled.curve.at(5) == pytest.approx(factor * base.curve.at(5), rel=1e-3)
    assert base.curve.at(5) > 0


def test_risk_adds_over_sources():
    first, second = JET | at(), BLEVE | wkt("LINESTRING", (20, 0), (60, 30))
    town = [{**box(10, 10, 40, 40), "day": 100, "night": 50}]
    a, b, both = (site_of(scenarios=rows, population=town) for rows in ([first], [second], [first, second]))
    for place in ((5, 5), (25, -10), (-15, 0)):
        assert risk_at(both, *place) == pytest.approx(risk_at(a, *place) + risk_at(b, *place), rel=1e-4)
    assert both.curve.at(10) == pytest.approx(a.curve.at(10) + b.curve.at(10), rel=1e-4)


@pytest.mark.parametrize(
    ("wind_from", "east", "north"), [(270, 25, 0), (0, 0, -25), (90, -25, 0), (180, 0, 25)]
)
def test_the_risk_lies_downwind(wind_from, east, north):
    site = site_of(
        scenarios=[JET | at()], wind_rose=[row | {"wind_from_deg": wind_from} for row in WEST_WIND]
    )
    assert risk_at(site, east, north) > 1e-5
    assert risk_at(site, -east, -north) < 1e-9


def test_an_even_wind_gives_circles_without_spokes():
    contour = site_of(scenarios=[JET | at()], wind_rose=EVEN_WIND).contours[1e-6]
    radii = [distance_along(contour, (X, Y), bearing) for bearing in np.radians(np.arange(0, 90, 3))]
    assert max(radii) - min(radii) < 0.02 * max(radii)


def test_day_fraction_chooses_the_wind_rose():
    rose = [WEST_WIND[0], WEST_WIND[1] | {"wind_from_deg": 90}]
    site = site_of(scenarios=[JET | at(0.5, 0.5) | {"day_fraction": 0.8}], wind_rose=rose)
    assert risk_at(site, 20, 0) / risk_at(site, -20, 0) == pytest.approx(4, rel=0.01)


@pytest.mark.parametrize(
    "shape", [wkt("LINESTRING", (0, 0), (170, 95), (100, 200)), box(0, 0, 90, 40), box(0, 0, 300, 0.2)]
)
def test_spreading_conserves_the_frequency(shape):
    assert total(site_of(scenarios=[JET | shape])) == pytest.approx(
        total(site_of(scenarios=[JET | at()])), rel=0.01
    )


def test_the_way_that_a_line_is_digitised_does_not_matter():
    surroundings = {
        "population": [{**box(60, 50, 90, 60), "day": 200, "night": 200}],
        "sites": [wkt("POLYGON", (-30, -24), (230, 80), (230, 104), (-30, 0)) | {"site": "yard"}],
    }
    jet = JET | {"site": "yard"}

    def line(*points, share=1.0):
        return jet | wkt("LINESTRING", *points) | {"frequency": jet["frequency"] * share}

    whole = site_of(scenarios=[line((0, 0), (200, 80))], **surroundings)
    for variant in (
        [line((200, 80), (0, 0))],
        [line(*((x, 0.4 * x) for x in (0, 1, 1.5, 77, 78, 190, 200)))],
        [line((0, 0), (50, 20), share=0.25), line((50, 20), (200, 80), share=0.75)],
    ):
        other = site_of(scenarios=variant, **surroundings)
        for place in ((100, 40), (60, 40), (150, 45), (210, 90)):
            assert risk_at(other, *place) == pytest.approx(risk_at(whole, *place), rel=0.02)
        assert other.curve.at(10) == pytest.approx(whole.curve.at(10), rel=0.02)
    assert whole.curve.at(10) > 0


def test_a_straight_line_shows_no_beads():
    site = site_of(
        {"cell_size_m": 5}, scenarios=[JET | wkt("LINESTRING", (0, 0), (800, 330)) | {"frequency": 1e-3}]
    )
    line, edge = (
        shapely.LineString([(X, Y), (X + 800, Y + 330)]),
        shapely.get_coordinates(site.contours[1e-6]),
    )
    left = (edge[:, 1] - Y > 330 / 800 * (edge[:, 0] - X)) & (np.abs(edge[:, 0] - X - 400) < 250)
    distance = shapely.distance(shapely.points(edge[left]), line)
    assert distance.max() - distance.min() < 1


class TestDelayedIgnition:
    CLOUD = JET | at() | {"p_ignition": 0}

    def test_a_cloud_that_stays_on_its_site_does_not_ignite(self):
        assert total(site_of(scenarios=[self.CLOUD], sites=[box(-500, -500, 500, 500)])) == 0

    def test_only_the_winds_that_take_it_off_the_site_count(self):
        site = site_of(scenarios=[self.CLOUD], sites=[box(-500, -500, 10, 500)], wind_rose=EVEN_WIND)
        free = site_of(scenarios=[self.CLOUD], wind_rose=EVEN_WIND)
        assert risk_at(site, 20, 0) == pytest.approx(risk_at(free, 20, 0), rel=0.01)
        assert risk_at(site, -20, 0) < 1e-10

    def test_a_source_on_the_site_ignites_it(self):
        flare = [at(12, 0) | {"probability": 1}]
        site = site_of(
            scenarios=[self.CLOUD],
            sites=[box(-500, -500, 500, 500)],
            ignition_sources=flare,
            wind_rose=WEST_WIND,
        )
        assert risk_at(site, 12, 0) > 1e-5


def test_contours_are_valid_nested_and_clear_of_the_rasters_edge():
    ring = wkt("LINESTRING", (0, 0), (300, 0), (300, 300), (0, 300), (0, 0))
    site = site_of(scenarios=[JET | ring | {"frequency": 1e-2}])
    levels = sorted(site.contours)
    assert levels == [1e-8, 1e-7, 1e-6, 1e-5]
    assert all(area.is_valid and len(area.geoms[0].interiors) == 1 for area in site.contours.values())
    assert all(site.contours[low].contains(site.contours[high]) for low, high in itertools.pairwise(levels))
    assert not site.raster.values[[0, -1]].any() and not site.raster.values[:, [0, -1]].any()


def test_attention_areas_follow_the_effects_whatever_the_frequency():
    rows = [
        BLEVE | at() | {"id": "ball", "frequency": 0},
        JET | at() | {"id": "jet", "p_ignition": 1, "frequency": 1e-12},
    ]
    areas = {area.kind: area for area in site_of(scenarios=rows).attention_areas}
    assert (areas["fire"].scenario, areas["explosion"].scenario) == ("jet", "ball")
    # PGS 19 table 6: 10 kW/m² at 45 m for a hole of 20 mm.
    assert areas["fire"].geometry.area == pytest.approx(math.pi * 45**2, rel=0.05)


def test_shares_of_the_pr_follow_the_frequencies():
    site = site_of(scenarios=[BLEVE | at(), BLEVE | at() | {"frequency": 3e-5}])
    assert [scenario.pr_share for scenario in site.scenarios] == pytest.approx([0.25, 0.75], rel=1e-3)


def test_too_many_cells_are_refused():
    with pytest.raises(InputError, match="cell_size_m"):
        calculate(study_of({"cell_size_m": 0.1}, scenarios=[BLEVE | at() | {"mass_kg": 1e5}]))


def test_a_narrow_contour_along_a_long_line_is_traced_on_fine_cells():
    line = BLEVE | wkt("LINESTRING", (0, 0), (1500, 900)) | {"frequency": 1e-3}
    rare_and_far = at() | {
        "substance": "chlorine",
        "release": "instantaneous",
        "mass_kg": 5e4,
        "frequency": 1e-12,
    }
    alone = site_of({"cell_size_m": 1}, scenarios=[line])
    together = site_of(scenarios=[line, rare_and_far])
    assert together.raster.grid.cell_m >= 16
    for level in (1e-5, 1e-6):
        assert len(together.contours[level].geoms) == 1
        assert together.contours[level].area == pytest.approx(alone.contours[level].area, rel=0.02)


def test_a_contour_along_a_long_route_is_as_wide_as_along_a_short_one():
    def width(length):
        line = BLEVE | wkt("LINESTRING", (0, 0), (0.8 * length, 0.6 * length))
        site = site_of(scenarios=[line | {"mass_kg": 5, "frequency": 1e-7 * length}])
        return site.contours[1e-7].area / length

    assert width(36_000) == pytest.approx(width(1000), rel=0.02)


def test_a_frequent_small_fire_does_not_drown_a_rare_large_one():
    line = BLEVE | wkt("LINESTRING", (0, 0), (40, 0))
    rare = line | {"frequency": 3e-8}
    alone, both = (site_of(scenarios=own) for own in ([rare], [rare, line | {"mass_kg": 1, "frequency": 1}]))
    assert both.contours[1e-8].area == pytest.approx(alone.contours[1e-8].area, rel=0.01)


def test_a_jet_fire_leaves_no_hole_in_the_risk_at_its_source():
    gas = {"substance": "methane", "pressure_barg": 60, "rate_kg_s": 300, "p_ignition": 1}
    site = site_of(scenarios=[JET | at() | gas], wind_rose=EVEN_WIND)
    outwards = np.array([risk_at(site, east, 0) for east in range(200)])
    assert (outwards <= 1.03 * np.minimum.accumulate(outwards)).all()
    assert not site.contours[1e-6].geoms[0].interiors


def test_a_cloud_that_seldom_ignites_counts_less_in_pr_only():
    leak = at() | {
        "substance": "propane",
        "release": "leak",
        "rate_kg_s": 20,
        "frequency": 1e-4,
        "p_ignition": 0,
    }
    people = [at(30) | {"day": 50, "night": 50}]
    always, seldom = (
        site_of(scenarios=[leak | {"p_cloud_ignition": p}], population=people) for p in (1, 0.2)
    )
    assert pr(seldom, (30, 0), (0, 50)) == pytest.approx(0.2 * pr(always, (30, 0), (0, 50)), rel=1e-3)
    assert seldom.curve.at(10) == pytest.approx(always.curve.at(10)) != 0
