"""Warnings that follow from the results."""

from ..base.problems import Findings, Origin, Rank
from ..base.text import Text
from ..consequences.valid_ranges import warn_of_reach, warn_of_weather
from ..inputs.own_probits import OWN_PROBITS
from ..inputs.surroundings import POPULATION, SITES
from ..risk.site import SiteRisk
from ..study.situation import Situation
from ..substances.probits import AEGL_30, AEGL_60, BELOW_AEGL, LETHALITY
from ..weather.wind_rose import WIND_ROSE, Weather
from .population_cover import warn_of_bare_land

_MAY_BE_SMALL = Text("may be too small or absent", "kan te klein zijn of ontbreken")
_WITHOUT_LBW = {
    AEGL_30: Text("may differ, as that is a US value", "kan afwijken, want dat is een Amerikaanse waarde"),
    AEGL_60: Text(
        "may be too large, as that US value is for twice the time",
        "kan te groot zijn, want die Amerikaanse waarde geldt voor de dubbele tijd",
    ),
    BELOW_AEGL: _MAY_BE_SMALL,
    LETHALITY: _MAY_BE_SMALL,
}


def warn_of_results(situation: Situation, sites: list[SiteRisk], findings: Findings) -> None:
    for site in sites:
        _warn_of_people(site, bool(situation.population), findings)
        _warn_of_reach(site, findings)
    warn_of_bare_land(situation, sites, findings)
    _warn_of_lbw(situation, findings)
    # The classes of the weather stations are all within range.
    blowing = {Weather.parse(row.weather) for row in situation.features[WIND_ROSE] if row.percent}
    warn_of_weather(situation.scenarios, sorted(blowing), Origin(WIND_ROSE.name), findings)


def _warn_of_lbw(situation: Situation, findings: Findings) -> None:
    toxicities = {release.toxicity for release in situation.releases if release.toxicity}
    bases = {(p.label, p.attention.basis) for p in {p for item in toxicities for _, p in item.parts}}
    for basis, outcome in _WITHOUT_LBW.items():
        if lacking := {name for name, used in bases if used == basis}:
            en, nl = _listed(lacking)
            findings.warn(
                Origin(OWN_PROBITS.name),
                "lbw_mg_m3",
                f"No LBW is given for: {en}. The toxic attention area then rests on {basis.en}, and {outcome.en}. Give the LBW here.",
                f"Er is geen LBW opgegeven voor: {nl}. Het gifwolkaandachtsgebied berust dan op {basis.nl}, en {outcome.nl}. Geef de LBW hier op.",
                Rank.DECISIVE if outcome is _MAY_BE_SMALL else Rank.REMARK,
            )
    mild = (item for item in toxicities if item.attention.mg_m3 > item.one_percent_mg_m3)
    if names := {p.label for item in mild for _, p in item.parts if p.lbw_mg_m3}:
        en, nl = _listed(names)
        findings.warn(
            Origin(OWN_PROBITS.name),
            "lbw_mg_m3",
            f"With the LBW of {en}, the toxic attention area is smaller than 1% lethality would make it. Check that the LBW is in mg/m³ and for 30 minutes.",
            f"Met de LBW van {nl} is het gifwolkaandachtsgebied kleiner dan bij 1% letaliteit. Controleer of de LBW in mg/m³ is en voor 30 minuten geldt.",
        )


def _listed(names: set[Text]) -> tuple[str, str]:
    return ", ".join(sorted({name.en for name in names})), ", ".join(sorted({name.nl for name in names}))


def _warn_of_reach(site: SiteRisk, findings: Findings) -> None:
    item = max(site.scenarios, key=lambda item: item.reach_m)
    if item.reach_m == 0 and item.release.toxicity:
        findings.warn(
            item.scenario.origin,
            "",
            f"No scenario of site '{site.name}' is lethal at the ground, in any weather. Check the sizes of its building, wake and vent, as these dilute.",
            f"Geen scenario van locatie '{site.name}' is bij enig weer dodelijk aan de grond. Controleer de maten van gebouw, lijwervel en uitlaat, want die verdunnen.",
        )
    warn_of_reach(((item.scenario, item.reach_m) for item in site.scenarios), findings)


def _warn_of_people(site: SiteRisk, has_population: bool, findings: Findings) -> None:
    day, night = site.own_people
    if day or night:
        findings.remark(
            Origin(SITES.name, site.name),
            "",
            f"{day:.0f} persons by day and {night:.0f} by night are on the site itself, and are left out of its group risk.",
            f"{day:.0f} personen overdag en {night:.0f} 's nachts zijn op de locatie zelf, en tellen niet mee in haar groepsrisico.",
        )
    elif has_population and not len(site.features):
        findings.warn(
            Origin(POPULATION.name),
            "",
            f"Nobody is within reach of site '{site.name}'. If that is unexpected, check the layer's extent and CRS.",
            f"Niemand is binnen het bereik van locatie '{site.name}'. Controleer de omvang en het CRS van de laag als u dat niet verwacht.",
        )
