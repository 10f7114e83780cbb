"""The fields that wells, pipes and equipment have in common."""

from dataclasses import dataclass
from typing import Any

from ...base.citations import module_ii
from ...base.fields import REQUIRED, SiteRecord, choice, flag, integer, like, number, text
from ...base.form_titles import BLOCKING_TAB, OUTFLOW_TAB
from ...base.forms import ANY_LAYER, GIVEN, basics, only, refers, tab
from ...base.text import Text
from ...inputs.scenario import Scenario

MIXTURES = {
    "natural_gas": Text("natural gas", "aardgas"),
    "unstabilised": Text("unstabilised mixture", "ongestabiliseerd mengsel"),
    "stabilised_1": Text("stabilised, category 1", "gestabiliseerd, categorie 1"),
    "stabilised_2": Text("stabilised, category 2", "gestabiliseerd, categorie 2"),
    "stabilised_3": Text("stabilised, category 3", "gestabiliseerd, categorie 3"),
    "pure": Text("pure substance", "zuivere stof"),
}
LOW_PRESSURE_SYSTEMS = {
    "glycol": Text("glycol below its flash point", "glycol onder het vlampunt"),
    "fuel_gas": Text("fuel gas", "brandstofgas"),
    "off_gas": Text("off-gas", "offgas"),
    "blanket_gas": Text("blanket gas", "afdekgas"),
    "vent_or_flare": Text("vent or flare", "afgas of fakkel"),
}
EXEMPT_SYSTEMS = LOW_PRESSURE_SYSTEMS | {
    "pig_trap": Text("pig trap", "ragerinstallatie"),
    "drain": Text("drain", "drainage"),
    "chemical_injection": Text("chemical or methanol injection", "chemicaliën- of methanolinjectie"),
    "high_flash_point": Text(
        "liquid below a flash point of over 60 °C", "vloeistof onder een vlampunt van meer dan 60 °C"
    ),
    "watery_oil": Text("oil with over 55% water by mass", "olie met meer dan 55 massa% water"),
}


def pressure_field(label: Text, help: Text, default: float | None = REQUIRED) -> Any:
    return number(label, help, unit="barg", within=(0, 1000), default=default)


def diameter_field(label: Text, help: Text, default: float | None = REQUIRED) -> Any:
    return number(label, help, unit="mm", within=(10, 3000), default=default)


def rate_field(label: Text, help: Text, least: float = 0.001) -> Any:
    return number(label, help, unit="kg/s", within=(least, 1e5), default=None)


def ratio_field(help: Text) -> Any:
    return number(
        Text("Gas-oil ratio", "Gas-olieverhouding"), help, unit="Nm³/Nm³", within=(0, 1e9), default=None
    )


def _volume_field(label: Text, help: Text) -> Any:
    return number(label, help, unit="m³", within=(0.01, 1e6), default=None)


def stream_field() -> Any:
    return text(
        Text("Product stream", "Productstroom"),
        Text(
            "A name, only where a site has fully separate streams.",
            "Een naam, alleen als een locatie volledig gescheiden stromen heeft.",
        ),
        default="",
    )


@dataclass(frozen=True, kw_only=True)
class System(SiteRecord):
    """Anything that holds a product."""

    stream: str = stream_field()
    mixture: str = choice(
        Text("Class of mixture", "Klasse van het mengsel"),
        Text(
            "Natural gas has under 80 m³ of condensate in a million Nm³. Categories 1 and 2 flash below 23 °C, and 1 boils at 35 °C or less. Category 3 flashes at 23-60 °C.",
            "Aardgas heeft minder dan 80 m³ condensaat per miljoen Nm³. Categorie 1 en 2 hebben een vlampunt onder 23 °C, en 1 kookt bij 35 °C of lager. Categorie 3 heeft een vlampunt van 23-60 °C.",
        ),
        choices=MIXTURES,
        default="natural_gas",
        source=module_ii("table 10.1"),
    )
    substance: str = text(
        Text("Substance", "Stof"),
        Text(
            "Only for a pure substance, an unstabilised mixture and category 1, which have no example substance.",
            "Alleen voor een zuivere stof, een ongestabiliseerd mengsel en categorie 1, die geen voorbeeldstof hebben.",
        ),
        default="",
    )
    toxic_vol_pct: float = number(
        Text("Toxic components", "Giftige bestanddelen"),
        Text(
            "From 4.3% their effects are calculated, as those of H2S.",
            "Vanaf 4,3% worden hun effecten berekend, als die van H2S.",
        ),
        unit="vol%",
        within=(0, 100),
        default=0.0,
    )
    toxicity_assessed: bool = flag(
        Text("Toxic effects are assessed", "Giftige effecten zijn afgewogen"),
        Text(
            "They are shown not to matter, or are entered as scenarios of your own. They are then not calculated.",
            "Ze zijn aantoonbaar niet relevant, of als eigen scenario's ingevoerd. Ze worden dan niet berekend.",
        ),
        default=False,
    )


