"""The layers of the check. Its boundary is the study's `sites`."""

from dataclasses import dataclass

from ...base.citations import COMMON_PRACTICE, PGS_19_STUDY
from ...base.fields import ANY_GEOMETRY, Layer, NamedRecord, choice, flag, like, number
from ...base.forms import only
from ...base.text import Text
from .distances import LARGEST_CONNECTION_INCH


@dataclass(frozen=True, kw_only=True)
class TankSize(NamedRecord):
    volume_m3: float = number(
        Text("Volume", "Waterinhoud"),
        Text("The water capacity of the tank.", "De waterinhoud van het reservoir."),
        within=(0.15, 10_000),
        unit="m³",
    )
    withstands_35_kw_m2: bool = flag(
        Text("Criterion of 35 kW/m²", "Criterium van 35 kW/m²"),
        Text(
            "Instead of 10 kW/m², for the jet fire of another tank. Only for a steel pressure vessel.",
            "In plaats van 10 kW/m², voor de fakkel van een ander reservoir. Alleen voor een stalen drukvat.",
        ),
        default=False,
        source=PGS_19_STUDY,
    )
    small_tank_rule: bool = flag(
        Text("Exception for small tanks", "Uitzondering voor kleine reservoirs"),
        Text(
            "Above ground, below 13 m³, with vapour offtake, and under the Activiteitenbesluit (4.8.4).",
            "Bovengronds, kleiner dan 13 m³, met dampafname, en onder het Activiteitenbesluit (4.8.4).",
        ),
        default=False,
    )
    connection_inch: float | None = number(
        Text("Largest connection", "Grootste aansluiting"),
        Text(
            "Its nominal size, which sets the size of the leak (table 5). Empty: what is usual for the volume.",
            "De nominale maat, die de grootte van het lek bepaalt (tabel 5). Leeg: wat gangbaar is bij de inhoud.",
        ),
        within=(0.25, LARGEST_CONNECTION_INCH),
        unit="inch",
        default=None,
        source=PGS_19_STUDY,
    )


@dataclass(frozen=True, kw_only=True)
class Tank(TankSize):
    # Users have this order in their layers and CSV files.
    column_order = "id volume_m3 withstands_35_kw_m2 small_tank_rule radius_m height_m"

    radius_m: float | None = number(
        Text("Radius", "Straal"),
        Text(
            "For a point: from there to the farthest part of the tank.",
            "Bij een punt: van daar tot het verste deel van het reservoir.",
        ),
        within=(0.2, 50),
        unit="m",
        default=None,
    )
    height_m: float | None = number(
        Text("Height", "Hoogte"),
        Text(
            "Of its top above the ground. Empty: no fire wall counts.",
            "Van de bovenkant boven het maaiveld. Leeg: geen brandmuur telt mee.",
        ),
        within=(0.3, 50),
        unit="m",
        default=None,
    )


@dataclass(frozen=True, kw_only=True)
class Stand(NamedRecord):
    kind: str = choice(
        Text("Kind", "Soort"),
        Text("A stand is a polygon.", "Een opstelplaats is een vlak."),
        choices={
            "stand": Text("tanker's stand", "opstelplaats"),
            "fill_point": Text("fill point", "vulpunt"),
        },
        default="stand",
    )
    deliveries_per_year: float = number(
        Text("Deliveries a year", "Afleveringen per jaar"),
        Text("Above 5, the distances of a tank apply.", "Boven 5 gelden de afstanden van een reservoir."),
        within=(0, 10_000),
    )
    tanker_volume_m3: float = number(
        Text("Volume of the tanker", "Inhoud van de tankwagen"),
        Text(
            "It sets the size of the tanker's leak, unless its connection is given.",
            "Die bepaalt de grootte van het lek van de tankwagen, tenzij zijn aansluiting is gegeven.",
        ),
        within=(1, 150),
        unit="m³",
        default=60.0,
        source=COMMON_PRACTICE,
    )
    height_m: float | None = like(
        Tank,
        "height_m",
        help=Text(
            "Of the top of the tanker, or of the fill point. Empty: no fire wall counts.",
            "Van de bovenkant van de tankwagen, of van het vulpunt. Leeg: geen brandmuur telt mee.",
        ),
    )
    tanker_connection_inch: float | None = like(
        TankSize,
        "connection_inch",
        label=Text("Largest connection of the tanker", "Grootste aansluiting van de tankwagen"),
    )


