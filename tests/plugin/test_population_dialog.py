"""The dialog's work runs in another thread, as it does in the window."""

from concurrent.futures import Future

import pytest
import shapely
from pytest import approx
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRectangle, QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QCoreApplication, QThread

from risicontour.engine.base.problems import InputError
from risicontour.engine.base.progress import SILENT
from risicontour.engine.inputs.provenance import PROVENANCE
from risicontour.engine.study.template import write_template
from risicontour.plugin.open_study import OpenStudy
from risicontour.plugin.population_dialog import PopulationDialog
from risicontour.plugin.population_store import store_population
from risicontour.plugin.study_changes import layers_of
from risicontour.tests.support import bag_forms
from risicontour.tests.support.mock_services import mock_services
from risicontour.tests.support.quickscan_scene import X, Y
from risicontour.tests.support.web_layers import api_layer, wfs_layer


@pytest.fixture
def mock():
    with mock_services(buildings=bag_forms.wfs_form()) as made:
        made.ogc_api.layers = bag_forms.api_form()
        yield made


@pytest.fixture
def study(tmp_path, qgis_app, mock):
    write_template(tmp_path / "study.gpkg", ["fixed_distances"], {})
    opened = OpenStudy(QgsProject.instance(), tmp_path / "study.gpkg")
    opened.show(keep_styles=True)
    yield opened
    opened.project.clear()


@pytest.fixture
def canvas(qgis_app):
    made = QgsMapCanvas()
    made.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:28992"))
    made.setExtent(QgsRectangle(X - 500, Y - 500, X + 500, Y + 500))
    return made


def dialog_for(study, canvas, buildings, units):
    study.project.addMapLayers([buildings, units])
    dialog = PopulationDialog(None, study, canvas)
    dialog.layer.setLayer(buildings)
    dialog.units.setLayer(units)
    return dialog


def made_by(dialog):
    dialog.apply()
    result = Future()

    class Task(QThread):
        def run(self):
            try:
                result.set_result(dialog.work(SILENT))
            except Exception as error:
                result.set_exception(error)

    task = Task()
    task.start()
    while not task.wait(5):
        QCoreApplication.processEvents()
    return result.result()


def searched(study):
    rows = [row for layer in layers_of(study, PROVENANCE) for row in layer.getFeatures()]
    return [shapely.from_wkt(row["searched_area"]).bounds for row in rows if row["searched_area"]]


def test_both_services_give_the_same_people_and_the_view_is_recorded(study, canvas, mock):
    names = ("pand", "verblijfsobject")
    for layers in ([wfs_layer(mock, f"bag:{n}") for n in names], [api_layer(mock, n) for n in names]):
        dialog = dialog_for(study, canvas, *layers)
        made = made_by(dialog)
        assert sum(each.day for each in made.people) == approx(bag_forms.BY_DAY)
        assert not made.warnings
        store_population(study, made.people, True, dialog.origins)
        view = canvas.extent()
        assert searched(study) == [
            approx((view.xMinimum(), view.yMinimum(), view.xMaximum(), view.yMaximum()), abs=0.5)
        ]
        canvas.setExtent(QgsRectangle(X, Y - 200, X + 300, Y + 200))
    # The new area waits to be saved with the new people.
    assert layers_of(study, PROVENANCE)[0].isModified()


def test_a_file_that_ends_within_the_view_vouches_for_no_area(study, canvas, mock, tmp_path):
    dialog = dialog_for(study, canvas, wfs_layer(mock, "bag:pand"), wfs_layer(mock, "bag:verblijfsobject"))
    store_population(study, made_by(dialog).people, True, dialog.origins)
    files = bag_forms.saved(tmp_path, bag_forms.api_form(), ".gpkg")
    dialog = dialog_for(study, canvas, *(QgsVectorLayer(str(file), file.stem) for file in files))
    dialog.in_view.setChecked(True)
    made = made_by(dialog)
    store_population(study, made.people, True, dialog.origins)
    assert sum(each.day for each in made.people) == approx(bag_forms.BY_DAY)
    assert searched(study) == []


def test_a_web_layer_needs_the_view_and_must_come_whole(study, canvas, mock):
    mock.ogc_api.cap = 3
    dialog = dialog_for(study, canvas, api_layer(mock, "pand"), api_layer(mock, "verblijfsobject"))
    mock.ogc_api.fail("unavailable", layer="verblijfsobject", from_index=1)
    with pytest.raises(InputError, match=r"verblijfsobject.*web service failed"):
        made_by(dialog)
    dialog.in_view.setChecked(False)
    with pytest.raises(InputError, match="Only what the map shows now"):
        dialog.apply()
