"""Hand calculations from Module II chapter 10."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from risicontour.api import InputError
from risicontour.engine.calculation.calculate import calculate
from risicontour.tests.support.reports import render_report
from risicontour.tests.support.studies import at, box, site_of, study_of, wkt
from risicontour.tests.validation.harness import table

INCOMING = {"side": "incoming", "diameter_mm": 600, "pressure_barg": 66, "temperature_c": 10}
OUTGOING = {"side": "outgoing", "diameter_mm": 400, "pressure_barg": 60, "temperature_c": 15}
GAS = {"id": "a", "diameter_mm": 200, "pressure_barg": 60}
PIPE = GAS | wkt("LINESTRING", (0, 0), (100, 0)) | {"kind": "transport"}
POINT = GAS | at()
VALVES = {"valve_closing_s": 10, "valve_failure": 0.01, "upstream_m3": 10, "downstream_m3": 5}
RATES = {"early_kg_s": 300, "late_kg_s": 40}
WELL = at() | {
    "id": "w", "tubing_mm": 100, "casing_mm": 200, "depth_m": 3000, "temperature_c": 90, "fbhp_barg": 150,
    "production_kg_s": 8, "backflow_kg_s": 20, "injection_barg": 200, "cithp_barg": 170, "tbop_kg_s": 45, "cbop_kg_s": 110,
}  # fmt: skip
OIL = {"gas_oil_ratio": 10, "mixture": "stabilised_2", "blowout_kg_s": 30}


def plant(**layers):
    return study_of(**{"gas_connections": [INCOMING, OUTGOING]} | layers)


def by_id(**layers):
    return {scenario.id: scenario for scenario in plant(**layers).scenarios}


def pipe(connections=(INCOMING, OUTGOING), **changes):
    return by_id(gas_pipes=[PIPE | changes], gas_connections=connections)


def well(**changes):
    return {scenario.id: scenario for scenario in study_of(gas_wells=[WELL | changes]).scenarios}


def frequencies(found, *ids):
    return [found[name].frequency if name in found else 0 for name in ids]


def near(*values):
    return pytest.approx(values, rel=1e-3, abs=0)


def warned(study):
    return {warning.field for warning in study.warnings}


def pipeline(scenario):
    return (
        scenario.pipeline_diameter_mm,
        scenario.pressure_barg,
        scenario.temperature_c,
        scenario.pipeline_length_m,
        scenario.inflow_kg_s,
    )


@pytest.mark.parametrize(
    ("changes", "substance", "jet_fires"),
    [
        ({}, "methane", True),
        ({"pressure_barg": 16}, "methane", True),
        ({"pressure_barg": 15.9}, "methane", False),
        ({"mixture": "stabilised_2"}, "n-hexane", False),
        ({"mixture": "stabilised_3"}, "n-nonane", False),
        ({"mixture": "unstabilised", "substance": "propane"} | RATES, "propane", True),
        ({"mixture": "pure", "substance": "hydrogen"}, "hydrogen", True),
        ({"toxic_vol_pct": 4.3, "toxicity_assessed": True}, "methane", True),
        ({"toxic_vol_pct": 4.4, "toxicity_assessed": True}, "methane", False),
    ],
)
def test_the_class_sets_the_substance_and_the_event_tree(changes, substance, jet_fires):
    found = pipe(kind="process", **changes).values()
    assert {(s.substance, s.jet_ignition is not None) for s in found} == {(substance, jet_fires)}


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"toxic_vol_pct": 26}, "toxicity_assessed"),
        ({"kind": "process", "mixture": "stabilised_2", "toxic_vol_pct": 4.3}, "toxicity_assessed"),
        ({"gas_oil_ratio": 12_000}, "mixture"),
        ({"mixture": "stabilised_1"}, "substance"),
        ({"substance": "propane"}, "substance"),
        ({"left_out_as": "fuel_gas", "pressure_barg": 10}, "left_out_as"),
        ({"diameter_mm": 40}, "kind"),
        ({"mixture": "stabilised_2"}, "kind"),
        (wkt("LINESTRING", (0, 0), (24, 0)), "kind"),
        ({"stream": "other"}, "stream"),
        ({"pressure_barg": 100}, "early_kg_s"),
        (VALVES | {"valve_closing_s": 5}, "early_kg_s late_kg_s"),
        ({"kind": "process", "mixture": "unstabilised", "substance": "propane"}, "gas_oil_ratio"),
        ({"early_kg_s": 10}, "late_kg_s"),
        ({"valve_closing_s": 10, "upstream_m3": 5}, "valve_failure"),
        ({"valve_closing_s": 10, "valve_failure": 0.01}, "upstream_m3"),
        ({"blocked_fraction": 0.5}, "blocked_m3"),
        ({"pump_kg_s": 5}, "pump_kg_s"),
        ({"nominal_mm": 2000}, "nominal_mm"),
        (RATES | {"cover_m": 1, "downstream_early_kg_s": 50}, "downstream_early_kg_s"),
    ],
)
def test_what_the_chapter_does_not_allow_is_refused(changes, field):
    with pytest.raises(InputError) as error:
        pipe(**changes)
    assert [problem.field for problem in error.value.problems] == field.split()


def test_an_exempt_system_is_left_out_with_a_warning():
    study = plant(gas_pipes=[PIPE, PIPE | {"id": "b", "left_out_as": "fuel_gas", "pressure_barg": 8}])
    assert {scenario.id[0] for scenario in study.scenarios} == {"a"}
    assert "left_out_as" in warned(study)


def test_a_pump_gives_one_and_a_half_times_its_flow_and_does_not_feed_a_leak():
    found = pipe(kind="process", mixture="stabilised_2", pump_kg_s=10)
    assert (found["a L.1"].rate_kg_s, found["a L.2"].rate_kg_s) == (15, None)


@pytest.mark.parametrize(
    ("changes", "suffix", "expected"),
    [({}, " early", (3.3e-5, 5.2e-5, 9.4e-6)), (OIL, "", (7.4e-6, 8.7e-6, 1.8e-6))],
)
def test_a_well_fails_by_the_year_of_production_or_injection(changes, suffix, expected):
    found = well(injection_fraction=0.25, **changes)
    for code, share in ("P", 0.75), ("I", 0.25):
        ids = (f"w {code}.{i}{suffix}" for i in (1, 2, 3))
        assert frequencies(found, *ids) == near(*(share * value for value in expected))


@pytest.mark.parametrize(
    ("job", "gas", "oil"),
    [
        ("wireline", (0, 8.9e-6, 1.4e-5, 2.6e-6), (0, 5.0e-6, 7.8e-6, 1.4e-6)),
        ("coiled_tubing", (0, 1.9e-4, 1.1e-4, 3.3e-5), (0, 1.1e-4, 6.0e-5, 1.8e-5)),
        ("snubbing", (0, 4.2e-4, 2.6e-4, 7.6e-5), (0, 2.3e-4, 1.5e-4, 4.2e-5)),
        ("workover", (6.1e-5, 2.4e-4, 2.7e-4, 6.4e-5), (3.4e-5, 1.4e-4, 1.5e-4, 3.5e-5)),
    ],
)
def test_maintenance_counts_by_the_job(job, gas, oil):
    for changes, suffix, expected in ({}, " late", gas), (OIL, "", oil):
        found = well(**{job: 2}, **changes)
        assert frequencies(found, *(f"w M.{i}{suffix}" for i in (4, 1, 2, 3))) == near(
            *(2 * value for value in expected)
        )


def test_a_wells_holes_and_directions():
    found = well(workover=1)
    holes = [(found[f"w M.{i} early"].hole_mm, found[f"w M.{i} early"].direction) for i in (1, 2, 3, 4)]
    assert holes == [(100, "vertical"), (10, "vertical"), (10, "horizontal"), (200, "vertical")]


def test_backflow_needs_an_open_wing_valve_and_potentials_a_closed_one():
    found = well(workover=1, injection_fraction=0.5)
    blowouts = [found[f"w {code} early"] for code in ("P.1", "I.1", "M.1", "M.4")]
    assert [(*pipeline(s), s.backflow_kg_s, s.least_rate_kg_s) for s in blowouts] == [
        (100, 150, 90, 3000, 8, 20, None),
        (100, 200, 90, 3000, None, 20, None),
        (100, 170, 90, 3000, None, None, 45),
        (200, 170, 90, 3000, None, None, 110),
    ]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"production_fraction": 1, "injection_fraction": 0.5}, "production_fraction"),
        ({"gas_oil_ratio": 200}, "mixture"),
        (OIL | {"blowout_kg_s": None, "tbop_kg_s": None}, "tbop_kg_s"),
        ({"mixture": "unstabilised", "substance": "propane"}, "blowout_kg_s"),
        ({"wireline": 1, "tbop_kg_s": None}, "tbop_kg_s"),
        ({"workover": 1, "cbop_kg_s": None}, "cbop_kg_s"),
        ({"fbhp_barg": None}, "fbhp_barg"),
        ({"casing_mm": 90}, "casing_mm"),
    ],
)
def test_an_incomplete_well_is_refused(changes, field):
    with pytest.raises(InputError, match=field):
        well(**changes)


def test_the_report_lists_the_well_data():
    jobs = {"wireline": 1.75, "coiled_tubing": 0.35, "snubbing": 0.15, "workover": 0.45}
    data = {"tubing_mm": 113, "casing_mm": 217, "depth_m": 987, "fbhp_barg": 153, "production_kg_s": 8.25}
    data |= {"cithp_barg": 171, "tbop_kg_s": 45.5, "cbop_kg_s": 119, "injection_fraction": 0.25} | jobs
    report = render_report(calculate(study_of(gas_wells=[WELL | data])))
    assert [field for field, value in data.items() if f">{value}<" not in report] == []
    assert "production (75% of the year)" in report


@pytest.mark.parametrize(
    "changes", [{"casing_mm": None}, {"cbop_kg_s": None}, {"tbop_kg_s": 7}, {"blowout_kg_s": 7}]
)
def test_missing_or_too_low_well_data_are_warned_of(changes):
    assert warned(study_of(gas_wells=[WELL | changes])) - warned(study_of(gas_wells=[WELL])) == set(changes)


def test_a_well_without_backflow_or_maintenance_is_warned_of():
    assert {"backflow_kg_s", "wireline"} <= warned(study_of(gas_wells=[WELL | {"backflow_kg_s": None}]))


@pytest.mark.parametrize(
    ("kind", "diameter", "rupture", "leak", "hole"),
    [
        ("flexible", 74, 5e-4, 2.5e-3, 7.4),
        ("flexible", 75, 1.5e-4, 1e-3, 7.5),
        ("flexible", 150, 1.5e-4, 1e-3, 15),
        ("flexible", 175, 5e-5, 2.5e-4, 17.5),
        ("process", 200, 1e-5, 5e-5, 20),
        ("transport", 600, 5.6e-7, 2e-6, 50),
    ],
)
def test_a_hundred_metres_of_pipe(kind, diameter, rupture, leak, hole):
    found = pipe(kind=kind, diameter_mm=diameter)
    assert frequencies(found, "a L.1 up early", "a L.1 down late", "a L.2 early") == near(
        rupture, rupture, leak
    )
    assert found["a L.2 early"].hole_mm == pytest.approx(hole)


@pytest.mark.parametrize(("kind", "rupture"), [("process", 3e-5), ("flexible", 1.5e-4)])
def test_the_nominal_diameter_sets_the_class_and_the_leak(kind, rupture):
    six_inch = {"kind": kind, "diameter_mm": 154}
    found = pipe(**six_inch, nominal_mm=150)
    broken = found["a L.1 up early"]
    assert [broken.frequency, broken.hole_mm, found["a L.2 early"].hole_mm] == near(rupture, 154, 15)
    assert frequencies(pipe(**six_inch), "a L.1 up early") == near(rupture)


def test_only_a_transport_pipes_flanges_leak():
    flanges = [at(5) | {"id": "f", "part_of": "a", "count": 2, "diameter_mm": 100}]
    found = by_id(gas_pipes=[PIPE | {"flanges": 10}], gas_flanges=flanges)
    assert frequencies(found, "a L.3 early", "a L.3 f early") == near(9.3e-6, 1.86e-6)
    assert (found["a L.3 f early"].hole_mm, found["a L.3 f early"].geometry.geom_type) == (10, "Point")
    assert not any("L.3" in name for name in pipe(kind="process", flanges=10))
    with pytest.raises(InputError, match="part_of"):
        plant(gas_pipes=[PIPE | {"id": "b"}], gas_flanges=flanges)


def domino(north, count=61, receiver=None, screens=(), **source):
    """The number of flanges that add to the rupture frequency of 100 m of pipe."""
    vessel = (
        GAS | at(50, north) | {"id": "v", "kind": "filter", "volume_m3": 1, "flanges": count} | RATES | source
    )
    found = by_id(gas_pipes=[PIPE | (receiver or {}), *screens], gas_separators=[vessel])
    rupture = next(scenario for name, scenario in found.items() if name.startswith("a L.1"))
    return round((rupture.frequency - 5.6e-7) / 9.3e-10, 6)


@pytest.mark.parametrize(
    ("pressure", "diameter", "reach"),
    [(16, 100, 5), (60, 200, 25), (61, 201, 35), (140, 150, 30), (300, 900, 115)],
)
def test_a_flange_reaches_as_far_as_the_table_says(pressure, diameter, reach):
    source = {"pressure_barg": pressure, "diameter_mm": diameter}
    assert (domino(reach - 0.1, **source), domino(reach + 0.1, **source)) == (61, 0)


def test_every_distance_of_table_10_2():
    cells = table("module_ii_table_10_2")
    assert len(cells) == 45
    for cell in cells:
        source = {"pressure_barg": cell["pressure_barg"], "diameter_mm": 10 * cell["hole_mm"]}
        assert [domino(cell["distance_m"] + step, **source) for step in (-0.1, 0.1)] == [61, 0], cell


def near_a_well(north, drawn=(), **changes):
    """The flanges that threaten 100 m of pipe."""
    found = by_id(gas_pipes=[PIPE], gas_wells=[WELL | at(50, north) | changes], gas_flanges=drawn)
    return round((found["a L.1 up early"].frequency - 5.6e-7) / 9.3e-10, 6)


@pytest.mark.parametrize(
    ("changes", "reach"),
    [
        ({"cithp_barg": 140}, 20),
        ({"cithp_barg": None}, 25),
        ({"cithp_barg": 140, "injection_fraction": 0.5, "injection_barg": 250}, 30),
    ],
)
def test_a_wells_flanges_reach_by_its_highest_pressure(changes, reach):
    """Table 10.2 for a hole of 10 mm, in the rows of 140, 200 and 300 barg."""
    assert [near_a_well(reach + step, flanges=61, **changes) for step in (-0.1, 0.1)] == [61, 0]


def test_a_wells_flanges_can_be_drawn_and_add_no_leak():
    drawn = [at(50, 5) | {"id": "f", "part_of": "w", "count": 11}]
    assert near_a_well(60, drawn, flanges=50) == 11
    assert well(flanges=50).keys() == well().keys()


def test_a_pipe_overhead_screens_nothing():
    bridge = PIPE | {"id": "b", "height_m": 6} | wkt("LINESTRING", (0, 5), (100, 5))
    assert domino(10, screens=[bridge]) == 61


def test_domino_effects_need_more_than_six_flanges_in_ten_metres():
    assert (domino(10, count=60), domino(10, count=61)) == (0, 61)


def test_detection_design_and_soil_prevent_domino_effects():
    assert domino(10, receiver={"domino_prevented": True}) == domino(10, receiver={"cover_m": 1}) == 0


def test_a_pipe_in_between_screens_only_if_it_hides_all():
    def screen(west, east):
        return [PIPE | {"id": "b"} | wkt("LINESTRING", (west, 5), (east, 5))]

    assert (domino(10, screens=screen(0, 100)), domino(10, screens=screen(45, 55))) == (0, 61)


@pytest.mark.parametrize(
    ("kind", "at_once", "leak", "substance"),
    [
        ("knock_out", 5e-7, 1e-5, "n-butane"),
        ("knock_out_complex", 5e-6, 1e-4, "n-butane"),
        ("slug_fingers", 2e-6, 4e-5, "n-butane"),
        ("slug_vessel", 5e-7, 1e-5, "n-butane"),
        ("scrubber", 5e-6, 1e-4, "methane"),
        ("filter", 5e-7, 1e-5, "methane"),
    ],
)
def test_separators(kind, at_once, leak, substance):
    found = by_id(gas_separators=[POINT | {"kind": kind, "volume_m3": 3, "tubes": 4}])
    ids = "a S.1 up early", "a S.1 down early", "a S.2 late", "a S.3 late"
    assert frequencies(found, *ids) == near(at_once, at_once, at_once, leak)
    rupture, _, emptied, hole = (found[name] for name in ids)
    assert (rupture.release, rupture.hole_mm) == ("long_pipeline", 200)
    assert (emptied.release, emptied.volume_m3, emptied.duration_s) == ("fixed_duration", 3, 600)
    assert (hole.release, hole.substance, hole.hole_mm, hole.blows_down) == ("leak", substance, 10, False)


def test_a_vessel_at_low_pressure_fails_at_once():
    study = plant(gas_separators=[POINT | {"kind": "filter", "volume_m3": 3, "pressure_barg": 8}])
    assert [scenario.release for scenario in study.scenarios] == ["instantaneous", "fixed_duration", "leak"]
    assert "mass_kg" in warned(study)


@pytest.mark.parametrize("kind", ["centrifugal", "filter_as_pipe"])
def test_a_separator_that_counts_as_a_pipe(kind):
    found = by_id(gas_separators=[POINT | {"kind": kind, "length_m": 5, "flanges": 2}])
    assert frequencies(found, "a S.1 up early", "a S.2 early", "a S.3 early") == near(2.8e-8, 1e-7, 1.86e-6)
    assert (found["a S.2 early"].substance, found["a S.2 early"].hole_mm) == ("methane", 20)


@pytest.mark.parametrize(("kind", "rupture"), [("displacement_pump", 4.8e-5), ("centrifugal_pump", 2.8e-5)])
def test_a_pump_only_breaks(kind, rupture):
    found = by_id(gas_machines=[POINT | {"kind": kind, "mixture": "stabilised_2"}])
    assert {name: scenario.frequency for name, scenario in found.items()} == {"a M.1": rupture}


@pytest.mark.parametrize(
    ("kind", "rupture"), [("displacement_compressor", 2.9e-4), ("centrifugal_compressor", 2.2e-4)]
)
def test_a_compressor_is_fed_from_upstream_only(kind, rupture):
    found = by_id(gas_machines=[POINT | {"kind": kind}])
    assert frequencies(found, "a M.1 up early", "a M.1 down early", "a M.2 early") == near(rupture, 0, 1.2e-3)
    assert (found["a M.1 up early"].hole_mm, found["a M.2 early"].hole_mm) == (200, 20)


def test_a_compressor_above_the_pressure_of_its_only_feed_is_custom_work():
    with pytest.raises(InputError, match="early_kg_s"):
        plant(
            gas_machines=[POINT | {"kind": "centrifugal_compressor"}],
            gas_connections=[INCOMING | {"pressure_barg": 20}, OUTGOING],
        )


def test_a_high_pressure_compressor_has_no_scenarios():
    machine = POINT | {"id": "c", "kind": "high_pressure_compressor"}
    assert not any(name.startswith("c") for name in by_id(gas_pipes=[PIPE], gas_machines=[machine]))
    with pytest.raises(InputError, match="centrifugal_compressor"):
        plant(gas_machines=[machine | {"pressure_barg": 16}])


def test_a_cooler_bank():
    found = by_id(gas_coolers=[POINT | {"diameter_mm": 20}])
    ten, one = found["a K.1 up early"], found["a K.2 down early"]
    assert [ten.frequency, ten.hole_mm, one.frequency, one.hole_mm] == near(1e-5, 63.25, 1e-3, 20)


def test_above_ground_each_side_has_its_own_jet():
    found = pipe(diameter_mm=500, height_m=3)
    up, down = found["a L.1 up early"], found["a L.1 down early"]
    assert (pipeline(up), pipeline(down)) == ((600, 66, 10, 32_000, None), (400, 60, 15, 32_000, None))
    assert [(s.hole_mm, s.direction, s.height_m) for s in (up, down)] == [
        (500, "horizontal", 3),
        (400, "horizontal", 3),
    ]


def test_a_short_pipeline_has_its_own_length_and_flow():
    short = {"length_m": 10_000, "flow_kg_s": 25}
    found = pipe([INCOMING | short, OUTGOING | short])
    assert (pipeline(found["a L.1 up late"])[3:], pipeline(found["a L.1 down late"])[3:]) == (
        (10_000, 25),
        (10_000, None),
    )
    assert pipeline(pipe([INCOMING | short | {"length_m": 10_001}, OUTGOING])["a L.1 up late"])[3:] == (
        32_000,
        None,
    )
    with pytest.raises(InputError, match="flow_kg_s"):
        pipe([INCOMING | {"length_m": 5000}, OUTGOING])


def test_below_ground_both_sides_feed_one_jet_from_a_crater():
    found = pipe([INCOMING, OUTGOING | {"length_m": 4000}], cover_m=0.4)
    jet = found["a L.1 both early"]
    assert (*pipeline(jet), jet.other_side_length_m, jet.direction) == (
        600,
        66,
        10,
        32_000,
        None,
        4000,
        "crater",
    )
    assert (len(found), found["a L.2 early"].direction) == (4, "vertical")
    assert pipe(cover_m=0.39)["a L.1 up early"].direction == "horizontal"


def test_the_crater_has_the_parts_soil_and_cover():
    jet = pipe(cover_m=1.8, soil="clay")["a L.1 both early"]
    assert (jet.soil, jet.cover_m) == ("clay", 1.8)


def test_several_pipelines_widen_the_deciding_one():
    narrow = INCOMING | {"diameter_mm": 450, "pressure_barg": 80, "temperature_c": 30}
    assert pipeline(pipe([narrow, INCOMING, OUTGOING])["a L.1 up early"]) == (750, 66, 10, 32_000, None)
    short = [row | {"length_m": 8000, "flow_kg_s": 10} for row in (narrow, INCOMING)]
    assert pipeline(pipe([*short, OUTGOING])["a L.1 up early"])[3:] == (8000, 20)


@pytest.mark.parametrize(("length", "diameter"), [(None, 600), (9999, 600), (10_000, 300)])
def test_a_through_pipeline_decides_unless_its_branch_is_long(length, diameter):
    branch = INCOMING | {"branch_length_m": length, "branch_diameter_mm": 300}
    assert pipeline(pipe([branch, OUTGOING])["a L.1 up early"]) == (diameter, 66, 10, 32_000, None)


def test_wells_feed_their_site():
    wells = [WELL | {"tubing_mm": 120}, WELL | {"id": "x", "tubing_mm": 90, "depth_m": 2000}]
    found = by_id(gas_pipes=[PIPE], gas_wells=wells, gas_connections=[OUTGOING])
    # 0.64 x 3,000 m + 0.36 x 2,000 m
    assert list(pipeline(found["a L.1 up early"])) == near(150, 150, 90, 2640, 16)
    found = by_id(gas_pipes=[PIPE], gas_wells=[WELL | {"injection_fraction": 1}], gas_connections=[INCOMING])
    assert pipeline(found["a L.1 down early"]) == (100, 200, 90, 3000, None)


def test_separate_streams_do_not_feed_each_other():
    study = plant(gas_pipes=[PIPE], gas_connections=[INCOMING, OUTGOING, INCOMING | {"stream": "other"}])
    assert study.scenarios[0].pipeline_diameter_mm == 600
    assert "stream" in warned(study)


def test_isolation_splits_only_the_late_jet():
    found = pipe(**VALVES)
    ids = "a L.1 up early", "a L.1 up shut late", "a L.1 up open late"
    assert frequencies(found, *ids) == near(5.6e-7, 5.544e-7, 5.6e-9)
    assert [found[name].valve_closing_s for name in ids] == [None, 10, None]
    assert [found[f"a L.1 {side} shut late"].valve_distance_m for side in ("up", "down")] == near(
        35.37, 39.79
    )
    buried = pipe(cover_m=1, **VALVES)["a L.1 both shut late"]
    assert [buried.valve_distance_m, buried.other_valve_distance_m] == near(35.37, 17.68)


def test_a_short_feed_grows_to_hold_the_isolated_volume():
    pipes = [PIPE | VALVES | {"upstream_m3": 50}]
    found = by_id(gas_pipes=pipes, gas_wells=[WELL], gas_connections=[OUTGOING])
    shut, failed = found["a L.1 up shut late"], found["a L.1 up open late"]
    # 50 m³ over the 0.007854 m² of the tubing
    assert [shut.valve_distance_m, shut.pipeline_length_m, failed.pipeline_length_m] == near(6366, 6366, 3000)


def test_swapped_own_rates_are_warned_of():
    assert "late_kg_s" in warned(plant(gas_pipes=[PIPE | {"early_kg_s": 40, "late_kg_s": 300}]))
    assert "late_kg_s" not in warned(plant(gas_pipes=[PIPE | RATES]))


def test_a_secured_release_is_vertical_without_a_crater():
    assert {scenario.direction for scenario in pipe(vertical_secured=True).values()} == {"vertical"}


def test_a_high_jet_ignites_late_if_its_cloud_leaves_the_site_at_that_height():
    vessel = POINT | {"kind": "filter", "mass_kg": 100, "height_m": 10} | RATES
    assert ignition(15, gas_separators=[vessel])["a S.1 up late"] > 0.9


def test_quick_valves_take_own_rates_unless_they_fail():
    found = pipe(valve_closing_s=3, valve_failure=0.1, downstream_early_kg_s=100, **RATES)
    ids = "a L.1 up shut early", "a L.1 up shut late", "a L.1 down shut early", "a L.1 up open early"
    assert [found[name].rate_kg_s for name in ids] == [300, 40, 100, None]
    assert frequencies(found, *ids) == near(5.04e-7, 5.04e-7, 5.04e-7, 5.6e-8)


def test_a_blocked_in_part_has_one_jet_twice_as_often():
    found = pipe(blocked_fraction=0.25, blocked_m3=30)
    assert frequencies(found, "a L.1 blocked early", "a L.1 up early") == near(2.8e-7, 4.2e-7)
    blocked = found["a L.1 blocked late"]
    assert (blocked.release, blocked.blows_down, blocked.volume_m3) == ("leak", True, 30)
    with_friction = pipe(blocked_fraction=1, blocked_m3=30, blocked_line_m=12)["a L.1 blocked late"]
    assert (with_friction.release, with_friction.pipe_length_m) == ("line_rupture", 12)


def ignition(boundary_m, **layers):
    site = site_of(sites=[box(-boundary_m, -boundary_m, boundary_m, boundary_m)], **layers)
    return {risk.scenario.id: risk.p_direct for risk in site.scenarios}


@pytest.mark.parametrize(
    ("product", "expected"),
    [({}, (0.02, 0.04, 0.09)), ({"mixture": "unstabilised", "substance": "propane"}, (0.2, 0.5, 0.7))],
)
def test_direct_ignition_goes_with_the_rate(product, expected):
    wells = [WELL | product | {"id": str(rate), "blowout_kg_s": rate} for rate in (5, 50, 150)]
    found = ignition(300, gas_wells=wells)
    assert [found[f"{rate} P.1 early"] for rate in (5, 50, 150)] == near(*expected)


def test_an_unstabilised_mixture_never_ignites_as_natural_gas():
    found = pipe(kind="process", mixture="unstabilised", substance="methane", **RATES)
    assert {scenario.p_ignition for scenario in found.values()} == {0.7}


def test_a_vertical_jet_ignites_late_only_near_the_boundary():
    late = [ignition(metres, gas_wells=[WELL | {"blowout_kg_s": 50}])["w P.1 late"] for metres in (9, 11)]
    assert late == near(0.96, 0)


@settings(max_examples=40, deadline=None)
@given(
    diameter=st.floats(50, 1200),
    cover=st.sampled_from([0, 1]),
    blocked=st.floats(0, 1),
    failure=st.floats(1e-5, 1),
    closing=st.floats(1, 200),
)
def test_each_jet_keeps_the_whole_frequency_in_both_branches(diameter, cover, blocked, failure, closing):
    valves = VALVES | {"valve_failure": failure, "valve_closing_s": closing} | (RATES if closing <= 5 else {})
    found = pipe(diameter_mm=diameter, cover_m=cover, blocked_fraction=blocked, blocked_m3=10, **valves)
    for branch in "early", "late":
        total = sum(s.frequency for s in found.values() if "L.1" in s.id and s.jet_ignition == branch)
        assert math.isclose(total, 5.6e-7 * (1 if cover else 2))
