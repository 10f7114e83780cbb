from pathlib import Path

import pytest

from risicontour.tests.support.window import run_in_qgis

PARTS = (
    "lpg_station propane_storage warehouse ammonia_refrigeration transport_route fixed_distances scenarios"
)


def forms_day(folder, timeout_s=200):
    script = Path(__file__).with_name("forms_day.py")
    return run_in_qgis(script, folder, "nl_NL", timeout_s, PARTS=PARTS, ALGORITHM="risicontour:lpg_station")


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    return forms_day(tmp_path_factory.mktemp("forms"))


def has(names, word):
    return any(word in name for name in names)


def test_a_railway_has_no_road_tankers_and_a_road_no_wagons(seen):
    fields, tabs, can_save = seen["rail"]
    assert "Wagens A" in fields and not has(fields, "Tankauto") and "PR-plafond" not in fields
    assert tabs == ["Basis", "Frequenties", "Tijden"]
    assert not can_save and seen["rail with wagons"]
    assert "Tankauto's GF3" in seen["road"] and not has(seen["road"], "Wagens")
    fields, can_save = seen["basisnet"]
    assert "PR-plafond" in fields and can_save


def test_a_value_is_neither_hidden_nor_lost(seen):
    assert "Wagens A" in seen["road with wagons"]
    assert "Wagens A" in seen["odd kind"] and "Tankauto's GF3" in seen["odd kind"]
    assert seen["route"] == [["Rail fast"], ["Betuweroute"]]
    assert seen["stand"] == [["tank 2"], ["yes"]]


def test_help_stands_under_the_label(seen):
    assert "brandbaar gas" in seen["help"]


def test_a_form_follows_the_kind(seen):
    fields, can_save = seen["separator"]
    assert "Werktemperatuur" in fields and "Debiet" not in fields and not can_save
    assert {"Debiet", "Afscheidervat"} <= set(seen["pump"])
    assert "Vloeroppervlakte" in seen["office"] and "Aantal woningen" not in seen["office"]
    fields, tabs = seen["leak"]
    assert "Gatdiameter" in fields and "Transportleiding" not in tabs
    assert "Afstand" in seen["own distance"] and "Werktemperatuur" not in seen["own distance"]
    assert "Afstand" not in seen["ammonia case"][0] and "Werktemperatuur" in seen["ammonia case"][0]
    fields, tabs = seen["lpg"]
    assert "Gecoate tankauto" in fields
    assert tabs == ["Basis", "Tankauto", "Slang en pomp", "Ontsteking", "Omgeving"]


def test_references_offer_what_the_study_has(seen):
    assert seen["plants"] == ["installatie 1", "installatie 2"] and seen["no rooms"] == []
    assert seen["separators"] == ["onderdeel 1"]  # and not the pump
    assert seen["parts"] == [["onderdeel 1", "onderdeel 2"], ["NULL", "installatie 2"], ["NULL", "kelder"]]
    assert seen["sites"] == ["Boerderij 't Hoekje"] and seen["variants"] == ["huidig"]
    assert "propaan" in seen["substances"]
    assert seen["tanks"] == ["tank 1", "tank 3"]


def test_ids_are_given_at_once_and_never_again(seen):
    assert seen["first id"] == "traject 1"  # after several fields have changed
    assert seen["saved ids"] == ["tank 1", "tank 2"]
    assert seen["after deleting"] == "tank 3"  # a stand still names tank 2
    assert seen["ammonia case"][1] == "afstand 2"  # a line, after a point
    assert seen["without plugin"]


def test_a_typed_thousand_is_a_thousand(seen):
    assert seen["table"] == ["1000.0", "4.0"] and seen["parameter"] == 1000
