import math

import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from shapely.affinity import rotate

from risicontour.engine.base.problems import InputError
from risicontour.engine.calculation.calculate import calculate
from risicontour.engine.cli import main
from risicontour.engine.gis_files.vector_files import layer_names
from risicontour.engine.output.files import write_results
from risicontour.engine.planning.pgs19.distances import facade_distance, hole_mm, jet_distance, pool_distance
from risicontour.engine.study.examples import EXAMPLES
from risicontour.engine.study.study import load_study
from risicontour.tests.support.studies import X, Y, at, box, study_of, wkt

SITE = box(-100, -100, 100, 100)
TANK = {**box(-4, -1, 0, 1), "id": "T", "volume_m3": 5, "height_m": 2}
NEAR_EDGE = box(-100, -100, 3.5, 100)


def results_of(site=SITE, **layers):
    layers = {f"pgs19_{name}": rows for name, rows in {"tanks": [TANK], **layers}.items()}
    return calculate(study_of(sites=[site], **layers))


def rows(kind, subject="tank", **layers):
    pairs = results_of(**layers).check.pairs
    return [
        (p.rule, p.required_m, p.actual_m, p.verdict)
        for p in pairs
        if (p.subject_kind, p.object_kind) == (subject, kind)
    ]


def parts(*shapes):
    return {"wkt": shapely.MultiPolygon([shapely.from_wkt(shape["wkt"]) for shape in shapes]).wkt}


def two_tanks(a, b):
    return [{**box(-4, -1, 0, 1), **a}, {**box(6, -1, 10, 1), **b}]


@pytest.mark.parametrize(
    ("volume", "at_10", "at_35"),
    [
        (1, 5, 4),
        (1.1, 6, 5),
        (5, 6, 5),
        (13, 8, 6),
        (13.1, 11, 9),
        (100, 11, 9),
        (150, 14, 11),
        (151, 16, 13),
    ],
)
def test_tank_to_tank(volume, at_10, at_35):
    for strong, required in ((False, at_10), (True, at_35)):
        tank = {"volume_m3": volume, "withstands_35_kw_m2": strong}
        verdict = "pass" if required <= 6 else "fail"
        assert rows("tank", tanks=two_tanks(tank, tank)) == [("4.8.3", required, 6, verdict)]


@pytest.mark.parametrize(
    ("inch", "hole", "at_10", "at_35"),
    [
        (0.5, 2, 5, 4),
        (0.75, 2, 5, 4),
        (1.25, 3.25, 7.5, 5.75),  # three quarters of the way from 1 to 4/3 inch
        (2, 5, 11, 9),
        (3, 7.5, 16, 13),
        (4, 10, 24.08, 20.01),
        (5, 13, 30.52, 25.31),
        (6, 15, 34.73, 28.77),
        (7, 18, 40.93, 33.85),
        (8, 20, 45, 37.19),
    ],
)
def test_the_real_connection_sets_the_hole_and_the_distance(inch, hole, at_10, at_35):
    for strong, required in ((False, at_10), (True, at_35)):
        hit = {"volume_m3": 1, "withstands_35_kw_m2": strong}
        source = hit | {"volume_m3": 8, "connection_inch": inch}
        pair = results_of(tanks=two_tanks(hit, source)).check.pairs[0]
        assert (pair.rule, pair.required_m) == ("4.8.3", required)
        assert f"from {hole:g} mm" in pair.reason.en


@settings(max_examples=50, deadline=None, derandomize=True)
@given(st.floats(0.75, 7.9), st.floats(0, 0.1), st.sampled_from([10, 35]))
def test_the_distance_grows_with_the_connection_without_a_jump(inch, more, level):
    assert 0 <= jet_distance(inch + more, level) - jet_distance(inch, level) <= 8.1 * more + 0.011
    assert hole_mm(inch) == pytest.approx(2.54 * inch, rel=0.06)


def test_the_own_jet_fire_follows_the_connection():
    tanks = two_tanks({"volume_m3": 5, "connection_inch": 4}, {"volume_m3": 5})
    assert results_of(tanks=tanks).check.pairs[0].model_m == pytest.approx(24.08, rel=0.1)  # table 6


def test_a_tanker_has_its_own_connection():
    stand = box(10, -2, 25, 2) | {"deliveries_per_year": 6}
    assert rows("stand", stands=[stand]) == [("4.8.11, 4.8.3", 11, 10, "fail")]
    assert rows("stand", stands=[stand | {"tanker_connection_inch": 3}])[0][1] == 16


