"""The deaths that pool fires on the map add to those of the harms that turn with the wind.

A fire F beside such harms T adds F - F T. The product is what T does to the people whom F kills.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from ...consequences.bund_fire import BETWEEN_WINDS, WINDS, BundFire
from ...consequences.footprint import INDOORS, OUTDOORS, Footprint
from .accidents import Stack
from .binned_people import BinnedPeople
from .lumps import Seen
from .receptors import INSIDE, OUTSIDE, Receptors

_LAST_RING = 1.06  # the polar grid ends a little beyond the reach


def rows_by_fire(footprints: Sequence[Footprint]) -> dict[BundFire, list[int]]:
    rows = defaultdict(list)
    for row, footprint in enumerate(footprints):
        if footprint.bund_fire:
            rows[footprint.bund_fire].append(row)
    return rows


class BundDeaths:
    """Of one fire, in the outcomes `rows` of the cloud from one place. `reached` are the receptors that it reaches."""

    def __init__(
        self,
        footprints: Sequence[Footprint],
        rows: list[int],
        place: NDArray,
        people: Receptors,
        reached: NDArray[np.intp],
        lethality: NDArray[np.float32],
    ) -> None:
        self.rows, self.reached = rows, reached
        own = [footprints[row] for row in rows]
        self._parts = (Stack(own, OUTDOORS), OUTSIDE), (Stack(own, INDOORS), INSIDE)
        # By wind, receptor, outside or inside, and period.
        self._killed = lethality.transpose(1, 2, 0)[..., None] * people.counts[reached, :2].astype(np.float32)
        reach = max((harm.reach for footprint in own for harm in footprint.harms), default=0.0)
        self._twice = np.flatnonzero(np.hypot(*(people.xy[reached] - place).T) < _LAST_RING * reach)
        self._binned = None
        if self._twice.size:
            # Each wind takes the place of a place.
            east, north = (people.xy[reached[self._twice]] - place).T
            seen = Seen(
                np.arange(len(WINDS) * len(east) + 1),
                np.repeat(np.arange(len(WINDS), dtype=np.int32), len(east)),
                np.tile(east.astype(np.float32), len(WINDS)),
                np.tile(north.astype(np.float32), len(WINDS)),
                self._killed[:, self._twice].reshape(-1, 4).T.copy(),
                np.eye(4, dtype=np.float32).reshape(4, 2, 2),
            )
            self._binned = BinnedPeople(seen, len(WINDS), own[0].reach)

    @property
    def deaths(self) -> NDArray:
        """By row, period and direction."""
        deaths = np.tile(self._killed.sum(axis=(1, 2)).T @ BETWEEN_WINDS, (len(self.rows), 1, 1))
        if self._binned:
            twice = self._binned.covered(*self._parts)
            deaths[: len(twice)] -= np.einsum("rwpd,wd->rpd", twice, BETWEEN_WINDS)
        return np.maximum(deaths, 0)

    def expected(self, frequency: NDArray) -> NDArray:
        """Deaths a year of each receptor that is reached, for frequencies by row, period and direction."""
        by_wind = frequency[:, None] * BETWEEN_WINDS[:, None]
        expected = np.einsum("wrop,wp->r", self._killed, by_wind.sum(axis=(0, 3)))
        if self._binned:
            rows = self._parts[0][0].count(self._binned.first)
            twice = self._binned.expected_deaths(by_wind[:rows], *self._parts)
            expected[self._twice] -= twice.reshape(len(WINDS), -1).sum(axis=0)
        return np.maximum(expected, 0)


def bund_deaths(
    footprints: Sequence[Footprint], places: NDArray, people: Receptors
) -> Iterator[tuple[int, BundDeaths]]:
    """For each fire that reaches anybody, and each place by its number. The furthest reaching footprints come first."""
    for fire, rows in rows_by_fire(footprints).items():
        near = people.around(places, footprints[rows[0]].reach)
        near = near[(people.feature[near] >= 0) & fire.reaches(people.xy[near])]
        if not near.size:
            continue
        lethality = fire.lethality(people.xy[near], (OUTDOORS, INDOORS))
        if (dying := lethality[0].any(axis=0)).any():
            for number, place in enumerate(places):
                yield number, BundDeaths(footprints, rows, place, people, near[dying], lethality[..., dying])
