"""What a form gets once it is on the screen: room for its help, and drop-downs for the fields that name something.

A drop-down is added to QGIS's plain text field, also in the attribute table. So the style in the file names no other
layer and no widget of ours, and a value that is not in the list stays as it is.
"""

from qgis.core import QgsVectorLayer
from qgis.gui import QgsEditorWidgetWrapper
from qgis.PyQt.QtCore import QObject, QSize, QStringListModel, Qt, pyqtSlot
from qgis.PyQt.QtWidgets import (
    QAction,
    QApplication,
    QComboBox,
    QCompleter,
    QLineEdit,
    QStyle,
    QWidget,
)

from ..engine.base.fields import Layer
from ..engine.base.text import tr
from .study_names import declared, names_for, offers_names

_ROOM, _LEAST_FIELD_PX = QSize(820, 720), 150


class FormAids(QObject):
    def __init__(self) -> None:
        super().__init__()
        QApplication.instance().focusChanged.connect(self._follow)

    def close(self) -> None:
        QApplication.instance().focusChanged.disconnect(self._follow)

    def _follow(self, _left: QWidget | None, widget: QWidget | None) -> None:
        if widget is None:
            return
        window = widget.window()
        ours = [
            (editor, subject) for editor in window.findChildren(QLineEdit) if (subject := _subject(editor))
        ]
        if ours and window.inherits("QgsAttributeDialog"):
            _make_room(window)
        for editor, (_, layer, name) in ours:
            if editor.completer() is None and offers_names(layer, name):
                self._add_list(editor)

    def _add_list(self, editor: QLineEdit) -> None:
        completer = QCompleter(editor)
        completer.setModel(QStringListModel(completer))
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        completer.setMaxVisibleItems(15)
        editor.setCompleter(completer)
        icon = editor.style().standardIcon(QStyle.StandardPixmap.SP_TitleBarUnshadeButton)
        arrow = QAction(icon, tr("Choose from the study", "Kies uit de studie"), editor)
        arrow.setObjectName("risicontour_names")
        editor.addAction(arrow, QLineEdit.ActionPosition.TrailingPosition)
        # No closures: Python collects one over QGIS's widget while it is connected, and QGIS then crashes.
        arrow.triggered.connect(self._drop_down)
        editor.textEdited.connect(self._fill_at_first_letter)

    @pyqtSlot()
    def _drop_down(self) -> None:
        if not (editor := self.sender().parent()).isReadOnly():
            editor.setFocus()
            editor.selectAll()
            _fill(editor)
            editor.completer().setCompletionPrefix("")
            editor.completer().complete()

    @pyqtSlot(str)
    def _fill_at_first_letter(self, typed: str) -> None:
        if len(typed) == 1 or not self.sender().completer().model().rowCount():
            _fill(self.sender())


def _make_room(dialog: QWidget) -> None:
    """Once, so that the user can still make it smaller."""
    if dialog.property("risicontour_sized"):
        return
    dialog.setProperty("risicontour_sized", True)
    for box in dialog.findChildren(QComboBox):
        box.view().setMinimumWidth(box.sizeHint().width())
        box.setMinimumWidth(_LEAST_FIELD_PX)
    # A long choice, or the search widget that hides behind each field, would push the ends of all out of sight.
    for cell in dialog.findChildren(QWidget):
        if cell.inherits("QgsAttributeFormEditorWidget"):
            cell.setMinimumWidth(_LEAST_FIELD_PX)
    screen = dialog.screen().availableGeometry()
    dialog.resize(dialog.size().expandedTo(_ROOM.boundedTo(screen.size() * 0.9)))
    frame = dialog.frameGeometry()
    beyond = max(frame.right() - screen.right(), 0), max(frame.bottom() - screen.bottom(), 0)
    if any(beyond):
        dialog.move(frame.x() - beyond[0], frame.y() - beyond[1])


def _fill(editor: QLineEdit) -> None:
    if subject := _subject(editor):
        editor.completer().model().setStringList(names_for(*subject))


def _subject(editor: QLineEdit) -> tuple[QgsVectorLayer, Layer, str] | None:
    wrapper = QgsEditorWidgetWrapper.fromWidget(editor)
    if wrapper is None or (layer := declared(wrapper.layer())) is None:
        return None
    return wrapper.layer(), layer, wrapper.field().name().lower()
