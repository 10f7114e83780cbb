"""Warnings that follow from the results."""

from ..effects.dispersion.solver import FARTHEST_M
from ..problems import Findings, Origin
from ..risk.site import SiteRisk
from ..surroundings import POPULATION, SITES
from ..toxicity import OWN_PROBITS
from .situation import Situation

_STEADY_WEATHER_M = 10_000.0


def remark_on(situation: Situation, sites: list[SiteRisk], findings: Findings) -> None:
    for site in sites:
        _remark_on_people(site, bool(situation.population), findings)
        _remark_on_reach(site, findings)
    _remark_on_lbw(situation, findings)


def _remark_on_lbw(situation: Situation, findings: Findings) -> None:
    parts = (
        probit for release in situation.releases if release.toxicity for _, probit in release.toxicity.parts
    )
    if lacking := ", ".join(sorted({probit.substance for probit in parts if not probit.lbw_mg_m3})):
        findings.warn(
            Origin(OWN_PROBITS.name),
            "lbw_mg_m3",
            f"No LBW is given for: {lacking}. The toxic attention area then rests on 1% lethality, and may be too small or absent. Give the LBW here.",
            f"Er is geen LBW opgegeven voor: {lacking}. Het gifwolkaandachtsgebied berust dan op 1% letaliteit, en kan te klein zijn of ontbreken. Geef de LBW hier op.",
        )


def _remark_on_reach(site: SiteRisk, findings: Findings) -> None:
    item = max(site.scenarios, key=lambda item: item.reach_m)
    if item.reach_m == 0 and item.release.toxicity:
        findings.warn(
            item.scenario.origin,
            "",
            f"No scenario of site '{site.name}' is lethal at the ground, in any weather. Check the sizes of its building, wake and vent, as these dilute.",
            f"Geen scenario van locatie '{site.name}' is bij enig weer dodelijk aan de grond. Controleer de maten van gebouw, lijwervel en uitlaat, want die verdunnen.",
        )
    if item.reach_m > _STEADY_WEATHER_M:
        km, limit = item.reach_m / 1000, FARTHEST_M / 1000
        findings.warn(
            item.scenario.origin,
            "",
            f"Scenario '{item.scenario.id}' reaches {km:.0f} km. Weather is seldom steady beyond 10 km, so that part is rough. No cloud is followed beyond {limit:g} km.",
            f"Scenario '{item.scenario.id}' reikt {km:.0f} km. Het weer is zelden constant voorbij 10 km, dus dat deel is grof. Geen wolk wordt verder dan {limit:g} km gevolgd.",
        )


def _remark_on_people(site: SiteRisk, has_population: bool, findings: Findings) -> None:
    day, night = site.own_people
    if day or night:
        findings.warn(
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
