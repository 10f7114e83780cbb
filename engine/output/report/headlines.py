"""The conclusion in one sentence for each situation, for a reader who has not opened the report."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ...base.text import tr
from ...calculation.results import Results
from ...planning.law.zones import LEGAL_LEVEL, ZONE_KINDS, Contour, Zone
from .conclusion import findings_of, headline_of
from .group_section import group_sentences
from .reservations import reservations
from .subject import Case, Subject
from .wording import capital, listing


@dataclass(frozen=True)
class Headline:
    sentence: str
    reason: str = ""
    is_alarming: bool = False
    variant: str = ""


def headlines(results: Results) -> list[Headline]:
    """In the current language. Nothing is calculated or drawn for it."""
    subject, found = Subject(results), []
    if subject.is_on_planning:
        open_points = reservations(subject)
        found += [_of_case(subject, case, open_points) for case in subject.cases]
    if check := results.check:
        first, _, rest = str(check.summary).partition(". ")
        found.append(Headline(f"PGS 19: {first}.", rest, bool(check.failures)))
    return found


def _of_case(subject: Subject, case: Case, open_points: Sequence[str]) -> Headline:
    group = list(group_sentences(subject, case))[:1]
    if case.test is None and subject.has_risk and not subject.results.left_out:
        zones = [zone for zone in case.zones.every if zone.governing]
        # The first point is that nothing was tested.
        sentence, reasons = _on_zones(zones), [open_points[0].partition(". ")[0] + ".", *open_points[1:2]]
        is_alarming = bool(open_points[1:]) or any(zone.basis == "unknown" for zone in zones)
    else:
        sentence, style = headline_of(subject, case, bool(open_points))
        reasons, is_alarming = [*list(findings_of(case))[:1], *open_points[:1]], style == "alarm"
    sentence = f"{subject.label(case)}: {sentence}" if subject.cases[1:] else capital(sentence)
    return Headline(sentence, " ".join([*reasons, *group]), is_alarming, case.variant)


def _on_zones(zones: Sequence[Zone]) -> str:
    by_sort = defaultdict(list)
    for zone in zones:
        if not isinstance(zone, Contour) or (
            zone.is_at(LEGAL_LEVEL) and zone.protects in ("all", "vulnerable")
        ):
            by_sort[zone.sort].append(zone)
    if not by_sort:
        return tr(
            "no governing PR contour of 10⁻⁶ and no attention area was found.",
            "er is geen bepalende PR-contour van 10⁻⁶ en geen aandachtsgebied gevonden.",
        )
    parts = [
        f"{ZONE_KINDS[sort]}{' 10⁻⁶' * (sort == 'pr')}{_reach(by_sort[sort], len({zone.site for zone in zones}) > 1)}"
        for sort in ZONE_KINDS
        if sort in by_sort
    ]
    return tr("the governing zones are: ", "de bepalende zones zijn: ") + listing(parts, len(parts)) + "."


def _reach(zones: Sequence[Zone], names_site: bool) -> str:
    known = [zone for zone in zones if zone.basis != "unknown"]
    words = ""
    # An imported zone has no distance, and may be the largest.
    if known and all(zone.distance_m is not None for zone in known):
        widest = max(known, key=lambda zone: zone.distance_m or 0)
        words = tr(" up to", " tot") + f" {widest.distance_m:.0f} m" + f" ({widest.site})" * names_site
    if unknown := listing(zone.site for zone in zones if zone.basis == "unknown"):
        words += (
            tr(" (size unknown", " (omvang onbekend")
            + (tr(" for", " bij") + f" {unknown}") * names_site
            + ")"
        )
    return words
