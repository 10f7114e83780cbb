"""Runs an example through QGIS Processing, and leaves a styled project, a map picture and the report.

python scripts/demo.py FOLDER [EXAMPLE]
"""

import gc
import sys
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsMapLayerUtils,
    QgsMapRendererParallelJob,
    QgsMapSettings,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsProject,
    QgsReferencedRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize

from risicontour.processing.provider import Provider

TOP_TO_BOTTOM = (
    "PGS19_PAIRS",
    "PGS19_OBJECTS",
    "PGS19_ZONES",
    "PGS19_ALLOWED_AREA",
    "ROUTE_KILOMETRES",
    "SCENARIO_SHARES",
    "PR_CONTOURS",
    "ATTENTION_AREAS",
    "GROUP_RISK",
    "PLAN_TEST",
    "PR_RASTER",
)


def run(algorithm: str, parameters: dict[str, str], context: QgsProcessingContext) -> None:
    feedback = QgsProcessingFeedback()
    created = QgsApplication.processingRegistry().createAlgorithmById(f"risicontour:{algorithm}")
    if not created.run(parameters, context, feedback)[1]:
        sys.exit(feedback.textLog())


def load_results(context: QgsProcessingContext, project: QgsProject) -> None:
    """What QGIS's window does when an algorithm ends."""
    waiting, order = context.layersToLoadOnCompletion(), {name: i for i, name in enumerate(TOP_TO_BOTTOM)}
    for uri, details in sorted(waiting.items(), key=lambda item: order.get(item[1].outputName, len(order))):
        layer = context.takeResultLayer(QgsProcessingUtils.mapLayerFromString(uri, context).id())
        layer.setName(details.name)
        details.postProcessor().postProcessLayer(layer, context, QgsProcessingFeedback())
        project.layerTreeRoot().addLayer(project.addMapLayer(layer, False))


def save_map(project: QgsProject, picture: Path) -> None:
    settings = QgsMapSettings()
    settings.setLayers(project.layerTreeRoot().layerOrder())
    project.setCrs(settings.layers()[0].crs())
    settings.setDestinationCrs(project.crs())
    settings.setOutputSize(QSize(1100, 1100))
    # The raster of a toxic cloud reaches kilometres beyond anything that is drawn.
    extent = QgsMapLayerUtils.combinedExtent(
        [layer for layer in settings.layers() if isinstance(layer, QgsVectorLayer) and layer.isSpatial()],
        project.crs(),
        project.transformContext(),
    ).scaled(1.08)
    settings.setExtent(extent)
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(extent, project.crs()))
    job = QgsMapRendererParallelJob(settings)
    job.start()
    job.waitForFinished()
    job.renderedImage().save(str(picture))


def demo(folder: Path, example: str) -> None:
    project, context = QgsProject.instance(), QgsProcessingContext()
    context.setProject(project)
    study = folder / f"{example}.gpkg"
    # A study from an earlier demo may have been edited since, and is then calculated as it is.
    if not study.exists():
        run("save_example", {"NAME": example, "OUTPUT": str(study)}, context)
    run("run_study", {"STUDY": str(study), "OUTPUT": str(folder)}, context)
    load_results(context, project)
    save_map(project, folder / "map.png")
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
