"""Runs inside QGIS, in Dutch: from an empty project to a plan map, as a new user would. It takes the guide's pictures."""

import os
import re
from pathlib import Path

from in_window import (
    FOLDER,
    Browser,
    choosing,
    click,
    digitise,
    iface,
    in_dialog,
    install,
    layer,
    ok,
    open_form,
    run,
    shoot,
    wait,
)
from qgis.core import QgsApplication, QgsLayoutExporter, QgsPointXY, QgsProject, QgsRectangle
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QComboBox, QLabel, QLineEdit

X, Y = (float(value) for value in os.environ["STATION_AT"].split())
project = QgsProject.instance()


def draw(name, corners, values, picture=None):
    digitise(name, [(X + east, Y + north) for east, north in corners])
    labels = open_form().findChildren(QLabel)
    for text, value in values.items():
        editor = next(
            label.buddy()
            for label in labels
            if label.buddy() and re.sub("<[^>]*>", "", label.text().split("<br>")[0]) == text
        )
        widget = next(child for child in editor.findChildren((QComboBox, QLineEdit)) if child.isVisible())
        if isinstance(widget, QComboBox):
            widget.setCurrentText(value)
        elif "." in value:
            open_form().activateWindow()
            widget.setFocus()
            wait(widget.hasFocus, 5)
            QTest.keyClicks(widget, value)
            QTest.keyClick(widget, Qt.Key.Key_Tab)
        else:
            widget.setText(value)
    if picture:
        shoot(picture, open_form())
    ok(open_form())
    wait(lambda: not open_form(), 5)


def rows(tree_item):
    return [tree_item.child(index) for index in range(tree_item.childCount())]


