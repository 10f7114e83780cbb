"""The layers of an LNG station."""

from dataclasses import dataclass

from ...base.citations import COMMON_PRACTICE, module_ii
from ...base.fields import REQUIRED, Layer, SiteRecord, like, number
from ...base.form_titles import HOSE_TAB, IGNITION_TAB, SURROUNDINGS_TAB, TANKER_TAB
from ...base.forms import basics, only, refers, tab
from ...base.text import Text
from ...inputs.scenario import Scenario
from ..equipment.blocking import BLOCKING_FORM
from . import lpg_layers as lpg
from .part_layers import Component, Dispenser, FillPoint, Pipe


@dataclass(frozen=True, kw_only=True)
class LngFillPoint(FillPoint):
    throughput_kg: float = like(FillPoint, "throughput_kg", minimum=10_000)
    flow_kg_min: float = like(FillPoint, "flow_kg_min", minimum=20, default=200.0, source=COMMON_PRACTICE)
    tanker_connection_mm: float = like(lpg.FillPoint, "tanker_connection_mm")
    hose_mm: float = like(lpg.FillPoint, "hose_mm", source=COMMON_PRACTICE)
    tanker_volume_m3: float = number(
        Text("Tanker's volume", "Inhoud van de tankauto"),
        Text(
            "The water capacity. The load fills 95% of it at 10 bara.",
            "De waterinhoud. De lading vult die voor 95% bij 10 bara.",
        ),
        unit="m³",
        within=(5, 120),
        default=60.0,
        source=COMMON_PRACTICE,
    )
    temperature_c: float = number(
        Text("Temperature", "Temperatuur"),
        Text("Of the tanker's load.", "Van de lading van de tankauto."),
        unit="°C",
        within=(-162, -124),
        default=-150.0,
        source=module_ii("9.4.3"),
    )
    pressure_barg: float | None = number(
        Text("Raised pressure", "Voordruk"),
        Text(
            "If the tanker unloads by evaporating some of its load. Empty: the vapour pressure.",
            "Als de tankauto lost door een deel van de lading te verdampen. Leeg: de dampspanning.",
        ),
        unit="barg",
        within=(0.1, 9),
        default=None,
    )
    pump: str = like(lpg.FillPoint, "pump", source=COMMON_PRACTICE)
    pump_barg: float = number(
        Text("Pressure behind the pump", "Druk achter de pomp"),
        Text(
            "In the hose, unless the tanker unloads by raised pressure alone.",
            "In de losslang, tenzij de tankauto alleen met voordruk lost.",
        ),
        unit="barg",
        within=(0.5, 40),
        default=9.0,
        source=COMMON_PRACTICE,
    )
    p_ignition_burst: float = like(lpg.FillPoint, "p_ignition_burst")
    p_ignition_outflow: float = like(lpg.FillPoint, "p_ignition_outflow")
    near_gas_dispenser: bool | None = like(lpg.FillPoint, "near_gas_dispenser")
    near_petrol_dispenser: bool | None = like(lpg.FillPoint, "near_petrol_dispenser")
    near_petrol_tanker_stand: bool | None = like(lpg.FillPoint, "near_petrol_tanker_stand")
    near_building: bool | None = like(lpg.FillPoint, "near_building")


@dataclass(frozen=True, kw_only=True)
class LngTank(SiteRecord):
    volume_m3: float = like(lpg.Tank, "volume_m3", default=REQUIRED, source=None)
    temperature_c: float = number(
        Text("Temperature", "Temperatuur"),
        Text(
            "Of the liquid: -150 °C is 1.4 barg, and -130 °C is 6.5 barg.",
            "Van de vloeistof: -150 °C is 1,4 barg, en -130 °C is 6,5 barg.",
        ),
        unit="°C",
        within=(-162, -100),
    )
    pressure_barg: float | None = like(Scenario, "pressure_barg", maximum=40)
    filling: float = number(
        Text("Degree of filling", "Vulgraad"),
        Text("The highest allowed, as a fraction.", "De hoogst toegestane, als fractie."),
        within=(0.3, 1),
        default=0.95,
        source=COMMON_PRACTICE,
    )
    liquid_head_m: float = like(Scenario, "liquid_head_m", maximum=30, default=5.0, source=COMMON_PRACTICE)
    placement: str = like(lpg.Tank, "placement", default="above_ground", source=None)
    burst_pressure_barg: float | None = like(Scenario, "burst_pressure_barg", maximum=100)


