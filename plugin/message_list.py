"""The tab with the messages: each once, with links to its places and to the layers that it asks for."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import shapely
from qgis.PyQt.QtCore import QSize, Qt, pyqtSignal
from qgis.PyQt.QtGui import QIcon, QKeyEvent, QPixmap, QShowEvent
from qgis.PyQt.QtWidgets import QListWidget, QListWidgetItem, QStyle

from ..engine.base.messages import messages_of
from ..engine.base.problems import Problem, Rank
from ..engine.base.text import tr
from ..engine.output.screen_names import layers_named, with_labels

MOST_LISTED = 300
Place = tuple[float, float]
_ICONS = {
    Rank.ERROR: QStyle.StandardPixmap.SP_MessageBoxCritical,
    Rank.DECISIVE: QStyle.StandardPixmap.SP_MessageBoxWarning,
    Rank.REMARK: QStyle.StandardPixmap.SP_MessageBoxInformation,
}


@dataclass(frozen=True)
class Entry:
    text: str  # with the stored names
    rank: Rank | None = None
    places: Sequence[tuple[str, Place]] = ()


def entries_of(
    problems: Sequence[Problem], places: Mapping[Problem, Sequence[tuple[str, shapely.Point]]]
) -> list[Entry]:
    return [
        Entry(
            str(message),
            message.rank,
            [(name, (at.x, at.y)) for problem in message.problems for name, at in places.get(problem, ())],
        )
        for message in messages_of(problems)
    ]


class MessageList(QListWidget):
    place_chosen = pyqtSignal(float, float)
    layer_wanted = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        # The stored names of the study's layers. None: no study is open.
        self.study_layers: Callable[[], Collection[str] | None] = lambda: None
        self._on_click: dict[int, Callable[[], None]] = {}
        self._on_double_click: dict[int, Callable[[], None]] = {}
        self._offers: list[tuple[QListWidgetItem, str]] = []
        self.setWordWrap(True)
        self.setIconSize(QSize(16, 16))
        self.setStyleSheet("QListWidget::item { padding: 4px }")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.itemClicked.connect(lambda item: self._act(self._on_click, item))
        self.itemDoubleClicked.connect(lambda item: self._act(self._on_double_click, item))

    def show_entries(self, entries: Sequence[Entry]) -> None:
        self._on_click, self._on_double_click, self._offers = {}, {}, []
        self.clear()
        for entry in entries[:MOST_LISTED]:
            self._add(entry)
        if (more := len(entries) - MOST_LISTED) > 0:
            self.addItem(tr(f"And {more} more.", f"En nog {more}."))
        self.renew_offers()

    def renew_offers(self) -> None:
        """Only a layer that the study lacks is offered."""
        present = self.study_layers() if self._offers else None
        for item, name in self._offers:
            item.setHidden(present is None or name in present)

    def showEvent(self, event: QShowEvent) -> None:
        self.renew_offers()
        super().showEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._act(self._on_double_click | self._on_click, self.currentItem())
        else:
            super().keyPressEvent(event)

    def _act(self, actions: Mapping[int, Callable[[], None]], item: QListWidgetItem | None) -> None:
        if action := actions.get(self.row(item)):
            action()

    def _add(self, entry: Entry) -> None:
        item = QListWidgetItem(with_labels(entry.text), self)
        if entry.rank is not None:
            item.setIcon(self.style().standardIcon(_ICONS[entry.rank]))
        if entry.places:
            self._on_double_click[self.count() - 1] = partial(self.place_chosen.emit, *entry.places[0][1])
        if entry.places[1:]:
            self._add_places(entry.places)
        for layer in layers_named(entry.text):
            offer = tr(f"Add the layer '{layer.label}'", f"Laag '{layer.label}' toevoegen")
            self._offers.append((self._link(offer, partial(self._want, layer.name)), layer.name))

    def _add_places(self, places: Sequence[tuple[str, Place]]) -> None:
        rows: list[QListWidgetItem] = []

        def toggle() -> None:
            for row in rows:
                row.setHidden(not row.isHidden())

        self._link(tr(f"Places ({len(places)})…", f"Plaatsen ({len(places)})…"), toggle)
        rows += [
            self._link(f"    {name}", partial(self.place_chosen.emit, *at))
            for name, at in places[:MOST_LISTED]
        ]
        toggle()

    def _link(self, text: str, action: Callable[[], None]) -> QListWidgetItem:
        indent = QPixmap(16, 16)
        indent.fill(Qt.GlobalColor.transparent)
        item = QListWidgetItem(QIcon(indent), text, self)
        item.setForeground(self.palette().link())
        self._on_click[self.count() - 1] = action
        return item

    def _want(self, name: str) -> None:
        self.layer_wanted.emit(name)
        self.renew_offers()
