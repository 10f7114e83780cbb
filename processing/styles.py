"""How the layers look on the map."""

import math
from collections.abc import Callable
from functools import partial

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsColorRampShader,
    QgsLineSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRasterLayer,
    QgsRasterShader,
    QgsRenderContext,
    QgsRendererCategory,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbolLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ..engine.base.fields import Layer
from ..engine.base.text import Text, tr
from ..engine.calculation import result_layers as layers
from ..engine.inputs.surroundings import POPULATION, VULNERABILITY
from ..engine.output import palette
from ..engine.output.palette import ATTENTION_COLOURS, CONTOUR_COLOURS, WORST_KM_COLOUR, level_label
from ..engine.planning.law import verdict_layers
from ..engine.planning.pgs19 import results as pgs19
from ..engine.planning.population.plan_areas import PLAN_AREAS
from ..engine.study.checks.check_study import PROBLEMS, SEVERITIES
from .check_styles import style_allowed_areas, style_objects, style_pairs
from .forms import add_form
from .source_styles import style_source
from .symbols import (
    OVER_BUILDINGS,
    add_labels,
    categorised,
    classed,
    hatched,
    labels,
    outline,
    see_through,
    set_labels,
    tinted,
)
from .zone_styles import style_attention_areas, style_contours, style_restricted_areas

# Further out, the numbers of the room to build would cover the map.
_NUMBERS_FROM_SCALE = 2500
_SHARES = (
    (0.0, 0.01, "#e3e5e8"),
    (0.01, 0.03, "#fdd49e"),
    (0.03, 0.1, "#fc8d59"),
    (0.1, 0.3, "#d7301f"),
    (0.3, 1.0001, "#7f0000"),
)


def style_layer(shown: QgsVectorLayer, layer: Layer) -> None:
    add_form(shown, layer)
    if shown.isSpatial():
        _STYLES.get(layer.name, partial(style_source, layer=layer))(shown)


def style_raster(shown: QgsRasterLayer) -> None:
    levels = sorted(CONTOUR_COLOURS)
    # A class of a discrete ramp runs up to its value.
    classes = [QgsColorRampShader.ColorRampItem(levels[0], QColor(0, 0, 0, 0), f"< {level_label(levels[0])}")]
    for level, upper in zip(levels, [*levels[1:], math.inf], strict=True):
        classes.append(
            QgsColorRampShader.ColorRampItem(upper, QColor(CONTOUR_COLOURS[level]), f"≥ {level_label(level)}")
        )
    ramp = QgsColorRampShader(0, levels[-1])
    ramp.setColorRampType(QgsColorRampShader.Type.Discrete)
    ramp.setColorRampItemList(classes)
    shader = QgsRasterShader()
    shader.setRasterShaderFunction(ramp)
    renderer = QgsSingleBandPseudoColorRenderer(shown.dataProvider(), 1, shader)
    renderer.setOpacity(0.15)
    shown.setRenderer(renderer)


def _kilometres(shown: QgsVectorLayer) -> None:
    """By the ratio to the orientation line, beside the route, with a wide band on the worst kilometre."""
    classes = (("< 0.1", "#1a9850"), ("0.1-1", "#fdae61"), ("> 1", "#d73027"))
    categories = [
        QgsRendererCategory(
            index,
            QgsLineSymbol.createSimple(
                {"line_color": colour, "line_width": "0.8", "capstyle": "flat", "offset": "1.6"}
            ),
            label,
        )
        for index, (label, colour) in enumerate(classes)
    ]
    band = QgsLineSymbol.createSimple(
        {"line_color": WORST_KM_COLOUR, "line_width": "3.5", "capstyle": "flat"}
    )
    band.setOpacity(0.3)
    categories.append(QgsRendererCategory(3, band, tr("worst kilometre", "maatgevende kilometer")))
    key = 'CASE WHEN "worst" THEN 3 WHEN "highest_ratio" > 1 THEN 2 WHEN "highest_ratio" > 0.1 THEN 1 ELSE 0 END'
    shown.setRenderer(QgsCategorizedSymbolRenderer(key, categories))


def _group_risk(shown: QgsVectorLayer) -> None:
    classed(
        shown, "share", [(low, high, colour, f"{low * 100:.0f}-{high:.0%}") for low, high, colour in _SHARES]
    )


