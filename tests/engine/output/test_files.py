"""The files of the results, read back by GDAL."""

import re

import numpy as np
import pytest
import shapely
from pyproj import CRS

from risicontour.api import InputError, calculate, write_results
from risicontour.engine.gis_files.vector_files import Table, read_layers, write_tables
from risicontour.engine.inputs.surroundings import POPULATION
from risicontour.engine.output.files import write_raster
from risicontour.engine.output.geotiff import write_geotiff
from risicontour.engine.risk.individual.grid import Grid, Raster
from risicontour.tests.support.reports import render_report
from risicontour.tests.support.studies import X, Y, at, box, study_of

gdal, ogr, osr = (pytest.importorskip(f"osgeo.{name}") for name in ("gdal", "ogr", "osr"))

BLEVE = {"substance": "propane", "release": "bleve", "frequency": 2e-5, "mass_kg": 1000, **at()}


def value_at(path, x, y):
    raster = gdal.Open(str(path))
    column, row = gdal.ApplyGeoTransform(gdal.InvGeoTransform(raster.GetGeoTransform()), x, y)
    return float(raster.ReadAsArray(int(column), int(row), 1, 1)[0, 0])


@pytest.fixture(scope="module")
def results():
    scenarios = [
        BLEVE | {"site": "A"},
        BLEVE | {"site": "B", "mass_kg": 900_000, "frequency": 3e-6, **at(4005, 900)},
    ]
    population = [
        {"id": "near", "day": 12, "night": 12, **box(2, 2, 8, 8)},
        {"id": "far", "day": 9, "night": 9, **at(-3000)},
    ]
    return calculate(study_of(scenarios=scenarios, population=population))


@pytest.fixture(scope="module")
def folder(results, tmp_path_factory):
    folder = tmp_path_factory.mktemp("results")
    write_results(results, folder)
    return folder


def test_every_cell_of_a_raster_keeps_its_value_and_place(tmp_path):
    values = np.random.default_rng(1).random((300, 520), np.float32)
    write_geotiff(tmp_path / "pr.tif", [Raster(Grid(2.0, 77_500, 231_500, 520, 300), values)], CRS(28992))
    window = gdal.Translate("", str(tmp_path / "pr.tif"), format="MEM", projWin=[X, Y + 600, X + 1040, Y])
    assert np.array_equal(window.ReadAsArray(), values[::-1])


