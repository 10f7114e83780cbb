"""The layers of the results, declared as those of a study are."""

from dataclasses import dataclass
from typing import Any

from ..fields import ANY_GEOMETRY, Layer, Record, choice, flag, integer, like, number, text
from ..planning.zones import ATTENTION_AREAS, EFFECTS, PR_CONTOURS, site_name
from ..planning.zones import ATTENTION_KINDS as ATTENTION_KINDS
from ..planning.zones import Attention as Attention
from ..planning.zones import Contour as Contour
from ..scenario import Scenario
from ..settings import Setting
from ..text import Text

RESULTS_FORMAT_VERSION = 1
_COUNT = (0, 2**31 - 1)


def _expected_deaths() -> Any:
    return number(
        Text("Expected deaths", "Verwachte doden"),
        Text("The mean over many years.", "Het gemiddelde over vele jaren."),
        unit="1/year",
    )


def _effect() -> Any:
    return choice(
        Text("Effect", "Effect"), Text("What does the harm.", "Wat de schade aanricht."), choices=EFFECTS
    )


def _scenario() -> Any:
    return text(Text("Scenario", "Scenario"), Text("The scenario's id.", "De id van het scenario."))


def _weather() -> Any:
    return text(
        Text("Weather", "Weer"),
        Text("The Pasquill class and the wind speed.", "De Pasquill-klasse en de windsnelheid."),
    )


@dataclass(frozen=True, kw_only=True)
class FnPoint(Record):
    site: str = site_name()
    n: int = integer(
        Text("Deaths", "Doden"),
        Text("Every number up to 200, then steps of 1%.", "Elk aantal tot 200, daarna stappen van 1%."),
        within=_COUNT,
    )
    frequency: float = number(
        Text("Frequency", "Frequentie"), Text("Of n or more deaths.", "Van n of meer doden."), unit="1/year"
    )


@dataclass(frozen=True, kw_only=True)
class SiteSummary(Record):
    site: str = site_name()
    station: str = text(
        Text("Weather station", "Weerstation"),
        Text("Whose wind rose was used.", "Waarvan de windroos is gebruikt."),
    )
    expected_deaths: float = _expected_deaths()
    frequency_10: float = number(
        Text("Ten or more deaths", "Tien of meer doden"),
        Text("Their frequency (Bkl article 5.15).", "De frequentie daarvan (Bkl artikel 5.15)."),
        unit="1/year",
    )
    highest_ratio: float = number(
        Text("Highest ratio", "Hoogste verhouding"),
        Text("Of the FN curve to the orientation line.", "Van de FN-curve tot de oriëntatiewaarde."),
    )
    ratio_at_n: int | None = integer(
        Text("At n", "Bij n"),
        Text("Where that ratio lies.", "Waar die verhouding ligt."),
        within=_COUNT,
        default=None,
    )
    greatest_n: int = integer(
        Text("Most deaths", "Meeste doden"), Text("In one accident.", "Bij één ongeval."), within=_COUNT
    )


@dataclass(frozen=True, kw_only=True)
class RouteKilometre(Record):
    site: str = site_name()
    start_m: float = number(
        Text("From", "Vanaf"),
        Text("Along the route, or along this branch of it.", "Langs de route, of langs deze tak ervan."),
        unit="m",
    )
    worst: bool = flag(
        Text("Worst kilometre", "Maatgevende kilometer"),
        Text(
            "It may start anywhere, so it overlaps the others.",
            "Die kan overal beginnen, en overlapt dus de andere.",
        ),
    )
    frequency_10: float = like(SiteSummary, "frequency_10")
    highest_ratio: float = like(SiteSummary, "highest_ratio")
    ratio_at_n: int | None = like(SiteSummary, "ratio_at_n")
    greatest_n: int = like(SiteSummary, "greatest_n")


@dataclass(frozen=True, kw_only=True)
class Exposed(Record):
    id: str = text(Text("Id", "Id"), Text("As in the population.", "Zoals in de bevolking."))
    day: float = number(Text("By day", "Overdag"), Text("Persons.", "Personen."))
    night: float = number(Text("By night", "'s Nachts"), Text("Persons.", "Personen."))
    expected_deaths: float = _expected_deaths()
    share: float = number(
        Text("Share", "Aandeel"),
        Text("Of all expected deaths, from 0 to 1.", "Van alle verwachte doden, van 0 tot 1."),
    )


@dataclass(frozen=True, kw_only=True)
class ScenarioShare(Scenario):
    outflow_kg_s: float | None = number(
        Text("Outflow", "Uitstroomdebiet"), Text("As calculated.", "Zoals berekend."), unit="kg/s"
    )
    outlet: str | None = choice(
        Text("Way out", "Weg naar buiten"),
        Text("Of a release in a room.", "Van een uitstroming in een ruimte."),
        choices={
            "vent": Text("through the vent", "door de uitlaat"),
            "outdoors": Text("too much for the room, so outdoors", "te veel voor de ruimte, dus buiten"),
        },
    )
    reach_m: float = number(
        Text("Reach", "Bereik"),
        Text(
            "The greatest distance at which people can die.",
            "De grootste afstand waarop mensen kunnen overlijden.",
        ),
        unit="m",
    )
    expected_deaths: float = _expected_deaths()
    share: float | None = number(
        Text("Share of the deaths", "Aandeel in de doden"),
        Text(
            "Of the site's expected deaths, from 0 to 1.",
            "Van de verwachte doden van de locatie, van 0 tot 1.",
        ),
    )
    pr_share: float | None = number(
        Text("Share of the PR", "Aandeel in het PR"),
        Text(
            "Along the 1e-6 contour, or the highest one below it, from 0 to 1.",
            "Langs de 1e-6-contour, of de hoogste daaronder, van 0 tot 1.",
        ),
    )


