"""The commands that put a study on the map."""

from functools import partial
from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle
from qgis.PyQt.QtWidgets import QFileDialog

from ...engine.base.text import tr
from ...engine.inputs.settings import DEFAULT_CRS
from ...engine.planning.law.imported_zones import IMPORTED_CONTOURS
from ..open_study import may_replace
from ..places import frame, go_to, stay_in_the_country
from ..quickscan_dialog import QuickscanDialog
from ..start_dialogs import ExampleDialog, NewStudyDialog
from ..workbench import Workbench
from . import delivering

_AROUND_PLAN_M = 300


def quickscan(bench: Workbench) -> None:
    bench.plan_picker.ask(lambda dialog: bench.guarded(partial(_scan, bench, dialog)))


def _scan(bench: Workbench, dialog: QuickscanDialog) -> None:
    def calculated() -> None:
        around = QgsRectangle(*dialog.outline.buffer(_AROUND_PLAN_M).bounds)
        frame(around, QgsCoordinateReferenceSystem(DEFAULT_CRS), bench.project, bench.canvas)
        bench.panel.tabs.setCurrentIndex(1)
        delivering.report(bench)

    def fetched(_: None) -> None:
        bench.open(dialog.path, is_new=True)
        # The results show these zones, in their colours.
        bench.study().hide(IMPORTED_CONTOURS)
        bench.calculate(then=calculated)

    title = tr("Looking around the plan…", "De omgeving van het plan wordt opgehaald…")
    bench.start(title, dialog.work, fetched)


def new_study(bench: Workbench) -> None:
    if not may_replace(bench.project, bench.window):
        return
    dialog = NewStudyDialog(bench.window)
    if dialog.exec():
        bench.open(dialog.path, is_new=True)
        if dialog.place:
            go_to(dialog.place, bench.project, bench.canvas)
        else:
            stay_in_the_country(bench.project, bench.canvas)
        bench.say(
            tr(
                "The study is made. Go to the place on the map, and choose 'Add a source'.",
                "De studie is gemaakt. Ga op de kaart naar de plek, en kies 'Bron toevoegen'.",
            )
        )


def open_example(bench: Workbench) -> None:
    if not may_replace(bench.project, bench.window):
        return
    dialog = ExampleDialog(bench.window)
    if dialog.exec():
        bench.open(dialog.path, is_new=True)
        bench.calculate()


def open_study(bench: Workbench) -> None:
    if not may_replace(bench.project, bench.window):
        return
    title = tr("Open a study", "Studie openen")
    if path := QFileDialog.getOpenFileName(
        bench.window, title, bench.project.homePath(), "GeoPackage (*.gpkg)"
    )[0]:
        bench.open(Path(path).resolve())
