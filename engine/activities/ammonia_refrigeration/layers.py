"""The layers of an ammonia refrigeration plant: what Module II table 3.2 asks for."""

from dataclasses import dataclass

from ...base.citations import LPG_NOTE, MODULE_I, module_ii
from ...base.fields import (
    REQUIRED,
    Layer,
    NamedRecord,
    SiteRecord,
    Source,
    choice,
    flag,
    integer,
    like,
    number,
    text,
)
from ...base.form_titles import BLOCKING_TAB, OUTFLOW_TAB
from ...base.forms import EMPTY, AllBut, basics, needs, only, refers, tab
from ...base.text import Text
from ...inputs.scenario import Scenario
from ..equipment.failures import PUMPS
from .kinds import CODES, EQUIPMENT_KINDS, KINDS, PIPE_KINDS

_NOMINAL = Text("In normal operation.", "Bij nominaal gebruik.")


@dataclass(frozen=True, kw_only=True)
class Plant(SiteRecord):
    charge_kg: float = number(
        Text("Total charge", "Totale koudemiddelinhoud"),
        Text("No scenario releases more.", "In geen scenario komt meer vrij."),
        unit="kg",
        within=(50, 1e6),
    )
    condensing_c: float = number(
        Text("Condensing temperature", "Condensatietemperatuur"), _NOMINAL, unit="°C", within=(0, 100)
    )
    hot_gas_c: float = number(
        Text("Temperature of the hot gas", "Persgastemperatuur"), _NOMINAL, unit="°C", within=(0, 200)
    )
    hot_gas_barg: float = number(
        Text("Pressure of the hot gas", "Persgasdruk"), _NOMINAL, unit="barg", within=(3, 65)
    )
    isolation_failure: float = number(
        Text("Chance that isolation fails", "Faalkans van het inbloksysteem"),
        Text(
            "0.001 if it is automatic, as PGS 13 demands. 1 if there is none.",
            "0,001 als het automatisch is, zoals PGS 13 eist. 1 als het ontbreekt.",
        ),
        within=(1e-4, 1),
        default=0.001,
        source=MODULE_I,
    )
    run_on_s: float = number(
        Text("Run-on time", "Doorpomptijd"),
        Text(
            "Until detection stops the pumps and compressors. Outdoors, or without it, at least 120 s counts.",
            "Tot de detectie de pompen en compressoren stopt. Buiten, of zonder detectie, geldt ten minste 120 s.",
        ),
        unit="s",
        within=(10, 1800),
        default=60.0,
        source=module_ii("table 3.3, remark 2"),
    )
    pump_protection: bool = flag(
        Text("Pump protection", "Pompbeveiliging"),
        Text(
            "For ammonia. Without it, the statutory distance is 30 m more if lines lie outdoors.",
            "Voor ammoniak. Zonder is de wettelijke afstand 30 m groter als er leidingen buiten liggen.",
        ),
        default=True,
        source=Source("Bkl annex VII, table B.1.1, note 2", "second-hand"),
    )


@dataclass(frozen=True, kw_only=True)
class Room(NamedRecord):
    area_m2: float = number(
        Text("Floor area", "Vloeroppervlak"),
        Text("Of the room, not of the building around it.", "Van de ruimte, niet van het gebouw eromheen."),
        unit="m²",
        within=(0.1, 1e5),
    )
    height_m: float = like(Scenario, "room_height_m", default=REQUIRED)
    ventilation_m3_h: float = number(
        Text("Ventilation", "Ventilatie"),
        Text("The emergency ventilation.", "De noodventilatie."),
        unit="m³/h",
        within=(100, 1e7),
    )
    vent_height_m: float = like(Scenario, "vent_height_m", maximum=100, default=REQUIRED)
    vent_diameter_m: float = like(Scenario, "vent_diameter_m", minimum=0.05, maximum=10, default=REQUIRED)
    vent_direction: str = like(
        Scenario,
        "vent_direction",
        help=Text("PGS 13 demands a vertical one.", "PGS 13 eist een verticale."),
        default="vertical",
        source=module_ii("3.4.2.2"),
    )
    roof_height_m: float | None = like(Scenario, "roof_height_m")


