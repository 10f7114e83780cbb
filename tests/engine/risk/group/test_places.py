"""The places that stand for a line or polygon, and the group risk that they give near its edge."""

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from risicontour.engine.risk.group.fn_curve import FnCurve
from risicontour.engine.risk.group.places import Sizes, Squares
from risicontour.tests.support.direct_sum import DirectSum
from risicontour.tests.support.studies import box, site_of, study_of, wkt

FIREBALL = {"substance": "propane", "release": "bleve", "mass_kg": 1000}
POOL_FIRE = {"substance": "pentane", "release": "instantaneous", "mass_kg": 5000, "p_ignition": 1}
ROSE = [
    {"period": period, "weather": "D5", "wind_from_deg": sector, "percent": 25}
    for period in ("day", "night")
    for sector in (0, 90, 180, 270)
]


@settings(max_examples=20)
@given(east=st.floats(-60, 160), north=st.floats(-60, 160), is_line=st.booleans())
def test_the_places_hold_the_source_once_and_lie_closest_near_people(east, north, is_line):
    area = shapely.Polygon([(0, 0), (130, 7), (90, 110)])
    source, person = area.exterior if is_line else area, np.array([east, north])
    squares = Squares(source)
    sizes = Sizes(widest=32, in_reach=8, usual=8, finest=2, clear=2)

    def gaps(xy, _=None):
        return np.hypot(*(xy - person).T)

    places = squares.near(sizes, 50, gaps)
    assert places.weight.sum() == pytest.approx(1)
    assert places.weight @ places.xy == pytest.approx(source.centroid.coords[0], abs=0.1)
    for size, own in squares.chosen(sizes, 50, gaps):
        least_gap = {32: 50, 16: 50, 8: 16, 4: 8, 2: 0}[size]
        assert (gaps(squares.places(size).xy[own]) >= least_gap).all()


def compared(release, source, building, part, share, *resolution):
    """Ours and the oracle's deaths and ratio. The oracle sums only the part of the source that reaches the building."""
    layers = {"population": [building | {"day": 200, "night": 200}], "wind_rose": ROSE}
    site = site_of({"cell_size_m": 25}, scenarios=[release | source | {"frequency": 1e-4}], **layers)
    study = study_of(scenarios=[release | part | {"frequency": 1e-4 * share}], **layers)
    deaths, frequency = DirectSum(study, *resolution).accidents()
    direct = FnCurve.from_counts(np.bincount((deaths + 1e-6).astype(int), frequency))
    return (site.expected_deaths, site.ratio), (deaths @ frequency, direct.highest_ratio()[0])


@pytest.mark.parametrize(("release", "side", "gap"), [(FIREBALL, 1000, 20), (POOL_FIRE, 400, 5)])
def test_a_small_fire_on_a_large_area_reaches_the_building_beside_it(release, side, gap):
    source, part = box(-side, -side / 2, 0, side / 2), box(-50, -60, 0, 70)
    ours, direct = compared(release, source, box(gap, 0, gap + 10, 10), part, 50 * 130 / side**2, 36, 2, 2)
    assert ours == pytest.approx(direct, rel=0.1)


def test_a_building_at_the_end_of_a_pipe_is_not_counted_too_low():
    leak = {"substance": "ammonia", "release": "leak", "rate_kg_s": 15, "mass_kg": 50_000}
    pipe = wkt("LINESTRING", (-40, 0), (0, 0))
    (deaths, ratio), direct = compared(leak, pipe, box(20, -5, 30, 5), pipe, 1, 360, 1, 1)
    assert deaths == pytest.approx(direct[0], rel=0.05)
    assert 0.95 < ratio / direct[1] < 1.25
