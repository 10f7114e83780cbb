"""A row of the throughput: how often its containers are lifted, how long they stay, and whether it makes sense."""

from typing import NamedTuple

from ...base.one_round import Refusals, all_at_once
from ...base.problems import Findings, Origin, refusal
from ..equipment.substance_categories import CATEGORIES
from .layers import Flow

DAYS_A_YEAR = 365.0  # as in 8.2.5
SHORT_STAY_DAYS = 0.1
FEWEST_LIFTS = 2.0  # table 8.3: one move


class Lifts(NamedTuple):
    quay: float
    stack: float
    transfer: float


# Table 8.3, and 8.2.6 for ro-ro.
LIFTS = {
    "direct": Lifts(1, 0, 1),
    "via_stack": Lifts(1, 2, 1),
    "via_quay_and_stack": Lifts(3, 2, 1),
    "ship_to_ship": Lifts(6, 2, 0),
    "ro_ro": Lifts(0, 0, 0),
}


def lifts_of(flow: Flow) -> Lifts:
    """For each container."""
    own = Lifts(flow.quay_lifts or 0.0, flow.stack_lifts or 0.0, flow.transfer_lifts or 0.0)
    return LIFTS.get(flow.method, own)


def tanks_present(flow: Flow) -> float:
    """At any moment, on average. Packed goods do not fail by themselves (8.2.4)."""
    if flow.container == "box":
        return 0.0
    return flow.containers_per_year * (flow.stay_days or 0.0) / DAYS_A_YEAR


@all_at_once
def check_flow(flow: Flow) -> Refusals:
    for field in (f"{place}_lifts" for place in Lifts._fields):
        if flow.method == "own_lifts" and getattr(flow, field) is None:
            yield refusal(
                flow.origin,
                field,
                "The method 'own_lifts' needs the lifts at all three places. Fill in 0 where there are none.",
                "De werkwijze 'own_lifts' vraagt de handelingen op alle drie de plaatsen. Vul 0 in waar er geen zijn.",
            )
        if flow.method != "own_lifts" and getattr(flow, field) is not None:
            yield refusal(
                flow.origin,
                field,
                f"The method '{flow.method}' fixes the lifts. Empty this, or choose 'own_lifts'.",
                f"De werkwijze '{flow.method}' legt de handelingen vast. Maak dit leeg, of kies 'own_lifts'.",
            )
    lifts, tank, gas = lifts_of(flow), flow.container == "tank", CATEGORIES[flow.category].gas
    lifts_known = flow.method != "own_lifts" or None not in (
        flow.quay_lifts,
        flow.stack_lifts,
        flow.transfer_lifts,
    )
    if tank and (lifts.stack or (lifts_known and not any(lifts))) and not flow.stay_days:
        yield refusal(
            flow.origin,
            "stay_days",
            "These tank containers stay on the site. Give their mean stay in days.",
            "Deze tankcontainers verblijven op het terrein. Geef hun gemiddelde verblijftijd in dagen.",
        )
    elif tank and flow.method == "own_lifts" and flow.stay_days is None:
        yield refusal(
            flow.origin,
            "stay_days",
            "Tank containers can also fail while they wait on a wagon or a trailer. Give their mean stay in days, or 0 if they do not stay.",
            "Tankcontainers kunnen ook falen terwijl ze op een wagon of trailer wachten. Geef hun gemiddelde verblijftijd in dagen, of 0 als ze niet verblijven.",
        )
    if flow.gas_mass_kg and not (tank and gas):
        yield refusal(
            flow.origin,
            "gas_mass_kg",
            "This is only for a tank container of gas. Empty it.",
            "Dit is alleen voor een tankcontainer met gas. Maak het leeg.",
        )
    if flow.package_m3 < 1 and (tank or gas):
        yield refusal(
            flow.origin,
            "package_m3",
            "This is only for a liquid in a box container. Empty it.",
            "Dit is alleen voor een vloeistof in een boxcontainer. Maak het leeg.",
        )


def warn_of_slips(flow: Flow, findings: Findings) -> None:
    if flow.container == "tank" and 0 < (flow.stay_days or 0.0) < SHORT_STAY_DAYS:
        findings.warn(
            flow.origin,
            "stay_days",
            "This stay is very short, which lowers the risk. Check that it is in days, not years.",
            "Deze verblijftijd is erg kort, wat het risico verlaagt. Controleer of ze in dagen is, niet in jaren.",
        )
    if 0 < sum(lifts_of(flow)) < FEWEST_LIFTS:
        findings.warn(
            flow.origin,
            "method",
            "Moving a container once takes two lifts: picking up and setting down. Fewer lowers the risk. Check the lifts.",
            "Een container één keer verplaatsen vraagt twee handelingen: oppakken en neerzetten. Minder verlaagt het risico. Controleer de handelingen.",
        )


def counts(flow: Flow, findings: Findings) -> bool:
    """Whether the chapter has a scenario for this row."""
    layer = Origin(flow.origin.layer)
    if flow.containers_per_year == 0:
        return False
    if flow.container == "box" and not CATEGORIES[flow.category].toxic:
        findings.remark(
            layer,
            "container",
            "Box containers of flammable goods have no scenario (Module II 8.2.2), and are left out.",
            "Boxcontainers met brandbare stoffen hebben geen scenario (Module II 8.2.2), en zijn weggelaten.",
        )
        return False
    if flow.container == "box" and not any(lifts_of(flow)):
        findings.remark(
            layer,
            "method",
            "Box containers that are not lifted have no scenario (Module II 8.2.4), and are left out.",
            "Boxcontainers zonder verticale handelingen hebben geen scenario (Module II 8.2.4), en zijn weggelaten.",
        )
        return False
    if flow.package_m3 < 1:
        findings.warn(
            layer,
            "package_m3",
            "A package under 1 m³ lowers the risk. Module II table 8.2 allows it for very toxic substances, with evidence that none is larger.",
            "Een verpakking onder 1 m³ verlaagt het risico. Module II tabel 8.2 staat dat toe voor zeer giftige stoffen, als is onderbouwd dat er geen grotere is.",
        )
    return True
