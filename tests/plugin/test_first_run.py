from pathlib import Path

from risicontour.tests.support.window import run_in_qgis


def test_the_zip_runs_the_example_in_an_empty_profile(tmp_path):
    outcome = run_in_qgis(Path(__file__).with_name("first_run.py"), tmp_path, locale="nl_NL")

    assert Path(outcome["plugin_file"]).is_relative_to(tmp_path)
    assert outcome["layers"]["PR-contouren"] == "categorizedSymbol"
    assert outcome["layers"]["PR per jaar (indicatief)"] == "singlebandpseudocolor"
    assert outcome["layers"]["Groepsrisico per gebouw"] == "graduatedSymbol"
    assert "Risicontour" in outcome["menu"]
    assert outcome["unloaded"] and outcome["unfolded"]
    assert outcome["lost"] == 1 and outcome["status"].startswith("Berekend")
    assert 0 < outcome["deaths"][1] < outcome["deaths"][0]
    assert outcome["scenarios"][0] == outcome["scenarios"][1]
    assert "Plaatsgebonden risico" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
