"""How PR contours, attention areas and restricted areas look: those that govern lead."""

import math
from collections.abc import Collection

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRendererCategory,
    QgsSimpleLineSymbolLayer,
    QgsVectorLayer,
)
from qgis.core import QgsExpression as Expression
from qgis.PyQt.QtGui import QColor

from ..engine.base.text import tr
from ..engine.output import palette
from ..engine.output.palette import ATTENTION_COLOURS, CONTOUR_COLOURS, level_label
from ..engine.planning.law.zones import BASES, LEGAL_LEVEL, PROTECTS, RESTRICTED_KINDS
from .symbols import by_case, labels, on_outline, outline, see_through, set_labels

_BAND_MM = 1.6


def _zones(
    shown: QgsVectorLayer, key: str, kinds: dict[str, tuple[str, str, str]], minor: Collection[str] = ()
) -> None:
    """`kinds` gives the label, colour and line of each value of `key`, and those of `minor` give no verdict.

    The legend lists what occurs. Governing zones come first, and are bold and labelled.
    """
    # Results of format 1 may lack the field.
    governs = 'coalesce("governing", true)' if "governing" in shown.fields().names() else "true"
    value = f"""{key} || ' ' || if({governs}, coalesce("basis", 'calculated'), 'information')"""
    expression, context = Expression(value), shown.createExpressionContext()
    present = set()
    for feature in shown.getFeatures():
        context.setFeature(feature)
        present.add(expression.evaluate(context))
    categories, leading, small, colours = [], {}, {}, {}
    for standing in (*BASES, "information"):
        for kind, (label, colour, line) in kinds.items():
            usual = "information" if kind in minor else "calculated"
            if (name := f"{kind} {standing}") not in present and (present or standing != usual):
                continue
            title = (
                label
                if kind in minor and standing in (usual, "calculated")
                else palette.zone_label(label, standing, standing != "information")
            )
            if standing != "information" and kind not in minor:
                # The legend gives the basis, but that a zone is unknown must be on the map too.
                leading[name] = title if standing == "unknown" else label
                symbol = outline(colour, 0.5, "dot") if standing == "unknown" else _bold(colour, line)
            else:
                if kind in minor:
                    small[name] = label
                symbol = outline(see_through(colour, 0.65), 0.2, "solid" if kind in minor else "dash")
            colours[name] = QColor(colour).darker(120).name()
            categories.append(QgsRendererCategory(name, symbol, title))
    if present - set(colours):
        categories.append(QgsRendererCategory("", outline("#555555", 0.4), tr("other", "overig")))
    categories.sort(key=lambda category: category.value() not in leading)
    renderer = QgsCategorizedSymbolRenderer(value, categories)
    renderer.setOrderBy(QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause(governs)]))
    renderer.setOrderByEnabled(True)
    shown.setRenderer(renderer)
    _label(shown, value, leading, small, colours)


def _bold(colour: str, line: str) -> QgsFillSymbol:
    """A pale band tells which side is inside, where a fill would colour every building."""
    band = QgsSimpleLineSymbolLayer(QColor(*QColor(colour).getRgb()[:3], 40), 2 * _BAND_MM)
    band.setDrawInsidePolygon(True)
    symbol = outline(colour, 0.7, line)
    symbol.insertSymbolLayer(0, band)
    return symbol


def _label(
    shown: QgsVectorLayer, value: str, leading: dict[str, str], small: dict[str, str], colours: dict[str, str]
) -> None:
    # Level, as a curved label does not fit a small zone.
    settings = on_outline(labels(by_case(value, leading | small), QgsPalLayerSettings.Placement.Horizontal))
    # A quarter along a circle is its top or its foot, where a level label follows the line.
    settings.lineSettings().setLineAnchorPercent(0.25)
    leads = f"{by_case(value, leading)} IS NOT NULL"
    for key, expression in (
        (QgsPalLayerSettings.Property.Color, by_case(value, colours)),
        (QgsPalLayerSettings.Property.Bold, leads),
        (QgsPalLayerSettings.Property.Size, f"if({leads}, 9, 7)"),
        (QgsPalLayerSettings.Property.Priority, f"if({leads}, 10, 2)"),
    ):
        settings.dataDefinedProperties().setProperty(key, QgsProperty.fromExpression(expression))
    set_labels(shown, settings)


def style_contours(shown: QgsVectorLayer) -> None:
    levels = {str(round(math.log10(level))): level for level in CONTOUR_COLOURS}
    kinds = {
        key: (f"PR {level_label(level)}", CONTOUR_COLOURS[level], "solid") for key, level in levels.items()
    }
    for protects, colour in palette.PROTECTS_COLOURS.items():
        kinds[protects] = (f"PR 10⁻⁶, {PROTECTS[protects]}", colour, "dash dot")
    _zones(
        shown,
        """if(coalesce("protects", 'all') = 'all', to_string(round(log10("level"), 2)), "protects")""",
        kinds,
        ["site_boundary", *(key for key, level in levels.items() if level < LEGAL_LEVEL)],
    )


def style_attention_areas(shown: QgsVectorLayer) -> None:
    kinds = {
        kind: (palette.attention_label(kind), colour, "solid") for kind, colour in ATTENTION_COLOURS.items()
    }
    _zones(shown, '"kind"', kinds)


def style_restricted_areas(shown: QgsVectorLayer) -> None:
    colours = palette.RESTRICTED_COLOURS
    _zones(
        shown,
        '"kind"',
        {kind: (str(label), colours[kind], "dash dot") for kind, label in RESTRICTED_KINDS.items()},
    )
