"""The hydrogen station, with its three kinds of supply: Module II 9.9."""

from dataclasses import replace
from functools import partial
from typing import Any

from ...base.one_round import each, together
from ...base.problems import refusal
from ...base.text import Text
from ...inputs.scenario import Scenario
from ..activity import Activity
from ..equipment import tanker
from ..equipment.failures import Contents, pressure_vessel
from . import parts
from .hydrogen_checks import check_station
from .hydrogen_layers import (
    COMPRESSORS,
    DISPENSERS,
    FILL_POINTS,
    PIPES,
    VESSELS,
    HydrogenFillPoint,
    HydrogenVessel,
)
from .station import Fuel, Station, of_stations

P_IGNITION = {"gas": 1.0, "liquid": 0.9}  # 9.9.5
GAS = {"phase": "gas", "p_ignition": P_IGNITION["gas"]}
HYDROGEN = Fuel("H2", "hydrogen", GAS)
LAYERS = (VESSELS, FILL_POINTS, DISPENSERS, PIPES, COMPRESSORS)
LIQUID_FILLING, LIQUID_HEAD_M = 0.95, 1.0
PROCESS_VESSEL = 10.0  # times as often as a storage vessel: Module I, recalled; as table 10.11
# About the critical pressure. No tank of liquid is built for more.
HIGHEST_LIQUID_BARG = 12.0


def _station(station: Station) -> list[Scenario]:
    holders: list[HydrogenVessel | HydrogenFillPoint] = [*station[VESSELS], *station[FILL_POINTS]]
    together(lambda: check_station(station), lambda: each(_state, holders))
    found = [
        *(scenario for vessel in station[VESSELS] for scenario in _vessel(vessel, station)),
        *(scenario for point in station[FILL_POINTS] for scenario in _delivery(point, station)),
        *parts.failures_of(station, COMPRESSORS, parts.compressor),
        *parts.failures_of(station, PIPES, parts.pipe),
        *parts.failures_of(station, DISPENSERS, parts.dispenser),
    ]
    station.check_dispenser_pressure(DISPENSERS)
    return found


def _state(item: HydrogenVessel | HydrogenFillPoint) -> dict[str, Any]:
    pressure = item.pressure_barg
    if item.kind == "liquid":
        if (pressure or 0.0) > HIGHEST_LIQUID_BARG:
            raise refusal(
                item.origin,
                "pressure_barg",
                "Liquid hydrogen is not stored above 12 barg. Check the pressure and the kind.",
                "Vloeibare waterstof wordt niet boven 12 barg opgeslagen. Controleer de druk en het soort.",
            )
        return {
            "phase": "liquid",
            "p_ignition": P_IGNITION["liquid"],
            "pressure_barg": pressure,
            "temperature_c": item.temperature_c,
            "liquid_head_m": LIQUID_HEAD_M,
        }
    if pressure is None or "temperature_c" not in item.defaulted:
        raise refusal(
            item.origin,
            "pressure_barg" if pressure is None else "temperature_c",
            "A gas needs a pressure and takes no temperature. For liquid hydrogen, choose the kind 'liquid'.",
            "Een gas heeft een druk nodig en geen temperatuur. Kies voor vloeibare waterstof het soort 'liquid'.",
        )
    return GAS | {"pressure_barg": pressure}


def _vessel(vessel: HydrogenVessel, station: Station) -> list[Scenario]:
    """Table 9.7. One vessel bursts, but all that are connected empty through a hole."""
    volume = vessel.volume_m3 * (LIQUID_FILLING if vessel.kind == "liquid" else 1.0)
    one = station.holding(vessel, VESSELS, volume_m3=volume, **_state(vessel))
    purifier = vessel.kind == "purifier"
    rule = "Module II 9.9; process vessel of Module I (recalled)" if purifier else "Module II table 9.7"
    burst = pressure_vessel(one, "O", rule, "above_ground", None)[0]
    _, emptying, leak = pressure_vessel(one.scaled(vessel.count), "O", rule, "above_ground", None)
    if purifier:
        # The supply keeps its leak going.
        return parts.times(PROCESS_VESSEL * vessel.count, [burst, emptying, replace(leak, volume_m3=None)])
    station.feeds.append((vessel, one.scaled(vessel.count)))
    return parts.times(vessel.count, [burst, emptying, leak])


