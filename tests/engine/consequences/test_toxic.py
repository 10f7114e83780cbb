import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from risicontour.api import InputError, concentrations, effect_distances
from risicontour.engine.consequences.event_tree import EventTree
from risicontour.engine.substances import SubstanceLibrary, name_key
from risicontour.engine.substances.probits import listed_probits
from risicontour.engine.weather.wind_rose import Weather
from risicontour.tests.support.direct_sum import DirectSum
from risicontour.tests.support.studies import X, Y, at, box, site_of, study_of

PLUME = {**at(), "frequency": 1e-4, "substance": "NO2", "release": "vapour", "rate_kg_s": 1}
WAKE = {"building_height_m": 6, "building_width_m": 30}
ROOM = {
    "room_area_m2": 100,
    "room_height_m": 4,
    "ventilation_m3_h": 7200,
    "vent_height_m": 8,
    "vent_diameter_m": 0.5,
}
WEST_WIND = [{"period": p, "weather": "D5", "wind_from_deg": 270, "percent": 100} for p in ("day", "night")]


def study(changes=None, settings=None, **layers):
    return study_of(settings, scenarios=[PLUME | (changes or {})], **layers)


def reach(made, weather="D5"):
    return {
        row.level: row.distance_m or 0 for row in effect_distances(made, [weather]) if row.effect == "toxic"
    }


def tree_of(made, weather="D5"):
    return EventTree.of(made.scenarios[0], made.releases[0], Weather.parse(weather), made.settings)


@pytest.mark.parametrize(
    ("probits", "a", "b", "n"), [("rivm", -7.76, 0.5, 3.99), ("purple_book", -18.6, 1, 3.7)]
)
def test_the_1_percent_distance_is_where_the_probit_says(probits, a, b, n):
    made = study(settings={"probits": probits})
    lc01 = (math.exp((2.674 - a) / b) / 30) ** (1 / n)
    assert concentrations(made, ["D5"], [reach(made)[0.01]])[0].mg_m3 == pytest.approx(lc01, rel=0.03)


def test_a_mixture_follows_formula_4_11_of_cpr_15_2():
    toxicity = study({"substance": "HCl=0.881; SO2=0.119", "probits": "cpr_15_2"}).releases[0].toxicity
    assert [toxicity.lethal_concentration(chance, 30) for chance in (0.5, 0.01)] == pytest.approx(
        [4560, 445], rel=0.02
    )


def test_smoke_adds_loads_and_weighs_as_air():
    mixture = {"substance": "NO2=0.1; SO2=0.9"}
    smoke, gas = (
        study(mixture | {"smoke": s}, {"probits": "purple_book"}).releases[0] for s in ("yes", "no")
    )
    by_formula_4_10 = math.log(math.exp(-18.6) * 100**3.7 * 30 + math.exp(-19.2) * 900**2.4 * 30)
    assert smoke.toxicity.probit(lambda n: 1000**n * 30) == pytest.approx(by_formula_4_10)
    assert gas.toxicity.probit(lambda n: 1000**n * 30) > by_formula_4_10
    masses = [release.substance.molar_mass for release in (smoke, gas)]
    assert masses == pytest.approx([0.029, 1 / (0.1 / 0.046 + 0.9 / 0.064)], rel=0.01)


@pytest.mark.parametrize("changes", [{"substance": "propane"}, {"substance": "chlorine", "release": "leak"}])
def test_only_a_toxic_vapour_is_smoke(changes):
    with pytest.raises(InputError) as error:
        study(changes | {"smoke": "yes"})
    assert [problem.field for problem in error.value.problems] == ["smoke"]


def test_an_own_probit_goes_first_and_can_make_a_new_substance():
    own = {"a": -18.6, "b": 1, "n": 3.7}
    expected = reach(study(WAKE, {"probits": "purple_book"}))
    assert reach(study(WAKE, own_probits=[own | {"substance": "stikstofdioxide"}])) == expected
    assert reach(study(WAKE | {"substance": "X1"}, own_probits=[own | {"substance": "x1"}])) == pytest.approx(
        expected, rel=0.1
    )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"substance": "hydrogen bromide"}, "no probit for hydrogen bromide"),
        ({"substance": "NO2=0.5; unobtainium=0.5"}, "'unobtainium' is not a known"),
        ({"substance": "urea", "release": "powder", "mass_kg": 1}, "no probit for urea"),
        ({"substance": "NO2=60; HCl=40"}, "not a mixture"),
        ({"substance": "NO2=0.5; HCl=0.5", "release": "leak"}, "cannot flow out"),
        ({"building_height_m": 6}, "building_width_m"),
        ({"room_area_m2": 20}, "room_height_m"),
        ({"substance": "propane", "hazard": "toxic"}, "hazard"),
    ],
)
def test_what_cannot_be_calculated_is_an_error_and_never_zero(changes, message):
    with pytest.raises(InputError, match=message):
        study(changes)


