"""Calculates an example as the toolbar does, and leaves a styled project, a map picture and the report.

python scripts/demo.py FOLDER [EXAMPLE]
"""

import gc
import sys
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsLayoutExporter,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsReferencedRectangle,
)

from risicontour.engine.base.problems import Findings
from risicontour.engine.base.progress import SILENT
from risicontour.engine.calculation.results import Results
from risicontour.engine.output.files import REPORT_FILE, write_report
from risicontour.engine.study.checks.check_study import Checked
from risicontour.plugin.calculation import calculate_study
from risicontour.plugin.first_view import first_view
from risicontour.plugin.open_study import OpenStudy
from risicontour.plugin.print_layout import add_layout
from risicontour.plugin.result_map import show_results
from risicontour.processing.provider import Provider


def run(algorithm: str, parameters: dict[str, str], context: QgsProcessingContext) -> None:
    feedback = QgsProcessingFeedback()
    created = QgsApplication.processingRegistry().createAlgorithmById(f"risicontour:{algorithm}")
    if not created.run(parameters, context, feedback)[1]:
        sys.exit(feedback.textLog())


def show(project: QgsProject, path: Path) -> Results:
    """What the toolbar does to open a study and calculate it."""
    study, findings = OpenStudy(project, path), Findings()
    study.show()
    outcome = calculate_study(study, study.snapshot(findings), findings, False, SILENT)
    if isinstance(outcome, Checked):
        sys.exit("\n".join(outcome.lines))
    show_results(project, outcome.staging, outcome.views, bool(outcome.results.incomplete))
    return outcome.results


def save_map(project: QgsProject, results: Results, picture: Path) -> None:
    extent = first_view(project, project.crs())
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(extent, project.crs()))
    exporter = QgsLayoutExporter(add_layout(project, results, extent, project.crs()))
    if not exporter.renderPageToImage(0, dpi=130).save(str(picture)):
        sys.exit(f"{picture} could not be written.")


def demo(folder: Path, example: str) -> None:
    project, context = QgsProject.instance(), QgsProcessingContext()
    context.setProject(project)
    study = folder / f"{example}.gpkg"
    # A study from an earlier demo may have been edited since, and is then calculated as it is.
    if not study.exists():
        run("save_example", {"NAME": example, "OUTPUT": str(study)}, context)
    results = show(project, study)
    write_report(results, folder / REPORT_FILE)
    save_map(project, results, folder / "map.png")
    project.write(str(folder / f"{example}.qgz"))
    project.clear()
    print(
        f"Project: {folder / example}.qgz\nMap:     {folder / 'map.png'}\nReport:  {folder / 'report.html'}"
    )


if __name__ == "__main__":
    application = QgsApplication([], False)
    application.initQgis()
    provider = Provider()
    application.processingRegistry().addProvider(provider)
    demo(Path(sys.argv[1]).resolve(), sys.argv[2] if len(sys.argv) > 2 else "deurne_lpg")
    gc.collect()  # QGIS's objects must go before QGIS does
    application.exitQgis()
