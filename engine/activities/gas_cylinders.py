"""Gas cylinders and bundles, outdoors and indoors: Module II chapter 5."""

from dataclasses import dataclass
from typing import Any

from ..base.citations import COMMON_PRACTICE
from ..base.fields import Layer, SiteRecord, fields_of, integer, like, number
from ..base.form_titles import IGNITION_TAB, INDOORS_TAB
from ..base.forms import basics, needs, tab
from ..base.problems import Findings, refusal
from ..base.text import Text
from ..inputs.scenario import Scenario
from ..inputs.scenario.room import RoomFields
from .activity import Activity, Features, prefix
from .equipment.building import wake_fields
from .equipment.failures import Contents

FAILURES_A_YEAR = 5e-7  # for each cylinder: tables 5.1 and 5.2
CYLINDER_HOLE_MM, BUNDLE_HOLE_MM = 3.3, 5.0
LIQUID_HEAD_M = 1.0
# A vent this many times as high as the roof is out of the wake (the stack rule of thumb; recalled).
CLEAR_OF_THE_WAKE = 2.5


@dataclass(frozen=True, kw_only=True)
class Cylinders(SiteRecord):
    substance: str = like(Scenario, "substance")
    count: float = number(
        Text("Number", "Aantal"),
        Text(
            "Of cylinders, or of bundles, present on average.",
            "Gasflessen, of pakketten, gemiddeld aanwezig.",
        ),
        within=(0.001, 1e6),
    )
    per_bundle: int = integer(
        Text("Cylinders in a bundle", "Flessen per pakket"),
        Text("1 for loose cylinders.", "1 voor losse flessen."),
        within=(1, 500),
        default=1,
    )
    mass_kg: float | None = number(
        Text("Contents", "Inhoud"),
        Text(
            "Of one cylinder. Empty: the volume, full of gas or of liquid.",
            "Van één fles. Leeg: het volume, vol gas of vloeistof.",
        ),
        unit="kg",
        within=(0.001, 300),
        default=None,
    )
    volume_l: float = number(
        Text("Water capacity", "Waterinhoud"),
        Text(
            "Of one cylinder. A larger one than 150 l is a pressure vessel.",
            "Van één fles. Boven 150 l is het een drukvat.",
        ),
        unit="l",
        within=(0.1, 150),
        default=50.0,
        source=COMMON_PRACTICE,
    )
    pressure_barg: float | None = number(
        Text("Pressure", "Druk"),
        Text(
            "Of a compressed gas. Empty for a liquefied gas.",
            "Van een samengeperst gas. Leeg voor een tot vloeistof verdicht gas.",
        ),
        unit="barg",
        within=(0.1, 1000),
        default=None,
    )
    p_ignition: float | None = like(Scenario, "p_ignition")
    building_height_m: float | None = like(Scenario, "building_height_m")
    building_width_m: float | None = like(Scenario, "building_width_m")
    room_area_m2: float | None = like(Scenario, "room_area_m2")
    room_height_m: float | None = like(Scenario, "room_height_m")
    ventilation_m3_h: float | None = like(
        Scenario,
        "ventilation_m3_h",
        help=Text(
            "Of this room or cabinet alone, during the release.",
            "Van alleen deze ruimte of kast, tijdens de uitstroming.",
        ),
    )
    vent_height_m: float | None = like(Scenario, "vent_height_m")
    vent_diameter_m: float | None = like(Scenario, "vent_diameter_m")
    vent_direction: str | None = like(
        Scenario,
        "vent_direction",
        help=Text(
            "Vertical only if nothing covers it, such as a rain cap. Empty: horizontal.",
            "Alleen verticaal als er niets boven zit, zoals een regenkap. Leeg: horizontaal.",
        ),
    )
    roof_height_m: float | None = like(Scenario, "roof_height_m")
    other_air_m3_h: float | None = like(Scenario, "other_air_m3_h")


CYLINDERS = Layer(
    "gas_cylinders",
    Text("Gas cylinders", "Gasflessen"),
    Text(
        "One feature for each gas in a store. Indoors, put a point at the vent. A mostly open shelter counts as outdoors.",
        "Eén object voor elk gas in een opslag. Zet binnen een punt op de uitlaat. Een grotendeels open overkapping geldt als buiten.",
    ),
    Cylinders,
    ("point", "polygon"),
    one=Text("cylinder store", "flessenopslag"),
    form=(
        basics("substance count per_bundle mass_kg volume_l pressure_barg"),
        tab(
            INDOORS_TAB,
            "room_area_m2 room_height_m ventilation_m3_h vent_height_m vent_diameter_m "
            "vent_direction other_air_m3_h roof_height_m building_height_m building_width_m",
        ),
        tab(IGNITION_TAB, "p_ignition"),
        needs("mass_kg volume_l pressure_barg"),
    ),
)


