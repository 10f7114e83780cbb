"""The rules laid on the map: the pairs, the zones and the allowed area."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import shapely
from shapely import Geometry

from ...activities.activity import Features
from ...base.problems import Findings, Origin
from ...base.progress import Progress
from ...base.text import Text
from . import layers, rules
from .geometry import enclosed, grown, way_around
from .results import PAIRS, AllowedArea, Check, Pair, Shown, Zone
from .rules import Rule
from .yard import Boundary, Thing, boundaries_of, things_of

OwnModel = Callable[[Rule], float | None]
_DRAWN_WIDTH_M = 0.3
_SOUGHT_M = 50.0
_WITHIN_MODEL = Text(
    "This meets the proposal, but Risicontour's own model reaches further. Consider a greater distance.",
    "Dit voldoet aan het voorstel, maar het eigen model van Risicontour reikt verder. Overweeg een grotere afstand.",
)


def check(
    yards: Sequence[Features], own_model: OwnModel, findings: Findings, progress: Progress
) -> Check | None:
    """None if there is nothing to measure to."""
    parts = [
        _check_yard(yard, own_model, progress.part(index / len(yards), (index + 1) / len(yards)))
        for index, yard in enumerate(yards)
    ]
    result = Check(
        [pair for part in parts for pair in part.pairs],
        [shown for part in parts for shown in part.objects],
        [zone for part in parts for zone in part.zones],
        [area for part in parts for area in part.areas],
        lacks_boundary=any(part.lacks_boundary for part in parts),
    )
    _remark(result, findings)
    return result if result.pairs or result.areas else None


def _check_yard(features: Features, own_model: OwnModel, progress: Progress) -> Check:
    things, boundaries = things_of(features), list(boundaries_of(features))
    walls, pairs = features[layers.FIRE_WALLS], []
    for index, subject in enumerate(things):
        if subject.kind not in ("tank", "stand", "fill_point", "vaporiser"):
            break
        progress(index / len(things))
        for other in things[index + 1 :]:
            if rule := rules.between(subject, other):
                line = shapely.shortest_line(subject.shape, other.shape)
                pairs.append(_pair(subject, other.record.id, other.kind, rule, line, own_model(rule)))
        if boundaries and (subject.kind == "vaporiser" or rules.counts_as_tank(subject)):
            pairs += [
                _pair(subject, site.name, "boundary", rules.for_delivery(rule, subject), line)
                for site in _sites_of(subject, boundaries)
                for rule, line in _to_boundary(subject, site, walls)
            ]
    tanks = [Thing("tank", size) for size in features[layers.NEW_TANKS]]
    areas = [
        _allowed(tank, things, boundaries) for tank in tanks or things if tank.kind == "tank" and boundaries
    ]
    return Check(pairs, [*_objects(things, boundaries)], [*_zones(things, boundaries)], areas, not boundaries)


def _pair(
    subject: Thing, name: str, kind: str, rule: Rule, line: Geometry | None, model_m: float | None = None
) -> Pair:
    actual = None if line is None else math.floor(line.length * 100 + 1e-4) / 100
    fails = actual is not None and actual < rule.distance_m
    doubted = actual is not None and model_m is not None and actual < round(model_m, 1)
    if line is None or not line.length:
        x, y = (line or subject.shape.centroid).coords[0]
        line = shapely.LineString([(x, y), (x + 0.001, y)])  # a line without length is not valid
    return Pair(
        geometry=line,
        subject=subject.record.id,
        subject_kind=subject.kind,
        object=name,
        object_kind=kind,
        rule=rule.number,
        reason=rule.reason,
        required_m=rule.distance_m,
        actual_m=actual,
        verdict="fail" if fails else "pass",
        model_m=None if model_m is None else round(model_m, 1),
        advice=rule.advice if fails else _WITHIN_MODEL if doubted else "",
    )


def _sites_of(subject: Thing, boundaries: Sequence[Boundary]) -> list[Boundary]:
    """Every site that holds it, or else the nearest."""
    holding = [site for site in boundaries if site.area.covers(subject.shape)]
    return holding or [min(boundaries, key=lambda site: site.area.distance(subject.shape))]


def _to_boundary(
    subject: Thing, site: Boundary, walls: Sequence[layers.FireWall]
) -> Iterator[tuple[Rule, Geometry | None]]:
    shape = subject.shape
    if not site.area.covers(shape):
        outside = shape.difference(site.area)
        place = (shape if outside.is_empty else outside).representative_point()
        yield rules.OFF_SITE, shapely.LineString([place, place])
        return
    if subject.kind == "vaporiser":
        yield rules.VAPORISER_BOUNDARY, shapely.shortest_line(shape, site.area.boundary)
        return
    if not site.open.is_empty:
        yield rules.OPEN_BOUNDARY, shapely.shortest_line(shape, site.open)
    if site.closed.is_empty:
        return
    straight, full = shapely.shortest_line(shape, site.closed), rules.BOUNDARY.distance_m
    shields = [
        wall.geometry
        for wall in walls
        if rules.shields(wall, subject.record.height_m) and 0 < wall.geometry.distance(shape) < full
    ]
    if straight.length < full and any(wall.distance(straight) < 1e-6 for wall in shields):
        yield rules.BEHIND_WALL, straight
        yield rules.AROUND_WALL, way_around(shape, site.closed & shape.buffer(_SOUGHT_M), shields)
    else:
        yield rules.BOUNDARY, straight


def _edges(site: Boundary) -> list[tuple[Rule, Geometry]]:
    parts = ((rules.BOUNDARY, site.closed), (rules.OPEN_BOUNDARY, site.open))
    return [(rule, edge) for rule, edge in parts if not edge.is_empty]


def _allowed(tank: Thing, things: Sequence[Thing], boundaries: Sequence[Boundary]) -> AllowedArea:
    barred = [grown(edge, rule.distance_m) for site in boundaries for rule, edge in _edges(site)]
    barred.append(enclosed([thing.shape for thing in things if thing.kind == "facade"]))
    for other in things:
        if other is not tank and other.kind != "open_land":
            rule = rules.between(tank, other)
            barred.append(grown(other.shape, rule.distance_m if rule else _DRAWN_WIDTH_M))
    area = shapely.union_all([site.area for site in boundaries]).difference(shapely.union_all(barred))
    return AllowedArea(
        geometry=area, tank=tank.record.id, volume_m3=tank.record.volume_m3, area_m2=round(area.area, 1)
    )


def _zones(things: Sequence[Thing], boundaries: Sequence[Boundary]) -> Iterator[Zone]:
    smallest = Thing("tank", layers.TankSize(volume_m3=0.15))

    def zone(name: str, kind: str, rule: Rule, shape: Geometry) -> Zone:
        return Zone(
            geometry=grown(shape, rule.distance_m),
            object=name,
            object_kind=kind,
            rule=rule.number,
            required_m=rule.distance_m,
            reason=rule.reason,
        )

    for thing in things:
        if rule := rules.between(smallest, thing):
            yield zone(thing.record.id, thing.kind, rule, thing.shape)
    for site in boundaries:
        for rule, edge in _edges(site):
            strip = zone(site.name, "boundary", rule, edge)
            yield replace(strip, geometry=strip.geometry & site.area)


def _objects(things: Sequence[Thing], boundaries: Sequence[Boundary]) -> Iterator[Shown]:
    for site in boundaries:
        yield Shown(geometry=site.area, object=site.name, object_kind="boundary")
    for thing in reversed(things):
        shape = thing.shape if thing.shape.area else thing.shape.buffer(_DRAWN_WIDTH_M)
        yield Shown(geometry=shape, object=thing.record.id, object_kind=thing.kind)


def _remark(result: Check, findings: Findings) -> None:
    if count := sum(pair.verdict == "pass" and bool(pair.advice) for pair in result.pairs):
        findings.warn(
            Origin(PAIRS.name),
            "model_m",
            f"Pairs that pass, but lie within the reach of Risicontour's own fire model: {count}. See their advice.",
            f"Paren die voldoen, maar binnen het bereik van het eigen brandmodel van Risicontour liggen: {count}. Zie hun advies.",
        )
    if nowhere := ", ".join(area.tank for area in result.areas if area.geometry.is_empty):
        findings.warn(
            Origin(),
            "",
            f"Without a fire wall or other measures, the site has no place for: {nowhere}.",
            f"Zonder brandmuur of andere maatregelen heeft de locatie geen plaats voor: {nowhere}.",
        )
