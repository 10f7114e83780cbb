"""What a user gives of a container terminal: its throughput, and where containers are lifted and kept."""

from dataclasses import dataclass

from ...base.citations import HART, module_ii
from ...base.fields import ANY_GEOMETRY, Layer, Record, SiteRecord, choice, integer, like, number, text
from ...base.forms import AllBut, basics, needs, only, tab
from ...base.text import Text
from ..equipment.substance_categories import CATEGORIES

CONTAINERS = {"tank": Text("tank container", "tankcontainer"), "box": Text("box container", "boxcontainer")}
METHODS = {
    "direct": Text("1: ship, road or rail", "1: schip, weg of spoor"),
    "via_stack": Text("2: ship, stack, road or rail", "2: schip, stack, weg of spoor"),
    "via_quay_and_stack": Text("3: ship, quay, stack, road or rail", "3: schip, kade, stack, weg of spoor"),
    "ship_to_ship": Text("4: ship, quay, stack, quay, ship", "4: schip, kade, stack, kade, schip"),
    "ro_ro": Text("ro-ro, without lifts", "ro-ro, zonder verticale handelingen"),
    "own_lifts": Text("own number of lifts", "eigen aantal verticale handelingen"),
}
_OWN_LIFTS = Text(
    "For each container, with the method `own_lifts`. Picking up and setting down each count as one.",
    "Per container, bij de werkwijze `own_lifts`. Oppakken en neerzetten tellen elk als één.",
)


@dataclass(frozen=True, kw_only=True)
class Flow(Record):
    site: str = like(SiteRecord, "site")
    category: str = choice(
        Text("Substance category", "Stofcategorie"),
        Text("As for transport routes.", "Zoals bij transportroutes."),
        choices={code: category.label for code, category in CATEGORIES.items()},
    )
    container: str = choice(
        Text("Container", "Container"),
        Text("A box container holds packed goods.", "Een boxcontainer bevat stukgoed."),
        choices=CONTAINERS,
        default="tank",
    )
    containers_per_year: float = number(
        Text("Containers a year", "Containers per jaar"),
        Text("In and out together count as one.", "Inslag en uitslag tellen samen als één."),
        unit="1/year",
        within=(0, 1e6),
    )
    method: str = choice(
        Text("Working method", "Werkwijze"),
        Text(
            "Of table 8.3, in either direction. A rail terminal has `own_lifts`.",
            "Uit tabel 8.3, in beide richtingen. Een railterminal heeft `own_lifts`.",
        ),
        choices=METHODS,
    )
    stay_days: float | None = number(
        Text("Stay", "Verblijftijd"),
        Text(
            "The mean. Needed for tank containers in the stack, for ro-ro and for `own_lifts`.",
            "Het gemiddelde. Nodig voor tankcontainers in de stack, bij ro-ro en bij `own_lifts`.",
        ),
        unit="days",
        within=(0, 365),
        default=None,
    )
    quay_lifts: float | None = number(
        Text("Lifts on the quay", "Handelingen op de kade"), _OWN_LIFTS, within=(0, 50), default=None
    )
    stack_lifts: float | None = number(
        Text("Lifts in the stack", "Handelingen in de stack"), _OWN_LIFTS, within=(0, 50), default=None
    )
    transfer_lifts: float | None = number(
        Text("Lifts at road or rail", "Handelingen bij weg of spoor"),
        _OWN_LIFTS,
        within=(0, 50),
        default=None,
    )
    substance: str | None = text(
        Text("Substance", "Stof"),
        Text("Empty: the category's example substance.", "Leeg: de voorbeeldstof van de categorie."),
        default=None,
        source=HART,
    )
    gas_mass_kg: float | None = number(
        Text("Gas in a tank container", "Gas in een tankcontainer"),
        Text(
            "Empty: 20 m³ of liquefied gas. Needed for a gas of your own in the stack.",
            "Leeg: 20 m³ tot vloeistof verdicht gas. Nodig voor een eigen gas in de stack.",
        ),
        unit="kg",
        within=(1000, 50_000),
        default=None,
    )
    package_m3: float = number(
        Text("Largest package", "Grootste verpakking"),
        Text(
            "Of a toxic liquid in a box container. Less than an IBC needs evidence.",
            "Van een giftige vloeistof in een boxcontainer. Minder dan een IBC vraagt onderbouwing.",
        ),
        unit="m³",
        within=(0.001, 1),
        default=1.0,
        source=module_ii("table 8.2"),
    )


