"""The layers of general equipment that a substance flows through: pipes, machines and transfer points."""

from dataclasses import dataclass
from typing import Any

from ...base.citations import COMMON_PRACTICE, MODULE_I, module_ii
from ...base.fields import REQUIRED, Layer, SiteRecord, choice, like, number, text
from ...base.form_titles import FREQUENCIES_TAB, IGNITION_TAB, OUTFLOW_TAB, SURROUNDINGS_TAB, TRANSFER_TAB
from ...base.forms import EMPTY, basics, only, refers, tab
from ...base.text import Text
from ...inputs.scenario import Scenario
from ..equipment.blocking import (
    BLOCKING_FORM,
    blocking_failure_field,
    blocking_field,
    blocking_time_field,
    blocks_leaks_field,
)
from ..equipment.failures import HOSES, HOURS_A_YEAR, PUMPS
from ..equipment.storage_rules import WARM_BLEVE_BARG
from ..propane_storage.layers import PIPE_PLACEMENTS, PropaneTank
from .vessel_layers import bund_area_field, frequency_field, substance_field, temperature_field

_AS_FEED = Text("Empty: as in the tank or vessel.", "Leeg: zoals in de tank of het vat.")
_ATMOSPHERIC = Text(
    "Of an atmospheric tanker, for a whole year's presence.",
    "Van een atmosferische tankauto, bij een heel jaar aanwezigheid.",
)


def _rupture_rate_field() -> Any:
    return number(
        Text("Outflow at a rupture", "Uitstroming bij breuk"),
        Text(
            "Empty: calculated from the pressure. Behind a pump, 1.5 times its flow is usual.",
            "Leeg: berekend uit de druk. Achter een pomp is 1,5 maal haar debiet gebruikelijk.",
        ),
        unit="kg/s",
        within=(0.01, 10_000),
        default=None,
    )


@dataclass(frozen=True, kw_only=True)
class Part(SiteRecord):
    """What pipes and machines have in common."""

    diameter_mm: float = number(
        Text("Nominal diameter", "Nominale diameter"),
        Text("For a pump or compressor, of its inlet.", "Bij een pomp of compressor die van de toevoer."),
        unit="mm",
        within=(10, 1500),
    )
    fed_by: str = text(
        Text("Fed by", "Gevoed door"),
        Text(
            "The id of the tank or vessel that empties through it. If there is just one, it may be empty.",
            "De id van de tank die of het vat dat hierdoor leegloopt. Als er maar één is, mag dit leeg zijn.",
        ),
        default="",
    )
    substance: str = text(
        Text("Substance", "Stof"),
        Text(
            "Only if no drawn tank or vessel feeds it. The supply then has no limit.",
            "Alleen als geen getekende tank of vat dit voedt. De aanvoer is dan onbeperkt.",
        ),
        default="",
    )
    temperature_c: float | None = like(Scenario, "temperature_c", help=_AS_FEED)
    pressure_barg: float | None = like(
        Scenario,
        "pressure_barg",
        help=Text(
            "Fill it in behind a pump. Empty: as in the tank or vessel.",
            "Vul dit in achter een pomp. Leeg: zoals in de tank of het vat.",
        ),
    )
    phase: str | None = like(Scenario, "phase", help=_AS_FEED)
    p_ignition: float | None = like(
        Scenario,
        "p_ignition",
        help=Text(
            "Empty: as for the tank or vessel, or else by substance and size.",
            "Leeg: zoals voor de tank of het vat, en anders naar stof en omvang.",
        ),
    )
    hours: float = number(
        Text("Hours of use a year", "Gebruiksuren per jaar"),
        Text(
            "While a pipe is filled, or a machine runs.",
            "Zolang een leiding gevuld is, of een machine draait.",
        ),
        unit="h",
        within=(1, HOURS_A_YEAR),
        default=HOURS_A_YEAR,
    )
    rupture_kg_s: float | None = _rupture_rate_field()
    bund_area_m2: float | None = bund_area_field()
    blocking: str = blocking_field("automatic", "remote", "manual")
    blocking_s: float | None = blocking_time_field()
    blocking_failure: float | None = blocking_failure_field()
    blocks_leaks: bool = blocks_leaks_field()


