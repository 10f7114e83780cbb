"""Toxic clouds: RIVM's cyanide example, and field trials with sulphur dioxide, ammonia and chlorine."""

import numpy as np

from risicontour.engine.base.problems import Findings
from risicontour.engine.calculation.calculate import calculate
from risicontour.engine.calculation.calculated_zones import calculated_zones
from risicontour.engine.calculation.effect_tables import effect_distances
from risicontour.engine.consequences.event_tree import EventTree
from risicontour.engine.effects.dispersion.solver import disperse
from risicontour.engine.study.examples import EXAMPLES
from risicontour.engine.study.files import read_study
from risicontour.engine.study.study import build_study, load_study
from risicontour.engine.weather.wind_rose import Weather
from risicontour.tests.support.studies import at, study_of
from risicontour.tests.validation.cases.dispersion import modellers_archive, pasquill_class, peak_in
from risicontour.tests.validation.harness import (
    Comparison,
    Row,
    each_within,
    factor_of_two,
    geometric_bias,
    geometric_variance,
    table,
    within_factor,
)


def cyanide_source_terms():
    layers = read_study(EXAMPLES / "cyanide_plating", Findings())
    first = load_study(EXAMPLES / "cyanide_plating").scenarios[0].rate_kg_s
    for feature in next(layer for layer in layers if layer.name == "cyanide_baths").features:
        feature.values["metal_bath"] = feature.values["bath"] == "zilverbad"
    rows = [
        Row("example 1", 0.033, first),
        Row("example 2", 0.014, build_study(layers, {}).scenarios[0].rate_kg_s),
    ]
    return Comparison(
        "Cyanide source terms",
        "The two examples of RIVM's method of 2017.",
        "kg/s",
        rows,
        [each_within("Cyanide source terms", rows, 0.01)],
    )


def cyanide_distances():
    study = load_study(EXAMPLES / "cyanide_plating")
    ours = {row.weather: row.distance_m or 0.0 for row in effect_distances(study) if row.level == 0.01}
    printed = {"B3": 45, "D1.5": 69, "D5": 0, "D9": 0, "E5": 0, "F1.5": 113}
    effects = [
        Row(f"1% lethality, {weather}", distance, ours[weather]) for weather, distance in printed.items()
    ]
    found = {
        contour.level: contour.distance_m for contour in calculated_zones(calculate(study).sites[0]).contours
    }
    inner, outer = Row("PR 1e-6", 80, found[1e-6]), Row("PR 1e-8", 113, found[1e-8])
    return Comparison(
        "Cyanide example 1",
        "The example `cyanide_plating` against Safeti-NL 6.54, with the Purple Book's probit. 0 means not reached. The wake "
        "factor of 1 is what this example implies, and how much stable air damps the wake's turbulence is inferred from it and from the law's tables. "
        "So this is no blind test.",
        "m",
        [*effects, inner, outer],
        [
            each_within("Cyanide, 1% distances", effects, 0.25),
            each_within("Cyanide, PR 1e-6", [inner], 0.25),
            each_within("Cyanide, PR 1e-8", [outer], 0.25),
        ],
    )


def prairie_grass():
    rows = []
    for trial in table("prairie_grass"):
        if trial["arc_max_kg_m3"]:
            source = {
                "substance": "SO2",
                "release": "vapour",
                "height_m": trial["release_height_m"],
                "duration_s": 600,
            }
            stability = pasquill_class(trial)
            ours = peak_in(trial, source, stability, trial["receptor_height_m"], trial["averaging_time_s"])
            rows.append(
                Row(
                    f"run {str(trial['run']).removesuffix('.0')}, {stability}, {trial['distance_m']:g} m",
                    1e6 * trial["arc_max_kg_m3"],
                    ours.mg_m3,
                )
            )
    name = "Prairie Grass"
    cause = (
        "The model knows a run's class, not its Obukhov length, and runs of one class differ by up to a factor of 16 at "
        "800 m. The best factor for each class and arc, chosen afterwards, would give a FAC2 of about 0.9, and we do not "
        "fit such factors. The model is too low at 400 and 800 m in the more stable runs of classes D and E. Those plumes "
        "were a third as wide as Briggs's curves, which we keep."
    )
    return Comparison(
        name,
        "Sulphur dioxide near the ground (Barad 1958): the highest ten-minute mean on each arc. The class is that of the "
        "measured Obukhov length. We chose between closures after seeing these runs, so this is no blind test.",
        "mg/m³",
        rows,
        [
            factor_of_two(name, rows, 0.75),
            factor_of_two(name, rows, 0.85, cause),
            geometric_bias(name, rows, 0.8, 1.25),
            geometric_variance(name, rows, 1.4, "The cause is the same."),
        ],
        "measured",
    )


def desert_tortoise():
    rows = [row for row in modellers_archive() if row.label.startswith("DT4")]
    return Comparison(
        "Desert Tortoise 4",
        "A two-phase jet of 97 kg/s of ammonia.",
        "vol%",
        rows,
        [factor_of_two("Desert Tortoise 4", rows, 1)],
        "measured",
    )


def _width(trial, ppm):
    """Of the cloud at its peak, at 0.3 m."""
    settings = {
        "roughness_m": trial["roughness_m"],
        "wind_height_m": trial["wind_height_m"],
        "air_temperature_c": 20,
        "relative_humidity": 0.35,
    }
    jet = {
        "substance": "chlorine",
        "release": "leak",
        "direction": "down",
        "rate_kg_s": trial["release_rate_kg_s"],
        "duration_s": trial["duration_s"],
    }
    study = study_of(settings, scenarios=[at() | jet | {"frequency": 1}])
    stability = pasquill_class(trial | {"obukhov_length_m": 1 / trial["inverse_obukhov_1_m"]})
    tree = EventTree.of(
        study.scenarios[0], study.releases[0], Weather(stability, trial["wind_speed_m_s"]), study.settings
    )
    consequences = tree.outcomes.consequences
    widths = []
    for source in consequences.courses[0].stretches():
        cloud = disperse(source, consequences.atmosphere, farthest_m=3000)
        richness = np.maximum(cloud.centre_mole_fraction * cloud.share_at(0.3, 1) / (ppm * 1e-6), 1)
        width = 2 * (cloud.half_core * (richness > 1) + cloud.sigma_y * np.sqrt(2 * np.log(richness)))
        widths.append(float(np.interp(trial["distance_m"], cloud.x, width)))
    return max(widths)


def jack_rabbit():
    rows = [
        Row(
            f"{trial['trial']}, {trial['distance_m']:g} m, {ppm} ppm",
            trial[f"full_width_to_{ppm}ppm_m"],
            _width(trial, ppm),
        )
        for trial in table("jack_rabbit_2_widths")
        for ppm in (20, 200)
    ]
    return Comparison(
        "Jack Rabbit II",
        "The full width of clouds of 8 t of chlorine (Mazzola et al. 2021). The air's temperature and humidity are not in "
        "our copy; we take 20 °C and 35%.",
        "m",
        rows,
        [within_factor("Jack Rabbit II widths", rows, 1.5)],
        "measured",
    )
