"""The one situation that the map shows. All that a switch needs is kept in the project, so it needs no calculation."""

import json
from collections.abc import Mapping

from qgis.core import (
    QgsDataProvider,
    QgsExpressionContextUtils,
    QgsLayerTreeGroup,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
)

from ..engine.base.text import tr
from ..engine.planning.law.zones import ZONE_LAYERS
from ..engine.study.variants import PRESENT
from ..processing.styles import style_layer
from ..processing.symbols import for_legend
from .absent_features import Absent, dim
from .open_study import ROLE, OpenStudy, group_of, located_at

# For a layout's label. Empty in a study without variants.
SITUATION_VARIABLE = "risicontour_situation"
KEY = "risicontour/result"
PARTS = "risicontour/situation_parts"
_ABSENT, _TITLE, _CHOSEN = "risicontour/situations", "risicontour/title", "risicontour/chosen_situation"
_SHOWN = "risicontour/shown_situation"
# No map is drawn on this scale.
_NEVER = 0.001


def result_layers(project: QgsProject) -> dict[str, QgsMapLayer]:
    return {
        layer.customProperty(KEY): layer
        for layer in project.mapLayers().values()
        if layer.customProperty(ROLE) == "result"
    }


def situation_label(name: str) -> str:
    return name or tr("present situation", "huidige situatie")


def situation_names(project: QgsProject) -> list[str]:
    """Those of the results on the map, the present one first."""
    return list(_absent(project)) if result_layers(project) else []


def shown_situation(project: QgsProject) -> str:
    group = group_of(project, "result")
    return PRESENT if group is None else str(json.loads(group.customProperty(_SHOWN, '""')))


def choose_situation(project: QgsProject, name: str) -> None:
    """A variant that has not been calculated yet is shown once it is."""
    if (keeper := _keeper(project)) is not None:
        keeper.setCustomProperty(_CHOSEN, json.dumps(name))
    if any(known.casefold() == name.casefold() for known in situation_names(project)):
        show_situation(project)


def describe_situations(group: QgsLayerTreeGroup, title: str, absent: Mapping[str, Absent]) -> None:
    group.setCustomProperty(_TITLE, title)
    group.setCustomProperty(_ABSENT, json.dumps(absent))


def show_situation(project: QgsProject) -> None:
    """The one that was chosen, or else the first variant."""
    group, keeper, absent = group_of(project, "result"), _keeper(project), _absent(project)
    if group is None or keeper is None or not absent:
        return
    names, chosen = list(absent), json.loads(keeper.customProperty(_CHOSEN, "null"))
    name = next((n for n in names if chosen is not None and n.casefold() == chosen.casefold()), names[:2][-1])
    for layer in result_layers(project).values():
        if parts := layer.customProperty(PARTS):
            _switch(layer, json.loads(parts).get(name))
    if study := OpenStudy.of(project):
        dim(study, absent[name])
    label, title = situation_label(name), group.customProperty(_TITLE)
    group.setName(for_legend(f"{title}: {label}") if names[1:] else title)
    caption = f"Variant: {name}" if name else label.capitalize()
    QgsExpressionContextUtils.setProjectVariable(project, SITUATION_VARIABLE, caption if names[1:] else "")
    group.setCustomProperty(_SHOWN, json.dumps(name))
    project.setDirty(True)


def point_at(layer: QgsMapLayer, source: str) -> None:
    provider = "ogr" if isinstance(layer, QgsVectorLayer) else "gdal"
    layer.setDataSource(source, layer.name(), provider, QgsDataProvider.ProviderOptions())


def _switch(layer: QgsMapLayer, part: str | None) -> None:
    if not isinstance(layer, QgsVectorLayer):
        # A raster has no filter. Out of its scales, it is grey in the layer panel and in no legend.
        if part is None:
            layer.setMinimumScale(_NEVER)
        if layer.minimumScale() == _NEVER:
            layer.setScaleBasedVisibility(part is None)
    elif place := located_at(layer):
        if not layer.source().endswith(part or "") or not layer.isValid():
            point_at(layer, f"{place[0]}{part}")
            layer.setReadOnly(True)
        for zones in ZONE_LAYERS:
            # Their legends list what occurs.
            if layer.customProperty(KEY).startswith(f"{zones.name}/") and layer.isValid():
                style_layer(layer, zones)
    layer.triggerRepaint()


def _absent(project: QgsProject) -> dict[str, Absent]:
    group = group_of(project, "result")
    return {} if group is None else dict(json.loads(group.customProperty(_ABSENT, "{}")))


def _keeper(project: QgsProject) -> QgsLayerTreeGroup | None:
    """The choice goes when the study does, and can be made before there are results."""
    study = group_of(project, "study")
    return group_of(project, "result") if study is None else study
