"""The register's zones as rows of `imported_contours`, with an unknown one wherever something is lacking."""

from collections import defaultdict
from typing import Any

import shapely

from ..base.text import Text
from ..inputs.reading.shapes import area_part
from ..planning.law.imported_zones import IMPORTED_CONTOURS, ImportedContour
from ..planning.law.zones import LEGAL_LEVEL, ZONE_KINDS
from .draft import Draft
from .register.kinds import EXPLOSIVES, FIREWORKS, SMALL_FIREWORKS, STORED_EXPLOSIVES, TURBINE
from .register.sources import Outline, Source

EXPLOSIVES_CAVEAT = Text(
    "This is an area of explosives or of a small store of fireworks. It may bar buildings, which is not tested (Bkl 5.21, 5.26-5.34). Ask the competent authority what it allows.",
    "Dit is een gebied van ontplofbare stoffen of van een kleine vuurwerkopslag. Het kan gebouwen uitsluiten, wat niet is getoetst (Bkl 5.21, 5.26-5.34). Vraag het bevoegd gezag wat er mag.",
)
_NO_MEANING = Text(
    "The register has a zone here whose meaning is not known (layer '{layer}'). Look it up in the register.",
    "Het register heeft hier een zone waarvan de betekenis niet bekend is (laag '{layer}'). Zoek haar op in het register.",
)
_NO_VALUE = Text(
    "The register does not give the size of a zone of this source (layer '{layer}'). Ask the competent authority for it.",
    "Het register geeft de omvang van een zone van deze bron niet (laag '{layer}'). Vraag haar op bij het bevoegd gezag.",
)
LACKING = Text(
    "The register lacks a zone that this source should have. Ask the competent authority or the operator for it.",
    "In het register ontbreekt een zone die deze bron hoort te hebben. Vraag haar op bij het bevoegd gezag of de exploitant.",
)
_NO_PLACE = Text(
    "The register gives no usable place for this (layer '{layer}', feature '{feature}'), so it may be anywhere. Look up where it is.",
    "Het register geeft hiervoor geen bruikbare plaats (laag '{layer}', object '{feature}'), dus het kan overal liggen. Zoek op waar het ligt.",
)


class ZoneRows:
    """Zones are cut off at `kept`. An unknown one is stored only if it touches `tested`, the plan and the buildings."""

    def __init__(self, draft: Draft, tested: shapely.Geometry, kept: shapely.Geometry) -> None:
        self.draft, self.tested, self.kept = draft, tested, kept

    def add(self, source: Source, sort: str, area: shapely.Geometry, **fields: Any) -> None:
        self._row(
            source.name,
            sort,
            area,
            annex_part=source.kind.part or None,
            wind_turbine=source.kind is TURBINE and sort == "pr",
            **fields,
        )

    def unknown(self, source: Source, sort: str, area: shapely.Geometry, why: Text, **fields: Any) -> None:
        if area.intersects(self.tested):
            # No kind of zone stands for explosives. That of fireworks bars as much.
            stored, why = ("fireworks", EXPLOSIVES_CAVEAT) if sort == EXPLOSIVES else (sort, why)
            self.add(source, stored, area, state="unknown", caveat=str(why), **fields)
            self.draft.gap(source.name, why if sort == EXPLOSIVES else f"{_capital(ZONE_KINDS[sort])}: {why}")

    def everywhere(self, name: str, sort: str | None, why: Text) -> None:
        area = self.tested.convex_hull.buffer(1)
        self._row(name, sort or "pr", area, state="no_data", caveat=str(why))
        self.draft.gap(name, why)

    def _row(self, site: str, sort: str, area: shapely.Geometry, **fields: Any) -> None:
        if not (own := area_part(area.intersection(self.kept))).is_empty:
            fields.setdefault("level", LEGAL_LEVEL if sort == "pr" else None)
            self.draft.add(IMPORTED_CONTOURS, ImportedContour(geometry=own, site=site, zone=sort, **fields))


def _capital(text: Text) -> str:
    return str(text)[0].upper() + str(text)[1:]


def add_given_zones(source: Source, rows: ZoneRows) -> None:
    """One row for each kind, as a pipeline has a zone for every few metres."""
    known, unknown = defaultdict(list), defaultdict(list)
    is_split = any(o.sort == "pr" and o.protects == "all" and o.level == LEGAL_LEVEL for o in source.outlines)
    for outline in source.outlines:
        sort, origin = sort_of(outline, source), outline.entry.origin
        if outline.place is None:
            rows.everywhere(source.name, None, _NO_PLACE.format(layer=origin.layer, feature=origin.feature))
        elif sort not in ZONE_KINDS or outline.area is None:
            why = (_NO_VALUE if sort else _NO_MEANING).format(layer=origin.layer)
            reach = source.kind.reach_m(sort or "pr")
            unknown[sort or "pr", why].append(
                outline.place.buffer(reach) if outline.area is None else outline.area
            )
        else:
            # Without a distance of their own, objects of limited vulnerability must not be left with none.
            protects = "all" if outline.protects == "vulnerable" and not is_split else outline.protects
            known[sort, outline.level, protects].append(outline.area)
    for (sort, level, protects), areas in known.items():
        rows.add(
            source,
            str(sort),
            shapely.union_all(areas),
            level=level if sort == "pr" else None,
            protects=protects,
        )
    for (sort, why), areas in unknown.items():
        rows.unknown(source, sort, shapely.union_all(areas), why)


def sort_of(outline: Outline, source: Source) -> str | None:
    """Areas of explosives and fireworks have the same name as those that bar nothing."""
    if outline.sort == "explosion" and source.kind in (STORED_EXPLOSIVES, FIREWORKS, SMALL_FIREWORKS):
        return EXPLOSIVES if source.kind is STORED_EXPLOSIVES else "fireworks"
    return outline.sort


def add_unplaced(source: Source, rows: ZoneRows) -> None:
    if source.entries and source.geometry is None:
        origin = source.facts.origin
        rows.everywhere(source.name, None, _NO_PLACE.format(layer=origin.layer, feature=origin.feature))
