"""The risk of a whole study, site by site."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

import shapely

from ..effects.dispersion.solver import FARTHEST_M
from ..pgs19.check import check
from ..pgs19.results import Check
from ..pgs19.yard import is_asked
from ..problems import Findings, Origin, Problem
from ..progress import Progress
from ..risk.receptors import Surroundings
from ..risk.site import SiteJob, SiteRisk, site_risk
from ..surroundings import IGNITION_SOURCES, POPULATION, SITES
from ..toxicity import OWN_PROBITS
from ..weather import WIND_ROSE, WindRose, nearest_station, rose_from_rows, station_rose
from .own_fires import own_reach
from .study import Study

_STEADY_WEATHER_M = 10_000.0


@dataclass(frozen=True, eq=False)
class Results:
    study: Study
    sites: list[SiteRisk]
    warnings: list[Problem]
    check: Check | None = None


def calculate(study: Study, progress: Callable[[float], None] | None = None) -> Results:
    """`progress` gets a fraction from 0 to 1, and may raise Cancelled. Raises InputError."""
    jobs = _jobs(study)
    surroundings = Surroundings(study.features[POPULATION], study.features[IGNITION_SOURCES], study.settings)
    overall, findings = Progress(progress), Findings()
    sites = [
        site_risk(job, surroundings, study.settings, overall.step(i, len(jobs))) for i, job in enumerate(jobs)
    ]
    for site in sites:
        _remark_on_people(site, bool(surroundings.population), findings)
        _remark_on_reach(site, findings)
    _remark_on_lbw(study, findings)
    checked = None
    if is_asked(study.features):
        rest = Progress(lambda _: overall(1.0)) if jobs else overall
        checked = check(study.features, own_reach, findings, rest)
    overall(1.0)
    return Results(study, sites, study.warnings + findings.warnings, checked)


def _jobs(study: Study) -> list[SiteJob]:
    by_site = defaultdict(list)
    for scenario, release in zip(study.scenarios, study.releases, strict=True):
        by_site[scenario.site].append((scenario, release))
    own_rose = rose_from_rows(rows) if (rows := study.features[WIND_ROSE]) else None
    return [
        SiteJob(
            name,
            members,
            study.boundaries.get(name),
            own_rose or _station_rose(study, members[0][0].geometry),
        )
        for name, members in by_site.items()
    ]


def _station_rose(study: Study, place: shapely.Geometry) -> WindRose:
    centre = place.centroid
    return station_rose(study.settings.station or nearest_station(*study.frame.degrees(centre.x, centre.y)))


def _remark_on_lbw(study: Study, findings: Findings) -> None:
    parts = (probit for release in study.releases if release.toxicity for _, probit in release.toxicity.parts)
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
