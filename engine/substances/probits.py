"""Probits: the chance of death from a toxic load, for one substance or a mixture."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq
from scipy.special import ndtri

from ..base.resources import read_table
from ..base.text import Text
from .aegl import Aegl
from .names import substance_label

PROBIT_SETS = {
    "rivm": Text("RIVM", "RIVM"),
    "purple_book": Text("Purple Book", "Paarse Boek"),
    "cpr_15_2": Text("CPR 15-2 (Green Book)", "CPR 15-2 (Groene Boek)"),
}
LBW_MINUTES = 30.0
LBW = Text("LBW", "LBW")
AEGL_30 = Text("AEGL-3 for 30 minutes", "AEGL-3 voor 30 minuten")
AEGL_60 = Text("AEGL-3 for 60 minutes", "AEGL-3 voor 60 minuten")
BELOW_AEGL = Text("1% lethality, which lies below AEGL-3", "1% letaliteit, die onder AEGL-3 ligt")
LETHALITY = Text(
    "1% lethality, as no LBW or AEGL-3 is known", "1% letaliteit, want er is geen LBW of AEGL-3 bekend"
)
_MIXTURE_LETHALITY = Text(
    "1% lethality of the mixture, which lies below its parts' values",
    "1% letaliteit van het mengsel, die onder de waarden van de delen ligt",
)


class Level(NamedTuple):
    """The concentration indoors at which the toxic attention area ends, and what it rests on."""

    mg_m3: float
    basis: Text


def probit_of(chance: float) -> float:
    return float(ndtri(chance)) + 5


@dataclass(frozen=True)
class Probit:
    """Pr = a + b ln(Cⁿ t), with C in mg/m³ and t in minutes."""

    substance: str
    a: float
    b: float
    n: float
    source: str
    status: str
    lbw_mg_m3: float | None = None  # the life-threatening value for 30 minutes
    aegl: Aegl | None = None

    @property
    def label(self) -> Text:
        return substance_label(self.substance)

    @property
    def attention(self) -> Level:
        """The user's LBW, else AEGL-3, else 1% lethality. A stand-in is never milder than that lethality."""
        if self.lbw_mg_m3:
            return Level(self.lbw_mg_m3, LBW)
        lethal = Toxicity(((1.0, self),)).one_percent_mg_m3
        if self.aegl is None:
            return Level(lethal, LETHALITY)
        if lethal < self.aegl.mg_m3:
            return Level(lethal, BELOW_AEGL)
        return Level(self.aegl.mg_m3, AEGL_30 if self.aegl.minutes == LBW_MINUTES else AEGL_60)


@dataclass(frozen=True)
class Toxicity:
    """Each toxic part of a release, with its share of the mass."""

    parts: tuple[tuple[float, Probit], ...]
    adds_loads: bool = False  # rather than concentrations

    def probit(self, load: Callable[[float], NDArray[np.float64] | float]) -> NDArray[np.float64]:
        """`load` gives ∫Cⁿ dt of the whole release for an exponent n.

        The parts add up as Pr = s ln Σ exp(Pr_i / s). With s = b n that adds their concentrations, each over
        its lethal one. With s = 1 it is formula 4.10 of CPR 15-2, which adds loads and gives less.
        """
        each = [p.a + p.b * np.log(np.maximum(share**p.n * load(p.n), 1e-30)) for share, p in self.parts]
        slope = 1.0 if self.adds_loads else max(p.b * p.n for _, p in self.parts)
        total: NDArray[np.float64] = slope * np.logaddexp.reduce(np.array(each) / slope, axis=0)
        return total

    def lethal_concentration(self, chance: float, minutes: float) -> float:
        """The steady mg/m³ that kills this share of people."""

        def excess(log_concentration: float) -> float:
            return float(self.probit(lambda n: math.exp(n * log_concentration) * minutes)) - probit_of(chance)

        return math.exp(brentq(excess, -40, 60))

    @property
    def one_percent_mg_m3(self) -> float:
        """What kills 1% in the time that an LBW is for."""
        return self.lethal_concentration(0.01, LBW_MINUTES)

    @cached_property
    def attention(self) -> Level:
        """The parts' concentrations add up, each over its own level."""
        levels = [(share, probit.label, probit.attention) for share, probit in self.parts]
        names: dict[Text, list[Text]] = {}
        for _, name, level in levels:
            names.setdefault(level.basis, []).append(name)
        basis = next(iter(names)) if len(names) == 1 else _by_part(names)
        if names.keys() <= {LETHALITY, BELOW_AEGL}:
            return Level(self.one_percent_mg_m3, basis)
        added = 1 / sum(share / level.mg_m3 for share, _, level in levels)
        # Probits of unlike slopes add up to more than their concentrations do.
        if LBW not in names and self.one_percent_mg_m3 < added:
            return Level(self.one_percent_mg_m3, _MIXTURE_LETHALITY)
        return Level(added, basis)


def _by_part(names: dict[Text, list[Text]]) -> Text:
    return Text(
        "; ".join(f"{', '.join(part.en for part in parts)}: {basis.en}" for basis, parts in names.items()),
        "; ".join(f"{', '.join(part.nl for part in parts)}: {basis.nl}" for basis, parts in names.items()),
    )


@dataclass(frozen=True)
class ListedProbit:
    set_name: str
    names: Sequence[str]
    probit: Probit


@cache
def listed_probits() -> tuple[ListedProbit, ...]:
    return tuple(
        ListedProbit(
            row["set"],
            [name for name in (row["cas"], *row["names"].split("|")) if name],
            Probit(
                row["names"].split("|")[0],
                float(row["a"]),
                float(row["b"]),
                float(row["n"]),
                row["source"],
                row["status"],
            ),
        )
        for row in read_table("probits")
    )
