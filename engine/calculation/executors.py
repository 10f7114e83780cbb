"""Where the sites of a study are calculated: in threads, in processes or on a Dask cluster."""

import multiprocessing
import os
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from importlib.util import find_spec
from threading import Thread

from ..base.problems import Origin, refusal

# Each worker needs up to a gigabyte.
_USUAL_MOST_WORKERS = 4
_LARGE_POPULATION, _MOST_WORKERS_IF_LARGE = 500_000, 2
_CONNECTING_S = 10
_THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


def usual_workers(population: int = 0) -> int:
    """Fewer if the study itself takes much of the memory."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_WORKERS_IF_LARGE if population > _LARGE_POPULATION else _USUAL_MOST_WORKERS)


def threads() -> Executor:
    """For use inside QGIS, where a new process would open another window."""
    return ThreadPoolExecutor(usual_workers(), "risicontour")


@contextmanager
def processes(workers: int) -> Iterator[Executor | None]:
    """None for one worker, as this process is one."""
    if workers <= 1:
        yield None
        return
    # Workers that each use all cores get in each other's way.
    unset = [name for name in _THREAD_SETTINGS if name not in os.environ]
    os.environ.update(dict.fromkeys(unset, "1"))
    # A forked worker would end up with its own copy of the whole study.
    executor = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _end_with_parent)
    try:
        yield executor
    finally:
        executor.shutdown(cancel_futures=True)
        for name in unset:
            del os.environ[name]


def _end_with_parent() -> None:
    """A worker must not outlive a run that was killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    Thread(target=watch, daemon=True).start()


@contextmanager
def cluster(address: str) -> Iterator[Executor]:
    """Its workers need the same version of Risicontour."""
    if not find_spec("distributed"):
        raise refusal(
            Origin(),
            "",
            "--scheduler needs Dask. Install it with: pip install 'dask[distributed]'.",
            "--scheduler vraagt Dask. Installeer het met: pip install 'dask[distributed]'.",
        )
    from distributed import Client

    try:
        client = Client(address, timeout=_CONNECTING_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise refusal(
            Origin(),
            "",
            f"No Dask scheduler answers at '{address}' ({error}). Check the address.",
            f"Er antwoordt geen Dask-scheduler op '{address}' ({error}). Controleer het adres.",
        ) from error
    with client:
        yield client.get_executor(pure=False)