def test_a_new_tank_with_a_large_connection_keeps_further_away():
    (area,) = results_of(new_tanks=[{"volume_m3": 5, "connection_inch": 3}]).check.areas
    assert area.geometry.distance(shapely.from_wkt(TANK["wkt"])) == pytest.approx(16, abs=0.1)


def test_an_unusually_small_connection_gets_a_warning():
    def warned(inch):
        tanks = [TANK | {"connection_inch": inch}]
        return any("smaller connection" in str(w) for w in study_of(sites=[SITE], pgs19_tanks=tanks).warnings)

    assert [warned(inch) for inch in (None, 0.75, 1.25)] == [False, True, False]


@pytest.mark.parametrize(("inch", "warned"), [(None, False), (0.5, True), (3, False)])
def test_an_unusually_small_connection_of_a_tanker_gets_a_warning(inch, warned):
    stand = box(10, -2, 25, 2) | {"deliveries_per_year": 6, "tanker_connection_inch": inch}
    study = study_of(sites=[SITE], pgs19_tanks=[TANK], pgs19_stands=[stand])
    assert any("tanker_connection_inch is the largest" in str(w) for w in study.warnings) == warned


def test_a_connection_in_millimetres_is_refused():
    with pytest.raises(InputError, match=r"pgs19_tanks.*connection_inch"):
        results_of(tanks=[TANK | {"connection_inch": 50}])


def test_the_criterion_is_that_of_the_tank_that_is_hit():
    large, small = {"volume_m3": 20, "withstands_35_kw_m2": True}, {"volume_m3": 1}
    assert rows("tank", tanks=two_tanks(large, small))[0][1] == 11
    assert rows("tank", tanks=two_tanks(small, large))[0][1] == 11


def test_the_exception_takes_two_small_tanks():
    small = {"volume_m3": 8, "small_tank_rule": True}
    assert rows("tank", tanks=two_tanks(small, small)) == [("4.8.4", 5, 6, "pass")]
    assert rows("tank", tanks=two_tanks(small, {"volume_m3": 8})) == [("4.8.3", 8, 6, "fail")]


def test_the_own_jet_fire_stands_beside_the_table():
    pair = results_of(tanks=two_tanks({"volume_m3": 5}, {"volume_m3": 5})).check.pairs[0]
    assert pair.model_m == pytest.approx(6.59, rel=0.1)  # table 6
    assert pair.verdict == "pass" and "own model" in str(pair.advice)


@pytest.mark.parametrize(
    ("store", "rule", "required"),
    [
        ({}, "4.8.1", 16.28),
        ({"liquid_class": "K2"}, "4.8.1", 16.28),
        ({"liquid_class": "K3"}, "4.8.2", 3),
        ({"liquid_class": "K4"}, "4.8.2", 3),
        ({"liquid_class": "K3", "above_flash_point": True}, "4.8.1", 16.28),
        ({"buried": True}, "4.8.2", 3),
    ],
)
def test_liquids_count_from_the_edge_of_the_bund(store, rule, required):
    assert rows("liquid_store", liquid_stores=[box(2, -10, 3, 10) | store]) == [(rule, required, 2, "fail")]


@pytest.mark.parametrize(("side", "required"), [(0.5, 7.54), (10, 23.82), (100, 24.21)])
def test_pools_at_the_ends_of_the_table(side, required):
    assert rows("liquid_store", liquid_stores=[box(0, 0, side, side)]) == [("4.8.1", required, 0, "fail")]


def test_between_rows_the_greater_reading_counts():
    assert pool_distance(math.sqrt(20 * 100)) == pytest.approx((16.28 + 23.82) / 2)
    assert pool_distance(350) == pytest.approx((26.02 + 19.18) / 2)


def test_facades():
    line = wkt("LINESTRING", (19.499, -10), (19.499, 10)) | {"height_m": 5}
    assert rows("facade", facades=[line]) == [("4.8.1", 19.5, 19.49, "fail")]
    # The diagonal of 12 × 16 m is 20 m.
    assert rows("facade", facades=[box(19.5, 0, 31.5, 16) | {"height_m": 5}]) == [
        ("4.8.1", 19.5, 19.5, "pass")
    ]
    assert facade_distance(10, 0.4, "hydrocarbon") == pytest.approx(5.6, abs=0.1)  # as 1 m high
    assert facade_distance(0.5, 1, "hydrocarbon") == facade_distance(50, 10, "standard", 35) == 3
    assert facade_distance(2000, 10, "hydrocarbon") == pytest.approx(70, abs=0.5)


