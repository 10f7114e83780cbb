"""Packages that fail while they are handled in the open air (Module II 6.5, CPR 15-2 chapter 3)."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from ...base.one_round import each
from ...base.problems import Findings, refusal
from ...base.text import Text
from ...inputs.own_probits import OwnProbit
from ...inputs.scenario import Scenario
from ...substances import Substance, name_key
from ...substances.library import SHIPPED
from ...substances.probits import Toxicity, listed_probits
from ..equipment.failures import Contents
from .combustion import EXAMPLE_SUBSTANCES
from .goods_layers import FORMS, Handling
from .placement import Placement
from .store_layers import Store

FAILS_PER_UNIT = 1e-5
TWO_DRUMS = 0.1
POWDER_SPILT = 0.1
POOL_DEPTH_M = 0.005
WAKE_HEIGHTS = 3.0
# CPR 15-2 table 3.2: up to this vapour pressure in bar, a liquid counts if its LD50 or LC01 is at most this.
TABLE_3_2 = (
    (0.001, 2.3),
    (0.005, 13),
    (0.01, 25),
    (0.03, 70),
    (0.05, 120),
    (0.1, 240),
    (0.2, 520),
    (0.5, 1600),
)


def check_handling(place: Handling) -> None:
    each(partial(_require, place), ("package_kg",) if place.form == "powder" else ("substance", "package_l"))


def handling_scenarios(
    place: Handling,
    name: str,
    store: Store,
    placement: Placement,
    own_probits: Sequence[OwnProbit],
    findings: Findings,
) -> list[Scenario]:
    powder = place.form == "powder"
    substance = place.substance or (EXAMPLE_SUBSTANCES["I"] if powder else "")
    probits = store.edition if store.by_cpr else None
    goods = Contents.of(
        place, name, store.site, substance, hazard="toxic", probits=probits, day_fraction=place.day_fraction
    )
    beside = place.geometry.distance(placement.outline) <= WAKE_HEIGHTS * store.height_m
    # Module II allows the wake for powders only.
    if beside and (powder or store.by_cpr):
        goods = goods.but(**placement.wake, building_length_m=0.0)
    if powder:
        return [_powder(place, goods, store)]
    litres = _require(place, "package_l")
    if store.by_cpr and _screened_out(place, own_probits):
        findings.remark(
            place.origin,
            "substance",
            f"By table 3.2 of CPR 15-2, {substance} is not toxic or volatile enough to count, so it is left out.",
            f"Volgens tabel 3.2 van CPR 15-2 is {substance} niet giftig of vluchtig genoeg om mee te tellen, dus het is weggelaten.",
        )
        return []
    return _liquid(place, goods, store, litres / 1000)


def _powder(place: Handling, goods: Contents, store: Store) -> Scenario:
    spilt = POWDER_SPILT * _require(place, "package_kg")
    return goods.fails(
        "V.1",
        Text("A package of powder fails", "Een verpakking met poeder faalt"),
        "CPR 15-2 3.2" if store.by_cpr else "Module II table 6.4; 6.5.4",
        FAILS_PER_UNIT * place.units_a_year,
        "powder",
        mass_kg=spilt * place.active_fraction * place.inhalable_fraction,
    )


def _liquid(place: Handling, goods: Contents, store: Store, drum_m3: float) -> list[Scenario]:
    single = (1 - TWO_DRUMS) * place.units_a_year
    if store.by_cpr:
        # Section 3.3.4 counts the drums that are present, and its example those that are handled.
        single = max(place.units_a_year, place.drums_present or 0.0)
    spills = (
        ("V.2a", Text("One drum fails", "Eén vat faalt"), single, drum_m3),
        ("V.2b", Text("Two drums fail", "Twee vaten falen"), TWO_DRUMS * place.units_a_year, 2 * drum_m3),
    )
    return [
        goods.fails(
            code,
            what,
            "CPR 15-2 3.3" if store.by_cpr else "Module II table 6.4; 6.5.5",
            FAILS_PER_UNIT * units,
            "pool",
            volume_m3=volume,
            pool_area_m2=min(volume / POOL_DEPTH_M, place.pool_area_m2 or float("inf")),
        )
        for code, what, units, volume in spills
    ]


def counts_by_table_3_2(vapour_pressure_bar: float, ld50_or_lc01: float) -> bool:
    """A liquid that is more volatile than the table goes always counts."""
    return ld50_or_lc01 <= next(
        (limit for bar, limit in TABLE_3_2 if vapour_pressure_bar <= bar), float("inf")
    )


def _screened_out(place: Handling, own_probits: Sequence[OwnProbit]) -> bool:
    """Only on known figures, and by the most toxic of them."""
    liquid = SHIPPED.get(place.substance)
    if not (liquid and liquid.is_fluid) or any(SHIPPED.get(p.substance) == liquid for p in own_probits):
        return False
    values = _lc01s(liquid) + ([place.ld50_mg_kg] if place.ld50_mg_kg else [])
    return bool(values) and not counts_by_table_3_2(float(liquid.vapour_pressure(293.15)) / 1e5, min(values))


def _lc01s(liquid: Substance) -> list[float]:
    keys = {name_key(liquid.name), name_key(liquid.cas)}
    return [
        Toxicity(((1.0, row.probit),)).lethal_concentration(0.01, 30)
        for row in listed_probits()
        if keys & set(map(name_key, row.names))
    ]


def _require(place: Handling, field: str) -> Any:
    if value := getattr(place, field):
        return value
    form = FORMS[place.form]
    raise refusal(
        place.origin,
        field,
        f"A {form.en} needs this. Fill it in.",
        f"Een {form.nl} heeft dit nodig. Vul het in.",
    )
