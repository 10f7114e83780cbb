"""A layer's attribute form, from the declarations of its fields."""

import math

from qgis.core import (
    QgsDefaultValue,
    QgsEditorWidgetSetup,
    QgsExpression,
    QgsFieldConstraints,
    QgsValueMapFieldFormatter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QVariant

from ..engine.base.fields import VARIANT_FIELD, Field, Layer, fields_of
from ..engine.base.forms import Form
from ..engine.base.text import tr
from ..engine.inputs.settings import SETTINGS, Settings
from ..engine.output.report.markup import heading_of, shown, unit_of, value_of
from ..engine.planning.population.plan_areas import PLAN_AREAS
from ..engine.study.layers import LAYERS
from ..engine.study.variants import UNNAMED_PLAN
from .form_conditions import Conditions
from .form_layout import demand, lay_out

# The custom property that tells which layer of a study this is.
LAYER_NAME = "risicontour/layer"
# The plugin's window registers this function. Without it the id stays empty, and stands for the row's number.
NEW_ID = "risicontour_new_id"
_FILLED_IN = {(PLAN_AREAS.name, "function"): "dwellings", (PLAN_AREAS.name, VARIANT_FIELD.name): UNNAMED_PLAN}


def add_form(vector: QgsVectorLayer, layer: Layer) -> None:
    """A default stands in the label and not in the cell: an empty cell is how the report knows that it applied."""
    is_input = LAYERS.get(layer.name) is layer
    for field in layer.asked.fields.values():
        if (index := vector.fields().lookupField(field.name)) < 0:
            continue
        is_text = vector.fields().at(index).type() == QVariant.String
        vector.setFieldAlias(index, label_of(field) if is_input else heading_of(field))
        if field.kind == "flag" and not is_text:
            pass  # a drop-down would save every choice as false
        elif choices := _choices(layer, field, is_input):
            choices = _with_present(choices, vector, index) if is_input else choices
            vector.setEditorWidgetSetup(index, QgsEditorWidgetSetup("ValueMap", {"map": choices}))
        elif is_input:
            # A spin box would round 1e-7 to 0, and has no empty value.
            vector.setEditorWidgetSetup(index, QgsEditorWidgetSetup("TextEdit", {}))
        if is_input:
            _constrain(vector, index, field, layer.asked)
        if start := _FILLED_IN.get((layer.name, field.name)):
            vector.setDefaultValueDefinition(index, QgsDefaultValue(QgsExpression.quotedValue(start)))
        elif is_input and is_text and field.name == "id":
            vector.setDefaultValueDefinition(index, QgsDefaultValue(f"{NEW_ID}(@layer_id)"))
    if is_input:
        vector.setCustomProperty(LAYER_NAME, layer.name)
        lay_out(vector, layer.asked)


def _default(field: Field) -> str:
    if field.required or field.default in (None, ""):
        return ""
    return tr("default", "standaard") + f": {shown(value_of(field, field.default))}"


def label_of(field: Field) -> str:
    notes = [unit_of(field), "" if field.kind in ("choice", "flag") else _default(field)]
    return str(field.label) + f" ({'; '.join(filter(None, notes))})" * any(notes)


def choices_of(layer: Layer, field: Field) -> dict[str, str]:
    """By label. Empty for a field that is typed."""
    if field.kind == "flag":
        return {tr("yes", "ja"): "yes", tr("no", "nee"): "no"}
    if layer is SETTINGS and field.name == "key":
        return {label_of(setting): setting.name for setting in fields_of(Settings)}
    return {str(label): name for name, label in field.choices.items()}


def when_empty(field: Field) -> str:
    return f"({_default(field) or tr('empty', 'leeg')})"


def _choices(layer: Layer, field: Field, is_input: bool) -> list[dict[str, str]]:
    choices = choices_of(layer, field)
    if choices and not field.required:
        empty = when_empty(field) if is_input else ""
        choices = {empty: QgsValueMapFieldFormatter.NULL_VALUE, **choices}
    return [{label: name} for label, name in choices.items()]


def _with_present(choices: list[dict[str, str]], vector: QgsVectorLayer, index: int) -> list[dict[str, str]]:
    """A drop-down would lose a value that it does not list, such as a choice under its label."""
    listed = {name for choice in choices for name in choice.values()}
    present = {str(value) for value in vector.uniqueValues(index) if isinstance(value, str | int | float)}
    return choices + [{f"'{value}'": value} for value in sorted(present - listed - {""})]


def _constrain(vector: QgsVectorLayer, index: int, field: Field, form: Form) -> None:
    column, rules, remarks = QgsExpression.quotedColumnRef(vector.fields().at(index).name()), [], []
    if math.isfinite(field.minimum) and math.isfinite(field.maximum):
        rules.append(
            f"({column} IS NULL OR ({column} >= {field.minimum!r} AND {column} <= {field.maximum!r}))"
        )
        low, high = (shown(float(value)) for value in (field.minimum, field.maximum))
        remarks.append(tr(f"From {low} to {high}.", f"Van {low} tot {high}."))
    for needs in (needs for needs in form.needs if needs.names[0] == field.name):
        rules.append(f"NOT {Conditions(vector, form).unmet(needs)}")
        remarks.append(demand(needs, form))
    vector.setConstraintExpression(index, " AND ".join(rules), " ".join(dict.fromkeys(remarks)))
    if field.required:
        vector.setFieldConstraint(index, QgsFieldConstraints.Constraint.ConstraintNotNull)
