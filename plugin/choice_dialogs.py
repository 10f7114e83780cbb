"""The dialogs that pick one thing: a kind of source, a layer, or a variant."""

from collections.abc import Iterable, Sequence
from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox, QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from ..engine.base.problems import Origin, refusal
from ..engine.base.text import tr
from ..engine.output.screen_names import with_labels
from ..engine.study.starters.starter import free_name
from ..engine.study.variant_edits import checked_name
from .widgets import FormDialog, help_label, plain_label

_INDEX = Qt.ItemDataRole.UserRole
# A heading, which may be empty, a label, an explanation and the answer.
Option = tuple[str, str, str, Any]


class ChoiceDialog(FormDialog):
    chosen: Any = None

    def __init__(self, parent: QWidget, title: str, question: str, options: Iterable[Option]) -> None:
        super().__init__(parent, title)
        self._options, self.choices, self._help = list(options), QTreeWidget(), help_label("")
        self.choices.setHeaderHidden(True)
        self.choices.setMinimumHeight(min(3 + len(self._options), 22) * (self.fontMetrics().height() + 2))
        headings = {"": self.choices.invisibleRootItem()}
        for index, (heading, label, _, _) in enumerate(self._options):
            if heading not in headings:
                headings[heading] = QTreeWidgetItem(self.choices, [heading])
                headings[heading].setExpanded(len(headings) <= 3)
            QTreeWidgetItem(headings[heading], [label]).setData(0, _INDEX, index)
        self.choices.setRootIsDecorated(len(headings) > 1)
        self._help.setMinimumHeight(3 * self.fontMetrics().height())
        self.choices.currentItemChanged.connect(self._explain)
        self.choices.itemDoubleClicked.connect(self._take)
        first = self.choices.topLevelItem(0)
        self.choices.setCurrentItem(first.child(0) or first)
        for row in (plain_label(question), self.choices, self._help):
            self.form.addRow(row)

    def _option(self) -> Option | None:
        index = item.data(0, _INDEX) if (item := self.choices.currentItem()) else None
        return None if index is None else self._options[index]

    def _take(self) -> None:
        if self._option():
            self.accept()

    def _explain(self) -> None:
        self._help.setText(with_labels(option[2]) if (option := self._option()) else "")

    def apply(self) -> None:
        if (option := self._option()) is None:
            raise refusal(Origin(), "", "Choose one from the list.", "Kies er een uit de lijst.")
        self.chosen = option[3]


class ChangeDialog(ChoiceDialog):
    def __init__(self, parent: QWidget, options: Iterable[Option]) -> None:
        question = tr("What do you want to change?", "Wat wilt u wijzigen?")
        super().__init__(parent, tr("Change", "Wijzigen"), question, options)
        self.choices.expandAll()
        self.how = QComboBox()
        self.how.addItems([tr("its values", "de gegevens"), tr("its place", "de plaats")])
        self.form.addRow(tr("Change", "Wijzig"), self.how)

    @property
    def moves(self) -> bool:
        return bool(self.how.currentIndex())


class VariantDialog(FormDialog):
    def __init__(self, parent: QWidget, variants: Sequence[str], shown: str) -> None:
        super().__init__(parent, tr("Make a variant", "Variant maken"))
        self._variants, self.base = variants, QComboBox()
        self.name = QLineEdit(free_name("plan", variants))
        self.name.selectAll()
        for name in variants:
            self.base.addItem(tr(f"a copy of '{name}'", f"een kopie van '{name}'"), name)
        self.base.addItem(tr("a new plan, which I draw now", "een nieuw plan, dat ik nu teken"), "")
        self.base.setCurrentIndex(max(self.base.findData(shown or None), 0))
        self.form.addRow(tr("Name", "Naam"), self.name)
        self.form.addRow(tr("Start from", "Begin met"), self.base)
        self.form.addRow(
            help_label(
                tr(
                    "A copy has plan areas of its own, which are selected for you to move. To change a source, choose 'Add a measure'.",
                    "Een kopie heeft eigen planvlakken, die u meteen kunt verschuiven. Kies 'Maatregel toevoegen' om een bron te wijzigen.",
                )
            )
        )

    def apply(self) -> None:
        self.variant = checked_name(self.name.text(), self._variants)
