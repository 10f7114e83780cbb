"""The people around a few places in polar bins, and their products with footprints.

The deaths for all directions of the wind at once are a product of the people's spectrum with a footprint's.
The transposed product tells where those deaths fall.
"""

import math

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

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
        ring, angle = np.empty((2, len(seen.place)), np.int32)
        for start in range(0, len(ring), _AT_ONCE):
            part = slice(start, start + _AT_ONCE)
            ring[part], angle[part] = polar.ring_and_bin(seen.east[part], seen.north[part], bins)
        rings = polar.ring_count(reach_m)
        self.first = int(ring.min(initial=rings))
        self.last = max(min(int(ring.max(initial=0)) + 1, rings), self.first)
        # One more ring takes all that lies further.
        self._ring, self._angle = np.minimum(ring, self.last, out=ring) - np.int32(self.first), angle
        self._spectra: dict[int, Array] = {}
        self._matrices: dict[int, sparse.csr_matrix] = {}

    def _matrix(self, places: int) -> sparse.csr_matrix:
        """By factor and pair, what it has in a table by ring, place, factor and bin. One place stands for all."""
        if places not in self._matrices:
            seen, (factors, entries) = self._seen, self._seen.factors.shape
            line = self._ring * np.int32(places) + seen.place if places > 1 else self._ring
            cells = line * np.int32(factors * self._bins) + self._angle
            cells = cells + np.arange(factors, dtype=np.int32)[:, None] * np.int32(self._bins)
            starts = np.append(seen.starts[:-1] + np.arange(factors)[:, None] * entries, cells.size)
            shape = len(starts) - 1, (self.last + 1 - self.first) * places * factors * self._bins
            parts = seen.factors.ravel(), cells.ravel(), starts.astype(np.int32)
            self._matrices[places] = sparse.csr_matrix(parts, shape)
        return self._matrices[places]

    @shared_property
    def _by_factor(self) -> Array:
        matrix = self._matrix(self.places)
        # In single precision, the sum of thousands in one bin would drift below a whole number.
        binned = (
            (matrix.T @ np.ones(matrix.shape[0])).astype(np.float32).reshape(self.last + 1 - self.first, -1)
        )
        spectra: Array = polar.waves_on_bins(self._bins) @ binned[:-1].reshape(-1, self._bins).T
        return spectra.ravel()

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
        """Of each pair of a place and a piece.

        `frequency` is shaped as the answer of `covered`, or has one place that stands for all.
        """
        rows, places, _, bins = frequency.shape
        wind = polar.waves_on_winds(bins) @ frequency.astype(np.float32, copy=False).reshape(-1, bins).T
        wind, spectra = wind.reshape(bins // 2, 2, rows, 2 * places), []
        for stack, what in parts:
            by_period = stack.between(self.first, self.last).transpose(0, 2, 1)[:, None] @ wind
            spectra.append(_mixed(by_period, self._seen.mix[:, what].T))
        lines = _sum(spectra).reshape(bins, -1).T
        matrix = self._matrix(places)
        risk = np.zeros((matrix.shape[1] // bins, bins), np.float32)
        np.matmul(lines, polar.waves_on_bins(bins), out=risk[: len(lines)])
        return np.maximum(_sum(list((matrix @ risk.ravel()).reshape(len(self._seen.mix), -1))), 0)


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
