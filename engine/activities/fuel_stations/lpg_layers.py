"""The layers of an LPG station. The defaults are the reference station of RIVM's 2008 note, without its coating."""

from dataclasses import dataclass
from typing import Any

from ...base.citations import COMMON_PRACTICE, LPG_NOTE, MODULE_I, module_ii
from ...base.fields import Layer, SiteRecord, choice, flag, number
from ...base.form_titles import HOSE_TAB, IGNITION_TAB, PIPES_TAB, SURROUNDINGS_TAB, TANKER_TAB
from ...base.forms import AllBut, basics, only, tab
from ...base.text import Text
from ..equipment.failures import HOSES, HOURS_A_YEAR, PLACEMENTS, PUMPS
from ..equipment.nearby_fire import OBJECTS
from ..equipment.tanker import STANDS

_PIPE_PLACEMENTS = {name: PLACEMENTS[name] for name in ("buried", "above_ground")}
_AS_TANK = Text(
    "Empty: as for the pipes of the nearest tank.",
    "Leeg: zoals bij de leidingen van de dichtstbijzijnde tank.",
)
_NOMINAL = Text("The nominal diameter.", "De nominale diameter.")


def _near(kind: str) -> Any:
    return flag(
        Text("Near a {what}", "Dicht bij een {what}").format(what=OBJECTS[kind]),
        Text(
            "Within the test distance of table 9.4. Empty: measured on the map, and yes if none is drawn.",
            "Binnen de toetsingsafstand van tabel 9.4. Leeg: gemeten op de kaart, en ja als er geen is getekend.",
        ),
        default=None,
    )


def _valve_failure(label: Text, default: float) -> Any:
    help = Text(
        "The chance that the excess-flow valve stays open at a rupture. 1 if there is none.",
        "De kans dat de doorstroombegrenzer bij een breuk niet sluit. 1 als er geen is.",
    )
    return number(label, help, within=(0, 1), default=default, source=LPG_NOTE)


