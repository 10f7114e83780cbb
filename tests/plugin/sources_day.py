"""Runs inside QGIS, in Dutch: five kinds of source by the guide, and then a plan with its variants and measures."""

import re

from in_window import (
    FOLDER,
    answer,
    choosing,
    click,
    iface,
    in_dialog,
    install,
    layer,
    ok,
    pick,
    press,
    run,
    shoot,
    sketch,
    wait,
)
from qgis.core import QgsProject, QgsRectangle
from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtWidgets import QApplication, QLabel, QLineEdit, QPushButton, QTextBrowser

project = QgsProject.instance()
X, Y = 155_000, 463_000
SOURCES = {
    "LPG-tankstation": (0, [[(0, 0)], [(-8, -20)], [], []], {"Doorzet": "1.400"}),
    "Opslag van verpakte": (3000, [[(0, 0), (30, 0), (30, 20), (0, 20)], []], {"Brandbestrijding": "1.1a", "Hoogte": "6", "Stikstof": "8", "ADR-klasse 3": "10"}),
    "Ammoniakkoel": (6000, [[(0, 0)], [(0, 0), (40, 0)], []], {"Totale": "5000", "Werktemperatuur": "-35", "Opstellings": "2"}),
    "Spoorweg": (9000, [[(-150, 0), (150, 20)]], {"Basisnet": "ja", "PR-plafond": "6"}),
    "Propaantank": (12000, [[(0, 0)], [], [(-30, -30), (6, -30), (6, 30), (-30, 30)]], {"Inhoud": "5", "Verladingen": "4"}),
}  # fmt: skip


def look_at(east):
    iface.mapCanvas().setExtent(QgsRectangle(X + east - 220, Y - 220, X + east + 220, Y + 220))


def placed(east, pieces):
    return [[(X + east + x, Y + y) for x, y in corners] for corners in pieces]


def filling(values, picture=None):
    def fill_in(dialog):
        answer(dialog, values)
        if picture:
            shoot(picture, dialog)
        ok(dialog)
        assert not dialog.isVisible(), dialog.error.text()

    return fill_in


