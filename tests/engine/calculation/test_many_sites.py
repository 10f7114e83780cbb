"""Sites as jobs of their own: on each executor, with a bad one among them, and packed."""

import os
import sqlite3
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from dataclasses import replace
from multiprocessing import get_context

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from risicontour.api import InputError, calculate, load_study, write_results
from risicontour.engine.calculation import executors, site_runs
from risicontour.engine.cli import main
from risicontour.engine.risk import site, site_hazard
from risicontour.engine.risk.group import group_risk
from risicontour.engine.risk.individual.grid import Grid, PackedRaster, Raster
from risicontour.tests.support.studies import X, Y, at, box, site_of, study_of, wkt, write_folder

# Its fireball has a radius of 3.24 × 20000^0.325 = 81 m, in which everyone dies.
BLEVE = {"substance": "propane", "release": "bleve", "mass_kg": 20_000, "frequency": 1e-5}
LEAK = {"substance": "propane", "release": "leak", "hole_mm": 30, "mass_kg": 5000, "frequency": 1e-4}
TOXIC = {"substance": "chlorine", "release": "vapour", "rate_kg_s": 1, "duration_s": 600, "frequency": 1e-5}
MIXED = {
    "settings": [{"key": "station", "value": "Schiphol"}],
    "scenarios": [
        BLEVE | at() | {"site": "tank"},
        LEAK | wkt("LINESTRING", (2000, 0), (2050, 10)) | {"site": "pipe"},
        TOXIC | at(0, 2000) | {"site": "plant"},
    ],
    "population": [
        box(east + 20, north - 10, east + 40, north + 10) | {"day": 30, "night": 50}
        for east, north in ((0, 0), (2000, 25), (0, 2000))
    ],
}


def table(folder, query):
    with closing(sqlite3.connect(folder / "results.gpkg")) as results:
        return results.execute(query).fetchall()


def content(folder):
    tables = ("pr_contours", "attention_areas", "fn_curve", "group_risk", "scenarios", "warnings", "run")
    return [table(folder, f"SELECT * FROM {name}") for name in tables], (folder / "pr.tif").read_bytes()


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    """A study, and its results from one thread."""
    folder = tmp_path_factory.mktemp("mixed")
    study = write_folder(folder / "study", **MIXED)
    assert main(["run", str(study), "--out", str(folder / "out"), "--workers", "1"]) == 0
    assert len(table(folder / "out", "SELECT * FROM site_summary WHERE expected_deaths > 0")) == 3
    return study, content(folder / "out")


def test_threads_give_the_same_results(mixed, tmp_path):
    site.forget_everything()
    with executors.threads() as executor:
        write_results(calculate(load_study(mixed[0]), executor=executor), tmp_path)
    assert content(tmp_path) == mixed[1]


def test_processes_give_the_same_results(mixed, tmp_path, monkeypatch):
    monkeypatch.setattr(site_runs, "site_risks", None)  # so it cannot be this process that calculates
    assert main(["run", str(mixed[0]), "--out", str(tmp_path), "--workers", "2"]) == 0
    assert content(tmp_path) == mixed[1]


def test_a_dask_cluster_gives_the_same_results(mixed, tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(site_runs, "site_risks", None)
    on_loopback = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **on_loopback) as cluster:
        assert (
            main(["run", str(mixed[0]), "--out", str(tmp_path), "--scheduler", cluster.scheduler_address])
            == 0
        )
    assert content(tmp_path) == mixed[1]


def test_a_scheduler_that_has_gone_is_bad_input(mixed, tmp_path, monkeypatch, capsys):
    distributed = pytest.importorskip("distributed")

    def refuse(*_, **__):
        raise OSError("timed out")

    monkeypatch.setattr(distributed, "Client", refuse)
    assert main(["run", str(mixed[0]), "--out", str(tmp_path / "out"), "--scheduler", "gone"]) == 2
    assert "No Dask scheduler answers at 'gone'" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_workers_that_die_are_an_error_that_names_the_sites(mixed):
    executor = ProcessPoolExecutor(1, get_context("spawn"), os._exit, (1,))
    with executor, pytest.raises(InputError, match=r"site 'tank' failed"):
        calculate(load_study(mixed[0]), executor=executor)


def row_of_tanks(count, **last):
    tanks = [BLEVE | at(1000 * number) | {"site": f"tank {number}"} for number in range(count)]
    people = [
        at(1000 * number + 10) | {"day": 20, "night": 20, "vulnerability": "vulnerable"}
        for number in range(count)
    ]
    return {"scenarios": [*tanks[:-1], tanks[-1] | last], "population": people}


