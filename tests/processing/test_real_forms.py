"""Exports of the REV and the BAG under their real names give what a quickscan gets from the WFS."""

import json

import pytest
from pytest import approx
from qgis import processing
from qgis.core import QgsProcessingFeedback, QgsVectorLayer

from risicontour.engine.base.problems import InputError
from risicontour.engine.inputs.surroundings import POPULATION
from risicontour.engine.planning.law.imported_zones import IMPORTED_CONTOURS
from risicontour.tests.support import bag_forms
from risicontour.tests.support.mock_services import feature
from risicontour.tests.support.quickscan_scene import box, point, station
from risicontour.tests.support.quickscans import scanned

SUFFIXES = [".geojson", ".gpkg", ".shp"]
LPG = {"bedrijfsnaam": "De Linie", "evactiviteit": "TankenLPG"}
ZONES = {
    "ev_pr10_6": [feature(box(0, 0, 30, 30), bedrijfsnaam="Molen", evactiviteit="Windturbine_TeBerekenen")],
    "bl_pr10_6": [feature(box(0, 100, 300, 110), naamexploitant="Gasunie")],
    "bn_pr10_6": [feature(box(0, -100, 300, -80), bronhouder="ProRail")],
    "ev_brandaandachtsgebieden": [
        feature(box(400, 0, 460, 60), **LPG, eind_geldigheid=None),
        feature(box(500, 0, 560, 60), **LPG, eind_geldigheid="2020-01-01T00:00:00Z"),
    ],
    "bl_gifwolkaandachtsgebieden": [feature(box(0, 50, 300, 160), naamexploitant="Gasunie")],
    "bn_explosieaandachtsgebieden": [feature(box(0, -300, 300, 100), bronhouder="ProRail")],
}
COMBINED = [
    feature(box(400, 0, 460, 60), **LPG, featuretype="BrandAandachtsgebied"),
    feature(box(0, 50, 300, 160), evactiviteit="Buisleiding", featuretype="GifwolkAandachtsgebied"),
    feature(box(0, -300, 300, 100), evactiviteit="Basisnet", featuretype="ExplosieAandachtsgebied"),
]


def imported(file, name):
    outputs = dict.fromkeys(("PR_CONTOURS", "ATTENTION_AREAS", "RESTRICTED_AREAS"), "TEMPORARY_OUTPUT")
    parameters = {"IMPORTED_CONTOURS": QgsVectorLayer(str(file), name), **outputs}
    results = processing.run("risicontour:import_contours", parameters)
    return list(results["PR_CONTOURS"].getFeatures()), list(results["ATTENTION_AREAS"].getFeatures())


def facts(zones, sort=None):
    return [(sort or each["kind"], each["annex_part"], round(each.geometry().area())) for each in zones]


def known(scan):
    rows = [row for row in scan.study.given[IMPORTED_CONTOURS] if not row.state]
    return sorted((row.zone, row.annex_part, round(row.geometry.area)) for row in rows)


@pytest.fixture(scope="module")
def from_the_wfs(tmp_path_factory):
    return known(scanned(tmp_path_factory.mktemp("wfs"), ZONES))


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_the_layers_of_the_register_under_their_own_names(tmp_path, from_the_wfs, suffix):
    layers = {f"rev_public:{name}": features for name, features in ZONES.items()}
    files, found, turbines = bag_forms.saved(tmp_path / "rev", layers, suffix, "EPSG:28992"), [], []
    for file, name in zip(files, layers, strict=True):
        contours, areas = imported(file, name)
        found += facts(contours, "pr") + facts(areas)
        turbines += [each["site"] for each in contours if each["wind_turbine"] in (True, "yes")]
    assert len(from_the_wfs) == 6
    assert sorted(found) == from_the_wfs == known(scanned(tmp_path, register_files=files))
    assert turbines == ["Molen"]


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_the_combined_layer_gives_the_zones_of_the_separate_ones(tmp_path, from_the_wfs, suffix):
    (file,) = bag_forms.saved(tmp_path / "rev", {"qs_aandachtsgebieden": COMBINED}, suffix, "EPSG:28992")
    expected = [zone for zone in from_the_wfs if zone[0] != "pr"]
    assert sorted(facts(imported(file, "qs_aandachtsgebieden")[1])) == expected
    assert known(scanned(tmp_path, register_files=[file])) == expected


def test_a_point_among_the_areas_is_a_zone_of_unknown_size(tmp_path):
    rows = [*COMBINED, feature(point(900, 0), **LPG, featuretype="BrandAandachtsgebied")]
    (file,) = bag_forms.saved(tmp_path, {"qs_aandachtsgebieden": rows}, ".geojson", "EPSG:28992")
    areas = imported(file, "qs_aandachtsgebieden")[1]
    assert [each["basis"] for each in areas].count("unknown") == 1
    assert len(areas) == 4


def people(folder, **options):
    found = scanned(folder, station(), **options).study.given[POPULATION]
    return sorted((each.id, each.vulnerability, round(each.day, 1), round(each.night, 1)) for each in found)


@pytest.fixture(scope="module")
def people_of_the_wfs(tmp_path_factory):
    found = people(tmp_path_factory.mktemp("wfs"), buildings=bag_forms.wfs_form())
    assert sum(each[2] for each in found) == approx(bag_forms.BY_DAY, abs=0.1)
    return found


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_quickscan_takes_exports_of_the_ogc_api(tmp_path, people_of_the_wfs, suffix):
    files = bag_forms.saved(tmp_path / "bag", bag_forms.api_form(), suffix)
    assert people(tmp_path, building_files=files) == people_of_the_wfs


def test_a_quickscan_takes_saved_pages_only_if_all_are_there(tmp_path, people_of_the_wfs):
    files = []
    for name, features in bag_forms.api_form().items():
        for start in (0, 4):
            cursors = {"self": start} | ({} if start else {"next": 4})
            links = [{"rel": rel, "href": f"/{name}/items?cursor={at}"} for rel, at in cursors.items()]
            page = {"type": "FeatureCollection", "links": links, "features": features[start : start + 4]}
            files.append(tmp_path / f"items ({len(files)}).json")
            files[-1].write_text(json.dumps(page), encoding="utf-8")
    assert people(tmp_path, building_files=files) == people_of_the_wfs
    with pytest.raises(InputError, match="next page is missing"):
        people(tmp_path, building_files=files[:-1])


def test_buildings_of_the_ogc_api_without_their_units_are_said_to_be_guessed(tmp_path):
    feedback = QgsProcessingFeedback()
    file = str(bag_forms.saved(tmp_path, bag_forms.api_form(), ".gpkg")[0])
    parameters = {"BUILDINGS": file, "POPULATION": "TEMPORARY_OUTPUT"}
    processing.run("risicontour:population_from_bag", parameters, feedback=feedback)
    assert "The floor area is not known in 4 buildings" in feedback.textLog()
