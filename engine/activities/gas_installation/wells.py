"""Gas and oil wells (Module II 10.3, 10.8.4 and 10.9.6-10.9.8)."""

from typing import NamedTuple

from ...base.one_round import Refusals, all_at_once, each, together
from ...base.problems import Findings, Rank, refusal
from ...base.text import Text
from ...inputs.scenario import Scenario
from ..equipment.storage_rules import warn_once
from .product import Product, needed, product_of
from .well_layer import Well


class Failures(NamedTuple):
    casing: float
    tubing: float
    vertical: float
    horizontal: float


# For each year of production or injection.
IN_USE = {
    "gas": ("Module II table 10.4", Failures(0, 3.3e-5, 5.2e-5, 9.4e-6)),
    "oil": ("Module II table 10.6", Failures(0, 7.4e-6, 8.7e-6, 1.8e-6)),
}
# For each job.
MAINTENANCE = {
    "gas": (
        "Module II table 10.5",
        {
            "wireline": Failures(0, 8.9e-6, 1.4e-5, 2.6e-6),
            "coiled_tubing": Failures(0, 1.9e-4, 1.1e-4, 3.3e-5),
            "snubbing": Failures(0, 4.2e-4, 2.6e-4, 7.6e-5),
            "workover": Failures(6.1e-5, 2.4e-4, 2.7e-4, 6.4e-5),
        },
    ),
    "oil": (
        "Module II table 10.7",
        {
            "wireline": Failures(0, 5.0e-6, 7.8e-6, 1.4e-6),
            "coiled_tubing": Failures(0, 1.1e-4, 6.0e-5, 1.8e-5),
            "snubbing": Failures(0, 2.3e-4, 1.5e-4, 4.2e-5),
            "workover": Failures(3.4e-5, 1.4e-4, 1.5e-4, 3.5e-5),
        },
    ),
}
_OIL_UP_TO_RATIO = 1000.0
# A pumped oil well can be closed in at next to no pressure. Only its potential then counts.
_PRESSURELESS_BARG = 0.11
_LEAST_BLOWOUT_BARG = 0.1
# More than any tubing passes, so that the engine's cap at the choked rate holds.
_AMPLE_BACKFLOW_KG_S = 1e5
_PRODUCTION, _INJECTION = Text("production", "productie"), Text("injection", "injectie")
_MAINTENANCE = Text("maintenance", "onderhoud")
_SHARE = Text("{state} ({percent}% of the year)", "{state} ({percent}% van het jaar)")
_FOR_MAINTENANCE = Text("This maintenance needs it.", "Dit onderhoud heeft dit nodig.")
_REPORTED = ("casing_mm", "cithp_barg", "tbop_kg_s", "cbop_kg_s")
_TUBING = Text("Tubing blowout during {state}", "Tubing blowout tijdens {state}")


def well_scenarios(well: Well, findings: Findings) -> list[Scenario]:
    together(lambda: _check(well, _kind(well)), lambda: _require_data(well))
    kind = _kind(well)
    _warn_of_doubtful_data(well, findings)
    product = product_of(well, well.temperature_c, findings).but(direction="vertical")
    if kind == "oil" and well.mixture == "unstabilised":
        warn_once(
            findings,
            well.origin,
            "mixture",
            "An unstabilised oil well has jet fires and no pool (Module II 10.8.4). If its oil can fall back, choose a stabilised class, which gets both.",
            "Een ongestabiliseerde olieput heeft fakkelbranden en geen plas (Module II 10.8.4). Kan de olie terugvallen, kies dan een gestabiliseerde klasse, die beide krijgt.",
        )
    found = []
    if well.producing:
        inflow, producing = well.production_kg_s, product.but(pressure_barg=well.fbhp_barg)
        found += _in_use(well, kind, producing, "P", _PRODUCTION, well.producing, inflow, findings)
    if well.injection_fraction:
        injecting = product.but(pressure_barg=well.injection_barg)
        found += _in_use(well, kind, injecting, "I", _INJECTION, well.injection_fraction, None, findings)
    return found + _maintenance(well, kind, product, findings)


