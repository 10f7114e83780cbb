"""What lies around the scenarios: people, site boundaries and sources of ignition."""

from dataclasses import dataclass

from ..base.fields import (
    ANY_GEOMETRY,
    Layer,
    NamedRecord,
    Record,
    SiteRecord,
    choice,
    flag,
    like,
    number,
    text,
)
from ..base.form_titles import LAW_TAB, ORIGIN_TAB
from ..base.forms import ANY_LAYER, basics, refers, tab
from ..base.text import Text
from .reading.versions import newest_only

# Bkl annex VI.
VULNERABILITY = {
    "very_vulnerable": Text("very vulnerable building", "zeer kwetsbaar gebouw"),
    "vulnerable": Text("vulnerable building", "kwetsbaar gebouw"),
    "limited": Text("building of limited vulnerability", "beperkt kwetsbaar gebouw"),
    "vulnerable_location": Text("vulnerable location", "kwetsbare locatie"),
    "limited_location": Text("location of limited vulnerability", "beperkt kwetsbare locatie"),
    "none": Text("not vulnerable", "niet kwetsbaar"),
}
# Without "locatie" it is a building, for which the law is stricter. "Object" is the word of the former law.
VULNERABILITY_WORDS = {
    "very_vulnerable": "zeer kwetsbaar, zeer kwetsbare gebouwen, zeer kwetsbaar object, ZK, ZKG",
    "vulnerable": "kwetsbaar, kwetsbare gebouwen, kwetsbaar object, kwetsbare objecten, K, KG",
    "limited": "beperkt kwetsbaar, beperkt kwetsbare gebouwen, beperkt kwetsbaar object, beperkt kwetsbare objecten, BK, BKG, limited vulnerability",
    "vulnerable_location": "kwetsbare locaties, KL",
    "limited_location": "beperkt kwetsbare locaties",
}
_WEEKEND_HELP = Text("Empty: as on weekdays.", "Leeg: zoals doordeweeks.")
_INDOORS_HELP = Text("Empty: the setting of the same name.", "Leeg: de instelling met dezelfde naam.")


@dataclass(frozen=True, kw_only=True)
class People(NamedRecord):
    day: float = number(
        Text("By day", "Overdag"),
        Text("Persons present by day.", "Aanwezige personen overdag."),
        within=(0, 1e6),
    )
    night: float = number(
        Text("By night", "'s Nachts"),
        Text("Persons present by night.", "Aanwezige personen 's nachts."),
        within=(0, 1e6),
    )
    weekend_day: float | None = number(
        Text("By day at weekends", "Overdag in het weekend"), _WEEKEND_HELP, within=(0, 1e6), default=None
    )
    weekend_night: float | None = number(
        Text("By night at weekends", "'s Nachts in het weekend"), _WEEKEND_HELP, within=(0, 1e6), default=None
    )
    indoors_day: float | None = number(
        Text("Indoors by day", "Binnen overdag"), _INDOORS_HELP, within=(0, 1), default=None
    )
    indoors_night: float | None = number(
        Text("Indoors by night", "Binnen 's nachts"), _INDOORS_HELP, within=(0, 1), default=None
    )
    vulnerability: str | None = choice(
        Text("Vulnerability", "Kwetsbaarheid"),
        Text(
            "For the plan test. A class made from data is a proposal, so change it where you know better.",
            "Voor de plantoets. Een klasse uit gegevens is een voorstel, dus wijzig haar waar u het beter weet.",
        ),
        choices=VULNERABILITY,
        words=VULNERABILITY_WORDS,
        default=None,
    )
    tied_to: str = text(
        Text("Tied to site", "Functionele binding met locatie"),
        Text(
            "The site whose activity this building serves. That site's PR limit does not hold for it (Bkl article 5.5).",
            "De locatie bij wier activiteit dit gebouw hoort. De PR-grens van die locatie geldt er niet voor (Bkl artikel 5.5).",
        ),
        default="",
    )
    derivation: str = text(
        Text("Derivation", "Afleiding"),
        Text(
            "How the numbers and the class came about, and what was guessed.",
            "Hoe de aantallen en de klasse tot stand kwamen, en wat is geschat.",
        ),
        default="",
    )
    present_in_2015: bool = flag(
        Text("There on 1 April 2015", "Aanwezig op 1 april 2015"),
        Text(
            "It was allowed and present on that day, so the zones of the basisnet do not hold for it (Bkl article 5.3a).",
            "Het was op die dag toegestaan en aanwezig, dus de zones van het basisnet gelden er niet voor (Bkl artikel 5.3a).",
        ),
        default=False,
    )
    address: str = text(
        Text("Address", "Adres"),
        Text("For the report, where it is known.", "Voor het rapport, waar het bekend is."),
        default="",
    )


