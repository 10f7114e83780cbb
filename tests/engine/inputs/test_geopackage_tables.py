"""Tables written to a GeoPackage and read back, whether or not QGIS has told GDAL to raise exceptions."""

import pytest
import shapely
from pyproj import CRS

from risicontour.engine.base.fields import NO_HELP, Field
from risicontour.engine.gis_files.vector_files import Table, read_layers, write_tables

ogr = pytest.importorskip("osgeo.ogr")
FIELDS = [Field("number", NO_HELP, NO_HELP, None, name=name) for name in ("full", "empty", 'the "last"')]


@pytest.fixture(params=[False, True], ids=["silent", "raising"])
def _exceptions(request):
    before = ogr.GetUseExceptions()
    (ogr.UseExceptions if request.param else ogr.DontUseExceptions)()
    yield
    (ogr.UseExceptions if before else ogr.DontUseExceptions)()


@pytest.mark.usefixtures("_exceptions")
def test_every_cell_comes_back_also_the_only_one_in_its_column(tmp_path):
    count = 3
    rows = [(float(number), None, None) for number in range(count - 1)] + [(0.0, None, 0.0)]
    places = [shapely.Point(155_000 + number, 463_000) for number in range(count - 1)] + [None]
    tables = [Table("plain", FIELDS, rows), Table('with "points"', FIELDS, rows, places, "Point")]
    write_tables(path := tmp_path / "tables.gpkg", tables, CRS(28992))
    plain, points = read_layers(path, {table.name: "population" for table in tables})
    for layer in (plain, points):
        assert layer.headers == [field.name for field in FIELDS]
        assert [tuple(feature.values.values()) for feature in layer.features] == rows
    assert [feature.geometry for feature in points.features] == places
