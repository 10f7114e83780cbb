"""Room to build: how many more people a cell can take before a site's FN curve meets the orientation line."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.optimize import brentq

from ...base.progress import SILENT, Progress
from ..site_hazard import SiteJob, hazard_of
from ..spread import Spread
from .added_people import Exposure
from .fn_curve import LEAST_GROUP, ROUTE_ORIENTATION, SITE_ORIENTATION
from .group_risk import group_risk
from .receptors import Surroundings, as_points
from .route import route_of
from .spot_places import places_of

MOST_PERSONS = 5000
# Of a curve that is above the line already. The former Bevt and Bevb took such a rise as slight (recalled).
SLIGHT_RISE = 1.1
_NEAR_ENOUGH = 0.98


def room_in(
    cells: NDArray, job: SiteJob, surroundings: Surroundings, progress: Progress = SILENT
) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
    """For each polygon on its own, the persons who may be added by day and by night. Infinite beyond MOST_PERSONS.

    Also whether the curve that decides is above the line already, and so may rise only slightly.
    """
    hazard = hazard_of(job, progress.part(0, 0.1))
    receptors = surroundings.near(hazard.place, hazard.lethal_reach, job.boundary)
    route = route_of(hazard.sources)
    today = group_risk(hazard.sources, receptors, route, progress.part(0.1, 0.2))
    room, is_above = np.full(len(cells), np.inf), np.zeros(len(cells), bool)
    sources = list(places_of(hazard.sources, receptors))
    counts = route.windows() if route else [today.by_deaths]
    orientation = ROUTE_ORIENTATION if route else SITE_ORIENTATION

    distance = shapely.distance(cells, hazard.place)
    for index in np.flatnonzero(distance <= hazard.lethal_reach):
        progress(0.2 + 0.8 * index / len(cells))
        spot = Spread(*as_points(cells[[index]], np.zeros(1, np.intp), distance[[index]])[:2])
        near = [place for places in sources for place in places.around(cells[index])]
        gaps = shapely.distance(
            shapely.points(np.reshape([place.xy for place in near], (-1, 2))), cells[index]
        )
        near = [place for place, gap in zip(near, gaps, strict=True) if gap <= place.reach_m]
        exposed = {place: exposure for place in near if (exposure := place.exposure(spot, job.settings))}
        if not exposed:
            continue
        xy = np.array([place.xy for place in exposed])
        touched = route.counted_in(xy) if route else np.ones((1, len(xy)), bool)
        if (curves := np.flatnonzero(touched.any(axis=1))).size:
            ratio = _Ratio([counts[i] for i in curves], touched[curves], list(exposed.values()), orientation)
            room[index] = _most_persons(ratio)
            is_above[index] = ratio.rise_decides(min(room[index] + 1, MOST_PERSONS))
    return room, is_above


class _Ratio:
    """How near some FN curves are to their limits, with 1 at the first limit. `members` tells which exposures count in each."""

    def __init__(
        self, counts: Sequence[NDArray], members: NDArray, exposures: Sequence[Exposure], orientation: float
    ) -> None:
        self._members, self._exposures, self._orientation = members.astype(float), exposures, orientation
        self._others = _table(counts)
        own = self._own(0)
        self._others = _widened(self._others, own.shape[1]) - _widened(own, self._others.shape[1])
        self._today = self._ratios(0)

    def _own(self, persons: float) -> NDArray:
        table: NDArray = self._members @ _table([item.by_deaths(persons) for item in self._exposures])
        return table

    def __call__(self, persons: float) -> float:
        return float(self._used(persons).max())

    def rise_decides(self, persons: float) -> bool:
        is_above = self._today > 1
        return bool(is_above.all() or (is_above.any() and is_above[self._used(persons).argmax()]))

    def _used(self, persons: float) -> NDArray:
        ratios = self._ratios(persons)
        rise = np.maximum(ratios / np.maximum(self._today, 1) - 1, 0) / (SLIGHT_RISE - 1)
        return np.where(self._today > 1, rise, ratios)

    def _ratios(self, persons: float) -> NDArray:
        own = self._own(persons)
        by_deaths = _widened(own, self._others.shape[1]) + _widened(self._others, own.shape[1])
        frequency = np.cumsum(by_deaths[:, ::-1], axis=1)[:, ::-1][:, LEAST_GROUP:]
        n = LEAST_GROUP + np.arange(frequency.shape[1], dtype=float)
        ratios: NDArray = (frequency * n**2).max(axis=1, initial=0) / self._orientation
        return ratios


def _table(rows: Sequence[NDArray]) -> NDArray:
    table = np.zeros((len(rows), max(map(len, rows))))
    for line, row in zip(table, rows, strict=True):
        line[: len(row)] = row
    return table


def _widened(table: NDArray, width: int) -> NDArray:
    return np.pad(table, ((0, 0), (0, width - table.shape[1]))) if width > table.shape[1] else table


def _most_persons(ratio: _Ratio) -> float:
    tried: dict[int, float] = {}

    def excess(persons: float) -> float:
        # The root of the ratio grows about evenly with the number of people.
        whole = math.floor(persons)
        if whole not in tried:
            tried[whole] = ratio(whole)
        return 0.0 if whole and _NEAR_ENOUGH <= tried[whole] <= 1 else math.sqrt(tried[whole]) - 1

    if excess(MOST_PERSONS) < 0:
        return math.inf
    if excess(0) >= 0:
        return 0
    brentq(excess, 0, MOST_PERSONS, xtol=0.5, rtol=0.002)
    crossed = min((persons for persons, value in tried.items() if value > 1), default=math.inf)
    return max(persons for persons in tried if persons < crossed)
