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
from .drawing_layers import hints_at_zone, is_bag, is_for_notes, is_sheet, kind_drawn_on
from .imev_zones import with_nested_zones
from .zone_words import kind_in, kinds_in, level_in, names_explosives, protects_in

GAP_M = 1.0
# A cross or an arrow is no larger. A longer loose line may be a contour that was cut off.
_MARKER_M = 15.0
# A closed shape that is any larger may be a small contour.
_DOT_M = 5.0
# A leader is short and nearly straight: its length is little more than its span.
_LEADER_M, _LEADER_DETOUR = 100.0, 1.3
_ANNOTATION = re.compile("Leader|Dimension|Text|Attribute")
_NO_ZONES = re.compile("^locatie|referentie$|stelsel$")
_LAYER_OF_SOURCES = re.compile(
    "(?:ev|bl|bn|qs|locatie)(?:activiteit|referentie)|^(?:activiteiten|referenties|kgl)|buisleidingreferentie"
    "|vervoerenbuisleiding|kgl(?:public|module)|(?:inrichtings?|terrein|locatie)gren[sz]"
)


def as_zones(layer: Layer, raw: RawLayer, findings: Findings) -> RawLayer:
    if kinds_in(raw.table) or names_explosives(raw.table):
        raw = replace(raw, title=raw.table)
    raw = newest_of(with_nested_zones(raw, findings), findings)
    _refuse_sources(layer, raw)
    return _without_strays(layer, _with_kinds(layer, raw, findings), findings)


def _is_drawing(raw: RawLayer) -> bool:
    """GDAL gives every DXF file these fields."""
    return bool(headers_named(raw, ["Layer"]) and headers_named(raw, ["SubClasses", "EntityHandle"]))


def _text(row: RawFeature, headers: list[str]) -> str:
    return " ".join(as_text(cell) for header in headers if not is_empty(cell := row.values.get(header)))


def _refuse_sources(layer: Layer, raw: RawLayer) -> None:
    """A kind that is given for the whole layer does not make a site's boundary its zone."""
    cells, types = Cells(layer, raw), headers_named(raw, ["entityType", "featuretype"])
    if _is_drawing(raw) or all(
        cells.text(row, "zone") or cells.text(row, "level") or _text(row, types) for row in raw.features
    ):
        return
    origin = Origin(raw.shown_name)
    for name in (raw.table, raw.shown_name):
        if _LAYER_OF_SOURCES.search(plain(name)) and not kinds_in(name):
            raise refusal(
                origin,
                "zone",
                f"By its name, '{name}' holds sites, sources or buildings, and not their zones. Use a layer such as ev_brandaandachtsgebieden or ev_pr10_6. If these are zones, fill in this field for each row.",
                f"Op grond van haar naam bevat '{name}' locaties, bronnen of gebouwen, en niet hun zones. Gebruik een laag als ev_brandaandachtsgebieden of ev_pr10_6. Zijn dit wel zones, vul dit veld dan voor elke rij in.",
            )
    is_named = hints_at_zone(raw.shown_name) and raw.shown_name != layer.name
    if raw.fallbacks.get("zone") and headers_named(raw, ["evactiviteit"]) and not is_named:
        raise refusal(
            origin,
            "zone",
            "This comes from the register, and nothing tells whether it holds zones or the boundaries of sites. If they are zones, name the layer after them (brandaandachtsgebieden), or fill in this field for each row.",
            "Dit komt uit het register, en niets zegt of het zones bevat of grenzen van locaties. Zijn het zones, noem de laag dan naar hen (brandaandachtsgebieden), of vul dit veld voor elke rij in.",
        )


def _shapes_by_layer(raw: RawLayer) -> list[str]:
    """The drawing's layer for each line or area that may be a zone."""
    classes, drawn = (headers_named(raw, [name]) for name in ("SubClasses", "Layer"))
    return [
        _text(row, drawn)
        for row in raw.features
        if shapely.get_dimensions(row.geometry) > 0
        and not (_ANNOTATION.search(_text(row, classes)) or is_sheet(_text(row, drawn)))
    ]


def _check_bag(raw: RawLayer, shapes: list[str], findings: Findings) -> None:
    """Fire areas come with the other attention areas, and buildings come in numbers."""
    if not (own := list(filter(is_bag, shapes))):
        return
    others = sum(kind_drawn_on(name) in ("explosion", "toxic") for name in shapes)
    if raw.fallbacks.get("zone") != "fire" and len(own) > others:
        raise refusal(
            Origin(raw.shown_name),
            "zone",
            f"The drawing's layer '{own[0]}' may hold fire attention areas or buildings. Rename it to brandaandachtsgebied, or remove it if it holds buildings.",
            f"De laag '{own[0]}' van de tekening kan brandaandachtsgebieden of gebouwen bevatten. Hernoem haar tot brandaandachtsgebied, of verwijder haar als zij gebouwen bevat.",
        )
    findings.warn(
        Origin(raw.shown_name),
        "zone",
        f"The drawing's layer '{own[0]}' is taken as fire attention areas. Remove it if it holds buildings.",
        f"De laag '{own[0]}' van de tekening geldt als brandaandachtsgebieden. Verwijder haar als zij gebouwen bevat.",
    )


