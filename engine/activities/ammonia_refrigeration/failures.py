"""How each part of a refrigeration plant fails: Module II 3.3 and table 3.4."""

from collections.abc import Mapping
from dataclasses import replace

from ...base.problems import Findings, refusal
from ...base.text import Text
from ...inputs.scenario import Scenario
from ..activity import Features, require_own_ids, require_single_points, rows_by_parent
from ..equipment.failures import PUMP_FAILURES, Contents, pipe_failures, pressure_vessel, rupture_and_leak
from .checks import check_parts, check_room, circuits_of, cold_sides, room_of
from .circuit import COLD_SIDE, SUCTION_LINE, VAPOUR, Circuit, number_of
from .feed import drained_fraction, released_kg
from .kinds import KINDS
from .layers import EQUIPMENT, PIPES, PLANTS, ROOMS, Equipment, Part, Pipe, Plant, Room

BOILING_POINT_C = -33.0
RUPTURE_TIMES_FLOW = 1.5  # table 3.4
STOPPED_PUMP_M = 100.0  # the pipe that resists as much (3.4.3.1)
# Module I, recalled: 5e-5, 5e-5 and 1e-3 a year for a heat exchanger with the substance in its shell.
SHELL_TIMES_VESSEL = 100.0

_ISOLATED = Text("{what}; isolation works", "{what}; inblokken werkt")
_NOT_ISOLATED = Text("{what}; isolation fails", "{what}; inblokken faalt")


def scenarios(features: Features, findings: Findings) -> list[Scenario]:
    require_single_points([*features[EQUIPMENT], *features[ROOMS]])
    require_own_ids(features[ROOMS])
    rooms = {room.id: room for room in features[ROOMS]}
    for room in rooms.values():
        with findings.collecting():
            check_room(room, findings)
        if all(part.room != room.id for part in (*features[EQUIPMENT], *features[PIPES])):
            findings.warn(
                room.origin,
                "id",
                f"No part lies in this room, so it is not used and the parts count as outdoors. Fill in '{room.id}' as the room of those that do.",
                f"Geen onderdeel ligt in deze ruimte, dus zij wordt niet gebruikt en de onderdelen tellen als buiten. Vul '{room.id}' in als ruimte van wat erin staat.",
            )
    drawn: list[Part] = [*features[EQUIPMENT], *features[PIPES]]
    parts = rows_by_parent(features[PLANTS], drawn, "plant", findings, PLANTS)
    if drawn and not features[PLANTS]:
        check_parts(drawn, rooms, findings)
        cold_sides(drawn[0], drawn, findings)
    found = []
    for plant in features[PLANTS]:
        with findings.collecting():
            found += _plant(plant, parts[plant.id], rooms, findings)
    return found


def _plant(plant: Plant, parts: list[Part], rooms: Mapping[str, Room], findings: Findings) -> list[Scenario]:
    found, cold, exchangers = [], [], []
    for part, circuit in circuits_of(plant, parts, rooms, findings):
        with findings.collecting():
            room = room_of(part, rooms)
            if part.kind in ("evaporator", "condenser"):
                exchangers.append(part.id)
            elif circuit.temperature_c(part) < BOILING_POINT_C and (room or part.code in VAPOUR):
                cold.append(part.id)
            else:
                found += _part(part, circuit, room)
    if cold:
        findings.remark(
            plant.origin,
            "",
            f"Below -33 °C, parts indoors and vapour outdoors have no scenarios (Module II 3.3): {', '.join(cold)}.",
            f"Onder -33 °C hebben onderdelen binnen en damp buiten geen scenario's (Module II 3.3): {', '.join(cold)}.",
        )
    if exchangers:
        findings.remark(
            plant.origin,
            "",
            f"Evaporators, and condensers without ammonia in a shell, only feed the releases of other parts (Module II 3.3.4): {', '.join(exchangers)}.",
            f"Verdampers, en condensors zonder ammoniak in een mantel, tellen alleen mee als nalevering (Module II 3.3.4): {', '.join(exchangers)}.",
        )
    return found


def _part(part: Part, circuit: Circuit, room: Room | None) -> list[Scenario]:
    contents = _contents(part, circuit, room)
    if isinstance(part, Pipe):
        failures = _pipe(part, contents, circuit)
    elif isinstance(part, Equipment) and part.code in SUCTION_LINE:
        failures = _machine(part, contents, circuit)
    else:
        failures = _vessel(part, contents)
    exposure = part.use_fraction * number_of(part)
    return [
        scenario
        for failure in failures
        for scenario in _with_feed(replace(failure, frequency=failure.frequency * exposure), part, circuit)
    ]


