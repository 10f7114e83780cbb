import math

import pytest

from risicontour.engine.base.problems import Findings, InputError
from risicontour.engine.inputs.settings import Settings
from risicontour.tests.support.physics import ATM, released

# Propane at 20 °C through 10 mm: 0.62 A sqrt(2 × 500 kg/m³ × 7.35 bar).
LEAK = 0.62 * math.pi / 4 * 0.01**2 * math.sqrt(2 * 500 * 7.35e5)


@pytest.mark.parametrize(
    ("kind", "fields", "mass", "duration"),
    [
        ("instantaneous", {"mass_kg": 500}, 500, 0),
        ("bleve", {"rate_kg_s": 5, "duration_s": 20}, 100, 0),
        ("fixed_duration", {"mass_kg": 1200}, 1200, 600),
        ("fixed_duration", {"mass_kg": 1200, "duration_s": 60}, 1200, 60),
        ("fixed_duration", {"mass_kg": 1200, "duration_s": 3600}, 600, 1800),
        ("fixed_duration", {"rate_kg_s": 2}, 1200, 600),
        ("leak", {"hole_mm": 10}, 1800 * LEAK, 1800),
        ("leak", {"hole_mm": 10, "mass_kg": 100}, 100, 100 / LEAK),
        ("leak", {"hole_mm": 10, "mass_kg": 1e4, "duration_s": 120}, 120 * LEAK, 120),
        ("leak", {"hole_mm": 10, "rate_kg_s": 4, "mass_kg": 100}, 100, 25),
        ("line_rupture", {"rate_kg_s": 4, "duration_s": 5}, 20, 5),
        ("vapour", {"rate_kg_s": 2}, 3600, 1800),
        ("vapour", {"mass_kg": 50, "duration_s": 10}, 50, 10),
        ("pool", {"pool_area_m2": 10, "mass_kg": 50}, 50, 0),
        ("pool", {"pool_area_m2": 10}, 5810, 0),
    ],
)
def test_mass_and_duration(kind, fields, mass, duration):
    release = released("propane", kind, temperature_c=20, **fields)
    assert (release.mass_kg, release.duration_s) == pytest.approx((mass, duration), rel=0.005)


def test_the_setting_limits_the_duration():
    assert released("propane", "leak", Settings(longest_release_s=300), rate_kg_s=2).mass_kg == 600


def test_a_liquid_that_flashes_in_a_pipe_flows_slower_than_through_a_hole():
    rate = released("propane", "line_rupture", temperature_c=20, hole_mm=10).rate_kg_s
    assert 0.15 * LEAK < rate < 0.5 * LEAK


@pytest.mark.parametrize(
    ("substance", "kind", "fields", "liquid", "celsius", "bar"),
    [
        ("propane", "leak", {"temperature_c": 20}, True, 20, 8.36),
        ("propane", "leak", {"temperature_c": 20, "pressure_barg": 7}, True, 20, 8.36),
        ("propane", "leak", {"temperature_c": 20, "pressure_barg": 15}, True, 20, 16.01),
        ("propane", "leak", {"temperature_c": 20, "pressure_barg": 2}, False, 20, 3.01),
        ("propane", "leak", {"temperature_c": 20, "phase": "gas"}, False, 20, 8.36),
        ("propane", "leak", {"pressure_barg": 0, "phase": "liquid"}, True, -42.1, 1.013),
        ("propane", "bleve", {"pressure_barg": 20.15}, True, 60, 21.17),
        ("propane", "pool", {"pool_area_m2": 10}, True, -42.1, 1.013),
        ("propane", "vapour", {"pool_area_m2": 10}, False, -42.1, 1.013),
        ("hexane", "leak", {"temperature_c": 20}, True, 20, 1.013),
        ("methane", "leak", {"temperature_c": 20, "pressure_barg": 40}, False, 20, 41.01),
    ],
)
def test_the_state_in_the_vessel(substance, kind, fields, liquid, celsius, bar):
    storage = released(substance, kind, rate_kg_s=1, duration_s=10, **fields).storage
    assert storage.liquid == liquid
    assert storage.temperature_k - 273.15 == pytest.approx(celsius, abs=0.2)
    assert storage.pressure_pa == pytest.approx(bar * 1e5, rel=0.005)


def test_a_pressure_that_implies_gas_is_pointed_out():
    findings = Findings()
    released("propane", "leak", findings=findings, hole_mm=10, pressure_barg=2)
    assert [warning.field for warning in findings.warnings] == ["pressure_barg"]


def test_a_vessel_bursts_at_no_less_than_its_own_pressure():
    low, high = (
        released("propane", "instantaneous", mass_kg=1, temperature_c=20, burst_pressure_barg=barg)
        for barg in (1, 20)
    )
    assert low.burst_pressure_pa == pytest.approx(8.36e5, rel=0.005)
    assert high.burst_pressure_pa == pytest.approx(20e5 + ATM, rel=0.005)


def test_only_a_jet_has_a_direction_a_speed_and_a_height_of_its_own():
    jet, vapour = (
        released("propane", kind, rate_kg_s=1, direction="vertical") for kind in ("leak", "vapour")
    )
    assert (jet.direction, jet.height_m) == ("vertical", 1)
    assert (vapour.direction, vapour.height_m, vapour.velocity) == ("horizontal", 0, 0)


@pytest.mark.parametrize(
    ("substance", "kind", "fields", "field"),
    [
        ("propaen", "leak", {"hole_mm": 10}, "substance"),
        ("propane", "instantaneous", {}, "mass_kg"),
        ("propane", "fixed_duration", {"duration_s": 60}, "mass_kg"),
        ("propane", "leak", {"mass_kg": 1}, "hole_mm"),
        ("propane", "pool", {"mass_kg": 1}, "pool_area_m2"),
        ("propane", "vapour", {"mass_kg": 1}, "rate_kg_s"),
        ("propane", "leak", {"hole_mm": 10, "phase": "gas", "pressure_barg": 30}, "phase"),
        ("methane", "leak", {"hole_mm": 10}, "pressure_barg"),
        ("methane", "leak", {"hole_mm": 10, "pressure_barg": 80, "phase": "liquid"}, "temperature_c"),
        ("hexane", "leak", {"hole_mm": 10}, "pressure_barg"),
        ("hexane", "leak", {"hole_mm": 10, "phase": "gas"}, "phase"),
    ],
)
def test_a_refusal_names_the_field(substance, kind, fields, field):
    with pytest.raises(InputError) as refusal:
        released(substance, kind, **fields)
    assert [problem.field for problem in refusal.value.problems] == [field]


def test_the_volume_of_a_warm_bleve_is_that_of_the_cold_liquid():
    # Liquid propane has 516 kg/m³ at 9 °C, and about 410 at 23.5 barg.
    assert released("propane", "bleve", volume_m3=10, pressure_barg=23.5).mass_kg == pytest.approx(
        5160, rel=0.01
    )


def test_a_liquid_that_is_cooled_to_fit_its_pressure_is_warned_of():
    findings = Findings()
    released("propane", "leak", findings=findings, hole_mm=10, phase="liquid", pressure_barg=0.7)
    assert [warning.field for warning in findings.warnings] == ["pressure_barg"]
