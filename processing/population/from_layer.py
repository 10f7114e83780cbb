"""The population from any layer, by mapping its fields."""

from dataclasses import replace

from qgis.core import QgsProcessingParameterField

from ...engine.base.fields import fields_of
from ...engine.base.problems import Origin
from ...engine.base.text import Text, tr
from ...engine.inputs.reading.values import parse_value
from ...engine.inputs.reading.words import meanings
from ...engine.planning.population.account import Population
from ...engine.planning.population.key_figures import KeyFigure
from ...engine.planning.population.mapping import MAPPED, Mapped, population_from_layer
from .. import parameters as declare
from .base import PopulationAlgorithm, Run

LAYER = "LAYER"
_FIELDS = {f"{field.name.removesuffix('_m2').upper()}_FIELD": field for field in fields_of(Mapped)}
_FUNCTION = _FIELDS["FUNCTION_FIELD"]


class PopulationFromLayer(PopulationAlgorithm):
    algorithm_id = "population_from_layer"
    label = Text("Population from any layer", "Bevolking uit een willekeurige laag")
    summary = Text(
        "Point out the fields that tell how many people there are. Each feature takes the first that it has: day and night, persons, or dwellings and floor area.",
        "Wijs de velden aan die zeggen hoeveel mensen er zijn. Elk object neemt het eerste dat het heeft: dag en nacht, personen, of woningen en vloeroppervlakte.",
    )

    def add_inputs(self) -> None:
        self.add_source(
            LAYER, MAPPED.label, MAPPED.help, [declare.SOURCE_TYPES[kind] for kind in MAPPED.geometry]
        )
        for name, field in _FIELDS.items():
            label = f"{tr('Field', 'Veld')}: {field.label}"
            parameter = QgsProcessingParameterField(
                name, label, parentLayerParameterName=LAYER, optional=True
            )
            declare.add(self, parameter, field.help)
        declare.add_field(
            self, _FUNCTION, remark=tr("For features without one.", "Voor objecten zonder functie.")
        )
        self.add_extent()

    def make(self, run: Run, own_figures: list[KeyFigure]) -> Population:
        mapping = {
            field.name: header
            for name, field in _FIELDS.items()
            if (header := self.parameterAsString(run.parameters, name, run.context))
        }
        given = declare.field_values(self, [_FUNCTION], run.parameters, run.context).get(_FUNCTION.name)
        # The drop-down's "bijeenkomst" is a meeting, and not the BAG's wider use.
        listed = replace(_FUNCTION, words=())
        declared = listed if meanings(listed, str(given)) else _FUNCTION
        function = parse_value(declared, given, Origin()) if given else None
        return population_from_layer(
            run.read(LAYER, run.extent()), mapping, run.frame, function, own_figures, run.progress
        )
