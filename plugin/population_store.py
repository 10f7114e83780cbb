"""Puts people in the study's population layer."""

from collections.abc import Sequence

from qgis.core import QgsVectorLayer

from ..engine.base.text import tr
from ..engine.gis_files.vector_files import attributes
from ..engine.inputs.settings import DEFAULT_CRS
from ..engine.inputs.surroundings import POPULATION, People
from ..engine.study.changes import Change
from .open_study import OpenStudy
from .study_changes import layers_of, write_changes


def store_population(study: OpenStudy, people: Sequence[People], replace: bool) -> bool:
    """An empty layer is saved at once. One that held people stays in edit mode, so that nothing is lost unasked.

    Tells whether edits are left to save.
    """
    peopled = [layer for layer in layers_of(study, POPULATION) if layer.featureCount()]
    earlier = [(layer, _common(layer)) for layer in peopled if replace]
    changes = [Change("add", POPULATION, _filled_in(item), item.geometry) for item in people]
    write_changes(study, changes, DEFAULT_CRS, tr("Make the population", "Bevolking maken"), hold=peopled)
    for layer, ids in earlier:
        layer.startEditing()
        layer.beginEditCommand(tr("Remove the earlier population", "Eerdere bevolking verwijderen"))
        layer.deleteFeatures(ids)
        layer.endEditCommand()
    return any(layer.isModified() for layer in layers_of(study, POPULATION))


def _filled_in(people: People) -> dict[str, object]:
    return {name: value for name, value in attributes(POPULATION.fields, people).items() if value is not None}


def _common(layer: QgsVectorLayer) -> list[int]:
    column = layer.fields().lookupField("variant")
    return [old.id() for old in layer.getFeatures() if column < 0 or not old[column]]
