"""Where the register was searched, and whether that still fits the plan."""

from collections.abc import Sequence
from dataclasses import dataclass

import shapely

from ...inputs.provenance import Provenance
from ...planning.law.placing.rows import TOXIC_CAP_M

# The area is stored in whole metres.
_ROUNDING_M = 2.0


@dataclass(frozen=True)
class Search:
    area: shapely.Geometry | None = None
    reach_m: float = 0.0  # from the plan as it is now to the edge
    is_around_plan: bool = False  # the plan is as it was scanned
    is_left: bool = False  # a source outside it could reach the plan

    @property
    def is_stale(self) -> bool:
        """The distance that the provenance gives is then not that from the plan."""
        return self.area is not None and not self.is_around_plan


def search_of(rows: Sequence[Provenance], plan: shapely.Geometry | None) -> Search:
    rows = [row for row in rows if row.searched_area and row.subject != "buildings"]
    if not rows:
        return Search()
    area = shapely.union_all(shapely.from_wkt([row.searched_area for row in rows]))
    if plan is None:
        return Search(area)
    # The outer corners lie at one distance from the plan that was scanned. The sides are chords, and lie nearer.
    corners = shapely.distance(shapely.points(shapely.get_coordinates(area.convex_hull)), plan)
    asked = max(row.searched_m or corners.max() for row in rows)
    is_left = not area.covers(plan.buffer(TOXIC_CAP_M))
    reach = plan.distance(area.boundary) if area.covers(plan) else 0.0
    return Search(area, reach, not is_left and bool(corners.min() >= asked - _ROUNDING_M), is_left)