@dataclass(frozen=True, kw_only=True)
class Site(Record):
    site: str = like(SiteRecord, "site")
    regime: str | None = choice(
        Text("Regime", "Regime"),
        Text(
            "Where the law calculates the zones of the site as a whole. Empty: each source follows its own part of Bkl annex VII.",
            "Waar de wet de zones van de hele locatie berekent. Leeg: elke bron volgt haar eigen onderdeel van Bkl bijlage VII.",
        ),
        choices={
            "seveso": Text("Seveso establishment", "Seveso-inrichting"),
            "calculated": Text(
                "calculated instead of table B.2 or B.3", "berekend in plaats van tabel B.2 of B.3"
            ),
        },
        default=None,
    )


@dataclass(frozen=True, kw_only=True)
class IgnitionSource(NamedRecord):
    probability: float = number(
        Text("Chance in one minute", "Kans in één minuut"),
        Text(
            "Of igniting a cloud that covers it: 0.4 for a vehicle, 1 for a flare.",
            "Op ontsteking van een wolk die de bron bedekt: 0,4 voor een voertuig, 1 voor een fakkel.",
        ),
        within=(0, 1),
    )
    count: float = number(
        Text("Number present", "Aantal aanwezig"),
        Text("On average, such as the vehicles on a road.", "Gemiddeld, zoals de voertuigen op een weg."),
        within=(0, 1e5),
        default=1.0,
    )


POPULATION = Layer(
    "population",
    Text("Population", "Bevolking"),
    Text(
        "People, for the group risk. They are spread evenly over a polygon.",
        "Mensen, voor het groepsrisico. Zij worden gelijk verdeeld over een vlak.",
    ),
    People,
    ("point", "polygon"),
    one=Text("building", "gebouw"),
    form=(
        basics("day night vulnerability"),
        tab(Text("Presence", "Aanwezigheid"), "weekend_day weekend_night indoors_day indoors_night"),
        tab(LAW_TAB, "tied_to present_in_2015"),
        tab(ORIGIN_TAB, "address derivation"),
        refers("tied_to", ANY_LAYER, "site"),
    ),
    prepare=newest_only,
)
SITES = Layer(
    "sites",
    Text("Site boundaries", "Locatiegrenzen"),
    Text(
        "A cloud that stays on its site and meets no ignition source does not ignite. People on a site do not count in its group risk.",
        "Een wolk die op de locatie blijft en geen ontstekingsbron raakt, ontsteekt niet. Mensen op een locatie tellen niet mee in haar groepsrisico.",
    ),
    Site,
    ("polygon",),
)
IGNITION_SOURCES = Layer(
    "ignition_sources",
    Text("Ignition sources", "Ontstekingsbronnen"),
    Text(
        "What can ignite a drifting cloud, besides people.",
        "Wat een afdrijvende wolk kan ontsteken, naast mensen.",
    ),
    IgnitionSource,
    ANY_GEOMETRY,
    one=Text("ignition source", "ontstekingsbron"),
)
