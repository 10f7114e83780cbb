"""Hand calculations from Module II's tables, and from Module I's figures as they are recalled."""

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from risicontour.api import InputError
from risicontour.tests.support.studies import X, Y, at, box, study_of, warnings_on_input, wkt

TANK = at(10, 10) | {"id": "t", "substance": "n-hexane", "volume_m3": 785}
VESSEL = at() | {"id": "v", "substance": "propane", "volume_m3": 50, "kind": "storage"}
PIPE = wkt("LINESTRING", (50, 0), (150, 0)) | {"id": "p", "diameter_mm": 100}
PUMP = at(5, 5) | {"id": "m", "diameter_mm": 80}
# 200 hours of transfer in a tenth of a year's presence.
TRANSFER = at() | {
    "id": "x",
    "substance": "n-hexane",
    "tanker": "atmospheric",
    "tanker_mass_kg": 20_000,
    "transfers": 100,
    "transfer_h": 2,
    "presence_h": 8.766,
}
BUND = box(0, 0, 40, 40)


def by_code(name, **layers):
    scenarios = study_of(**layers).scenarios
    return {s.id.split()[1]: s for s in scenarios if s.id.split()[0] == name}


def frequencies(name, **layers):
    return {code: scenario.frequency for code, scenario in by_code(name, **layers).items()}


def warnings(**layers):
    return " ".join(warnings_on_input(study_of(**layers)))


def pools(name, **layers):
    return [scenario.pool_area_m2 for scenario in by_code(name, **layers).values()]


def test_an_atmospheric_tank():
    study = study_of(atmospheric_tanks=[TANK])
    assert [s.frequency for s in study.scenarios] == [5e-6, 5e-6, 1e-4]
    assert all("recalled" in s.rule for s in study.scenarios)
    at_once, ten_minutes, leak = study.releases
    # Hexane weighs 669 kg/m³ at 9 °C. The leak: 0.62 x 7.85e-5 m² x 669 x sqrt(2 g x 10 m).
    assert (at_once.mass_kg, ten_minutes.rate_kg_s, leak.rate_kg_s) == pytest.approx(
        (525_000, 875, 0.456), rel=0.02
    )
    assert "spreads freely" in str(study.warnings[-1])


def test_a_tank_takes_its_own_frequencies():
    own = {"frequency_at_once": 1e-8, "frequency_ten_minutes": 2e-8, "frequency_leak": 3e-8}
    assert frequencies("t", atmospheric_tanks=[TANK | own]) == {"G.1": 1e-8, "G.2": 2e-8, "G.3": 3e-8}


def test_a_stated_chance_of_ignition_holds_for_a_tank_and_its_pipes():
    study = study_of(atmospheric_tanks=[TANK | {"p_ignition": 0.02}], process_pipes=[PIPE])
    assert [scenario.p_ignition for scenario in study.scenarios] == [0.02] * 5


def test_a_bund_limits_the_pool_and_centres_it():
    found = by_code("t", atmospheric_tanks=[TANK], bunds=[BUND, box(5, 5, 15, 15)])
    assert [(s.pool_area_m2, s.geometry.x - X, s.geometry.y - Y) for s in found.values()] == [
        (2400, 20, 20),
        (1600, 20, 20),
        (1600, 10, 10),
    ]


def test_a_drawn_bund_gives_its_outline_as_each_source_sees_it():
    found = by_code("t", atmospheric_tanks=[TANK], bunds=[BUND])
    bounds = [shapely.from_wkt(scenario.bund_outline).bounds for scenario in found.values()]
    assert bounds == [(-20, -20, 20, 20), (-20, -20, 20, 20), (-10, -10, 30, 30)]


def test_a_small_spill_and_a_stated_bund_stay_at_the_tank():
    small = by_code("t", atmospheric_tanks=[TANK | {"volume_m3": 5}], bunds=[BUND])["G.2"]
    stated = by_code("t", atmospheric_tanks=[TANK | {"bund_area_m2": 900}])["G.2"]
    assert [(s.pool_area_m2, s.geometry.x - X) for s in (small, stated)] == [(1600, 10), (900, 10)]


def test_a_bund_that_overflows_does_not_limit_the_pool():
    # 785 m³ stands 0.49 m deep on 1,600 m².
    low, high = ({"atmospheric_tanks": [TANK], "bunds": [BUND | {"wall_height_m": h}]} for h in (0.48, 0.5))
    assert (pools("t", **low), pools("t", **high)) == ([None, None, 1600], [2400, 1600, 1600])
    assert "768 m³ at most" in warnings(**low)


