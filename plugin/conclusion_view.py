"""The top of the panel: the conclusion, and whether it still holds."""

from collections.abc import Sequence
from html import escape

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QResizeEvent
from qgis.PyQt.QtWidgets import QFrame, QLabel, QScrollArea, QSizePolicy

from ..engine.base.text import Text, tr
from ..engine.output.report.headlines import Headline
from .widgets import ALARM

CHANGED = Text(
    "Outdated: the study has changed since this conclusion. Calculate again.",
    "Verouderd: de studie is na deze conclusie gewijzigd. Bereken opnieuw.",
)
_MOST_LINES = 12


class ConclusionView(QScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.headlines: Sequence[Headline] = ()
        self.doubt: Text | None = None
        # The reasons of several sentences would push the last one out of sight, so they come on request.
        self._explained, self._variant = False, ""
        self.label = QLabel()
        self.label.linkActivated.connect(self._toggle)
        self.label.setTextFormat(Qt.TextFormat.RichText)
        self.label.setWordWrap(True)
        self.label.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        self.setWidget(self.label)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.hide()

    def show_headlines(self, headlines: Sequence[Headline], doubt: Text | None = None) -> None:
        """With a `doubt` they are greyed out, under its words."""
        self.headlines, self.doubt = headlines, doubt
        parts = [f'<span style="{ALARM}">{escape(str(doubt))}</span>'] if doubt else []
        if any(line.variant == self._variant != "" for line in headlines):
            headlines = [line for line in headlines if line.variant in ("", self._variant)]
        for line in headlines:
            style = "color: gray" if doubt else ALARM if line.is_alarming else "font-weight: bold"
            has_reason = line.reason and not doubt and (self._explained or not headlines[1:])
            parts.append(
                f'<span style="{style}">{escape(line.sentence)}</span>'
                + f"<br>{escape(line.reason)}" * bool(has_reason)
            )
        if headlines[1:] and not doubt:
            words = (
                tr("Hide the reasons", "Toelichting verbergen")
                if self._explained
                else tr("Show the reasons", "Toelichting tonen")
            )
            parts.append(f'<a href="reasons">{words}</a>')
        self.label.setText("".join(f'<p style="margin: 0 0 6px 0">{part}</p>' for part in parts))
        self.setVisible(bool(headlines))
        self._fit()

    def lead_with(self, variant: str) -> None:
        """Of the variants, only the one on the map is told. The present situation gives them all."""
        self._variant = variant
        self.set_doubt(self.doubt)

    def set_doubt(self, doubt: Text | None) -> None:
        self.show_headlines(self.headlines, doubt)

    def outdate(self) -> None:
        self.set_doubt(CHANGED)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _toggle(self) -> None:
        self._explained = not self._explained
        self.set_doubt(self.doubt)

    def _fit(self) -> None:
        most = _MOST_LINES * self.fontMetrics().lineSpacing()
        self.setFixedHeight(max(min(self.label.heightForWidth(self.width()), most), 0))
