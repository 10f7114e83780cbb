"""A store of solid mineral fertiliser of group 2: Module II chapter 2. It cannot detonate (2.2.1)."""

import math
from dataclasses import dataclass

import shapely

from ..base.fields import Layer, SiteRecord, number
from ..base.problems import Findings
from ..base.text import Text
from ..inputs.scenario import Scenario
from .activity import Activity, Features, prefix, require_single_points
from .equipment.building import WIDEST_M, building_area_field, building_height_field, wake_fields
from .equipment.failures import Contents

# Tables 2.1 and 2.2: a year for each store, and kg/s of NO₂.
DEFLAGRATIONS_A_YEAR, FIRES_A_YEAR = 1e-4, 1.8e-5
DETECTED_EARLY_KG_S, DETECTED_LATE_KG_S, FIRE_KG_S = 0.013, 0.14, 0.05
DURATION_S = 1800.0
NO2_IN_THE_GASES = 0.1  # 2.3


@dataclass(frozen=True, kw_only=True)
class FertiliserStore(SiteRecord):
    height_m: float = building_height_field()
    building_area_m2: float | None = building_area_field()
    p_fast_detection: float = number(
        Text("Chance of fast detection", "Kans op snelle detectie"),
        Text(
            "Of a deflagration: f_det. A value above 0 must be substantiated.",
            "Van een deflagratie: f_det. Een waarde boven 0 moet worden onderbouwd.",
        ),
        within=(0, 1),
        default=0.0,
    )


STORES = Layer(
    "fertiliser_stores",
    Text("Fertiliser stores", "Meststoffenopslagen"),
    Text(
        "Each store of fertiliser of group 2, in bulk or in bags.",
        "Elke opslagvoorziening voor meststoffen van groep 2, los of gezakt.",
    ),
    FertiliserStore,
    ("polygon",),
    one=Text("store", "opslag"),
)


def scenarios(features: Features, findings: Findings) -> list[Scenario]:
    require_single_points(features[STORES])
    return [
        scenario for store in features[STORES] for scenario in _store(store, prefix(store, features[STORES]))
    ]


def _source(floor: shapely.Geometry) -> shapely.Geometry:
    """The middle of a small store. A long one would hide that point's contour, so it can start anywhere in it."""
    fits = floor.hausdorff_distance(floor.centroid) <= WIDEST_M / math.sqrt(2)
    return floor.centroid if fits else floor


def _store(store: FertiliserStore, name: str) -> list[Scenario]:
    wake = wake_fields(max(store.building_area_m2 or 0.0, store.geometry.area), store.height_m)
    gases = Contents.of(
        store,
        name,
        store.site,
        "nitrogen dioxide",
        mass_fraction=NO2_IN_THE_GASES,
        duration_s=DURATION_S,
        smoke=True,
        whole_facade=True,
        **wake,
    )
    gases, early = gases.but(geometry=_source(store.geometry)), store.p_fast_detection
    events = (
        (
            "D.1",
            Text("Deflagration, detected fast", "Deflagratie, snelle detectie"),
            "2.1",
            early * DEFLAGRATIONS_A_YEAR,
            DETECTED_EARLY_KG_S,
        ),
        (
            "D.2",
            Text("Deflagration, detected slowly", "Deflagratie, langzame detectie"),
            "2.1",
            (1 - early) * DEFLAGRATIONS_A_YEAR,
            DETECTED_LATE_KG_S,
        ),
        ("F.1", Text("Fire of 10 m²", "Brand van 10 m²"), "2.2", FIRES_A_YEAR, FIRE_KG_S),
    )
    return [
        gases.fails(code, what, f"Module II table {table}", frequency, "vapour", rate_kg_s=rate)
        for code, what, table, frequency, rate in events
        if frequency > 0
    ]


FERTILISER_STORE = Activity(
    "fertiliser_store",
    Text("Fertiliser store", "Meststoffenopslag"),
    Text(
        "The deflagration and the fire of Module II chapter 2, for fertiliser of group 2.",
        "De deflagratie en de brand van Module II hoofdstuk 2, voor meststoffen van groep 2.",
    ),
    (STORES,),
    scenarios,
    ("point", "polygon"),
)
