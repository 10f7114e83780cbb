import math

import numpy as np
import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from risicontour.engine.base.problems import InputError
from risicontour.engine.consequences.effect_chain import Consequences
from risicontour.engine.effects.atmosphere import Atmosphere
from risicontour.engine.inputs.scenario.opening import DIRECTIONS, RELEASES
from risicontour.engine.inputs.settings import Settings
from risicontour.tests.support.physics import LIBRARY, released

D5 = Atmosphere("D", 5, Settings().air)
FLAMMABLE = [substance.name for substance in LIBRARY if substance.is_fluid and substance.flammable]


def consequences(substance, kind, atmosphere=D5, **fields):
    return Consequences(released(substance, kind, **fields), atmosphere, 1800)


def reach(result):
    return max(cloud.envelope().reach for cloud in result.flash_fire)


def pool_area(fire):
    return math.pi * fire.flame.base_radius**2


@pytest.mark.parametrize(
    ("substance", "kind", "fields", "fireball", "early", "late"),
    [
        ("propane", "leak", {}, False, ["jet_fire"], []),
        ("propane", "leak", {"direction": "down"}, False, ["jet_fire", "pool_fire"], ["pool_fire"]),
        ("propane", "bleve", {"pressure_barg": 20}, True, [], []),
        ("propane", "vapour", {}, False, ["pool_fire"], []),
        ("hydrogen", "instantaneous", {"pressure_barg": 200}, True, [], []),
        ("hexane", "leak", {}, False, ["pool_fire"], ["pool_fire"]),
        ("hexane", "instantaneous", {}, False, ["pool_fire"], ["pool_fire"]),
        ("hexane", "pool", {"pool_area_m2": 100}, False, ["pool_fire"], ["pool_fire"]),
    ],
)
def test_what_can_burn(substance, kind, fields, fireball, early, late):
    result = consequences(substance, kind, rate_kg_s=10, duration_s=100, **fields)
    assert (result.fireball is not None) == fireball
    assert [fire.effect for fire in result.early_fires] == early
    assert [fire.effect for fire in result.late_fires] == late
    assert result.flash_fire


def test_a_liquid_below_its_flash_point_makes_no_cloud():
    assert consequences("octane", "pool", pool_area_m2=100, temperature_c=0).flash_fire == []


def test_a_fireball_takes_the_whole_contents():
    assert consequences("butane", "instantaneous", mass_kg=1000).fireball.mass_kg == 1000


@pytest.mark.parametrize(("kind", "sources"), [("instantaneous", 2), ("fixed_duration", 1)])
@pytest.mark.parametrize("celsius", [-35, 0])
def test_all_of_a_boiling_liquid_ends_up_in_the_air(kind, sources, celsius):
    result = consequences("propane", kind, mass_kg=1000, temperature_c=celsius, direction="down")
    assert len(result.courses) == sources
    assert sum(source.mass_kg for source in result.courses) == pytest.approx(1000, rel=0.001)


def test_rain_out_leaves_the_vapour_in_the_cloud():
    # 10 K of superheat flashes 5%, which takes as much liquid along: half of the cloud is still to boil.
    puff = consequences("propane", "instantaneous", mass_kg=1000, temperature_c=-32.1).courses[0].mean()
    warming = 1500 * (D5.air.temperature_k - 231.04)
    assert puff.enthalpy_deficit == pytest.approx(425.6e3 / 2 + warming, rel=0.01)


def test_a_jet_that_hits_the_ground_keeps_a_quarter_of_its_speed():
    source = consequences("propane", "leak", hole_mm=10, temperature_c=25, direction="down").courses[0].mean()
    assert source.velocity == pytest.approx(math.sqrt(2 * 8.51e5 / 492) / 4, rel=0.01)
    assert source.height_m == 0


def test_a_burning_leak_makes_the_pool_that_burns_what_flows_in():
    # Hexane burns at 45.1 MJ/kg / (335 + 2.33 × 60 kJ/kg) / 1000 = 0.095 kg/m²s.
    (fire,) = consequences("hexane", "leak", rate_kg_s=9.5, duration_s=600).early_fires
    assert pool_area(fire) == pytest.approx(100, rel=0.03)
    assert fire.duration_s == pytest.approx(600)


def test_a_bund_limits_the_fires():
    result = consequences("hexane", "leak", rate_kg_s=50, pool_area_m2=30)
    assert [pool_area(fire) for fire in result.early_fires + result.late_fires] == pytest.approx([30, 30])


