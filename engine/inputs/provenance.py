"""Where a study's data came from, and the sources that a register lists. But for the area searched, they change no result."""

from dataclasses import dataclass

from ..base.fields import ANY_GEOMETRY, Layer, Record, SiteRecord, choice, integer, number, text
from ..base.text import Text

SUBJECTS = {
    "register": Text("sources and zones", "risicobronnen en zones"),
    "buildings": Text("buildings", "gebouwen"),
    "assumption": Text("assumption", "aanname"),
    "gap": Text("what is missing for the plan's verdict", "wat ontbreekt voor het oordeel over het plan"),
    "condition": Text("what the verdict takes for granted", "waar het oordeel van uitgaat"),
    "shortfall": Text("what is missing otherwise", "wat verder ontbreekt"),
}


@dataclass(frozen=True, kw_only=True)
class Provenance(Record):
    subject: str = choice(
        Text("Subject", "Onderwerp"),
        Text("What this row is about.", "Waar deze rij over gaat."),
        choices=SUBJECTS,
    )
    name: str = text(
        Text("Name", "Naam"),
        Text("Of the data set, or of the site.", "Van de gegevensset, of van de locatie."),
        default="",
    )
    address: str = text(
        Text("Address", "Adres"),
        Text("Of the service, or the name of the file.", "Van de dienst, of de naam van het bestand."),
        default="",
    )
    date: str = text(
        Text("Date", "Datum"),
        Text("When it was fetched or read.", "Wanneer het is opgehaald of gelezen."),
        default="",
    )
    count: int | None = integer(
        Text("Features", "Objecten"),
        Text("How many came.", "Hoeveel er kwamen."),
        within=(0, 2**31 - 1),
        default=None,
    )
    searched_m: float | None = number(
        Text("Searched within", "Gezocht binnen"),
        Text("From the plan area. Empty for a file.", "Vanaf het plangebied. Leeg bij een bestand."),
        unit="m",
        within=(0, 1e5),
        default=None,
    )
    searched_area: str = text(
        Text("Area searched", "Doorzocht gebied"),
        Text(
            "As WKT. A plan within 1.5 km of the edge of the register's area gets no verdict. In that of the buildings, open land counts as empty.",
            "Als WKT. Een plan binnen 1,5 km van de rand van het gebied van het register krijgt geen oordeel. In dat van de gebouwen geldt open land als leeg.",
        ),
        default="",
    )
    note: str = text(Text("Note", "Opmerking"), Text("In a sentence.", "In een zin."), default="")


@dataclass(frozen=True, kw_only=True)
class ListedSource(SiteRecord):
    kind: str = text(
        Text("Kind", "Soort"),
        Text("In a few words, such as LPG station.", "In een paar woorden, zoals LPG-tankstation."),
        default="",
    )
    details: str = text(
        Text("Details", "Gegevens"),
        Text("What the register says of it.", "Wat het register erover zegt."),
        default="",
    )


PROVENANCE = Layer(
    "provenance",
    Text("Origin of the data", "Herkomst van de gegevens"),
    Text(
        "What was fetched or read, and what was assumed.",
        "Wat is opgehaald of gelezen, en wat is aangenomen.",
    ),
    Provenance,
)
LISTED_SOURCES = Layer(
    "listed_sources",
    Text("Sources in the register", "Risicobronnen in het register"),
    Text(
        "For the map and the report. Their zones are in other layers.",
        "Voor de kaart en het rapport. Hun zones staan in andere lagen.",
    ),
    ListedSource,
    ANY_GEOMETRY,
    one=Text("source", "bron"),
)
