"""A study: all layers, checked and in one CRS, with the scenarios that they make in each situation."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from ..activities.activity import Features
from ..base.problems import Findings, InputError, Origin, Problem, refusal
from ..base.text import language, speaking
from ..consequences.material import Materials
from ..inputs.own_probits import OWN_PROBITS
from ..inputs.own_substances import SUBSTANCES, library_with
from ..inputs.provenance import PROVENANCE
from ..inputs.reading.frame import Frame
from ..inputs.reading.parse import HalfRead, parse_layer, parse_settings
from ..inputs.reading.raw import RawLayer
from ..inputs.scenario import SCENARIOS, Scenario
from ..inputs.settings import SETTINGS, Settings
from ..inputs.surroundings import SITES
from ..planning.population.plan_areas import PLAN_AREAS
from ..weather.wind_rose import WIND_ROSE, rose_from_rows, station_rose
from .checks.bad_sites import SiteIndex
from .checks.far_features import refuse_far_features
from .checks.half_read import ACTIVITY_LAYERS, check_half_read
from .checks.pipeline_checks import check_pipelines
from .checks.yard_checks import checked_yards
from .files import read_study
from .fingerprint import fingerprint_of
from .layers import LAYERS
from .sites import warn_of_unused
from .situation import Situation, situation_of
from .spellings import spelt_alike
from .variants import marking, situations

_MOST_ROUNDS = 25


@dataclass(frozen=True, eq=False)
class Study(Situation):
    """The present situation, with its variants."""

    name: str
    settings: Settings
    frame: Frame
    given: Features  # those of all situations
    variants: list[Situation]
    warnings: list[Problem]
    path: Path | None = None
    leave_out_bad_sites: bool = False
    left_out: dict[str, list[Problem]] = field(default_factory=dict)  # by site
    yards: Sequence[Features] = ()  # for the PGS 19 check

    @property
    def situations(self) -> list[Situation]:
        return [self, *self.variants]

    @cached_property
    def all_scenarios(self) -> list[Scenario]:
        """Each once, marked with the situations that have it."""
        if not self.variants:
            return self.scenarios
        holders: dict[tuple[Scenario, int], list[str]] = defaultdict(list)
        for situation in self.situations:
            seen: Counter[Scenario] = Counter()
            for scenario in situation.scenarios:
                seen[scenario] += 1
                holders[scenario, seen[scenario]].append(situation.variant)
        names = [situation.variant for situation in self.situations]
        return [replace(scenario, variant=marking(own, names)) for (scenario, _), own in holders.items()]

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint_of(self.given, self.settings)


def load_study(
    path: str | Path, overrides: Mapping[str, Any] | None = None, *, leave_out_bad_sites: bool = False
) -> Study:
    """Read a GeoPackage, a workbook or a folder. `overrides` replace its settings. Raises InputError."""
    findings = Findings()
    raw_layers = read_study(Path(path), findings)
    path = Path(path).resolve()
    return replace(
        build_study(raw_layers, overrides or {}, path.stem, findings, leave_out_bad_sites), path=path
    )


def build_study(
    raw_layers: Sequence[RawLayer],
    overrides: Mapping[str, Any],
    name: str = "",
    findings: Findings | None = None,
    leave_out_bad_sites: bool = False,
    needs_sources: bool = True,
) -> Study:
    findings = findings or Findings()
    settings, frame, given, incomplete = parsed(raw_layers, overrides, findings)
    of_reading, name = list(findings.warnings), settings.title or name

    def assemble(given: Features, incomplete: set[str], findings: Findings) -> Study:
        # Descriptions and caveats end up in the report.
        with speaking(settings.language or language()):
            return _assemble(name, settings, frame, given, incomplete, findings, needs_sources)

    try:
        study = assemble(given, incomplete, findings)
        return replace(study, leave_out_bad_sites=leave_out_bad_sites)
    except InputError as error:
        if not leave_out_bad_sites:
            raise
        index, problems = SiteIndex(given, findings.refused), error.problems
        for _ in range(_MOST_ROUNDS):
            if not index.leave_out(problems):
                break
            try:
                study = assemble(index.rest(), set(), Findings(of_reading))
                return replace(study, leave_out_bad_sites=True, left_out=index.left_out)
            except InputError as further:
                problems = further.problems
        raise


def fingerprint_of_layers(raw_layers: Sequence[RawLayer]) -> str:
    """That of the study which they make, without making it. Raises InputError."""
    findings = Findings()
    settings, _, given, _ = parsed(raw_layers, {}, findings)
    findings.stop_on_errors()
    return fingerprint_of(given, settings)


def parsed(
    raw_layers: Sequence[RawLayer], overrides: Mapping[str, Any], findings: Findings
) -> tuple[Settings, Frame, Features, set[str]]:
    """The last names the layers that lost a feature."""
    settings = parse_settings(
        next((raw for raw in raw_layers if raw.name == SETTINGS.name), None), overrides, findings
    )
    with findings.collecting():
        frame = Frame(settings.crs)
    if any(problem.field == "crs" for problem in findings.errors):
        findings.stop_on_errors()
    by_layer: dict[str, list[Any]] = defaultdict(list)
    incomplete, half_read, unaccounted = set(), list[HalfRead](), Counter[str]()
    for raw in raw_layers:
        if raw.name != SETTINGS.name:
            known, kept = len(findings.errors), half_read if raw.name in ACTIVITY_LAYERS else None
            by_layer[raw.name] += parse_layer(LAYERS[raw.name], raw, frame, findings, kept)
            incomplete |= {raw.name} if len(findings.errors) > known else set()
            unaccounted[raw.name] += len(raw.features)
    given = spelt_alike(Features(dict(by_layer)))
    unaccounted.subtract(item.layer for item in half_read)
    lost = {name for name in incomplete if unaccounted[name] != len(by_layer[name])}
    check_half_read(given, half_read, lost, findings)
    return settings, frame, given, incomplete


def _assemble(
    name: str,
    settings: Settings,
    frame: Frame,
    given: Features,
    incomplete: set[str],
    findings: Findings,
    needs_sources: bool,
) -> Study:
    """`incomplete` names the layers that lost a feature. Checks across their features would mislead."""
    refuse_far_features(given, findings)
    known = len(findings.errors)
    materials = _materials(given, findings)
    unknown_substances = len(findings.errors) > known or SUBSTANCES.name in incomplete
    _check_weather(given, settings, incomplete, findings)
    if OWN_PROBITS.name in incomplete:
        findings.stop_on_errors()
    usable = None if unknown_substances else materials
    (_, features), *others = situations(given, findings).items()
    yards = checked_yards(features, dict(others), incomplete, findings)
    present = situation_of("", features, settings, usable, incomplete, findings)
    variants, of_today = [], set(findings.errors)
    for variant, own in others:
        known = len(findings.errors)
        variants.append(situation_of(variant, own, settings, usable, incomplete, findings, present))
        findings.errors[known:] = [
            p.in_variant(variant) for p in findings.errors[known:] if p not in of_today
        ]
    findings.stop_on_errors()
    for situation in (present, *variants):
        check_pipelines(situation, findings)

    if used := {site for situation in (present, *variants) for site in situation.site_names}:
        warn_of_unused(given[SITES], used, findings)
    elif needs_sources and not (yards or _was_searched(given)):
        hints = " ".join(str(warning) for warning in findings.warnings)
        raise refusal(
            Origin(SCENARIOS.name),
            "",
            f"The study has no scenarios, as it has no source of risk. Add one. {hints}".strip(),
            f"De studie heeft geen scenario's, want zij heeft geen risicobron. Voeg er een toe. {hints}".strip(),
        )
    materials.warn_of_unused(findings)
    return Study(
        **vars(present),
        name=name,
        settings=settings,
        frame=frame,
        given=given,
        variants=variants,
        yards=yards,
        warnings=findings.warnings,
    )


def variant_of(study: Study, name: str, given: Features, base: Situation) -> Situation:
    """One more situation, which `given` holds and which was derived from `base`. Raises InputError."""
    findings = Findings()
    features, materials = situations(given, findings)[name], _materials(given, findings)
    situation = situation_of(name, features, study.settings, materials, set(), findings, base)
    findings.stop_on_errors()
    return situation


def _was_searched(given: Features) -> bool:
    """That the register has nothing near a plan is a result."""
    return bool(given[PLAN_AREAS]) and any(row.subject == "register" for row in given[PROVENANCE])


def _materials(given: Features, findings: Findings) -> Materials:
    library = library_with(given[SUBSTANCES], findings)
    with findings.collecting():
        return Materials(library, given[OWN_PROBITS])
    return Materials(library)


def _check_weather(given: Features, settings: Settings, incomplete: set[str], findings: Findings) -> None:
    with findings.collecting():
        if settings.station:
            station_rose(settings.station)
    with findings.collecting():
        if given[WIND_ROSE] and WIND_ROSE.name not in incomplete:
            rose_from_rows(given[WIND_ROSE])
