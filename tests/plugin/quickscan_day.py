"""Runs inside QGIS, in Dutch: from an empty project to the report of a quickscan. It takes the guide's pictures."""

import os
from pathlib import Path

from in_window import FOLDER, Browser, click, iface, in_dialog, install, layer, ok, run, shoot, wait
from qgis.core import QgsProject, QgsRectangle, QgsSettings
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtTest import QTest

X, Y = (float(value) for value in os.environ["STATION_AT"].split())
project = QgsProject.instance()


def day():

    menu = install()
    bench, panel, seen, browser = menu.workbench, menu.workbench.panel, {}, Browser()
    QDesktopServices.setUrlHandler("file", browser, "open")

    def find_doesburg(dialog):
        QTest.keyClicks(dialog.rows.words, "Doesbrug")
        ok(dialog)
        seen["misspelt"] = dialog.error.text()
        dialog.rows.words.setText("Doesburg")
        dialog.rows.search.click()
        shoot("place", dialog)
        ok(dialog)

    in_dialog(menu.actions["quickscan"].trigger, find_doesburg)
    wait(seconds=1)
    centre = iface.mapCanvas().center()
    seen["start"] = project.crs().authid(), round(centre.x() - X), round(centre.y() - Y)

    def scan(name, north=0, picture=None):
        def answer(dialog):
            ok(dialog)
            seen["no size"] = dialog.error.text()
            dialog.error.hide()
            QTest.keyClicks(dialog.title, name)
            dialog.size.selectAll()
            QTest.keyClicks(dialog.size, "60")
            dialog.file.setFilePath("quickscan.gpkg")
            if picture:
                shoot(picture, dialog)
            dialog.file.setFilePath(str(FOLDER / f"{name}.gpkg"))
            ok(dialog)

        browser.opened = None
        iface.mapCanvas().setExtent(QgsRectangle(X - 200, Y + north - 300, X + 400, Y + north + 300))
        wait(seconds=0.3)
        for east, side in ((100, -30), (180, -30), (180, 30), (100, 30)):
            click(X + east, Y + north + side)
        in_dialog(lambda: click(X, Y + north, Qt.MouseButton.RightButton), answer)
        wait(lambda: bench.job is None, 180)
        planned = panel.verdicts.topLevelItem(0)
        return browser.opened and [browser.opened, planned.child(0).text(0)]

    seen["near"] = scan("De Linie", picture="quickscan_dialog")
    panel.say("Berekend. De resultaten zijn indicatief.")  # without this machine's folder
    shoot("quickscan")

    in_dialog(menu.actions["quickscan"].trigger, lambda question: question.buttons()[0].click())
    seen["far"] = scan("Buitenaf", north=6000)
    shoot("nothing_near")

    plans = layer("Planvlakken")
    plans.startEditing()
    plans.translateFeature(next(plans.getFeatures()).id(), 0, -6000)
    menu.actions["calculate"].trigger()
    wait(lambda: bench.job is None, 60)
    seen["moved"] = panel.verdicts.topLevelItem(0).child(0).text(0), panel.status.text()
    plans.rollBack()

    QgsSettings().setValue("risicontour/register_url", os.environ["BROKEN_REGISTER"])
    in_dialog(menu.actions["quickscan"].trigger, lambda question: question.buttons()[0].click())
    seen["broken"] = scan("Mislukt"), panel.status.text(), Path(FOLDER / "Mislukt.gpkg").exists()
    shoot("broken")

    def new_study(dialog):
        dialog.start.words.setText("Doesburg")
        dialog.file.setFilePath(str(FOLDER / "own.gpkg"))
        ok(dialog)

    in_dialog(menu.actions["new_study"].trigger, lambda question: question.buttons()[1].click())
    seen["kept"] = bench.results is not None
    project.clear()
    in_dialog(menu.actions["new_study"].trigger, new_study)
    wait(seconds=1)
    centre = iface.mapCanvas().center()
    lowest = project.layerTreeRoot().layerOrder()[-1].name()
    seen["new study"] = project.crs().authid(), round(centre.x() - X), round(centre.y() - Y), lowest
    return seen


run(day)
