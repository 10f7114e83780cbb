"""Each site as a job of its own, on an executor. One that fails does not stop the others."""

import traceback
from collections import deque
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field, replace
from threading import Event

from ..base.problems import InputError, Origin, Problem
from ..base.progress import SILENT, Cancelled, Progress
from ..base.spare_cores import using_cores
from ..base.text import Text
from ..consequences.release import Release
from ..risk.individual.grid import PackedRaster
from ..risk.site import OutOfSight, SiteRisk, compacted, site_risks
from ..risk.site_hazard import SiteJob, forget
from .executors import usual_workers
from .spool import Spool
from .workload import Task, Workload

# A job takes along the people this near. If its effects turn out to reach further, it is sent again.
_MARGIN_M, _TOXIC_MARGIN_M = 1000.0, 5000.0
_SMALL_POPULATION, _ANY_REACH_M = 5000, 1e5
_MOST_SITES_UNPACKED = 50
_MOST_UNDER_WAY = 24
_POLL_S = 0.1


@dataclass
class Outcome:
    risks: list[SiteRisk] = field(default_factory=list)  # in the order of the task
    problems: list[Problem] = field(default_factory=list)
    needs_margin_m: float = 0.0


def solve(task: Task, margin_m: float, compact: bool, keep: bool, progress: Progress = SILENT) -> Outcome:
    """Runs in a worker. With `keep`, its sums stay for a next run."""
    try:
        if not keep:
            # Sites come in order of kind, so the physics of the others will not be asked for again.
            forget(but={release for job, _ in task for _, release in job.scenarios})
        risks = site_risks(task, margin_m, keep, progress)
        return Outcome(compacted(risks) if compact else risks)
    except OutOfSight as beyond:
        return Outcome(needs_margin_m=beyond.reach_m + 1)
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


class _Queue:
    """Sites with the same releases come one after the other, as their physics is then still at hand."""

    def __init__(self, workload: Workload) -> None:
        self._workload, self.outcomes = workload, dict[str, Outcome]()
        self._spool = Spool() if len(workload.jobs) > _MOST_SITES_UNPACKED else None
        self._kind: dict[str, int] = {}
        self._margins: dict[int, float] = {}
        numbers: dict[Release, int] = {}
        kinds: dict[tuple[int, ...], int] = {}
        for site, jobs in workload.jobs.items():
            releases = {release for job in jobs.values() for _, release in job.scenarios}
            signature = tuple(sorted(numbers.setdefault(release, len(numbers)) for release in releases))
            self._kind[site] = kind = kinds.setdefault(signature, len(kinds))
            usual = _TOXIC_MARGIN_M if any(release.toxicity for release in releases) else _MARGIN_M
            self._margins[kind] = usual if len(workload.people) > _SMALL_POPULATION else _ANY_REACH_M
        signatures = list(kinds)
        self.waiting = deque(sorted(workload.jobs, key=lambda site: signatures[self._kind[site]]))

    def arguments(self, site: str, in_this_process: bool = True) -> tuple[Task, float, bool, bool]:
        margin, compact = self._margins[self._kind[site]], self._spool is not None
        return self._workload.task(site, margin), margin, compact, in_this_process and not compact

    def take(self, site: str, outcome: Outcome) -> None:
        if outcome.needs_margin_m:
            self._margins[self._kind[site]] = max(outcome.needs_margin_m, self._margins[self._kind[site]])
            self.waiting.appendleft(site)
            return
        self.outcomes[site] = replace(
            outcome, risks=[*map(self._stored, outcome.risks, self._workload.jobs[site].values())]
        )

    def _stored(self, risk: SiteRisk, job: SiteJob) -> SiteRisk:
        raster = risk.raster
        if self._spool and isinstance(raster, PackedRaster):
            raster = replace(raster, content=self._spool.put(raster.content))
        # Another process sends back copies of the scenarios, which need not be kept twice.
        pairs = zip(risk.scenarios, job.scenarios, strict=True)
        scenarios = [replace(item, scenario=own, release=release) for item, (own, release) in pairs]
        return replace(risk, raster=raster, scenarios=scenarios)


def run_sites(workload: Workload, executor: Executor | None, progress: Progress) -> dict[str, Outcome]:
    """Without an executor, or with one site, they run in this thread. The sums of a few then use the other cores."""
    queue, count = _Queue(workload), len(workload.jobs)
    if executor is not None and count > 1:
        _run_on(executor, queue, progress)
    with using_cores(usual_workers() if count <= _MOST_SITES_UNPACKED else 1):
        while queue.waiting:
            site = queue.waiting.popleft()
            queue.take(site, solve(*queue.arguments(site), progress.step(len(queue.outcomes), count)))
    return queue.outcomes


def _run_on(executor: Executor, queue: _Queue, progress: Progress) -> None:
    stop, count = Event(), len(queue.waiting)

    def heed(_: float) -> None:
        if stop.is_set():
            raise Cancelled

    in_threads = isinstance(executor, ThreadPoolExecutor)
    inner = Progress(heed) if in_threads else SILENT
    under_way: dict[Future, str] = {}
    try:
        while queue.waiting or under_way:
            while queue.waiting and len(under_way) < _MOST_UNDER_WAY:
                site = queue.waiting.popleft()
                try:
                    under_way[executor.submit(solve, *queue.arguments(site, in_threads), inner)] = site
                except BrokenExecutor as broken:  # a worker was killed; what is done already stays
                    queue.take(site, Outcome(problems=[_fault(site, broken)]))
            for future in wait(under_way, _POLL_S, FIRST_COMPLETED).done:
                site, error = under_way.pop(future), future.exception()
                queue.take(site, Outcome(problems=[_fault(site, error)]) if error else future.result())
            progress(len(queue.outcomes) / count)
    finally:
        stop.set()
        for future in under_way:
            future.cancel()
