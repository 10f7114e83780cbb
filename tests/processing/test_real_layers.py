"""Layers as they are in a project: selected, being edited, curved, or a CSV file from Excel."""

import math

import pytest
from qgis import processing
from qgis.core import (
    QgsFeature,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsVectorLayer,
)

from risicontour.tests.support.studies import X, Y, at, write_folder

BLEVE = {"substance": "propane", "release": "bleve", "mass_kg": 20_000, "frequency": 1e-6} | at()


def people(day, **more):
    return {"day": day, "night": day} | at(20) | more


def run(**parameters):
    return processing.run("risicontour:calculate_risk", {"SITE_SUMMARY": "TEMPORARY_OUTPUT"} | parameters)


def deaths(**parameters):
    """All are within the fireball."""
    return next(run(**parameters)["SITE_SUMMARY"].getFeatures())["greatest_n"]


def test_only_selected_features_count_if_that_is_asked(layer):
    population = layer(people(10), people(7))
    population.selectByExpression("day = 7")
    selected = QgsProcessingFeatureSourceDefinition(population.id(), selectedFeaturesOnly=True)
    assert deaths(SCENARIOS=layer(BLEVE), POPULATION=selected) == 7
    assert deaths(SCENARIOS=layer(BLEVE), POPULATION=population) == 17


def test_unsaved_edits_count_and_stay_unsaved(layer):
    population = layer(people(10), people(7))
    population.startEditing()
    population.deleteFeature(1)
    added = QgsFeature(next(population.getFeatures()))
    population.addFeature(added)
    assert deaths(SCENARIOS=layer(BLEVE), POPULATION=population) == 14
    assert population.isModified() and population.rollBack()


def test_a_curve_with_z_and_m_and_a_copied_fid(layer, tmp_path):
    circle = f"CURVEPOLYGONZM (CIRCULARSTRINGZM ({X} {Y} 1 2, {X + 20} {Y} 1 2, {X} {Y} 1 2))"
    population = layer(*[{"fid": 1, "day": 3, "night": 3, "wkt": circle}] * 2)
    path = run(SCENARIOS=layer(BLEVE), POPULATION=population, GROUP_RISK=str(tmp_path / "out.gpkg"))[
        "GROUP_RISK"
    ]
    areas = [feature.geometry().area() for feature in QgsVectorLayer(path).getFeatures()]
    assert areas == pytest.approx([math.pi * 100] * 2, rel=0.002)


def test_a_csv_file_is_read_as_on_the_command_line(tmp_path):
    text = f"Invoer\n\nId;Stof;release;Frequentie;Massa (kg);X;Y\ncafé;propaan;bleve;5,0E-07;20.000,0;{X:.0f};{Y:.0f}\n"
    (tmp_path / "invoer é.csv").write_bytes(text.encode("cp1252"))
    (row,) = run(SCENARIOS=str(tmp_path / "invoer é.csv"), SCENARIO_SHARES="TEMPORARY_OUTPUT")[
        "SCENARIO_SHARES"
    ].getFeatures()
    assert (row["id"], row["frequency"], row["mass_kg"]) == ("café", 5e-7, 20_000)


def test_a_name_with_an_equals_sign_stays_text_in_a_spreadsheet(layer, tmp_path):
    run(SCENARIOS=layer(BLEVE | {"site": "=1+1"}), SITE_SUMMARY=str(tmp_path / "summary.csv"))
    assert (tmp_path / "summary.csv").read_text().splitlines()[1].startswith("'=1+1,")


def test_no_file_is_replaced_if_a_later_one_cannot_be_written(layer, tmp_path):
    (tmp_path / "contours.gpkg").write_text("earlier")
    (tmp_path / "report.html").mkdir()
    with pytest.raises(QgsProcessingException, match="Cannot write"):
        run(
            SCENARIOS=layer(BLEVE),
            PR_CONTOURS=str(tmp_path / "contours.gpkg"),
            REPORT=str(tmp_path / "report.html"),
        )
    assert (tmp_path / "contours.gpkg").read_text() == "earlier" and len(list(tmp_path.iterdir())) == 2


def test_an_output_never_replaces_the_file_of_an_input(layer, tmp_path):
    path = tmp_path / "people.gpkg"
    processing.run("native:savefeatures", {"INPUT": layer(people(10)), "OUTPUT": str(path)})
    before = path.read_bytes()
    with pytest.raises(QgsProcessingException, match="is an input"):
        run(SCENARIOS=layer(BLEVE), POPULATION=str(path), PR_CONTOURS=str(path))
    assert path.read_bytes() == before


def test_check_study_gives_a_layer_to_zoom_to(tmp_path):
    write_folder(tmp_path, scenarios=[BLEVE | {"mass_kg": "veel"}, BLEVE | {"frequency": -1} | at(30)])
    outputs = processing.run(
        "risicontour:check_study", {"STUDY": str(tmp_path), "PROBLEMS": "TEMPORARY_OUTPUT"}
    )
    found = [(row["field"], row.geometry().asPoint().x()) for row in outputs["PROBLEMS"].getFeatures()]
    assert (found, outputs["ERROR_COUNT"]) == ([("mass_kg", X), ("frequency", X + 30)], 2)