def day():
    menu = install()
    bench, panel, seen = menu.workbench, menu.workbench.panel, {}

    def command(name, fill_in=None):
        in_dialog(menu.actions[name].trigger, fill_in) if fill_in else menu.actions[name].trigger()
        wait(lambda: bench.job is None, 180)
        return panel.status.text()

    seen["no study"] = command("calculate")
    iface.addVectorLayer(os.environ["BAG_BUILDINGS"], "BAG panden", "ogr").setName("BAG panden")

    def new_study(dialog):
        dialog.title.setText("Woningbouw in Doesburg")
        dialog.file.setFilePath("doesburg.gpkg")
        shoot("new_study", dialog)
        dialog.file.setFilePath(str(FOLDER / "plan één" / "doesburg.gpkg"))
        ok(dialog)

    command("new_study", new_study)
    iface.mapCanvas().setExtent(QgsRectangle(X - 200, Y - 200, X + 200, Y + 200))
    shoot("empty_study")
    command("add_layer", choosing("LPG-vulpunten"))
    draw(
        "LPG-vulpunten", [(0, 0)], {"Doorzet (m³)": "450", "Gecoate tankauto": "ja", "Id": "vulpunt"}, "form"
    )
    seen["no tank"] = command("calculate"), [panel.messages.item(0).text()]
    shoot("problems")
    panel.layer_wanted.emit("lpg_tanks")
    draw("LPG-tanks", [(-7, -6)], {})
    command("add_layer", choosing("Locatiegrenzen"))
    draw("Locatiegrenzen", [(-25, -20), (20, -20), (20, 20), (-25, 20)], {"Locatie": "Tankstation"})

    def population(dialog):
        shoot("population_dialog", dialog)
        ok(dialog)

    seen["population"] = command("make_population", population), layer("Bevolking").featureCount()
    project.layerTreeRoot().findLayer(layer("BAG panden")).setItemVisibilityChecked(False)
    shoot("population")
    seen["calculated"] = command("calculate")
    shoot("calculated")

    plan = [(45, -70), (150, -70), (150, 30), (45, 30)]
    draw("Planvlakken", plan, {"Id": "200 woningen", "Aantal woningen": "200"}, "plan_form")
    seen["outdated"] = panel.status.text()
    command("calculate")
    seen["ratios"] = {row.text(0): row.text(1) for row in rows(panel.ratios.invisibleRootItem())}
    shoot("compared")
    panel.tabs.setCurrentIndex(1)
    planned = panel.verdicts.topLevelItem(0).child(0)
    panel.verdicts.setCurrentItem(planned.child(0))
    seen["verdict"] = planned.text(0), planned.child(0).text(0)
    shoot("plan_test")

    command("why")
    click(X + 30, Y)
    wait(lambda: panel.why.topLevelItemCount(), 60)
    seen["why"] = (
        float(panel.why.topLevelItem(0).text(1).replace(",", ".")),
        panel.why.topLevelItem(0).childCount(),
    )
    raster = layer("PR per jaar (indicatief)")
    seen["raster"] = raster.dataProvider().sample(QgsPointXY(X + 30, Y), 1)[0]
    shoot("why")

    command("layout")
    (layout,) = project.layoutManager().printLayouts()
    seen["layout"] = sorted({type(item).__name__ for item in layout.items()})
    settings = QgsLayoutExporter.ImageExportSettings()
    settings.dpi = 110
    QgsLayoutExporter(layout).exportToImage(str(FOLDER / "layout.png"), settings)
    for designer in iface.openLayoutDesigners():
        designer.close()
    wait(seconds=0.3)

    def export(dialog):
        path = dialog.file.filePath()
        dialog.file.setFilePath("plankaart.gml")
        shoot("export", dialog)
        dialog.file.setFilePath(path)
        ok(dialog)

    seen["export"] = command("export", export)
    browser = Browser()
    QDesktopServices.setUrlHandler("file", browser, "open")
    command("report")

    earlier = bench.results
    menu.actions["calculate"].trigger()
    wait(lambda: bench.results is not earlier, 60)
    panel.cancel.click()
    wait(lambda: bench.job is None, 60)
    seen["report cancelled"] = panel.status.text(), Path(browser.opened).exists()
    shoot("report cancelled")
    command("calculate")

    menu.actions["room_to_build"].trigger()
    wait(lambda: panel.bar.value() > 45, 60)
    panel.cancel.click()
    wait(lambda: bench.job is None, 20)
    seen["cancelled"] = panel.status.text(), Path(browser.opened).exists()
    command("room_to_build")
    seen["room"] = layer("Ruimte om te bouwen (huidige situatie)").featureCount()
    panel.tabs.setCurrentIndex(0)
    shoot("room")
    command("report")

    for edited in project.mapLayers().values():
        if edited.isEditable():
            assert edited.commitChanges()
    fingerprint = bench.results.study.fingerprint
    project.write(str(FOLDER / "plan één" / "doesburg.qgz"))
    project.clear()
    project.read(str(FOLDER / "plan één" / "doesburg.qgz"))
    seen["reopened"] = layer("PR-contouren").featureCount()
    command("report")
    seen["fingerprints"] = fingerprint, bench.results.study.fingerprint
    seen["layers"] = [item.name() for item in project.layerTreeRoot().layerOrder()]
    command("add_models")
    seen["models"] = [
        model.displayName()
        for model in QgsApplication.processingRegistry().providerById("model").algorithms()
    ]

    def stamp():
        return project.layoutManager().printLayouts()[0].itemById("note").currentText()

    seen["stamps"] = [stamp()]
    seen["gml"] = (FOLDER / "plan één" / "doesburg_results" / "plankaart.gml").read_text(encoding="utf-8")
    seen["report"] = Path(browser.opened).read_text(encoding="utf-8")
    draw("LPG-vulpunten", [(10, 10)], {"Doorzet (m³)": "1.000"})
    seen["typed"] = (
        sorted(point["throughput_m3"] for point in layer("LPG-vulpunten").getFeatures()),
        iface.messageBar().currentItem().text(),
    )
    command("why")
    click(X + 30, Y)
    wait(lambda: bench.job is None, 120)
    seen["stamps"].append(stamp())
    seen["changed"] = bench.results.study.fingerprint, panel.why.topLevelItemCount()
    return seen


run(day)
