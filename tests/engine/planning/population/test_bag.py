from datetime import date

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from risicontour.engine.base.problems import InputError
from risicontour.engine.base.progress import Cancelled, Progress
from risicontour.engine.base.text import speaking
from risicontour.engine.planning.population.bag import population_from_bag
from risicontour.engine.planning.population.bag_values import USES
from risicontour.engine.planning.population.key_figures import KeyFigure
from risicontour.tests.support.population import RD, X, Y, pand, plot, raw, reasons, totals, unit

TODAY = date(2024, 6, 1)


def made(buildings, units=None, **options):
    return population_from_bag(
        raw("panden", buildings), units and raw("units", units), RD, today=TODAY, **options
    )


def only(population):
    (people,) = population.people
    return approx(people.day), approx(people.night), people.vulnerability


@pytest.mark.parametrize(
    ("use", "area_m2", "expected", "reason"),
    [
        ("woonfunctie", 120, (1.2, 2.4, "vulnerable"), "as_given"),
        ("kantoorfunctie", 600, (20, 0, "limited"), "as_given"),
        # 1,290 m² usable is 1,548 m² gross.
        ("kantoorfunctie", 1290, (43, 0, "vulnerable"), "as_given"),
        ("industriefunctie", 5000, (50, 0, "limited"), "as_given"),
        ("logiesfunctie", 250, (5, 10, "limited"), "as_given"),
        ("celfunctie", 400, (10, 10, "very_vulnerable"), "as_given"),
        ("overige gebruiksfunctie", 50, (0.5, 0, "none"), "as_given"),
        ("onderwijsfunctie", 1000, (100, 20, "very_vulnerable"), "class_open"),
        ("woonfunctie", 4000, (100, 100, "very_vulnerable"), "class_open"),
        ("winkelfunctie,woonfunctie", 300, (5 + 1.2, 2.4, "vulnerable"), "several_uses"),
        ("winkelfunctie", 1, (200 / 30, 0, "limited"), "no_area"),
        ("winkelfunctie", 999999, (200 / 30, 0, "limited"), "no_area"),
        ("woonfunctie", 999999, (1.2, 2.4, "vulnerable"), "as_given"),
        ("dansfunctie", 90, (3, 3, "vulnerable"), "no_use"),
        (None, 90, (3, 3, "vulnerable"), "no_use"),
    ],
)
def test_one_unit(use, area_m2, expected, reason):
    population = made([pand(1)], [unit(1, 1, use, area_m2)])
    assert only(population) == expected
    assert reasons(population, "units") == {reason: 1}
    assert population.people[0].geometry.equals(plot(1))
    assert ("guessed" in population.people[0].derivation) == (reason != "as_given")


def test_a_hall_with_a_placeholder_fills_its_footprint():
    assert only(made([pand(1, 8000)], [unit(1, 1, "industriefunctie", 1)])) == (80, 0, "vulnerable")


def test_small_shops_under_one_roof_are_a_large_building():
    shops = [unit(number, 1, "winkelfunctie", 300) for number in range(6)]
    assert only(made([pand(1)], shops)) == (60, 0, "vulnerable")


@pytest.mark.parametrize(
    "use",
    [
        ["woonfunctie", "winkelfunctie"],
        np.array(["woonfunctie", "winkelfunctie"]),
        "(2:woonfunctie,winkelfunctie)",
        '["woonfunctie", "winkelfunctie"]',
        "{woonfunctie,winkelfunctie}",
        " Winkelfunctie; Woonfunctie ",
    ],
)
def test_forms_of_a_list(use):
    assert only(made([pand(1)], [unit(1, 1, use, "300")])) == (6.2, 2.4, "vulnerable")


@pytest.mark.parametrize("header", ["pandidentificatie", "pand_identificatie", "pandRef", "PANDIDENTI"])
@pytest.mark.parametrize(
    "link",
    [
        "NL.IMBAG.Pand.0221100000000001",
        221100000000001,
        221100000000001.0,
        "221100000000001",
        ["0221100000000001"],
    ],
)
def test_forms_of_an_id(header, link):
    row = unit(1, 1, geometry=None)
    del row["pandidentificatie"]
    population = made([pand(1, identificatie="NL.IMBAG.Pand.0221100000000001")], [row | {header: link}])
    assert reasons(population, "panden") == {"from_units": 1}
    assert population.people[0].id == "0221100000000001"


