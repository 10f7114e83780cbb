"""The tabs of an attribute form, and the labels with their help."""

import html
import textwrap
from itertools import groupby

from qgis.core import (
    QgsAttributeEditorContainer,
    QgsAttributeEditorField,
    QgsEditFormConfig,
    QgsExpression,
    QgsOptionalExpression,
    QgsProperty,
    QgsPropertyCollection,
    QgsVectorLayer,
)

from ..engine.base.fields import Field
from ..engine.base.forms import Form, Needs
from ..engine.base.text import tr
from .form_conditions import Conditions

# A label does not wrap by itself. Its least width lines the fields up across the boxes of a tab.
_HELP_LETTERS, _LABEL_PX = 64, 350
_MOST_NAMED = 3


def lay_out(vector: QgsVectorLayer, form: Form) -> None:
    """The user's own columns get the last tab."""
    config, conditions, fields = vector.editFormConfig(), Conditions(vector, form), vector.fields()
    config.setLayout(QgsEditFormConfig.EditorLayout.TabLayout)
    config.clearTabs()
    indexes = {name: index for name in form.fields if (index := fields.lookupField(name)) >= 0}
    for name, index in indexes.items():
        label = _label(vector.attributeDisplayName(index), form.fields[name], form, conditions)
        properties = QgsPropertyCollection()
        properties.setProperty(QgsEditFormConfig.DataDefinedProperty.Alias, QgsProperty.fromExpression(label))
        config.setDataDefinedFieldProperties(fields.at(index).name(), properties)
    taken = (*indexes.values(), *vector.primaryKeyAttributes())
    own = {fields.at(index).name(): index for index in vector.attributeList() if index not in taken}
    tabs = {str(title): [name for name in names if name in indexes] for title, names in form.tabs.items()}
    tabs[tr("Own columns", "Eigen kolommen")] = list(own)
    indexes |= own

    for title, names in ((title, names) for title, names in tabs.items() if names):
        tab = QgsAttributeEditorContainer(title, config.invisibleRootContainer())
        tab.setIsGroupBox(False)
        if all(map(form.conditions, names)):
            either = dict.fromkeys(condition for name in names for condition in form.conditions(name))
            _show_if(tab, conditions.shown(names, either))
        for when, members in groupby(names, form.conditions):
            run = list(members)
            # Only a container can be hidden.
            box = QgsAttributeEditorContainer("", tab)
            box.setIsGroupBox(True)
            box.setShowLabel(False)
            if when:
                _show_if(box, conditions.shown(run, when))
            for index in map(indexes.get, run):
                box.addChildElement(QgsAttributeEditorField(fields.at(index).name(), index, box))
            tab.addChildElement(box)
        config.addTab(tab)
    vector.setEditFormConfig(config)


def demand(needs: Needs, form: Form) -> str:
    others = [str(form.fields[name].label) for name in needs.names[1:]]
    if not others:
        return tr("Fill this in.", "Vul dit in.")
    if others[_MOST_NAMED:]:
        return tr("Fill in this or one of the next.", "Vul dit of een van de volgende in.")
    return tr("Fill this in, or: ", "Vul dit in, of: ") + "; ".join(others) + "."


def _show_if(container: QgsAttributeEditorContainer, expression: str) -> None:
    container.setVisibilityExpression(QgsOptionalExpression(QgsExpression(expression)))


def _label(alias: str, field: Field, form: Form, conditions: Conditions) -> str:
    """An expression, which only the form uses: the heading in the attribute table stays short."""
    name = html.escape(alias)
    start = f'<table width="{_LABEL_PX}"><tr><td>' + (f"<b>{name}</b>" if field.required else name)
    parts = [QgsExpression.quotedString(start + _small(str(field.help), "#6b7280"))]
    for needs in (needs for needs in form.needs if needs.names[0] == field.name):
        words = QgsExpression.quotedString(_small(demand(needs, form), "#c2410c"))
        parts.append(f"if({conditions.unmet(needs)}, {words}, '')")
    return " || ".join((*parts, "'</td></tr></table>'"))


def _small(words: str, colour: str) -> str:
    lines = textwrap.wrap(words.replace("`", ""), _HELP_LETTERS)
    return "".join(f'<br><font size="-1" color="{colour}">{html.escape(line)}</font>' for line in lines)