@pytest.mark.parametrize(
    ("pump", "area"),
    [
        ({"bund_area_m2": 20}, None),
        # 5 kg/s for 1,800 s is 13.5 m³, which stands 0.3 m deep on 45 m².
        ({"bund_area_m2": 43, "rupture_kg_s": 5}, None),
        ({"bund_area_m2": 47, "rupture_kg_s": 5}, 47),
        ({"bund_area_m2": 400}, None),
        ({"bund_area_m2": 2700}, 2700),
    ],
)
def test_a_kerb_limits_only_what_it_can_hold(pump, area):
    assert pools("m", atmospheric_tanks=[TANK], pumps_and_compressors=[PUMP | pump]) == [area, area]


@pytest.mark.parametrize(
    ("point", "bunds", "area"),
    [
        ({"bund_area_m2": 25}, [], None),
        ({}, [box(-2, -2, 3, 3)], None),
        ({}, [box(-2, -2, 3, 3) | {"wall_height_m": 1.3}], 25),
        ({"bund_area_m2": 110}, [], 110),
    ],
)
def test_a_floor_without_a_tank_has_only_a_kerb(point, bunds, area):
    # The load is 30 m³: 1.2 m deep on 25 m², and 0.27 m on 110 m².
    layers = {"transfer_points": [TRANSFER | point], "bunds": bunds}
    assert pools("x", **layers) == [area] * 5
    assert ("wall of 0.3 m" in warnings(**layers)) == (area is None)


def test_a_vessel_that_fails_at_once_overtops_its_bund():
    assert pools("v", pressure_vessels=[VESSEL | {"bund_area_m2": 100}]) == [150, 100, 100]


def test_a_part_takes_its_own_chance_of_ignition():
    unfed = PUMP | {"substance": "toluene", "pressure_barg": 3, "p_ignition": 0.03}
    study = study_of(
        atmospheric_tanks=[TANK | {"p_ignition": 0.02}],
        pumps_and_compressors=[unfed],
        process_pipes=[PIPE | {"p_ignition": 0.04}],
    )
    assert [s.p_ignition for s in study.scenarios] == [0.02] * 3 + [0.03] * 2 + [0.04] * 2
    assert study.scenarios[-1].volume_m3 == 785


def test_a_transfer_takes_its_own_chance_of_ignition_but_not_for_its_fires():
    def chances(**changes):
        found = by_code("x", transfer_points=[TRANSFER | {"p_ignition": 0.02} | changes])
        return [found[code].p_ignition for code in ("T.1", "T.2", "B.1", "L.1", "L.2")]

    assert chances() == chances(substance="diesel") == [0.02, 0.02, 1, 0.02, 0.02]
    assert chances(substance="propane", tanker="pressurised") == [0.4, 0.1, None, 0.02, 0.02]


def test_the_leak_of_a_machine_is_a_tenth_of_any_diameter():
    found = by_code("m", atmospheric_tanks=[TANK], pumps_and_compressors=[PUMP | {"diameter_mm": 800}])
    assert found["P.2"].hole_mm == 80


def test_complete_input_is_not_warned_of():
    assert not warnings(
        atmospheric_tanks=[TANK | {"bund_area_m2": 900}],
        pressure_vessels=[VESSEL | {"burst_pressure_barg": 20}],
        process_pipes=[
            PIPE | {"fed_by": "t", "pressure_barg": 0, "diameter_mm": 25},
            PIPE | {"id": "q", "fed_by": "v"},
        ],
        transfer_points=[TRANSFER | {"pressure_barg": 3, "burst_pressure_barg": 23.5}],
    )


def test_a_pipe_that_leaves_the_bund_is_not_limited():
    pipes = [PIPE | wkt("LINESTRING", (10, 10), (end, 10)) | {"id": str(end)} for end in (30, 60)]
    layers = {"atmospheric_tanks": [TANK], "bunds": [BUND], "process_pipes": pipes}
    assert (pools("30", **layers), pools("60", **layers)) == ([1600, 1600], [None, None])


@pytest.mark.parametrize(
    ("layers", "words"),
    [
        ({"bunds": [box(100, 100, 120, 120)]}, "not used"),
        ({"pumps_and_compressors": [PUMP | {"hours": 8}]}, "not a day"),
        ({"process_pipes": [PIPE | {"diameter_mm": 200, "blocking": "automatic"}]}, "still runs out"),
        ({"transfer_points": [TRANSFER]}, "only gravity"),
        ({"transfer_points": [TRANSFER | {"rupture_kg_s": 15}]}, "only gravity"),
        ({"process_pipes": [PIPE | {"rupture_kg_s": 15}]}, "only gravity"),
        ({"transfer_points": [TRANSFER | {"p_ignition_burst": 0.8}]}, "not used where"),
        (
            {"transfer_points": [TRANSFER | {"tanker": "pressurised", "fires_per_hour": 1e-7}]},
            "not used where",
        ),
        ({"transfer_points": [TRANSFER | {"tanker": "pressurised"}]}, "needs no pressure"),
        ({"pressure_vessels": [VESSEL]}, "smaller fireball"),
        ({"pressure_vessels": [VESSEL | {"kind": "process"}]}, "what flows in"),
    ],
)
def test_doubtful_input_is_warned_of(layers, words):
    assert words in warnings(atmospheric_tanks=[TANK], **layers)


