"""The few questions of a starter, once its pieces are drawn."""

from collections.abc import Mapping, Sequence
from typing import Any

import shapely
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QFrame, QLineEdit, QScrollArea, QWidget

from ..engine.base.fields import Field, Layer
from ..engine.base.problems import Findings, InputError, Origin, Problem, refusal
from ..engine.base.text import language, tr
from ..engine.inputs.reading.raw import plain
from ..engine.inputs.reading.values import parse_value
from ..engine.output.report.markup import shown
from ..engine.output.screen_names import with_labels
from ..engine.study.changes import Change
from ..engine.study.starters import PLAN
from ..engine.study.starters.in_use import InUse
from ..engine.study.starters.starter import Starter, free_name, started, try_out
from ..engine.study.variant_edits import checked_name
from ..engine.substances.library import SubstanceLibrary
from ..processing.forms import choices_of, label_of, when_empty
from .typed_numbers import settled
from .widgets import FormDialog, SteadyComboBox, help_label, plain_label

_MOST_HIGH = 0.62  # of the screen


def _substances() -> dict[str, str]:
    return {
        name: name for name in sorted((tr(item.name, item.name_nl) for item in SubstanceLibrary()), key=plain)
    }


class _Answer:
    """A field's editor."""

    def __init__(self, layer: Layer, field: Field, proposed: Any) -> None:
        self.layer, self.field = layer, field
        choices = (
            _substances() if field.name == "substance" and field.kind == "text" else choices_of(layer, field)
        )
        self.widget: Any = SteadyComboBox() if choices else QLineEdit()
        self.widget.setObjectName(field.name)
        if choices:
            self.widget.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            for label, name in (choices if field.required else {when_empty(field): "", **choices}).items():
                self.widget.addItem(label, name)
            found = self.widget.findData(proposed) if proposed else -1 if field.required else 0
            self.widget.setCurrentIndex(found)
        else:
            self.widget.setText("" if proposed is None else shown(proposed))
            self.widget.editingFinished.connect(self._settle)

    def _settle(self) -> None:
        self.widget.setText(
            settled(self.widget.text(), "," if language() == "nl" else ".") or self.widget.text()
        )

    def typed(self) -> str:
        return str(
            self.widget.text().strip()
            if isinstance(self.widget, QLineEdit)
            else self.widget.currentData() or ""
        )

    def value(self) -> Any:
        origin = Origin(self.layer.name)
        if isinstance(self.widget, QLineEdit):
            self._settle()
        typed = self.typed()
        if not typed and self.field.required:
            raise refusal(origin, self.field.name, "Fill this in.", "Vul dit in.")
        return parse_value(self.field, typed, origin, language() == "nl") if typed else None