def test_statuses():
    statuses = [
        "Pand gesloopt",
        "Niet gerealiseerd pand",
        "Pand ten onrechte opgevoerd",
        "Bouwvergunning verleend",
    ]
    population = made(
        [pand(number, status=status) for number, status in enumerate(statuses)],
        [
            unit(1, 0),
            unit(2, 3, status="Verblijfsobject gevormd"),
            unit(3, 3, status="Verblijfsobject ingetrokken"),
            unit(4, 3, status="Niet gerealiseerd verblijfsobject"),
        ],
    )
    assert only(population) == (1.2, 2.4, "vulnerable")
    assert "Bouwvergunning verleend" in population.people[0].derivation
    assert reasons(population, "panden") == {
        "demolished": 1,
        "never_built": 1,
        "withdrawn": 1,
        "from_units": 1,
    }
    assert reasons(population, "units") == {
        "building_gone": 1,
        "as_given": 1,
        "withdrawn": 1,
        "never_built": 1,
    }
    assert [row.geometry.geom_type for row in population.left_out] == ["Polygon"] * 6


def test_only_the_version_of_today_counts():
    versions = [
        ("2011-09-06", "2019/01/15", 300, None),
        ("2019-01-15", None, 3000, "2020-01-01T10:00:00"),
        (date(2019, 1, 15), "01-01-2030", 600, None),
        ("20300101", None, 900, None),
    ]
    units = [
        unit(
            1, 1, "kantoorfunctie", area, beginGeldigheid=begin, eindGeldigheid=end, tijdstipInactief=inactive
        )
        for begin, end, area, inactive in versions
    ]
    buildings = [
        pand(1),
        pand(2, voorkomenidentificatie=1),
        pand(2, voorkomenidentificatie=2, status="Pand gesloopt"),
        pand(3, eindGeldigheid="2020-01-01"),
    ]
    population = made(buildings, units)
    assert only(population) == (20, 0, "limited")
    assert reasons(population, "units") == {"history": 3, "as_given": 1}
    assert [row.reason for row in population.left_out] == ["demolished", "history"]


def test_a_unit_in_two_buildings_counts_once():
    population = made(
        [pand(1, 100), pand(2, 300)],
        [
            unit(1, 1, "kantoorfunctie", 600),
            unit(1, 1, "kantoorfunctie", 600, pandidentificatie="0221100000000002"),
        ],
    )
    assert [people.day for people in population.people] == approx([5, 15])
    assert reasons(population, "units") == {"as_given": 1, "duplicate": 1}


def test_versions_without_dates_count_once_and_are_named():
    versions = [unit(1, 1, "kantoorfunctie", area) for area in (300, 600, 450)]
    population = made([pand(1)], versions)
    assert only(population) == (600 / 30, 0, "limited")
    assert reasons(population, "units") == {"as_given": 1, "duplicate": 2}
    assert "several versions" in str(population.warnings[0])


def test_the_version_with_the_latest_document_counts():
    dated = {"2012-03-01": 900, "2021-05-01": 600, "2016-01-01": 300}
    population = made(
        [pand(1)], [unit(1, 1, "kantoorfunctie", m2, documentdatum=day) for day, m2 in dated.items()]
    )
    assert only(population) == (600 / 30, 0, "limited")
    assert not population.warnings


def test_other_units_under_the_same_rounded_id_are_kept():
    population = made(
        [pand(1)], [unit(1, 1, area_m2=m2, identificatie="1721010000000010") for m2 in (80, 90)]
    )
    assert only(population) == (2.4, 4.8, "vulnerable")
    assert reasons(population, "units") == {"repeated_id": 2}


