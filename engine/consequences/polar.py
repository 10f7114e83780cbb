"""The polar grid of the fast path, and its transforms.

Rings grow geometrically. A footprint is symmetric about the downwind axis, so its spectrum over the angle
is a cosine transform of one half. Turning it through all wind directions is then a product of spectra.
"""

import math
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy import fft, sparse

Array = NDArray[np.float64]
Spectrum = NDArray[np.complex64]

DIRECTIONS = 180
WAVES = DIRECTIONS // 2
STEP = 2 * math.pi / DIRECTIONS
_AT_ONCE = 16_384
_FIRST_RADIUS_M = 1.0
_GROWTH = math.log(1.025)
# Bins are centred half a step beyond the wind's directions, so that the downwind axis is an edge.
_HALF_STEP = np.exp(0.5j * STEP * np.arange(WAVES)).astype(np.complex64)
# arctan(t) / t in steps, as a polynomial in t², for t up to 1. It is within 1e-6 rad.
_NODES = (1 + np.cos(np.pi * (np.arange(40) + 0.5) / 40)) / 2
_ARCTAN = np.polyfit(_NODES, np.arctan(np.sqrt(_NODES)) / np.sqrt(_NODES) / STEP, 6).astype(np.float32)
_EDGE_ANGLES = np.arange(WAVES + 1) * STEP


def ring_count(reach_m: float) -> int:
    """Ring 0 is the disc within the first radius."""
    return int(max(math.log(max(reach_m, 1e-9) / _FIRST_RADIUS_M) / _GROWTH + 1, 0)) + 2


def _position(dx: NDArray, dy: NDArray, shift: float) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
    """In rings and in steps, less the shift. The steps start a turn before east, so none is negative."""
    dx, dy = np.asarray(dx, np.float32), np.asarray(dy, np.float32)
    ring = np.log(np.maximum(dx * dx + dy * dy, np.float32(1e-18)))
    ring *= np.float32(0.5 / _GROWTH)
    ring += np.float32(1 - shift - math.log(_FIRST_RADIUS_M) / _GROWTH)
    # numpy's own arctan2 takes ten times as long, on a processor without AVX-512.
    x, y = np.abs(dx), np.abs(dy)
    ratio = np.minimum(x, y) / np.maximum(np.maximum(x, y), np.float32(1e-30))
    square, angle = ratio * ratio, np.full_like(ratio, _ARCTAN[0])
    for term in _ARCTAN[1:]:
        angle *= square
        angle += term
    angle *= ratio
    eighth, quarter = np.float32(DIRECTIONS / 8), np.float32(DIRECTIONS / 4)
    angle = eighth + np.copysign(eighth - angle, y - x)
    angle = quarter - np.copysign(quarter - angle, dx)
    return np.maximum(ring, 0, out=ring), np.copysign(angle, dy) + np.float32(DIRECTIONS - shift)


def ring_edges(rings: int) -> Array:
    return np.concatenate([[0.0], _FIRST_RADIUS_M * np.exp(_GROWTH * np.arange(rings))])


def ring_and_bin(
    dx: NDArray, dy: NDArray, bins: int = DIRECTIONS
) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """Those that hold these offsets from the centre, with so many bins in a ring."""
    ring, angle = _position(dx, dy, 0.0)
    step = (angle if bins == DIRECTIONS else angle * np.float32(bins / DIRECTIONS)).astype(np.int32)
    return ring.astype(np.int32), step - (step >= bins) * np.int32(bins)


@lru_cache(maxsize=32)
def corners(rings: int) -> tuple[Array, Array]:
    """x and y of the bins' corners on one side of the downwind axis, by ring and angle."""
    radius = ring_edges(rings)[:, None]
    return radius * np.cos(_EDGE_ANGLES), radius * np.sin(_EDGE_ANGLES)


def bin_mean(at_corners: NDArray) -> NDArray:
    by_ring = at_corners[1:] + at_corners[:-1]
    return (by_ring[:, 1:] + by_ring[:, :-1]) / 4


def coverage(margin: Array) -> NDArray[np.float32]:
    """The part of each bin where a quantity, known at the corners, is positive."""
    single = margin.astype(np.float32)
    return bin_mean(np.maximum(single, 0)) / np.maximum(bin_mean(np.abs(single)), np.float32(1e-30))


def footprint_spectrum(half: NDArray) -> NDArray[np.float32]:
    return fft.dct(half.astype(np.float32, copy=False), type=2, axis=-1)


def wind_spectrum(by_direction: NDArray) -> Spectrum:
    """Times a footprint's spectrum, this gives that of its weighted sum over the wind's directions."""
    return fft.rfft(by_direction.astype(np.float32, copy=False), axis=-1)[..., :WAVES] * _HALF_STEP


def map_spectrum(by_bin: NDArray) -> Spectrum:
    """Times a footprint's spectrum, this gives that of what it covers for each direction of the wind."""
    return fft.rfft(by_bin.astype(np.float32, copy=False), axis=-1)[..., :WAVES] * _HALF_STEP.conj()


def from_spectrum(spectrum: NDArray, axis: int = -1) -> NDArray:
    values = fft.irfft(spectrum, DIRECTIONS, axis=axis)
    return np.maximum(values, 0, out=values)


