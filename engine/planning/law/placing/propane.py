"""Tanks of propane or propene in annex VII: A.7, B.2 and E.3."""

from collections.abc import Sequence

from ....activities.activity import Features, rows_by_parent
from ....activities.propane_storage.layers import (
    PROPANE_PIPES,
    PROPANE_STANDS,
    PROPANE_TANKS,
    PropanePipe,
    PropaneStand,
    PropaneTank,
)
from ....base.problems import Findings
from .placed import Placed, Placing, SiteOf, by_site, of_case, warn_of_missing_part

SMALL_UP_TO_M3, FIXED_UP_TO_M3, FIXED_UP_TO_M3_A_YEAR = 13, 50, 600
# Tanks without a site are one yard's if they are this near.
_SAME_YARD_M = 100


def propane_tanks(features: Features, site_of: SiteOf, findings: Findings) -> Placed:
    tanks = features[PROPANE_TANKS]
    stands = rows_by_parent(tanks, features[PROPANE_STANDS], "tank", findings)
    pipes = rows_by_parent(tanks, features[PROPANE_PIPES], "tank", findings)
    for site, everywhere in by_site(tanks, site_of).items():
        for tank in everywhere:
            # A visit that fills several tanks is entered with one of them, so each has the deliveries of all.
            own = [t for t in everywhere if tank.site or t.geometry.distance(tank.geometry) <= _SAME_YARD_M]
            deliveries, stated = sum(t.deliveries for t in own), sum(t.throughput_m3 or 0.0 for t in own)
            most = stated + deliveries * sum(t.volume_m3 * t.filling for t in own if t.throughput_m3 is None)
            is_large = tank.volume_m3 > SMALL_UP_TO_M3
            if tank.volume_m3 > FIXED_UP_TO_M3 or (is_large and most > FIXED_UP_TO_M3_A_YEAR):
                yield Placing(site, "E.3", tank.geometry, ("pr", "fire", "explosion"))
            if tank.volume_m3 > FIXED_UP_TO_M3 or (is_large and stated > FIXED_UP_TO_M3_A_YEAR):
                continue
            if is_large and most > stated:
                findings.remark(
                    tank.origin,
                    "throughput_m3",
                    f"The statutory distance depends on the throughput, so each delivery is taken to fill the tanks from empty: {most:.0f} m³ a year. Fill it in.",
                    f"De wettelijke afstand hangt af van de doorzet, dus elke bevoorrading geldt als een vulling van lege tanks: {most:.0f} m³ per jaar. Vul haar in.",
                )
            case = _large_case(tank, most) if is_large else _small_case(tank, deliveries)
            yield from _from_parts(case, site, tank, stands[tank.id], pipes[tank.id])
            if not stands[tank.id]:
                warn_of_missing_part(site, PROPANE_STANDS.name, findings)


def _small_case(tank: PropaneTank, deliveries: float) -> str:
    return f"propane_{5 if tank.volume_m3 <= 5 else 13}_{'few' if deliveries <= 5 else 'many'}"


def _large_case(tank: PropaneTank, throughput_m3: float) -> str:
    if throughput_m3 <= 100:
        return "propane_50_low"
    column = "buried" if tank.placement != "above_ground" else "20" if tank.volume_m3 <= 20 else "50"
    case = f"propane_{column}_{'medium' if throughput_m3 <= 300 else 'high'}"
    return "propane_50" if case == "propane_50_high" else case


def _from_parts(
    case: str, site: str, tank: PropaneTank, stands: Sequence[PropaneStand], pipes: Sequence[PropanePipe]
) -> Placed:
    """The tables tell the pipes of a buried tank, whose connections are at the tank, from those of another."""
    is_buried = tank.placement != "above_ground"
    pipe_role = "buried_pipe" if is_buried else "pipe"
    filled_here = not stands or not all(stand.fill_point for stand in stands)
    yield from of_case(
        case, site, tank.geometry, pipe_role if is_buried else "tank", *["fill_point"] * filled_here
    )
    for stand in stands:
        yield from of_case(case, site, stand.geometry, "stand" if stand.fill_point is False else "fill_point")
    for pipe in pipes:
        if (pipe.placement or tank.pipe_placement, pipe.phase or tank.pipe_phase) == (
            "above_ground",
            "liquid",
        ):
            yield from of_case(case, site, pipe.geometry, pipe_role)
