"""The layers of a rail yard."""

from dataclasses import dataclass
from typing import Any

from ...base.citations import module_ii
from ...base.fields import Layer, NamedRecord, Record, SiteRecord, choice, flag, integer, like, number, text
from ...base.form_titles import TIMES_TAB
from ...base.forms import EMPTY, AllBut, basics, needs, only, refers, tab
from ...base.text import Text
from .wagons import CATEGORIES

PROTECTIONS = {
    "ncbg": Text("none (NCBG)", "geen (NCBG)"),
    "atb_eg": Text("ATB-EG", "ATB-EG"),
    "atb_vv": Text("ATB-vv", "ATB-vv"),
    "ertms": Text("ERTMS", "ERTMS"),
}
SWITCH_KINDS = {
    "entry": Text("switch to the through line", "wissel naar het doorgaande spoor"),
    "yard": Text("switch within the yard", "wissel op het emplacement"),
    "buffer_stop": Text("buffer stop", "stootjuk"),
}
_YARD_HELP = Text(
    "That of the yard's bundles. With one yard it may be empty.",
    "Die van de spoorbundels van het emplacement. Bij één emplacement mag dit leeg zijn.",
)


def _weight(label: Text) -> Any:
    return number(
        label,
        Text(
            "This place's part of the scenario, in proportion to the others. 0: it does not happen here.",
            "Het deel van het scenario op deze plaats, in verhouding tot de andere. 0: het gebeurt hier niet.",
        ),
        within=(0, 1000),
        default=1.0,
        source=module_ii("table 11.12"),
    )


def _times(label: Text, help: Text, default: float = 1.0, place: str = "") -> Any:
    return number(label, help, within=(0, 100), default=default, source=module_ii(place) if place else None)


@dataclass(frozen=True, kw_only=True)
class Bundle(Record):
    id: str = text(
        Text("Id", "Id"),
        Text(
            "Features with the same id are one bundle. Empty: the row's number.",
            "Objecten met dezelfde id zijn één bundel. Leeg: het rijnummer.",
        ),
        default="",
    )
    site: str = like(SiteRecord, "site")
    width_m: float | None = number(
        Text("Width", "Breedte"),
        Text(
            "Across the tracks where wagons stand. Needed for the warm BLEVE, which is rarer on a larger area.",
            "Dwars op de sporen waar wagens staan. Nodig voor de warme BLEVE, die op een groter oppervlak zeldzamer is.",
        ),
        unit="m",
        within=(3, 300),
        default=None,
    )
    warm_bleve: bool = flag(
        Text("Warm BLEVE possible", "Warme BLEVE mogelijk"),
        Text(
            "Gas wagons and wagons of flammable liquid can stand on adjacent tracks here.",
            "Gaswagens en wagens met brandbare vloeistof kunnen hier op naast elkaar liggende sporen staan.",
        ),
        default=True,
        source=module_ii("11.4.7"),
    )
    loco_change_weight: float = _weight(Text("Weight for changing locomotives", "Gewicht voor locwisselen"))
    assembly_weight: float = _weight(Text("Weight for assembling trains", "Gewicht voor samenstellen"))
    standing_weight: float = _weight(Text("Weight for standing", "Gewicht voor overstand"))


@dataclass(frozen=True, kw_only=True)
class Switch(NamedRecord):
    site: str = text(Text("Site", "Locatie"), _YARD_HELP, default="")
    kind: str = choice(
        Text("Kind", "Soort"),
        Text(
            "Trains collide at an entry only. A buffer stop has only one-sided accidents.",
            "Treinen botsen alleen bij een wissel naar het doorgaande spoor. Een stootjuk heeft alleen eenzijdige ongevallen.",
        ),
        choices=SWITCH_KINDS,
    )
    side: str = text(
        Text("Side", "Kant"),
        Text(
            "A name for the end of the yard where an entry lies. Needed with more than two entries.",
            "Een naam voor de kant van het emplacement waar de wissel naar het doorgaande spoor ligt. Nodig bij meer dan twee.",
        ),
        default="",
    )
    protection: str = choice(
        Text("Train protection", "Treinbeïnvloeding"),
        Text("The system that guards this switch.", "Het systeem dat deze wissel beveiligt."),
        choices=PROTECTIONS,
        default="ncbg",
        source=module_ii("table 11.3"),
    )
    entry_weight: float = _weight(Text("Weight within its side", "Gewicht binnen de kant"))
    encounter_weight: float = _weight(Text("Weight for meeting shunters", "Gewicht voor rangeerdelen"))
    one_sided_weight: float = _weight(
        Text("Weight for one-sided accidents", "Gewicht voor eenzijdige ongevallen")
    )
    transfer_weight: float = _weight(Text("Weight for transfers", "Gewicht voor omhalen"))


