"""Starters for railways, roads, pipelines and rail yards."""

from ...activities.gas_pipeline import PIPELINES
from ...activities.transport.route_layers import ROUTES
from ...activities.transport.yard_layers import BUNDLES, SWITCHES, TRAFFIC
from ...base.text import Text
from .starter import BOUNDARY, Piece, Starter

_LAW = "basisnet! width_m pr_ceiling_m fire_regulation"
_HELP = {
    "basisnet": Text(
        "Whether the Omgevingsregeling lists it. If so, the law fixes its zones. Otherwise give the traffic.",
        "Of de Omgevingsregeling dit traject noemt. Zo ja, dan legt de wet de zones vast. Vul anders het vervoer in.",
    ),
    "pr_ceiling_m": Text(
        "From the middle, as the Omgevingsregeling gives it. It is often 0. Without it, a plan nearby gets no verdict.",
        "Vanaf het midden, zoals de Omgevingsregeling het geeft. Vaak is het 0. Zonder dit krijgt een plan dichtbij geen oordeel.",
    ),
}

RAILWAY = Starter(
    Text("Railway", "Spoorweg"),
    (
        Piece(
            ROUTES,
            Text("middle of the railway", "midden van het spoor"),
            f"kind {_LAW} switches rail_a rail_b2 rail_b3 rail_c3 rail_d3 rail_d4",
            {"kind": "rail_fast"},
            help=_HELP,
            only={"kind": ("rail_fast", "rail_slow")},
        ),
    ),
)
ROAD = Starter(
    Text("Road", "Weg"),
    (
        Piece(
            ROUTES,
            Text("middle of the road", "midden van de weg"),
            f"kind {_LAW} road_gf3 road_gt3 road_lf1 road_lf2 road_lt1 road_lt2",
            help=_HELP,
            only={"kind": ("motorway", "rural_road", "urban_road")},
        ),
    ),
)
PIPELINE = Starter(
    Text("Natural gas pipeline", "Aardgasleiding"),
    (Piece(PIPELINES, Text("pipeline", "leiding"), "diameter_mm pressure_barg ruptures_per_km"),),
)
RAIL_YARD = Starter(
    Text("Rail yard", "Spoorwegemplacement"),
    (
        Piece(BUNDLES, Text("bundle of tracks", "spoorbundel"), "width_m"),
        Piece(SWITCHES, Text("entry switch", "ingangswissel"), "protection", {"kind": "entry"}),
        Piece(TRAFFIC, asks="category! tank_wagons! stay_h loco_changes assemblies"),
        BOUNDARY,
    ),
    Text(
        "This is one category of goods. Add the others in 'rail_traffic'.",
        "Dit is één stofcategorie. Voeg de andere toe in 'rail_traffic'.",
    ),
)
