"""The scenarios of a fire in a store: Module II table 6.2, and CPR 15-2 chapter 4."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...base.problems import Findings
from ...base.text import Text
from ...inputs.mixture_notation import mixture_text
from ...inputs.scenario import Scenario
from ..equipment.failures import Contents
from .checks import can_burn, check_fuel
from .combustion import Fuel, burning_rate, known_fuel, unknown_fuel
from .fires import fire_frequency, fires_in
from .goods_layers import Section
from .own_fires import OwnFire, check_own_fires
from .placement import Placement
from .stock import Product
from .store_layers import Store
from .systems import CPR_15_2, Fire, system_named

SMOKE_C = 50.0  # Module II 6.6.4; CPR 15-2 gives none


@dataclass(frozen=True)
class Part:
    """A part of the floor that has fires of its own."""

    name: str
    area_m2: float
    fuel: Fuel
    own_fires: Sequence[Fire] = ()


def parts_of(
    store: Store,
    products: Sequence[Product],
    sections: Sequence[Section],
    own_fires: Sequence[OwnFire],
    findings: Findings,
) -> list[Part]:
    involved = [product for product in products if not product.row.inert]
    if products and not can_burn(store, involved):
        findings.warn(
            store.origin,
            "",
            "Nothing in this warehouse is combustible, so it has no fire.",
            "Niets in deze opslagvoorziening is brandbaar, dus zij heeft geen brand.",
        )
        return []
    whole = known_fuel(store, products) if products else unknown_fuel(store, store.nitrogen_percent or 0.0)
    check_fuel(store, whole, findings)
    check_own_fires(store, own_fires, sections, whole, findings)
    if not sections:
        return [Part("", store.floor_m2, whole, [row.fire for row in own_fires])]
    areas = {section.section: section.area_m2 for section in sections}
    areas[""] = store.floor_m2 - sum(areas.values())
    goods = {name: [product for product in products if product.row.section == name] for name in areas}
    burning = {product.row.section for product in involved}
    return [
        Part(name, area, known_fuel(store, goods[name])) for name, area in areas.items() if name in burning
    ]


def fire_scenarios(
    store: Store, name: str, parts: Sequence[Part], placement: Placement, findings: Findings
) -> list[Scenario]:
    state = {"temperature_c": SMOKE_C, "probits": CPR_15_2 if store.by_cpr else None}
    building = Contents.of(
        store,
        name,
        store.site,
        "",
        hazard="toxic",
        smoke=True,
        whole_facade=True,
        **state,
        **placement.smoke_wake,
    )
    found = []
    for part in parts:
        if not any(part.fuel.smoke.values()):
            where = f" ({part.name})" if part.name else ""
            findings.warn(
                store.origin,
                "",
                f"Goods{where} without nitrogen, sulfur, chlorine, fluorine, bromine or unburnt toxic product give no toxic smoke, so their fire is left out.",
                f"Stoffen{where} zonder stikstof, zwavel, chloor, fluor, broom of onverbrand giftig product geven geen giftige rook, dus hun brand is weggelaten.",
            )
            continue
        # CPR 15-2 4.5.3. An empty part of the floor takes no share of the fires.
        frequency = fire_frequency(store) * part.area_m2 / sum(other.area_m2 for other in parts)
        smoke = building.but(geometry=placement.centre, substance=mixture_text(part.fuel.smoke))
        for number, fire in enumerate(part.own_fires or fires_in(store, part.fuel, part.area_m2), 1):
            burning = burning_rate(store, part.fuel, fire)
            found.append(
                smoke.fails(
                    f"{part.name} B.1.{number}".strip(),
                    _description(fire, burning),
                    _rule(store, part),
                    frequency * fire.chance,
                    "vapour",
                    rate_kg_s=burning * sum(part.fuel.smoke.values()),
                    duration_s=fire.minutes * 60,
                )
            )
    return found


def _description(fire: Fire, burning_kg_s: float) -> Text:
    air = Text("unlimited air", "onbeperkte lucht")
    if fire.air_changes_h is not None:
        air = Text("{n} air changes an hour", "ventilatievoud {n}").format(n=_figure(fire.air_changes_h))
    elif not fire.doors_open:
        air = Text("doors closed", "deuren dicht")
    return Text(
        "Fire of {area} m², {air}; {rate} kg/s burns", "Brand van {area} m², {air}; {rate} kg/s verbrandt"
    ).format(area=f"{fire.area_m2:.0f}", air=air, rate=_figure(burning_kg_s))


def _figure(value: float) -> Text:
    written = f"{value:.4g}"
    return Text(written, written.replace(".", ","))


def _rule(store: Store, part: Part) -> str:
    fuel = part.fuel
    table = "own fires (Module II 6.6.3.3)" if part.own_fires else system_named(store.fire_fighting).source
    table += "; own fire frequency" * bool(store.fire_frequency)
    if store.by_cpr:
        return f"{table}; formula 4.7" + "; formula 4.9" * fuel.has_unburnt
    codes = "B.1 and B.2" if fuel.has_unburnt else "B.1"
    return f"Module II table 6.2, {codes}; {table}" + "; aerosols (6.2.5)" * fuel.has_aerosols