@dataclass(frozen=True, kw_only=True)
class Part(System):
    """A pipe or a piece of equipment."""

    pressure_barg: float = pressure_field(
        Text("Operating pressure", "Operationele druk"),
        Text("For a pump or compressor, at its inlet.", "Bij een pomp of compressor aan de zuigzijde."),
    )
    diameter_mm: float = diameter_field(
        Text("Inner diameter", "Inwendige diameter"),
        Text(
            "Of the pipe, a machine's inlet, a vessel's widest connection, or the tube of a finger or centrifugal separator. It also stands for the nominal diameter, unless a pipe has its own.",
            "Van de leiding, de toevoer van een machine, de grootste aansluiting van een vat, of de buis van een slokkenvanger of centrifugaalseparator. Geldt ook als nominale diameter, tenzij die bij een leiding is ingevuld.",
        ),
    )
    temperature_c: float | None = like(
        Scenario, "temperature_c", help=Text("Empty: the air's.", "Leeg: die van de lucht.")
    )
    height_m: float = number(
        Text("Height", "Hoogte"),
        Text("Of a release above ground.", "Van een bovengrondse uitstroming."),
        unit="m",
        within=(1, 50),
        default=1.0,
        source=module_ii("table 10.23"),
    )
    cover_m: float = number(
        Text("Soil cover", "Gronddekking"),
        Text(
            "From 0.4 m it counts as buried. Leave it 0 for a trench or a mound.",
            "Vanaf 0,4 m telt het als ondergronds. Laat dit 0 bij een goot of een terp.",
        ),
        unit="m",
        within=(0, 8),
        default=0.0,
    )
    soil: str = like(Scenario, "soil")
    vertical_secured: bool = flag(
        Text("Release is sure to be vertical", "Verticale uitstroming is geborgd"),
        Text(
            "By the design of a trench or mound, with the authority's consent.",
            "Door het ontwerp van een goot of terp, met toestemming van het bevoegd gezag.",
        ),
        default=False,
    )
    flanges: int = integer(
        Text("Flanges", "Flenzen"),
        Text(
            "Those not drawn in `gas_flanges`. They are spread evenly over a line.",
            "Voor zover niet getekend in `gas_flanges`. Ze worden gelijk over een lijn verdeeld.",
        ),
        within=(0, 2000),
        default=0,
    )
    left_out_as: str | None = choice(
        Text("Left out as", "Buiten beschouwing als"),
        Text("A system that Module II 10.2.6 exempts.", "Een systeem dat Module II 10.2.6 vrijstelt."),
        choices=EXEMPT_SYSTEMS,
        default=None,
    )
    valve_closing_s: float | None = number(
        Text("Closing time of the isolation", "Sluittijd van het inbloksysteem"),
        Text(
            "Typically 2 s, plus 1 s for each inch. At 5 s or less you must give the rates. Empty: no isolation.",
            "Doorgaans 2 s, plus 1 s per inch. Bij 5 s of minder moet u de debieten geven. Leeg: geen inbloksysteem.",
        ),
        unit="s",
        within=(0.1, 1800),
        default=None,
    )
    valve_failure: float | None = number(
        Text("Failure of the isolation", "Faalkans van het inbloksysteem"),
        Text(
            "On demand. It has no default, and must be justified.",
            "Per aanspraak. Er is geen standaardwaarde; verantwoord de keuze.",
        ),
        within=(1e-5, 1),
        default=None,
    )
    upstream_m3: float | None = _volume_field(
        Text("Isolated volume upstream", "Ingeblokt volume stroomopwaarts"),
        Text(
            "Between the break and the valves. Empty: that side stays open.",
            "Tussen de breuk en de kleppen. Leeg: die zijde blijft open.",
        ),
    )
    downstream_m3: float | None = _volume_field(
        Text("Isolated volume downstream", "Ingeblokt volume stroomafwaarts"),
        Text(
            "Between the break and the valves. Empty: that side stays open.",
            "Tussen de breuk en de kleppen. Leeg: die zijde blijft open.",
        ),
    )
    blocked_fraction: float = number(
        Text("Share of the year blocked in", "Deel van het jaar ingeblokt"),
        Text("Only if the permit secures it.", "Alleen als de vergunning dit borgt."),
        within=(0, 1),
        default=0.0,
    )
    blocked_m3: float | None = _volume_field(
        Text("Blocked-in volume", "Volume van het ingeblokte systeem"),
        Text(
            "The whole system, during that share of the year.",
            "Het hele systeem, tijdens dat deel van het jaar.",
        ),
    )
    blocked_line_m: float | None = number(
        Text("Line length while blocked in", "Leidinglengte bij inblokken"),
        Text(
            "From the break to the nearest vessel or widening. Empty: no friction.",
            "Van de breuk tot het dichtstbijzijnde vat of de dichtstbijzijnde verbreding. Leeg: geen wrijving.",
        ),
        unit="m",
        within=(0.1, 10_000),
        default=None,
    )
    early_kg_s: float | None = rate_field(
        Text("Own rate, 0-20 s", "Eigen debiet, 0-20 s"),
        Text(
            "Custom work for a rupture: the upstream jet, or the one jet of a buried part. Where Module I applies, the constant rate.",
            "Maatwerk voor een breuk: de straal van stroomopwaarts, of de ene straal van een ondergronds deel. Waar Module I geldt het constante debiet.",
        ),
    )
    late_kg_s: float | None = rate_field(
        Text("Own rate, 20-140 s", "Eigen debiet, 20-140 s"), Text("Of the same jet.", "Van dezelfde straal.")
    )
    downstream_early_kg_s: float | None = rate_field(
        Text("Own rate downstream, 0-20 s", "Eigen debiet stroomafwaarts, 0-20 s"),
        Text("Empty: as upstream.", "Leeg: zoals stroomopwaarts."),
    )
    downstream_late_kg_s: float | None = rate_field(
        Text("Own rate downstream, 20-140 s", "Eigen debiet stroomafwaarts, 20-140 s"),
        Text("Empty: as upstream.", "Leeg: zoals stroomopwaarts."),
    )
    gas_oil_ratio: float | None = ratio_field(
        Text(
            "Of an unstabilised mixture, for its outflow. With 200 m³ of condensate in a million Nm³ it is 5,000. Empty: a rupture from 16 barg needs your own rates.",
            "Van een ongestabiliseerd mengsel, voor de uitstroming. Bij 200 m³ condensaat per miljoen Nm³ is dit 5.000. Leeg: een breuk vanaf 16 barg vraagt eigen debieten.",
        )
    )

    @property
    def size_mm(self) -> float:
        """The nominal diameter, as far as it is known."""
        return self.diameter_mm


