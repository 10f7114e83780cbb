"""The layers of general equipment that holds a substance: tanks, vessels and their bunds."""

from dataclasses import dataclass
from typing import Any

from ...base.citations import MODULE_I
from ...base.fields import Layer, NamedRecord, SiteRecord, choice, like, number, text
from ...base.form_titles import FREQUENCIES_TAB, OUTFLOW_TAB
from ...base.forms import AllBut, basics, only, tab
from ...base.text import Text
from ...inputs.scenario import Scenario
from ..fuel_stations.lpg_layers import Tank as LpgTank


def substance_field() -> Any:
    return text(
        Text("Substance", "Stof"),
        Text("English or Dutch name, or CAS number.", "Nederlandse of Engelse naam, of CAS-nummer."),
    )


def temperature_field() -> Any:
    return like(Scenario, "temperature_c", help=Text("Empty: the air's.", "Leeg: die van de lucht."))


def bund_area_field() -> Any:
    return number(
        Text("Area of the bund", "Oppervlak van de opvang"),
        Text(
            "It limits the pool. Empty: that of the drawn bund that this lies in, if any.",
            "Dit begrenst de plas. Leeg: dat van de getekende tankput waarin dit ligt, als die er is.",
        ),
        unit="m²",
        within=(1, 500_000),
        default=None,
    )


def frequency_field(label: Text, default: float, help: Text) -> Any:
    return number(label, help, unit="1/year", within=(1e-10, 0.1), default=default, source=MODULE_I)


def _ignition_field() -> Any:
    help = Text(
        "Also for the pipes and machines that it feeds. Empty: by substance and size.",
        "Ook voor de leidingen en machines die het voedt. Leeg: naar stof en omvang.",
    )
    return like(Scenario, "p_ignition", help=help)


def _liquid_height_field() -> Any:
    return number(
        Text("Height of the liquid", "Vloeistofhoogte"),
        Text(
            "It drives a leak. Empty: that of a cylinder as high as it is wide.",
            "Die drijft een lek aan. Leeg: die van een cilinder die even hoog als breed is.",
        ),
        unit="m",
        within=(0.1, 100),
        default=None,
    )


def _overtopping_field() -> Any:
    return number(
        Text("Overtopping", "Overslag over de putdijk"),
        Text(
            "The pool of a tank or vessel that fails at once is this many times the bund.",
            "Bij instantaan falen van een tank of vat is de plas zoveel maal de tankput.",
        ),
        within=(1, 10),
        default=1.5,
        source=MODULE_I,
    )


_SINGLE_WALL = Text("The default is for a single wall.", "De standaard geldt voor een enkelwandige tank.")


@dataclass(frozen=True, kw_only=True)
class AtmosphericTank(SiteRecord):
    substance: str = substance_field()
    volume_m3: float = number(
        Text("Volume", "Inhoud"),
        Text("Of the liquid, at the highest filling.", "Van de vloeistof, bij de hoogste vulgraad."),
        unit="m³",
        within=(0.1, 250_000),
    )
    liquid_height_m: float | None = _liquid_height_field()
    temperature_c: float | None = temperature_field()
    bund_area_m2: float | None = bund_area_field()
    p_ignition: float | None = _ignition_field()
    overtopping: float = _overtopping_field()
    frequency_at_once: float = frequency_field(
        Text("Frequency of failing at once", "Frequentie van instantaan falen"), 5e-6, _SINGLE_WALL
    )
    frequency_ten_minutes: float = frequency_field(
        Text("Frequency of emptying in ten minutes", "Frequentie van leeglopen in tien minuten"),
        5e-6,
        _SINGLE_WALL,
    )
    frequency_leak: float = frequency_field(
        Text("Frequency of a hole of 10 mm", "Frequentie van een gat van 10 mm"), 1e-4, _SINGLE_WALL
    )


