"""Filling stations in annex VII: A.1a, A.2, B.5 and E.10."""

from collections.abc import Iterable

from ....activities.activity import Features
from ....activities.fuel_stations import cng
from ....activities.fuel_stations import hydrogen_layers as hydrogen
from ....activities.fuel_stations import lng_layers as lng
from ....activities.fuel_stations import lpg_layers as lpg
from ....base.problems import Findings, Origin
from ....inputs.annex_parts import UNPLACED
from ..fixed_distances import FIXED_DISTANCES
from .placed import Placed, Placing, SiteOf, by_site, of_case, warn_of_missing_part

_SAME_PLACE_M = 1.0


def _size(amounts: Iterable[float], medium: float, large: float) -> str:
    total = round(sum(amounts), 6)
    return "large" if total >= large else "medium" if total >= medium else "small"


def lpg_stations(features: Features, site_of: SiteOf, findings: Findings) -> Placed:
    """Bal 4.472c. The throughput is that of the station."""
    points, tanks, pipes, dispensers = (
        by_site(features[layer], site_of) for layer in (lpg.FILL_POINTS, lpg.TANKS, lpg.PIPES, lpg.DISPENSERS)
    )
    for site in {**points, **tanks, **pipes, **dispensers}:
        size = _size((point.throughput_m3 for point in points[site]), 500, 1000)
        for point in points[site]:
            yield from of_case(f"lpg_fill_point_{size}", site, point.geometry)
        for tank in tanks[site]:
            # Of a buried tank, only the connections of the pipes and the pump are above ground.
            case = "lpg_tank_above_ground" if tank.placement == "above_ground" else "lpg_pipe"
            yield from of_case(case, site, tank.geometry)
        for pipe in pipes[site]:
            tank = min(tanks[site], key=lambda tank: tank.geometry.distance(pipe.geometry), default=None)
            if (pipe.placement or (tank and tank.pipe_placement)) != "buried":
                yield from of_case("lpg_pipe", site, pipe.geometry)
        for dispenser in dispensers[site]:
            yield from of_case("lpg_dispenser", site, dispenser.geometry)
        needed = {lpg.FILL_POINTS.name: points, lpg.TANKS.name: tanks, lpg.DISPENSERS.name: dispensers}
        if any("above_ground" in (tank.placement, tank.pipe_placement) for tank in tanks[site]):
            needed[lpg.PIPES.name] = pipes
        for name in (name for name, drawn in needed.items() if not drawn[site]):
            warn_of_missing_part(site, name, findings)


def cng_stations(features: Features, site_of: SiteOf, findings: Findings) -> Placed:
    """Bal 4.484. The water capacity is that of all the station's buffers."""
    for site, buffers in by_site(features[cng.BUFFERS], site_of).items():
        size = _size((buffer.volume_l * buffer.cylinders * buffer.bundles for buffer in buffers), 3000, 5000)
        for buffer in buffers:
            yield from of_case(f"cng_buffer_{size}", site, buffer.geometry)
    chosen = [
        row.geometry for row in features[FIXED_DISTANCES] if (row.case or "").startswith("cng_dispenser")
    ]
    for dispenser in features[cng.DISPENSERS]:
        if not any(place.distance(dispenser.geometry) <= _SAME_PLACE_M for place in chosen):
            findings.remark(
                Origin(dispenser.origin.layer),
                "",
                f"The statutory distance depends on the cars and buses a day, so the greatest is drawn. For another, put a point with the right case on the dispenser in '{FIXED_DISTANCES.name}'.",
                f"De wettelijke afstand hangt af van de auto's en bussen per etmaal, dus de grootste is getekend. Zet voor een andere in '{FIXED_DISTANCES.name}' een punt met het juiste geval op de zuil.",
            )
            yield from of_case("cng_dispenser_many_buses", site_of(dispenser), dispenser.geometry)


def hydrogen_stations(features: Features, site_of: SiteOf, findings: Findings) -> Placed:
    """B.5 holds for gas only. A purifier shows that the station makes hydrogen itself."""
    vessels, points = (
        by_site(features[layer], site_of) for layer in (hydrogen.VESSELS, hydrogen.FILL_POINTS)
    )
    for site in {**vessels, **points}:
        kinds = {item.kind for item in (*vessels[site], *points[site])}
        storage = "hydrogen_trailer_storage" if kinds == {"gas", "trailer"} else "hydrogen_storage"
        for case, items in ((storage, vessels[site]), ("hydrogen_trailer", points[site])):
            for item in items:
                if item.kind == "liquid":
                    yield Placing(site, UNPLACED, item.geometry, ("pr", "fire", "explosion"))
                else:
                    yield from of_case(case, site, item.geometry)
        if "trailer" in kinds and not vessels[site]:
            warn_of_missing_part(site, hydrogen.VESSELS.name, findings)


def lng_stations(features: Features, site_of: SiteOf, findings: Findings) -> Placed:
    for point in features[lng.FILL_POINTS]:
        yield from of_case("lng_fill_point", site_of(point), point.geometry)
