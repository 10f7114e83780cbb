"""The jets of a pipe that breaks or a vessel that fails at once (Module II 10.8.3 and 10.9.3-10.9.5)."""

import math
from dataclasses import dataclass, replace

from ...base.one_round import each
from ...base.problems import Findings, Rank, refusal
from ...base.text import Text, tr
from ...inputs.scenario import Scenario
from ..equipment.storage_rules import warn_once
from .product import Product, branch, cloud, is_buried, is_liquid, needed, own_p_direct
from .shared_fields import Part
from .supply import USUAL_LENGTH_M, Network, Supply

_QUICK_CLOSING_S = 5.0
# The chapter says "considerably lower", and gives no figure.
_CONSIDERABLY_LOWER = 0.8
_VALVE_FIELDS = ("valve_closing_s", "valve_failure", "upstream_m3", "downstream_m3")
_LATER_RATES = ("late_kg_s", "downstream_early_kg_s", "downstream_late_kg_s")
_JETS = {
    "up": Text("jet from upstream", "straal van stroomopwaarts"),
    "down": Text("jet from downstream", "straal van stroomafwaarts"),
    "both": Text("one jet from both sides", "één straal van beide zijden"),
}
_SIDES = {"up": ("incoming",), "down": ("outgoing",), "both": ("incoming", "outgoing")}
# An outflow, and whether it ignites early or late.
Branch = tuple[Scenario, str]


