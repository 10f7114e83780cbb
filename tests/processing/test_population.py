import pytest
from pytest import approx
from qgis import processing
from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsVectorLayer

from risicontour.tests.support.population import X, Y, pand, plot, unit
from risicontour.tests.support.samples import sample

OUTPUTS = dict.fromkeys(("POPULATION", "COUNTS", "LEFT_OUT"), "TEMPORARY_OUTPUT")


def run(name, feedback=None, **parameters):
    return processing.run(f"risicontour:{name}", OUTPUTS | parameters, feedback=feedback)


def column(layer, field):
    return [feature[field] for feature in layer.getFeatures()]


def reasons(results):
    counts = results["COUNTS"]
    return dict(zip(column(counts, "reason"), column(counts, "objects"), strict=True))


def drawn(row):
    return {key: value for key, value in row.items() if key != "geometry"} | {"wkt": row["geometry"].wkt}


class Warnings(QgsProcessingFeedback):
    text = ""

    def pushWarning(self, warning):
        self.text += warning


def test_doesburg_is_guessed_from_footprints():
    path = str(sample("bag/doesburg_pand_2020.gpkg"))
    buildings, feedback = QgsVectorLayer(path), Warnings()
    areas = [item.geometry().area() for item in buildings.getFeatures() if item["status"] != "Pand gesloopt"]
    houses, larger = [area for area in areas if 25 < area <= 200], [area for area in areas if area > 200]
    results = run("population_from_bag", feedback, BUILDINGS=path)
    assert reasons(results) == {
        "demolished": 58,
        "shed": 1906 - 58 - len(houses) - len(larger),
        "footprint_house": len(houses),
        "footprint_building": len(larger),
    }
    population = results["POPULATION"]
    assert sum(column(population, "night")) == approx(2.4 * len(houses) + sum(larger) / 30)
    assert sum(item.geometry().area() for item in population.getFeatures()) == approx(sum(houses + larger))
    assert population.featureCount() + results["LEFT_OUT"].featureCount() == 1906
    assert f"{len(houses)} guessed" in feedback.text


def test_the_extract_with_its_history():
    results = run(
        "population_from_bag",
        BUILDINGS=str(sample("bag/doesburg_pand_2020.gpkg")),
        UNITS=str(sample("bag/0221VBO15092020-000001.xml")),
    )
    assert [reasons(results)[name] for name in ("history", "as_given", "from_units")] == [3, 2, 2]
    by_day = dict(zip(*(column(results["POPULATION"], name) for name in ("id", "day")), strict=True))
    assert (by_day["0221100000312938"], by_day["0221100000311191"]) == approx((1.2, 0.18))


@pytest.mark.parametrize("crs", ["EPSG:28992", "EPSG:4326"])
def test_an_extent_keeps_the_units_of_a_building_on_its_edge(layer, crs):
    def moved(*rows):
        parameters = {"INPUT": layer(*map(drawn, rows)), "TARGET_CRS": crs, "OUTPUT": "TEMPORARY_OUTPUT"}
        return processing.run("native:reprojectlayer", parameters)["OUTPUT"]

    results = run(
        "population_from_bag",
        BUILDINGS=moved(pand(1), pand(5)),
        UNITS=moved(unit(1, 1, "kantoorfunctie", 600), unit(2, 5)),
        EXTENT=f"{X + 26},{X + 40},{Y},{Y + 20} [EPSG:28992]",
    )
    assert column(results["POPULATION"], "day") == [20]
    assert results["POPULATION"].crs().authid() == "EPSG:28992"


@pytest.mark.parametrize(
    ("extent", "message"), [("0,10,0,10 [EPSG:28992]", "gives no features"), ("5,5,5,5", "not an area")]
)
def test_an_extent_without_buildings(layer, tmp_path, extent, message):
    with pytest.raises(QgsProcessingException, match=message):
        run(
            "population_from_bag",
            BUILDINGS=layer(drawn(pand(1))),
            EXTENT=extent,
            POPULATION=str(tmp_path / "a.gpkg"),
        )
    assert not list(tmp_path.iterdir())


def test_squares(layer):
    squares = layer(*({"aantal_inwoners": count, "wkt": plot(i).wkt} for i, count in enumerate((30, -99997))))
    results = run("population_from_cbs", SQUARES=squares)
    assert column(results["POPULATION"], "day") == [15]
    assert column(results["LEFT_OUT"], "reason") == ["no_data"]


@pytest.mark.parametrize("suffix", ["gpkg", "csv", "xlsx"])
def test_edited_key_figures_reach_a_plan(layer, tmp_path, suffix):
    path = processing.run("risicontour:key_figures", {"KEY_FIGURES": str(tmp_path / f"a.{suffix}")})[
        "KEY_FIGURES"
    ]
    table = QgsVectorLayer(path)
    row = next(item for item in table.getFeatures() if item["function"] == "dwellings")
    table.startEditing()
    table.changeAttributeValue(row.id(), table.fields().lookupField("persons_per_unit"), 2)
    areas = layer(
        {"dwellings": 200, "wkt": plot(0).wkt},
        {"function": "kantoor", "floor_area_m2": 90, "wkt": plot(1).wkt},
    )
    population = run("population_from_plan", PLAN_AREAS=areas, KEY_FIGURES=table)["POPULATION"]
    assert column(population, "day") == [200, 3]
    assert ["own key figures" in text for text in column(population, "derivation")] == [True, False]


def test_any_layer_keeps_its_points(layer):
    schools = layer(
        {"naam": "De Wilg", "leerlingen": 200, "x": X, "y": Y}, {"naam": "De Els", "x": X, "y": Y}
    )
    results = run(
        "population_from_layer",
        LAYER=schools,
        PERSONS_FIELD="leerlingen",
        ID_FIELD="naam",
        FUNCTION="primary_school",
    )
    (school,) = results["POPULATION"].getFeatures()
    assert [school[name] for name in ("id", "day", "night", "vulnerability")] == [
        "De Wilg",
        200,
        40,
        "very_vulnerable",
    ]
    assert school.geometry().asPoint().x() == X
    assert column(results["LEFT_OUT"], "id") == ["De Els"]


def test_the_population_gives_a_group_risk(layer, tmp_path):
    flats = pand(0, gebruiksdoel="woonfunctie", aantal_verblijfsobjecten=50)
    made = run("population_from_bag", BUILDINGS=layer(drawn(flats)), POPULATION=str(tmp_path / "a.gpkg"))
    bleve = {"substance": "propane", "release": "bleve", "frequency": 1e-6, "mass_kg": 20_000, "x": X, "y": Y}
    parameters = {"SCENARIOS": layer(bleve), "POPULATION": made["POPULATION"], "FN_CURVE": "TEMPORARY_OUTPUT"}
    curve = processing.run("risicontour:calculate_risk", parameters)["FN_CURVE"]
    # All 120 residents are inside the fireball.
    assert max(column(curve, "n")) == approx(120, rel=0.01)
