"""The receptors at several levels of detail, so that each place sees them only as sharply as its polar bins can.

A feature is cut into pieces of 32 m, and the points of a piece are lumped in ever larger squares. Features are never
lumped with each other, so what one adds to a sum does not depend on its neighbours.
"""

import hashlib
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indexes = NDArray[np.intp]
# A piece is 2^5 m wide. Level 0 has the points themselves, and level n has squares of 2^(n - 1) m.
_PIECE_BITS, _LEVELS = 5, 7
# The greatest size of a lump, as a part of its distance. The errors cancel along a long source, and over a large feature.
_SIZE_PER_M, _IF_LONG, _IF_LONG_AND_LARGE, _PIECES_IF_LARGE = 0.01, 0.015, 0.03, 16
# The polar grid ends a little beyond the reach.
BEYOND_REACH = 1.1


@dataclass(frozen=True, eq=False)
class Seen:
    """People as some places see them. Each pair of a place and a piece has a run of entries, one for each lump."""

    starts: Indexes  # of each run, and the end of the last
    place: NDArray[np.int32]
    east: NDArray[np.float32]  # of the place
    north: NDArray[np.float32]
    # The counts are a few factors, by factor and entry, times a mix by factor, what is counted and period.
    factors: NDArray[np.float32]
    mix: NDArray[np.float32]


@dataclass(frozen=True, eq=False)
class SeenPieces:
    """`slot` tells for each pair its cell in a table by place and piece."""

    people: Seen
    pieces: Indexes
    slot: Indexes

    def added_up(self, by_pair: NDArray, weights: Array, pieces: Indexes) -> Array:
        """For each of these pieces, over the places by their weights."""
        table = np.zeros((len(weights), len(self.pieces)), np.float32)
        table.ravel()[self.slot] = by_pair
        total: Array = (weights.astype(np.float32) @ table)[self.pieces.searchsorted(pieces)]
        return total


class Lumps:
    """`counts` is by point, what is counted and period."""

    def __init__(self, xy: Array, counts: Array, feature: Indexes) -> None:
        key = _keys(xy, feature)
        order = np.argsort(key, kind="stable")
        key, xy, counts = key[order], xy[order], counts[order].reshape(-1, 6)
        first, piece = _runs(key >> 2 * _PIECE_BITS)
        self.feature, self.piece_of_point = feature[order[first]], np.empty_like(piece)
        self.piece_of_point[order] = piece
        self._points = xy, counts, first
        low, high = np.minimum.reduceat(xy, first), np.maximum.reduceat(xy, first)
        self._x, self._y = np.ascontiguousarray((low + high).T / 2)
        self._radius = (np.hypot(*(high - low).T) / 2).astype(np.float32)
        is_large = np.bincount(owner := _runs(self.feature)[1])[owner] >= _PIECES_IF_LARGE
        self._size_per_m = np.where(is_large, _IF_LONG_AND_LARGE, _IF_LONG).astype(np.float32)

        # Where the lumps of each piece start, and how many there are, by level and piece.
        self._start = np.tile(first, (_LEVELS, 1))
        self._count = np.tile(np.diff(first, append=len(key)), (_LEVELS, 1))
        weight = counts.sum(axis=1, keepdims=True) + 1e-12
        columns, self._mix = _factors(counts)
        # From the piece's middle, single precision will do.
        offsets = xy - (low + high)[piece] / 2
        levels = [np.hstack([weight, weight * offsets, counts[:, columns]])]
        for level in range(1, _LEVELS):
            if not (several := self._count[level - 1, piece] > 1).any():
                break
            key, piece = key[several], piece[several]
            first = _runs(key >> 2 * (level - 1))[0]
            key, piece, before = key[first], piece[first], sum(map(len, levels))
            levels.append(np.add.reduceat(levels[-1][several], first))
            first = _runs(piece)[0]
            self._start[level:, piece[first]] = before + first
            self._count[level:, piece[first]] = np.diff(first, append=len(piece))
        sums = np.concatenate(levels)
        self._east, self._north = ((sums[:, axis] / sums[:, 0]).astype(np.float32) for axis in (1, 2))
        self._factors = np.ascontiguousarray(sums[:, 3:].T, np.float32)

    def around(self, places: Array, reach_m: float, among: Indexes | None = None) -> Indexes:
        """The pieces in a box around the places."""
        margin = BEYOND_REACH * reach_m + 2**_PIECE_BITS
        (west, south), (east, north) = places.min(axis=0) - margin, places.max(axis=0) + margin
        x, y = (self._x, self._y) if among is None else (self._x.take(among), self._y.take(among))
        found = np.flatnonzero((x > west) & (x < east) & (y > south) & (y < north))
        return found if among is None else among.take(found)

    def digest_of(self, pieces: Indexes) -> bytes:
        """Of their places and counts."""
        return hashlib.sha256(self._marks[pieces].tobytes()).digest()

    @cached_property
    def _marks(self) -> NDArray[np.uint64]:
        """A hash of each piece, by the mixing step of SplitMix64 (recalled)."""
        xy, counts, first = self._points
        marks = np.zeros(len(xy), np.uint64)
        for column in (*xy.view(np.uint64).T, *counts.view(np.uint64).T):
            marks ^= column
            for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
                marks ^= marks >> np.uint64(shift)
                marks *= np.uint64(factor)
        return np.add.reduceat(marks, first)

    def seen_from(self, places: Array, pieces: Indexes, reach_m: float, is_long: bool) -> SeenPieces:
        """`is_long` tells whether the source is."""
        # From the first place, single precision is exact to well within a millimetre.
        origin, own = places[0], (places - places[0]).astype(np.float32)
        east = (self._x[pieces] - origin[0]).astype(np.float32) - own[:, :1]
        north = (self._y[pieces] - origin[1]).astype(np.float32) - own[:, 1:]
        gap = np.sqrt(east**2 + north**2)
        gap -= self._radius[pieces]
        pairs = np.flatnonzero(within := gap < BEYOND_REACH * reach_m)
        place = np.repeat(np.arange(len(places), dtype=np.int32), within.sum(axis=1))
        gap *= self._size_per_m[pieces] if is_long else np.float32(_SIZE_PER_M)
        size = np.clip(gap.take(pairs), 0.5, 2**_PIECE_BITS)
        entry = np.frexp(size)[1] * np.intp(len(self._x)) + pieces.take(pairs - place * np.intp(len(pieces)))
        count = self._count.take(entry)
        starts = np.concatenate([[0], count.cumsum()])
        pair = np.repeat(np.arange(len(pairs)), count)
        lump = (self._start.take(entry) - starts[:-1]).take(pair)
        lump += np.arange(len(pair))
        east, north = east.take(pairs).take(pair), north.take(pairs).take(pair)
        east += self._east.take(lump)
        north += self._north.take(lump)
        seen = Seen(starts, place.take(pair), east, north, self._factors.take(lump, axis=1), self._mix)
        return SeenPieces(seen, pieces, pairs)


