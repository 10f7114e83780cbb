"""The command line as a process of its own: killed, cancelled, out of disk, and given too much."""

import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import openpyxl
import pytest

from risicontour.api import InputError, calculate, load_study, write_example, write_results
from risicontour.tests.support.studies import X, Y, at, box, study_of, write_folder

resource = pytest.importorskip("resource")
BLEVE = {"substance": "propane", "release": "bleve", "mass_kg": 20_000, "frequency": 1e-5} | at()


def start(*arguments, **limits):
    def limit():
        signal.signal(signal.SIGINT, signal.default_int_handler)
        for name, most in limits.items():
            resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (most, most))

    command = [Path(sys.executable).with_name("risicontour"), *map(str, arguments)]
    environment = {
        "OPENBLAS_NUM_THREADS": "1",
        "PYTHONDONTWRITEBYTECODE": "1",
        "HOME": str(Path.home()),
        "PATH": "/usr/bin",
    }
    return subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, preexec_fn=limit, env=environment
    )


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


@pytest.fixture
def earlier(tmp_path):
    """A study, and a folder with the results of another."""
    out = tmp_path / "mijn résultats"
    write_results(calculate(study_of(scenarios=[BLEVE | {"mass_kg": 500}])), out)
    people = [{"day": 1, "night": 2} | box(i, 0, i + 1, 1) for i in range(2000)]
    return write_folder(tmp_path / "mijn étude", scenarios=[BLEVE], population=people), out, files_in(out)


@pytest.mark.parametrize(
    ("how", "draft"),
    [(signal.SIGKILL, "results.gpkg"), (signal.SIGKILL, "pr.tif"), (signal.SIGINT, "results.gpkg")],
)
def test_a_run_that_is_stopped_while_writing_leaves_the_earlier_results(earlier, how, draft):
    study, out, before = earlier
    inputs, run = files_in(study), start("run", study, "--out", out)
    while run.poll() is None and not any(out.glob(f".risicontour-*/{draft}")):
        time.sleep(0.001)
    run.send_signal(how)
    errors = run.communicate()[1]

    assert run.returncode == (130 if how == signal.SIGINT else -how) and "Traceback" not in errors
    assert (files_in(out), files_in(study)) == (before, inputs)
    write_results(calculate(load_study(study)), out)
    assert all(content != before[name] for name, content in files_in(out).items())


@pytest.mark.parametrize("room", [20_000, 300_000])
def test_a_full_disk_leaves_the_earlier_results(earlier, room):
    study, out, before = earlier
    run = start("run", study, "--out", out, FSIZE=room)
    assert "Cannot write in" in run.communicate()[1] and run.returncode == 2
    assert files_in(out) == before and len(list(out.iterdir())) == 4


def test_locked_results_stay_as_they_are(earlier):
    study, out, before = earlier
    with closing(sqlite3.connect(out / "results.gpkg")) as other:
        other.execute("BEGIN EXCLUSIVE")
        run = start("run", study, "--out", out)
        assert "results.gpkg is locked" in run.communicate()[1] and run.returncode == 2
    assert files_in(out) == before


def test_results_never_replace_the_study(tmp_path):
    write_example("propane_tank", tmp_path / "results.gpkg")
    before = files_in(tmp_path)
    with pytest.raises(InputError, match="is an input"):
        write_results(calculate(load_study(tmp_path / "results.gpkg")), tmp_path)
    assert files_in(tmp_path) == before


def too_many_rows(folder):
    (folder / "population.csv").write_text("day,night,x,y\n" + f"1,1,{X},{Y}\n" * 2_000_001)


def a_stray_cell(folder):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1000000"] = "day"
    book.save(folder / "population.xlsx")


def a_deep_formula(folder):
    goods = {"substance": "x", "formula": "(" * 100_000 + "C" + ")" * 100_000, "mass_kg": 1000}
    write_folder(
        folder,
        warehouses=[{"fire_fighting": "level_3", "height_m": 6} | box(0, 0, 20, 20)],
        warehouse_stock=[goods],
    )


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (
            lambda folder: write_folder(folder, scenarios=[BLEVE, BLEVE, BLEVE | at(0, 1e6)]),
            "Check its coordinates",
        ),
        (
            lambda folder: write_folder(folder, settings=[{"key": "cell_size_m", "value": 0.1}]),
            "Choose larger cells",
        ),
        (too_many_rows, "the limit is 2000000"),
        (a_stray_cell, "Clear the stray cells"),
        (a_deep_formula, "field 'formula'"),
    ],
)
def test_too_much_is_refused_within_2_gb_and_10_s_of_the_processor(tmp_path, spoil, message):
    spoil(write_folder(tmp_path / "study", scenarios=[BLEVE]))
    run = start("run", tmp_path / "study", "--out", tmp_path / "out", AS=2 * 10**9, CPU=10)
    errors = run.communicate()[1]
    assert (run.returncode, message in errors, len(errors) < 2000) == (2, True, True), errors[:2000]
    assert not (tmp_path / "out").exists()
