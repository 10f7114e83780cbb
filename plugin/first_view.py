"""The part of the map to start on: the governing zones and the plan."""

from collections.abc import Iterable

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsMapLayerUtils,
    QgsProject,
    QgsRectangle,
)

from ..engine.calculation import result_layers as layers
from ..engine.planning.law.verdict_layers import PLAN_TEST
from ..engine.planning.law.zones import LEGAL_LEVEL
from ..engine.planning.pgs19 import results as pgs19
from .open_study import OpenStudy
from .situations import result_layers

_PLAN = {PLAN_TEST.name: '"planned"'}
_YARD = {pgs19.OBJECTS.name: """ "object_kind" NOT IN ('open_land', 'facade') """}
_WORST_KILOMETRES = {layers.ROUTE_KILOMETRES.name: '"worst"'}
_CORE = {
    layers.PR_CONTOURS.name: f'"governing" AND "level" > {LEGAL_LEVEL / 2}',
    layers.RESTRICTED_AREAS.name: '"governing"',
    **_PLAN,
    **_YARD,
}
_AROUND = {
    layers.ATTENTION_AREAS.name: '"governing"',
    layers.PR_CONTOURS.name: f'"level" > {LEGAL_LEVEL / 2}',
}
# Times the core. A toxic cloud can reach so far that the rest would shrink to a dot.
_WIDEST = 6
_MARGIN = 1.15


def first_view(project: QgsProject, crs: QgsCoordinateReferenceSystem) -> QgsRectangle:
    """Of the situation shown. Without any zone it is that of the study, which is empty if nothing is drawn."""
    core, around = _boxes(project, crs, _CORE), _boxes(project, crs, _AROUND)
    if worst := _boxes(project, crs, _WORST_KILOMETRES):
        # Seen whole, a route and its zones are one line.
        core = worst + _boxes(project, crs, _PLAN) + [box for box in core if _size(box) <= _size(worst[0])]
        boxes = core + [box for box in around if _size(box) <= _size(worst[0])]
    elif _boxes(project, crs, _YARD) and "raster" not in result_layers(project):
        # A study of internal distances alone is about metres.
        boxes = core
    else:
        widest = _WIDEST * _size(_joined(core))
        boxes = core + [box for box in around if not core or _size(box) <= widest]
        if len(boxes) < len(core) + len(around):
            # The neighbours are what such a zone is about.
            boxes.append(_joined(core).scaled(_WIDEST / 2))
    if not boxes and (study := OpenStudy.of(project)):
        drawn = [layer for layer in study.layers() if layer.isSpatial() and layer.featureCount()]
        return QgsMapLayerUtils.combinedExtent(drawn, crs, project.transformContext()).scaled(_MARGIN)
    return _joined(boxes).scaled(_MARGIN)


def _boxes(
    project: QgsProject, crs: QgsCoordinateReferenceSystem, wanted: dict[str, str]
) -> list[QgsRectangle]:
    boxes = []
    for key, layer in result_layers(project).items():
        if condition := wanted.get(key.partition("/")[0]):
            request = QgsFeatureRequest().setFilterExpression(condition)
            request.setDestinationCrs(crs, project.transformContext())
            boxes += [feature.geometry().boundingBox() for feature in layer.getFeatures(request)]
    return boxes


def _joined(boxes: Iterable[QgsRectangle]) -> QgsRectangle:
    whole = QgsRectangle()
    for box in boxes:
        whole.combineExtentWith(box)
    return whole


def _size(box: QgsRectangle) -> float:
    return float(max(box.width(), box.height()))
