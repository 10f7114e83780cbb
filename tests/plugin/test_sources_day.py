from pathlib import Path

import pytest

from risicontour.engine.study.study import load_study
from risicontour.tests.support.window import run_in_qgis


def sources_day(folder):
    return run_in_qgis(Path(__file__).with_name("sources_day.py"), folder, "nl_NL", timeout_s=300)


def test_five_sources_and_a_plan_without_a_refused_calculation(tmp_path):
    seen = sources_day(tmp_path)

    assert seen["empty"] == ["Bevolking", "Instellingen", "Kentallen", "Locatiegrenzen", "Planvlakken"]
    assert {kind: own["layers"] for kind, own in seen["sources"].items()} == {
        "LPG-tankstation": ["LPG-tanks", "LPG-vulpunten"],
        "Opslag van verpakte": ["Opslagvoorzieningen"],
        "Ammoniakkoel": [
            "Ammoniakleidingen",
            "Herkomst van de gegevens",
            "Koelinstallaties",
            "Machinekamers",
            "Onderdelen van de koelinstallatie",
        ],
        "Spoorweg": ["Transportroutes"],
        "Propaantank": ["Propaantanks"],
    }
    assert all(own["in view"] for own in seen["sources"].values())
    # The law's distances: 40 m from 1,000 m³ of LPG, and 200 m of explosion area along the basisnet.
    for zone in (["LPG-tankstation", "pr", 40], ["Spoorweg", "explosion", 200], ["Propaantank", "pr", 10]):
        assert zone in seen["distances"]
    assert "PGS 19: 1 van de 1 afstanden" in seen["conclusion"]

    assert seen["on hold"] == ["Verder tekenen", "Stoppen"] and seen["resumed"] == "2/4 Tank"
    assert seen["unanswered"] == "Doorzet: Vul dit in." and seen["cancelled"] == 1

    assert "Maatregel toevoegen" in seen["hint"] and len(seen["ranked"]) > 8
    ratios, shown = seen["measure"]
    assert shown == "plan (coating)" and ratios[shown] == pytest.approx(seen["promised"], abs=1e-3)
    assert 0 < seen["own"]["eigen"] < ratios[shown] < ratios["plan"]
    assert seen["copied"][0]["plan B"] == ratios["plan"] and seen["copied"][1] == 2
    assert seen["removed"] == [["", "eigen", "plan", "plan (coating)"], 1]
    for situation in load_study(tmp_path / "bronnen.gpkg").situations:
        assert len(situation.features.by_layer["lpg_fill_points"]) == 1

    assert seen["moved"]["plan B"] < seen["moved"]["plan"] == ratios["plan"]
    assert seen["corrected"] == {"": 2800, "plan (coating)": 2800, "eigen": 700}
    assert seen["id locked"] == [True, False] and seen["height"] < 300
    assert seen["starts at"] == [155_000, 463_000] and "kruiste" in seen["crossing"]

    assert seen["layer"] == ["LPG-leidingen", True]
    title, missing = seen["guide"]
    assert title == "Handleiding voor planners" and missing and not any(missing)
