"""IMEV deliveries: a location, its activities, their parts, and the contours of each part."""

from collections.abc import Iterator
from typing import Any

from ...base.problems import Origin, refusal
from ...inputs.geojson import crs_in, in_rd, shape_of
from ...inputs.imev import NESTED, Node, unwrapped
from ...inputs.reading.frame import Frame
from .entries import Entry, sound
from .kinds import ROUTE, kind_named
from .sources import Outline, Register, Source, outline_of, sort_named
from .substances import hazards_of


def deliveries_in(document: Any) -> list[Node]:
    """The roots, which may stand alone, in a list or in a list of an envelope. Empty if it is no delivery."""
    if isinstance(document, list):
        return [root for item in document for root in deliveries_in(item)]
    if not isinstance(document, dict):
        return []
    own = unwrapped(document)
    # A feature of a flat layer may have such a type too.
    is_root = str(document.get("entityType")).startswith(("Locatie", "BuisleidingStelsel", "Kwetsba"))
    if is_root or "voertUit" in own:
        return [document]
    return [root for value in document.values() if isinstance(value, list) for root in deliveries_in(value)]


class Delivery:
    def __init__(self, file: str, document: Any, frame: Frame, register: Register) -> None:
        self._file, self._document, self._frame, self._register = file, document, frame, register

    def read(self) -> int:
        """Adds the sources to the register, and tells how many there are."""
        known = len(self._register.sources)
        for root in map(unwrapped, deliveries_in(self._document)):
            # Vulnerable buildings and locations are no sources.
            if not str(root.get("entityType")).startswith("Kwetsba") and (location := self._entry(root)):
                for activity in list(self._children(root, "voertUit")) or [{}]:
                    self._add(location, activity)
        return len(self._register.sources) - known

    def _add(self, location: Entry, node: Node) -> None:
        if not (activity := self._entry(node)):
            return
        written = activity.text("entityType")
        values = {**location.values, **activity.values, "evactiviteit": written}
        facts = Entry(activity.origin, values, activity.geometry or location.geometry)
        kind = kind_named(written or location.text("entityType").removeprefix("Locatie"))
        name = route_name(facts) if kind.family == ROUTE else facts.name or facts.text("bronhouder")
        source = Source(kind, name, [facts], is_delivery=True)
        for child in self._children(node, "heeft"):
            if part := self._entry(child):
                source.parts.append(part)
                source.outlines += self._outlines(child, part, source)
        self._register.sources.append(source)

    def _outlines(self, node: Node, part: Entry, source: Source) -> Iterator[Outline]:
        around, given = part.geometry or source.facts.geometry, node.get("resulteertIn")
        if not isinstance(given, list | dict) and given != "nietVanToepassing":
            hazards = hazards_of(part)
            sorts = (
                ("pr", *sorted(hazards))
                if hazards
                else [s for s in source.kind.sorts if s != "pipeline_strip"]
            )
            yield from (Outline(part, sort, None, around) for sort in sorts)
        for contour in self._children(node, "resulteertIn"):
            size = contour.get("afstandOfGeometrie")
            if entry := self._entry({**contour, **(size if isinstance(size, dict) else {})}):
                yield outline_of(entry, sort_named(entry.type), around)

    def _children(self, node: Node, name: str) -> Iterator[Node]:
        given = node.get(name)
        for child in given if isinstance(given, list) else [given] if isinstance(given, dict) else ():
            if not isinstance(child, dict):
                raise refusal(
                    _origin(self._file, node),
                    name,
                    "This list holds something that is not an IMEV object. Ask for a delivery that follows the schema.",
                    "Deze lijst bevat iets dat geen IMEV-object is. Vraag om een levering die het schema volgt.",
                )
            yield unwrapped(child)

    def _entry(self, node: Node) -> Entry | None:
        """None if its validity has ended."""
        origin = _origin(self._file, node)
        (shape,) = in_rd([shape_of(node.get("geometrie"))], crs_in(self._document), [origin], self._frame)
        values = {key: value for key, value in node.items() if key not in (*NESTED, "geometrie")}
        entry = Entry(origin, values, sound(shape))
        if entry.has_ended:
            self._register.ended.append(entry)
        return None if entry.has_ended else entry


def _origin(file: str, node: Node) -> Origin:
    known = node.get("identificatie")
    return Origin(file, str(known.get("lokaalID", "") if isinstance(known, dict) else known or ""))


def route_name(entry: Entry) -> str:
    return f"{entry.text('bronhouder') or entry.name} {entry.text('route')}".strip()
