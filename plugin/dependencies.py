"""What this QGIS lacks for the plugin, and how to get it. This file must load in any Python that a QGIS may have."""

from __future__ import annotations

import os
import shlex
import sys
import sysconfig
from importlib import import_module
from pathlib import Path
from types import ModuleType

from ..engine.base.text import tr

LEAST_PYTHON = (3, 10)
# By module: something that only a version recent enough has, and what to ask pip for. Version numbers cannot be trusted.
NEEDS = {
    "numpy": ("broadcast_shapes", "numpy"),
    "scipy.special": ("ndtr", "scipy"),
    "shapely": ("union_all", "shapely>=2"),
    "pyproj": ("Transformer", "pyproj"),
    "matplotlib.figure": ("SubFigure", "matplotlib>=3.5"),
    "contourpy": ("contour_generator", "contourpy"),
}


def _imported(name: str) -> ModuleType | None:
    """On Linux, QGIS's own GEOS would take the place of the newer one in shapely's wheel, and break it."""
    flags = sys.getdlopenflags() if name == "shapely" and hasattr(os, "RTLD_DEEPBIND") else None
    try:
        if flags is not None:
            sys.setdlopenflags(flags | os.RTLD_DEEPBIND)
        return import_module(name)
    except Exception:  # one that was built for another numpy fails in its own way
        return None
    finally:
        if flags is not None:
            sys.setdlopenflags(flags)


def missing_packages() -> list[str]:
    return [wanted for name, (ability, wanted) in NEEDS.items() if not hasattr(_imported(name), ability)]


def advice() -> str:
    """Empty if nothing is lacking. A command stands on a line of its own."""
    if sys.version_info[:2] < LEAST_PYTHON:
        has, needs = (".".join(map(str, version)) for version in (sys.version_info[:2], LEAST_PYTHON))
        return tr(
            f"Risicontour needs Python {needs} or later, and this QGIS has Python {has}. Install a recent QGIS, which brings its own Python.",
            f"Risicontour heeft Python {needs} of later nodig, en deze QGIS heeft Python {has}. Installeer een recente QGIS, die zijn eigen Python meebrengt.",
        )
    if not (missing := missing_packages()):
        return ""
    names, (where, command) = ", ".join(missing), _installer(missing)
    return tr(
        f"Risicontour needs these Python packages, which are missing, too old or broken: {names}. Run this in {where}, and restart QGIS.\n\n{command}",
        f"Risicontour heeft deze Python-pakketten nodig, die ontbreken, te oud of kapot zijn: {names}. Voer dit uit in {where}, en herstart QGIS.\n\n{command}",
    )


def _installer(missing: list[str]) -> tuple[str, str]:
    """Where to type it, and the command."""
    wanted = [*missing]
    if "numpy" not in missing:
        # QGIS is compiled against this numpy, and pip must not replace it by another major version.
        wanted.append(f"numpy=={import_module('numpy').__version__.split('.')[0]}.*")
    packages, terminal = " ".join(f'"{name}"' for name in wanted), tr("a terminal", "een terminal")
    if Path(sys.prefix, "conda-meta").is_dir():
        return terminal, f'conda install --prefix "{sys.prefix}" {packages}'
    if sys.platform == "win32":
        shell = tr(
            "the OSGeo4W Shell, beside QGIS in the Start menu",
            "de OSGeo4W Shell, naast QGIS in het Startmenu",
        )
        return shell, f"python -m pip install --user {packages}"
    if Path("/.flatpak-info").exists():
        return terminal, f"flatpak run --command=pip3 org.qgis.qgis install --user {packages}"
    # The python3 on the path is seldom that of QGIS on macOS.
    own = Path(sys.prefix, "bin", "python3")
    python = shlex.quote(str(own)) if own.exists() else "python3"
    # An older pip refuses this flag.
    is_managed = Path(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED").exists()
    return terminal, f"{python} -m pip install --user {'--break-system-packages ' * is_managed}{packages}"