def test_drains_and_open_fire():
    drains = [at(4), at(5) | {"intake_height_m": 1.4}, at(1) | {"intake_height_m": 1.5}]
    assert rows("drain", drains=drains) == [("4.8.7", 5, 4, "fail"), ("4.8.7", 5, 5, "pass")]
    assert rows("open_fire", open_fires=[at(4.9)]) == [("4.8.8", 5, 4.9, "fail")]


def test_vaporisers():
    yard = {"vaporisers": [at(9)], "open_fires": [at(23)], "drains": [at(9, 4)], "site": box(-50, -4, 50, 50)}
    assert rows("vaporiser", **yard) == [("4.8.9", 10, 9, "fail")]
    assert rows("open_fire", "vaporiser", **yard) == [("4.8.10", 15, 14, "fail")]
    assert (
        rows("drain", "vaporiser", **yard)
        == rows("boundary", "vaporiser", **yard)
        == [("4.8.9", 5, 4, "fail")]
    )


def test_delivery_frequency():
    def found(deliveries):
        stand = box(8, 0, 11, 12) | {"deliveries_per_year": deliveries}
        pairs = results_of(stands=[stand], drains=[at(15)], open_fires=[at(14)]).check.failures
        return {(p.rule, p.required_m) for p in pairs}

    assert found(5) == {("4.8.12", 5)}
    assert found(6) == {("4.8.11, 4.8.3", 11), ("4.8.11, 4.8.7", 5), ("4.8.11, 4.8.8", 5)}
    point = at(5) | {"kind": "fill_point", "deliveries_per_year": 6}
    assert rows("fill_point", stands=[point]) == [("4.8.11, 4.8.3", 6, 5, "fail")]


def test_the_boundary():
    def verdicts(*land):
        return {row[1::2] for row in rows("boundary", site=NEAR_EDGE, open_land=list(land))}

    assert verdicts() == {(5, "fail")}
    assert verdicts(box(3.5, -50, 20, 50)) == {(3, "pass"), (5, "pass")}
    assert verdicts(box(3.5, -50, 20, 3)) == {(3, "pass"), (5, "fail")}
    # Land that is on the site, or does not adjoin it, does not count.
    assert verdicts(box(1, -50, 3.5, 50)) == verdicts(box(4, -50, 20, 50)) == {(5, "fail")}
    assert rows("boundary", site=box(20, 20, 90, 90)) == [("4.8.5", 5, 0, "fail")]


def wall(*points, **changes):
    return wkt("LINESTRING", *points) | {"height_m": 2.5, "fire_resistance_min": 30, **changes}


@pytest.mark.parametrize(
    ("walls", "around", "verdict"),
    [
        # From the tank's corner (0, 1) past the wall's end, and straight on to x = 3.5.
        ([wall((1, -4), (1, 4))], math.hypot(1, 3) + 2.5, "pass"),
        ([wall((1, -4), (1, 3))], math.hypot(1, 2) + 2.5, "fail"),
        ([wall((3.5, -6), (3.5, 6))], math.hypot(3.5, 5), "pass"),
        ([wall((1, -9), (1, 3)), wall((1, 3), (-1, 3))], 2 + 4.5, "pass"),
        ([wall((1, -9), (1, 0.5)), wall((1, 0.6), (1, 9))], 3.5, "fail"),
    ],
)
def test_the_distance_around_a_fire_wall(walls, around, verdict):
    found = rows("boundary", site=NEAR_EDGE, fire_walls=walls)
    assert found[-1][1:] == (5, math.floor(around * 100) / 100, verdict)


@pytest.mark.parametrize("flaw", [{"height_m": 2.4}, {"fire_resistance_min": 29}])
def test_a_poor_wall_does_not_count(flaw):
    walls = [wall((1, -9), (1, 9), **flaw)]
    assert rows("boundary", site=NEAR_EDGE, fire_walls=walls) == [("4.8.5", 5, 3.5, "fail")]


def test_no_wall_allows_less_than_3_m():
    ring = wall((1, -3), (1, 3), (-6, 3), (-6, -3), (1, -3))
    found = rows("boundary", site=box(-100, -100, 2.9, 100), fire_walls=[ring])
    assert found == [("4.8.6", 3, 2.9, "fail"), ("4.8.6", 5, None, "pass")]


