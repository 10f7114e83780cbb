"""The measures that the method knows, for the sources and the plan of one situation."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import shapely
from shapely.affinity import translate

from ..activities.fuel_stations import hydrogen_layers, lng_layers, lpg_layers
from ..activities.general_equipment.flow_layers import TRANSFER_POINTS
from ..activities.propane_storage.layers import PROPANE_TANKS
from ..activities.warehouse.store_layers import STORES
from ..base.fields import Layer
from ..base.text import Text
from ..inputs.surroundings import POPULATION
from ..planning.population.plan_areas import PLAN_AREAS
from .changes import Change
from .sites import site_finder
from .situation import Situation
from .variants import is_common

_DELIVERIES: tuple[Layer, ...] = (
    lpg_layers.FILL_POINTS,
    lng_layers.FILL_POINTS,
    hydrogen_layers.FILL_POINTS,
    PROPANE_TANKS,
    TRANSFER_POINTS,
)
_THROUGHPUTS = ("throughput_m3", "throughput_kg", "deliveries", "transfers")
_SIZES = ("dwellings", "dwelling_density", "persons_per_ha", "floor_area_m2", "largest_shop_m2")
_COUNTS = ("day", "night", "weekend_day", "weekend_night")
# Just under the limits of the law's classes.
_LPG_CAPS_M3 = (999, 499)
_MOVES_M = (25, 50, 100)
# The layers, the field, its value, the label and the short name.
_SETTINGS: tuple[tuple[Sequence[Layer], str, Any, Text, Text], ...] = (
    (_DELIVERIES, "tanker_coated", True, Text("Only tankers with a heat-resistant coating", "Alleen tankauto's met een hittewerende coating"), Text("coating", "coating")),
    (_DELIVERIES, "day_fraction", 1.0, Text("Deliveries only by day", "Alleen overdag bevoorraden"), Text("by day", "overdag")),
    (_DELIVERIES, "day_fraction", 0.0, Text("Deliveries only by night", "Alleen 's nachts bevoorraden"), Text("by night", "nachtlevering")),
    (_DELIVERIES, "stand", "isolated", Text("An isolated stand for the tanker", "Een geïsoleerde opstelplaats voor de tankauto"), Text("isolated stand", "opstelplaats")),
    ((STORES,), "doors", "automatic", Text("Doors that close by themselves in a fire", "Deuren die bij brand zelf sluiten"), Text("doors", "deuren")),
)  # fmt: skip


@dataclass(frozen=True)
class Measure:
    label: Text
    short: Text  # for the name of a variant
    site: str  # whose group risk it is to lower
    edits: Sequence[Change]


def sources_of(situation: Situation, site: str, layers: Sequence[Layer]) -> list[tuple[Layer, Any]]:
    of_origin = {id(scenario.origin): scenario.site for scenario in situation.scenarios}
    site_of = site_finder([], situation.boundaries)
    return [
        (layer, record)
        for layer in layers
        for record in situation.features[layer]
        if (record.site or of_origin.get(id(record.origin)) or site_of(record)) == site
    ]


def at_the_source(situation: Situation, site: str) -> Iterator[Measure]:
    for layers, name, value, label, short in _SETTINGS:
        edits = [
            Change("update", layer, {name: value}, of=record)
            for layer, record in sources_of(situation, site, layers)
            if getattr(record, name, value) != value
        ]
        if edits:
            yield Measure(label, short, site, edits)
    yield from _less_throughput(sources_of(situation, site, _DELIVERIES), site)


def _less_throughput(sources: Sequence[tuple[Layer, Any]], site: str) -> Iterator[Measure]:
    lpg = [(layer, record) for layer, record in sources if layer is lpg_layers.FILL_POINTS]
    total = sum(record.throughput_m3 for _, record in lpg)
    for cap in (cap for cap in _LPG_CAPS_M3 if total > cap):
        label = Text(f"At most {cap} m³ of LPG a year", f"Ten hoogste {cap} m³ LPG per jaar")
        yield Measure(label, Text(f"{cap} m³", f"{cap} m³"), site, _scaled(lpg, _THROUGHPUTS, cap / total))
    if others := [(layer, record) for layer, record in sources if layer is not lpg_layers.FILL_POINTS]:
        label, short = Text("Half the throughput", "De helft van de doorzet"), Text("half", "halve doorzet")
        yield Measure(label, short, site, _scaled(others, _THROUGHPUTS, 0.5))


def _scaled(records: Sequence[tuple[Layer, Any]], names: Sequence[str], share: float) -> list[Change]:
    def values(record: Any) -> dict[str, float]:
        return {name: round(value * share, 3) for name in names if (value := getattr(record, name, None))}

    return [Change("update", layer, values(record), of=record) for layer, record in records]


def in_the_plan(situation: Situation, site: str) -> Iterator[Measure]:
    features = situation.features
    plan: list[tuple[Layer, Any]] = [(PLAN_AREAS, area) for area in features[PLAN_AREAS]]
    plan += [(POPULATION, people) for people in features[POPULATION] if not is_common(people)]
    sources = {scenario.geometry for scenario in situation.scenarios if scenario.site == site}
    if not (situation.variant and plan and sources):
        return
    middle = shapely.GeometryCollection([record.geometry for _, record in plan]).centroid
    (x, y), _ = shapely.shortest_line(shapely.GeometryCollection([*sources]), middle).coords
    bearing = math.atan2(middle.y - y, middle.x - x)
    for metres in _MOVES_M:
        east, north = metres * math.cos(bearing), metres * math.sin(bearing)
        # Pulling down whatever stands at the new place would pass for a gain.
        edits = [
            Change(
                "update",
                layer,
                {"replaces": False} if getattr(record, "replaces", False) else {},
                translate(record.geometry, east, north),
                record,
            )
            for layer, record in plan
        ]
        label = Text(
            f"The plan {metres} m further away, with nothing pulled down",
            f"Het plan {metres} m verder weg, zonder sloop",
        )
        yield Measure(label, Text(f"{metres} m further", f"{metres} m verder"), site, edits)
    label = Text("A plan for half as many people", "Een plan voor half zoveel mensen")
    yield Measure(label, Text("half size", "halve omvang"), site, _scaled(plan, (*_SIZES, *_COUNTS), 0.5))
