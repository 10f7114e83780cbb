"""Lays a kernel on a raster around each point of a source."""

import math

import numpy as np
from numpy.typing import NDArray
from scipy import signal

from ...consequences import polar
from ..spread import Spread
from .grid import Bounds, Grid, Raster

Array = NDArray[np.float64]
_SUBCELLS = (np.arange(5) - 2) / 5
_PEAKED_CELLS = 4
# Between these distances, in cells, a kernel passes over to cells twice as large.
_FADE_CELLS = (96, 144)


def _reach(kernel: NDArray) -> float:
    return float(polar.ring_edges(len(kernel))[-1])


def sample_points(total: Raster, kernel: NDArray, points: Spread) -> None:
    for (x, y), weight in zip(points.xy, points.weight, strict=True):
        grid = Grid.covering((x, y, x, y), total.grid.cell_m, _reach(kernel)).overlap(total.grid)
        if grid.size:
            total.add(Raster(grid, polar.Sampler(weight * kernel).on(grid.x - x, grid.y - y)))


class LaidKernel:
    """A kernel with what it looks like on cells of each size, which all tiles of a route share."""

    def __init__(self, kernel: NDArray) -> None:
        self._kernel, self._reach = kernel, _reach(kernel)
        self._on_cells: dict[float, tuple[NDArray | None, LaidKernel | None]] = {}

    def _parts(self, cell_m: float) -> tuple[NDArray | None, "LaidKernel | None"]:
        """The near part on these cells, and the far part. Either may be lacking."""
        if cell_m not in self._on_cells:
            near, far = self._kernel, None
            start, end = (cells * cell_m for cells in _FADE_CELLS)
            if self._reach > 1.3 * end:
                edges = polar.ring_edges(len(near))
                share = np.clip(((edges[1:] + edges[:-1]) / 2 - start) / (end - start), 0, 1)[:, None].astype(
                    np.float32
                )
                near, far = (near * (1 - share))[: polar.ring_count(end)], LaidKernel(near * share)
            half = math.ceil(_reach(near) / cell_m)
            self._on_cells[cell_m] = _on_cells(near, cell_m, half) if near.any() else None, far
        return self._on_cells[cell_m]

    def convolve(self, total: Raster, points: Spread) -> None:
        """Far from the source a kernel is smooth, so that part goes on coarser cells, again and again."""
        cell, points = total.grid.cell_m, _within(points, total.grid, self._reach)
        if not len(points.weight):
            return
        near, far = self._parts(cell)
        if far:
            grid = Grid.covering(_bounds(points), cell, self._reach).overlap(total.grid)
            coarse = Raster.empty(Grid.covering(grid.bounds, 2 * cell))
            far.convolve(coarse, points)
            total.add(coarse.resampled(grid))
        if near is None:
            return
        half = len(near) // 2
        if len((points := _within(points, total.grid, half * cell)).weight):
            origin = Grid.covering(_bounds(points), cell)
            risk = signal.fftconvolve(_rasterise(points, origin), near.astype(float))
            risk[risk < 1e-14 * risk.max()] = 0
            total.add(Raster(Grid(cell, origin.column - half, origin.row - half, *risk.shape[::-1]), risk))


def _bounds(points: Spread) -> Bounds:
    x, y = points.xy.T
    return x.min(), y.min(), x.max(), y.max()


def _within(points: Spread, grid: Grid, reach_m: float) -> Spread:
    west, south, east, north = grid.bounds
    x, y = points.xy.T
    return points[(x > west - reach_m) & (x < east + reach_m) & (y > south - reach_m) & (y < north + reach_m)]


def _rasterise(points: Spread, grid: Grid) -> Array:
    """Each weight is shared between the four nearest cells, so that a slanting line shows no beads."""
    place = points.xy / grid.cell_m - 0.5 - (grid.column, grid.row)
    corner = np.floor(place).astype(np.intp)
    part = place - corner
    weights = np.zeros(grid.size)
    for east, north in np.ndindex(2, 2):
        share = np.abs(1 - east - part[:, 0]) * np.abs(1 - north - part[:, 1])
        cell = (corner[:, 1] + north) * grid.columns + corner[:, 0] + east
        weights += np.bincount(cell, share * points.weight, grid.size)
    return weights.reshape(grid.rows, grid.columns)


def _on_cells(kernel: NDArray, cell_m: float, half: int) -> NDArray:
    offsets = np.arange(-half, half + 1) * cell_m
    sampler = polar.Sampler(kernel)
    values = sampler.on(offsets, offsets)
    # Near its centre a kernel is too peaked for one sample a cell.
    near = min(_PEAKED_CELLS, half)
    fine = ((np.arange(-near, near + 1)[:, None] + _SUBCELLS) * cell_m).ravel()
    shape = (2 * near + 1, len(_SUBCELLS)) * 2
    middle = slice(half - near, half + near + 1)
    values[middle, middle] = sampler.on(fine, fine).reshape(shape).mean(axis=(1, 3))
    return values
