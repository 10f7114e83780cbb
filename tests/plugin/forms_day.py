"""Runs inside QGIS, in Dutch: the forms of a study, as a user fills them in."""

import gc
import os
import re

import qgis.utils
from in_window import FOLDER, digitise, iface, install, layer, ok, open_form, run, shoot, wait
from qgis.core import QgsProject, QgsRectangle, QgsVectorLayerUtils
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QAction,
    QApplication,
    QComboBox,
    QDialogButtonBox,
    QDoubleSpinBox,
    QLabel,
    QLineEdit,
    QScrollArea,
    QTableView,
    QTabWidget,
)

X, Y = 155_000, 463_000
project = QgsProject.instance()


def in_front(window):
    window.activateWindow()
    wait(window.isActiveWindow, 5)
    wait(seconds=0.1)
    return window


def draw(name, corners=((0, 0),)):
    digitise(name, [(X + east, Y + north) for east, north in corners])
    in_front(open_form())


def reopen(name, feature):
    layer(name).startEditing()
    iface.getFeatureForm(layer(name), feature).show()
    wait(open_form, 10)
    in_front(open_form())


def labels():
    """By their first line, without the unit."""
    found = (label for label in open_form().findChildren(QLabel) if label.buddy())
    return {re.sub("<[^>]*>", "", label.text().split("<br>")[0]).split(" (")[0]: label for label in found}


def visible():
    return [name.replace("&#x27;", "'") for name, label in labels().items() if label.isVisible()]


def tabs():
    bar = open_form().findChild(QTabWidget)
    return [bar.tabText(index) for index in range(bar.count())]


def editor(name):
    cell = labels()[name.replace("'", "&#x27;")].buddy()
    return next(child for child in cell.findChildren((QComboBox, QLineEdit)) if child.isVisible())


def choose(name, words):
    box = editor(name)
    box.setCurrentIndex(next(i for i in range(box.count()) if words in box.itemText(i)))
    wait(seconds=0.1)


def type_in(widget, words):
    widget.setFocus()
    wait(widget.hasFocus, 5)
    widget.selectAll()
    QTest.keyClicks(widget, words)


def drop_down(name, pick=None):
    gc.collect()  # the drop-down must outlive Python's wrappers of QGIS's widgets
    field = editor(name)
    field.findChild(QAction, "risicontour_names").trigger()
    popup = field.completer().popup()
    model = popup.model()
    names = [model.index(row, 0).data() for row in range(model.rowCount())]
    if pick:
        wait(popup.isVisible, 5)
        place = popup.visualRect(model.index(names.index(pick), 0)).center()
        QTest.mouseClick(popup.viewport(), Qt.MouseButton.LeftButton, pos=place)
    popup.hide()
    in_front(open_form())
    return names


def can_save():
    return open_form().findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok).isEnabled()


def close(picture=None, save=True):
    if picture:
        shoot(picture, open_form())
        areas = (area for area in open_form().findChildren(QScrollArea) if area.isVisible())
        assert not any(area.horizontalScrollBar().maximum() for area in areas), "The form is too wide."
    ok(open_form()) if save else open_form().reject()
    wait(lambda: not open_form(), 5)


def column(name, field):
    return sorted(str(feature[field]) for feature in layer(name).getFeatures())


def routes(seen):
    draw("Transportroutes", [(0, 0), (100, 0)])
    choose("Soort", "spoor, sneller")
    seen["rail"] = visible(), tabs(), can_save()
    seen["help"] = labels()["Wagens A"].text()
    shoot("rail", open_form())
    editor("Wagens A").setText("1500")
    seen["rail with wagons"] = can_save()
    choose("Soort", "snelweg")
    seen["road with wagons"] = visible()
    editor("Wagens A").clear()
    wait(seconds=0.1)
    seen["road"] = visible()
    choose("Basisnet", "ja")
    seen["basisnet"] = visible(), can_save()
    seen["first id"] = editor("Id").text()
    close("road")


def ammonia(seen):
    for charge in ("3000", "800"):
        draw(seen["names"]["ammonia_plants"], ())
        editor("Totale koudemiddelinhoud").setText(charge)
        editor("Condensatietemperatuur").setText("30")
        editor("Persgastemperatuur").setText("80")
        editor("Persgasdruk").setText("11")
        close("ammonia_plant")
    equipment = seen["names"]["ammonia_equipment"]
    draw(equipment)
    choose("Soort", "afscheidervat")
    seen["separator"] = visible(), can_save()
    seen["plants"] = drop_down("Installatie", "installatie 2")
    seen["no rooms"] = drop_down("Ruimte")
    editor("Inhoud").setText("900")
    editor("Werktemperatuur").setText("-10")
    close("ammonia_separator")
    draw(equipment, [(20, 0)])
    choose("Soort", "pomp")
    seen["pump"] = visible()
    editor("Debiet").setText("2")
    type_in(editor("Ruimte"), "kelder")
    close("ammonia_pump")
    draw(seen["names"]["ammonia_pipes"], [(0, 0), (50, 0)])
    choose("Soort", "natte zuig")
    seen["separators"] = drop_down("Afscheidervat", "onderdeel 1")
    close("ammonia_pipe", save=False)
    seen["parts"] = [column(equipment, field) for field in ("id", "plant", "room")]


