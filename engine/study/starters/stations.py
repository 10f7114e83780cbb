"""Starters for filling stations and propane."""

import math

from ...activities.fuel_stations import cng, hydrogen_layers, lng_layers, lpg_layers
from ...activities.propane_storage.layers import PROPANE_STANDS, PROPANE_TANKS
from ...base.text import Text
from .starter import BOUNDARY, Piece, Rows, Starter, metres_between

_FILL_POINT, _TANK = Text("fill point", "vulpunt"), Text("tank", "tank")
_DISPENSER = Text("dispenser", "afleverzuil")
_NO_PIPES = Text(
    "Pipes, pumps and compressors are not included, so the calculated risk is too low until you add them with 'Add a layer'.",
    "Leidingen, pompen en compressoren zijn niet opgenomen, dus het berekende risico is te laag tot u ze toevoegt met 'Laag toevoegen'.",
)


def _with_pipes(rows: Rows, name: str) -> Rows:
    """No pipe is shorter than the way that it has to go."""
    (tank,) = rows[lpg_layers.TANKS.name]
    for field, layer in (("fill_pipe_m", lpg_layers.FILL_POINTS), ("delivery_pipe_m", lpg_layers.DISPENSERS)):
        for end in rows.get(layer.name, ()):
            if (metres := math.ceil(metres_between(tank, end))) > getattr(lpg_layers.Tank, field):
                tank[field] = metres
    return rows


def _with_its_tank(rows: Rows, name: str) -> Rows:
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
    _NO_PIPES,
)
CNG_STATION = Starter(
    Text("CNG station", "CNG-tankstation"),
    (
        Piece(cng.BUFFERS, Text("buffer", "buffer"), "cylinders bundles volume_l pressure_barg"),
        Piece(cng.DISPENSERS, _DISPENSER, "throughput_kg", optional=True),
        BOUNDARY,
    ),
    _NO_PIPES,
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
    _NO_PIPES,
)
