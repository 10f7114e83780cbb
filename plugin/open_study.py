"""The study that is open in the project: its GeoPackage, and the layers that show it."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from osgeo import ogr
from qgis.core import (
    QgsLayerTreeGroup,
    QgsLayerTreeLayer,
    QgsMapLayer,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtWidgets import QWidget

from ..engine.base.fields import GeometryKind, Layer
from ..engine.base.problems import Findings, Origin, refusal
from ..engine.base.text import tr
from ..engine.gis_files.vector_files import OGR_TYPES, layer_names
from ..engine.inputs.reading.places import GEOMETRY_NAMES
from ..engine.inputs.reading.raw import RawLayer, plain
from ..engine.inputs.surroundings import POPULATION
from ..engine.planning.population.plan_areas import PLAN_AREAS
from ..engine.study.files import OWN_TABLES, read_study, reading
from ..engine.study.layers import LAYERS, layer_named
from ..processing.forms import add_form
from ..processing.styles import style_layer
from .edits import Edits
from .widgets import agrees

ROLE, _RANK = "risicontour/role", "risicontour/rank"
KINDS: dict[QgsWkbTypes.GeometryType, GeometryKind] = {
    QgsWkbTypes.GeometryType.PointGeometry: "point",
    QgsWkbTypes.GeometryType.LineGeometry: "line",
    QgsWkbTypes.GeometryType.PolygonGeometry: "polygon",
}


def group_of(project: QgsProject, role: str) -> QgsLayerTreeGroup | None:
    return next(
        (group for group in project.layerTreeRoot().findGroups() if group.customProperty(ROLE) == role), None
    )


def remove_group(project: QgsProject, role: str) -> None:
    """Layers that the user put in it stay."""
    project.removeMapLayers(
        [key for key, layer in project.mapLayers().items() if layer.customProperty(ROLE) == role]
    )
    if (group := group_of(project, role)) is not None and not group.findLayers():
        group.parent().removeChildNode(group)


def located_at(layer: QgsMapLayer) -> tuple[Path, str] | None:
    """The file and the table that a layer shows."""
    if layer.providerType() != "ogr":
        return None
    parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    return Path(parts["path"]).resolve(), str(parts.get("layerName") or "")


@dataclass(frozen=True)
class OpenStudy:
    project: QgsProject
    path: Path

    @classmethod
    def of(cls, project: QgsProject) -> "OpenStudy | None":
        """It goes by a layer, as QGIS mends the paths of layers when a project moves."""
        for layer in project.mapLayers().values():
            if layer.customProperty(ROLE) == "study" and (place := located_at(layer)):
                return cls(project, place[0])
        return None

    @property
    def results_folder(self) -> Path:
        return self.path.with_name(f"{self.path.stem}_results")

    def tables(self) -> list[str]:
        with reading(self.path):
            return [name for name in layer_names(self.path) if name not in OWN_TABLES]

    def last_saved(self) -> list[tuple[str, str]]:
        """When each table was. Processing and other programs write to the file without a layer's knowing."""
        with reading(self.path):
            if (file := ogr.Open(str(self.path))) is None:
                return []
            rows = file.ExecuteSQL("SELECT table_name, CAST(last_change AS TEXT) FROM gpkg_contents")
            found = [(row.GetField(0), row.GetField(1)) for row in rows or ()]
            file.ReleaseResultSet(rows)
            return found

    def layers(self, table: str | None = None) -> list[QgsVectorLayer]:
        """Those on the map, however they got there."""
        return [
            layer
            for layer in self.project.mapLayers().values()
            if (place := located_at(layer)) and place[0] == self.path and table in (None, place[1])
        ]

    def show(self, keep_styles: bool = False) -> None:
        """Put it on the map in the place of the study that was there. `keep_styles` stores the forms in the file."""
        known = [(table, layer) for table in self.tables() if (layer := layer_named(table))]
        if not known:
            raise refusal(
                Origin(),
                "",
                f"'{self.path.name}' has no layer of a study. Choose another file, or start a new study.",
                f"'{self.path.name}' heeft geen laag van een studie. Kies een ander bestand, of begin een nieuwe studie.",
            )
        require_saved(self.project)
        for role in ("result", "problems", "study"):
            remove_group(self.project, role)
        group = self.project.layerTreeRoot().insertGroup(0, tr("Study", "Studie") + f": {self.path.stem}")
        group.setCustomProperty(ROLE, "study")
        for table, layer in sorted(known, key=lambda item: list(LAYERS).index(item[1].name)):
            self.add(table, layer, keep_styles)

    def add(self, table: str, layer: Layer, keep_styles: bool = False) -> list[QgsVectorLayer]:
        parts = [QgsVectorLayer(f"{self.path}|layername={table}", table, "ogr")]
        if layer.geometry and parts[0].dataProvider().wkbType() != QgsWkbTypes.Type.NoGeometry:
            kinds = {KINDS.get(feature.geometry().type()) for feature in parts[0].getFeatures()} - {None}
            if len(kinds) > 1:
                source = parts[0].source()
                parts = [
                    QgsVectorLayer(f"{source}|geometrytype={OGR_TYPES[k]}", table, "ogr")
                    for k in layer.geometry
                    if k in kinds
                ]
        group = group_of(self.project, "study") or self.project.layerTreeRoot()
        for part in parts:
            kind = KINDS.get(part.geometryType())
            several = kind and len(layer.geometry) > 1 and not (layer is POPULATION and kind == "polygon")
            part.setName(str(layer.label) + (f" ({GEOMETRY_NAMES[kind]})" if kind and several else ""))
            part.setAbstract(str(layer.help))
            has_style = part.listStylesInDatabase()[0] > 0
            (add_form if has_style else style_layer)(part, layer)
            if keep_styles and len(parts) == 1:
                part.saveStyleToDatabase("Risicontour", "", True, "")
                # The first write changes the file's journal mode, which breaks the layer's own connection.
                part.reload()
            part.setCustomProperty(ROLE, "study")
            if part.isSpatial() and not self.project.crs().isValid():
                self.project.setCrs(part.crs())
            rank = _rank(layer, kind)
            part.setCustomProperty(_RANK, rank)
            ranks = [
                node.layer().customProperty(_RANK, -1)
                if isinstance(node, QgsLayerTreeLayer) and node.layer()
                else -1
                for node in group.children()
            ]
            position = next((index for index, other in enumerate(ranks) if int(other) > rank), -1)
            group.insertLayer(position, self.project.addMapLayer(part, False)).setExpanded(False)
        return parts

    def hide(self, layer: Layer) -> None:
        for table in (table for table in self.tables() if layer_named(table) is layer):
            for shown in self.layers(table):
                self.project.layerTreeRoot().findLayer(shown).setItemVisibilityChecked(False)

    def snapshot(self, findings: Findings, only: Layer | None = None) -> Callable[[], list[RawLayer]]:
        """The study as it is now. Call this in the main thread, and its answer in any.

        The file itself is read, with the unsaved edits laid over it, so a filter on the map hides no source of risk.
        """
        edits = [
            (place[1], Edits.of(layer))
            for layer in self.layers()
            if layer.isModified() and (place := located_at(layer))
        ]

        def read() -> list[RawLayer]:
            raw_layers = read_study(self.path, findings, only)
            for table, own in edits:
                raw_layers = [
                    own.laid_over(raw) if plain(raw.shown_name) == plain(table) else raw for raw in raw_layers
                ]
            return raw_layers

        return read


