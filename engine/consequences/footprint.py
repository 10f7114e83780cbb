"""An outcome's chance of death on the polar grid. It depends on no frequency, place or population."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..effects.model_failure import require_finite
from . import polar
from .bund_fire import BundFire
from .harm import Harm

UNPROTECTED, OUTDOORS, INDOORS = range(3)
# By the number of directions. Two do for what is round, and 60 for a wide cloud or a pool fire.
_MOST_LOST = {2: 1e-5, 60: 0.02}
Distances = dict[tuple[str, float], float]


def greatest_distances(parts: Iterable[Distances]) -> Distances:
    greatest: Distances = {}
    for part in parts:
        for key, distance in part.items():
            greatest[key] = max(greatest.get(key, 0.0), distance)
    return greatest


@dataclass(frozen=True, eq=False)
class Footprint:
    """All that kills in one outcome, such as a flash fire and the pool fire after it."""

    harms: tuple[Harm, ...]

    @property
    def bund_fire(self) -> BundFire | None:
        """A pool fire that lies on the map, and so is no part of the harms and their spectra."""
        return None

    @cached_property
    def reach(self) -> float:
        reaches = [harm.reach for harm in self.harms]
        require_finite("reach", reaches)
        return max(reaches)

    @cached_property
    def rings(self) -> int:
        return polar.ring_count(self.reach)

    @cached_property
    def distances(self) -> dict[tuple[str, float], float]:
        return greatest_distances(harm.distances() for harm in self.harms)

    @cached_property
    def spectra(self) -> tuple[NDArray[np.float32], ...]:
        """By ring and wave, for UNPROTECTED, OUTDOORS and INDOORS."""
        zones = [zone for harm in self.harms for zone in _binned(harm)]
        solved: dict[tuple[float, ...], NDArray[np.float32]] = {}
        kinds = [tuple(shares[person] for shares, _ in zones) for person in (UNPROTECTED, OUTDOORS, INDOORS)]
        for kind in dict.fromkeys(kinds):
            survival = np.ones((self.rings, polar.WAVES), np.float32)
            for share, (_, chance) in zip(kind, zones, strict=True):
                if share:
                    survival[: len(chance)] *= 1 - share * chance
            require_finite("lethality", survival)
            solved[kind] = polar.footprint_spectrum(1 - survival)
        return tuple(solved[kind] for kind in kinds)

    @cached_property
    def least_directions(self) -> int:
        """How few directions will do for it. Blurring its edges over wider bins then hardly lowers its mean square."""
        spectra = self.spectra[OUTDOORS], self.spectra[INDOORS]
        for directions, most_lost in _MOST_LOST.items():
            blurred = (polar.mean_square(own @ polar.coarsening(directions, blurred=True)) for own in spectra)
            pairs = zip(blurred, map(polar.mean_square, spectra), strict=True)
            if all(left >= (1 - most_lost) * whole for left, whole in pairs):
                return directions
        return polar.DIRECTIONS

    @cached_property
    def extent(self) -> NDArray[np.float64]:
        """How far the first harm reaches in each bin around the source, anticlockwise from downwind."""
        covered = _binned(self.harms[0])[0][1]
        outer_edge = polar.ring_edges(len(covered))[1:, None]
        half = np.where(covered > 0, outer_edge, 0.0).max(axis=0)
        return np.concatenate([half, half[::-1]])


# A pool fire joins each stage of its cloud, and a cloud both its flash fire and its explosion.
@lru_cache(maxsize=32)
def _binned(harm: Harm) -> list[tuple[tuple[float, float, float], NDArray]]:
    zones: list[tuple[tuple[float, float, float], Any]] = []
    for zone in harm.zones(*polar.corners(polar.ring_count(harm.reach))):
        covered = np.float32(1) if zone.margin is None else polar.coverage(zone.margin)
        zones.append(
            (zone.shares, covered * (1 if zone.lethality is None else polar.bin_mean(zone.lethality)))
        )
    return zones
