"""The layers of a warehouse's goods: what is stored, in which section, and what is handled outside."""

from dataclasses import dataclass
from typing import Any

from ...base.citations import module_ii
from ...base.fields import Layer, NamedRecord, Record, choice, flag, like, number, text
from ...base.forms import basics, needs, only, refers, tab
from ...base.text import Text
from ...inputs.scenario import Scenario
from .formula import DEEPEST, LONGEST
from .store_layers import cpr_15_2, warehouse_field

TOXIC_GROUPS = {
    "none": Text("none", "geen"),
    "I": Text("packing group I", "verpakkingsgroep I"),
    "II": Text("packing group II", "verpakkingsgroep II"),
}
FORMS = {
    "liquid": Text("liquid", "vloeistof"),
    "powder": Text("powder", "poeder"),
    "granulate": Text("granulate", "granulaat"),
}


def _active_fraction(help: Text, place: str) -> Any:
    return number(
        Text("Active fraction", "Fractie werkzame stof"),
        help,
        within=(1e-4, 1),
        default=1.0,
        source=module_ii(place),
    )


@dataclass(frozen=True, kw_only=True)
class StockRow(Record):
    warehouse: str = warehouse_field()
    substance: str = text(
        Text("Substance", "Stof"),
        Text(
            "Any name. One that is in the substance table needs no formula.",
            "Een vrije naam. Een stof uit de stoffentabel heeft geen formule nodig.",
        ),
        default="",
    )
    formula: str = text(
        Text("Formula", "Formule"),
        Text(
            f"Of the active substance, like `CO(NH2)2`, `CuSO4*5H2O` or `C3.9H8.5N1.2`. At most {LONGEST} characters, and brackets {DEEPEST} deep.",
            f"Van de werkzame stof, zoals `CO(NH2)2`, `CuSO4*5H2O` of `C3.9H8.5N1.2`. Ten hoogste {LONGEST} tekens, en haakjes {DEEPEST} diep.",
        ),
        default="",
    )
    mass_kg: float = number(
        Text("Mass", "Massa"),
        Text("Of the product, as the permit allows it.", "Van het product, zoals vergund."),
        unit="kg",
        within=(0.1, 1e8),
    )
    active_fraction: float = _active_fraction(
        Text("The substance's share of the product's mass.", "Het massa-aandeel van de stof in het product."),
        "6.3.3",
    )
    toxic_group: str = choice(
        Text("ADR 6.1 group", "Groep in ADR 6.1"),
        Text(
            "Part of it escapes unburnt. In CPR 15-2, I is an oral LD50 up to 5 mg/kg and II one up to 25.",
            "Een deel komt onverbrand vrij. In CPR 15-2 is I een orale LD50 tot 5 mg/kg en II een tot 25.",
        ),
        choices=TOXIC_GROUPS,
        default="none",
    )
    form: str = choice(
        Text("Form", "Vorm"),
        Text(
            "PGS 15: less of a toxic granulate escapes unburnt.",
            "PGS 15: van giftig granulaat komt minder onverbrand vrij.",
        ),
        choices=FORMS,
        default="liquid",
        source=module_ii("table 6.3"),
    )
    adr3: bool | None = flag(
        Text("ADR class 3", "ADR-klasse 3"),
        Text(
            "Also as a subsidiary hazard; K1 or K2 in CPR 15-2. Empty: if the flash point is at most 60 °C, and a known flammable gas burns as fast.",
            "Ook als bijkomend gevaar; K1 of K2 in CPR 15-2. Leeg: als het vlampunt ten hoogste 60 °C is, en een bekend brandbaar gas brandt even snel.",
        ),
        default=None,
    )
    flash_point_c: float | None = number(
        Text("Flash point", "Vlampunt"),
        Text(
            "Empty: from the substance table. Without one, CPR 15-2 lets 10% of a toxic product escape.",
            "Leeg: uit de stoffentabel. Zonder vlampunt laat CPR 15-2 10% van een giftig product vrijkomen.",
        ),
        unit="°C",
        within=(-200, 500),
        default=None,
    )
    aerosol: bool = flag(
        Text("Aerosols", "Spuitbussen"),
        Text(
            "Or gas cartridges. They spread a fire through the whole compartment.",
            "Of gaspatronen. Ze verspreiden een brand door het hele compartiment.",
        ),
        default=False,
    )
    combustible: bool = flag(
        Text("Combustible", "Brandbaar"),
        Text(
            "If nothing in the compartment is, it has no fire.",
            "Als niets in het compartiment brandbaar is, heeft het geen brand.",
        ),
        default=True,
        source=module_ii("6.1.1"),
    )
    inert: bool = flag(
        Text("Inert", "Inert"),
        Text(
            "It does not burn, decompose or evaporate in a starting fire, and is left out.",
            "Het brandt, ontleedt of verdampt niet in een beginnende brand, en telt niet mee.",
        ),
        default=False,
        source=module_ii("6.3.3"),
    )
    section: str = text(
        Text("Section", "Vak"),
        Text(
            "CPR 15-2: the isolated section that holds it. Empty: the rest of the floor.",
            "CPR 15-2: het geïsoleerde vak waarin het ligt. Leeg: de rest van de vloer.",
        ),
        default="",
    )


@dataclass(frozen=True, kw_only=True)
class Section(Record):
    warehouse: str = warehouse_field()
    section: str = text(
        Text("Section", "Vak"), Text("Its name in the stock.", "De naam ervan in de voorraad.")
    )
    area_m2: float = number(
        Text("Area", "Oppervlak"), Text("Of its floor.", "Van de vloer."), unit="m²", within=(1, 1e5)
    )