def test_a_large_raster_has_overviews_with_the_highest_risk_in_each_cell(tmp_path):
    values = np.zeros((700, 4400), np.float32)
    values[::7, ::5] = np.random.default_rng(1).random((100, 880))
    write_geotiff(tmp_path / "pr.tif", [Raster(Grid(2.0, 77_500, 231_500, 4400, 700), values)], CRS(28992))
    raster = gdal.Open(str(tmp_path / "pr.tif"))
    band = raster.GetRasterBand(1)
    expected = band.ReadAsArray()
    assert band.GetOverviewCount() == 2
    for level in range(2):
        even = np.pad(expected, [(0, size % 2) for size in expected.shape])
        expected = even.reshape(len(even) // 2, 2, -1, 2).max(axis=(1, 3))
        assert np.array_equal(band.GetOverview(level).ReadAsArray(), expected)


def test_overlapping_rasters_of_different_cell_sizes_add_up(tmp_path):
    fine, coarse = Grid(1.0, 1000, 2000, 50, 50), Grid(5.0, 190, 390, 80, 80)
    slope = coarse.x + 2 * coarse.y[:, None]
    write_geotiff(
        tmp_path / "pr.tif", [Raster(fine, np.full((50, 50), 100.0)), Raster(coarse, slope)], CRS(28992)
    )
    assert value_at(tmp_path / "pr.tif", 1010.5, 2020.5) == pytest.approx(100 + 1010.5 + 4041)
    assert value_at(tmp_path / "pr.tif", 1300.5, 2300.5) == pytest.approx(1300.5 + 4601)


@pytest.mark.parametrize("crs", ["EPSG:28992", "EPSG:25831", "+proj=tmerc +lat_0=52 +lon_0=5.1 +ellps=GRS80"])
def test_the_raster_states_its_crs(tmp_path, crs):
    write_geotiff(tmp_path / "pr.tif", [Raster(Grid(1.0, 0, 0, 2, 2), np.ones((2, 2)))], CRS(crs))
    expected = osr.SpatialReference()
    expected.SetFromUserInput(crs)
    assert gdal.Open(str(tmp_path / "pr.tif")).GetSpatialRef().ExportToProj4() == expected.ExportToProj4()


def test_the_pr_under_a_fireball_is_its_frequency(results, folder):
    assert len({site.raster.grid.cell_m for site in results.sites}) == 2
    assert value_at(folder / "pr.tif", X, Y) == pytest.approx(2e-5, rel=1e-3)
    assert value_at(folder / "pr.tif", X + 4005, Y + 900) == pytest.approx(3e-6, rel=1e-3)
    assert value_at(folder / "pr.tif", X + 2000, Y + 400) == 0


def test_the_layers_of_the_geopackage(folder):
    source = ogr.Open(str(folder / "results.gpkg"))

    def rows(layer, *fields):
        return [tuple(feature[name] for name in fields) for feature in source.GetLayerByName(layer)]

    assert set(rows("pr_contours", "site", "level", "basis")) == {
        (site, level, "calculated") for site in "AB" for level in (1e-5, 1e-6, 1e-7, 1e-8)
    } - {("B", 1e-5, "calculated")}
    assert ("A", "explosion", "calculated", "1") in rows(
        "attention_areas", "site", "kind", "basis", "scenario"
    )
    assert ("A", 10, pytest.approx(2e-5, rel=1e-3)) in rows("fn_curve", "site", "n", "frequency")
    assert rows("group_risk", "id", "expected_deaths") == [
        ("near", pytest.approx(12 * 2e-5, rel=1e-3)),
        ("far", 0),
    ]
    assert rows("scenarios", "site", "share") == [("A", 1), ("B", None)]
    contours = source.GetLayerByName("pr_contours")
    assert contours.GetSpatialRef().GetAuthorityCode(None) == "28992"
    assert all(feature.GetGeometryRef().IsValid() for feature in contours)


def test_a_study_without_risk_gives_empty_layers(tmp_path):
    write_results(calculate(study_of(scenarios=[BLEVE | {"frequency": 0}])), tmp_path)
    source = ogr.Open(str(tmp_path / "results.gpkg"))
    assert [len(source.GetLayerByName(name)) for name in ("pr_contours", "fn_curve", "group_risk")] == [
        0,
        0,
        0,
    ]


def test_earlier_results_stay_if_one_file_cannot_be_written(results, tmp_path):
    (tmp_path / "pr.tif").write_text("earlier")
    (tmp_path / "report.html").mkdir()
    with pytest.raises(InputError, match="Cannot write"):
        write_results(results, tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["pr.tif", "report.html"]
    assert (tmp_path / "pr.tif").read_text() == "earlier"


@pytest.mark.parametrize(
    ("language", "present", "absent"),
    [("en", "Individual risk", "Groepsrisico"), ("nl", "Groepsrisico", "Individual risk")],
)
def test_the_report_is_one_file_in_which_text_stays_text(language, present, absent):
    text = "<u>$x & é</u>"
    study = study_of(
        {"language": language, "title": text, "note": text},
        scenarios=[BLEVE | dict.fromkeys(("id", "site", "description", "rule"), text)],
        population=[{"id": text, "day": 20, "night": 20, **at(5)}],
    )
    report = render_report(calculate(study))
    assert f'<html lang="{language}">' in report
    assert present in report and absent not in report
    assert "<u>" not in report and "&lt;u&gt;$x &amp; é&lt;/u&gt;" in report
    assert re.findall(r'(?:src|href)="([^#].{13})', report) == ["data:image/png"] * 3


def test_a_report_that_was_written_in_is_kept(tmp_path):
    results = calculate(study_of(fixed_distances=[{"case": "lpg_dispenser"} | at()]))
    for edited in (None, None, b"first", b"second"):
        if edited:
            (tmp_path / "report.docx").write_bytes(edited)
        write_results(results, tmp_path)
    kept = {path.name: path.read_bytes() for path in tmp_path.glob("report_*")}
    assert kept == {"report_edited_1.docx": b"first", "report_edited_2.docx": b"second"}


def test_a_cell_that_is_empty_does_not_take_the_value_above_it(tmp_path):
    rows = [["a", 1.0], [None, 1.0], ["a", None], ["a", 0.0]]
    fields = [field for field in POPULATION.fields if field.name in ("id", "day")]
    shapes = [shapely.Point(X, Y), None, shapely.Point(X, Y + 1), None]
    write_tables(tmp_path / "t.gpkg", [Table("t", fields, rows, shapes, "Point")], CRS(28992))
    (layer,) = read_layers(tmp_path / "t.gpkg", {"t": "t"})
    assert [list(feature.values.values()) for feature in layer.features] == rows
    assert [feature.geometry for feature in layer.features] == shapes


def test_the_rasters_file_follows_a_new_frequency_and_outlasts_new_people(tmp_path):
    for frequency, people in ((2e-5, 1), (2e-5, 2), (1e-5, 2)):
        population = [at(9) | {"day": people, "night": people}]
        results = calculate(study_of(scenarios=[BLEVE | {"frequency": frequency}], population=population))
        write_raster(results, path := tmp_path / f"{frequency}_{people}.tif")
        assert value_at(path, X + 5, Y) == pytest.approx(frequency, rel=1e-4)
