"""The features as the rules see them, once they are found sound."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import shapely
from shapely import Geometry

from ...activities.activity import Features, require_single_points
from ...base.fields import Layer, NamedRecord, kind_of
from ...base.problems import Findings, Origin, refusal
from ...inputs.surroundings import SITES
from . import layers
from .borrowed import AssumedFacade
from .distances import LARGEST_POOL_M2, WORST_POOL_M2, usual_connection_inch
from .geometry import enclosed, greatest_width, grown

SMALL_TANK_M3 = 13.0
HIGH_INTAKE_M = 1.5
FEW_DELIVERIES = 5
_SNAP_M = 0.05
_ONE_FACADE_M = 3.0
_KINDS = (
    (layers.VAPORISERS, "vaporiser"),
    (layers.FACADES, "facade"),
    (layers.LIQUID_STORES, "liquid_store"),
    (layers.OPEN_FIRES, "open_fire"),
    (layers.DRAINS, "drain"),
    (layers.FIRE_WALLS, "fire_wall"),
    (layers.OPEN_LAND, "open_land"),
)


@dataclass(frozen=True, eq=False)
class Thing:
    kind: str
    record: Any
    shape: Geometry = None


@dataclass(frozen=True)
class Boundary:
    """`open` is the part of the edge along public water or farmland, and `closed` the rest."""

    name: str
    area: Geometry
    closed: Geometry
    open: Geometry


def is_asked(features: Features) -> bool:
    return any(features[layer] for layer in layers.INPUT_LAYERS)


def things_of(features: Features) -> list[Thing]:
    """What is checked comes first: tanks, stands and vaporisers."""
    tanks = [Thing("tank", tank, _outline(tank)) for tank in features[layers.TANKS]]
    stands = [Thing(stand.kind, stand, stand.geometry) for stand in features[layers.STANDS]]
    others = [Thing(kind, item, item.geometry) for layer, kind in _KINDS for item in features[layer]]
    return [*tanks, *stands, *others]


def boundaries_of(features: Features) -> Iterator[Boundary]:
    parts = defaultdict(list)
    for site in features[SITES]:
        parts[site.site or "site"].append(site.geometry)
    land = shapely.union_all([item.geometry for item in features[layers.OPEN_LAND]])
    for name, polygons in parts.items():
        area = shapely.union_all(polygons)
        beside = land.difference(area.buffer(_SNAP_M / 5)).buffer(_SNAP_M)
        # The second buffer takes back what the snapping added along the edge.
        closed = area.boundary.difference(beside).buffer(_SNAP_M * 1.1)
        yield Boundary(name, area, _lines(area.boundary & closed), _lines(area.boundary - closed))


def _outline(tank: layers.Tank) -> Geometry:
    return grown(tank.geometry, tank.radius_m or 0) if _is_point(tank) else tank.geometry


def _lines(geometry: Geometry) -> Geometry:
    return shapely.MultiLineString([part for part in shapely.get_parts(geometry) if part.length])


def _is_point(item: NamedRecord) -> bool:
    return kind_of(item.geometry) == "point"


def _is_upright(tank: layers.Tank) -> bool:
    outline = _outline(tank)
    return not outline.is_empty and tank.volume_m3 > outline.area * greatest_width(outline)


def _pools(features: Features) -> list[layers.LiquidStore]:
    return [store for store in features[layers.LIQUID_STORES] if store.burns_as_pool]


def validate(features: Features, findings: Findings, needs_boundary: bool) -> None:
    if not any(
        features[layer] for layer in (layers.TANKS, layers.NEW_TANKS, layers.STANDS, layers.VAPORISERS)
    ):
        raise refusal(
            Origin(layers.TANKS.name),
            "",
            "There is nothing to check. Draw a tank, or give the volume of a new one.",
            "Er is niets te toetsen. Teken een reservoir, of geef de inhoud van een nieuw.",
        )
    if not (features[SITES] or needs_boundary):
        findings.warn(
            features[layers.TANKS][0].origin,
            "",
            "The site has no boundary, so PGS 19 is checked only against the buildings near the tank, if any. Draw it in 'sites'.",
            "De locatie heeft geen grens, dus PGS 19 is alleen getoetst aan de gebouwen bij de tank, als die er zijn. Teken haar in 'sites'.",
        )
    elif not features[SITES]:
        raise refusal(
            Origin(SITES.name),
            "",
            "The PGS 19 check needs the site's boundary. Draw it.",
            "De PGS 19-toets heeft de grens van de locatie nodig. Teken die.",
        )
    for origin, field, en, nl in _faults(features):
        findings.errors += refusal(origin, field, en, nl).problems
    for layer in (layers.TANKS, layers.STANDS, layers.VAPORISERS, layers.LIQUID_STORES):
        with findings.collecting():
            require_single_points(features[layer])
    _warn(features, findings)
    for layer, items, en, nl in _doubts(features):
        if names := ", ".join(item.id for item in items):
            findings.warn(Origin(layer.name), "", en.format(names), nl.format(names))
    _warn_of_split_facades(
        [item for item in features[layers.FACADES] if not isinstance(item, AssumedFacade)], findings
    )


def _faults(features: Features) -> Iterator[tuple[Origin, str, str, str]]:
    for tank in features[layers.TANKS]:
        if _is_point(tank) and tank.radius_m is None:
            yield (
                tank.origin,
                "radius_m",
                "Distances count from the tank's wall. Give this, or draw the outline.",
                "Afstanden gelden vanaf de wand van het reservoir. Geef dit op, of teken de omtrek.",
            )
        elif tank.height_m and _outline(tank).area * tank.height_m < tank.volume_m3:
            yield (
                tank.origin,
                "volume_m3",
                "This does not fit in the tank's outline and height. Check all three.",
                "Dit past niet in de omtrek en de hoogte van het reservoir. Controleer alle drie.",
            )
    for size in (*features[layers.TANKS], *features[layers.NEW_TANKS]):
        if size.small_tank_rule and size.volume_m3 >= SMALL_TANK_M3:
            yield (
                size.origin,
                "small_tank_rule",
                "The exception is for tanks below 13 m³. Empty this field.",
                "De uitzondering geldt voor reservoirs kleiner dan 13 m³. Maak dit veld leeg.",
            )
    for stand in features[layers.STANDS]:
        if stand.kind == "stand" and _is_point(stand):
            yield (
                stand.origin,
                "kind",
                "Distances count from the edge of a stand. Draw it as a polygon, or choose fill_point.",
                "Afstanden gelden vanaf de rand van een opstelplaats. Teken een vlak, of kies fill_point.",
            )
        elif (
            stand.kind == "stand"
            and stand.height_m
            and stand.geometry.area * stand.height_m < stand.tanker_volume_m3
        ):
            yield (
                stand.origin,
                "height_m",
                "The tanker does not fit in the stand's outline and this height. Check both, and tanker_volume_m3.",
                "De tankwagen past niet in de omtrek van de opstelplaats en deze hoogte. Controleer beide, en tanker_volume_m3.",
            )
    # Parts would not be checked against each other, and pools that are added up can get a shorter distance.
    for whole in (*features[layers.TANKS], *features[layers.STANDS], *_pools(features)):
        if not _is_point(whole) and shapely.get_num_geometries(whole.geometry) > 1:
            yield (
                whole.origin,
                "",
                "This has several parts, and each needs its own distances. Make each part a feature.",
                "Dit heeft meerdere delen, en elk heeft eigen afstanden nodig. Maak van elk deel een object.",
            )
    for store in _pools(features):
        if store.geometry.area > LARGEST_POOL_M2:
            yield (
                store.origin,
                "",
                "The study gives no distance for a pool above 10,000 m². Check the outline.",
                "De studie geeft geen afstand voor een plas boven 10.000 m². Controleer de omtrek.",
            )
    for item in (*features[layers.FACADES], *features[layers.FIRE_WALLS]):
        if not item.geometry.length:
            yield (
                item.origin,
                "",
                "This has no length. Draw it again.",
                "Dit heeft geen lengte. Teken het opnieuw.",
            )


def _warn(features: Features, findings: Findings) -> None:
    for layer in (layers.VAPORISERS, layers.OPEN_FIRES):
        if any(map(_is_point, features[layer])):
            findings.warn(
                Origin(layer.name),
                "",
                "A point has no size, so the real distances are shorter. Draw the outline where that matters.",
                "Een punt heeft geen afmeting, dus de echte afstanden zijn korter. Teken de omtrek waar dat telt.",
            )
    if high := ", ".join(d.id for d in features[layers.DRAINS] if d.intake_height_m >= HIGH_INTAKE_M):
        findings.warn(
            Origin(layers.DRAINS.name),
            "intake_height_m",
            f"No distance applies to intakes from 1.5 m up: {high}.",
            f"Voor aanzuigopeningen vanaf 1,5 m geldt geen afstand: {high}.",
        )
    if features[layers.VAPORISERS]:
        findings.warn(
            Origin(layers.VAPORISERS.name),
            "",
            "The study gives the distances of rule 4.8.9 by letter only. Which objects they are for is our reading: check it in table 4-II of PGS 19 (2008).",
            "De studie geeft de afstanden van voorschrift 4.8.9 alleen per letter. Voor welke objecten zij gelden is onze lezing: controleer dat in tabel 4-II van PGS 19 (2008).",
        )
    expected = (layers.STANDS, layers.FACADES, layers.LIQUID_STORES, layers.OPEN_FIRES, layers.DRAINS)
    if absent := ", ".join(f"'{layer.name}'" for layer in expected if not features[layer]):
        findings.warn(
            Origin(),
            "",
            f"The PGS 19 check takes it that the site has none of these, as none is drawn: {absent}.",
            f"De PGS 19-toets neemt aan dat deze op de locatie ontbreken, want er is niets getekend: {absent}.",
        )


def _doubts(features: Features) -> Iterator[tuple[Layer, Sequence[NamedRecord], str, str]]:
    """Where a pass may say less than it seems to."""
    tanks, stands, pools = features[layers.TANKS], features[layers.STANDS], _pools(features)
    facades = [facade.geometry for facade in features[layers.FACADES]]
    indoors = enclosed(facades)
    yield (
        layers.TANKS,
        [tank for tank in tanks if not tank.height_m and _is_upright(tank)],
        "Only an upright tank fits in so small an outline: {}. Check the outline or radius_m, or give height_m.",
        "Alleen een staand reservoir past in zo'n kleine omtrek: {}. Controleer de omtrek of radius_m, of geef height_m op.",
    )
    yield (
        layers.TANKS,
        [tank for tank in tanks if indoors.intersects(tank.geometry)],
        "Facades enclose these tanks: {}. The distances do not hold inside a building.",
        "Gevels omsluiten deze reservoirs: {}. De afstanden gelden niet in een gebouw.",
    )
    tankers = [stand for stand in stands if stand.kind == "stand"]
    for layer, vessels, inch, volume in (
        (layers.TANKS, tanks, "connection_inch", "volume_m3"),
        (layers.NEW_TANKS, features[layers.NEW_TANKS], "connection_inch", "volume_m3"),
        (layers.STANDS, tankers, "tanker_connection_inch", "tanker_volume_m3"),
    ):
        yield (
            layer,
            [
                v
                for v in vessels
                if (getattr(v, inch) or math.inf) < usual_connection_inch(getattr(v, volume))
            ],
            f"A smaller connection than is usual for the volume shortens the distance of: {{}}. Check that {inch} is the largest one.",
            f"Een kleinere aansluiting dan gangbaar bij de inhoud verkort de afstand van: {{}}. Controleer of {inch} de grootste is.",
        )
    yield (
        layers.STANDS,
        [stand for stand in stands if stand.deliveries_per_year <= FEW_DELIVERIES],
        "With 5 deliveries a year or fewer, these are not checked as a tank (4.8.12): {}.",
        "Met 5 of minder afleveringen per jaar zijn deze niet als reservoir getoetst (4.8.12): {}.",
    )
    yield (
        layers.STANDS,
        [
            s
            for s in stands
            if s.kind == "fill_point" and s.deliveries_per_year > FEW_DELIVERIES and len(stands) > 1
        ],
        "These fill points are not checked against stands or other fill points: {}.",
        "Deze vulpunten zijn niet getoetst aan opstelplaatsen of andere vulpunten: {}.",
    )
    yield (
        layers.LIQUID_STORES,
        [a for a in pools if any(a is not b and a.geometry.distance(b.geometry) < _SNAP_M for b in pools)],
        "These adjoin, but count as separate pools: {}. Draw a shared bund as one feature.",
        "Deze grenzen aan elkaar, maar tellen als aparte plassen: {}. Teken een gedeelde opvangbak als één object.",
    )
    yield (
        layers.LIQUID_STORES,
        [pool for pool in pools if round(pool.geometry.area, 6) > WORST_POOL_M2],
        "These count as wholly on fire: {}. A smaller pool of 200 m² has less soot, and needs more distance: 26 m.",
        "Deze tellen als geheel brandend: {}. Een kleinere plas van 200 m² geeft minder roet, en vraagt meer afstand: 26 m.",
    )
    yield (
        layers.OPEN_LAND,
        [land for land in features[layers.OPEN_LAND] if any(map(land.geometry.intersects, facades))],
        "A building stands on this land: {}. The 3 m does not hold along buildings, so leave their plots out.",
        "Op deze grond staat een gebouw: {}. De 3 m geldt niet langs bebouwing, dus laat die percelen weg.",
    )


def _warn_of_split_facades(facades: Sequence[layers.Facade], findings: Findings) -> None:
    tree = shapely.STRtree([facade.geometry for facade in facades])
    for i, facade in enumerate(facades):
        if near := [j for j in tree.query(facade.geometry.buffer(_ONE_FACADE_M), "intersects") if j != i]:
            findings.warn(
                facade.origin,
                "",
                f"This and '{facades[near[0]].id}' count as separate fires. The openings of one facade add up, so draw those as one feature, here and elsewhere.",
                f"Dit en '{facades[near[0]].id}' tellen als aparte branden. De openingen van één gevel tellen op, dus teken die als één object, hier en elders.",
            )
            return
