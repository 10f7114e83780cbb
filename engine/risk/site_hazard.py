"""All of a site's risk that does not depend on people. It is kept, so that trying a plan costs only the group risk."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from ..base.cache import Cache
from ..base.problems import Origin, refusal
from ..base.progress import SILENT, Progress
from ..consequences.event_tree import forget_trees
from ..consequences.release import Release
from ..inputs.scenario import Scenario
from ..inputs.settings import Settings
from ..inputs.surroundings import IgnitionSource
from ..weather.wind_rose import WindRose
from .attention_areas import AttentionArea, attention_areas
from .group.accidents import forget_accidents
from .group.group_risk import forget_sums, group_reach
from .individual.cloud_ignition import Enclosure
from .individual.contours import fitting_cell, refined_contours
from .individual.grid import Grid, Raster
from .individual.individual_risk import IndividualRisk
from .individual.kernels import forget_kernels
from .late_jet import where_it_ignites
from .sources import ScenarioModel, Source, sources_of

MOST_CELLS = 25_000_000
_PLACES_ON_CONTOUR = 60
_SITES_KEPT = 6
_NO_PHYSICS: dict = {"title": "", "note": "", "language": None, "room_to_build": False, "room_cell_m": None}


@dataclass(frozen=True, eq=False)
class SiteJob:
    name: str
    scenarios: tuple[tuple[Scenario, Release], ...]
    boundary: shapely.Geometry | None
    ignition_sources: tuple[IgnitionSource, ...]  # those within the boundary
    rose: WindRose
    settings: Settings

    @cached_property
    def key(self) -> tuple:
        """Equal for jobs that give the same hazard."""
        rose = (self.rose.weather, self.rose.probability.tobytes())
        return (
            self.scenarios,
            self.boundary,
            self.ignition_sources,
            rose,
            replace(self.settings, **_NO_PHYSICS),
        )


@dataclass(frozen=True, eq=False)
class Hazard:
    sources: list[Source]
    models: list[list[ScenarioModel]]  # of each of the job's scenarios
    individual: IndividualRisk
    raster: Raster
    contours: dict[float, shapely.MultiPolygon]
    distances_m: dict[float, float]
    attention_areas: list[AttentionArea]
    share_level: float | None  # the contour on which the shares are taken
    shares: dict[ScenarioModel, float]

    @cached_property
    def place(self) -> shapely.Geometry:
        return shapely.GeometryCollection([source.geometry for source in self.sources])

    @cached_property
    def lethal_reach(self) -> float:
        return max(group_reach(model) for models in self.models for model in models)


_cache: Cache[Hazard] = Cache(_SITES_KEPT)


def hazard_of(job: SiteJob, progress: Progress = SILENT) -> Hazard:
    return _cache.get(job.key, lambda: _solve(job, progress))


def forget(but: Collection[Release] = ()) -> None:
    """Let go of the hazards of earlier runs, and of their physics but for that of these releases."""
    _cache.keep_only(lambda _: False)
    forget_sums()
    forget_kernels(but)
    forget_accidents(but)
    forget_trees(but)


def _solve(job: SiteJob, progress: Progress) -> Hazard:
    settings = job.settings
    igniting = [
        (where_it_ignites(scenario, release, job.boundary, job.rose, settings), release)
        for scenario, release in job.scenarios
    ]
    sources = sources_of(igniting, job.rose, settings, progress.part(0, 0.5))
    models: list[list[ScenarioModel]] = [[] for _ in igniting]
    for model in (model for source in sources for model in source.scenarios):
        models[model.number].append(model)
    place = shapely.GeometryCollection([source.geometry for source in sources])
    grid = _grid(job.name, place, max(source.reach for source in sources), settings)

    enclosure = Enclosure(job.boundary, job.ignition_sources) if job.boundary else None
    individual = IndividualRisk(sources, enclosure, progress.part(0.5, 0.65))
    raster = individual.on(grid, progress.part(0.65, 0.8))
    pools = {fire.outline for own in models for model in own for fire in model.bund_fires}
    contours = refined_contours(
        individual, raster, [*place.geoms, *pools], settings.cell_size_m is None, progress.part(0.8, 0.95)
    )
    individual.let_go()
    return Hazard(
        sources,
        models,
        individual,
        raster,
        contours,
        _distances(job, contours),
        attention_areas(sources),
        *_shares_on_contour(individual, contours),
    )


def _distances(job: SiteJob, contours: dict[float, shapely.MultiPolygon]) -> dict[float, float]:
    geometries = {id(scenario.geometry): scenario.geometry for scenario, _ in job.scenarios}
    sources = shapely.STRtree(list(dict.fromkeys(geometries.values())))
    corners = {level: shapely.points(shapely.get_coordinates(area)) for level, area in contours.items()}
    return {
        level: float(sources.query_nearest(points, return_distance=True, all_matches=False)[1].max())
        for level, points in corners.items()
    }


def _grid(name: str, place: shapely.Geometry, reach_m: float, settings: Settings) -> Grid:
    # The polar grid's last ring lies a little beyond the reach.
    margin = 1.06 * reach_m + 1
    grid = Grid.covering(place.bounds, settings.cell_size_m or fitting_cell(place.bounds, margin), margin)
    if grid.size > MOST_CELLS:
        raise refusal(
            Origin("settings"),
            "cell_size_m",
            f"Site '{name}' would need {grid.size:,} cells, and {MOST_CELLS:,} is the limit. Choose larger cells, or leave this empty.",
            f"Locatie '{name}' zou {grid.size} cellen vragen, en de grens is {MOST_CELLS}. Kies grotere cellen, of laat dit leeg.",
        )
    return grid


def _shares_on_contour(
    individual: IndividualRisk, contours: dict[float, shapely.MultiPolygon]
) -> tuple[float | None, dict[ScenarioModel, float]]:
    """Each scenario's share of the PR along the 1e-6 contour, or along the highest one below it."""
    level = max((level for level in contours if level <= 1e-6), default=None)
    if level is None:
        return None, {}
    steps = (np.arange(_PLACES_ON_CONTOUR) + 0.5) / _PLACES_ON_CONTOUR
    places = shapely.get_coordinates(
        shapely.line_interpolate_point(contours[level].boundary, steps, normalized=True)
    )
    risk = {model: float(values.sum()) for model, values in individual.by_scenario(places).items()}
    total = sum(risk.values())
    return (level, {model: value / total for model, value in risk.items()}) if total > 0 else (None, {})
