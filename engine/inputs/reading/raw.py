"""A layer as it arrives from a file or from QGIS, before anything is checked."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from shapely import Geometry

SHAPEFILE_NAME_LENGTH = 10


@dataclass(frozen=True, slots=True)
class RawFeature:
    number: str  # the feature's id in its file, or its row
    values: dict[Any, Any]  # by header
    geometry: Geometry = None


@dataclass(frozen=True)
class RawLayer:
    name: str  # which layer of a study this is
    features: list[RawFeature] = field(default_factory=list)
    crs: str | None = None
    title: str = ""  # what the user calls it, if that differs
    # Whether its numbers, where they are text, come from a Dutch spreadsheet. None: nothing tells.
    decimal_comma: bool | None = False
    fallbacks: dict[str, Any] = field(default_factory=dict)  # by field, for features that leave it empty
    table: str = ""  # its own name inside its file

    @property
    def shown_name(self) -> str:
        return self.title or self.name

    @cached_property
    def headers(self) -> list[str]:
        rows = dict.fromkeys(tuple(feature.values) for feature in self.features)
        return list(dict.fromkeys(header for names in rows for header in names))


def plain(name: str) -> str:
    """A name without case, accents, spaces and punctuation, for matching.

    >>> plain(" Geïsoleerd_") == plain("geisoleerd")
    True
    """
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name).casefold())


def headers_named(raw: RawLayer, names: Iterable[str]) -> list[str]:
    """In the order of the names, each under its full name or as a shapefile cuts it."""
    headers = {plain(header): header for header in reversed(raw.headers)}
    cut = {plain(header): header for header in raw.headers if len(header) == SHAPEFILE_NAME_LENGTH}
    found = (
        headers.get(plain(name)) or next((h for start, h in cut.items() if plain(name).startswith(start)), "")
        for name in names
    )
    return list(dict.fromkeys(filter(None, found)))
