"""A print layout of what the map shows, with a legend, a scale bar and a north arrow."""

import math

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContextUtils,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLegendStyle,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QFont

from .. import __version__
from ..engine.base.resources import RESOURCES
from ..engine.base.text import tr
from ..engine.calculation.results import Results
from ..engine.output.report.page import INDICATIVE
from .situations import SITUATION_VARIABLE

_NOTE = "note"
_SCALE_STEPS = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10)


def add_layout(
    project: QgsProject, results: Results, extent: QgsRectangle, crs: QgsCoordinateReferenceSystem
) -> QgsPrintLayout:
    """A4, landscape. Earlier layouts stay, as the user may have worked on them."""
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    names = ("Risicontour" + f" {number}" * (number > 1) for number in range(1, 10_000))
    layout.setName(next(name for name in names if not project.layoutManager().layoutByName(name)))

    chart = QgsLayoutItemMap(layout)
    chart.attemptSetSceneRect(QRectF(10, 22, 200, 166))
    layout.addLayoutItem(chart)
    chart.setCrs(crs)
    chart.zoomToExtent(extent)
    power = 10 ** math.floor(math.log10(chart.scale()))
    chart.setScale(next(step * power for step in _SCALE_STEPS if step * power >= chart.scale()))
    chart.setFrameEnabled(True)

    legend = QgsLayoutItemLegend(layout)
    legend.setLinkedMap(chart)
    legend.setLegendFilterByMapEnabled(True)
    legend.setResizeToContents(False)
    for style, size in (
        (QgsLegendStyle.Style.Group, 8),
        (QgsLegendStyle.Style.Subgroup, 8),
        (QgsLegendStyle.Style.SymbolLabel, 7),
    ):
        legend.setStyleFont(style, _font(size, style != QgsLegendStyle.Style.SymbolLabel))
    legend.setSymbolHeight(3)
    legend.setStyleMargin(QgsLegendStyle.Style.Symbol, QgsLegendStyle.Side.Top, 1.2)
    _placed(legend, 213, 22, 78, 166)

    bar = QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(chart)
    bar.setStyle("Single Box")
    bar.applyDefaultSize()
    bar.setNumberOfSegmentsLeft(0)
    bar.setBackgroundEnabled(True)
    _placed(bar, 13, 173)

    arrow = QgsLayoutItemPicture(layout)
    arrow.setPicturePath(str(RESOURCES / "icons" / "north.svg"))
    arrow.setLinkedMap(chart)
    _placed(arrow, 198, 25, 9, 14)

    _placed(_label(layout, "title", results.study.name, _font(16, True)), 10, 7, 277, 9)
    # The map follows the switch, so this must too.
    situation = _label(layout, "situation", "", _font(10))
    situation.setText(f"[% @{SITUATION_VARIABLE} %]")
    _placed(situation, 10, 15.5, 277, 6)
    _placed(_label(layout, _NOTE, "", _font(7)), 10, 190, 277, 15)
    _stamp(layout, results)
    project.layoutManager().addLayout(layout)
    return layout


def restamp_layouts(project: QgsProject, results: Results) -> None:
    """A layout's map follows the results, so its fingerprint must too."""
    for layout in project.layoutManager().printLayouts():
        note = layout.itemById(_NOTE)
        if isinstance(note, QgsLayoutItemLabel) and "Risicontour " in note.currentText():
            _stamp(layout, results)


def _stamp(layout: QgsPrintLayout, results: Results) -> None:
    chart = layout.referenceMap()
    scale = f" · {tr('scale', 'schaal')} 1:{chart.scale():.0f} (A4)" if chart else ""
    stamp = f"Risicontour {__version__} · {tr('input', 'invoer')} {results.study.fingerprint}{scale}"
    _set_text(layout.itemById(_NOTE), f"{results.incomplete or ''} {INDICATIVE}\n{stamp}".strip())


def _font(size: int, bold: bool = False) -> QFont:
    font = QFont()
    font.setPointSize(size)
    font.setBold(bold)
    return font


def _label(layout: QgsPrintLayout, name: str, text: str, font: QFont) -> QgsLayoutItemLabel:
    label = QgsLayoutItemLabel(layout)
    label.setId(name)
    _set_text(label, text)
    label.setFont(font)
    return label


def _set_text(label: QgsLayoutItemLabel, text: str) -> None:
    if "[%" in text:
        # A label would run that as an expression, but takes a variable as it is.
        QgsExpressionContextUtils.setLayoutVariable(label.layout(), f"risicontour_{label.id()}", text)
        text = f"[% @risicontour_{label.id()} %]"
    label.setText(text)


def _placed(item: QgsLayoutItem, left_mm: float, top_mm: float, *size_mm: float) -> QgsLayoutItem:
    item.layout().addLayoutItem(item)
    item.attemptMove(QgsLayoutPoint(left_mm, top_mm))
    if size_mm:
        item.attemptResize(QgsLayoutSize(*size_mm))
    return item
