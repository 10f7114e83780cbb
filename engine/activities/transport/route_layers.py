"""The layer of road and rail routes."""

from dataclasses import dataclass
from typing import Any

from ...base.citations import HART
from ...base.fields import Layer, NamedRecord, Source, choice, flag, number, text
from ...base.form_titles import FREQUENCIES_TAB, TIMES_TAB
from ...base.forms import AllBut, basics, needs, only, refers, tab
from ...base.text import Text

KINDS = {
    "motorway": Text("motorway", "autosnelweg"),
    "rural_road": Text("rural road", "weg buiten de bebouwde kom"),
    "urban_road": Text("urban road", "weg binnen de bebouwde kom"),
    "rail_fast": Text("railway, over 40 km/h", "spoor, sneller dan 40 km/uur"),
    "rail_slow": Text("railway, up to 40 km/h", "spoor, tot 40 km/uur"),
}


def _count(label: Text, help: Text) -> Any:
    return number(label, help, unit="1/year", within=(0, 1e6), default=None)


def _tankers(category: str, en: str, nl: str) -> Any:
    return _count(
        Text(f"Tankers {category}", f"Tankauto's {category}"),
        Text(f"Loaded, in both directions: {en}.", f"Beladen, in beide richtingen: {nl}."),
    )


def _wagons(category: str, en: str, nl: str) -> Any:
    return _count(
        Text(f"Wagons {category}", f"Wagens {category}"),
        Text(
            f"Tank-wagon equivalents in both directions: {en}.",
            f"Ketelwagenequivalenten in beide richtingen: {nl}.",
        ),
    )


def _frequency(label: Text, help: Text) -> Any:
    return number(label, help, unit="1/km", within=(1e-10, 1e-5), default=None, source=HART)


