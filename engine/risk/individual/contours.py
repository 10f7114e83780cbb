"""PR contours as valid polygons, each traced on a raster that is fine enough for it."""

import math
from collections.abc import Sequence

import contourpy
import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import cKDTree

from ...base.progress import Progress
from ...inputs.reading.shapes import area_part
from ..spread import spread
from .grid import Bounds, Grid, Raster
from .individual_risk import IndividualRisk

LEVELS = (1e-5, 1e-6, 1e-7, 1e-8)
_FLOOR = 1e-14
_FINEST_CELL_M = 1.0
_SIMPLIFIED_CELLS = 0.01  # a vertex in every cell would make the contours of a province fill the memory
_CELLS_IN_REACH, _CELLS_IN_CONTOUR = 200, 24
_USUAL_MOST_CELLS = 4_000_000
_TILE, _MOST_TILES, _TILES_A_KM = 400, 100, 4


def _power_of_two_below(size_m: float) -> float:
    return 2.0 ** math.floor(math.log2(max(size_m, _FINEST_CELL_M)))


def fitting_cell(bounds: Bounds, reach_m: float) -> float:
    """A power of two, in m, that puts 200 to 400 cells in the reach, unless the raster would grow too large."""
    cell = _power_of_two_below(reach_m / _CELLS_IN_REACH)
    while Grid.covering(bounds, cell, reach_m).size > _USUAL_MOST_CELLS:
        cell *= 2
    return cell


def trace(raster: Raster, level: float) -> shapely.MultiPolygon:
    """The area where the risk is at or above the level. Risk falls about exponentially, so logs are traced."""
    above = raster.values >= level * (1 - 1e-6)
    if not above.any():
        return shapely.MultiPolygon()
    rows, columns = (
        slice(max(at[0] - 1, 0), at[-1] + 2) for at in (np.flatnonzero(above.any(axis)) for axis in (1, 0))
    )
    logs = np.log10(np.maximum(raster.values[rows, columns], _FLOOR), dtype=float)
    generator = contourpy.contour_generator(
        raster.grid.x[columns], raster.grid.y[rows], logs, fill_type="OuterOffset"
    )
    polygons = []
    for points, offsets in zip(*generator.filled(math.log10(level), 10.0), strict=True):
        shell, *holes = np.split(points, offsets[1:-1])
        if len(shell) > 3:
            polygons.append(shapely.Polygon(shell, [hole for hole in holes if len(hole) > 3]))
    whole = shapely.MultiPolygon(polygons)
    return whole if whole.is_valid else area_part(shapely.union_all(shapely.make_valid(polygons)))


def refined_contours(
    risk: IndividualRisk,
    raster: Raster,
    sources: Sequence[shapely.Geometry],
    refine: bool,
    progress: Progress,
) -> dict[float, shapely.MultiPolygon]:
    """A toxic cloud reaches kilometres while its 1e-6 contour may be 20 m wide, so inner levels get finer cells."""
    on_sources = np.concatenate([spread(source, 4.0).xy for source in sources])
    nearest = cKDTree(on_sources)
    # A long route gets the same cells as a short one.
    most = _MOST_TILES + round(_TILES_A_KM * shapely.length(sources).sum() / 1000)
    contours, tiles = {}, [raster]
    for index, level in enumerate(sorted(LEVELS)):
        part = progress.step(index, len(LEVELS))
        while refine and (cell := tiles[0].grid.cell_m) > _FINEST_CELL_M:
            # A coarse raster can miss a narrow contour, but only one that lies along its source.
            highest = max(tile.values.max() for tile in tiles)
            if highest < level / (4 * cell) or 1.5 * highest + risk.highest_peak(cell) < level:
                break
            risky = np.concatenate([_above(tile, level / 2) for tile in tiles])
            width = nearest.query(risky[:: len(risky) // 2000 + 1])[0].max(initial=0) + cell
            if width >= _CELLS_IN_CONTOUR * cell:
                break
            finer = _finer_tiles(risk, np.concatenate([risky, on_sources]), width, cell, level, most, part)
            if not finer:
                break
            tiles = finer
        parts = [trace(tile, level) for tile in tiles]
        whole = shapely.union_all(parts) if parts[1:] else parts[0]
        contours[level] = area_part(whole.simplify(_SIMPLIFIED_CELLS * tiles[0].grid.cell_m))
    return {level: contours[level] for level in LEVELS if not contours[level].is_empty}


def _above(raster: Raster, level: float) -> NDArray:
    rows, columns = np.nonzero(raster.values >= level)
    return np.stack([raster.grid.x[columns], raster.grid.y[rows]], 1)


def _finer_tiles(
    risk: IndividualRisk,
    places: NDArray,
    width_m: float,
    coarse_m: float,
    level: float,
    most: int,
    progress: Progress,
) -> list[Raster]:
    """Overlapping tiles over the places, and on from any edge that the contour crosses. None if too many."""
    cell = _power_of_two_below(width_m / _CELLS_IN_CONTOUR)
    while True:
        # Counted from a corner of the places, so that a small site needs one tile.
        corner = np.floor((places.min(axis=0) - 2 * coarse_m) / cell).astype(int)
        columns, rows = ((places / cell - corner) // _TILE).T
        keys = {(int(key.real), int(key.imag)) for key in np.unique(columns + 1j * rows)}
        if cell >= coarse_m:
            return []
        if len(keys) <= most:
            break
        cell *= 2
    waiting = sorted(keys)
    tiles: list[Raster] = []
    while waiting:
        column, row = waiting.pop()
        progress(len(tiles) / len(keys))
        west, south = (corner + _TILE * np.array([column, row])).tolist()
        tiles.append(risk.on(Grid(cell, west, south, _TILE + 2, _TILE + 2)))
        values = tiles[-1].values
        for edge, east, north in (
            (values[0], 0, -1),
            (values[-1], 0, 1),
            (values[:, 0], -1, 0),
            (values[:, -1], 1, 0),
        ):
            if edge.max() >= level and (neighbour := (column + east, row + north)) not in keys:
                keys.add(neighbour)
                waiting.append(neighbour)
    return tiles
