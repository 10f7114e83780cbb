"""The look of each kind of object in a study. A tank looks the same in every activity."""

from dataclasses import dataclass

from ..engine.base.text import Text


@dataclass(frozen=True)
class Look:
    name: Text
    colour: str
    shape: str = "circle"  # of a point, as QGIS names it
    size_mm: float = 3.0
    line: str = "solid"  # of a line, or of a polygon's edge; "road" and "rail" are drawn as on a map
    width_mm: float = 0.6
    filled: bool = True
    labelled: bool = True


FILL_POINT = Look(Text("fill point", "vulpunt"), "#e7298a", "triangle", 4.0)
TANK = Look(Text("tank", "tank"), "#1f78b4", "circle", 3.6)
VESSEL = Look(Text("vessel", "vat"), "#00acc1", "hexagon", 3.6)
DISPENSER = Look(Text("dispenser", "afleverzuil"), "#33a02c", "square", 2.6)
PUMP = Look(Text("pump", "pomp"), "#ff7f00", "diamond", 3.2)
COMPRESSOR = Look(Text("compressor", "compressor"), "#6a3d9a", "pentagon", 3.2)
EXCHANGER = Look(Text("heat exchanger", "warmtewisselaar"), "#9467bd", "cross_fill", 3.2)
ROOM = Look(Text("room", "ruimte"), "#ffd92f", "square", 5.0)
STORE = Look(Text("store", "opslag"), "#b15928", "square", 4.0)
STAND = Look(Text("stand", "opstelplaats"), "#9ecae1", "pentagon", 3.6)
BUILDING = Look(Text("building", "gebouw"), "#6b7078", "square", 2.6, labelled=False)
FIRE = Look(Text("ignition source", "ontstekingsbron"), "#ff5722", "star", 4.0, "dot")
FITTING = Look(Text("fitting", "appendage"), "#455a64", "diamond", 2.0, labelled=False)
PIPE = Look(Text("pipe", "leiding"), "#00838f", width_mm=0.5, labelled=False)
ROAD = Look(Text("road", "weg"), "#fdbf6f", line="road", width_mm=1.4)
RAILWAY = Look(Text("railway", "spoor"), "#222222", line="rail", width_mm=1.2)
OTHER = Look(Text("source", "bron"), "#1c2128", size_mm=2.4, filled=False)

_LAYERS: dict[Look, str] = {
    FILL_POINT: "lpg_fill_points lng_fill_points hydrogen_fill_points transfer_points warehouse_handling container_transfers",
    TANK: "lpg_tanks lng_tanks propane_tanks atmospheric_tanks pgs19_tanks",
    VESSEL: "cng_buffers hydrogen_vessels pressure_vessels gas_separators gas_cylinders ammonia_equipment",
    DISPENSER: "lpg_dispensers lng_dispensers cng_dispensers hydrogen_dispensers",
    PUMP: "lng_pumps pumps_and_compressors gas_machines",
    COMPRESSOR: "cng_compressors hydrogen_compressors",
    EXCHANGER: "lng_heat_exchangers gas_coolers pgs19_vaporisers",
    ROOM: "ammonia_rooms plating_rooms",
    STORE: "warehouses fertiliser_stores container_stacks pgs19_liquid_stores",
    STAND: "propane_stands pgs19_stands",
    BUILDING: "warehouse_buildings pgs19_facades station_objects",
    FIRE: "ignition_sources pgs19_open_fires",
    FITTING: "gas_flanges rail_switches pgs19_drains",
    PIPE: "lpg_pipes lng_pipes cng_pipes hydrogen_pipes propane_pipes process_pipes ammonia_pipes gas_pipes",
    RAILWAY: "rail_bundles",
    OTHER: "scenarios transport_routes",
    Look(Text("pipeline", "buisleiding"), "#c9a400", line="dash dot", width_mm=1.1): "gas_pipelines",
    Look(Text("well", "put"), "#222222", "star", 4.6): "gas_wells",
    Look(Text("quay", "kade"), "#1f4e79", width_mm=1.4): "container_quays",
    Look(Text("bund", "tankput"), "#8d6e63", line="dash", filled=False, labelled=False): "bunds",
    Look(Text("fire wall", "brandmuur"), "#5d4037", width_mm=1.2, labelled=False): "pgs19_fire_walls",
    Look(Text("open land", "open land"), "#9ecae1", width_mm=0.2, labelled=False): "pgs19_open_land",
    Look(Text("site", "locatie"), "#222222", line="dash dot", width_mm=0.4, filled=False): "sites",
    Look(Text("source", "bron"), "#6a3d9a", "diamond", 3.6, filled=False): "fixed_distances",
    Look(Text("source", "bron"), "#455a64", "hexagon", filled=False, labelled=False): "listed_sources",
    Look(Text("zone", "zone"), "#777777", line="dot", filled=False, labelled=False): "imported_contours",
}
LOOKS = {name: look for look, names in _LAYERS.items() for name in names.split()}
# Where a layer's field `kind` makes it another object.
LOOKS_BY_KIND: dict[str, dict[str, Look]] = {
    "transport_routes": {
        **dict.fromkeys(("motorway", "rural_road", "urban_road"), ROAD),
        **dict.fromkeys(("rail_fast", "rail_slow"), RAILWAY),
    },
    "ammonia_equipment": {
        "pump": PUMP,
        "compressor": COMPRESSOR,
        **dict.fromkeys(("evaporator", "condenser", "shell_condenser"), EXCHANGER),
    },
    "pumps_and_compressors": {"compressor": COMPRESSOR},
    "gas_machines": dict.fromkeys(
        ("displacement_compressor", "centrifugal_compressor", "high_pressure_compressor"), COMPRESSOR
    ),
    "station_objects": {
        "gas_dispenser": DISPENSER,
        "petrol_dispenser": Look(Text("petrol dispenser", "benzinezuil"), "#b2df8a", "diamond", 2.8),
        "petrol_tanker_stand": STAND,
    },
    "pgs19_stands": {"fill_point": FILL_POINT},
}
