"""One `risicontour run` of the railways of the Basisnet of 2015, with half a million buildings along their 863 km.

python benchmarks/rail_network.py TABLE [SHARE]   TABLE lists the sections; SHARE takes that share of their length

TABLE is a CSV file with the columns of tests/validation/data/basisnet_2015_rail.csv, `flags` in the place of `track`,
and each section's `route` and `wkt`.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
import shapely

from risicontour.benchmarks import made_up
from risicontour.benchmarks.province import measure

_BUILDINGS, _TOWN_EVERY_M, _TOWN_M, _CLEAR_M = 500_000, 8000, 700, 30


def network(folder: Path, table: Path, share: float) -> Path:
    """Two thirds of the houses stand in towns along the track, and the others within 2 km of it."""
    rows = made_up.read(table)
    lines = shapely.from_wkt([row["wkt"] for row in rows])
    count = int(np.searchsorted(shapely.length(lines).cumsum(), share * shapely.length(lines).sum())) + 1
    track = shapely.MultiLineString([*shapely.get_parts(lines[:count])])
    folder.mkdir()
    made_up.write(folder / "transport_routes.csv", [_section(row) for row in rows[:count]])
    random, houses = np.random.default_rng(1), round(_BUILDINGS * track.length / shapely.length(lines).sum())
    towns = np.arange(_TOWN_EVERY_M / 2, max(track.length, _TOWN_EVERY_M), _TOWN_EVERY_M)
    in_town = random.random(2 * houses) < 2 / 3
    along = np.where(in_town, random.choice(towns, 2 * houses), random.uniform(0, track.length, 2 * houses))
    xy = shapely.get_coordinates(shapely.line_interpolate_point(track, along))
    xy += np.where(
        in_town[:, None], random.normal(0, _TOWN_M, xy.shape), random.uniform(-2000, 2000, xy.shape)
    )
    made_up.write_houses(folder, xy[~shapely.contains_xy(track.buffer(_CLEAR_M), *xy.T)][:houses])
    print(f"{count} sections, {track.length / 1000:.0f} km, {houses} buildings")
    return folder


def _section(row: dict[str, str]) -> dict[str, object]:
    return {
        "route": row["route"],
        "kind": "rail_slow" if "L" in row["flags"] else "rail_fast",
        "switches": "yes" if "W" in row["flags"] else "no",
        "basisnet": "yes",
        "pr_ceiling_m": row["pr_1e6_m"],
        **{f"rail_{name}": row[name] for name in ("a", "b2", "b3", "c3", "d3", "d4")},
        **{name: row[name] for name in ("a_bleve_ratio", "b2_bleve_ratio", "wkt")},
    }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        share = float(sys.argv[2]) if sys.argv[2:] else 1.0
        measure(network(Path(temporary, "study"), Path(sys.argv[1]), share), Path(temporary, "out"))
