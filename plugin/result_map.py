"""The results on the map, in a group of their own. A layer keeps its place and its tick from run to run."""

import json
from pathlib import Path

from qgis.core import (
    QgsLayerTreeGroup,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ..engine.base.staging import KeptAside, Staging
from ..engine.base.text import tr
from ..engine.calculation import result_layers as layers
from ..engine.planning.law.zones import ZONE_LAYERS
from ..engine.planning.pgs19.results import CHECK_LAYERS, OBJECTS
from ..engine.study.variants import PRESENT
from ..processing.open_files import commit_in_qgis
from ..processing.styles import style_layer, style_raster
from .open_study import ROLE, group_of
from .result_views import View, Views
from .situations import KEY, PARTS, describe_situations, point_at, result_layers, show_situation

_PUT_AWAY = "risicontour/put_away"


def show_results(project: QgsProject, staging: Staging, views: Views, incomplete: bool) -> KeptAside | None:
    """Moves the drafts into place, or else shows them where they are kept, and tells so. Raises InputError."""
    # The layers of a file that is replaced open the new one by themselves.
    reopened = set(staging.replaced)
    try:
        commit_in_qgis(staging, project)
    except KeptAside as aside:
        _show(project, views.in_folder(aside.folders[0]), incomplete, set())
        return aside
    _show(project, views, incomplete, reopened)
    return None


def _show(project: QgsProject, views: Views, incomplete: bool, reopened: set[Path]) -> None:
    shown = result_layers(project)
    wanted = {view.key for view in views.layers} | views.of_one_variant.keys()
    project.removeMapLayers([layer.id() for key, layer in shown.items() if key not in wanted])
    group = group_of(project, "result") or project.layerTreeRoot().insertGroup(0, "")
    group.setCustomProperty(ROLE, "result")
    for key in shown.keys() & views.of_one_variant.keys():
        _put_away(project, shown[key], views.of_one_variant[key])
    for position, view in enumerate(views.layers):
        source = f"{view.file}{view.parts[PRESENT]}"
        if (layer := shown.get(view.key)) is None:
            layer = _add(project, group, position, view, source)
        else:
            sources = {f"{view.file}{part}" for part in view.parts.values()}
            if not (view.file in reopened and layer.source() in sources and layer.isValid()):
                point_at(layer, source)
            # Their legends list what occurs.
            if view.layer and view.layer in CHECK_LAYERS:
                style_layer(layer, view.layer)
        layer.setName(view.title)
        layer.setCustomProperty(PARTS, json.dumps(view.parts))
        if view.layer:
            layer.setReadOnly(True)
        if view.layer is OBJECTS:
            # The study's own layers name them.
            layer.setLabelsEnabled(False)
    title = (
        tr("Results (INCOMPLETE)", "Resultaten (ONVOLLEDIG)")
        if incomplete
        else tr("Results (indicative)", "Resultaten (indicatief)")
    )
    describe_situations(group, title, views.absent)
    show_situation(project)
    if not shown:
        # The layer panel only follows a change.
        group.setExpanded(False)
        group.setExpanded(True)


def _add(
    project: QgsProject, group: QgsLayerTreeGroup, position: int, view: View, source: str
) -> QgsMapLayer:
    layer = QgsVectorLayer(source, "", "ogr") if view.layer else QgsRasterLayer(source, "", "gdal")
    layer.setCustomProperty(ROLE, "result")
    layer.setCustomProperty(KEY, view.key)
    style_layer(layer, view.layer) if view.layer else style_raster(layer)
    node = group.insertLayer(min(position, len(group.children())), project.addMapLayer(layer, False))
    node.setItemVisibilityChecked(view.on)
    # QGIS marks a long legend as folded without folding it, and the layer panel only follows a change.
    node.setExpanded(True)
    node.setExpanded(view.layer in (*ZONE_LAYERS, layers.ROOM_TO_BUILD))
    return layer


def _put_away(project: QgsProject, layer: QgsMapLayer, source: str) -> None:
    """A layout may be tied to a layer of one variant, so that stays up to date. It is switched off once."""
    point_at(layer, source)
    layer.setReadOnly(True)
    if not layer.customProperty(_PUT_AWAY) and (node := project.layerTreeRoot().findLayer(layer)) is not None:
        node.setItemVisibilityChecked(False)
        layer.setCustomProperty(_PUT_AWAY, 1)
