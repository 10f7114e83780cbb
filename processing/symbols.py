"""The parts that map styles are made of."""

from collections.abc import Iterable, Mapping

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsGraduatedSymbolRenderer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsRendererCategory,
    QgsRendererRange,
    QgsSymbol,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.core import QgsExpression as Expression
from qgis.PyQt.QtGui import QColor


def for_legend(name: str) -> str:
    """A layout's legend would run [% … %] as an expression."""
    return name.replace("[%", "[\N{ZERO WIDTH SPACE}%")


def outline(colour: str, width: float, line: str = "solid") -> QgsFillSymbol:
    return QgsFillSymbol.createSimple(
        {"style": "no", "outline_color": colour, "outline_width": str(width), "outline_style": line}
    )


def symbol_for(shown: QgsVectorLayer, colour: str) -> QgsSymbol:
    if shown.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:
        return QgsMarkerSymbol.createSimple({"color": colour, "outline_color": "#555555", "size": "2.2"})
    if shown.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:
        return QgsLineSymbol.createSimple({"line_color": colour, "line_width": "0.6"})
    return QgsFillSymbol.createSimple({"color": colour, "outline_color": "#555555", "outline_width": "0.15"})


def label_outline(shown: QgsVectorLayer, key: str, names: dict) -> None:
    cases = " ".join(
        f"WHEN {key} = {Expression.quotedValue(value)} THEN {Expression.quotedValue(name)}"
        for value, name in names.items()
    )
    add_labels(shown, f"CASE {cases} END", QgsPalLayerSettings.Placement.PerimeterCurved, size=8)


def add_labels(
    shown: QgsVectorLayer,
    expression: str,
    placement: QgsPalLayerSettings.Placement,
    colour: str = "",
    size: int = 9,
) -> None:
    halo = QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(0.9)
    text = QgsTextFormat()
    text.setSize(size)
    text.setBuffer(halo)
    if colour:
        text.setColor(QColor(colour))
    settings = QgsPalLayerSettings()
    settings.fieldName, settings.isExpression = expression, True
    settings.placement = placement
    if placement == QgsPalLayerSettings.Placement.AroundPoint:
        # A line has no such placement of its own.
        settings.geometryGenerator, settings.geometryGeneratorEnabled = "centroid($geometry)", True
        settings.geometryGeneratorType = QgsWkbTypes.GeometryType.PointGeometry
        settings.dist = 2
    settings.obstacleSettings().setIsObstacle(False)
    settings.setFormat(text)
    shown.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    shown.setLabelsEnabled(True)


def classed(shown: QgsVectorLayer, field: str, classes: Iterable[tuple[float, float, str, str]]) -> None:
    """Each class runs from, up to, and has a colour and a label."""
    ranges = [
        QgsRendererRange(low, high, symbol_for(shown, colour), label) for low, high, colour, label in classes
    ]
    shown.setRenderer(QgsGraduatedSymbolRenderer(field, ranges))


def categorised(
    shown: QgsVectorLayer, field: str, colours: Mapping[str, str], labels: Mapping[str, object]
) -> None:
    """The key "" takes all other values."""
    categories = [
        QgsRendererCategory(key, symbol_for(shown, colour), str(labels[key]))
        for key, colour in colours.items()
    ]
    shown.setRenderer(QgsCategorizedSymbolRenderer(field, categories))
