"""A point, line or polygon as weighted points, whichever way it was digitised."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

Array = NDArray[np.float64]
_MOST_POINTS = 400_000
_POLYGONS_AT_ONCE = 200
# A polygon that fills less than one part in so many of its box is cut into so many tiles each way.
_SPARSE, _TILES = 8, 32


@dataclass(frozen=True, eq=False)
class Spread:
    xy: Array
    weight: Array

    @classmethod
    def joined(cls, parts: Sequence["Spread"]) -> "Spread":
        return cls(
            np.concatenate([part.xy for part in parts]), np.concatenate([part.weight for part in parts])
        )

    def blocks(self, size_m: float) -> NDArray[np.intp]:
        """For each point the number of its square, on a grid that is fixed to the map."""
        column, row = np.floor(self.xy.T / size_m).astype(np.int64)
        square = column * (row.max() - row.min() + 1) + row
        # Neighbours mostly share their square, so only the first of each run is sorted.
        starts = np.flatnonzero(np.diff(square, prepend=square[0] - 1))
        return np.repeat(
            np.unique(square[starts], return_inverse=True)[1], np.diff(starts, append=len(square))
        )

    def lumped(self, size_m: float) -> "Spread":
        """One point for each square, at the centre of its weight."""
        block = self.blocks(size_m)
        weight: NDArray = np.bincount(block, self.weight)
        return Spread(
            np.stack([np.bincount(block, self.weight * axis) / weight for axis in self.xy.T], 1), weight
        )

    def in_squares(self, size_m: float) -> list["Spread"]:
        order = np.argsort(block := self.blocks(size_m), kind="stable")
        return [self[members] for members in np.split(order, np.flatnonzero(np.diff(block[order])) + 1)]

    def in_stretches(self, count: int, least_m: float, most: int) -> list["Spread"]:
        """In parts of neighbours. A part has `count` points, or up to `most` where those span less than `least_m`."""
        if len(self.weight) <= count:
            return [self]
        order = np.argsort(block := self.blocks(least_m), kind="stable")
        count = min(max(count, len(order) // (block.max() + 1)), most)
        return [self[order[start : start + count]] for start in range(0, len(order), count)]

    def divided(self, count: int) -> "Spread":
        """In so many parts of about the same weight, each as its point that is nearest to its centre."""
        centre = np.average(self.xy, axis=0, weights=self.weight)
        offsets = self.xy - centre
        if count == 1 or len(offsets) == 1:
            nearest = np.hypot(*offsets.T).argmin()
            return Spread(self.xy[nearest][None], self.weight.sum(keepdims=True))
        order = np.argsort(offsets @ np.linalg.eigh(offsets.T @ offsets)[1][:, -1])
        first = count // 2
        cut = np.searchsorted(self.weight[order].cumsum(), self.weight.sum() * first / count)
        one, other = np.split(order, [np.clip(cut, 1, len(order) - 1)])
        return Spread.joined([self[one].divided(first), self[other].divided(count - first)])

    def __getitem__(self, chosen: NDArray | slice) -> "Spread":
        return Spread(self.xy[chosen], self.weight[chosen])


def spread(geometry: shapely.Geometry, spacing_m: float) -> Spread:
    """The weights add up to 1: evenly over points, by length over lines and by area over polygons."""
    dimensions = shapely.get_dimensions(geometry)
    if dimensions == 1 and geometry.length > 0:
        return _along(geometry, max(spacing_m, geometry.length / _MOST_POINTS))
    if dimensions == 2 and geometry.area > 0:
        return _over(np.array([geometry]), np.array([spacing_m]))[0]
    xy = shapely.get_coordinates(geometry)
    return Spread(xy, np.full(len(xy), 1 / len(xy)))


def size_of(geometry: shapely.Geometry, like: shapely.Geometry | None = None) -> float:
    """What a frequency is spread by: the area, the length or the number of points. `like` tells which."""
    dimensions = shapely.get_dimensions(geometry if like is None else like)
    return float((shapely.get_num_coordinates, shapely.length, shapely.area)[dimensions](geometry))


def _along(lines: shapely.Geometry, spacing_m: float) -> Spread:
    xy, part = shapely.get_coordinates(
        shapely.get_parts(shapely.segmentize(lines, spacing_m)), return_index=True
    )
    length = np.hypot(*np.diff(xy, axis=0).T)
    real = (np.diff(part) == 0) & (length > 0)
    return Spread(((xy[1:] + xy[:-1]) / 2)[real], length[real] / length[real].sum())


def spread_each(geometries: NDArray, spacing_m: Array) -> tuple[Spread, NDArray[np.intp]]:
    """The points of many, with the index of the geometry that each belongs to."""
    has_area = shapely.area(geometries) > 0
    areas, others = np.flatnonzero(has_area), np.flatnonzero(~has_area)
    parts, owners = [Spread(np.zeros((0, 2)), np.zeros(0))], [others[:0]]
    for start in range(0, len(areas), _POLYGONS_AT_ONCE):
        chosen = areas[start : start + _POLYGONS_AT_ONCE]
        points, owner = _over(geometries[chosen], spacing_m[chosen])
        parts.append(points)
        owners.append(chosen[owner])
    for index in others:
        parts.append(spread(geometries[index], spacing_m[index]))
        owners.append(np.full(len(parts[-1].weight), index))
    return Spread.joined(parts), np.concatenate(owners)


def _in_tiles(polygon: shapely.Geometry) -> shapely.Geometry:
    """Over the whole box of a long, slanting strip, the points would lie further apart than it is wide."""
    west, south, east, north = polygon.bounds
    x, y = np.linspace(west, east, _TILES + 1), np.linspace(south, north, _TILES + 1)[:, None]
    tiles = shapely.box(x[:-1], y[:-1], x[1:], y[1:]).ravel()
    pieces = shapely.get_parts(shapely.intersection(polygon, tiles[shapely.intersects(polygon, tiles)]))
    return shapely.multipolygons(pieces[shapely.area(pieces) > 0])


def _over(polygons: NDArray, spacing_m: Array) -> tuple[Spread, NDArray[np.intp]]:
    """The middles of an even grid over each part's box, where they lie within it."""
    whole, box = shapely.area(polygons), shapely.area(shapely.envelope(polygons))
    # A sliver needs points closer together than it is wide.
    wanted, polygons = np.minimum(spacing_m, whole / shapely.length(polygons)), polygons.copy()
    for index in np.flatnonzero((box > _MOST_POINTS * wanted**2) & (box > _SPARSE * whole)):
        polygons[index] = _in_tiles(polygons[index])
    parts, owner = shapely.get_parts(polygons, return_index=True)
    area = shapely.area(parts)
    parts, owner, area = parts[area > 0], owner[area > 0], area[area > 0]
    corner, far = np.split(shapely.bounds(parts), 2, axis=1)
    boxes = np.bincount(owner, (far - corner).prod(axis=1), len(polygons))
    spacing = np.maximum(wanted, np.sqrt(boxes / _MOST_POINTS))[owner]
    counts = np.maximum(np.ceil((far - corner) / spacing[:, None]), 1).astype(np.intp)
    sizes = counts.prod(axis=1)
    part = np.repeat(np.arange(len(parts)), sizes)
    row, column = np.divmod(np.arange(len(part)) - (np.cumsum(sizes) - sizes)[part], counts[part, 0])
    xy = corner[part] + (np.stack([column, row], 1) + 0.5) * (far - corner)[part] / counts[part]
    shapely.prepare(parts)  # they are copies, so no other thread sees them
    inside = shapely.contains_xy(parts[part], *xy.T)
    found = np.bincount(part[inside], minlength=len(parts))
    thin = (found < 0.5 * area / spacing**2) | (found == 0)  # too thin for the grid
    inside &= ~thin[part]
    share, part = area / whole[owner], part[inside]
    pieces, owners = [Spread(xy[inside], share[part] / found[part])], [owner[part]]
    for index in np.flatnonzero(thin):
        edge = _along(parts[index].exterior, spacing[index])
        pieces.append(Spread(edge.xy, edge.weight * share[index]))
        owners.append(np.full(len(edge.weight), owner[index]))
    return Spread.joined(pieces), np.concatenate(owners)
