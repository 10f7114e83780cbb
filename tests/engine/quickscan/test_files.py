"""Exports and IMEV deliveries take the place of the services."""

import json

import pytest
from shapely.geometry import mapping

from risicontour.engine.base.problems import InputError
from risicontour.engine.inputs.provenance import PROVENANCE
from risicontour.engine.services.register import EXPECTED_LAYERS
from risicontour.tests.support import quickscan_scene as scene
from risicontour.tests.support.mock_services import feature
from risicontour.tests.support.quickscan_scene import OPERATOR, RAILWAY, STATION, X, Y, box, point
from risicontour.tests.support.quickscans import exported, scanned
from risicontour.tests.support.samples import sample

EMPTY = {name: [] for name in EXPECTED_LAYERS}


def converted(files, suffix):
    for file in files:
        pytest.importorskip("osgeo.gdal").VectorTranslate(str(file.with_suffix(suffix)), str(file))
    return [file.with_suffix(suffix) for file in files]


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize("suffix", [".geojson", ".gpkg", ".shp", ".gml"])
def test_exports_give_what_the_services_give(tmp_path, suffix):
    register, buildings = (
        exported(tmp_path / "rev", EMPTY | scene.register()),
        exported(tmp_path / "bag", scene.buildings()),
    )
    if suffix != ".geojson":
        register, buildings = converted(register, suffix), converted(buildings, suffix)
    found = scanned(tmp_path, register_files=register, building_files=buildings)
    assert (found.verdict, set(found.listed)) == ("attention", {STATION, OPERATOR, RAILWAY})
    assert found.listed[OPERATOR].details == "aardgas, 323.9 mm, 40 bar"
    assert found.listed[STATION].details == "900 m³ a year; tank of 20 m³"
    assert "Lindewal 9" in {people.address for people in found.study.population}
    assert all(row.address.endswith(suffix) for row in found.study.given[PROVENANCE] if row.address)


def test_a_layer_that_was_not_exported_is_not_clear(tmp_path):
    files = exported(tmp_path / "rev", {name: [] for name in EXPECTED_LAYERS if name != "bl_pr10_6"})
    assert scanned(tmp_path, register_files=files).verdict == "zone_unknown"
    assert scanned(tmp_path, register_files=exported(tmp_path / "rev", EMPTY)).verdict == "clear"


def test_the_combined_layers(tmp_path):
    own = {"evactivite": "TankenLPG", "bedrijfsna": "A"}
    layers = {
        "qs_ev_activiteiten": [feature(point(0, 0), **own)],
        "qs_aandachtsgebieden": [
            feature(point(0, 0).buffer(60), **own, featuretyp="BrandAandachtsgebied"),
            feature(point(0, 0).buffer(160), **own, featuretyp="ExplosieAandachtsgebied"),
            feature(scene.TRACK.buffer(203), evactivite="Basisnet", featuretyp="ExplosieAandachtsgebied"),
        ],
        "qs_prcontouren_en_veiligheidsafstanden": [feature(point(0, 0).buffer(35), **own)],
        "qs_vervoer_en_buisleidingen": [feature(scene.TRACK, evactivite="Basisnet")],
    }
    found = scanned(tmp_path, register_files=exported(tmp_path / "rev", layers))
    assert (found.verdict, set(found.listed)) == ("attention", {"A", "basisnet"})
    assert {zone.annex_part for zone in found.zones("explosion", "imported")} == {"A.1a", "C"}


def test_a_file_of_unknown_contents_is_refused(tmp_path):
    with pytest.raises(InputError, match="not known what this layer"):
        scanned(tmp_path, register_files=exported(tmp_path / "rev", {"export": []}))


def test_an_export_that_was_cut_short_is_refused(tmp_path):
    (tmp_path / "ev_pr10_6.json").write_text('{"features": [], "numberMatched": 3}')
    with pytest.raises(InputError, match="0 of the 3"):
        scanned(tmp_path, register_files=[tmp_path / "ev_pr10_6.json"])


