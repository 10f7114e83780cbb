import pytest

from risicontour.engine.activities import ACTIVITIES
from risicontour.engine.base.problems import InputError
from risicontour.engine.inputs.settings import DEFAULT_CRS
from risicontour.engine.study.starters import PLAN, SOURCES, stations, works
from risicontour.engine.study.starters.starter import try_out
from risicontour.tests.support.starters import changes_of, layers_of
from risicontour.tests.support.studies import X, study_of

each_source = pytest.mark.parametrize("starter", SOURCES, ids=lambda starter: starter.label.en)


@each_source
@pytest.mark.parametrize("least", [True, False])
def test_the_questions_are_enough(starter, least):
    study = study_of(**layers_of(changes_of(starter, least=least)))
    assert study.site_names == {"Ours"}


@each_source
def test_a_second_of_the_same_kind_is_a_site_of_its_own(starter):
    first = changes_of(starter)
    second = changes_of(starter, "Theirs", east=3000, taken={change.values.get("id", "") for change in first})
    study = study_of(**layers_of([*first, *second]))
    ours, theirs = (
        [item.frequency for item in study.scenarios if item.site == name] for name in ("Ours", "Theirs")
    )
    assert study.site_names == {"Ours", "Theirs"} and theirs == pytest.approx(ours)


def test_every_activity_has_a_starter():
    layers = {change.layer.name for starter in SOURCES for change in changes_of(starter)}
    assert all(layers & {layer.name for layer in activity.layers} for activity in ACTIVITIES)


def test_only_the_layers_that_are_drawn_are_made():
    assert set(layers_of(changes_of(stations.LPG_STATION, least=True))) == {"lpg_fill_points", "lpg_tanks"}


@pytest.mark.parametrize("celsius", [-50, -33, -10, 10])
@pytest.mark.parametrize("charge", [200, 1600, 9000, 40_000])
@pytest.mark.parametrize("layout", "123")
def test_a_typical_ammonia_plant_is_never_refused(celsius, charge, layout):
    changes = changes_of(
        works.AMMONIA_PLANT,
        charge_kg=charge,
        temperature_c=celsius,
        layout=layout,
        liquid_line_mm=25 if charge < 1000 else 80,
    )
    assert study_of(**layers_of(changes)).scenarios


def test_a_typical_ammonia_plant_gets_the_distance_of_its_cell():
    changes = changes_of(
        works.AMMONIA_PLANT, least=True, charge_kg=7000, temperature_c=-30, layout="3", liquid_line_mm=50
    )
    contours = [zone for zone in study_of(**layers_of(changes)).zones.contours if zone.basis == "statutory"]
    # Table B.1.1 has 75 m, from the walls of a room of 200 m².
    assert X - min(zone.geometry.bounds[0] for zone in contours) == pytest.approx(75 + 200**0.5 / 2, abs=0.5)


def test_a_plan_is_tried_out_without_a_source():
    try_out(changes_of(PLAN), DEFAULT_CRS)
    with pytest.raises(InputError, match="more than one way"):
        try_out(changes_of(PLAN, floor_area_m2=500), DEFAULT_CRS)
