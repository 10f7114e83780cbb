"""What the report tells a planner, and above all what it must not let pass for approval."""

import re
from dataclasses import replace

import pytest
import shapely

from risicontour.api import calculate
from risicontour.engine.base.text import speaking
from risicontour.engine.output.report.markup import Heading, Picture
from risicontour.engine.output.report.overview_map import frame_of
from risicontour.engine.output.report.page import report_of
from risicontour.engine.output.report.subject import Subject
from risicontour.engine.output.report.wording import for_reader
from risicontour.engine.planning.population.account import guess_text
from risicontour.tests.support.reports import PLAN, PROVENANCE, parts_of, with_nothing_near
from risicontour.tests.support.studies import X, Y, at, box, study_of, wkt

OPEN, CLEAR = "No final verdict", "No governing zone restricts"
HOUSE = box(-30, 0, -20, 10) | {"id": "0221", "day": 1, "night": 2, "vulnerability": "vulnerable"}
BLEVE = at() | {
    "site": "Works",
    "substance": "propane",
    "release": "bleve",
    "frequency": 1e-7,
    "mass_kg": 20_000,
}


def zones(pr=10, fire=20, site="Depot"):
    return [at() | {"site": site, "zone": kind, "distance_m": m} for kind, m in (("pr", pr), ("fire", fire))]


def parts(settings=None, **layers):
    return parts_of(calculate(study_of(settings, **({"plan_areas": [PLAN]} | layers))))


@pytest.mark.parametrize(
    ("pr", "fire", "function", "expected"),
    [
        (10, 20, {}, CLEAR),
        (10, 120, {}, "lies in the fire attention area of Depot"),
        (10, 120, {"vulnerability": "very_vulnerable"}, "A regulation area is required"),
        (120, 130, {}, "The plan does not meet the rules"),
        (120, 130, {"vulnerability": "limited"}, "The standard value for the PR is exceeded"),
        (120, 20, {"tied_to": "Depot"}, "only through an exemption"),
    ],
)
def test_the_conclusion_follows_the_verdict(pr, fire, function, expected):
    conclusion, _, _ = parts(fixed_distances=zones(pr, fire), plan_areas=[PLAN | function])
    assert expected in conclusion and (CLEAR in conclusion) == (expected == CLEAR) and OPEN not in conclusion
    assert ("group risk was not calculated, or not in full, for Depot" in conclusion) == (fire > 100)


RAILWAY = wkt("LINESTRING", (-5000, -50), (5000, -50)) | {
    "route": "Line",
    "kind": "rail_fast",
    "basisnet": "yes",
}
GAP = {"subject": "gap", "name": "Pipelines", "note": "The register did not answer."}


@pytest.mark.parametrize(
    ("layers", "why"),
    [
        ({"transport_routes": [RAILWAY]}, "possibly lies in the PR contour of Line"),
        ({"population": [HOUSE | {"vulnerability": ""}], "fixed_distances": zones(25)}, "the verdict is open"),
        ({"plan_areas": [], "population": [HOUSE | {"vulnerability": ""}]}, "No plan test was done"),
        ({"plan_areas": []}, "No plan test was done"),
        ({"provenance": [*PROVENANCE, GAP]}, "Pipelines: The register did not answer."),
        ({"listed_sources": [at(50) | {"site": "Shed"}]}, "No zones are known of Shed, so"),
        ({"imported_contours": [box(0, 0, 9, 9) | {"site": "A", "zone": "pr", "level": 1e-5}]}, "missing for A"),
        ({"fixed_distances": [], "imported_contours": [box(0, 0, 9, 9) | {"site": "A", "zone": "fire"}]}, "no PR contours"),
    ],
)  # fmt: skip
def test_what_is_open_never_reads_as_approval(layers, why):
    conclusion, _, _ = parts(**({"fixed_distances": zones()} | layers))
    assert OPEN in conclusion and why in conclusion
    assert CLEAR not in conclusion and "no limit value" not in conclusion


def test_a_site_that_was_left_out_keeps_the_verdict_open():
    study = study_of(plan_areas=[PLAN], fixed_distances=zones())
    conclusion, _, _ = parts_of(calculate(replace(study, left_out={"Works": []})))
    assert all(words in conclusion for words in (OPEN, "INCOMPLETE", "Works", "No plan test"))


def test_each_variant_has_its_own_verdict():
    plans = [PLAN | {"variant": "near"}, PLAN | box(400, 0, 500, 80) | {"variant": "far"}]
    conclusion, _, _ = parts(plan_areas=plans, fixed_distances=zones(120))
    assert (
        "‘far’: no governing zone restricts" in conclusion and "‘near’: the plan does not meet" in conclusion
    )


def test_a_variant_that_moves_a_zone_answers_for_the_existing_buildings():
    wider = zones(25, site="New")[0] | {"variant": "plan"}
    conclusion, _, _ = parts(population=[HOUSE], fixed_distances=[*zones(), wider])
    assert "not met at existing buildings" in conclusion and CLEAR not in conclusion


