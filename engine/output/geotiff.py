"""The PR of all sites as one tiled, compressed, sparse GeoTIFF.

Written by hand, as none of the libraries that the engine may count on writes GeoTIFF. Only the sites that
cross one row of tiles are in memory at a time. An empty tile is left out of the file, and GDAL reads it as 0. A large raster
gets overviews, whose cells hold the highest PR within them, so that no contour vanishes from afar.
"""

import math
import struct
import zlib
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO

import numpy as np
from pyproj import CRS

from ..base.spare_cores import mapped
from ..risk.individual.grid import Grid, PackedRaster, Raster, rounded_up

Tags = dict[int, tuple[str, Sequence]]
_TILE = 256
_FILLED_CELLS_A_SITE, _MOST_FILLED_CELLS = 1_000_000, (100_000_000, 1_500_000_000)
_MOST_TILES = 4_000_000
_MOST_CELLS_ACROSS = 2048  # without an overview
_FORMATS = {"H": 3, "I": 4, "d": 12, "s": 2}
_METADATA = '<GDALMetadata><Item name="DESCRIPTION" sample="0" role="description">PR per year (indicative){}</Item></GDALMetadata>'


def write_geotiff(path: Path, rasters: Sequence[Raster | PackedRaster], crs: CRS, remark: str = "") -> None:
    """The rasters are added up, on the finest of their cell sizes that keeps the file within bounds."""
    grid = _common_grid([raster.grid for raster in rasters])
    spans = np.array([_tiles_of(raster.grid, grid) for raster in rasters])
    rounded = any(isinstance(raster, PackedRaster) for raster in rasters)
    open_now = dict[int, Raster]()
    with path.open("wb") as file:
        file.write(b"II*\0\0\0\0\0")
        image = _Image(file, grid.columns, grid.rows)
        for row in range(len(image.blocks)):
            crossing = np.flatnonzero((spans[:, 0] <= row) & (row < spans[:, 1])).tolist()
            new = [index for index in crossing if index not in open_now]
            open_now |= zip(new, mapped(lambda index: _opened(rasters[index], grid.cell_m), new), strict=True)
            open_now = {index: open_now[index] for index in crossing}
            in_tile = defaultdict(list)
            for index, raster in open_now.items():
                for column in range(*spans[index, 2:]):
                    in_tile[column].append(raster)
            south = grid.row + grid.rows - (row + 1) * _TILE
            columns = sorted(in_tile)
            work = (
                (
                    Grid(grid.cell_m, grid.column + column * _TILE, south, _TILE, _TILE),
                    in_tile[column],
                    rounded,
                )
                for column in columns
            )
            for column, tile in zip(columns, mapped(_tile, work), strict=True):
                if tile:
                    image.write(row, column, *tile)
            image.end_row(row)
        first = _write_directory(
            file, image.tags | _place_tags(grid, crs, remark), image.overview_directory()
        )
        file.seek(4)
        file.write(struct.pack("<I", first))


