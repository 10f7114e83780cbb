"""The parameter that says for which area a layer is read."""

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingParameterExtent,
)

from ..engine.base.problems import Origin, refusal
from ..engine.base.text import Text, tr
from ..engine.inputs.settings import DEFAULT_CRS
from ..engine.services.download import Bounds
from . import parameters as declare
from .algorithm import Parameters

EXTENT = "EXTENT"
GIVE_EXTENT = Text(
    "Fill in 'Extent', and let it cover the reach of all effects.",
    "Vul 'Bereik' in, en laat het de reikwijdte van alle effecten omvatten.",
)


def add_extent(algorithm: QgsProcessingAlgorithm) -> None:
    declare.add(
        algorithm,
        QgsProcessingParameterExtent(EXTENT, tr("Extent", "Bereik"), optional=True),
        tr(
            "Only what touches this area is read. Let it cover the reach of all effects. Empty: everything. A layer from a web service needs it.",
            "Alleen wat dit gebied raakt, wordt gelezen. Laat het de reikwijdte van alle effecten omvatten. Leeg: alles. Een laag van een webdienst heeft het nodig.",
        ),
    )


def extent_of(
    algorithm: QgsProcessingAlgorithm, parameters: Parameters, context: QgsProcessingContext
) -> Bounds | None:
    """In RD."""
    if not parameters.get(EXTENT):
        return None
    box = algorithm.parameterAsExtent(parameters, EXTENT, context, QgsCoordinateReferenceSystem(DEFAULT_CRS))
    if box.isEmpty():
        raise refusal(
            Origin(),
            EXTENT,
            "This is not an area. Draw it on the map, or leave it empty.",
            "Dit is geen gebied. Teken het op de kaart, of laat het leeg.",
        )
    return box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