@pytest.mark.parametrize(
    ("layers", "message"),
    [
        ({"tanks": [at() | {"volume_m3": 5}]}, "radius_m"),
        ({"tanks": [TANK | {"height_m": 0.5}]}, "does not fit"),
        ({"tanks": [TANK | {"volume_m3": 13, "small_tank_rule": True}]}, "below 13"),
        ({"tanks": [], "drains": [at()]}, "nothing to check"),
        ({"stands": [at() | {"deliveries_per_year": 6}]}, "polygon"),
        ({"liquid_stores": [box(0, 0, 101, 100)]}, "10,000"),
        # Added up to 500 m² they would get 19.18 m, where the first alone needs 26.02 m.
        ({"liquid_stores": [parts(box(20, 0, 30, 20), box(50, 0, 65, 20))]}, "several parts"),
        ({"tanks": [TANK | parts(box(-4, -1, 0, 1), box(1, -1, 5, 1))]}, "several parts"),
        (
            {"stands": [parts(box(20, 0, 23, 12), box(24, 0, 27, 12)) | {"deliveries_per_year": 6}]},
            "several parts",
        ),
        (
            {"stands": [box(20, 0, 23, 12) | {"deliveries_per_year": 6, "height_m": 0.5}]},
            "tanker does not fit",
        ),
    ],
)
def test_bad_input(layers, message):
    with pytest.raises(InputError, match=message):
        results_of(**layers)


def test_a_store_without_a_pool_fire_may_have_any_size():
    store = box(2, 0, 103, 100) | {"liquid_class": "K3"}
    assert rows("liquid_store", liquid_stores=[store]) == [("4.8.2", 3, 2, "fail")]


def test_each_of_two_overlapping_sites_counts():
    sites = [SITE | {"site": "a"}, NEAR_EDGE | {"site": "b"}]
    failures = calculate(study_of(sites=sites, pgs19_tanks=[TANK])).check.failures
    assert [(pair.object, pair.actual_m) for pair in failures] == [("b", 3.5)]


CORNERS = [(-30, -30), (30, -30), (30, 30), (-30, 30), (-30, -30)]
LOW = {"height_m": 3, "fire": "standard"}
HALL = [wkt("LINESTRING", *CORNERS) | LOW]


@pytest.mark.parametrize("facades", [HALL, [wkt("LINESTRING", *CORNERS[i : i + 2]) | LOW for i in range(4)]])
def test_the_inside_of_a_building_is_not_allowed(facades):
    (area,) = results_of(facades=facades).check.areas
    assert not area.geometry.intersects(shapely.Point(X, Y))
    assert area.geometry.covers(shapely.Point(X + 60, Y))


@pytest.mark.parametrize(
    ("layers", "message"),
    [
        ({"tanks": [at() | {"volume_m3": 5, "radius_m": 0.6}]}, "upright"),
        ({"facades": HALL}, "enclose"),
        ({"stands": [box(20, 0, 23, 12) | {"deliveries_per_year": 5}]}, "not checked as a tank"),
        (
            {"stands": [at(x) | {"kind": "fill_point", "deliveries_per_year": 6} for x in (20, 21)]},
            "other fill points",
        ),
        ({"liquid_stores": [box(40, 0, 42, 5), box(42, 0, 44, 5)]}, "separate pools"),
        ({"liquid_stores": [box(20, 0, 60, 25)]}, "less soot"),
        ({"open_land": [box(100, 0, 150, 50)], "facades": [box(101, 5, 110, 15) | LOW]}, "building stands"),
    ],
)
def test_a_doubtful_pass_gets_a_warning(layers, message):
    assert any(message in str(warning) for warning in results_of(**layers).warnings)
    assert not any(message in str(warning) for warning in results_of().warnings)


def test_the_boundary_is_needed():
    with pytest.raises(InputError, match="boundary"):
        study_of(pgs19_tanks=[TANK])


def test_the_allowed_area_by_hand():
    (area,) = results_of(tanks=[], new_tanks=[{"volume_m3": 5}], drains=[at()]).check.areas
    assert area.area_m2 == pytest.approx(190**2 - math.pi * 25, abs=6)
    assert not results_of(site=box(-4.5, -4.5, 4.5, 4.5)).check.records()["pgs19_allowed_area"]


places = st.tuples(st.floats(-60, 60), st.floats(-60, 60))


