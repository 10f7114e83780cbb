"""The people around a few places in polar bins, and their products with footprints.

The deaths for all directions of the wind at once are a product of the people's spectrum with a footprint's.
The transposed product tells where those deaths fall.
"""

import numpy as np
from numpy.typing import NDArray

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
        """Of each entry and period, in a table by ring, place, period and bin. One place stands for all."""
        if places not in self._indexes:
            row = self._ring * places + self._seen.place if places > 1 else self._ring
            index = self._indexes[places] = np.empty((len(row), 2), np.intp)
            index[:, 0] = by_day = row * (2 * self._bins) + self._angle
            index[:, 1] = by_day + self._bins
        return self._indexes[places]

    def _spectrum(self, what: int) -> Array:
        """By wave, cosine or sine, and ring; then by place and period."""
        if what not in self._spectra:
            rings = self.last - self.first
            size = rings * self.places * 2 * self._bins
            binned = np.bincount(self._index(self.places).ravel(), self._seen.counts[what].ravel(), size)
            lines = binned[:size].astype(np.float32).reshape(-1, self._bins)
            spectrum = polar.waves_on_bins(self._bins) @ lines.T
            self._spectra[what] = spectrum.reshape(-1, 2, rings, 2 * self.places)
        return self._spectra[what]

    def covered(self, *parts: tuple[Stack, int]) -> Array:
        """What the footprints that reach anybody cover, by footprint, place, period and direction."""
        directions, products = self._bins, []
        for stack, what in parts:
            stacked = stack.between(self.first, self.last)[:, None]
            products.append(stacked @ self._spectrum(what)[:, :, : stacked.shape[3]])
        for other in products[1:]:
            products[0] += other
        values: Array = products[0].reshape(directions, -1).T @ polar.waves_on_winds(directions)
        return np.maximum(values, 0, out=values).reshape(-1, self.places, 2, directions)

    def expected_deaths(self, frequency: NDArray, *parts: tuple[Stack, int]) -> Array:
        """Of each entry. `frequency` is shaped as the answer of `covered`, or has one place that stands for all."""
        rows, places, _, directions = frequency.shape
        wind = (
            polar.waves_on_winds(directions)
            @ frequency.astype(np.float32, copy=False).reshape(-1, directions).T
        )
        wind, index = wind.reshape(directions // 2, 2, rows, 2 * places), self._index(places)
        expected = np.zeros(index.shape, np.float32)
        for stack, what in parts:
            spectrum = stack.between(self.first, self.last).transpose(0, 2, 1)[:, None] @ wind
            lines = spectrum.reshape(directions, -1).T
            # The last line takes all that lies beyond the footprints.
            risk = np.empty((len(lines) + 1, directions), np.float32)
            np.matmul(lines, polar.waves_on_bins(directions), out=risk[:-1])
            risk[-1] = 0
            expected += risk.take(index, mode="clip") * self._seen.counts[what]
        return np.maximum(expected[:, 0] + expected[:, 1], 0)
