"""QGIS reads a typed 1.000 as 1, also where the point separates thousands. This reads it as the user's language does, and says so."""

import re
from collections.abc import Callable
from typing import Any

from qgis.gui import QgsEditorWidgetWrapper, QgsProcessingAlgorithmDialogBase
from qgis.PyQt.QtCore import QEvent, QLocale, QObject, Qt
from qgis.PyQt.QtWidgets import QAbstractSpinBox, QApplication, QLineEdit, QWidget

from ..engine.base.text import language, tr
from .open_study import ROLE

_TWO_WAYS = re.compile(r"\s*[-+]?[1-9]\d{0,2}([.,])\d{3}\s*")
_ENDING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab, Qt.Key.Key_Backtab)


def settled(typed: str, decimal_sign: str) -> str | None:
    """The number written so that it can be read in one way only. None if it was already.

    >>> settled("1.000", ","), settled("1.000", "."), settled("2,500", ","), settled("0.125", ",")
    ('1000', '1', '2,5', None)
    """
    if not (match := _TWO_WAYS.fullmatch(typed)):
        return None
    if match[1] != decimal_sign:
        return typed.strip().replace(match[1], "")
    return typed.strip().rstrip("0").rstrip(decimal_sign)


class TypedNumbers(QObject):
    """It listens only while a study's numeric field, or a number in one of our algorithms, has the focus."""

    def __init__(self, tell: Callable[[str], None]) -> None:
        super().__init__()
        self._tell, self._application = tell, QApplication.instance()
        self._application.focusChanged.connect(self._follow)

    def close(self) -> None:
        self._application.focusChanged.disconnect(self._follow)
        self._application.removeEventFilter(self)

    def _follow(self, _: QWidget | None, widget: QWidget | None) -> None:
        self._application.removeEventFilter(self)
        if _is_number_of_study(widget) or _is_our_parameter(widget):
            self._application.installEventFilter(self)

    def eventFilter(self, target: QObject, event: Any) -> bool:
        kind = event.type()
        # A button that is clicked does not take the focus on every platform.
        if kind in (QEvent.Type.FocusAboutToChange, QEvent.Type.MouseButtonPress) or (
            kind == QEvent.Type.KeyPress and event.key() in _ENDING_KEYS
        ):
            self._settle(QApplication.focusWidget())
        return False

    def _settle(self, editor: QWidget | None) -> None:
        if isinstance(editor, QAbstractSpinBox):
            editor = editor.findChild(QLineEdit)
        if isinstance(editor, QLineEdit) and editor.isModified():
            typed = editor.text()
            # A Dutch QGIS may still have English numbers.
            sign = "," if language() == "nl" else QLocale().decimalPoint()
            if plain := settled(typed, sign):
                editor.setText(plain.replace(sign, QLocale().decimalPoint()))
                self._tell(tr(f"'{typed}' is read as {plain}.", f"'{typed}' is gelezen als {plain}."))


def _is_number_of_study(widget: QWidget | None) -> bool:
    wrapper = QgsEditorWidgetWrapper.fromWidget(widget) if isinstance(widget, QLineEdit) else None
    return bool(wrapper and wrapper.layer().customProperty(ROLE) == "study" and wrapper.field().isNumeric())


def _is_our_parameter(widget: QWidget | None) -> bool:
    dialog = widget.window() if isinstance(widget, QAbstractSpinBox) else None
    if not isinstance(dialog, QgsProcessingAlgorithmDialogBase):
        return False
    algorithm = dialog.algorithm()
    steps: Any = getattr(algorithm, "childAlgorithms", dict)().values()  # of a model
    return any(
        name.startswith("risicontour:") for name in (algorithm.id(), *(s.algorithmId() for s in steps))
    )