@dataclass(frozen=True, kw_only=True)
class LngPump(Component):
    kind: str = like(lpg.Tank, "pump", label=Text("Kind", "Soort"), default="packed", source=None)


@dataclass(frozen=True, kw_only=True)
class LngDispenser(Dispenser):
    throughput_kg: float = like(Dispenser, "throughput_kg", minimum=10_000)
    flow_kg_min: float = like(Dispenser, "flow_kg_min", minimum=5, default=60.0, source=COMMON_PRACTICE)
    hose_mm: float = like(Dispenser, "hose_mm", default=25.0, source=COMMON_PRACTICE)


_PART_FORM = (*BLOCKING_FORM, refers("fed_by", "lng_tanks lng_fill_points"))
FILL_POINTS = Layer(
    "lng_fill_points",
    Text("LNG fill points", "LNG-vulpunten"),
    Text("Where the tanker unloads.", "Waar de tankauto lost."),
    LngFillPoint,
    ("point",),
    one=Text("fill point", "vulpunt"),
    form=(
        basics("throughput_kg flow_kg_min double_walled stand day_fraction"),
        tab(TANKER_TAB, "tanker_volume_m3 temperature_c tanker_connection_mm presence_hours"),
        tab(HOSE_TAB, "hose hose_mm pump pump_barg pressure_barg hose_rupture_kg_s"),
        *BLOCKING_FORM,
        tab(IGNITION_TAB, "p_ignition_burst p_ignition_outflow"),
        tab(
            SURROUNDINGS_TAB,
            "near_gas_dispenser near_petrol_dispenser near_petrol_tanker_stand near_building",
        ),
    ),
)
TANKS = Layer(
    "lng_tanks",
    Text("LNG tanks", "LNG-tanks"),
    Text("The storage and buffer vessels.", "De opslag- en buffervaten."),
    LngTank,
    ("point",),
    one=Text("tank", "tank"),
    form=(only("burst_pressure_barg", placement="above_ground"),),
)
PUMPS = Layer(
    "lng_pumps",
    Text("LNG pumps", "LNG-pompen"),
    Text(
        "The station's own pumps, also those for CNG.", "De eigen pompen van het station, ook die voor CNG."
    ),
    LngPump,
    ("point",),
    one=Text("pump", "pomp"),
    form=_PART_FORM,
)
HEAT_EXCHANGERS = Layer(
    "lng_heat_exchangers",
    Text("LNG heat exchangers", "LNG-warmtewisselaars"),
    Text("They warm the LNG, or evaporate it for CNG.", "Zij warmen het LNG op, of verdampen het voor CNG."),
    Component,
    ("point",),
    one=Text("heat exchanger", "warmtewisselaar"),
    form=_PART_FORM,
)
PIPES = Layer(
    "lng_pipes",
    Text("LNG pipes", "LNG-leidingen"),
    Text("The liquid pipes, the fill pipe included.", "De vloeistofleidingen, met de vulleiding."),
    Pipe,
    ("line",),
    one=Text("pipe", "leiding"),
    form=_PART_FORM,
)
DISPENSERS = Layer(
    "lng_dispensers",
    Text("LNG dispensers", "LNG-afleverzuilen"),
    Text("Where vehicles are filled.", "Waar voertuigen tanken."),
    LngDispenser,
    ("point",),
    one=Text("dispenser", "afleverzuil"),
    form=_PART_FORM,
)
