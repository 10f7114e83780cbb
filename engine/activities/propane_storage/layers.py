"""The layers of propane and propene storage."""

from dataclasses import dataclass
from typing import Any

from ...base.citations import COMMON_PRACTICE, LPG_NOTE, module_ii
from ...base.fields import Layer, NamedRecord, SiteRecord, choice, flag, like, number, text
from ...base.form_titles import IGNITION_TAB, PIPES_TAB, TANKER_TAB
from ...base.forms import basics, only, refers, tab
from ...base.text import Text
from ...inputs.scenario.contents import PHASES
from ..equipment.failures import HOSES, PLACEMENTS
from ..fuel_stations.lpg_layers import FillPoint
from ..fuel_stations.lpg_layers import Tank as LpgTank

GASES = {"propane": Text("propane", "propaan"), "propylene": Text("propene", "propeen")}
PIPE_PLACEMENTS = {name: PLACEMENTS[name] for name in ("above_ground", "buried")}
_AS_TANK = Text("Empty: as the tank gives for its pipe.", "Leeg: zoals de tank voor zijn leiding opgeeft.")


def _tank_field() -> Any:
    return text(
        Text("Tank", "Tank"),
        Text(
            "The id of the tank that it belongs to. With one tank it may be empty.",
            "De id van de tank waar dit bij hoort. Bij één tank mag dit leeg zijn.",
        ),
        default="",
    )


@dataclass(frozen=True, kw_only=True)
class PropaneTank(SiteRecord):
    volume_m3: float = number(
        Text("Volume", "Inhoud"),
        Text("The water capacity.", "De waterinhoud."),
        unit="m³",
        within=(0.15, 5000),
    )
    deliveries: float = number(
        Text("Deliveries", "Verladingen"),
        Text(
            "A year, to or from this tank. Count a visit that fills several tanks with one of them.",
            "Per jaar, naar of uit deze tank. Tel een bezoek dat meer tanks vult bij één ervan.",
        ),
        unit="1/year",
        within=(0, 10_000),
    )
    substance: str = choice(
        Text("Substance", "Stof"),
        Text("In the tank and in the tanker.", "In de tank en in de tankauto."),
        choices=GASES,
        default="propane",
    )
    filling: float = number(
        Text("Highest filling", "Hoogste vulgraad"),
        Text("The share of the volume that may be liquid.", "Het deel van de inhoud dat vloeistof mag zijn."),
        within=(0.5, 1),
        default=0.9,
        source=COMMON_PRACTICE,
    )
    placement: str = like(LpgTank, "placement", default="above_ground", source=COMMON_PRACTICE)
    burst_pressure_barg: float = like(LpgTank, "burst_pressure_barg")
    delivery_pipe_m: float = like(LpgTank, "delivery_pipe_m", default=10.0, source=COMMON_PRACTICE)
    pipe_mm: float = like(LpgTank, "pipe_mm", default=25.0, maximum=600, source=COMMON_PRACTICE)
    pipe_placement: str = like(
        LpgTank, "pipe_placement", default="above_ground", choices=PIPE_PLACEMENTS, source=module_ii("4.2.5")
    )
    pipe_phase: str = choice(
        Text("Phase in the pipe", "Fase in de leiding"),
        Text(
            "Gas if the pipe draws vapour from the top of the tank. It is taken at the tank's pressure.",
            "Gas als de leiding damp boven uit de tank haalt. Er wordt met de druk van de tank gerekend.",
        ),
        choices=PHASES,
        default="liquid",
    )
    transfer_h: float = like(FillPoint, "transfer_h")
    presence_h: float | None = like(FillPoint, "presence_h")
    day_fraction: float | None = like(FillPoint, "day_fraction")
    tanker_mass_kg: float = like(FillPoint, "tanker_mass_kg")
    tanker_connection_mm: float = like(FillPoint, "tanker_connection_mm")
    tanker_coated: bool = flag(
        Text("Coated tankers only", "Alleen gecoate tankauto's"),
        Text(
            "If every tanker has a heat-resistant coating, a warm BLEVE is 20 times rarer.",
            "Als elke tankauto een hittewerende coating heeft, is een warme BLEVE 20 keer zeldzamer.",
        ),
        default=False,
    )
    fire_distances_met: bool = flag(
        Text("Distances of PGS 19 are met", "Afstanden van PGS 19 worden gehaald"),
        Text(
            "From the tanker's stand to buildings and combustible objects. Yes leaves out B.2-B.4.",
            "Van de opstelplaats tot gebouwen en brandbare objecten. Bij ja vervallen B.2-B.4.",
        ),
        default=False,
    )
    impact_protection: bool = flag(
        Text("Protected against impact", "Beschermd tegen beschadiging"),
        Text(
            "Measures keep the tanker from being damaged. With an isolated stand this leaves out B.5-B.7.",
            "Voorzieningen gaan beschadiging van de tankauto tegen. Met een geïsoleerde losplaats vervallen B.5-B.7.",
        ),
        default=False,
    )
    isolated_stand: bool = flag(
        Text("Isolated stand", "Geïsoleerde losplaats"),
        Text(
            "The tanker stands apart, where the public cannot come.",
            "De tankauto staat apart, op een plaats die niet voor iedereen toegankelijk is.",
        ),
        default=False,
    )
    hose: str = choice(
        Text("Hose", "Losslang"),
        Text(
            "Table 4.2's hose is the improved one. A standard hose ruptures ten times as often.",
            "De slang van tabel 4.2 is de verbeterde. Een standaardslang breekt tien keer zo vaak.",
        ),
        choices=HOSES,
        default="composite",
        source=module_ii("table 4.2"),
    )
    hose_mm: float = like(FillPoint, "hose_mm")
    hose_valve_failure: float = number(
        Text("Failure of the excess-flow valve", "Faalkans van de doorstroombegrenzer"),
        Text(
            "The chance that it stays open at a hose rupture. 0 gives table 4.2 as printed, 1 is for no valve.",
            "De kans dat hij bij slangbreuk niet sluit. 0 geeft tabel 4.2 zoals gedrukt, 1 is voor geen begrenzer.",
        ),
        within=(0, 1),
        default=0.12,
        source=LPG_NOTE,
    )
    valve_closing_s: float = like(FillPoint, "valve_closing_s")
    p_ignition_burst: float = like(FillPoint, "p_ignition_burst")
    p_ignition_outflow: float = like(FillPoint, "p_ignition_outflow")
    throughput_m3: float | None = number(
        Text("Throughput", "Doorzet"),
        Text(
            "For the statutory distance of a tank over 13 m³. Empty: each delivery fills it from empty.",
            "Voor de wettelijke afstand van een tank boven 13 m³. Leeg: elke bevoorrading vult een lege tank.",
        ),
        unit="m³/year",
        within=(0, 1e6),
        default=None,
    )