def test_a_building_in_parts_is_one():
    population = made([pand(1), pand(1, geometry=plot(2))], [unit(1, 1)])
    assert only(population) == (1.2, 2.4, "vulnerable")
    assert population.people[0].geometry.area == approx(200)


def test_a_unit_finds_its_building_by_place_or_stands_alone():
    population = made([pand(1)], [unit(1, 1, pandidentificatie=None), unit(2, 7), unit(3, 8, geometry=None)])
    assert reasons(population, "units") == {"as_given": 1, "no_building": 1, "no_place": 1}
    assert totals(population) == approx((2.4, 4.8))
    assert population.people[1].geometry.contains(shapely.Point(X + 141, Y + 1))
    assert any("0221010000000003" in str(warning) for warning in population.warnings)


def wfs(use, count, smallest, largest, area_m2=100):
    return pand(
        1,
        area_m2,
        gebruiksdoel=use,
        aantal_verblijfsobjecten=count,
        oppervlakte_min=smallest,
        oppervlakte_max=largest,
    )


@pytest.mark.parametrize(
    ("building", "expected", "reason"),
    [
        (wfs("woonfunctie", 40, 60, 90), (48, 96, "vulnerable"), "from_summary"),
        (wfs("woonfunctie", 3, 60, 2000), (52.4, 54.8, "very_vulnerable"), "class_open"),
        (wfs("kantoorfunctie", 2, 150, 450), (20, 0, "limited"), "from_summary"),
        (wfs("kantoorfunctie", 4, 150, 450), (40, 0, "limited"), "mixed_summary"),
        (wfs("winkelfunctie,woonfunctie", 11, 60, 300), (10 + 12, 24, "vulnerable"), "mixed_summary"),
        (wfs("kantoorfunctie", 1, 999999, 999999), (10, 0, "limited"), "no_area"),
        (wfs("", 0, None, None, 1000), (10, 0, "limited"), "hall"),
        (pand(1, gebruiksdoel="woonfunctie"), (1.2, 2.4, "vulnerable"), "no_unit_count"),
    ],
)
def test_a_building_from_the_wfs(building, expected, reason):
    population = made([building])
    assert only(population) == expected
    assert reasons(population, "panden") == {reason: 1}


def test_names_cut_by_a_shapefile():
    building = pand(1, gebruiksdo="kantoorfunctie", aantal_ver=2, oppervlakt=150, oppervla_1=450)
    assert only(made([building])) == (20, 0, "limited")


def test_units_that_the_building_says_are_missing():
    population = made([wfs("woonfunctie", 40, 60, 90)], [unit(1, 1)])
    assert only(population) == (48, 96, "vulnerable")
    assert reasons(population, "panden") == {"units_missing": 1}


def test_a_guess_from_the_footprint_is_stated():
    population = made([pand(1, 20), pand(2, 100), pand(3, 600)])
    assert [(people.day, people.night) for people in population.people] == [(1.2, 2.4), (20, 20)]
    assert all("guessed (no use known" in people.derivation for people in population.people)
    assert [row.reason for row in population.left_out] == ["shed"]
    assert len(population.warnings) == 2


def test_a_building_without_units_is_empty_only_among_complete_units():
    buildings = [pand(number) for number in (1, 2, 3, 4, 50)]
    complete = made(buildings, [unit(number, number) for number in (1, 2, 4)])
    assert reasons(complete, "panden") == {"from_units": 3, "no_units": 1, "footprint_house": 1}
    cut_short = made(buildings, [unit(1, 1), unit(4, 4)])
    assert reasons(cut_short, "panden") == {"from_units": 2, "footprint_house": 3}
    assert "Only 2 of the 5" in str(cut_short.warnings[0])


def test_a_building_on_the_edge_of_the_extent_counts_whole():
    population = made(
        [pand(1), pand(2)], [unit(1, 1), unit(2, 2), unit(3, 9)], extent=(X + 25, Y, X + 35, Y + 5)
    )
    assert only(population) == (1.2, 2.4, "vulnerable")
    assert reasons(population, "units") == {"as_given": 1, "outside": 2}
    assert (
        made([pand(1)], extent=(0, 0, 1, 1)).warnings[0].message.en.startswith("The population holds nobody")
    )


