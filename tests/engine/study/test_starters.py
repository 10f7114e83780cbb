from dataclasses import replace

import pytest
from shapely.affinity import translate

from risicontour.engine.activities import ACTIVITIES
from risicontour.engine.base.problems import Findings, InputError
from risicontour.engine.inputs.reading.raw import RawFeature, RawLayer
from risicontour.engine.study.examples import EXAMPLES, example_names
from risicontour.engine.study.files import read_study
from risicontour.engine.study.starters import PLAN, SOURCES, stations, works
from risicontour.engine.study.starters.in_use import in_use_of, spelt_out
from risicontour.engine.study.starters.starter import try_out
from risicontour.engine.study.study import build_study
from risicontour.tests.support.starters import changes_of, layers_of
from risicontour.tests.support.studies import X, Y, study_of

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
        works.AMMONIA_PLANT,
        least=True,
        charge_kg=7000,
        temperature_c=-30,
        layout="3",
        liquid_line_mm=50,
        pump_protection="yes",
    )
    contours = [zone for zone in study_of(**layers_of(changes)).zones.contours if zone.basis == "statutory"]
    # Table B.1.1 has 75 m, from the walls of a room of 200 m².
    assert X - min(zone.geometry.bounds[0] for zone in contours) == pytest.approx(75 + 200**0.5 / 2, abs=0.5)


def test_a_plan_is_tried_out_without_a_source():
    try_out(changes_of(PLAN), in_use_of([]))
    with pytest.raises(InputError, match="more than one way"):
        try_out(changes_of(PLAN, floor_area_m2=500), in_use_of([]))


def _layers(starter):
    return {change.layer.name for change in changes_of(starter)} - {"sites", "provenance"}


@pytest.mark.parametrize(
    ("example", "starter"),
    [
        pytest.param(example, starter, id=f"{example}-{starter.label.en}")
        for example in example_names()
        for starter in SOURCES
        if _layers(starter) & {file.stem for file in (EXAMPLES / example).iterdir()}
    ],
)
def test_a_second_site_leaves_the_sources_of_an_example_as_they_are(example, starter):
    raw_layers = read_study(EXAMPLES / example, Findings())
    in_use = in_use_of(raw_layers)
    before, raw_layers = build_study(raw_layers, {}), read_study(EXAMPLES / example, Findings())
    x, y = (before.scenarios or before.zones.every)[0].geometry.centroid.coords[0]
    new = changes_of(starter, taken=in_use.ids)
    new = [
        c if c.geometry is None else replace(c, geometry=translate(c.geometry, x - X + 5000, y - Y))
        for c in new
    ]
    for change in spelt_out(in_use, new):
        raw = next(raw for raw in raw_layers if raw.name == change.layer.name)
        next(feature for feature in raw.features if feature.number == change.of.origin.row).values.update(
            change.values
        )
    for name, rows in layers_of(new).items():
        raw_layers.append(RawLayer(name, [RawFeature(f"new {i}", row) for i, row in enumerate(rows)]))

    def of_the_example(study):
        return sorted((item.site, item.frequency) for item in study.scenarios if item.site != "Ours")

    assert of_the_example(build_study(raw_layers, {})) == of_the_example(before)
