"""The phase, temperature and pressure that a scenario's fields mean."""

from dataclasses import replace

from ..base.problems import Findings, refusal
from ..effects.atmosphere import Air
from ..effects.outflow.discharge import Storage
from ..inputs.scenario.contents import ContentsFields
from ..substances import Substance
from ..substances.units import BAR, ZERO_CELSIUS
from .well_stream import fluid_of

VAPOUR_OVER_POOL = "vapour over a pool"
_AIRBORNE = ("vapour", VAPOUR_OVER_POOL, "powder")
# A pressure this near the vapour pressure is a rounded one, not a sign that the vessel holds gas.
_SATURATED_WITHIN = 0.95
_NOTABLY_COOLED_K = 5.0
# Of the critical temperature. A liquid's properties run wild in the last degrees below that.
HOTTEST_LIQUID = 0.99


def storage_of(
    contents: ContentsFields, kind: str, substance: Substance, air: Air, findings: Findings
) -> Storage:
    boiling = float(substance.saturation_temperature(air.pressure_pa))
    pressure = None if contents.pressure_barg is None else contents.pressure_barg * BAR + air.pressure_pa
    temperature = _temperature(contents, kind, substance, air, boiling, pressure)
    if kind in _AIRBORNE:
        return Storage(substance, temperature, air.pressure_pa, liquid=False)
    if kind == "pool":
        return Storage(substance, min(temperature, boiling), air.pressure_pa, liquid=True)

    saturated = float(substance.vapour_pressure(temperature))
    if temperature >= substance.critical_temperature:
        if pressure is None or contents.phase == "liquid":
            critical = substance.critical_temperature - ZERO_CELSIUS
            raise refusal(
                contents.origin,
                "pressure_barg" if pressure is None else "temperature_c",
                f"{substance.name} is no liquid above {critical:.0f} °C. Give the pressure of the gas, or the temperature of the liquid.",
                f"{substance.name_nl} is boven {critical:.0f} °C geen vloeistof. Geef de druk van het gas, of de temperatuur van de vloeistof.",
            )
        return Storage(substance, temperature, pressure, liquid=False)

    below_saturation = pressure is not None and pressure < _SATURATED_WITHIN * saturated
    if contents.phase == "gas" or (contents.phase is None and below_saturation):
        if contents.phase is None:
            gauge = (saturated - air.pressure_pa) / BAR
            findings.warn(
                contents.origin,
                "pressure_barg",
                f"This is below the vapour pressure of {gauge:.3g} barg, so it is calculated as gas. For a liquid, leave the pressure empty or give its temperature.",
                f"Dit is lager dan de dampspanning van {gauge:.3g} barg, dus er is met gas gerekend. Laat voor een vloeistof de druk leeg of geef haar temperatuur.",
            )
        if saturated <= air.pressure_pa or (pressure or 0) * _SATURATED_WITHIN > saturated:
            raise refusal(
                contents.origin,
                "phase",
                f"{substance.name} is a liquid at this temperature and pressure. Leave the phase empty, or use the release 'vapour'.",
                f"{substance.name_nl} is bij deze temperatuur en druk vloeibaar. Laat de fase leeg, of gebruik de uitstroming 'vapour'.",
            )
        return Storage(substance, temperature, min(pressure or saturated, saturated), liquid=False)
    cooled = contents.temperature_c is None and temperature < air.temperature_k - _NOTABLY_COOLED_K
    if cooled and air.temperature_k < substance.critical_temperature:
        celsius = temperature - ZERO_CELSIUS
        findings.warn(
            contents.origin,
            "pressure_barg",
            f"At this pressure the liquid must be at {celsius:.0f} °C, and is calculated so. Leave the pressure empty if it is not cooled.",
            f"Bij deze druk moet de vloeistof {celsius:.0f} °C zijn, en zo is gerekend. Laat de druk leeg als ze niet gekoeld is.",
        )
    pressure = max(pressure or 0.0, saturated, air.pressure_pa)
    return Storage(substance, temperature, pressure, True, contents.liquid_head_m)


def _temperature(
    contents: ContentsFields,
    kind: str,
    substance: Substance,
    air: Air,
    boiling: float,
    pressure: float | None,
) -> float:
    if contents.temperature_c is not None:
        return round(contents.temperature_c + ZERO_CELSIUS, 6)
    if kind == VAPOUR_OVER_POOL:
        return min(boiling, air.temperature_k)
    boils_at_pressure = contents.phase == "liquid" or (kind == "bleve" and contents.phase is None)
    if pressure is not None and pressure < substance.critical_pressure and boils_at_pressure:
        saturated = float(substance.saturation_temperature(pressure))
        return saturated if kind == "bleve" else min(saturated, air.temperature_k)
    if kind == "bleve" and pressure is not None and boils_at_pressure:
        # No liquid boils at this pressure, so the fire has heated it as far as a liquid goes.
        return max(HOTTEST_LIQUID * substance.critical_temperature, air.temperature_k)
    return air.temperature_k


def filled_density(contents: ContentsFields, kind: str, storage: Storage, air: Air) -> float:
    """Two phases fill a vessel together. One that bursts in a fire was filled cold, when its liquid was denser."""
    if contents.gas_fraction and kind not in (*_AIRBORNE, "pool"):
        return fluid_of(contents, storage, air).density
    substance = storage.substance
    if kind != "bleve" or not storage.liquid or contents.temperature_c is not None:
        return storage.density
    cold = (
        air.temperature_k if air.temperature_k < substance.critical_temperature else substance.boiling_point
    )
    return max(storage.density, float(substance.liquid_density(cold)))


def heated_to(storage: Storage, pressure_pa: float) -> Storage:
    """At a vessel's burst pressure. A fire has heated the liquid until it boils at that, or the gas in its volume."""
    substance = storage.substance
    if pressure_pa <= storage.pressure_pa:
        return storage
    if storage.liquid:
        boiling = float(substance.saturation_temperature(min(pressure_pa, substance.critical_pressure)))
        heated = max(min(boiling, HOTTEST_LIQUID * substance.critical_temperature), storage.temperature_k)
    else:
        heated = storage.temperature_k * pressure_pa / storage.pressure_pa
    return replace(storage, temperature_k=heated, pressure_pa=pressure_pa)
