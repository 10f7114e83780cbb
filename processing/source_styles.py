"""Draws and labels a study's own objects, each kind in its look."""

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsExpression,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..engine.base.fields import Layer
from ..engine.base.text import tr
from ..engine.inputs.surroundings import SITES
from ..engine.study.layers import LAYERS
from .source_looks import LOOKS, LOOKS_BY_KIND, OTHER, Look
from .symbols import OVER_BUILDINGS, by_case, labels, on_outline, outline, set_labels, tinted

_DARK = "#222222"
# Further out, the parts of a site lie too close together to name.
_NAMES_FROM_SCALE = 4000


def style_source(shown: QgsVectorLayer, layer: Layer) -> None:
    look = LOOKS.get(layer.name, OTHER)
    kinds = LOOKS_BY_KIND.get(layer.name, {}) if shown.fields().lookupField("kind") >= 0 else {}
    if kinds:
        names = next(field.choices for field in layer.fields if field.name == "kind")
        categories = [
            QgsRendererCategory(kind, _symbol(shown, kinds.get(kind, look)), str(name))
            for kind, name in names.items()
        ]
        categories.append(QgsRendererCategory("", _symbol(shown, look), tr("other", "overig")))
        shown.setRenderer(QgsCategorizedSymbolRenderer("kind", categories))
    else:
        shown.setRenderer(QgsSingleSymbolRenderer(_symbol(shown, look)))
    # A result has many scenarios in one place.
    if look.labelled and LAYERS.get(layer.name) is layer:
        _label(shown, layer, look, kinds)


def _symbol(shown: QgsVectorLayer, look: Look) -> QgsSymbol:
    if shown.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:
        return QgsMarkerSymbol.createSimple(
            {"name": look.shape, "color": look.colour, "outline_color": _DARK, "size": str(look.size_mm)}
        )
    if shown.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
        if look.filled:
            return tinted(look.colour, OVER_BUILDINGS, look.colour, look.width_mm)
        return outline(look.colour, look.width_mm, look.line)
    if look.line == "solid":
        return _line(look.colour, look.width_mm)
    symbol = _line(_DARK, look.width_mm)
    colour, dashes = ("#ffffff", "dash") if look.line == "rail" else (look.colour, look.line)
    inner = _line(colour, look.width_mm - 0.45, "solid" if dashes == "road" else dashes)
    symbol.appendSymbolLayer(inner.symbolLayer(0).clone())
    return symbol


def _line(colour: str, width_mm: float, style: str = "solid") -> QgsLineSymbol:
    return QgsLineSymbol.createSimple(
        {"line_color": colour, "line_width": str(width_mm), "line_style": style, "capstyle": "flat"}
    )


def _label(shown: QgsVectorLayer, layer: Layer, look: Look, kinds: dict[str, Look]) -> None:
    """Its own name, or else what it is and its number."""
    fields = ("site",) if layer is SITES else ("route", "id") if "route" in layer.name else ("id",)
    columns = [f"""nullif(to_string("{f}"), '')""" for f in fields if shown.fields().lookupField(f) >= 0]
    own = f"coalesce({', '.join([*columns, QgsExpression.quotedValue('')])})"
    what = QgsExpression.quotedValue(str(look.name))
    if kinds:
        named = by_case('"kind"', {kind: str(other.name) for kind, other in kinds.items()})
        what = f"coalesce({named}, {what})"
    name = f"if({own} ~ '^[0-9]*$', trim({what} || ' ' || {own}), {own})"
    placements = QgsPalLayerSettings.Placement
    if layer is SITES:
        settings = on_outline(labels(name, placements.Line, _DARK, 8))
    elif shown.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:
        settings = labels(name, placements.Line, _DARK, 8)
        settings.dist = 2
        settings.lineSettings().setMergeLines(True)
    else:
        settings = labels(name, placements.AroundPoint, _DARK, 8)
        settings.scaleVisibility, settings.minimumScale = True, _NAMES_FROM_SCALE
    settings.priority = 4
    set_labels(shown, settings)
