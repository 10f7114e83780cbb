"""The layers of a warehouse that are drawn: the store, and the building around it."""

from dataclasses import dataclass
from typing import Any

from ...base.citations import module_ii
from ...base.fields import Layer, NamedRecord, SiteRecord, Source, choice, flag, number, text
from ...base.form_titles import BUILDING_TAB
from ...base.forms import basics, only, tab
from ...base.text import Text
from ..equipment.building import building_area_field, building_height_field
from .systems import CPR_15_2, EDITIONS, PGS_15, SYSTEMS

DOORS = {
    "manual": Text("closed by hand", "handbediend"),
    "automatic": Text("self-closing in a fire", "bij brand zelfsluitend"),
}
PACKAGING = {"plastic": Text("plastic", "kunststof"), "other": Text("not plastic", "geen kunststof")}


def cpr_15_2(place: str) -> Source:
    return Source(f"TNO, Risico-analyse methodiek CPR-15/2 bedrijven, {place}", "read")


def warehouse_field() -> Any:
    return text(
        Text("Warehouse", "Opslagvoorziening"),
        Text(
            "Its id. With one warehouse it may be empty.",
            "De id ervan. Bij één opslagvoorziening mag dit leeg zijn.",
        ),
        default="",
    )


def _percent(label: Text, help: Text, source: Source | None = None) -> Any:
    return number(label, help, unit="%", within=(0, 100), default=None, source=source)


_UNKNOWN_STOCK = Source(
    "RIVM, Hoe bereken je risico's voor PGS 15 inrichtingen, for 10% of each; at other percentages the rule is ours",
    "read",
)
_AS_NITROGEN = Text(
    "Where the stock is unknown. Empty: as much as nitrogen, and at most half of the rest.",
    "Bij een onbekende voorraad. Leeg: evenveel als stikstof, en ten hoogste de helft van de rest.",
)


