"""What each measure gains, by calculating it as a variant."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace

from ..base.problems import InputError
from ..base.progress import Progress
from ..planning.law.verdict_layers import VERDICTS
from ..study.changes import changed
from ..study.measures import Measure, at_the_source, in_the_plan
from ..study.study import variant_of
from ..study.variant_edits import derived
from .calculate import calculate
from .results import Results

_MOST_SITES = 3


@dataclass(frozen=True)
class Gain:
    """The ratios are those of the measure's site. `verdict` is the plan's gravest, with the measure."""

    measure: Measure
    ratio_before: float
    ratio_after: float | None = None
    verdict: str | None = None
    # The highest ratio of the sites where the measure raises it.
    raised_elsewhere: tuple[float, str] | None = None
    refusal: str = ""


def ranked_measures(
    results: Results, base: str, progress: Progress, executor: Executor | None = None
) -> list[Gain]:
    """For the situation `base`, at the sites with the highest group risk. The greatest gain comes first."""
    study, risk = results.study, next(risk for risk in results.situations if risk.situation.variant == base)
    before = {site.name: site.ratio for site in sorted(risk.sites, key=lambda site: -site.ratio)}
    sites = [site for site, ratio in before.items() if ratio] or [*before]
    at_sources = filter(None, ([*at_the_source(risk.situation, site)] for site in sites))
    measures = [measure for own, _ in zip(at_sources, range(_MOST_SITES), strict=False) for measure in own]
    measures += [measure for site in sites[:1] for measure in in_the_plan(risk.situation, site)]
    tried, variants, refused = [], [], []
    for number, measure in enumerate(measures):
        name = f"measure #{number}"
        try:
            given = changed(study.given, derived(study.given, base, name, measure.edits))
            variants.append(variant_of(study, name, given, risk.situation))
            tried.append(measure)
        except InputError as error:
            refused.append(Gain(measure, before[measure.site], refusal=str(error.problems[0].message)))
    if not tried:
        return refused
    settings = replace(study.settings, room_to_build=False)
    trial = calculate(
        replace(study, variants=variants, settings=settings, yards=()), progress, executor=executor
    )
    gains = [_gain(measure, trial, number, before) for number, measure in enumerate(tried)]
    return [*sorted(gains, key=_rank), *refused]


def _rank(gain: Gain) -> float:
    return float("inf") if gain.ratio_after is None else gain.ratio_after - gain.ratio_before


def _gain(measure: Measure, trial: Results, number: int, before: dict[str, float]) -> Gain:
    variant = trial.variants[number]
    after = {site.name: site.ratio for site in variant.sites}
    if problems := trial.left_out.get(measure.site):
        return Gain(measure, before[measure.site], refusal=str(problems[0].message))
    raised = [
        (ratio, name)
        for name, ratio in after.items()
        if name != measure.site and ratio > 1.01 * before.get(name, 0)
    ]
    return Gain(
        measure,
        before[measure.site],
        after.get(measure.site, 0.0),
        plan_verdict(trial, variant.situation.variant),
        max(raised, default=None),
    )


def plan_verdict(results: Results, variant: str) -> str | None:
    tests: Sequence = [test for test in results.plan_tests if test.variant == variant]
    verdicts = {item.verdict for test in tests for item in test.assessments if item.planned}
    return next((verdict for verdict in VERDICTS if verdict in verdicts), None)