def _contents(part: Part, circuit: Circuit, room: Room | None) -> Contents:
    temperature, pressure = circuit.temperature_c(part), circuit.pressure_barg(part)
    liquid = part.code not in VAPOUR
    has_head = part.liquid_head_m and "liquid_head_m" not in part.defaulted
    if liquid and not room and temperature <= BOILING_POINT_C and not (pressure or has_head):
        raise refusal(
            part.origin,
            "pressure_barg",
            "Cold liquid outdoors counts, but has no vapour pressure to drive a leak. Give its pressure, or its liquid head (liquid_head_m).",
            "Koude vloeistof buiten telt mee, maar heeft geen dampspanning die een lek aandrijft. Geef de druk, of de vloeistofkolom (liquid_head_m).",
        )
    contents = Contents.of(
        part,
        part.id,
        circuit.plant.site,
        "ammonia",
        mass_kg=part.mass_kg,
        temperature_c=temperature,
        pressure_barg=pressure,
        phase="liquid" if liquid else "gas",
        liquid_head_m=part.liquid_head_m if liquid else 0.0,
    )
    if room is None:
        return contents.but(height_m=part.height_m, pool_area_m2=part.bund_area_m2)
    return contents.but(
        geometry=room.geometry,
        hazard="toxic",
        room_area_m2=room.area_m2,
        room_height_m=room.height_m,
        ventilation_m3_h=room.ventilation_m3_h,
        vent_height_m=room.vent_height_m,
        vent_diameter_m=room.vent_diameter_m,
        vent_direction=room.vent_direction,
        roof_height_m=room.roof_height_m,
    )


def _vessel(vessel: Part, contents: Contents) -> list[Scenario]:
    section, factor = ("3.3.4", SHELL_TIMES_VESSEL) if vessel.code == "CO1" else ("3.3.1", 1.0)
    failures = pressure_vessel(contents, vessel.code, _rule(section), "above_ground", None)
    return [replace(failure, frequency=factor * failure.frequency) for failure in failures]


def _machine(machine: Equipment, contents: Contents, circuit: Circuit) -> list[Scenario]:
    """It breaks like its suction line, halfway along (3.4.3.1)."""
    line = circuit.suction_lines(machine)[0]
    rupture, leak = rupture_and_leak(
        contents.but(pipe_length_m=max(line.metres / 2, 0.1)),
        KINDS[machine.kind],
        (f"{machine.code}.1", f"{machine.code}.2"),
        _rule("3.3.2"),
        PUMP_FAILURES[machine.seal],
        1.0,
        line.diameter_mm,
    )
    return [rupture] if machine.room else [rupture, leak]


def _pipe(pipe: Pipe, contents: Contents, circuit: Circuit) -> list[Scenario]:
    rupture, leak = rupture_and_leak(
        contents.but(obstructed=pipe.code in COLD_SIDE and pipe.clad),
        KINDS[pipe.kind],
        (f"{pipe.code}.1", f"{pipe.code}.2"),
        _rule("3.3.3"),
        pipe_failures(pipe.diameter_mm, buried=False),
        pipe.metres,
        pipe.diameter_mm,
        rupture_kg_s=RUPTURE_TIMES_FLOW * circuit.flow_kg_s(pipe),
    )
    if (
        pipe.code == "L5"
        and not pipe.detected
        and drained_fraction(circuit.temperature_c(circuit.all("A1")[0]))
    ):
        rupture = _through_stopped_pump(rupture, circuit)
    else:
        rupture = replace(rupture, release="fixed_duration", hole_mm=None)
    return [rupture] if pipe.room else [rupture, leak]


def _through_stopped_pump(rupture: Scenario, circuit: Circuit) -> Scenario:
    """The separator drains through half the line and the pump (3.4.3.1), and no slower than table 3.4 has it."""
    length = sum(pipe.metres for pipe in circuit.all("L5") if isinstance(pipe, Pipe))
    return replace(
        rupture,
        rate_kg_s=None,
        least_rate_kg_s=rupture.rate_kg_s,
        pipe_length_m=length / 2 + STOPPED_PUMP_M,
        rule=f"{rupture.rule}; 3.4.3.1",
    )


def _rule(section: str) -> str:
    return f"Module II {section}; tables 3.3, 3.4"


def _with_feed(failure: Scenario, part: Part, circuit: Circuit) -> list[Scenario]:
    """Two scenarios where it matters whether isolation works (3.4.5), and else one."""
    if failure.release == "instantaneous":
        return [failure]
    p_failure = circuit.plant.isolation_failure if part.detected else 1.0
    open_kg = released_kg(part, circuit, isolated=False)
    shut_kg = released_kg(part, circuit, isolated=True) if part.detected else open_kg
    if shut_kg > open_kg:
        raise refusal(
            part.origin,
            "unisolated_kg",
            f"Less would get out if isolation fails ({open_kg:.0f} kg) than if it works ({shut_kg:.0f} kg). Give a larger mass.",
            f"Er zou minder vrijkomen als het inblokken faalt ({open_kg:.0f} kg) dan als het werkt ({shut_kg:.0f} kg). Geef een grotere massa.",
        )
    if p_failure == 1 or shut_kg == open_kg:
        return [replace(failure, mass_kg=open_kg)]
    return [
        replace(
            failure,
            id=failure.id + letter,
            description=str(outcome.format(what=failure.description)),
            rule=f"{failure.rule}; 3.4.5",
            frequency=failure.frequency * chance,
            mass_kg=mass,
        )
        for letter, outcome, chance, mass in (
            ("a", _ISOLATED, 1 - p_failure, shut_kg),
            ("b", _NOT_ISOLATED, p_failure, open_kg),
        )
    ]
