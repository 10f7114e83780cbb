"""The files that planners get, from `tests/cases/files`, and their neighbours."""

import json
import shutil
from pathlib import Path

import geopandas
import pytest
import shapely
from qgis import processing
from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsVectorLayer

from risicontour.api import InputError, calculate, load_study
from risicontour.engine.base.problems import Findings
from risicontour.engine.calculation.plan_verdicts import plan_tests
from risicontour.engine.cli import main

CASES = Path(__file__).parents[1] / "cases" / "files"
TEMPORARY = "TEMPORARY_OUTPUT"
ZONES = dict.fromkeys(("PR_CONTOURS", "ATTENTION_AREAS", "RESTRICTED_AREAS"), TEMPORARY)
X, Y = 182_600, 385_400
SCHOOL = CASES / "imev_boundary_as_zone" / "school.geojson"
pytestmark = pytest.mark.usefixtures("project")


def run(name, **parameters):
    log = QgsProcessingFeedback()
    given = {key: str(value) if isinstance(value, Path) else value for key, value in parameters.items()}
    return processing.run(f"risicontour:{name}", given, feedback=log), log.textLog()


def imported(file, **parameters):
    made, log = run("import_contours", IMPORTED_CONTOURS=file, **ZONES, **parameters)
    return {name: made[name] for name in ZONES}, log


def areas(zones):
    return [
        (row["level" if name == "PR_CONTOURS" else "kind"], round(row.geometry().area()))
        for name, layer in zones.items()
        for row in layer.getFeatures()
    ]


def verdict_on_school(zones):
    lists = {name: [layer] for name, layer in zones.items()}
    made, log = run("plan_test", POPULATION=SCHOOL, PLAN_TEST=TEMPORARY, REGULATION_AREAS=TEMPORARY, **lists)
    return next(made["PLAN_TEST"].getFeatures())["verdict"], log


def people(name, **parameters):
    made, log = run(f"population_from_{name}", POPULATION=TEMPORARY, **parameters)
    rows = made["POPULATION"].getFeatures()
    return [(round(row["day"]), round(row["night"]), row["vulnerability"]) for row in rows], log


def polyline(*points, layer="contour", closed=1):
    vertices = [item for x, y in points for item in (10, x, 20, y)]
    return [0, "LWPOLYLINE", 8, layer, 90, len(points), 70, closed, *vertices]


def ring(side, x=X, y=Y, **options):
    return polyline((x, y), (x + side, y), (x + side, y + side), (x, y + side), **options)


def drawing(folder, *entities, block=()):
    blocks = [0, "SECTION", 2, "BLOCKS", 0, "BLOCK", 2, "b", 10, 0, 20, 0, *block, 0, "ENDBLK", 0, "ENDSEC"]
    codes = [
        0,
        "SECTION",
        2,
        "HEADER",
        0,
        "ENDSEC",
        *blocks,
        0,
        "SECTION",
        2,
        "ENTITIES",
        *(c for e in entities for c in e),
        0,
        "ENDSEC",
        0,
        "EOF",
    ]
    (folder / "drawing.dxf").write_text("".join(f"{code}\n" for code in codes), encoding="ascii")
    return folder / "drawing.dxf"


@pytest.mark.parametrize("on_the_map", [False, True])
def test_imev_boundary_as_zone(on_the_map):
    file = CASES / "imev_boundary_as_zone" / "imev.json"
    zones, _ = imported(QgsVectorLayer(str(file), "imev") if on_the_map else file, ZONE="fire")
    assert areas(zones) == [("fire", 90_000)]
    assert verdict_on_school(zones)[0] == "regulation_required"


def delivery(folder, contours):
    part = {"entityType": "Vulpunt", "geometrie": {"type": "Point", "coordinates": [X, Y]}}
    activity = {"entityType": "TankenLPG", "heeft": [part | {"resulteertIn": contours}]}
    root = {"entityType": "LocatieActiviteit", "bedrijfsnaam": "Werk", "voertUit": [activity]}
    (folder / "levering.json").write_text(json.dumps(root), encoding="utf-8")
    return folder / "levering.json"


