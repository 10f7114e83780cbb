"""What a user could draw and answer for each starter."""

import shapely

from risicontour.engine.base.text import speaking
from risicontour.engine.study.starters.starter import BOUNDARY, started
from risicontour.tests.support.studies import X, Y

# By the starter's label. A field that two pieces ask has the same answer.
ANSWERS = {
    "LPG station": {"throughput_m3": 900},
    "Propane tank": {"volume_m3": 5, "deliveries": 4},
    "Store of packaged goods (PGS 15)": {"fire_fighting": "sprinkler", "height_m": 6, "nitrogen_percent": 8, "adr3_percent": 10},
    "Ammonia refrigeration plant": {"charge_kg": 5000, "temperature_c": -10, "layout": "2"},
    "Railway": {"basisnet": "yes"},
    "Road": {"kind": "motorway", "basisnet": "no", "road_gf3": 1000},
    "Natural gas pipeline": {"diameter_mm": 300, "pressure_barg": 40},
    "LNG station": {"throughput_kg": 1e6, "volume_m3": 60, "temperature_c": -150},
    "CNG station": {"cylinders": 20, "throughput_kg": 1e5},
    "Hydrogen station with a tube trailer": {"volume_m3": 20, "pressure_barg": 200, "throughput_kg": 1e5, "flow_kg_min": 3, "tanker_mass_kg": 350, "tanker_connection_mm": 12, "hose_mm": 10},
    "Tank of a liquid": {"substance": "n-hexane", "volume_m3": 500},
    "Pressure vessel": {"substance": "n-butane", "volume_m3": 40, "kind": "storage"},
    "Gas cylinders in the open": {"substance": "propane", "count": 100, "mass_kg": 33},
    "Fertiliser store": {"height_m": 6},
    "Cyanide bath": {"height_m": 5, "volume_l": 2000, "salt": "KCN", "concentration_g_l": 30},
    "Container terminal": {"tiers": 3, "category": "GF3", "containers_per_year": 500, "method": "via_stack", "stay_days": 4},
    "Rail yard": {"category": "A", "tank_wagons": 2000, "stay_h": 4},
    "Gas well": {"tubing_mm": 125, "depth_m": 3000, "temperature_c": 90, "fbhp_barg": 150, "production_kg_s": 8, "backflow_kg_s": 20, "cithp_barg": 170, "tbop_kg_s": 45},
    "Another source with a fixed distance": {"case": "biogas_tank"},
    "Plan area": {"dwellings": 100},
}  # fmt: skip


def _drawn(piece, index, east):
    x, y = X + east + 15 * index, Y
    if piece is BOUNDARY:
        return shapely.box(X + east - 60, Y - 60, X + east + 160, Y + 60)
    return {
        "point": shapely.Point(x, y),
        "line": shapely.LineString([(x, y), (x + 100, y)]),
        "polygon": shapely.box(x - 20, y - 15, x + 20, y + 15),
    }[piece.layer.geometry[0]]


def changes_of(starter, name="Ours", least=False, east=0, taken=(), variant="", **more):
    given = ANSWERS[starter.label.en] | more
    answers = {
        index: {field.name: given[field.name] for field in piece.questions if field.name in given}
        | ({"geometry": _drawn(piece, index, east)} if piece.noun else {})
        for index, piece in enumerate(starter.pieces)
        if not (least and piece.optional)
    }
    with speaking("en"):
        return started(starter, name, answers, variant, taken)


def layers_of(changes):
    layers = {}
    for change in changes:
        place = {} if change.geometry is None else {"wkt": change.geometry.wkt}
        layers.setdefault(change.layer.name, []).append({**change.values, **place})
    return layers
