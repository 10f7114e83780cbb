"""A north-up raster whose cells are fixed to the map, so that rasters of one cell size line up."""

import math
import zlib
from dataclasses import dataclass
from typing import SupportsBytes

import numpy as np
from numpy.typing import NDArray

Bounds = tuple[float, float, float, float]
_DROPPED_BITS, _NOISE = 15, 1e-13


@dataclass(frozen=True)
class Grid:
    """`column` and `row` count cells from the map's origin to the south-west corner. Rows run north."""

    cell_m: float
    column: int
    row: int
    columns: int
    rows: int

    @classmethod
    def covering(cls, bounds: Bounds, cell_m: float, margin_m: float = 0.0) -> "Grid":
        """With two cells to spare all round, so that a contour closes."""
        west, south = (math.floor((value - margin_m) / cell_m) - 2 for value in bounds[:2])
        east, north = (math.floor((value + margin_m) / cell_m) + 3 for value in bounds[2:])
        return cls(cell_m, west, south, east - west, north - south)

    @property
    def x(self) -> NDArray[np.float64]:
        return (self.column + np.arange(self.columns) + 0.5) * self.cell_m

    @property
    def y(self) -> NDArray[np.float64]:
        return (self.row + np.arange(self.rows) + 0.5) * self.cell_m

    @property
    def bounds(self) -> Bounds:
        cell = self.cell_m
        return (
            self.column * cell,
            self.row * cell,
            (self.column + self.columns) * cell,
            (self.row + self.rows) * cell,
        )

    @property
    def size(self) -> int:
        return self.columns * self.rows

    def widened(self, cells: int) -> "Grid":
        return Grid(
            self.cell_m,
            self.column - cells,
            self.row - cells,
            self.columns + 2 * cells,
            self.rows + 2 * cells,
        )

    def meets(self, other: "Grid") -> bool:
        return (
            -other.columns < other.column - self.column < self.columns
            and -other.rows < other.row - self.row < self.rows
        )

    def overlap(self, other: "Grid") -> "Grid":
        """Empty if the two do not meet."""
        column, row = max(self.column, other.column), max(self.row, other.row)
        columns = min(self.column + self.columns, other.column + other.columns) - column
        rows = min(self.row + self.rows, other.row + other.rows) - row
        return Grid(self.cell_m, column, row, max(columns, 0), max(rows, 0))

    def window(self, part: "Grid") -> tuple[slice, slice]:
        """Where a part of this grid lies in its array."""
        row, column = part.row - self.row, part.column - self.column
        return slice(row, row + part.rows), slice(column, column + part.columns)


@dataclass(frozen=True, eq=False)
class Raster:
    grid: Grid
    values: NDArray[np.floating]

    @classmethod
    def empty(cls, grid: Grid) -> "Raster":
        return cls(grid, np.zeros((grid.rows, grid.columns), np.float32))

    def resampled(self, grid: Grid) -> "Raster":
        """Interpolated linearly, and zero outside."""
        own, values = self.grid, np.pad(self.values, 1)
        places = grid.y / own.cell_m + 0.5 - own.row, grid.x / own.cell_m + 0.5 - own.column
        # Columns are slower to pick than rows, so that is done where there are fewest.
        for axis in (1, 0) if grid.cell_m < own.cell_m else (0, 1):
            place = np.clip(places[axis], 0, values.shape[axis] - 1 - 1e-9)
            before = place.astype(np.intp)
            part = np.expand_dims(place - before, 1 - axis).astype(values.dtype)
            values, after = values.take(before, axis), values.take(before + 1, axis)
            values *= 1 - part
            after *= part
            values += after
        return Raster(grid, values)

    def add(self, other: "Raster") -> None:
        shared = self.grid.overlap(other.grid)
        if shared.size:
            self.values[self.grid.window(shared)] += other.values[other.grid.window(shared)]

    def unpacked(self) -> "Raster":
        return self

    def packed(self) -> "PackedRaster":
        bits = rounded_up(self.values).view(np.int32)
        bits >>= _DROPPED_BITS
        # The risk changes smoothly, so the steps between cells are small numbers, whose high bytes are all alike.
        steps = bits.copy()
        steps[1:] -= bits[:-1]
        bits[:, 0] = steps[:, 0]
        np.subtract(steps[:, 1:], steps[:, :-1], out=bits[:, 1:])
        np.right_shift(bits, 31, out=steps)
        bits <<= 1
        bits ^= steps
        packer = zlib.compressobj(1, strategy=zlib.Z_RLE)
        planes = [
            packer.compress((bits >> shift if shift else bits).astype(np.uint8).data) for shift in (0, 8, 16)
        ]
        return PackedRaster(self.grid, b"".join([*planes, packer.flush()]))


@dataclass(frozen=True, eq=False)
class PackedRaster:
    """A raster in about a twentieth of its memory, for a study of many sites. Its values are rounded up."""

    grid: Grid
    content: SupportsBytes

    def unpacked(self) -> Raster:
        planes = np.frombuffer(zlib.decompress(bytes(self.content)), np.uint8).reshape(
            3, self.grid.rows, self.grid.columns
        )
        folded = planes[0] | planes[1].astype(np.int32) << 8 | planes[2].astype(np.int32) << 16
        bits = ((folded >> 1) ^ -(folded & 1)).cumsum(axis=1, dtype=np.int32).cumsum(axis=0, dtype=np.int32)
        return Raster(self.grid, (bits << _DROPPED_BITS).view(np.float32))


def rounded_up(values: NDArray) -> NDArray[np.float32]:
    """By at most 0.4%, so that they compress. What is below the noise of the sums becomes 0."""
    bits = values.astype(np.float32, copy=False).view(np.int32) + (2**_DROPPED_BITS - 1)
    bits &= -(2**_DROPPED_BITS)
    bits *= values > _NOISE
    rounded: NDArray[np.float32] = bits.view(np.float32)
    return rounded