@dataclass(frozen=True, kw_only=True)
class Store(SiteRecord):
    edition: str = choice(
        Text("Edition", "Editie"),
        Text(
            "CPR 15-2 is the older method, with its own probits and wake.",
            "CPR 15-2 is de oudere methode, met eigen probits en lijwervel.",
        ),
        choices=EDITIONS,
        default=PGS_15,
        source=module_ii("chapter 6"),
    )
    fire_fighting: str = choice(
        Text("Fire-fighting system", "Brandbestrijdingssysteem"),
        Text(
            "Or the protection level, if that is 2 or 3. A monitor system has no standard fires, so list your own.",
            "Of het beschermingsniveau, als dat 2 of 3 is. Een monitorinstallatie heeft geen standaardbranden, dus geef die zelf op.",
        ),
        choices=SYSTEMS,
    )
    height_m: float = building_height_field()
    doors: str = choice(
        Text("Doors", "Deuren"),
        Text(
            "They stay open in 10% of fires, or in 2% if they close themselves.",
            "Ze blijven open bij 10% van de branden, of bij 2% als ze zelf sluiten.",
        ),
        choices=DOORS,
        default="manual",
        source=module_ii("6.2.5"),
    )
    adr3_packaging: str = choice(
        Text("Packaging of ADR class 3", "Verpakking van ADR-klasse 3"),
        Text(
            "Of the flammable liquids, if there are any.", "Van de brandbare vloeistoffen, als die er zijn."
        ),
        choices=PACKAGING,
        default="plastic",
        source=module_ii("6.6.3.1"),
    )
    toxics_stored_high: bool = flag(
        Text("Toxic goods above 1.80 m", "Giftige stoffen boven 1,80 m"),
        Text(
            "PGS 15: any of ADR 6.1, packing group I or II.",
            "PGS 15: ook als het maar een deel van ADR 6.1, verpakkingsgroep I of II is.",
        ),
        default=True,
        source=module_ii("table 6.3"),
    )
    nitrogen_percent: float | None = _percent(
        Text("Nitrogen", "Stikstof"),
        Text(
            "By mass. It stands in for the stock, where that is unknown.",
            "Naar massa. Dit vervangt de voorraad, als die onbekend is.",
        ),
    )
    chlorine_percent: float | None = _percent(Text("Chlorine", "Chloor"), _AS_NITROGEN, _UNKNOWN_STOCK)
    sulfur_percent: float | None = _percent(Text("Sulfur", "Zwavel"), _AS_NITROGEN, _UNKNOWN_STOCK)
    adr3_percent: float | None = _percent(
        Text("ADR class 3", "ADR-klasse 3"),
        Text(
            "Flammable liquids by mass, where the stock is unknown. Empty: none.",
            "Brandbare vloeistoffen naar massa, bij een onbekende voorraad. Leeg: geen.",
        ),
    )
    aerosol_percent: float | None = _percent(
        Text("Aerosols", "Spuitbussen"),
        Text(
            "With gas cartridges, by mass, where the stock is unknown. Empty: none.",
            "Met gaspatronen, naar massa, bij een onbekende voorraad. Leeg: geen.",
        ),
    )
    floor_area_m2: float | None = number(
        Text("Floor area", "Vloeroppervlak"),
        Text(
            "Of the whole fire compartment. Empty: the polygon's.",
            "Van het hele brandcompartiment. Leeg: dat van het vlak.",
        ),
        unit="m²",
        within=(1, 1e5),
        default=None,
    )
    largest_fire_m2: float | None = number(
        Text("Largest fire", "Grootste brandoppervlak"),
        Text(
            "The floor, less what is taken by goods that no fire can involve. Empty, or with aerosols: the floor.",
            "De vloer, zonder het deel met stoffen die niet bij brand betrokken raken. Leeg, of bij spuitbussen: de vloer.",
        ),
        unit="m²",
        within=(1, 1e5),
        default=None,
    )
    room_height_m: float | None = number(
        Text("Height of the compartment", "Hoogte van het compartiment"),
        Text("For the air in it. Empty: the building's.", "Voor de lucht erin. Leeg: die van het gebouw."),
        unit="m",
        within=(1, 100),
        default=None,
    )
    building_area_m2: float | None = building_area_field()
    building_width_m: float | None = number(
        Text("Width of the building", "Breedte van het gebouw"),
        Text(
            "CPR 15-2: across the wind. Empty: its narrowest side.",
            "CPR 15-2: dwars op de wind. Leeg: de smalste zijde.",
        ),
        unit="m",
        within=(1, 1000),
        default=None,
        source=cpr_15_2("4.5.2.6"),
    )
    air_changes_h: float | None = number(
        Text("Air changes with closed doors", "Ventilatievoud bij gesloten deuren"),
        Text(
            "Empty: 4, and in CPR 15-2 none with extinguishing gas.",
            "Leeg: 4, en in CPR 15-2 nul bij blusgas.",
        ),
        unit="1/h",
        within=(0, 100),
        default=None,
        source=module_ii("6.2.5"),
    )
    closed_off: bool = flag(
        Text("Closed off from the open air", "Afgesloten van de buitenlucht"),
        Text(
            "At level 2 or 3: closed doors then limit the air, as at level 1.",
            "Bij niveau 2 of 3: gesloten deuren beperken dan de lucht, zoals bij niveau 1.",
        ),
        default=False,
        source=module_ii("6.2.5"),
    )
    level_3_suffices: bool = flag(
        Text("Level 3 would do", "Niveau 3 volstaat"),
        Text(
            "PGS 15 asks only level 3 for these goods, so its lower fire frequency applies.",
            "PGS 15 vraagt voor deze stoffen alleen niveau 3, dus de lagere brandfrequentie daarvan geldt.",
        ),
        default=False,
        source=module_ii("table 6.2"),
    )
    burning_rate_kg_m2_s: float | None = number(
        Text("Burning rate", "Brandsnelheid"),
        Text(
            "Empty: 0.025, and 0.1 for the share of flammable liquids and aerosols.",
            "Leeg: 0,025, en 0,1 voor het aandeel brandbare vloeistoffen en spuitbussen.",
        ),
        unit="kg/m²/s",
        within=(0.005, 0.5),
        default=None,
        source=module_ii("6.2.6"),
    )
    no2_conversion_percent: float | None = number(
        Text("Conversion to NO₂", "Omzetting naar NO₂"),
        Text(
            "The nitrogen that becomes NO₂. Empty: 10 in PGS 15, and 20 or 100 by section 4.2.4.1 of CPR 15-2.",
            "De stikstof die NO₂ wordt. Leeg: 10 in PGS 15, en 20 of 100 volgens paragraaf 4.2.4.1 van CPR 15-2.",
        ),
        unit="%",
        within=(2, 100),
        default=None,
        source=Source("RIVM, the warehouse model of Safeti-NL", "recalled"),
    )
    fire_resistance_min: float | None = number(
        Text("Fire resistance", "Brandwerendheid"),
        Text(
            "CPR 15-2: in a weak building the plume of a large fire rises after 20 minutes. Empty: it does not.",
            "CPR 15-2: in een zwak gebouw stijgt de pluim van een grote brand na 20 minuten op. Leeg: dat gebeurt niet.",
        ),
        unit="min",
        within=(0, 360),
        default=None,
        source=cpr_15_2("4.2.1"),
    )
    fire_frequency: float | None = number(
        Text("Own fire frequency", "Afwijkende brandfrequentie"),
        Text(
            "Of this compartment. Empty: 8.8e-4, and 1.8e-4 at level 3.",
            "Van dit compartiment. Leeg: 8,8e-4, en 1,8e-4 bij niveau 3.",
        ),
        unit="1/year",
        within=(1e-7, 0.1),
        default=None,
        source=module_ii("table 6.2"),
    )

    @property
    def by_cpr(self) -> bool:
        return self.edition == CPR_15_2

    @property
    def floor_m2(self) -> float:
        # Rounded, so that a drawn 300 m² is not just over that limit.
        return self.floor_area_m2 or max(round(float(self.geometry.area), 1), 0.1)


STORES = Layer(
    "warehouses",
    Text("Warehouses", "Opslagvoorzieningen"),
    Text(
        "One polygon for each fire compartment with packed dangerous goods.",
        "Eén vlak voor elk brandcompartiment met verpakte gevaarlijke stoffen.",
    ),
    Store,
    ("polygon",),
    one=Text("store", "opslag"),
    form=(
        basics("fire_fighting height_m nitrogen_percent adr3_percent doors edition"),
        tab(
            Text("Goods", "Goederen"),
            "chlorine_percent sulfur_percent aerosol_percent adr3_packaging toxics_stored_high level_3_suffices",
        ),
        tab(
            BUILDING_TAB,
            "floor_area_m2 room_height_m building_area_m2 air_changes_h closed_off building_width_m fire_resistance_min",
        ),
        tab(
            Text("Fire", "Brand"),
            "largest_fire_m2 burning_rate_kg_m2_s no2_conversion_percent fire_frequency",
        ),
        only("toxics_stored_high level_3_suffices", edition="pgs_15"),
        only("building_width_m fire_resistance_min", edition="cpr_15_2"),
    ),
)
BUILDINGS = Layer(
    "warehouse_buildings",
    Text("Buildings around warehouses", "Gebouwen rond opslagvoorzieningen"),
    Text(
        "The whole building, where it is larger than the fire compartment.",
        "Het omhullende gebouw, als dat groter is dan het brandcompartiment.",
    ),
    NamedRecord,
    ("polygon",),
    one=Text("building", "gebouw"),
)
