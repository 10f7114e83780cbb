"""Rows that are other years or versions of one object, and so must not be added up."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from datetime import date

from ...base.fields import Layer
from ...base.problems import Findings, Origin
from .raw import RawFeature, RawLayer, headers_named, plain
from .values import as_text, is_empty

# A census, in which the same place is the same object whatever its row is called.
_CENSUS = ("jaarcode", "peiljaar", "peildatum", "statistiekjaar", "verslagjaar")
_BEGINS = ("begin_geldigheid", "begindatum", "ingangsdatum", "geldig_van", "geldig_vanaf", "valid_from")
# What orders the versions, the weightiest first. Not the time of registration, in which the parts of one object differ.
_ORDER = (
    *_CENSUS,
    *("jaar", "year"),
    *_BEGINS,
    *("versie", "version", "versienummer", "planversie", "voorkomen", "voorkomenidentificatie"),
    *("plandatum", "datum", "planstatus", "plangebied"),
)
_ENDS = ("eind_geldigheid", "einddatum", "geldig_tot", "valid_to", "eind_registratie", "vervaldatum")
CBS_IDS = (
    *("crs28992res100m", "crs28992res500m", "c28992r100", "c28992r500"),
    *("buurtcode", "bu_code", "wijkcode", "wk_code", "gemeentecode", "gm_code", "statcode"),
    *("postcode6", "pc6", "postcode5", "pc5", "postcode4", "pc4", "postcode"),
)
_IDS = ("identificatie", "lokaalID", "id")
# Rows that differ in one of these are different things, also under one id or in one place.
_APART = ("variant", "site", "locatie", "zone", "level", "niveau", "entityType", "typePlaatsgebondenRisico")
_NAMES = ("naam", "name", "adres", "address", "bedrijfsnaam", "function", "functie", "gebruiksdoel")
_STAGES = ("concept", "voorontwerp", "ontwerp", "vastgesteld", "onherroepelijk", "geconsolideerd")
_STAGE_CODES = {"co": 0, "vo": 1, "on": 2, "ow": 2, "va": 3, "vg": 3, "oh": 4, "gc": 5}
_PLAN_ID = re.compile(r"(NL\.IMRO\..+)-([a-z]*)(\d*)", re.IGNORECASE)
_DAY_FIRST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})")
_COMPACT_DATE = re.compile(r"(\d{4})(\d\d)(\d\d)")
_MOST_NAMED = 5


def _order_of(value: object) -> tuple[int, ...]:
    """Empty if it tells nothing.

    >>> _order_of("1-2-2024") == _order_of("2024/02/01") == _order_of(20240201) > _order_of(2023.0)
    True
    """
    if is_empty(value):
        return ()
    written = as_text(value)
    if found := _DAY_FIRST.match(written):
        return tuple(map(int, reversed(found.groups())))
    if found := _COMPACT_DATE.match(written):
        return tuple(map(int, found.groups()))
    if found := _PLAN_ID.fullmatch(written):
        return _STAGE_CODES.get(found[2].lower(), 0), int(found[3] or 0)
    if stages := [rank for rank, stage in enumerate(_STAGES) if stage in plain(written)]:
        return (stages[0],)
    return tuple(map(int, re.findall(r"\d{1,18}", written)))


def _day_of(value: object) -> date | None:
    try:
        day = date(*_order_of(value)[:3])
    except (TypeError, ValueError, OverflowError):
        return None
    return day if day.year > 1900 else None  # a database's way to write "never"


def has_ended(value: object) -> bool:
    """A date that cannot be read ends nothing."""
    return (_day_of(value) or date.max) < date.today()


class Versions:
    """`ids` and `apart` are further headers that name an object, and that tell objects apart."""

    def __init__(self, raw: RawLayer, ids: Sequence[str] = (), apart: Sequence[str] = ()) -> None:
        self._raw = raw
        self._order, self._ends = headers_named(raw, _ORDER), headers_named(raw, _ENDS)
        if self._order:
            self._begins, self._census = headers_named(raw, _BEGINS), headers_named(raw, _CENSUS)
            self._ids = [*headers_named(raw, _IDS[:2]), *ids, *headers_named(raw, _IDS[2:])][:1]
            self._apart, self._names = headers_named(raw, _APART), [*headers_named(raw, _NAMES), *apart]
            self._plans = headers_named(raw, ["plangebied"])
            self._places = headers_named(raw, ["x", "y", "wkt"])

    def of(self, feature: RawFeature) -> tuple[object, ...]:
        """The greatest counts. One that has yet to begin gives way to that of today."""
        if not self._order:
            return ()
        begun = all((_day_of(feature.values.get(h)) or date.min) <= date.today() for h in self._begins)
        return begun, *(_order_of(feature.values.get(header)) for header in self._order)

    def outdated(self, is_usable: Callable[[RawFeature], bool] = lambda _: True) -> set[int]:
        """The indices of the rows that do not count. A row that is not usable gives way to an older one."""
        rows = self._raw.features
        old = {i for h in self._ends for i, row in enumerate(rows) if has_ended(row.values.get(h))}
        if len(old) == len(rows):
            old = set()  # an old copy says more than nothing
        if self._order:
            ranks = [(is_usable(row), self.of(row)) for row in rows]
            for key in (self._plan, self._id, self._place):
                for group in self._groups(key, old):
                    newest = max(ranks[index] for index in group)
                    old.update(index for index in group if ranks[index] < newest)
        return old

    def doubtful(self, old: set[int]) -> list[int]:
        """Rows of other years in one place, whose ids say that they are different objects."""
        groups = self._groups(self._outline, old) if self._order else ()
        return [i for own in groups if len({self.of(self._raw.features[i]) for i in own}) > 1 for i in own]

    def _groups(self, key: Callable[[RawFeature], Hashable], old: set[int]) -> list[list[int]]:
        groups = defaultdict(list)
        for index, row in enumerate(self._raw.features):
            # A row without any version is no older than another.
            if index not in old and (own := key(row)) and any(_cells(row, self._order)):
                groups[own, _cells(row, self._apart)].append(index)
        return [group for group in groups.values() if group[1:]]

    def _plan(self, row: RawFeature) -> Hashable:
        found = _PLAN_ID.fullmatch("".join(_cells(row, self._plans)))
        return found and found[1]

    def _id(self, row: RawFeature) -> Hashable:
        return "".join(_cells(row, self._ids))

    def _outline(self, row: RawFeature) -> Hashable:
        place = _cells(row, self._places) if row.geometry is None else row.geometry.normalize().wkb
        return place and (place, _cells(row, self._names))

    def _place(self, row: RawFeature) -> Hashable:
        is_versioned = self._census or any("planstatus" in plain(header) for header in self._order)
        return self._outline(row) if is_versioned or not self._id(row) else None


def _cells(row: RawFeature, headers: Iterable[str]) -> tuple[str, ...]:
    return tuple("" if is_empty(cell := row.values.get(h)) else as_text(cell).casefold() for h in headers)


def named(rows: Sequence[RawFeature]) -> str:
    return ", ".join(row.number for row in rows[:_MOST_NAMED]) + ", …" * (len(rows) > _MOST_NAMED)


def newest_only(_: Layer, raw: RawLayer, findings: Findings) -> RawLayer:
    """To prepare a layer with."""
    return newest_of(raw, findings)


def newest_of(
    raw: RawLayer, findings: Findings, ids: Sequence[str] = (), apart: Sequence[str] = ()
) -> RawLayer:
    """With one version of each object, and a word on the others."""
    versions, origin = Versions(raw, ids, apart), Origin(raw.shown_name)
    old = versions.outdated()
    if doubtful := [raw.features[index] for index in versions.doubtful(old)]:
        findings.warn(
            origin,
            "",
            f"Rows of different years or versions lie in one place, and all count, as their ids differ: {named(doubtful)}. If they are one object, keep one.",
            f"Rijen van verschillende jaren of versies liggen op één plek, en tellen alle mee, want hun id's verschillen: {named(doubtful)}. Is het één object, houd er dan één over.",
        )
    if not old:
        return raw
    rows = [raw.features[index] for index in sorted(old)]
    findings.warn(
        origin,
        "",
        f"Rows that have ended, or are another year or version of an object, are left out: {len(rows)} ({named(rows)}). To use other rows, filter the layer.",
        f"Rijen die zijn beëindigd, of een ander jaar of een andere versie van een object zijn, zijn weggelaten: {len(rows)} ({named(rows)}). Filter de laag om andere rijen te gebruiken.",
    )
    return replace(raw, features=[row for index, row in enumerate(raw.features) if index not in old])
