"""Large studies, made from the examples with a fixed seed."""

import csv
import shutil
from collections import defaultdict
from pathlib import Path

import numpy as np
import shapely
from shapely import affinity

from risicontour.engine.study.examples import EXAMPLES

X, Y = 162_000, 392_000
# Of every hundred sites.
MIX = {
    "propane_tank": 40,
    "deurne_lpg": 18,
    "gas_station": 8,
    "ammonia_refrigeration": 8,
    "gas_cylinders": 7,
    "pgs15_warehouse": 6,
    "cng_station": 4,
    "tank_farm": 3,
    "hydrogen_station": 2,
    "gas_well": 1,
    "lng_station": 1,
    "fertiliser_store": 1,
    "cyanide_plating": 1,
}
# An example with one parent need not name it.
_PARENTS = {
    "propane_stands": ("tank", "propane_tanks"),
    "propane_pipes": ("tank", "propane_tanks"),
    "ammonia_equipment": ("plant", "ammonia_plants"),
    "ammonia_pipes": ("plant", "ammonia_plants"),
    "cyanide_baths": ("room", "plating_rooms"),
}
_SIZES = ("volume_m3", "volume_l", "mass_kg", "tanker_mass_kg", "pressure_barg", "height_m")
_SHARED_TABLES = ("settings", "population", "plan_areas", "own_probits", "substances", "wind_rose")


def read(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def write(path: Path, rows: list[dict]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)


def write_houses(folder: Path, xy: np.ndarray) -> None:
    with (folder / "population.csv").open("w", encoding="utf-8") as file:
        file.write("id,day,night,vulnerability,wkt\n")
        for index, (x, y) in enumerate(xy.round(2).tolist()):
            east, north = round(x + 8, 2), round(y + 10, 2)
            ring = f"{x} {y}, {east} {y}, {east} {north}, {x} {north}, {x} {y}"
            file.write(f'house {index},1.2,2.4,vulnerable,"POLYGON (({ring}))"\n')


def _place(row: dict[str, str]) -> shapely.Geometry | None:
    if row.get("wkt"):
        return shapely.from_wkt(row["wkt"])
    return shapely.Point(float(row["x"]), float(row["y"])) if row.get("x") else None


def province(folder: Path, share: float = 1.0, varied: bool = False) -> Path:
    """That share of 5,000 sites and a million houses over 60 × 60 km. Two thirds of the houses stand in towns.

    Each site is an example, moved, turned and given its own throughput. With `varied` it has its own sizes too,
    and so its own releases.
    """
    sites, buildings, side_m = round(5000 * share), round(1e6 * share), 60_000 * share**0.5
    folder.mkdir(parents=True)
    random, layers = np.random.default_rng(1), defaultdict(list)
    examples = {name: {path.stem: read(path) for path in (EXAMPLES / name).glob("*.csv")} for name in MIX}
    # Every kind comes up at its share, also among a few sites.
    turns = sorted(((turn + 0.5) / share, name) for name, share in MIX.items() for turn in range(share))
    for number in range(sites):
        tables = {
            layer: rows
            for layer, rows in examples[turns[number % 100][1]].items()
            if layer not in _SHARED_TABLES
        }
        rows = [(layer, row) for layer, own in tables.items() for row in own]
        ids = {row["id"] for _, row in rows if row.get("id")}
        centre = shapely.GeometryCollection([place for _, row in rows if (place := _place(row))]).centroid
        (east, north), angle = random.uniform(-0.5, 0.5, 2) * side_m, random.uniform(0, 360)
        size = np.random.default_rng(number).uniform(0.8, 1)
        for layer, row in rows:
            own = {
                key: f"{value} {number}" if value in ids and key != "kind" else value
                for key, value in row.items()
            }
            own |= {"site": f"site {number}"} if "site" in row else {}
            if layer in _PARENTS:
                field, parents = _PARENTS[layer]
                own[field] = own.get(field) or f"{tables[parents][0]['id']} {number}"
            if varied:
                own |= {key: round(float(row[key]) * size, 3) for key in _SIZES if row.get(key)}
            if "throughput_m3" in row:
                own["throughput_m3"] = round(float(row["throughput_m3"]) * random.uniform(0.3, 1))
            if place := _place(row):
                moved = affinity.translate(
                    affinity.rotate(place, angle, centre), X + east - centre.x, Y + north - centre.y
                )
                own = {key: value for key, value in own.items() if key not in "xy"} | {"wkt": moved.wkt}
            layers[layer].append(own)
    for layer, rows in layers.items():
        write(folder / f"{layer}.csv", rows)
    towns = random.uniform(-0.45, 0.45, (max(buildings // 10_000, 1), 2)) * side_m
    in_towns = towns[random.integers(len(towns), size=2 * buildings // 3)] + random.normal(
        0, 700, (2 * buildings // 3, 2)
    )
    elsewhere = random.uniform(-0.5, 0.5, (buildings - len(in_towns), 2)) * side_m
    write_houses(folder, np.concatenate([in_towns, elsewhere]) + np.array([X, Y]))
    return folder


def rail_yard(folder: Path, buildings: int) -> Path:
    """The example's six categories on five bundles of 1 km, with houses over 4 × 4 km."""
    shutil.copytree(EXAMPLES / "rail_yard", folder)
    lines = [shapely.LineString([(X - 500, Y + 30 * i), (X + 500, Y + 30 * i)]) for i in range(5)]
    write(
        folder / "rail_bundles.csv",
        [{"id": i, "site": "Emplacement", "width_m": 27, "wkt": line.wkt} for i, line in enumerate(lines)],
    )
    site = shapely.box(X - 560, Y - 45, X + 560, Y + 165)
    write(folder / "sites.csv", [{"site": "Emplacement", "wkt": site.wkt}])
    xy = np.random.default_rng(1).uniform(-2000, 2000, (2 * buildings, 2)) + np.array([X, Y])
    write_houses(folder, xy[~shapely.contains_xy(site.buffer(15), *xy.T)][:buildings])
    return folder


def station(folder: Path, buildings: int) -> Path:
    """The Deurne example, with houses over 4 × 4 km."""
    shutil.copytree(EXAMPLES / "deurne_lpg", folder)
    site = shapely.from_wkt(read(folder / "sites.csv")[0]["wkt"])
    xy = np.random.default_rng(1).uniform(-2000, 2000, (2 * buildings, 2)) + site.centroid.coords[0]
    write_houses(folder, xy[~shapely.contains_xy(site.buffer(15), *xy.T)][:buildings])
    return folder


def route(folder: Path, length_m: float) -> Path:
    """The example's first route, winding eastwards, with a house for every 2 m of it."""
    folder.mkdir(parents=True)
    east = np.linspace(0, length_m, round(length_m / 100) + 1)
    line = shapely.LineString(np.stack([X + east, Y + 100 * np.sin(east / 700)], 1))
    write(
        folder / "transport_routes.csv",
        [read(EXAMPLES / "transport_route" / "transport_routes.csv")[0] | {"wkt": line.wkt}],
    )
    random, count = np.random.default_rng(1), round(length_m / 2)
    north = random.uniform(130, 800, count) * random.choice([-1, 1], count)
    write_houses(folder, np.stack([X + random.uniform(0, length_m, count), Y + north], 1))
    return folder
