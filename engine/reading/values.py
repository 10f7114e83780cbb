"""From one cell's value to what its field declares."""

import math
import re
from numbers import Real
from typing import Any

from ..fields import Field
from ..problems import Origin, refusal
from .raw import plain

_FLAGS = dict.fromkeys(("yes", "ja", "true", "waar", "1", "y", "j"), True) | dict.fromkeys(
    ("no", "nee", "false", "onwaar", "0", "n"), False
)
_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")


def is_empty(value: Any) -> bool:
    return (
        value is None
        or (isinstance(value, float) and math.isnan(value))
        or (isinstance(value, str) and not value.strip())
    )


def as_text(value: Any) -> str:
    """A spreadsheet turns the id 12 into 12.0."""
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value).strip()


def parse_value(field: Field, value: Any, origin: Origin, decimal_comma: bool | None = False) -> Any:
    if field.kind == "text":
        return as_text(value)
    if field.kind == "flag":
        return _flag(field, value, origin)
    if field.kind == "choice":
        return _choice(field, value, origin)
    return _within_range(field, parse_number(value, origin, field.name, decimal_comma), origin)


def parse_number(value: Any, origin: Origin, name: str, decimal_comma: bool | None = False) -> float:
    if isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value):
        return float(value)
    written = str(value).strip()
    if not _NUMBER.fullmatch(written) or not math.isfinite(number := float(written.replace(",", "."))):
        raise refusal(
            origin,
            name,
            f"'{written}' is not a number. Give digits only, without a unit or thousands separators.",
            f"'{written}' is geen getal. Geef alleen cijfers, zonder eenheid of scheiding van duizendtallen.",
        )
    if (grouped := _THOUSANDS.fullmatch(written)) and (grouped[1] == ",") != decimal_comma:
        whole = written.replace(grouped[1], "")
        raise refusal(
            origin,
            name,
            f"'{written}' can mean {whole} or {number:g}. Write {whole}, or add a digit: {written}0.",
            f"'{written}' kan {whole} of {number:g} betekenen. Schrijf {whole}, of voeg een cijfer toe: {written}0.",
        )
    return number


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
    if written in field.choices:
        return written
    for name, label in field.choices.items():
        if plain(written) in (plain(name), plain(label.en), plain(label.nl)):
            return name
    known = ", ".join(field.choices)
    raise refusal(
        origin,
        field.name,
        f"'{written}' is not one of the choices. Choose from: {known}.",
        f"'{written}' is geen van de keuzes. Kies uit: {known}.",
    )