OWN_RATES_TAB = Text("Own rates", "Eigen debieten")
PRODUCT_TAB = Text("Product", "Product")
STREAM = refers("stream", ANY_LAYER, "stream")
SYSTEM_FORM = (
    basics("mixture substance"),
    tab(PRODUCT_TAB, "stream toxic_vol_pct toxicity_assessed"),
    only("substance", mixture="pure unstabilised stabilised_1"),
    only("toxicity_assessed", toxic_vol_pct=GIVEN),
    STREAM,
)
PART_FORM = (
    basics("pressure_barg diameter_mm"),
    *SYSTEM_FORM,
    basics("gas_oil_ratio flanges cover_m"),
    tab(PRODUCT_TAB, "temperature_c left_out_as"),
    tab(OUTFLOW_TAB, "height_m vertical_secured soil"),
    tab(
        BLOCKING_TAB,
        "valve_closing_s valve_failure upstream_m3 downstream_m3 blocked_fraction blocked_m3 blocked_line_m",
    ),
    tab(OWN_RATES_TAB, "early_kg_s late_kg_s downstream_early_kg_s downstream_late_kg_s"),
    only("gas_oil_ratio", mixture="unstabilised"),
    only("valve_failure upstream_m3 downstream_m3", valve_closing_s=GIVEN),
    only("blocked_m3 blocked_line_m", blocked_fraction=GIVEN),
)
