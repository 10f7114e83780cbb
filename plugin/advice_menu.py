"""All that the plugin shows in a QGIS where it cannot run. This file must load in any Python that a QGIS may have."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox, QPushButton

from ..engine.base.text import tr


class AdviceMenu:
    """The message bar has room for one line, so the advice itself is behind a button and in the menu."""

    def __init__(self, iface: Any, advice: str) -> None:
        self._iface = iface
        self.box = QMessageBox(QMessageBox.Icon.Warning, "Risicontour", advice, parent=iface.mainWindow())
        self.box.setTextFormat(Qt.TextFormat.PlainText)
        self.box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._action = iface.pluginMenu().addAction(
            tr("Risicontour cannot start…", "Risicontour kan niet starten…")
        )
        self._action.triggered.connect(self.box.show)
        text = tr("Something is lacking in this QGIS.", "Er ontbreekt iets in deze QGIS.")
        message = iface.messageBar().createMessage("Risicontour", text)
        button = QPushButton(tr("What to do", "Wat te doen"))
        button.clicked.connect(self.box.show)
        message.layout().addWidget(button)
        iface.messageBar().pushWidget(message, Qgis.MessageLevel.Critical, 0)

    def close(self) -> None:
        self._iface.pluginMenu().removeAction(self._action)
        self.box.deleteLater()
