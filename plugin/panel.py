"""The dock: the conclusion, the state of the results, the FN curves, the plan test, why the PR is what it is, and the messages."""

import html
from collections.abc import Callable, Collection, Sequence
from itertools import groupby, islice

from matplotlib.figure import Figure
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QColor, QPixmap, QResizeEvent, QShowEvent
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QTabWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ..engine.base.messages import subject_of
from ..engine.base.problems import Problem, Rank
from ..engine.base.text import tr
from ..engine.calculation.problem_places import places_of
from ..engine.calculation.result_layers import RiskAtPoint
from ..engine.calculation.results import Results
from ..engine.output.not_calculated import has_frequency, note_on
from ..engine.output.palette import PLAN_COLOURS
from ..engine.output.report.figures import as_png, draw_fn
from ..engine.output.report.headlines import headlines
from ..engine.output.report.markup import shown
from ..engine.output.screen_names import with_labels
from ..engine.planning.law.verdict_layers import VERDICTS
from ..engine.planning.law.verdicts import NOT_TESTED
from ..engine.risk.group.fn_curve import LEAST_GROUP
from ..engine.risk.site import SiteRisk
from ..engine.study.checks.check_study import Checked
from .conclusion_view import ConclusionView
from .message_list import MOST_LISTED, Entry, MessageList, Place, entries_of
from .widgets import ALARM, plain_label

_PLACE, _EXPLANATION = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1


def _column(*widgets: QWidget) -> QWidget:
    page = QWidget()
    column = QVBoxLayout(page)
    for widget in widgets:
        column.addWidget(widget)
    return page


def _tree(*header: str) -> QTreeWidget:
    tree = QTreeWidget()
    tree.setHeaderLabels(header)
    tree.header().setStretchLastSection(False)
    tree.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    tree.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
    return tree


def _entries_of(results: Results) -> list[Entry]:
    left_out = [Entry(str(results.incomplete), Rank.ERROR)] if results.incomplete else []
    errors = [problem.at_site(name) for name, own in results.left_out.items() for problem in own]
    problems = [*errors, *results.warnings]
    return left_out + entries_of(problems, places_of(problems, results))


class _Plot(QLabel):
    """Drawn only while it can be seen, and at its own size."""

    def __init__(self) -> None:
        super().__init__()
        self._curves: Sequence[tuple[str, SiteRisk]] = ()
        self.setMinimumSize(300, 200)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._later = QTimer(self, singleShot=True, interval=50, timeout=self._draw)

    def plot(self, curves: Sequence[tuple[str, SiteRisk]]) -> None:
        self._curves = curves
        self.clear()
        self._later.start()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._later.start()

    def showEvent(self, event: QShowEvent) -> None:
        self._later.start()

    def _draw(self) -> None:
        if self._curves and self.isVisible():
            width, height, dots = self.width(), self.height(), 85
            figure, picture = Figure(figsize=(width / dots, height / dots)), QPixmap()
            draw_fn(figure.add_axes((64 / width, 44 / height, 1 - 84 / width, 1 - 56 / height)), self._curves)
            picture.loadFromData(as_png(figure, dots * self.devicePixelRatioF()))
            picture.setDevicePixelRatio(self.devicePixelRatioF())
            self.setPixmap(picture)


