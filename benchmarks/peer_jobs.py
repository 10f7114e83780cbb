"""The peers' side of peers.py. It runs in the peers' own Python and prints JSON; both sides share the inputs here."""

import json
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

import numpy as np

AIR_K, AIR_PA, HUMIDITY = 288.15, 101_325.0, 0.89
HYDROGEN_BARG, BORE_M = 350.0, 0.010
# Along the jet and across it, at the height of the hole. Neither grid has a point on the axis.
FLUX_X, FLUX_Y = np.meshgrid(np.linspace(-20, 60, 200), np.linspace(-40, 40, 200))
PLACES = np.stack(np.meshgrid(np.linspace(-15, 35, 50), np.linspace(-25, 25, 50)), axis=-1).reshape(-1, 2)
FLUX_LEVEL = 10e3
# Burro 8 as in slabx's README, but to the LFL that our table has for methane.
BURRO_KG_S, BURRO_S, BURRO_M2, LFL = 116.93, 107.0, 116.93 / 0.167, 0.044
BURRO_CLASS, BURRO_WIND, BURRO_WIND_HEIGHT_M, BURRO_ROUGHNESS_M = "E", 1.94, 3.0, 2e-4
BURRO_AIR_K, BURRO_HUMIDITY = 290.0, 0.5
_LEAST_RUNS, _LEAST_SECONDS = 5, 2.0


def best_of(job: Callable[[], Any], before: Callable[[], None] = lambda: None) -> dict[str, Any]:
    """The least CPU time, and the result. The first run loads the job's data and does not count."""
    result, seconds = job(), list[float]()
    while len(seconds) < _LEAST_RUNS or sum(seconds) < _LEAST_SECONDS:
        before()
        start = time.process_time()
        result = job()
        seconds.append(time.process_time() - start)
    return {"seconds": min(seconds), "result": result}


def flame_result(rate_kg_s: float, length_m: float, flux: np.ndarray) -> str:
    cell_m2 = (FLUX_X[0, 1] - FLUX_X[0, 0]) * (FLUX_Y[1, 0] - FLUX_Y[0, 0])
    area = (flux >= FLUX_LEVEL).sum() * cell_m2
    return f"{rate_kg_s:.2f} kg/s, {length_m:.1f} m long, {area:.0f} m² above {FLUX_LEVEL / 1e3:g} kW/m²"


def hyram_flame() -> Callable[[], str]:
    from hyram.phys import api

    points = [(x, 0.0, y) for x, y in zip(FLUX_X.ravel().tolist(), FLUX_Y.ravel().tolist(), strict=True)]

    def job() -> str:
        _, _, flux, rate, _, length, _ = api.jet_flame_analysis(
            api.create_fluid("AIR", AIR_K, AIR_PA),
            api.create_fluid("H2", AIR_K, HYDROGEN_BARG * 1e5 + AIR_PA),
            BORE_M,
            rel_humid=HUMIDITY,
            create_temp_plot=False,
            create_flux_plot=False,
            flux_coordinates=points,
        )
        return flame_result(rate, length, flux)

    return job


def hyram_risk() -> Callable[[], dict[str, Any]]:
    from hyram.qra.analysis import conduct_analysis

    places = [(x, 0.0, y) for x, y in PLACES.tolist()]

    def job() -> dict[str, Any]:
        pressure = HYDROGEN_BARG * 1e5 + AIR_PA
        found = conduct_analysis(
            BORE_M, AIR_K, AIR_PA, AIR_K, pressure, "H2", places, rel_humid=HUMIDITY, create_plots=False
        )
        leaks = [
            {"hole_m": leak["leak_diam"], **{end["key"]: end["events"] for end in leak["result_dicts"]}}
            for leak in found["leak_results"]
        ]
        return {"risk": found["total_pll"], "leaks": leaks}

    return job


def slabx_burro() -> Callable[[], float]:
    from slabx.core.plume import run_dispersion
    from slabx.core.source import EvaporatingPool
    from slabx.post.concentration import concentration_field
    from slabx.submodels.atmosphere import Atmosphere
    from slabx.thermo.base import LegacyThermo, water_backend
    from slabx.validation.field_trials import METHANE

    def job() -> float:
        air = Atmosphere(
            u_ref=BURRO_WIND,
            z_ref=BURRO_WIND_HEIGHT_M,
            T=BURRO_AIR_K,
            rh=100 * BURRO_HUMIDITY,
            z0=BURRO_ROUGHNESS_M,
            stability=BURRO_CLASS,
        )
        pool = EvaporatingPool(substance=METHANE, rate=BURRO_KG_S, area=BURRO_M2, duration=BURRO_S)
        path, _ = run_dispersion(pool, air, LegacyThermo(METHANE), water_backend(), x_max=2000.0)
        return concentration_field(path, air, z=1.0, t_avg=80.0, t_release=BURRO_S).distance_to(LFL)

    return job


if __name__ == "__main__":
    jobs = {"flame": hyram_flame, "risk": hyram_risk, "burro": slabx_burro}
    versions = {name: version(name) for name in ("hyram", "slabx", "numpy", "scipy")}
    json.dump({name: best_of(job()) for name, job in jobs.items()} | {"versions": versions}, sys.stdout)
