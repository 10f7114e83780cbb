"""Windows' rule on Linux: a file that this process has open cannot be moved, replaced or deleted."""

import os
from contextlib import suppress
from pathlib import Path


def _is_open(path):
    wanted = os.path.realpath(path)
    for link in Path("/proc/self/fd").glob("*"):
        with suppress(OSError):
            if str(link.readlink()) == wanted:
                return True
    return False


def impose(set_attribute=setattr):
    """Give it monkeypatch's setattr to end with a test."""

    def guarded(act):
        def guard(*paths, **options):
            for path in () if options else paths:
                if _is_open(path):
                    raise PermissionError(13, "The file is being used by another process", str(path))
            return act(*paths, **options)

        return guard

    for name in ("replace", "rename", "unlink", "remove"):
        set_attribute(os, name, guarded(getattr(os, name)))