def _factors(counts: Array) -> tuple[list[int], NDArray[np.float32]]:
    """A few of the six columns, and the mix of them that gives all.

    Those who can ignite follow from those inside and outside, and these often from each other.
    """
    chosen, mix, products = list[int](), np.zeros((6, 6)), counts.T @ counts
    for column, own in enumerate(counts.T):
        if chosen:
            parts = np.linalg.lstsq(products[np.ix_(chosen, chosen)], products[chosen, column], rcond=None)[0]
            # Without negative parts, so that an empty direction stays empty.
            mix[: len(chosen), column] = np.where(parts > 1e-9 * np.abs(parts).max(), parts, 0)
        found = counts[:, chosen] @ mix[: len(chosen), column]
        if not (np.abs(found - own) <= 1e-6 * own).all():
            mix[:, column] = np.arange(6) == len(chosen)
            chosen.append(column)
    chosen = chosen or [0]
    return chosen, mix[: len(chosen)].reshape(-1, 3, 2).astype(np.float32)


def _runs(values: NDArray) -> tuple[Indexes, Indexes]:
    """Where each run of equal values starts, and the run of each value."""
    is_new = np.concatenate([[True], values[1:] != values[:-1]])[: len(values)]
    return np.flatnonzero(is_new), is_new.cumsum() - 1


def _keys(xy: Array, feature: Indexes) -> NDArray[np.int64]:
    """They sort by feature, then by piece, and within that so that the points of each square come together."""
    order = np.argsort(feature, kind="stable")
    first, run = _runs(feature[order])
    owner = np.empty_like(run)
    owner[order] = run
    # Counted from the feature's own corner, so that a house is one piece.
    column, row = (xy - np.minimum.reduceat(xy[order], first)[owner]).astype(np.int64).T
    key = (owner.astype(np.int64) << 15 | column >> _PIECE_BITS) << 15 | row >> _PIECE_BITS
    for bit in reversed(range(_PIECE_BITS)):
        key = key << 2 | (column >> bit & 1) << 1 | row >> bit & 1
    return key