def _require_data(well: Well) -> None:
    """All that its use and its maintenance need."""
    wanted: dict[str, Text] = {}
    if well.producing:
        why = Text("A producing well needs this.", "Een producerende put heeft dit nodig.")
        wanted |= dict.fromkeys(("production_kg_s", "fbhp_barg"), why)
    if well.injection_fraction:
        wanted["injection_barg"] = Text(
            "An injecting well needs this.", "Een injecterende put heeft dit nodig."
        )
    jobs = [row for job, row in MAINTENANCE[_kind(well)][1].items() if getattr(well, job)]
    if jobs:
        wanted |= dict.fromkeys(("cithp_barg", "tbop_kg_s"), _FOR_MAINTENANCE)
    if any(row.casing for row in jobs):
        wanted |= dict.fromkeys(("casing_mm", "cbop_kg_s"), _FOR_MAINTENANCE)
    each(lambda field: needed(well, field, wanted[field]), wanted)


def _require_pressure(well: Well, field: str) -> None:
    if getattr(well, field) <= _LEAST_BLOWOUT_BARG:
        raise refusal(
            well.origin,
            field,
            "A blowout needs a pressure of over 0.1 barg. Check it.",
            "Een blowout vraagt een druk van meer dan 0,1 barg. Controleer die.",
        )


def _kind(well: Well) -> str:
    return "oil" if well.gas_oil_ratio is not None and well.gas_oil_ratio <= _OIL_UP_TO_RATIO else "gas"


def _in_use(
    well: Well,
    kind: str,
    product: Product,
    code: str,
    state: Text,
    share: float,
    inflow: float | None,
    findings: Findings,
) -> list[Scenario]:
    rule, yearly = IN_USE[kind]
    # 10.2.9 has the share reported, also where it was left empty.
    state = _SHARE.format(state=state, percent=f"{100 * share:.3g}")
    failures = Failures(*(frequency * share for frequency in yearly))
    if product.flows and well.blowout_kg_s is None:
        _require_pressure(well, "fbhp_barg" if code == "P" else "injection_barg")
        blowout = _up_the_well(product, well, well.tubing_mm).but(
            inflow_kg_s=inflow, backflow_kg_s=_backflow(well, findings), least_rate_kg_s=_least(well, product)
        )
        release = "long_pipeline"
    else:
        why = Text(
            "Without gas_oil_ratio, a blowout of an unstabilised mixture needs this.",
            "Zonder gas_oil_ratio heeft een blowout van een ongestabiliseerd mengsel dit nodig.",
        )
        blowout, release = product.but(rate_kg_s=needed(well, "blowout_kg_s", why)), "leak"
    what = _TUBING.format(state=state)
    return [
        *blowout.falling_back().fails(
            f"{code}.1", what, rule, failures.tubing, release, hole_mm=well.tubing_mm
        ),
        *_leaks(well, product, code, state, rule, failures),
    ]


def _maintenance(well: Well, kind: str, product: Product, findings: Findings) -> list[Scenario]:
    """The four kinds of job give the same releases, so their frequencies are added."""
    rule, table = MAINTENANCE[kind]
    jobs = [[frequency * getattr(well, job) for frequency in row] for job, row in table.items()]
    failures = Failures(*map(sum, zip(*jobs, strict=True)))
    if not failures.tubing:
        findings.warn(
            well.origin,
            "wireline",
            "This well has no maintenance, which often causes most of its risk. Give the jobs a year.",
            "Deze put heeft geen onderhoud, terwijl dat vaak het meeste risico geeft. Geef het aantal werkzaamheden per jaar.",
        )
        return []
    why = _FOR_MAINTENANCE
    pressure = needed(well, "cithp_barg", why)
    product = product.but(pressure_barg=pressure)
    blowouts = [("M.1", _TUBING.format(state=_MAINTENANCE), failures.tubing, well.tubing_mm, "tbop_kg_s")]
    if failures.casing:
        what = Text("Casing blowout during a workover", "Casing blowout tijdens een workover")
        blowouts.append(("M.4", what, failures.casing, needed(well, "casing_mm", why), "cbop_kg_s"))
    found = _leaks(well, product, "M", _MAINTENANCE, rule, failures)
    for code, what, frequency, diameter, field in blowouts:
        potential = needed(well, field, why)
        if product.oil and pressure <= _PRESSURELESS_BARG:
            blowout, release = product.but(rate_kg_s=potential), "leak"
        elif product.flows:
            _require_pressure(well, "cithp_barg")
            blowout, release = (
                _up_the_well(product, well, diameter).but(least_rate_kg_s=potential),
                "long_pipeline",
            )
        else:
            blowout, release = product.but(rate_kg_s=potential), "leak"
            warn_once(
                findings,
                well.origin,
                field,
                "Without gas_oil_ratio this is the blowout's rate, not its minimum. Give that ratio, or the mean of the first 20 s if that is higher.",
                "Zonder gas_oil_ratio is dit het debiet van de blowout, niet het minimum. Geef die verhouding, of het gemiddelde van de eerste 20 s als dat hoger is.",
            )
        found += blowout.falling_back().fails(code, what, rule, frequency, release, hole_mm=diameter)
    return sorted(found, key=lambda scenario: scenario.id)


