"""A short code that changes with any input that counts, and not with how that input is stored."""

import hashlib
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ..activities.activity import Features
from ..base.bulk import geometries_of
from ..base.fields import Field, Record, fields_of
from ..inputs.settings import Settings
from .layers import LAYERS

_PRESENTATION = ("title", "note", "language", "format_version", "room_to_build", "room_cell_m")
_DIGITS = 16


def fingerprint_of(given: Features, settings: Settings) -> str:
    """SHA-256, cut short, of the settings and of all features in any order, with coordinates to the millimetre."""
    values = [
        getattr(settings, field.name) for field in fields_of(Settings) if field.name not in _PRESENTATION
    ]
    total = hashlib.sha256(repr(values).encode())
    for name, records in sorted(given.by_layer.items()):
        if records:
            total.update(name.encode() + b"".join(sorted(_digests(LAYERS[name].fields, records))))
    code = total.hexdigest()[:_DIGITS]
    return "-".join(code[start : start + 4] for start in range(0, _DIGITS, 4))


def _digests(fields: Sequence[Field], records: Sequence[Record]) -> Iterator[bytes]:
    xy, owner = shapely.get_coordinates(geometries_of(records), return_index=True)
    millimetres = np.round(xy * 1000).astype("<i8")
    edges = np.searchsorted(owner, np.arange(len(records) + 1)).tolist()
    names = [field.name for field in fields]
    for record, start, end in zip(records, edges, edges[1:], strict=False):
        # An id that was left empty is the row's number, which depends on the file.
        values = [
            None if name == "id" and name in record.defaulted else getattr(record, name) for name in names
        ]
        yield hashlib.sha256(
            repr((values, record.variant)).encode() + millimetres[start:end].tobytes()
        ).digest()
