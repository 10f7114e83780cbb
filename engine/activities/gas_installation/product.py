"""What a system holds, and which event tree that gets (Module II 10.2.2, 10.2.6 and 10.8.3)."""

from dataclasses import dataclass, replace

from ...base.fields import Record
from ...base.problems import Findings, Rank, refusal
from ...base.text import Text, tr
from ...inputs.scenario import Scenario
from ...inputs.scenario.contents import MOST_H2S_VOL_PCT
from ...substances.library import shipped_fluid
from ..equipment.failures import Contents
from ..equipment.storage_rules import warn_once
from ..general_equipment.contents import boils, kelvin
from .shared_fields import LOW_PRESSURE_SYSTEMS, Part, System
from .well_layer import Well

HIGH_PRESSURE_BARG = 16.0
TOXIC_VOL_PCT = 4.3
BURIED_FROM_M = 0.4
# Table 10.1.
EXAMPLE_SUBSTANCES = {"natural_gas": "methane", "stabilised_2": "n-hexane", "stabilised_3": "n-nonane"}
# Pure gases that burn and are not toxic, by CAS number: methane, ethane, ethylene and hydrogen.
_FUEL_GASES = ("74-82-8", "74-84-0", "74-85-1", "1333-74-0")
_HIGHEST_P_DIRECT = 0.7  # table 10.22
_EXEMPT_BELOW_BARG = 10.0
# Gas-oil ratios. Natural gas has less than 80 m³ of condensate in a million Nm³ (table 10.1).
_NATURAL_GAS_ABOVE = 1e6 / 80
_STABILISED_UP_TO = 10.0  # our choice: about 1% of the mass is then gas
# Methane at 0 °C and 1 atm, and a light crude (recalled). Condensate is lighter, and so gives less.
_GAS_KG_NM3, _LIQUID_KG_M3 = 0.717, 800.0
_LATE_S, _LONGEST_S = 20.0, 1800.0


@dataclass(frozen=True)
class Product:
    """`jet_fires`: figure 10.2 applies. `is_gas`: it holds no liquid. `flows`: a pipeline of it can be calculated.

    `oil`: the same stream as Module I has it, where that counts as well.
    """

    contents: Contents
    jet_fires: bool
    is_gas: bool
    flows: bool = True
    oil: Contents | None = None

    @property
    def is_sour(self) -> bool:
        return self.contents.template.h2s_vol_pct is not None

    def but(self, **changes: object) -> "Product":
        return replace(self, contents=self.contents.but(**changes), oil=self.oil and self.oil.but(**changes))

    def fails(
        self, code: str, what: Text, rule: str, frequency: float, release: str, **details: object
    ) -> list[Scenario]:
        """An early and a late jet fire with the cloud of a sour mixture, or one scenario with the event tree of Module I."""
        scenario = self.contents.fails(code, what, rule, frequency, release, **details)
        found = [branch(scenario, "early"), branch(scenario, "late")] if self.jet_fires else [scenario]
        if self.jet_fires and self.is_sour:
            found.append(cloud(scenario))
        if self.oil:
            as_oil = Text("{what}; as a liquid", "{what}; als vloeistof").format(what=what)
            code = code if self.jet_fires else f"{code} pool"
            found.append(self.oil.fails(code, as_oil, f"{rule}; 10.8.3", frequency, release, **details))
        return found

    def falling_back(self) -> "Product":
        """What goes up as a spray comes down as a pool, however fast it left."""
        return replace(self, oil=self.oil and self.oil.but(obstructed=True))


def branch(scenario: Scenario, ignition: str) -> Scenario:
    what = (
        tr("early jet fire", "vroege fakkelbrand")
        if ignition == "early"
        else tr("late jet fire", "late fakkelbrand")
    )
    return replace(
        scenario,
        id=f"{scenario.id} {ignition}",
        description=f"{scenario.description}; {what}",
        jet_ignition=ignition,
        h2s_vol_pct=None,
    )


