from pathlib import Path

import pytest

from risicontour.engine.study.study import load_study
from risicontour.tests.support.samples import sample
from risicontour.tests.support.window import run_in_qgis

# Open land on the east side of Doesburg.
STATION_AT = "206925 447470"


def planners_day(folder):
    buildings = str(sample("bag/doesburg_pand_2020.gpkg"))
    script = Path(__file__).with_name("planners_day.py")
    return run_in_qgis(script, folder, "nl_NL", BAG_BUILDINGS=buildings, STATION_AT=STATION_AT)


def test_from_an_empty_project_to_a_plan_map(tmp_path):
    seen, results = planners_day(tmp_path), tmp_path / "plan één" / "doesburg_results"

    assert "Er is geen studie geopend" in seen["no study"]
    assert "Niet berekend" in seen["no tank"][0] and "LPG-tanks" in seen["no tank"][1][0]
    # 1,906 buildings, less 58 that are demolished and 399 sheds.
    assert seen["population"][1] == 1449
    assert seen["calculated"].startswith("Berekend")
    assert "gewijzigd" in seen["outdated"]
    today, plan = (float(seen["ratios"][name].replace(",", ".")) for name in ("huidige situatie", "plan"))
    assert plan > today > 0
    assert seen["verdict"][0].startswith("1 gepland") and "5." in seen["verdict"][1]
    assert seen["why"][0] == pytest.approx(seen["raster"], rel=0.05) and seen["why"][1] > 5
    assert {f"QgsLayoutItem{kind}" for kind in ("Map", "Legend", "ScaleBar", "Picture")} <= set(
        seen["layout"]
    )
    assert "Voorschriftengebied" in seen["gml"]
    assert seen["cancelled"] == ["Geannuleerd. De kaart toont eerdere resultaten.", True]
    assert seen["room"] > 100 and seen["reopened"] >= 4
    assert "Spoorwegemplacement" in seen["models"]

    # The unsaved edits were what was calculated, and the command line reads the same study.
    study = load_study(tmp_path / "plan één" / "doesburg.gpkg")
    fingerprint = study.fingerprint
    assert study.given.by_layer["lpg_fill_points"][0].tanker_coated is True
    assert seen["fingerprints"] == [fingerprint, fingerprint]
    report = seen["report"]
    assert all(words in report for words in (fingerprint, "Conclusie", "Voor en na", "200 woningen"))

    # The map had its answer before the report was renewed.
    status, has_report = seen["report cancelled"]
    assert "Er is geen rapport" in status and "eerdere resultaten" not in status and not has_report

    # After a last edit, "Why?" had to calculate first. Nothing of the earlier run passes for the new one.
    assert seen["typed"] == [[450, 1000], "'1.000' is gelezen als 1000."]
    changed, why = seen["changed"]
    assert changed != fingerprint and why > 0
    assert fingerprint in seen["stamps"][0] and changed in seen["stamps"][1]
    assert changed in (results / "report.html").read_text(encoding="utf-8")
    assert [path.name for path in results.glob("plankaart*")] == ["plankaart.gml.outdated"]
