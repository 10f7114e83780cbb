"""What the window offers to put in a study with a few clicks and questions."""

from ...base.text import Text
from ...planning.population.plan_areas import PLAN_AREAS
from . import routes, stations, works
from .starter import Piece, Starter

SOURCES = (
    stations.LPG_STATION,
    stations.PROPANE_TANK,
    works.WAREHOUSE,
    works.AMMONIA_PLANT,
    routes.RAILWAY,
    routes.ROAD,
    routes.PIPELINE,
    stations.LNG_STATION,
    stations.CNG_STATION,
    stations.HYDROGEN_STATION,
    works.LIQUID_TANK,
    works.PRESSURE_VESSEL,
    works.GAS_CYLINDERS,
    works.FERTILISER_STORE,
    works.CYANIDE_BATH,
    works.CONTAINER_TERMINAL,
    routes.RAIL_YARD,
    works.GAS_WELL,
    works.FIXED_DISTANCE,
)
PLAN = Starter(
    Text("Plan area", "Planvlak"),
    (
        Piece(
            PLAN_AREAS,
            Text("plan area", "planvlak"),
            "function! dwellings floor_area_m2 persons_per_ha replaces",
            {"function": "dwellings"},
            one_of=("dwellings", "floor_area_m2", "persons_per_ha"),
            help={"dwellings": Text("Of this plan area.", "In dit planvlak.")},
        ),
    ),
    Text(
        "Also give the size, in one way: dwellings, floor area or persons.",
        "Geef ook de omvang, op één manier: woningen, vloeroppervlakte of personen.",
    ),
)
