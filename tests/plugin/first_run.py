"""Runs inside QGIS: installs the ZIP, and calculates the example through Processing's dialog and from the toolbar."""

import processing
import qgis.utils
from in_window import FOLDER, click, iface, in_dialog, install, layer, run, shoot, wait
from qgis.core import QgsApplication, QgsProject, QgsVectorLayer


def through_processing():
    project = QgsProject.instance()
    study = processing.run(
        "risicontour:save_example", {"NAME": "deurne_lpg", "OUTPUT": str(FOLDER / "deurne.gpkg")}
    )
    dialog = processing.createAlgorithmDialog(
        "risicontour:run_study", {"STUDY": study["OUTPUT"], "OUTPUT": str(FOLDER / "out")}
    )
    dialog.show()
    shoot("run_study", dialog)
    dialog.runButton().click()
    wait(lambda: len(project.mapLayers()) >= 7, 60)
    wait()
    dialog.close()
    iface.mapCanvas().zoomToFullExtent()
    shoot("window")
    for name in ("lpg_station", "calculate_risk", "population_from_bag", "plan_test"):
        dialog = processing.createAlgorithmDialog(f"risicontour:{name}")
        dialog.show()
        dialog.resize(900, 900)
        shoot(name, dialog)
        dialog.close()
    renderers = {
        shown.name(): shown.renderer() and shown.renderer().type() for shown in project.mapLayers().values()
    }
    project.clear()
    return renderers


def from_the_toolbar(menu):
    """Opens the example, moves a building with automatic calculation on, and filters a source off the map."""
    bench = menu.workbench

    def choose(dialog):
        dialog.choices.setCurrentRow(
            next(row for row in range(30) if "Deurne" in dialog.choices.item(row).text())
        )
        shoot("examples", dialog)
        dialog.file.setFilePath(str(FOLDER / "example.gpkg"))
        dialog.accept()

    in_dialog(menu.actions["open_example"].trigger, choose)
    wait(lambda: bench.results, 60)
    shoot("example")
    tree = iface.layerTreeView()
    unfolded = tree.isExpanded(tree.model().index(0, 0))
    first, people = bench.results, layer("Bevolking")
    bench.panel.automatic.setChecked(True)
    layer("LPG-tanks").setSubsetString("0 = 1")
    people.startEditing()
    busiest = max(people.getFeatures(), key=lambda feature: feature["day"])
    people.translateFeature(busiest.id(), 5000, 0)
    wait(lambda: bench.results is not first, 60)
    deaths = [results.sites[0].expected_deaths for results in (first, bench.results)]
    counts = [len(results.study.scenarios) for results in (first, bench.results)]
    bench.panel.automatic.setChecked(False)

    # Processing or another program writes to the file, and a question follows while a job is under way.
    other = QgsVectorLayer(f"{FOLDER / 'example.gpkg'}|layername=population")
    other.dataProvider().deleteFeatures([min(set(other.allFeatureIds()) - {busiest.id()})])
    del other
    menu.actions["why"].trigger()
    click(*iface.mapCanvas().center())
    wait(lambda: bench.job is None, 60)
    lost = len(first.study.population) - len(bench.results.study.population)
    menu.actions["calculate"].trigger()
    click(*iface.mapCanvas().center())
    wait(lambda: bench.job is None, 60)
    status = bench.panel.status.text()
    people.rollBack()
    return {"deaths": deaths, "scenarios": counts, "unfolded": unfolded, "lost": lost, "status": status}


def first_run():
    menu = install()
    import risicontour

    outcome = {"plugin_file": risicontour.__file__, "layers": through_processing(), **from_the_toolbar(menu)}
    outcome["menu"] = [action.text() for action in iface.pluginMenu().actions()]
    qgis.utils.unloadPlugin("risicontour")
    wait(seconds=0.5)
    return outcome | {"unloaded": QgsApplication.processingRegistry().providerById("risicontour") is None}


run(first_run)