def delivery(folder, contours, activity="OpslagMeststof"):
    part = {"entityType": "OpslagReferentie", "geometrie": mapping(point(0, 0)), "resulteertIn": contours}
    root = {
        "entityType": "LocatieActiviteit",
        "bedrijfsnaam": "A",
        "geometrie": mapping(box(-5, -5, 5, 5)),
        "voertUit": [{"entityType": activity, "heeft": [part]}],
    }
    (folder / "delivery.json").write_text(json.dumps(root))
    return [folder / "delivery.json"]


def contour(kind, metres=41, **more):
    return {"entityType": kind, "afstandOfGeometrie": {"afstand": metres}, **more}


def pr(level, metres=41):
    return contour("PRContour", metres, typePlaatsgebondenRisico=level)


@pytest.mark.parametrize(
    ("contours", "verdict"),
    [
        ([pr("PR10-6")], "limit_exceeded"),
        ([pr("PR10-6", 39)], "clear"),
        ([pr("PR10-5")], "limit_exceeded"),
        ([pr("PR10-8")], "zone_unknown"),
        ([pr("PR10-8"), pr("PR10-6", 10)], "clear"),
        ([pr("vastgesteld K")], "limit_exceeded"),
        ([pr("vastgesteld BK")], "limit_exceeded"),
        ([pr("vastgesteld ZK"), pr("vastgesteld K", 10)], "clear"),
        ([pr("gegevenInTransitie", 10)], "zone_unknown"),
        ([pr("PR10-6", "waardeOnbekend")], "zone_unknown"),
        ([pr("PR10-6", -1), pr("PR10-6", 10)], "zone_unknown"),
        ("waardeOnbekend", "zone_unknown"),
        ("gegevenInTransitie", "zone_unknown"),
        *(
            ([pr("PR10-6", 10), contour(f"{kind}Aandachtsgebied")], "attention")
            for kind in ("Brand", "Explosie", "Gifwolk")
        ),
        ([pr("PR10-6", 10), contour("ExplosieAandachtsgebiedVuurwerk")], "not_allowed"),
        *(
            ([pr("PR10-6", 10), contour(kind)], "zone_unknown")
            for kind in (
                "CivielExplosieAandachtsgebied",
                "MilitairExplosieAandachtsgebied",
                "OverigeContour",
                "Nieuw",
            )
        ),
    ],
)
def test_a_plan_at_40_m_from_a_delivery(tmp_path, contours, verdict):
    assert (
        scanned(tmp_path, area=box(40, -9, 60, 9), register_files=delivery(tmp_path, contours)).verdict
        == verdict
    )


@pytest.mark.parametrize(
    ("name", "x", "y", "verdict"),
    [
        ("VII-C._Basisnet_IMEV3.0.1", 205_250, 568_800, "attention"),
        ("VII-D.2_Buisleiding_IMEV3.0.1", 155_100, 446_500, "attention"),
        ("VII-E.6_Sevesoinrichting_IMEV3.0.1", 155_010, 446_900, "attention"),
        ("VII-E.6_Sevesoinrichting_IMEV3.0.1", 243_960, 564_480, "zone_unknown"),
        ("VII-E10_LNG_Opslag_en_Tanken_IMEV3.0.2", 244_000, 564_470, "zone_unknown"),
        ("A11.6_KwetsbaarGebouw_IMEV3.0.1", 155_000, 463_000, "zone_unknown"),
    ],
)
def test_the_examples_of_geonovum(tmp_path, name, x, y, verdict):
    area = point(x - X, y - Y).buffer(5)
    assert scanned(tmp_path, area=area, register_files=[sample(f"imev/{name}_vb.json")]).verdict == verdict


def test_the_buildings_of_doesburg(tmp_path):
    found = scanned(tmp_path, scene.station(), building_files=[sample("bag/doesburg_pand_2020.gpkg")])
    assert "lack these layers" in found.notes("shortfall")
