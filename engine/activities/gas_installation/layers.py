"""The layers of a gas installation, but for its wells."""

from dataclasses import dataclass

from ...base.fields import Layer, NamedRecord, SiteRecord, choice, flag, integer, like, number, text
from ...base.form_titles import BLOCKING_TAB
from ...base.forms import EMPTY, AllBut, basics, needs, only, refers, tab
from ...base.text import Text
from .shared_fields import (
    OWN_RATES_TAB,
    PART_FORM,
    STREAM,
    Part,
    diameter_field,
    pressure_field,
    rate_field,
    stream_field,
)


@dataclass(frozen=True, kw_only=True)
class Pipe(Part):
    kind: str = choice(
        Text("Kind", "Soort"),
        Text(
            "A high-pressure transport pipe meets Module II 10.4.3.3, which includes NEN 3650 and protection from impact.",
            "Een hogedruk gastransportleiding voldoet aan Module II 10.4.3.3, waaronder NEN 3650 en bescherming tegen beschadiging.",
        ),
        choices={
            "process": Text("process pipe", "procesleiding"),
            "flexible": Text("flexible pipe", "flexibele leiding"),
            "transport": Text("high-pressure gas transport pipe", "hogedruk gastransportleiding"),
        },
        default="process",
    )
    nominal_mm: float | None = diameter_field(
        Text("Nominal diameter", "Nominale diameter"),
        Text(
            "It sets the frequencies and the size of a leak. Empty: the inner diameter.",
            "Deze bepaalt de frequenties en de grootte van een lek. Leeg: de inwendige diameter.",
        ),
        None,
    )
    domino_prevented: bool = flag(
        Text("Domino effects are prevented", "Domino-effecten zijn voorkomen"),
        Text(
            "By working fire and gas detection, or by design.",
            "Door werkende brand- en gasdetectie, of door het ontwerp.",
        ),
        default=False,
    )
    pump_kg_s: float | None = rate_field(
        Text("Nominal flow of the feeding pump", "Nominale doorzet van de voedende pomp"),
        Text(
            "Or compressor. Where Module I applies, a rupture gives 150% of it.",
            "Of compressor. Waar Module I geldt, geeft een breuk 150% hiervan.",
        ),
    )

    @property
    def size_mm(self) -> float:
        return self.nominal_mm or self.diameter_mm


@dataclass(frozen=True, kw_only=True)
class Flange(NamedRecord):
    part_of: str = text(
        Text("Part of", "Hoort bij"),
        Text(
            "The id of its pipe, separator, machine, cooler or well.",
            "De id van de leiding, separator, machine, koeler of put.",
        ),
    )
    count: int = integer(
        Text("Number", "Aantal"), Text("At this point.", "Op dit punt."), within=(1, 2000), default=1
    )
    diameter_mm: float | None = diameter_field(
        Text("Nominal diameter", "Nominale diameter"),
        Text("Empty: that of its part.", "Leeg: die van het onderdeel."),
        None,
    )


@dataclass(frozen=True, kw_only=True)
class Separator(Part):
    kind: str = choice(
        Text("Kind", "Soort"),
        Text(
            "A filter counts as a pipe only with the authority's consent.",
            "Een filter telt alleen als leiding met instemming van het bevoegd gezag.",
        ),
        choices={
            "knock_out": Text("liquid catcher", "vloeistofvanger"),
            "knock_out_complex": Text(
                "liquid catcher with complex internals", "vloeistofvanger met complexe internals"
            ),
            "slug_fingers": Text("slug catcher with tubes", "slokkenvanger met buizen"),
            "slug_vessel": Text("slug catcher with a vessel", "slokkenvanger met een vat"),
            "scrubber": Text("scrubber or adsorber", "gaswasser of adsorber"),
            "filter": Text("filter separator", "filterseparator"),
            "filter_as_pipe": Text("filter separator, as a pipe", "filterseparator, als leiding"),
            "centrifugal": Text("centrifugal separator", "centrifugaalseparator"),
        },
    )
    volume_m3: float | None = number(
        Text("Volume", "Volume"),
        Text("Of the vessel, or of one tube.", "Van het vat, of van één buis."),
        unit="m³",
        within=(0.01, 10_000),
        default=None,
    )
    mass_kg: float | None = number(
        Text("Contents", "Inhoud"),
        Text(
            "Gas and liquid together. It takes the place of the volume.",
            "Gas en vloeistof samen. Dit komt in de plaats van het volume.",
        ),
        unit="kg",
        within=(1, 1e7),
        default=None,
    )
    tubes: int | None = integer(
        Text("Tubes", "Buizen"),
        Text("Of a slug catcher with tubes.", "Van een slokkenvanger met buizen."),
        within=(1, 100),
        default=None,
    )
    length_m: float | None = number(
        Text("Length or height", "Lengte of hoogte"),
        Text("Of a separator that counts as a pipe.", "Van een separator die als leiding telt."),
        unit="m",
        within=(0.1, 100),
        default=None,
    )