@dataclass(frozen=True, kw_only=True)
class ProcessPipe(Part):
    placement: str = choice(
        Text("Placement", "Ligging"),
        Text("A buried pipe releases upwards.", "Een ondergrondse leiding stroomt verticaal uit."),
        choices=PIPE_PLACEMENTS,
        default="above_ground",
    )


@dataclass(frozen=True, kw_only=True)
class Machine(Part):
    kind: str = choice(
        Text("Kind", "Soort"),
        Text("A compressor releases gas.", "Uit een compressor komt gas vrij."),
        choices={"pump": Text("pump", "pomp"), "compressor": Text("compressor", "compressor")},
        default="pump",
    )
    seal: str = choice(
        Text("Seal", "Afdichting"),
        Text(
            "A canned machine has no packing, and fails less.", "Canned is zonder pakking, en faalt minder."
        ),
        choices={name: PUMPS[name] for name in ("packed", "canned")},
        default="packed",
    )


@dataclass(frozen=True, kw_only=True)
class TransferPoint(SiteRecord):
    substance: str = substance_field()
    tanker: str = choice(
        Text("Tanker", "Tankauto"),
        Text(
            "A pressurised tanker holds a liquefied gas, and can BLEVE.",
            "Een druktankauto bevat een tot vloeistof verdicht gas, en kan een BLEVE geven.",
        ),
        choices={
            "atmospheric": Text("atmospheric", "atmosferisch"),
            "pressurised": Text("pressurised", "onder druk"),
        },
    )
    tanker_mass_kg: float = like(
        PropaneTank, "tanker_mass_kg", default=REQUIRED, maximum=100_000, source=None
    )
    transfers: float = number(
        Text("Transfers", "Verladingen"),
        Text("Tankers loaded or unloaded in a year.", "Tankauto's die per jaar laden of lossen."),
        unit="1/year",
        within=(0.1, 50_000),
    )
    transfer_h: float = like(PropaneTank, "transfer_h", default=1.0, source=COMMON_PRACTICE)
    presence_h: float | None = like(PropaneTank, "presence_h")
    day_fraction: float | None = like(PropaneTank, "day_fraction")
    temperature_c: float | None = temperature_field()
    tanker_connection_mm: float = like(PropaneTank, "tanker_connection_mm")
    hose: str = choice(
        Text("Hose", "Slang"),
        Text("Its frequency includes the tanker's pump.", "Haar frequentie omvat de pomp van de tankauto."),
        choices=HOSES,
        default="metal",
        source=module_ii("4.2.2, remark 3"),
    )
    hose_mm: float = like(PropaneTank, "hose_mm", default=76.2, source=COMMON_PRACTICE)
    pressure_barg: float | None = like(
        Scenario,
        "pressure_barg",
        label=Text("Pressure in the hose", "Druk in de slang"),
        help=Text(
            "Fill it in if a pump drives the transfer. Empty: the tanker's.",
            "Vul dit in als een pomp de verlading aandrijft. Leeg: die van de tankauto.",
        ),
    )
    rupture_kg_s: float | None = _rupture_rate_field()
    bund_area_m2: float | None = bund_area_field()
    blocking: str = blocking_field("operator", "automatic", "remote", "manual")
    blocking_s: float | None = blocking_time_field()
    blocking_failure: float | None = blocking_failure_field()
    blocks_leaks: bool = blocks_leaks_field()
    frequency_at_once: float = frequency_field(
        Text("Frequency of failing at once", "Frequentie van instantaan falen"), 1e-5, _ATMOSPHERIC
    )
    frequency_connection: float = frequency_field(
        Text("Frequency of emptying by the connection", "Frequentie van leeglopen door de aansluiting"),
        5e-7,
        _ATMOSPHERIC,
    )
    fires_per_hour: float = number(
        Text("Fires during transfer", "Branden tijdens verlading"),
        Text(
            "Of an atmospheric tanker, for each hour of transfer. Its load then burns as a pool.",
            "Van een atmosferische tankauto, per uur verladen. De lading brandt dan als plas.",
        ),
        unit="1/h",
        within=(1e-12, 1e-4),
        default=5.8e-9,
        source=MODULE_I,
    )
    burst_pressure_barg: float = number(
        Text("Burst pressure", "Faaldruk"),
        Text(
            "Of a pressurised tanker in a fire. The default is for propane.",
            "Van een druktankauto in een brand. De standaard geldt voor propaan.",
        ),
        unit="barg",
        within=(1, 100),
        default=WARM_BLEVE_BARG,
        source=module_ii("4.2.3, remark 4"),
    )
    tanker_coated: bool = like(PropaneTank, "tanker_coated")
    fire_distances_met: bool = like(PropaneTank, "fire_distances_met")
    impact_protection: bool = like(PropaneTank, "impact_protection")
    isolated_stand: bool = like(PropaneTank, "isolated_stand")
    p_ignition: float | None = like(
        Scenario,
        "p_ignition",
        help=Text(
            "For the hose, and for T.1 and T.2 of an atmospheric tanker. Empty: by substance and size.",
            "Voor de slang, en voor T.1 en T.2 van een atmosferische tankauto. Leeg: naar stof en omvang.",
        ),
    )
    p_ignition_burst: float = like(
        PropaneTank,
        "p_ignition_burst",
        help=Text(
            "Of a pressurised road tanker; 0.8 for a tank wagon. A toxic gas gets the chance of a stationary plant, unless this is filled in.",
            "Van een druktankauto; 0,8 voor een ketelwagen. Een giftig gas krijgt de kans van een vaste installatie, tenzij dit is ingevuld.",
        ),
    )
    p_ignition_outflow: float = like(PropaneTank, "p_ignition_outflow")


