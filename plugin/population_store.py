"""Puts people in the study's population layer."""

from collections.abc import Sequence

from qgis.core import QgsVectorLayer

from ..engine.base.fields import Layer, Record
from ..engine.base.problems import Findings
from ..engine.base.text import tr
from ..engine.gis_files.vector_files import attributes
from ..engine.inputs.provenance import PROVENANCE, Provenance
from ..engine.inputs.reading.frame import Frame
from ..engine.inputs.reading.parse import parse_layer
from ..engine.inputs.settings import DEFAULT_CRS
from ..engine.inputs.surroundings import POPULATION, People
from ..engine.study.changes import Change
from .open_study import OpenStudy
from .study_changes import layer_for, layers_of, write_changes


def store_population(
    study: OpenStudy, people: Sequence[People], replace: bool, origins: Sequence[Provenance] = ()
) -> bool:
    """An empty layer is saved at once. One that held people stays in edit mode, so that nothing is lost unasked.

    The record of where the people came from goes with them. Tells whether edits are left to save.
    """
    peopled = [layer for layer in layers_of(study, POPULATION) if layer.featureCount()]
    earlier = [(layer, _common(layer)) for layer in peopled if replace]
    changes = [Change("add", POPULATION, _filled_in(POPULATION, item), item.geometry) for item in people]
    changes += [Change("add", PROVENANCE, _filled_in(PROVENANCE, origin)) for origin in origins]
    if replace or not peopled:
        # An area that was searched for other people would pass for empty land.
        changes += [Change("delete", PROVENANCE, of=row) for row in _origins(study)]
    hold = [*peopled]
    if peopled and any(change.layer is PROVENANCE for change in changes):
        hold.append(layer_for(study, PROVENANCE, None, DEFAULT_CRS))
    write_changes(study, changes, DEFAULT_CRS, tr("Make the population", "Bevolking maken"), hold=hold)
    for layer, ids in earlier:
        layer.startEditing()
        layer.beginEditCommand(tr("Remove the earlier population", "Eerdere bevolking verwijderen"))
        layer.deleteFeatures(ids)
        layer.endEditCommand()
    return any(layer.isModified() for layer in layers_of(study, POPULATION))


def _filled_in(layer: Layer, record: Record) -> dict[str, object]:
    return {name: value for name, value in attributes(layer.fields, record).items() if value is not None}


def _origins(study: OpenStudy) -> list[Provenance]:
    findings, frame = Findings(), Frame(DEFAULT_CRS)
    raws = study.snapshot(findings, PROVENANCE)()
    rows = (row for raw in raws for row in parse_layer(PROVENANCE, raw, frame, findings))
    return [row for row in rows if row.subject == "buildings"]


def _common(layer: QgsVectorLayer) -> list[int]:
    column = layer.fields().lookupField("variant")
    return [old.id() for old in layer.getFeatures() if column < 0 or not old[column]]