def cloud(scenario: Scenario) -> Scenario:
    """What Module I adds for a sour mixture that does not ignite at once (10.2.2.1 and 10.8.3).

    It keeps the whole frequency, as the sulfur dioxide of the fires is not calculated.
    """
    if scenario.early_rate_kg_s and scenario.rate_kg_s:
        # The highest rate decides the dose, so all that two own rates let out leaves at that one.
        mass = scenario.early_rate_kg_s * _LATE_S + scenario.rate_kg_s * (_LONGEST_S - _LATE_S)
        rate = max(scenario.early_rate_kg_s, scenario.rate_kg_s)
        scenario = replace(scenario, rate_kg_s=rate, mass_kg=mass, early_rate_kg_s=None)
    return replace(
        scenario,
        id=f"{scenario.id} cloud",
        description=f"{scenario.description}; {tr('toxic cloud', 'giftige wolk')}",
        rule=f"{scenario.rule}; 10.2.2.1",
        p_ignition=0.0,
    )


def needed(feature: Record, field: str, why: Text) -> float:
    value: float | None = getattr(feature, field)
    if value is None:
        raise refusal(feature.origin, field, f"{why.en} Fill it in.", f"{why.nl} Vul het in.")
    return value


def is_buried(part: Part) -> bool:
    return part.cover_m >= BURIED_FROM_M


def is_volatile(name: str, temperature_c: float | None) -> bool:
    substance = shipped_fluid(name)
    return substance is not None and boils(substance, temperature_c)


def own_p_direct(name: str, temperature_c: float | None) -> float | None:
    """For an unstabilised mixture. None where its substance gets the chances of table 10.22 by itself."""
    substance = shipped_fluid(name)
    is_reactive = substance is not None and substance.reactivity != "low"
    return None if is_reactive and is_volatile(name, temperature_c) else _HIGHEST_P_DIRECT


def product_of(system: Part | Well, temperature_c: float | None, findings: Findings) -> Product:
    """Without a pressure, and so without the condition on it."""
    mixture, name = _mixture(system, findings), _substance(system)
    h2s, substance = _h2s_vol_pct(system, mixture, findings), shipped_fluid(name)
    contents = Contents.of(system, system.id, system.site, name, temperature_c=temperature_c, h2s_vol_pct=h2s)
    # An analyst who models the toxic effects gets Module I alone.
    may_jet = system.toxic_vol_pct <= TOXIC_VOL_PCT or h2s is not None
    if mixture.startswith("stabilised"):
        contents = contents.but(phase="liquid")
    if isinstance(system, Well) and is_liquid(system):
        return _oil_well(system, contents, may_jet)
    if mixture.startswith("stabilised"):
        return Product(contents, jet_fires=False, is_gas=False)
    if mixture != "unstabilised":
        is_gas = substance is not None and kelvin(temperature_c) >= substance.critical_temperature
        return Product(contents, may_jet and substance is not None and substance.cas in _FUEL_GASES, is_gas)
    return _two_phases(system, contents, system.gas_oil_ratio, may_jet, findings)


def _two_phases(
    system: System, contents: Contents, ratio: float | None, may_jet: bool, findings: Findings
) -> Product:
    if p_direct := own_p_direct(contents.template.substance, contents.template.temperature_c):
        warn_once(
            findings,
            system.origin,
            "substance",
            "This substance does not ignite as an unstabilised mixture does, so table 10.22's highest chance of 0.7 is used. A reactive gas such as propane gets the chance that goes with its rate.",
            "Deze stof ontsteekt niet zoals een ongestabiliseerd mengsel, dus is de hoogste kans uit tabel 10.22 gebruikt: 0,7. Een reactief gas zoals propaan krijgt de kans die bij het debiet hoort.",
        )
        contents = contents.but(p_ignition=p_direct)
    if ratio is None:
        return Product(contents, may_jet, is_gas=False, flows=False)
    return Product(
        contents.but(gas_fraction=_gas_fraction(max(ratio, _STABILISED_UP_TO))), may_jet, is_gas=False
    )


def _gas_fraction(ratio: float) -> float:
    return ratio * _GAS_KG_NM3 / (ratio * _GAS_KG_NM3 + _LIQUID_KG_M3)