def test_a_probit_from_another_set_and_an_unused_one_get_a_warning():
    made = study(
        {"substance": "parathion", "release": "powder", "mass_kg": 5},
        own_probits=[{"substance": "amoniak", "lbw_mg_m3": 1100}],
    )
    assert ["amoniak" in str(made.warnings[0]), "purple_book" in str(made.warnings[1])] == [True, True]


def test_every_listed_probit_can_be_reached_by_its_name():
    for row in listed_probits():
        made = study({"substance": row.probit.substance, "probits": row.set_name, "hazard": "toxic"})
        ((share, probit),) = made.releases[0].toxicity.parts
        assert (share, replace(probit, aegl=None)) == (1.0, row.probit)


@pytest.mark.parametrize("factor", [1, 0.2])
def test_the_concentration_in_a_wake(factor):
    smoke = WAKE | {"wake_factor": factor, "whole_facade": True}
    plume = concentrations(study(smoke), ["D5"], [5, 30])
    assert [row.mg_m3 for row in plume] == pytest.approx([1e6 / (factor * 6 * 30 * 5)] * 2, rel=0.01)
    puff = study(smoke | {"release": "powder", "mass_kg": 10, "substance": "ADR 6.1 VG I"})
    assert concentrations(puff, ["F2"], [20])[0].mg_m3 == pytest.approx(
        1e7 / (factor * 30 * 6 * 18), rel=0.01
    )


class TestRoom:
    GAS = ROOM | {"substance": "chlorine", "release": "leak", "phase": "gas"}

    def exhaust(self, changes):
        consequences = tree_of(study(self.GAS | changes)).outcomes.consequences
        return consequences.overwhelms_room, [course.mean() for course in consequences.outdoor_courses]

    def test_a_lasting_leak_leaves_by_the_vent_at_its_own_rate(self):
        overwhelmed, (source,) = self.exhaust({"rate_kg_s": 0.3})
        assert (overwhelmed, source.vertical, source.height_m) == (False, True, 8)
        assert source.rate_kg_s == pytest.approx(0.3, rel=1e-3)
        # 2 m³/s through 0.196 m², of which 0.1 m³/s is chlorine.
        assert source.velocity * source.greatest_mass_fraction == pytest.approx(10.19, rel=1e-3)
        assert source.greatest_mass_fraction == pytest.approx(0.3 / (0.3 + 1.902 * 1.247), rel=0.01)

    def test_a_burst_empties_in_the_rooms_turnover_time(self):
        _, (source,) = self.exhaust({"release": "instantaneous", "mass_kg": 50})
        assert (source.mass_kg, source.duration_s) == pytest.approx((50, 200))

    def test_more_vapour_than_the_vent_takes_goes_up_from_the_roof(self):
        overwhelmed, (source,) = self.exhaust({"rate_kg_s": 7, "roof_height_m": 6})  # 2.3 m³/s
        assert (overwhelmed, source.vertical, source.height_m, source.greatest_mass_fraction) == (
            True,
            True,
            6,
            1,
        )

    def test_more_vapour_than_the_room_holds_is_a_puff_outdoors(self):
        overwhelmed, (source,) = self.exhaust({"release": "instantaneous", "mass_kg": 1300})  # 424 m³
        assert (overwhelmed, source.duration_s) == (True, 0)


def test_a_toxic_and_flammable_substance_gets_both_outcomes_and_no_more_than_its_frequency():
    leak = PLUME | {"substance": "hydrogen sulfide", "release": "leak", "rate_kg_s": 5}
    assert {row.effect for row in effect_distances(study_of(scenarios=[leak]), ["D5"])} == {
        "jet_fire",
        "flash_fire",
        "explosion",
        "toxic",
    }
    assert 0.5e-4 < site_of(scenarios=[leak], wind_rose=WEST_WIND).raster.values.max() <= 1.001e-4


def test_a_toxic_bleve_leaves_a_toxic_cloud():
    assert reach(study({"substance": "ammonia", "release": "bleve", "mass_kg": 20_000}))[0.01] > 100


def test_indoors_a_tenth_die():
    def deaths(inside):
        people = box(80, -20, 120, 20) | {
            "day": 100,
            "night": 100,
            "indoors_day": inside,
            "indoors_night": inside,
        }
        return site_of(scenarios=[PLUME], population=[people], wind_rose=WEST_WIND).expected_deaths

    assert deaths(1) == pytest.approx(0.1 * deaths(0), rel=1e-3)
    assert deaths(0) > 1e-4


