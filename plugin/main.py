"""The plugin as QGIS sees it: the Processing provider and the menu."""

from typing import Any

from qgis.core import Qgis, QgsApplication, QgsMessageLog

from ..engine.base.text import set_interface_language
from .dependencies import advice

NAME = "Risicontour"


class RisicontourPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Any = None
        self.menu: Any = None
        self._form_aids: list[Any] = []
        set_interface_language(QgsApplication.locale())

    def initProcessing(self) -> None:
        if lacking := advice():
            QgsMessageLog.logMessage(lacking, NAME, Qgis.MessageLevel.Critical)
        elif self._provider is None:
            from ..processing.provider import Provider

            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        if self._provider is None:
            from .advice_menu import AdviceMenu

            self.menu = AdviceMenu(self._iface, advice())
            return
        from .form_aids import FormAids
        from .menu import Menu
        from .new_ids import NewIds

        self.menu = Menu(self._iface)
        self._form_aids = [FormAids(), NewIds()]

    def unload(self) -> None:
        while self._form_aids:
            self._form_aids.pop().close()
        if self.menu is not None:
            self.menu.close()
            self.menu = None
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
