"""Makes Qt's threads safe for pyproj."""

import ctypes
import threading

_own = threading.local()


def keep_thread_state() -> None:
    """Call it first in work that QGIS runs in a thread of its pool.

    Python forgets such a thread after each task. pyproj 3.7 then frees the thread's PROJ context but goes on
    using it, and the next task crashes QGIS (pyproj4/pyproj#1509). A hold that is never released prevents that.
    """
    if not getattr(_own, "kept", False) and threading.current_thread() is not threading.main_thread():
        ctypes.pythonapi.PyGILState_Ensure()
        _own.kept = True