_PART_FORM = (
    basics("diameter_mm fed_by substance pressure_barg hours"),
    tab(OUTFLOW_TAB, "temperature_c phase bund_area_m2 rupture_kg_s p_ignition"),
    *BLOCKING_FORM,
    only("substance", fed_by=EMPTY),
    refers("fed_by", "atmospheric_tanks pressure_vessels"),
)
PROCESS_PIPES = Layer(
    "process_pipes",
    Text("Pipes", "Leidingen"),
    Text("The pipes on a site, each along its route.", "De leidingen op een locatie, elk langs haar tracé."),
    ProcessPipe,
    ("line",),
    one=Text("pipe", "leiding"),
    form=(*_PART_FORM, basics("placement")),
)
MACHINES = Layer(
    "pumps_and_compressors",
    Text("Pumps and compressors", "Pompen en compressoren"),
    Text("A point for each machine.", "Een punt per machine."),
    Machine,
    ("point",),
    one=Text("machine", "machine"),
    form=(basics("kind seal"), *_PART_FORM, only("phase bund_area_m2", kind="pump")),
)
TRANSFER_POINTS = Layer(
    "transfer_points",
    Text("Transfer points", "Verlaadplaatsen"),
    Text(
        "Where tankers load or unload: a point for each substance.",
        "Waar tankauto's laden of lossen: een punt per stof.",
    ),
    TransferPoint,
    ("point",),
    one=Text("transfer point", "verlaadplaats"),
    form=(
        basics(
            "substance tanker tanker_mass_kg transfers temperature_c pressure_barg tanker_coated "
            "burst_pressure_barg"
        ),
        tab(
            TRANSFER_TAB,
            "transfer_h presence_h day_fraction tanker_connection_mm hose hose_mm rupture_kg_s bund_area_m2",
        ),
        *BLOCKING_FORM,
        tab(SURROUNDINGS_TAB, "fire_distances_met impact_protection isolated_stand"),
        tab(FREQUENCIES_TAB, "frequency_at_once frequency_connection fires_per_hour"),
        tab(IGNITION_TAB, "p_ignition p_ignition_burst p_ignition_outflow"),
        only(
            "tanker_coated burst_pressure_barg fire_distances_met impact_protection "
            "isolated_stand p_ignition_burst p_ignition_outflow",
            tanker="pressurised",
        ),
        only("frequency_at_once frequency_connection fires_per_hour", tanker="atmospheric"),
    ),
)
