"""Writes changes to the open study, with the layers and columns that they need."""

from collections.abc import Sequence
from typing import Any

from pyproj import CRS
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsField,
    QgsGeometry,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QVariant

from ..engine.base.fields import VARIANT_FIELD, GeometryKind, Layer, Record, kind_of
from ..engine.base.problems import InputError, Origin, refusal
from ..engine.gis_files.vector_files import write_tables
from ..engine.inputs.reading.columns import spellings_of
from ..engine.inputs.reading.raw import plain
from ..engine.planning.population.key_figures import KEY_FIGURES, shipped_figures
from ..engine.study.changes import Change
from ..engine.study.layers import layer_named, stored_name
from ..engine.study.template import table_to_edit
from ..processing.forms import add_form
from ..processing.layers_out import for_qt
from .edits import feature_id
from .open_study import KINDS, OpenStudy


def layers_of(study: OpenStudy, layer: Layer) -> list[QgsVectorLayer]:
    """Its tables that were taken off the map are put back."""
    tables = [table for table in study.tables() if layer_named(table) is layer]
    return [vector for table in tables for vector in (study.layers(table) or study.add(table, layer))]


def layer_for(study: OpenStudy, layer: Layer, kind: GeometryKind | None, crs: str) -> QgsVectorLayer:
    """It is made if the study lacks it."""
    vectors = layers_of(study, layer)
    for vector in vectors:
        if kind is None or KINDS.get(vector.geometryType()) == kind:
            return vector
    table = stored_name(layer, kind) if vectors and kind else layer.name
    rows = shipped_figures() if layer is KEY_FIGURES else []
    try:
        write_tables(study.path, [table_to_edit(table, layer, kind, rows)], CRS(crs))
    except OSError as error:
        raise _not_stored(str(layer.label)) from error
    return study.add(table, layer, keep_styles=True)[0]


def write_changes(
    study: OpenStudy, changes: Sequence[Change], crs: str, title: str, hold: Sequence[QgsVectorLayer] = ()
) -> list[tuple[QgsVectorLayer, int]]:
    """All or none, as one step to undo for each layer. Gives the layers and ids of the new features.

    A layer that has edits of the user, or is in `hold`, is not saved.
    """
    kinds = {(c.layer.name, _kind(c)): c.layer for c in changes if c.action == "add"}
    targets = {key: layer_for(study, layer, key[1], crs) for key, layer in kinds.items()}
    olds = [
        (targets[c.layer.name, _kind(c)], None) if c.action == "add" else feature_of(study, c.of)
        for c in changes
    ]
    vectors = {vector.id(): vector for vector, _ in olds}.values()
    to_save = [
        (vector, vector.isEditable()) for vector in vectors if not (vector.isModified() or vector in hold)
    ]
    for vector in vectors:
        if not (vector.isEditable() or vector.startEditing()):
            raise _not_stored(vector.name())
    known = {vector.id(): set(vector.allFeatureIds()) for vector in vectors}
    writers = {vector.id(): _Writer(vector, crs, title) for vector in vectors}
    try:
        for change, (vector, old) in zip(changes, olds, strict=True):
            writers[vector.id()].write(change, old)
    except InputError:
        for vector in vectors:
            vector.destroyEditCommand()
        raise
    for vector in vectors:
        vector.endEditCommand()
        vector.triggerRepaint()
    if unsaved := [vector for vector, goes_on in to_save if not vector.commitChanges(not goes_on)]:
        raise _not_stored(unsaved[0].name())
    return [
        (vector, number) for vector in vectors for number in set(vector.allFeatureIds()) - known[vector.id()]
    ]


def _kind(change: Change) -> GeometryKind | None:
    return None if change.geometry is None else kind_of(change.geometry)


def feature_of(study: OpenStudy, record: Record) -> tuple[QgsVectorLayer, QgsFeature]:
    for table in (table for table in study.tables() if plain(table) == plain(record.origin.layer)):
        layer = layer_named(table)
        for vector in study.layers(table) or (study.add(table, layer) if layer else ()):
            if (feature := vector.getFeature(feature_id(vector, record.origin.row))).isValid():
                return vector, feature
    raise refusal(
        record.origin,
        "",
        "This feature is not on the map. Take the filter off its layer, and try again.",
        "Dit object staat niet op de kaart. Haal het filter van de laag, en probeer het opnieuw.",
    )


def _not_stored(name: str) -> InputError:
    return refusal(
        Origin(name),
        "",
        "This layer cannot be written to. Close the study in other programs, and try again.",
        "In deze laag kan niet worden geschreven. Sluit de studie in andere programma's, en probeer het opnieuw.",
    )


class _Writer:
    def __init__(self, vector: QgsVectorLayer, crs: str, title: str) -> None:
        self._vector, self._columns = vector, dict[str, tuple[int, bool]]()
        self._to_layer = QgsCoordinateTransform(
            QgsCoordinateReferenceSystem(crs), vector.crs(), vector.project()
        )
        vector.beginEditCommand(title)

    def write(self, change: Change, old: QgsFeature | None) -> None:
        vector, values = self._vector, self._values(change)
        shape = None if change.geometry is None else self._shape(change)
        if old is not None and change.action == "delete":
            self._require(vector.deleteFeature(old.id()))
        elif old is not None and change.action == "update":
            self._require(vector.changeAttributeValues(old.id(), values))
            self._require(shape is None or vector.changeGeometry(old.id(), shape))
        else:
            feature = QgsFeature(vector.fields())
            kept = (
                dict(enumerate(old.attributes())) | dict.fromkeys(vector.primaryKeyAttributes())
                if old
                else {}
            )
            for index, value in (kept | values).items():
                feature.setAttribute(index, value)
            if shape is not None or old is not None:
                feature.setGeometry(old.geometry() if shape is None and old else shape)
            self._require(vector.addFeature(feature))

    def _require(self, succeeded: bool) -> None:
        if not succeeded:
            raise _not_stored(self._vector.name())

    def _values(self, change: Change) -> dict[int, Any]:
        values = {}
        for name, value in change.values.items():
            if name not in self._columns:
                self._columns[name] = self._column(change.layer, name)
            index, is_text = self._columns[name]
            if isinstance(value, bool) and is_text:
                value = "yes" if value else "no"
            values[index] = for_qt(value)
        return values

    def _column(self, layer: Layer, name: str) -> tuple[int, bool]:
        """Its index, and whether it holds text. A study of an earlier release may lack it."""
        spellings, vector = spellings_of(layer), self._vector
        for index, column in enumerate(vector.fields()):
            if spellings.get(plain(column.name())) == name:
                return index, column.type() == QVariant.String
        kind = next(field.kind for field in (*layer.fields, VARIANT_FIELD) if field.name == name)
        is_text = kind not in ("number", "integer")
        self._require(vector.addAttribute(QgsField(name, QVariant.String if is_text else QVariant.Double)))
        add_form(vector, layer)
        return vector.fields().lookupField(name), is_text

    def _shape(self, change: Change) -> QgsGeometry:
        shape = QgsGeometry()
        shape.fromWkb(change.geometry.wkb)
        shape.transform(self._to_layer)
        if QgsWkbTypes.isMultiType(self._vector.wkbType()):
            shape.convertToMultiType()
        return shape
