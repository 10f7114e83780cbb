"""Keeps the conclusion beside the results, and shows it again only as what it is: current, or outdated."""

import json
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QTimer

from .. import __version__
from ..engine.base.problems import Findings, InputError
from ..engine.base.staging import staged
from ..engine.base.text import Text
from ..engine.calculation.results import Results
from ..engine.output.report.headlines import Headline
from ..engine.study.study import fingerprint_of_layers
from .background import Job
from .conclusion_view import CHANGED, ConclusionView
from .open_study import OpenStudy

FILE = "conclusion.json"
UNCHECKED = Text(
    "This is the last conclusion. It is not yet known whether the study has changed since.",
    "Dit is de laatste conclusie. Het is nog niet bekend of de studie daarna is gewijzigd.",
)
OTHER_VERSION = Text(
    "Outdated: this conclusion is of another version of Risicontour. Calculate again.",
    "Verouderd: deze conclusie is van een andere versie van Risicontour. Bereken opnieuw.",
)
_LOOK_EVERY_MS = 2000
# QGIS keeps only the C++ half of a task alive.
_RUNNING: set[Job] = set()


class LastConclusion:
    """It goes by the input's fingerprint, as a calculation may have counted edits that were never saved."""

    def __init__(self, project: QgsProject, view: ConclusionView) -> None:
        self._project, self._view = project, view
        self._fingerprint = ""
        self._touched: list[int] = []
        self._saved: list[tuple[str, str]] = []
        self.job: Job | None = None
        # Processing and other programs write to the file without a layer's knowing.
        self._timer = QTimer(view, interval=_LOOK_EVERY_MS, timeout=self._look)

    def store(self, results: Results, saved: list[tuple[str, str]]) -> None:
        """Call it once the panel shows these results. `saved` is the study's `last_saved()` when it was read."""
        self._follow(results.study.fingerprint, saved)
        if (study := OpenStudy.of(self._project)) is None:
            return
        lines = [asdict(line) for line in self._view.headlines]
        kept = {"version": __version__, "fingerprint": self._fingerprint, "headlines": lines}
        # An earlier file that stays has its own fingerprint, so it cannot mislead.
        with suppress(InputError), staged(study.results_folder / FILE) as (draft,):
            draft.write_text(json.dumps(kept, ensure_ascii=False, indent=1), encoding="utf-8")

    def restore(self) -> bool:
        """Shows that of the open study, and checks it in the background. False if there is none."""
        self.forget()
        if (study := OpenStudy.of(self._project)) is None:
            return False
        try:
            kept = json.loads((study.results_folder / FILE).read_text(encoding="utf-8"))
            lines = [
                Headline(str(h["sentence"]), str(h["reason"]), bool(h["is_alarming"]), str(h["variant"]))
                for h in kept["headlines"]
            ]
            version, fingerprint = kept["version"], str(kept["fingerprint"])
            saved = study.last_saved()
        except (OSError, ValueError, KeyError, TypeError):
            return False
        self._view.show_headlines(lines, UNCHECKED if version == __version__ else OTHER_VERSION)
        if version == __version__:
            self._follow(fingerprint, saved)
            self._check(study)
        return bool(lines)

    def edited(self) -> None:
        """A check that is under way no longer counts."""
        self.job = None
        if self._fingerprint:
            self._view.outdate()

    def forget(self) -> None:
        self._timer.stop()
        self.job, self._fingerprint = None, ""
        self._view.show_headlines(())

    def _follow(self, fingerprint: str, saved: list[tuple[str, str]]) -> None:
        self.job, self._fingerprint, self._saved, self._touched = None, fingerprint, saved, []
        self._timer.start()

    def _look(self) -> None:
        if (study := OpenStudy.of(self._project)) is None:
            self.forget()
        elif (touched := _touched(study.path)) != self._touched:
            with suppress(InputError):  # the file is in use, so look again later
                saved, self._touched = study.last_saved(), touched
                if saved != self._saved:
                    self._saved = saved
                    self._view.set_doubt(self._view.doubt or UNCHECKED)
                    self._check(study)

    def _check(self, study: OpenStudy) -> None:
        read = study.snapshot(Findings())

        def end(doubt: Text | None) -> None:
            if self.job is job:
                self.job = None
                self._view.set_doubt(doubt)
            _RUNNING.discard(job)

        self.job = job = Job(
            "Risicontour",
            lambda _: fingerprint_of_layers(read()),
            lambda found: end(None if found == self._fingerprint else CHANGED),
            lambda error: end(CHANGED if error else UNCHECKED),
        )
        _RUNNING.add(job)
        job.start()


def _touched(path: Path) -> list[int]:
    """Cheaper than opening the file. SQLite writes to the second one first."""
    times = []
    for file in (path, path.with_name(f"{path.name}-wal")):
        with suppress(OSError):
            times.append(file.stat().st_mtime_ns)
    return times
