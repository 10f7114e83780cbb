"""CBS areas that count the same residents: other years, and a wijk with its own buurten."""

from collections import defaultdict
from collections.abc import Sequence

import shapely
from numpy.typing import NDArray

from ...inputs.reading.versions import Versions

Counts = Sequence[float | None]
_COVERED = 0.9  # borders are redrawn and generalised


def other_years(
    versions: Versions, shapes: NDArray, residents: Counts, estimates: Counts
) -> tuple[set[int], set[int]]:
    """The rows that another year replaces, and those of them that give way to an earlier one.

    `estimates` are from dwellings. One yields to an earlier count of more residents.
    """
    placed = [index for index, shape in enumerate(shapes) if shape is not None]
    if len(set(map(versions.of, placed))) < 2:
        return versions.outdated(), set()
    tree = shapely.STRtree(shapes)

    def near(index: int) -> list[int]:
        return tree.query(shapes[index]).tolist()

    def is_covered(index: int, others: list[int]) -> bool:
        shape = shapes[index]
        return (
            bool(others)
            and shapely.union_all(shapes[others]).intersection(shape).area > _COVERED * shape.area
        )

    lacking = set()
    for index in (index for index in placed if residents[index] is None):
        earlier = [i for i in near(index) if versions.is_newer(index, i) and residents[i] is not None]
        inside = [i for i in earlier if shapes[i].intersection(shapes[index]).area > shapes[i].area / 2]
        last = [i for i in inside if not any(versions.is_newer(other, i) for other in inside)]
        if is_covered(index, last) and sum(residents[i] or 0 for i in last) >= (estimates[index] or 0):
            lacking.add(index)

    def is_usable(index: int) -> bool:
        return index not in lacking and (residents[index] is not None or estimates[index] is not None)

    old = versions.outdated(is_usable) | lacking
    # Neighbourhoods are redrawn and renumbered over the years.
    newer = {
        index: [i for i in near(index) if i not in old and is_usable(i) and versions.is_newer(i, index)]
        for index in placed
    }
    return old | {index for index in placed if is_covered(index, newer[index])}, lacking


def without_parts(
    counted: list[int], shapes: NDArray, residents: Counts, codes: Sequence[str]
) -> tuple[dict[int, tuple[float, shapely.Geometry]], set[int]]:
    """The residents and the land that each area has besides its parts, and the areas that overlap otherwise."""
    own, within = shapes[counted], defaultdict(list)
    pairs = shapely.STRtree(own).query(shapely.point_on_surface(own), predicate="within")
    overlapping = set()
    for a, b in pairs.T[pairs[0] != pairs[1]].tolist():
        part, whole = counted[a], counted[b]
        small, large = shapes[part], shapes[whole]
        is_same_size = _COVERED * large.area < small.area < large.area / _COVERED
        # The finer level has the longer code, which tells a wijk from its only buurt.
        finer = len(codes[part]) - len(codes[whole]) if is_same_size else large.area - small.area
        if finer > 0 and small.intersection(large).area > _COVERED * small.area:
            within[whole].append(part)
        elif finer >= 0:
            overlapping |= {part, whole}
    rests = {}
    for whole, parts in within.items():
        direct = set(parts).difference(*(within.get(part, ()) for part in parts))
        rest = (residents[whole] or 0) - sum(residents[part] or 0 for part in direct)
        land = shapes[whole].difference(shapely.union_all(shapes[parts]))
        rests[whole] = (
            max(rest, 0),
            land if land.area > (1 - _COVERED) * shapes[whole].area else shapes[whole],
        )
    return rests, overlapping
