import pytest

from risicontour.engine.base.problems import Findings, InputError
from risicontour.engine.base.progress import SILENT
from risicontour.engine.calculation.calculate import calculate
from risicontour.engine.calculation.measure_ranking import ranked_measures
from risicontour.engine.output.report.html_file import as_html
from risicontour.engine.output.report.page import report_of
from risicontour.engine.study.changes import Change, changed
from risicontour.engine.study.layers import LAYERS
from risicontour.engine.study.variant_edits import checked_name, derived, removed, variant_names
from risicontour.engine.study.variants import situations
from risicontour.tests.support.studies import at, box, study_of

FILL = at() | {"throughput_m3": 1400}
PLAN = box(60, -50, 160, 50) | {"dwellings": 300}
STATION = {"lpg_fill_points": [FILL], "lpg_tanks": [at(0, -10)], "plan_areas": [PLAN]}


@pytest.fixture(scope="module")
def gains():
    return ranked_measures(calculate(study_of(**STATION)), "plan", SILENT)


def test_the_greatest_gain_comes_first(gains):
    after = [gain.ratio_after for gain in gains]
    assert after == sorted(after) and after[0] < 1 < gains[0].ratio_before


@pytest.mark.parametrize(
    ("short", "by_hand"),
    [
        ("coating", {"lpg_fill_points": [FILL | {"tanker_coated": "yes"}]}),
        ("499 m³", {"lpg_fill_points": [FILL | {"throughput_m3": 499}]}),
        ("by day", {"lpg_fill_points": [FILL | {"day_fraction": 1}]}),
        ("50 m further", {"plan_areas": [PLAN | box(110, -50, 210, 50)]}),
        ("half size", {"plan_areas": [PLAN | {"dwellings": 150}]}),
    ],
)
def test_a_measure_gives_what_a_study_with_it_gives(gains, short, by_hand):
    (gain,) = [gain for gain in gains if gain.measure.short.en == short]
    (site,) = calculate(study_of(**STATION | by_hand)).variants[0].sites
    assert gain.ratio_after == pytest.approx(site.ratio, rel=1e-3)


def _ids(features):
    return {
        name: sorted((r.id, getattr(r, "tanker_coated", None)) for r in own)
        for name, own in features.by_layer.items()
    }


@pytest.mark.parametrize("base", ["", "a", "b"])
@pytest.mark.parametrize("own_copies", [True, False])
def test_a_derived_variant_equals_its_base_and_changes_no_other(base, own_copies):
    marks = ["", "present", "a", "a; b", "not a", "not present"]
    people = [at(100 + 10 * i) | {"day": 1, "night": 1, "variant": mark} for i, mark in enumerate(marks)]
    fills = [FILL | {"id": "f"}, FILL | {"id": "f", "tanker_coated": "yes", "variant": "b"}]
    given = study_of(**STATION | {"population": people, "lpg_fill_points": fills}).given
    before = situations(given, Findings())
    after = situations(changed(given, derived(given, base, "new", own_copies=own_copies)), Findings())
    assert {name: _ids(own) for name, own in after.items()} == {
        name: _ids(own) for name, own in (before | {"new": before[base]}).items()
    }


def test_a_measure_on_a_source_without_an_id_adds_no_second_source():
    given = study_of(**STATION).given
    layer = LAYERS["lpg_fill_points"]
    edit = Change("update", layer, {"tanker_coated": True}, of=given[layer][0])
    after = situations(changed(given, derived(given, "plan", "coated", [edit])), Findings())
    assert {name: [fill.tanker_coated for fill in own[layer]] for name, own in after.items()} == {
        "": [False],
        "plan": [False],
        "coated": [True],
    }
    assert len(after["coated"][LAYERS["plan_areas"]]) == 1


def test_removing_a_variant_deletes_only_what_is_its_own():
    people = [
        at(100) | {"id": mark, "day": 1, "night": 1, "variant": mark} for mark in ("A", "a; b", "niet a", "b")
    ]
    given = study_of(**STATION, population=people).given
    assert variant_names(given) == ["A", "b", "plan"]
    assert [(c.of.id, c.action, c.values.get("variant")) for c in removed(given, "a")] == [
        ("A", "delete", None),
        ("a; b", "update", "b"),
        ("niet a", "update", None),
    ]


@pytest.mark.parametrize("name", ["", "a; b", "niet hoog", "Huidig", "PLAN"])
def test_a_name_that_would_be_misread_is_refused(name):
    with pytest.raises(InputError):
        checked_name(name, ["plan"])


def test_the_report_names_the_measure():
    fills = [
        FILL | {"id": "f"},
        FILL | {"id": "f", "tanker_coated": "yes", "throughput_m3": 900, "variant": "plan"},
    ]
    page = as_html(report_of(calculate(study_of(**STATION | {"lpg_fill_points": fills}))))
    assert "Throughput 900 m³ instead of 1400 m³; Coated tanker yes instead of no." in page.replace(
        "1,400", "1400"
    )
