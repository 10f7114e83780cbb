"""Zones as others deliver them: drawings with labels and markers, and exports of the register."""

import re
from dataclasses import replace

import shapely

from ...base.fields import Layer
from ...base.problems import Findings, Origin, refusal
from ...inputs.reading.columns import Cells
from ...inputs.reading.raw import RawFeature, RawLayer, headers_named, plain
from ...inputs.reading.shapes import bridges, enclosed, mended
from ...inputs.reading.values import as_text, is_empty
from ...inputs.reading.versions import named, newest_of
from .imev_zones import with_nested_zones
from .zone_words import kind_in, kinds_in, level_in, names_explosives, protects_in

GAP_M = 1.0
# A cross or an arrow is no larger. A longer loose line may be a contour that was cut off.
_MARKER_M = 15.0
_ANNOTATION = re.compile("Leader|Dimension|Text|Attribute")
_SHEET = re.compile(r"kader|frame|titel|title|legend|noordpijl|schaalbalk|stempel")
_NOTES = re.compile(r"tekst|text|label|maatv|maatl|annot|symb|marker")
_NO_ZONES = re.compile("^locatie|referentie$|stelsel$")


def as_zones(layer: Layer, raw: RawLayer, findings: Findings) -> RawLayer:
    if kinds_in(raw.table) or names_explosives(raw.table):
        raw = replace(raw, title=raw.table)
    raw = newest_of(with_nested_zones(raw, findings), findings)
    return _without_strays(layer, _with_kinds(layer, raw, findings), findings)


def _is_drawing(raw: RawLayer) -> bool:
    """GDAL gives every DXF file these fields."""
    return bool(headers_named(raw, ["Layer"]) and headers_named(raw, ["SubClasses", "EntityHandle"]))


def _text(row: RawFeature, headers: list[str]) -> str:
    return " ".join(as_text(cell) for header in headers if not is_empty(cell := row.values.get(header)))


def _with_kinds(layer: Layer, raw: RawLayer, findings: Findings) -> RawLayer:
    """The kind and the level, where the register's fields or a drawing's layers and labels tell them."""
    cells, rows = Cells(layer, raw), []
    types = headers_named(raw, ["entityType", "featuretype"])
    levels = headers_named(raw, ["typePlaatsgebondenRisico"])
    drawn = headers_named(raw, ["Layer"]) if _is_drawing(raw) else []
    labels = [
        _text(row, headers_named(replace(raw, features=[row]), ["Text"])) for row in raw.features if drawn
    ]
    labelled = {kind for label in labels if (kind := kind_in(label))}
    is_told = raw.fallbacks.get("zone") or raw.fallbacks.get("level") or kinds_in(raw.shown_name)
    for row in raw.features:
        zone, kind = cells.text(row, "zone"), _text(row, types)
        if not zone and (names_explosives(f"{kind} {_text(row, drawn)}") or _NO_ZONES.search(plain(kind))):
            what = kind or _text(row, drawn)
            raise refusal(
                Origin(raw.shown_name, row.number),
                "zone",
                f"This is '{what}', which is no zone that can be tested. Remove it, or give the zone.",
                f"Dit is '{what}', wat geen zone is die kan worden getoetst. Verwijder het, of geef de zone op.",
            )
        name = zone or f"{kind} {_text(row, levels)} {_text(row, drawn)}"
        told = kind_in(name) if not zone or level_in(zone) else None
        if not (told or zone or is_told or cells.text(row, "level")) and len(labelled) == 1:
            told, name = min(labelled), " ".join(labels)
            # Which of several lines a label belongs to is not known, and a lower level would not be tested.
            name = name if (level_in(name) or 0) >= 1e-6 else ""
        if told and drawn:
            findings.warn(
                Origin(raw.shown_name),
                "zone",
                "The kind of zone and its level are taken from the drawing's layers or labels. Check them.",
                "De soort zone en haar niveau zijn overgenomen uit de lagen of teksten van de tekening. Controleer ze.",
            )
        found = {"level": level_in(name), "protects": protects_in(_text(row, levels))}
        found = {key: value for key, value in found.items() if value and not cells.text(row, key)}
        rows.append(cells.filled(row, **found, **({"zone": told} if told else {})))
    return replace(raw, features=rows)