@pytest.mark.parametrize(
    ("kind", "expected"), [("storage", (5e-7, 5e-7, 1e-5)), ("process", (5e-6, 5e-6, 1e-4))]
)
def test_vessels(kind, expected):
    found = frequencies("v", pressure_vessels=[VESSEL | {"kind": kind}])
    assert tuple(found.values()) == pytest.approx(expected)
    at_once, ten_minutes, leak = by_code("v", pressure_vessels=[VESSEL | {"kind": kind}]).values()
    assert (at_once.release, ten_minutes.duration_s, leak.hole_mm) == ("instantaneous", 600, 10)


def test_a_vessel_of_gas():
    # Nearly ideal: 9.01e5 Pa x 50 m³ x 0.016 / (8.314 x 282), with Z = 0.98.
    study = study_of(pressure_vessels=[VESSEL | {"substance": "methane", "pressure_barg": 8}])
    assert study.releases[0].mass_kg == pytest.approx(314, rel=0.01)


@pytest.mark.parametrize(
    ("pipe", "rupture", "leak", "hole"),
    [
        ({"diameter_mm": 50}, 1e-4, 5e-4, 5),
        ({}, 3e-5, 2e-4, 10),
        ({"diameter_mm": 700, "hours": 4383}, 5e-6, 2.5e-5, 50),
        ({"placement": "buried"}, 5e-5, 1.5e-4, 20),
    ],
)
def test_pipes(pipe, rupture, leak, hole):
    found = by_code("p", atmospheric_tanks=[TANK], process_pipes=[PIPE | pipe])
    assert (found["A.1"].frequency, found["A.2"].frequency, found["A.2"].hole_mm) == pytest.approx(
        (rupture, leak, hole)
    )


@pytest.mark.parametrize(
    ("machine", "expected"),
    [
        ({}, {"P.1": 1e-4, "P.2": 4.4e-3}),
        ({"seal": "canned", "hours": 876.6}, {"P.1": 1e-6, "P.2": 5e-6}),
        ({"kind": "compressor"}, {"C.1": 1e-4, "C.2": 4.4e-3}),
    ],
)
def test_pumps_and_compressors(machine, expected):
    found = frequencies("m", pressure_vessels=[VESSEL], pumps_and_compressors=[PUMP | machine])
    assert found == pytest.approx(expected)
    rupture, _ = by_code("m", pressure_vessels=[VESSEL], pumps_and_compressors=[PUMP | machine]).values()
    assert (rupture.release, rupture.pipe_length_m, rupture.hole_mm) == ("line_rupture", 5, 80)


def test_a_part_takes_the_contents_and_the_site_of_its_feed():
    pipe = PIPE | {"fed_by": "t", "pressure_barg": 4, "rupture_kg_s": 30}
    layers = {
        "atmospheric_tanks": [TANK | {"site": "a"}],
        "pressure_vessels": [VESSEL],
        "process_pipes": [pipe],
    }
    rupture, leak = by_code("p", **layers).values()
    assert (rupture.substance, rupture.volume_m3, rupture.site) == ("n-hexane", 785, "a")
    assert (rupture.rate_kg_s, leak.rate_kg_s, leak.pressure_barg) == (30, None, 4)


@pytest.mark.parametrize("machine", [{"kind": "compressor"}, {"substance": "methane", "pressure_barg": 8}])
def test_a_vessel_does_not_limit_gas_that_it_does_not_hold(machine):
    release = study_of(pressure_vessels=[VESSEL], pumps_and_compressors=[PUMP | machine]).releases[3]
    assert (release.storage.liquid, release.duration_s) == (False, 1800)


@pytest.mark.parametrize(
    ("system", "seconds", "fails"),
    [("automatic", 120, 0.001), ("remote", 600, 0.01), ("manual", 1800, 0.01), ("operator", 120, 0.1)],
)
def test_blocking_systems(system, seconds, fails):
    found = by_code("x", transfer_points=[TRANSFER | {"blocking": system}])
    assert [found[code].duration_s for code in ("L.1a", "L.1b", "L.2")] == [seconds, None, None]
    assert (found["L.1a"].frequency, found["L.1b"].frequency) == pytest.approx(
        (8e-4 * (1 - fails), 8e-4 * fails)
    )


