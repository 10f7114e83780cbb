"""What can be tried of the toolbar without a window."""

from dataclasses import replace

import pytest
import shapely
from qgis.core import QgsFeature, QgsGeometry, QgsLayoutItemLegend, QgsPrintLayout, QgsProject, QgsVectorLayer

from risicontour.engine.base.problems import Findings
from risicontour.engine.base.progress import SILENT
from risicontour.engine.calculation.calculate import calculate
from risicontour.engine.inputs.surroundings import People
from risicontour.engine.study.template import write_template
from risicontour.plugin.calculation import calculate_study
from risicontour.plugin.open_study import OpenStudy
from risicontour.plugin.panel import Panel
from risicontour.plugin.population_store import store_population
from risicontour.plugin.result_map import show_results
from risicontour.plugin.status import status_of
from risicontour.tests.support.studies import X, Y, at, box, study_of

FIXED = [{"case": "lpg_dispenser", **at()}]


@pytest.fixture
def study(tmp_path, qgis_app):
    write_template(tmp_path / "study.gpkg", ["fixed_distances"], {})
    opened = OpenStudy(QgsProject.instance(), tmp_path / "study.gpkg")
    opened.show(keep_styles=True)
    yield opened
    opened.project.clear()


def save(study, table, shape, **values):
    """Past the layers on the map, as another program would."""
    layer = QgsVectorLayer(f"{study.path}|layername={table}")
    feature = QgsFeature(layer.fields())
    feature.setGeometry(QgsGeometry.fromWkt(shape))
    for name, value in values.items():
        feature[name] = value
    assert layer.dataProvider().addFeature(feature)


def test_every_layer_of_a_new_study_can_be_read(study):
    assert min(layer.featureCount() for layer in study.layers()) == 0


def test_people_as_points_lie_on_top_of_the_outlines(study):
    store_population(study, [People(geometry=shapely.Point(X, Y), id="a", day=1, night=1)], replace=True)
    for _ in range(2):
        order = [layer.name() for layer in study.project.layerTreeRoot().layerOrder()]
        assert order.index("Population (point)") < order.index("Plan areas") < order.index("Population")
        study.show()


def test_a_legend_does_not_run_a_variants_name(study):
    save(study, "fixed_distances", f"POINT ({X} {Y})", case="lpg_dispenser")
    save(study, "plan_areas", box(0, 0, 9, 9)["wkt"], dwellings=1, variant="[% 6 * 7 %]")
    findings = Findings()
    made = calculate_study(study, study.snapshot(findings), findings, False, SILENT)
    show_results(study.project, made.staging, made.views, False)

    layout = QgsPrintLayout(study.project)
    legend = QgsLayoutItemLegend(layout)
    model = legend.model()
    titles = [model.data(model.node2index(node), 0) for node in model.rootGroup().findGroups()]
    assert "Results (indicative): [% 6 * 7 %]" in [
        title.replace("\N{ZERO WIDTH SPACE}", "") for title in titles
    ]


def test_the_panel_says_why_fixed_distances_give_no_curve_and_no_room(qgis_app):
    population = [{"day": 5, "night": 5, **at(9, 0)}]
    results = calculate(study_of({"room_to_build": "yes"}, fixed_distances=FIXED, population=population))
    panel = Panel(None)
    panel.show_results(results)
    assert not panel.no_curve.isHidden() and "needs an activity" in panel.no_curve.text()
    status, alarm = status_of(results)
    assert "room to build is not mapped" in status and alarm

    panel.show_results(replace(results, left_out={"Werk": []}))
    assert "INCOMPLETE" in panel.explanation.text()
