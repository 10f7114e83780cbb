"""Tries each service on a spot where the answer is known."""

from dataclasses import dataclass

from ..base.problems import InputError
from ..base.text import Text
from .addresses import Addresses
from .answers import NOT_AS_ASKED, BadAnswer
from .buildings import fetch_buildings
from .download import Bounds, Download
from .places import find_places
from .register import fetch_register
from .service import Service

BACKGROUND = Text("the background map (BRT)", "de achtergrondkaart (BRT)")
KNOWN_SOURCE = (232_003.1, 473_064.6)  # within the explosion area of a propane tank
KNOWN_BUILDINGS = (155_000.0, 463_000.0)  # the centre of Amersfoort
KNOWN_PLACE = "Doesburg"
_KNOWN_TILE = {"{z}": "8", "{x}": "131", "{y}": "84"}  # the middle of the country
_REACH_M = 100


@dataclass(frozen=True)
class Outcome:
    service: Text
    ok: bool
    message: Text


def check_services(addresses: Addresses) -> list[Outcome]:
    """One outcome for each service. A failure of one does not stop the others."""
    outcomes = []
    for name, address, check in (
        (Text("Risk register (REV)", "Risicoregister (REV)"), addresses.register, _register),
        (Text("Buildings (BAG)", "Gebouwen (BAG)"), addresses.buildings, _buildings),
        (Text("Place finder (Locatieserver)", "Plaatszoeker (Locatieserver)"), addresses.places, _places),
        (Text("Background map (BRT)", "Achtergrondkaart (BRT)"), addresses.background, _background),
    ):
        try:
            outcomes.append(Outcome(name, *check(address)))
        except InputError as error:
            # Formatting words the problem once in each language.
            outcomes.append(Outcome(name, False, Text("{why}", "{why}").format(why=error)))
    return outcomes


def _register(address: str) -> tuple[bool, Text]:
    download = fetch_register(_around(*KNOWN_SOURCE), address)
    if download.missing:
        return False, Text(
            "These layers are not offered: {names}. A quickscan cannot rule out what they hold.",
            "Deze lagen worden niet aangeboden: {names}. Een quickscan kan niet uitsluiten wat erin staat.",
        ).format(names=", ".join(download.missing))
    return _holds(download, "ev_explosieaandachtsgebieden")


def _buildings(address: str) -> tuple[bool, Text]:
    return _holds(fetch_buildings(_around(*KNOWN_BUILDINGS), address), "pand", "verblijfsobject")


def _holds(download: Download, *known: str) -> tuple[bool, Text]:
    if empty := [
        name for name, features in download.layers.items() if name.lower() in known and not features
    ]:
        return False, Text(
            "The test area should have features in {names}, but none came. Do not trust an empty answer from this service.",
            "Het proefgebied hoort objecten te hebben in {names}, maar die kwamen niet. Vertrouw een leeg antwoord van deze dienst niet.",
        ).format(names=", ".join(empty))
    counts = ", ".join(f"{name} {len(features)}" for name, features in download.layers.items())
    return True, Text(
        "The test area came in whole. Features in each layer: {counts}.",
        "Het proefgebied is volledig opgehaald. Objecten per laag: {counts}.",
    ).format(counts=counts)


def _places(address: str) -> tuple[bool, Text]:
    if any(KNOWN_PLACE in place.name for place in find_places(KNOWN_PLACE, address)):
        return True, Text("{place} was found.", "{place} is gevonden.").format(place=KNOWN_PLACE)
    return False, Text(
        "{place} was not found. Check the service's address.",
        "{place} is niet gevonden. Controleer het adres van de dienst.",
    ).format(place=KNOWN_PLACE)


def _background(address: str) -> tuple[bool, Text]:
    for placeholder, number in _KNOWN_TILE.items():
        address = address.replace(placeholder, number)
    Service(BACKGROUND, address).ask({}, _check_image)
    return True, Text("A tile of the map came in.", "Een tegel van de kaart is opgehaald.")


def _check_image(body: bytes) -> None:
    if not body.startswith((b"\x89PNG", b"\xff\xd8")):
        raise BadAnswer(NOT_AS_ASKED)


def _around(x: float, y: float) -> Bounds:
    return (x - _REACH_M, y - _REACH_M, x + _REACH_M, y + _REACH_M)