@dataclass(frozen=True, kw_only=True)
class Place(SiteRecord):
    intensity: float = number(
        Text("Relative use", "Relatief gebruik"),
        Text(
            "For each metre, m² or point, against the site's other features in this layer. 2 is twice as busy.",
            "Per meter, m² of punt, ten opzichte van de andere objecten van de locatie in deze laag. 2 is twee keer zo druk.",
        ),
        within=(0.001, 1000),
        default=1.0,
    )
    day_fraction: float | None = number(
        Text("Share of lifts by day", "Aandeel handelingen overdag"),
        Text(
            "Empty: work goes on evenly, day and night.", "Leeg: er wordt dag en nacht gelijkmatig gewerkt."
        ),
        within=(0, 1),
        default=None,
    )


@dataclass(frozen=True, kw_only=True)
class Stack(Place):
    tiers: int = integer(
        Text("Tiers", "Stapelhoogte"),
        Text("Containers on top of each other: H in 8.2.5.", "Containers boven elkaar: H in 8.2.5."),
        within=(1, 10),
    )
    total_length_m: float | None = number(
        Text("Length of all stacks", "Lengte van alle stacks"),
        Text(
            "L in 8.2.5, for the whole site. Empty: from the stacks drawn, with rows that one fire spans as one.",
            "L in 8.2.5, voor de hele locatie. Leeg: uit de getekende stacks, met rijen die één brand overspant als één.",
        ),
        unit="m",
        within=(6, 20_000),
        default=None,
    )


THROUGHPUT = Layer(
    "container_throughput",
    Text("Container throughput", "Doorzet van containers"),
    Text(
        "One row for each category, kind of container and working method.",
        "Eén rij per stofcategorie, soort container en werkwijze.",
    ),
    Flow,
    form=(
        basics(
            "category container containers_per_year method quay_lifts stack_lifts transfer_lifts stay_days"
        ),
        tab(Text("Load", "Lading"), "substance gas_mass_kg package_m3"),
        only("quay_lifts stack_lifts transfer_lifts", method="own_lifts"),
        only("stay_days", container="tank"),
        only("gas_mass_kg", container="tank", category="GF1 GF2 GF3 GT2 GT3 GT4 GT5"),
        only("package_m3", container="box", category="LT1 LT2 LT3 LT4"),
        *(needs(f"{place}_lifts", method="own_lifts") for place in ("quay", "stack", "transfer")),
        needs("stay_days", container="tank", method=AllBut("direct")),
    ),
)
QUAYS = Layer(
    "container_quays",
    Text("Container quays", "Containerkades"),
    Text("Where ships are loaded and unloaded.", "Waar schepen worden geladen en gelost."),
    Place,
    ("line",),
    one=Text("quay", "kade"),
)
STACKS = Layer(
    "container_stacks",
    Text("Container stacks", "Containerstacks"),
    Text(
        "Only where dangerous goods stand. For ro-ro, where they are parked.",
        "Alleen waar gevaarlijke stoffen staan. Bij ro-ro waar ze geparkeerd staan.",
    ),
    Stack,
    ("polygon",),
    one=Text("stack", "stack"),
)
TRANSFERS = Layer(
    "container_transfers",
    Text("Road and rail transfer", "Uitwisselpunten weg en spoor"),
    Text(
        "Where containers go on and off lorries and trains. One kind of geometry for a site.",
        "Waar containers op en van vrachtauto's en treinen gaan. Eén soort geometrie per locatie.",
    ),
    Place,
    ANY_GEOMETRY,
    one=Text("transfer place", "overslagplaats"),
)
