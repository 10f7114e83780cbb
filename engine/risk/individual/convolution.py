"""Lays kernels on rasters, around each point of their sources.

Far from its source a kernel is smooth, so that part goes on cells twice as large, again and again. A line is convolved a
stretch at a time, and the rasters of one site share those stretches.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import fft

from ...base.cache import Cache
from ...base.progress import Progress
from ...base.spare_cores import mapped
from ...consequences import polar
from ..spread import Spread
from .grid import Bounds, Grid, Raster

Array = NDArray[np.float64]
_SUBCELLS = (np.arange(5) - 2) / 5
_PEAKED_CELLS = 4
# Between these distances, in cells, a kernel passes over to cells twice as large.
_FADE_CELLS = (96, 144)
_STRETCH_CELLS = 700
# Its noise then stays under a thousandth of the lowest contour.
_HIGHEST_IN_SINGLE_PRECISION = 8e-6
_MOST_KEPT, _MOST_KEPT_BYTES = 2000, 100e6


def _reach(kernel: NDArray) -> float:
    return float(polar.ring_edges(len(kernel))[-1])


def sample_points(total: Raster, kernel: NDArray, points: Spread) -> None:
    for (x, y), weight in zip(points.xy, points.weight, strict=True):
        grid = Grid.covering((x, y, x, y), total.grid.cell_m, _reach(kernel)).overlap(total.grid)
        if grid.size:
            polar.Sampler(weight * kernel).add_to(
                total.values[total.grid.window(grid)], grid.x - x, grid.y - y
            )


class _Band:
    """The part of a kernel that goes on cells of one size. The innermost band takes all that lies nearer too."""

    def __init__(self, kernel: NDArray, points: Spread, cell_m: float, is_innermost: bool) -> None:
        self._cell_m, self._is_innermost, self._kernel = cell_m, is_innermost, kernel
        self.goes_further = _reach(kernel) > 1.3 * _FADE_CELLS[1] * cell_m
        if self.goes_further:
            self._kernel = kernel[: polar.ring_count(_FADE_CELLS[1] * cell_m)]
        self._half = math.ceil(_reach(self._kernel) / cell_m)
        west, south, east, north = _bounds(points)
        is_short = max(east - west, north - south) <= _STRETCH_CELLS * cell_m
        self._stretches = [points] if is_short else points.in_squares(_STRETCH_CELLS * cell_m)
        self._origins = [Grid.covering(_bounds(stretch), cell_m) for stretch in self._stretches]
        self.grids = [origin.widened(self._half) for origin in self._origins]

    @cached_property
    def _on_cells(self) -> NDArray:
        cell, kernel = self._cell_m, self._kernel
        if self.goes_further:
            kernel = kernel * (1 - _passed_over(len(kernel), cell))
        if not self._is_innermost:
            kernel = kernel * _passed_over(len(kernel), cell / 2)
        offsets, sampler = np.arange(-self._half, self._half + 1) * cell, polar.Sampler(kernel)
        values = sampler.on(offsets, offsets)
        if self._is_innermost:
            # Near its centre a kernel is too peaked for one sample a cell.
            near = min(_PEAKED_CELLS, self._half)
            fine = ((np.arange(-near, near + 1)[:, None] + _SUBCELLS) * cell).ravel()
            shape = (2 * near + 1, len(_SUBCELLS)) * 2
            middle = slice(self._half - near, self._half + near + 1)
            values[middle, middle] = sampler.on(fine, fine).reshape(shape).mean(axis=(1, 3))
        return values

    def around(self, stretch: int) -> Raster:
        grid, weights = self.grids[stretch], _rasterise(self._stretches[stretch], self._origins[stretch])
        risk = _convolved(weights, self._on_cells, np.float32)
        if risk.max() > _HIGHEST_IN_SINGLE_PRECISION:
            risk = _convolved(weights, self._on_cells, np.float64)
        return Raster(grid, risk.astype(np.float32, copy=False))


def _convolved(first: NDArray, second: NDArray, kind: type[np.floating]) -> NDArray:
    """Axis by axis, which spares the transforms of the empty rows. The noise is set to 0."""
    height, width = np.add(first.shape, second.shape) - 1
    rows, columns = (fft.next_fast_len(size, real=True) for size in (height, width))
    spectrum, other = (fft.fft(fft.rfft(own.astype(kind), columns), rows, axis=0) for own in (first, second))
    spectrum *= other
    total: NDArray = fft.irfft(fft.ifft(spectrum, axis=0, overwrite_x=True)[:height], columns)[:, :width]
    return total * (total > 10 * np.finfo(kind).eps * total.max())


def _passed_over(rings: int, cell_m: float) -> NDArray[np.float32]:
    """By ring, the share of a kernel that goes on larger cells."""
    edges, (start, end) = polar.ring_edges(rings), _FADE_CELLS
    middles = (edges[1:] + edges[:-1]) / 2 / cell_m
    return np.clip((middles - start) / (end - start), 0, 1)[:, None].astype(np.float32)


class Convolution:
    """Of the kernels of lines and polygons, each with its points."""

    def __init__(self, kernels: Sequence[tuple[NDArray, Spread]]) -> None:
        self._kernels = kernels
        self._bands: dict[tuple[float, bool], list[tuple[int, _Band]]] = {}
        self._kept: Cache[Raster] = Cache(
            _MOST_KEPT, _MOST_KEPT_BYTES, lambda raster: raster.values.nbytes, grows=False
        )

    def on(self, grid: Grid, progress: Progress) -> Raster:
        levels = list(self._levels(grid))
        while levels and not levels[-1][1]:
            levels.pop()
        if not levels:
            return Raster.empty(grid)
        wanted = [stretch for _, stretches in reversed(levels) for stretch in stretches]
        total = Raster.empty(levels[-1][0])
        for index, patch in enumerate(mapped(self._patch, wanted)):
            progress(index / len(wanted))
            while total.grid.cell_m > patch.grid.cell_m:
                levels.pop()
                total = total.resampled(levels[-1][0])
            total.add(patch)
        for finer, _ in reversed(levels[:-1]):
            total = total.resampled(finer)
        return total

    def _patch(self, stretch: tuple[_Band, int]) -> Raster:
        return self._kept.get(stretch, lambda: _Band.around(*stretch))

    def _levels(self, grid: Grid) -> Iterator[tuple[Grid, list[tuple[_Band, int]]]]:
        """Ever coarser grids, each with the stretches that reach it."""
        numbers, is_innermost = list(range(len(self._kernels))), True
        while numbers:
            if (key := (grid.cell_m, is_innermost)) not in self._bands:
                self._bands[key] = [(number, _Band(*self._kernels[number], *key)) for number in numbers]
            bands = self._bands[key]
            yield (
                grid,
                [(band, i) for _, band in bands for i, own in enumerate(band.grids) if own.meets(grid)],
            )
            numbers, is_innermost = [number for number, band in bands if band.goes_further], False
            grid = Grid.covering(grid.bounds, 2 * grid.cell_m)


def _bounds(points: Spread) -> Bounds:
    x, y = points.xy.T
    return x.min(), y.min(), x.max(), y.max()


def _rasterise(points: Spread, grid: Grid) -> NDArray:
    """Each weight is shared between the four nearest cells, so that a slanting line shows no beads."""
    place = points.xy / grid.cell_m - 0.5 - (grid.column, grid.row)
    corner = np.floor(place).astype(np.intp)
    (east, north), cell = (place - corner).T, corner[:, 1] * grid.columns + corner[:, 0]
    cells = np.concatenate([cell + step for step in (0, 1, grid.columns, grid.columns + 1)])
    shares = np.concatenate(
        [points.weight * up * right for up in (1 - north, north) for right in (1 - east, east)]
    )
    return np.bincount(cells, shares, grid.size).reshape(grid.rows, grid.columns)
