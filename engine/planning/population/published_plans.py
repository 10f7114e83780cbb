"""Plan areas as they are published (IMRO) or copied from the BAG, whose function goes by other fields and words."""

import re
from dataclasses import replace

from ...base.fields import Field, Layer
from ...base.problems import Findings, Origin
from ...inputs.reading.columns import Cells
from ...inputs.reading.raw import RawFeature, RawLayer, headers_named, plain
from ...inputs.reading.values import as_text, is_empty
from ...inputs.reading.versions import named, newest_only
from ...inputs.reading.words import meanings
from .functions import FUNCTIONS

_GROUPS = ("bestemmingshoofdgroep", "hoofdgroep", "bestemming", "enkelbestemming", "hoofdfunctie")
_USES = ("gebruiksdoel", "gebruiksfunctie")
_SIZES = ("dwellings", "dwelling_density", "floor_area_m2", "persons_per_ha", "day", "night")
# These allow no buildings for people. The last three are laid over another bestemming.
_EMPTY = ("groen", "water", "verkeer", "natuur", "bos", "tuin", "leiding", "waarde", "waterstaat")
# A plan has no function for what the BAG leaves open. These have its numbers, and get its class.
_AT_WORST = {"bag_meeting": "meeting", "bag_education": "primary_school", "bag_health_care": "care_with_beds"}
_CARE = {"child_care", "primary_school", "care_with_beds", "care_home", "special_school", "cells", *_AT_WORST}
_NARROWED = ("maatschappelijk", "recreatie", "sport")
# "Bedrijf - 2", "Maatschappelijk - Onderwijs", "Wonen 1"
_PARTS = re.compile(r"\s*[-\u2013]\s*|\s+(?=\d+$)")


def as_plan_areas(layer: Layer, raw: RawLayer, findings: Findings) -> RawLayer:
    raw = newest_only(layer, raw, findings)
    cells, origin = Cells(layer, raw), Origin(raw.shown_name)
    own = next(field for field in layer.fields if field.name == "function")
    wide = replace(own, choices=FUNCTIONS)
    groups, names = headers_named(raw, (*_GROUPS, *_USES)), headers_named(raw, ("naam", "name"))
    kept, empty = [], []
    for row in raw.features:
        written = cells.text(row, "function") or _first(row, groups)
        name = "" if cells.text(row, "function") else _first(row, names)
        if not written and not any(cells.text(row, size) for size in _SIZES[:2]):
            written = _by_name(name, wide, raw, findings)
        if not written or (not name and meanings(own, written)):
            kept.append(cells.filled(row, function=written) if written else row)
        elif plain(_PARTS.split(written)[0]) in _EMPTY and not any(cells.text(row, size) for size in _SIZES):
            empty.append(row)
        else:
            word = _word(written, name, wide)
            found = [] if meanings(own, word) else meanings(wide, word)
            if len(found) == 1 and found[0] in _AT_WORST:
                _warn_of_open(word, _AT_WORST[found[0]], origin, findings)
                word = _AT_WORST[found[0]]
                row = cells.filled(row, vulnerability=cells.text(row, "vulnerability") or "very_vulnerable")
            kept.append(cells.filled(row, function=word))
    if empty:
        findings.warn(
            origin,
            "",
            f"Areas for green, water, traffic and the like have no size, so they are left out and not tested: {len(empty)} ({named(empty)}). Give a function and a size to those where people stay.",
            f"Vlakken voor groen, water, verkeer en dergelijke hebben geen omvang, en zijn dus weggelaten en niet getoetst: {len(empty)} ({named(empty)}). Geef een functie en een omvang aan die waar mensen verblijven.",
        )
    return replace(raw, features=kept)


def _first(row: RawFeature, headers: list[str]) -> str:
    return next((as_text(cell) for header in headers if not is_empty(cell := row.values.get(header))), "")


def _by_name(name: str, field: Field, raw: RawLayer, findings: Findings) -> str:
    if raw.fallbacks.get("function") or not meanings(field, _word(name, "", field)):
        return ""
    findings.warn(
        Origin(raw.shown_name),
        "function",
        "Where this is empty, the area's name is taken as its function. Fill it in if that is wrong.",
        "Waar dit leeg is, geldt de naam van het vlak als zijn functie. Vul het in als dat niet klopt.",
    )
    return name


def _word(written: str, name: str, field: Field) -> str:
    """What follows the dash counts if it narrows a wide group, or names a very vulnerable use."""
    head, *rest = [written] if meanings(field, written) else _PARTS.split(written)
    for part in (*rest, name, *_PARTS.split(name)[1:]):
        found = meanings(field, part)
        if len(found) == 1 and (found[0] in _CARE or plain(head) in _NARROWED):
            return part
    # "wonen-winkel" names two functions.
    is_mixed = any(meanings(field, part) not in ([], meanings(field, head)) for part in rest)
    return head if meanings(field, head) and not is_mixed else written


def _warn_of_open(word: str, function: str, origin: Origin, findings: Findings) -> None:
    label = FUNCTIONS[function]
    findings.warn(
        origin,
        "function",
        f"'{word}' leaves the use open, so it is taken as {label.en}, and as very vulnerable unless a class is given. Choose the function if you know it.",
        f"'{word}' laat het gebruik open, en geldt dus als {label.nl}, en als zeer kwetsbaar tenzij een klasse is gegeven. Kies de functie als u die kent.",
    )
