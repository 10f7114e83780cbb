from dataclasses import replace

from risicontour.engine.calculation.calculate import calculate
from risicontour.engine.output.report.headlines import headlines
from risicontour.tests.support.reports import parts_of
from risicontour.tests.support.studies import at, box, study_of

SOURCE = [{"site": "Works", "zone": "pr", "distance_m": 40, **at()}]


def test_each_variant_has_the_sentence_of_the_report():
    plans = [
        {"dwellings": 5, "variant": "near", **box(5, 5, 20, 20)},
        {"dwellings": 5, "variant": "far", **box(500, 5, 520, 20)},
    ]
    results = calculate(study_of(fixed_distances=SOURCE, plan_areas=plans))
    far, near = headlines(results)
    assert (near.variant, near.is_alarming) == ("near", True) and "does not meet" in near.sentence
    assert far.variant == "far" and "does not meet" not in far.sentence
    assert all(line.sentence in parts_of(results)[0] for line in (near, far))


def test_without_a_plan_or_buildings_it_gives_the_governing_zones():
    (line,) = headlines(calculate(study_of(fixed_distances=SOURCE)))
    assert line.sentence == "The governing zones are: PR contour 10⁻⁶ up to 40 m."
    assert line.reason.startswith("No plan test was done")


def test_with_a_site_left_out_there_is_no_verdict():
    (line,) = headlines(calculate(replace(study_of(fixed_distances=SOURCE), left_out={"Other": []})))
    assert line.is_alarming and "No final verdict" in line.sentence and "INCOMPLETE" in line.reason
