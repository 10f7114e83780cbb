"""Whether a hydrogen station's features make sense together. A slip must not lower the risk unseen."""

from ...base.one_round import together
from ...base.problems import refusal
from ...base.text import Text
from ..activity import site_named
from .hydrogen_layers import COMPRESSORS, DISPENSERS, FILL_POINTS, PIPES, VESSELS
from .station import HIGH_PRESSURE_BARG, Station, is_network_fed

_SHORTEST_UNLOADING_MIN = 15.0
_NO_PURIFIER = Text(
    "No purifier is drawn, so its scenarios (Module II 9.9) are left out. Add it if there is one.",
    "Er is geen purifier getekend, dus de scenario's daarvan (Module II 9.9) ontbreken. Voeg hem toe als die er is.",
)
_NO_LIQUID_STORE = Text(
    "A tanker brings liquid, but no vessel holds any (Module II 9.9.3). Give its storage tank the kind 'liquid'; as a gas it holds far less.",
    "Een tankauto brengt vloeistof, maar geen vat bevat die (Module II 9.9.3). Geef de opslagtank het soort 'liquid'; als gas bevat hij veel minder.",
)
_TAKEN_AS_GAS = Text(
    "With a pressure and without 'fed_by' this is calculated as gas. If it carries liquid, name its vessel or fill point; far more then flows out.",
    "Met een druk en zonder 'fed_by' is dit als gas berekend. Noem het vat of vulpunt als er vloeistof door gaat; er stroomt dan veel meer uit.",
)
_DOUBTFUL_SUPPLY = Text(
    "A pipe at 100 barg or more counts as the only supply. If a trailer or a tanker comes, add its fill point.",
    "Een leiding op 100 barg of meer geldt als de enige aanvoer. Voeg het vulpunt toe als er een trailer of tankauto komt.",
)
_LOW_TRAILER_PRESSURE = Text(
    "This is low for a trailer. Check that it is in barg, not MPa.",
    "Dit is laag voor een trailer. Controleer of het in barg is, niet in MPa.",
)
_FAST_UNLOADING = Text(
    "At this rate the whole load is out within a quarter of an hour, so the hose counts for few hours. Check that it is in kg a minute, not an hour.",
    "Bij dit debiet is de hele lading binnen een kwartier gelost, dus de slang telt voor weinig uren. Controleer of het in kg per minuut is, niet per uur.",
)


def _require_supply(station: Station) -> None:
    if not station[FILL_POINTS] and not any(map(is_network_fed, station[PIPES])):
        raise refusal(
            station.first.origin,
            "site",
            f"This station has no supply. Add a point to '{FILL_POINTS.name}', or a line to '{PIPES.name}' with a pressure and without 'fed_by', with the same site ({site_named(station.site).en}).",
            f"Dit station heeft geen aanvoer. Voeg een punt toe aan '{FILL_POINTS.name}', of een lijn aan '{PIPES.name}' met een druk en zonder 'fed_by', met dezelfde locatie ({site_named(station.site).nl}).",
        )


def check_station(station: Station) -> None:
    together(lambda: station.require(VESSELS), lambda: _require_supply(station))
    station.expect(DISPENSERS, PIPES, COMPRESSORS)
    station.check_balance(station[FILL_POINTS], station[DISPENSERS])
    if all(vessel.kind != "purifier" for vessel in station[VESSELS]):
        station.warn_once(station[VESSELS][0], "kind", _NO_PURIFIER)
    station.check_fill_pipes(FILL_POINTS, PIPES)
    _check_supply(station)
    _check_liquid(station)


def _check_supply(station: Station) -> None:
    mains = list(filter(is_network_fed, station[PIPES]))
    if not station[FILL_POINTS] and all((pipe.pressure_barg or 0.0) >= HIGH_PRESSURE_BARG for pipe in mains):
        station.warn(mains[0], "fed_by", _DOUBTFUL_SUPPLY)
    for point in station[FILL_POINTS]:
        if point.kind == "trailer" and (point.pressure_barg or 0.0) < HIGH_PRESSURE_BARG:
            station.warn(point, "pressure_barg", _LOW_TRAILER_PRESSURE)
        if point.tanker_mass_kg / point.flow_kg_min < _SHORTEST_UNLOADING_MIN:
            station.warn(point, "flow_kg_min", _FAST_UNLOADING)


def _check_liquid(station: Station) -> None:
    brought = any(point.kind == "liquid" for point in station[FILL_POINTS])
    stored = any(vessel.kind == "liquid" for vessel in station[VESSELS])
    if brought and not stored:
        station.warn_once(station[VESSELS][0], "kind", _NO_LIQUID_STORE)
    if brought or stored:
        for part in filter(is_network_fed, [*station[PIPES], *station[COMPRESSORS]]):
            station.warn(part, "fed_by", _TAKEN_AS_GAS)
