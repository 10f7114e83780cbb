"""Which bund limits a pool, and where that pool then lies."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely
from shapely import affinity

from ...base.problems import Findings, Rank
from ..equipment.failures import Contents
from ..equipment.storage_rules import warn_once
from .contents import Holder
from .flow_layers import Machine, ProcessPipe, TransferPoint
from .vessel_layers import AtmosphericTank, Bund, Vessel

Equipment = AtmosphericTank | Vessel | ProcessPipe | Machine | TransferPoint
# A spill this deep covers the floor, also while it burns. A smaller one stays around its tank.
_COVERS_FLOOR_M = 0.05
_HIGHEST_USUAL_WALL_M = 4.0
# A floor without a tank has a kerb at most.
_HIGHEST_USUAL_KERB_M = 0.3
_OUTLINE_DETAIL_M = 0.1


@dataclass(frozen=True)
class Catchment:
    """A stated area has no place on the map, and so no `floor`."""

    area_m2: float
    wall_m: float
    floor: shapely.Geometry = None


def catchment_of(
    item: Equipment, bunds: Sequence[Bund], holders: Sequence[Holder], findings: Findings
) -> Catchment | None:
    """Of bunds that overlap, the largest counts. A pipe must lie in a bund with all its length."""
    around = [
        Catchment(round(floor.area, 1), bund.wall_height_m or _usual_wall(floor, holders), floor)
        for bund in bunds
        for floor in shapely.get_parts(bund.geometry)
        # The holes in a bund's floor are its tanks.
        if shapely.Polygon(floor.exterior).covers(item.geometry)
    ]
    drawn = max(around, key=lambda catchment: catchment.area_m2, default=None)
    if item.bund_area_m2 is None:
        return drawn
    if drawn is None:
        wall = _HIGHEST_USUAL_WALL_M if isinstance(item, Holder) else _HIGHEST_USUAL_KERB_M
        return Catchment(item.bund_area_m2, wall)
    if item.bund_area_m2 < 0.5 * drawn.area_m2:
        findings.warn(
            item.origin,
            "bund_area_m2",
            f"This area is used, but the drawn bund has {drawn.area_m2:.0f} m². Empty the field to use that.",
            f"Dit oppervlak is gebruikt, maar de getekende tankput is {drawn.area_m2:.0f} m². Maak het veld leeg om die te gebruiken.",
        )
    return replace(drawn, area_m2=item.bund_area_m2)


def _usual_wall(floor: shapely.Geometry, holders: Sequence[Holder]) -> float:
    has_tank = shapely.covers(shapely.Polygon(floor.exterior), [holder.geometry for holder in holders]).any()
    return _HIGHEST_USUAL_WALL_M if has_tank else _HIGHEST_USUAL_KERB_M


def bounded(contents: Contents, catchment: Catchment | None) -> Contents:
    if catchment is None:
        return contents
    outline = ""
    if catchment.floor is not None:
        source = contents.template.geometry.centroid
        around = affinity.translate(catchment.floor, -source.x, -source.y)
        rounded = shapely.set_precision(around.simplify(_OUTLINE_DETAIL_M), _OUTLINE_DETAIL_M / 10)
        outline = shapely.to_wkt(rounded, rounding_precision=2, output_dimension=2)
    return contents.but(pool_area_m2=catchment.area_m2, bund_outline=outline)


def holds(catchment: Catchment, item: Equipment, volume_m3: float, findings: Findings) -> bool:
    """Whether all of the liquid stays in the bund."""
    if volume_m3 <= (capacity := catchment.area_m2 * catchment.wall_m):
        return True
    findings.warn(
        item.origin,
        "bund_area_m2",
        f"The bund holds {capacity:.0f} m³ at most, with a wall of {catchment.wall_m:g} m, and more can run out, so it does not limit the largest pools. Check the volume and the area, or draw it in 'bunds' with its wall's height.",
        f"De opvang bergt ten hoogste {capacity:.0f} m³, bij een rand van {catchment.wall_m:g} m, en er kan meer uitstromen, dus zij begrenst de grootste plassen niet. Controleer de inhoud en het oppervlak, of teken haar in 'bunds' met de hoogte van de rand.",
    )
    return False


def whole_spill(
    tank: AtmosphericTank, contents: Contents, catchment: Catchment | None, findings: Findings
) -> Contents:
    """All of a tank's liquid on the ground. If it covers a drawn bund, the pool lies in the middle of that."""
    if catchment is None:
        warn_once(
            findings,
            tank.origin,
            "bund_area_m2",
            "A tank lies in no bund, so its pool spreads freely. If it has one, draw it in 'bunds' or give its area.",
            "Een tank ligt in geen tankput, dus zijn plas spreidt vrij. Teken de tankput in 'bunds' of geef het oppervlak, als die er is.",
            Rank.REMARK,
        )
    if catchment is None or not holds(catchment, tank, tank.volume_m3, findings):
        return contents
    if catchment.floor is not None and tank.volume_m3 >= _COVERS_FLOOR_M * catchment.area_m2:
        contents = contents.but(geometry=catchment.floor.centroid)
    return bounded(contents, catchment)


def warn_of_empty_bunds(bunds: Sequence[Bund], equipment: Sequence[Equipment], findings: Findings) -> None:
    places = [item.geometry for item in equipment]
    for bund in bunds:
        if not shapely.intersects(bund.geometry.convex_hull, places).any():
            findings.warn(
                bund.origin,
                "",
                "No general equipment lies in this bund, so it is not used. Draw its tanks.",
                "In deze tankput ligt geen algemene installatie, dus hij wordt niet gebruikt. Teken zijn tanks.",
            )