def _up_the_well(product: Product, well: Well, diameter_mm: float) -> Product:
    return product.but(pipeline_diameter_mm=diameter_mm, pipeline_length_m=well.depth_m)


def _leaks(
    well: Well, product: Product, code: str, state: Text, rule: str, failures: Failures
) -> list[Scenario]:
    up = Text("Vertical leak during {state}", "Verticaal lek tijdens {state}").format(state=state)
    level = Text("Horizontal leak during {state}", "Horizontaal lek tijdens {state}").format(state=state)
    leak = product.but(hole_mm=well.tubing_mm / 10)
    return [
        *leak.fails(f"{code}.2", up, rule, failures.vertical, "leak"),
        *leak.fails(f"{code}.3", level, rule, failures.horizontal, "leak", direction="horizontal"),
    ]


def _least(well: Well, product: Product) -> float | None:
    """Oil hardly expands, so the tubing alone would give little more than the well produces."""
    if _kind(well) == "gas" and not product.oil and (product.is_gas or product.jet_fires):
        return None
    why = Text(
        "An oil well's blowout is at least this, unless you give blowout_kg_s.",
        "De blowout van een olieput is ten minste dit, tenzij u blowout_kg_s geeft.",
    )
    return needed(well, "tbop_kg_s", why)


def _backflow(well: Well, findings: Findings) -> float:
    if well.backflow_kg_s is not None:
        return well.backflow_kg_s
    warn_once(
        findings,
        well.origin,
        "backflow_kg_s",
        "The backflow from the site is custom work (Module II 10.9.6). Without it a blowout keeps its first rate, which is the upper bound. Give the backflow to narrow the contours, above all for oil.",
        "De terugstroming uit de installatie is maatwerk (Module II 10.9.6). Zonder die houdt een blowout zijn begindebiet, en dat is de bovengrens. Geef de terugstroming om de contouren te verkleinen, vooral bij olie.",
        Rank.REMARK,
    )
    return _AMPLE_BACKFLOW_KG_S


def _warn_of_doubtful_data(well: Well, findings: Findings) -> None:
    for field in _REPORTED:
        if getattr(well, field) is None:
            warn_once(
                findings,
                well.origin,
                field,
                "A report must state this for each well (Module II 10.2.9). Fill it in.",
                "Een rapportage moet dit voor elke put vermelden (Module II 10.2.9). Vul het in.",
                Rank.REMARK,
            )
    for field in ("blowout_kg_s", "tbop_kg_s", "cbop_kg_s"):
        rate = getattr(well, field)
        if rate is not None and rate < (well.production_kg_s or 0.0):
            findings.warn(
                well.origin,
                field,
                "This blowout gives less than the well produces. Check that both are in kg/s.",
                "Deze blowout geeft minder dan de put produceert. Controleer of beide in kg/s zijn.",
            )


@all_at_once
def _check(well: Well, kind: str) -> Refusals:
    if well.producing + well.injection_fraction > 1.001:
        yield refusal(
            well.origin,
            "production_fraction",
            "Production and injection take more than the whole year. Lower one of them.",
            "Productie en injectie duren samen meer dan het hele jaar. Verlaag een van beide.",
        )
    if kind == "oil" and well.mixture == "natural_gas":
        yield refusal(
            well.origin,
            "mixture",
            "At this gas-oil ratio it is an oil well, which does not hold natural gas alone. Choose its class.",
            "Bij deze gas-olieverhouding is het een olieput, en die bevat niet alleen aardgas. Kies de klasse.",
        )
    if well.casing_mm is not None and well.casing_mm < well.tubing_mm:
        yield refusal(
            well.origin,
            "casing_mm",
            "The casing is narrower than the tubing. Give both in mm.",
            "De casing is nauwer dan de tubing. Geef beide in mm.",
        )