def test_the_attention_area_ends_at_2_54_times_the_lbw_and_says_so():
    layers = {"wind_rose": WEST_WIND, "own_probits": [{"substance": "NO2", "lbw_mg_m3": 50}]}
    (area,) = site_of(scenarios=[PLUME], **layers).attention_areas
    assert (area.kind, str(area.criterion)) == ("toxic", "50 mg/m³ indoors (LBW)")
    assert concentrations(study(), ["D5"], [area.distance_m])[0].mg_m3 == pytest.approx(127, rel=0.03)


def test_chlorine_reaches_beyond_10_km_and_its_attention_area_is_capped():
    site = site_of(
        scenarios=[PLUME | {"substance": "chlorine", "release": "instantaneous", "mass_kg": 55_000}]
    )
    (area,) = (area for area in site.attention_areas if area.kind == "toxic")
    assert site.scenarios[0].reach_m > 10_000
    assert (area.distance_m, str(area.criterion)) == (
        1500,
        "82.5 mg/m³ indoors (AEGL-3 for 30 minutes); capped at 1.5 km",
    )


@pytest.mark.parametrize(
    "changes",
    [
        WAKE,
        {"substance": "hydrogen sulfide", "release": "leak", "rate_kg_s": 3},
        {"substance": "chlorine", "release": "instantaneous", "mass_kg": 500},
    ],
)
def test_the_fast_path_agrees_with_direct_summation(changes):
    layers = {
        "sites": [box(-40, -40, 15, 40)],
        "population": [box(60, 30, 140, 90) | {"day": 400, "night": 600}],
    }
    site = site_of({"station": "Beek"}, scenarios=[PLUME | changes], **layers)
    oracle, grid = (
        DirectSum(study(changes, {"station": "Beek"}, **layers), 720, people_spacing=4),
        site.raster.grid,
    )
    cells = [
        (int((Y + north) // grid.cell_m) - grid.row, int((X + east) // grid.cell_m) - grid.column)
        for east, north in ((70, 70), (-150, 40), (300, 200))
    ]
    direct = oracle.individual_risk(np.array([(grid.x[column], grid.y[row]) for row, column in cells]))
    assert [site.raster.values[cell] for cell in cells] == pytest.approx(direct, rel=0.05)
    deaths, frequency = oracle.accidents()
    assert [site.curve.at(n) for n in (1, 10)] == pytest.approx(
        [frequency[deaths >= n].sum() for n in (1, 10)], rel=0.05
    )


WITH_PROBIT = {name_key(row.probit.substance) for row in listed_probits()}
TOXIC_FLUIDS = [
    s.name
    for s in SubstanceLibrary()
    if s.is_fluid and name_key(s.name) in WITH_PROBIT and s.critical_temperature > 300
]


@settings(max_examples=40)
@given(
    substance=st.sampled_from(TOXIC_FLUIDS),
    release=st.sampled_from(["instantaneous", "fixed_duration", "pool", "vapour"]),
    mass=st.floats(0, 5).map(lambda power: 10**power),
    building=st.sampled_from([{}, WAKE, ROOM, WAKE | ROOM]),
    weather=st.sampled_from(["A1", "B3", "D9", "F1.5"]),
)
def test_any_toxic_release_gives_ordered_distances(substance, release, mass, building, weather):
    source = {
        "substance": substance,
        "release": release,
        "mass_kg": mass,
        "rate_kg_s": None,
        "duration_s": 600,
        "pool_area_m2": 50,
    }
    found = reach(study(source | building), weather)
    assert 0 <= found.get(0.5, 0) <= found.get(0.01, 0) < 1e5


def test_two_halves_of_one_poison_are_as_lethal_as_the_whole():
    own = [{"substance": name, "a": -10, "b": 1, "n": 2} for name in ("A", "B")]
    whole, halves = (
        study({"substance": name}, own_probits=own).releases[0].toxicity for name in ("A", "A=0.5; B=0.5")
    )
    assert halves.lethal_concentration(0.5, 10) == pytest.approx(whole.lethal_concentration(0.5, 10))


def test_hydrogen_fluoride_does_not_float_away():
    neutral = study({"substance": "X"}, own_probits=[{"substance": "X", "a": -13.2, "b": 1.83, "n": 1.09}])
    assert reach(study({"substance": "HF"}), "F1.5")[0.01] == pytest.approx(
        reach(neutral, "F1.5")[0.01], rel=0.2
    )


@pytest.mark.parametrize("constants", [{"a": -15, "b": 0.5, "n": 0.5}, {"a": -60, "b": 1, "n": 1}])
def test_a_probit_that_could_never_kill_is_refused(constants):
    with pytest.raises(InputError, match="own_probits"):
        study(own_probits=[{"substance": "NO2"} | constants])
