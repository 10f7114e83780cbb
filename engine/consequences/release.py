"""From a scenario as the user wrote it to the physical release that it means.

A release has no place and no frequency, so that scenarios which differ only in those share their physics.
"""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from ..base.problems import Findings, InputError, Origin, refusal
from ..effects.atmosphere import Air
from ..effects.dispersion.wake import Wake
from ..effects.model_failure import require_finite
from ..effects.outflow import discharge, two_phase
from ..effects.outflow.crater import Crater
from ..effects.outflow.discharge import Outflow, Storage
from ..effects.outflow.indoor_release import Room
from ..inputs.scenario import Scenario
from ..inputs.scenario.opening import OpeningFields
from ..inputs.settings import Settings
from ..substances import Substance
from ..substances.probits import Toxicity
from ..substances.units import BAR
from . import falling_rate
from .material import Materials
from .stored_state import VAPOUR_OVER_POOL, filled_density, storage_of
from .wake_and_room import room_of, wake_of
from .well_stream import fluid_of, spray, with_h2s

_BURSTS = ("instantaneous", "bleve")
AT_ONCE = (*_BURSTS, "powder")
JETS = ("fixed_duration", "leak", "line_rupture", "long_pipeline")
_TEN_MINUTES, _USUAL_LONGEST_S = 600.0, 1800.0
_JET_HEIGHT_M = 1.0
_SPAN_S = {"early": 20.0, "late": 120.0}
# The depth of a pool whose mass is not given. It never dries up.
_DEEP_POOL_M = 1.0
# What a liquid under no stated head leaves with, as under 1 m.
_LEAST_JET_VELOCITY = 4.4


@dataclass(frozen=True)
class Release:
    """A duration of 0 is a release at once."""

    kind: str
    storage: Storage
    mass_kg: float
    duration_s: float
    velocity: float
    height_m: float
    direction: str
    area_m2: float | None
    burst_pressure_pa: float
    burns: bool
    toxicity: Toxicity | None
    mass_fraction: float
    # A wake and a room shape the toxic cloud only. A fire is calculated as in the open, which is the safe side.
    wake: Wake | None
    room: Room | None
    roof_height_m: float
    jet_ignition: str | None = None
    # Where the rate falls, the fields above hold its mean over the span of a jet fire, and this its whole course.
    falling: falling_rate.FallingRate | None = None
    crater: Crater | None = None
    has_blast: bool = False  # of its own, if it is under pressure
    under_soil: bool = False
    obstructed: bool = False
    static_fireball: bool = False

    @property
    def upwards(self) -> bool:
        return self.direction in ("vertical", "crater")

    @property
    def substance(self) -> Substance:
        return self.storage.substance

    @property
    def rate_kg_s(self) -> float:
        return self.mass_kg / self.duration_s


