import pytest
from qgis import processing
from qgis.core import QgsProcessingException, QgsVectorLayer

from risicontour.engine.cli import main
from risicontour.engine.planning.pgs19.layers import INPUT_LAYERS
from risicontour.processing.check_distances import CHECK_OUTPUTS
from risicontour.tests.support.studies import box

SINKS = dict.fromkeys(CHECK_OUTPUTS, "TEMPORARY_OUTPUT")


def verdicts(layer):
    names = ("subject", "object", "rule", "required_m", "actual_m", "verdict")
    return sorted(tuple(row[name] for name in names) for row in layer.getFeatures())


def test_the_algorithm_and_the_study_agree_on_the_example(tmp_path, project):
    path = tmp_path / "study.gpkg"
    assert main(["example", "pgs19_yard", "--out", str(path)]) == 0
    study = processing.run("risicontour:run_study", {"STUDY": str(path), "OUTPUT": str(tmp_path / "out")})
    names = ["sites", *(layer.name for layer in INPUT_LAYERS)]
    inputs = {name.upper(): f"{path}|layername={name}" for name in names}
    processing.runAndLoadResults("risicontour:pgs19_distances", inputs | SINKS)
    loaded = {shown.name(): shown for shown in project.mapLayers().values()}
    for name, layer in CHECK_OUTPUTS.items():
        shown = loaded[str(layer.label)]
        assert shown.featureCount() == QgsVectorLayer(study[name]).featureCount() > 0
        assert all("2012" in row["basis"] and row.geometry().isGeosValid() for row in shown.getFeatures())
    pairs = loaded[str(CHECK_OUTPUTS["PGS19_PAIRS"].label)]
    assert pairs.renderer().type() == "categorizedSymbol" and pairs.labelsEnabled()
    assert verdicts(pairs) == verdicts(QgsVectorLayer(study["PGS19_PAIRS"]))
    assert ("T7", "loods", "4.8.1", 19.5, 16, "fail") in verdicts(pairs)
    assert "SITE_SUMMARY" not in study


def test_a_volume_is_enough_to_find_a_place(layer, tmp_path):
    inputs = {"SITES": layer(box(0, 0, 30, 20)), "REPORT": str(tmp_path / "report.html"), **SINKS}
    with pytest.raises(QgsProcessingException, match="nothing to check"):
        processing.run("risicontour:pgs19_distances", inputs)
    outputs = processing.run("risicontour:pgs19_distances", inputs | {"VOLUME_M3": 5})
    (area,) = outputs["PGS19_ALLOWED_AREA"].getFeatures()
    assert area["area_m2"] == pytest.approx(20 * 10, abs=0.5)
    assert "2012" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_the_word_file_follows_the_report_and_spares_a_document_of_the_user(layer, tmp_path):
    inputs = {"SITES": layer(box(0, 0, 30, 20)), "VOLUME_M3": 5, "REPORT": str(tmp_path / "a.html"), **SINKS}
    beside, elsewhere = tmp_path / "a.docx", tmp_path / "b.docx"
    assert processing.run("risicontour:pgs19_distances", inputs)["REPORT_DOCX"] == str(beside)
    assert beside.read_bytes().startswith(b"PK")
    processing.run("risicontour:pgs19_distances", inputs | {"REPORT_DOCX": str(elsewhere)})
    assert elsewhere.exists() and not beside.exists()
    beside.write_text("my own")
    assert not processing.run("risicontour:pgs19_distances", inputs).get("REPORT_DOCX")
    assert beside.read_text() == "my own"
