"""Each site as a job of its own, on an executor. One that fails does not stop the others."""

import traceback
from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from threading import Event

import numpy as np
import shapely

from ..problems import InputError, Origin, Problem
from ..progress import SILENT, Cancelled, Progress
from ..risk.hazard import SiteJob, hazard_of
from ..risk.receptors import Census, Surroundings
from ..risk.site import SiteRisk, site_risks
from ..surroundings import IGNITION_SOURCES, People
from ..text import Text
from ..weather import WIND_ROSE, WindRose, nearest_station, rose_from_rows, station_rose
from .situation import Situation
from .study import Study

# A job takes along the people this near. If its effects turn out to reach further, it is sent again.
_MARGIN_M, _TOXIC_MARGIN_M = 1000.0, 5000.0
_SMALL_POPULATION = 50_000
_MOST_UNDER_WAY = 64
_POLL_S = 0.1

Task = list[tuple[SiteJob, Surroundings]]


class Workload:
    """The jobs of a study's sites, and the people around them, in each situation."""

    def __init__(self, study: Study) -> None:
        self._study, self._situations = study, study.situations
        self.people: Sequence[People] = study.population  # of all situations, today's first
        self._chosen = [np.ones(len(self.people), bool)]
        if study.variants:
            everyone = {id(item): item for situation in self._situations for item in situation.population}
            self.people = list(everyone.values())
            self._chosen = [
                np.isin(list(everyone), [id(item) for item in situation.population])
                for situation in self._situations
            ]
        self._census = Census(self.people, study.settings)
        self._own_rose = rose_from_rows(rows) if (rows := study.features[WIND_ROSE]) else None
        self._ignition = [
            shapely.STRtree([source.geometry for source in situation.features[IGNITION_SOURCES]])
            for situation in self._situations
        ]
        self._roses: dict[str, WindRose] = {}
        # By site and the number of the situation.
        self.jobs: dict[str, dict[int, SiteJob]] = defaultdict(dict)
        for number, situation in enumerate(self._situations):
            for job in self._jobs_of(number, situation):
                self.jobs[job.name][number] = job

    def _jobs_of(self, number: int, situation: Situation) -> Iterator[SiteJob]:
        by_site = defaultdict(list)
        for scenario, release in zip(situation.scenarios, situation.releases, strict=True):
            by_site[scenario.site].append((scenario, release))
        for name, members in by_site.items():
            boundary = situation.boundaries.get(name)
            rose = self._own_rose or self._station_rose(name, members[0][0].geometry)
            yield SiteJob(
                name,
                tuple(members),
                boundary,
                self._igniting(number, boundary, 0),
                rose,
                self._study.settings,
            )

    def _station_rose(self, site: str, place: shapely.Geometry) -> WindRose:
        """A site keeps its station in every situation, or a comparison would show the weather."""
        if site not in self._roses:
            study, centre = self._study, place.centroid
            station = study.settings.station or nearest_station(*study.frame.degrees(centre.x, centre.y))
            self._roses[site] = station_rose(station)
        return self._roses[site]

    def _igniting(self, number: int, place: shapely.Geometry | None, margin_m: float) -> tuple:
        sources = self._situations[number].features[IGNITION_SOURCES]
        if place is None or not sources:
            return ()
        near = self._ignition[number].query(place.envelope.buffer(margin_m + 1, join_style="mitre"))
        return tuple(sources[index] for index in sorted(near))

    def first_margin(self, site: str) -> float:
        if len(self.people) <= _SMALL_POPULATION:
            return 1e5
        toxic = any(release.toxicity for job in self.jobs[site].values() for _, release in job.scenarios)
        return _TOXIC_MARGIN_M if toxic else _MARGIN_M

    def task(self, site: str, margin_m: float) -> Task:
        task = []
        for number, job in self.jobs[site].items():
            place = shapely.GeometryCollection([scenario.geometry for scenario, _ in job.scenarios])
            igniting = self._igniting(number, place, margin_m)
            task.append((job, self._census.around(place, margin_m, self._chosen[number], igniting)))
        return task


@dataclass
class Outcome:
    risks: list[SiteRisk] = field(default_factory=list)  # in the order of the task
    problems: list[Problem] = field(default_factory=list)
    needs_margin_m: float = 0.0


def solve(task: Task, margin_m: float, progress: Progress = SILENT) -> Outcome:
    """Runs in a worker."""
    try:
        parts = progress.part(0, 0.65)
        distinct = {job.key: job for job, _ in task}
        hazards = {
            key: hazard_of(job, parts.step(i, len(distinct))) for i, (key, job) in enumerate(distinct.items())
        }
        if (reach := max(hazard.lethal_reach for hazard in hazards.values())) > margin_m:
            return Outcome(needs_margin_m=reach + 1)
        return Outcome(site_risks(task, [hazards[job.key] for job, _ in task], progress.part(0.65, 1)))
    except Cancelled:
        raise
    except InputError as error:
        return Outcome(problems=error.problems)
    except Exception as error:  # whatever it is, the user must hear which site it was
        return Outcome(problems=[_fault(task[0][0].name, error)])


def _fault(site: str, error: BaseException) -> Problem:
    where = "".join(f", {frame.name}" for frame in traceback.extract_tb(error.__traceback__)[-1:])
    message = Text(
        "The calculation of site '{site}' failed ({cause}). Check its sizes and units, and report this if they are right.",
        "De berekening van locatie '{site}' is mislukt ({cause}). Controleer de maten en eenheden, en meld dit als die kloppen.",
    )
    return Problem(Origin(), "", message.format(site=site, cause=f"{type(error).__name__}: {error}{where}"))


def run_sites(
    workload: Workload,
    executor: Executor | None,
    progress: Progress,
    finished: Callable[[str, Outcome], None],
) -> None:
    """Without an executor, or with one site, all runs in this thread."""
    sites = list(workload.jobs)
    if executor is not None and len(sites) > 1:
        _run_on(executor, workload, progress, finished)
        return
    for index, site in enumerate(sites):
        part, outcome = progress.step(index, len(sites)), Outcome(needs_margin_m=workload.first_margin(site))
        while margin := outcome.needs_margin_m:
            outcome = solve(workload.task(site, margin), margin, part)
        finished(site, outcome)


def _run_on(
    executor: Executor, workload: Workload, progress: Progress, finished: Callable[[str, Outcome], None]
) -> None:
    stop = Event()

    def heed(_: float) -> None:
        if stop.is_set():
            raise Cancelled

    inner = Progress(heed) if isinstance(executor, ThreadPoolExecutor) else SILENT
    waiting = deque((site, workload.first_margin(site)) for site in workload.jobs)
    under_way: dict[Future, str] = {}
    try:
        while waiting or under_way:
            while waiting and len(under_way) < _MOST_UNDER_WAY:
                site, margin = waiting.popleft()
                under_way[executor.submit(solve, workload.task(site, margin), margin, inner)] = site
            for future in wait(under_way, _POLL_S, FIRST_COMPLETED).done:
                site = under_way.pop(future)
                outcome = (
                    Outcome(problems=[_fault(site, error)])
                    if (error := future.exception())
                    else future.result()
                )
                if outcome.needs_margin_m:
                    waiting.appendleft((site, outcome.needs_margin_m))
                else:
                    finished(site, outcome)
            progress(1 - (len(waiting) + len(under_way)) / len(workload.jobs))
    finally:
        stop.set()
        for future in under_way:
            future.cancel()
