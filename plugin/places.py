"""Starting from the name of a place, on the BRT background map."""

import time
from urllib.parse import quote

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsDatumTransform,
    QgsPointXY,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QHBoxLayout, QLineEdit, QPushButton, QWidget

from ..engine.base.problems import InputError, Origin, refusal
from ..engine.base.progress import Progress
from ..engine.base.text import tr
from ..engine.inputs.settings import DEFAULT_CRS
from ..engine.services.places import Place, find_places
from ..processing.network import QgisTransport, addresses
from .open_study import ROLE
from .widgets import FormDialog, plain_label

_SHOWN_M, _PATIENCE_S = 700, 10
_COUNTRY, _MIDDLE = QgsRectangle(-10_000, 290_000, 300_000, 640_000), (155_000, 463_000)


def _places_called(words: str) -> list[Place]:
    """The dialog waits for this, so it may not take long."""
    deadline = time.monotonic() + _PATIENCE_S

    def wait(_: float) -> None:
        if time.monotonic() > deadline:
            raise refusal(
                Origin(),
                "",
                "The search for places does not answer. Check the network and QGIS's proxy settings, or try later.",
                "Het zoeken naar plaatsen geeft geen antwoord. Controleer het netwerk en de proxy in QGIS, of probeer het later.",
            )

    return find_places(words, addresses().places, QgisTransport(), Progress(wait))


class PlaceRows:
    """The rows of a dialog in which a place is looked up. Nothing is sent before the user asks."""

    def __init__(self, dialog: FormDialog) -> None:
        self._dialog, self._searched = dialog, ""
        self.words, self.found, self.search = QLineEdit(), QComboBox(), QPushButton(tr("Search", "Zoeken"))
        self.words.setPlaceholderText(tr("A town, street or postcode", "Een plaats, straat of postcode"))
        self.search.setAutoDefault(False)
        self.search.clicked.connect(self._search_now)
        self.found.hide()

    def add_to(self, form: QFormLayout) -> None:
        row = QHBoxLayout()
        row.addWidget(self.words)
        row.addWidget(self.search)
        form.addRow(tr("Start at", "Begin bij"), row)
        form.addRow("", self.found)
        form.addRow(
            "",
            plain_label(
                tr(
                    "If you give a place, its name is sent to PDOK, and the background map comes from there.",
                    "Als u een plaats opgeeft, gaat die naam naar PDOK, en de achtergrondkaart komt daarvandaan.",
                )
            ),
        )

    def chosen(self) -> Place | None:
        """The best match, unless the user picked another. Raises InputError."""
        words = self.words.text().strip()
        if words and words != self._searched:
            places = _places_called(words)
            if not places:
                raise refusal(
                    Origin(),
                    "",
                    f"No place is called '{words}'. Check the spelling.",
                    f"Geen plaats heet '{words}'. Controleer de spelling.",
                )
            self._searched = words
            self.found.clear()
            for place in places:
                self.found.addItem(place.name, place)
        return self.found.currentData() if words else None

    def _search_now(self) -> None:
        try:
            self.found.setVisible(self.chosen() is not None)
            self._dialog.error.hide()
        except InputError as error:
            self._dialog.complain(error)


class PlaceDialog(FormDialog):
    place: Place | None = None

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tr("Where is the plan?", "Waar ligt het plan?"))
        self.rows = PlaceRows(self)
        self.rows.add_to(self.form)

    def apply(self) -> None:
        self.place = self.rows.chosen()
        if self.place is None:
            raise refusal(
                Origin(),
                "",
                "Type a place. Without a network, cancel, and first add a map or the plan's own layer.",
                "Typ een plaats. Annuleer zonder netwerk, en voeg eerst een kaart of de laag van het plan toe.",
            )


def go_to(place: Place, project: QgsProject, canvas: QgsMapCanvas) -> None:
    rd = QgsCoordinateReferenceSystem(DEFAULT_CRS)
    if not any(layer.customProperty(ROLE) == "background" for layer in project.mapLayers().values()):
        keeps_crs = project.crs().isValid() and project.count()
        source = f"type=xyz&url={quote(addresses().background, safe=':/')}&zmin=6&zmax=19"
        layer = QgsRasterLayer(
            source, tr("Background map (BRT, Kadaster)", "Achtergrondkaart (BRT, Kadaster)"), "wms"
        )
        layer.setCustomProperty(ROLE, "background")
        _choose_transformation(layer.crs(), rd, project)
        project.layerTreeRoot().addLayer(project.addMapLayer(layer, False))
        # QGIS gives an empty project the CRS and the extent of its first layer, a moment later.
        QgsApplication.processEvents()
        if not keeps_crs:
            project.setCrs(rd)
    frame(QgsRectangle(place.x, place.y, place.x, place.y).buffered(_SHOWN_M), rd, project, canvas)


def _choose_transformation(
    source: QgsCoordinateReferenceSystem, target: QgsCoordinateReferenceSystem, project: QgsProject
) -> None:
    """The best one that is installed. Otherwise QGIS asks the user to choose."""
    context = project.transformContext()
    best = next((each for each in QgsDatumTransform.operations(source, target) if each.isAvailable), None)
    if best and not context.hasTransform(source, target):
        context.addCoordinateOperation(source, target, best.proj)
        project.setTransformContext(context)


def frame(
    box: QgsRectangle, crs: QgsCoordinateReferenceSystem, project: QgsProject, canvas: QgsMapCanvas
) -> None:
    to_map = QgsCoordinateTransform(crs, canvas.mapSettings().destinationCrs(), project)
    canvas.setExtent(to_map.transformBoundingBox(box))
    canvas.refresh()


def is_in_the_country(x: float, y: float) -> bool:
    """Roughly, in RD, and with the land just over the border."""
    return bool(_COUNTRY.contains(QgsPointXY(x, y)))


def stay_in_the_country(project: QgsProject, canvas: QgsMapCanvas) -> None:
    """An empty map starts far from any place where a study can be."""
    rd = QgsCoordinateReferenceSystem(DEFAULT_CRS)
    # QGIS gives an empty project the extent of its first layer, a moment later.
    QgsApplication.processEvents()
    if project.crs() == rd and not is_in_the_country(*canvas.center()):
        frame(QgsRectangle(*_MIDDLE, *_MIDDLE).buffered(_SHOWN_M / 3), rd, project, canvas)