class _Image:
    """The raster or one of its overviews. It takes its tiles row by row."""

    def __init__(self, file: BinaryIO, columns: int, rows: int) -> None:
        self._file, self._size = file, (columns, rows)
        self.blocks = np.zeros((math.ceil(rows / _TILE), math.ceil(columns / _TILE), 2), np.int64)
        is_large = max(columns, rows) > _MOST_CELLS_ACROSS
        self._overview = _Image(file, math.ceil(columns / 2), math.ceil(rows / 2)) if is_large else None
        # The overview's tiles of this row, by column.
        self._halved: dict[int, np.ndarray] = defaultdict(lambda: np.zeros((_TILE, _TILE), np.float32))

    def write(self, row: int, column: int, values: np.ndarray, packed: bytes) -> None:
        self.blocks[row, column] = self._file.tell(), self._file.write(packed)
        if self._overview:
            half, pairs = _TILE // 2, np.maximum(values[::2], values[1::2])
            quarter = self._halved[column // 2][row % 2 * half :, column % 2 * half :]
            quarter[:half, :half] = np.maximum(pairs[:, ::2], pairs[:, 1::2])

    def end_row(self, row: int) -> None:
        if self._overview and (row % 2 or row == len(self.blocks) - 1):
            columns = sorted(self._halved)
            for column, packed in zip(
                columns, mapped(_packed, map(self._halved.__getitem__, columns)), strict=True
            ):
                self._overview.write(row // 2, column, self._halved[column], packed)
            self._halved.clear()
            self._overview.end_row(row // 2)

    def overview_directory(self) -> int:
        """Writes those of its overviews, and gives the offset of the first; 0 if it has none."""
        if (overview := self._overview) is None:
            return 0
        reduced: Tags = {254: ("I", [1])}
        return _write_directory(self._file, reduced | overview.tags, overview.overview_directory())

    @property
    def tags(self) -> Tags:
        offsets, lengths = self.blocks.reshape(-1, 2).T.tolist()
        return {
            256: ("I", [self._size[0]]),
            257: ("I", [self._size[1]]),
            258: ("H", [32]),  # bits a sample
            259: ("H", [8]),  # deflate
            262: ("H", [1]),  # black is zero
            277: ("H", [1]),  # samples a pixel
            317: ("H", [3]),  # the predictor
            322: ("H", [_TILE]),
            323: ("H", [_TILE]),
            324: ("I", offsets),
            325: ("I", lengths),
            339: ("H", [3]),  # floating point
        }


def _opened(stored: Raster | PackedRaster, cell_m: float) -> Raster:
    raster = stored.unpacked()
    return (
        raster.resampled(Grid.covering(raster.grid.bounds, cell_m)) if raster.grid.cell_m < cell_m else raster
    )


def _tile(work: tuple[Grid, Sequence[Raster], bool]) -> tuple[np.ndarray, bytes] | None:
    """Its values from north to south, also packed. None if it is empty."""
    grid, rasters, rounded = work
    values = _sum_on(grid, rasters)[::-1]
    values = rounded_up(values) if rounded else values
    return (values, _packed(values)) if values.any() else None


def _sum_on(tile: Grid, rasters: Sequence[Raster]) -> np.ndarray:
    """Coarse rasters are added up on their own cells first."""
    total = Raster.empty(tile)
    sums = {tile.cell_m: total}
    for raster in rasters:
        if (cell := raster.grid.cell_m) not in sums:
            sums[cell] = Raster.empty(Grid.covering(tile.bounds, cell))
        sums[cell].add(raster)
    for part in sums.values():
        if part is not total and part.values.any():
            total.add(part.resampled(tile))
    return total.values


def _tiles_of(own: Grid, grid: Grid) -> tuple[int, int, int, int]:
    """The rows of tiles from and up to, counted from the north, and then the columns."""
    part, top = Grid.covering(own.bounds, grid.cell_m).overlap(grid), grid.row + grid.rows
    west = part.column - grid.column
    return (
        (top - part.row - part.rows) // _TILE,
        (top - part.row - 1) // _TILE + 1,
        west // _TILE,
        (west + part.columns - 1) // _TILE + 1,
    )


def _common_grid(grids: Sequence[Grid]) -> Grid:
    corners = np.array([own.bounds for own in grids])
    bounds = (*corners[:, :2].min(axis=0), *corners[:, 2:].max(axis=0))
    cell, area = min(own.cell_m for own in grids), sum(own.size * own.cell_m**2 for own in grids)
    most_filled = np.clip(_FILLED_CELLS_A_SITE * len(grids), *_MOST_FILLED_CELLS)
    while (
        min(area / cell**2, (size := Grid.covering(bounds, cell).size)) > most_filled
        or size / _TILE**2 > _MOST_TILES
    ):
        cell *= 2
    return Grid.covering(bounds, cell)


def _packed(values: np.ndarray) -> bytes:
    """With TIFF's predictor for floating point: each row by byte, and each byte less the one before it."""
    planes = (
        values.astype(">f4").view(np.uint8).reshape(_TILE, _TILE, 4).transpose(0, 2, 1).reshape(_TILE, -1)
    )
    return zlib.compress(np.diff(planes, axis=1, prepend=np.uint8(0)).tobytes(), 1)


def _place_tags(grid: Grid, crs: CRS, remark: str) -> Tags:
    west, _, _, north = grid.bounds
    code = crs.to_epsg()
    # A CRS without a code goes in as text, in the way that GDAL reads it.
    citation = (crs.name if code else f"ESRI PE String = {crs.to_wkt('WKT1_ESRI')}").encode(
        "ascii", "replace"
    ) + b"|"
    keys = [
        (1024, 0, 1, 1 if code else 32767),
        (1025, 0, 1, 1),
        (3072, 0, 1, code or 32767),
        (3073, 34737, len(citation), 0),
    ]
    return {
        33550: ("d", [grid.cell_m, grid.cell_m, 0]),
        33922: ("d", [0, 0, 0, west, north, 0]),
        34735: ("H", [1, 1, 0, len(keys), *(number for key in keys for number in key)]),
        34737: ("s", citation + b"\0"),
        42112: ("s", _METADATA.format(remark).encode() + b"\0"),
    }


def _write_directory(file: BinaryIO, tags: Tags, following: int) -> int:
    """Gives its offset."""
    entries = []
    for tag, (kind, values) in tags.items():
        content = bytes(values) if kind == "s" else struct.pack(f"<{len(values)}{kind}", *values)
        if len(content) > 4:
            file.write(b"\0" * (file.tell() % 2))
            offset = file.tell()
            file.write(content)
            content = struct.pack("<I", offset)
        entries.append(struct.pack("<HHI", tag, _FORMATS[kind], len(values)) + content.ljust(4, b"\0"))
    file.write(b"\0" * (file.tell() % 2))
    directory = file.tell()
    file.write(struct.pack("<H", len(entries)) + b"".join(entries) + struct.pack("<I", following))
    return directory