def release_of(scenario: Scenario, settings: Settings, materials: Materials, findings: Findings) -> Release:
    probits = scenario.probits or settings.probits
    material = materials.of(scenario, scenario.release, probits, findings)
    kind = VAPOUR_OVER_POOL if scenario.release == "vapour" and scenario.pool_area_m2 else scenario.release
    storage = storage_of(scenario, kind, material.substance, settings.air, findings)
    if scenario.mass_kg is None and scenario.volume_m3:
        scenario = replace(
            scenario, mass_kg=scenario.volume_m3 * filled_density(scenario, kind, storage, settings.air)
        )
    velocity, falling, stored_pa = 0.0, None, storage.pressure_pa
    if falling_rate.falls(scenario):
        longest = min(scenario.duration_s or math.inf, settings.longest_release_s)
        falling = _falling(scenario, storage, settings.air)
        falling = replace(falling, duration_s=longest, for_jet_fires=scenario.jet_ignition is not None)
        rate = falling.late if scenario.jet_ignition == "late" else falling.early
        duration = _SPAN_S.get(scenario.jet_ignition or "") or min(longest, falling.mass_kg / rate)
        storage = falling.storage_at(rate)
        # The cloud follows finer steps than the mean rate, and so may get a little more.
        mass = max(
            rate * duration, falling.mass_kg if falling.storage.liquid and not scenario.jet_ignition else 0.0
        )
        velocity = max(_outflow(storage, settings.air, 0.0, 0.0).velocity, _LEAST_JET_VELOCITY)
    elif scenario.release in AT_ONCE:
        mass, duration = _mass(scenario), 0.0
    elif scenario.release == "pool":
        area = _needed(scenario, "pool_area_m2")
        mass, duration = _stated_mass(scenario) or area * _DEEP_POOL_M * storage.density, 0.0
    else:
        outflow = _outflow(storage, settings.air, *_pipe(scenario))
        if scenario.gas_fraction and scenario.release in JETS:
            mixed = two_phase.through_hole(fluid_of(scenario, storage, settings.air), settings.air)
            # A gas that stands for both phases keeps its own speed.
            outflow = mixed if storage.liquid else replace(outflow, mass_flux=mixed.mass_flux)
            storage = spray(storage, mixed.velocity, settings.air) if storage.liquid else storage
        rate = _rate(scenario, outflow)
        duration = min(
            scenario.duration_s or math.inf, (scenario.mass_kg or math.inf) / rate, settings.longest_release_s
        )
        if scenario.release == "fixed_duration" and not (scenario.duration_s or scenario.mass_kg):
            duration = _TEN_MINUTES
        if duration == settings.longest_release_s < min(scenario.duration_s or 0.0, _USUAL_LONGEST_S):
            findings.warn(
                Origin("settings"),
                "longest_release_s",
                "This cuts releases short of their stated duration, which lowers the risk. Check it.",
                "Dit kapt uitstromingen af voor hun opgegeven duur, wat het risico verlaagt. Controleer het.",
            )
        mass = rate * duration
        if scenario.release in JETS:
            velocity = max(outflow.velocity, _LEAST_JET_VELOCITY)
    require_finite("outflow", mass, duration, velocity)
    burst = min(storage.pressure_pa, stored_pa)  # a spray's can be higher than the real one
    if scenario.burst_pressure_barg is not None:
        burst = max(burst, scenario.burst_pressure_barg * BAR + settings.air_pressure_pa)
    height = scenario.height_m
    if height is None:
        height = _JET_HEIGHT_M if scenario.release in JETS and scenario.direction != "crater" else 0.0
    direction = scenario.direction if scenario.release in JETS else "horizontal"
    room, bund = room_of(scenario), scenario.pool_area_m2
    if room and scenario.release != "vapour":
        bund = bund or scenario.room_area_m2
    toxicity = material.toxicity
    if h2s := materials.h2s_probit(scenario, probits, findings):
        freely = scenario.release in JETS and direction != "down" and room is None and not scenario.obstructed
        toxicity = with_h2s(toxicity, h2s, scenario, storage, freely, settings.air)
    return Release(
        scenario.release,
        storage,
        mass,
        duration,
        velocity,
        height,
        direction,
        bund,
        burst,
        burns=material.substance.flammable and scenario.hazard != "toxic",
        toxicity=None if scenario.hazard == "flammable" else toxicity,
        mass_fraction=scenario.mass_fraction or 1.0,
        wake=wake_of(scenario, settings),
        room=room,
        roof_height_m=(scenario.room_height_m or 0.0)
        if scenario.roof_height_m is None
        else scenario.roof_height_m,
        jet_ignition=scenario.jet_ignition,
        falling=falling,
        # The LPG note leaves out the BLEVE of a tank under soil.
        has_blast=scenario.release in _BURSTS and scenario.hazard != "toxic" and not scenario.under_soil,
        obstructed=scenario.obstructed,
        under_soil=scenario.under_soil,
        static_fireball=scenario.fireball_model == "static",
        crater=_crater(scenario, storage, mass / duration, settings.air) if direction == "crater" else None,
    )


def _crater(scenario: Scenario, storage: Storage, rate_kg_s: float, air: Air) -> Crater:
    """Where only a rate is given, the pipe is as wide as the hole that lets it through."""
    diameter = (scenario.hole_mm or scenario.pipeline_diameter_mm or 0.0) / 1000
    if not diameter:
        flux = max(_outflow(storage, air, 0.0, 0.0).mass_flux, storage.density * _LEAST_JET_VELOCITY)
        diameter = math.sqrt(4 * rate_kg_s / (math.pi * flux))
    return Crater(diameter, scenario.cover_m, scenario.soil)


