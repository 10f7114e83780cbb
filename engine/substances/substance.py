"""A substance: its constants, and its properties as functions of temperature and pressure."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from .corresponding_states import FluidConstants, estimate_gas, estimate_saturation
from .gas import Isentrope, RealGas
from .saturation import SaturationLine
from .tables import read_gas, read_saturation
from .units import Values

Reactivity = Literal["low", "average", "high"]


@dataclass(frozen=True)
class FixedPoints:
    boiling_point: float
    critical_temperature: float
    critical_pressure: float


@dataclass(frozen=True, kw_only=True)
class Substance:
    """A pure substance, in SI. Temperatures are in K and pressures are absolute.

    Equality and the hash use the constants alone; the tables behind them load on first use.
    Fluid properties of a substance that is not a fluid raise ValueError.
    """

    name: str
    name_nl: str
    cas: str
    formula: str
    molar_mass: float  # kg/mol
    melting_point: float  # 0 if unknown
    heat_of_combustion: float  # lower, of the vapour, J/kg
    lfl: float | None  # mole fraction
    ufl: float | None
    flash_point: float | None
    stoichiometric_fuel_fraction: float  # by mass; 0 if it does not burn
    reactivity: Reactivity
    toxic: bool
    burning_rate: float | None  # of a large pool, kg/m²/s
    sooty: bool
    # FixedPoints for a shipped fluid, FluidConstants for an estimated one.
    fluid: FixedPoints | FluidConstants | None = field(repr=False)
    aliases: tuple[str, ...] = field(default=(), compare=False, repr=False)
    source: str = field(default="", compare=False, repr=False)

    @property
    def is_fluid(self) -> bool:
        return self.fluid is not None

    @property
    def flammable(self) -> bool:
        """Whether its vapour can burn in air. A liquid may have to be heated first: see `flash_point`."""
        return self.lfl is not None

    @property
    def boiling_point(self) -> float:
        """At 1 atm; the sublimation point for carbon dioxide."""
        return self._fluid().boiling_point

    @property
    def critical_temperature(self) -> float:
        return self._fluid().critical_temperature

    @property
    def critical_pressure(self) -> float:
        return self._fluid().critical_pressure

    def vapour_pressure(self, temperature: Values) -> Values:
        """In Pa; the critical pressure at and above the critical temperature."""
        return self._saturation.pressure(temperature)

    def saturation_temperature(self, pressure: Values) -> Values:
        """In K; the critical temperature at and above the critical pressure."""
        return self._saturation.temperature(pressure)

    def liquid_density(self, temperature: Values) -> Values:
        """Of the saturated liquid, in kg/m³."""
        return self._saturation.liquid_density(temperature)

    def vapour_density(self, temperature: Values) -> Values:
        """Of the saturated vapour, in kg/m³."""
        return self._saturation.vapour_density(temperature)

    def latent_heat(self, temperature: Values) -> Values:
        """In J/kg; 0 at and above the critical temperature."""
        return self._saturation.latent_heat(temperature)

    def liquid_heat_capacity(self, temperature: Values) -> Values:
        """cp of the saturated liquid, in J/kg/K."""
        return self._saturation.liquid_heat_capacity(temperature)

    def surface_tension(self, temperature: Values) -> Values:
        """In N/m."""
        return self._saturation.surface_tension(temperature)

    def liquid_enthalpy(self, temperature: Values) -> Values:
        """Of the saturated liquid, in J/kg. Only differences have meaning."""
        return self._saturation.liquid_enthalpy(temperature)

    def liquid_entropy(self, temperature: Values) -> Values:
        """Of the saturated liquid, in J/kg/K. Only differences have meaning."""
        return self._saturation.liquid_entropy(temperature)

    def gas_heat_capacity(self, temperature: Values) -> Values:
        """cp of the ideal gas, in J/kg/K; constant above 1000 K."""
        return self._gas.heat_capacity(temperature)

    def gas_density(self, pressure: float, temperature: float) -> float:
        """Of the real gas, in kg/m³. Far above the vapour pressure no gas exists, and it is the liquid's."""
        return self._gas.density(pressure, temperature)

    def gas_enthalpy_departure(self, pressure: float, temperature: float) -> float:
        """The real gas's enthalpy less the ideal gas's, in J/kg."""
        return self._gas.enthalpy_departure(pressure, temperature)

    def gas_isentrope(self, pressure: float, temperature: float, end_pressure: float) -> Isentrope:
        """The real gas's expansion to `end_pressure`, as one phase even where it is supercooled."""
        return self._gas.isentrope(pressure, temperature, end_pressure)

    def _fluid(self) -> FixedPoints | FluidConstants:
        if self.fluid is None:
            raise ValueError(
                f"{self.name} is a solid or has no fluid data, so it cannot be released as a gas or a liquid"
            )
        return self.fluid

    def __getstate__(self) -> dict[str, object]:
        """Without its tables, which another process reads for itself."""
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    @cached_property
    def _saturation(self) -> SaturationLine:
        fluid = self._fluid()
        table = estimate_saturation(fluid) if isinstance(fluid, FluidConstants) else read_saturation(self.cas)
        return SaturationLine(table, self.molar_mass)

    @cached_property
    def _gas(self) -> RealGas:
        fluid = self._fluid()
        if isinstance(fluid, FluidConstants):
            return estimate_gas(fluid)
        return read_gas(self.cas, self.molar_mass, fluid.critical_temperature, fluid.critical_pressure)