@dataclass(frozen=True, kw_only=True)
class Machine(Part):
    kind: str = choice(
        Text("Kind", "Soort"),
        Text(
            "A high-pressure centrifugal compressor has no scenarios: draw its pipes.",
            "Een hogedruk centrifugaalcompressor heeft geen scenario's: teken zijn leidingen.",
        ),
        choices={
            "displacement_pump": Text("displacement pump", "verdringerpomp"),
            "centrifugal_pump": Text("centrifugal pump", "centrifugaalpomp"),
            "displacement_compressor": Text("displacement compressor", "verdringercompressor"),
            "centrifugal_compressor": Text("centrifugal compressor", "centrifugaalcompressor"),
            "high_pressure_compressor": Text(
                "high-pressure centrifugal compressor", "hogedruk centrifugaalcompressor"
            ),
        },
    )
    discharge_barg: float | None = pressure_field(
        Text("Discharge pressure", "Persdruk"),
        Text(
            "Of a high-pressure centrifugal compressor whose inlet is at 16 barg or less.",
            "Van een hogedruk centrifugaalcompressor met een zuigdruk van 16 barg of minder.",
        ),
        None,
    )


@dataclass(frozen=True, kw_only=True)
class Cooler(Part):
    diameter_mm: float = like(Part, "diameter_mm", help=Text("Of one tube.", "Van één pijp."), maximum=200)


@dataclass(frozen=True, kw_only=True)
class Connection(SiteRecord):
    stream: str = stream_field()
    side: str = choice(
        Text("Side", "Zijde"),
        Text(
            "A pipeline that is used both ways gets two rows.",
            "Een leiding die in beide richtingen wordt gebruikt krijgt twee rijen.",
        ),
        choices={"incoming": Text("incoming", "inkomend"), "outgoing": Text("outgoing", "uitgaand")},
    )
    diameter_mm: float = diameter_field(
        Text("Inner diameter", "Inwendige diameter"),
        Text(
            "For a site on a through pipeline or on a branch, of the through pipeline.",
            "Bij een locatie aan een doorgaande leiding of een aftakleiding die van de doorgaande leiding.",
        ),
    )
    pressure_barg: float = like(
        Part,
        "pressure_barg",
        label=Text("Highest working pressure", "Maximale werkdruk"),
        help=Text("Of the pipeline.", "Van de transportleiding."),
        minimum=1,
    )
    temperature_c: float | None = like(Part, "temperature_c")
    length_m: float | None = number(
        Text("Length", "Lengte"),
        Text(
            "Up to a compressor, if any; both ways together for a through pipeline. Empty or over 10 km: 32 km.",
            "Tot een eventuele compressor; bij een doorgaande leiding beide richtingen samen. Leeg of meer dan 10 km: 32 km.",
        ),
        unit="m",
        within=(100, 1e6),
        default=None,
    )
    flow_kg_s: float | None = rate_field(
        Text("Flow", "Debiet"),
        Text(
            "Needed for an incoming pipeline of 10 km or less.",
            "Nodig voor een inkomende leiding van 10 km of korter.",
        ),
        0,
    )
    roughness_mm: float | None = number(
        Text("Roughness", "Ruwheid"),
        Text("Empty: 0.045 mm.", "Leeg: 0,045 mm."),
        unit="mm",
        within=(0.001, 1),
        default=None,
    )
    branch_length_m: float | None = number(
        Text("Length of the branch", "Lengte van de aftakleiding"),
        Text(
            "Between the through pipeline and the site. From 10 km the branch decides.",
            "Tussen de doorgaande leiding en de locatie. Vanaf 10 km is de aftakleiding bepalend.",
        ),
        unit="m",
        within=(1, 1e6),
        default=None,
    )
    branch_diameter_mm: float | None = diameter_field(
        Text("Inner diameter of the branch", "Inwendige diameter van de aftakleiding"),
        Text("Needed for a branch of 10 km or more.", "Nodig voor een aftakleiding van 10 km of meer."),
        None,
    )