@settings(max_examples=60, deadline=None)
@given(
    st.lists(places, min_size=8, max_size=8),
    st.sampled_from([0.5, 5, 12, 50, 200]),
    st.booleans(),
    st.booleans(),
    st.floats(0, 1),
    st.sampled_from([0.011, 0.5, 4]),
)
def test_a_tank_anywhere_in_the_allowed_area_passes(spots, volume, strong, small, along, inset):
    def plot(i, **values):
        x, y = spots[i]
        return box(x, y, x + 5, y + 4) | values

    size = {
        "id": "new",
        "volume_m3": volume,
        "withstands_35_kw_m2": strong,
        "small_tank_rule": small and volume < 13,
    }
    yard = {
        "site": wkt("POLYGON", (-60, -60), (60, -60), (60, 10), (15, 20), (0, 60), (-60, 60)),
        "open_land": [box(-30, -70, 30, -60)],
        "tanks": [plot(0, volume_m3=8, small_tank_rule=True)],
        "stands": [plot(1, deliveries_per_year=12)],
        "vaporisers": [plot(2)],
        "facades": [plot(3, height_m=4)],
        "liquid_stores": [plot(4), plot(5, liquid_class="K3")],
        "open_fires": [plot(6)],
        "drains": [at(*spots[7])],
    }
    (area,) = results_of(**yard, new_tanks=[size]).check.areas
    # The edge is where it would go wrong, so a small tank is put right against it.
    edge = area.geometry.buffer(-inset).boundary
    assume(edge and not edge.is_empty)
    tank = edge.interpolate(along, normalized=True).buffer(inset - 0.001)
    assume(area.geometry.covers(tank))
    yard["tanks"].append(size | {"wkt": shapely.to_wkt(tank, rounding_precision=-1)})
    pairs = [pair for pair in results_of(**yard).check.pairs if "new" in (pair.subject, pair.object)]
    assert len(pairs) == 10 and {pair.verdict for pair in pairs} == {"pass"}


def test_the_example_passes_and_fails_every_rule():
    pairs = calculate(load_study(EXAMPLES / "pgs19_yard")).check.pairs
    for verdict in ("pass", "fail"):
        own = [pair for pair in pairs if pair.verdict == verdict]
        assert {pair.rule.split(",")[0] for pair in own} == {f"4.8.{i}" for i in range(1, 13)}
    assert all(pair.advice for pair in pairs if pair.verdict == "fail")


def test_the_command_line_needs_no_scenario(tmp_path, capsys):
    (tmp_path / "pr.tif").write_text("of an earlier run")
    assert main(["run", str(EXAMPLES / "pgs19_yard"), "--out", str(tmp_path), "--set", "language=nl"]) == 0
    assert "2012" in capsys.readouterr().out
    assert {path.name for path in tmp_path.iterdir()} == {"results.gpkg", "report.html", "report.docx"}
    assert "site_summary" not in layer_names(tmp_path / "results.gpkg")
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert all(words in report for words in ("RIVM-studie van 2012", "19,5", "bijlage 4"))


def test_the_check_alone_gives_no_layer_of_contours(tmp_path):
    write_results(calculate(study_of(sites=[SITE], pgs19_tanks=[TANK])), tmp_path)
    assert "pr_contours" not in layer_names(tmp_path / "results.gpkg")


def test_a_study_can_hold_both_risk_and_the_check(tmp_path):
    leak = {"x": X, "y": Y, "frequency": 1e-5, "substance": "n-hexane", "release": "pool", "pool_area_m2": 20}
    write_results(calculate(study_of(scenarios=[leak], sites=[SITE], pgs19_tanks=[TANK])), tmp_path)
    assert {"pr_contours", "pgs19_pairs"} <= set(layer_names(tmp_path / "results.gpkg"))
    assert (tmp_path / "pr.tif").exists()


@settings(max_examples=40, deadline=None)
@given(st.floats(0, 360), st.sampled_from([1.0, 3.5]), st.floats(1.5, 6))
def test_the_way_around_a_wall_is_the_same_at_any_bearing(degrees, x, end):
    def turned(row):
        shape = rotate(shapely.from_wkt(row["wkt"]), degrees, origin=(X, Y))
        return row | {"wkt": shapely.to_wkt(shape, rounding_precision=-1)}

    walls = [turned(wall((x, -9), (x, end)))]
    found = rows("boundary", site=turned(NEAR_EDGE), tanks=[turned(TANK)], fire_walls=walls)
    assert found[-1][2] == pytest.approx(math.hypot(x, end - 1) + 3.5 - x - 0.005, abs=0.0051)
