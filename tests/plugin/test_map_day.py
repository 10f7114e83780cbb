from pathlib import Path

from risicontour.tests.support.window import run_in_qgis


def test_the_map_shows_one_situation_at_a_time(tmp_path):
    seen = run_in_qgis(Path(__file__).with_name("map_day.py"), tmp_path, "nl_NL", timeout_s=240)
    plan, today = seen["plan"], seen["today"]

    # Without a study, with variants, in an empty project, and in a study without variants.
    assert seen["visible"] == [False, True, False, False]
    assert seen["layers"][:2] == ["PR-contouren", "Aandachtsgebieden"] and len(seen["layers"]) == 7
    assert plan["group"] == "Resultaten (indicatief): plan"
    assert today["group"] == "Resultaten (indicatief): huidige situatie"
    assert seen["captions"] == ["Variant: plan", "Huidige situatie"]
    named = {"PR 10⁻⁶", "brandaandachtsgebied", "explosieaandachtsgebied", "vulpunt", "tank", "afleverzuil"}
    assert named <= set(plan["labels"]) & set(today["labels"])
    assert "woningen" in plan["labels"] and "woningen" not in today["labels"]
    assert min(today["edge"]) > 200 > min(plan["edge"])
    assert not seen["calculated"] and seen["filters"] == ["", ""]
    assert seen["signals"] == ["", "plan"]
    assert seen["kept"] == ["plan met maatregel"] * 2
    assert (seen["reopened"]["group"], seen["reopened"]["edge"]) == (plan["group"], plan["edge"])