def may_replace(project: QgsProject, parent: QWidget) -> bool:
    """Whether the open study, if any, may give way to another. Raises InputError."""
    require_saved(project)
    if (study := OpenStudy.of(project)) is None:
        return True
    question = tr(
        f"One study can be open at a time. Take '{study.path.stem}' off the map? Its file stays as it is.",
        f"Er kan één studie tegelijk open zijn. '{study.path.stem}' van de kaart halen? Het bestand blijft bewaard.",
    )
    return agrees(parent, question, tr("Go on", "Doorgaan"))


def may_save(study: OpenStudy, parent: QWidget) -> bool:
    """A variant spans layers, so discarding the edits of one would leave half of it. Raises InputError."""
    edited = [layer for layer in study.layers() if layer.isModified()]
    names = ", ".join(f"'{layer.name()}'" for layer in edited)
    question = tr(
        f"Your edits in {names} must be saved first.",
        f"Uw bewerkingen in {names} moeten eerst worden opgeslagen.",
    )
    if edited and not agrees(parent, question, tr("Save", "Opslaan")):
        return False
    for layer in edited:
        layer.commitChanges(False)
    require_saved(study.project)
    return True


def require_saved(project: QgsProject) -> None:
    """Before the open study gives way to another."""
    earlier = OpenStudy.of(project)
    for edited in (layer for layer in (earlier.layers() if earlier else ()) if layer.isModified()):
        raise refusal(
            Origin(edited.name()),
            "",
            "This layer has edits that are not saved. Save or discard them first.",
            "Deze laag heeft bewerkingen die niet zijn opgeslagen. Sla ze eerst op of verwerp ze.",
        )


def _rank(layer: Layer, kind: GeometryKind | None) -> int:
    """Points on top, the population's outlines under all else, and tables last."""
    if not layer.geometry:
        return 6
    kind = kind or ("polygon" if layer is POPULATION else layer.geometry[0])
    if layer is POPULATION and kind == "polygon":
        return 5
    return 4 if layer is PLAN_AREAS else list(OGR_TYPES).index(kind)
