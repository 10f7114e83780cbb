"""A site that is calculated alone may use the other cores for its sums. numpy and scipy let go of Python's lock."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from typing import TypeVar

A = TypeVar("A")
B = TypeVar("B")
_MOST_UNDER_WAY = 8
_pool: ContextVar[ThreadPoolExecutor | None] = ContextVar("spare_cores", default=None)


@contextmanager
def using_cores(count: int) -> Iterator[None]:
    pool = ThreadPoolExecutor(count, "risicontour") if count > 1 else None
    token = _pool.set(pool)
    try:
        yield
    finally:
        _pool.reset(token)
        if pool:
            pool.shutdown(cancel_futures=True)


def mapped(work: Callable[[A], B], items: Iterable[A], alone: bool = False) -> Iterator[B]:
    """In order, so that sums do not depend on the cores. `work` may not call this itself."""
    if (pool := _pool.get()) is None or alone:
        yield from map(work, items)
        return
    under_way: deque[Future[B]] = deque()
    for item in items:
        under_way.append(pool.submit(copy_context().run, work, item))
        if len(under_way) > _MOST_UNDER_WAY:
            yield under_way.popleft().result()
    while under_way:
        yield under_way.popleft().result()