def _delivery(point: HydrogenFillPoint, station: Station) -> list[Scenario]:
    """9.9.2 and 9.9.3."""
    trailer = point.kind == "trailer"
    if trailer and point.double_walled:
        raise refusal(
            point.origin,
            "double_walled",
            "A trailer counts as single-walled (Module II 9.9.2). Empty this field.",
            "Een trailer geldt als enkelwandig (Module II 9.9.2). Maak dit veld leeg.",
        )
    load = station.holding(point, FILL_POINTS, mass_kg=point.tanker_mass_kg, **_state(point))
    station.feeds.append((point, load))
    load = load.but(day_fraction=point.day_fraction)
    visits = parts.visits_of(point, load, stays=trailer)
    chance = P_IGNITION["gas" if trailer else "liquid"]
    burst = None if trailer or point.double_walled else parts.WARM_BLEVE_BARG
    at_once, outflow = tanker.intrinsic_failure(
        load, "Module II table 9.1", visits, point.tanker_connection_mm, burst, (chance, chance)
    )
    bleves = _trailer_bleves(point, load, visits) if trailer else _liquid_bleves(point, load, visits)
    return [at_once, outflow, *bleves, *parts.unloading_hose(point, load)]


def _warm_bleves(
    point: HydrogenFillPoint,
    load: Contents,
    visits: tanker.Visits,
    rule: str,
    burst_barg: float,
    chance: float,
) -> list[Scenario]:
    """The fire that causes them also ignites them."""
    burning, reduction = load.but(p_ignition=1.0), parts.reduction_of(point)
    return [
        tanker.bleve_in_transfer(burning, f"{rule}; table 9.3", visits, reduction, burst_barg),
        *tanker.bleves_by_fire(
            burning,
            f"{rule}; 9.4.2",
            visits,
            point.fires_per_hour,
            reduction,
            burst_barg,
            ((1.0, 1.0, chance),),
        ),
    ]


def _trailer_bleves(point: HydrogenFillPoint, load: Contents, visits: tanker.Visits) -> list[Scenario]:
    """A fireball of the whole load, at its working pressure."""
    rule = "Module II 9.9.2"
    return [
        *_warm_bleves(point, load, visits, rule, point.pressure_barg or 0.0, parts.WALL_NOT_COOLED),
        *tanker.bleves_by_impact(load, f"{rule}; table 9.6", visits, point.stand, ((1.0, 1.0, 1.0),)),
    ]


def _liquid_bleves(point: HydrogenFillPoint, load: Contents, visits: tanker.Visits) -> list[Scenario]:
    """The factor 0.19 does not apply, and an impact gives no BLEVE."""
    rule = "Module II 9.9.3"
    impact = visits.standing(load).fails(
        "B.3",
        Text("Tanker fails at once by impact", "Tankauto faalt instantaan door externe beschadiging"),
        f"{rule}; table 9.6",
        tanker.IMPACT_PER_HOUR[point.stand] * visits.present,
        "instantaneous",
        p_fireball=1.0,
    )
    return [*_warm_bleves(point, load, visits, rule, parts.WARM_BLEVE_BARG, 1.0), impact]


HYDROGEN_STATION = Activity(
    "hydrogen_station",
    Text("Hydrogen station", "Waterstoftankstation"),
    Text(
        "The scenarios of Module II 9.9, for supply by pipeline or local production, by trailer, or as a liquid.",
        "De scenario's van Module II 9.9, voor aanvoer per pijpleiding of lokale productie, per trailer, of als vloeistof.",
    ),
    LAYERS,
    partial(of_stations, HYDROGEN, LAYERS, _station),
    ("point", "line"),
)
