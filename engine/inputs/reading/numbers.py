"""Numbers that come as text, in Dutch or English notation. One that can be read in two ways is never guessed."""

import math
import re
from collections import defaultdict
from functools import cached_property
from numbers import Real
from typing import Any

from ...base.fields import Field
from ...base.problems import Findings, Origin, refusal
from .raw import RawLayer

_LONGEST = 400
_NUMBER = re.compile(r"[+-]?(?:\d+(?:([.,])\d*)?|([.,])\d+)(?:[eE][+-]?\d+)?", re.ASCII)
# 1.500 is 1500 to one reader and 1.5 to another.
_TWO_WAYS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([., ])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?", re.ASCII)
_TYPOGRAPHY = str.maketrans("\u2212\u00a0\u202f\u2009", "-   ")
_POWER = re.compile(
    r"(?:PR[ _-]?)?(?:(?:(\d{1,3}(?:[.,]\d{1,2})?) ?[x\u00d7*\u00b7] ?)?10 ?(\^|\*\*|e)? ?|(\d(?:[.,]\d{1,9})?) ?e)"
    r"\(?[-_] ?(\d\d?)\)?"
    r"(?: ?(?:/|per|p/|1/) ?(?:j|jr|jaar|y|yr|year)\.?)?(?:[ -]?contour)?",
    re.IGNORECASE | re.ASCII,
)
_RAISED = str.maketrans("⁻\u2013⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")


def _written(value: Any) -> str:
    text = str(value).strip()
    return text if text.isascii() else text.translate(_TYPOGRAPHY)


def looks_like_number(value: Any) -> bool:
    return bool(_NUMBER.fullmatch(_written(value)[:_LONGEST]))


def parse_number(value: Any, origin: Origin, name: str, decimal_comma: bool | None = False) -> float:
    """`decimal_comma` settles 1.500 and 1,500. With None, both are refused.

    >>> [parse_number(text, Origin(), "") for text in ("5,0E-07", "1.500,5", "1 500", "1,500,000")]
    [5e-07, 1500.5, 1500.0, 1500000.0]
    """
    if isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value):
        return float(value)
    written, number = _written(value)[: _LONGEST + 1], math.nan
    if len(written) <= _LONGEST and _NUMBER.fullmatch(written):
        number = float(written.replace(",", "."))
    elif len(written) <= _LONGEST and (grouped := _GROUPED.fullmatch(written)):
        number = float(f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or 0}")
    if not math.isfinite(number):
        raise refusal(
            origin,
            name,
            f"'{written[:60]}' is not a number. Give digits only, without a unit.",
            f"'{written[:60]}' is geen getal. Geef alleen cijfers, zonder eenheid.",
        )
    if (doubt := _TWO_WAYS.fullmatch(written)) and (doubt[1] == ",") != decimal_comma:
        whole = written.replace(doubt[1], "")
        raise refusal(
            origin,
            name,
            f"'{written}' can mean {whole} or {number:g}. Write {whole}, or add a digit: {written}0.",
            f"'{written}' kan {whole} of {number:g} betekenen. Schrijf {whole}, of voeg een cijfer toe: {written}0.",
        )
    return number


def parse_chance(value: str, origin: Origin, field: Field) -> float | None:
    """A chance a year as reports write it, such as 10-6, PR10-6 or 5 x 10^-7. None for any other notation."""
    if not (found := _POWER.fullmatch(_written(value).translate(_RAISED))):
        return None
    if found[2] in ("e", "E"):
        if field.name != "level":
            return None
        # Many write the contour of 1e-6 so, which to a computer is ten times as much.
        one, other = (f"1e-{int(found[4]) - less}" for less in (0, 1))
        raise refusal(
            origin,
            field.name,
            f"'{value}' can mean {one} or {other}. Write one of those.",
            f"'{value}' kan {one} of {other} betekenen. Schrijf een van beide.",
        )
    return float(f"{(found[1] or found[3] or '1').replace(',', '.')}e-{found[4]}")


class DecimalSigns:
    """What the rest of a layer tells about a number that can be read in two ways."""

    def __init__(self, raw: RawLayer, findings: Findings) -> None:
        self._raw, self._findings = raw, findings

    @cached_property
    def _seen(self) -> dict[str | None, set[str]]:
        """The signs that are surely decimal, by header. Under None, those of the whole layer."""
        seen: dict[str | None, set[str]] = defaultdict(set)
        for feature in self._raw.features:
            for header, value in feature.values.items():
                found = _NUMBER.fullmatch(value.strip()[:_LONGEST]) if isinstance(value, str) else None
                if found and (sign := found[1] or found[2]) and not _TWO_WAYS.fullmatch(found[0]):
                    seen[header].add(sign)
        seen[None] = set().union(*seen.values())
        return seen

    def of(self, value: Any, header: str | None, field: Field | None, origin: Origin) -> bool | None:
        """The `decimal_comma` for this cell."""
        if not isinstance(value, str) or (field and field.kind not in ("number", "integer")):
            return None
        if not (doubt := _TWO_WAYS.fullmatch(_written(value))):
            return None
        sign, other = doubt[1], "." if doubt[1] == "," else ","
        as_decimal, usual = sign == ",", (sign == ",") == self._raw.decimal_comma
        if self._seen[header] == {sign} and self._seen[None] == {sign}:
            return as_decimal
        if other in self._seen[None] and sign not in self._seen[header]:
            return None
        too_large = field is not None and abs(float(doubt[0].replace(sign, ""))) > field.maximum
        if usual and (too_large or sign == ","):
            return as_decimal
        # Thousands are round more often than decimals are padded.
        if doubt[0].endswith("0") or not (usual or self._seen[None] == {sign}):
            return None
        if sign not in self._seen[None]:
            self._findings.warn(
                Origin(origin.layer),
                str(header),
                "Numbers such as 1.234 are read with a decimal point. If you mean thousands, leave the point out.",
                "Getallen als 1.234 zijn gelezen met een decimale punt. Laat de punt weg als u duizendtallen bedoelt.",
            )
        return as_decimal
