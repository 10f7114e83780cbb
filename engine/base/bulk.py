"""For work with very many objects."""

import gc
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray


@contextmanager
def in_bulk() -> Iterator[None]:
    """Python's search for cycles waits meanwhile, as it would go through all those objects again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def object_array(items: Sequence[Any]) -> NDArray:
    """`np.array` would ask each geometry whether it is a sequence, which takes twenty times as long."""
    found: NDArray = np.frompyfunc(items.__getitem__, 1, 1)(np.arange(len(items)))
    return found


def geometries_of(records: Iterable[Any]) -> NDArray:
    return object_array([record.geometry for record in records])