@dataclass(frozen=True, kw_only=True)
class Facade(NamedRecord):
    height_m: float = number(
        Text("Height", "Hoogte"),
        Text(
            "Of the tallest opening: what resists fire for less than 30 minutes.",
            "Van de hoogste gevelopening: wat minder dan 30 minuten brandwerend is.",
        ),
        within=(0.1, 100),
        unit="m",
    )
    width_m: float | None = number(
        Text("Width", "Breedte"),
        Text(
            "Of all openings in the facade together. Empty: a line's length, or a polygon's greatest width.",
            "Van alle openingen in de gevel samen. Leeg: de lengte van een lijn, of de grootste breedte van een vlak.",
        ),
        within=(0.1, 2000),
        unit="m",
        default=None,
    )
    fire: str = choice(
        Text("Fire", "Brand"),
        Text(
            "A standard fire is one of paper, wood and the like.",
            "Een standaardbrand is er een van papier, hout en dergelijke.",
        ),
        choices={
            "hydrocarbon": Text("hydrocarbon fire", "koolwaterstofbrand"),
            "standard": Text("standard fire", "standaardbrand"),
        },
        default="hydrocarbon",
        source=PGS_19_STUDY,
    )


@dataclass(frozen=True, kw_only=True)
class LiquidStore(NamedRecord):
    liquid_class: str = choice(
        Text("Class", "Klasse"),
        Text(
            "By flash point: K1 below 21 °C, K2 up to 55, K3 up to 100, K4 above that.",
            "Naar vlampunt: K1 onder 21 °C, K2 tot en met 55, K3 tot en met 100, K4 daarboven.",
        ),
        choices={name.lower(): Text(name, name) for name in ("K1", "K2", "K3", "K4")},
        default="k1",
        source=PGS_19_STUDY,
    )
    buried: bool = flag(
        Text("Covered with earth", "Met gronddekking"),
        Text("Buried or mounded.", "Ondergronds of ingeterpt."),
        default=False,
    )
    above_flash_point: bool = flag(
        Text("Above its flash point", "Boven het vlampunt"),
        Text("K3 or K4 that is this warm counts as K2.", "K3 of K4 die zo warm is, telt als K2."),
        default=False,
    )

    @property
    def burns_as_pool(self) -> bool:
        return not self.buried and (self.liquid_class in ("k1", "k2") or self.above_flash_point)


@dataclass(frozen=True, kw_only=True)
class Drain(NamedRecord):
    intake_height_m: float = number(
        Text("Height of an intake", "Hoogte van een aanzuigopening"),
        Text(
            "Of its lower edge. From 1.5 m up no distance applies. Empty for a drain or a cellar.",
            "Van de onderrand. Vanaf 1,5 m geldt geen afstand. Leeg bij een kolk of een kelder.",
        ),
        within=(0, 20),
        unit="m",
        default=0.0,
    )


@dataclass(frozen=True, kw_only=True)
class FireWall(NamedRecord):
    height_m: float = number(
        Text("Height", "Hoogte"),
        Text("It counts from 0.5 m above the tank.", "Zij telt vanaf 0,5 m boven het reservoir."),
        within=(0, 20),
        unit="m",
    )
    fire_resistance_min: float = number(
        Text("Fire resistance", "Brandwerendheid"),
        Text("By NEN 6069. It counts from 30 minutes.", "Volgens NEN 6069. Zij telt vanaf 30 minuten."),
        within=(0, 480),
        unit="min",
    )