def _falling(scenario: Scenario, storage: Storage, air: Air) -> falling_rate.FallingRate:
    fluid = fluid_of(scenario, storage, air)
    if storage.pressure_pa < 1.1 * air.pressure_pa:
        raise refusal(
            scenario.origin,
            "pressure_barg",
            "A falling outflow needs a pressure of over 0.1 barg. Check it, or give the rate (rate_kg_s).",
            "Een dalende uitstroming vraagt een druk van meer dan 0,1 barg. Controleer die, of geef het debiet (rate_kg_s).",
        )
    if scenario.release == "long_pipeline":
        diameter = _needed(scenario, "pipeline_diameter_mm")
        return falling_rate.of_pipeline(scenario, diameter, scenario.hole_mm or diameter, storage, fluid, air)
    if scenario.release not in ("leak", "line_rupture"):
        raise refusal(
            scenario.origin,
            "blows_down",
            "Only a leak or a line rupture blows down. Leave this empty.",
            "Alleen een lek of een leidingbreuk loopt zo leeg. Laat dit leeg.",
        )
    if not isinstance(fluid, Storage):
        raise refusal(
            scenario.origin,
            "blows_down",
            "Only a gas without liquid blows down. Leave this empty, or check the pressure.",
            "Alleen een gas zonder vloeistof loopt zo leeg. Laat dit leeg, of controleer de druk.",
        )
    mass, first = _mass(scenario), _rate(scenario, _outflow(storage, air, *_pipe(scenario)))
    return falling_rate.FallingRate(storage, fluid, air, first, mass)


def _pipe(opening: OpeningFields) -> tuple[float, float]:
    """The diameter and length of the pipe that the outflow passes; zeros for a hole."""
    if opening.release == "line_rupture" and opening.hole_mm:
        return opening.hole_mm / 1000, opening.pipe_length_m
    return 0.0, 0.0


@lru_cache(maxsize=1024)
def _outflow(storage: Storage, air: Air, diameter_m: float, length_m: float) -> Outflow:
    if length_m:
        return discharge.through_pipe(storage, air, diameter_m, length_m)
    return discharge.through_hole(storage, air)


def _rate(scenario: Scenario, outflow: Outflow) -> float:
    if scenario.rate_kg_s is not None:
        return scenario.rate_kg_s
    if scenario.release == "fixed_duration":
        return _mass(scenario) / (scenario.duration_s or _TEN_MINUTES)
    if scenario.release == "vapour":
        if scenario.mass_kg and scenario.duration_s:
            return scenario.mass_kg / scenario.duration_s
        raise _missing(scenario, "rate_kg_s")
    rate = max(outflow.rate(_needed(scenario, "hole_mm") / 1000), scenario.least_rate_kg_s or 0.0)
    if rate <= 0:
        raise refusal(
            scenario.origin,
            "pressure_barg",
            "Nothing drives the outflow. Give a pressure, a liquid head (liquid_head_m) or a rate.",
            "Niets drijft de uitstroming aan. Geef een druk, een vloeistofkolom (liquid_head_m) of een debiet.",
        )
    return rate


def _stated_mass(scenario: Scenario) -> float | None:
    if scenario.mass_kg is None and scenario.rate_kg_s and scenario.duration_s:
        return scenario.rate_kg_s * scenario.duration_s
    return scenario.mass_kg


def _mass(scenario: Scenario) -> float:
    return _stated_mass(scenario) or _needed(scenario, "mass_kg")


def _needed(scenario: Scenario, field: str) -> float:
    value: float | None = getattr(scenario, field)
    if value is None:
        raise _missing(scenario, field)
    return value


def _missing(scenario: Scenario, field: str) -> InputError:
    return refusal(
        scenario.origin,
        field,
        f"The release '{scenario.release}' needs this. Fill it in.",
        f"De uitstroming '{scenario.release}' heeft dit nodig. Vul het in.",
    )
