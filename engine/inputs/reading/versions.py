"""Rows that are other years or versions of one object, and so must not be added up.

Leaving a row out can give a risk that is too low. In doubt, both rows count and a warning says so.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import cache

import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape

from ...base.fields import Layer
from ...base.problems import Findings, Origin
from .raw import RawFeature, RawLayer, headers_named, plain
from .values import as_text, is_empty

# A census, in which the same place is the same object whatever its row is called.
_CENSUS = (
    *("jaarcode", "peiljaar", "peildatum", "statistiekjaar", "verslagjaar"),
    *("perioden", "schooljaar", "studiejaar", "teldatum"),
)
_BEGINS = ("begin_geldigheid", "begindatum", "ingangsdatum", "geldig_van", "geldig_vanaf", "valid_from")
_STARTS = (*_CENSUS, "jaar", "jaartal", "year", *_BEGINS)
_NUMBERS = ("versie", "version", "versienummer", "planversie", "voorkomen", "voorkomenidentificatie")
_DATES, _OF_PLAN = ("plandatum", "datum"), ("planstatus", "plangebied")
_ENDS = ("eind_geldigheid", "geldig_tot", "valid_to", "eind_registratie", "vervaldatum")
_OPEN_ENDS = ("einddatum",)  # may as well be the end of construction
_TIME_WORDS = re.compile("jaar|year|datum|date|period|versi|geldig|valid")
CBS_IDS = (
    *("crs28992res100m", "crs28992res500m", "c28992r100", "c28992r500"),
    *("buurtcode", "bu_code", "wijkcode", "wk_code", "gemeentecode", "gm_code", "statcode"),
    *("postcode6", "pc6", "postcode5", "pc5", "postcode4", "pc4", "postcode"),
)
_REGISTER_IDS = ("identificatie", "lokaalID")
# Rows that differ in one of these are different things, also under one id or in one place.
_APART = (
    *("variant", "site", "locatie", "zone", "level", "niveau", "entityType", "typePlaatsgebondenRisico"),
    *("featuretyp", "evactiviteit"),
)
_NAMES = ("naam", "name", "adres", "address", "bedrijfsnaam", "function", "functie", "gebruiksdoel", "fase")
# Any other text may tell what a row is. These only tell how it is kept.
_BOOKKEEPING = ("fid", "gml_id", "uuid", "path", "wkt", "geometrie", "status", "tijdstip_registratie")
_NO_WORDS = re.compile(r"[\d\s.,:/+tz-]*")
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
_MONTHS = ("jan", "feb", "maa|mrt|mar", "apr", "mei|may", "jun", "jul", "aug", "sep", "o[kc]t", "nov", "dec")
# GDAL reads 30-01-19 and 31-12-30 as days of these years.
_MISREAD_YEARS = ((1930,), (1931,))
_STAGES = ("concept", "voorontwerp", "ontwerp", "vastgesteld", "onherroepelijk", "geconsolideerd")
_STAGE_CODES = {"co": 0, "vo": 1, "on": 2, "ow": 2, "va": 3, "vg": 3, "oh": 4, "gc": 5}
_PLAN_ID = re.compile(r"(NL\.IMRO\..+)-([a-z]*)(\d*)", re.IGNORECASE)
_DAY_FIRST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?!\d)")
_COMPACT_DATE = re.compile(r"(\d{4})(\d\d)(\d\d)")
_MOST_NAMED = 5


def _moment_of(value: object) -> tuple[int, ...]:
    """The year and whatever follows it. Empty if it cannot be read.

    >>> {_moment_of(day) for day in ("1-2-2024", "2024/02/01", 20240201, "01-02-24", "1 februari 2024")}
    {(2024, 2, 1)}
    """
    written = "" if is_empty(value) else as_text(value).casefold()
    numbers = tuple(map(int, re.findall(r"\d{1,18}", written)))
    if found := _DAY_FIRST.match(written):
        day, month, year = map(int, found.groups())
        return year + 2000 * (year < 100), month, day
    if found := _COMPACT_DATE.match(written):
        return tuple(map(int, found.groups()))
    if not (years := _YEAR.findall(written) or [n for n in numbers[:1] if 1900 < n <= 9999]):
        return ()
    for month, name in enumerate(_MONTHS, 1):
        if re.search(rf"\b({name})", written):
            return int(years[0]), month, *[number for number in numbers if number <= 31][:1]
    return numbers if numbers[0] == int(years[0]) else (int(years[0]),)


def _number_of(value: object) -> tuple[int, ...]:
    """Of a version, or of the stage of a plan. Empty if it tells nothing."""
    written = "" if is_empty(value) else as_text(value)
    if found := _PLAN_ID.fullmatch(written):
        return _STAGE_CODES.get(found[2].lower(), 0), int(found[3] or 0)
    if stages := [rank for rank, stage in enumerate(_STAGES) if stage in plain(written)]:
        return (stages[0],)
    return _moment_of(value) or tuple(map(int, re.findall(r"\d{1,18}", written)))


def has_ended(value: object) -> bool:
    """A date that cannot be read ends nothing. Nor does one of long ago, which is misread or stands for "never"."""
    try:
        return date(1971, 1, 1) <= date(*_moment_of(value)[:3]) < date.today()
    except (TypeError, ValueError, OverflowError):
        return False


class Versions:
    """Rows go by their index. `ids` and `apart` are further headers that name an object, and that tell objects apart."""

    def __init__(self, raw: RawLayer, ids: Sequence[str] = (), apart: Sequence[str] = ()) -> None:
        def headers(*names: str) -> list[str]:
            return headers_named(raw, names)

        self._rows = rows = raw.features
        # QGIS's merge names each row's source, which may be called after its year.
        self._merged = [h for h in headers("layer") if all(_YEAR.search(_cells(r, [h])[0]) for r in rows)]
        self._starts, self._of_plan = self._readable(headers(*_STARTS)), headers(*_OF_PLAN)
        self._numbers = [*headers(*_NUMBERS), *self._of_plan]
        # The weightiest first. Not the time of registration, in which the parts of one object differ.
        self._order = [*self._starts, *headers(*_NUMBERS), *self._readable(headers(*_DATES))]
        self._order += [*self._of_plan, *self._merged]
        self._ends, self._open_ends = self._readable(headers(*_ENDS)), headers(*_OPEN_ENDS)
        self._times = [*self._order, *(h for h in raw.headers if _TIME_WORDS.search(plain(h)))]
        self._ids = [*headers(*_REGISTER_IDS), *ids, *headers("id")][:1]
        self._is_register = bool(headers(*_REGISTER_IDS))
        self._is_census = bool(headers(*_CENSUS, "planstatus"))
        self._apart, self._names = headers(*_APART), [*headers(*_NAMES), *apart]
        self._plans, self._places = headers("plangebied"), headers("x", "y", "wkt")
        known = {*self._times, *self._ids, *self._ends, *headers("id", *_BOOKKEEPING)}
        self._texts = [header for header in raw.headers if header not in known]
        self.of = cache(self._version)

    def _readable(self, headers: list[str]) -> list[str]:
        """One date that is surely misread spoils its column."""
        columns = {h: {_cells(row, [h])[0] for row in self._rows} for h in headers}
        moments = {h: map(_moment_of, cells) for h, cells in columns.items()}
        return [h for h in headers if not any(m[2:] and m[:1] in _MISREAD_YEARS for m in moments[h])]

    def _version(self, index: int) -> tuple[tuple[int, ...], ...]:
        cells = self._rows[index].values
        return tuple((_number_of if h in self._numbers else _moment_of)(cells.get(h)) for h in self._order)

    def is_newer(self, index: int, other: int) -> bool:
        """Surely so. A version that has yet to begin does not replace that of today."""
        pairs = list(zip(self._order, self.of(index), self.of(other), strict=True))
        if any(h in self._starts and own[:3] > date.today().timetuple()[:3] for h, own, _ in pairs):
            return False
        for header, own, others in pairs:
            if header in self._of_plan and self._plan(self._rows[index]) != self._plan(self._rows[other]):
                return False  # the draft of a new plan is not older than the plan in force
            if own != others:
                return bool(others) and own > others
        return False

    def outdated(self, is_usable: Callable[[int], bool] = lambda _: True) -> set[int]:
        """The rows that do not count. A row that is not usable gives way to an older one."""
        rows = self._rows
        old = {i for h in self._ends for i, row in enumerate(rows) if has_ended(row.values.get(h))}
        if len(old) == len(rows):
            old = set()  # an old copy says more than nothing
        if not self._order:
            return old
        for group in self._groups(self._plan, old):
            # A plan is replaced as a whole, and never by a row of its own.
            editions = {_cells(rows[i], self._plans): i for i in group}
            past = {e for e, i in editions.items() if any(self.is_newer(j, i) for j in editions.values())}
            old.update(i for i in group if _cells(rows[i], self._plans) in past)
        for key in (self._id, self._place):
            for group in self._groups(key, old):
                for one, other in self._alike(group):
                    if self.is_newer(one, other):
                        old.add(one if is_usable(other) and not is_usable(one) else other)
        return old

    def doubtful(self, old: set[int]) -> list[int]:
        """Rows that count, though they may be versions of one object."""
        found: set[int] = set()
        for key in (self._id, self._outline) if self._times else ():
            for group in self._groups(key, old):
                if len({_cells(self._rows[index], self._times) for index in group}) > 1:
                    found.update(group)
        return sorted(found)

    def perhaps_ended(self, old: set[int]) -> list[int]:
        ends = ((i, row.values.get(h)) for h in self._open_ends for i, row in enumerate(self._rows))
        return [index for index, end in ends if index not in old and has_ended(end)]

    def _groups(self, key: Callable[[RawFeature], Hashable], old: set[int]) -> list[list[int]]:
        groups = defaultdict(list)
        for index, row in enumerate(self._rows):
            if index not in old and (own := key(row)):
                groups[own, _cells(row, self._apart)].append(index)
        return [group for group in groups.values() if group[1:]]

    def _alike(self, group: list[int]) -> Iterable[tuple[int, int]]:
        """The pairs, both ways, that are the same kind of thing in the same place."""
        kinds = defaultdict(list)
        for index in group:
            kinds[self._kind(self._rows[index])].append(index)
        for own in (own for own in kinds.values() if len(set(map(self.of, own))) > 1):
            shapes = [_shape_of(self._rows[index]) for index in own]
            unplaced = [index for index, place in zip(own, shapes, strict=True) if place is None]
            yield from ((one, other) for one in unplaced for other in unplaced)
            tree = shapely.STRtree(shapes)
            for one, other in tree.query(tree.geometries).T:
                if one != other and self._coincide(shapes[one], shapes[other]):
                    yield own[one], own[other]

    def _coincide(self, one: shapely.Geometry, other: shapely.Geometry) -> bool:
        if not (one.area and other.area):
            return bool(one.equals(other))
        # Under a register's id an object may grow or shrink. A mere number proves less.
        whole = (min if self._is_register else max)(one.area, other.area)
        return bool(one.intersection(other).area > whole / 2)

    def _kind(self, row: RawFeature) -> Hashable:
        texts = [h for h in self._texts if isinstance(row.values.get(h), str)]
        words = [cell for cell in _cells(row, texts) if not _NO_WORDS.fullmatch(cell)]
        sources = [_YEAR.sub("", cell) for cell in _cells(row, self._merged)]
        place = _cells(row, self._places) if row.geometry is None else ()
        return _cells(row, self._names), place, *words, *sources

    def _plan(self, row: RawFeature) -> Hashable:
        found = _PLAN_ID.fullmatch("".join(_cells(row, self._plans)))
        return found and found[1]

    def _id(self, row: RawFeature) -> Hashable:
        return "".join(_cells(row, self._ids))

    def _outline(self, row: RawFeature) -> Hashable:
        place = _cells(row, self._places) if row.geometry is None else row.geometry.normalize().wkb
        return any(place) and (place, _cells(row, self._names))

    def _place(self, row: RawFeature) -> Hashable:
        return self._outline(row) if self._is_census or not self._id(row) else None


def _shape_of(row: RawFeature) -> shapely.Geometry:
    """A node of an IMEV delivery has it among its values."""
    given = row.values.get("geometrie") if row.geometry is None else row.geometry
    with suppress(ShapelyError, AttributeError, IndexError, KeyError, TypeError, ValueError):
        return shapely.make_valid(given if isinstance(given, shapely.Geometry) else shape(given))
    return None


def _cells(row: RawFeature, headers: Iterable[str]) -> tuple[str, ...]:
    return tuple("" if is_empty(cell := row.values.get(h)) else as_text(cell).casefold() for h in headers)


def named(rows: Sequence[RawFeature]) -> str:
    return ", ".join(row.number for row in rows[:_MOST_NAMED]) + ", …" * (len(rows) > _MOST_NAMED)


def newest_only(_: Layer, raw: RawLayer, findings: Findings) -> RawLayer:
    """To prepare a layer with."""
    return newest_of(raw, findings)


def newest_of(
    raw: RawLayer,
    findings: Findings,
    ids: Sequence[str] = (),
    apart: Sequence[str] = (),
    is_usable: Callable[[int], bool] = lambda _: True,
) -> RawLayer:
    """With one version of each object, and a word on the others."""
    versions, origin = Versions(raw, ids, apart), Origin(raw.shown_name)
    old = versions.outdated(is_usable)
    if doubtful := [raw.features[index] for index in versions.doubtful(old)]:
        findings.warn(
            origin,
            "",
            f"Rows of different years or versions share an id or a place. They all count, as it is not sure that one replaces another today: {named(doubtful)}. If they are one object, keep one.",
            f"Rijen van verschillende jaren of versies delen een id of een plek. Ze tellen alle mee, want het is niet zeker dat de ene de andere vandaag vervangt: {named(doubtful)}. Is het één object, houd er dan één over.",
        )
    if ended := [raw.features[index] for index in versions.perhaps_ended(old)]:
        findings.warn(
            origin,
            "einddatum",
            f"This date has passed, but it may be the end of construction, so these rows count: {named(ended)}. Remove them if they no longer exist.",
            f"Deze datum is voorbij, maar kan het einde van de bouw zijn, dus deze rijen tellen mee: {named(ended)}. Verwijder ze als ze niet meer bestaan.",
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