@given(failure=st.floats(1e-5, 1), seconds=st.floats(1, 1800), leaks=st.booleans())
def test_blocking_conserves_the_frequency(failure, seconds, leaks):
    system = {"blocking": "remote", "blocking_s": seconds, "blocking_failure": failure, "blocks_leaks": leaks}
    found = by_code("p", atmospheric_tanks=[TANK], process_pipes=[PIPE | system]).values()
    assert sum(s.frequency for s in found) == pytest.approx(2.3e-4)
    blocked = sum(s.frequency for s in found if s.duration_s == seconds)
    assert blocked == pytest.approx((2.3e-4 if leaks else 3e-5) * (1 - failure))


def test_an_atmospheric_tanker():
    expected = {"T.1": 1e-6, "T.2": 5e-8, "B.1": 1.16e-6, "L.1": 8e-4, "L.2": 8e-3}
    assert frequencies("x", transfer_points=[TRANSFER]) == pytest.approx(expected)
    assert by_code("x", transfer_points=[TRANSFER])["B.1"].p_ignition == 1
    assert "B.1" not in by_code("x", transfer_points=[TRANSFER | {"substance": "bromine"}])


@pytest.mark.parametrize(
    ("hose", "rupture", "leak"), [("metal", 8e-4, 8e-3), ("composite", 8e-5, 8e-3), ("arm", 6e-6, 6e-5)]
)
def test_hoses_and_arms(hose, rupture, leak):
    found = by_code("x", transfer_points=[TRANSFER | {"hose": hose, "rupture_kg_s": 12}])
    assert (found["L.1"].frequency, found["L.2"].frequency) == pytest.approx((rupture, leak))
    assert (found["L.1"].rate_kg_s, found["L.2"].rate_kg_s) == (12, None)
    assert (found["L.1"].release, found["L.2"].hole_mm) == ("line_rupture", pytest.approx(7.62))


def test_a_pressurised_tanker_of_propane_is_that_of_chapter_4():
    point = TRANSFER | {"substance": "propane", "tanker": "pressurised"}
    tank = at() | {"volume_m3": 5, "deliveries": 100, "transfer_h": 2, "presence_h": 8.766}
    chapter = study_of(propane_tanks=[tank | {"tanker_mass_kg": 20_000}]).scenarios
    found = by_code("x", transfer_points=[point])
    assert (found["T.1"].frequency, found["B.1"].frequency) == pytest.approx((5e-8, 1.16e-7))
    for scenario in (s for s in chapter if s.id[0] in "TB"):
        for field in ("frequency", "mass_kg", "pressure_barg", "p_ignition"):
            assert getattr(found[scenario.id], field) == getattr(scenario, field)


def test_a_toxic_gas_is_not_burnt_away_as_a_fuel():
    point = TRANSFER | {"substance": "ammonia", "tanker": "pressurised"}
    assert by_code("x", transfer_points=[point])["T.1"].p_ignition is None
    assert by_code("x", transfer_points=[point | {"p_ignition_burst": 0.4}])["T.1"].p_ignition == 0.4


def test_a_refrigerated_tank():
    study = study_of(atmospheric_tanks=[TANK | {"substance": "ammonia", "temperature_c": -33}])
    assert study.releases[0].mass_kg == pytest.approx(785 * 682, rel=0.01)


@pytest.mark.parametrize(
    ("layers", "field"),
    [
        ({"atmospheric_tanks": [TANK | {"substance": "propane"}]}, "temperature_c"),
        ({"atmospheric_tanks": [TANK | {"substance": "hexaaan"}]}, "substance"),
        ({"transfer_points": [TRANSFER | {"substance": "chlorine"}]}, "temperature_c"),
        (
            {"transfer_points": [TRANSFER | {"substance": "hydrogen", "tanker": "pressurised"}]},
            "temperature_c",
        ),
        # Ethane's vapour pressure at 9 °C is 29 bar.
        (
            {"transfer_points": [TRANSFER | {"substance": "ethane", "tanker": "pressurised"}]},
            "burst_pressure_barg",
        ),
        ({"transfer_points": [TRANSFER | {"tanker_mass_kg": 20}]}, "tanker_mass_kg"),
        ({"transfer_points": [TRANSFER | {"blocking_s": 60}]}, "blocking"),
        ({"process_pipes": [PIPE]}, "fed_by"),
        ({"process_pipes": [PIPE], "atmospheric_tanks": [TANK], "pressure_vessels": [VESSEL]}, "fed_by"),
        ({"process_pipes": [PIPE | {"diameter_mm": 4}], "atmospheric_tanks": [TANK]}, "diameter_mm"),
        (
            {"process_pipes": [PIPE | {"fed_by": "t", "substance": "toluene"}], "atmospheric_tanks": [TANK]},
            "substance",
        ),
    ],
)
def test_slips_are_refused(layers, field):
    with pytest.raises(InputError, match=f"field '{field}'"):
        study_of(**layers)
