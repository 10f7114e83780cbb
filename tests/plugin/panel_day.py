"""Runs inside QGIS: the panel's conclusion and messages, before and after the project is reopened."""

from in_window import FOLDER, iface, install, layer, run, shoot, wait
from qgis.core import QgsFeature, QgsGeometry, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest


def day():
    bench, project, seen = install().workbench, QgsProject.instance(), {}
    from risicontour.api import write_example

    panel, study = bench.panel, FOLDER / "plan.gpkg"

    def settled():
        wait(lambda: bench.job is None and bench.last_conclusion.job is None, 90)
        return [line.sentence for line in panel.conclusion.headlines], str(panel.conclusion.doubt or "")

    def rows():
        return [
            item for item in map(panel.messages.item, range(panel.messages.count())) if not item.isHidden()
        ]

    def press(words):
        item = next(item for item in rows() if item.text().strip().startswith(words))
        panel.messages.scrollToItem(item)
        middle = panel.messages.visualItemRect(item).center()
        QTest.mouseClick(panel.messages.viewport(), Qt.MouseButton.LeftButton, pos=middle)

    def reopen():
        project.clear()
        seen["closed"] = settled()
        iface.addProject(str(FOLDER / "plan.qgz"))
        return settled()

    def add_fill_points(target, count):
        for number in range(count):
            feature = QgsFeature(target.fields())
            feature.setGeometry(QgsGeometry.fromWkt(f"POINT ({155_100 + 50 * number} 463000)"))
            feature["id"], feature["site"] = f"punt {number}", f"Station {number}"
            yield feature

    write_example("plan_variants", study)
    bench.open(study, is_new=True)
    bench.calculate()
    seen["calculated"] = settled()
    panel.tabs.setCurrentWidget(panel.messages)
    shoot("conclusion")
    panel.conclusion.label.linkActivated.emit("reasons")
    seen["reasons"] = panel.conclusion.label.text()
    project.write(str(FOLDER / "plan.qgz"))
    seen["reopened"] = reopen()
    shoot("reopened")

    points = layer("LPG-vulpunten")
    points.startEditing()
    points.addFeatures(list(add_fill_points(points, 3)))
    seen["edited"] = settled()
    bench.check()
    settled()
    press("Plaatsen")
    seen["messages"] = [item.text().strip() for item in rows()]
    shoot("messages")
    press("punt 2")
    seen["centre"] = round(iface.mapCanvas().center().x())
    points.rollBack()

    # As another program would.
    seen["unchanged"] = reopen()
    outside = QgsVectorLayer(f"{study}|layername=lpg_fill_points")
    outside.dataProvider().addFeatures(list(add_fill_points(outside, 1)))
    del outside
    wait(lambda: panel.conclusion.doubt, 20)
    seen["written"] = settled()
    seen["written and reopened"] = reopen()
    shoot("outdated")

    write_example("deurne_lpg", FOLDER / "station.gpkg")
    bench.open(FOLDER / "station.gpkg", is_new=True)
    seen["other study"] = settled()
    bench.calculate()
    settled()
    seen["wanted"] = []
    panel.layer_wanted.connect(seen["wanted"].append)
    panel.tabs.setCurrentWidget(panel.messages)
    seen["offers"] = sorted({item.text() for item in rows() if item.text().endswith("' toevoegen")})
    shoot("offers")
    press("Laag 'LPG-afleverzuilen' toevoegen")
    bench.open(FOLDER / "station.gpkg")
    seen["study reopened"] = settled()
    return seen


run(day)
