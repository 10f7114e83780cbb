"""Every example, from the command line and through its activity's algorithm in QGIS."""

import pytest
from qgis import processing
from qgis.core import NULL, QgsApplication, QgsFeature, QgsGeometry, QgsVectorLayer

from risicontour.engine.activities import ACTIVITIES
from risicontour.engine.cli import main
from risicontour.engine.study.examples import example_names
from risicontour.engine.study.study import load_study

# A check has no scenarios, and so no contours. It is run in test_check_distances.py.
RISK_EXAMPLES = [name for name in example_names() if name != "pgs19_yard"]


@pytest.mark.parametrize("name", RISK_EXAMPLES)
def test_an_example_runs_from_its_geopackage(name, tmp_path):
    path = tmp_path / "study.gpkg"
    assert main(["example", name, "--out", str(path)]) == 0
    outputs = processing.run("risicontour:run_study", {"STUDY": str(path), "OUTPUT": str(tmp_path / "out")})
    contours = list(QgsVectorLayer(outputs["PR_CONTOURS"]).getFeatures())
    assert contours and all(contour.geometry().isGeosValid() for contour in contours)
    assert QgsVectorLayer(outputs["SITE_SUMMARY"]).featureCount() > 0
    verdicts = {row["verdict"] for row in QgsVectorLayer(outputs["PLAN_TEST"]).getFeatures()}
    assert verdicts and "class_needed" not in verdicts


@pytest.mark.parametrize("name", example_names())
def test_the_algorithms_make_the_same_scenarios_as_the_study(name, tmp_path):
    path = tmp_path / "study.gpkg"
    main(["example", name, "--out", str(path)])
    study, made = load_study(path), []
    present = {layer for layer, records in study.features.by_layer.items() if records}
    for activity in ACTIVITIES:
        leading = activity.layers if activity.any_layer_will_do else activity.layers[:1]
        if present & {layer.name for layer in leading}:
            algorithm = QgsApplication.processingRegistry().algorithmById(f"risicontour:{activity.name}")
            inputs = {
                layer.upper(): f"{path}|layername={layer}"
                for layer in present
                if algorithm.parameterDefinition(layer.upper())
            }
            sinks = {sink.name(): "TEMPORARY_OUTPUT" for sink in algorithm.destinationParameterDefinitions()}
            outputs = processing.run(algorithm, inputs | sinks)
            made += [(row["id"], row["frequency"]) for sink in sinks for row in outputs[sink].getFeatures()]
    assert sorted(made) == sorted((scenario.id, scenario.frequency) for scenario in study.all_scenarios)


def test_general_equipment_needs_no_atmospheric_tank(tmp_path):
    path = tmp_path / "study.gpkg"
    main(["example", "tank_farm", "--out", str(path)])
    inputs = {"PRESSURE_VESSELS": f"{path}|layername=pressure_vessels", "SCENARIOS": "TEMPORARY_OUTPUT"}
    assert processing.run("risicontour:general_equipment", inputs)["SCENARIOS"].featureCount() >= 3


def test_a_pipeline_without_a_frequency_stays_uncalculated_from_one_algorithm_to_the_next():
    line = QgsVectorLayer("LineString?crs=EPSG:28992", "line", "memory")
    feature = QgsFeature()
    feature.setGeometry(QgsGeometry.fromWkt("LINESTRING (155000 463000, 157000 463000)"))
    line.dataProvider().addFeature(feature)
    inputs = {"GAS_PIPELINES": line, "DIAMETER_MM": 324, "PRESSURE_BARG": 40, "SCENARIOS": "TEMPORARY_OUTPUT"}
    scenarios = processing.run("risicontour:gas_pipeline", inputs)["SCENARIOS"]
    sinks = dict.fromkeys(("SITE_SUMMARY", "ATTENTION_AREAS"), "TEMPORARY_OUTPUT")
    outputs = processing.run("risicontour:calculate_risk", {"SCENARIOS": scenarios} | sinks)
    (summary,) = outputs["SITE_SUMMARY"].getFeatures()
    assert summary["highest_ratio"] == NULL and "not calculated" in summary["note"]
    assert [area["kind"] for area in outputs["ATTENTION_AREAS"].getFeatures()] == ["fire"]