def _regulation_areas(shown: QgsVectorLayer) -> None:
    categories = []
    for kind, name in verdict_layers.REGULATION_KINDS.items():
        for extent, part in (("full", tr("whole", "geheel")), ("minimum", "minimum")):
            symbol = hatched(
                ATTENTION_COLOURS[kind], 45 if kind == "fire" else 135, 3 if extent == "full" else 1
            )
            categories.append(QgsRendererCategory(f"{kind} {extent}", symbol, f"{name}, {part}"))
    shown.setRenderer(QgsCategorizedSymbolRenderer(""" "kind" || ' ' || "extent" """, categories))


def _room(shown: QgsVectorLayer) -> None:
    classed(shown, "persons", palette.room_classes(), OVER_BUILDINGS)
    for symbol in shown.renderer().symbols(QgsRenderContext()):
        symbol.symbolLayer(0).setStrokeColor(QColor("#ffffff"))
    numbers = labels('"persons"', QgsPalLayerSettings.Placement.Horizontal, "#444444", size=7)
    numbers.fitInPolygonOnly, numbers.priority = True, 0
    numbers.scaleVisibility, numbers.minimumScale = True, _NUMBERS_FROM_SCALE
    set_labels(shown, numbers)


def _plan_test(shown: QgsVectorLayer) -> None:
    """A plan area lies over what is there, so it has a pale fill and a wide edge."""
    categorised(shown, "verdict", palette.PLAN_COLOURS, verdict_layers.VERDICTS)
    if shown.geometryType() != QgsWkbTypes.GeometryType.PolygonGeometry:
        return
    symbols = shown.renderer().symbols(QgsRenderContext())
    for symbol, colour in zip(symbols, palette.PLAN_COLOURS.values(), strict=True):
        for key, planned in (
            (QgsSymbolLayer.Property.PropertyFillColor, f"'{see_through(colour, OVER_BUILDINGS)}'"),
            (QgsSymbolLayer.Property.PropertyStrokeColor, f"'{QColor(colour).darker(125).name()}'"),
            (QgsSymbolLayer.Property.PropertyStrokeWidth, 0.7),
        ):
            value = QgsProperty.fromExpression(f'if("planned", {planned}, NULL)')
            symbol.symbolLayer(0).setDataDefinedProperty(key, value)


def _population(shown: QgsVectorLayer) -> None:
    """A building's class is in its edge, as the plan test colours the inside."""
    colours = palette.VULNERABILITY_COLOURS | {"": "#8a8f98"}
    categorised(shown, "vulnerability", colours, {**VULNERABILITY, "": Text("no class", "geen klasse")})
    if shown.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
        for index, colour in enumerate(colours.values()):
            edge = QColor(colour).darker(130).name()
            shown.renderer().updateCategorySymbol(index, tinted("#9a9da3", OVER_BUILDINGS, edge, 0.3))


def _plan_areas(shown: QgsVectorLayer) -> None:
    shown.setRenderer(QgsSingleSymbolRenderer(outline("#1f4e79", 1.2)))
    add_labels(shown, '"id"', QgsPalLayerSettings.Placement.Horizontal, "#1f4e79")


_STYLES: dict[str, Callable[[QgsVectorLayer], None]] = {
    layers.PR_CONTOURS.name: style_contours,
    layers.VARIANT_PR_CONTOURS.name: style_contours,
    layers.ATTENTION_AREAS.name: style_attention_areas,
    layers.VARIANT_ATTENTION_AREAS.name: style_attention_areas,
    layers.RESTRICTED_AREAS.name: style_restricted_areas,
    layers.ROUTE_KILOMETRES.name: _kilometres,
    layers.GROUP_RISK.name: _group_risk,
    layers.RISK_CHANGE.name: lambda shown: classed(shown, "share", palette.change_classes(), 0.45),
    layers.ROOM_TO_BUILD.name: _room,
    verdict_layers.PLAN_TEST.name: _plan_test,
    verdict_layers.REGULATION_AREAS.name: _regulation_areas,
    POPULATION.name: _population,
    PLAN_AREAS.name: _plan_areas,
    PROBLEMS.name: lambda shown: categorised(
        shown, "severity", {"error": "#d7191c", "warning": "#e69f00"}, SEVERITIES
    ),
    pgs19.PAIRS.name: style_pairs,
    pgs19.OBJECTS.name: style_objects,
    pgs19.ZONES.name: lambda shown: shown.setRenderer(
        QgsSingleSymbolRenderer(outline(palette.ZONE_COLOUR, 0.3, "dot"))
    ),
    pgs19.ALLOWED_AREA.name: style_allowed_areas,
}
