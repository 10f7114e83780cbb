"""The checks on a study's content."""

import pytest

from risicontour.api import InputError, effect_distances
from risicontour.tests.support.studies import X, Y, at, box, study_of

BLEVE = {"substance": "propane", "release": "bleve", "frequency": 1e-5, "mass_kg": 1000, **at()}
# Propane's handbook constants.
OWN = {
    "name": "campinggas",
    "molar_mass_g_mol": 44.1,
    "boiling_point_c": -42.1,
    "critical_temperature_c": 96.7,
    "critical_pressure_bar": 42.5,
    "liquid_density_kg_m3": 581,
    "liquid_heat_capacity_j_kg_k": 2250,
    "gas_heat_capacity_j_kg_k": 1670,
    "heat_of_combustion_mj_kg": 46.3,
}
# The origin of RD, the tower in Amersfoort.
LONGITUDE, LATITUDE = 5.38720621, 52.15517440


def places(problems):
    return [(problem.origin.layer, problem.origin.feature, problem.field) for problem in problems]


def refused(settings=None, **layers):
    with pytest.raises(InputError) as caught:
        study_of(settings, **layers)
    return caught.value


def test_all_errors_come_at_once():
    error = refused(
        {"roughness_m": "rough", "station": "Parijs"},
        scenarios=[
            BLEVE | {"id": "a", "frequency": -1, "release": "boom"},
            BLEVE | {"id": "b", "substance": "unobtainium"},
        ],
        population=[{"day": 1, **at()}, {"day": 1, "night": 1}],
    )
    assert set(places(error.problems)) == {
        ("settings", "", "roughness_m"),
        ("settings", "", "station"),
        ("scenarios", "a", "frequency"),
        ("scenarios", "a", "release"),
        ("scenarios", "b", "substance"),
        ("population", "1", "night"),
        ("population", "2", ""),
    }
    assert "Layer 'scenarios', feature 'a', field 'frequency': -1 is out of range" in str(error)


def test_one_fault_gives_one_error():
    error = refused(lpg_fill_points=[{"throughput_m3": "much", **at()}], lpg_tanks=[at(20)])
    assert places(error.problems) == [("lpg_fill_points", "1", "throughput_m3")]


@pytest.mark.parametrize("field", ["presure_barg", "pressure_bar", "inventory_t"])
def test_a_field_that_was_meant_as_input_is_not_ignored_in_silence(field):
    assert places(study_of(scenarios=[BLEVE | {field: 9, "owner": "x"}]).warnings) == [
        ("scenarios", "", field)
    ]


@pytest.mark.parametrize("other", ["De-pot", ""])
def test_a_site_that_falls_apart_is_reported(other):
    study = study_of(scenarios=[BLEVE | {"site": "Depot"}, BLEVE | {"site": other}])
    assert places(study.warnings) == [("scenarios", "2", "site")]


def test_a_boundary_names_the_scenarios_in_it():
    study = study_of(scenarios=[BLEVE], sites=[{"site": "Depot", **box(-9, -9, 9, 9)}])
    assert study.scenarios[0].site == "Depot"


def test_an_own_substance_behaves_as_the_shipped_one_with_its_constants():
    def distances(name):
        study = study_of(scenarios=[BLEVE | {"substance": name}], substances=[OWN])
        return [row.distance_m for row in effect_distances(study, ["D5"]) if row.effect == "fireball"]

    assert len(distances("propane")) == 3
    assert distances("Campinggas") == pytest.approx(distances("propane"), rel=0.03)


def test_an_own_substance_in_the_wrong_unit():
    error = refused(
        scenarios=[BLEVE | {"substance": "campinggas"}], substances=[OWN | {"boiling_point_c": 231}]
    )
    assert places(error.problems) == [("substances", "1", "")]


@pytest.mark.parametrize(
    ("crs", "x", "y"),
    [
        ("EPSG:4326", LONGITUDE, LATITUDE),
        ("EPSG:3857", 599_701.05, 6_828_231.68),  # R·λ and R·ln tan(45° + φ/2)
        ("EPSG:7415", X, Y),
    ],
)
def test_other_crss_end_in_rd(crs, x, y):
    study = study_of({"crs": crs}, scenarios=[BLEVE | {"x": x, "y": y}])
    assert study.frame.crs.to_epsg() == 28992
    assert study.scenarios[0].geometry.coords[0] == pytest.approx((X, Y), abs=1)


def test_a_projection_in_true_metres_is_kept():
    study = study_of({"crs": "EPSG:25831"}, scenarios=[BLEVE | {"x": 663_300, "y": 5_781_000}])
    assert study.frame.crs.to_epsg() == 25831
    assert study.scenarios[0].geometry.coords[0] == (663_300, 5_781_000)


@pytest.mark.parametrize(
    ("crs", "points", "message"),
    [
        (None, [(LONGITUDE, LATITUDE)], "look like degrees"),
        (None, [(LATITUDE, LONGITUDE)], "look like degrees"),
        (None, [(X, Y), (LONGITUDE, LATITUDE)], "feature '2': The coordinates look like degrees"),
        (None, [(X, Y), (Y, X)], "feature '2': x and y seem swapped"),
        ("EPSG:4326", [(X, Y)], "far outside"),
        ("EPSG:4326", [(LATITUDE, LONGITUDE)], "far outside"),
    ],
)
def test_misplaced_coordinates_are_refused(crs, points, message):
    assert message in str(refused({"crs": crs}, scenarios=[BLEVE | {"x": x, "y": y} for x, y in points]))


def test_a_drawing_around_the_origin_is_in_metres():
    study = study_of(scenarios=[BLEVE | {"x": 0, "y": 0}, BLEVE | {"x": 5, "y": 52}])
    assert study.scenarios[1].geometry.coords[0] == (5, 52)


def test_letter_case_and_spaces_do_not_split_a_site():
    study = study_of(scenarios=[BLEVE | {"site": "Depot Noord"}, BLEVE | {"site": "depot  noord"}])
    assert ({scenario.site for scenario in study.scenarios}, study.warnings) == ({"Depot Noord"}, [])