@dataclass(frozen=True, kw_only=True)
class Section(NamedRecord):
    route: str = text(
        Text("Route", "Route"),
        Text(
            "Sections with the same name are one route, which is a site of its own. Empty: `road` or `rail`.",
            "Delen met dezelfde naam zijn één route, die een eigen locatie is. Leeg: `road` of `rail`.",
        ),
        default="",
    )
    kind: str = choice(
        Text("Kind", "Soort"),
        Text("It sets the default frequencies.", "Bepaalt de standaardfrequenties."),
        choices=KINDS,
    )
    road_gf1: float | None = _tankers(
        "GF1", "flammable gas, as ethylene oxide", "brandbaar gas, als ethyleenoxide"
    )
    road_gf2: float | None = _tankers("GF2", "flammable gas, as butane", "brandbaar gas, als butaan")
    road_gf3: float | None = _tankers("GF3", "flammable gas, as propane", "brandbaar gas, als propaan")
    road_gt2: float | None = _tankers(
        "GT2", "toxic gas, as methyl mercaptan", "giftig gas, als methylmercaptaan"
    )
    road_gt3: float | None = _tankers("GT3", "toxic gas, as ammonia", "giftig gas, als ammoniak")
    road_gt4: float | None = _tankers("GT4", "with GT5, as chlorine", "met GT5, als chloor")
    road_lf1: float | None = _tankers(
        "LF1", "diesel and the like, as heptane", "diesel en dergelijke, als heptaan"
    )
    road_lf2: float | None = _tankers(
        "LF2", "petrol and the like, as pentane", "benzine en dergelijke, als pentaan"
    )
    road_lt1: float | None = _tankers(
        "LT1", "toxic liquid, as acrylonitrile", "giftige vloeistof, als acrylnitril"
    )
    road_lt2: float | None = _tankers(
        "LT2", "toxic liquid, as propylamine", "giftige vloeistof, als propylamine"
    )
    road_lt3: float | None = _tankers("LT3", "toxic liquid, as acrolein", "giftige vloeistof, als acroleïne")
    road_lt4: float | None = _tankers(
        "LT4", "toxic liquid, as methyl isocyanate", "giftige vloeistof, als methylisocyanaat"
    )
    rail_a: float | None = _wagons("A", "flammable gas", "brandbaar gas")
    rail_b2: float | None = _wagons("B2", "toxic gas", "giftig gas")
    rail_b3: float | None = _wagons("B3", "chlorine", "chloor")
    rail_c3: float | None = _wagons("C3", "highly flammable liquid", "zeer brandbare vloeistof")
    rail_d3: float | None = _wagons("D3", "acrylonitrile", "acrylnitril")
    rail_d4: float | None = _wagons("D4", "very toxic liquid", "zeer giftige vloeistof")
    pressurised_per_km: float | None = _frequency(
        Text("Outflow frequency, pressurised", "Uitstroomfrequentie, druktank"),
        Text(
            "Of over 100 kg, for each kilometre of a road tanker with gas. Empty: by the kind of road.",
            "Van meer dan 100 kg, per kilometer van een tankauto met gas. Leeg: naar de soort weg.",
        ),
    )
    atmospheric_per_km: float | None = _frequency(
        Text("Outflow frequency, atmospheric", "Uitstroomfrequentie, atmosferisch"),
        Text(
            "Of over 100 kg, for each kilometre of a road tanker with liquid. Empty: by the kind of road.",
            "Van meer dan 100 kg, per kilometer van een tankauto met vloeistof. Leeg: naar de soort weg.",
        ),
    )
    accidents_per_km: float | None = _frequency(
        Text("Accident frequency, rail", "Ongevalsfrequentie, spoor"),
        Text(
            "For each kilometre of a wagon, switches included. Empty: by speed and switches.",
            "Per kilometer van een wagen, met de wissels erin. Leeg: naar snelheid en wissels.",
        ),
    )
    switches: bool = flag(
        Text("Near switches", "Bij wissels"),
        Text(
            "This section of railway lies within 500 m of a switch.",
            "Dit deel van het spoor ligt binnen 500 m van een wissel.",
        ),
        default=True,
        source=HART,
    )
    a_bleve_ratio: float | None = number(
        Text("Warm to cold BLEVE, A", "Verhouding warme/koude BLEVE, A"),
        Text(
            "0 for block trains. Empty: 2 if the section also carries C3, and else 0.",
            "0 voor bloktreinen. Leeg: 2 als over dit deel ook C3 gaat, en anders 0.",
        ),
        within=(0, 100),
        default=None,
        source=HART,
    )
    b2_bleve_ratio: float | None = number(
        Text("Warm to cold BLEVE, B2", "Verhouding warme/koude BLEVE, B2"),
        Text("The same, for toxic gas.", "Hetzelfde, voor giftig gas."),
        within=(0, 100),
        default=None,
        source=HART,
    )
    day_fraction: float | None = number(
        Text("Share by day", "Aandeel overdag"),
        Text(
            "Of the traffic. Empty: 0.7 by road and 0.33 by rail.",
            "Van het vervoer. Leeg: 0,7 over de weg en 0,33 over het spoor.",
        ),
        within=(0, 1),
        default=None,
        source=HART,
    )
    weekend_fraction: float | None = number(
        Text("Share at weekends", "Aandeel in het weekend"),
        Text(
            "Of the traffic. Empty: 0 by road and 2/7 by rail.",
            "Van het vervoer. Leeg: 0 over de weg en 2/7 over het spoor.",
        ),
        within=(0, 1),
        default=None,
        source=HART,
    )
    follow_rbm_ii: bool = flag(
        Text("Calculate as the Basisnet was", "Reken zoals voor het Basisnet"),
        Text(
            "With RBM II's fireball, and with chances that give the Basisnet's distances. No takes the models of a site, which give wider contours.",
            "Met de vuurbal van RBM II, en met kansen die de afstanden van het Basisnet geven. Nee neemt de modellen van een inrichting, met ruimere contouren.",
        ),
        default=True,
        source=Source("The PR ceilings of the Regeling basisnet, 2015", "inferred"),
    )
    basisnet: bool | None = flag(
        Text("Basisnet", "Basisnet"),
        Text(
            "Yes: the law fixes its zones, and the traffic may be left out. No: it has none. Empty: they are unknown.",
            "Ja: de wet legt haar zones vast, en het vervoer mag ontbreken. Nee: zij heeft er geen. Leeg: zij zijn onbekend.",
        ),
        default=None,
    )
    width_m: float | None = number(
        Text("Width", "Breedte"),
        Text(
            "Between the outer rails or edge lines, from which the basisnet's attention areas run.",
            "Tussen de buitenste spoorstaven of kantstrepen, vanwaar de aandachtsgebieden van het basisnet gelden.",
        ),
        unit="m",
        within=(0, 500),
        default=None,
    )
    pr_ceiling_m: float | None = number(
        Text("PR ceiling", "PR-plafond"),
        Text(
            "The basisnet's distance of 1e-6 from the middle, as the Omgevingsregeling gives it. It may be 0.",
            "De afstand van 1e-6 van het basisnet vanaf het midden, zoals de Omgevingsregeling die geeft. Dit mag 0 zijn.",
        ),
        unit="m",
        within=(0, 500),
        default=None,
    )
    fire_regulation: bool | None = flag(
        Text("Fixed fire regulation area", "Vastgelegd brandvoorschriftengebied"),
        Text(
            "The Omgevingsregeling makes its fire area one that a plan cannot waive (Bkl 5.14(5)).",
            "De Omgevingsregeling maakt het brandaandachtsgebied tot een voorschriftengebied waarvan een plan niet kan afzien (Bkl 5.14(5)).",
        ),
        default=None,
    )
    tunnel: str | None = choice(
        Text("Tunnel", "Tunnel"),
        Text(
            "For the plan test of the basisnet (Bkl 5.7(3), 5.8(4)). The calculation takes no account of it.",
            "Voor de plantoets van het basisnet (Bkl 5.7(3), 5.8(4)). De berekening houdt er geen rekening mee.",
        ),
        choices={
            "open_to_gas": Text(
                "open to flammable gas and explosives", "open voor brandbaar gas en ontplofbare stoffen"
            ),
            "closed_to_gas": Text(
                "closed to flammable gas and explosives", "gesloten voor brandbaar gas en ontplofbare stoffen"
            ),
        },
        default=None,
    )

    @property
    def mode(self) -> str:
        return "rail" if self.kind.startswith("rail") else "road"

    @property
    def site(self) -> str:
        return self.route or self.mode


