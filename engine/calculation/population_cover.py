"""Whether the population was made for the whole area within which people can die."""

from collections.abc import Sequence

import numpy as np
import shapely

from ..base.bulk import geometries_of
from ..base.problems import Findings, Origin, Problem
from ..inputs.provenance import PROVENANCE
from ..inputs.surroundings import POPULATION, People
from ..risk.site import SiteRisk
from ..study.situation import Situation

# A population ends at its last building, and not at the edge of the area that it was made for.
EDGE_M = 50.0
MOST_BARE = 0.1
_SMALL_M = 20.0


def warn_of_bare_land(situation: Situation, sites: Sequence[SiteRisk], findings: Findings) -> None:
    """Land counts as known between the people, on the site itself, and where buildings were searched for.

    The people of a plan tell nothing about the land around it.
    """
    people = situation.features[POPULATION]
    if not (people and sites):
        return
    searched = _searched(situation)
    known = shapely.union_all([_extent(people).buffer(EDGE_M), searched])
    shapely.prepare(known)
    for site in sites:
        if not site.lethal_reach or all(item.scenario.lacks_frequency for item in site.scenarios):
            continue  # it has no group risk to be too low
        place = site.place
        # A quickscan fetches the people of the stretch by the plan, and gives the group risk of that.
        if site.kilometres and not searched.is_empty:
            place = max(
                site.kilometres, key=lambda km: (km.ratio, km.geometry.intersection(searched).length)
            ).geometry
        reach = shapely.union_all(shapely.buffer(list(set(shapely.get_parts(place))), site.lethal_reach))
        if known.covers(reach):
            continue
        own = situation.boundaries.get(site.name, shapely.Polygon())
        if (bare := reach.difference(known).difference(own).area / reach.area) > MOST_BARE:
            percent, metres = int(100 * bare), f"{site.lethal_reach:.0f}"
            findings.warn(
                Origin(POPULATION.name),
                "",
                f"People can die up to {metres} m from site '{site.name}', but {percent}% of that area lies beyond the population. The group risk is too low if anyone is there. Make the population for the whole area. If that land is empty, draw an area with no people on it in '{POPULATION.name}'.",
                f"Tot {metres} m van locatie '{site.name}' kunnen doden vallen, maar {percent}% van dat gebied ligt buiten de bevolking. Het groepsrisico is te laag als daar iemand is. Maak de bevolking voor het hele gebied. Is het daar leeg, teken er dan een vlak zonder mensen in '{POPULATION.name}'.",
            )


def is_partly_bare(site: str, warnings: Sequence[Problem]) -> bool:
    """Whether `warn_of_bare_land` has warned of this site."""
    words = f"m from site '{site}', but"
    return any(item.origin == Origin(POPULATION.name) and words in item.message.en for item in warnings)


def _searched(situation: Situation) -> shapely.Geometry:
    texts = [row.searched_area for row in situation.features[PROVENANCE] if row.subject == "buildings"]
    areas = shapely.from_wkt(list(filter(None, texts)), on_invalid="ignore")
    return shapely.union_all([area for area in areas if area is not None and area.is_valid])


def _extent(people: Sequence[People]) -> shapely.Geometry:
    """Their convex hull. A small building counts as one corner, as there may be a million."""
    shapes = geometries_of(people)
    bounds = shapely.bounds(shapes)
    small = (bounds[:, 2:] - bounds[:, :2]).max(axis=1) <= _SMALL_M
    corners = np.concatenate([bounds[small, :2], shapely.get_coordinates(shapes[~small])])
    # A line through them is made much faster than as many points.
    return shapely.linestrings(np.concatenate([corners, corners[:1]])).convex_hull
