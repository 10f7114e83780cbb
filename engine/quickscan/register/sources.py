"""A source with its parts and zones, and all that was read of the register."""

from collections import Counter
from dataclasses import dataclass, field, replace

import shapely

from ...base.fields import kind_of
from ...inputs.reading.raw import plain
from ...inputs.reading.shapes import bridges, enclosed
from ...planning.law.foreign_zones import GAP_M
from ...planning.law.zones import LEGAL_LEVEL
from .entries import Entry, joined
from .kinds import EXPLOSIVES, Kind

TOUCHING_M = 2.0
# How far a part or a zone may lie from the source that has its name.
NAMESAKE_M = 100.0
_FARTHEST_M = 20_000.0
_LEVELS = {"pr105": 1e-5, "pr106": 1e-6, "pr107": 1e-7, "pr108": 1e-8}
_PROTECTS = {"vastgesteldbk": "all", "vastgesteldk": "vulnerable", "vastgesteldzk": "very_vulnerable"}
# The first that a layer's or a type's name holds.
_SORTS = {
    "vuurwerk": "fireworks",
    **dict.fromkeys(("civiel", "militair", "ontplofba", "overigecontour"), EXPLOSIVES),
    "brand": "fire",
    "explosie": "explosion",
    "gifwolk": "toxic",
    **dict.fromkeys(("pr10", "prcontour", "plaatsgebonden"), "pr"),
    "belemmering": "pipeline_strip",
    "risicogebied": "risk_area",
}


@dataclass(frozen=True, eq=False)
class Outline:
    """A zone in the register. Without an `area` its size is unknown, and without a `sort` its meaning."""

    entry: Entry
    sort: str | None
    area: shapely.Geometry
    place: shapely.Geometry  # the area, or what it lies around
    level: float | None = None
    protects: str = "all"


@dataclass(eq=False)
class Source:
    kind: Kind
    name: str
    entries: list[Entry]  # of the activity. None at all: only its zones are known
    parts: list[Entry] = field(default_factory=list)
    outlines: list[Outline] = field(default_factory=list)
    is_delivery: bool = False  # which holds all its zones

    @property
    def geometry(self) -> shapely.Geometry:
        own, parts = ([entry.geometry for entry in entries] for entries in (self.entries, self.parts))
        return joined(own) or joined(parts)

    @property
    def extent(self) -> shapely.Geometry:
        """With its parts, which may lie outside it. It may be empty."""
        return shapely.union_all([self.geometry, *(part.geometry for part in self.parts)])

    def without_far_zones(self) -> "Source":
        """A delivery may list a zone that lies elsewhere, which says nothing of the source's own."""
        extent = self.extent
        near = [
            o for o in self.outlines if not (extent and o.place) or o.place.distance(extent) <= NAMESAKE_M
        ]
        return replace(self, outlines=near)

    def area_of(self, sort: str) -> shapely.Geometry:
        """Of the PR, that of 1e-6 for vulnerable buildings. It may be empty."""
        return shapely.union_all(
            [
                outline.area
                for outline in self.outlines
                if outline.sort == sort
                and (sort != "pr" or (outline.level == LEGAL_LEVEL and outline.protects != "very_vulnerable"))
            ]
        )

    def parts_like(self, *words: str) -> list[Entry]:
        return [p for p in self.parts if p.geometry is not None and any(word in p.type for word in words)]

    @property
    def facts(self) -> Entry:
        """The activity's fields."""
        return (self.entries or self.parts or [self.outlines[0].entry])[0]


@dataclass
class Register:
    sources: list[Source] = field(default_factory=list)
    ended: list[Entry] = field(default_factory=list)
    # The layers that should have been there, each with its family and its sort of zone, if it has one.
    missing: dict[str, tuple[str, str | None]] = field(default_factory=dict)

    def is_whole(self, source: Source, sort: str) -> bool:
        """Whether such a zone would have come, if the register had it."""
        return source.is_delivery or (source.kind.family, sort) not in self.missing.values()


def sort_named(name: str) -> str | None:
    return next((sort for word, sort in _SORTS.items() if word in plain(name)), None)


def outline_of(entry: Entry, sort: str | None, around: shapely.Geometry = None) -> Outline:
    """A zone is an area, a closed line, or a distance from its own point or line or from what it lies `around`."""
    shape, metres = entry.geometry, entry.number("afstand", 0, _FARTHEST_M)
    start = around if shape is None else shape
    if shape is not None and kind_of(shape) == "polygon":
        area = shape
    elif start is not None and metres is not None:
        area = start.buffer(metres, quad_segs=64)
    else:
        area = _inside(shape) if shape is not None and kind_of(shape) == "line" else None
    place = area or start
    if sort != "pr":
        return Outline(entry, sort, area, place)
    written = plain(entry.text("typePlaatsgebondenRisico"))
    # In the service, only the layer's name tells the level.
    is_stated = around is not None or written
    of_layer = next(
        (level for name, level in _LEVELS.items() if name in plain(entry.origin.layer)), LEGAL_LEVEL
    )
    level = LEGAL_LEVEL if written in _PROTECTS else _LEVELS.get(written) if is_stated else of_layer
    return Outline(
        entry, sort, area if level else None, place, level or LEGAL_LEVEL, _PROTECTS.get(written, "all")
    )


def _inside(line: shapely.Geometry) -> shapely.Geometry:
    area = enclosed([line, *bridges([line], GAP_M)])
    return area if area.buffer(GAP_M).covers(line) else None


def name_apart(sources: list[Source]) -> None:
    """The zones of one name count as one source's, so that one could stand in for another's."""
    for source in sources:
        source.name = source.name if plain(source.name) else str(source.kind.label)
    kinds = Counter(name for name, _ in {(plain(source.name), source.kind.label) for source in sources})
    taken = set()
    for source in sources:
        name = f"{source.name} ({source.kind.label})" if kinds[plain(source.name)] > 1 else source.name
        source.name, number = name, 1
        while plain(source.name) in taken:
            number += 1
            source.name = f"{name} ({number})"
        taken.add(plain(source.name))
