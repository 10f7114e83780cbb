"""An output that is a whole file never takes the user's other tables with it."""

import pytest
from osgeo import gdal, ogr
from qgis import processing
from qgis.core import QgsProcessingException, QgsProcessingOutputLayerDefinition, QgsProject, QgsVectorLayer

from risicontour.api import write_example
from risicontour.engine.gis_files.vector_files import layer_names


def write(target):
    processing.run("risicontour:key_figures", {"KEY_FIGURES": target})


def assert_refused(path, lost, target=None):
    before = path.read_bytes()
    with pytest.raises(QgsProcessingException, match=f"would be lost: .*{lost}"):
        write(target or str(path))
    assert path.read_bytes() == before


@pytest.mark.parametrize("typed", ["study.gpkg", "study"])
@pytest.mark.parametrize("wrapped", [str, QgsProcessingOutputLayerDefinition])
def test_a_study_is_not_replaced(tmp_path, typed, wrapped):
    write_example("deurne_lpg", study := tmp_path / "study.gpkg")
    assert_refused(study, "lpg_", wrapped(str(tmp_path / typed)))


def test_a_workbook_keeps_its_sheets(tmp_path):
    book = ogr.GetDriverByName("XLSX").CreateDataSource(str(path := tmp_path / "study.xlsx"))
    book.CreateLayer("scenarios").CreateField(ogr.FieldDefn("id"))
    del book
    assert_refused(path, "scenarios")


def test_a_raster_or_a_project_beside_an_earlier_result_stays(tmp_path):
    write(str(path := tmp_path / "raster.gpkg"))
    options = ["APPEND_SUBDATASET=YES", "RASTER_TABLE=photo"]
    raster = gdal.GetDriverByName("GPKG").Create(str(path), 1, 1, options=options)
    raster.SetGeoTransform((0, 1, 0, 1, 0, -1))
    del raster
    assert_refused(path, "photo")
    write(str(path := tmp_path / "project.gpkg"))
    assert QgsProject().write(f"geopackage:{path}?projectName=plan")
    assert_refused(path, "plan")


@pytest.mark.parametrize("name", ["figures.gpkg", "Kentallen v1.2.gpkg", "figures.xlsx"])
def test_a_second_run_replaces_the_first(tmp_path, name):
    write(str(path := tmp_path / name))
    tables, count = layer_names(path), QgsVectorLayer(str(path)).featureCount()
    if path.suffix == ".gpkg":
        QgsVectorLayer(str(path)).saveStyleToDatabase("mine", "", True, "")
    write(str(path))
    assert layer_names(path) == tables and QgsVectorLayer(str(path)).featureCount() == count > 0


def test_a_table_can_be_added_to_a_study(tmp_path):
    write_example("deurne_lpg", study := tmp_path / "study.gpkg")
    before = layer_names(study)
    write(f"ogr:dbname='{study.as_posix()}' table=\"key_figures\"")
    assert set(layer_names(study)) == {*before, "key_figures"}


def test_a_format_that_cannot_hold_a_table_is_named_as_a_cause(tmp_path):
    with pytest.raises(QgsProcessingException, match=r"figures\.shp .* choose a GeoPackage"):
        write(str(tmp_path / "figures.shp"))
    assert not list(tmp_path.iterdir())
