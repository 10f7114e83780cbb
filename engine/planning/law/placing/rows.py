"""The rows of `fixed_distances`: a case of the law, or a distance of the user's own."""

from dataclasses import replace

from ....base.problems import Findings, refusal
from ....base.text import Text
from ..fixed_distances import FixedDistance
from ..statutory_cases import LIQUID_LINE, MACHINE_ROOM, WAREHOUSE, Distance, distances_by_case
from .ammonia import TablePlant, of_plant
from .packaged_goods import of_store
from .placed import Measure, Placed, of_case

TOXIC_CAP_M = 1500.0  # Bkl 5.12(4)
_OF_AMMONIA = ("charge_kg", "temperature_c", "layout", "liquid_line_mm", "second_charge_kg")
_OF_STORE = ("fire_fighting", "floor_area_m2", "nitrogen_percent", "adr3_packaging")
_VALUES = {MACHINE_ROOM: _OF_AMMONIA, LIQUID_LINE: _OF_AMMONIA, WAREHOUSE: _OF_STORE}
_OWN = Text(
    "This distance is the user's own, and was not checked against the law.",
    "Deze afstand is door de gebruiker opgegeven, en niet aan de wet getoetst.",
)


def of_row(row: FixedDistance, site: str, findings: Findings) -> Placed:
    for name in (*_OF_AMMONIA, *_OF_STORE):
        if getattr(row, name) is not None and name not in _VALUES.get(row.case or "", ()):
            raise refusal(
                row.origin,
                name,
                "This value belongs to another case. Choose that case, or empty this field.",
                "Deze waarde hoort bij een ander geval. Kies dat geval, of maak dit veld leeg.",
            )
    found = list(_of_case(row, row.case, site, findings)) if row.case else [_own(row, site, findings)]
    if not any(isinstance(item, Measure) or item.part.startswith("E") for item in found):
        findings.warn(
            row.origin,
            "case",
            "The law's table gives no distance for these values, so nothing is drawn.",
            "De tabel in de wet geeft bij deze waarden geen afstand, dus er is niets getekend.",
        )
    remark = (Text(row.caveat, row.caveat),) if row.caveat else ()
    for item in found:
        if isinstance(item, Measure):
            yield replace(item, distance=replace(item.distance, caveats=item.distance.caveats + remark))
        else:
            yield item


def _of_case(row: FixedDistance, case: str, site: str, findings: Findings) -> Placed:
    if row.zone or row.distance_m is not None or row.protects != "all" or row.rule:
        raise refusal(
            row.origin,
            "case",
            "A case brings its own distances and article. Empty zone, distance_m, protects and rule, or empty the case.",
            "Een geval brengt zijn eigen afstanden en artikel mee. Maak zone, distance_m, protects en rule leeg, of maak het geval leeg.",
        )
    if case == WAREHOUSE:
        floor = row.floor_area_m2 or round(row.geometry.area, 1)
        _require(row, "fire_fighting", *["floor_area_m2"] * (not floor))
        system, nitrogen = str(row.fire_fighting), row.nitrogen_percent
        outline = (
            row.geometry if row.geometry.area else row.geometry.buffer(floor**0.5 / 2, cap_style="square")
        )

        def placed(percent: float, packaging: str) -> list:
            return list(of_store(site, outline, system, floor, percent, packaging))

        # A value is asked for only where the table depends on it.
        if placed(0, "plastic") != placed(100, "plastic"):
            _require(row, "nitrogen_percent")
        if placed(nitrogen or 0, "plastic") != placed(nitrogen or 0, "none"):
            _require(row, "adr3_packaging")
        yield from placed(nitrogen or 0, row.adr3_packaging or "plastic")
    elif case in _VALUES:
        charge, celsius, layout, line = _require(row, *_OF_AMMONIA[:4])
        plant = TablePlant(charge, celsius, int(layout), line, row.pump_protection, row.second_charge_kg)
        yield from of_plant(plant, case, site, row.geometry)
    else:
        yield from of_case(case, site, row.geometry)


def _require(row: FixedDistance, *names: str) -> list:
    if missing := ", ".join(name for name in names if getattr(row, name) is None):
        raise refusal(
            row.origin,
            missing,
            "The law's table needs this. Fill it in.",
            "De tabel in de wet heeft dit nodig. Vul het in.",
        )
    return [getattr(row, name) for name in names]


def _own(row: FixedDistance, site: str, findings: Findings) -> Measure:
    if not row.zone or row.distance_m is None:
        raise refusal(
            row.origin,
            "distance_m" if row.zone else "zone",
            "This is empty. Give a zone and a distance, or choose a case.",
            "Dit is leeg. Geef een zone en een afstand, of kies een geval.",
        )
    if row.zone != "pr" and row.protects != "all":
        raise refusal(
            row.origin,
            "protects",
            "An attention area holds for all buildings and locations. Empty this field.",
            "Een aandachtsgebied geldt voor alle gebouwen en locaties. Maak dit veld leeg.",
        )
    metres = row.distance_m
    # The law's own strip, without the case's unknown zones.
    for case in ("pipeline", "low_pressure_gas_pipeline"):
        (strip,) = distances_by_case()[case]
        if (row.zone, metres, row.rule) == (strip.zone, strip.distance_m, strip.rule):
            return Measure(site, row.geometry, strip)
    if row.zone == "toxic" and metres > TOXIC_CAP_M:
        metres = TOXIC_CAP_M
        findings.remark(
            row.origin,
            "distance_m",
            "For a plan, a toxic attention area ends at 1.5 km (Bkl 5.12(4)). That is what is drawn.",
            "Voor een plan eindigt een gifwolkaandachtsgebied op 1,5 km (Bkl 5.12(4)). Dat is getekend.",
        )
    return Measure(
        site, row.geometry, Distance(row.zone, metres, row.rule, protects=row.protects, caveats=(_OWN,))
    )
