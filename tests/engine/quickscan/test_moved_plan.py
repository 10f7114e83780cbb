"""A verdict holds only where the register was searched."""

from dataclasses import replace

import pytest
import shapely
from shapely.affinity import translate

from risicontour.engine.calculation.calculate import calculate
from risicontour.engine.services.register import EXPECTED_LAYERS
from risicontour.engine.study.study import load_study
from risicontour.tests.support.quickscan_scene import PLAN, box
from risicontour.tests.support.quickscans import exported, scanned


@pytest.fixture(params=["download", "files"])
def options(request, tmp_path):
    if request.param == "download":
        return {}
    return {"register_files": exported(tmp_path / "rev", {name: [] for name in EXPECTED_LAYERS})}


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize(("metres", "verdict"), [(300, "clear"), (5000, "zone_unknown")])
def test_a_plan_that_is_moved_after_the_scan(tmp_path, options, metres, verdict):
    found = scanned(tmp_path, **options)
    assert bool(found.notes("condition")) == bool(options)
    ogr = pytest.importorskip("osgeo.ogr")
    file = ogr.Open(str(found.study.path), update=1)
    layer = file.GetLayerByName("plan_areas")
    row = layer.GetNextFeature()
    row.SetGeometry(ogr.CreateGeometryFromWkb(shapely.MultiPolygon([translate(PLAN, metres)]).wkb))
    layer.SetFeature(row)
    del row, layer, file
    assert replace(found, results=calculate(load_study(found.study.path))).verdict == verdict


@pytest.mark.parametrize(
    "area",
    [
        shapely.MultiPolygon([PLAN, translate(PLAN, 8000)]),
        shapely.MultiPolygon([PLAN, translate(PLAN, 4080.3)]),
        shapely.MultiPolygon([PLAN, translate(PLAN, 3000), translate(PLAN, 1500, 3000)]),
        box(0, 0, 6000, 6000).difference(box(100, 100, 5900, 6000)),
        box(0, 0, 4200, 6000).difference(box(100, 100, 4100.4, 6000)),
        box(0, 0, 300, 900).difference(box(20, 20, 280, 900)),
    ],
    ids=["far apart", "nearly touching", "three", "wide bay", "nearly closed bay", "narrow bay"],
)
def test_a_plan_of_any_shape_lies_in_its_own_search(tmp_path, options, area):
    assert scanned(tmp_path, area=area, **options).verdict == "clear"