@dataclass(frozen=True, kw_only=True)
class FillPoint(SiteRecord):
    throughput_m3: float = number(
        Text("Throughput", "Doorzet"), Text("LPG a year.", "LPG per jaar."), unit="m³", within=(1, 50_000)
    )
    deliveries: float | None = number(
        Text("Deliveries", "Verladingen"),
        Text("A year. Empty: 70 for each 1,000 m³.", "Per jaar. Leeg: 70 per 1.000 m³."),
        within=(0.1, 10_000),
        default=None,
    )
    transfer_h: float = number(
        Text("Duration of a transfer", "Duur van een verlading"),
        Text("For each delivery.", "Per verlading."),
        unit="h",
        within=(0.01, 24),
        default=0.5,
        source=LPG_NOTE,
    )
    presence_h: float | None = number(
        Text("Duration of a visit", "Duur van een bezoek"),
        Text("Empty: that of the transfer.", "Leeg: die van de verlading."),
        unit="h",
        within=(0.01, 240),
        default=None,
    )
    day_fraction: float | None = number(
        Text("Share of deliveries by day", "Aandeel verladingen overdag"),
        Text("Empty: evenly over day and night.", "Leeg: gelijkmatig over dag en nacht."),
        within=(0, 1),
        default=None,
    )
    tanker_coated: bool = flag(
        Text("Coated tanker", "Gecoate tankauto"),
        Text(
            "A heat-resistant coating makes a warm BLEVE 20 times rarer. It only counts if the permit assures it.",
            "Een hittewerende coating maakt een warme BLEVE 20 keer zeldzamer. Zij telt alleen als de vergunning haar borgt.",
        ),
        default=False,
        source=module_ii("9.4.1, remark 2"),
    )
    tanker_mass_kg: float = number(
        Text("Tanker's load", "Lading van de tankauto"),
        Text("When full.", "Als hij vol is."),
        unit="kg",
        within=(100, 60_000),
        default=26_700.0,
        source=module_ii("4.2.1"),
    )
    tanker_connection_mm: float = number(
        Text("Tanker's largest connection", "Grootste aansluiting van de tankauto"),
        _NOMINAL,
        unit="mm",
        within=(10, 200),
        default=76.2,
        source=COMMON_PRACTICE,
    )
    stand: str = choice(
        Text("Tanker's stand", "Opstelplaats van de tankauto"),
        Text(
            "Isolated: a collision from the side with the pipework is not credible, even at low speed.",
            "Geïsoleerd: een aanrijding van opzij tegen de leidingkast is niet aannemelijk, ook niet bij lage snelheid.",
        ),
        choices=STANDS,
        default="other",
        source=LPG_NOTE,
    )
    hose: str = choice(
        Text("Hose", "Losslang"),
        Text("From the tanker to the fill point.", "Van de tankauto naar het vulpunt."),
        choices=HOSES,
        default="composite",
        source=LPG_NOTE,
    )
    hose_mm: float = number(
        Text("Hose diameter", "Diameter van de losslang"),
        _NOMINAL,
        unit="mm",
        within=(10, 200),
        default=50.8,
        source=LPG_NOTE,
    )
    hose_rupture_kg_s: float | None = number(
        Text("Outflow at hose rupture", "Uitstroming bij slangbreuk"),
        Text(
            "Empty: calculated as a line rupture, which exceeds the pump's rate.",
            "Leeg: berekend als leidingbreuk, wat meer is dan het pompdebiet.",
        ),
        unit="kg/s",
        within=(0.1, 200),
        default=None,
    )
    hose_valve_failure: float = _valve_failure(
        Text("Failure of the hose's valve", "Faalkans van de begrenzer van de slang"), 0.12
    )
    pump: str = choice(
        Text("Tanker's pump", "Pomp van de tankauto"),
        Text("It runs during a transfer.", "Zij draait tijdens een verlading."),
        choices=PUMPS,
        default="packed",
        source=LPG_NOTE,
    )
    pump_mm: float = number(
        Text("Pump's pipe", "Leiding van de pomp"),
        _NOMINAL,
        unit="mm",
        within=(10, 200),
        default=76.2,
        source=LPG_NOTE,
    )
    pump_valve_failure: float = _valve_failure(
        Text("Failure of the pump's valve", "Faalkans van de begrenzer van de pomp"), 0.06
    )
    valve_closing_s: float = number(
        Text("Closing time", "Sluittijd"),
        Text("Of an excess-flow valve.", "Van een doorstroombegrenzer."),
        unit="s",
        within=(1, 1800),
        default=5.0,
        source=MODULE_I,
    )
    p_ignition_burst: float = number(
        Text("Direct ignition of T.1", "Directe ontsteking van T.1"),
        Text("The tanker's instantaneous release.", "De instantane uitstroming uit de tankauto."),
        within=(0, 1),
        default=0.4,
        source=MODULE_I,
    )
    p_ignition_outflow: float = number(
        Text("Direct ignition of T.2", "Directe ontsteking van T.2"),
        Text("The tanker's continuous release.", "De continue uitstroming uit de tankauto."),
        within=(0, 1),
        default=0.1,
        source=MODULE_I,
    )
    near_gas_dispenser: bool | None = _near("gas_dispenser")
    near_petrol_dispenser: bool | None = _near("petrol_dispenser")
    near_petrol_tanker_stand: bool | None = _near("petrol_tanker_stand")
    near_building: bool | None = _near("building")


