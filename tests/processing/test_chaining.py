"""The model builder, the batch dialog and qgis_process."""

import json
import os
import shutil
import subprocess
import sysconfig
import time
import zipfile

import pytest
from qgis import processing
from qgis.core import (
    QgsApplication,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelOutput,
    QgsVectorLayer,
)
from qgis.core import QgsProcessingModelChildParameterSource as Source

from risicontour.scripts.make_zip import make_zip
from risicontour.tests.support.studies import at, site_of, study_of, wkt, write_folder

BLEVE = {"substance": "propane", "release": "bleve", "frequency": 2e-5, "mass_kg": 1000, **at()}
FILL_POINT = {"throughput_m3": 1000, **at()}
PIPE = {"kind": "fill", **wkt("LINESTRING", (0, 0), (20, 0))}
PEOPLE = {"day": 40, "night": 40, **at(0, 50)}


def chain(station, with_lines, feedback=None):
    """lpg_station, and then calculate_risk."""
    first, second = (
        QgsProcessingModelChildAlgorithm(f"risicontour:{name}") for name in ("lpg_station", "calculate_risk")
    )
    first.setChildId("station")
    second.setChildId("risk")
    for name, source in station.items():
        child = first if name.startswith("LPG") else second
        child.addParameterSources(name, [Source.fromStaticValue(source.id())])
    second.addParameterSources("SCENARIOS", [Source.fromChildOutput("station", "SCENARIOS")])
    second.addParameterSources("CELL_SIZE_M", [Source.fromStaticValue(10)])
    if with_lines:
        second.addParameterSources("MORE_SCENARIOS", [Source.fromChildOutput("station", "SCENARIO_LINES")])
    output = QgsProcessingModelOutput("summary")
    output.setChildId("risk")
    output.setChildOutputName("SITE_SUMMARY")
    second.setModelOutputs({"summary": output})
    model = QgsProcessingModelAlgorithm("chain")
    model.addChildAlgorithm(first)
    model.addChildAlgorithm(second)
    model.updateDestinationParameters()
    (destination,) = model.destinationParameterDefinitions()
    return processing.run(model, {destination.name(): "TEMPORARY_OUTPUT"}, feedback=feedback)[
        destination.name()
    ]


@pytest.mark.parametrize("pipes", [{}, {"lpg_pipes": [PIPE]}])
def test_a_model_gives_the_risk_of_the_whole_study(layer, pipes):
    layers = {"lpg_fill_points": [FILL_POINT], "lpg_tanks": [at(20)], "population": [PEOPLE], **pipes}
    (summary,) = chain(
        {name.upper(): layer(*rows) for name, rows in layers.items()}, with_lines=True
    ).getFeatures()
    assert summary["expected_deaths"] == pytest.approx(
        site_of({"cell_size_m": 10}, **layers).expected_deaths, rel=1e-6
    )
    assert summary["expected_deaths"] > 0


def test_a_model_cannot_lose_the_pipes(layer):
    layers = {"LPG_FILL_POINTS": layer(FILL_POINT), "LPG_TANKS": layer(at(20)), "LPG_PIPES": layer(PIPE)}
    feedback = QgsProcessingFeedback()
    with pytest.raises(QgsProcessingException) as caught:
        chain(layers, with_lines=False, feedback=feedback)
    assert "also has scenarios in a line layer" in feedback.textLog() + str(caught.value)


def run_batch(dialog):
    # QGIS 3.44 deletes a hidden dialog before its task has ended, and cannot exit until it has.
    dialog.show()
    dialog.runAlgorithm()
    manager, end = QgsApplication.taskManager(), time.monotonic() + 60
    while manager.countActiveTasks():
        QgsApplication.processEvents()
        assert time.monotonic() < end, [task.description() for task in manager.activeTasks()]
    dialog.close()


