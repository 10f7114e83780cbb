"""From one cell's value to what its field declares."""

import math
import unicodedata
from typing import Any

from ...base.fields import Field
from ...base.problems import Origin, refusal
from .numbers import parse_chance, parse_number
from .words import meanings

_FLAGS = dict.fromkeys(("yes", "ja", "true", "waar", "t", "1", "y", "j"), True) | dict.fromkeys(
    ("no", "nee", "false", "onwaar", "f", "0", "n"), False
)


def is_empty(value: Any) -> bool:
    return (
        value is None
        or (isinstance(value, float) and math.isnan(value))
        or (isinstance(value, str) and value.strip() in ("", "NULL"))
    )


def as_text(value: Any) -> str:
    """A spreadsheet turns the id 12 into 12.0."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    written = str(value).strip()
    return written if written.isascii() else _whole(written)


def _whole(text: str) -> str:
    """é is one character, however it was typed. A shapefile may hold Windows-1252 and not say so."""
    try:
        text.encode()
    except UnicodeEncodeError:
        text = text.encode(errors="surrogateescape").decode("cp1252", "replace")
    return unicodedata.normalize("NFC", text).replace("\u00a0", " ")


def parse_value(field: Field, value: Any, origin: Origin, decimal_comma: bool | None = False) -> Any:
    if field.kind == "text":
        return as_text(value)
    if field.kind == "flag":
        return _flag(field, value, origin)
    if field.kind == "choice":
        return _choice(field, value, origin)
    if field.unit == "1/year" and isinstance(value, str) and (chance := parse_chance(value, origin, field)):
        return _within_range(field, chance, origin)
    return _within_range(field, parse_number(value, origin, field.name, decimal_comma), origin)


def _within_range(field: Field, number: float, origin: Origin) -> float:
    if not field.minimum <= number <= field.maximum:
        low, high = f"{field.minimum:g}", f"{field.maximum:g} {field.unit}".strip()
        raise refusal(
            origin,
            field.name,
            f"{number:g} is out of range. Give a value from {low} to {high}.",
            f"{number:g} valt buiten het bereik. Geef een waarde van {low} tot {high}.",
        )
    if field.kind == "number":
        return number
    if not number.is_integer():
        raise refusal(
            origin,
            field.name,
            f"{number:g} is not a whole number. Round it.",
            f"{number:g} is geen geheel getal. Rond het af.",
        )
    return int(number)


def _flag(field: Field, value: Any, origin: Origin) -> bool:
    written = as_text(value)
    if written.casefold() not in _FLAGS:
        raise refusal(
            origin,
            field.name,
            f"'{written}' is not understood. Give yes or no.",
            f"'{written}' is niet begrepen. Geef ja of nee.",
        )
    return _FLAGS[written.casefold()]


def _choice(field: Field, value: Any, origin: Origin) -> str:
    written = as_text(value)
    found = meanings(field, written)
    if len(found) == 1:
        return found[0]
    if found:
        raise refusal(
            origin,
            field.name,
            f"'{written}' can mean several things. Fill in which holds here, such as: {', '.join(found)}.",
            f"'{written}' kan meer dingen betekenen. Vul in wat hier geldt, zoals: {', '.join(found)}.",
        )
    known = ", ".join(field.choices)
    raise refusal(
        origin,
        field.name,
        f"'{written}' is not one of the choices. Choose from: {known}.",
        f"'{written}' is geen van de keuzes. Kies uit: {known}.",
    )
