"""The dialog that fills a study's population from another layer."""

from collections.abc import Callable
from datetime import date

import shapely
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsMapLayerProxyModel,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgsFieldComboBox, QgsMapCanvas, QgsMapLayerComboBox
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QFormLayout, QWidget

from ..engine.base.fields import fields_of
from ..engine.base.problems import Findings, Origin, refusal
from ..engine.base.progress import Progress
from ..engine.base.text import Text, tr
from ..engine.calculation.population_cover import EDGE_M
from ..engine.inputs.provenance import Provenance
from ..engine.inputs.reading.frame import Frame
from ..engine.inputs.reading.parse import parse_layer
from ..engine.inputs.reading.raw import RawLayer
from ..engine.inputs.settings import DEFAULT_CRS
from ..engine.planning.population.account import Population
from ..engine.planning.population.bag import population_from_bag
from ..engine.planning.population.cbs import population_from_cbs
from ..engine.planning.population.functions import PLAN_FUNCTIONS
from ..engine.planning.population.key_figures import KEY_FIGURES
from ..engine.planning.population.mapping import Mapped, population_from_layer
from ..engine.services.download import Bounds
from ..processing.layer_reader import LayerReader
from ..processing.layers_in import read_layer
from ..processing.web_layers import is_web_layer
from .open_study import ROLE, OpenStudy
from .widgets import FormDialog, plain_label

_SOURCES = {
    "bag": Text("BAG buildings", "BAG-panden"),
    "cbs": Text("CBS squares", "CBS-vierkanten"),
    "layer": Text("Another layer, by its fields", "Een andere laag, via haar velden"),
}
# A building on the edge of the view needs its units beyond it too.
_AROUND_M = 500.0
_ZOOM_IN = Text(
    "Let the map show the whole reach of the effects, and tick 'Only what the map shows now'.",
    "Laat de kaart het hele bereik van de effecten tonen, en vink 'Alleen wat de kaart nu toont' aan.",
)


