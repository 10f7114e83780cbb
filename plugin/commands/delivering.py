"""The commands that deliver something: the report, the layout, the GML, the models and the guide."""

from functools import partial

from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices

from ...engine.base.problems import Origin, refusal
from ...engine.base.text import tr
from ...engine.calculation.results import Results
from ...engine.output.files import REPORT_FILE, WORD_FILE
from ...processing.layers_out import qgis_crs
from ..export_dialog import ExportDialog
from ..guide import Guide
from ..models import install_models
from ..print_layout import add_layout
from ..status import status_of
from ..workbench import Workbench


def room_to_build(bench: Workbench) -> None:
    """It is that of the present situation."""
    bench.calculate(room=True, then=partial(bench.switch.choose, ""))


def report(bench: Workbench) -> None:
    bench.with_results(partial(_write_report, bench))


def _write_report(bench: Workbench, results: Results) -> None:
    path = bench.results_folder / REPORT_FILE

    def written() -> None:
        status, alarm = status_of(results)
        where = tr(
            f"The report is in {path}. {WORD_FILE} beside it is for Word.",
            f"Het rapport staat in {path}. Ernaast staat {WORD_FILE} voor Word.",
        )
        bench.say(f"{status} {where}" if alarm else where, alarm)
        QDesktopServices.openUrl(QUrl.fromLocalFile(str(path)))

    bench.write_report(results, written)


def layout(bench: Workbench) -> None:
    def make(results: Results) -> None:
        crs = qgis_crs(results.study.frame.crs)
        extent = bench.transform(crs, reverse=True).transformBoundingBox(bench.canvas.extent())
        bench.iface.openLayoutDesigner(add_layout(bench.project, results, extent, crs))

    bench.with_results(make)


def export(bench: Workbench) -> None:
    def ask(results: Results) -> None:
        if results.incomplete:
            raise refusal(Origin(), "", results.incomplete.en, results.incomplete.nl)
        dialog = ExportDialog(bench.window, results, bench.results_folder)
        if dialog.exec():
            path = dialog.file.filePath()
            bench.say(tr(f"{dialog.count} areas are in {path}.", f"{dialog.count} gebieden staan in {path}."))

    bench.with_results(ask)


def add_models(bench: Workbench) -> None:
    install_models()
    bench.say(
        tr(
            "The models are in the Processing toolbox, under Models → Risicontour.",
            "De modellen staan in de Processing-toolbox, onder Modellen → Risicontour.",
        )
    )


def show_guide(bench: Workbench) -> None:
    guide = bench.panel.findChild(Guide) or Guide(bench.panel)
    guide.show()
    guide.raise_()
