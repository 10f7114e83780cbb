"""Edits to a study, as values. The window writes them to the file, and a trial lays them over the features."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from shapely import Geometry

from ..activities.activity import Features
from ..base.fields import Layer


@dataclass(frozen=True)
class Change:
    """`of` is the record that is changed, copied or deleted. A geometry is in the study's CRS, and None keeps it."""

    action: Literal["add", "update", "copy", "delete"]
    layer: Layer
    values: Mapping[str, Any] = field(default_factory=dict)
    geometry: Geometry = None
    of: Any = None


def changed(given: Features, changes: Iterable[Change]) -> Features:
    """For updates and copies, whose values are as a record holds them."""
    by_layer = {name: list(records) for name, records in given.by_layer.items()}
    for change in changes:
        records, old = by_layer[change.layer.name], change.of
        place = old.geometry if change.geometry is None else change.geometry
        new = replace(old, **change.values, geometry=place, defaulted=old.defaulted.difference(change.values))
        if change.action == "copy":
            records.append(replace(new, origin=replace(old.origin)))
        else:
            records[next(index for index, record in enumerate(records) if record.origin is old.origin)] = new
    return Features(by_layer)
