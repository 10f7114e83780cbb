"""Runs inside QGIS, in Dutch: opens examples, switches their situations, and looks at the map."""

import os

from in_window import FOLDER, iface, install, layer, run, shoot, wait
from qgis.core import QgsLayoutExporter, QgsPointXY, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest

project, canvas = QgsProject.instance(), iface.mapCanvas()


def colour_at(x, y):
    pixel = canvas.getCoordinateTransform().transform(QgsPointXY(x, y))
    return canvas.viewport().grab().toImage().pixelColor(round(pixel.x()), round(pixel.y())).getRgb()[:3]


def on_map(name):
    shoot(name)
    return {
        "group": project.layerTreeRoot().children()[0].name(),
        "labels": sorted(
            {label.labelText for label in canvas.labelingResults().labelsWithinRect(canvas.extent())}
        ),
        # The west edge of the plan's dwellings.
        "edge": colour_at(206075, 447045),
    }


def day():
    menu = install()
    bench = menu.workbench
    from risicontour.engine.study.examples import write_example

    def calculate(room=False):
        bench.calculate(room)
        wait(lambda: bench.job is None, 120)
        assert bench.results, bench.panel.status.text()

    def open_example(name):
        write_example(name, FOLDER / f"{name}.gpkg")
        bench.open(FOLDER / f"{name}.gpkg", is_new=True)
        calculate()

    switch = bench.switch
    seen = {"signals": [], "visible": [switch.isVisible()]}
    switch.changed.connect(seen["signals"].append)
    open_example("plan_variants")
    seen["plan"] = on_map("plan")
    seen["visible"].append(switch.isVisible())
    seen["layers"] = [node.name() for node in project.layerTreeRoot().children()[0].children()]
    menu.actions["layout"].trigger()
    for designer in iface.openLayoutDesigners():
        designer.close()
    (layout,) = project.layoutManager().printLayouts()
    seen["captions"] = [layout.itemById("situation").currentText()]
    results = bench.results
    QTest.keyClick(switch.choices, Qt.Key.Key_Up)
    seen["today"] = on_map("today")
    seen["captions"].append(layout.itemById("situation").currentText())
    switch.choose("plan met maatregel")
    seen["calculated"] = bench.job is not None or bench.results is not results
    settings = QgsLayoutExporter.ImageExportSettings()
    settings.dpi = 110
    QgsLayoutExporter(layout).exportToImage(str(FOLDER / "layout.png"), settings)
    calculate()
    seen["kept"] = [switch.situation]

    project.write(str(FOLDER / "plan.qgz"))
    project.clear()
    wait(seconds=0.2)
    seen["visible"].append(switch.isVisible())
    project.read(str(FOLDER / "plan.qgz"))
    shoot("reopened")
    seen["kept"].append(switch.choices.currentText())
    QTest.keyClick(switch.choices, Qt.Key.Key_Up)
    seen["reopened"] = on_map("reopened_plan")
    seen["filters"] = [layer(name).subsetString() for name in ("Planvlakken", "LPG-vulpunten")]

    # For a look at other examples, and at the room to build.
    if more := os.environ.get("MORE_EXAMPLES", "").split():
        calculate(room=True)
        shoot("room")
    for name in (*more, "cyanide_plating"):
        open_example(name)
        shoot(name)
    seen["visible"].append(switch.isVisible())
    return seen


run(day)