@pytest.fixture(scope="module")
def station():
    guessed = (
        HOUSE | box(-70, 0, -60, 10) | {"derivation": guess_text("footprint_house"), "address": "Dijk 1"}
    )
    layers = {
        "lpg_fill_points": [at() | {"site": "Station", "throughput_m3": 1000}],
        "lpg_tanks": [at(-5) | {"site": "Station"}],
        "population": [guessed],
        "plan_areas": [PLAN],
    }
    return calculate(study_of({"language": "nl"}, **layers))


def test_the_conclusion_tells_what_the_calculation_adds(station):
    conclusion, body, _ = parts_of(station)
    after = f"{station.variants[0].sites[0].ratio:.2f}".rstrip("0").replace(".", ",")
    assert f"stijgt van < 0,01 naar {after} maal" in conclusion
    assert "reikt verder" not in conclusion and "zijn indicatief" in conclusion
    assert "Bij 1 van de 1 gebouwen" in conclusion and "uit het grondvlak" in conclusion
    assert "Dijk 1" in body and "0221" not in body


def test_warnings_reach_the_body_without_raw_names_or_instructions(station):
    _, body, annex = parts_of(station)
    assert "De tankauto telt als ongecoat" in body and "Vul ja of nee in" not in body
    assert re.findall(r"\w+_\w+", body) == [] and station.study.fingerprint not in body
    assert (
        "veld 'Gecoate tankauto'" in annex
        and "Vul ja of nee in" in annex
        and station.study.fingerprint in annex
    )
    assert body.count("Door de opsteller in te vullen") == 4


def test_the_annex_holds_only_what_was_used(station):
    annex = parts_of(station)[2]
    assert "wonen" in annex and "Fakkelbrand" in annex
    assert [word for word in ("kantoor", "Probits", "Lijwervel", "giftig", "K2") if word in annex] == []


def test_a_consequence_is_kept_where_an_instruction_is_dropped():
    message = "People are near. If it goes on, their risk is too low. Draw it, or set 'drawn_whole' to yes."
    with speaking("en"):
        assert for_reader(message) == "People are near. If it goes on, their risk is too low."
    with speaking("nl"):
        message = "Hij ligt ver weg. Dat verlaagt het risico; controleer dus alles, en vul nee in. Teken het."
        assert for_reader(message) == "Hij ligt ver weg. Dat verlaagt het risico."


def test_group_risk_without_todays_people_is_not_shown_as_a_rise_from_nothing():
    conclusion, body, _ = parts(scenarios=[BLEVE])
    assert "Only the plan's own people" in conclusion and "rises" not in conclusion
    assert "Works not calculated" in body


def test_sources_have_their_distance_and_the_map_stays_near_the_plan():
    line = wkt("LINESTRING", (-9000, -50), (9000, -50)) | {"site": "Pipe", "kind": "gas pipeline"}
    area = box(-9000, -200, 9000, 100) | {"site": "pipe", "zone": "fire"}
    far = box(3000, 0, 3050, 50) | {"site": "Far", "zone": "pr"}
    results = calculate(study_of(plan_areas=[PLAN], listed_sources=[line], imported_contours=[area, far]))
    assert "1 Pipe gas pipeline 50 yes 2 Far not known no" in parts_of(results)[1]
    frame = shapely.box(*frame_of(Subject(results)))
    assert frame.covers(shapely.box(X + 100, Y - 50, X + 200, Y + 80)) and frame.length < 4 * 500


def test_a_zone_whose_edge_is_off_the_map_is_named():
    _, body, _ = parts(imported_contours=[box(-3000, -3000, 3000, 3000) | {"site": "Works", "zone": "toxic"}])
    assert "The whole map lies in the toxic attention area of Works" in body


def test_a_plan_with_nothing_near_it_has_only_the_sections_that_apply():
    results = with_nothing_near()
    blocks = report_of(results).blocks
    chapters = [str(block.text) for block in blocks if isinstance(block, Heading) and block.level == 1]
    assert chapters == [
        "1. Conclusion", "2. The plan", "3. Sources", "4. Uncertainties", "5. Weighing and advice", "Annex: technical account",
    ]  # fmt: skip
    assert sum(isinstance(block, Picture) for block in blocks) == 1
    assert not any(isinstance(block, Heading) and block.new_page for block in blocks)
    conclusion, body, _ = parts_of(results)
    assert "No PR contour or attention area was found" in conclusion
    assert (
        "within 1500 m" in body and "https://rev.example/wfs 2026-12-01" in body and "ev_pr10_6" not in body
    )


@pytest.mark.parametrize("provenance", [[*PROVENANCE, GAP], []])
def test_finding_nothing_is_no_approval_unless_the_search_was_whole(provenance):
    conclusion, _, _ = parts_of(with_nothing_near(provenance=provenance))
    assert OPEN in conclusion and "was found" not in conclusion


def test_of_many_sources_those_that_reach_the_plan_are_listed():
    far = [at(1000 + 50 * i) | {"site": f"S{i}", "zone": "pr", "distance_m": 5} for i in range(300)]
    conclusion, body, _ = parts(
        fixed_distances=[*far, at(-900) | {"site": "Big", "zone": "toxic", "distance_m": 1100}]
    )
    assert "toxic attention area of Big" in conclusion
    assert "1 Big 1000 yes" in body and "The first 25 of 301" in body