TANKS = Layer(
    "pgs19_tanks",
    Text("Propane tanks to check", "Te toetsen propaanreservoirs"),
    Text("The outline, or a point with a radius.", "De omtrek, of een punt met een straal."),
    Tank,
    ("polygon", "point"),
    one=Text("tank", "reservoir"),
)
NEW_TANKS = Layer(
    "pgs19_new_tanks",
    Text("Tanks to find a place for", "Te plaatsen reservoirs"),
    Text(
        "Each row gets its own allowed area, as the only tank added. Without rows, each drawn tank gets one.",
        "Elke rij krijgt een eigen toegestaan gebied, als enige extra reservoir. Zonder rijen krijgt elk getekend reservoir er een.",
    ),
    TankSize,
    one=Text("new tank", "nieuw reservoir"),
)
STANDS = Layer(
    "pgs19_stands",
    Text("Tanker stands and fill points", "Opstelplaatsen en vulpunten"),
    Text("Leave out a fill point on the tank itself.", "Laat een vulpunt op het reservoir zelf weg."),
    Stand,
    ("polygon", "point"),
    one=Text("stand", "opstelplaats"),
    form=(only("tanker_volume_m3 tanker_connection_inch", kind="stand"),),
)
VAPORISERS = Layer(
    "pgs19_vaporisers",
    Text("Vaporisers", "Verdampers"),
    Text("Best drawn by their outline.", "Bij voorkeur getekend met hun omtrek."),
    NamedRecord,
    ("polygon", "point"),
    one=Text("vaporiser", "verdamper"),
)
FACADES = Layer(
    "pgs19_facades",
    Text("Buildings and facades", "Gebouwen en gevels"),
    Text(
        "What can burn, also beyond the boundary: one line for each facade, or the outline of a building or a stack.",
        "Wat kan branden, ook buiten de grens: één lijn per gevel, of de omtrek van een gebouw of een stapel.",
    ),
    Facade,
    ("line", "polygon"),
    one=Text("facade", "gevel"),
)
LIQUID_STORES = Layer(
    "pgs19_liquid_stores",
    Text("Stores of flammable liquid", "Opslagen van brandbare vloeistof"),
    Text(
        "The bund, or else all the ground that a spill can cover. For a buried tank, its outline.",
        "De opvangbak, of anders alle grond die een lekkage kan bedekken. Bij een ondergrondse tank de omtrek.",
    ),
    LiquidStore,
    ("polygon",),
    one=Text("store", "opslag"),
    form=(only("above_flash_point", liquid_class="k3 k4"),),
)
OPEN_FIRES = Layer(
    "pgs19_open_fires",
    Text("Open fires", "Open vuur"),
    Text("Best drawn by their outline.", "Bij voorkeur getekend met hun omtrek."),
    NamedRecord,
    ("polygon", "point"),
    one=Text("open fire", "open vuur"),
)
DRAINS = Layer(
    "pgs19_drains",
    Text("Drains, cellar openings and intakes", "Straatkolken, kelderopeningen en aanzuigopeningen"),
    Text("Where heavy gas can get in.", "Waar zwaar gas naar binnen kan."),
    Drain,
    ANY_GEOMETRY,
    one=Text("drain", "kolk"),
)
FIRE_WALLS = Layer(
    "pgs19_fire_walls",
    Text("Fire walls", "Brandmuren"),
    Text(
        "Wholly closed walls. They shorten only the distance to the boundary.",
        "Geheel gesloten wanden. Zij verkleinen alleen de afstand tot de grens.",
    ),
    FireWall,
    ("line",),
    one=Text("fire wall", "brandmuur"),
)
OPEN_LAND = Layer(
    "pgs19_open_land",
    Text("Public water and farmland", "Openbaar water en landbouwgrond"),
    Text(
        "Without buildings. Where it adjoins the boundary, 3 m will do.",
        "Zonder bebouwing. Waar het aan de grens ligt, volstaat 3 m.",
    ),
    NamedRecord,
    ("polygon",),
    one=Text("open land", "open terrein"),
)
INPUT_LAYERS: tuple[Layer, ...] = (
    TANKS,
    STANDS,
    VAPORISERS,
    FACADES,
    LIQUID_STORES,
    OPEN_FIRES,
    DRAINS,
    FIRE_WALLS,
    OPEN_LAND,
    NEW_TANKS,
)
