"""The risk of a whole study, site by site and in each situation."""

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import replace

from ..base.problems import Findings, InputError
from ..base.progress import Progress
from ..base.text import language, speaking
from ..planning.law.governing import governed
from ..planning.law.unsearched import unsearched_zones
from ..planning.law.zones import Zones
from ..planning.pgs19.check import check
from ..risk.site import SiteRisk
from ..study.situation import Situation
from ..study.study import Study
from .calculated_zones import zones_for_the_law
from .pgs19_fires import own_reach
from .plan_verdicts import plan_tests
from .result_warnings import warn_of_results
from .results import Results, SituationRisk
from .room_to_build_map import room_map
from .site_runs import run_sites
from .workload import Workload


def calculate(
    study: Study, progress: Callable[[float], None] | None = None, *, executor: Executor | None = None
) -> Results:
    """`progress` gets a fraction from 0 to 1, and may raise Cancelled. Sites run on `executor`. Raises InputError."""
    overall, findings, workload = Progress(progress), Findings(study.warnings), Workload(study)
    of_sites = (0.4 if study.settings.room_to_build else 1.0) if workload.jobs else 0.0
    outcomes = run_sites(workload, executor, overall.part(0, of_sites))
    failed = {site: outcomes[site].problems for site in workload.jobs if outcomes[site].problems}
    if failed and (len(failed) == len(outcomes) or not study.leave_out_bad_sites):
        raise InputError(problem for problems in failed.values() for problem in problems)

    sites: list[list[SiteRisk]] = [[] for _ in study.situations]
    for site, jobs in workload.jobs.items():
        for number, risk in zip(jobs, outcomes[site].risks, strict=False):
            sites[number].append(risk)
    with speaking(study.settings.language or language()):
        present, *variants = (
            _risk_of(situation, own, sites[0], findings)
            for situation, own in zip(study.situations, sites, strict=True)
        )
        results = Results(
            study, present, variants, workload.people, findings.warnings, study.left_out | failed
        )
        results = replace(results, plan_tests=plan_tests(results, findings))
    rest = overall.part(of_sites, 1)
    if study.settings.room_to_build:
        results = replace(results, room=room_map(results, workload, findings, rest))
        rest = overall.part(1, 1)
    results = replace(results, check=check(study.yards, own_reach, findings, rest))
    overall(1.0)
    return results


def _risk_of(
    situation: Situation, sites: list[SiteRisk], today: list[SiteRisk], findings: Findings
) -> SituationRisk:
    warn_of_results(situation, sites, findings)
    before = {site.name: site for site in today}
    changed = {s.name for s in sites if s.name in before and not s.has_sources_of(before[s.name])}
    parts = [*map(zones_for_the_law, sites), situation.zones, unsearched_zones(situation.features, findings)]
    return SituationRisk(
        situation, sites, governed(Zones.of(z for part in parts for z in part.every), changed)
    )