class Panel(QgsDockWidget):
    place_chosen = pyqtSignal(float, float)
    layer_wanted = pyqtSignal(str)  # its stored name

    def __init__(self, parent: QWidget) -> None:
        super().__init__("Risicontour", parent)
        self.setObjectName("RisicontourPanel")
        self._results: Results | None = None
        self.status, self.bar, self.cancel = (
            plain_label(),
            QProgressBar(),
            QPushButton(tr("Cancel", "Annuleren")),
        )
        self.automatic = QCheckBox(
            tr("Calculate again after each change", "Na elke wijziging opnieuw berekenen")
        )
        self._busy = QWidget()
        row = QHBoxLayout(self._busy)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.bar)
        row.addWidget(self.cancel)
        self._busy.hide()

        self.site, self.plot, self.no_curve = QComboBox(), _Plot(), plain_label()
        self.ratios = _tree(
            tr("Situation", "Situatie"), tr("Ratio", "Verhouding"), tr("Change", "Verschil"), "F(N ≥ 10)"
        )
        self.ratios.setRootIsDecorated(False)
        self.ratios.setFixedHeight(7 * self.fontMetrics().height())
        self._about_ratios = plain_label(
            tr(
                "A ratio above 1 exceeds the orientation line.",
                "Een verhouding boven 1 overschrijdt de oriëntatiewaarde.",
            )
        )
        self.verdicts, self.explanation = (
            _tree(tr("Verdict", "Oordeel")),
            plain_label(),
        )
        self.why, self._why_at = (
            _tree(tr("Site and scenario", "Locatie en scenario"), tr("PR a year", "PR per jaar"), "%"),
            plain_label(),
        )
        self.messages = MessageList()
        self.conclusion, self._under_conclusion = ConclusionView(), QVBoxLayout()
        self.verdicts.setIndentation(14)
        self.verdicts.setHeaderHidden(True)
        self.tabs = QTabWidget()
        self.tabs.addTab(
            _column(self.site, self.no_curve, self.plot, self.ratios, self._about_ratios),
            tr("Group risk", "Groepsrisico"),
        )
        self.tabs.widget(0).layout().setStretchFactor(self.plot, 1)
        self.tabs.addTab(_column(self.verdicts, self.explanation), tr("Plan test", "Plantoets"))
        self.tabs.addTab(_column(self._why_at, self.why), tr("Why?", "Waarom?"))
        self.tabs.addTab(self.messages, tr("Messages", "Meldingen"))
        content = _column(self.conclusion, self.status, self._busy, self.tabs, self.automatic)
        content.layout().insertLayout(1, self._under_conclusion)
        # Or else its least height would push QGIS's window off a small screen.
        scroll = QScrollArea(widgetResizable=True, frameShape=QFrame.Shape.NoFrame)
        scroll.setWidget(content)
        scroll.setMinimumWidth(440)
        self.setWidget(scroll)

        self.site.currentIndexChanged.connect(self._show_site)
        self.verdicts.currentItemChanged.connect(self._explain)
        self.verdicts.itemDoubleClicked.connect(lambda item: self._go(item.data(0, _PLACE)))
        self.messages.place_chosen.connect(self.place_chosen)
        self.messages.layer_wanted.connect(self.layer_wanted)
        self.show_results(None)

    def add_under_conclusion(self, widget: QWidget) -> None:
        self._under_conclusion.addWidget(widget)

    def set_study_layers(self, names: Callable[[], Collection[str] | None]) -> None:
        """`names` gives the stored names of the open study's layers, or None without a study."""
        self.messages.study_layers = names

    def _go(self, place: Place | None) -> None:
        if place:
            self.place_chosen.emit(*place)

    def say(self, status: str, alarm: bool = False, busy: bool = False) -> None:
        self.status.setText(with_labels(status))
        self.status.setStyleSheet(ALARM if alarm else "")
        self.bar.setValue(0)
        self._busy.setVisible(busy)

    def show_progress(self, percent: float) -> None:
        self.bar.setValue(round(percent))

    def show_messages(self, messages: Sequence[tuple[str, Place | None]], in_front: bool = False) -> None:
        """Lines of text, as they come."""
        self._show_entries([Entry(text, None, [("", at)] if at else []) for text, at in messages], in_front)

    def show_problems(self, problems: Sequence[Problem]) -> None:
        self._show_entries(entries_of(problems, {}), in_front=True)

    def show_checked(self, checked: Checked) -> None:
        problems = [*checked.errors, *checked.warnings]
        places = {
            p: [(subject_of(p), checked.places[p.origin])] for p in problems if p.origin in checked.places
        }
        self._show_entries(entries_of(problems, places), in_front=True)

    def _show_entries(self, entries: Sequence[Entry], in_front: bool = False) -> None:
        self.messages.show_entries(entries)
        title = tr("Messages", "Meldingen") + f" ({len(entries)})" * bool(entries)
        self.tabs.setTabText(self.tabs.indexOf(self.messages), title)
        if in_front:
            self.tabs.setCurrentWidget(self.messages)

    def show_results(self, results: Results | None) -> None:
        self._results, chosen = results, self.site.currentText()
        sites = [site for risk in results.situations for site in risk.sites] if results else []
        names = list(dict.fromkeys(site.name for site in sorted(sites, key=lambda site: -site.ratio)))
        self.site.blockSignals(True)
        self.site.clear()
        self.site.addItems(names)
        self.site.setCurrentText(chosen)
        self.site.blockSignals(False)
        self.site.setVisible(len(names) > 1)
        self._show_site()
        self._show_verdicts(results)
        self.why.clear()
        self._why_at.setText(
            tr(
                "Choose 'Why?' in the toolbar, and click on the map.",
                "Kies 'Waarom?' in de werkbalk, en klik op de kaart.",
            )
        )
        self.conclusion.show_headlines(headlines(results) if results else ())
        self._show_entries(_entries_of(results) if results else [])
        if results and self.tabs.currentWidget() is self.messages:
            self.tabs.setCurrentIndex(0)

    def _show_site(self) -> None:
        results = self._results
        curves = results.curves_of(self.site.currentText()) if results and results.people else []
        self.no_curve.setText(
            tr(
                "The study has no population, so no group risk.",
                "De studie heeft geen bevolking, en dus geen groepsrisico.",
            )
            if self.site.count()
            else tr(
                "No group risk is calculated: that needs an activity or scenarios. Fixed and imported zones give none.",
                "Er is geen groepsrisico berekend: dat vraagt een activiteit of scenario's. Vaste en ingelezen zones geven er geen.",
            )
        )
        if note := next(filter(None, (note_on(site) for _, site in curves)), ""):
            self.no_curve.setText(note)
            curves = [(label, site) for label, site in curves if has_frequency(site)]
        self.no_curve.setVisible(bool(note or (results and not curves)))
        self.plot.plot(curves)
        for widget in (self.ratios, self._about_ratios):
            widget.setVisible(bool(curves))
        self.ratios.clear()
        today = (
            next((site.ratio for site in results.sites if site.name == self.site.currentText()), 0.0)
            if results
            else 0.0
        )
        for label, site in curves:
            change = "" if site.ratio == today else "+" * (site.ratio > today) + shown(site.ratio - today)
            item = QTreeWidgetItem(
                self.ratios, [label, shown(site.ratio), change, shown(site.curve.at(LEAST_GROUP))]
            )
            if site.ratio > 1:
                item.setForeground(1, QColor(PLAN_COLOURS["limit_exceeded"]))

    def _show_verdicts(self, results: Results | None) -> None:
        self.verdicts.clear()
        tests = results.plan_tests if results else ()
        nothing = tr(
            "Nothing is tested: draw a plan area, or give buildings a class.",
            "Er is niets getoetst: teken een planvlak, of geef gebouwen een klasse.",
        )
        if results and results.incomplete:
            nothing = tr("Nothing is tested. ", "Er is niets getoetst. ") + str(results.incomplete)
        self.explanation.setText(str(NOT_TESTED) if tests else nothing)
        for test in (*tests[1:], *tests[:1]):
            title = (
                f"Variant: {test.variant}" if test.variant else tr("Present situation", "Huidige situatie")
            )
            top = QTreeWidgetItem(self.verdicts, [title])
            top.setExpanded(True)
            for planned in (True, False):
                for verdict, count in test.counts(planned).items():
                    state = tr("planned", "gepland") if planned else tr("existing", "bestaand")
                    branch = QTreeWidgetItem(top, [f"{count} {state}: {VERDICTS[verdict]}"])
                    branch.setData(0, Qt.ItemDataRole.DecorationRole, QColor(PLAN_COLOURS[verdict]))
                    branch.setExpanded(planned)
                    members = (
                        item
                        for item in test.assessments
                        if item.planned == planned and item.verdict == verdict
                    )
                    for item in islice(members, MOST_LISTED if planned or verdict != "clear" else 0):
                        leaf = QTreeWidgetItem(
                            branch,
                            [
                                " · ".join(
                                    filter(
                                        None, [item.people.address or item.people.id, item.rulings[0].rule]
                                    )
                                )
                            ],
                        )
                        leaf.setData(0, _PLACE, item.people.geometry.centroid.coords[0])
                        reasons = dict.fromkeys(
                            reason for ruling in item.rulings for reason in ruling.reasons
                        )
                        leaf.setData(0, _EXPLANATION, " ".join(map(str, reasons)))

    def _explain(self, item: QTreeWidgetItem | None) -> None:
        self.explanation.setText((item and item.data(0, _EXPLANATION)) or str(NOT_TESTED))

    def show_why(self, place: Place, by_situation: Sequence[tuple[str, Sequence[RiskAtPoint]]]) -> None:
        self.why.clear()
        where = f"({place[0]:.0f}, {place[1]:.0f})"
        found = any(rows for _, rows in by_situation)
        self._why_at.setText(
            tr(f"The calculated PR at {where}.", f"Het berekende PR op {where}.")
            if found
            else tr(f"No calculated scenario reaches {where}.", f"Geen berekend scenario bereikt {where}.")
        )
        sites = [site for risk in self._results.situations for site in risk.sites] if self._results else []
        for note in dict.fromkeys(filter(None, map(note_on, sites))):
            self._why_at.setText(f"{self._why_at.text()} {note}")
        for variant, rows in by_situation:
            for site, own in groupby(rows, lambda row: row.site):
                parts = list(own)
                top = QTreeWidgetItem(
                    self.why, [site + f" ({variant})" * bool(variant), shown(sum(row.pr for row in parts))]
                )
                top.setExpanded(True)
                for row in parts:
                    leaf = QTreeWidgetItem(
                        top, [f"{row.scenario} {row.description}", shown(row.pr), f"{100 * row.share:.0f}"]
                    )
                    leaf.setToolTip(0, f"<p>{html.escape(row.description)}<br>{html.escape(row.rule)}</p>")
        self.tabs.setCurrentIndex(2)