def test_a_plain_delivery_with_distances_and_an_ended_zone(tmp_path):
    contours = [
        {
            "entityType": "PRContour",
            "typePlaatsgebondenRisico": "PR10-5",
            "afstandOfGeometrie": {"afstand": 10},
        },
        {"entityType": "GifwolkAandachtsgebied", "afstandOfGeometrie": {"afstand": 20}},
        {
            "entityType": "BrandAandachtsgebied",
            "afstandOfGeometrie": {"afstand": 9},
            "eindGeldigheid": "2020-01-01",
        },
    ]
    assert areas(imported(delivery(tmp_path, contours))[0]) == [(1e-5, 314), ("toxic", 1257)]


@pytest.mark.parametrize(
    "contours",
    [
        "waardeOnbekend",
        [{"entityType": "CivielExplosieAandachtsgebied", "afstandOfGeometrie": {"afstand": 200}}],
    ],
)
def test_what_a_delivery_leaves_open_is_not_clear(tmp_path, contours):
    assert verdict_on_school(imported(delivery(tmp_path, contours))[0])[0] == "zone_unknown"


def test_dxf_local_coordinates():
    zones, log = imported(CASES / "dxf_local_coordinates" / "contour.dxf", ZONE="pr")
    assert "outside the Netherlands" in log
    verdict, log = verdict_on_school(zones)
    assert verdict == "zone_unknown"
    assert "426 km" in log


def test_a_drawing_in_millimetres_is_refused(tmp_path):
    with pytest.raises(QgsProcessingException, match="in mm"):
        imported(drawing(tmp_path, ring(80_000, X * 1000, Y * 1000)), ZONE="pr")


@pytest.mark.parametrize("on_the_map", [False, True])
def test_dxf_with_label(on_the_map):
    file = CASES / "dxf_with_label" / "imported_contours.dxf"
    zones, log = imported(QgsVectorLayer(str(file), "drawing") if on_the_map else file, ZONE="pr")
    assert areas(zones) == [(1e-6, 6400)]
    assert "Labels" in log


def test_markers_blocks_and_frames_are_left_out_aloud(tmp_path):
    cross = [*polyline((-2, 0), (2, 0), closed=0), 0, "POINT", 8, "0", 10, 0, 20, 0]
    file = drawing(
        tmp_path,
        [0, "POINT", 8, "0", 10, X - 90, 20, Y],
        [0, "INSERT", 8, "0", 2, "b", 10, X - 50, 20, Y],
        ring(900, X - 400, Y - 400, layer="kader"),
        ring(80, layer="PR 10-6"),
        ring(10, layer="PR 10-5"),
        block=cross,
    )
    zones, log = imported(file)
    assert areas(zones) == [(1e-6, 6400), (1e-5, 100)]
    assert "If one stands for a source" in log


def test_an_open_contour_is_no_marker(tmp_path):
    with pytest.raises(QgsProcessingException, match="not closed"):
        imported(drawing(tmp_path, ring(20), ring(200, X - 50, Y - 50, closed=0)), ZONE="pr")


def label(text, x=X, y=Y):
    return [0, "TEXT", 8, "tekst", 10, x, 20, y, 40, 2, 1, text]


@pytest.mark.parametrize("layer", ["Wettelijk kader contour", "Wettelijk kader", "toetsingskader"])
def test_a_contour_is_no_frame(tmp_path, layer):
    file = drawing(tmp_path, ring(300, layer=layer), ring(20, layer="inrichting"))
    assert areas(imported(file, ZONE="pr")[0]) == [(1e-6, 90_000)]


@pytest.mark.parametrize(
    ("side", "layer"),
    [(300, "PR10-6_context"), (300, "PR10-6 tekst"), (9, "PR10-6"), (9, "contour"), (30, "0")],
)
def test_an_open_line_that_may_be_a_contour_is_refused(tmp_path, side, layer):
    file = drawing(tmp_path, ring(side, layer=layer, closed=0), ring(50, X + 600, layer="PR10-6"))
    with pytest.raises(QgsProcessingException, match="not closed"):
        imported(file, ZONE="pr")


