"""The changes that make a variant from another situation, or take one out of a study."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from ..activities.activity import Features
from ..base.fields import VARIANT_FIELD, Layer, Record
from ..base.problems import Origin, refusal
from ..inputs.reading.raw import plain
from .changes import Change
from .layers import LAYERS
from .variants import PRESENT, belongs, is_common, listed, with_plans_named

_VARIANT = VARIANT_FIELD.name


def _marked(given: Features) -> Iterator[tuple[Layer, Any]]:
    for name, records in with_plans_named(given).by_layer.items():
        yield from ((LAYERS[name], record) for record in records if record.variant)


def variant_names(given: Features) -> list[str]:
    names: dict[str, str] = {}
    for _, record in _marked(given):
        for key, name, _ in listed(record):
            names.setdefault(key, name)
    return [name for key, name in sorted(names.items()) if key != PRESENT]


def checked_name(typed: str, taken: Sequence[str] = ()) -> str:
    """Raises InputError."""
    name = " ".join(typed.split())
    if [*listed(Record(variant=name))] != [(name.casefold(), name, True)]:
        raise refusal(
            Origin(),
            "",
            "Give the variant a name without ';' that does not start with 'not' and is not 'present'.",
            "Geef de variant een naam zonder ';' die niet met 'niet' begint en niet 'huidig' is.",
        )
    if plain(name) in map(plain, taken):
        raise refusal(
            Origin(),
            "",
            f"There is a variant '{name}' already. Choose another name.",
            f"Er is al een variant '{name}'. Kies een andere naam.",
        )
    return name


def derived(
    given: Features, base: str, name: str, edits: Sequence[Change] = (), own_copies: bool = False
) -> list[Change]:
    """A variant that is `base` but for the `edits`, which are updates of that situation's records.

    With `own_copies` it shares nothing with a variant `base`, so that either can be edited alone.
    """
    edited = {id(edit.of.origin) for edit in edits}
    changes = []
    for layer, record in _marked(given):
        if is_common(record):
            if not belongs(record, base):
                changes.append(_naming(layer, record, f"not {name}"))
        elif belongs(record, base) and id(record.origin) not in edited:
            is_copied = own_copies and base != PRESENT
            changes.append(
                _copy(Change("update", layer, of=record), name) if is_copied else _naming(layer, record, name)
            )
    for edit in edits:
        # A copy takes the place of the feature with its id, and a row number is none.
        if is_common(edit.of) and "id" in edit.of.defaulted:
            changes.append(Change("update", edit.layer, {"id": edit.of.id}, of=edit.of))
        changes.append(_copy(edit, name))
    return changes


def _naming(layer: Layer, record: Record, words: str) -> Change:
    return Change("update", layer, {_VARIANT: f"{record.variant}; {words}"}, of=record)


def _copy(edit: Change, name: str) -> Change:
    same_id = {"id": edit.of.id} if hasattr(edit.of, "id") else {}
    return replace(edit, action="copy", values={**edit.values, **same_id, _VARIANT: name})


def removed(given: Features, name: str) -> Iterator[Change]:
    """What only that variant has is deleted."""
    for layer, record in _marked(given):
        parts = [part.strip() for part in record.variant.split(";") if part.strip()]
        rest = [part for part in parts if next(listed(Record(variant=part)))[0] != name.casefold()]
        if len(rest) == len(parts):
            continue
        if is_common(Record(variant="; ".join(rest))) and not is_common(record):
            yield Change("delete", layer, of=record)
        else:
            yield Change("update", layer, {_VARIANT: "; ".join(rest) or None}, of=record)
