"""A user's own substance, from the constants on a safety data sheet or in a handbook."""

import math
from typing import cast, get_args

from .corresponding_states import FluidConstants
from .substance import Reactivity, Substance
from .units import ATMOSPHERE, GAS_CONSTANT

HEAT_PER_AIR = 3.0e6  # J per kg of air burnt, for most fuels (Thornton's rule, recalled)
HEAT_AT_LFL = 43.5e3  # J per mol of mixture, for most organic fuels (Burgess and Wheeler, recalled)


def estimate_substance(
    *,
    name: str,
    molar_mass: float,
    boiling_point: float,
    critical_temperature: float,
    critical_pressure: float,
    liquid_density: float,
    liquid_heat_capacity: float,
    gas_heat_capacity: float,
    latent_heat: float | None = None,
    cas: str = "",
    heat_of_combustion: float = 0.0,
    lfl: float | None = None,
    ufl: float | None = None,
    flash_point: float | None = None,
    reactivity: str = "average",
    toxic: bool = False,
    sooty: bool = True,
) -> Substance:
    """A fluid by corresponding states. Raises ValueError for constants that do not fit together.

    All is in SI. The liquid's density, heat capacity and latent heat are those at the boiling point,
    and the gas's heat capacity is that at 298 K. A substance with a heat of combustion is
    flammable: limits that are left out are estimated, and `source` says so.
    """
    if not any(character.isalnum() for character in name):
        raise ValueError("A substance needs a name")
    if reactivity not in get_args(Reactivity):
        raise ValueError(f"reactivity must be low, average or high, not '{reactivity}'")
    constants = FluidConstants(
        molar_mass,
        boiling_point,
        critical_temperature,
        critical_pressure,
        liquid_density,
        liquid_heat_capacity,
        gas_heat_capacity,
        latent_heat,
    )
    _check_fluid(constants)
    _check_combustion(heat_of_combustion, lfl, ufl, flash_point)

    source = "given by the user; other temperatures estimated by corresponding states"
    if lfl is None and heat_of_combustion:
        lfl = HEAT_AT_LFL / (heat_of_combustion * molar_mass)
        if lfl >= (ufl or 1):
            raise ValueError(
                "heat_of_combustion is too low to estimate lfl from; give lfl, or check its unit"
            )
        source += "; lfl estimated (Burgess-Wheeler)"
    if lfl is not None and ufl is None:
        ufl = min(max(0.65 * math.sqrt(lfl), 2 * lfl), 1.0)
        source += "; ufl estimated (Zabetakis)"

    return Substance(
        name=name.strip(),
        name_nl=name.strip(),
        cas=cas.strip(),
        formula="",
        molar_mass=molar_mass,
        melting_point=0.0,
        heat_of_combustion=heat_of_combustion,
        lfl=lfl,
        ufl=ufl,
        flash_point=flash_point,
        stoichiometric_fuel_fraction=1 / (1 + heat_of_combustion / HEAT_PER_AIR)
        if heat_of_combustion
        else 0.0,
        reactivity=cast(Reactivity, reactivity),
        toxic=toxic,
        burning_rate=None,
        sooty=sooty,
        fluid=constants,
        source=source,
    )


def _check_fluid(constants: FluidConstants) -> None:
    """The limits are wide. They catch a slip of unit, not an inaccurate value."""
    for name, value in vars(constants).items():
        if value is not None and not 0 < value < math.inf:
            raise ValueError(f"{name} must be above 0, not {value}")
    if not 0.001 <= constants.molar_mass <= 1:
        raise ValueError(f"molar_mass must be between 0.001 and 1 kg/mol, not {constants.molar_mass:g}")
    if not 10 <= constants.boiling_point < 0.95 * constants.critical_temperature:
        raise ValueError("boiling_point must be at least 10 K, and well below critical_temperature")
    if constants.critical_pressure <= 1.5 * ATMOSPHERE:
        raise ValueError("critical_pressure must be well above atmospheric pressure")

    gas_constant = GAS_CONSTANT / constants.molar_mass
    # A boiling liquid is about 11 times as dense as an ideal gas at the critical point.
    density = 11 * constants.critical_pressure / (gas_constant * constants.critical_temperature)
    latent_heat = constants.clapeyron_latent_heat
    _check_range("liquid_density", constants.liquid_density, density / 3, density * 3, "kg/m³")
    _check_range("latent_heat", constants.latent_heat, latent_heat / 4, latent_heat * 2, "J/kg")
    for name in ("gas_heat_capacity", "liquid_heat_capacity"):
        _check_range(name, getattr(constants, name), 2 * gas_constant, max(20 * gas_constant, 6000), "J/kg/K")


def _check_range(name: str, value: float | None, low: float, high: float, unit: str) -> None:
    if value is not None and not low <= value <= high:
        raise ValueError(
            f"{name} of {value:g} {unit} does not fit the other constants: expected {low:.0f} to {high:.0f}"
        )


def _check_combustion(heat: float, lfl: float | None, ufl: float | None, flash_point: float | None) -> None:
    if not 0 <= heat <= 150e6:
        raise ValueError(f"heat_of_combustion must be between 0 and 150e6 J/kg, not {heat:g}")
    if lfl is not None and not 0 < lfl < 1:
        raise ValueError(f"lfl must be a mole fraction between 0 and 1, not {lfl:g}")
    if ufl is not None and not (lfl or 0) < ufl <= 1:
        raise ValueError(f"ufl must be a mole fraction above lfl and at most 1, not {ufl:g}")
    if flash_point is not None and not 0 < flash_point < math.inf:
        raise ValueError(f"flash_point must be above 0 K, not {flash_point:g}")
    if (lfl, ufl, flash_point) != (None, None, None) and heat < 1e5:
        raise ValueError(
            "A substance with lfl, ufl or flash_point needs a heat_of_combustion of 1e5 J/kg or more"
        )