def is_liquid(system: System) -> bool:
    """By its class, it burns and stays a liquid in the open."""
    substance = shipped_fluid(system.substance) if system.mixture == "pure" else None
    is_pure_liquid = substance is not None and substance.flammable and not boils(substance, None)
    return is_pure_liquid or system.mixture.startswith("stabilised")


def _oil_well(well: Well, contents: Contents, may_jet: bool) -> Product:
    """10.8.4 gives oil the jet fires, and 10.8.3 gives a liquid the pool of Module I. It gets both."""
    ratio = well.gas_oil_ratio or 0.0
    oil = contents.but(gas_fraction=_gas_fraction(ratio) or None, h2s_vol_pct=None)
    if contents.template.h2s_vol_pct is None:
        # A toxic liquid has its cloud in `oil`.
        contents = contents.but(hazard="flammable")
    # The class sets the substance, so the advice to choose another is left out.
    return replace(_two_phases(well, contents, ratio, may_jet, Findings()), oil=oil)


def product_in(part: Part, findings: Findings) -> Product:
    """With the direction of 10.8.1."""
    product = product_of(part, part.temperature_c, findings)
    product = replace(product, jet_fires=product.jet_fires and part.pressure_barg >= HIGH_PRESSURE_BARG)
    if part.pressure_barg == 0 and not product.is_gas:
        warn_once(
            findings,
            part.origin,
            "pressure_barg",
            "At 0 barg a liquid runs out under its own height only. Include the head of the tank that feeds it.",
            "Bij 0 barg stroomt een vloeistof alleen door haar eigen hoogte uit. Tel de vloeistofkolom van de voedende tank mee.",
        )
        product = product.but(liquid_head_m=part.height_m)
    return product.but(
        pressure_barg=part.pressure_barg,
        direction="vertical" if is_buried(part) or part.vertical_secured else "horizontal",
        height_m=0.0 if is_buried(part) else part.height_m,
    )


def is_left_out(part: Part, findings: Findings) -> bool:
    if part.left_out_as is None:
        return False
    if part.left_out_as in LOW_PRESSURE_SYSTEMS and part.pressure_barg >= _EXEMPT_BELOW_BARG:
        raise refusal(
            part.origin,
            "left_out_as",
            "Such a system may be left out only below 10 barg (Module II 10.2.6). Empty this field.",
            "Zo'n systeem mag alleen onder 10 barg buiten beschouwing blijven (Module II 10.2.6). Maak dit veld leeg.",
        )
    warn_once(
        findings,
        part.origin,
        "left_out_as",
        "Where this is filled in, there are no scenarios (Module II 10.2.6). An auxiliary system must be outdoors, and shown to cause no domino effect.",
        "Waar dit is ingevuld, zijn er geen scenario's (Module II 10.2.6). Een hulpsysteem moet buiten staan en aantoonbaar geen domino-effect geven.",
    )
    return True


def _substance(system: System) -> str:
    example = EXAMPLE_SUBSTANCES.get(system.mixture)
    if example is None and not system.substance:
        raise refusal(
            system.origin,
            "substance",
            "This class has no example substance (Module II table 10.1). Give one, and justify it.",
            "Deze klasse heeft geen voorbeeldstof (Module II tabel 10.1). Geef er een, en onderbouw die.",
        )
    if example and system.substance and shipped_fluid(system.substance) != shipped_fluid(example):
        raise refusal(
            system.origin,
            "substance",
            f"The class '{system.mixture}' is calculated as {example}. Empty this field, or choose another class in 'mixture'.",
            f"De klasse '{system.mixture}' wordt berekend als {example}. Maak dit veld leeg, of kies een andere klasse in 'mixture'.",
        )
    return example or system.substance


