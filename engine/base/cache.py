"""Caches that threads may share."""

import math
from collections import OrderedDict
from collections.abc import Callable, Hashable
from functools import cached_property
from threading import Lock
from typing import Any, Generic, TypeVar

V = TypeVar("V")


class Cache(Generic[V]):
    """Unlike `lru_cache`, it can let go of a part, and can count the bytes of values that grow."""

    def __init__(
        self,
        most: int,
        most_bytes: float = math.inf,
        size: Callable[[V], int] = lambda _: 0,
        grows: bool = True,
    ) -> None:
        self._most, self._most_bytes, self._size, self._grows = most, most_bytes, size, grows
        self._values, self._lock, self._bytes = OrderedDict[Hashable, V](), Lock(), 0

    def find(self, key: Hashable) -> V | None:
        with self._lock:
            if (value := self._values.get(key)) is not None:
                self._values.move_to_end(key)
            return value

    def get(self, key: Hashable, make: Callable[[], V]) -> V:
        if (found := self.find(key)) is not None:
            return found
        return self.put(key, make())

    def put(self, key: Hashable, made: V) -> V:
        """One that is there already stays, and is the answer."""
        with self._lock:
            if key in self._values:
                return self._values[key]
            self._values[key] = made
            self._bytes = self._counted() if self._grows else self._bytes + self._size(made)
            while self._values and (len(self._values) > self._most or self._bytes > self._most_bytes):
                self._bytes -= self._size(self._values.popitem(last=False)[1])
        return made

    def _counted(self) -> int:
        return sum(map(self._size, self._values.values()))

    def keep_only(self, wanted: Callable[[V], bool]) -> None:
        with self._lock:
            self._values = OrderedDict(item for item in self._values.items() if wanted(item[1]))
            self._bytes = self._counted()


class shared_property(cached_property[V]):
    """Threads that work it out at once all get the first value. From Python 3.12 the last would replace it."""

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        return self if instance is None else vars(instance).setdefault(self.attrname, self.func(instance))
