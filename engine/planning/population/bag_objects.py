"""From the rows of the BAG to the panden and verblijfsobjecten that exist today, each once."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

import shapely
from numpy.typing import NDArray

from ...base.problems import Findings, InputError, Origin, refusal
from ...base.progress import Progress
from ...inputs.reading.frame import Frame
from ...inputs.reading.raw import RawLayer
from ...inputs.reading.values import as_text, is_empty
from .account import Account
from .bag_values import date_in, ids_in, is_bag_id, is_in_use, is_set, real_area, uses_in, why_gone
from .foreign_layers import Bounds, find_columns, lacking, number_in, outside, shapes_of

_SHARED = {
    "id": ("identificatie", "lokaalid"),
    "uses": ("gebruiksdoel", "gebruiksdoelen", "gebruiksdoelverblijfsobject"),
    "version": ("voorkomenidentificatie", "voorkomen_id", "voorkomen"),
    "begin": ("beginGeldigheid", "begin_geldigheid", "begindatumtijdvakgeldigheid", "begindatum"),
    "end": ("eindGeldigheid", "eind_geldigheid", "einddatumtijdvakgeldigheid", "einddatum"),
    "document": ("documentdatum",),
    "inactive": ("tijdstipInactief", "aanduidingrecordinactief"),
    "not_bag": ("tijdstipNietBagLV",),
    "street": ("openbare_ruimte", "openbare_ruimte_naam", "straatnaam"),
    "number": ("huisnummer",),
    "letter": ("huisletter",),
    "addition": ("toevoeging", "huisnummertoevoeging"),
}
_BUILDING_FIELDS = _SHARED | {
    "status": ("status", "pandstatus"),
    "units": ("aantal_verblijfsobjecten", "aantalVerblijfsobjecten"),
    "smallest": ("oppervlakte_min",),
    "largest": ("oppervlakte_max", "oppervla_1"),
}
_UNIT_FIELDS = _SHARED | {
    "status": ("status", "verblijfsobjectstatus"),
    "area": ("oppervlakte", "oppervlakteverblijfsobject"),
    "buildings": (
        "pandidentificatie",
        "pand_identificatie",
        "pandRef",
        "gerelateerdpand",
        "maaktDeelUitVan",
        "pand_id",
    ),
}
_SMALLEST_CIRCLE_M2 = 25.0


@dataclass(frozen=True, slots=True)
class Building:
    origin: Origin
    geometry: shapely.Geometry
    status: str
    # What the WFS tells of its verblijfsobjecten.
    uses: tuple[str, ...]
    unit_count: float | None
    smallest_m2: float | None
    largest_m2: float | None
    address: str = ""


@dataclass(frozen=True, slots=True)
class Unit:
    origin: Origin
    geometry: shapely.Geometry
    uses: tuple[str, ...]
    area_m2: float | None
    buildings: tuple[str, ...]
    repeated: bool = False
    address: str = ""


class Stock(NamedTuple):
    buildings: list[Building]
    # The id of each building that is not among them, with the reason.
    absent: dict[str, str]


class _Row(NamedTuple):
    origin: Origin
    geometry: shapely.Geometry
    values: dict[str, Any]
    status: str
    version: tuple[float, date, str]
    valid: bool


def outline(geometry: shapely.Geometry, area_m2: float | None = None) -> shapely.Geometry:
    """A point as a circle of this area, as a layer holds one kind of geometry."""
    if geometry is None or shapely.get_dimensions(geometry) == 2:
        return geometry
    return geometry.buffer(math.sqrt(max(area_m2 or 0, _SMALLEST_CIRCLE_M2) / math.pi), quad_segs=4)


def read_buildings(
    raw: RawLayer, frame: Frame, extent: Bounds | None, today: date, account: Account, progress: Progress
) -> Stock:
    columns = defaultdict(str, find_columns(raw, _BUILDING_FIELDS))
    if not columns["status"]:
        _warn_of_no_status(raw, account)
    buildings, absent, errors = [], dict[str, str](), Findings()
    for rows in _objects(raw, columns, shapes_of(raw, frame, ["polygon"]), today, account, absent, progress):
        first, shapes = rows[0], [row.geometry for row in rows if row.geometry is not None]
        for row in rows[1:]:
            account.count(row.origin, "duplicate")
        if not shapes:
            account.count(first.origin, "no_place")
            continue
        with errors.collecting():
            count, smallest, largest = (
                number_in(first.values, columns[name], first.origin, raw)
                for name in ("units", "smallest", "largest")
            )
            if count is not None and count < 0:
                raise refusal(
                    first.origin,
                    columns["units"],
                    f"{count:g} is not a number of verblijfsobjecten. Mend it, or empty it.",
                    f"{count:g} is geen aantal verblijfsobjecten. Herstel het, of maak het leeg.",
                )
            # Tiles and conversions cut a building into parts.
            shape = shapes[0] if len(shapes) == 1 else shapely.union_all(shapes)
            uses = _uses_of(rows, columns["uses"])
            status = "" if is_in_use(first.status) else first.status
            sizes, address = (real_area(smallest), real_area(largest)), _address(first, columns)
            buildings.append(Building(first.origin, shape, status, uses, count, *sizes, address))
    errors.stop_on_errors()
    inside = []
    for building, is_outside in zip(
        buildings, outside([item.geometry for item in buildings], extent), strict=True
    ):
        if is_outside:
            account.count(building.origin, "outside")
            absent[building.origin.feature] = "outside"
        else:
            inside.append(building)
    return Stock(inside, absent)


def read_units(raw: RawLayer, frame: Frame, today: date, account: Account, progress: Progress) -> list[Unit]:
    columns = defaultdict(str, find_columns(raw, _UNIT_FIELDS))
    if not columns["uses"]:
        raise lacking(raw, "gebruiksdoel", "verblijfsobjecten")
    shapes = shapes_of(raw, frame, ["point", "polygon"])
    if not columns["buildings"] and shapely.is_missing(shapes).all():
        raise lacking(raw, "pandidentificatie", "verblijfsobjecten")
    if not columns["status"]:
        _warn_of_no_status(raw, account)
    units, errors, undated = [], Findings(), []
    for rows in _objects(raw, columns, shapes, today, account, {}, progress):
        with errors.collecting():
            # A join repeats a unit for each of its buildings or uses. Rows that differ otherwise may be other units.
            alike: dict[tuple[float | None, bytes | None], list[_Row]] = {}
            for row in rows:
                area = real_area(number_in(row.values, columns["area"], row.origin, raw))
                alike.setdefault((area, shapely.to_wkb(row.geometry) if len(rows) > 1 else None), []).append(
                    row
                )
            if len(alike) > 1 and _are_versions(rows, columns):
                undated.append(rows[0].origin.feature)
                largest = max(alike, key=lambda key: key[0] or 0)
                alike = {largest: [*alike.pop(largest), *(row for same in alike.values() for row in same)]}
            for (area, _), same in alike.items():
                header, first = columns["buildings"], same[0]
                links = {
                    link: None for row in same for link in ids_in(row.values.get(header), row.origin, header)
                }
                uses = _uses_of(same, columns["uses"])
                units.append(
                    Unit(
                        first.origin,
                        first.geometry,
                        uses,
                        area,
                        tuple(links),
                        len(alike) > 1,
                        _address(first, columns),
                    )
                )
                for row in same[1:]:
                    account.count(row.origin, "duplicate")
    errors.stop_on_errors()
    if undated:
        account.warn(
            Origin(raw.shown_name),
            "",
            f"{len(undated)} verblijfsobjecten have several versions and nothing tells which is valid, such as {undated[0]}. Each counts once, with its largest area and all its uses. Keep the dates of validity in the layer.",
            f"{len(undated)} verblijfsobjecten hebben meer versies en niets zegt welke geldt, zoals {undated[0]}. Elk telt één keer, met zijn grootste oppervlakte en al zijn gebruiksdoelen. Houd de geldigheidsdatums in de laag.",
        )
    return units


def _objects(
    raw: RawLayer,
    columns: dict[str, str],
    shapes: NDArray,
    today: date,
    account: Account,
    absent: dict[str, str],
    progress: Progress,
) -> Iterator[list[_Row]]:
    """The rows in force of each object that exists. The others are entered in `account` and `absent`."""
    by_id = _rows_by_id(raw, columns, shapes, today, progress.part(0, 0.5))
    for index, (name, rows) in enumerate(by_id.items()):
        if index % 4096 == 0:
            progress(0.5 + 0.5 * index / len(by_id))
        newest = max((row.version for row in rows if row.valid), default=None)
        kept = []
        for row in rows:
            if newest is None and row is rows[-1]:
                account.leave_out(row.origin, outline(row.geometry), "history")
            elif not row.valid or row.version != newest:
                account.count(row.origin, "history")
            elif reason := why_gone(row.status):
                account.leave_out(row.origin, outline(row.geometry), reason)
                absent[name] = "building_gone"
            else:
                kept.append(row)
        if kept:
            absent.pop(name, None)
            yield kept


def _rows_by_id(
    raw: RawLayer, columns: dict[str, str], shapes: NDArray, today: date, progress: Progress
) -> dict[str, list[_Row]]:
    by_id: dict[str, list[_Row]] = {}
    errors, layer = Findings(), raw.shown_name
    marks = [columns[name] for name in ("inactive", "not_bag") if columns[name]]
    for index, (feature, shape) in enumerate(zip(raw.features, shapes, strict=True)):
        if index % 4096 == 0:
            progress(index / len(shapes))
        with errors.collecting():
            values, origin = feature.values, Origin(layer, feature.number)
            if ids := ids_in(values.get(columns["id"]), origin, columns["id"]):
                origin = Origin(layer, ids[0])
            begin = date_in(values.get(columns["begin"]), origin, columns["begin"]) or date.min
            end = date_in(values.get(columns["end"]), origin, columns["end"]) or date.max
            valid = begin <= today < end and not any(is_set(values.get(mark)) for mark in marks)
            version = (
                number_in(values, columns["version"], origin, raw) or 0,
                begin,
                _document(values.get(columns["document"]), origin),
            )
            status = "" if is_empty(written := values.get(columns["status"])) else as_text(written)
            # Rows without an id are never the same object.
            key = ids[0] if ids else f"\0{index}"
            by_id.setdefault(key, []).append(_Row(origin, shape, values, status, version, valid))
    errors.stop_on_errors()
    return by_id


def _document(value: Any, origin: Origin) -> str:
    """The OGC API dates a version only by its document. That date ends nothing, so an odd one is passed over."""
    try:
        return str(date_in(value, origin, "") or "")
    except InputError:
        return ""


def _are_versions(rows: list[_Row], columns: dict[str, str]) -> bool:
    """An id of the BAG is that of one object, unless a spreadsheet has rounded it to 15 digits."""
    name = rows[0].origin.feature
    may_be_rounded = name.endswith("0") and not name.startswith("0")
    return is_bag_id(name) and not may_be_rounded and len({_address(row, columns) for row in rows}) == 1


def _address(row: _Row, columns: dict[str, str]) -> str:
    if is_empty(row.values.get(columns["street"])):
        return ""
    cells = (row.values.get(columns[name]) for name in ("street", "number", "letter", "addition"))
    street, number, letter, addition = ("" if is_empty(cell) else as_text(cell) for cell in cells)
    # Cut to a shapefile's length, the addition's long name is that of the number.
    addition = "" if columns["addition"] == columns["number"] else addition
    return f"{street} {number}{letter}{'-' * bool(addition)}{addition}".strip()


def _uses_of(rows: list[_Row], header: str) -> tuple[str, ...]:
    if len(rows) == 1:
        return uses_in(rows[0].values.get(header))
    return tuple(sorted({use for row in rows for use in uses_in(row.values.get(header))}))


def _warn_of_no_status(raw: RawLayer, account: Account) -> None:
    account.warn(
        Origin(raw.shown_name),
        "status",
        "The layer lacks this field, so what is demolished or withdrawn counts too.",
        "De laag mist dit veld, dus wat gesloopt of ingetrokken is, telt ook mee.",
    )
