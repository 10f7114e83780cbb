"""Names, values, references and shapes as people vary them, in every layer of every activity."""

from functools import cache
from random import Random

import pytest

from risicontour.engine.base.problems import InputError
from risicontour.engine.study.layers import LAYERS
from risicontour.tests.support.studies import at, wkt
from risicontour.tests.support.varied_spellings import REWRITINGS
from risicontour.tests.support.varied_studies import ACTIVITY_LAYERS, built, meaning, studies, with_cells
from risicontour.tests.support.varied_values import faults_of, variations

# Of each study's hundreds. Raise it for a wide sweep.
SAMPLE = 6


@cache
def original(name):
    return built(studies()[name])


def varied(name, layer, index=0, **cells):
    return built(with_cells(studies()[name], layer, index, **cells))


def refused(name, layer, index=0, **cells):
    with pytest.raises(InputError) as error:
        varied(name, layer, index, **cells)
    return {(problem.origin.layer, problem.origin.feature, problem.field) for problem in error.value.problems}


def test_the_studies_have_every_layer_and_every_kind_of_reference():
    rows = [(name, row) for layers in studies().values() for name, own in layers.items() for row in own]
    assert {name for name, _ in rows} >= ACTIVITY_LAYERS
    used = {field for name, row in rows for field in row if field in LAYERS[name].asked.references}
    assert used == {field for layer in LAYERS.values() for field in layer.asked.references}


@pytest.mark.parametrize("name", studies())
def test_what_means_the_same_gives_the_same_study(name):
    for rewritten in REWRITINGS:
        study = built(rewritten(studies()[name], Random(name)))
        assert meaning(study) == meaning(original(name)), rewritten.__name__


@pytest.mark.parametrize("name", studies())
def test_any_value_gives_a_result_or_an_error_with_its_place(name):
    for change, layers in Random(name).sample([*variations(studies()[name])], SAMPLE):
        assert not [*faults_of(change, layers, original(name))], change


def test_a_route_in_two_letter_cases_is_one():
    study = varied("own_route", "transport_routes", route="SPOORLIJN ÉÉN")
    assert study.site_names == {"SPOORLIJN ÉÉN"}
    assert meaning(study) == meaning(original("own_route"))


def test_a_tie_gets_the_spelling_of_its_site():
    layers = with_cells(studies()["own_lpg"], "population", 0, tied_to="de  BRUG")
    assert [people.tied_to for people in built(layers).population] == ["De Brug"]


def two_tanks(ids, named):
    tanks = [
        {"id": name, "substance": substance, "kind": "storage", "volume_m3": 50, **at(east)}
        for name, substance, east in zip(ids, ("propane", "ammonia"), (0, 50), strict=True)
    ]
    pipe = {"id": "pipe", "fed_by": named, "diameter_mm": 50, **wkt("LINESTRING", (0, 0), (30, 0))}
    return built({"pressure_vessels": tanks, "process_pipes": [pipe]})


@pytest.mark.parametrize("ids", [("Tank", "tank"), ("01", "1"), ("1.1", "1.10")])
def test_ids_that_are_nearly_alike_stay_two(ids):
    for named, substance in zip(ids, ("propane", "ammonia"), strict=True):
        scenarios = two_tanks(ids, named).scenarios
        assert {s.substance for s in scenarios if s.origin.feature == "pipe"} == {substance}


@pytest.mark.parametrize(
    ("ids", "named"),
    [(("Tank", "tank"), "TANK"), (("1.1", "2"), "11"), (("1", "2"), "1.000"), (("", ""), "01")],
)
def test_a_reference_is_not_guessed(ids, named):
    with pytest.raises(InputError, match="feature 'pipe', field 'fed_by'"):
        two_tanks(ids, named)


def test_a_variant_replaces_only_the_very_same_id_and_says_so():
    study = varied("own_variants", "lpg_tanks", 1, id="Tank")
    assert [tank.id for tank in study.variants[0].features.by_layer["lpg_tanks"]] == ["tank", "Tank"]
    assert any("on top of 'tank'" in str(warning) for warning in study.warnings)


@pytest.mark.parametrize(
    "layer", sorted(name for name in ACTIVITY_LAYERS if LAYERS[name].geometry == ("line",))
)
def test_a_line_without_length_is_refused(layer):
    name = next(name for name, layers in studies().items() if layer in layers)
    own = {"length_m": None} if "length_m" in LAYERS[layer].asked.fields else {}
    x, y = original(name).given.by_layer[layer][0].geometry.centroid.coords[0]
    places = refused(name, layer, wkt=f"LINESTRING ({x} {y}, {x} {y})", **own)
    assert {place[:2] for place in places} == {(layer, studies()[name][layer][0]["id"])}


def test_a_part_without_length_changes_nothing():
    line = studies()["gas_station"]["gas_pipes"][1]["wkt"].removeprefix("LINESTRING")
    study = varied(
        "gas_station", "gas_pipes", 1, wkt=f"MULTILINESTRING ({line}, (230000 540000, 230000 540000))"
    )
    assert [s.frequency for s in study.scenarios] == [s.frequency for s in original("gas_station").scenarios]


@pytest.mark.parametrize(
    ("name", "layer", "index", "cells", "field"),
    [
        ("own_propane", "propane_tanks", 0, {"wkt": "MULTIPOINT (155000 463000, 155009 463000)"}, ""),
        ("own_route", "transport_routes", 0, wkt("LINESTRING", (0, 0), (0.5, 0)), ""),
        ("gas_well", "gas_wells", 0, {"cithp_barg": 0}, "cithp_barg"),
        ("gas_well", "gas_wells", 0, {"fbhp_barg": 0}, "fbhp_barg"),
        ("gas_well", "gas_separators", 0, {"temperature_c": 1000}, "temperature_c"),
        ("pgs15_warehouse", "warehouse_handling", 1, {"substance": "toluene"}, "substance"),
    ],
)
def test_an_error_names_what_the_user_can_mend(name, layer, index, cells, field):
    assert refused(name, layer, index, **cells) == {(layer, studies()[name][layer][index]["id"], field)}
