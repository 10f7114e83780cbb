"""What the menu's commands share: the open study, its last results and the job under way."""

import html
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import shapely
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsMapLayerUtils,
    QgsPointXY,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsMapToolEmitPoint
from qgis.PyQt.QtCore import Qt, QTimer

from ..engine.base.problems import Findings, InputError, Origin, refusal
from ..engine.base.progress import Progress
from ..engine.base.staging import Staging
from ..engine.base.text import tr
from ..engine.calculation.results import Results
from ..engine.calculation.risk_at_points import why_at
from ..engine.output.files import REPORT_FILE
from ..engine.study.checks.check_study import Checked, check_layers
from ..engine.study.layers import layer_named
from ..processing.layers_out import qgis_crs
from .background import Job
from .calculation import Calculated, calculate_study, draft_report
from .first_view import first_view
from .following_copies import FollowingCopies
from .last_conclusion import LastConclusion
from .open_study import OpenStudy, remove_group
from .panel import Panel
from .plan_picker import PlanPicker
from .print_layout import restamp_layouts
from .problem_map import show_problems
from .result_map import result_layers, show_results
from .situation_switch import SituationSwitch
from .sketch import Sketch
from .status import status_of
from .typed_numbers import TypedNumbers

_PAUSE_MS = 300
# QGIS keeps only the C++ half of a task alive.
_RUNNING: set[Job] = set()


