"""Leads the user over the map, along the pieces of a starter."""

import html
from collections.abc import Callable
from typing import Any

from qgis.core import Qgis, QgsGeometry
from qgis.gui import QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QPushButton

from ..engine.base.text import Text, tr
from ..engine.study.starters.starter import Starter
from .drawing_tool import DrawingTool, rubber_band

_HOW = {
    "point": Text("click on its place.", "klik op de plaats."),
    "line": Text("click along it; a right click ends.", "klik de lijn aan; rechts klikken stopt."),
    "polygon": Text("click the corners; a right click ends.", "klik de hoeken aan; rechts klikken stopt."),
}
_CROSSES = Text("it crossed itself, so draw it again.", "dit kruiste zichzelf, dus teken het opnieuw.")
# By the index of the piece, in the map's CRS.
Drawn = dict[int, QgsGeometry]


class Sketch:
    """Another map tool, such as the hand, puts it on hold until the user goes on."""

    def __init__(self, iface: Any) -> None:
        self._bar, self._canvas = iface.messageBar(), iface.mapCanvas()
        self.tool = DrawingTool(self._canvas)
        self.tool.drawn.connect(self._take)
        self.tool.passed.connect(self._skip)
        self.tool.left.connect(self.stop)
        self.tool.deactivated.connect(self._on_hold)
        self._waiting: list[int] = []
        self._bands: list[QgsRubberBand] = []
        self._prompt: Any = None

    def begin(self, starter: Starter, done: Callable[[Drawn], None]) -> None:
        self.stop()
        self._starter, self._done, self._drawn = starter, done, Drawn()
        self._waiting = [index for index, piece in enumerate(starter.pieces) if piece.noun]
        self._steps = len(self._waiting)
        self._ask()

    def stop(self) -> None:
        self._waiting = []
        self._withdraw()
        self._canvas.unsetMapTool(self.tool)
        for band in self._bands:
            self._canvas.scene().removeItem(band)
        self._bands = []

    def _ask(self, remark: Text | None = None) -> None:
        piece, step = self._starter.pieces[self._waiting[0]], self._steps - len(self._waiting) + 1
        kind, noun = piece.layer.geometry[0], str(piece.noun)
        title = f"{step}/{self._steps} " * (self._steps > 1) + noun[0].upper() + noun[1:]
        self._show(
            title, str(remark or _HOW[kind]), {tr("Skip", "Overslaan"): self._skip} if piece.optional else {}
        )
        self.tool.begin(kind)

    def _on_hold(self) -> None:
        if self._waiting:
            text = tr("the drawing is on hold.", "het tekenen is onderbroken.")
            self._show(str(self._starter.label), text, {tr("Go on", "Verder tekenen"): self._ask})

    def _show(self, title: str, text: str, buttons: dict[str, Callable[[], None]]) -> None:
        self._withdraw()
        self._prompt = self._bar.createMessage(html.escape(title), html.escape(text))
        for label, act in (buttons | {tr("Stop", "Stoppen"): self.stop}).items():
            button = QPushButton(label)
            button.clicked.connect(lambda _=False, act=act: act())
            self._prompt.layout().addWidget(button)
        self._bar.pushWidget(self._prompt, Qgis.MessageLevel.Info, 0)

    def _withdraw(self) -> None:
        if self._prompt is not None and not sip.isdeleted(self._prompt):
            self._bar.popWidget(self._prompt)
        self._prompt = None

    def _take(self, geometry: QgsGeometry) -> None:
        if not geometry.isGeosValid():
            self._ask(_CROSSES)
            return
        self._drawn[self._waiting[0]] = QgsGeometry(geometry)
        self._bands.append(rubber_band(self._canvas))
        self._bands[-1].setToGeometry(geometry, None)
        self._next()

    def _skip(self) -> None:
        if self._waiting and self._starter.pieces[self._waiting[0]].optional:
            self._next()

    def _next(self) -> None:
        self._waiting.pop(0)
        if self._waiting:
            self._ask()
            return
        self._withdraw()
        try:
            self._done(self._drawn)
        finally:
            self.stop()
