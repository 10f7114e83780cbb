"""The planner's guide, in a window beside the map."""

from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QImage, QTextCursor, QTextDocument
from qgis.PyQt.QtWidgets import QTextBrowser, QWidget

from ..engine.base.text import tr
from ..engine.inputs.reading.raw import plain

GUIDE = Path(__file__).resolve().parents[1] / "docs" / "handleiding.md"
_WIDTH, _HEIGHT, _MARGIN = 860, 800, 20


class Guide(QTextBrowser):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowFlags(Qt.WindowType.Window)
        self.setWindowTitle(tr("Risicontour: the guide (in Dutch)", "Risicontour: handleiding"))
        self.setObjectName("RisicontourGuide")
        self.resize(_WIDTH, _HEIGHT)
        self.setOpenLinks(False)
        self.anchorClicked.connect(self._go_to)
        self.setMarkdown(GUIDE.read_text(encoding="utf-8"))
        self.document().setDocumentMargin(_MARGIN)

    def loadResource(self, kind: int, name: QUrl) -> Any:
        """Qt would show a picture at its full size."""
        if kind != QTextDocument.ResourceType.ImageResource:
            return None
        picture, room = QImage(str(GUIDE.parent / name.path())), _WIDTH - 4 * _MARGIN
        if picture.width() > room:
            return picture.scaledToWidth(room, Qt.TransformationMode.SmoothTransformation)
        return picture

    def _go_to(self, link: QUrl) -> None:
        """Qt gives the headings of Markdown no anchors."""
        block = self.document().begin()
        while block.isValid():
            if block.blockFormat().headingLevel() and plain(block.text()) == plain(link.fragment()):
                self.moveCursor(QTextCursor.MoveOperation.End)
                self.setTextCursor(QTextCursor(block))
                return
            block = block.next()
