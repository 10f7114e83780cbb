"""All risk of one site."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import shapely
from numpy.typing import NDArray

from ..base.cache import Cache
from ..base.progress import Progress
from ..consequences.release import Release
from ..inputs.scenario import Scenario
from .attention_areas import AttentionArea
from .group.fn_curve import ROUTE_ORIENTATION, SITE_ORIENTATION, FnCurve
from .group.group_risk import group_risk
from .group.receptors import Receptors, Surroundings
from .group.route import Kilometre, route_of
from .individual.grid import PackedRaster, Raster
from .site_hazard import Hazard, SiteJob, forget, hazard_of

_LEAST_DEATHS = 1e-15  # a year
_MOST_KEPT, _MOST_KEPT_BYTES = 200, 400e6


@dataclass(frozen=True)
class ScenarioRisk:
    scenario: Scenario
    release: Release
    p_direct: float
    reach_m: float
    expected_deaths: float
    pr_share: float | None
    overwhelms_room: bool


@dataclass(frozen=True, eq=False)
class SiteRisk:
    name: str
    station: str
    raster: Raster | PackedRaster
    contours: dict[float, shapely.MultiPolygon]
    distances_m: dict[float, float]  # the greatest of each contour, from the nearest source
    attention_areas: list[AttentionArea]
    curve: FnCurve  # of a route, that of its worst kilometre
    kilometres: list[Kilometre]
    scenarios: list[ScenarioRisk]
    share_level: float | None  # the contour on which `pr_share` is taken
    features: NDArray[np.integer]  # indexes in the population
    feature_deaths: NDArray[np.floating]
    own_people: tuple[float, float]
    place: shapely.Geometry  # all its sources
    lethal_reach: float

    @property
    def orientation(self) -> float:
        return ROUTE_ORIENTATION if self.kilometres else SITE_ORIENTATION

    @property
    def reach_m(self) -> float:
        return max(self.lethal_reach, *(item.reach_m for item in self.scenarios))

    @property
    def ratio(self) -> float:
        return self.curve.highest_ratio(self.orientation)[0]

    @property
    def without_frequency(self) -> list[shapely.Geometry]:
        """The sources that PR and group risk leave out, as it is unknown how often they fail."""
        return [item.scenario.geometry for item in self.scenarios if item.scenario.lacks_frequency]

    def has_sources_of(self, other: "SiteRisk") -> bool:
        own, others = ([item.scenario for item in site.scenarios] for site in (self, other))
        return own == others and self.contours == other.contours

    @property
    def expected_deaths(self) -> float:
        return sum(scenario.expected_deaths for scenario in self.scenarios)


class OutOfSight(Exception):
    """The effects reach further than the people that were sent along."""

    def __init__(self, reach_m: float) -> None:
        self.reach_m = reach_m


# These outlast the hazards, which hold all physics. So a change costs only the sites that it touches.
_reaches: Cache[tuple[shapely.Geometry, float]] = Cache(_MOST_KEPT)
_risks: Cache[SiteRisk] = Cache(_MOST_KEPT, _MOST_KEPT_BYTES, lambda risk: risk.raster.grid.size * 4)
# With their lumps, for a new frequency.
_people: Cache[Receptors] = Cache(4, _MOST_KEPT_BYTES / 10, lambda people: people.counts.nbytes)


def site_risks(
    situations: Sequence[tuple[SiteJob, Surroundings]], margin_m: float, keep: bool, progress: Progress
) -> list[SiteRisk]:
    """Of one site in several situations. Where nothing in its reach differs, they share their sums."""
    reaches, risks = (_reaches, _risks) if keep else (Cache(len(situations)), Cache(len(situations)))

    def risk_of(job: SiteJob, surroundings: Surroundings, part: Progress) -> SiteRisk:
        hazard = cache(lambda: hazard_of(job, part.part(0, 0.65)))
        place, reach = reaches.get(job.key, lambda: (hazard().place, hazard().lethal_reach))
        if reach > margin_m:
            raise OutOfSight(reach)
        features, receptors = surroundings.near(place, reach, job.boundary).renumbered()
        key = job.key, (digest := receptors.digest)
        receptors = _people.put(digest, receptors) if keep else receptors
        risk = risks.get(key, lambda: _site_risk(job, hazard(), receptors, part.part(0.65, 1), keep))
        return replace(risk, features=features)

    return [risk_of(*pair, progress.step(index, len(situations))) for index, pair in enumerate(situations)]


def compacted(risks: Sequence[SiteRisk]) -> list[SiteRisk]:
    """For a study of many sites: with packed rasters, and without the people whose risk is only noise."""
    packed = {raster: raster.unpacked().packed() for raster in {risk.raster for risk in risks}}
    found = []
    for risk in risks:
        real = risk.feature_deaths >= min(_LEAST_DEATHS, risk.feature_deaths.max(initial=0))
        features, deaths = risk.features[real].astype(np.int32), risk.feature_deaths[real].astype(np.float32)
        found.append(replace(risk, raster=packed[risk.raster], features=features, feature_deaths=deaths))
    return found


def forget_everything() -> None:
    """Empty all that is kept of earlier runs."""
    forget()
    for kept in (_reaches, _risks, _people):
        kept.keep_only(lambda _: False)


def _site_risk(
    job: SiteJob, hazard: Hazard, receptors: Receptors, progress: Progress, keep: bool
) -> SiteRisk:
    route = route_of(hazard.sources)
    group = group_risk(hazard.sources, receptors, route, progress, keep)
    kilometres = route.kilometres() if route else []

    scenarios = [
        ScenarioRisk(
            given,
            release,
            # Of a late jet fire, only the part that ignites has been modelled.
            models[0].cases[0].tree.p_direct
            * (sum(model.scenario.frequency for model in models) / given.frequency if given.frequency else 1),
            max(model.reach for model in models),
            sum(group.by_scenario.get(model, 0.0) for model in models),
            sum(hazard.shares.get(model, 0.0) for model in models) if hazard.share_level else None,
            models[0].cases[0].tree.outcomes.consequences.overwhelms_room,
        )
        for (given, release), models in zip(job.scenarios, hazard.models, strict=True)
    ]
    return SiteRisk(
        job.name,
        job.rose.name,
        hazard.raster,
        hazard.contours,
        hazard.distances_m,
        hazard.attention_areas,
        kilometres[-1].curve if kilometres else group.curve,
        kilometres,
        scenarios,
        hazard.share_level,
        np.arange(len(group.by_feature)),
        group.by_feature,
        receptors.own_people,
        hazard.place,
        hazard.lethal_reach,
    )
