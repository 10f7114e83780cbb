"""What else an activity lacks, while some of its features have a cell that could not be read."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from ...activities import ACTIVITIES
from ...activities.activity import Features
from ...base.problems import Findings, InputError
from ...inputs.own_probits import OWN_PROBITS
from ...inputs.reading.parse import HalfRead
from ..spellings import spelt_alike
from ..variants import PRESENT, situations

ACTIVITY_LAYERS = frozenset(layer.name for activity in ACTIVITIES for layer in activity.layers)


def check_half_read(
    given: Features, half_read: Sequence[HalfRead], lost: set[str], findings: Findings
) -> None:
    """Runs each such activity for its errors alone. `lost` names the layers of which more is missing than cells.

    A check that needs an unread value stops without a word, so no error follows from the one that is known.
    """
    lost = lost | {item.layer for item in half_read if item.record.variant}
    usable = [item for item in half_read if item.layer not in lost]
    if not usable or OWN_PROBITS.name in lost:
        return
    by_layer = {name: list(records) for name, records in given.by_layer.items()}
    for item in usable:
        by_layer.setdefault(item.layer, []).append(item.record)
    unread = {id(item.record.origin): item.unread for item in usable}
    today = situations(spelt_alike(Features(by_layer)), Findings())[PRESENT]
    names = {item.layer for item in usable}
    guarded = {name: [_guarded(r, unread.get(id(r.origin))) for r in today.by_layer[name]] for name in names}
    features, own = Features({**today.by_layer, **guarded}), Findings()
    for activity in ACTIVITIES:
        layers = {layer.name for layer in activity.layers}
        if layers & names and not layers & lost:
            with own.collecting():
                activity.scenarios(features, own)
    findings.errors += own.errors


def _guarded(record: Any, unread: frozenset[str] | None) -> Any:
    if unread is None:
        return record
    copy = object.__new__(_class_without(record.__class__, unread))
    vars(copy).update(vars(record))
    return copy


@cache
def _class_without(record: type, unread: frozenset[str]) -> Any:
    def stop(_: object) -> None:
        raise InputError([])

    return type(record.__name__, (record,), dict.fromkeys(unread, property(stop)))
