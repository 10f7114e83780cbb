import ast
import re
import sys
from pathlib import Path

import numpy
import pytest
import shapely

from risicontour.plugin import dependencies

ROOT = Path(dependencies.__file__).parents[1]
BEFORE_THE_ADVICE = (
    "__init__.py",
    "plugin/main.py",
    "plugin/dependencies.py",
    "plugin/advice_menu.py",
    "engine/base/text.py",
)
PIN = f'"numpy=={numpy.__version__.split(".")[0]}.*"'


def test_a_version_number_is_not_asked(monkeypatch):
    monkeypatch.setattr(shapely, "__version__", "0+unknown")
    assert dependencies.advice() == ""


@pytest.mark.parametrize(
    ("platform", "start"),
    [("win32", "python -m pip install --user"), ("darwin", "'{prefix}' -m pip install --user")],
)
def test_an_old_package_is_named_with_a_command_for_the_platform(monkeypatch, tmp_path, platform, start):
    python = tmp_path / "QGIS LTR.app" / "bin" / "python3"
    python.parent.mkdir(parents=True)
    python.touch()
    monkeypatch.delattr(shapely, "union_all")
    monkeypatch.setattr(dependencies.sysconfig, "get_path", lambda _: str(tmp_path))
    monkeypatch.setattr(sys, "prefix", str(python.parents[1]))
    monkeypatch.setattr(sys, "platform", platform)
    assert dependencies.advice().splitlines()[-1] == f'{start.format(prefix=python)} "shapely>=2" {PIN}'


def test_an_old_python_gets_advice_of_its_own(monkeypatch):
    monkeypatch.setattr(sys, "version_info", (3, 9, 5))
    assert "this QGIS has Python 3.9" in dependencies.advice()


@pytest.mark.parametrize("name", BEFORE_THE_ADVICE)
def test_python_3_9_gets_as_far_as_the_advice(name):
    """It has no `X | None` outside an annotation that is put off."""
    source = (ROOT / name).read_text(encoding="utf-8")
    ast.parse(source, feature_version=(3, 9))
    assert "| None" not in source or "from __future__ import annotations" in source
    imported = re.findall(r"^from (\.[\w.]*) import", source, re.MULTILINE)
    assert set(imported) <= {"..engine.base.text", ".dependencies"}


def test_what_is_asked_for_is_what_is_imported():
    """openpyxl and dask are imported only when they are used, and QGIS reads files through its own GDAL."""
    files = (path for name in ("engine", "plugin", "processing") for path in (ROOT / name).rglob("*.py"))
    source = "\n".join(path.read_text(encoding="utf-8") for path in files if path.name != "with_pyogrio.py")
    imported = set(re.findall(r"^(?:from (\w+)[\w.]* import|import (\w+))", source, re.MULTILINE))
    foreign = {"".join(names) for names in imported} - sys.stdlib_module_names - {"qgis", "osgeo"}
    assert foreign == {name.partition(".")[0] for name in dependencies.NEEDS}
