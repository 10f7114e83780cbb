"""The parts that map styles are made of."""

from collections.abc import Iterable, Mapping

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsGraduatedSymbolRenderer,
    QgsLinePatternFillSymbolLayer,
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

# The opacity of a fill: of one that colours buildings, and of one that lies over them.
OF_BUILDINGS, OVER_BUILDINGS = 0.6, 0.3
_EDGE = "#555555"


def for_legend(name: str) -> str:
    """A layout's legend would run [% … %] as an expression."""
    return name.replace("[%", "[\N{ZERO WIDTH SPACE}%")


def outline(colour: str, width: float, line: str = "solid") -> QgsFillSymbol:
    return QgsFillSymbol.createSimple(
        {"style": "no", "outline_color": colour, "outline_width": str(width), "outline_style": line}
    )


def see_through(colour: str, opacity: float) -> str:
    red, green, blue, _ = QColor(colour).getRgb()
    return f"{red},{green},{blue},{round(255 * opacity)}"


def tinted(colour: str, opacity: float, edge: str = _EDGE, width: float = 0.15) -> QgsFillSymbol:
    """No fill is opaque, as there may be a building under it."""
    return QgsFillSymbol.createSimple(
        {"color": see_through(colour, opacity), "outline_color": edge, "outline_width": str(width)}
    )


def hatched(colour: str, angle: float, distance_mm: float = 2.5) -> QgsFillSymbol:
    lines = QgsLinePatternFillSymbolLayer()
    lines.setSubSymbol(
        QgsLineSymbol.createSimple({"line_color": see_through(colour, 0.6), "line_width": "0.2"})
    )
    lines.setLineAngle(angle)
    lines.setDistance(distance_mm)
    symbol = outline(colour, 0.3)
    symbol.insertSymbolLayer(0, lines)
    return symbol


def symbol_for(shown: QgsVectorLayer, colour: str, opacity: float = OF_BUILDINGS) -> QgsSymbol:
    """`opacity` is that of a polygon's fill."""
    if shown.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:
        return QgsMarkerSymbol.createSimple({"color": colour, "outline_color": _EDGE, "size": "2.2"})
    if shown.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:
        return QgsLineSymbol.createSimple({"line_color": colour, "line_width": "0.6"})
    return tinted(colour, opacity)


def by_case(key: str, values: Mapping[str, object]) -> str:
    """An expression that looks up the value of the expression `key`."""
    pairs = ", ".join(Expression.quotedValue(part) for pair in values.items() for part in pair)
    return f"map_get(map({pairs}), {key})"


def labels(
    expression: str, placement: QgsPalLayerSettings.Placement, colour: str = "", size: int = 9
) -> QgsPalLayerSettings:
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
    return settings


def on_outline(settings: QgsPalLayerSettings) -> QgsPalLayerSettings:
    """On the part of a polygon's edge that is in view."""
    settings.geometryGenerator, settings.geometryGeneratorEnabled = "boundary($geometry)", True
    settings.geometryGeneratorType = QgsWkbTypes.GeometryType.LineGeometry
    return settings


def set_labels(shown: QgsVectorLayer, settings: QgsPalLayerSettings) -> None:
    shown.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    shown.setLabelsEnabled(True)


def add_labels(
    shown: QgsVectorLayer,
    expression: str,
    placement: QgsPalLayerSettings.Placement,
    colour: str = "",
    size: int = 9,
) -> None:
    set_labels(shown, labels(expression, placement, colour, size))


def classed(
    shown: QgsVectorLayer,
    field: str,
    classes: Iterable[tuple[float, float, str, str]],
    opacity: float = OF_BUILDINGS,
) -> None:
    """Each class runs from, up to, and has a colour and a label."""
    ranges = [
        QgsRendererRange(low, high, symbol_for(shown, colour, opacity), label)
        for low, high, colour, label in classes
    ]
    shown.setRenderer(QgsGraduatedSymbolRenderer(field, ranges))


def categorised(
    shown: QgsVectorLayer, field: str, colours: Mapping[str, str], names: Mapping[str, object]
) -> None:
    """The key "" takes all other values."""
    categories = [
        QgsRendererCategory(key, symbol_for(shown, colour), str(names[key]))
        for key, colour in colours.items()
    ]
    shown.setRenderer(QgsCategorizedSymbolRenderer(field, categories))
