"""Blocking systems: valves that stop an outflow, unless they fail (Module I; recalled)."""

from dataclasses import dataclass, replace
from typing import Any, Protocol

from ...base.fields import choice, flag, number
from ...base.form_titles import BLOCKING_TAB
from ...base.forms import AllBut, only, tab
from ...base.problems import Origin, refusal
from ...base.text import Text, tr
from ...inputs.scenario import Scenario


@dataclass(frozen=True)
class System:
    label: Text
    closing_s: float
    p_failure: float


SYSTEMS = {
    "automatic": System(Text("automatic", "automatisch"), 120.0, 0.001),
    "remote": System(Text("remote-controlled", "op afstand bediend"), 600.0, 0.01),
    "manual": System(Text("by hand", "met de hand bediend"), 1800.0, 0.01),
    "operator": System(Text("operator at the transfer", "operator bij de verlading"), 120.0, 0.1),
}


def blocking_field(*systems: str) -> Any:
    return choice(
        Text("Blocking system", "Inbloksysteem"),
        Text(
            "What stops a rupture's outflow. Its closing time and chance of failure are recalled from Module I.",
            "Wat de uitstroming bij een breuk stopt. Sluittijd en faalkans komen uit Module I, uit het geheugen.",
        ),
        choices={"none": Text("none", "geen")} | {name: SYSTEMS[name].label for name in systems},
        default="none",
    )


def blocking_time_field() -> Any:
    return number(
        Text("Time until the outflow stops", "Tijd tot de uitstroming stopt"),
        Text(
            "Detecting, closing, and draining what lies between the valves. Empty: 120 s if automatic or by an operator, 600 s if remote, 1,800 s by hand.",
            "Detecteren, sluiten, en leeglopen van wat tussen de afsluiters zit. Leeg: 120 s automatisch of door een operator, 600 s op afstand, 1.800 s met de hand.",
        ),
        unit="s",
        within=(1, 1800),
        default=None,
    )


def blocking_failure_field() -> Any:
    return number(
        Text("Failure of the blocking system", "Faalkans van het inbloksysteem"),
        Text(
            "On demand. Empty: 0.001 if automatic, 0.01 if remote or by hand, 0.1 for an operator.",
            "Per aanspraak. Leeg: 0,001 automatisch, 0,01 op afstand of met de hand, 0,1 voor een operator.",
        ),
        within=(1e-5, 1),
        default=None,
    )


def blocks_leaks_field() -> Any:
    return flag(
        Text("It stops leaks too", "Het stopt ook lekken"),
        Text("Only if a leak is sure to be detected.", "Alleen als een lek zeker wordt opgemerkt."),
        default=False,
    )


BLOCKING_FORM = (
    tab(BLOCKING_TAB, "blocking blocking_s blocking_failure blocks_leaks"),
    only("blocking_s blocking_failure blocks_leaks", blocking=AllBut("none")),
)


class Blockable(Protocol):
    @property
    def origin(self) -> Origin: ...
    @property
    def blocking(self) -> str: ...
    @property
    def blocking_s(self) -> float | None: ...
    @property
    def blocking_failure(self) -> float | None: ...
    @property
    def blocks_leaks(self) -> bool: ...


def with_blocking(part: Blockable, outflows: list[Scenario]) -> list[Scenario]:
    """Each outflow that the system notices becomes two: it works (a), or it fails (b)."""
    if part.blocking == "none":
        if part.blocking_s or part.blocking_failure or part.blocks_leaks:
            raise refusal(
                part.origin,
                "blocking",
                "Details of a blocking system are given, but not its kind. Choose one, or empty them.",
                "Er zijn gegevens van een inbloksysteem ingevuld, maar niet het soort. Kies er een, of maak ze leeg.",
            )
        return outflows
    usual = SYSTEMS[part.blocking]
    system = System(usual.label, part.blocking_s or usual.closing_s, part.blocking_failure or usual.p_failure)
    found = []
    for outflow in outflows:
        found += _split(outflow, system) if outflow.release != "leak" or part.blocks_leaks else [outflow]
    return [scenario for scenario in found if scenario.frequency > 0]


def _split(outflow: Scenario, system: System) -> list[Scenario]:
    branches = (
        ("a", tr("blocked", "ingeblokt"), 1 - system.p_failure, system.closing_s),
        ("b", tr("blocking fails", "inblokken faalt"), system.p_failure, None),
    )
    return [
        replace(
            outflow,
            id=outflow.id + letter,
            description=f"{outflow.description}; {what}",
            rule=f"{outflow.rule}; blocking of Module I (recalled)",
            frequency=outflow.frequency * chance,
            duration_s=duration,
        )
        for letter, what, chance, duration in branches
    ]
