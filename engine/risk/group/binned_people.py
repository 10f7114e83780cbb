"""The people around a few places in polar bins, and their products with footprints.

The deaths for all directions of the wind at once are a product of the people's spectrum with a footprint's.
The transposed product tells where those deaths fall.
"""

import numpy as np
from numpy.typing import NDArray

from ...consequences import polar
from ..spread import Spread
from .accidents import Stack
from .receptors import Receptors

# So many offsets stay in the processor's cache.
_AT_ONCE = 16_384


class BinnedPeople:
    """The receptors as a few places see them. Only the rings from `first` up to `last` hold any.

    `shares` is the part of the people that counts, by place, receptor, and outside or inside.
    """

    def __init__(
        self, places: Spread, receptors: Receptors, reach_m: float, shares: NDArray[np.float32] | None = None
    ) -> None:
        self.weight = places.weight
        if shares is None:
            self.near = near = receptors.around(places.xy, reach_m)
            basis, self._mix = receptors.factors
            # By place, or for all at once; then by receptor and factor.
            self._counts = np.asfortranarray(basis[near])[None]
        else:
            self.near = near = np.arange(shares.shape[1])
            counts = receptors.counts[near] * np.pad(shares, ((0, 0), (0, 0), (0, 1)))[..., None]
            self._counts, self._mix = (
                counts.reshape(*shares.shape[:2], 6).astype(np.float32),
                np.eye(6, dtype=np.float32),
            )
        # From the first place, single precision is exact to well within a millimetre.
        x, y = (np.ascontiguousarray(axis, np.float32) for axis in (receptors.xy[near] - places.xy[0]).T)
        east, north = (places.xy - places.xy[0]).astype(np.float32).T[:, :, None]
        at_once = max(_AT_ONCE // max(len(x), 1), 1)
        bins = np.concatenate(
            [
                polar.bin_of(x - east[i : i + at_once], y - north[i : i + at_once])
                for i in range(0, len(east), at_once)
            ]
        )
        rings = polar.ring_count(reach_m)
        self.first = int(bins.min(initial=rings * polar.DIRECTIONS)) // polar.DIRECTIONS
        self.last = max(min(int(bins.max(initial=0)) // polar.DIRECTIONS + 1, rings), self.first)
        rings = self.last - self.first
        # One more bin takes all that lies beyond the rings.
        size = rings * polar.DIRECTIONS
        self._bins = np.minimum(bins - self.first * polar.DIRECTIONS, size).astype(np.intp)
        # By what is counted, wave and ring; then place and period, with real and imaginary side by side.
        spectra = np.zeros((3, polar.WAVES, rings, len(bins), 2), np.complex64)
        binned = np.empty((len(bins), size), np.float32)
        for factor, mix in enumerate(self._mix):
            counts = np.broadcast_to(self._counts[:, :, factor].astype(float), bins.shape)
            for place, own in enumerate(self._bins):
                binned[place] = np.bincount(own, counts[place], size + 1)[:size]
            spectrum = polar.map_spectrum(binned.reshape(len(bins), rings, polar.DIRECTIONS))
            spectrum = np.ascontiguousarray(spectrum.transpose(2, 1, 0))
            for column in np.flatnonzero(mix):
                spectra[column // 2, ..., column % 2] += mix[column] * spectrum
        self._spectra = spectra.reshape(3, polar.WAVES, rings, 2 * len(bins)).view(np.float32)
        self._risk: dict[int, NDArray[np.float32]] = {}

    def covered(self, *parts: tuple[Stack, int]) -> NDArray:
        """What the footprints that reach anybody cover, by footprint, place, period and direction."""
        stacks = ((stack.between(self.first, self.last), what) for stack, what in parts)
        product = sum(stacked @ self._spectra[what, :, : stacked.shape[2]] for stacked, what in stacks)
        spectrum = np.asarray(product).view(np.complex64).transpose(1, 2, 0)
        return polar.from_spectrum(spectrum).reshape(len(spectrum), len(self._bins), 2, polar.DIRECTIONS)

    def expose(self, frequency: NDArray, *parts: tuple[Stack, int]) -> None:
        """Add those footprints, at these frequencies, to the risk of a person in each bin."""
        wind = polar.wind_spectrum(frequency.reshape(len(frequency), -1, polar.DIRECTIONS))
        wind_by_wave = np.ascontiguousarray(wind.transpose(2, 0, 1)).view(np.float32)
        for stack, what in parts:
            stacked = stack.between(self.first, self.last)
            risk = stacked.transpose(0, 2, 1) @ wind_by_wave
            if what in self._risk:
                short, risk = sorted((risk, self._risk[what]), key=lambda own: own.shape[1])
                risk[:, : short.shape[1]] += short
            self._risk[what] = risk

    def expected_deaths(self) -> NDArray[np.float32]:
        """A year, for each receptor around the places, from all exposure since the last call."""
        risks, self._risk = self._risk, {}
        expected, places = np.zeros(len(self.near), np.float32), len(self._bins)
        rings = max((risk.shape[1] for risk in risks.values()), default=0)
        size = rings * polar.DIRECTIONS
        for factor, mix in enumerate(self._mix if rings else ()):
            spectrum = np.zeros((polar.WAVES, rings, places), np.complex64)
            for what, risk in risks.items():
                by_period = risk.view(np.complex64).reshape(*risk.shape[:2], places, 2)
                for period in np.flatnonzero(mix[2 * what : 2 * what + 2]):
                    spectrum[:, : risk.shape[1]] += mix[2 * what + period] * by_period[..., period]
            if mix[:4].any():
                # The last bin takes all that lies further.
                by_bin = np.zeros((places, size + 1), np.float32)
                by_bin[:, :-1] = polar.from_spectrum(spectrum.transpose(2, 1, 0)).reshape(places, size)
                counts = np.broadcast_to(self._counts[:, :, factor], self._bins.shape)
                for own, bins, persons in zip(by_bin, self._bins, counts, strict=True):
                    expected += own.take(bins, mode="clip") * persons
        return expected