@dataclass(frozen=True, kw_only=True)
class Traffic(Record):
    site: str = text(Text("Site", "Locatie"), _YARD_HELP, default="")
    category: str | None = choice(
        Text("Category", "Stofcategorie"),
        Text("Empty: from the GEVI and UN numbers.", "Leeg: uit het GEVI- en UN-nummer."),
        choices=CATEGORIES,
        default=None,
    )
    gevi: str = text(
        Text("GEVI number", "GEVI-nummer"),
        Text(
            "The hazard identification number of the RID, such as 23 or X338.",
            "Het gevaarsidentificatienummer uit het RID, zoals 23 of X338.",
        ),
        default="",
    )
    un_number: int | None = integer(
        Text("UN number", "UN-nummer"),
        Text(
            "It tells chlorine, acrylonitrile, hydrogen fluoride and the butanes from the rest.",
            "Onderscheidt chloor, acrylnitril, fluorwaterstof en de butanen van de rest.",
        ),
        within=(1, 9999),
        default=None,
    )
    tank_wagons: float | None = number(
        Text("Tank wagons", "Ketelwagens"),
        Text(
            "Loaded ones that are handled, each visit counted once. Or all traffic in tank-wagon equivalents.",
            "Beladen wagens die worden behandeld, elk bezoek één keer geteld. Of al het vervoer in ketelwagenequivalenten.",
        ),
        unit="1/year",
        within=(0, 1e6),
        default=None,
    )
    tank_containers: float | None = number(
        Text("Tank containers", "Tankcontainers"),
        Text(
            "Two flammable or three toxic ones count as a tank wagon.",
            "Twee brandbare of drie giftige tellen als een ketelwagen.",
        ),
        unit="1/year",
        within=(0, 1e6),
        default=None,
    )
    stay_h: float = number(
        Text("Stay", "Verblijftijd"),
        Text("Of a wagon in the yard, on average.", "Van een wagen op het emplacement, gemiddeld."),
        unit="h",
        within=(0.1, 8760),
    )
    movements: float = _times(
        Text("Arrivals and departures", "Aankomsten en vertrekken"),
        Text("For each wagon. The two count apart.", "Per wagen. De twee tellen apart."),
        2.0,
        "11.4.1",
    )
    encounters: float = _times(
        Text("Encounters with shunters", "Interacties met rangeerdelen"),
        Text(
            "How often table 11.4 applies to a wagon. 2 counts arrival and departure apart.",
            "Hoe vaak tabel 11.4 voor een wagen geldt. 2 telt aankomst en vertrek apart.",
        ),
        1.0,
        "table 11.4",
    )
    loco_changes: float = _times(
        Text("Changes of locomotive", "Locwisselingen"),
        Text("For each train, reversals included (NLk).", "Per trein, met kopmaken (NLk)."),
    )
    assemblies: float = _times(
        Text("Couplings in assembly", "Locwisselingen bij samenstellen"),
        Text(
            "For each train, while it is assembled, split or placed (NLs).",
            "Per trein, tijdens samenstellen, splitsen of plaatsen (NLs).",
        ),
    )
    transfers: float = _times(
        Text("Transfers", "Omhalen"),
        Text(
            "How often a wagon is drawn to another track, on average.",
            "Hoe vaak een wagen gemiddeld naar een ander spoor wordt omgehaald.",
        ),
    )
    side: str = text(
        Text("Side", "Kant"),
        Text(
            "If these trains come and go by one side only. Empty: all sides alike.",
            "Als deze treinen aan één kant aankomen en vertrekken. Leeg: alle kanten evenveel.",
        ),
        default="",
    )
    bundle: str = text(
        Text("Bundle", "Spoorbundel"),
        Text(
            "Its id, if these wagons are kept to one bundle. Empty: all, by their weights.",
            "De id ervan, als deze wagens op één bundel blijven. Leeg: alle, naar hun gewicht.",
        ),
        default="",
    )
    high_boiling: bool | None = flag(
        Text("High-boiling gas", "Hoogkokend gas"),
        Text(
            "A gas of category A that boils above -12 °C is taken as butadiene. Empty: by the UN number.",
            "Een gas van categorie A dat boven -12 °C kookt, geldt als butadieen. Leeg: naar het UN-nummer.",
        ),
        default=None,
    )
    flammable: bool | None = flag(
        Text("Also flammable", "Ook brandbaar"),
        Text(
            "Such a liquid of D3 or D4 can cause a warm BLEVE. Empty: yes, unless its GEVI or UN number says no.",
            "Zo'n vloeistof van D3 of D4 kan een warme BLEVE veroorzaken. Leeg: ja, tenzij het GEVI- of UN-nummer anders zegt.",
        ),
        default=None,
    )
    day_fraction: float = number(
        Text("Share by day", "Aandeel overdag"),
        Text("Of the handling, from 07:00 to 19:00.", "Van de handelingen, van 7:00 tot 19:00 uur."),
        within=(0, 1),
        default=0.5,
        source=module_ii("11.3.4"),
    )
    weekend_fraction: float = number(
        Text("Share at weekends", "Aandeel in het weekend"),
        Text("Of the handling, on Saturdays and Sundays.", "Van de handelingen, op zaterdag en zondag."),
        within=(0, 1),
        default=2 / 7,
        source=module_ii("11.3.4"),
    )


