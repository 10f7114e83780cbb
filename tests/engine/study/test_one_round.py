"""All that is missing comes in one round, and nothing that only follows from something else."""

import csv
import re
from pathlib import Path

import pytest

import risicontour
from risicontour.engine.activities import ACTIVITIES
from risicontour.engine.base.problems import InputError
from risicontour.engine.study.layers import LAYERS
from risicontour.tests.support.studies import at, study_of, wkt

EXAMPLES = Path(risicontour.__file__).parent / "resources" / "examples"
PLACE = ("id", "x", "y", "wkt")
# For each activity: the example that says what the user knows, the layer they start with, and the refusals they get.
# A second one asks for what a choice in the first answer has made necessary.
STARTS = {
    "lpg_station": ("deurne_lpg", "lpg_fill_points", 1),
    "lng_station": ("lng_station", "lng_fill_points", 1),
    "cng_station": ("cng_station", "cng_buffers", 1),
    "hydrogen_station": ("hydrogen_station", "hydrogen_vessels", 2),
    "propane_storage": ("propane_tank", "propane_tanks", 1),
    "general_equipment": ("tank_farm", "atmospheric_tanks", 1),
    "warehouse": ("pgs15_warehouse", "warehouses", 1),
    "cyanide_plating": ("cyanide_plating", "plating_rooms", 1),
    "fertiliser_store": ("fertiliser_store", "fertiliser_stores", 1),
    "gas_cylinders": ("gas_cylinders", "gas_cylinders", 1),
    "ammonia_refrigeration": ("ammonia_refrigeration", "ammonia_plants", 1),
    "container_terminal": ("container_terminal", "container_throughput", 2),
    "gas_installation": ("gas_well", "gas_wells", 1),
    "rail_yard": ("rail_yard", "rail_bundles", 1),
    "transport_route": ("transport_route", "transport_routes", 2),
    "gas_pipeline": ("gas_pipeline", "gas_pipelines", 1),
}


def example(name):
    layers = {}
    for path in (EXAMPLES / name).glob("*.csv"):
        with path.open(encoding="utf-8", newline="") as file:
            layers[path.stem] = list(csv.DictReader(file))
    return {name: rows for name, rows in layers.items() if name in LAYERS and name != "settings"}


def errors(**layers):
    try:
        study_of(**layers)
    except InputError as error:
        return error.problems
    return []


class User:
    """Knows the site, and enters only what a message asks for, and what the form of a new feature requires."""

    def __init__(self, known, first):
        self.known, self.drawn = known, {}
        self.draw(first, known[first][0], ())

    def draw(self, layer, truth, fields):
        row = {name: value if name in (*PLACE, *fields) else "" for name, value in truth.items()}
        self.drawn.setdefault(layer, []).append((row, truth))

    def errors(self):
        return errors(**{name: [row for row, _ in rows] for name, rows in self.drawn.items()})

    def obey(self, problem):
        text, rows = problem.message.en, self.drawn.get(problem.origin.layer, [])
        named = re.findall(r"\w+_\w+|(?<=')\w+(?=')", text)
        for layer in [name for name in named if name in self.known][:1]:
            self.add_to(layer, text, named)
        for number, (row, truth) in enumerate(rows, 1):
            if problem.origin.feature in (row.get("id"), str(number)) and problem.field != "site":
                asked = [*problem.field.split(", "), *(re.findall(r"\w+", text) if ": " in text else named)]
                row |= {name: truth[name] for name in asked if name in truth and name != "site"}

    def add_to(self, layer, text, named):
        fields = {field.name: field for field in LAYERS[layer].fields}
        kinds = fields["kind"].choices if "kind" in fields else {}
        wanted = [kind for kind, label in kinds.items() if kind in named or f"No {label.en} " in text]
        truth = next(row for row in self.known[layer] if not wanted or row["kind"] in wanted)
        if all(truth is not other for _, other in self.drawn.get(layer, [])):
            self.draw(layer, truth, [*named, *(name for name, field in fields.items() if field.required)])


def refusals(name, first):
    user, rounds = User(example(name), first), []
    while (problems := user.errors()) and len(rounds) < 10:
        rounds.append([str(problem) for problem in problems])
        for problem in problems:
            user.obey(problem)
    return rounds


@pytest.mark.parametrize("activity", [activity.name for activity in ACTIVITIES])
def test_from_a_bare_feature_to_a_study_that_is_accepted(activity):
    name, first, count = STARTS[activity]
    rounds = refusals(name, first)
    assert len(rounds) == count, rounds


def test_a_plant_that_starts_with_a_vessel_hears_of_its_row_and_of_its_parts():
    told = " ".join(map(str, errors(ammonia_equipment=[{"kind": "separator", **at()}])))
    for lack in ("'ammonia_plants'", "field 'mass_kg'", "field 'temperature_c'", "(C1)", "(CO1)", "(L7)"):
        assert told.count(lack) == 1, lack


@pytest.mark.parametrize(
    "name", sorted({name for name, _, _ in STARTS.values()} | {"cpr15_warehouse", "gas_station"})
)
def test_a_cell_that_cannot_be_read_gives_one_error(name):
    """Whichever it is: no other check stumbles over it."""
    own = {layer.name for activity in ACTIVITIES for layer in activity.layers}
    layers = {layer: rows for layer, rows in example(name).items() if layer != "population"}
    for layer in own & layers.keys():
        first, *rest = layers[layer]
        for field in (
            f for f in LAYERS[layer].fields if f.name in first and (f.kind != "text" or f.required)
        ):
            spoilt = first | {field.name: "" if field.required else "?"}
            found = errors(**layers | {layer: [spoilt, *rest]})
            assert [(p.origin.layer, p.field) for p in found] == [(layer, field.name)], list(map(str, found))
        if LAYERS[layer].geometry:
            nowhere = {key: "" if key in PLACE[1:] else value for key, value in first.items()}
            assert len(errors(**layers | {layer: [nowhere, *rest]})) == 1


def test_each_fault_of_one_feature_is_told():
    line = {"diameter_mm": 36, "pressure_barg": 6600, **wkt("LINESTRING", (0, 0), (2000, 0))}
    assert [problem.field for problem in errors(gas_pipelines=[line])] == ["diameter_mm", "pressure_barg"]


def test_a_variant_and_a_fixed_distance_do_not_wait_for_another_error():
    found = errors(
        lpg_fill_points=[{"throughput_m3": 500, **at()}],
        cng_dispensers=[{"throughput_kg": 1e5, "variant": "new", **at()}],
        fixed_distances=[at()],
    )
    assert [p.origin.layer for p in found] == ["lpg_fill_points", "fixed_distances", "cng_dispensers"]
    assert found[2].message.en.startswith("In variant 'new'")
