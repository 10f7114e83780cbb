import shapely
from pyproj import CRS

from risicontour.api import calculate, write_results
from risicontour.engine.gis_files.vector_files import layer_names, read_layers, table_of, write_tables
from risicontour.engine.inputs.surroundings import SITES, Site
from risicontour.tests.support.studies import at, box, study_of

FIXED = [at() | {"case": "lpg_dispenser"}]


def test_a_table_of_the_user_outlasts_the_next_run_and_ours_do_not(tmp_path):
    path, shape = tmp_path / "results.gpkg", shapely.box(0, 0, 5, 5)
    write_results(
        calculate(study_of(fixed_distances=FIXED, plan_areas=[box(0, 0, 9, 9) | {"dwellings": 1}])), tmp_path
    )
    write_tables(path, [table_of(SITES, [Site(site="mine", geometry=shape)])], CRS(28992))

    results = calculate(study_of(fixed_distances=FIXED))
    write_results(results, tmp_path)
    write_results(results, tmp_path / "anew")

    assert set(layer_names(path)) == {*layer_names(tmp_path / "anew" / "results.gpkg"), "sites"}
    ((feature,),) = (raw.features for raw in read_layers(path, {"sites": "sites"}))
    assert feature.values["site"] == "mine" and feature.geometry.equals(shape)
