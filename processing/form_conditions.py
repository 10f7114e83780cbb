"""The conditions of a form as QGIS expressions."""

from collections.abc import Iterable

from qgis.core import QgsExpression, QgsVectorLayer

from ..engine.base.forms import EMPTY, Clause, Condition, Form, Needs

# A file of another program may hold a flag as a boolean or a number.
_SPELLINGS = {EMPTY: ("", "null"), "yes": ("yes", "true", "1"), "no": ("no", "false", "0")}


class Conditions:
    """A value that is not a choice's name, such as its label in a file made elsewhere, hides nothing and demands nothing."""

    def __init__(self, vector: QgsVectorLayer, form: Form) -> None:
        self._fields, self._form = vector.fields(), form

    def shown(self, names: Iterable[str], conditions: Iterable[Condition]) -> str:
        """Where they apply, and wherever one holds a value, since that may count or be refused."""
        may_hold = (
            " AND ".join(f"NOT {self._is(clause, holding=False)}" for clause in condition)
            for condition in conditions
        )
        return " OR ".join(f"({part})" for part in (*may_hold, *(f"NOT {self._empty(n)}" for n in names)))

    def unmet(self, needs: Needs) -> str:
        holds = (self._is(clause, holding=True) for clause in needs.condition)
        return "(" + " AND ".join((*holds, *map(self._empty, needs.names))) + ")"

    def _is(self, clause: Clause, holding: bool) -> str:
        field = self._form.fields[clause.field]
        states = clause.split(field)[0 if holding else 1]
        if field.kind in ("choice", "flag"):
            return self._among(field.name, states)
        return f"({'' if EMPTY in states else 'NOT '}{self._empty(field.name)})"

    def _empty(self, name: str) -> str:
        return self._among(name, [EMPTY])

    def _among(self, name: str, states: Iterable[str]) -> str:
        index = self._fields.lookupField(name)
        cell = "NULL" if index < 0 else QgsExpression.quotedColumnRef(self._fields.at(index).name())
        words = [word for state in states for word in _SPELLINGS.get(state, (state.lower(),))]
        # An array, as IN takes '1' and '1.0' for the same.
        listed = ", ".join(map(QgsExpression.quotedString, words))
        return f"array_contains(array({listed}), lower(trim(coalesce(to_string({cell}), ''))))"
