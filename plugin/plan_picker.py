"""The start of a quickscan: the plan area, drawn or selected, and what it allows."""

from collections.abc import Callable
from typing import Any

import shapely
from qgis.core import (
    QgsGeometry,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..engine.base.text import tr
from ..engine.inputs.settings import DEFAULT_CRS
from ..processing.layer_reader import LayerReader
from .drawing_tool import DrawingTool, as_shape
from .open_study import may_replace
from .places import PlaceDialog, go_to
from .quickscan_dialog import QuickscanDialog


class PlanPicker:
    def __init__(self, iface: Any, say: Callable[[str], None]) -> None:
        self._iface, self._say = iface, say
        self._canvas, self._project = iface.mapCanvas(), QgsProject.instance()
        self.tool = DrawingTool(self._canvas)
        self.tool.drawn.connect(self._drawn)

    def ask(self, answered: Callable[[QuickscanDialog], None]) -> None:
        """`answered` gets the dialog once the user has filled it in."""
        self._answered = answered
        if not may_replace(self._project, self._iface.mainWindow()):
            return
        if outlines := _selected_outlines(self._iface.activeLayer()):
            self._ask_about(outlines)
            return
        if not self._project.count():
            dialog = PlaceDialog(self._iface.mainWindow())
            if not (dialog.exec() and dialog.place):
                return
            go_to(dialog.place, self._project, self._canvas)
        self._canvas.setMapTool(self.tool)
        self._say(
            tr(
                "Click the corners of the plan area, and end with a right click. If it is in a layer already, select it and choose 'Quickscan' again.",
                "Klik de hoeken van het plangebied aan, en eindig met de rechtermuisknop. Staat het al in een laag, selecteer het dan en kies opnieuw 'Quickscan'.",
            )
        )

    def _drawn(self, outline: QgsGeometry) -> None:
        self._ask_about([as_shape(outline, self._canvas.mapSettings().destinationCrs(), DEFAULT_CRS)])
        self._canvas.unsetMapTool(self.tool)

    def _ask_about(self, outlines: list[shapely.Geometry]) -> None:
        dialog = QuickscanDialog(self._iface.mainWindow(), outlines)
        if dialog.exec():
            self._answered(dialog)


def _selected_outlines(layer: QgsMapLayer | None) -> list[shapely.Geometry]:
    if (
        not isinstance(layer, QgsVectorLayer)
        or layer.geometryType() != QgsWkbTypes.GeometryType.PolygonGeometry
    ):
        return []
    selected = (
        feature for feature in [*LayerReader(layer, selected_only=True).features()] if feature.hasGeometry()
    )
    return [as_shape(feature.geometry(), layer.crs(), DEFAULT_CRS) for feature in selected]
