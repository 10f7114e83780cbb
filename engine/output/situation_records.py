"""What a map shows of one situation, whole. The result layers hold only what a variant changes."""

from collections.abc import Sequence

from ..base.fields import Record
from ..calculation import result_layers as layers
from ..calculation.results import Results, SituationRisk
from ..calculation.variant_comparison import changes
from ..planning.law.verdict_layers import PLAN_TEST, REGULATION_AREAS
from .result_tables import exposed, kilometres


def variant_records(results: Results, risk: SituationRisk) -> dict[str, Sequence[Record]]:
    """By the name of the layer, for every layer that a variant can change."""
    tests = (test for test in results.plan_tests if test.variant == risk.situation.variant)
    return {
        layers.PR_CONTOURS.name: risk.zones.contours,
        layers.ATTENTION_AREAS.name: risk.zones.attention_areas,
        layers.RESTRICTED_AREAS.name: risk.zones.restricted_areas,
        layers.ROUTE_KILOMETRES.name: [km for site in risk.sites for km in kilometres(site)],
        layers.GROUP_RISK.name: list(exposed(results, risk)) if risk.sites else [],
        layers.RISK_CHANGE.name: changes(results, risk),
        PLAN_TEST.name: [],
        REGULATION_AREAS.name: [],
    } | next((test.records() for test in tests), {})


def has_todays_sources(results: Results, risk: SituationRisk) -> bool:
    """Whether today's PR raster and room to build may be shown with it."""
    today = {site.name: site for site in results.sites}
    return (
        risk.zones == results.present.zones
        and today.keys() == {site.name for site in risk.sites}
        and all(site.has_sources_of(today[site.name]) for site in risk.sites)
    )
