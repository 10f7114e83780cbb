"""What propane storage and general equipment have in common: a tanker's visits and BLEVEs, and pipes."""

from dataclasses import replace
from typing import Protocol

from ...base.problems import Findings, Origin, Rank, refusal
from ...base.text import Text
from ...inputs.scenario import Scenario
from . import tanker
from .failures import HOURS_A_YEAR, Contents, pipe_failures, rupture_and_leak

WARM_BLEVE_BARG = 23.5  # 4.2.3, remark 4
FIRES_PER_HOUR = 4e-8  # table 4.3
# Module I, recalled. Module II 9.5.3 confirms only that it is not a tenth of the diameter.
BURIED_LEAK_MM = 20.0


class Visited(Protocol):
    """A feature where tankers come."""

    @property
    def origin(self) -> Origin: ...
    @property
    def transfer_h(self) -> float: ...
    @property
    def presence_h(self) -> float | None: ...
    @property
    def tanker_coated(self) -> bool: ...
    @property
    def fire_distances_met(self) -> bool: ...
    @property
    def impact_protection(self) -> bool: ...
    @property
    def isolated_stand(self) -> bool: ...


def warn_once(
    findings: Findings, origin: Origin, field: str, en: str, nl: str, rank: Rank = Rank.DECISIVE
) -> None:
    """One warning for the layer, however many features it holds for."""
    findings.warn(replace(origin, feature=""), field, en, nl, rank)


def visits_of(place: Visited, count: float) -> tanker.Visits:
    presence = place.presence_h or place.transfer_h
    if presence < place.transfer_h or count * place.transfer_h > HOURS_A_YEAR:
        raise refusal(
            place.origin,
            "presence_h" if presence < place.transfer_h else "transfer_h",
            "A visit lasts at least as long as its transfer, and all transfers at most a year. Give the hours for one tanker, and a point for each stand.",
            "Een bezoek duurt ten minste zo lang als de verlading, en alle verladingen samen ten hoogste een jaar. Geef de uren voor één tankauto, en een punt per opstelplaats.",
        )
    return tanker.Visits(count * presence, count * place.transfer_h, presence)


def tanker_bleves(
    place: Visited, load: Contents, visits: tanker.Visits, rule: str, burst_barg: float, findings: Findings
) -> list[Scenario]:
    """Table 4.3, less what its remarks 5 and 6 waive."""
    reduction = tanker.PROTECTED_TANKER if place.tanker_coated else 1.0
    warm_rule = f"{rule}, remark 7" if place.tanker_coated else rule
    found = [tanker.bleve_in_transfer(load, warm_rule, visits, reduction, burst_barg)]
    if place.fire_distances_met:
        warn_once(
            findings,
            place.origin,
            "fire_distances_met",
            "Where this is yes, B.2-B.4 are left out (Module II 4.2.3, remark 5). Check the distances of PGS 19 from the tanker's stand.",
            "Waar dit ja is, vervallen B.2-B.4 (Module II 4.2.3, opmerking 5). Controleer de afstanden van PGS 19 vanaf de opstelplaats.",
        )
    else:
        found += tanker.bleves_by_fire(load, warm_rule, visits, FIRES_PER_HOUR, reduction, burst_barg)
    if place.impact_protection and place.isolated_stand:
        warn_once(
            findings,
            place.origin,
            "impact_protection, isolated_stand",
            "Where both are yes, B.5-B.7 are left out (Module II 4.2.3, remark 6). Check that the stand is protected and closed to the public.",
            "Waar beide ja zijn, vervallen B.5-B.7 (Module II 4.2.3, opmerking 6). Controleer of de losplaats beschermd en niet openbaar is.",
        )
    else:
        found += tanker.bleves_by_impact(load, rule, visits, "other")
    return found


def pipe_scenarios(
    contents: Contents, name: Text, metre_years: float, diameter_mm: float, buried: bool
) -> list[Scenario]:
    """A.1 and A.2. A buried pipe releases upwards."""
    rule = "Module II table 4.5"
    if buried:
        contents = contents.but(direction="vertical", height_m=0.0)
        rule = "Module II table 9.10; hole of Module I (recalled)"
    rupture, leak = rupture_and_leak(
        contents, name, ("A.1", "A.2"), rule, pipe_failures(diameter_mm, buried), metre_years, diameter_mm
    )
    if buried:
        leak = replace(leak, hole_mm=max(leak.hole_mm or 0.0, min(BURIED_LEAK_MM, diameter_mm)))
    return [rupture, leak]