@dataclass(frozen=True, kw_only=True)
class Handling(NamedRecord):
    warehouse: str = warehouse_field()
    form: str = choice(
        Text("Form", "Vorm"),
        Text("Coarser solids do not blow away.", "Grovere vaste stoffen verwaaien niet."),
        choices={name: FORMS[name] for name in ("powder", "liquid")},
    )
    substance: str = text(
        Text("Substance", "Stof"),
        Text(
            "A liquid needs its own name. Empty for a powder: `ADR 6.1 VG I`.",
            "Een vloeistof heeft haar eigen naam nodig. Leeg bij een poeder: `ADR 6.1 VG I`.",
        ),
        default="",
    )
    units_a_year: float = number(
        Text("Units handled", "Verladen eenheden"),
        Text(
            "Boxes or drums, in and out. A wrapped or strapped pallet is one.",
            "Dozen of drums, in en uit. Een pallet met folie of banden telt als één.",
        ),
        unit="1/year",
        within=(0.1, 1e6),
    )
    package_kg: float | None = number(
        Text("Package of powder", "Verpakking van poeder"),
        Text("What one bag, box or drum holds.", "De inhoud van één zak, doos of drum."),
        unit="kg",
        within=(0.01, 5000),
        default=None,
    )
    package_l: float | None = number(
        Text("Package of liquid", "Verpakking van vloeistof"),
        Text("What one drum or IBC holds.", "De inhoud van één vat of IBC."),
        unit="l",
        within=(0.5, 3000),
        default=None,
    )
    active_fraction: float = _active_fraction(
        Text("Of a powder. A liquid counts as pure.", "Van een poeder. Een vloeistof telt als zuiver."),
        "6.5.4",
    )
    inhalable_fraction: float = number(
        Text("Inhalable fraction", "Inhaleerbare fractie"),
        Text("The powder of at most 10 µm.", "Het poeder van ten hoogste 10 µm."),
        within=(1e-4, 1),
        default=1.0,
        source=module_ii("6.5.4"),
    )
    pool_area_m2: float | None = number(
        Text("Largest pool", "Grootste plas"),
        Text(
            "Where a kerb holds the liquid. Empty: it spreads to 5 mm deep.",
            "Als een rand de vloeistof tegenhoudt. Leeg: zij spreidt tot 5 mm diep.",
        ),
        unit="m²",
        within=(1, 1e4),
        default=None,
        source=cpr_15_2("3.3.5"),
    )
    drums_present: float | None = number(
        Text("Drums present", "Aanwezige vaten"),
        Text(
            "CPR 15-2: the year's mean. It counts where it exceeds the units handled.",
            "CPR 15-2: het jaargemiddelde. Dit telt als het meer is dan de verladen eenheden.",
        ),
        within=(0, 1e6),
        default=None,
        source=cpr_15_2("3.3.4"),
    )
    ld50_mg_kg: float | None = number(
        Text("Oral LD50", "Orale LD50"),
        Text(
            "CPR 15-2: of a liquid, for rats. Table 3.2 tests it beside the probit's LC01.",
            "CPR 15-2: van een vloeistof, voor ratten. Tabel 3.2 toetst deze naast de LC01 van de probit.",
        ),
        unit="mg/kg",
        within=(1e-3, 1e5),
        default=None,
    )
    day_fraction: float | None = like(Scenario, "day_fraction")


STOCK = Layer(
    "warehouse_stock",
    Text("Warehouse stock", "Voorraad van opslagvoorzieningen"),
    Text("One row for each stored product.", "Eén rij voor elk opgeslagen product."),
    StockRow,
    form=(
        basics("warehouse substance formula mass_kg active_fraction form adr3 toxic_group"),
        tab(Text("In a fire", "Bij brand"), "flash_point_c aerosol combustible inert section"),
        needs("substance formula"),
        refers("warehouse", "warehouses"),
        refers("section", "warehouse_sections", "section"),
    ),
)
SECTIONS = Layer(
    "warehouse_sections",
    Text("Warehouse sections", "Vakken van opslagvoorzieningen"),
    Text(
        "CPR 15-2: parts of the floor that walls or sprinklered aisles isolate.",
        "CPR 15-2: delen van de vloer die door muren of gangpaden met sprinklers zijn geïsoleerd.",
    ),
    Section,
    form=(refers("warehouse", "warehouses"), refers("section", "warehouse_stock", "section")),
)
HANDLING = Layer(
    "warehouse_handling",
    Text("Handling in the open air", "Verlading in de open lucht"),
    Text(
        "One point for each very toxic powder or liquid that is loaded outside a hall or dock shelter.",
        "Eén punt voor elk zeer giftig poeder of elke zeer giftige vloeistof die buiten een hal of dock shelter wordt verladen.",
    ),
    Handling,
    ("point",),
    one=Text("handling place", "verlaadplaats"),
    form=(
        basics(
            "warehouse form substance units_a_year package_kg active_fraction inhalable_fraction "
            "package_l pool_area_m2 day_fraction"
        ),
        tab(Text("CPR 15-2 method", "Methode CPR 15-2"), "drums_present ld50_mg_kg"),
        only("package_kg active_fraction inhalable_fraction", form="powder"),
        only("package_l pool_area_m2 drums_present ld50_mg_kg", form="liquid"),
        needs("package_kg", form="powder"),
        needs("package_l", form="liquid"),
        needs("substance", form="liquid"),
        refers("warehouse", "warehouses"),
    ),
)