@pytest.mark.parametrize(
    "fault", [{"substance": "unobtainium"}, {"frequency": -1}, {"mass_kg": "a lot"}, {"x": ""}]
)
def test_a_bad_site_is_named_and_the_others_are_calculated(tmp_path, capsys, fault):
    study, out = write_folder(tmp_path / "study", **row_of_tanks(3, **fault)), tmp_path / "out"
    assert main(["run", str(study), "--out", str(out), "--workers", "1"]) == 2
    said = capsys.readouterr().err
    assert "INCOMPLETE" in said and "Site 'tank 2'" in said
    assert table(out, "SELECT site, expected_deaths FROM site_summary") == [
        (f"tank {number}", pytest.approx(20e-5, rel=1e-3)) for number in range(2)
    ]
    assert {("status", "incomplete"), ("left_out", "tank 2")} <= set(table(out, "SELECT key, value FROM run"))
    assert "INCOMPLETE" in (out / "report.html").read_text("utf-8")
    # It would approve the house next to the missing tank.
    assert not table(out, "SELECT * FROM gpkg_contents WHERE table_name = 'plan_test'")
    with pytest.raises(InputError):
        load_study(study)


def test_a_site_that_fails_while_it_is_calculated(monkeypatch):
    sources_of = site_hazard.sources_of
    monkeypatch.setattr(
        site_hazard,
        "sources_of",
        lambda pairs, *rest: sources_of(pairs, *rest) if pairs[0][0].site != "tank 1" else {}["x"],
    )
    site.forget_everything()
    study = study_of(**row_of_tanks(3))
    with pytest.raises(InputError, match="site 'tank 1' failed"):
        calculate(study)
    results = calculate(replace(study, leave_out_bad_sites=True))
    assert ([item.name for item in results.sites], list(results.left_out)) == (
        ["tank 0", "tank 2"],
        ["tank 1"],
    )


def test_a_bad_source_without_a_site_stops_the_run(tmp_path):
    study = write_folder(tmp_path / "study", **row_of_tanks(3, site="", frequency=-1))
    assert main(["run", str(study), "--out", str(tmp_path / "out")]) == 2
    assert not (tmp_path / "out").exists()


def test_a_change_costs_only_the_sites_that_it_touches(monkeypatch):
    layers = row_of_tanks(10)
    calculate(study_of(**layers))
    summed, group_risk = [], site.group_risk
    monkeypatch.setattr(site, "group_risk", lambda *given: summed.append(1) or group_risk(*given))
    # The others' places in the population shift.
    layers["population"] = [*layers["population"][1:-1], layers["population"][-1] | {"day": 41, "night": 41}]
    results = calculate(study_of(**layers))
    assert len(summed) == 2
    assert results.present.deaths(9) == pytest.approx([20e-5] * 8 + [41e-5], rel=1e-3)


@pytest.mark.parametrize(
    "change",
    [{"day": 60}, {"indoors_night": 0}, {"weekend_day": 0}, {"x": X + 200}],
)
def test_what_is_kept_of_a_site_is_not_used_for_other_people(change):
    tank, people = [BLEVE | at()], at(180) | {"day": 30, "night": 30}
    before, after = (site_of(scenarios=tank, population=[own]) for own in (people, people | change))
    site.forget_everything()
    anew = site_of(scenarios=tank, population=[people | change])
    assert before.expected_deaths != after.expected_deaths == anew.expected_deaths


def test_a_change_along_a_route_costs_only_the_places_near_it(monkeypatch):
    route = [BLEVE | wkt("LINESTRING", (0, 0), (6000, 0)) | {"route": "yes"}]
    people = [at(east, 60) | {"day": 30, "night": 30} for east in range(100, 6000, 200)]
    moved = [*people[:3], people[3] | at(850, 20), *people[4:]]
    summed, sums = [], group_risk._sums
    monkeypatch.setattr(group_risk, "_sums", lambda *given: summed.append(1) or sums(*given))
    site.forget_everything()
    before, first = site_of(scenarios=route, population=people), len(summed)
    after = site_of(scenarios=route, population=moved)
    assert 0 < len(summed) - first < first / 3
    site.forget_everything()
    anew = site_of(scenarios=route, population=moved)
    assert [km.ratio for km in before.kilometres] != [km.ratio for km in after.kilometres]
    assert [km.ratio for km in after.kilometres] == [km.ratio for km in anew.kilometres]
    assert after.feature_deaths.tolist() == anew.feature_deaths.tolist()


