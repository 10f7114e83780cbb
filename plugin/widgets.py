"""What the dialogs and the panel share."""

from pathlib import Path

from qgis.core import QgsProject
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import QStandardPaths, Qt
from qgis.PyQt.QtGui import QWheelEvent
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLabel,
    QMessageBox,
    QVBoxLayout,
    QWidget,
)

from ..engine.base.problems import InputError, Origin, refusal
from ..engine.base.text import tr
from ..engine.output.screen_names import with_labels

ALARM = "color: #b3261e; font-weight: bold"


def plain_label(text: str = "") -> QLabel:
    """Qt would take a name with < in it for markup."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    return label


class FormDialog(QDialog):
    """It stays open, and says why, until `apply` ends without an InputError."""

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(560)
        self.form, self.error = QFormLayout(), plain_label()
        self.error.setStyleSheet(ALARM)
        self.error.hide()
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.button(QDialogButtonBox.StandardButton.Cancel).setText(tr("Cancel", "Annuleren"))
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addLayout(self.form)
        column.addWidget(self.error)
        column.addWidget(buttons)

    def apply(self) -> None:
        raise NotImplementedError

    def complain(self, error: InputError) -> None:
        self.error.setText(with_labels(str(error)))
        self.error.show()

    def accept(self) -> None:
        try:
            self.apply()
        except InputError as error:
            self.complain(error)
        else:
            super().accept()


def _free_path(stem: str) -> str:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folder = next(
        (
            Path(name)
            for name in (QgsProject.instance().homePath(), documents)
            if name and Path(name).is_dir()
        ),
        Path.home(),
    )
    names = (f"{stem}_{number}.gpkg" if number > 1 else f"{stem}.gpkg" for number in range(1, 10_000))
    return str(next(folder / name for name in names if not (folder / name).exists()))


class StudyFile(QgsFileWidget):
    """Where to save a new study. It proposes a name that is free."""

    def __init__(self, stem: str) -> None:
        super().__init__()
        self.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.setFilter("GeoPackage (*.gpkg)")
        self.propose(stem)

    def propose(self, stem: str) -> None:
        self.setFilePath(_free_path(stem))

    @property
    def path(self) -> Path:
        path = Path(self.filePath().strip())
        if not path.is_absolute():
            raise refusal(
                Origin(),
                "",
                "Choose a folder and a name for the file.",
                "Kies een map en een naam voor het bestand.",
            )
        return (path if path.suffix.lower() == ".gpkg" else path.with_name(f"{path.name}.gpkg")).resolve()


def help_label(text: str) -> QLabel:
    label = plain_label(text)
    label.setStyleSheet("color: #6b7280; margin-bottom: 4px")
    label.setAlignment(Qt.AlignmentFlag.AlignTop)
    return label


def agrees(parent: QWidget, text: str, yes: str) -> bool:
    question = QMessageBox(parent)
    question.setWindowTitle("Risicontour")
    question.setTextFormat(Qt.TextFormat.PlainText)
    question.setText(text)
    go_on = question.addButton(yes, QMessageBox.ButtonRole.AcceptRole)
    question.addButton(tr("Cancel", "Annuleren"), QMessageBox.ButtonRole.RejectRole)
    question.exec()
    return bool(question.clickedButton() is go_on)


class SteadyComboBox(QComboBox):
    """Scrolling past it does not change the answer."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()
