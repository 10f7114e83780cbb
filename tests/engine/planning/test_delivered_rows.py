"""The words, the versions and the places of rows that others deliver."""

from dataclasses import replace

import pytest
import shapely
from shapely.affinity import translate

from risicontour.engine.base.problems import Findings, InputError
from risicontour.engine.inputs.reading.parse import parse_layer
from risicontour.engine.planning.law.imported_zones import IMPORTED_CONTOURS
from risicontour.engine.planning.law.verdicts import plan_test
from risicontour.engine.planning.law.zones import Zones
from risicontour.engine.planning.population.cbs import population_from_cbs
from risicontour.engine.planning.population.mapping import population_from_layer
from risicontour.engine.planning.population.plan_areas import PLAN_AREAS, people_of_plans
from risicontour.tests.support.planning import building, contour, warned
from risicontour.tests.support.population import RD, plot, raw, totals


def placed(*rows):
    return raw("rows", [{"geometry": plot(0)} | row for row in rows])


def read(layer, *rows):
    findings = Findings()
    records = parse_layer(layer, placed(*rows), RD, findings)
    findings.stop_on_errors()
    return records, findings


@pytest.mark.parametrize(
    "written",
    [
        "10-6",
        "1E-6",
        "10⁻⁶",
        "PR10-6",
        "pr 10-6",
        "10^-6",
        "1 x 10-6",
        "1,0*10^-6",
        "10-6/jaar",
        "PR 1e-06",
        "1.0E-6 /jaar",
        "1,00E-06 per jaar",
    ],
)
def test_a_level_as_reports_write_it(written):
    assert read(IMPORTED_CONTOURS, {"level": written})[0][0].level == 1e-6


def test_a_level_that_reads_two_ways_is_refused():
    with pytest.raises(InputError, match="1e-6 or 1e-5"):
        read(IMPORTED_CONTOURS, {"level": "10E-6"})


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ({"zone": "PR10-5"}, ("pr", 1e-5)),
        ({"zone": "Gifwolk"}, ("toxic", None)),
        ({"featuretyp": "ExplosieAandachtsgebied"}, ("explosion", None)),
        ({"entityType": "PRContour", "typePlaatsgebondenRisico": "PR10-8"}, ("pr", 1e-8)),
    ],
)
def test_the_registers_words_for_a_zone(row, expected):
    assert [(own.zone, own.level) for own in read(IMPORTED_CONTOURS, row)[0]] == [expected]


@pytest.mark.parametrize(
    ("row", "function", "vulnerability"),
    [
        ({"bestemming": "bedrijventerrein"}, "industry", None),
        ({"naam": "Kantoor - 2"}, "office", None),
        ({"functie": "WINKELFUNCTIE", "kwetsbaarheid": "Beperkt-kwetsbaar"}, "shop", "limited"),
        ({"bestemmingshoofdgroep": "wonen", "naam": "Wonen - Woonzorg"}, "care_home", None),
        ({"hoofdgroep": "maatschappelijk", "naam": "Maatschappelijk - Kinderopvang"}, "child_care", None),
        ({"gebruiksdoel": "bijeenkomstfunctie"}, "meeting", "very_vulnerable"),
        ({"function": "bijeenkomst"}, "meeting", None),
        ({"function": "office", "bestemmingshoofdgroep": "gemengd"}, "office", None),
    ],
)
def test_the_function_of_a_published_area(row, function, vulnerability):
    (area,), _ = read(PLAN_AREAS, row | {"floor_area_m2": 1000})
    assert (area.function, area.vulnerability) == (function, vulnerability)


@pytest.mark.parametrize(
    "word", ["Gemengd", "Maatschappelijk", "Centrum - 1", "recreatie", "overig", "wonen-winkel"]
)
def test_an_ambiguous_word_is_not_guessed(word):
    with pytest.raises(InputError, match="field 'function'"):
        read(PLAN_AREAS, {"bestemmingshoofdgroep": word, "floor_area_m2": 1000})


def test_defaults_and_omissions_are_said():
    areas, findings = read(PLAN_AREAS, {"floor_area_m2": 1000}, {"bestemmingshoofdgroep": "groen"})
    assert [own.night for own in people_of_plans(areas, (), findings)] == [24]
    assert "counts as dwellings" in warned(findings)
    assert "left out and not tested: 1 (2)" in warned(findings)
    assert "without a function" in warned(population_from_layer(placed({"n": 5}), {"persons": "n"}, RD))


def test_several_uses_give_the_most_of_each():
    layer = placed({"m2": 300, "doel": "winkelfunctie,woonfunctie"})
    found = population_from_layer(layer, {"floor_area_m2": "m2", "function": "doel"}, RD)
    assert totals(found) == pytest.approx((300 / 30, 3 * 2.4))


