"""Runs inside QGIS, under Windows' rule on open files: calculates while the results are in use in several ways."""

import time

import processing
from in_window import FOLDER, iface, install, run, wait
from qgis.core import QgsProject, QgsRasterLayer, QgsVectorLayer, qgsfunction

project, under_way = QgsProject.instance(), []


@qgsfunction(args="auto", group="Test")
def slowly(value, feature, parent):
    under_way.append(value)
    time.sleep(0.4)
    under_way.pop()
    return value


def run_study(study, out):
    dialog = processing.createAlgorithmDialog(
        "risicontour:run_study", {"STUDY": str(study), "OUTPUT": str(out)}
    )
    ended = []
    dialog.algorithmFinished.connect(lambda succeeded, _: ended.append(succeeded))
    dialog.show()
    dialog.runButton().click()
    wait(lambda: ended, 90)
    wait(seconds=0.5)
    dialog.close()
    return ended[0]


def day():
    menu = install()
    from risicontour.engine.study.examples import write_example

    bench, study, folder, seen = menu.workbench, FOLDER / "a.gpkg", FOLDER / "a_results", {}

    def calculate(throughput):
        (points,) = bench.study().layers("lpg_fill_points")
        points.startEditing()
        points.changeAttributeValue(1, points.fields().lookupField("throughput_m3"), throughput)
        menu.actions["calculate"].trigger()
        wait(lambda: bench.job is None, 90)
        shown = project.mapLayersByName("PR-contouren")[0]
        fixed = max(zone["distance_m"] for zone in shown.getFeatures() if zone["governing"])
        return (
            bench.panel.status.text(),
            fixed,
            sorted(path.name[:4] for path in folder.iterdir() if path.is_dir()),
        )

    write_example("deurne_lpg", study)
    bench.open(study, is_new=True)
    calculate(400)

    own = project.addMapLayer(QgsVectorLayer(f"{folder / 'results.gpkg'}|layername=fn_curve", "eigen"))
    project.addMapLayer(QgsRasterLayer(str(folder / "pr.tif"), "eigen raster"))
    iface.showAttributeTable(own)
    wait(seconds=0.5)
    before = max(row["frequency"] for row in own.getFeatures())
    seen["own table"] = calculate(1200)
    seen["own rises"] = max(row["frequency"] for row in own.getFeatures()) > before

    # A slow style keeps the map drawing all through the calculation.
    slow = project.mapLayersByName("Plantoets")[0]
    slow.renderer().setClassAttribute("slowly($id)")
    drawing = []
    for shown in project.mapLayers().values():
        shown.dataSourceChanged.connect(lambda: drawing.append(bool(under_way)))
    iface.mapCanvas().setExtent(slow.extent())
    iface.mapCanvas().refreshAllLayers()
    wait(lambda: under_way, 20)
    seen["drawing"] = calculate(400)
    seen["was drawing"] = drawing[0]
    project.layerTreeRoot().findLayer(slow).setItemVisibilityChecked(False)

    with (folder / "pr.tif").open("rb"):
        seen["other program"] = calculate(1200)
    seen["free again"] = calculate(400)

    bench.study().layers("lpg_fill_points")[0].rollBack()
    project.clear()
    seen["processing"] = [run_study(study, FOLDER / "out") for _ in range(2)]
    seen["left"] = sorted(
        path.name
        for path in (FOLDER / "out").iterdir()
        if "gpkg-" not in path.name and "aux" not in path.name
    )
    seen["valid"] = all(
        layer.isValid() and layer.providerType() != "memory" for layer in project.mapLayers().values()
    )
    return seen


run(day)