@dataclass(frozen=True, kw_only=True)
class Part(NamedRecord):
    """What equipment and pipes have in common."""

    kind: str = choice(Text("Kind", "Soort"), choices=KINDS)
    plant: str = text(
        Text("Plant", "Installatie"),
        Text(
            "Its id. With one plant it may be empty.", "De id ervan. Bij één installatie mag dit leeg zijn."
        ),
        default="",
    )
    separator: str = text(
        Text("Separator", "Afscheidervat"),
        Text(
            "On the cold side: the id of the separator that it is connected to. With one it may be empty.",
            "Aan de koude zijde: de id van het afscheidervat waarmee het is verbonden. Bij één vat mag dit leeg zijn.",
        ),
        default="",
    )
    room: str = text(
        Text("Room", "Ruimte"),
        Text(
            "The id of the room or the closed casing that it is in. Empty: outdoors.",
            "De id van de ruimte of de gesloten omkasting waarin het ligt. Leeg: buiten.",
        ),
        default="",
    )
    mass_kg: float | None = number(
        Text("Contents", "Inhoud"),
        Text(
            "In normal operation. Vessels, evaporators and condensers need it; that of a pipe follows from its size.",
            "Bij nominaal gebruik. Nodig voor vaten, verdampers en condensors; die van een leiding volgt uit haar maten.",
        ),
        unit="kg",
        within=(0.01, 1e6),
        default=None,
    )
    temperature_c: float | None = number(
        Text("Working temperature", "Werktemperatuur"),
        Text(
            "A separator needs it. Empty: that of the separator, the condenser or the hot gas, and for a machine that of its suction line.",
            "Nodig voor een afscheidervat. Leeg: die van het afscheidervat, de condensor of het persgas, en voor een machine die van haar zuigleiding.",
        ),
        unit="°C",
        within=(-65, 200),
        default=None,
    )
    pressure_barg: float | None = number(
        Text("Pressure", "Druk"),
        Text(
            "Empty: saturated, or that of the hot gas or of a machine's suction line. Liquid of -33 °C or colder outdoors needs this or a liquid head.",
            "Leeg: verzadigd, of die van het persgas of van de zuigleiding van een machine. Vloeistof van -33 °C of kouder heeft buiten dit of een vloeistofkolom nodig.",
        ),
        unit="barg",
        within=(0.05, 65),
        default=None,
    )
    liquid_head_m: float = like(Scenario, "liquid_head_m", default=1.0, source=LPG_NOTE)
    flow_kg_s: float | None = number(
        Text("Flow", "Debiet"),
        Text(
            "A pump or compressor needs it. For a pipe, empty is that of all connected pumps or compressors.",
            "Nodig voor een pomp of compressor. Bij een leiding is leeg dat van alle verbonden pompen of compressoren.",
        ),
        unit="kg/s",
        within=(0.001, 100),
        default=None,
    )
    use_fraction: float = number(
        Text("Share of the time in use", "Tijdfractie in bedrijf"),
        Text(
            "Such as the share of the time that a defrost line is under pressure.",
            "Zoals het deel van de tijd dat een ontdooileiding op druk staat.",
        ),
        within=(0.001, 1),
        default=1.0,
    )
    height_m: float | None = like(Scenario, "height_m")
    bund_area_m2: float | None = number(
        Text("Bund", "Opvangbak"),
        Text(
            "Outdoors, and only if it holds all the liquid and withstands ammonia at -80 °C.",
            "Buiten, en alleen als hij alle vloeistof opvangt en bestand is tegen ammoniak van -80 °C.",
        ),
        unit="m²",
        within=(1, 1e4),
        default=None,
    )
    detection: bool | None = flag(
        Text("Detection that isolates", "Detectie die inblokt"),
        Text(
            "Empty: yes indoors, no outdoors. Outdoors it must be shown to work.",
            "Leeg: binnen ja, buiten nee. Buiten moet de werking aannemelijk zijn gemaakt.",
        ),
        default=None,
        source=module_ii("3.4.5"),
    )
    isolated_kg: float | None = number(
        Text("Release if isolation works", "Uitstroming als inblokken werkt"),
        Text(
            "Replaces the mass of table 3.3, for a plant with other isolation valves.",
            "Vervangt de massa van tabel 3.3, voor een installatie met andere inblokafsluiters.",
        ),
        unit="kg",
        within=(1, 1e6),
        default=None,
    )
    unisolated_kg: float | None = number(
        Text("Release if isolation fails", "Uitstroming als inblokken faalt"),
        Text(
            "The same, if isolation fails or nothing detects the release.",
            "Hetzelfde, als het inblokken faalt of niets de uitstroming detecteert.",
        ),
        unit="kg",
        within=(1, 1e6),
        default=None,
    )

    @property
    def code(self) -> str:
        return CODES[self.kind]

    @property
    def detected(self) -> bool:
        return bool(self.room) if self.detection is None else self.detection


_TABLE_3_1 = Text("Its place in Module II table 3.1.", "De plaats in Module II tabel 3.1.")


@dataclass(frozen=True, kw_only=True)
class Equipment(Part):
    kind: str = like(Part, "kind", help=_TABLE_3_1, choices=EQUIPMENT_KINDS)
    count: int = integer(
        Text("Number", "Aantal"),
        Text(
            "In use at the same time, so without those on stand-by. Contents and flow are those of one.",
            "Gelijktijdig in bedrijf, dus zonder die stand-by staan. Inhoud en debiet zijn die van één.",
        ),
        within=(1, 500),
        default=1,
    )
    seal: str = choice(
        Text("Seal", "Afdichting"),
        Text(
            "A (semi-)hermetic pump or screw compressor counts as canned. The default fails more often.",
            "Een (semi-)hermetische pomp of schroefcompressor geldt als canned. De standaardwaarde faalt vaker.",
        ),
        choices={name: PUMPS[name] for name in ("packed", "canned")},
        default="packed",
    )


