"""The dialogs that start a study: a new one, or an example."""

import re
from pathlib import Path

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox, QLineEdit, QListWidget, QListWidgetItem, QWidget

from ..engine.base.text import tr
from ..engine.study.examples import example_names, example_title, write_example
from ..engine.study.template import write_template
from ..engine.weather.wind_rose import stations
from .places import PlaceRows
from .widgets import FormDialog, StudyFile

_NAME = Qt.ItemDataRole.UserRole


def _spelt_out(name: str) -> str:
    """The examples' own titles are Dutch.

    >>> _spelt_out("deurne_lpg"), _spelt_out("pgs19_yard")
    ('Deurne LPG', 'PGS 19 yard')
    """
    words = re.sub(r"(\d+)", r" \1", name).replace("_", " ").capitalize()
    return re.sub(r"(?i)\b(lpg|lng|cng|pgs|cpr)\b", lambda word: word[0].upper(), words)


class _StudyDialog(FormDialog):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent, title)
        self.file = StudyFile(tr("study", "studie"))

    @property
    def path(self) -> Path:
        return self.file.path


class NewStudyDialog(_StudyDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tr("New study", "Nieuwe studie"))
        self.title, self.station = QLineEdit(), QComboBox()
        self.title.textEdited.connect(self._name_file)
        self._proposed = self.file.filePath()
        self.station.addItem(tr("The nearest", "Het dichtstbijzijnde"), "")
        for station in sorted(stations()):
            self.station.addItem(station, station)
        self.form.addRow(tr("Title", "Titel"), self.title)
        self.start = PlaceRows(self)
        self.start.add_to(self.form)
        self.form.addRow(tr("Weather station", "Weerstation"), self.station)
        self.form.addRow(tr("Save as", "Opslaan als"), self.file)

    def _name_file(self, title: str) -> None:
        """Unless the user has chosen a name."""
        if self.file.filePath() == self._proposed:
            self.file.propose(re.sub(r"\W+", "_", title).strip("_")[:60] or tr("study", "studie"))
            self._proposed = self.file.filePath()

    def apply(self) -> None:
        self.place = self.start.chosen()
        settings = {"title": self.title.text().strip(), "station": self.station.currentData()}
        write_template(self.path, (), settings)


class ExampleDialog(_StudyDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tr("Open an example", "Voorbeeld openen"))
        self.choices = QListWidget()
        self.choices.setMinimumHeight(300)
        self.choices.currentItemChanged.connect(lambda item: self.file.propose(item.data(_NAME)))
        for name in sorted(example_names(), key=lambda name: name != "plan_variants"):
            QListWidgetItem(tr(_spelt_out(name), example_title(name)), self.choices).setData(_NAME, name)
        self.choices.setCurrentRow(0)
        self.form.addRow(self.choices)
        self.form.addRow(tr("Save a copy as", "Kopie opslaan als"), self.file)

    def apply(self) -> None:
        write_example(self.choices.currentItem().data(_NAME), self.path)