_WEIGHTS = Text("Weights", "Gewichten")
BUNDLES = Layer(
    "rail_bundles",
    Text("Track bundles", "Spoorbundels"),
    Text(
        "A line along the middle of each bundle of tracks.", "Een lijn door het midden van elke spoorbundel."
    ),
    Bundle,
    ("line",),
    one=Text("bundle", "bundel"),
    form=(tab(_WEIGHTS, "loco_change_weight assembly_weight standing_weight"),),
)
SWITCHES = Layer(
    "rail_switches",
    Text("Switches and buffer stops", "Wissels en stootjukken"),
    Text(
        "Switches close together may be one point, with their number as its weights.",
        "Wissels dicht bij elkaar mogen één punt zijn, met hun aantal als gewichten.",
    ),
    Switch,
    ("point",),
    one=Text("switch", "wissel"),
    form=(
        tab(_WEIGHTS, "entry_weight encounter_weight transfer_weight one_sided_weight"),
        only("side entry_weight", kind="entry"),
        only("encounter_weight transfer_weight", kind=AllBut("buffer_stop")),
        refers("side", "rail_switches", "side"),
    ),
)
TRAFFIC = Layer(
    "rail_traffic",
    Text("Traffic of the yard", "Vervoer op het emplacement"),
    Text(
        "A row for each category or substance. Trains that only pass or wait belong to a route.",
        "Een rij per stofcategorie of stof. Treinen die alleen passeren of wachten, horen bij een route.",
    ),
    Traffic,
    form=(
        basics("category gevi un_number tank_wagons tank_containers stay_h"),
        tab(
            Text("Handling", "Handelingen"),
            "movements encounters loco_changes assemblies transfers side bundle",
        ),
        tab(Text("Substance", "Stof"), "high_boiling flammable"),
        tab(TIMES_TAB, "day_fraction weekend_fraction"),
        only("high_boiling", category=("A", EMPTY)),
        only("flammable", category=("D3", "D4", EMPTY)),
        needs("category gevi un_number"),
        needs("tank_wagons tank_containers"),
        refers("side", "rail_switches", "side"),
        refers("bundle", "rail_bundles"),
    ),
)
