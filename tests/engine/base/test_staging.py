"""These run on Windows too, where an open file really cannot be replaced."""

import os
import stat
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

from risicontour.engine.base import staging as module
from risicontour.engine.base.problems import InputError
from risicontour.engine.base.staging import KeptAside, Staging, staged
from risicontour.tests.support import windows_rule

NAMES = ("results.gpkg", "pr.tif", "report.docx")


@pytest.fixture(autouse=True)
def as_on_windows(monkeypatch):
    if sys.platform != "win32":
        windows_rule.impose(monkeypatch.setattr)
    monkeypatch.setattr(module, "_PATIENCE_S", 0.1)


@pytest.fixture
def staging(tmp_path):
    """The new run has one file more than the old, and one less."""
    for name in (*NAMES[1:], "plan.gml"):
        (tmp_path / name).write_text("old")
    made = Staging()
    for name in NAMES:
        made.draft_of(tmp_path / name).write_text("new")
    made.remove(tmp_path / "plan.gml")
    return made


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir() if path.is_file()}


def test_at_no_moment_are_there_files_of_two_runs_or_is_one_lost(tmp_path, staging, monkeypatch):
    moments, replace = [], Path.replace

    def watched(source, target):
        moved = replace(source, target)
        earlier = [path for path in tmp_path.glob("**/*") if path.is_file() and path.read_text() == "old"]
        visible = [path for path in earlier if not path.parent.name.startswith(".")]
        moments.append((len(set(contents(tmp_path).values())), len(visible)))
        return moved

    monkeypatch.setattr(Path, "replace", watched)
    staging.commit()
    assert len(moments) == 6 and all(runs <= 1 and old == 3 for runs, old in moments)
    assert contents(tmp_path) == dict.fromkeys(NAMES, "new") and len([*tmp_path.iterdir()]) == 3


@pytest.mark.parametrize("name", [*NAMES[1:], "plan.gml"])
def test_a_file_that_stays_open_costs_neither_run(tmp_path, staging, name):
    before = contents(tmp_path)
    with (tmp_path / name).open(), pytest.raises(KeptAside, match=name) as aside:
        staging.commit()
    (folder,) = (path for path in tmp_path.iterdir() if path.is_dir())
    assert aside.value.folders == [folder] and str(folder) in str(aside.value)
    assert (contents(tmp_path), contents(folder)) == (before, dict.fromkeys(NAMES, "new"))


def test_a_file_that_is_soon_closed_is_waited_for(tmp_path, staging):
    with (tmp_path / "pr.tif").open() as file:
        staging.commit(pause=file.close)
    assert contents(tmp_path) == dict.fromkeys(NAMES, "new")


def test_the_scratch_folder_asks_for_no_rights_of_its_own(tmp_path, monkeypatch):
    """From Python 3.12.4, mode 0o700 makes a folder private on Windows, and with it the files that leave it."""
    modes, mkdir = [], os.mkdir
    monkeypatch.setattr(os, "mkdir", lambda path, mode=0o777: modes.append(mode) or mkdir(path, mode))
    (tmp_path / "plain").write_text("")
    with staged(tmp_path / "study.gpkg") as (draft,):
        draft.write_text("")
    assert set(modes) == {0o777}
    assert len({stat.S_IMODE(path.stat().st_mode) for path in tmp_path.iterdir()}) == 1


def test_a_folder_that_may_not_be_written_in_is_tried_once(tmp_path, monkeypatch):
    tries = []

    def refuse(path, mode=0o777):
        tries.append(Path(path))
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(os, "mkdir", refuse)
    with pytest.raises(InputError, match="Cannot write in"):
        Staging().draft_of(tmp_path / "study.gpkg")
    assert len([path for path in tries if path != tmp_path]) == 1


def test_a_full_disk_beside_an_open_file_does_not_cost_the_new_run(tmp_path, staging, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "link", full)
    monkeypatch.setattr(module.shutil, "copyfile", full)
    with (tmp_path / "pr.tif").open(), pytest.raises(KeptAside) as aside:
        staging.commit()
    assert contents(aside.value.folders[0]) == dict.fromkeys(NAMES, "new")


def test_a_new_file_that_is_opened_halfway_costs_neither_run(tmp_path, staging, monkeypatch):
    before, replace = contents(tmp_path), Path.replace
    with ExitStack() as held:

        def grabbed(source, target):
            moved = replace(source, target)
            if moved == tmp_path / NAMES[0]:
                held.enter_context(moved.open())
                held.enter_context((source.parent / NAMES[1]).open())
            return moved

        monkeypatch.setattr(Path, "replace", grabbed)
        with pytest.raises(KeptAside, match="earlier_") as aside:
            staging.commit()
    assert contents(aside.value.folders[0]) == dict.fromkeys(NAMES, "new")
    assert contents(next(tmp_path.glob("earlier_*"))) == before and set(contents(tmp_path).values()) == {
        "new"
    }