def _mixture(system: Part | Well, findings: Findings) -> str:
    """Gas and oil together are unstabilised (table 10.1), and so get the jet fires of 10.8.4."""
    ratio, mixture = system.gas_oil_ratio, system.mixture
    if ratio is None or mixture == "unstabilised":
        return mixture
    has_gas = ratio > _STABILISED_UP_TO or mixture == "natural_gas"
    has_liquid = ratio < _NATURAL_GAS_ABOVE or mixture.startswith("stabilised")
    if not (has_gas and has_liquid):
        return mixture
    if isinstance(system, Part):
        raise refusal(
            system.origin,
            "mixture",
            "At this gas-oil ratio the mixture is unstabilised (Module II table 10.1). Choose that class, or check the ratio.",
            "Bij deze gas-olieverhouding is het mengsel ongestabiliseerd (Module II tabel 10.1). Kies die klasse, of controleer de verhouding.",
        )
    if is_liquid(system):
        findings.warn(
            system.origin,
            "mixture",
            "At this gas-oil ratio the mixture is unstabilised (Module II table 10.1). It is calculated so, and keeps the pool of its class. Choose 'unstabilised' only if no oil falls back.",
            "Bij deze gas-olieverhouding is het mengsel ongestabiliseerd (Module II tabel 10.1). Zo is gerekend, met behoud van de plas van zijn klasse. Kies 'unstabilised' alleen als er geen olie terugvalt.",
        )
        return "unstabilised"
    findings.warn(
        system.origin,
        "mixture",
        "At this gas-oil ratio the mixture is unstabilised (Module II table 10.1), and it is calculated so. Choose that class, and justify its substance.",
        "Bij deze gas-olieverhouding is het mengsel ongestabiliseerd (Module II tabel 10.1), en zo is gerekend. Kies die klasse, en onderbouw de stof.",
    )
    return "unstabilised"


def _h2s_vol_pct(system: System, mixture: str, findings: Findings) -> float | None:
    """As far as it is calculated (10.2.2.1)."""
    share = system.toxic_vol_pct
    if not share:
        return None
    substance = shipped_fluid(system.substance) if system.mixture == "pure" else None
    if substance and substance.toxic and share > MOST_H2S_VOL_PCT:
        warn_once(
            findings,
            system.origin,
            "toxic_vol_pct",
            "This share is taken to be the pure substance itself, which counts as wholly toxic. Empty this field.",
            "Dit aandeel is opgevat als de zuivere stof zelf, die geheel als giftig telt. Maak dit veld leeg.",
            Rank.REMARK,
        )
        return None
    if share < TOXIC_VOL_PCT:
        warn_once(
            findings,
            system.origin,
            "toxic_vol_pct",
            "Below 4.3 vol% only the fires count (Module II 10.2.2.1), though less H2S can still be lethal. To see its effects, add a row with h2s_vol_pct to 'scenarios'.",
            "Onder 4,3 vol% tellen alleen de branden (Module II 10.2.2.1), al kan minder H2S nog dodelijk zijn. Voeg aan 'scenarios' een rij met h2s_vol_pct toe om de effecten te zien.",
        )
        return None
    if system.toxicity_assessed:
        warn_once(
            findings,
            system.origin,
            "toxicity_assessed",
            "Toxic effects count only as far as you add scenarios for them. Above 4.3 vol% the fires are those of Module I, which can give less risk than sweet gas. Empty this field to have both calculated.",
            "Giftige effecten tellen alleen voor zover u er scenario's voor toevoegt. Boven 4,3 vol% zijn de branden die van Module I, wat minder risico kan geven dan zoet gas. Maak dit veld leeg om beide te laten berekenen.",
        )
        return None
    if share > MOST_H2S_VOL_PCT or mixture.startswith("stabilised"):
        raise refusal(
            system.origin,
            "toxicity_assessed",
            "Toxic effects are calculated up to 25 vol%, and not for a stabilised liquid. Add them to 'scenarios' or show that they do not matter (Module II 10.2.2.1), and then say yes here.",
            "Giftige effecten worden tot 25 vol% berekend, en niet voor een gestabiliseerde vloeistof. Voeg ze toe aan 'scenarios' of toon aan dat ze niet relevant zijn (Module II 10.2.2.1), en vul dan hier ja in.",
        )
    return share
