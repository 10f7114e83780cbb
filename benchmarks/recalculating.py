"""Runs inside QGIS, for recalculation.py. A run lasts from the click until the layers and the panel hold the results."""

import os
from time import perf_counter

from in_window import FOLDER, iface, install, run, wait
from qgis.PyQt.QtCore import QEventLoop


def tries():
    menu = install()
    bench, runs = menu.workbench, []
    bench.open(FOLDER / "study.gpkg", is_new=True)

    def calculate():
        wait(seconds=1.5)
        wait(lambda: not iface.mapCanvas().isDrawing(), 30)
        start, earlier = perf_counter(), bench.results
        menu.actions["calculate"].trigger()
        # QGIS's own loop, as one in Python would take turns with the calculation.
        loop = QEventLoop()
        bench.job.taskCompleted.connect(loop.quit)
        bench.job.taskTerminated.connect(loop.quit)
        loop.exec()
        wait(lambda: bench.job is None, 10)
        assert bench.results is not earlier, bench.panel.status.text()
        runs.append((perf_counter() - start, sum(site.expected_deaths for site in bench.results.sites)))

    def editing(table):
        layer = bench.study().layers(table)[0]
        layer.startEditing()
        return layer

    calculate()
    people = editing("population")
    most_at_risk = bench.results.present.deaths(len(bench.results.people)).argmax()
    people.translateFeature(sorted(people.allFeatureIds())[most_at_risk], 15, 15)
    calculate()
    table, field = os.environ["CHANGE"].split()
    sources = editing(table)
    for feature in sources.getFeatures():
        if feature[field]:
            sources.changeAttributeValue(feature.id(), sources.fields().indexOf(field), feature[field] // 2)
    calculate()
    return {"runs": runs}


run(tries)
