"""Studies like those of a quickscan, and the words of their reports."""

import html
import re
from dataclasses import replace

from risicontour.api import calculate
from risicontour.engine.activities.activity import Features
from risicontour.engine.output.report.html_file import as_html
from risicontour.engine.output.report.page import report_of
from risicontour.engine.planning.law.zones import Zones
from risicontour.tests.support.studies import at, box, study_of

PLAN = box(100, 0, 200, 80) | {"id": "woningen", "function": "dwellings", "dwellings": 60}
FETCHED = {"date": "2026-12-01T10:00:00", "count": 0}
PROVENANCE = [
    *(
        FETCHED
        | {
            "subject": "register",
            "name": f"rev_public:{name}",
            "address": "https://rev.example/wfs",
            "searched_m": 1500,
        }
        for name in ("ev_activiteiten", "ev_pr10_6", "bl_pr10_6", "bn_pr10_6", "ev_brandaandachtsgebieden")
    ),
    FETCHED
    | {"subject": "buildings", "name": "BAG", "address": "https://bag.example/wfs", "searched_m": 300},
]


def with_nothing_near(settings=None, **layers):
    """The results of a plan without any source: a study with one, from which that is taken away."""
    layers = {"plan_areas": [PLAN], "provenance": PROVENANCE} | layers
    study = study_of(settings, fixed_distances=[at(900) | {"zone": "pr", "distance_m": 1}], **layers)

    def emptied(situation):
        features = Features({**situation.features.by_layer, "fixed_distances": []})
        return replace(situation, zones=Zones(), features=features)

    return calculate(replace(emptied(study), variants=[emptied(variant) for variant in study.variants]))


def render_report(results):
    return as_html(report_of(results))


def words_of(markup):
    return html.unescape(re.sub(r"\s*(<[^>]*>\s*)+", " ", markup))


def parts_of(results):
    """The words of the conclusion, of all before the annex, and of the annex."""
    page = render_report(results).split("<body>")[1]
    body, annex = re.split(r"<h2[^>]*>(?:Annex|Bijlage)", page)
    return words_of(re.split("<img|<nav", body)[0]), words_of(body), words_of(annex)
