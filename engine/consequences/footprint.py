"""An outcome's chance of death on the polar grid. It depends on no frequency, place or population."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..base.cache import shared_property
from ..effects.model_failure import require_finite
from . import polar
from .bund_fire import BundFire
from .harm import Harm

UNPROTECTED, OUTDOORS, INDOORS = range(3)
# So many will do for a fireball, a wide cloud or a pool fire.
_FEW_DIRECTIONS, _MOST_LOST = 60, 0.02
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

    @shared_property
    def _spectra(self) -> dict[int, NDArray[np.float32]]:
        return {}

    def spectrum(self, person: int) -> NDArray[np.float32]:
        """By ring and wave, for UNPROTECTED, OUTDOORS or INDOORS. Most footprints are never asked for the first."""
        if person not in self._spectra:
            zones = [zone for harm in self.harms for zone in _binned(harm)]
            solved: dict[tuple[float, ...], NDArray[np.float32]] = {}
            for own in (person, OUTDOORS, INDOORS):
                if (kind := tuple(shares[own] for shares, _ in zones)) not in solved:
                    solved[kind] = self._spectrum_of(kind, [chance for _, chance in zones])
                self._spectra.setdefault(own, solved[kind])
        return self._spectra[person]

    def _spectrum_of(self, shares: Sequence[float], chances: Sequence[NDArray]) -> NDArray[np.float32]:
        survival = np.ones((self.rings, polar.WAVES), np.float32)
        for share, chance in zip(shares, chances, strict=True):
            if share:
                survival[: len(chance)] *= 1 - share * chance
        require_finite("lethality", survival)
        return polar.footprint_spectrum(1 - survival)

    @cached_property
    def least_directions(self) -> int:
        """How few directions will do for it. Blurring its edges over wider bins then hardly lowers its mean square."""
        blur = polar.coarsening(_FEW_DIRECTIONS, blurred=True)
        spectra = map(self.spectrum, (OUTDOORS, INDOORS))
        is_wide = all(
            polar.mean_square(own @ blur) >= (1 - _MOST_LOST) * polar.mean_square(own) for own in spectra
        )
        return _FEW_DIRECTIONS if is_wide else polar.DIRECTIONS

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
