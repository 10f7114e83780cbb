"""The measures by what they gain, to make a variant of one."""

from collections.abc import Sequence
from typing import Any

from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QComboBox, QHeaderView, QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from ..engine.base.fields import Layer
from ..engine.base.problems import Origin, refusal
from ..engine.base.text import tr
from ..engine.calculation.measure_ranking import Gain
from ..engine.output.palette import VERDICT_COLOURS
from ..engine.output.report.markup import shown
from ..engine.output.screen_names import with_labels
from ..engine.planning.law.verdict_layers import VERDICTS
from ..engine.study.changes import Change
from ..engine.study.starters.starter import free_name
from ..engine.study.variant_edits import checked_name
from .widgets import FormDialog, help_label, plain_label


def _cells(gain: Gain) -> list[str]:
    before, after, measure = gain.ratio_before, gain.ratio_after, gain.measure
    if after is None:
        return [str(measure.label), measure.site, tr("not possible", "kan niet"), "", ""]
    ratios = (
        [
            f"{shown(float(f'{before:.2g}'))} → {shown(float(f'{after:.2g}'))}",
            f"{round(100 * (after / before - 1)):+d}%",
        ]
        if before
        else ["", ""]
    )
    return [str(measure.label), measure.site, *ratios, str(VERDICTS[gain.verdict]) if gain.verdict else ""]


def _remark(gain: Gain) -> str:
    if gain.raised_elsewhere:
        ratio, site = shown(gain.raised_elsewhere[0]), gain.raised_elsewhere[1]
        return tr(
            f"This raises the ratio of '{site}' to {ratio}.",
            f"Dit verhoogt de verhouding van '{site}' tot {ratio}.",
        )
    return with_labels(gain.refusal)


class MeasureDialog(FormDialog):
    """`sources` are the features that the user may change by hand instead."""

    def __init__(
        self,
        parent: QWidget,
        base: str,
        gains: Sequence[Gain],
        sources: Sequence[tuple[Layer, Any]],
        variants: Sequence[str],
    ) -> None:
        super().__init__(parent, tr("Add a measure", "Maatregel toevoegen"))
        self.setMinimumWidth(900)
        self._base, self._gains, self._sources, self._variants = base, gains, sources, variants
        self.measures, self.source, self.name, self._note = (
            QTreeWidget(),
            QComboBox(),
            QLineEdit(),
            plain_label(),
        )
        self.measures.setHeaderLabels(
            [
                tr("Measure", "Maatregel"),
                tr("Site", "Locatie"),
                tr("Ratio", "Verhouding"),
                tr("Change", "Verschil"),
                tr("Verdict on the plan", "Oordeel over het plan"),
            ]
        )
        self.measures.setRootIsDecorated(False)
        self.measures.setMinimumHeight(min(len(gains) + 3, 24) * (self.fontMetrics().height() + 2))
        self.measures.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        for gain in gains:
            cells = _cells(gain)
            cells[3] += " ⚠" * bool(gain.raised_elsewhere)
            item = QTreeWidgetItem(self.measures, cells)
            if gain.ratio_after is not None:
                item.setForeground(2, QColor(VERDICT_COLOURS["fail" if gain.ratio_after > 1 else "pass"]))
        QTreeWidgetItem(self.measures, [tr("A change of my own to a source", "Zelf een bron wijzigen")])
        for layer, record in sources:
            self.source.addItem(
                " · ".join(filter(None, [getattr(record, "site", ""), str(layer.label), record.id]))
            )
        situation = f"'{base}'" if base else tr("the present situation", "de huidige situatie")
        heading = tr(
            f"Each measure is calculated alone, on top of {situation}. Above 1, the group risk exceeds the orientation line.",
            f"Elke maatregel is apart doorgerekend, boven op {situation}. Boven 1 overschrijdt het groepsrisico de oriëntatiewaarde.",
        )
        if not any(gain.ratio_before for gain in gains):
            heading = tr(
                "There is no group risk to lower, so the measures are not ranked. That needs a population and a calculated source.",
                "Er is geen groepsrisico om te verlagen, dus de maatregelen staan niet op volgorde. Dat vraagt een bevolking en een berekende bron.",
            )
        self.form.addRow(plain_label(heading))
        self.form.addRow(self.measures)
        self.form.addRow(self._note)
        self.form.addRow(tr("Source to change", "Te wijzigen bron"), self.source)
        self.form.addRow(tr("Name of the new variant", "Naam van de nieuwe variant"), self.name)
        assured = tr(
            "The figures are indicative. A measure at the source counts only if the permit assures it.",
            "De cijfers zijn indicatief. Een maatregel aan de bron telt alleen als de vergunning haar borgt.",
        )
        self.form.addRow(help_label(assured))
        self.measures.currentItemChanged.connect(self._follow)
        self.measures.setCurrentItem(self.measures.topLevelItem(0))

    @property
    def gain(self) -> Gain | None:
        """None for a change of the user's own."""
        index = self.measures.indexOfTopLevelItem(self.measures.currentItem())
        return self._gains[index] if 0 <= index < len(self._gains) else None

    def _follow(self) -> None:
        gain = self.gain
        for widget in (self.source, self.form.labelForField(self.source)):
            widget.setEnabled(gain is None)
        self._note.setText(_remark(gain) if gain else "")
        if not self.name.isModified():
            short = str(gain.measure.short) if gain else tr("measure", "maatregel")
            self.name.setText(free_name(f"{self._base} ({short})" if self._base else short, self._variants))

    def apply(self) -> None:
        self.variant = checked_name(self.name.text(), self._variants)
        if (gain := self.gain) and not gain.refusal:
            self.edits = gain.measure.edits
        elif not gain and self._sources:
            layer, record = self._sources[self.source.currentIndex()]
            self.edits = [Change("update", layer, of=record)]
        else:
            raise refusal(
                Origin(),
                "",
                "That is not possible here. Choose another.",
                "Dat kan hier niet. Kies een andere.",
            )
