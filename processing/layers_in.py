"""QGIS layers as the raw layers that the engine checks."""

from collections.abc import Iterable
from typing import Any

import shapely
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
)
from qgis.PyQt.QtCore import QVariant

from ..engine.fields import Layer
from ..engine.reading.raw import RawFeature, RawLayer
from .algorithm import Parameters


def read_inputs(
    algorithm: QgsProcessingAlgorithm,
    layers: Iterable[Layer],
    parameters: Parameters,
    context: QgsProcessingContext,
) -> list[RawLayer]:
    """The layers that were given."""
    found = []
    for layer in layers:
        name = layer.name.upper()
        source = algorithm.parameterAsSource(parameters, name, context)
        if source is not None:
            # The engine mends or refuses invalid geometry. QGIS may be set to skip it, which would hide risk.
            features = source.getFeatures(
                QgsFeatureRequest(), QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
            )
            found.append(raw_layer(layer.name, source.sourceName(), source.sourceCrs(), features))
        elif parameters.get(name):
            raise QgsProcessingException(algorithm.invalidSourceError(parameters, name))
    return found


def raw_layer(
    name: str, title: str, crs: QgsCoordinateReferenceSystem, features: Iterable[QgsFeature]
) -> RawLayer:
    rows = [
        RawFeature(
            str(feature.id()),
            dict(zip(feature.fields().names(), map(_plain, feature.attributes()), strict=True)),
            _shape(feature.geometry()),
        )
        for feature in features
    ]
    crs_name = crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt() if crs.isValid() else None
    return RawLayer(name, rows, crs_name, title)


def _plain(value: Any) -> Any:
    """On Qt 5, NULL is not None."""
    return None if isinstance(value, QVariant) and value.isNull() else value


def _shape(geometry: QgsGeometry) -> shapely.Geometry:
    if geometry.isNull():
        return None
    straight = QgsGeometry(geometry.constGet().segmentize())
    straight.get().dropMValue()
    straight.get().dropZValue()
    return shapely.from_wkb(bytes(straight.asWkb()), on_invalid="ignore")