def day():
    menu = install()
    bench, panel, seen = menu.workbench, menu.workbench.panel, {"sources": {}}

    def command(name, fill_in):
        in_dialog(lambda: press(menu.actions[name]), fill_in)

    def calculated():
        wait(lambda: bench.job is None, 120)
        assert panel.status.text().startswith("Berekend"), panel.status.text()

    def ratios():
        return {
            r.situation.variant: round(next(s.ratio for s in r.sites if "LPG" in s.name), 3)
            for r in bench.results.situations
        }

    def new_study(dialog):
        dialog.file.setFilePath(str(FOLDER / "bronnen.gpkg"))
        ok(dialog)

    command("new_study", new_study)
    wait(seconds=0.5)
    seen["starts at"] = [round(value) for value in iface.mapCanvas().center()]
    seen["empty"] = sorted(item.name() for item in project.mapLayers().values())
    for number, (kind, (east, pieces, values)) in enumerate(SOURCES.items()):
        look_at(east)
        before = {item.name() for item in bench.study().layers()}
        command("add_source", choosing(kind, "add_source" * (not number)))
        sketch(placed(east, pieces), filling(values, f"questions_{number}"))
        calculated()
        seen["sources"][kind] = {
            "layers": sorted({item.name() for item in bench.study().layers()} - before),
            "in view": iface.mapCanvas().extent().contains(X + east, Y),
        }
        shoot(f"source_{number}")
    seen["distances"] = sorted(
        {
            (z.site, z.sort, z.distance_m)
            for z in bench.results.present.zones.every
            if z.governing and z.distance_m
        }
    )
    seen["conclusion"] = panel.conclusion.label.text()

    look_at(0)
    command("add_source", choosing("LPG"))
    click(X + 100, Y)
    iface.actionPan().trigger()
    wait(seconds=0.2)
    bar = iface.messageBar().currentItem()
    seen["on hold"] = [button.text() for button in bar.findChildren(QPushButton)]
    bar.findChildren(QPushButton)[0].click()
    seen["resumed"] = iface.messageBar().currentItem().title()
    iface.mainWindow().grab().save(str(FOLDER / "drawing.png"))

    def leave_empty(dialog):
        ok(dialog)
        seen["unanswered"] = dialog.error.text()
        dialog.reject()

    click(X + 110, Y)
    click(X, Y, Qt.MouseButton.RightButton)
    for east, north in ((0, 0), (50, 50), (50, 0), (0, 50)):
        click(X + east, Y + north)
    click(X, Y, Qt.MouseButton.RightButton)
    seen["crossing"] = iface.messageBar().currentItem().text()
    sketch([[]], leave_empty)
    seen["cancelled"] = layer("LPG-vulpunten").featureCount()

    press(menu.actions["add_plan"])
    sketch(
        placed(0, [[(60, -50), (160, -50), (160, 50), (60, 50)]]),
        filling({"Aantal woningen": "300"}, "plan_questions"),
    )
    calculated()
    seen["hint"] = panel.status.text()

    def coating(dialog):
        tree = dialog.measures
        seen["ranked"] = [
            [tree.topLevelItem(row).text(c) for c in range(5)] for row in range(tree.topLevelItemCount())
        ]
        pick(tree, "Alleen tankauto's met")
        shoot("measures", dialog)
        seen["promised"] = dialog.gain.ratio_after
        ok(dialog)

    in_dialog(lambda: press(menu.actions["add_measure"]), coating, 120)
    calculated()
    seen["measure"] = ratios(), bench.switch.situation
    shoot("measure")

    def own_change(dialog):
        pick(dialog.measures, "Zelf")
        answer(dialog, {"Te wijzigen": "LPG-tankstation · LPG-vulpunten", "Naam": "eigen"})
        ok(dialog)
        in_dialog(lambda: None, halve, 0)

    def halve(form, throughput="700"):
        label = next(
            own for own in form.findChildren(QLabel) if own.buddy() and re.search("Doorzet", own.text())
        )
        next(own for own in label.buddy().findChildren(QLineEdit) if own.isVisible()).setText(throughput)
        named = (own for own in form.findChildren(QLineEdit) if own.isVisible() and own.text() == "vulpunt")
        seen.setdefault("id locked", []).append(next(named).isReadOnly())
        ok(form)

    in_dialog(lambda: press(menu.actions["add_measure"]), own_change, 120)
    wait(lambda: not QApplication.activeModalWidget(), 20)
    calculated()
    seen["own"] = ratios()

    bench.switch.choose("plan")
    command("make_variant", filling({"Naam": "plan B"}, "variant"))
    wait(lambda: "verschuiven" in panel.status.text(), 120)
    seen["copied"] = ratios(), layer("Planvlakken").featureCount()
    look_at(0)
    wait(seconds=0.3)
    click(X + 100, Y)
    click(X + 150, Y)
    press(menu.actions["calculate"])
    calculated()
    seen["moved"] = ratios()

    def save_and_choose(question):
        question.buttons()[0].click()
        in_dialog(lambda: None, choosing("plan B"), 0)

    in_dialog(menu.actions["remove_variant"].trigger, save_and_choose)
    calculated()
    seen["removed"] = sorted(ratios()), layer("Planvlakken").featureCount()

    def the_fill_point(dialog):
        choosing("vulpunt")(dialog)
        in_dialog(lambda: None, lambda form: halve(form, "2800"), 0)

    bench.switch.choose("plan")
    command("change", the_fill_point)
    calculated()
    seen["corrected"] = {
        point["variant"] or "": point["throughput_m3"] for point in layer("LPG-vulpunten").getFeatures()
    }
    seen["height"] = panel.minimumSizeHint().height()

    command("add_layer", choosing("LPG-leidingen", "add_layer"))
    seen["layer"] = iface.activeLayer().name(), iface.activeLayer().isEditable()
    press(menu.actions["show_guide"])
    guide = panel.findChild(QTextBrowser, "RisicontourGuide")
    shoot("guide", guide)
    pictures = re.findall(r'<img src="(.+?)"', guide.toHtml())
    seen["guide"] = (
        guide.toPlainText()[:25],
        [guide.loadResource(2, QUrl(name)).isNull() for name in pictures],
    )
    return seen


run(day)
