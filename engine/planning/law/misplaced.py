"""Zones and objects that lie nowhere near each other, as after a slip in a CRS or a unit. Nothing is clear then."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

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
_CHECK = Text(
    "Check the layer's CRS, its units and the order of x and y.",
    "Controleer het CRS van de laag, haar eenheden en de volgorde van x en y.",
)
_ZONE_ASTRAY = Text(
    "A zone of site '{site}' lies {km:.0f} km from all that is tested, at {place}, so nothing is clear. {check}",
    "Een zone van locatie '{site}' ligt {km:.0f} km van alles wat wordt getoetst, op {place}, dus niets is vrij. {check}",
)
_LAYER_FAR = Text(
    "These zones all lie at least {km:.0f} km from what is tested, so they decide nothing. Should they be near? {check}",
    "Deze zones liggen alle minstens {km:.0f} km van wat wordt getoetst, en bepalen dus niets. Horen zij dichtbij? {check}",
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
    corners = shapely.bounds([people.geometry for people in everyone]).reshape(-1, 2, 2)
    # One object stands for all in its square kilometre.
    _, first, square = np.unique(corners[:, 0] // 1000, axis=0, return_index=True, return_inverse=True)
    places = shapely.points(corners[first, 0])
    gaps = _distances(anchors[: len(zones.every)], places)
    if why := _zones_astray(zones, gaps, bool(in_the_netherlands(corners[first, 0]).any()), findings):
        return dict.fromkeys(range(len(everyone)), _unknown(corners, *why))
    away = _distances(places, anchors)
    astray = np.flatnonzero(_cut_off(corners[first, 0], away <= NEAR_M)[square.ravel()])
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
    if not len(astray):
        _warn_of_far_layers(zones, gaps, findings)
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


def _zones_astray(zones: Zones, gaps: NDArray, is_dutch: bool, findings: Findings) -> tuple[str, Text] | None:
    """A zone that belongs somewhere else may belong anywhere."""
    found: dict[str, tuple[str, Text]] = {}
    for zone, gap in zip(zones.every, gaps, strict=True):
        if gap <= _ABROAD_M or not is_dutch or zone.site in found:
            continue
        if gap > _FARTHEST_M or not in_the_netherlands(shapely.get_coordinates(zone.geometry)).any():
            text = _ZONE_ASTRAY.format(
                site=zone.site, km=gap / 1000, place=_place(zone.geometry), check=_CHECK
            )
            findings.warn(Origin(zone.origin.layer), "", text.en, text.nl)
            found[zone.site] = zone.site, text
    return next(iter(found.values()), None)


def _warn_of_far_layers(zones: Zones, gaps: NDArray, findings: Findings) -> None:
    by_layer = defaultdict(list)
    for zone, gap in zip(zones.every, gaps, strict=True):
        if zone.basis == "imported":
            by_layer[zone.origin.layer].append(gap)
    for layer, own in by_layer.items():
        if min(own) > NEAR_M:
            text = _LAYER_FAR.format(km=min(own) / 1000, check=_CHECK)
            findings.warn(Origin(layer), "", text.en, text.nl)


def _place(geometry: shapely.Geometry) -> str:
    return "({:.0f}, {:.0f})".format(*geometry.centroid.coords[0])


def _unknown(corners: NDArray, site: str, why: Text) -> Zone:
    area = shapely.box(*corners[:, 0].min(axis=0) - 1, *corners[:, 1].max(axis=0) + 1)
    return Contour(
        geometry=area, site=site, level=LEGAL_LEVEL, basis="unknown", rule=NO_DATA, caveat=str(why)
    )
