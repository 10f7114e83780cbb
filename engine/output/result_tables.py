"""The results as the records of their layers."""

import dataclasses
from collections.abc import Iterator, Sequence
from typing import Any

from ... import __version__
from ..base.bulk import in_bulk
from ..base.fields import Record
from ..calculation import result_layers as layers
from ..calculation.plan_verdicts import plan_test_records
from ..calculation.results import Results, SituationRisk
from ..calculation.variant_comparison import comparison_records
from ..inputs.scenario import Scenario
from ..inputs.settings import Setting
from ..planning.pgs19.results import PROPOSALS
from ..risk.group.fn_curve import LEAST_GROUP, FnCurve
from ..risk.site import SiteRisk
from .not_calculated import in_unknown_risk, known, known_kilometres, note_on


@in_bulk()
def result_records(results: Results) -> dict[str, Sequence[Record]]:
    """By the name of the layer. What was not calculated has no layer, as an empty one would say there is no risk."""
    run = {
        "format_version": str(layers.RESULTS_FORMAT_VERSION),
        "version": __version__,
        "fingerprint": results.study.fingerprint,
        "status": "incomplete" if results.left_out else "indicative",
    }
    records: dict[str, Sequence[Record]] = {}
    if results.sites or results.present.zones:
        records[layers.PR_CONTOURS.name] = results.present.zones.contours
        records[layers.ATTENTION_AREAS.name] = results.present.zones.attention_areas
    if restricted := _restricted_areas(results):
        records[layers.RESTRICTED_AREAS.name] = restricted
    if results.sites:
        records |= _group_records(results)
    if results.variants:
        records |= comparison_records(results)
    if results.plan_tests:
        records |= plan_test_records(results.plan_tests)
    if results.room is not None:
        records[layers.ROOM_TO_BUILD.name] = results.room
    if results.check:
        records |= results.check.records()
        run["pgs19"] = str(PROPOSALS)
    left_out = [Setting(key="left_out", value=site) for site in results.left_out]
    left_out += [Setting(key="not_calculated", value=s.name) for s in results.sites if s.without_frequency]
    records[layers.WARNINGS.name] = [layers.Notice(message=message) for message in results.messages]
    records[layers.RUN.name] = [Setting(key=key, value=value) for key, value in run.items()] + left_out
    return records


def _restricted_areas(results: Results) -> list[Record]:
    """Today's, and all those of a variant in which they differ."""
    today = results.present.zones.restricted_areas
    return [
        dataclasses.replace(area, variant=risk.situation.variant)
        for risk in results.situations
        if risk is results.present or risk.zones.restricted_areas != today
        for area in risk.zones.restricted_areas
    ]


def _group_records(results: Results) -> dict[str, Sequence[Record]]:
    sites = results.sites
    return {
        layers.GROUP_RISK.name: list(exposed(results)),
        layers.ROUTE_KILOMETRES.name: [km for site in sites for km in kilometres(site)],
        layers.FN_CURVE.name: [
            layers.FnPoint(site=site.name, n=n, frequency=f) for site in sites for n, f in site.curve.points()
        ],
        layers.SITE_SUMMARY.name: [summary(site) for site in sites],
        layers.SCENARIO_SHARES.name: [share for site in sites for share in shares(site)],
    }


def _key_figures(curve: FnCurve, orientation: float) -> dict[str, Any]:
    ratio, n = curve.highest_ratio(orientation)
    return {
        "frequency_10": curve.at(LEAST_GROUP),
        "highest_ratio": ratio,
        "ratio_at_n": n,
        "greatest_n": len(curve.frequency),
    }


def summary(site: SiteRisk) -> layers.SiteSummary:
    figures = _key_figures(site.curve, site.orientation) | {"expected_deaths": site.expected_deaths}
    return layers.SiteSummary(
        site=site.name, station=site.station, note=note_on(site), **known(site, figures)
    )


def kilometres(site: SiteRisk) -> Iterator[layers.RouteKilometre]:
    for km in known_kilometres(site):
        figures = _key_figures(km.curve, site.orientation)
        yield layers.RouteKilometre(
            geometry=km.geometry, site=site.name, start_m=km.start_m, worst=km.worst, **figures
        )


def exposed(results: Results, risk: SituationRisk | None = None) -> Iterator[layers.Exposed]:
    """In the present situation, unless another is given."""
    risk = risk or results.present
    own = {id(people) for people in risk.situation.population}
    deaths = risk.deaths(len(results.people))
    total, unknown = deaths.sum() or 1.0, in_unknown_risk(risk.sites, results.people)
    return (
        layers.Exposed(
            geometry=people.geometry,
            id=people.id,
            day=people.day,
            night=people.night,
            expected_deaths=dead if dead or index not in unknown else None,
            share=dead / total if dead or index not in unknown else None,
        )
        for index, (people, dead) in enumerate(zip(results.people, deaths.tolist(), strict=True))
        if id(people) in own
    )


def shares(site: SiteRisk) -> Iterator[layers.ScenarioShare]:
    total = site.expected_deaths
    for item in site.scenarios:
        given = {field.name: getattr(item.scenario, field.name) for field in dataclasses.fields(Scenario)}
        given["variant"], is_known = "", not item.scenario.lacks_frequency
        yield layers.ScenarioShare(
            **given,
            outflow_kg_s=item.release.rate_kg_s if item.release.duration_s else None,
            outlet=("outdoors" if item.overwhelms_room else "vent") if item.release.room else None,
            reach_m=round(item.reach_m, 1),
            expected_deaths=item.expected_deaths if is_known else None,
            share=item.expected_deaths / total if total and is_known else None,
            pr_share=item.pr_share if is_known else None,
        )
