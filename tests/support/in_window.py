"""For the scripts that run inside the QGIS window: what a user does with the mouse, and what they see."""

import json
import os
import sys
import time
import traceback
from pathlib import Path

import qgis.utils
import windows_rule
from qgis.core import QgsApplication, QgsPointXY, QgsProject
from qgis.PyQt.QtCore import QEvent, QObject, QPoint, Qt, QTimer, pyqtSlot
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QComboBox, QDialogButtonBox, QDockWidget, QLabel, QToolBar

FOLDER = Path(os.environ["RISICONTOUR_FOLDER"])
iface = qgis.utils.iface
_errors = []


def wait(until=None, seconds=1.0):
    end = time.monotonic() + seconds
    while time.monotonic() < end and not (until and until()):
        QgsApplication.processEvents()
        QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        time.sleep(0.002)
    assert not _errors, _errors[0]
    assert not until or until(), "This took too long."


def install():
    """What the plugin manager's "Install from ZIP" does, without its look at the online repository."""
    from pyplugin_installer.unzip import unzip

    windows_rule.impose()
    unzip(
        str(FOLDER / "risicontour.zip"), str(Path(QgsApplication.qgisSettingsDirPath(), "python", "plugins"))
    )
    qgis.utils.updateAvailablePlugins()
    # QGIS would show a fault in a dialog, and wait for a click.
    qgis.utils.showException = lambda *error, **_: _errors.append(
        "".join(traceback.format_exception(*error[:3]))
    )
    assert qgis.utils.loadPlugin("risicontour") and qgis.utils.startPlugin("risicontour"), _errors
    window = iface.mainWindow()
    window.setGeometry(0, 0, 1500, 950)
    for dock in window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    for bar in window.findChildren(QToolBar):
        if bar.parent() is window:
            bar.setVisible(bar.objectName() in ("mMapNavToolBar", "mDigitizeToolBar", "RisicontourToolbar"))
    window.resizeDocks([window.findChild(QDockWidget, "Layers")], [330], Qt.Orientation.Horizontal)
    return qgis.utils.plugins["risicontour"].menu


def shoot(name, widget=None):
    if widget is None:
        iface.messageBar().clearWidgets()
        wait(seconds=0.4)
        wait(lambda: not iface.mapCanvas().isDrawing(), 30)
    wait(seconds=0.3)
    (widget or iface.mainWindow()).grab().save(str(FOLDER / f"{name}.png"))


def in_dialog(open_it, fill_in, seconds=20):
    """`fill_in` gets the dialog that opens, and must close it. With 0 seconds, that is not waited for."""
    filled = []

    def look():
        if (dialog := QApplication.activeModalWidget()) is None:
            QTimer.singleShot(50, look)
            return
        try:
            fill_in(dialog)
            assert not dialog.isVisible(), "The dialog stayed open."
        except BaseException:
            _errors.append(traceback.format_exc())
            shoot_anyway(dialog)
            dialog.reject()
        filled.append(True)

    QTimer.singleShot(50, look)
    open_it()
    if seconds:
        wait(lambda: filled, seconds)


def shoot_anyway(widget):
    widget.grab().save(str(FOLDER / "failure.png"))


def click(x, y, button=Qt.MouseButton.LeftButton):
    canvas = iface.mapCanvas()
    pixel = canvas.getCoordinateTransform().transform(QgsPointXY(x, y))
    QTest.mouseClick(canvas.viewport(), button, pos=QPoint(round(pixel.x()), round(pixel.y())))


def layer(name):
    (found,) = QgsProject.instance().mapLayersByName(name)
    return found


def open_form():
    shown = (w for w in QApplication.topLevelWidgets() if w.inherits("QgsAttributeDialog") and w.isVisible())
    return next(shown, None)


def digitise(name, corners):
    """With QGIS's own tool. The form stays open, and the edits unsaved."""
    iface.setActiveLayer(layer(name))
    if not layer(name).isEditable():
        iface.actionToggleEditing().trigger()
    iface.actionAddFeature().trigger()
    for corner in corners:
        click(*corner)
    if corners[1:]:
        click(*corners[0], Qt.MouseButton.RightButton)
    wait(open_form, 10)


def run(script):
    """Its answer, or what went wrong in it or in the plugin, goes to outcome.json."""

    def main():
        sys.excepthook = lambda *error: _errors.append("".join(traceback.format_exception(*error)))
        try:
            outcome = script()
            wait(seconds=0.2)
        except BaseException:
            outcome = {"error": traceback.format_exc()}
            shoot_anyway(iface.mainWindow())
        (FOLDER / "outcome.json").write_text(json.dumps(outcome))
        os._exit(0)

    QTimer.singleShot(500, main)


class Browser(QObject):
    opened = None

    @pyqtSlot("QUrl")
    def open(self, url):
        self.opened = url.toLocalFile()


def ok(dialog):
    dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok).click()


def press(action):
    """Its button in the toolbar."""
    bar = iface.mainWindow().findChild(QToolBar, "RisicontourToolbar")
    QTest.mouseClick(bar.widgetForAction(action), Qt.MouseButton.LeftButton)


def pick(tree, label):
    flags = Qt.MatchFlag.MatchStartsWith | Qt.MatchFlag.MatchRecursive
    item = next(item for item in tree.findItems(label, flags) if not item.childCount())
    tree.scrollToItem(item)
    QTest.mouseClick(tree.viewport(), Qt.MouseButton.LeftButton, pos=tree.visualItemRect(item).center())


def answer(dialog, values):
    """Types in the fields of one of our dialogs, by the start of their label."""
    for start, value in values.items():
        labels = (label for label in dialog.findChildren(QLabel) if label.buddy())
        widget = next(label.buddy() for label in labels if label.text().startswith(start))
        if isinstance(widget, QComboBox) and not widget.isEditable():
            index = widget.findText(value, Qt.MatchFlag.MatchStartsWith)
            assert index >= 0, f"{start} has no {value}"
            widget.setCurrentIndex(index)
        else:
            editor = widget.lineEdit() if isinstance(widget, QComboBox) else widget
            editor.selectAll()
            QTest.keyClicks(editor, value)


def sketch(pieces, fill_in):
    """Each piece is its corners on the map, and none skips it. The last opens the questions."""

    def draw():
        for corners in pieces:
            for corner in corners:
                click(*corner)
            if len(corners) != 1:
                click(*iface.mapCanvas().center(), Qt.MouseButton.RightButton)

    in_dialog(draw, fill_in)


def choosing(label, picture=None):
    def choose(dialog):
        pick(dialog.choices, label)
        if picture:
            shoot(picture, dialog)
        ok(dialog)

    return choose