class QuestionDialog(FormDialog):
    """`shapes` are in the study's CRS, by the index of their piece. `variant` is the one to propose."""

    changes: Sequence[Change] = ()

    def __init__(
        self,
        parent: QWidget,
        starter: Starter,
        shapes: Mapping[int, shapely.Geometry],
        in_use: InUse,
        variant: str,
    ) -> None:
        super().__init__(parent, str(starter.label))
        self.setMinimumWidth(680)
        self._starter, self._shapes, self._in_use = starter, shapes, in_use
        self._answers: dict[int, list[_Answer]] = {}
        page, self.name, self.variant = QWidget(), SteadyComboBox(), SteadyComboBox()
        self._rows = QFormLayout(page)
        self._rows.setVerticalSpacing(3)
        self._ask_name()
        asking = [piece for piece in starter.pieces if piece.asks]
        for index, piece in enumerate(starter.pieces):
            if index in shapes or not piece.noun:
                if piece.asks and piece.noun and asking[1:]:
                    heading = plain_label(str(piece.noun).capitalize())
                    heading.setStyleSheet("font-weight: bold")
                    self._rows.addRow(heading)
                self._answers[index] = [
                    _Answer(piece.layer, f, piece.proposed.get(f.name)) for f in piece.questions
                ]
                for answer in self._answers[index]:
                    self._add(
                        label_of(answer.field) + " *" * answer.field.required,
                        answer.widget,
                        answer.field.help,
                    )
        self._ask_variant(variant)
        scroll = QScrollArea(widgetResizable=True, frameShape=QFrame.Shape.NoFrame)
        scroll.setWidget(page)
        most = round(_MOST_HIGH * self.screen().availableGeometry().height())
        scroll.setMinimumHeight(min(page.heightForWidth(640) + 8, most))
        self.form.addRow(scroll)
        notes = [
            tr("What has a * is required.", "Wat een * heeft is verplicht."),
            starter.assumes,
        ]
        self.form.addRow(plain_label(with_labels(" ".join(map(str, filter(None, notes))))))
        open_ones = (a for own in self._answers.values() for a in own if a.field.required and not a.typed())
        next((answer.widget for answer in open_ones), self.name).setFocus()

    def _add(self, label: str, widget: QWidget, help: object) -> None:
        self._rows.addRow(label, widget)
        if str(help):
            self._rows.addRow("", help_label(with_labels(str(help))))

    def _ask_name(self) -> None:
        is_plan, sites = self._starter is PLAN, sorted(self._in_use.sites)
        self.name.setEditable(True)
        self.name.setCompleter(None)
        taken = self._in_use.ids if is_plan else sites
        self.name.addItems(
            [free_name(str(self._starter.name or self._starter.label), taken), *([] if is_plan else sites)]
        )
        same = tr(
            "Choose a name from the list if this belongs to the same site, whose risk is then added up.",
            "Kies een naam uit de lijst als dit bij dezelfde locatie hoort. Het risico wordt dan opgeteld.",
        )
        self._add(tr("Name", "Naam") + " *", self.name, same * bool(sites and not is_plan))

    def _ask_variant(self, proposed: str) -> None:
        if self._starter is PLAN:
            self.variant.setEditable(True)
            self.variant.addItems(list(dict.fromkeys([proposed, *self._in_use.variants])))
            help = tr("A new name gives a new variant.", "Een nieuwe naam geeft een nieuwe variant.")
            self._add("Variant *", self.variant, help)
        elif self._in_use.variants:
            self.variant.addItem(tr("today, and in every variant", "nu, en in elke variant"), "")
            for name in self._in_use.variants:
                self.variant.addItem(tr(f"only in '{name}'", f"alleen in '{name}'"), name)
            self._add(tr("It is there", "Aanwezig"), self.variant, "")

    def apply(self) -> None:
        findings, answers = Findings(), dict[int, dict[str, Any]]()
        if not (name := self.name.currentText().strip()):
            findings.errors += refusal(Origin(), "", "Give it a name.", "Geef een naam op.").problems
        for index, own in self._answers.items():
            answers[index] = {"geometry": self._shapes.get(index)}
            for answer in own:
                with findings.collecting():
                    answers[index][answer.field.name] = answer.value()
            sizes = [answer for answer in own if answer.field.name in self._starter.pieces[index].one_of]
            if sizes and sum(bool(answer.typed()) for answer in sizes) != 1:
                names = ", ".join(str(answer.field.label) for answer in sizes)
                one = refusal(
                    Origin(), "", f"Fill in just one of: {names}.", f"Vul precies één hiervan in: {names}."
                )
                findings.errors += one.problems
        findings.stop_on_errors()
        is_plan = self._starter is PLAN
        variant = checked_name(self.variant.currentText()) if is_plan else self.variant.currentData() or ""
        self.changes = started(self._starter, name, answers, variant, self._in_use.ids)
        try_out(self.changes, self._in_use)

    def complain(self, error: InputError) -> None:
        labels = {(a.layer.name, a.field.name): a.field.label for own in self._answers.values() for a in own}

        def line(problem: Problem) -> str:
            label = labels.get((problem.origin.layer, problem.field))
            return with_labels(f"{label}: {problem.message}" if label else str(problem))

        self.error.setText("\n".join(dict.fromkeys(map(line, error.problems))))
        self.error.show()