_ROAD, _RAIL = "motorway rural_road urban_road", "rail_fast rail_slow"
_TANKERS = "road_gf3 road_gf1 road_gf2 road_gt2 road_gt3 road_gt4 road_lf1 road_lf2 road_lt1 road_lt2 road_lt3 road_lt4"
_WAGONS = "rail_a rail_b2 rail_b3 rail_c3 rail_d3 rail_d4"
ROUTES = Layer(
    "transport_routes",
    Text("Transport routes", "Transportroutes"),
    Text(
        "The middle of a road or railway, in sections with the same traffic all along.",
        "Het midden van een weg of spoorlijn, in delen met over de hele lengte hetzelfde vervoer.",
    ),
    Section,
    ("line",),
    one=Text("section", "traject"),
    form=(
        basics(
            f"route kind basisnet pr_ceiling_m fire_regulation tunnel width_m {_TANKERS} {_WAGONS} switches"
        ),
        tab(
            FREQUENCIES_TAB,
            "pressurised_per_km atmospheric_per_km accidents_per_km a_bleve_ratio b2_bleve_ratio follow_rbm_ii",
        ),
        tab(TIMES_TAB, "day_fraction weekend_fraction"),
        only(f"{_TANKERS} pressurised_per_km atmospheric_per_km", kind=_ROAD),
        only(f"{_WAGONS} switches accidents_per_km a_bleve_ratio b2_bleve_ratio", kind=_RAIL),
        only("pr_ceiling_m fire_regulation tunnel", basisnet="yes"),
        only("width_m", basisnet=AllBut("no")),
        needs(_TANKERS, kind=_ROAD, basisnet=AllBut("yes")),
        needs(_WAGONS, kind=_RAIL, basisnet=AllBut("yes")),
        refers("route", "transport_routes", "route"),
    ),
)
