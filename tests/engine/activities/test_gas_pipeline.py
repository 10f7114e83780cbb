"""Buried gas pipelines, from the drawn line to the results."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from risicontour.engine.activities.gas_pipeline import Pipeline
from risicontour.engine.activities.gas_pipeline.ruptures import ignition_chance
from risicontour.engine.base.problems import InputError
from risicontour.engine.calculation.calculate import calculate
from risicontour.engine.consequences.event_tree import EventTree
from risicontour.engine.output.files import write_results
from risicontour.engine.output.result_tables import result_records
from risicontour.engine.study.checks.pipeline_checks import REACH_M_PER_MM
from risicontour.engine.weather.wind_rose import Weather
from risicontour.tests.support.direct_sum import UNPROTECTED, lethality
from risicontour.tests.support.reports import render_report
from risicontour.tests.support.studies import at, box, fire_area, pr, site_of, study_of, wkt
from risicontour.tests.validation.cases.gas import GASUNIE

RATED = {"ruptures_per_km": 1e-4, "p_ignition": 0.5}
CROWD = {"id": "crowd", "day": 100, "night": 100} | at(1000, 10)


def line(west=0, east=2000, **fields):
    return {"diameter_mm": 300, "pressure_barg": 40} | wkt("LINESTRING", (west, 0), (east, 0)) | fields


def warned(**layers):
    return [str(warning) for warning in study_of(**layers).warnings]


def fire_distance(diameter_mm, pressure_barg):
    section = line(0, 50, diameter_mm=diameter_mm, pressure_barg=pressure_barg)
    return fire_area(site_of(gas_pipelines=[section])).distance_m


@pytest.mark.parametrize(
    ("diameter", "pressure", "covered"), [(50, 16, True), (49.9, 66, False), (914, 15.9, False)]
)
def test_the_bal_covers_a_pipeline_from_50_mm_and_1600_kpa(diameter, pressure, covered):
    assert Pipeline(diameter_mm=diameter, pressure_barg=pressure).is_in_annex is covered


@pytest.mark.parametrize(
    ("diameter", "pressure", "chance"),
    [
        (300, 40, 0.2048),  # 0.0555 + 0.0137 × 3.6 + 0.1
        (500, 40, 0.2700),  # as 18 inch: 0.0555 + 0.0137 × 8.361 + 0.1
        (750, 66, 0.5641),  # 0.0555 + 0.0137 × 37.125
        (1219, 66, 0.81),
    ],
)
def test_the_chance_of_ignition(diameter, pressure, chance):
    assert ignition_chance(diameter, pressure) == pytest.approx(chance, abs=1e-4)


@pytest.mark.parametrize(
    ("own", "early", "late"),
    [
        ({}, 3.072e-5, 1.024e-5),  # 2 km × 1e-4 × 0.2048, split 3 to 1
        ({"p_ignition": 0.5, "early_fraction": 0.4}, 4e-5, 6e-5),
        ({"p_ignition": 1, "early_fraction": 1}, 2e-4, 0),
    ],
)
def test_how_often_each_fire_burns(own, early, late):
    site = site_of(gas_pipelines=[line(ruptures_per_km=1e-4, **own)])
    fires = {"late": 0} | {
        item.scenario.id: item.scenario.frequency * item.p_direct for item in site.scenarios
    }
    assert fires == pytest.approx({"early": early, "late": late}, rel=1e-3)


@pytest.mark.parametrize(("inches", "barg", "to_one_percent", "to_all"), GASUNIE)
def test_the_early_fire_has_gasunies_distances(inches, barg, to_one_percent, to_all):
    study = study_of(gas_pipelines=[line(0, 50, diameter_mm=25.4 * inches, pressure_barg=barg)])
    tree = EventTree.of(study.scenarios[0], study.releases[0], Weather("D", 5), study.settings)
    x = np.arange(1.0, 2000.0)
    chance = lethality(tree.outcomes.early_fire, x, 0 * x)[UNPROTECTED]
    assert x[chance >= 0.01].max() == pytest.approx(to_one_percent, rel=0.25)
    assert x[chance == 1].max() == pytest.approx(to_all, rel=0.25)


@settings(max_examples=10, deadline=None, derandomize=True, database=None)
@given(st.floats(100, 1150), st.floats(16, 76))
def test_a_little_more_diameter_or_pressure_gives_a_little_more_fire(diameter, pressure):
    distance, chance = fire_distance(diameter, pressure), ignition_chance(diameter, pressure)
    assert distance < REACH_M_PER_MM * diameter
    for more in ((1.05 * diameter, pressure), (diameter, 1.05 * pressure)):
        assert distance <= fire_distance(*more) < 1.1 * distance
        assert chance <= ignition_chance(*more) < 1.11 * chance


def test_only_a_fire_area_is_drawn_whatever_the_length_and_the_frequency():
    short, rated = (site_of(gas_pipelines=[section]) for section in (line(0, 20), line(**RATED)))
    assert [area.kind for site in (short, rated) for area in site.attention_areas] == ["fire", "fire"]
    assert fire_area(short).distance_m == fire_area(rated).distance_m


def test_pr_and_group_risk_lie_between_what_gasunies_distances_allow():
    # 5e-5 fires for each km. At 12 inch all die within 70 m and hardly anyone beyond 140 m; a late fire is smaller.
    site = site_of(gas_pipelines=[line(**RATED)], population=[CROWD])
    for frequency in (pr(site, (1000, 0))[0], site.curve.at(10)):
        assert 0.75 * 5e-5 * 0.14 * 0.75 < frequency < 5e-5 * 0.28
    assert site.ratio == pytest.approx(site.curve.at(100) * 100**2 / 1e-2, rel=0.05)


def test_a_site_boundary_lowers_nothing():
    layers = {"gas_pipelines": [line(site="A", **RATED)], "population": [CROWD]}
    fence = [{"site": "A"} | box(-500, -500, 2500, 500)]
    free, fenced = site_of(**layers), site_of(**layers, sites=fence)
    assert fenced.expected_deaths == free.expected_deaths > 0
    assert fenced.contours == free.contours
    assert any("has no ground of its own" in warning for warning in warned(**layers, sites=fence))


def test_sections_with_one_name_are_one_pipeline():
    sections = [line(0, 600, site="N-1", **RATED), line(600, 2000, site="n-1", **RATED), line(5000, 6000)]
    cut, unnamed = calculate(study_of(gas_pipelines=sections, population=[CROWD])).sites
    whole = site_of(gas_pipelines=[line(**RATED)], population=[CROWD])
    assert (cut.name, unnamed.name) == ("N-1", "pipeline")
    assert cut.ratio == pytest.approx(whole.ratio, rel=0.01)


def test_without_a_frequency_no_result_shows_a_risk_of_zero(tmp_path):
    far = {"id": "far", "day": 5, "night": 5} | at(1000, 900)
    results = calculate(study_of(gas_pipelines=[line(0, 900), line(900, 2000)], population=[CROWD, far]))
    records, report = result_records(results), render_report(results)
    (summary,) = records["site_summary"]
    assert {summary.expected_deaths, summary.frequency_10, summary.highest_ratio, summary.greatest_n} == {
        None
    }
    assert "not calculated" in summary.note
    assert not records["route_kilometres"] and not records["fn_curve"]
    assert [people.expected_deaths for people in records["group_risk"]] == [None, 0]
    assert {share.expected_deaths for share in records["scenarios"]} == {None}
    assert ("not_calculated", "pipeline") in [(row.key, row.value) for row in records["run"]]
    assert report.count("as the pipeline has no rupture frequency") == 3
    assert "The PR is below" not in report and "Highest ratio" not in report
    assert sum("Ask the operator" in message for message in results.messages) == 1
    write_results(results, tmp_path)
    assert b"not calculated" in (tmp_path / "pr.tif").read_bytes()


def test_a_frequency_on_some_sections_gives_a_lower_bound_that_says_so():
    results = calculate(study_of(gas_pipelines=[line(**RATED), line(2000, 4000)], population=[CROWD]))
    records, alone = result_records(results), site_of(gas_pipelines=[line(**RATED)], population=[CROWD])
    (summary,) = records["site_summary"]
    assert summary.highest_ratio == pytest.approx(alone.ratio, rel=0.01)
    assert "may be too low" in summary.note
    assert [km.start_m for km in records["route_kilometres"] if not km.worst] == [0, 1000]
    assert render_report(results).count("those of the other sections") == 3


def test_a_plan_is_not_compared_on_an_unknown_risk():
    people = [CROWD, CROWD | {"id": "new", "variant": "plan"}]
    sections = [line(site="unknown"), line(site="known", **RATED)]
    records = result_records(calculate(study_of(gas_pipelines=sections, population=people)))
    assert [row.site for row in records["comparison"]] == ["known"]


def test_the_scenarios_alone_still_say_that_the_frequency_is_unknown():
    rupture = {
        "substance": "methane",
        "release": "long_pipeline",
        "pipeline_diameter_mm": 300,
        "route": "yes",
    }
    row = rupture | {"pressure_barg": 40, "frequency": 0} | wkt("LINESTRING", (0, 0), (2000, 0))
    (warning,) = warned(scenarios=[row])
    assert "field 'frequency'" in warning and "not calculated" in warning


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"diameter_mm": 12}, "'diameter_mm': 12 looks like inches.*305 mm"),
        ({"diameter_mm": 48}, "'diameter_mm': 48 looks like inches.*1219 mm"),
        ({"pressure_barg": 4000}, "'pressure_barg': 4000 looks like kPa.*40 barg"),
        ({"ruptures_per_km": 0}, "'ruptures_per_km'"),
        ({"p_ignition": 0}, "'p_ignition'"),
        ({"early_fraction": 0}, "'early_fraction'"),
        ({"east": 300, **RATED}, "'drawn_whole': Only 300 m"),
    ],
)
def test_bad_input_is_refused(fields, message):
    with pytest.raises(InputError, match=f"Layer 'gas_pipelines', feature '1', field {message}"):
        study_of(gas_pipelines=[line(**fields)])


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"diameter_mm": 40}, "not in inches"),
        ({"pressure_barg": 6.6}, "not in MPa"),
        ({"pressure_barg": 200}, "not in kPa"),
        ({"ruptures_per_km": 1e-8}, "not a metre"),
        ({"p_ignition": None}, "recalled formula"),
        ({"p_ignition": 0.05}, "under half of the default"),
    ],
)
def test_a_likely_slip_gets_a_warning(fields, message):
    (warning,) = warned(gas_pipelines=[line(**RATED | fields)])
    assert message in warning


def test_an_end_near_people_gets_a_warning_unless_the_pipeline_ends_there():
    (warning,) = warned(gas_pipelines=[line(0, 1100, **RATED)], population=[CROWD])
    assert "People are within 300 m of where 'pipeline' ends" in warning
    assert not warned(gas_pipelines=[line(900, 1100, drawn_whole="yes", **RATED)], population=[CROWD])
    assert not warned(gas_pipelines=[line(0, 1000, **RATED), line(1001, 2000, **RATED)], population=[CROWD])


def test_two_names_for_one_pipeline_get_a_warning():
    (warning,) = warned(gas_pipelines=[line(site="A", **RATED), line(2000, 4000, site="B", **RATED)])
    assert "'A' and 'B' meet end to end" in warning