class PopulationDialog(FormDialog):
    """Once accepted, `work` makes the population, in any thread. `origins` then tells what it read."""

    work: Callable[[Progress], Population]
    origins: list[Provenance]

    def __init__(self, parent: QWidget, study: OpenStudy, canvas: QgsMapCanvas) -> None:
        super().__init__(parent, tr("Make the population", "Bevolking maken"))
        self._study, self._canvas = study, canvas
        self.source, self.layer, self.units, self.function = (
            QComboBox(),
            QgsMapLayerComboBox(),
            QgsMapLayerComboBox(),
            QComboBox(),
        )
        self.in_view = QCheckBox(tr("Only what the map shows now", "Alleen wat de kaart nu toont"))
        self.replace = QCheckBox(tr("Replace today's population", "De huidige bevolking vervangen"))
        self.replace.setChecked(True)
        for name, label in _SOURCES.items():
            self.source.addItem(str(label), name)
        self.function.addItem("", None)
        for name, label in PLAN_FUNCTIONS.items():
            self.function.addItem(str(label), name)
        own = [layer for layer in study.project.mapLayers().values() if layer.customProperty(ROLE)]
        for box in (self.layer, self.units):
            box.setFilters(QgsMapLayerProxyModel.Filter.VectorLayer)
            box.setExceptedLayerList(own)
        self.units.setAllowEmptyLayer(True)
        self.units.setLayer(None)
        self.fields = {field.name: QgsFieldComboBox() for field in fields_of(Mapped)}

        self.form.addRow(
            plain_label(
                tr(
                    "Add the source to the map first, for instance from PDOK. Let it cover the whole reach of the effects. The numbers follow from the table 'Key figures', and you can change them afterwards.",
                    "Zet de bron eerst op de kaart, bijvoorbeeld uit PDOK. Laat haar het hele bereik van de effecten dekken. De aantallen volgen uit de tabel 'Kentallen', en u kunt ze daarna wijzigen.",
                )
            )
        )
        self.form.addRow(tr("Source", "Bron"), self.source)
        self.form.addRow(tr("Layer", "Laag"), self.layer)
        self.form.addRow(tr("Units (optional)", "Verblijfsobjecten (optioneel)"), self.units)
        self._mapping = QWidget()
        rows = QFormLayout(self._mapping)
        rows.setContentsMargins(0, 0, 0, 0)
        for field in fields_of(Mapped):
            self.fields[field.name].setAllowEmptyFieldName(True)
            rows.addRow(f"{tr('Field', 'Veld')}: {field.label}", self.fields[field.name])
        rows.addRow(tr("Function, where empty", "Functie, waar leeg"), self.function)
        self.form.addRow(self._mapping)
        self.form.addRow(self.in_view)
        self.form.addRow(self.replace)
        self.source.currentIndexChanged.connect(self._update)
        self.layer.layerChanged.connect(self._update)
        self.units.layerChanged.connect(self._prefer_view)
        self._update()

    def _update(self) -> None:
        source = self.source.currentData()
        for box in self.fields.values():
            box.setLayer(self.layer.currentLayer())
        for part in (self.units, self.form.labelForField(self.units)):
            part.setVisible(source == "bag")
        self._mapping.setVisible(source == "layer")
        self._prefer_view(self.layer.currentLayer())
        self.adjustSize()

    def _prefer_view(self, layer: QgsVectorLayer | None) -> None:
        if layer is not None and is_web_layer(layer):
            self.in_view.setChecked(True)

    def _view(self) -> Bounds | None:
        """In RD, if only that is to be read."""
        if not self.in_view.isChecked():
            return None
        crs = self._canvas.mapSettings().destinationCrs()
        view = self._in_rd(self._canvas.extent(), crs)
        return view.xMinimum(), view.yMinimum(), view.xMaximum(), view.yMaximum()

    def _in_rd(self, box: QgsRectangle, crs: QgsCoordinateReferenceSystem) -> QgsRectangle:
        rd = QgsCoordinateReferenceSystem(DEFAULT_CRS)
        try:
            return QgsCoordinateTransform(crs, rd, self._study.project).transformBoundingBox(box)
        except QgsCsException:
            raise refusal(
                Origin(),
                "",
                "The map or the layer lies far outside the Netherlands. Zoom to the study, and check the layer's CRS.",
                "De kaart of de laag ligt ver buiten Nederland. Zoom naar de studie, en controleer het CRS van de laag.",
            ) from None

    def _reader(self, layer: QgsVectorLayer) -> LayerReader:
        reader = LayerReader(layer)
        if reader.web and not self.in_view.isChecked():
            raise reader.web.without_area(_ZOOM_IN)
        return reader

    def _holds_all_of(self, layer: QgsVectorLayer, view: Bounds) -> bool:
        """Only then is open land in the view known to be empty. A file may end halfway."""
        if layer.subsetString() or not layer.isSpatial():
            return False
        return is_web_layer(layer) or bool(
            self._in_rd(layer.extent(), layer.crs()).buffered(EDGE_M).contains(QgsRectangle(*view))
        )

    def apply(self) -> None:
        if self.layer.currentLayer() is None:
            raise refusal(
                Origin(),
                "",
                "There is no layer to read. Add one to the map first.",
                "Er is geen laag om te lezen. Zet er eerst een op de kaart.",
            )
        source, function = self.source.currentData(), self.function.currentData()
        mapping = {name: box.currentField() for name, box in self.fields.items() if box.currentField()}
        layer, units = self.layer.currentLayer(), self.units.currentLayer() if source == "bag" else None
        reader, unit_reader = self._reader(layer), None if units is None else self._reader(units)
        view, read_figures = self._view(), self._study.snapshot(Findings(), KEY_FIGURES)
        around = view and shapely.box(*view).buffer(_AROUND_M).bounds
        # Any other layer may hold only some of the people, such as those of the campsites.
        is_searched = view and source != "layer" and self._holds_all_of(layer, view)
        searched = shapely.to_wkt(shapely.box(*view), rounding_precision=0) if view and is_searched else ""

        def read(own: LayerReader, within: Bounds | None, progress: Progress, area: str = "") -> RawLayer:
            raw = read_layer(own.title, own, within, progress)
            self.origins.append(
                Provenance(
                    subject="buildings",
                    name=own.title,
                    address=own.web.address if own.web else own.file.name if own.file else "",
                    date=date.today().isoformat(),
                    count=len(raw.features),
                    searched_area=area,
                )
            )
            return raw

        def work(progress: Progress) -> Population:
            findings, frame, rest = Findings(), Frame(DEFAULT_CRS), progress.part(0.4, 1)
            figures = [
                row for raw in read_figures() for row in parse_layer(KEY_FIGURES, raw, frame, findings)
            ]
            findings.stop_on_errors()
            self.origins = []
            raw = read(reader, view, progress.part(0, 0.2), searched)
            if source == "bag":
                raw_units = read(unit_reader, around, progress.part(0.2, 0.4)) if unit_reader else None
                return population_from_bag(raw, raw_units, frame, figures, view, rest)
            if source == "cbs":
                return population_from_cbs(raw, frame, figures, view, rest)
            return population_from_layer(raw, mapping, frame, function, figures, rest)

        self.work = work