@dataclass(frozen=True, kw_only=True)
class Tank(SiteRecord):
    volume_m3: float = number(
        Text("Volume", "Inhoud"),
        Text("The water capacity.", "De waterinhoud."),
        unit="m³",
        within=(0.1, 500),
        default=20.0,
        source=LPG_NOTE,
    )
    mass_kg: float | None = number(
        Text("Mass", "Massa"),
        Text(
            "At the highest filling. Empty: 460 kg for each m³.",
            "Bij de hoogste vulgraad. Leeg: 460 kg per m³.",
        ),
        unit="kg",
        within=(10, 300_000),
        default=None,
    )
    placement: str = choice(
        Text("Placement", "Ligging"),
        Text(
            "Only a tank above ground can make a fireball.",
            "Alleen een bovengrondse tank kan een vuurbal geven.",
        ),
        choices=PLACEMENTS,
        default="buried",
        source=LPG_NOTE,
    )
    burst_pressure_barg: float = number(
        Text("Burst pressure", "Faaldruk"),
        Text(
            "Above ground, in a fire: 1.21 times the relief valve's setting.",
            "Bovengronds, in een brand: 1,21 maal de insteldruk van de veerveiligheid.",
        ),
        unit="barg",
        within=(1, 100),
        default=23.5,
        source=MODULE_I,
    )
    fill_pipe_m: float = number(
        Text("Fill pipe", "Vulleiding"),
        Text(
            "Its length, placed at the tank. A drawn fill pipe replaces it.",
            "De lengte, geplaatst bij de tank. Een getekende vulleiding vervangt haar.",
        ),
        unit="m",
        within=(0, 2000),
        default=10.0,
        source=LPG_NOTE,
    )
    delivery_pipe_m: float = number(
        Text("Delivery pipe", "Afleverleiding"),
        Text(
            "Its length, placed at the tank. A drawn delivery pipe replaces it.",
            "De lengte, geplaatst bij de tank. Een getekende afleverleiding vervangt haar.",
        ),
        unit="m",
        within=(0, 2000),
        default=75.0,
        source=LPG_NOTE,
    )
    pipe_mm: float = number(
        Text("Pipe diameter", "Leidingdiameter"),
        _NOMINAL,
        unit="mm",
        within=(5, 200),
        default=31.75,
        source=LPG_NOTE,
    )
    pipe_placement: str = choice(
        Text("Placement of the pipes", "Ligging van de leidingen"),
        Text("A buried pipe releases upwards.", "Een ondergrondse leiding stroomt verticaal uit."),
        choices=_PIPE_PLACEMENTS,
        default="buried",
        source=LPG_NOTE,
    )
    pipe_hours: float = number(
        Text("Use of the pipes", "Gebruik van de leidingen"),
        Text("The hours a year that they hold liquid.", "De uren per jaar dat zij vloeistof bevatten."),
        unit="h",
        within=(0, HOURS_A_YEAR),
        default=HOURS_A_YEAR,
        source=LPG_NOTE,
    )
    pump: str = choice(
        Text("Tank's pump", "Pomp van de tank"),
        Text("A submerged pump releases nothing.", "Bij een dompelpomp komt niets vrij."),
        choices=PUMPS,
        default="none",
        source=LPG_NOTE,
    )
    pump_hours: float | None = number(
        Text("Use of the pump", "Gebruik van de pomp"),
        Text(
            "Hours a year. Empty: while the dispensers deliver the throughput.",
            "Uren per jaar. Leeg: zolang de afleverzuilen de doorzet leveren.",
        ),
        unit="h",
        within=(0, HOURS_A_YEAR),
        default=None,
    )


@dataclass(frozen=True, kw_only=True)
class Pipe(SiteRecord):
    kind: str = choice(
        Text("Kind", "Soort"),
        Text(
            "From the fill point to the tank, or from the tank to a dispenser.",
            "Van het vulpunt naar de tank, of van de tank naar een afleverzuil.",
        ),
        choices={
            "fill": Text("fill pipe", "vulleiding"),
            "delivery": Text("delivery pipe", "afleverleiding"),
        },
    )
    diameter_mm: float | None = number(
        Text("Diameter", "Diameter"), _AS_TANK, unit="mm", within=(5, 200), default=None
    )
    placement: str | None = choice(
        Text("Placement", "Ligging"), _AS_TANK, choices=_PIPE_PLACEMENTS, default=None
    )
    hours: float | None = number(
        Text("Hours of use a year", "Gebruiksuren per jaar"),
        _AS_TANK,
        unit="h",
        within=(0, HOURS_A_YEAR),
        default=None,
    )


