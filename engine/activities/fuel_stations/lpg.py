"""The LPG station: Module II 9.2-9.6 and 9.8, with the scenario codes of RIVM's 2008 note."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from ...base.one_round import each, together
from ...base.problems import Findings, refusal
from ...base.text import Text
from ...inputs.scenario import Scenario
from ..activity import Activity, Features, prefix
from ..equipment import nearby_fire, tanker
from ..equipment.failures import (
    HOSE_FAILURES,
    HOURS_A_YEAR,
    PUMP_FAILURES,
    Contents,
    ExcessFlowValve,
    pressure_vessel,
    rupture_and_leak,
)
from .lpg_checks import DELIVERIES_PER_M3, LIQUID_KG_PER_L, Station, check_station, tank_mass
from .lpg_layers import (
    DISPENSER_L_MIN,
    DISPENSERS,
    FILL_POINTS,
    PIPES,
    TANKS,
    Dispenser,
    FillPoint,
    Pipe,
    Tank,
)
from .pipes_and_hoses import delivery_hose, station_pipe, unloading_hose_name

SUBSTANCE = "propane"  # 9.8.1
WARM_BLEVE_BARG = 23.5  # 9.8.2
LIQUID_HEAD_M = 1.0  # the 2008 note, 1.8

_PIPES = {
    "fill": (("O.4", "O.5"), Text("the fill pipe", "de vulleiding")),
    "delivery": (("O.6", "O.7"), Text("the delivery pipe", "de afleverleiding")),
}


def scenarios(features: Features, findings: Findings) -> list[Scenario]:
    layers = (features[FILL_POINTS], features[TANKS], features[PIPES], features[DISPENSERS])
    dispensers = [
        nearby_fire.StationObject(geometry=item.geometry, site=item.site, kind="gas_dispenser")
        for item in features[DISPENSERS]
    ]
    objects = [*features[nearby_fire.STATION_OBJECTS], *dispensers]
    found: list[Scenario] = []
    for site in dict.fromkeys(feature.site for layer in layers for feature in layer):
        with findings.collecting():
            station = Station(site, *(_on_site(layer, site) for layer in layers))
            together(partial(check_station, station, findings), partial(each, _visits, station.fill_points))
            for tank in station.tanks:
                found += _tank(tank, station, prefix(tank, features[TANKS]))
            found += [
                scenario
                for pipe in station.pipes
                for scenario in _drawn_pipe(pipe, station.nearest_tank(pipe))
            ]
            for point in station.fill_points:
                found += _delivery(point, prefix(point, features[FILL_POINTS]), objects, findings)
            for dispenser in station.dispensers:
                found += _dispenser(dispenser, station, prefix(dispenser, features[DISPENSERS]))
    return found


def _on_site(layer: Sequence[Any], site: str) -> list[Any]:
    return [feature for feature in layer if feature.site == site]


def _contents(feature: FillPoint | Tank | Pipe | Dispenser, name: str, mass_kg: float) -> Contents:
    return Contents.of(feature, name, feature.site, SUBSTANCE, mass_kg=mass_kg, liquid_head_m=LIQUID_HEAD_M)


def _tank(tank: Tank, station: Station, name: str) -> list[Scenario]:
    """9.5: the vessel, its pump, and the pipes that are not drawn."""
    vessel = _contents(tank, name, tank_mass(tank))
    found = pressure_vessel(vessel, "O", "Module II table 9.7", tank.placement, tank.burst_pressure_barg)
    for kind, length in (("fill", tank.fill_pipe_m), ("delivery", tank.delivery_pipe_m)):
        if not station.drawn_pipes(tank, kind) and length > 0:
            found += _pipe(vessel, kind, length, tank.pipe_mm, tank.pipe_placement, tank.pipe_hours)
    if tank.pump != "none":
        hours = tank.pump_hours
        if hours is None:
            hours = (
                sum(map(station.dispenser_hours, station.dispensers)) or station.litres / DISPENSER_L_MIN / 60
            )
        pump = Text("the tank's pump", "de pomp van de tank")
        use = min(hours / HOURS_A_YEAR, 1.0)
        found += rupture_and_leak(
            vessel, pump, ("P3.1", "P3.2"), "Module II table 9.8", PUMP_FAILURES[tank.pump], use, tank.pipe_mm
        )
    return found


def _drawn_pipe(pipe: Pipe, tank: Tank) -> list[Scenario]:
    contents = _contents(pipe, pipe.id, tank_mass(tank))
    hours = tank.pipe_hours if pipe.hours is None else pipe.hours
    diameter, placement = pipe.diameter_mm or tank.pipe_mm, pipe.placement or tank.pipe_placement
    return _pipe(contents, pipe.kind, pipe.geometry.length, diameter, placement, hours)


def _pipe(
    contents: Contents, kind: str, length_m: float, diameter_mm: float, placement: str, hours: float
) -> list[Scenario]:
    codes, name = _PIPES[kind]
    return station_pipe(contents, name, codes, length_m, diameter_mm, placement, hours)


def _delivery(
    point: FillPoint, name: str, objects: Sequence[nearby_fire.StationObject], findings: Findings
) -> list[Scenario]:
    """9.2-9.4 and 9.8: the tanker, its pump and its hose."""
    visits = _visits(point)
    load = _contents(point, name, point.tanker_mass_kg).but(day_fraction=point.day_fraction)
    reduction = tanker.PROTECTED_TANKER if point.tanker_coated else 1.0
    near = nearby_fire.within_test_distances(
        point,
        point.site,
        {kind: getattr(point, f"near_{kind}") for kind in nearby_fire.OBJECTS},
        objects,
        findings,
    )
    ignition = point.p_ignition_burst, point.p_ignition_outflow
    return [
        *tanker.intrinsic_failure(
            load, "Module II table 9.1", visits, point.tanker_connection_mm, WARM_BLEVE_BARG, ignition
        ),
        tanker.bleve_in_transfer(load, "Module II table 9.3", visits, reduction, WARM_BLEVE_BARG),
        *tanker.bleves_by_fire(
            load,
            f"Module II table 9.12; table 9.5, row {near}",
            visits,
            nearby_fire.FIRES_PER_HOUR[near],
            reduction,
            WARM_BLEVE_BARG,
        ),
        *tanker.bleves_by_impact(load, "Module II table 9.6; 9.8.3", visits, point.stand),
        *_tanker_pump(point, load, visits),
        *_hose(point, load, visits),
    ]


def _visits(point: FillPoint) -> tanker.Visits:
    deliveries = point.deliveries or DELIVERIES_PER_M3 * point.throughput_m3
    presence = point.presence_h or point.transfer_h
    if presence < point.transfer_h or deliveries * presence > HOURS_A_YEAR:
        raise refusal(
            point.origin,
            "presence_h",
            "A visit lasts at least as long as its transfer, and all visits at most a year. Check the hours and the deliveries.",
            "Een bezoek duurt ten minste zo lang als de verlading, en alle bezoeken samen ten hoogste een jaar. Controleer de uren en de verladingen.",
        )
    return tanker.Visits(deliveries * presence, deliveries * point.transfer_h, presence)


def _tanker_pump(point: FillPoint, load: Contents, visits: tanker.Visits) -> list[Scenario]:
    if point.pump == "none":
        return []
    return rupture_and_leak(
        load,
        Text("the tanker's pump", "de pomp van de tankauto"),
        ("P.1", "P.2", "P.3"),
        "Module II table 9.8; LPG note 2008 table 9",
        PUMP_FAILURES[point.pump],
        visits.transferring / HOURS_A_YEAR,
        point.pump_mm,
        ExcessFlowValve(point.pump_valve_failure, point.valve_closing_s),
    )


def _hose(point: FillPoint, load: Contents, visits: tanker.Visits) -> list[Scenario]:
    return rupture_and_leak(
        load,
        unloading_hose_name(point.hose),
        ("L.1", "L.2", "L.3"),
        "Module II table 9.2; LPG note 2008 table 10",
        HOSE_FAILURES[point.hose],
        visits.transferring,
        point.hose_mm,
        ExcessFlowValve(point.hose_valve_failure, point.valve_closing_s),
        point.hose_rupture_kg_s,
    )


def _dispenser(dispenser: Dispenser, station: Station, name: str) -> list[Scenario]:
    return delivery_hose(
        _contents(dispenser, name, tank_mass(station.nearest_tank(dispenser))),
        dispenser.hose,
        station.dispenser_hours(dispenser),
        dispenser.hose_mm,
        dispenser.flow_l_min / 60 * LIQUID_KG_PER_L,
    )


LPG_STATION = Activity(
    "lpg_station",
    Text("LPG station", "LPG-tankstation"),
    Text(
        "The scenarios of Module II chapter 9. A fill point with a throughput and a tank are enough; the rest is then RIVM's reference station, with an uncoated tanker.",
        "De scenario's van Module II hoofdstuk 9. Een vulpunt met een doorzet en een tank zijn genoeg; de rest is dan het referentiestation van het RIVM, met een ongecoate tankauto.",
    ),
    (FILL_POINTS, TANKS, DISPENSERS, PIPES, nearby_fire.STATION_OBJECTS),
    scenarios,
    ("point", "line"),
)
