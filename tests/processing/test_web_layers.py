"""Layers that QGIS fetches itself, and damaged files: whole, or an error."""

import json

import pytest
from pytest import approx
from qgis import processing
from qgis.core import (
    QgsFeatureRequest,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsRectangle,
    QgsVectorLayer,
)

from risicontour.tests.support import bag_forms
from risicontour.tests.support.mock_services import feature, mock_services
from risicontour.tests.support.quickscan_scene import X, Y, box
from risicontour.tests.support.web_layers import api_layer, wfs_layer

EXTENT = f"{X - 10},{X + 1000},{Y - 10},{Y + 1000} [EPSG:28992]"
HOUSE = {"status": "Pand in gebruik", "gebruiksdoel": "woonfunctie", "aantal_verblijfsobjecten": 1}


def houses(count):
    corners = [(20 * (index % 40), 20 * (index // 40)) for index in range(count)]
    return [
        feature(box(x, y, x + 8, y + 10), identificatie=f"02211000{index:08}", **HOUSE)
        for index, (x, y) in enumerate(corners)
    ]


def people(buildings, **more):
    parameters = {"BUILDINGS": buildings, "EXTENT": EXTENT, "POPULATION": "TEMPORARY_OUTPUT"} | more
    return list(processing.run("risicontour:population_from_bag", parameters)["POPULATION"].getFeatures())


@pytest.fixture
def mock(project):
    with mock_services() as made:
        yield made
        project.clear()


@pytest.fixture(params=["wfs", "ogc_api"])
def served(request, mock):
    """Gives the service and a layer of so many houses, with one more far away."""

    def serve(count, cap=100, **faults):
        found = [*houses(count), feature(box(9000, 0, 9008, 10), identificatie="far", **HOUSE)]
        is_wfs = request.param == "wfs"
        service = mock.buildings if is_wfs else mock.ogc_api
        service.layers["pand"] = found if is_wfs else [bag_forms.in_degrees(each) for each in found]
        vars(service).update(cap=cap, **faults)
        return service, wfs_layer(mock, "bag:pand") if is_wfs else api_layer(mock, "pand")

    return serve


def unbounded(mock):
    """QGIS asks for a few features, to learn the fields."""
    asked = [request.query for request in mock.requests if request.step == "features"]
    return [q for q in asked if "bbox" not in q and int(q.get("count", q.get("limit", 1000))) > 10]


def test_all_pages_of_the_area_come_and_nothing_else(served, mock):
    assert len(people(served(400)[1])) == 400
    assert not unbounded(mock)


@pytest.mark.parametrize("fault", ["unavailable", "cut_off"])
def test_a_failed_page_is_an_error_each_time_until_the_service_is_back(served, fault):
    service, layer = served(40, cap=11)
    service.fail(fault, step="features", from_index=1)
    assert len(list(layer.getFeatures())) < 40  # as the map would, which caches the part
    for _ in range(2):
        with pytest.raises(QgsProcessingException, match="web service failed"):
            people(layer)
    service.failures.clear()
    assert len(people(layer)) == 40


def test_a_silent_cap_is_an_error_even_if_the_count_is_capped_too(served):
    _, layer = served(1030, cap=1000, offers_paging=False, links_next=False, hits="capped")
    with pytest.raises(QgsProcessingException, match="gave 1000 features and has at least 1030"):
        people(layer)


def test_fewer_than_the_service_counts_is_an_error(served):
    _, layer = served(45, cap=33, offers_paging=False, links_next=False, says_matched=True)
    with pytest.raises(QgsProcessingException, match="gave 33 features and has at least 45"):
        people(layer)


def test_without_an_area_or_with_the_whole_country_nothing_is_fetched(served, mock):
    _, layer = served(1000, cap=1000, hits="capped")
    mock.requests.clear()
    with pytest.raises(QgsProcessingException, match="Fill in 'Extent'"):
        people(layer, EXTENT=None)
    with pytest.raises(QgsProcessingException, match="too large"):
        people(layer, EXTENT="0,280000,300000,620000 [EPSG:28992]")
    assert all(request.step == "hits" or request.query.get("limit") == "1" for request in mock.requests)


def test_a_selection_is_read_without_fetching_the_rest(mock):
    mock.buildings.layers["pand"] = houses(90)
    layer = wfs_layer(mock, "bag:pand", "restrictToRequestBBOX='1'")
    in_view = layer.getFeatures(QgsFeatureRequest(QgsRectangle(X, Y, X + 230, Y + 10)))
    layer.selectByIds([each.id() for each in in_view])
    assert len(people(QgsProcessingFeatureSourceDefinition(layer.id(), True), EXTENT=None)) == 12
    assert not unbounded(mock)


@pytest.mark.parametrize("cap", [32, 25])
def test_a_filter_does_not_hide_a_cap(mock, cap):
    mock.buildings.layers["pand"] = houses(45)
    vars(mock.buildings).update(cap=cap, offers_paging=False, links_next=False)
    layer = wfs_layer(mock, "bag:pand")
    assert layer.setSubsetString("status = 'Pand in gebruik'")
    with pytest.raises(QgsProcessingException, match=f"gave {cap} features and has at least 45"):
        people(layer)


@pytest.mark.parametrize("fault", ["failed", "capped", None])
def test_all_of_half_a_download_is_no_selection(mock, fault):
    mock.buildings.layers["pand"] = houses(45)
    vars(mock.buildings).update(cap=20, offers_paging=fault != "capped", links_next=fault != "capped")
    if fault == "failed":
        mock.buildings.fail("unavailable", step="features", from_index=1)
    layer = wfs_layer(mock, "bag:pand")
    layer.selectAll()
    selection = QgsProcessingFeatureSourceDefinition(layer.id(), True)
    if fault:
        with pytest.raises(QgsProcessingException, match="only a part of this layer"):
            people(selection)
    else:
        assert len(people(selection)) == 45


def test_the_filter_of_a_web_layer_holds(mock):
    mock.ogc_api.layers["pand"] = [bag_forms.in_degrees(each) for each in houses(9)]
    mock.ogc_api.says_matched = True
    layer = api_layer(mock, "pand")
    assert layer.setSubsetString("identificatie LIKE '%3'")
    assert [each["id"] for each in people(layer)] == ["0221100000000003"]


def test_a_layer_of_the_register_is_read_whole_only_if_it_is_small(mock):
    def imported(**more):
        outputs = dict.fromkeys(("PR_CONTOURS", "ATTENTION_AREAS"), "TEMPORARY_OUTPUT")
        parameters = {"IMPORTED_CONTOURS": wfs_layer(mock, "rev_public:bl_pr10_6"), **outputs, **more}
        return processing.run("risicontour:import_contours", parameters)["PR_CONTOURS"].featureCount()

    zones = [feature(box(0, y, 10, y + 10), naamexploitant=f"N{y}") for y in (0, 5000)]
    mock.register.layers["bl_pr10_6"] = zones
    assert imported() == 2
    mock.register.layers["bl_pr10_6"] = zones + zones[1:] * 5001
    mock.requests.clear()
    with pytest.raises(QgsProcessingException, match="no area is given"):
        imported()
    assert imported(EXTENT=EXTENT) == 1
    assert not unbounded(mock)


@pytest.mark.parametrize("extent", [EXTENT, None])
@pytest.mark.parametrize("damaged", [".dbf", ".shp", ".gpkg"])
def test_a_damaged_file_is_an_error(tmp_path, project, damaged, extent):
    suffix = ".gpkg" if damaged == ".gpkg" else ".shp"
    (file,) = bag_forms.saved(tmp_path, {"pand": houses(400)}, suffix, "EPSG:28992")
    data = file.with_suffix(damaged).read_bytes()
    if damaged == ".gpkg":
        page = data.index(b"0221100000000200") // 4096 * 4096
        file.write_bytes(data[:page] + bytes(4096) + data[page + 4096 :])
    else:
        file.with_suffix(damaged).write_bytes(data[: len(data) // 4])
    with pytest.raises(QgsProcessingException, match="cannot be read whole"):
        people(project.addMapLayer(QgsVectorLayer(str(file), "pand")), EXTENT=extent)


def test_a_shapefile_with_a_deleted_row_is_not_damaged(tmp_path):
    (file,) = bag_forms.saved(tmp_path, {"pand": houses(5)}, ".shp", "EPSG:28992")
    table = file.with_suffix(".dbf")
    table.write_bytes(table.read_bytes().replace(b" 0221100000000002", b"*0221100000000002"))
    assert len(people(str(file), EXTENT=None)) == 4


@pytest.mark.parametrize(
    ("envelope", "message"),
    [
        ({"numberMatched": 400}, "holds 5 of the 400"),
        ({"links": [{"rel": "next", "href": "items?cursor=5"}]}, "next page is missing"),
    ],
)
def test_a_saved_page_is_an_error(tmp_path, envelope, message):
    features = [bag_forms.in_degrees(each) for each in houses(5)]
    document = {"type": "FeatureCollection", "features": features, **envelope}
    (file := tmp_path / "pand.geojson").write_text(json.dumps(document), encoding="utf-8")
    with pytest.raises(QgsProcessingException, match=message):
        people(str(file))


@pytest.mark.parametrize("form", ["service", ".geojson", ".gpkg", ".shp", "no keys"])
def test_the_ogc_api_gives_the_people_of_the_wfs(mock, tmp_path, form):
    def rows(buildings, units):
        found = sorted(people(buildings, UNITS=units), key=lambda each: each["id"])
        numbers = [each[name] for each in found for name in ("day", "night")]
        return [(each["id"], each["vulnerability"]) for each in found], numbers

    mock.buildings.layers |= bag_forms.wfs_form()
    classes, numbers = rows(wfs_layer(mock, "bag:pand"), wfs_layer(mock, "bag:verblijfsobject"))
    assert sum(numbers[::2]) == approx(bag_forms.BY_DAY)
    mock.ogc_api.layers = layers = bag_forms.api_form(with_keys=form != "no keys")
    if form == "service":
        given = [api_layer(mock, name) for name in layers]
    else:
        given = map(str, bag_forms.saved(tmp_path, layers, form.replace("no keys", ".shp")))
    assert rows(*given) == (classes, approx(numbers, abs=0.01))