@pytest.mark.parametrize(
    "strays",
    [
        [polyline((X, Y), (X - 40, Y - 30), layer="0", closed=0), label("PR 10-6", X - 40, Y - 30)],
        [polyline((X + 9, Y + 9), (X + 49, Y + 39), layer="0", closed=0)],
        [[0, "CIRCLE", 8, "0", 10, X - 50, 20, Y, 40, 2]],
        [[0, "CIRCLE", 8, "0", 10, X + 50, 20, Y + 50, 40, 2]],
    ],
)
def test_leaders_and_dots_do_not_refuse_a_drawing(tmp_path, strays):
    zones, log = imported(drawing(tmp_path, ring(300, layer="PR10-6"), *strays))
    assert areas(zones) == [(1e-6, 90_000)]
    assert "loose marks" in log


def test_a_label_gives_no_milder_kind_to_another_ring(tmp_path):
    fire = [ring(400, X - 50, Y - 50, layer="brandaandachtsgebied"), label("brandaandachtsgebied")]
    zones, _ = imported(drawing(tmp_path, ring(300, layer="risicocontour"), *fire))
    assert areas(zones) == [(1e-6, 90_000), ("fire", 160_000)]
    assert areas(imported(drawing(tmp_path, ring(300), fire[1]))[0]) == [("fire", 90_000)]
    for others in (fire, [ring(400, X - 50, Y - 50), fire[1]]):
        with pytest.raises(QgsProcessingException, match="not known what this is"):
            imported(drawing(tmp_path, ring(300), *others))


def test_bag_is_a_fire_area_only_beside_its_like(tmp_path):
    zones, log = imported(drawing(tmp_path, ring(300, layer="EAG"), ring(20, layer="BAG")))
    assert sorted(areas(zones)) == [("explosion", 90_000), ("fire", 400)]
    assert "if it holds buildings" in log
    houses = [ring(10, X + 20 * n, layer="BAG") for n in range(3)]
    for layer in ("EAG", "PR10-6"):
        with pytest.raises(QgsProcessingException, match="or buildings"):
            imported(drawing(tmp_path, ring(300, layer=layer), *houses))


@pytest.mark.parametrize("name", ["ev_activiteiten", "ev_referenties_polygon", "bn_locatie_activiteiten"])
def test_the_registers_sites_are_no_zones(tmp_path, name):
    for file in (
        table(tmp_path / f"{name}.gpkg", name),
        table(tmp_path / "brandaandachtsgebied.gpkg", name),
    ):
        with pytest.raises(QgsProcessingException, match="not their zones"):
            imported(file, ZONE="fire")


def test_a_renamed_export_must_tell_that_it_holds_zones(tmp_path):
    with pytest.raises(QgsProcessingException, match="boundaries of sites"):
        imported(table(tmp_path / "a.gpkg", "a", evactiviteit=["TankenLPG"]), ZONE="fire")
    file = table(tmp_path / "b.gpkg", "b", evactiviteit=["TankenLPG"], zone=["fire"])
    assert areas(imported(file)[0]) == [("fire", 100)]


@pytest.mark.parametrize("size", [{"afstand": "10"}, {"afstand": "10,0 m"}, "10"])
def test_a_distance_as_text(tmp_path, size):
    file = delivery(tmp_path, [{"entityType": "BrandAandachtsgebied", "afstandOfGeometrie": size}])
    assert areas(imported(file)[0]) == [("fire", 314)]


def test_a_distance_that_reads_two_ways_is_refused(tmp_path):
    contour = {"entityType": "BrandAandachtsgebied", "afstandOfGeometrie": {"afstand": "1.500"}}
    with pytest.raises(QgsProcessingException, match="can mean 1500"):
        imported(delivery(tmp_path, [contour]))


def test_drawings_and_deliveries_in_a_study_folder(tmp_path):
    shutil.copy(CASES / "dxf_with_label" / "imported_contours.dxf", tmp_path)
    assert [zone.geometry.area for zone in load_study(tmp_path).zones.contours] == [6400]
    (tmp_path / "imported_contours.dxf").unlink()
    shutil.copy(CASES / "imev_boundary_as_zone" / "imev.json", tmp_path / "imported_contours.json")
    assert [(z.sort, z.geometry.area) for z in load_study(tmp_path).zones.every] == [("fire", 90_000)]


