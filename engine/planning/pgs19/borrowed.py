"""What the check takes from the other layers of a study, so that a tank or a building is drawn only once."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import shapely

from ...activities.activity import Features
from ...activities.cyanide_baths.layers import ROOMS as PLATING_ROOMS
from ...activities.equipment.nearby_fire import STATION_OBJECTS
from ...activities.fertiliser_store import STORES as FERTILISER_STORES
from ...activities.propane_storage.layers import PROPANE_STANDS, PROPANE_TANKS, PropaneTank
from ...activities.warehouse.store_layers import BUILDINGS, STORES
from ...base.bulk import geometries_of
from ...base.fields import Layer, kind_of
from ...base.problems import Findings, Origin
from ...inputs.provenance import LISTED_SOURCES
from ...inputs.surroundings import POPULATION, SITES, People
from . import layers
from .geometry import greatest_width, grown

# No rule asks for more, short of a facade that is far higher than the one assumed.
REACH_M = 50.0
# The sizes of what is drawn without one are ours.
_LENGTH_TO_DIAMETER, _HALF_TANKER_M, _HALF_HOUSE_M, _FACADE_HEIGHT_M = 4, 5.0, 5.0, 3.0
_LARGEST_BUILDING_M2, _SAME_M = 5000, 1.0
_BUILDING_CLASSES, _OUTDOORS = (
    ("very_vulnerable", "vulnerable", "limited"),
    ("vulnerable_location", "limited_location"),
)
_STORES: tuple[Layer, ...] = (STORES, BUILDINGS, PLATING_ROOMS, FERTILISER_STORES)
BORROWED_LAYERS: tuple[Layer, ...] = (PROPANE_TANKS, PROPANE_STANDS, *_STORES)


class AssumedFacade(layers.Facade):
    """That of a building in another layer, whose openings are not known."""


def tank_radius(volume_m3: float) -> float:
    """From the middle to the farthest part of a lying cylinder, as its bearing is not known.

    >>> round(tank_radius(5), 1)
    2.4
    """
    diameter = (4 * volume_m3 / (math.pi * _LENGTH_TO_DIAMETER)) ** (1 / 3)
    return diameter / 2 * math.hypot(_LENGTH_TO_DIAMETER, 1)


def yards_of(features: Features, findings: Findings) -> list[Features]:
    """What is checked together: the layers of the check with the tanks near them, and each other site with tanks."""
    drawn = [item.geometry for layer in layers.INPUT_LAYERS for item in features[layer]]
    boundaries = [site.geometry for site in features[SITES]] if features[layers.NEW_TANKS] else []
    near = shapely.STRtree([*drawn, *boundaries])
    with_drawn: list[PropaneTank] = []
    by_site = defaultdict[str, list[PropaneTank]](list)
    for tank in _risk_tanks(features, findings):
        is_near = len(near.query(tank.geometry.buffer(REACH_M), "intersects"))
        (with_drawn if is_near else by_site[tank.site]).append(tank)
    if not (drawn or by_site):
        return []
    buildings = _Buildings(features)
    own = {layer.name: features[layer] for layer in (*layers.INPUT_LAYERS, SITES)}
    yards = [_yard(own, with_drawn, features, buildings, findings)] if drawn else []
    for name, tanks in by_site.items():
        places = shapely.union_all([tank.geometry for tank in tanks])
        sites = [s for s in features[SITES] if (name and s.site == name) or s.geometry.intersects(places)]
        yards.append(_yard({SITES.name: sites}, tanks, features, buildings, findings))
    return yards


def _risk_tanks(features: Features, findings: Findings) -> list[PropaneTank]:
    """Not those that are drawn for the check too, nor a register's, whose place and size are partly guessed."""
    listed = {source.site for source in features[LISTED_SOURCES]}
    drawn = shapely.union_all(
        [grown(tank.geometry, (tank.radius_m or 0) + _SAME_M) for tank in features[layers.TANKS]]
    )
    tanks = [t for t in features[PROPANE_TANKS] if t.site not in listed and not drawn.intersects(t.geometry)]
    if covered := ", ".join(tank.id for tank in tanks if tank.placement != "above_ground"):
        findings.warn(
            Origin(PROPANE_TANKS.name),
            "placement",
            f"The PGS 19 study has no distances for a tank under earth, so these are not checked: {covered}.",
            f"De PGS 19-studie heeft geen afstanden voor een tank met gronddekking, dus deze zijn niet getoetst: {covered}.",
        )
    return [tank for tank in tanks if tank.placement == "above_ground"]


