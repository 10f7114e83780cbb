"""The people around a few places in polar bins, and their products with footprints.

The deaths for all directions of the wind at once are a product of the people's spectrum with a footprint's.
The transposed product tells where those deaths fall.
"""

import math

import numpy as np
from numpy.typing import NDArray

from ...base.cache import shared_property
from ...consequences import polar
from .accidents import Stack
from .lumps import Seen

Array = NDArray[np.float32]
# So many offsets stay in the processor's cache.
_AT_ONCE = 16_384


class BinnedPeople:
    """Only the rings from `first` up to `last` hold any. A ring has as many bins as the stacks have directions."""

    def __init__(self, seen: Seen, places: int, reach_m: float, bins: int = polar.DIRECTIONS) -> None:
        self.places, self._bins, self._seen = places, bins, seen
        ring, angle = np.empty((2, len(seen.place)), np.intp)
        for start in range(0, len(ring), _AT_ONCE):
            part = slice(start, start + _AT_ONCE)
            ring[part], angle[part] = polar.ring_and_bin(seen.offset[part].real, seen.offset[part].imag, bins)
        rings = polar.ring_count(reach_m)
        self.first = int(ring.min(initial=rings))
        self.last = max(min(int(ring.max(initial=0)) + 1, rings), self.first)
        # One more ring takes all that lies further.
        self._ring, self._angle = np.minimum(ring, self.last) - self.first, angle
        self._spectra: dict[int, Array] = {}
        self._indexes: dict[int, NDArray[np.intp]] = {}

    def _index(self, places: int) -> NDArray[np.intp]:
        """By factor and entry, in a table by ring, place, factor and bin. One place stands for all."""
        if places not in self._indexes:
            factors = len(self._seen.mix)
            line = self._ring * places + self._seen.place if places > 1 else self._ring
            self._indexes[places] = (
                line * (factors * self._bins) + self._angle + np.arange(factors)[:, None] * self._bins
            )
        return self._indexes[places]

    @shared_property
    def _by_factor(self) -> Array:
        factors = len(self._seen.mix)
        size = (self.last - self.first) * self.places * factors * self._bins
        binned = np.bincount(self._index(self.places).ravel(), self._seen.factors.ravel(), size)
        lines = binned[:size].astype(np.float32).reshape(-1, self._bins)
        return (polar.waves_on_bins(self._bins) @ lines.T).ravel()

    def _spectrum(self, what: int) -> Array:
        """By wave, cosine or sine, and ring; then by place and period."""
        if what not in self._spectra:
            spectrum = _mixed(self._by_factor, self._seen.mix[:, what])
            self._spectra[what] = spectrum.reshape(-1, 2, self.last - self.first, 2 * self.places)
        return self._spectra[what]

    def covered(self, *parts: tuple[Stack, int]) -> Array:
        """What the footprints that reach anybody cover, by footprint, place, period and direction."""
        products = []
        for stack, what in parts:
            stacked = stack.between(self.first, self.last)[:, None]
            products.append(stacked @ self._spectrum(what)[:, :, : stacked.shape[3]])
        values: Array = _sum(products).reshape(self._bins, -1).T @ polar.waves_on_winds(self._bins)
        return np.maximum(values, 0, out=values).reshape(-1, self.places, 2, self._bins)

    def expected_deaths(self, frequency: NDArray, *parts: tuple[Stack, int]) -> Array:
        """Of each entry. `frequency` is shaped as the answer of `covered`, or has one place that stands for all."""
        rows, places, _, bins = frequency.shape
        wind = polar.waves_on_winds(bins) @ frequency.astype(np.float32, copy=False).reshape(-1, bins).T
        wind, spectra = wind.reshape(bins // 2, 2, rows, 2 * places), []
        for stack, what in parts:
            by_period = stack.between(self.first, self.last).transpose(0, 2, 1)[:, None] @ wind
            spectra.append(_mixed(by_period, self._seen.mix[:, what].T))
        lines = _sum(spectra).reshape(bins, -1).T
        # The last line takes all that lies beyond the footprints.
        risk = np.empty((len(lines) + 1, bins), np.float32)
        np.matmul(lines, polar.waves_on_bins(bins), out=risk[:-1])
        risk[-1] = 0
        expected = risk.take(self._index(places), mode="clip")
        expected *= self._seen.factors
        return np.maximum(_sum(list(expected)), 0)


def _mixed(values: Array, mix: Array) -> Array:
    """Each run of values times a small matrix. Several runs at a time are much faster."""
    runs = math.gcd(values.size // len(mix), 8)
    blocks = np.eye(runs, dtype=np.float32)[:, None, :, None] * mix[:, None]
    return values.reshape(-1, runs * len(mix)) @ blocks.reshape(runs * len(mix), -1)


def _sum(parts: list[Array]) -> Array:
    """In the place of the first."""
    for other in parts[1:]:
        parts[0] += other
    return parts[0]
