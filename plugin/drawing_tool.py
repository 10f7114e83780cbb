"""A map tool that draws one point, line or outline, without a layer to edit."""

from typing import Any

import shapely
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsWkbTypes,
)
from qgis.gui import QgsMapCanvas, QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor

from ..engine.base.fields import GeometryKind
from .open_study import KINDS

_LEAST_CORNERS = {"point": 1, "line": 2, "polygon": 3}


def rubber_band(canvas: QgsMapCanvas) -> QgsRubberBand:
    band = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.PolygonGeometry)
    band.setStrokeColor(QColor("#1f4e79"))
    band.setFillColor(QColor(31, 78, 121, 50))
    band.setWidth(2)
    band.setIconSize(10)
    return band


def as_shape(geometry: QgsGeometry, crs: QgsCoordinateReferenceSystem, target: str) -> shapely.Geometry:
    moved = QgsGeometry(geometry.constGet().segmentize())
    moved.transform(QgsCoordinateTransform(crs, QgsCoordinateReferenceSystem(target), QgsProject.instance()))
    return shapely.force_2d(shapely.from_wkb(bytes(moved.asWkb())))


class DrawingTool(QgsMapTool):
    """A click adds a corner, and a right click ends. Backspace takes a corner back, and Escape all of them.

    A double click ends too.
    """

    drawn = pyqtSignal(QgsGeometry)
    # A right click before any corner.
    passed = pyqtSignal()
    # Escape before any corner.
    left = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.kind: GeometryKind = "polygon"
        self._corners: list[QgsPointXY] = []
        self._doubled = False
        self._band = rubber_band(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)

    def begin(self, kind: GeometryKind) -> None:
        self.kind, self._corners = kind, []
        self._show([])
        if self.canvas().mapTool() is not self:
            self.canvas().setMapTool(self)

    def canvasDoubleClickEvent(self, event: Any) -> None:
        self._doubled = True

    def canvasReleaseEvent(self, event: Any) -> None:
        doubled, self._doubled = self._doubled, False
        is_left, is_right = (
            event.button() == b for b in (Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton)
        )
        if is_left and not doubled and event.snapPoint() not in self._corners[-1:]:
            self._corners.append(event.snapPoint())
        self._show(self._corners)
        if (is_right or doubled or self.kind == "point") and len(self._corners) >= _LEAST_CORNERS[self.kind]:
            self.drawn.emit(self._geometry())
        elif is_right and not self._corners:
            self.passed.emit()

    def _geometry(self) -> QgsGeometry:
        if self.kind == "point":
            return QgsGeometry.fromPointXY(self._corners[-1])
        if self.kind == "line":
            return QgsGeometry.fromPolylineXY(self._corners)
        return QgsGeometry.fromPolygonXY([self._corners])

    def canvasMoveEvent(self, event: Any) -> None:
        if self._corners:
            self._show([*self._corners, event.mapPoint()])

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape and not self._corners:
            self.left.emit()
        elif event.key() in (Qt.Key.Key_Backspace, Qt.Key.Key_Escape):
            self._corners = self._corners[:-1] if event.key() == Qt.Key.Key_Backspace else []
            self._show(self._corners)

    def deactivate(self) -> None:
        self._corners = []
        self._show([])
        super().deactivate()

    def _show(self, corners: list[QgsPointXY]) -> None:
        self._band.reset(next(own for own, kind in KINDS.items() if kind == self.kind))
        for corner in corners:
            self._band.addPoint(corner)