@dataclass(frozen=True, kw_only=True)
class Vessel(SiteRecord):
    substance: str = substance_field()
    volume_m3: float = number(
        Text("Volume", "Inhoud"),
        Text(
            "Of the liquid at the highest filling. For a gas, the water capacity.",
            "Van de vloeistof bij de hoogste vulgraad. Bij een gas de waterinhoud.",
        ),
        unit="m³",
        within=(0.01, 50_000),
    )
    kind: str = choice(
        Text("Kind", "Soort"),
        Text(
            "In a storage vessel only the amount changes. A process vessel or reactor fails ten times as often.",
            "In een opslagvat verandert alleen de hoeveelheid. Een procesvat of reactor faalt tien keer zo vaak.",
        ),
        choices={
            "storage": Text("storage vessel", "opslagvat"),
            "process": Text("process vessel or reactor", "procesvat of reactor"),
        },
    )
    temperature_c: float | None = temperature_field()
    pressure_barg: float | None = like(Scenario, "pressure_barg")
    phase: str | None = like(Scenario, "phase")
    liquid_height_m: float | None = _liquid_height_field()
    placement: str = like(LpgTank, "placement", default="above_ground", source=None)
    burst_pressure_barg: float | None = like(
        Scenario,
        "burst_pressure_barg",
        help=Text(
            "Above ground, in a fire: 1.21 times the relief valve's setting. Empty: the pressure.",
            "Bovengronds, in een brand: 1,21 maal de insteldruk van de veerveiligheid. Leeg: de druk.",
        ),
    )
    bund_area_m2: float | None = bund_area_field()
    p_ignition: float | None = _ignition_field()
    overtopping: float = _overtopping_field()


@dataclass(frozen=True, kw_only=True)
class Bund(NamedRecord):
    wall_height_m: float | None = number(
        Text("Height of the wall", "Hoogte van de putdijk"),
        Text(
            "A bund that cannot hold a tank does not limit its pool. Empty: up to 4 m around a tank or vessel, else 0.3 m.",
            "Een tankput die een tank niet kan bergen begrenst de plas niet. Leeg: tot 4 m rond een tank of vat, anders 0,3 m.",
        ),
        unit="m",
        within=(0.01, 30),
        default=None,
    )


ATMOSPHERIC_TANKS = Layer(
    "atmospheric_tanks",
    Text("Atmospheric tanks", "Atmosferische tanks"),
    Text("Tanks of liquid above ground, without pressure.", "Bovengrondse tanks met vloeistof, zonder druk."),
    AtmosphericTank,
    ("point",),
    one=Text("tank", "tank"),
    form=(
        basics("substance volume_m3 temperature_c bund_area_m2"),
        tab(OUTFLOW_TAB, "liquid_height_m overtopping p_ignition"),
        tab(FREQUENCIES_TAB, "frequency_at_once frequency_ten_minutes frequency_leak"),
    ),
)
VESSELS = Layer(
    "pressure_vessels",
    Text("Pressure and process vessels", "Druk- en procesvaten"),
    Text(
        "Vessels of gas, liquefied gas or liquid.", "Vaten met gas, tot vloeistof verdicht gas of vloeistof."
    ),
    Vessel,
    ("point",),
    one=Text("vessel", "vat"),
    form=(
        basics("substance volume_m3 kind temperature_c pressure_barg phase placement burst_pressure_barg"),
        tab(OUTFLOW_TAB, "liquid_height_m bund_area_m2 overtopping p_ignition"),
        only("burst_pressure_barg", placement="above_ground"),
        only("bund_area_m2 overtopping", phase=AllBut("gas")),
    ),
)
BUNDS = Layer(
    "bunds",
    Text("Bunds", "Tankputten"),
    Text(
        "A bund or a kerbed floor limits the pool of the general equipment in it.",
        "Een tankput of een vloer met opstaande rand begrenst de plas van de algemene installaties erin.",
    ),
    Bund,
    ("polygon",),
    one=Text("bund", "tankput"),
)
