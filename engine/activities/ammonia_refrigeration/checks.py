"""From features to circuits that make sense. A missing part would shrink the releases of its neighbours."""

import math
from collections.abc import Mapping, Sequence
from functools import partial

from ...base.fields import Layer
from ...base.one_round import Refusals, all_at_once, together
from ...base.problems import Findings, InputError, refusal
from ...base.text import Text
from ..activity import rows_by_parent
from .circuit import COLD_SIDE, HOT_GAS, PUMPED, TWO_PHASE, VAPOUR, Circuit, number_of, saturation, total_flow
from .input_warnings import warn_of_likely_slips
from .kinds import CODES, KINDS
from .layers import EQUIPMENT, PIPES, ROOMS, Part, Pipe, Plant, Room

_NEEDED_FIELDS = {
    "A1": ("mass_kg", "temperature_c"),
    "VL1": ("mass_kg",),
    "V1": ("mass_kg",),
    "CO1": ("mass_kg",),
    "P1": ("flow_kg_s",),
    "C1": ("flow_kg_s",),
}
_ALWAYS_NEEDED = ("A1", "C1", "CO1")
_NEEDED_BESIDE = {"P1": ("L4", "V1"), "C1": ("L7",), "L5": ("V1",), "L6": ("V1",)}
_WARMEST_LIQUID_C = 100.0
_SHORTEST_PIPE_M = 0.1
_FASTEST_EXHAUST_M_S = 40.0
_ROUNDED_SATURATION = 1.05


def check_parts(parts: Sequence[Part], rooms: Mapping[str, Room], findings: Findings) -> None:
    """Each by itself."""
    for part in parts:
        with findings.collecting():
            together(partial(_check_fields, part), partial(room_of, part, rooms))


def cold_sides(owner: Plant | Part, parts: Sequence[Part], findings: Findings) -> dict[str, list[Part]]:
    """The parts of each separator. Raises InputError for all the parts that a plant lacks."""
    separators = [part for part in parts if part.code == "A1"]
    cold = [part for part in parts if part.code in COLD_SIDE and part.code != "A1"]
    known = findings.failures
    sides = rows_by_parent(separators, cold, "separator", findings, EQUIPMENT) if separators else {}
    # A part whose separator is not clear may be the one that another needs.
    _require_parts(owner, parts, list(sides.values()) if sides and findings.failures == known else [cold])
    return sides


@all_at_once
def _require_parts(owner: Plant | Part, parts: Sequence[Part], sides: Sequence[Sequence[Part]]) -> Refusals:
    """With those that the absent ones will need in turn."""
    present = {part.code for part in parts}
    absent = [code for code in _ALWAYS_NEEDED if code not in present]
    for code in absent:
        yield from (_lacks(own, owner) for own in (code, *_NEEDED_BESIDE.get(code, ())) if own not in present)
    for side in sides:
        there = {part.code for part in side}
        for part in side:
            needs = _NEEDED_BESIDE.get(part.code, ())
            if part.code in PUMPED and "P1" not in there and not part.flow_kg_s:
                yield _lacks_flow(part)
            for code in (code for code in needs if code not in there):
                there.add(code)  # once for a circuit
                yield _lacks(code, part)


def circuits_of(
    plant: Plant, parts: Sequence[Part], rooms: Mapping[str, Room], findings: Findings
) -> list[tuple[Part, Circuit]]:
    """Each part with the circuit that feeds it. Nothing if a part is absent or has an error."""
    known = findings.failures
    check_parts(parts, rooms, findings)
    with findings.collecting():
        by_separator = cold_sides(plant, parts, findings)
    if findings.failures > known:
        return []
    separators = [part for part in parts if part.code == "A1"]
    warm = tuple(part for part in parts if part.code not in COLD_SIDE)
    flow = total_flow([part for part in parts if part.code == "C1"])
    found = [(part, Circuit(plant, warm, flow)) for part in warm]
    _warn_of_absent(("L1", "L2"), warm, plant, findings)
    for separator in separators:
        own = (separator, *by_separator[separator.id])
        found += [(part, Circuit(plant, own + warm, flow)) for part in own]
        pumped = any(part.code in ("P1", "L5") for part in own)
        _warn_of_absent(("L3a", "L7", *(("P1", "L5", "L6") if pumped else ())), own, separator, findings)
    for part, circuit in found:
        with findings.collecting():
            _check_in_circuit(part, circuit, findings)
    in_order = findings.failures == known
    with findings.collecting():
        _check_charge(plant, found, findings)
    if not in_order:
        return []
    warn_of_likely_slips(plant, found, findings)
    return found