def _without_strays(layer: Layer, raw: RawLayer, findings: Findings) -> RawLayer:
    """What cannot be told from a zone stays, and is refused later."""
    is_drawing, cells = _is_drawing(raw), Cells(layer, raw)
    rows = [part for row in raw.features for part in _parts(row)]
    dimensions = [shapely.get_dimensions(row.geometry) for row in rows]
    if not (is_drawing or 0 in dimensions) or max(dimensions, default=0) < 1:
        return raw
    texts, classes, drawn = (headers_named(raw, [name]) for name in ("Text", "SubClasses", "Layer"))
    notes = {
        index
        for index, row in enumerate(rows)
        if is_drawing
        and (
            _ANNOTATION.search(_text(row, classes))
            or (dimensions[index] == 0 and _text(row, texts))
            or (_SHEET.search(plain(_text(row, drawn))) and not kinds_in(_text(row, drawn)))
        )
    }
    rest = {index: row.geometry for index, row in enumerate(rows) if index not in notes and row.geometry}
    lines = [shape for index, shape in rest.items() if dimensions[index] == 1]
    areas = [mended(shape) for index, shape in rest.items() if dimensions[index] == 2]
    zones = shapely.union_all([*areas, enclosed([*lines, *bridges(lines, GAP_M)])] if lines else areas)
    if zones.is_empty:
        return raw if len(notes) in (0, len(rows)) else _without(raw, rows, notes)
    reach = zones.buffer(GAP_M)
    loose = [shape for shape in lines if is_drawing and not reach.covers(shape)]
    clusters = shapely.get_parts(shapely.union_all(shapely.buffer(loose, GAP_M))) if loose else []
    small = shapely.union_all([c for c in clusters if 2 * shapely.minimum_bounding_radius(c) <= _MARKER_M])
    markers = set()
    for index, shape in rest.items():
        if dimensions[index] == 0:
            # The register gives a point where it lacks a zone's size.
            says = any(cells.text(rows[index], name) for name in ("zone", "level", "company", "operator"))
            is_marker = is_drawing or not says or reach.covers(shape)
        else:
            is_note = _NOTES.search(plain(_text(rows[index], drawn))) and not reach.covers(shape)
            is_marker = is_drawing and dimensions[index] == 1 and (small.covers(shape) or is_note)
        markers |= {index} if is_marker else set()
    origin = Origin(raw.shown_name)
    if labels := [rows[index] for index in sorted(notes)]:
        findings.remark(
            origin,
            "",
            f"Labels, dimensions and frames are no zones, and are left out: {len(labels)} ({named(labels)}).",
            f"Teksten, maten en kaders zijn geen zones, en zijn weggelaten: {len(labels)} ({named(labels)}).",
        )
    if marks := [rows[index] for index in sorted(markers)]:
        findings.warn(
            origin,
            "",
            f"Points and loose marks have no area, and are left out: {len(marks)} ({named(marks)}). If one stands for a source or a zone, draw that zone, or use 'fixed_distances'.",
            f"Punten en losse tekens hebben geen oppervlak, en zijn weggelaten: {len(marks)} ({named(marks)}). Staat er een voor een bron of een zone, teken die zone dan, of gebruik 'fixed_distances'.",
        )
    return _without(raw, rows, notes | markers)


def _without(raw: RawLayer, rows: list[RawFeature], left_out: set[int]) -> RawLayer:
    return replace(raw, features=[row for index, row in enumerate(rows) if index not in left_out])


def _parts(row: RawFeature) -> list[RawFeature]:
    """A block holds lines, fills and points together."""
    if row.geometry is None or row.geometry.geom_type != "GeometryCollection" or row.geometry.is_empty:
        return [row]
    return [part for shape in row.geometry.geoms for part in _parts(replace(row, geometry=shape))]
