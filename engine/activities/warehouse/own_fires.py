"""Fires that the user lists in place of the standard ones (Module II 6.6.3.3)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...base.citations import module_ii
from ...base.fields import Layer, Record, number
from ...base.forms import refers
from ...base.problems import Findings, refusal
from ...base.text import Text
from .combustion import Fuel
from .fires import LONGEST_MINUTES, burnable_m2, fires_in, largest_fire_m2
from .goods_layers import SECTIONS, Section
from .store_layers import Store, warehouse_field
from .systems import LEVEL_2A, MONITOR, Fire, system_named

# The rarest fire is the largest, so a sum that is nearly 1 may lack the one that matters.
_CHANCE_MARGIN = 1e-6
_AREA_MARGIN = 0.01  # a drawn floor is seldom a round number


@dataclass(frozen=True, kw_only=True)
class OwnFire(Record):
    warehouse: str = warehouse_field()
    area_m2: float = number(
        Text("Area of the fire", "Brandoppervlak"),
        Text("At most the floor of the compartment.", "Ten hoogste de vloer van het compartiment."),
        unit="m²",
        within=(1, 1e5),
    )
    air_changes_h: float | None = number(
        Text("Air changes", "Ventilatievoud"),
        Text(
            "The method has 4 with closed doors. Empty: unlimited air, as with open doors.",
            "De methode rekent met 4 bij gesloten deuren. Leeg: onbeperkte lucht, zoals bij open deuren.",
        ),
        unit="1/h",
        within=(0, 100),
        default=None,
        source=module_ii("6.2.5"),
    )
    duration_min: float = number(
        Text("Duration", "Brandduur"),
        Text("Give 30 for a fire that lasts longer.", "Geef 30 voor een brand die langer duurt."),
        unit="min",
        within=(1, LONGEST_MINUTES),
        default=LONGEST_MINUTES,
        source=module_ii("6.2.5"),
    )
    chance: float = number(
        Text("Chance", "Vervolgkans"),
        Text(
            "Given a fire, and with the chance of open or closed doors in it. Those of a warehouse add up to 1.",
            "Gegeven een brand, en met de kans op open of dichte deuren erin. Die van een opslagvoorziening zijn samen 1.",
        ),
        within=(1e-9, 1),
    )

    @property
    def fire(self) -> Fire:
        unlimited = self.air_changes_h is None
        return Fire(unlimited, self.area_m2, self.duration_min, self.chance, self.air_changes_h)


OWN_FIRES = Layer(
    "warehouse_fires",
    Text("Own fire scenarios", "Afwijkende brandscenario's"),
    Text(
        "One row for each fire. They replace all standard fires of their warehouse.",
        "Eén rij voor elke brand. Ze vervangen alle standaardbranden van hun opslagvoorziening.",
    ),
    OwnFire,
    form=(refers("warehouse", "warehouses"),),
)


def check_own_fires(
    store: Store, rows: Sequence[OwnFire], sections: Sequence[Section], fuel: Fuel, findings: Findings
) -> None:
    if not rows:
        if store.fire_fighting == MONITOR:
            raise refusal(
                store.origin,
                "fire_fighting",
                f"A monitor system has no standard fires (Module II 6.2.3). List its fires in '{OWN_FIRES.name}'.",
                f"Een monitorinstallatie heeft geen standaardbranden (Module II 6.2.3). Geef haar branden op in '{OWN_FIRES.name}'.",
            )
        return
    if sections:
        raise refusal(
            rows[0].origin,
            "warehouse",
            f"Own fires are those of a whole compartment, but this one has sections. Remove its rows here or in '{SECTIONS.name}'.",
            f"Afwijkende branden gelden voor een heel compartiment, maar dit heeft vakken. Verwijder zijn rijen hier of in '{SECTIONS.name}'.",
        )
    for row in rows:
        with findings.collecting():
            _check_area(store, row, fuel)
    if abs((total := sum(row.chance for row in rows)) - 1) > _CHANCE_MARGIN:
        raise refusal(
            rows[0].origin,
            "chance",
            f"The chances of the fires of warehouse '{store.id}' add up to {total:.7g}. Add the missing fires or correct the chances, so that the sum is 1.",
            f"De vervolgkansen van de branden van opslagvoorziening '{store.id}' zijn samen {total:.7g}. Voeg de ontbrekende branden toe of verbeter de kansen, zodat de som 1 is.",
        )
    _check_largest(store, rows, fuel, findings)
    _check_air(store, rows, findings)


def _check_area(store: Store, row: OwnFire, fuel: Fuel) -> None:
    most = burnable_m2(store, fuel, store.floor_m2)
    if row.area_m2 > (1 + _AREA_MARGIN) * most:
        field = "largest_fire_m2" if most < store.floor_m2 else "floor_area_m2"
        raise refusal(
            row.origin,
            "area_m2",
            f"This fire is larger than the {most:g} m² of floor that can burn in warehouse '{store.id}'. Make it smaller, or correct '{field}' of the warehouse.",
            f"Deze brand is groter dan de {most:g} m² vloer die in opslagvoorziening '{store.id}' kan branden. Maak hem kleiner, of verbeter '{field}' van de opslagvoorziening.",
        )


def _check_largest(store: Store, rows: Sequence[OwnFire], fuel: Fuel, findings: Findings) -> None:
    standard = largest_fire_m2(store, fuel, store.floor_m2)
    if whole := [row for row in rows if row.area_m2 >= (1 - _AREA_MARGIN) * standard]:
        if store.fire_fighting == LEVEL_2A:
            _check_certain(store, whole, standard, findings)
        if any(row.air_changes_h is None for row in rows):
            _check_deciding(store, whole, fuel, findings)
        return
    largest = max(rows, key=lambda row: row.area_m2)
    if fuel.has_aerosols:
        raise refusal(
            largest.origin,
            "area_m2",
            f"Aerosols spread a fire through the whole compartment (Module II 6.2.5). Add a fire of {standard:g} m².",
            f"Spuitbussen verspreiden een brand door het hele compartiment (Module II 6.2.5). Voeg een brand van {standard:g} m² toe.",
        )
    findings.warn(
        largest.origin,
        "area_m2",
        f"This is the largest fire of warehouse '{store.id}', where the standard fires go up to {standard:g} m². Check that the fire is there in which extinguishing fails.",
        f"Dit is de grootste brand van opslagvoorziening '{store.id}', terwijl de standaardbranden tot {standard:g} m² gaan. Controleer of de brand erbij is waarin het blussen faalt.",
    )


def _check_certain(store: Store, whole: Sequence[OwnFire], area_m2: float, findings: Findings) -> None:
    if (chance := sum(row.chance for row in whole)) < 1 - _CHANCE_MARGIN:
        findings.warn(
            whole[0].origin,
            "chance",
            f"At level 2a nobody puts a fire out, so it always covers {area_m2:g} m² (Module II 6.2.5, point 4). In warehouse '{store.id}' that has a chance of {chance:.6g}. Give every fire that area.",
            f"Bij niveau 2a blust niemand, dus een brand beslaat altijd {area_m2:g} m² (Module II 6.2.5, punt 4). In opslagvoorziening '{store.id}' is de kans daarop {chance:.6g}. Geef elke brand dat oppervlak.",
        )


def _check_deciding(store: Store, whole: Sequence[OwnFire], fuel: Fuel, findings: Findings) -> None:
    """Area, air and duration count only where one row has them all."""
    least = _deciding_fire(store, fuel)
    chance = sum(r.chance for r in whole if r.air_changes_h is None and r.duration_min >= least.minutes)
    if not chance:
        findings.warn(
            whole[0].origin,
            "air_changes_h, duration_min",
            f"Warehouse '{store.id}' has no fire of {least.area_m2:g} m² with unlimited air for {least.minutes:g} minutes, which usually decides the risk (Module II 6.2.5). Add it.",
            f"Opslagvoorziening '{store.id}' heeft geen brand van {least.area_m2:g} m² met onbeperkte lucht gedurende {least.minutes:g} minuten, die meestal het risico bepaalt (Module II 6.2.5). Voeg die toe.",
        )
    elif chance < least.chance * (1 - _CHANCE_MARGIN):
        findings.warn(
            whole[0].origin,
            "chance",
            f"The largest fire with unlimited air of warehouse '{store.id}' has a chance of {chance:.3g}, where the standard fires give at least {least.chance:.3g}. Check it, and give the reason with the study.",
            f"De grootste brand met onbeperkte lucht van opslagvoorziening '{store.id}' heeft een kans van {chance:.3g}, terwijl de standaardbranden ten minste {least.chance:.3g} geven. Controleer dit, en geef de reden bij de studie.",
        )


def _deciding_fire(store: Store, fuel: Fuel) -> Fire:
    """The largest standard fire with open doors, as rare as the best doors make it."""
    if store.fire_fighting == MONITOR:
        return Fire(True, largest_fire_m2(store, fuel, store.floor_m2), LONGEST_MINUTES, 0.0)
    best = replace(store, doors="automatic", closed_off=not system_named(store.fire_fighting).smoke_hatches)
    fires = (fire for fire in fires_in(best, fuel, store.floor_m2) if fire.doors_open)
    return max(fires, key=lambda fire: (fire.area_m2, fire.minutes))


def _check_air(store: Store, rows: Sequence[OwnFire], findings: Findings) -> None:
    if all(row.air_changes_h is not None for row in rows):
        findings.warn(
            rows[0].origin,
            "air_changes_h",
            f"No fire of warehouse '{store.id}' has unlimited air, though doors stay open in 2% to 10% of fires (Module II 6.2.5). Leave this empty for such a fire.",
            f"Geen brand van opslagvoorziening '{store.id}' heeft onbeperkte lucht, hoewel deuren bij 2% tot 10% van de branden open blijven (Module II 6.2.5). Laat dit leeg voor zo'n brand.",
        )
    stated = {
        "doors": store.doors == "automatic",
        "air_changes_h": store.air_changes_h is not None,
        "closed_off": store.closed_off,
        "fire_resistance_min": store.by_cpr and store.fire_resistance_min is not None,
    }
    if unused := [field for field, is_stated in stated.items() if is_stated]:
        findings.warn(
            store.origin,
            ", ".join(unused),
            f"This shapes only the standard fires. The rows in '{OWN_FIRES.name}' count as they are.",
            f"Dit geldt alleen voor de standaardbranden. De rijen in '{OWN_FIRES.name}' tellen zoals ze zijn.",
        )
