"""What the population algorithms share: key figures and an extent in, people and their account out."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterFeatureSource,
)

from ...engine.base.fields import Layer, R, Record
from ...engine.base.problems import Findings
from ...engine.base.progress import Progress
from ...engine.base.text import Text
from ...engine.inputs.reading.frame import Frame
from ...engine.inputs.reading.parse import parse_layer
from ...engine.inputs.reading.raw import RawLayer
from ...engine.inputs.settings import DEFAULT_CRS
from ...engine.inputs.surroundings import POPULATION
from ...engine.planning.population.account import COUNTS, LEFT_OUT_FEATURES, Population
from ...engine.planning.population.foreign_layers import Bounds
from ...engine.planning.population.key_figures import KEY_FIGURES, KeyFigure
from .. import parameters as declare
from ..algorithm import Algorithm, Parameters, progress_of, show_warnings
from ..extent import GIVE_EXTENT, add_extent, extent_of
from ..layers_in import read_inputs, read_layer, reader_of
from ..layers_out import write_output

_OUTPUTS: dict[str, Layer] = {"POPULATION": POPULATION, "COUNTS": COUNTS, "LEFT_OUT": LEFT_OUT_FEATURES}


@dataclass(frozen=True)
class Run:
    """One run of an algorithm, and the ways to read its input."""

    algorithm: Algorithm
    parameters: Parameters
    context: QgsProcessingContext
    feedback: QgsProcessingFeedback
    frame: Frame

    @property
    def progress(self) -> Progress:
        return Progress(progress_of(self.feedback)).part(0.3, 1.0)

    def records(self, layer: Layer[R]) -> list[R]:
        findings = Findings()
        raws = read_inputs(self.algorithm, [layer], self.parameters, self.context)
        records = [record for raw in raws for record in parse_layer(layer, raw, self.frame, findings)]
        show_warnings(self.feedback, findings.warnings)
        findings.stop_on_errors()
        return records

    def extent(self) -> Bounds | None:
        """In the working CRS."""
        return extent_of(self.algorithm, self.parameters, self.context)

    def read(self, name: str, within: Bounds | None = None) -> RawLayer:
        """Only what lies within the bounds is fetched, as the source may hold the whole country."""
        reader = reader_of(self.algorithm, name, self.parameters, self.context)
        if reader is None:
            raise QgsProcessingException(self.algorithm.invalidSourceError(self.parameters, name))
        if reader.web and not within:
            raise reader.web.without_area(GIVE_EXTENT)
        return read_layer(name.lower(), reader, within, Progress(progress_of(self.feedback)).part(0, 0.3))


class PopulationAlgorithm(Algorithm):
    group_id = "population"

    def add_inputs(self) -> None:
        raise NotImplementedError

    def make(self, run: Run, own_figures: list[KeyFigure]) -> Population:
        raise NotImplementedError

    def add_source(
        self, name: str, label: Text, help: Text, types: list[Any], optional: bool = False
    ) -> None:
        declare.add(
            self, QgsProcessingParameterFeatureSource(name, str(label), types, optional=optional), help
        )

    def add_extent(self) -> None:
        add_extent(self)

    def initAlgorithm(self, config: Any = None) -> None:
        self.add_inputs()
        declare.add_input(self, KEY_FIGURES)
        for name, layer in _OUTPUTS.items():
            declare.add_output(self, name, layer, optional=layer is not POPULATION)

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        run = Run(self, parameters, context, feedback, Frame(DEFAULT_CRS))
        made = self.make(run, run.records(KEY_FIGURES))
        run.progress(1.0)
        for line in made.summary():
            feedback.pushInfo(line)
        show_warnings(feedback, made.warnings)
        outputs: Parameters = {}
        records: list[Sequence[Record]] = [made.people, made.counts, made.left_out]
        for (name, layer), rows in zip(_OUTPUTS.items(), records, strict=True):
            # An empty population is one of polygons too.
            outputs |= write_output(self, name, layer, rows, run.frame.crs, parameters, context, "polygon")
        return outputs
