"""The background half of 'Calculate': from a snapshot of the study to drafts of the results."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from ..engine.base.problems import Findings, InputError
from ..engine.base.progress import Progress
from ..engine.base.staging import Staging
from ..engine.calculation.calculate import calculate
from ..engine.calculation.executors import threads
from ..engine.calculation.results import Results
from ..engine.inputs.reading.raw import RawLayer
from ..engine.output.files import REPORT_FILE, WORD_FILE, draft_results, keep_edited_report, write_report
from ..engine.output.result_tables import result_records
from ..engine.study.checks.check_study import Checked, located
from ..engine.study.study import build_study
from .open_study import OpenStudy
from .result_views import Views, views_of


@dataclass(frozen=True)
class Calculated:
    results: Results
    staging: Staging
    views: Views


def calculate_study(
    opened: OpenStudy, read: Callable[[], list[RawLayer]], findings: Findings, room: bool, progress: Progress
) -> Calculated | Checked:
    """Bad input gives its problems. The map does not wait for the report, so an earlier one goes."""
    raw_layers, overrides = read(), {"room_to_build": "yes"} if room else {}
    try:
        study = build_study(raw_layers, overrides, opened.path.stem, findings, leave_out_bad_sites=True)
        with threads() as executor:
            results = calculate(
                replace(study, path=opened.path), progress.part(0.02, 0.95), executor=executor
            )
    except InputError as error:
        return located(raw_layers, overrides, error.problems, findings.warnings)
    staging, records = Staging(), result_records(results)
    views, tables = views_of(results, records, opened.results_folder)
    draft_results(staging, results, opened.results_folder, records, False, tables)
    with staging.writing():
        progress(1.0)
        return Calculated(results, staging, views)


def draft_report(results: Results, folder: Path, progress: Progress) -> Staging:
    staging = Staging()
    with staging.writing():
        keep_edited_report(staging, folder)
        write_report(results, staging.draft_of(folder / REPORT_FILE), staging.draft_of(folder / WORD_FILE))
        progress(1.0)
    return staging
