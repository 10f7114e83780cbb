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
# In a part of a name that is not understood, these may stand for care, children or a crowd. A street's name does not.
_HINTS = re.compile(
    r"(zorg|verple|zieken|kliniek|hospice|beschermd|begeleid|gehandicapt|beperking|senior|ouderen|bejaard"
    r"|kind|peuter|jeugd|opvang|school|scholen|onderwijs|asiel|gevang|student|kamerverhuur|migrant"
    r"|stadion|station|evenement|congres|hotel|bioscoop|disco|theater|kantoor|kantoren|winkel|detailhandel)"
    r"(?!\w*(straat|laan|weg|plein|pad|dijk)\b)",
    re.IGNORECASE,
)
# "Bedrijf - 2", "Maatschappelijk - Onderwijs", "Wonen 1"
_PARTS = re.compile(r"\s*[-\u2013]\s*|\s+(?=\d+$)")


def as_plan_areas(layer: Layer, raw: RawLayer, findings: Findings) -> RawLayer:
    raw = newest_only(layer, raw, findings)
    cells, origin = Cells(layer, raw), Origin(raw.shown_name)
    own = next(field for field in layer.fields if field.name == "function")
    wide = replace(own, choices=FUNCTIONS)
    groups, names = headers_named(raw, (*_GROUPS, *_USES)), headers_named(raw, ("naam", "name"))
    kept, empty, partly_read = [], [], []
    for row in raw.features:
        written = cells.text(row, "function") or _first(row, groups)
        name = "" if cells.text(row, "function") else _first(row, names)
        if not written and not any(cells.text(row, size) for size in _SIZES[:2]):
            written = _by_name(name, wide, raw, findings)
        if not written or (not name and meanings(own, written)):
            kept.append(cells.filled(row, function=written) if written else row)
        elif _is_open_land(written, name) and not any(cells.text(row, size) for size in _SIZES):
            empty.append(row)
        else:
            word, unread = _word(written, name, wide)
            partly_read += [replace(row, number=f"{row.number} ({' - '.join(unread)})")] if unread else []
            found = [] if meanings(own, word) else meanings(wide, word)
            if len(found) == 1 and found[0] in _AT_WORST:
                _warn_of_open(word, _AT_WORST[found[0]], origin, findings)
                word = _AT_WORST[found[0]]
                row = cells.filled(row, vulnerability=cells.text(row, "vulnerability") or "very_vulnerable")
            kept.append(cells.filled(row, function=word))
    if partly_read:
        findings.warn(
            origin,
            "function",
            f"Part of the name of these areas is not understood, so their function follows from the rest: {named(partly_read)}. Fill in the function if that is wrong.",
            f"Een deel van de naam van deze vlakken is niet begrepen, dus hun functie volgt uit de rest: {named(partly_read)}. Vul de functie in als dat niet klopt.",
        )
    if empty:
        findings.warn(
            origin,
            "",
            f"Areas for green, water, traffic and the like have no size, so they are left out and not tested: {len(empty)} ({named(empty)}). Give a function and a size to those where people stay.",
            f"Vlakken voor groen, water, verkeer en dergelijke hebben geen omvang, en zijn dus weggelaten en niet getoetst: {len(empty)} ({named(empty)}). Geef een functie en een omvang aan die waar mensen verblijven.",
        )
    return replace(raw, features=kept)


def _is_open_land(written: str, name: str) -> bool:
    return plain(_PARTS.split(written)[0]) in _EMPTY and not _HINTS.search(f"{written} {name}")


def _first(row: RawFeature, headers: list[str]) -> str:
    return next((as_text(cell) for header in headers if not is_empty(cell := row.values.get(header))), "")


def _by_name(name: str, field: Field, raw: RawLayer, findings: Findings) -> str:
    words = (_word(name, "", field)[0], _PARTS.split(name)[0])
    if raw.fallbacks.get("function") or not any(meanings(field, word) for word in words):
        return ""
    findings.warn(
        Origin(raw.shown_name),
        "function",
        "Where this is empty, the area's name is taken as its function. Fill it in if that is wrong.",
        "Waar dit leeg is, geldt de naam van het vlak als zijn functie. Vul het in als dat niet klopt.",
    )
    return name


def _word(written: str, name: str, field: Field) -> tuple[str, list[str]]:
    """The word for the function, and the parts that are passed over. Where parts conflict it is all of them, which is refused.

    What follows the dash decides if it narrows a wide group, or names a very vulnerable use.
    """
    whole, of_name = ([text] if meanings(field, text) else _PARTS.split(text) for text in (written, name))
    head, *rest = {plain(part): part for part in (*whole, *of_name) if plain(part)}.values() or [written]
    found = {part: meanings(field, part) for part in rest if not part.isdigit()}
    group = meanings(field, head)
    sure = {part: own[0] for part, own in found.items() if len(own) == 1 and own != group}
    care = [part for part in sure if sure[part] in _CARE]
    is_wide = plain(head) in _NARROWED or (group == ["industry"] and set(sure.values()) <= {"office", "shop"})
    word = next(iter(care or (sure if is_wide else ())), head)
    chosen = meanings(field, word)
    unread = [part for part, own in found.items() if own != chosen]
    # "wonen-winkel" names two functions.
    is_mixed = any(sure[part] not in chosen for part in care or sure)
    if not chosen or is_mixed or (not care and any(map(_HINTS.search, unread))):
        return " - ".join([head, *rest]), []
    return word, unread


def _warn_of_open(word: str, function: str, origin: Origin, findings: Findings) -> None:
    label = FUNCTIONS[function]
    findings.warn(
        origin,
        "function",
        f"'{word}' leaves the use open, so it is taken as {label.en}, and as very vulnerable unless a class is given. Choose the function if you know it.",
        f"'{word}' laat het gebruik open, en geldt dus als {label.nl}, en als zeer kwetsbaar tenzij een klasse is gegeven. Kies de functie als u die kent.",
    )