def _yard(
    own: dict[str, Sequence[Any]],
    tanks: Sequence[PropaneTank],
    features: Features,
    buildings: "_Buildings",
    findings: Findings,
) -> Features:
    yard = {layer.name: list(own.get(layer.name, ())) for layer in (*layers.INPUT_LAYERS, SITES)}
    yard[layers.TANKS.name] += [
        layers.Tank(
            id=tank.id,
            origin=tank.origin,
            geometry=tank.geometry,
            volume_m3=tank.volume_m3,
            radius_m=tank_radius(tank.volume_m3),
        )
        for tank in tanks
    ]
    if not yard[layers.STANDS.name]:
        yard[layers.STANDS.name] = _stands(tanks, features)
    if tanks:
        findings.remark(
            Origin(PROPANE_TANKS.name),
            "",
            "For PGS 19, a tank counts as a circle that holds it at any bearing, and a stand as a circle of 10 m. Where that decides, draw the outline in 'pgs19_tanks' or 'pgs19_stands'.",
            "Voor PGS 19 telt een tank als een cirkel waar hij in elke richting in past, en een opstelplaats als een cirkel van 10 m. Teken de omtrek in 'pgs19_tanks' of 'pgs19_stands' waar dat de doorslag geeft.",
        )
    subjects = [
        item.geometry
        for layer in (layers.TANKS, layers.STANDS, layers.VAPORISERS)
        for item in yard[layer.name]
    ]
    land = [site.geometry for site in yard[SITES.name]]
    yard[layers.FACADES.name] += buildings.facades(subjects, land, yard[layers.FACADES.name], findings)
    return Features(yard)


def _stands(tanks: Sequence[PropaneTank], features: Features) -> list[layers.Stand]:
    """One for each place, with the deliveries of all tanks that it serves."""
    first, deliveries = dict[Any, Any](), defaultdict[Any, float](float)
    for tank in tanks:
        is_alone = len(features[PROPANE_TANKS]) == 1
        own = [s for s in features[PROPANE_STANDS] if s.tank == tank.id or (is_alone and not s.tank)]
        for stand in own:
            first.setdefault(stand.geometry, stand)
            deliveries[stand.geometry] += tank.deliveries / len(own)
    return [
        layers.Stand(
            id=stand.id,
            origin=stand.origin,
            geometry=grown(place, _HALF_TANKER_M),
            deliveries_per_year=deliveries[place],
        )
        for place, stand in first.items()
    ]


class _Buildings:
    def __init__(self, features: Features) -> None:
        self._all: list[Any] = [
            *(people for people in features[POPULATION] if people.vulnerability not in _OUTDOORS),
            *(item for item in features[STATION_OBJECTS] if item.kind == "building"),
            *(item for layer in _STORES for item in features[layer]),
        ]
        self._tree = shapely.STRtree(geometries_of(self._all))

    def facades(
        self,
        subjects: Sequence[shapely.Geometry],
        land: Sequence[shapely.Geometry],
        drawn: Sequence[layers.Facade],
        findings: Findings,
    ) -> list[layers.Facade]:
        """Of the buildings near the subjects and the `land`, where a tank may be moved to."""
        around = shapely.union_all([*subjects, *land]).buffer(REACH_M)
        near = [self._all[index] for index in sorted(self._tree.query(around, "intersects"))]
        areas = [item for item in near if _is_area(item)]
        if names := ", ".join(
            a.id for a in areas if (shapely.distance(a.geometry, subjects) < REACH_M).any()
        ):
            findings.warn(
                Origin(POPULATION.name),
                "",
                f"These are too large to be one building, so PGS 19 is not checked against them: {names}. Draw the buildings near the tank.",
                f"Deze zijn te groot voor één gebouw, dus PGS 19 is er niet aan getoetst: {names}. Teken de gebouwen bij de tank.",
            )
        assumed = (_facade(item) for item in near if not _is_area(item))
        return [facade for facade in assumed if not _is_drawn(facade, drawn, subjects)]


def _is_area(item: Any) -> bool:
    """Such as a square of the CBS."""
    is_unclassed = isinstance(item, People) and item.vulnerability not in _BUILDING_CLASSES
    return is_unclassed and item.geometry.area > _LARGEST_BUILDING_M2


def _facade(item: Any) -> layers.Facade:
    """One storey, open over its whole width."""
    shape = grown(item.geometry, _HALF_HOUSE_M) if kind_of(item.geometry) == "point" else item.geometry
    return AssumedFacade(
        id=item.id,
        origin=item.origin,
        geometry=shape,
        height_m=max(getattr(item, "height_m", None) or 0, _FACADE_HEIGHT_M),
        width_m=greatest_width(shape),
    )


def _is_drawn(building: layers.Facade, drawn: Sequence[layers.Facade], subjects: Sequence[Any]) -> bool:
    """A facade that is drawn on the far side does not stand for the near one."""
    own = [facade.geometry for facade in drawn if facade.geometry.distance(building.geometry) < _SAME_M]
    if not own:
        return False
    to_building = shapely.distance(building.geometry, subjects)
    further = shapely.distance(shapely.union_all(own), subjects) - to_building
    return bool((further[to_building < REACH_M] <= _SAME_M).all())