def propane(seen):
    tanks, stands = seen["names"]["propane_tanks"], seen["names"]["propane_stands"]

    def tank(east, site=None):
        draw(tanks, [(east, 0)])
        given = editor("Id").text()
        editor("Inhoud").setText("5")
        editor("Verladingen").setText("4")
        if site:
            type_in(editor("Locatie"), site)
        close("propane_tank")
        return given

    tank(0, "Boerderij 't Hoekje")
    tank(30)
    draw(stands)
    drop_down("Tank", "tank 2")
    close()
    for name in (tanks, stands):
        assert layer(name).commitChanges(), layer(name).commitErrors()
    seen["saved ids"] = column(tanks, "id")
    layer(tanks).startEditing()
    layer(tanks).deleteFeature(2)
    assert layer(tanks).commitChanges()
    return tank


def others(seen):
    names = seen["names"]
    draw(names["lpg_fill_points"])
    seen["lpg"] = visible(), tabs()
    seen["sites"] = drop_down("Locatie")
    shoot("lpg", open_form())
    open_form().findChild(QTabWidget).setCurrentIndex(2)
    close("lpg_hose", save=False)
    square = [(0, 0), (40, 0), (40, 40), (0, 40)]
    draw(names["warehouses"], square)
    close("warehouse", save=False)
    draw(names["plan_areas"], square)
    seen["variants"] = drop_down("Variant")
    choose("Functie", "kantoor")
    seen["office"] = visible()
    close("plan_area", save=False)
    draw(names["scenarios"])
    choose("Uitstroming", "lek")
    seen["leak"] = visible(), tabs()
    seen["substances"] = drop_down("Stof")
    close("scenario", save=False)
    draw(names["fixed_distances"])
    seen["own distance"] = visible()
    editor("Afstand").setText("25")
    choose("Zone", "rand")
    close()
    draw(names["fixed_distances_lines"], [(0, 0), (50, 0)])
    choose("Geval uit de wet", "mmoniak")
    seen["ammonia case"] = visible(), editor("Id").text()
    close("fixed_distance", save=False)


def typed_thousands(seen):
    import processing

    tanks = layer(seen["names"]["propane_tanks"])
    tanks.startEditing()
    window = in_front(iface.showAttributeTable(tanks))
    table = next(view for view in window.findChildren(QTableView) if view.isVisible())
    model = table.model()
    heads = [model.headerData(i, Qt.Orientation.Horizontal) for i in range(model.columnCount())]
    cell = model.index(0, next(i for i, head in enumerate(heads) if head.startswith("Verladingen")))
    table.setCurrentIndex(cell)
    table.edit(cell)
    wait(lambda: isinstance(QApplication.focusWidget(), QLineEdit), 5)
    type_in(QApplication.focusWidget(), "1.000")
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    wait(seconds=0.2)
    seen["table"] = column(tanks.name(), "deliveries")
    window.close()

    dialog = processing.createAlgorithmDialog(os.environ["ALGORITHM"])
    dialog.show()
    in_front(dialog)
    box = next(b for b in dialog.findChildren(QDoubleSpinBox) if b.isVisible() and b.maximum() >= 1000)
    type_in(box, "1.000")
    QTest.keyClick(box, Qt.Key.Key_Tab)
    seen["parameter"] = box.value()
    dialog.close()


def day():
    install()
    from risicontour.engine.study.template import write_template
    from risicontour.plugin import new_ids
    from risicontour.plugin.open_study import OpenStudy, located_at

    path = FOLDER / "studie één.gpkg"
    parts = os.environ["PARTS"].split()
    write_template(path, parts, {})

    def show(keep_styles):
        OpenStudy(project, path.resolve()).show(keep_styles)
        iface.mapCanvas().setExtent(QgsRectangle(X - 200, Y - 200, X + 200, Y + 200))
        wait(seconds=0.3)

    show(keep_styles=True)
    seen = {"names": {located_at(item)[1]: item.name() for item in project.mapLayers().values()}}
    routes(seen)
    ammonia(seen)
    tank = propane(seen)
    others(seen)
    for edited in project.mapLayers().values():
        assert not edited.isEditable() or edited.commitChanges()

    # Another day and another project. A program has written a choice under its label.
    layer("Transportroutes").dataProvider().changeAttributeValues(
        {1: {layer("Transportroutes").fields().lookupField("kind"): "Rail fast"}}
    )
    project.clear()
    new_ids._highest.clear()
    show(keep_styles=False)
    seen["after deleting"] = tank(60)
    stands = seen["names"]["propane_stands"]
    reopen(stands, next(layer(stands).getFeatures()))
    seen["tanks"] = drop_down("Tank")
    choose("Vulpunt hier", "ja")
    close()
    seen["stand"] = column(stands, "tank"), column(stands, "fill_point")
    reopen("Transportroutes", next(layer("Transportroutes").getFeatures()))
    seen["odd kind"] = visible()
    editor("Route").setText("Betuweroute")
    close()
    seen["route"] = column("Transportroutes", "kind"), column("Transportroutes", "route")
    typed_thousands(seen)

    qgis.utils.unloadPlugin("risicontour")
    seen["without plugin"] = not QgsVectorLayerUtils.createFeature(layer(stands))["id"]
    return seen


run(day)