def test_a_new_frequency_is_not_summed_again_and_gives_what_a_first_run_does(monkeypatch):
    def road(gf3):
        return [
            wkt("LINESTRING", (0, 0), (1200, 0)) | {"kind": "motorway", "road_gf3": gf3, "road_lf2": 9000}
        ]

    people = [at(east, 25) | {"day": 30, "night": 50} for east in range(100, 1200, 200)]
    site_of(transport_routes=road(4000), population=people)
    with monkeypatch.context() as patch:
        patch.setattr(group_risk, "BinnedPeople", None)
        after = site_of(transport_routes=road(1500), population=people)
    site.forget_everything()
    monkeypatch.setattr(site_runs, "_MOST_SITES_UNPACKED", 0)  # nothing is kept then
    anew = site_of(transport_routes=road(1500), population=people)
    assert after.curve.frequency == pytest.approx(anew.curve.frequency, rel=1e-5)
    assert after.feature_deaths == pytest.approx(anew.feature_deaths, rel=1e-5)
    assert [s.expected_deaths for s in after.scenarios] == pytest.approx(
        [s.expected_deaths for s in anew.scenarios], rel=1e-5
    )


def test_people_beyond_the_first_margin_are_fetched(monkeypatch):
    layers = {"scenarios": [TOXIC | at()], "population": [at(300) | {"day": 100, "night": 100}]}
    whole = site_of(**layers)
    monkeypatch.setattr(site_runs, "_SMALL_POPULATION", 0)
    monkeypatch.setattr(site_runs, "_TOXIC_MARGIN_M", 50.0)
    site.forget_everything()
    assert site_of(**layers).expected_deaths == whole.expected_deaths > 0


def test_many_sites_give_a_sparse_raster_with_fine_cells_that_is_never_too_low(tmp_path):
    gdal = pytest.importorskip("osgeo.gdal")
    tanks = [BLEVE | at(1024 * n, 1024 * n) | {"site": f"tank {n}"} for n in range(52)]
    settings = {"station": "Schiphol"}
    results = calculate(study_of(settings, scenarios=tanks))
    assert isinstance(results.sites[0].raster, PackedRaster)
    write_results(results, tmp_path)
    raster, alone = gdal.Open(str(tmp_path / "pr.tif")), site_of(settings, scenarios=tanks[30:31]).raster
    west, cell, _, north, _, _ = raster.GetGeoTransform()
    assert cell == alone.grid.cell_m == 1 and raster.RasterXSize > 52_000
    assert (tmp_path / "pr.tif").stat().st_size < 0.002 * 4 * raster.RasterXSize * raster.RasterYSize
    left, _, _, top = alone.grid.bounds
    values = raster.ReadAsArray(int(left - west), int(north - top), alone.grid.columns, alone.grid.rows)[::-1]
    real = alone.values > 1e-12
    assert (values >= alone.values)[real].all() and (values <= 1.008 * alone.values).all()
    assert not raster.ReadAsArray(1000, 1000, 300, 300).any()


@given(arrays(np.float32, (5, 7), elements=st.floats(0, 1, width=32)))
def test_packing_rounds_up_by_at_most_four_in_a_thousand(values):
    again = Raster(Grid(1.0, 0, 0, 7, 5), values).packed().unpacked().values
    assert (again >= values - 1e-13).all() and (again <= 1.004 * values).all()


@pytest.mark.parametrize("cell_m", [None, 2, 25])
@pytest.mark.parametrize("source", [BLEVE | at(), TOXIC | at(), LEAK | wkt("LINESTRING", (0, 0), (300, 200))])
def test_no_contour_is_cut_off_by_the_edge_of_its_raster(source, cell_m):
    """At once a year, the lowest contour lies as far out as the effects reach."""
    risk = site_of({"cell_size_m": cell_m, "station": "Schiphol"}, scenarios=[source | {"frequency": 1}])
    values, grid = risk.raster.values, risk.raster.grid
    assert max(values[[0, -1]].max(), values[:, [0, -1]].max()) < 1e-10
    assert shapely.box(grid.x[0], grid.y[0], grid.x[-1], grid.y[-1]).contains_properly(risk.contours[1e-8])
    assert risk.contours[1e-8].contains(shapely.Point(X, Y))
