"""How a layer's fields are asked for: on which tab, when they apply, when they are needed, and what they name.

A layer's `form` is a tuple of these rules, so that layers can share some. Names are parted by spaces.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from .text import Text

if TYPE_CHECKING:
    from .fields import Field

BASICS = Text("Basics", "Basis")
# The states of a cell, beside its choices and "yes" and "no".
EMPTY, GIVEN = "<empty>", "<given>"
ANY_LAYER = "*"


@dataclass(frozen=True)
class AllBut:
    states: str


@dataclass(frozen=True)
class Clause:
    """That a field is in one of these states, or with `negated` in none."""

    field: str
    states: tuple[str, ...]
    negated: bool = False

    def split(self, field: "Field") -> tuple[list[str], list[str]]:
        """The states of a cell in which it holds, and the others. An empty cell stands for its default."""
        states = states_of(field)

        def holds(state: str) -> bool:
            if state == EMPTY and field.required:
                return False
            if state == EMPTY and field.kind in ("choice", "flag"):
                state = state_of(field, field.default)
            return (state in self.states) != self.negated

        return [s for s in states if holds(s)], [s for s in states if not holds(s)]


Condition = tuple[Clause, ...]  # all of them
States = str | Iterable[str] | AllBut


def states_of(field: "Field") -> tuple[str, ...]:
    return (EMPTY, *(("yes", "no") if field.kind == "flag" else field.choices or (GIVEN,)))


def state_of(field: "Field", value: Any) -> str:
    if value is None or value == "":
        return EMPTY
    if field.kind == "flag":
        return "yes" if value else "no"
    return str(value) if field.kind == "choice" else GIVEN


@dataclass(frozen=True)
class Tab:
    title: Text
    names: tuple[str, ...]


@dataclass(frozen=True)
class Only:
    names: tuple[str, ...]
    condition: Condition


@dataclass(frozen=True)
class Needs:
    """At least one of these names."""

    names: tuple[str, ...]
    condition: Condition


@dataclass(frozen=True)
class Refers:
    name: str
    layers: tuple[str, ...]
    column: str
    condition: Condition


Rule = Tab | Only | Needs | Refers


def _condition(clauses: Mapping[str, States]) -> Condition:
    def clause(field: str, states: States) -> Clause:
        if isinstance(states, AllBut):
            return Clause(field, tuple(states.states.split()), negated=True)
        return Clause(field, tuple(states.split() if isinstance(states, str) else states))

    return tuple(clause(field, states) for field, states in clauses.items())


def basics(names: str) -> Tab:
    """The first tab: what is required, and the few options that weigh heavily. `id`, `site` and `variant` need no naming."""
    return tab(BASICS, names)


def tab(title: Text, names: str) -> Tab:
    return Tab(title, tuple(names.split()))


def only(names: str, **condition: States) -> Only:
    """Otherwise these have no effect, or are refused. A field with several such rules applies if any holds."""
    return Only(tuple(names.split()), _condition(condition))


def needs(names: str, **condition: States) -> Needs:
    """The engine then refuses a feature that leaves all of these empty. The form marks the first."""
    return Needs(tuple(names.split()), _condition(condition))


def refers(name: str, layers: str, column: str = "id", **condition: States) -> Refers:
    """The field names a feature of these layers, among those that meet the condition."""
    return Refers(name, tuple(layers.split()), column, _condition(condition))


@dataclass(frozen=True)
class Form:
    """A layer's rules, put to its fields."""

    fields: Mapping[str, "Field"]
    rules: tuple[Rule, ...]

    @property
    def tabs(self) -> dict[Text, list[str]]:
        """What no rule places is on the first tab."""
        tabs: dict[Text, list[str]] = {BASICS: []}
        for rule in self.rules:
            if isinstance(rule, Tab):
                tabs.setdefault(rule.title, []).extend(rule.names)
        placed = {name for names in tabs.values() for name in names}
        rest = [name for name in self.fields if name not in placed]
        leading = [name for name in rest if name in ("id", "site")]
        tabs[BASICS] = [*leading, *tabs[BASICS], *(name for name in rest if name not in leading)]
        return tabs

    def conditions(self, name: str) -> list[Condition]:
        """It applies if any holds, and always if it has none."""
        return [rule.condition for rule in self.rules if isinstance(rule, Only) and name in rule.names]

    @property
    def needs(self) -> list[Needs]:
        return [rule for rule in self.rules if isinstance(rule, Needs)]

    @property
    def references(self) -> dict[str, Refers]:
        return {rule.name: rule for rule in self.rules if isinstance(rule, Refers)}

    def holds(self, condition: Condition, states: Mapping[str, str]) -> bool:
        return all(states[c.field] in c.split(self.fields[c.field])[0] for c in condition)

    def applies(self, name: str, states: Mapping[str, str]) -> bool:
        return any(self.holds(condition, states) for condition in self.conditions(name) or [()])