def _names(codes: Sequence[str]) -> Text:
    names = [next(KINDS[kind] for kind in CODES if CODES[kind] == code) for code in codes]
    return Text(", ".join(name.en for name in names), ", ".join(name.nl for name in names))


def _lacks(code: str, owner: Plant | Part) -> InputError:
    name, layer = _names([code]), _layer_of(code)
    fields = ", ".join(f"'{field}'" for field in _NEEDED_FIELDS.get(code, ()))
    en, nl = (f", with {fields}", f", met {fields}") if fields else ("", "")
    return refusal(
        owner.origin,
        "",
        f"No {name.en} is connected to this, and the releases depend on it. Add it to '{layer.name}'{en}.",
        f"Hiermee is geen {name.nl} verbonden, en de uitstroming hangt daarvan af. Vul '{layer.name}' aan{nl}.",
    )


def _layer_of(code: str) -> Layer[Part]:
    return PIPES if code.startswith("L") else EQUIPMENT


def _lacks_flow(pipe: Part) -> InputError:
    return refusal(
        pipe.origin,
        "flow_kg_s",
        f"No pump or compressor is connected to this pipe. Add it to '{EQUIPMENT.name}', or give the pipe's flow.",
        f"Met deze leiding is geen pomp of compressor verbonden. Voeg die toe aan '{EQUIPMENT.name}', of geef het debiet van de leiding.",
    )


def _warn_of_absent(
    codes: Sequence[str], parts: Sequence[Part], owner: Plant | Part, findings: Findings
) -> None:
    if absent := [code for code in codes if not any(part.code == code for part in parts)]:
        names, layers = _names(absent), ", ".join(dict.fromkeys(f"'{_layer_of(c).name}'" for c in absent))
        findings.warn(
            owner.origin,
            "",
            f"Not drawn, so without scenarios or contents: {names.en}. Add what the plant has to {layers}.",
            f"Niet getekend, dus zonder scenario's of inhoud: {names.nl}. Voeg aan {layers} toe wat de installatie heeft.",
        )


def _needs(part: Part, field: str) -> InputError:
    name = KINDS[part.kind]
    return refusal(
        part.origin,
        field,
        f"A {name.en} needs this. Fill it in.",
        f"Een {name.nl} heeft dit nodig. Vul het in.",
    )


@all_at_once
def _check_fields(part: Part) -> Refusals:
    for field in _NEEDED_FIELDS.get(part.code, ()):
        if getattr(part, field) is None:
            yield _needs(part, field)
    if isinstance(part, Pipe) and part.code in TWO_PHASE and not (part.liquid_ratio or part.mass_kg):
        yield _needs(part, "liquid_ratio")
    if isinstance(part, Pipe) and part.metres < _SHORTEST_PIPE_M:
        yield refusal(
            part.origin,
            "length_m",
            "The line has next to no length, so the pipe would never fail. Draw it again, or give the length of a riser.",
            "De lijn heeft vrijwel geen lengte, dus de leiding zou nooit falen. Teken haar opnieuw, of geef de lengte van een stijgleiding.",
        )
    if part.code not in HOT_GAS and (part.temperature_c or 0.0) > _WARMEST_LIQUID_C:
        yield refusal(
            part.origin,
            "temperature_c",
            "Only hot gas is this warm. Give the working temperature in °C; for a compressor, that of its suction.",
            "Alleen persgas is zo warm. Geef de werktemperatuur in °C; voor een compressor die van de zuigzijde.",
        )
    if part.isolated_kg and not part.detected:
        yield refusal(
            part.origin,
            "isolated_kg",
            "Nothing detects a release here, so it is not isolated. Use 'unisolated_kg', or set 'detection'.",
            "Niets detecteert hier een uitstroming, dus er wordt niet ingeblokt. Gebruik 'unisolated_kg', of zet 'detection' aan.",
        )


