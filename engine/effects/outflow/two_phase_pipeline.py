"""The falling outflow of a liquid or of two phases from a long pipeline.

Friction balances the pressure gradient, as for gas, and the mixture is homogeneous (Webber, Fanneløp and Witlox 1999;
recalled). Gravity and the wall's heat are left out. The steps are implicit and fixed in advance, because an
adaptive solver stalls where a stiff liquid starts to boil.
"""

import math
from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.linalg import solveh_banded

from ..atmosphere import Air
from .blowdown import Array, BlowdownFailure, Pipeline, cells_of
from .two_phase import TwoPhase, states_of

_FIRST_STEP_S, _STEP_GROWTH = 0.01, 1.08
_MOST_ITERATIONS, _TOLERANCE = 200, 1e-4
# The root in the law of friction is made linear below this, where its slope would be infinite.
_LEAST_PUSH = 1e-6


class _Line:
    """Each cell has a potential: twice the integral of the density over the pressure, both over their first values."""

    def __init__(self, line: Pipeline, fluid: TwoPhase, air: Air) -> None:
        states = states_of(fluid, air)
        density, pressure = states.density / states.density[-1], states.pressure / states.pressure[-1]
        outflow = states.mass_flux * math.pi / 4 * min(line.hole_m, line.diameter_m) ** 2
        # A pump does not raise the line above its working pressure.
        inflow = line.inflow_kg_s * np.clip(100 * (1 - pressure), 0.0, 1.0)
        self._potentials = 2 * cumulative_trapezoid(density, pressure, initial=0)
        self._table = np.array([density, outflow, inflow])
        self._slopes = np.diff(self._table) / np.diff(self._potentials)
        self.held, self._conductance, self._behind_valve = cells_of(line, fluid.density, fluid.pressure_pa)
        self.full = np.full(len(self.held), self._potentials[-1])
        self.least_kg_s = 1e-4 * outflow[-1]

    def at(self, potential: Array) -> tuple[Array, Array]:
        """The density, outflow and inflow of each potential, and their slopes. They run on beyond the table."""
        row = np.searchsorted(self._potentials[1:-1], potential)
        slopes = self._slopes[:, row]
        return self._table[:, row] + slopes * (potential - self._potentials[row]), slopes

    def balance(
        self, before: Array, step_s: float, shut: bool, potential: Array
    ) -> tuple[Array, Array, float]:
        """The kg/s by which each cell misses its balance, the bands of their slopes, and the miss that is allowed."""
        (density, outflow, inflow), (capacity, outflow_slope, inflow_slope) = self.at(potential)
        passes = ~(self._behind_valve & shut)
        push = np.diff(potential)
        size = np.abs(push) + _LEAST_PUSH
        ease = passes[1:-1] * self._conductance / np.sqrt(size)
        flow = np.concatenate([outflow[:1], ease * push, passes[-1] * inflow[-1:]])
        inner = ease * (1 - np.abs(push) / (2 * size))
        slope = np.concatenate([outflow_slope[:1], inner, -inflow_slope[-1:] * passes[-1]])
        bands = np.array([-slope[:-1], self.held * capacity / step_s + slope[:-1] + slope[1:]])
        miss = self.held * (density - before) / step_s - np.diff(flow)
        # Behind a pinhole in a wide line, rounding alone misses by more than the tolerance.
        rounding = float(4 * np.finfo(float).eps * (bands[1] @ np.abs(potential)))
        return miss, bands, max(_TOLERANCE * max(flow.max(), self.least_kg_s), rounding)


@lru_cache(maxsize=512)
def expelled_as_two_phases(line: Pipeline, fluid: TwoPhase, air: Air, times_s: tuple[float, ...]) -> Array:
    """The kg that have left by each of the rising times."""
    cells, shut_s = _Line(line, fluid, air), math.inf if line.valve_m is None else line.valve_shut_s
    count = math.log(max(times_s[-1] / _FIRST_STEP_S, 1.0), _STEP_GROWTH)
    steps = _FIRST_STEP_S * _STEP_GROWTH ** np.arange(count)
    ends = np.concatenate([times_s, steps, [shut_s], shut_s + steps[::3]])
    ends = np.unique([0.0, *ends[ends <= times_s[-1]].round(6)])
    potential, expelled = cells.full, [0.0]
    for start, step_s in zip(ends[:-1], np.diff(ends), strict=True):
        before = cells.at(potential)[0][0]
        potential = _balanced(partial(cells.balance, before, step_s, start >= round(shut_s, 6)), potential)
        expelled.append(expelled[-1] + step_s * max(cells.at(potential)[0][1, 0], 0.0))
    return np.interp(times_s, ends, expelled)


def _balanced(balance: Callable[[Array], tuple[Array, Array, float]], potential: Array) -> Array:
    """Newton's method. The misses are the gradient of a convex function, so a step that is cut short always helps."""
    miss, bands, allowed = balance(potential)
    for _ in range(_MOST_ITERATIONS):
        if np.abs(miss).sum() <= allowed:
            return potential
        step = -solveh_banded(bands, miss, check_finite=False)
        descent = -miss @ step
        for _ in range(60):
            miss, bands, allowed = balance(potential + step)
            if miss @ step <= 0.1 * descent:
                break
            step, descent = step / 2, descent / 2
        potential = potential + step
    raise BlowdownFailure("the two phases found no balance")
