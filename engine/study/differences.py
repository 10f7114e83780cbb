"""In what the sources of a variant differ from today's."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..activities.activity import Features
from ..base.fields import Field, Layer
from .layers import SOURCE_LAYERS


@dataclass(frozen=True)
class Difference:
    """`old` is None for what is added, and `new` for what is gone."""

    layer: Layer
    old: Any
    new: Any

    @property
    def fields(self) -> list[Field]:
        return [f for f in self.layer.fields if getattr(self.old, f.name) != getattr(self.new, f.name)]


def differences(today: Features, variant: Features) -> Iterator[Difference]:
    for layer in SOURCE_LAYERS:
        before, after = ({id(record.origin): record for record in own[layer]} for own in (today, variant))
        gone = [record for key, record in before.items() if key not in after]
        for new in (record for key, record in after.items() if key not in before):
            old = next((old for old in gone if _name(old) and _name(old) == _name(new)), None)
            gone = [record for record in gone if record is not old]
            yield Difference(layer, old, new)
        yield from (Difference(layer, old, None) for old in gone)


def _name(record: Any) -> tuple[str, str] | None:
    return (record.id, getattr(record, "site", "")) if hasattr(record, "id") else None