def test_the_batch_dialog(layer, tmp_path, provider, qgis_iface):
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
    from processing.tools.dataobjects import createContext

    dialog = BatchAlgorithmDialog(provider.algorithm("lpg_station").create(), qgis_iface.mainWindow())
    panel, context = dialog.mainWidget(), createContext()
    points, tanks = layer(at()), layer(at(20))
    cases = [{"throughput_m3": 500}, {"throughput_m3": 1500, "tanker_coated": "no"}]
    panel.addRow(len(cases) - panel.batchRowCount())
    for row, case in enumerate(cases):
        values = {"lpg_fill_points": points.id(), "lpg_tanks": tanks.id(), **case}
        for name, value in values.items():
            panel.wrappers[row][panel.parameter_to_column[name.upper()]].setParameterValue(value, context)
        panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["SCENARIOS"]).setValue(
            str(tmp_path / f"{row}.gpkg")
        )
    run_batch(dialog)
    for row, case in enumerate(cases):
        expected = study_of(lpg_fill_points=[case | at()], lpg_tanks=[at(20)]).scenarios
        written = QgsVectorLayer(str(tmp_path / f"{row}.gpkg")).getFeatures()
        assert [feature["frequency"] for feature in written] == [scenario.frequency for scenario in expected]


def test_qgis_process_runs_the_zip_in_an_empty_profile(tmp_path):
    make_zip(tmp_path / "risicontour.zip")
    profile = tmp_path / "profiles" / "default"
    with zipfile.ZipFile(tmp_path / "risicontour.zip") as archive:
        archive.extractall(profile / "python" / "plugins")
    (profile / "QGIS").mkdir()
    (profile / "QGIS" / "QGIS3.ini").write_text("[PythonPlugins]\nrisicontour=true\n")
    study = write_folder(tmp_path / "study", scenarios=[BLEVE], population=[{"day": 20, "night": 0, **at(5)}])
    command = [
        # Debian 12's wrapper passes an option that the program does not know.
        shutil.which("qgis_process.bin") or "qgis_process",
        *("--json", "run", "risicontour:calculate_risk", "--"),
        *(f"SCENARIOS={study}/scenarios.csv", f"POPULATION={study}/population.csv", "STATION=Beek"),
        *(
            "SET=day_fraction=0.25",
            "SET=language=nl",
            f"SITE_SUMMARY={tmp_path}/summary.gpkg",
            f"REPORT={tmp_path}/report.html",
        ),
    ]
    # The path is for shapely 2. The checkout is not reachable this way, so the ZIP's copy is what runs.
    environment = os.environ | {
        "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path),
        "PYTHONPATH": sysconfig.get_path("purelib"),
    }
    done = subprocess.run(command, env=environment, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr
    (summary,) = QgsVectorLayer(json.loads(done.stdout)["results"]["SITE_SUMMARY"]).getFeatures()
    assert (summary["station"], summary["expected_deaths"]) == (
        "Beek",
        pytest.approx(20 * 0.25 * 2e-5, rel=1e-3),
    )
    assert '<html lang="nl">' in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_calculate_risk_in_batch_with_most_outputs_left_blank(tmp_path, provider, qgis_iface):
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
    from processing.tools.dataobjects import createContext

    dialog = BatchAlgorithmDialog(provider.algorithm("calculate_risk").create(), qgis_iface.mainWindow())
    panel, context = dialog.mainWidget(), createContext()
    study = write_folder(tmp_path, scenarios=[BLEVE], population=[{"day": 20, "night": 20, **at(5)}])
    values = {
        "SCENARIOS": str(study / "scenarios.csv"),
        "POPULATION": str(study / "population.csv"),
        "STATION": "Beek",
    }
    for name, value in values.items():
        panel.wrappers[0][panel.parameter_to_column[name]].setParameterValue(value, context)
    panel.tblParameters.cellWidget(1, panel.parameter_to_column["SITE_SUMMARY"]).setValue(
        str(tmp_path / "summary.gpkg")
    )
    run_batch(dialog)
    (summary,) = QgsVectorLayer(str(tmp_path / "summary.gpkg")).getFeatures()
    assert (summary["station"], summary["expected_deaths"]) == ("Beek", pytest.approx(20 * 2e-5, rel=1e-3))