@pytest.mark.parametrize(
    ("other", "counted"),
    [
        ({"jaar": 2022}, {"jaar": 2023}),
        ({"id": "a", "versie": "1.9", "geometry": plot(0, 104)}, {"id": "a", "versie": "1.10"}),
        ({"eind_geldigheid": "31-12-2020"}, {"eind_geldigheid": None}),
        ({"id": 1, "datum": "30 januari 2019"}, {"id": 1, "datum": "2 maart 2024"}),
        ({"id": 1, "datum": "30-01-19"}, {"id": 1, "datum": "02-03-24"}),
        ({"brin": "00AA", "schooljaar": "2022/2023"}, {"brin": "00AA", "schooljaar": "2023/2024"}),
        ({"layer": "plan_2022"}, {"layer": "plan_2023"}),
        ({"id": 1, "planstatus": "ontwerp"}, {"id": 2, "planstatus": "vastgesteld"}),
        ({"plangebied": "NL.IMRO.01.A-ON02", "geometry": plot(1)}, {"plangebied": "NL.IMRO.01.A-VA01"}),
    ],
)
def test_versions_are_not_added_up(other, counted):
    rows = [counted | {"dwellings": 10}, other | {"dwellings": 7}]
    areas, findings = read(PLAN_AREAS, *rows)
    assert [area.dwellings for area in areas] == [10]
    assert "are left out: 1" in warned(findings)
    assert totals(population_from_layer(placed(*rows[::-1]), {"dwellings": "dwellings"}, RD)) == (12, 24)


@pytest.mark.parametrize(
    "rows",
    [
        [{"jaar": 2022, "geometry": plot(1)}, {"jaar": 2023}],
        [{"jaar": 2022, "id": "a"}, {"jaar": 2023, "id": "b"}],
        [{"jaar": 2022, "function": "office"}, {"jaar": 2023, "function": "shop"}],
        [{"jaar": 2022, "id": "a", "variant": "A"}, {"jaar": 2023, "id": "a", "variant": "B"}],
        [{"jaar": 2022, "id": 0, "geometry": plot(1)}, {"jaar": 2023, "id": 0}],
        [{"jaar": 2022, "id": 1, "naam": "fase 1"}, {"jaar": 2023, "id": 1, "naam": "fase 2"}],
        [{"jaar": 2022, "id": 1, "huurder": "Creche"}, {"jaar": 2023, "id": 1, "huurder": "Kapper"}],
        [{"jaar": 2022, "hoofdgroep": "wonen"}, {"jaar": 2023, "hoofdgroep": "kantoor"}],
        [
            {"jaar": year, "plangebied": "NL.IMRO.01.A-VA01", "geometry": plot(year % 2)}
            for year in (2022, 2023)
        ],
        [{"plangebied": "NL.IMRO.01.OLD-VA01"}, {"plangebied": "NL.IMRO.01.NEW-ON01"}],
        [{"eind_geldigheid": "31-12-68"}, {"eind_geldigheid": "1931-12-30"}],
    ],
)
def test_different_objects_all_count(rows):
    assert len(read(PLAN_AREAS, *rows)[0]) == 2


@pytest.mark.parametrize(("latest", "night"), [(30, 30), (-99995, 20), (-99999997, 20), ("x", 20)])
@pytest.mark.parametrize("code", ["BU1", "BU2"])
def test_cbs_counts_the_latest_year_with_a_number(latest, night, code):
    rows = [
        {"buurtcode": "BU1", "jaarcode": 2022, "AANT_INW": 20},
        {"buurtcode": code, "jaarcode": 2023, "AANT_INW": latest, "geometry": plot(0, 104)},
    ]
    assert totals(population_from_cbs(placed(*rows), RD))[1] == night


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([{"begin_geldigheid": "2999-01-01"}, {"begin_geldigheid": "2020-01-01"}], "They all count"),
        ([{"id": 1, "datum": "onbekend"}, {"id": 1, "datum": "2020-01-01"}], "They all count"),
        ([{"meetjaar": 2022}, {"meetjaar": 2023}], "They all count"),
        ([{"einddatum": "2020-06-01"}, {"geometry": plot(1)}], "end of construction"),
    ],
)
@pytest.mark.parametrize("layer", [PLAN_AREAS, IMPORTED_CONTOURS])
def test_in_doubt_both_count_and_it_is_said(layer, rows, said):
    records, findings = read(layer, *(row | {"zone": "fire", "dwellings": 1} for row in rows))
    assert len(records) == 2
    assert said in warned(findings)