def cylinder_failures(
    cylinder: Contents, count: float, per_bundle: int, hole_mm: float | None = None
) -> list[Scenario]:
    """Tables 5.1 and 5.2, for `count` cylinders or bundles. `cylinder` holds the contents of one."""
    frequency, bundled = FAILURES_A_YEAR * count * per_bundle, per_bundle > 1
    rule = "Module II table 5.2" if bundled else "Module II table 5.1"
    burst = cylinder.fails(
        "G.1",
        Text("One cylinder fails at once", "Eén gasfles faalt instantaan"),
        rule,
        frequency,
        "instantaneous",
    )
    if not bundled:
        what = Text("A cylinder leaks", "Een gasfles lekt")
        return [
            burst,
            cylinder.fails("G.2", what, rule, frequency, "leak", hole_mm=hole_mm or CYLINDER_HOLE_MM),
        ]
    what = Text("The other cylinders of a bundle empty", "De andere flessen van een pakket lopen leeg")
    others = cylinder.scaled(per_bundle - 1)
    return [burst, others.fails("G.2", what, rule, frequency, "leak", hole_mm=hole_mm or BUNDLE_HOLE_MM)]


def scenarios(features: Features, findings: Findings) -> list[Scenario]:
    found = []
    for store in features[CYLINDERS]:
        with findings.collecting():
            found += _store(store, prefix(store, features[CYLINDERS]), findings)
    return found


def _surroundings(store: Cylinders, findings: Findings) -> dict[str, Any]:
    """5.3: the room, and the wake that catches a low vent."""
    names = ("building_height_m", "building_width_m", *(field.name for field in fields_of(RoomFields)))
    fields = {name: getattr(store, name) for name in names}
    roof = store.building_height_m or store.roof_height_m or store.room_height_m
    if store.room_area_m2 is None or roof is None:
        if store.building_height_m or store.building_width_m:
            raise refusal(
                store.origin,
                "building_height_m",
                "The chapter credits a wake for indoor stores only. Describe the room too, or empty the building's fields.",
                "Het hoofdstuk kent de lijwervel alleen bij opslag binnen. Beschrijf ook de ruimte, of maak de velden van het gebouw leeg.",
            )
        return fields
    fields["vent_direction"] = store.vent_direction or "horizontal"
    roof_is_given = store.building_height_m or store.roof_height_m
    if store.other_air_m3_h and not roof_is_given:
        raise refusal(
            store.origin,
            "building_height_m",
            "With other rooms, the building is more than this room, and its wake may catch the exhaust. Give its height.",
            "Met andere ruimten is het gebouw meer dan deze ruimte, en kan zijn lijwervel de afvoer vangen. Geef de hoogte op.",
        )
    if (store.vent_height_m or 0.0) >= CLEAR_OF_THE_WAKE * roof:
        if not roof_is_given:
            findings.warn(
                store.origin,
                "building_height_m",
                "The vent counts as clear of the wake, as the building is taken to be as high as the room. Give the building's height.",
                "De uitlaat telt als vrij van de lijwervel, omdat het gebouw even hoog is genomen als de ruimte. Geef de hoogte van het gebouw op.",
            )
        return fields | {"building_height_m": None, "building_width_m": None}
    return fields | wake_fields((store.building_width_m or 0.0) ** 2 or store.room_area_m2, max(roof, 1.0))


def _store(store: Cylinders, name: str, findings: Findings) -> list[Scenario]:
    if store.mass_kg is None and store.pressure_barg is None and "volume_l" in store.defaulted:
        raise refusal(
            store.origin,
            "mass_kg",
            "Give a cylinder's contents, or its volume or pressure.",
            "Geef de inhoud van een fles, of haar volume of druk.",
        )
    if store.mass_kg is None and store.substance.casefold().startswith(("acetyl", "ethyn", "74-86-2")):
        raise refusal(
            store.origin,
            "mass_kg",
            "Acetylene is dissolved, so its pressure does not tell its mass. Give it.",
            "Acetyleen is opgelost, dus de druk zegt niets over de massa. Geef die op.",
        )
    cylinder = Contents.of(
        store,
        name,
        store.site,
        store.substance,
        mass_kg=store.mass_kg,
        volume_m3=None if store.mass_kg else store.volume_l / 1000,
        pressure_barg=store.pressure_barg,
        p_ignition=store.p_ignition,
        liquid_head_m=LIQUID_HEAD_M,
        **_surroundings(store, findings),
    )
    return cylinder_failures(cylinder, store.count, store.per_bundle)


GAS_CYLINDERS = Activity(
    "gas_cylinders",
    Text("Gas cylinders", "Gasflessen"),
    Text(
        "The scenarios of Module II chapter 5, for cylinders and bundles outdoors or in a ventilated room.",
        "De scenario's van Module II hoofdstuk 5, voor flessen en pakketten buiten of in een geventileerde ruimte.",
    ),
    (CYLINDERS,),
    scenarios,
    ("point", "polygon"),
)