PIPES = Layer(
    "gas_pipes",
    Text("Pipes of a gas installation", "Leidingen van een gasinstallatie"),
    Text(
        "From the point of transfer on. Pipelines that only cross the site do not count.",
        "Vanaf het overgangspunt. Leidingen die de locatie alleen kruisen tellen niet mee.",
    ),
    Pipe,
    ("line",),
    one=Text("pipe", "leiding"),
    form=(
        basics("kind"),
        *PART_FORM,
        basics("nominal_mm"),
        tab(OWN_RATES_TAB, "pump_kg_s"),
        tab(BLOCKING_TAB, "domino_prevented"),
    ),
)
FLANGES = Layer(
    "gas_flanges",
    Text("Flanges", "Flenzen"),
    Text(
        "For the leaks of transport pipes, and for domino effects on them.",
        "Voor de lekken van gastransportleidingen, en voor domino-effecten daarop.",
    ),
    Flange,
    ("point",),
    one=Text("flange", "flens"),
    form=(refers("part_of", "gas_pipes gas_separators gas_machines gas_coolers gas_wells"),),
)
SEPARATORS = Layer(
    "gas_separators",
    Text("Separators", "Separatoren"),
    Text("Each up to its first flanges.", "Elk tot aan de eerste flenzen."),
    Separator,
    ("point",),
    one=Text("separator", "afscheider"),
    form=(
        basics("kind volume_m3 mass_kg tubes length_m"),
        *PART_FORM,
        only("volume_m3 mass_kg", kind=AllBut("filter_as_pipe centrifugal")),
        only("tubes", kind="slug_fingers"),
        only("length_m", kind="filter_as_pipe centrifugal"),
        needs("volume_m3 mass_kg", kind=AllBut("filter_as_pipe centrifugal"), left_out_as=EMPTY),
        needs("tubes", kind="slug_fingers", left_out_as=EMPTY),
        needs("length_m", kind="filter_as_pipe centrifugal", left_out_as=EMPTY),
    ),
)
MACHINES = Layer(
    "gas_machines",
    Text("Pumps and compressors of a gas installation", "Pompen en compressoren van een gasinstallatie"),
    Text("Each up to its first flanges.", "Elk tot aan de eerste flenzen."),
    Machine,
    ("point",),
    one=Text("machine", "machine"),
    form=(basics("kind discharge_barg"), *PART_FORM, only("discharge_barg", kind="high_pressure_compressor")),
)
COOLERS = Layer(
    "gas_coolers",
    Text("Cooler banks", "Koelerbanken"),
    Text(
        "Banks that are run as one unit are one point.",
        "Banken die als één eenheid worden bedreven zijn één punt.",
    ),
    Cooler,
    ("point",),
    one=Text("cooler", "koeler"),
    form=PART_FORM,
)
CONNECTIONS = Layer(
    "gas_connections",
    Text("Connected pipelines", "Aangesloten transportleidingen"),
    Text(
        "A table of the pipelines that feed a rupture on the site.",
        "Een tabel van de transportleidingen die een breuk op de locatie voeden.",
    ),
    Connection,
    one=Text("connection", "aansluiting"),
    form=(
        basics("side diameter_mm pressure_barg length_m flow_kg_s"),
        tab(
            Text("Pipeline", "Transportleiding"),
            "stream temperature_c roughness_mm branch_length_m branch_diameter_mm",
        ),
        STREAM,
    ),
)
