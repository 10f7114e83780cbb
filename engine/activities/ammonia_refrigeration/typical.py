"""A whole plant from the few values that table B.1.1 of Bkl annex VII asks. The sizes are ours."""

import math
from dataclasses import dataclass
from typing import Any

import shapely

from ...base.text import Text
from .failures import BOILING_POINT_C
from .kinds import CODES
from .layers import EQUIPMENT, PIPES, PLANTS, ROOMS

TYPICAL = Text(
    "The rest is a typical plant, with up to 70% of the ammonia in its separator, a canned pump and 50 m of line unless that is drawn. Its risk can be well below that of the real plant.",
    "De rest is een typische installatie, met tot 70% van de ammoniak in het afscheidervat, een buspomp en 50 m leiding als die niet is getekend. Het risico daarvan kan ruim onder dat van de echte installatie liggen.",
)
_LINE_M, _ROOF_M, _ROOM_M2 = 50.0, 6.0, 200
_LIQUID_KG_M3, _LIQUID_M_S = 650, 1.5
_HEAD_M, _PUMP_BARG = 2.0, 2.0


@dataclass(frozen=True)
class TypicalPlant:
    room: shapely.Geometry
    line: shapely.Geometry | None
    charge_kg: float
    celsius: float
    layout: int
    line_mm: float
    pump_protection: bool


def _kg_per_m(plant: TypicalPlant) -> float:
    return _LIQUID_KG_M3 * math.pi / 4 * (plant.line_mm / 1000) ** 2


def _contents_kg(plant: TypicalPlant) -> tuple[float, float]:
    """Of the separator and the evaporator. What the pipes hold above a tenth of the charge comes out of these."""
    # The return line and the pipes in the room add a fifth and 13 m.
    in_pipes = _kg_per_m(plant) * (1.2 * (plant.line.length if plant.line else _LINE_M) + 13)
    excess = max(in_pipes / plant.charge_kg - 0.1, 0)
    shares = max(min(0.7, 0.83 - excess), 0.2), max(0.15 - excess, 0.02)
    return round(shares[0] * plant.charge_kg, 1), round(shares[1] * plant.charge_kg, 1)


def typical_rows(plant: TypicalPlant, name: str, site: str) -> dict[str, list[dict[str, Any]]]:
    """By layer. `name` is the id of the plant and of its room. A line that is not drawn stays by the room."""
    at, charge, mm = plant.room.centroid, plant.charge_kg, plant.line_mm
    flow = round(_kg_per_m(plant) * _LIQUID_M_S, 2)
    indoors, stub = {"room": name}, shapely.LineString([at, (at.x + 1, at.y)])
    in_separator, in_evaporator = _contents_kg(plant)
    # Without vapour pressure, only a head or the pump drives a leak.
    head, pumped = (
        ({"liquid_head_m": _HEAD_M}, {"pressure_barg": _PUMP_BARG})
        if plant.celsius <= BOILING_POINT_C
        else ({}, {})
    )
    equipment: dict[str, dict[str, Any]] = {
        "separator": {
            "mass_kg": in_separator,
            "temperature_c": plant.celsius,
            **head,
            **(indoors if plant.layout < 3 else {}),
        },
        "receiver": {"mass_kg": round(0.1 * charge, 1), **indoors},
        "pump": {"flow_kg_s": flow, "seal": "canned", **indoors},
        "compressor": {"flow_kg_s": flow / 4, "seal": "canned", **indoors},
        "evaporator": {"mass_kg": in_evaporator},
        "condenser": {"mass_kg": round(0.03 * charge, 1)},
    }
    if plant.layout == 1:
        equipment["evaporator"] = {**equipment["evaporator"], **indoors}
    run: dict[str, Any] = {"geometry": plant.line} if plant.line else {"geometry": stub, "length_m": _LINE_M}
    run = {**run, **(indoors if plant.layout == 1 else {"height_m": _ROOF_M})}
    short = {"geometry": stub, "length_m": 10, **indoors}
    pipes: dict[str, dict[str, Any]] = {
        "pumped_liquid": {**run, **pumped, "diameter_mm": mm},
        "wet_suction": {**run, **head, "diameter_mm": 2 * mm, "liquid_ratio": 0.02},
        "dry_suction": {**short, "diameter_mm": 2 * mm},
        "discharge": {**short, "diameter_mm": mm},
        "condensate": {**short, "diameter_mm": mm},
        "drop_leg": {**short, "diameter_mm": mm, "length_m": 3},
    }
    whole = {"charge_kg": charge, "condensing_c": 30, "hot_gas_c": 75, "hot_gas_barg": 10.7}
    room = {
        "height_m": _ROOF_M,
        "vent_height_m": 7,
        "vent_diameter_m": 0.6,
        "ventilation_m3_h": round(50 * charge ** (2 / 3)),
    }
    return {
        PLANTS.name: [
            {"id": name, "site": site, "pump_protection": "yes" if plant.pump_protection else "no", **whole}
        ],
        ROOMS.name: [
            {
                "id": name,
                "geometry": at,
                "area_m2": max(round(plant.room.area), 25) if plant.room.area else _ROOM_M2,
                **room,
            }
        ],
        **{
            layer.name: [
                {"id": f"{name} {CODES[kind]}", "kind": kind, "plant": name, "geometry": at, **own}
                for kind, own in parts.items()
            ]
            for layer, parts in ((EQUIPMENT, equipment), (PIPES, pipes))
        },
    }
