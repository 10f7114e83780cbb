"""What the algorithms that start from scenario layers share."""

from collections.abc import Iterable

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingParameterMultipleLayers,
    QgsVectorLayer,
)

from ..engine.base.fields import Layer
from ..engine.base.problems import Origin, refusal
from ..engine.base.text import tr
from ..engine.calculation.calculate import calculate
from ..engine.calculation.executors import threads
from ..engine.calculation.results import Results
from ..engine.inputs.own_probits import OWN_PROBITS
from ..engine.inputs.own_substances import SUBSTANCES
from ..engine.inputs.scenario import SCENARIOS
from ..engine.inputs.settings import SETTINGS
from ..engine.study.study import Study, build_study
from . import parameters as declare
from .algorithm import Algorithm, Parameters, progress_of
from .layer_reader import LayerReader
from .layers_in import read_inputs, read_layer

_MORE = "MORE_SCENARIOS"


class ScenarioAlgorithm(Algorithm):
    group_id = "risk"

    def add_scenario_inputs(self) -> None:
        declare.add_input(self, SCENARIOS, optional=False)
        declare.add(
            self,
            QgsProcessingParameterMultipleLayers(
                _MORE,
                tr("More scenario layers", "Meer lagen met scenario's"),
                QgsProcessing.SourceType.TypeVectorAnyGeometry,
                optional=True,
            ),
            tr(
                "Such as an activity's lines, or another activity.",
                "Zoals de lijnen van een activiteit, of een andere activiteit.",
            ),
        )
        for layer in (SUBSTANCES, OWN_PROBITS, SETTINGS):
            declare.add_input(self, layer, advanced=True)

    def prepareAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        # A layer may only be touched in the main thread; its feature source can go to another.
        layers = self.parameterAsLayerList(parameters, _MORE, context)
        given = parameters.get(_MORE)
        if len(layers) < len([item for item in (given if isinstance(given, list) else [given]) if item]):
            raise QgsProcessingException(self.invalidSourceError(parameters, _MORE))
        # A layer that is given twice, or is the main layer too, must not double its risk.
        once = {layer.id(): layer for layer in layers}
        if (main := self._main_layer(parameters, context)) is not None:
            once.pop(main.id(), None)
        self._more = [LayerReader(layer) for layer in once.values()]
        return True

    def _main_layer(self, parameters: Parameters, context: QgsProcessingContext) -> QgsVectorLayer | None:
        name = SCENARIOS.name.upper()
        given = parameters.get(name)
        if isinstance(given, QgsProcessingFeatureSourceDefinition):
            given = given.source
        return self.parameterAsVectorLayer({name: given}, name, context)

    def study(self, layers: Iterable[Layer], parameters: Parameters, context: QgsProcessingContext) -> Study:
        raw = read_inputs(self, (SCENARIOS, SUBSTANCES, OWN_PROBITS, SETTINGS, *layers), parameters, context)
        raw += [read_layer(SCENARIOS.name, reader) for reader in self._more]
        return build_study(raw, declare.settings_of(self, parameters, context))


def require_present(study: Study) -> None:
    if not study.scenarios:
        raise refusal(
            Origin(SCENARIOS.name),
            "variant",
            "All scenarios belong to a variant. Use 'Compare before and after', or empty this field.",
            "Alle scenario's horen bij een variant. Gebruik 'Voor en na vergelijken', of maak dit veld leeg.",
        )


def calculated(study: Study, feedback: QgsProcessingFeedback) -> Results:
    with threads() as executor:
        results = calculate(study, progress_of(feedback), executor=executor)
    for message in results.messages:
        feedback.pushWarning(message)
    return results