@all_at_once
def _check_in_circuit(part: Part, circuit: Circuit, findings: Findings) -> Refusals:
    if isinstance(part, Pipe) and not circuit.flow_kg_s(part):
        yield _lacks_flow(part)
    temperature, pressure = circuit.temperature_c(part), circuit.pressure_barg(part)
    is_gas = part.code in VAPOUR and circuit.stating(part) is part
    if is_gas and pressure and saturation(pressure, temperature) > _ROUNDED_SATURATION:
        origin, field = (
            (part.origin, "pressure_barg")
            if part.pressure_barg or part.temperature_c is not None
            else (circuit.plant.origin, "hot_gas_barg")
        )
        yield refusal(
            origin,
            field,
            f"At {temperature:g} °C and {pressure:g} barg ammonia is a liquid, but this is gas. Check both values.",
            f"Bij {temperature:g} °C en {pressure:g} barg is ammoniak vloeibaar, maar dit is gas. Controleer beide waarden.",
        )
    if max(part.isolated_kg or 0.0, part.unisolated_kg or 0.0) > circuit.plant.charge_kg:
        yield refusal(
            part.origin,
            "isolated_kg, unisolated_kg",
            "This is more than the plant's total charge. Check both.",
            "Dit is meer dan de totale inhoud van de installatie. Controleer beide.",
        )
    if isinstance(part, Pipe) and not part.room and part.metres < 0.9 * part.geometry.length:
        findings.warn(
            part.origin,
            "length_m",
            f"The pipe counts for {part.metres:g} m, but is drawn {part.geometry.length:.0f} m long. Check the length.",
            f"De leiding telt voor {part.metres:g} m, maar is {part.geometry.length:.0f} m lang getekend. Controleer de lengte.",
        )


def _check_charge(plant: Plant, parts: Sequence[tuple[Part, Circuit]], findings: Findings) -> None:
    held = sum(circuit.contents_kg(part) * number_of(part) for part, circuit in parts)
    # The contents of pipes are estimates, so a little too much is no error.
    if held > 1.1 * plant.charge_kg:
        raise refusal(
            plant.origin,
            "charge_kg",
            f"The parts hold {held:.0f} kg together, which is more than this. Check the charge and their contents.",
            f"De onderdelen bevatten samen {held:.0f} kg, en dat is meer dan dit. Controleer het totaal en hun inhoud.",
        )
    if held < 0.75 * plant.charge_kg:
        findings.warn(
            plant.origin,
            "charge_kg",
            f"The parts hold only {held:.0f} kg of this. Add the missing ones, and give their contents in kg.",
            f"De onderdelen bevatten hiervan maar {held:.0f} kg. Voeg de ontbrekende toe, en geef hun inhoud in kg.",
        )


def room_of(part: Part, rooms: Mapping[str, Room]) -> Room | None:
    if part.room and part.room not in rooms:
        known = ", ".join(list(rooms)[:20]) or "-"
        raise refusal(
            part.origin,
            "room",
            f"'{ROOMS.name}' has no room '{part.room}'. Draw it, leave this empty for outdoors, or choose from: {known}.",
            f"'{ROOMS.name}' heeft geen ruimte '{part.room}'. Teken haar, laat dit leeg voor buiten, of kies uit: {known}.",
        )
    return rooms[part.room] if part.room else None


def check_room(room: Room, findings: Findings) -> None:
    speed = room.ventilation_m3_h / 3600 / (math.pi / 4 * room.vent_diameter_m**2)
    if speed > _FASTEST_EXHAUST_M_S:
        findings.warn(
            room.origin,
            "vent_diameter_m",
            f"The exhaust leaves at {speed:.0f} m/s, which lifts the plume and lowers the risk. Check the diameter and the ventilation.",
            f"De lucht treedt uit met {speed:.0f} m/s, wat de pluim optilt en het risico verlaagt. Controleer de diameter en de ventilatie.",
        )
    if room.vent_direction == "horizontal":
        findings.warn(
            room.origin,
            "vent_direction",
            "Module II leaves the building's wake out because PGS 13 demands a vertical vent. With this one the risk nearby may be higher than calculated.",
            "Module II laat de lijwervel van het gebouw weg omdat PGS 13 een verticale uitlaat eist. Met deze kan het risico dichtbij hoger zijn dan berekend.",
        )
