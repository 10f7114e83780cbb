"""Small studies as rows of text, which between them have every layer of every activity, and what each comes to."""

from collections import Counter
from dataclasses import fields
from functools import cache

import shapely

from risicontour.engine.activities import ACTIVITIES
from risicontour.engine.study.examples import example_names
from risicontour.engine.study.layers import LAYERS
from risicontour.tests.support.saved_forms import tables_of
from risicontour.tests.support.studies import at, box, study_of, wkt

ACTIVITY_LAYERS = {layer.name for activity in ACTIVITIES for layer in activity.layers}
_WORDS = ("id", "site", "variant", "description", "substance", "origin", "defaulted", "geometry", "caveat")
_LINE = wkt("LINESTRING", (0, 0), (30, 0))
_GAS = {"site": "Put één", "stream": "Nat gas", "pressure_barg": 60, "diameter_mm": 100}
_STATION = {"site": "De Brug"}
_STORE = {"fire_fighting": "sprinkler", "doors": "automatic", "height_m": 8, "site": "Op slag"}
_CPR = {**_STORE, "edition": "cpr_15_2"}
_RAIL = {"kind": "rail_fast", "rail_a": 5000, "route": "Spoorlijn één"}
_YARD = {"site": "Het Emplacement"}
# For the layers and the references that no example has.
_OWN = {
    "own_lpg": {
        "lpg_fill_points": [{"id": "vulpunt", **_STATION, "throughput_m3": 900, **at()}],
        "lpg_tanks": [{"id": "tank", **_STATION, **at(20)}],
        "lpg_pipes": [
            {"id": "vul", **_STATION, "kind": "fill", **_LINE},
            {"id": "aflever", **_STATION, "kind": "delivery", **_LINE},
        ],
        "population": [{"id": "woning", "day": 2, "night": 2, "tied_to": "De Brug", **at(10, 10)}],
    },
    "own_cng": {
        "cng_buffers": [
            {"id": "Buffer één", **_STATION, "cylinders": 9, **at()},
            {"id": "Buffer twee", **_STATION, "cylinders": 20, **at(5)},
        ],
        "cng_compressors": [{"id": "c", **_STATION, "fed_by": "Buffer één", "diameter_mm": 20, **at(9)}],
        "cng_dispensers": [{"id": "z", **_STATION, "fed_by": "Buffer twee", "throughput_kg": 1e5, **at(20)}],
    },
    "own_gas": {
        "gas_coolers": [{"id": "Koeler één", **_GAS, **at()}],
        "gas_pipes": [{"id": "leiding", **_GAS, **_LINE}],
        "gas_flanges": [{"id": "f", "part_of": "leiding", "count": 2, **at(3)}],
        "gas_connections": [
            {"id": "in", **_GAS, "side": "incoming", "diameter_mm": 400},
            {"id": "in 2", **_GAS, "side": "incoming", "diameter_mm": 300},
            {"id": "uit", **_GAS, "side": "outgoing"},
        ],
    },
    "own_propane": {
        "propane_tanks": [
            {"id": "Tank één", "site": "De Hoeve", "volume_m3": 18, "deliveries": 9, **at()},
            {"id": "Tank twee", "site": "De Kas", "volume_m3": 8, "deliveries": 4, **at(300)},
        ],
        "propane_stands": [
            {"id": "a", "tank": "Tank één", **at(15)},
            {"id": "b", "tank": "Tank twee", **at(315)},
        ],
        "propane_pipes": [{"id": "p", "tank": "Tank één", **_LINE}],
    },
    "own_baths": {
        "plating_rooms": [
            {"id": "Hal één", "site": "Gal vano", "height_m": 5, **box(0, 0, 40, 25)},
            {"id": "Hal twee", "site": "Gal vano", "height_m": 5, **box(50, 0, 70, 25)},
        ],
        "cyanide_baths": [{"room": "Hal één", "volume_l": 5000, "salt": "KCN", "concentration_g_l": 30}],
        "toxic_baths": [
            {"room": "Hal twee", "volume_l": 900, "substance": "hydrogen fluoride", "concentration_g_l": 50}
        ],
    },
    "own_stores": {
        "warehouses": [
            {"id": "Hal één", **_STORE, **box(0, 0, 30, 30)},
            {"id": "Hal twee", **_CPR, **box(50, 0, 90, 30)},
        ],
        "warehouse_stock": [
            {"warehouse": "Hal één", "formula": "C6H5NH2", "mass_kg": 2e5},
            {"warehouse": "Hal twee", "formula": "C6H5NH2", "mass_kg": 2e5, "section": "Vak één"},
            {"warehouse": "Hal twee", "formula": "CHCl3", "mass_kg": 1e5},
        ],
        "warehouse_sections": [{"warehouse": "Hal twee", "section": "Vak één", "area_m2": 400}],
        "warehouse_fires": [
            {"warehouse": "Hal één", "area_m2": 300, "air_changes_h": 4, "chance": 0.9},
            {"warehouse": "Hal één", "area_m2": 900, "chance": 0.1},
        ],
    },
    "own_yard": {
        "rail_bundles": [
            {"id": "Bundel één", **_YARD, "width_m": 20, **wkt("LINESTRING", (0, 0), (300, 0))},
            {"id": "Bundel één", **_YARD, "width_m": 20, **wkt("LINESTRING", (300, 0), (600, 0))},
            {"id": "Bundel twee", **_YARD, "width_m": 20, **wkt("LINESTRING", (0, 50), (600, 50))},
        ],
        "rail_switches": [
            {"id": "w1", **_YARD, "kind": "entry", "side": "De west", **at(-50)},
            {"id": "w2", **_YARD, "kind": "entry", "side": "De west", **at(-50, 20)},
            {"id": "o", **_YARD, "kind": "entry", "side": "De oost", **at(650)},
        ],
        "rail_traffic": [
            {
                **_YARD,
                "category": "A",
                "tank_wagons": 600,
                "stay_h": 6,
                "side": "De west",
                "bundle": "Bundel één",
            },
            {**_YARD, "category": "C3", "tank_wagons": 900, "stay_h": 6},
        ],
    },
    "own_route": {
        "transport_routes": [
            {"id": "west", **_RAIL, **wkt("LINESTRING", (0, 0), (1500, 0))},
            {"id": "oost", **_RAIL, **wkt("LINESTRING", (1500, 0), (3000, 0))},
        ]
    },
    "own_variants": {
        "lpg_fill_points": [
            {"id": "vulpunt", **_STATION, "throughput_m3": 900, **at()},
            {"id": "vulpunt", **_STATION, "throughput_m3": 400, "variant": "Plan één", **at()},
        ],
        "lpg_tanks": [
            {"id": "tank", **_STATION, **at(20)},
            {"id": "tank", **_STATION, "volume_m3": 40, "variant": "Plan één", **at(20)},
        ],
    },
}


