"""Writes the ready-made models in resources/models, in English and in Dutch."""

import gc
from dataclasses import dataclass, field

from qgis.core import (
    QgsApplication,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
    QgsProcessingParameterDefinition,
)
from qgis.PyQt.QtCore import QPointF

from risicontour.engine.resources import RESOURCES
from risicontour.engine.text import Text, speaking
from risicontour.processing.provider import Provider

Source = QgsProcessingModelChildParameterSource


@dataclass(frozen=True)
class Step:
    """`asks` become the model's inputs, and `gives` its outputs. `takes` names outputs of earlier steps."""

    algorithm: str
    asks: tuple[str, ...] = ()
    takes: dict[str, list[str]] = field(default_factory=dict)
    gives: tuple[str, ...] = ()


_STATION = ("LPG_FILL_POINTS", "LPG_TANKS", "LPG_DISPENSERS", "LPG_PIPES", "STATION_OBJECTS")
_ZONES = ("PR_CONTOURS", "ATTENTION_AREAS")
MODELS = {
    "station_to_plan_test": (
        Text("LPG station and BAG to plan test", "LPG-station en BAG naar plantoets"),
        Step("lpg_station", _STATION),
        Step("population_from_bag", ("BUILDINGS", "UNITS"), gives=("POPULATION", "COUNTS")),
        Step("statutory_distances", _STATION[:4]),
        Step(
            "calculate_risk",
            ("SITES",),
            {
                "SCENARIOS": ["lpg_station.SCENARIOS"],
                "MORE_SCENARIOS": ["lpg_station.SCENARIO_LINES"],
                "POPULATION": ["population_from_bag.POPULATION"],
            },
            (*_ZONES, "SITE_SUMMARY", "REPORT"),
        ),
        Step(
            "plan_test",
            ("PLAN_AREAS",),
            {
                **{name: [f"calculate_risk.{name}", f"statutory_distances.{name}"] for name in _ZONES},
                "POPULATION": ["population_from_bag.POPULATION"],
            },
            ("PLAN_TEST", "REGULATION_AREAS"),
        ),
    ),
    "rail_yard": (
        Text("Rail yard", "Spoorwegemplacement"),
        Step("rail_yard", ("RAIL_BUNDLES", "RAIL_SWITCHES", "RAIL_TRAFFIC")),
        Step(
            "calculate_risk",
            ("POPULATION", "SITES"),
            {"SCENARIOS": ["rail_yard.SCENARIOS"], "MORE_SCENARIOS": ["rail_yard.SCENARIO_POINTS"]},
            (*_ZONES, "GROUP_RISK", "FN_CURVE", "SITE_SUMMARY", "REPORT"),
        ),
    ),
    "before_and_after": (
        Text("LPG station: before and after", "LPG-station: voor en na"),
        Step("lpg_station", _STATION),
        Step(
            "compare_variants",
            ("POPULATION", "SITES", "PLAN_AREAS"),
            {"SCENARIOS": ["lpg_station.SCENARIOS"], "MORE_SCENARIOS": ["lpg_station.SCENARIO_LINES"]},
            ("COMPARISON", "RISK_CHANGE", "VARIANT_FN_CURVE", "REPORT"),
        ),
    ),
}


def model_of(title: Text, *steps: Step) -> QgsProcessingModelAlgorithm:
    model = QgsProcessingModelAlgorithm(str(title), "Risicontour", "risicontour")
    for row, step in enumerate(steps):
        child = QgsProcessingModelChildAlgorithm(f"risicontour:{step.algorithm}")
        algorithm = child.algorithm()
        child.setChildId(step.algorithm)
        child.setDescription(algorithm.displayName())
        child.setPosition(QPointF(480 + 130 * row, 110 + 150 * row))
        for asked in step.asks:
            if not model.parameterDefinition(asked):
                component = QgsProcessingModelParameter(asked)
                component.setPosition(QPointF(140, 50 + 70 * len(model.parameterComponents())))
                definition = algorithm.parameterDefinition(asked).clone()
                definition.setFlags(definition.flags() & ~QgsProcessingParameterDefinition.Flag.FlagAdvanced)
                model.addModelParameter(definition, component)
            child.addParameterSources(asked, [Source.fromModelParameter(asked)])
        for taken, earlier in step.takes.items():
            child.addParameterSources(
                taken, [Source.fromChildOutput(*source.split(".")) for source in earlier]
            )
        outputs = {}
        for index, given in enumerate(step.gives):
            # QGIS takes an output's name for its label too.
            label = algorithm.parameterDefinition(given).description()
            output = outputs[label] = QgsProcessingModelOutput(label, label)
            output.setChildId(step.algorithm)
            output.setChildOutputName(given)
            output.setPosition(child.position() + QPointF(300, -45 + 40 * index - 20 * len(step.gives) // 2))
        child.setModelOutputs(outputs)
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    return model


def main() -> None:
    for language, folder in (("en", RESOURCES / "models"), ("nl", RESOURCES / "models" / "nl")):
        folder.mkdir(parents=True, exist_ok=True)
        with speaking(language):
            provider = Provider()
            QgsApplication.processingRegistry().addProvider(provider)
            for name, parts in MODELS.items():
                model_of(*parts).toFile(str(folder / f"{name}.model3"))
            gc.collect()
            QgsApplication.processingRegistry().removeProvider(provider)


if __name__ == "__main__":
    application = QgsApplication([], False)
    application.initQgis()
    main()
    application.exitQgis()