@pytest.mark.parametrize("weather", [("B", 3), ("D", 9), ("F", 1.5)], ids=str)
@pytest.mark.parametrize(
    ("substance", "kind", "fields"),
    [
        ("propane", "instantaneous", {}),
        ("propane", "fixed_duration", {}),
        ("hexane", "instantaneous", {}),
        ("methane", "fixed_duration", {"pressure_barg": 40}),
    ],
)
def test_a_larger_release_reaches_further(substance, kind, fields, weather):
    atmosphere = Atmosphere(*weather, D5.air)
    results = [consequences(substance, kind, atmosphere, mass_kg=10.0**n, **fields) for n in range(1, 7)]
    assert (np.diff([reach(result) for result in results]) > 0).all()


def decades(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


FIELDS = st.fixed_dictionaries(
    {
        "mass_kg": decades(1e-6, 1e9),
        "hole_mm": decades(0.05, 3000),
        "pipe_length_m": decades(0.1, 1e4),
        "pipeline_diameter_mm": decades(10, 5000),
        "direction": st.sampled_from(list(DIRECTIONS)),
        "liquid_head_m": decades(0.01, 100),
    },
    optional={
        "rate_kg_s": decades(1e-9, 1e6),
        "duration_s": decades(0.01, 1e7),
        "temperature_c": st.floats(-270, 1000) | st.floats(-50, 100),
        "pressure_barg": st.just(0.0) | decades(0.01, 1500),
        "height_m": st.floats(0, 300),
        "pool_area_m2": decades(0.01, 1e6),
    },
)
ATMOSPHERES = st.builds(
    Atmosphere, st.sampled_from("ABCDEF"), decades(0.5, 30), st.just(D5.air), decades(1e-5, 3)
)


def assert_physical(result):
    release, air, x = result.release, result.atmosphere.air, np.array([0, 1, 30, 1000])
    most = release.mass_kg * (1 + 1e-6)
    values = [release.mass_kg, release.duration_s, release.velocity]
    assert sum(source.mass_kg for source in result.courses) <= most
    if result.fireball:
        values += [*result.fireball.steady_flux(x, 1, air)]
    assert result.fireball or result.early_fires
    for fire in result.early_fires + result.late_fires:
        flux = fire.flame.flux(x, 0.5, 1, air)
        assert flux.max() <= 1.01 * fire.flame.emissive_power
        values += [*flux, fire.duration_s, fire.flame.base_radius, fire.flame.tip_radius]
    # What leaves as a gas or a spray starts richer than any flammability limit.
    assert result.flash_fire or release.storage.liquid
    for cloud in result.flash_fire:
        values += [*cloud.envelope().half_width]
        for now in map(cloud.at, cloud.stage_edges()):
            assert now.mass_kg <= most
            values += [now.mass_kg, now.centre_m, now.outline.area]
    assert np.isfinite(values).all()
    assert min(values) >= 0


@pytest.mark.parametrize("substance", FLAMMABLE)
def test_every_shipped_fluid_gives_physical_results(substance):
    assert_physical(consequences(substance, "line_rupture", hole_mm=50, pressure_barg=10))
    assert_physical(consequences(substance, "instantaneous", mass_kg=1e4, pressure_barg=10))


def test_a_powder_does_not_burn():
    assert not released("methanol", "powder", mass_kg=1).burns


def test_a_gas_just_below_its_boiling_point_makes_a_fireball_unless_it_is_refrigerated():
    assert consequences("ethylene oxide", "instantaneous", mass_kg=1e4).fireball
    assert not consequences("ethylene oxide", "instantaneous", mass_kg=1e4, temperature_c=-5).fireball


@pytest.mark.parametrize("kind", [kind for kind in RELEASES if kind != "powder"])
@settings(max_examples=60)
@given(substance=st.sampled_from(FLAMMABLE), atmosphere=ATMOSPHERES, fields=FIELDS)
def test_any_release_is_refused_or_gives_physical_results(kind, substance, atmosphere, fields):
    try:
        result = consequences(substance, kind, atmosphere, **fields)
    except InputError:
        reject()
    assert_physical(result)


@pytest.mark.parametrize(("hole_mm", "diameter_mm"), [(2.718, 2981), (1, 20.09)])
def test_a_pinhole_in_a_line_of_liquid(hole_mm, diameter_mm):
    fields = {"hole_mm": hole_mm, "pipeline_diameter_mm": diameter_mm, "duration_s": 1, "liquid_head_m": 1}
    assert_physical(consequences("ethane", "long_pipeline", D5, **fields))
