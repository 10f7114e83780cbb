"""The fast path against direct summation."""

from dataclasses import replace
from functools import cache

import numpy as np

from risicontour.engine.calculation.calculate import calculate
from risicontour.tests.support.direct_sum import DirectSum, distance_along
from risicontour.tests.support.studies import X, Y, at, box, study_of, wkt
from risicontour.tests.validation.cases.lpg_station import deurne
from risicontour.tests.validation.harness import Comparison, Row, each_within

BEARINGS = {"north-east": 0.8, "west": np.pi, "south": 4.6}
HOSE = {
    "substance": "propane",
    "release": "line_rupture",
    "hole_mm": 50,
    "mass_kg": 20_000,
    "frequency": 1e-4,
}
TOWN = [
    {**box(30, 25, 55, 41), "day": 50, "night": 100},
    {**box(-40, -38, -20, -26), "day": 50, "night": 5, "indoors_day": 0.5},
]
LEAKS = {
    "propane": {"substance": "propane", "rate_kg_s": 30, "mass_kg": 25_000, "p_ignition": 0.5},
    "ammonia": {"substance": "ammonia", "rate_kg_s": 60, "mass_kg": 50_000},
}
ROAD = {**wkt("LINESTRING", (-40, 22), (40, 22)), "probability": 0.4, "count": 2}
ROSE = [
    {
        "period": period,
        "weather": weather,
        "wind_from_deg": sector,
        "percent": 15 if sector in (210, 240) else 7,
    }
    for period, weather in (("day", "D5"), ("night", "F1.5"))
    for sector in range(0, 360, 30)
]


@cache
def _studies():
    """By name: the site, the oracle, and the centre that distances are taken from."""
    settings = {"station": "Schiphol"}
    line, yard = wkt("LINESTRING", (-30, -10), (0, 0), (30, -4)), box(-10, -4, 10, 4)
    fenced = {"sites": [box(-45, -24, 60, 24)], "ignition_sources": [ROAD]}
    studies = {
        "Deurne": (deurne(), (182636, 385477), (180, 2, 4)),
        "line": (
            study_of(settings, scenarios=[HOSE | line], wind_rose=ROSE, population=TOWN),
            (X, Y),
            (180, 2, 1),
        ),
        "polygon": (
            study_of(settings, scenarios=[HOSE | yard], wind_rose=ROSE, population=TOWN),
            (X, Y),
            (180, 2, 1),
        ),
        "point on a site": (
            study_of(settings, scenarios=[HOSE | at()], population=TOWN, **fenced),
            (X, Y),
            (360, 2, 0.5),
        ),
    }
    return {
        name: (calculate(study).sites[0], DirectSum(study, *resolution), centre)
        for name, (study, centre, resolution) in studies.items()
    }


def contour_distances():
    rows = []
    for name, (site, oracle, centre) in _studies().items():
        for level in (1e-6, 1e-7, 1e-8):
            ours = [distance_along(site.contours[level], centre, bearing) for bearing in BEARINGS.values()]
            direct = oracle.contour_distance(centre, np.array(list(BEARINGS.values())), level, ours)
            rows += [
                Row(f"{name}, {level:g}, {side}", *pair)
                for side, *pair in zip(BEARINGS, direct, ours, strict=True)
            ]
    return Comparison(
        "Contours: the fast path against direct summation",
        "The oracle in `tests/support/direct_sum.py` sums every source point, weather, direction and outcome. The cells are 1 m.",
        "m",
        rows,
        [each_within("Fast path, contour distances", rows, 0.02, 1)],
        "direct",
    )


def fn_curves():
    rows = []
    for name, (site, oracle, _) in _studies().items():
        deaths, frequency = oracle.accidents()
        for n in (1, 3, 10, 30, 100) if name == "Deurne" else (1, 3, 10, 20):
            rows.append(Row(f"{name}, N ≥ {n}", frequency[deaths >= n].sum(), site.curve.at(n)))
        rows.append(Row(f"{name}, expected deaths", deaths @ frequency, site.expected_deaths))
    return Comparison(
        "Group risk: the fast path against direct summation",
        "The same studies and oracle.",
        "1/year",
        rows,
        [each_within("Fast path, FN", rows, 0.05)],
        "direct",
    )


def crowded_building():
    rows = []
    for name, leak in LEAKS.items():
        for north in range(30, 151, 20):
            building = box(-5, north - 5, 5, north + 5) | {"day": 500, "night": 500}
            scenario = leak | at() | {"release": "leak", "frequency": 1e-5}
            study = study_of(scenarios=[scenario], wind_rose=ROSE, population=[building])
            deaths, frequency = DirectSum(study, 360, 2, 0.7).accidents()
            at_least = np.bincount((deaths + 1e-6).astype(int), frequency)[::-1].cumsum()[::-1]
            direct = (at_least * np.arange(len(at_least)) ** 2)[10:].max() / 1e-3
            rows.append(Row(f"{name}, {north} m", direct, calculate(study).sites[0].ratio))
    miss = (
        "At 110 m the edge of a flash fire runs through the building. The rings are 2.7 m wide there, and blur that edge. "
        "The ratio goes with the square of the deaths, and moving this building by 1 m changes it by as much as the miss. "
        "Rings four times as fine, with closer points in the building, bring all rows within 7%, but make the tables four times as large."
    )
    return Comparison(
        "One crowded building: the fast path against direct summation",
        "This is the hardest case for the fast path. A building of 10 by 10 m holds 500 persons, at a distance from one leak, "
        "in two weather classes. The rows give the highest ratio to the orientation line.",
        "ratio",
        rows,
        [
            replace(
                each_within("Fast path, one crowded building", rows, 0.05, miss=miss),
                known_too_low=("ammonia, 110 m",),
            )
        ],
        "direct",
    )
