"""A drop-down that chooses the situation on the map."""

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QTimer, pyqtSignal, pyqtSlot
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QLabel, QToolBar, QWidget

from ..engine.base.text import tr
from .situations import choose_situation, shown_situation, situation_label, situation_names


class SituationSwitch(QWidget):
    """It follows the project by itself, and is hidden without variants. The present situation is called ''."""

    # Only when the user chooses.
    changed = pyqtSignal(str)
    # For any reason.
    shown = pyqtSignal(str)

    def __init__(self, project: QgsProject, parent: QWidget) -> None:
        """A toolbar as its parent gets it at its end."""
        super().__init__(parent)
        self._project = project
        self.choices = QComboBox()
        self.choices.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.choices.setMinimumContentsLength(18)
        label = QLabel(tr("On the map:", "Op de kaart:"))
        label.setBuddy(self.choices)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(label)
        row.addWidget(self.choices)
        row.addStretch()
        # A toolbar shows and hides a widget through its action.
        self._handle = parent.addWidget(self) if isinstance(parent, QToolBar) else self
        self.choices.activated.connect(self._chosen)
        # The project is read once it has stopped changing.
        self._soon = QTimer(self, singleShot=True, interval=0, timeout=self._refresh)
        root = project.layerTreeRoot()
        for signal in (root.customPropertyChanged, root.addedChildren, root.removedChildren):
            signal.connect(self._refresh_soon)
        self._refresh()

    @property
    def situation(self) -> str:
        return shown_situation(self._project)

    def choose(self, name: str) -> None:
        """A variant that has not been calculated yet is shown once it is."""
        choose_situation(self._project, name)
        self._refresh()

    def _chosen(self, index: int) -> None:
        earlier = self.situation
        self.choose(self.choices.itemData(index))
        if self.situation != earlier:
            self.changed.emit(self.situation)

    @pyqtSlot()
    def _refresh_soon(self) -> None:
        self._soon.start()

    def _refresh(self) -> None:
        names = situation_names(self._project)
        if names != [self.choices.itemData(index) for index in range(self.choices.count())]:
            self.choices.clear()
            for name in names:
                self.choices.addItem(situation_label(name), name)
        self.choices.setCurrentIndex(names.index(self.situation) if self.situation in names else -1)
        self._handle.setVisible(len(names) > 1)
        self.shown.emit(self.situation)
