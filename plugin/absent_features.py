"""Dims the study's own features that a situation lacks. A filter would hide them from editing too."""

from qgis.core import (
    QgsExpression,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRenderContext,
    QgsSymbol,
    QgsVectorLayer,
)

from ..engine.base.fields import Record
from ..engine.inputs.surroundings import POPULATION
from ..engine.study.layers import layer_named
from ..engine.study.situation import Situation
from ..engine.study.study import Study
from .open_study import OpenStudy, located_at

# By the name of the layer, the keys of its features.
Absent = dict[str, list[str]]

# Unlike a feature's number, these stay the same when edits are saved.
_KEY_FIELDS = ("variant", "site", "id")
_SEPARATOR = "¦"
_OURS = "/* Risicontour: not in this situation */ "
_DIMMED_PERCENT = 15


def absent_from(study: Study, situation: Situation) -> Absent:
    """As the engine decided. What cannot be told from a feature that is there stays visible."""
    absent = {}
    for name, given in study.given.by_layer.items() if study.variants else ():
        own = situation.population if name == POPULATION.name else situation.features.by_layer.get(name, ())
        there = {id(record.origin) for record in own}
        if keys := {_key(record) for record in given if id(record.origin) not in there}:
            absent[name] = sorted(keys - {_key(record) for record in given if id(record.origin) in there})
    return absent


def _key(record: Record) -> str:
    return _SEPARATOR.join(
        "" if name in record.defaulted else str(getattr(record, name, "")).strip() for name in _KEY_FIELDS
    )


def dim(study: OpenStudy, absent: Absent) -> None:
    """In whatever style a layer has, as that may be the user's own."""
    for shown in study.layers():
        place = located_at(shown)
        if place and (layer := layer_named(place[1])) and shown.isSpatial() and shown.renderer():
            declared = {"variant", *(field.name for field in layer.fields)}
            _dim(shown, _is_one_of(shown, declared, absent.get(layer.name, [])))


def _is_one_of(shown: QgsVectorLayer, declared: set[str], keys: list[str]) -> str:
    cells = (
        f'trim("{name}")' if name in declared and shown.fields().lookupField(name) >= 0 else "''"
        for name in _KEY_FIELDS
    )
    key = "concat(" + f", '{_SEPARATOR}', ".join(cells) + ")"
    return f"{key} IN ({', '.join(map(QgsExpression.quotedValue, keys))})" if keys else ""


def _dim(shown: QgsVectorLayer, is_absent: str) -> None:
    def put(owner: "QgsSymbol | QgsPalLayerSettings", key: int, absent: int, otherwise: int) -> None:
        properties = owner.dataDefinedProperties()
        if not properties.isActive(key) or properties.property(key).expressionString().startswith(_OURS):
            expression = f"{_OURS}if({is_absent}, {absent}, {otherwise})"
            properties.setProperty(
                key, QgsProperty.fromExpression(expression) if is_absent else QgsProperty()
            )

    for symbol in shown.renderer().symbols(QgsRenderContext()):
        put(symbol, QgsSymbol.Property.PropertyOpacity, _DIMMED_PERCENT, round(100 * symbol.opacity()))
    if (labeling := shown.labeling()) and labeling.type() == "simple":
        settings = labeling.settings()
        put(settings, QgsPalLayerSettings.Property.Show, 0, 1)
        labeling.setSettings(settings)
    shown.triggerRepaint()
