"""The zones in an IMEV delivery. They lie three levels down: the outline at the top is only the site's."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import shapely

from ...base.problems import Findings, Origin, refusal
from ...base.text import Text
from ...inputs.annex_parts import BASISNET
from ...inputs.geojson import crs_in, shape_of
from ...inputs.imev import NESTED, Node, unwrapped
from ...inputs.reading.frame import is_in_degrees
from ...inputs.reading.numbers import parse_number
from ...inputs.reading.raw import RawFeature, RawLayer, headers_named, plain
from ...inputs.reading.shapes import mended
from ...inputs.reading.versions import has_ended, newest_of
from .statutory_zones import UNCALCULATED_WITHIN_M
from .zone_words import kind_in, level_in, protects_in

_SORTS = ("pr", "fire", "explosion", "toxic")
_FARTHEST_M = 20_000
_NOT_GIVEN = Text(
    "The IMEV delivery does not give this zone. Ask the competent authority for it.",
    "De IMEV-levering geeft deze zone niet. Vraag haar op bij het bevoegd gezag.",
)
_EXPLOSIVES = Text(
    "This is an area of explosives, or of a kind that is not known. It may bar buildings, which is not tested (Bkl 5.26-5.34).",
    "Dit is een gebied van ontplofbare stoffen, of van een onbekende soort. Het kan gebouwen uitsluiten, wat niet is getoetst (Bkl 5.26-5.34).",
)


def delivery_in(document: Any, name: str, title: str) -> RawLayer | None:
    """A JSON document as a layer with a feature for each location. None if it is no delivery."""
    roots = list(_roots(document))
    if not any(key in root for root in roots for key in (*NESTED, "afstandOfGeometrie")):
        return None
    rows = [RawFeature(str(n), dict(root), _shape(root.get("geometrie"))) for n, root in enumerate(roots, 1)]
    return RawLayer(name, rows, crs_in(document) or "EPSG:4326", title)


def _roots(item: Any) -> Iterator[Node]:
    if isinstance(item, dict) and ("properties" in item or "entityType" in item or "voertUit" in item):
        yield unwrapped(item)
    elif isinstance(item, dict | list):
        for child in item.values() if isinstance(item, dict) else item:
            if not (isinstance(item, dict) and child is item.get("crs")):
                yield from _roots(child)


def _decoded(value: Any) -> Any:
    """GDAL passes what is nested on as text."""
    if isinstance(value, str) and value.lstrip().startswith(("[", "{")):
        with suppress(ValueError):
            return json.loads(value)
    return value


def _shape(geometry: Any) -> shapely.Geometry:
    return shape_of(_decoded(geometry))


def with_nested_zones(raw: RawLayer, findings: Findings) -> RawLayer:
    """Each location gives way to its zones. Any other layer stays as it is."""
    keys = (*NESTED, "afstandOfGeometrie")
    headers = {header: key for key in keys for header in headers_named(raw, [key])}
    is_nested = (
        isinstance(_decoded(row.values.get(h)), list | dict) for row in raw.features for h in headers
    )
    if not (headers and (headers_named(raw, ["entityType"]) or any(is_nested))):
        return raw
    roots = [
        {headers.get(key, key): _decoded(value) for key, value in row.values.items() if value is not None}
        | {"geometrie": row.geometry}
        for row in raw.features
    ]
    walk = _Walk(raw.shown_name, findings)
    rows = [row for root in walk.current(roots) for row in walk.zones(root, None, {})]
    if not rows:
        raise refusal(
            Origin(raw.shown_name),
            "",
            "This IMEV delivery holds no zone that is valid today. Ask for one with PR contours or attention areas.",
            "Deze IMEV-levering bevat geen zone die vandaag geldt. Vraag er een met PR-contouren of aandachtsgebieden.",
        )
    rows = [replace(row, number=str(number)) for number, row in enumerate(rows, 1)]
    if abs(shapely.get_coordinates(walk.places)).max() > 180:
        # IMEV is in RD and does not say so, and GDAL then takes it for degrees.
        return replace(raw, features=rows, crs="EPSG:28992" if is_in_degrees(raw.crs) else raw.crs)
    if walk.has_distances:
        raise refusal(
            Origin(raw.shown_name),
            "",
            "This IMEV delivery is in degrees, so distances cannot be drawn around its sources. Ask for one in RD.",
            "Deze IMEV-levering is in graden, dus er zijn geen afstanden om haar bronnen te tekenen. Vraag er een in RD.",
        )
    return replace(raw, features=rows)


class _Walk:
    def __init__(self, layer: str, findings: Findings) -> None:
        self._origin, self._findings = Origin(layer), findings
        self.places: list[shapely.Geometry] = []
        self.has_distances = False

    def current(self, nodes: list[Any]) -> list[Node]:
        rows = [
            RawFeature(_id(node) or str(n), {**node, "identificatie": _id(node)})
            for n, node in enumerate(nodes, 1)
        ]
        kept = newest_of(RawLayer(self._origin.layer, rows), self._findings).features
        for row in (row for row in kept if has_ended(row.values.get("eindGeldigheid"))):
            self._findings.warn(
                replace(self._origin, feature=row.number),
                "eindGeldigheid",
                "This has ended, so its zones are left out. Check whether a later version exists.",
                "Dit is beëindigd, dus de zones ervan zijn weggelaten. Controleer of er een latere versie is.",
            )
        return [row.values for row in kept if not has_ended(row.values.get("eindGeldigheid"))]

    def zones(self, node: Node, around: shapely.Geometry, fields: dict[str, Any]) -> Iterator[RawFeature]:
        kind, given = str(node.get("entityType") or ""), node.get("geometrie")
        own = given if isinstance(given, shapely.Geometry) else _shape(given)
        if kind.startswith("Kwetsba"):
            return
        name = node.get("bedrijfsnaam") or node.get("naamExploitant") or node.get("naamexploitant")
        fields = {"site": name} | {key: value for key, value in fields.items() if value}
        fields |= {"annex_part": BASISNET} if kind in ("Basisnet", "LocatieBasisnet") else {}
        fields |= {"wind_turbine": True} if kind.startswith("Windturbine") else {}
        if kind.startswith(("OpslagVuurwerk", "OpslagOntplofbaar")):
            fields["bars"] = True
        if "afstandOfGeometrie" in node or any(
            word in plain(kind) for word in ("contour", "aandachtsgebied")
        ):
            yield self._zone(node, own, around, fields)
            return
        nested = [_decoded(node[key]) for key in NESTED if key in node]
        children = [_decoded(c) for item in nested for c in (item if isinstance(item, list) else [item])]
        for child in self.current([unwrapped(child) for child in children if isinstance(child, dict)]):
            yield from self.zones(child, own or around, fields)
        if not children or any(not isinstance(c, dict) and c != "nietVanToepassing" for c in children):
            yield from (self._unknown(node, sort, own or around, fields) for sort in _SORTS)

    def _zone(
        self, node: Node, own: shapely.Geometry, around: shapely.Geometry, fields: dict[str, Any]
    ) -> RawFeature:
        size = _decoded(node.get("afstandOfGeometrie"))
        size = {**node, **size} if isinstance(size, dict) else {"afstand": size, **node}
        own, metres = _shape(size.get("geometrie")) or own, self._metres(node, size.get("afstand"))
        kind, written = str(node.get("entityType")), str(node.get("typePlaatsgebondenRisico") or "")
        sort, start = kind_in(kind), own or around
        is_distance = isinstance(metres, int | float) and 0 < metres <= _FARTHEST_M
        if start is not None and is_distance and not (own and shapely.get_dimensions(own) == 2):
            own = self._around(start, metres)
        if sort is None or (sort == "explosion" and fields.get("bars")):
            # No kind of zone stands for explosives. That of fireworks bars as much.
            area = own if own and shapely.get_dimensions(own) == 2 else None
            return self._unknown(node, "fireworks", start, fields, _EXPLOSIVES, area)
        is_level_open = sort == "pr" and written and not (level_in(written) or protects_in(written))
        if own is None or shapely.get_dimensions(own) == 0 or is_level_open:
            return self._unknown(node, sort, start, fields)
        level = {"level": level_in(written) or (1e-6 if written else None), "protects": protects_in(written)}
        return self._row(own, fields | {"zone": sort} | (level if sort == "pr" else {}))

    def _metres(self, node: Node, given: Any) -> Any:
        """Text without digits, such as waardeOnbekend, leaves the distance unknown."""
        if not isinstance(given, str) or not re.search(r"\d", given):
            return None if isinstance(given, bool) else given
        number = given.strip().casefold().removesuffix("meter").removesuffix("m")
        return parse_number(number, replace(self._origin, feature=_id(node)), "afstand", None)

    def _unknown(
        self,
        node: Node,
        sort: str,
        place: shapely.Geometry,
        fields: dict[str, Any],
        why: Text = _NOT_GIVEN,
        area: shapely.Geometry = None,
    ) -> RawFeature:
        origin = replace(self._origin, feature=_id(node))
        if place is None:
            raise refusal(
                origin,
                "geometrie",
                "This has neither a zone nor a place. Ask for a delivery that follows the schema.",
                "Dit heeft geen zone en geen plaats. Vraag om een levering die het schema volgt.",
            )
        self._findings.warn(origin, "", why.en, why.nl)
        area = area or self._around(
            place, UNCALCULATED_WITHIN_M.get(sort, max(UNCALCULATED_WITHIN_M.values()))
        )
        level = 1e-6 if sort == "pr" else None
        return self._row(
            area, fields | {"zone": sort, "level": level, "state": "unknown", "caveat": str(why)}
        )

    def _around(self, place: shapely.Geometry, metres: Any) -> shapely.Geometry:
        self.has_distances = True
        self.places.append(place)
        return (mended(place) if shapely.get_dimensions(place) == 2 else place).buffer(metres, quad_segs=64)

    def _row(self, geometry: shapely.Geometry, fields: dict[str, Any]) -> RawFeature:
        self.places += [] if self.has_distances else [geometry]
        return RawFeature("", {key: value for key, value in fields.items() if key != "bars"}, geometry)


def _id(node: Node) -> str:
    known = node.get("identificatie")
    if isinstance(known, dict):
        # A lokaalID is unique only within its namespace.
        local, namespace = known.get("lokaalID"), known.get("namespace")
        known = f"{namespace}.{local}" if namespace and local else local
    return str(known or "")