@dataclass(frozen=True)
class Plant:
    """A part, with all that its failures depend on."""

    part: Part
    product: Product
    network: Network
    findings: Findings
    two_sided: bool = True

    def ruptures(self, code: str, what: Text, rule: str, frequency: float, hole_mm: float) -> list[Scenario]:
        part = self.part
        whole = self.product.contents.fails(code, what, rule, frequency, "line_rupture", hole_mm=hole_mm)
        if is_buried(part) and (self.product.jet_fires or self.product.is_gas):
            whole = replace(whole, direction="crater", soil=part.soil, cover_m=part.cover_m)
        if not self.product.jet_fires:
            self.warn_of_unused(*_LATER_RATES)
            # What goes up as a spray comes down as a pool, however fast it left.
            falls_back = whole.direction == "vertical" and is_liquid(part)
            return [replace(whole, rate_kg_s=part.early_kg_s, obstructed=falls_back)]
        jets = ("up",) if not self.two_sided else ("both",) if is_buried(part) else ("up", "down")
        found = [branch(jet, ignition) for jet, ignition in self._branches(whole, jets)]
        if self.product.is_sour:
            # Two jets burn apart, but the wind makes one cloud of them.
            one = (
                self._as_one_jet()._branches(whole, ("both",))
                if len(jets) > 1
                else self._branches(whole, jets)
            )
            found += [cloud(jet) for jet, ignition in one if ignition == "late"]
        return found

    def _branches(self, whole: Scenario, jets: tuple[str, ...]) -> list[Branch]:
        found = self._blocked_in(whole, jets)
        if self.part.blocked_fraction < 1:
            for jet in jets:
                found += self._fed(_case(whole, jet, _JETS[jet], 1 - self.part.blocked_fraction), jet)
        return [(scenario, ignition) for scenario, ignition in found if scenario.frequency > 0]

    def _as_one_jet(self) -> "Plant":
        part, early, late = self.part, self.part.early_kg_s, self.part.late_kg_s
        joined = replace(
            part,
            early_kg_s=early and early + (part.downstream_early_kg_s or early),
            late_kg_s=late and late + (part.downstream_late_kg_s or late),
            downstream_early_kg_s=None,
            downstream_late_kg_s=None,
        )
        return replace(self, part=joined)

    def warn_of_unused(self, *more: str) -> None:
        for field in (*_VALVE_FIELDS, "blocked_fraction", *more):
            if getattr(self.part, field):
                warn_once(
                    self.findings,
                    self.part.origin,
                    field,
                    "This is not used where Module I applies: below 16 barg, and for stabilised liquids and mixtures whose toxicity you have assessed. Enter such a part as general equipment to count its isolation.",
                    "Dit wordt niet gebruikt waar Module I geldt: onder 16 barg, en voor gestabiliseerde vloeistoffen en mengsels waarvan u de giftigheid zelf hebt afgewogen. Voer zo'n onderdeel in als algemene installatie om het inblokken mee te tellen.",
                )

    def _fed(self, whole: Scenario, jet: str) -> list[Branch]:
        part = self.part
        p_failure = self._isolation_failure()
        is_quick = (part.valve_closing_s or math.inf) <= _QUICK_CLOSING_S
        if is_quick or any(getattr(part, field) for field in ("early_kg_s", *_LATER_RATES)):
            why = Text(
                "Custom work needs both rates, and valves that close within 5 s need custom work (Module II 10.8.3.1).",
                "Maatwerk vraagt beide debieten, en kleppen die binnen 5 s sluiten vragen maatwerk (Module II 10.8.3.1).",
            )
            if p_failure is None:
                return self._own_rates(whole, jet, why)
            failed = _isolation(self._long_pipeline(whole, jet)[0], False, p_failure)
            worked = self._own_rates(_isolation(whole, True, p_failure), jet, why)
            return [*worked, (failed, "early"), (failed, "late")]
        return self._simplified(whole, jet, p_failure)

    def _simplified(self, whole: Scenario, jet: str, p_failure: float | None) -> list[Branch]:
        """Figure 10.3."""
        part = self.part
        fed, supply = self._long_pipeline(whole, jet)
        near = _valve_at(supply, part.downstream_m3 if jet == "down" else part.upstream_m3)
        far = _valve_at(supply, part.downstream_m3 if jet == "both" else None)
        if p_failure is None or not (near or far):
            return [(fed, "early"), (fed, "late")]
        shut = replace(
            fed,
            valve_distance_m=near,
            other_valve_distance_m=far,
            valve_closing_s=part.valve_closing_s,
            pipeline_length_m=_out_to(near, fed.pipeline_length_m),
            other_side_length_m=_out_to(far, fed.other_side_length_m),
        )
        late = _isolation(shut, True, p_failure), _isolation(fed, False, p_failure)
        return [(fed, "early"), *((scenario, "late") for scenario in late)]

    def _long_pipeline(self, whole: Scenario, jet: str) -> tuple[Scenario, Supply]:
        """Tables 10.23 to 10.25."""
        if not self.product.flows:
            raise refusal(
                self.part.origin,
                "gas_oil_ratio",
                "The rupture of an unstabilised mixture needs this. Give it, or your own rates (early_kg_s, late_kg_s) without isolation.",
                "De breuk van een ongestabiliseerd mengsel heeft dit nodig. Geef het, of eigen debieten (early_kg_s, late_kg_s) zonder inbloksysteem.",
            )
        sides = [self._at_enough_pressure(self._supply(side)) for side in _SIDES[jet]]
        line = max(sides, key=lambda side: side.early_kg)
        if self.part.mixture == "unstabilised":
            # What boils in a hot part need not boil in the pipeline.
            chance = whole.p_ignition or own_p_direct(whole.substance, line.temperature_c)
            whole = replace(whole, p_ignition=chance)
        return replace(
            whole,
            release="long_pipeline",
            rule=f"{whole.rule}; 10.9.4",
            pressure_barg=line.pressure_barg,
            temperature_c=line.temperature_c,
            pipeline_diameter_mm=line.diameter_mm,
            pipe_roughness_mm=line.roughness_mm,
            hole_mm=min(whole.hole_mm or math.inf, line.diameter_mm),
            pipeline_length_m=sides[0].length_m,
            inflow_kg_s=sides[0].inflow_kg_s or None,
            other_side_length_m=sides[1].length_m if jet == "both" else None,
        ), line

    def _supply(self, side: str) -> Supply:
        if supply := self.network.supply(self.part, side):
            return supply
        raise refusal(
            self.part.origin,
            "stream",
            f"No '{side}' pipeline or well feeds a rupture here. Add a row with this site and stream to 'gas_connections', or give your own rates (early_kg_s, late_kg_s).",
            f"Geen leiding of put aan de zijde '{side}' voedt hier een breuk. Voeg aan 'gas_connections' een rij met deze locatie en productstroom toe, of geef eigen debieten (early_kg_s, late_kg_s).",
        )

    def _at_enough_pressure(self, supply: Supply) -> Supply:
        """A line at a much lower pressure would give too small a jet (10.9.3), so it gets that of the part."""
        least = _CONSIDERABLY_LOWER * self.part.pressure_barg
        if supply.pressure_barg >= least:
            return supply
        sides = (self.network.supply(self.part, side) for side in _SIDES["both" if self.two_sided else "up"])
        if all(side is None or side.pressure_barg < least for side in sides):
            raise refusal(
                self.part.origin,
                "early_kg_s",
                "The pipelines that decide the outflow are at a much lower pressure than this part, so its rupture is custom work (Module II 10.9.3). Give your own rates, with any isolation left out.",
                "De leidingen die de uitstroming bepalen hebben een veel lagere druk dan dit onderdeel, dus de breuk is maatwerk (Module II 10.9.3). Geef eigen debieten, zonder inbloksysteem.",
            )
        warn_once(
            self.findings,
            self.part.origin,
            "pressure_barg",
            "The pipeline on one side is at a much lower pressure than some parts, so their rupture is custom work (Module II 10.9.3). That pipeline is given the pressure of the part, which errs on the safe side. Give your own rates to refine this.",
            "De leiding aan één zijde heeft een veel lagere druk dan sommige onderdelen, dus hun breuk is maatwerk (Module II 10.9.3). Die leiding krijgt de druk van het onderdeel, wat aan de veilige kant is. Geef eigen debieten om dit te verfijnen.",
            Rank.REMARK,
        )
        return replace(supply, pressure_barg=self.part.pressure_barg)

    def _own_rates(self, whole: Scenario, jet: str, why: Text) -> list[Branch]:
        part = self.part
        early, late = each(lambda field: needed(part, field, why), ("early_kg_s", "late_kg_s"))
        if jet == "both" and (part.downstream_early_kg_s or part.downstream_late_kg_s):
            raise refusal(
                part.origin,
                "downstream_early_kg_s",
                "A buried part has one jet. Add the downstream rates to early_kg_s and late_kg_s, and empty them.",
                "Een ondergronds deel heeft één straal. Tel de debieten stroomafwaarts op bij early_kg_s en late_kg_s, en maak ze leeg.",
            )
        if jet == "down":
            early, late = part.downstream_early_kg_s or early, part.downstream_late_kg_s or late
        if late > early:
            self.findings.warn(
                part.origin,
                "late_kg_s",
                "A jet's late rate exceeds its early one, though an outflow falls. Check that they are not swapped.",
                "Het late debiet van een straal is hoger dan het vroege, terwijl een uitstroming afneemt. Controleer of ze niet zijn verwisseld.",
            )
        own = replace(whole, release="leak", rule=f"{whole.rule}; own rates")
        return [
            (replace(own, rate_kg_s=early), "early"),
            (replace(own, rate_kg_s=late, early_rate_kg_s=early), "late"),
        ]

    def _isolation_failure(self) -> float | None:
        part = self.part
        if all(getattr(part, field) is None for field in _VALVE_FIELDS):
            return None
        why = Text("An isolation system needs this.", "Een inbloksysteem heeft dit nodig.")
        if needed(part, "valve_closing_s", why) > _QUICK_CLOSING_S and not (
            part.early_kg_s or part.downstream_m3
        ):
            needed(part, "upstream_m3", why)
        return needed(part, "valve_failure", why)

    def _blocked_in(self, whole: Scenario, jets: tuple[str, ...]) -> list[Branch]:
        """10.9.5. Two equal jets are one scenario, twice as often. Buried, they merge into one of twice the area."""
        part = self.part
        if not part.blocked_fraction:
            return []
        if not self.product.is_gas:
            raise refusal(
                part.origin,
                "blocked_fraction",
                "Blocking in is calculated for gas only. Empty this field, or enter this part in 'scenarios'.",
                "Een ingeblokt onderdeel wordt alleen voor gas berekend. Maak dit veld leeg, of voer dit onderdeel in bij 'scenarios'.",
            )
        blocked = replace(
            _case(whole, "blocked", Text("blocked in", "ingeblokt"), part.blocked_fraction * len(jets)),
            rule=f"{whole.rule}; 10.9.5",
            release="line_rupture" if part.blocked_line_m else "leak",
            pipe_length_m=part.blocked_line_m or whole.pipe_length_m,
            hole_mm=whole.hole_mm and whole.hole_mm * (math.sqrt(2) if "both" in jets else 1),
            volume_m3=needed(
                part,
                "blocked_m3",
                Text("A blocked-in part needs this.", "Een ingeblokt onderdeel heeft dit nodig."),
            ),
            blows_down=True,
        )
        return [(blocked, "early"), (blocked, "late")]


def _valve_at(supply: Supply, volume_m3: float | None) -> float | None:
    return None if volume_m3 is None else min(supply.length_of(volume_m3), USUAL_LENGTH_M)


def _out_to(valve_m: float | None, length_m: float | None) -> float | None:
    """A short line or a well grows until it holds the isolated volume (footnote 22)."""
    return length_m and max(length_m, valve_m or 0.0)


def _case(scenario: Scenario, code: str, what: Text | str, share: float) -> Scenario:
    return replace(
        scenario,
        id=f"{scenario.id} {code}",
        description=f"{scenario.description}; {what}",
        frequency=scenario.frequency * share,
    )


def _isolation(scenario: Scenario, works: bool, p_failure: float) -> Scenario:
    if works:
        return _case(scenario, "shut", tr("isolation works", "inblokken slaagt"), 1 - p_failure)
    return _case(scenario, "open", tr("isolation fails", "inblokken faalt"), p_failure)