@dataclass(frozen=True, kw_only=True)
class PropaneStand(NamedRecord):
    tank: str = _tank_field()
    fill_point: bool | None = flag(
        Text("Fill point here", "Vulpunt hier"),
        Text(
            "For the statutory distances. No: the fill point is at the tank. Empty: they are drawn from both.",
            "Voor de wettelijke afstanden. Nee: het vulpunt zit bij de tank. Leeg: zij worden vanaf beide getekend.",
        ),
        default=None,
    )


@dataclass(frozen=True, kw_only=True)
class PropanePipe(NamedRecord):
    tank: str = _tank_field()
    diameter_mm: float | None = number(
        Text("Nominal diameter", "Nominale diameter"), _AS_TANK, unit="mm", within=(5, 600), default=None
    )
    placement: str | None = choice(
        Text("Placement", "Ligging"), _AS_TANK, choices=PIPE_PLACEMENTS, default=None
    )
    phase: str | None = choice(Text("Phase", "Fase"), _AS_TANK, choices=PHASES, default=None)


PROPANE_TANKS = Layer(
    "propane_tanks",
    Text("Propane tanks", "Propaantanks"),
    Text(
        "Tanks of propane or propene, with their deliveries.",
        "Tanks met propaan of propeen, met hun verladingen.",
    ),
    PropaneTank,
    ("point",),
    one=Text("tank", "tank"),
    form=(
        basics("volume_m3 deliveries placement throughput_m3 tanker_coated fire_distances_met"),
        tab(Text("Tank", "Tank"), "substance filling burst_pressure_barg"),
        tab(PIPES_TAB, "delivery_pipe_m pipe_mm pipe_placement pipe_phase"),
        tab(
            TANKER_TAB,
            "transfer_h presence_h day_fraction tanker_mass_kg tanker_connection_mm impact_protection isolated_stand",
        ),
        tab(Text("Hose", "Slang"), "hose hose_mm hose_valve_failure valve_closing_s"),
        tab(IGNITION_TAB, "p_ignition_burst p_ignition_outflow"),
        only("burst_pressure_barg", placement="above_ground"),
    ),
)
PROPANE_STANDS = Layer(
    "propane_stands",
    Text("Stands of the propane tanker", "Opstelplaatsen van de propaantankauto"),
    Text(
        "Where the tanker stands, if not at the tank. Several stands share a tank's deliveries equally.",
        "Waar de tankauto staat, als dat niet bij de tank is. Meer opstelplaatsen delen de verladingen van een tank gelijk.",
    ),
    PropaneStand,
    ("point",),
    one=Text("stand", "opstelplaats"),
    form=(refers("tank", "propane_tanks"),),
)
PROPANE_PIPES = Layer(
    "propane_pipes",
    Text("Propane pipes", "Propaanleidingen"),
    Text(
        "Delivery pipes, where their route is known. They replace the tank's own pipe.",
        "Afleverleidingen, als hun tracé bekend is. Zij vervangen de leiding van de tank zelf.",
    ),
    PropanePipe,
    ("line",),
    one=Text("pipe", "leiding"),
    form=(refers("tank", "propane_tanks"),),
)