def test_own_figures_change_numbers_and_class():
    own = [KeyFigure(function="bag_education", m2_per_person=20, vulnerability="vulnerable")]
    population = made([pand(1)], [unit(1, 1, "onderwijsfunctie", 1000)], own_figures=own)
    assert only(population) == (50, 10, "vulnerable")


def test_broken_geometry():
    bow_tie = shapely.Polygon([(X, Y), (X + 10, Y + 10), (X + 10, Y), (X, Y + 10)])
    flat = shapely.Polygon([(X, Y), (X + 1, Y), (X + 2, Y)])
    population = made([pand(1, geometry=bow_tie), pand(2, geometry=flat), pand(3, geometry=None)])
    assert population.people[0].geometry.area == approx(50)
    assert reasons(population, "panden") == {"footprint_house": 1, "no_place": 2}


@pytest.mark.parametrize(
    ("buildings", "units", "message"),
    [
        ([], None, "Layer 'panden': This gives no features"),
        ([unit(1, 1)], None, "feature '1': A Point does not fit"),
        ([pand(1)], [pand(1)], "field 'gebruiksdoel': The layer lacks"),
        ([pand(1)], [unit(1, 1, area_m2="groot")], "feature '0221010000000001', field 'oppervlakte'"),
        ([pand(1)], [unit(1, 1, pandidentificatie="2,211E+14")], "rounded by a spreadsheet"),
        ([pand(1, eindGeldigheid="2020-13-45")], None, "field 'eindGeldigheid': '2020-13-45' is not a date"),
        ([wfs("woonfunctie", -1, 50, 50)], None, "field 'aantal_verblijfsobjecten'"),
    ],
)
def test_refusals(buildings, units, message):
    with pytest.raises(InputError, match=message):
        made(buildings, units)


def test_in_dutch():
    with speaking("nl"):
        population = made([pand(1)])
        assert population.summary() == [
            "panden: 1 geschat (geen gebruiksdoel: een woning, naar het grondvlak)",
            "1,2 personen overdag, 2,4 's nachts.",
        ]


def test_cancel():
    def cancel(fraction):
        raise Cancelled

    with pytest.raises(Cancelled):
        made([pand(1)], progress=Progress(cancel))


NAMES = st.lists(st.sampled_from([f"{word}functie" for word in USES]), max_size=3).map(",".join)
AREAS = st.sampled_from([None, 1, 999999]) | st.integers(2, 20_000)
BUILDINGS = st.lists(
    st.builds(
        pand,
        st.integers(0, 6),
        st.integers(5, 3000),
        status=st.sampled_from(["Pand in gebruik", "Pand gesloopt"]),
    ),
    min_size=1,
    max_size=8,
)
UNITS = st.lists(st.builds(unit, st.integers(0, 9), st.integers(0, 8), NAMES, AREAS), min_size=1, max_size=12)


@given(BUILDINGS, UNITS)
def test_every_row_is_accounted_for_in_any_order(buildings, units):
    population = made(buildings, units)
    assert sum(reasons(population, "panden").values()) == len(buildings)
    assert sum(reasons(population, "units").values()) == len(units)
    assert sum(row.night for row in population.counts) == approx(totals(population)[1])
    assert totals(made(buildings[::-1], units[::-1])) == approx(totals(population))


@given(st.lists(st.integers(0, 8), min_size=1, max_size=30))
def test_no_dwelling_is_lost_or_doubled(homes):
    buildings = [pand(number, 20) for number in range(5)]
    units = [unit(number, home) for number, home in enumerate(homes)]
    assert totals(made(buildings * 2, units * 2))[1] == approx(2.4 * len(homes))


@given(NAMES, st.none() | st.integers(0, 300), AREAS, AREAS)
def test_any_summary_with_a_use_holds_people(use, count, smallest, largest):
    population = made([wfs(use or "woonfunctie", count, smallest, largest)])
    assert 0 < max(totals(population)) < 1e6
