"""Each situation is on the map whole."""

import shutil

import pytest
from qgis.core import QgsProject, QgsRenderContext, QgsSymbol

from risicontour.engine.study.examples import save_study
from risicontour.plugin.first_view import first_view
from risicontour.plugin.open_study import OpenStudy
from risicontour.plugin.situations import choose_situation, result_layers, shown_situation
from risicontour.scripts.pinning.inside import calculate_in_toolbar
from risicontour.tests.support.studies import X, Y, at, box, study_of

ODD = "it's | [% 1 %]"
HOUSE = {"day": 2, "night": 3, "vulnerability": "vulnerable"}
POOL = {"substance": "n-hexane", "release": "pool", "pool_area_m2": 20, "frequency": 1e-4}


@pytest.fixture
def project(qgis_app):
    yield QgsProject.instance()
    QgsProject.instance().clear()


def open_study(project, folder, **layers):
    folder.mkdir(exist_ok=True)
    save_study(study_of(**layers), folder / "study.gpkg")
    OpenStudy(project, folder / "study.gpkg").show()


def open_dispenser(project, folder):
    """Its statutory distance is 15 m. One variant builds on the shed, one removes it and one moves it."""
    dispenser = {"id": "zuil", "case": "lpg_dispenser"}
    open_study(
        project,
        folder,
        fixed_distances=[
            dispenser | at() | {"variant": "not closed"},
            dispenser | at(500) | {"variant": ODD},
        ],
        population=[
            HOUSE | {"id": "house"} | box(5, 0, 10, 5),
            HOUSE | {"id": "shed"} | box(50, 0, 55, 5),
            HOUSE | {"id": "caravan"} | at(0, 80),
        ],
        plan_areas=[
            {"id": "new", "dwellings": 4, "replaces": "yes", "variant": "build"} | box(40, -9, 70, 9)
        ],
    )


def features(project, key):
    layer = result_layers(project)[f"{key}/"]
    assert layer.isValid()
    return list(layer.getFeatures())


def verdicts(project, kind="polygon"):
    return {row["id"]: row["verdict"] for row in features(project, f"plan_test/{kind}")}


def contours(project):
    boxes = (row.geometry().boundingBox() for row in features(project, "pr_contours/polygon"))
    return [(round(box.center().x() - X), round(box.width() / 2)) for box in boxes]


def dimmed(project, table):
    found = []
    for layer in OpenStudy.of(project).layers():
        if table in layer.source():
            context = layer.createExpressionContext()
            properties = layer.renderer().symbols(QgsRenderContext())[0].dataDefinedProperties()
            for feature in layer.getFeatures():
                context.setFeature(feature)
                if properties.value(QgsSymbol.Property.PropertyOpacity, context, 100) < 100:
                    found.append((feature["id"], round(feature.geometry().boundingBox().xMinimum() - X)))
    return sorted(found)


@pytest.mark.parametrize(
    ("name", "zones", "tested", "absent"),
    [
        ("", [(0, 15)], {"house": "limit_exceeded", "shed": "clear"}, [("zuil", 500), ("new", 40)]),
        ("build", [(0, 15)], {"house": "limit_exceeded", "new": "clear"}, [("zuil", 500), ("shed", 50)]),
        ("closed", [], {"house": "clear", "shed": "clear"}, [("zuil", 0), ("zuil", 500), ("new", 40)]),
        (ODD, [(500, 15)], {"house": "clear", "shed": "clear"}, [("zuil", 0), ("new", 40)]),
    ],
)
def test_a_situation_is_shown_whole(project, tmp_path, name, zones, tested, absent):
    open_dispenser(project, tmp_path)
    calculate_in_toolbar()
    assert shown_situation(project) == "build"
    for other in ("closed", name):
        choose_situation(project, other)
    assert contours(project) == zones
    assert verdicts(project) == tested and verdicts(project, "point") == {"caravan": "clear"}
    tables = ("fixed_distances", "plan_areas", "population")
    assert [item for table in tables for item in dimmed(project, table)] == absent


def test_a_variant_can_be_chosen_before_it_is_calculated(project, tmp_path):
    open_dispenser(project, tmp_path)
    choose_situation(project, "Closed")
    calculate_in_toolbar()
    assert shown_situation(project) == "closed"
    choose_situation(project, "unknown")
    assert shown_situation(project) == "closed"


def test_a_moved_project_still_switches(project, tmp_path):
    open_dispenser(project, tmp_path / "a")
    calculate_in_toolbar()
    choose_situation(project, "closed")
    project.write(str(tmp_path / "a" / "plan.qgz"))
    project.clear()
    shutil.move(tmp_path / "a", tmp_path / "b")
    project.read(str(tmp_path / "b" / "plan.qgz"))
    assert contours(project) == []
    choose_situation(project, ODD)
    assert contours(project) == [(500, 15)]


def test_todays_raster_and_room_are_not_drawn_with_other_sources(project, tmp_path):
    open_study(
        project,
        tmp_path,
        settings={"room_to_build": "yes"},
        scenarios=[POOL | at(), POOL | at(90) | {"variant": "more"}],
        population=[HOUSE | {"id": "far"} | box(92, 0, 96, 4)],
        plan_areas=[{"dwellings": 4, "variant": "build"} | box(300, 0, 320, 20)],
    )
    calculate_in_toolbar()
    for name, holds in (("more", False), ("build", True), ("more", False), ("", True)):
        choose_situation(project, name)
        assert result_layers(project)["raster"].isInScaleRange(2000) is holds
        assert bool(features(project, "room_to_build/polygon")) is holds
        deaths = {row["id"]: row["expected_deaths"] for row in features(project, "group_risk/polygon")}
        assert (deaths["far"] == 0) is holds


def test_a_far_toxic_zone_does_not_shrink_the_first_view(project, tmp_path):
    zones = [{"zone": "pr", "distance_m": 20}, {"zone": "toxic", "distance_m": 1500}]
    open_study(project, tmp_path, fixed_distances=[zone | at() for zone in zones])
    calculate_in_toolbar()
    view = first_view(project, project.crs())
    assert 40 < view.width() < 300 and view.contains(X, Y)