@dataclass(frozen=True, kw_only=True)
class Notice(Record):
    message: str = text(
        Text("Message", "Melding"), Text("With its layer, feature and field.", "Met laag, object en veld.")
    )


@dataclass(frozen=True, kw_only=True)
class EffectDistance(Record):
    scenario: str = _scenario()
    weather: str = _weather()
    effect: str = _effect()
    level: float = number(
        Text("Level", "Niveau"),
        Text(
            "kW/m² for fires, times the LFL for a flash fire, kPa for an explosion, the lethality for a toxic cloud.",
            "kW/m² voor branden, maal de LFL voor een wolkbrand, kPa voor een explosie, de letaliteit voor een gifwolk.",
        ),
    )
    distance_m: float | None = number(
        Text("Distance", "Afstand"),
        Text(
            "The greatest reach. Empty if the level is not reached.",
            "Het grootste bereik. Leeg als het niveau niet wordt bereikt.",
        ),
        unit="m",
    )


@dataclass(frozen=True, kw_only=True)
class Concentration(Record):
    scenario: str = _scenario()
    weather: str = _weather()
    distance_m: float = number(Text("Distance", "Afstand"), Text("Downwind.", "Met de wind mee."), unit="m")
    mole_fraction: float = number(
        Text("Mole fraction", "Molfractie"), Text("The peak on the axis.", "De piek op de as.")
    )
    mg_m3: float = number(
        Text("Concentration", "Concentratie"),
        Text("The peak on the axis.", "De piek op de as."),
        unit="mg/m³",
    )


FN_CURVE = Layer(
    "fn_curve",
    Text("FN curve", "FN-curve"),
    Text(
        "The group risk of each site. For a route, that of its worst kilometre.",
        "Het groepsrisico van elke locatie. Bij een route dat van de maatgevende kilometer.",
    ),
    FnPoint,
)
SITE_SUMMARY = Layer(
    "site_summary",
    Text("Group risk by site", "Groepsrisico per locatie"),
    Text("The key figures of each site.", "De kerncijfers van elke locatie."),
    SiteSummary,
)
GROUP_RISK = Layer(
    "group_risk",
    Text("Group risk by building", "Groepsrisico per gebouw"),
    Text(
        "Which population features carry the risk, from all sites together.",
        "Welke objecten van de bevolking het risico dragen, van alle locaties samen.",
    ),
    Exposed,
    ("polygon", "point"),
)
ROUTE_KILOMETRES = Layer(
    "route_kilometres",
    Text("Group risk by kilometre", "Groepsrisico per kilometer"),
    Text(
        "Of routes, against the orientation line for transport.",
        "Van routes, tegen de oriëntatiewaarde voor transport.",
    ),
    RouteKilometre,
    ("line",),
)
SCENARIO_SHARES = Layer(
    "scenarios",
    Text("Shares of the scenarios", "Aandelen van de scenario's"),
    Text(
        "The scenarios with all their fields, and their share of the risk.",
        "De scenario's met al hun velden, en hun aandeel in het risico.",
    ),
    ScenarioShare,
    ANY_GEOMETRY,
)
WARNINGS = Layer(
    "warnings",
    Text("Warnings", "Waarschuwingen"),
    Text("What was assumed or left out.", "Wat is aangenomen of weggelaten."),
    Notice,
)
RUN = Layer(
    "run",
    Text("Run", "Berekening"),
    Text(
        "The version of the product and of the results' format, and the status of the results.",
        "De versie van het product en van het formaat van de resultaten, en hun status.",
    ),
    Setting,
)
EFFECT_DISTANCES = Layer(
    "effects",
    Text("Effect distances", "Effectafstanden"),
    Text("How far each outcome of a scenario reaches.", "Hoe ver elk gevolg van een scenario reikt."),
    EffectDistance,
)
PROFILE = Layer(
    "profile",
    Text("Concentrations", "Concentraties"),
    Text(
        "Downwind of each scenario, if it does not ignite.",
        "Benedenwinds van elk scenario, als het niet ontsteekt.",
    ),
    Concentration,
)

RESULT_LAYERS: tuple[Layer, ...] = (
    PR_CONTOURS,
    ATTENTION_AREAS,
    GROUP_RISK,
    ROUTE_KILOMETRES,
    FN_CURVE,
    SITE_SUMMARY,
    SCENARIO_SHARES,
    WARNINGS,
    RUN,
)
