"""A real gas: the Peng-Robinson equation (1976, recalled) plus a fitted correction.

The residual Helmholtz energy over RT, with x = b ρ and τ = Tc / T, is

    α = -ln(1 - x) - A(τ) ψ(x) + Σ n[i, j] x^(i + 1) τ^j

The first two terms are Peng-Robinson. The n are fitted to a reference equation of state where the
substance has one, and are zero otherwise.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from .units import GAS_CONSTANT, Array

CORRECTION_SHAPE = (5, 4)
ISENTROPE_POINTS = 80

_ROOT_2 = 2**0.5
_DENSITY_POWERS = np.arange(1, CORRECTION_SHAPE[0] + 1)
_TEMPERATURE_POWERS = np.arange(CORRECTION_SHAPE[1])
_PACKINGS = np.concatenate([np.linspace(0, 0.9, 181), 1 - np.geomspace(0.09, 1e-9, 20)])
_TEMPERATURES = np.geomspace(0.5, 5000, 600)
# d ln p / d ln ρ along an isentrope, below which a supercooled gas is too near its spinodal to trust.
_SOFTEST = 0.6
_CRITICAL_PACKING = 0.253


@dataclass(frozen=True, eq=False)
class Isentrope:
    """States along an expansion, by falling pressure. `enthalpy_drop` is in J/kg and starts at 0."""

    pressure: Array
    temperature: Array
    density: Array
    enthalpy_drop: Array


class Residual(NamedTuple):
    """The residual Helmholtz energy α and its derivatives."""

    helmholtz: Any
    compressibility: Any  # x ∂α/∂x, which is Z - 1
    energy: Any  # τ ∂α/∂τ
    heat_capacity: Any  # -τ² ∂²α/∂τ²


@dataclass(frozen=True, eq=False)
class RealGas:
    molar_mass: float
    critical_temperature: float
    critical_pressure: float
    acentric_factor: float
    heat_capacity_temperatures: Array
    heat_capacities: Array  # of the ideal gas, J/kg/K
    correction: Array

    @property
    def gas_constant(self) -> float:
        return GAS_CONSTANT / self.molar_mass

    @property
    def covolume(self) -> float:
        """Peng and Robinson's b in m³/kg."""
        return 0.077796 * self.gas_constant * self.critical_temperature / self.critical_pressure

    def heat_capacity(self, temperature: Any) -> Any:
        values = np.interp(temperature, self.heat_capacity_temperatures, self.heat_capacities)
        return values if values.ndim else float(values)

    def density(self, pressure: float, temperature: float) -> float:
        """The least dense state at this pressure and temperature."""
        if not (0 < pressure < np.inf and 0 < temperature < np.inf):
            raise ValueError(
                f"A gas needs a pressure and temperature above 0, not {pressure} Pa, {temperature} K"
            )
        target = pressure * self.covolume / (self.gas_constant * temperature)

        def excess(x: Any) -> Any:
            return x * (1 + self.residual(x, temperature).compressibility) / target - 1

        excesses = excess(_PACKINGS)
        above = int(np.argmax(excesses > 0))
        # Close to the critical point the equation's vapour may give out just short of the true vapour
        # pressure. Its densest vapour is then a better answer than its liquid.
        spinodal = int(np.argmax(np.diff(excesses) < 0))
        if 0 < spinodal < above and excesses[spinodal] > -0.05:
            return float(_PACKINGS[spinodal] / self.covolume)
        return brentq(excess, _PACKINGS[above - 1], _PACKINGS[above], xtol=1e-300, rtol=1e-13) / self.covolume

    def enthalpy_departure(self, pressure: float, temperature: float) -> float:
        state = self.residual(self.density(pressure, temperature) * self.covolume, temperature)
        return float(self.gas_constant * temperature * (state.energy + state.compressibility))

    def isentrope(self, pressure: float, temperature: float, end_pressure: float) -> Isentrope:
        """An expansion without condensation.

        Where a supercooled gas would become unstable, or a dense fluid would boil, it goes on as a
        gas of constant compressibility and constant ratio of heat capacities.
        """
        if not 0 < end_pressure <= pressure:
            raise ValueError(f"A gas at {pressure} Pa cannot expand to {end_pressure} Pa")
        log_ratio = np.log(end_pressure / pressure)
        log_p, log_t, log_rho = self._stable_path(pressure, temperature, log_ratio)

        wanted = np.log(pressure) + np.linspace(0, log_ratio, ISENTROPE_POINTS)
        beyond = np.minimum(wanted - log_p[-1], 0)
        cooling = self.gas_constant / self.heat_capacity(np.exp(log_t[-1]))
        temperatures = np.exp(np.interp(-wanted, -log_p, log_t) + cooling * beyond)
        densities = np.exp(np.interp(-wanted, -log_p, log_rho) + (1 - cooling) * beyond)
        pressures = np.geomspace(pressure, end_pressure, ISENTROPE_POINTS)

        # dh = (p / ρ) d ln p, whose integrand changes slowly.
        flow_work = pressures / densities
        steps = (flow_work[1:] + flow_work[:-1]) / 2 * -np.diff(wanted)
        return Isentrope(pressures, temperatures, densities, np.append(0.0, np.cumsum(steps)))

    def residual(self, x: Any, temperature: Any) -> Residual:
        tau = self.critical_temperature / temperature
        omega = self.acentric_factor
        m = 0.37464 + 1.54226 * omega - 0.26992 * omega**2
        # A(τ) = 5.877 τ (1 + m (1 - τ^-½))², written out in powers of τ.
        linear, root = 5.87736 * (1 + m) ** 2 * tau, -5.87736 * 2 * m * (1 + m) * np.sqrt(tau)
        attraction = linear + root + 5.87736 * m**2
        psi = np.log((1 + (1 + _ROOT_2) * x) / (1 + (1 - _ROOT_2) * x)) / (2 * _ROOT_2)

        j = _TEMPERATURE_POWERS
        of_x, of_tau = np.asarray(x)[..., None] ** _DENSITY_POWERS, np.asarray(tau)[..., None] ** j
        by_density, by_temperature = of_x * (of_tau @ self.correction.T), of_tau * (of_x @ self.correction)
        return Residual(
            helmholtz=-np.log1p(-x) - attraction * psi + by_density.sum(axis=-1),
            compressibility=x / (1 - x) - attraction * x / (1 + 2 * x - x**2) + by_density @ _DENSITY_POWERS,
            energy=-(linear + root / 2) * psi + by_temperature @ j,
            heat_capacity=-root / 4 * psi - by_temperature @ (j * (j - 1)),
        )

    def correction_basis(self, x: Any, temperature: Any) -> Array:
        """x^(i + 1) τ^j, on the last two axes."""
        tau = np.asarray(self.critical_temperature / temperature)
        return np.asarray(x)[..., None, None] ** _DENSITY_POWERS[:, None] * (
            tau[..., None, None] ** _TEMPERATURE_POWERS
        )

    def _stable_path(
        self, pressure: float, temperature: float, log_ratio: float
    ) -> tuple[Array, Array, Array]:
        """ln p, ln T and ln ρ at constant entropy, for as long as the gas is stable.

        Density is the independent variable, as it gives one temperature where pressure may give three.
        """
        # Short first steps, since a dense gas loses its pressure within a few percent of its density.
        log_rho = np.log(self.density(pressure, temperature)) + (
            (log_ratio - 1e-3) / _SOFTEST * np.linspace(0, 1, 200) ** 2
        )
        x = np.exp(log_rho) * self.covolume

        grid = np.log(_TEMPERATURES)
        ideal_cv = self.heat_capacity(_TEMPERATURES) / self.gas_constant - 1
        ideal_entropy = np.append(0.0, np.cumsum((ideal_cv[1:] + ideal_cv[:-1]) / 2 * np.diff(grid)))

        log_t = np.full_like(log_rho, np.log(temperature))
        for _ in range(30):
            state = self.residual(x, np.exp(log_t))
            entropy = np.interp(log_t, grid, ideal_entropy) - log_rho + state.energy - state.helmholtz
            cv = np.interp(log_t, grid, ideal_cv) + np.maximum(state.heat_capacity, 0)
            step = np.clip((entropy[0] - entropy) / cv, -0.5, 0.5)
            # The path overshoots the end pressure, into states that may never settle and are not needed.
            relative = (1 + state.compressibility) * np.exp(log_rho + log_t)
            needed = 1 + int(np.argmax(np.append(relative < relative[0] * np.exp(log_ratio), True)))
            log_t = np.clip(log_t + step, grid[0], grid[-1])
            if np.abs(step[:needed]).max() < 1e-10:
                break

        z = 1 + self.residual(x, np.exp(log_t)).compressibility
        log_p = np.log(np.maximum(z, 1e-300)) + log_rho + log_t
        log_p += np.log(pressure) - log_p[0]
        stable = (np.diff(log_p) < _SOFTEST * np.diff(log_rho)) & (z[1:] > 0) & (np.abs(step[1:]) < 1e-6)
        # A dense fluid comes down on the liquid's side, and boils at about Wilson's vapour pressure.
        wilson = 5.373 * (1 + self.acentric_factor) * (1 - self.critical_temperature / np.exp(log_t))
        boils = (x > _CRITICAL_PACKING) & (wilson < 0) & (log_p < np.log(self.critical_pressure) + wilson)
        stable &= ~boils[1:]
        count = 1 + int(np.argmin(np.append(stable, False)))
        return log_p[:count], log_t[:count], log_rho[:count]