def test_one_lokaalid_in_two_namespaces_is_two_objects():
    zone = [{"entityType": "BrandAandachtsgebied", "afstandOfGeometrie": {"afstand": 30}}]
    rows = [
        {"identificatie": {"namespace": space, "lokaalID": "1"}, "beginGeldigheid": day, "resulteertIn": zone}
        for space, day in (("NL.A", "2022-01-01"), ("NL.B", "2023-01-01"))
    ]
    assert len(read(IMPORTED_CONTOURS, *rows)[0]) == 2


def test_a_year_without_a_number_gives_way():
    layer = placed({"id": 1, "jaar": 2022, "n": 60}, {"id": 1, "jaar": 2023, "n": None})
    assert totals(population_from_layer(layer, {"persons": "n"}, RD)) == (60, 60)


def area(code, residents, west=0, east=100, **more):
    box = shapely.box(150_000 + west, 450_000, 150_000 + east, 450_100)
    return {"statcode": code, "aantal_inwoners": residents, "geometry": box} | more


@pytest.mark.parametrize(
    ("rows", "night", "said"),
    [
        (
            [area("BU1", 500, Perioden="2022JJ00"), area("BU1", 510, Perioden="2023JJ00")],
            510,
            "several years",
        ),
        ([area("E1", 50, layer="2022"), area("E1", 55, layer="2023")], 55, "several years"),
        ([area("E1", 200, jaar=2022), area("E1", -99995, jaar=2023, woningen=5)], 200, "an earlier year"),
        ([area("E1", 5, jaar=2022), area("E1", -99995, jaar=2023, woningen=100)], 240, "several years"),
        ([area("WK1", 900, 0, 200), area("BU11", 500), area("BU12", 400, 100, 200)], 900, "its buurten"),
        ([area("GM", 990, 0, 300), area("WK1", 900, 0, 200), area("BU11", 500)], 990, "its buurten"),
        ([area("WK1", 500), area("BU11", 500)], 500, "its buurten"),
        ([area("E1", 50), area("E1", 55)], 105, "overlap"),
    ],
)
def test_cbs_counts_residents_once(rows, night, said):
    found = population_from_cbs(placed(*rows), RD)
    assert totals(found)[1] == pytest.approx(night)
    assert said in warned(found)


@pytest.mark.parametrize(
    ("group", "name", "function"),
    [
        ("wonen", "Woonzorgcentrum", "care_home"),
        ("wonen", "Wonen - Woonzorgcentrum", "care_home"),
        ("wonen", "Wonen met zorg", "care_home"),
        ("wonen", "Wonen - Zorgcomplex", "care_home"),
        ("dienstverlening", "Dienstverlening - Kinderdagopvang", "child_care"),
        ("bedrijf", "Bedrijf - Kantoor", "office"),
    ],
)
def test_the_rest_of_a_name_decides(group, name, function):
    assert (
        read(PLAN_AREAS, {"hoofdgroep": group, "naam": name, "floor_area_m2": 900})[0][0].function == function
    )


@pytest.mark.parametrize(
    "name", ["Wonen - Beschermd wonen", "Sport - Stadion", "Wonen - Kantoor", "Verkeer - Station"]
)
def test_a_hint_of_other_people_is_refused(name):
    with pytest.raises(InputError, match="field 'function'"):
        read(PLAN_AREAS, {"hoofdgroep": name.split()[0], "naam": name})


def test_the_rest_of_a_name_is_not_dropped_silently():
    (own,), findings = read(
        PLAN_AREAS, {"hoofdgroep": "wonen", "naam": "Wonen - Schoolstraat", "dwellings": 1}
    )
    assert own.function == "dwellings"
    assert "1 (Schoolstraat)" in warned(findings)


def verdicts(objects, *zones):
    return [item.verdict for item in plan_test(objects, [], Zones.of(zones), Findings()).assessments]


def test_a_stray_object_is_not_clear_but_the_far_end_of_a_province_is():
    assert verdicts([building(100), building(90_000)], contour(10)) == ["clear", "zone_unknown"]
    assert set(verdicts([building(east) for east in range(100, 90_000, 5000)], contour(10))) == {"clear"}


def test_a_distant_source_leaves_the_verdicts_and_a_misplaced_one_does_not():
    distant = replace(contour(10, site="B"), geometry=translate(contour(10).geometry, 90_000))
    assert verdicts([building(100)], contour(10), distant) == ["clear"]
    misplaced = replace(distant, geometry=shapely.box(100_000, 100_000, 180_000, 180_000))
    assert verdicts([building(0), building(100)], contour(10), misplaced) == [
        "limit_exceeded",
        "zone_unknown",
    ]