def _waves(directions: int, angles: Array) -> Array:
    """By wave with its cosine and its sine, and then by angle in steps of those directions."""
    phase = np.arange(directions // 2)[:, None] * angles * 2 * np.pi / directions
    return np.stack([np.cos(phase), np.sin(phase)], 1).reshape(directions, -1)


@cache
def waves_on_bins(directions: int) -> NDArray[np.float32]:
    """The transform of a ring of so many bins, as a matrix."""
    return _waves(directions, np.arange(directions) + 0.5).astype(np.float32)


@cache
def waves_on_winds(directions: int) -> NDArray[np.float32]:
    """The transform back to the directions of the wind, as a matrix."""
    waves = _waves(directions, np.arange(directions, dtype=float)) * 2 / directions
    waves[0] /= 2
    return waves.astype(np.float32)


@cache
def coarsening(directions: int, blurred: bool = False) -> NDArray[np.float32]:
    """A footprint's spectrum times this is that on bins as wide as so many directions have.

    A bin takes the value in its middle. Its mean would blur the edge, and a building would too seldom lie wholly within.
    """
    fine = fft.idct(np.eye(WAVES), type=2, axis=-1).reshape(WAVES, directions // 2, -1)
    return footprint_spectrum(fine.mean(axis=2) if blurred else fine[:, :, fine.shape[2] // 2])


def in_fewer_directions(by_direction: NDArray, directions: int) -> NDArray:
    """Each chance goes to the nearest of so many directions."""
    stride = DIRECTIONS // directions
    rolled = np.roll(by_direction, stride // 2, axis=-1)
    total: NDArray = rolled.reshape(*rolled.shape[:-1], directions, stride).sum(axis=-1)
    return total


def mean_square(spectrum: NDArray) -> float:
    """Of a footprint, times the area that it is taken over (Parseval's identity)."""
    by_ring = (2 * np.square(spectrum, dtype=float).sum(axis=1) - spectrum[:, 0] ** 2) / spectrum.shape[
        1
    ] ** 2
    return float(np.diff(ring_edges(len(spectrum)) ** 2) @ by_ring)


def sample_each(values: NDArray, dx: NDArray, dy: NDArray) -> NDArray[np.float32]:
    """As a `Sampler` does, for several tables along the last axis."""
    ring, angle = _position(dx, dy, 0.5)
    inner, before = ring.astype(np.intp), angle.astype(np.intp)
    outwards, onwards = ring - np.floor(ring), angle - np.floor(angle)
    # Two rings of zeros lie beyond the last.
    table = np.pad(values, ((0, 2), (0, 0), (0, 0))).reshape((len(values) + 2) * DIRECTIONS, -1)
    start, bins = (
        np.minimum(inner, len(values)) * DIRECTIONS,
        (before % DIRECTIONS, (before + 1) % DIRECTIONS),
    )
    rows = [start + further + own for further in (0, DIRECTIONS) for own in bins]
    weights = [radial * around for radial in (1 - outwards, outwards) for around in (1 - onwards, onwards)]
    return mixed(table, np.stack(rows, 1), np.stack(weights, 1))


def mixed(table: NDArray, rows: NDArray, weights: NDArray) -> NDArray[np.float32]:
    """For each line of `rows`, the weighted sum of those rows of the table."""
    parts = weights.ravel(), rows.ravel(), np.arange(0, rows.size + 1, rows.shape[1])
    total: NDArray[np.float32] = sparse.csr_matrix(parts, (len(rows), len(table))) @ table
    return total


def towards(bearing_deg: float | Array) -> Array:
    """By direction: all weight on those nearest to a bearing, which runs clockwise from north."""
    steps = (90 - bearing_deg) / 360 * DIRECTIONS - np.arange(DIRECTIONS)
    return np.maximum(1 - np.abs((steps + WAVES) % DIRECTIONS - WAVES), 0)


class Sampler:
    """Interpolates values by ring and bin at offsets from the centre. They are zero beyond the last ring."""

    def __init__(self, values: NDArray) -> None:
        # The bins go round more than once, as the angles do.
        padded = np.zeros((len(values) + 2, DIRECTIONS + WAVES + 2), np.float32)
        padded[:-2, :DIRECTIONS], padded[:-2, DIRECTIONS:] = values, values[:, : WAVES + 2]
        self._width, self._rings = padded.shape[1], len(values)
        self._values = padded.ravel()

    def __call__(self, dx: NDArray, dy: NDArray) -> NDArray[np.float32]:
        ring, angle = _position(dx, dy, 0.5)
        np.minimum(ring, self._rings, out=ring)
        whole_ring, whole_angle = np.floor(ring), np.floor(angle)
        ring -= whole_ring
        angle -= whole_angle
        index = (whole_ring * np.float32(self._width) + whole_angle).astype(np.intp)
        inner, outer = (self._between(index, start, angle) for start in (0, self._width))
        result: NDArray[np.float32] = inner + ring * (outer - inner)
        return result

    def _between(self, index: NDArray, start: int, part: NDArray) -> NDArray:
        before = self._values[start:].take(index)
        return before + part * (self._values[start + 1 :].take(index) - before)

    def on(self, x: NDArray, y: NDArray) -> NDArray[np.float32]:
        values = np.zeros((len(y), len(x)), np.float32)
        self.add_to(values, x, y)
        return values

    def add_to(self, values: NDArray, x: NDArray, y: NDArray) -> None:
        """By y and x, which both rise. A few rows at a time, which stay in the processor's cache."""
        rows = max(_AT_ONCE // max(len(x), 1), 1)
        widths = np.sqrt(np.maximum(ring_edges(self._rings + 1)[-1] ** 2 - y**2, 0))
        for start in range(0, len(y), rows):
            width = widths[start : start + rows].max()
            within = slice(*x.searchsorted([-width, width]))
            values[start : start + rows, within] += self(x[None, within], y[start : start + rows, None])
