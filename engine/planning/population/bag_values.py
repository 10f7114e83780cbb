"""The BAG's values, in the forms that its services, extracts and their conversions give them."""

import re
from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from typing import Any

from ...base.problems import Origin, refusal
from ...inputs.reading.raw import plain
from ...inputs.reading.values import as_text, is_empty
from .functions import DWELLINGS

UNKNOWN_USE = "bag_building"
USES = {
    "woon": DWELLINGS,
    "kantoor": "office",
    "winkel": "shop",
    "industrie": "industry",
    "logies": "lodging",
    "bijeenkomst": "bag_meeting",
    "sport": "sport",
    "onderwijs": "bag_education",
    "gezondheidszorg": "bag_health_care",
    "cel": "cells",
    "overigegebruiks": "other",
}
_GONE = {
    "gesloopt": "demolished",
    "nietgerealiseerd": "never_built",
    "ingetrokken": "withdrawn",
    "tenonrechte": "withdrawn",
}
_IN_USE = ("ingebruik", "verbouwing")
_PLACEHOLDERS_M2 = (1, 999_999)
_ID_LENGTH = 16
_ID_PREFIX = re.compile(r"^(NL\.IMBAG\.\w+\.|https?://.*/)", re.IGNORECASE)
_ROUNDED_ID = re.compile(r"\d[.,]\d+E\+?\d+", re.IGNORECASE)
# GDAL writes a list in a text field as (2:a,b), PostgreSQL as {a,b}, and GeoJSON as ["a","b"].
_LIST_MARKS = re.compile(r"""^\(\d+:|[\[\]{}()"']""")
_YEAR_FIRST = re.compile(r"(?P<year>\d{4})[-/]?(?P<month>\d\d)[-/]?(?P<day>\d\d)")
_DAY_FIRST = re.compile(r"(?P<day>\d\d?)[-/](?P<month>\d\d?)[-/](?P<year>\d{4})")


def is_bag_id(name: str) -> bool:
    return len(name) == _ID_LENGTH and name.isdigit()


def ids_in(value: Any, origin: Origin, header: str) -> tuple[str, ...]:
    """
    >>> ids_in("NL.IMBAG.Pand.0221100000312938, 221100000311191", Origin(), "")
    ('0221100000312938', '0221100000311191')
    """
    if isinstance(value, str):
        if is_bag_id(value):
            return (value,)
        if _ROUNDED_ID.search(value):
            raise refusal(
                origin,
                header,
                f"The id '{value}' was rounded by a spreadsheet. Fetch the data again, and keep the ids as text.",
                f"Het id '{value}' is door een spreadsheet afgerond. Haal de gegevens opnieuw op, en houd de id's als tekst.",
            )
    bare = (_ID_PREFIX.sub("", item).removesuffix(".0") for item in _items(value))
    return tuple(item.zfill(_ID_LENGTH) if item.isdigit() and len(item) > 12 else item for item in bare)


def uses_in(value: Any) -> tuple[str, ...]:
    """
    >>> uses_in("winkelfunctie,woonfunctie") == uses_in(["Woonfunctie", "winkelfunctie"])
    True
    """
    return _uses(value if isinstance(value, str) else ",".join(_items(value)))


@lru_cache(maxsize=4096)
def _uses(written: str) -> tuple[str, ...]:
    return tuple(
        sorted({USES.get(plain(item).removesuffix("functie"), UNKNOWN_USE) for item in _items(written)})
    )


def real_area(area_m2: float | None) -> float | None:
    low, high = _PLACEHOLDERS_M2
    return area_m2 if area_m2 is not None and low < area_m2 < high else None


@lru_cache(maxsize=256)
def why_gone(status: str) -> str | None:
    """What is permitted, being built, empty or due for demolition counts: people may be there."""
    return next((reason for word, reason in _GONE.items() if word in plain(status)), None)


@lru_cache(maxsize=256)
def is_in_use(status: str) -> bool:
    return not status or any(word in plain(status) for word in _IN_USE)


def date_in(value: Any, origin: Origin, header: str) -> date | None:
    if is_empty(value) or (written := as_text(value)) == "NaT":
        return None
    if (found := _date(written)) is None:
        raise refusal(
            origin,
            header,
            f"'{written}' is not a date. Write it like 2020-09-15.",
            f"'{written}' is geen datum. Schrijf het als 2020-09-15.",
        )
    return found


@lru_cache(maxsize=16384)
def _date(written: str) -> date | None:
    match = _YEAR_FIRST.match(written) or _DAY_FIRST.match(written)
    try:
        return date(int(match["year"]), int(match["month"]), int(match["day"])) if match else None
    except ValueError:
        return None


def is_set(value: Any) -> bool:
    """For a mark that is a time in one extract and yes or no in another."""
    return not is_empty(value) and as_text(value).casefold() not in ("n", "nee", "f", "false", "0", "nat")


def _items(value: Any) -> list[str]:
    if is_empty(value):
        return []
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [item for part in value for item in _items(part)]
    return [item.strip() for item in re.split("[,;|]", _LIST_MARKS.sub("", as_text(value))) if item.strip()]