class Workbench:
    def __init__(self, iface: Any) -> None:
        self.iface, self.window, self.canvas = iface, iface.mainWindow(), iface.mapCanvas()
        self.project = QgsProject.instance()
        self.results: Results | None = None
        # Where the files of those results are.
        self.results_folder = Path()
        self.job: Job | None = None
        # A report that was asked for is written anew after each calculation, once nothing else is under way.
        self._owes_report = False
        # Edits are counted, so that one made during a calculation leaves its results outdated.
        self._edits = self._edits_in_results = 0
        self._saved_in_results: list[tuple[str, str]] = []
        self._said = ("", False)
        self._watched: list[QgsVectorLayer] = []
        self._places_crs = QgsCoordinateReferenceSystem()
        self._again = QTimer(singleShot=True, interval=_PAUSE_MS, timeout=self._calculate_again)

        self.panel = Panel(self.window)
        self.panel.cancel.clicked.connect(self.cancel)
        self.panel.place_chosen.connect(self._go_to)
        self.panel.set_study_layers(self._layer_names)
        self.last_conclusion = LastConclusion(self.project, self.panel.conclusion)
        self.switch = SituationSwitch(self.project, self.panel)
        self.panel.add_under_conclusion(self.switch)
        self.switch.shown.connect(self.panel.conclusion.lead_with)
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
        self.panel.hide()
        self.why_tool = QgsMapToolEmitPoint(self.canvas)
        # The point is copied, as Qt's own is gone by the time that a calculation has ended.
        self.why_tool.canvasClicked.connect(
            lambda point, _: self.guarded(partial(self._why, QgsPointXY(point)))
        )
        self.plan_picker = PlanPicker(iface, self.say)
        self.sketch = Sketch(iface)
        self._numbers = TypedNumbers(partial(iface.messageBar().pushWarning, "Risicontour"))
        self._copies = FollowingCopies(
            lambda text: iface.messageBar().pushInfo("Risicontour", html.escape(text))
        )
        self.project.cleared.connect(self._forget)
        self.project.layersAdded.connect(self._watch)
        iface.projectRead.connect(self._restore)
        self._restore()

    def close(self) -> None:
        self._forget()
        self._unwatch()
        self._numbers.close()
        self.project.cleared.disconnect(self._forget)
        self.project.layersAdded.disconnect(self._watch)
        self.iface.projectRead.disconnect(self._restore)
        self.canvas.unsetMapTool(self.why_tool)
        self.canvas.unsetMapTool(self.plan_picker.tool)
        self.iface.removeDockWidget(self.panel)
        self.panel.deleteLater()

    def guarded(self, command: Callable[[], None]) -> None:
        try:
            command()
        except InputError as error:
            self._failed(error)

    def open(self, path: Path, is_new: bool = False) -> None:
        study = OpenStudy(self.project, path)
        study.show(keep_styles=is_new)
        self._forget()
        self._zoom_to([layer for layer in study.layers() if layer.isSpatial() and layer.featureCount()])
        self.say(tr("The study is open. Choose 'Calculate'.", "De studie is geopend. Kies 'Berekenen'."))
        if not is_new:
            self._restore()

    def _restore(self) -> None:
        self._watch()
        with suppress(InputError):  # the study's file is gone
            if self.last_conclusion.restore():
                self.say(
                    tr(
                        "This is of the last calculation, and indicative. Choose 'Calculate' to fill the tabs.",
                        "Dit is van de laatste berekening, en indicatief. Kies 'Berekenen' om de tabbladen te vullen.",
                    )
                )

    def _layer_names(self) -> set[str] | None:
        with suppress(InputError):
            return {layer.name for table in self.study().tables() if (layer := layer_named(table))}
        return None

    def check(self) -> None:
        findings = Findings()
        read = self.study().snapshot(findings)
        self.start(
            tr("Checking…", "Bezig met controleren…"),
            lambda _: check_layers(read(), {}, findings),
            self._checked,
        )

    def _checked(self, checked: Checked) -> None:
        self._places_crs = qgis_crs(checked.crs)
        show_problems(self.project, checked)
        hint = tr(" Double-click a message to go there.", " Dubbelklik op een melding om erheen te gaan.")
        self.say(checked.summary + hint * bool(checked.places), alarm=bool(checked.errors))
        self.panel.show_checked(checked)

    def calculate(self, room: bool = False, then: Callable[[], None] | None = None) -> None:
        self._copies.catch_up()
        study, findings, edits = self.study(), Findings(), self._edits
        saved = study.last_saved()
        self._watch()

        def done(outcome: Calculated | Checked) -> None:
            if isinstance(outcome, Checked):
                self._checked(outcome)
                self.say(
                    tr("Not calculated. ", "Niet berekend. ") + self.panel.status.text() + self._earlier(),
                    alarm=True,
                )
                return
            first, results = not result_layers(self.project), outcome.results
            self._owes_report |= (study.results_folder / REPORT_FILE).exists()
            aside = show_results(self.project, outcome.staging, outcome.views, bool(results.incomplete))
            self.results_folder = aside.folders[0] if aside else study.results_folder
            remove_group(self.project, "problems")
            restamp_layouts(self.project, results)
            self.results, self._places_crs = results, qgis_crs(results.study.frame.crs)
            self._edits_in_results, self._saved_in_results = edits, saved
            self.panel.show_results(results)
            self.last_conclusion.store(results, saved)
            status, alarm = status_of(results)
            self.say(f"{status} {aside}" if aside else status, alarm or bool(aside))
            if first:
                self.canvas.setExtent(first_view(self.project, self.canvas.mapSettings().destinationCrs()))
                self.canvas.refresh()
            if edits != self._edits:
                self._edited()
            elif then:
                then()

        work = partial(calculate_study, study, study.snapshot(findings), findings, room)
        self.start(tr("Calculating…", "Bezig met berekenen…"), work, done)

    def write_report(self, results: Results, then: Callable[[], None] | None = None) -> None:
        """Its files are put in place here, so that a later calculation cannot overtake them."""

        def done(staging: Staging) -> None:
            self._owes_report = False
            staging.commit()
            if then:
                then()

        title = tr("Writing the report…", "Het rapport wordt geschreven…")
        work = partial(draft_report, results, self.results_folder)
        self.start(title if then else f"{self._said[0]} {title}", work, done, keep_status=True)

    def show_panel(self) -> None:
        self.panel.setUserVisible(True)

    def why(self) -> None:
        self.canvas.setMapTool(self.why_tool)
        self.panel.setUserVisible(True)
        self.panel.tabs.setCurrentIndex(2)

    def _why(self, point: QgsPointXY) -> None:
        def ask(results: Results) -> None:
            place = self.transform(qgis_crs(results.study.frame.crs), reverse=True).transform(point)
            xy = place.x(), place.y()
            work = partial(why_at, results, shapely.Point(xy))
            self.start(self._said[0], work, partial(self.panel.show_why, xy), keep_status=True)

        self.canvas.flashGeometries([QgsGeometry.fromPointXY(point)])
        self.with_results(ask)

    def cancel(self) -> None:
        if self.job:
            self.job.cancel()

    def study(self) -> OpenStudy:
        if study := OpenStudy.of(self.project):
            return study
        raise refusal(
            Origin(),
            "",
            "No study is open. Choose 'New study', 'Open an example' or 'Open a study'.",
            "Er is geen studie geopend. Kies 'Nieuwe studie', 'Voorbeeld openen' of 'Studie openen'.",
        )

    def is_current(self, results: Results) -> bool:
        known = self._edits_in_results, self._saved_in_results
        return results is self.results and known == (self._edits, self.study().last_saved())

    def with_results(self, use: Callable[[Results], None]) -> None:
        """Nothing is delivered from results that are outdated."""
        if self.results and self.is_current(self.results):
            use(self.results)
        else:
            had_room = bool(self.results and self.results.room is not None)
            self.calculate(had_room, lambda: self.with_results(use))

    def start(
        self,
        title: str,
        work: Callable[[Progress], Any],
        done: Callable[[Any], None],
        keep_status: bool = False,
    ) -> None:
        """It takes the place of the job under way."""

        def end(outcome: Callable[[Any], None], answer: Any) -> None:
            if self.job is job:
                self.job = None
                if keep_status:
                    self.say(*self._said)
                    self._say_if_outdated()
                self.guarded(partial(outcome, answer))
                if outcome is done:
                    self.guarded(self._catch_up_on_report)
            elif isinstance(answer, Calculated):
                answer.staging.discard()
            elif isinstance(answer, Staging):
                answer.discard()
            _RUNNING.discard(job)

        def failed(error: InputError | None) -> None:
            if error or not keep_status:
                self._failed(error)
            elif self._owes_report:
                lacking = tr("There is no report; choose 'Report'.", "Er is geen rapport; kies 'Rapport'.")
                self.panel.say(f"{self.panel.status.text()} {lacking}", self._said[1] or self._is_outdated())

        # A job that has not begun ends at once, and must not tell the user that it was cancelled.
        earlier, self.job = self.job, None
        if earlier:
            earlier.cancel()
        self.job = job = Job("Risicontour", work, partial(end, done), partial(end, failed))
        _RUNNING.add(job)
        job.progressChanged.connect(self.panel.show_progress)
        self.panel.say(title, keep_status and self._said[1], busy=True)
        self.panel.setUserVisible(True)
        job.start()

    def _catch_up_on_report(self) -> None:
        if self._owes_report and not self.job and self.results and self.is_current(self.results):
            self.write_report(self.results)

    def _failed(self, error: InputError | None) -> None:
        if error is None:
            self.say(tr("Cancelled.", "Geannuleerd.") + self._earlier())
            return
        self.say(str(error.problems[0]), alarm=True)
        if error.problems[1:]:
            self.panel.show_problems(error.problems)

    def _earlier(self) -> str:
        return tr(" The map shows earlier results.", " De kaart toont eerdere resultaten.") * bool(
            result_layers(self.project)
        )

    def say(self, status: str, alarm: bool = False) -> None:
        self._said = status, alarm
        self.panel.say(status, alarm)
        self.panel.setUserVisible(True)

    def _forget(self) -> None:
        self.cancel()
        self.job = self.results = None
        self._owes_report = False
        self.sketch.stop()
        self._again.stop()
        self.last_conclusion.forget()
        self.panel.show_results(None)
        self.panel.say("")

    def _unwatch(self) -> None:
        self._copies.watch(())
        for layer in self._watched:
            with suppress(RuntimeError, TypeError):  # the layer is gone
                layer.layerModified.disconnect(self._edited)
                layer.afterRollBack.disconnect(self._edited)

    def _watch(self) -> None:
        self._unwatch()
        study = OpenStudy.of(self.project)
        self._watched = study.layers() if study else []
        self._copies.watch(self._watched)
        for layer in self._watched:
            layer.layerModified.connect(self._edited)
            layer.afterRollBack.connect(self._edited)

    def _edited(self) -> None:
        self._edits += 1
        self.last_conclusion.edited()
        if self.panel.automatic.isChecked():
            self._again.start()
        self._say_if_outdated()

    def _is_outdated(self) -> bool:
        return self._edits != self._edits_in_results

    def _say_if_outdated(self) -> None:
        if self._is_outdated() and result_layers(self.project) and not self.job:
            self.panel.say(
                tr("The input has changed. Calculate again.", "De invoer is gewijzigd. Bereken opnieuw."),
                alarm=True,
            )

    def _calculate_again(self) -> None:
        self.guarded(self.calculate)

    def transform(self, crs: QgsCoordinateReferenceSystem, reverse: bool = False) -> QgsCoordinateTransform:
        """From that CRS to the map's."""
        ends = (crs, self.canvas.mapSettings().destinationCrs())
        return QgsCoordinateTransform(*(ends[::-1] if reverse else ends), self.project)

    def _go_to(self, x: float, y: float) -> None:
        point = self.transform(self._places_crs).transform(QgsPointXY(x, y))
        self.canvas.setCenter(point)
        self.canvas.zoomScale(min(self.canvas.scale(), 2000))
        self.canvas.flashGeometries([QgsGeometry.fromPointXY(point)])

    def _zoom_to(self, layers: list[QgsVectorLayer]) -> None:
        if layers:
            crs = self.canvas.mapSettings().destinationCrs()
            extent = QgsMapLayerUtils.combinedExtent(layers, crs, self.project.transformContext())
            self.canvas.setExtent(extent.buffered(0 if crs.isGeographic() else 20).scaled(1.05))
            self.canvas.refresh()