@dataclass(frozen=True, kw_only=True)
class Pipe(Part):
    kind: str = like(Part, "kind", help=_TABLE_3_1, choices=PIPE_KINDS)
    diameter_mm: float = number(
        Text("Diameter", "Diameter"), Text("The inner one.", "De inwendige."), unit="mm", within=(10, 1000)
    )
    length_m: float | None = number(
        Text("Length", "Lengte"),
        Text("With its risers. Empty: that of the line.", "Met de stijgleidingen. Leeg: die van de lijn."),
        unit="m",
        within=(0.1, 10_000),
        default=None,
    )
    liquid_ratio: float | None = number(
        Text("Liquid fraction", "Vloeistoffractie"),
        Text(
            "Liquid for each m³ of vapour. L3a and L6 need this, or their contents.",
            "Vloeistof per m³ damp. L3a en L6 hebben dit nodig, of hun inhoud.",
        ),
        unit="m³/m³",
        within=(1e-4, 1),
        default=None,
    )
    clad: bool = flag(
        Text("Insulated and clad", "Geïsoleerd en beplaat"),
        Text(
            "For L3a, L4, L5 and L6: most of a liquid jet then rains out. No for a bare pipe, where more stays in the air.",
            "Voor L3a, L4, L5 en L6: een vloeistofstraal regent dan grotendeels uit. Nee voor een kale leiding, waarbij meer in de lucht blijft.",
        ),
        default=True,
        source=Source("Bkl annex VII, table B.1.1", "inferred"),
    )

    @property
    def metres(self) -> float:
        # To the millimetre, so that a pipe that is only moved keeps its release.
        return float(self.length_m or round(self.geometry.length, 3) or self.geometry.length)


_RELEASING = AllBut("evaporator condenser")
_PART_FORM = (
    tab(BLOCKING_TAB, "detection isolated_kg unisolated_kg"),
    refers("plant", "ammonia_plants"),
    refers("room", "ammonia_rooms"),
    refers("separator", "ammonia_equipment", kind="separator"),
)
PLANTS = Layer(
    "ammonia_plants",
    Text("Refrigeration plants", "Koelinstallaties"),
    Text("One row for each closed ammonia system.", "Eén rij voor elk gesloten ammoniaksysteem."),
    Plant,
    one=Text("plant", "installatie"),
    form=(
        basics("charge_kg condensing_c hot_gas_c hot_gas_barg"),
        tab(BLOCKING_TAB, "isolation_failure run_on_s pump_protection"),
    ),
)
EQUIPMENT = Layer(
    "ammonia_equipment",
    Text("Refrigeration equipment", "Onderdelen van de koelinstallatie"),
    Text(
        "Vessels, pumps, compressors, evaporators and condensers.",
        "Vaten, pompen, compressoren, verdampers en condensors.",
    ),
    Equipment,
    ("point",),
    one=Text("part", "onderdeel"),
    form=(
        basics("kind plant room separator flow_kg_s seal mass_kg temperature_c count pressure_barg"),
        tab(OUTFLOW_TAB, "use_fraction liquid_head_m height_m bund_area_m2"),
        *_PART_FORM,
        only("separator", kind="pump compressor evaporator"),
        only("flow_kg_s seal", kind="pump compressor"),
        only("pressure_barg use_fraction detection isolated_kg unisolated_kg", kind=_RELEASING),
        only("liquid_head_m", kind=AllBut("evaporator condenser compressor")),
        only("height_m bund_area_m2", kind=_RELEASING, room=EMPTY),
        needs("mass_kg", kind=AllBut("pump compressor")),
        needs("temperature_c", kind="separator"),
        needs("flow_kg_s", kind="pump compressor"),
    ),
)
PIPES = Layer(
    "ammonia_pipes",
    Text("Ammonia pipes", "Ammoniakleidingen"),
    Text("Split a pipe where it leaves a room.", "Splits een leiding waar zij een ruimte verlaat."),
    Pipe,
    ("line",),
    one=Text("pipe", "leiding"),
    form=(
        basics("kind diameter_mm length_m plant room separator liquid_ratio"),
        tab(Text("Contents", "Inhoud"), "mass_kg temperature_c pressure_barg flow_kg_s"),
        tab(OUTFLOW_TAB, "use_fraction liquid_head_m clad height_m bund_area_m2"),
        *_PART_FORM,
        only("separator", kind="after_expansion drop_leg pumped_liquid wet_suction dry_suction"),
        only("liquid_ratio", kind="after_expansion wet_suction"),
        only("clad", kind="after_expansion drop_leg pumped_liquid wet_suction"),
        only("liquid_head_m", kind=AllBut("discharge defrost dry_suction")),
        only("height_m bund_area_m2", room=EMPTY),
        needs("liquid_ratio mass_kg", kind="after_expansion wet_suction"),
    ),
)
ROOMS = Layer(
    "ammonia_rooms",
    Text("Machine rooms", "Machinekamers"),
    Text(
        "A point at the vent of each machine room or other closed, ventilated space.",
        "Een punt op de ventilatie-uitlaat van elke machinekamer of andere gesloten, geventileerde ruimte.",
    ),
    Room,
    ("point",),
    one=Text("room", "ruimte"),
)