DISPENSER_L_MIN = 40.0


@dataclass(frozen=True, kw_only=True)
class Dispenser(SiteRecord):
    flow_l_min: float = number(
        Text("Flow", "Afleverdebiet"),
        Text("While filling a vehicle.", "Tijdens het tanken."),
        unit="l/min",
        within=(1, 1000),
        default=DISPENSER_L_MIN,
        source=COMMON_PRACTICE,
    )
    hours: float | None = number(
        Text("Use", "Gebruik"),
        Text(
            "Hours a year. Empty: an equal share of the throughput.",
            "Uren per jaar. Leeg: een gelijk deel van de doorzet.",
        ),
        unit="h",
        within=(0, HOURS_A_YEAR),
        default=None,
    )
    hose: str = choice(
        Text("Hose", "Afleverslang"),
        Text("To the vehicle.", "Naar het voertuig."),
        choices={name: HOSES[name] for name in ("metal", "composite")},
        default="metal",
        source=module_ii("table 9.11"),
    )
    hose_mm: float = number(
        Text("Hose diameter", "Diameter van de slang"),
        _NOMINAL,
        unit="mm",
        within=(5, 100),
        default=19.0,
        source=COMMON_PRACTICE,
    )


FILL_POINTS = Layer(
    "lpg_fill_points",
    Text("LPG fill points", "LPG-vulpunten"),
    Text("Where the tanker unloads.", "Waar de tankauto lost."),
    FillPoint,
    ("point",),
    one=Text("fill point", "vulpunt"),
    form=(
        basics("throughput_m3 tanker_coated stand day_fraction"),
        tab(TANKER_TAB, "deliveries transfer_h presence_h tanker_mass_kg tanker_connection_mm"),
        tab(
            HOSE_TAB,
            "hose hose_mm hose_rupture_kg_s hose_valve_failure valve_closing_s pump pump_mm pump_valve_failure",
        ),
        tab(IGNITION_TAB, "p_ignition_burst p_ignition_outflow"),
        tab(
            SURROUNDINGS_TAB,
            "near_gas_dispenser near_petrol_dispenser near_petrol_tanker_stand near_building",
        ),
        only("pump_mm pump_valve_failure", pump=AllBut("none")),
    ),
)
TANKS = Layer(
    "lpg_tanks",
    Text("LPG tanks", "LPG-tanks"),
    Text("The storage vessels, with their pipes.", "De opslagvaten, met hun leidingen."),
    Tank,
    ("point",),
    one=Text("tank", "tank"),
    form=(
        basics("volume_m3 mass_kg placement burst_pressure_barg"),
        tab(PIPES_TAB, "fill_pipe_m delivery_pipe_m pipe_mm pipe_placement pipe_hours"),
        tab(Text("Pump", "Pomp"), "pump pump_hours"),
        only("burst_pressure_barg", placement="above_ground"),
        only("pump_hours", pump=AllBut("none")),
    ),
)
PIPES = Layer(
    "lpg_pipes",
    Text("LPG pipes", "LPG-leidingen"),
    Text("Liquid pipes, where their route is known.", "Vloeistofleidingen, als hun tracé bekend is."),
    Pipe,
    ("line",),
    one=Text("pipe", "leiding"),
)
DISPENSERS = Layer(
    "lpg_dispensers",
    Text("LPG dispensers", "LPG-afleverzuilen"),
    Text("Where vehicles are filled.", "Waar voertuigen tanken."),
    Dispenser,
    ("point",),
    one=Text("dispenser", "afleverzuil"),
)