def _labelled_kind(labels: list[str], shapes: list[str]) -> str | None:
    """For the shapes whose layer tells no kind. One milder than PR takes a label for each, and no sign of another."""
    kinds = [kind_in(label) for label in labels if hints_at_zone(label)]
    if set(kinds) - {None} == {"pr"}:
        return "pr"
    by_layer = [kind_drawn_on(name) for name in shapes if not is_for_notes(name)]
    is_sure = len(set(kinds)) == 1 and kinds[0] not in by_layer and len(kinds) >= by_layer.count(None)
    return kinds[0] if is_sure else None


def _with_kinds(layer: Layer, raw: RawLayer, findings: Findings) -> RawLayer:
    """The kind and the level, where the register's fields or a drawing's layers and labels tell them."""
    cells, rows = Cells(layer, raw), []
    types = headers_named(raw, ["entityType", "featuretype"])
    levels = headers_named(raw, ["typePlaatsgebondenRisico"])
    drawn = headers_named(raw, ["Layer"]) if _is_drawing(raw) else []
    labels = [
        _text(row, headers_named(replace(raw, features=[row]), ["Text"])) for row in raw.features if drawn
    ]
    shapes = _shapes_by_layer(raw) if drawn else []
    _check_bag(raw, shapes, findings)
    labelled = _labelled_kind(labels, shapes)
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
        if drawn and not (told or zone):
            told = kind_drawn_on(_text(row, drawn))
        if not (told or zone or is_told or cells.text(row, "level")) and labelled:
            told, name = labelled, " ".join(labels)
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
            or is_sheet(_text(row, drawn))
        )
    }
    rest = {index: row.geometry for index, row in enumerate(rows) if index not in notes and row.geometry}
    lines = [shape for index, shape in rest.items() if dimensions[index] == 1]
    areas = [mended(shape) for index, shape in rest.items() if dimensions[index] == 2]
    zones = shapely.union_all([*areas, enclosed([*lines, *bridges(lines, GAP_M)])] if lines else areas)
    if zones.is_empty:
        return raw if len(notes) in (0, len(rows)) else _without(raw, rows, notes)
    reach = zones.buffer(GAP_M)
    markers = _drawn_marks(raw, cells, rows, rest, zones) if is_drawing else set()
    for index, shape in rest.items():
        # The register gives a point where it lacks a zone's size.
        says = any(cells.text(rows[index], name) for name in ("zone", "level", "company", "operator"))
        if dimensions[index] == 0 and (is_drawing or not says or reach.covers(shape)):
            markers.add(index)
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


def _drawn_marks(
    raw: RawLayer,
    cells: Cells,
    rows: list[RawFeature],
    shapes: dict[int, shapely.Geometry],
    zones: shapely.Geometry,
) -> set[int]:
    """Crosses, dots and leaders, by index. Nothing on a layer that is meant for a zone is one."""
    drawn, texts = (headers_named(raw, [name]) for name in ("Layer", "Text"))
    names = {i: _text(rows[i], drawn) for i, shape in shapes.items() if shapely.get_dimensions(shape) > 0}
    free = {i: shapes[i] for i, name in names.items() if is_for_notes(name) or not hints_at_zone(name)}
    has_own_layer = len(free) < len(names)
    labels = shapely.union_all([row.geometry.centroid for row in rows if row.geometry and _text(row, texts)])
    lines = [shape for shape in free.values() if shapely.get_dimensions(shape) == 1]
    closed = enclosed([*lines, *bridges(lines, GAP_M)]) if lines else shapely.Polygon()
    kept = shapely.union_all([closed, zones.boundary] if has_own_layer else [zones]).buffer(GAP_M)
    loose = {i: own for i, own in free.items() if shapely.get_dimensions(own) == 1 and not kept.covers(own)}
    marks = {i for i in loose if not hints_at_zone(names[i]) and is_for_notes(names[i])}
    for cluster in _clusters(loose):
        whole = shapely.union_all([shapes[i] for i in cluster])
        is_leader = whole.length <= min(_LEADER_M, _LEADER_DETOUR * _span(whole))
        if _span(whole) + 2 * GAP_M <= _MARKER_M or (
            is_leader and (has_own_layer or whole.distance(labels) <= _DOT_M)
        ):
            marks.update(cluster)
    if has_own_layer and not (raw.fallbacks.get("zone") or raw.fallbacks.get("level")):
        unknown = {i: own for i, own in free.items() if i not in marks and not cells.text(rows[i], "zone")}
        for cluster in _clusters(unknown):
            if _span(shapely.GeometryCollection([shapes[i] for i in cluster])) <= _DOT_M:
                marks.update(cluster)
    return marks


def _clusters(shapes: dict[int, shapely.Geometry]) -> list[list[int]]:
    """Those that touch or nearly do, as the pieces of one line."""
    if not shapes:
        return []
    indices, own = list(shapes), list(shapes.values())
    tree, parts = shapely.STRtree(own), shapely.get_parts(shapely.union_all(shapely.buffer(own, GAP_M)))
    return [[indices[n] for n in tree.query(part, "intersects")] for part in parts]


def _span(shape: shapely.Geometry) -> float:
    return 2 * float(shapely.minimum_bounding_radius(shape))


def _without(raw: RawLayer, rows: list[RawFeature], left_out: set[int]) -> RawLayer:
    return replace(raw, features=[row for index, row in enumerate(rows) if index not in left_out])


def _parts(row: RawFeature) -> list[RawFeature]:
    """A block holds lines, fills and points together."""
    if row.geometry is None or row.geometry.geom_type != "GeometryCollection" or row.geometry.is_empty:
        return [row]
    return [part for shape in row.geometry.geoms for part in _parts(replace(row, geometry=shape))]
