import math
import re

import pytest

from risicontour.engine.calculation.calculate import calculate
from risicontour.engine.calculation.population_cover import EDGE_M
from risicontour.engine.output.report.headlines import headlines
from risicontour.tests.support import quickscan_scene as scene
from risicontour.tests.support.quickscans import scanned
from risicontour.tests.support.studies import at, box, study_of

BLEVE = [{"substance": "propane", "release": "bleve", "mass_kg": 20_000, "frequency": 1e-6, **at()}]
EAST = {"day": 500, "night": 500, **box(EDGE_M, -2000, 2000, 2000)}


def told(results):
    return [str(warning) for warning in results.warnings if "beyond the population" in str(warning)]


def test_people_on_one_side_leave_half_of_the_effect_area_bare():
    results = calculate(study_of(scenarios=BLEVE, population=[EAST]))
    (warning,) = told(results)
    assert int(re.search(r"(\d+)%", warning)[1]) == pytest.approx(50, abs=1)
    assert "may be too low" in headlines(results)[0].reason


def test_a_plan_does_not_make_the_land_known():
    plan = {"dwellings": 10, **box(-2000, -2000, -100, 2000)}
    assert told(calculate(study_of(scenarios=BLEVE, population=[EAST], plan_areas=[plan])))


@pytest.mark.parametrize(
    "layers",
    [
        {
            "population": [
                {"day": 2, "night": 2, **at(900 * math.cos(a), 900 * math.sin(a))} for a in range(6)
            ]
        },
        {"population": [EAST, {"day": 0, "night": 0, **box(-900, -900, 0, 900)}]},
        {"population": [EAST], "sites": [{"site": "works", **box(-900, -900, 10, 900)}]},
        {
            "population": [EAST],
            "provenance": [{"subject": "buildings", "searched_area": box(-900, -900, 900, 900)["wkt"]}],
        },
    ],
    ids=["between the people", "drawn as empty", "the site itself", "searched"],
)
def test_land_that_is_known_to_be_empty_gets_no_warning(layers):
    assert not told(calculate(study_of(scenarios=BLEVE, **layers)))


def test_a_quickscan_says_where_it_fetched_the_buildings(tmp_path):
    results = scanned(tmp_path, scene.register(), buildings=scene.buildings(), model_sources=True).results
    assert any(
        row.subject == "buildings" and row.searched_area for row in results.study.given.by_layer["provenance"]
    )
    assert results.sites and results.study.population and not told(results)