def _example(name):
    """Without its people, who take time and change no source."""
    return {
        layer: [{field: cell for field, cell in zip(header, row, strict=True) if cell} for row in rows]
        for layer, (header, rows) in tables_of(name).items()
        if layer != "population"
    }


@cache
def studies():
    examples = {name: _example(name) for name in example_names()}
    for layer in ("ammonia_equipment", "ammonia_pipes"):
        for row in examples["ammonia_refrigeration"][layer]:
            row["plant"] = "koelinstallatie"
    return {name: rows for name, rows in (examples | _OWN).items() if ACTIVITY_LAYERS & set(rows)}


def built(layers):
    settings = {row["key"]: row.get("value") for row in layers.get("settings", ())}
    return study_of(settings, **{name: rows for name, rows in layers.items() if name != "settings"})


def with_cells(layers, name, index, **cells):
    rows = list(layers[name])
    rows[index] = rows[index] | cells
    return layers | {name: rows}


def cells_of(layers):
    """Each cell that a feature of an activity has or could have."""
    for name, rows in layers.items():
        for index in range(len(rows) if name in ACTIVITY_LAYERS else 0):
            for field in LAYERS[name].fields:
                yield name, index, field


def _facts(record):
    values = (getattr(record, item.name) for item in fields(record) if item.name not in _WORDS)
    place = shapely.to_wkt(shapely.normalize(record.geometry), 3) if record.geometry else ""
    return place, *(f"{value:.9g}" if isinstance(value, float) else str(value) for value in values)


def meaning(study):
    """The scenarios and zones of each site in each situation, whatever those are called and in any order."""
    found = []
    for situation in study.situations:
        sites = {site: Counter() for site in situation.site_names}
        for scenario, release in zip(situation.scenarios, situation.releases, strict=True):
            sites[scenario.site][(release.substance.name, *_facts(scenario))] += 1
        for zone in situation.zones.every:
            sites[zone.site][_facts(zone)] += 1
        found.append(
            sorted((name in situation.boundaries, sorted(facts.items())) for name, facts in sites.items())
        )
    return [found[0], *sorted(found[1:])]
