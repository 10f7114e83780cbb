"""Zones and objects that lie nowhere near each other, as after a slip in a CRS or a unit. Nothing is clear then."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import compress

import numpy as np
import shapely
from numpy.typing import NDArray

from ...base.bulk import geometries_of
from ...base.problems import Findings, Origin
from ...base.text import Text
from ...inputs.reading.frame import in_the_netherlands
from ...inputs.surroundings import People
from .governing import NO_DATA
from .zones import LEGAL_LEVEL, Contour, Zone, Zones

# Far beyond any effect, and more than the gap between two villages.
NEAR_M = 20_000.0
# No source abroad is imported from this far, and no two Dutch places lie so far apart.
_ABROAD_M, _FARTHEST_M = 50_000.0, 350_000.0
# In RD: the country, its part of the North Sea, and a margin abroad.
_LAND_AND_SEA = shapely.box(-50_000, 250_000, 340_000, 870_000)
# A layer is a spread data set if it has zones in so many places, so far apart. No province spans as much as a national one.
_PLACES, _APART_M, _NATIONAL_M = 5, 10_000.0, 200_000.0
_MOST_NAMED = 50
_CHECK = Text(
    "Check the layer's CRS, its units and the order of x and y.",
    "Controleer het CRS van de laag, haar eenheden en de volgorde van x en y.",
)
_ZONE_ASTRAY = Text(
    "A zone of site '{site}' lies {km:.0f} km from all that is tested, at {place}, so nothing is clear. {check} If it does lie there, leave it out.",
    "Een zone van locatie '{site}' ligt {km:.0f} km van alles wat wordt getoetst, op {place}, dus niets is vrij. {check} Ligt zij daar echt, laat haar dan weg.",
)
_ISOLATED = Text(
    "Zones that lie apart, far from what is tested, decide nothing: {n} ({names}). Should one be near? {check}",
    "Zones die afgelegen liggen, ver van wat wordt getoetst, bepalen niets: {n} ({names}). Hoort er een dichtbij? {check}",
)
_OBJECTS_ASTRAY = Text(
    "Objects that lie far from every zone and source are not called clear: {n}. The first lies at {place}, {km:.0f} km from the nearest. Either may be in the wrong place. {check}",
    "Objecten die ver van elke zone en bron liggen, heten niet vrij: {n}. Het eerste ligt op {place}, {km:.0f} km van de dichtstbijzijnde. Elk van beide kan verkeerd liggen. {check}",
)


def misplaced(
    everyone: Sequence[People], zones: Zones, sources: Sequence[shapely.Geometry], findings: Findings
) -> dict[int, Zone]:
    """An unknown zone for each object that cannot be called clear, by its index."""
    anchors = np.array([*(zone.geometry for zone in zones.every), *sources], object)
    anchors = shapely.envelope(anchors)
    if not len(anchors) or not everyone:
        return {}
    corners = shapely.bounds(geometries_of(everyone)).reshape(-1, 2, 2)
    # One object stands for all in its square kilometre.
    _, first, square = np.unique(corners[:, 0] // 1000, axis=0, return_index=True, return_inverse=True)
    places = shapely.points(corners[first, 0])
    gaps = _distances(anchors[: len(zones.every)], places)
    away = _distances(places, anchors)
    astray = np.flatnonzero(_cut_off(corners[first, 0], away <= NEAR_M)[square.ravel()])
    is_dutch = bool(in_the_netherlands(corners[first, 0]).any())
    is_astray = np.array([is_dutch and _is_abroad(*own) for own in zip(zones.every, gaps, strict=True)], bool)
    # Where no object is near anything, it is as likely that the objects are in the wrong place.
    if len(astray) < len(everyone):
        every = zones.every
        for layer, own in _imported_layers(zones).items():
            boxes = anchors[own]
            to_rest = (
                np.minimum(gaps[own], _distances(boxes, anchors[len(gaps) :])) if len(sources) else gaps[own]
            )
            is_astray[own], isolated = _far_in_layer(boxes, to_rest, is_astray[own])
            _name_isolated(layer, [(every[own[n]], gaps[own[n]]) for n in isolated], findings)
    if why := _zones_astray(zones, gaps, is_astray, findings):
        return dict.fromkeys(range(len(everyone)), _unknown(corners, *why))
    by_layer = defaultdict(list)
    for index in astray.tolist():
        by_layer[everyone[index].origin.layer].append(index)
    found: dict[int, Zone] = {}
    for layer, own in by_layer.items():
        people = everyone[own[0]]
        km = shapely.distance(people.geometry, anchors).min() / 1000
        text = _OBJECTS_ASTRAY.format(n=len(own), place=_place(people.geometry), km=km, check=_CHECK)
        findings.warn(people.origin, "", text.en, text.nl)
        found |= dict.fromkeys(own, _unknown(corners[own], layer, text))
    return found


def _distances(shapes: NDArray, others: NDArray) -> NDArray:
    if not len(shapes):
        return np.zeros(0)
    pairs, metres = shapely.STRtree(others).query_nearest(shapes, return_distance=True, all_matches=False)
    found = np.zeros(len(shapes))
    found[pairs[0]] = metres
    return found


def _cut_off(xy: NDArray, is_near: NDArray) -> NDArray:
    """The far end of a province hangs together with the near end, and a stray does not."""
    cells = [(x, y) for x, y in (xy // (NEAR_M / 2)).tolist()]
    reached = {cell for cell, near in zip(cells, is_near, strict=True) if near}
    rest, front = set(cells) - reached, reached
    while front:
        front = rest & {(x + i, y + j) for x, y in front for i in (-1, 0, 1) for j in (-1, 0, 1)}
        rest -= front
    return np.array([cell in rest for cell in cells])


def _is_abroad(zone: Zone, gap: float) -> bool:
    return gap > _ABROAD_M and (
        gap > _FARTHEST_M or not in_the_netherlands(shapely.get_coordinates(zone.geometry)).any()
    )


def _imported_layers(zones: Zones) -> dict[str, list[int]]:
    by_layer = defaultdict(list)
    for index, zone in enumerate(zones.every):
        if zone.basis == "imported":
            by_layer[zone.origin.layer].append(index)
    return by_layer


def _far_in_layer(boxes: NDArray, gaps: NDArray, is_abroad: NDArray) -> tuple[NDArray, list[int]]:
    """Which zones of a layer are astray, and which others lie apart, the loneliest first."""
    xy = shapely.get_coordinates(shapely.centroid(boxes))
    is_apart = _cut_off(xy, gaps <= NEAR_M) & (gaps > NEAR_M)
    if _is_spread(xy[in_the_netherlands(xy)], gaps.min()):
        is_astray = is_abroad & ~shapely.intersects(_LAND_AND_SEA, boxes)
    else:
        is_astray = is_abroad | (is_apart & ((gaps > _ABROAD_M) | is_apart.all()))
    _, cell, counts = np.unique(xy // _APART_M, axis=0, return_inverse=True, return_counts=True)
    order = np.argsort(counts[cell.ravel()], kind="stable")
    return is_astray, order[(is_apart & ~is_astray)[order]].tolist()


def _is_spread(xy: NDArray, nearest_m: float) -> bool:
    """Over the region of what is tested, or over the country."""
    rest = xy
    for _ in range(_PLACES):
        if not len(rest):
            return False
        rest = rest[np.hypot(*(rest - rest[0]).T) > _APART_M]
    return bool(nearest_m <= _ABROAD_M or np.hypot(*np.ptp(xy, axis=0)) > _NATIONAL_M)


def _name_isolated(layer: str, isolated: list[tuple[Zone, float]], findings: Findings) -> None:
    if isolated:
        names = [
            f"{zone.site} {_place(zone.geometry)}, {gap / 1000:.0f} km"
            for zone, gap in isolated[:_MOST_NAMED]
        ]
        more = "; …" if len(isolated) > _MOST_NAMED else ""
        text = _ISOLATED.format(n=len(isolated), names="; ".join(names) + more, check=_CHECK)
        findings.warn(Origin(layer), "", text.en, text.nl)


def _zones_astray(
    zones: Zones, gaps: NDArray, is_astray: NDArray, findings: Findings
) -> tuple[str, Text] | None:
    """A zone that belongs somewhere else may belong anywhere."""
    found: dict[str, tuple[str, Text]] = {}
    for zone, gap in compress(zip(zones.every, gaps, strict=True), is_astray):
        if zone.site not in found:
            text = _ZONE_ASTRAY.format(
                site=zone.site, km=gap / 1000, place=_place(zone.geometry), check=_CHECK
            )
            findings.warn(Origin(zone.origin.layer), "", text.en, text.nl)
            found[zone.site] = zone.site, text
    return next(iter(found.values()), None)


def _place(geometry: shapely.Geometry) -> str:
    return "({:.0f}, {:.0f})".format(*geometry.centroid.coords[0])


def _unknown(corners: NDArray, site: str, why: Text) -> Zone:
    area = shapely.box(*corners[:, 0].min(axis=0) - 1, *corners[:, 1].max(axis=0) + 1)
    return Contour(
        geometry=area, site=site, level=LEGAL_LEVEL, basis="unknown", rule=NO_DATA, caveat=str(why)
    )
