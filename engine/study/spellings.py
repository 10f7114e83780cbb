"""One spelling for each name in a study, so that all that follows can compare names as they stand."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ..activities.activity import Features
from ..activities.transport.route_layers import Section
from ..base.forms import ANY_LAYER, Refers
from ..inputs.names import spelling_key
from .layers import LAYERS
from .variants import with_variants_spelt_alike

Layers = dict[str, Sequence[Any]]


def spelt_alike(given: Features) -> Features:
    """A site, variant or other group gets its first spelling, and a reference that of what it names. Ids stay."""
    layers: Layers = dict(with_variants_spelt_alike(given).by_layer)
    groups: dict[str, dict[str, str]] = defaultdict(dict)
    for name, records in layers.items():
        if records and hasattr(records[0], "site"):
            layers[name] = _respelt(records, "site", partial(_first, groups["site"]))
    for name, rule in _references(layers):
        if _is_group(name, rule):
            layers[name] = _respelt(layers[name], rule.name, partial(_first, groups[rule.column]))
    for name, rule in _references(layers):
        if not _is_group(name, rule):
            layers[name] = _respelt(layers[name], rule.name, partial(_meant, _named(layers, rule)))
    return Features(layers)


def _references(layers: Iterable[str]) -> Iterator[tuple[str, Refers]]:
    """But for those that are their feature's site. Results that are read back have none."""
    for name in (name for name in layers if name in LAYERS):
        rules = LAYERS[name].asked.references.values()
        yield from ((name, rule) for rule in rules if rule.name not in ("site", "route"))


def _is_group(layer: str, rule: Refers) -> bool:
    """Whether it is a name that features share, such as a stream, and not that of one feature."""
    return rule.name == rule.column and not {layer, ANY_LAYER}.isdisjoint(rule.layers)


def _respelt(records: Sequence[Any], field: str, spelling: Callable[[str, Any], str]) -> list[Any]:
    def respelt(record: Any) -> Any:
        if not (name := getattr(record, field)) or (other := spelling(name, record)) == name:
            return record
        # A route's site is the name of the route.
        return replace(record, **{"route" if isinstance(record, Section) else field: other})

    return [*map(respelt, records)]


def _first(spellings: dict[str, str], name: str, _: object) -> str:
    return spellings.setdefault(spelling_key(name), name)


def _named(layers: Layers, rule: Refers) -> dict[str, dict[str, list[Any]]]:
    """The features that a reference can name, by their key and then by their spelling."""
    found: dict[str, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))
    for layer in layers if ANY_LAYER in rule.layers else rule.layers:
        records = layers.get(layer, ())
        for record in records if records and hasattr(records[0], rule.column) else ():
            if name := getattr(record, rule.column):
                found[spelling_key(name)][name].append(record)
    return found


def _meant(named: dict[str, dict[str, list[Any]]], name: str, record: Any) -> str:
    """What is spelt exactly so goes first. A name that fits none or several stays, for its activity to refuse."""
    spellings = named.get(spelling_key(name), {})
    if name in spellings:
        return name
    # A row's number stands in for an empty id, but is no name that the user may have spelt otherwise.
    given = [
        other
        for other, features in spellings.items()
        if not all(getattr(item, "id", None) == other and "id" in item.defaulted for item in features)
    ]
    return given[0] if len(given) == 1 else name
