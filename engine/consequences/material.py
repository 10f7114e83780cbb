"""What a scenario releases: the fluid that is dispersed, and how toxic it is."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from ..base.problems import Findings, InputError, refusal
from ..effects.atmosphere import AIR_MOLAR_MASS
from ..inputs.mixture_notation import mixture_parts
from ..inputs.own_probits import OwnProbit
from ..inputs.scenario.contents import ContentsFields
from ..substances import Substance, SubstanceLibrary, name_key
from ..substances.aegl import Aegl, listed_aegls
from ..substances.probits import LBW_MINUTES, PROBIT_SETS, Probit, Toxicity, listed_probits, probit_of
from .well_stream import H2S

# Releases that need no properties of a liquid.
_AIRBORNE = ("vapour", "powder")
OWN_SOURCE = "own_probits"


@dataclass(frozen=True)
class Material:
    substance: Substance
    toxicity: Toxicity | None


def _check_plausible(row: OwnProbit) -> None:
    if row.a is None or not row.b or not row.n:
        return
    log_lc01 = ((probit_of(0.01) - row.a) / row.b - math.log(LBW_MINUTES)) / row.n
    if not math.log(1e-4) < log_lc01 < math.log(1e6):
        raise refusal(
            row.origin,
            "a, b, n",
            "By this probit 1% lethality in 30 minutes lies outside 0.0001 to 1,000,000 mg/m³. Check that it is for mg/m³ and minutes.",
            "Volgens deze probit ligt 1% letaliteit in 30 minuten buiten 0,0001 tot 1.000.000 mg/m³. Controleer of zij voor mg/m³ en minuten is.",
        )


@lru_cache(maxsize=1024)
def _listed(*keys: str) -> dict[str, Probit]:
    """By set."""
    return {row.set_name: row.probit for row in listed_probits() if set(keys) & set(map(name_key, row.names))}


@lru_cache(maxsize=1024)
def _aegl(*keys: str) -> Aegl | None:
    return next((row for row in listed_aegls() if {name_key(row.name), name_key(row.cas)} & set(keys)), None)


class Materials:
    """The substances and probits that a study knows."""

    def __init__(self, library: SubstanceLibrary, own_probits: Sequence[OwnProbit] = ()) -> None:
        self._library = library
        self._own: dict[str, OwnProbit] = {}
        self._used: set[str] = set()
        for row in own_probits:
            key = self._identity(row.substance)
            if key in self._own:
                raise refusal(
                    row.origin,
                    "substance",
                    f"'{row.substance}' is there twice. Keep one.",
                    f"'{row.substance}' staat er twee keer in. Houd er een over.",
                )
            if len({value is None for value in (row.a, row.b, row.n)}) > 1:
                raise refusal(
                    row.origin,
                    "a, b, n",
                    "A probit needs all three. Fill them in.",
                    "Een probit heeft ze alle drie nodig. Vul ze in.",
                )
            _check_plausible(row)
            self._own[key] = row

    def of(self, contents: ContentsFields, kind: str, probit_set: str, findings: Findings) -> Material:
        parts = mixture_parts(contents)
        substances = [self._library.get(name) for name, _ in parts]
        probits = [
            self._probit(name, substance, contents, probit_set, findings)
            for (name, _), substance in zip(parts, substances, strict=True)
        ]
        toxic: dict[Probit, float] = {}
        for (_, share), probit in zip(parts, probits, strict=True):
            if probit:
                toxic[probit] = toxic.get(probit, 0.0) + share
        shares = tuple((share, probit) for probit, share in toxic.items())
        toxicity = Toxicity(shares, contents.smoke or probit_set == "cpr_15_2") if shares else None
        if contents.smoke and (kind != "vapour" or toxicity is None):
            raise refusal(
                contents.origin,
                "smoke",
                "Smoke is a toxic substance with the release 'vapour'. Choose those, or leave this empty.",
                "Rook is een giftige stof met de uitstroming 'vapour'. Kies die, of laat dit leeg.",
            )
        first, is_pure = substances[0], len(parts) == 1 and parts[0][1] == 1 and not contents.smoke
        if is_pure and first and first.is_fluid and kind != "powder":
            return Material(first, toxicity)
        if kind not in _AIRBORNE:
            raise refusal(
                contents.origin,
                "substance",
                f"'{contents.substance}' is a solid, a mixture or has no fluid data, so it cannot flow out. Use the release 'vapour' or 'powder', or choose one gas or liquid.",
                f"'{contents.substance}' is een vaste stof, een mengsel of mist vloeistofgegevens, en kan niet uitstromen. Gebruik de uitstroming 'vapour' of 'powder', of kies één gas of vloeistof.",
            )
        if toxicity is None:
            raise refusal(
                contents.origin,
                "substance",
                f"A mixture or a powder is calculated as toxic only, and '{contents.substance}' is not toxic. Choose one gas or liquid that stands for it.",
                f"Een mengsel of poeder wordt alleen als giftig berekend, en '{contents.substance}' is niet giftig. Kies één gas of vloeistof die ervoor staat.",
            )
        if contents.hazard != "toxic" and any(s and s.is_fluid and s.flammable for s in substances):
            findings.warn(
                contents.origin,
                "substance",
                "A mixture or a powder is calculated as toxic only. Add a scenario of its flammable part for the fire.",
                "Een mengsel of poeder wordt alleen als giftig berekend. Voeg voor de brand een scenario van het brandbare deel toe.",
            )
        carrier = self._carrier(parts, substances)
        return Material(replace(carrier, molar_mass=AIR_MOLAR_MASS) if contents.smoke else carrier, toxicity)

    def h2s_probit(self, contents: ContentsFields, probit_set: str, findings: Findings) -> Probit | None:
        if not contents.h2s_vol_pct:
            return None
        return self._probit(H2S, self._library.get(H2S), contents, probit_set, findings)

    def warn_of_unused(self, findings: Findings) -> None:
        for key, row in self._own.items():
            if key not in self._used:
                findings.warn(
                    row.origin,
                    "substance",
                    f"No scenario releases '{row.substance}', so this row is not used. Check the spelling.",
                    f"Geen scenario laat '{row.substance}' vrijkomen, dus deze rij wordt niet gebruikt. Controleer de spelling.",
                )

    def _identity(self, name: str) -> str:
        substance = self._library.get(name)
        return name_key(substance.name if substance else name)

    def _probit(
        self,
        name: str,
        substance: Substance | None,
        contents: ContentsFields,
        probit_set: str,
        findings: Findings,
    ) -> Probit | None:
        identity = self._identity(name)
        own = self._own.get(identity)
        self._used.add(identity)
        keys = identity, name_key(substance.cas) if substance else identity
        listed = _listed(*keys)
        # The probits know Dutch names that the substance table lacks.
        aegl = _aegl(*keys, *(name_key(probit.substance) for probit in listed.values()))
        if own and own.a is not None and own.b and own.n:
            return Probit(own.substance, own.a, own.b, own.n, OWN_SOURCE, "", own.lbw_mg_m3, aegl)
        if not listed:
            if substance is None:
                raise self._unknown(name, contents)
            if substance.toxic or own or not substance.is_fluid:
                raise refusal(
                    contents.origin,
                    "substance",
                    f"There is no probit for {substance.name}, so its toxic risk cannot be calculated. Add one in the layer 'own_probits'.",
                    f"Er is geen probit voor {substance.name_nl}, dus het toxisch risico is niet te berekenen. Voeg er een toe in de laag 'own_probits'.",
                )
            return None
        # The Purple Book took over most of the Green Book's probits, which CPR 15-2 uses.
        chosen = next(name for name in (probit_set, "purple_book", *PROBIT_SETS) if name in listed)
        if chosen != probit_set and (probit_set, chosen) != ("cpr_15_2", "purple_book"):
            findings.remark(
                replace(contents.origin, feature=""),
                "substance",
                f"The set '{probit_set}' has no probit for {name}, so that of '{chosen}' is used.",
                f"De set '{probit_set}' heeft geen probit voor {name}, dus die van '{chosen}' is gebruikt.",
            )
        return replace(listed[chosen], lbw_mg_m3=own.lbw_mg_m3 if own else None, aegl=aegl)

    def _unknown(self, name: str, contents: ContentsFields) -> InputError:
        like = ", ".join(self._library.suggestions(name))
        return refusal(
            contents.origin,
            "substance",
            f"'{name}' is not a known substance. "
            + (f"Did you mean {like}? " if like else "")
            + "Add your own in the layer 'substances' or 'own_probits'.",
            f"'{name}' is geen bekende stof. "
            + (f"Bedoelt u {like}? " if like else "")
            + "Voeg een eigen stof toe in de laag 'substances' of 'own_probits'.",
        )

    def _carrier(self, parts: list[tuple[str, float]], substances: list[Substance | None]) -> Substance:
        """An inert gas in the mixture's place. Dust, and what has no fluid data, weighs as air."""
        masses = [s.molar_mass if s and s.is_fluid else AIR_MOLAR_MASS for s in substances]
        moles = sum(share / mass for (_, share), mass in zip(parts, masses, strict=True))
        moles += (1 - sum(share for _, share in parts)) / AIR_MOLAR_MASS
        name, name_nl = (
            " + ".join(
                getattr(s, field) if s else written for (written, _), s in zip(parts, substances, strict=True)
            )
            for field in ("name", "name_nl")
        )
        return replace(SubstanceLibrary().find("nitrogen"), name=name, name_nl=name_nl, molar_mass=1 / moles)
