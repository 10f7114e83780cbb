"""Starters for filling stations and propane."""

import math
from collections.abc import Mapping
from functools import partial

import shapely

from ...activities.fuel_stations import cng, hydrogen_layers, lng_layers, lpg_layers
from ...activities.propane_storage.layers import PROPANE_STANDS, PROPANE_TANKS
from ...base.fields import Layer
from ...base.text import Text
from .starter import BOUNDARY, FreeId, Piece, Row, Rows, Starter

_FILL_POINT, _TANK = Text("fill point", "vulpunt"), Text("tank", "tank")
_DISPENSER = Text("dispenser", "afleverzuil")
_TYPICAL = Text(
    "Straight pipes of a usual size and one pump or compressor are added, which are in use all year. Change them where you know the real ones.",
    "Toegevoegd zijn rechte leidingen van een gangbare maat en één pomp of compressor, die het hele jaar in gebruik zijn. Wijzig ze waar u de echte kent.",
)


def _connected(
    store: Layer, pipes: Layer, machine: Layer, mm: Mapping[str, float], rows: Rows, free_id: FreeId
) -> Rows:
    """`mm` is the size of the pipe to each other layer's feature, and of the machine. These sizes are ours."""
    (vessel,) = rows[store.name]

    def part(layer: Layer, name: str, geometry: shapely.Geometry) -> Row:
        fed = {"site": vessel["site"], "fed_by": vessel["id"], "diameter_mm": mm[name]}
        return {"id": free_id(str(layer.one)), "geometry": geometry, **fed}

    ends = [(name, row["geometry"]) for name in mm for row in rows.get(name, ())]
    lines = [(name, shapely.LineString([vessel["geometry"], end])) for name, end in ends]
    return rows | {
        pipes.name: [part(pipes, name, line) for name, line in lines if line.length],
        machine.name: [part(machine, machine.name, vessel["geometry"])],
    }


def _with_pipes(rows: Rows, free_id: FreeId) -> Rows:
    """No pipe is shorter than the way that it has to go."""
    (tank,) = rows[lpg_layers.TANKS.name]
    for field, layer in (("fill_pipe_m", lpg_layers.FILL_POINTS), ("delivery_pipe_m", lpg_layers.DISPENSERS)):
        for end in rows.get(layer.name, ()):
            if (metres := math.ceil(tank["geometry"].distance(end["geometry"]))) > getattr(
                lpg_layers.Tank, field
            ):
                tank[field] = metres
    return rows


def _with_its_tank(rows: Rows, free_id: FreeId) -> Rows:
    for stand in rows.get(PROPANE_STANDS.name, ()):
        stand["tank"] = rows[PROPANE_TANKS.name][0]["id"]
    return rows


LPG_STATION = Starter(
    Text("LPG station", "LPG-tankstation"),
    (
        Piece(lpg_layers.FILL_POINTS, _FILL_POINT, "throughput_m3 tanker_coated"),
        Piece(lpg_layers.TANKS, _TANK, "volume_m3 placement"),
        Piece(lpg_layers.DISPENSERS, _DISPENSER, optional=True),
        BOUNDARY,
    ),
    complete=_with_pipes,
)
PROPANE_TANK = Starter(
    Text("Propane tank", "Propaantank"),
    (
        Piece(PROPANE_TANKS, _TANK, "volume_m3 deliveries placement"),
        Piece(
            PROPANE_STANDS,
            Text("tanker's stand", "opstelplaats van de tankauto"),
            "fill_point",
            optional=True,
        ),
        BOUNDARY,
    ),
    Text(
        "The tank is also checked against the distances of PGS 19.",
        "De tank wordt ook aan de afstanden van PGS 19 getoetst.",
    ),
    _with_its_tank,
)
LNG_STATION = Starter(
    Text("LNG station", "LNG-tankstation"),
    (
        Piece(lng_layers.FILL_POINTS, _FILL_POINT, "throughput_kg double_walled blocking"),
        Piece(lng_layers.TANKS, _TANK, "volume_m3 temperature_c"),
        Piece(lng_layers.DISPENSERS, _DISPENSER, "throughput_kg", optional=True),
        BOUNDARY,
    ),
    _TYPICAL,
    partial(
        _connected,
        lng_layers.TANKS,
        lng_layers.PIPES,
        lng_layers.PUMPS,
        {"lng_fill_points": 50, "lng_dispensers": 25, "lng_pumps": 50},
    ),
    is_typical=True,
)
CNG_STATION = Starter(
    Text("CNG station", "CNG-tankstation"),
    (
        Piece(cng.BUFFERS, Text("buffer", "buffer"), "cylinders bundles volume_l pressure_barg"),
        Piece(cng.DISPENSERS, _DISPENSER, "throughput_kg", optional=True),
        BOUNDARY,
    ),
    _TYPICAL,
    partial(
        _connected, cng.BUFFERS, cng.PIPES, cng.COMPRESSORS, {"cng_dispensers": 12, "cng_compressors": 12}
    ),
    is_typical=True,
)
HYDROGEN_STATION = Starter(
    Text("Hydrogen station with a tube trailer", "Waterstoftankstation met tubetrailer"),
    (
        Piece(hydrogen_layers.VESSELS, Text("storage", "opslag"), "volume_m3 pressure_barg!"),
        Piece(
            hydrogen_layers.FILL_POINTS,
            Text("tube trailer", "tubetrailer"),
            "throughput_kg flow_kg_min presence_hours tanker_mass_kg pressure_barg! tanker_connection_mm hose_mm",
            {"kind": "trailer"},
        ),
        Piece(hydrogen_layers.DISPENSERS, _DISPENSER, "throughput_kg", optional=True),
        BOUNDARY,
    ),
    _TYPICAL,
    partial(
        _connected,
        hydrogen_layers.VESSELS,
        hydrogen_layers.PIPES,
        hydrogen_layers.COMPRESSORS,
        {"hydrogen_fill_points": 10, "hydrogen_dispensers": 8, "hydrogen_compressors": 12},
    ),
    is_typical=True,
)