def test_a_study_whose_zones_lie_elsewhere_is_not_clear(tmp_path):
    folder = tmp_path / "study"
    folder.mkdir()
    shutil.copy(SCHOOL, folder / "population.geojson")
    drawing(folder, ring(80, Y - 250_000, Y, layer="PR10-6")).rename(folder / "imported_contours.dxf")
    (test,) = plan_tests(calculate(load_study(folder)), Findings())
    assert test.counts(planned=False) == {"zone_unknown": 1}
    main(["run", str(folder), "--out", str(tmp_path / "results")])
    assert "far from every zone" in (tmp_path / "results" / "report.html").read_text(encoding="utf-8")


def test_an_error_comes_once(tmp_path, capsys):
    (tmp_path / "imported_contours.dwg").write_bytes(b"AC1032")
    main(["check", str(tmp_path)])
    said = "".join(capsys.readouterr())
    assert said.count("cannot be read") == 1
    assert "Errors: 1." in said
    with pytest.raises(InputError) as refused:
        load_study(tmp_path)
    assert len(refused.value.problems) == 1


def table(file, name, **columns):
    frame = geopandas.GeoDataFrame(columns, geometry=[shapely.box(X, Y, X + 10, Y + 10)], crs=28992)
    frame.to_file(file, layer=name)
    return file


def test_a_tables_own_name_counts(tmp_path):
    file = table(tmp_path / "brandaandachtsgebieden.gpkg", "ev_explosieaandachtsgebieden")
    assert areas(imported(file)[0]) == [("explosion", 100)]
    file = table(tmp_path / "imported_contours.gpkg", "ev_gifwolkaandachtsgebieden")
    table(file, "ev_pr10_6")
    assert areas(imported(f"{file}|layername=ev_pr10_6")[0]) == [(1e-6, 100)]
    table(tmp_path / "export.gpkg", "population", day=[3], night=[4])
    table(tmp_path / "sites.gpkg", "plan_areas", dwellings=[10])
    study = load_study(tmp_path)
    assert [zone.sort for zone in study.zones.every] == ["pr", "toxic"]
    assert [own.night for own in study.variants[0].population] == [4, 24]


def test_imro_office_as_dwellings():
    case = CASES / "imro_office_as_dwellings"
    assert people("plan", PLAN_AREAS=case / "enkelbestemming.geojson")[0] == [(33, 0, "limited")]
    with pytest.raises(QgsProcessingException, match=r"floor_area_m2.*\(office\)"):
        people("plan", PLAN_AREAS=case / "as_published.geojson")


def test_dutch_words_refused():
    case = CASES / "dutch_words_refused"
    found, _ = people(
        "layer", LAYER=case / "gebouwen.geojson", PERSONS_FIELD="n", VULNERABILITY_FIELD="klasse"
    )
    assert [row[2] for row in found] == ["very_vulnerable", "vulnerable", "limited"]
    # 1000 m² at 100, 30 and 5 m² a person, and ten dwellings.
    found, _ = people("plan", PLAN_AREAS=case / "plan.geojson")
    assert [row[:2] for row in found] == [(10, 0), (33, 0), (200, 200), (12, 24)]
    assert areas(imported(case / "contour.geojson")[0]) == [(1e-6, 90_000)]


def test_the_drop_downs_meeting_is_not_the_bags():
    file = CASES / "dutch_words_refused" / "gebouwen.geojson"
    assert people("layer", LAYER=file, PERSONS_FIELD="n", FUNCTION="bijeenkomst")[0][0] == (5, 5, "limited")


def test_cbs_buurten():
    found, log = people("cbs", SQUARES=CASES / "cbs_buurten" / "buurten.geojson")
    assert found == [(450, 900, "vulnerable")]
    assert "BU00000002" in log
    assert people("cbs", SQUARES=CASES / "cbs_buurten" / "buurten_shapefile_names.geojson")[0] == found
