"""QGIS layers as the raw layers that the engine checks."""

from collections.abc import Iterable
from typing import Any

import numpy as np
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
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QVariant

from ..engine.fields import Layer
from ..engine.progress import SILENT, Progress
from ..engine.reading.raw import RawFeature, RawLayer
from .algorithm import Parameters

_LAST_PLAIN_TYPE = 6  # in WKB: those without curves, Z or M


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
    name: str,
    title: str,
    crs: QgsCoordinateReferenceSystem,
    features: Iterable[QgsFeature],
    progress: Progress = SILENT,
) -> RawLayer:
    numbers, values, shapes, names = list[str](), [], [], list[str]()
    for feature in features:
        if len(numbers) % 4096 == 4095:
            progress(
                len(numbers) / (len(numbers) + 100_000)
            )  # counting first would fetch a web service twice
        names = names or feature.fields().names()
        numbers.append(str(feature.id()))
        values.append(dict(zip(names, map(plain_value, feature.attributes()), strict=True)))
        shapes.append(wkb_of(feature.geometry()))
    geometries = shapely.from_wkb(np.array(shapes, object), on_invalid="ignore")
    rows = [RawFeature(*row) for row in zip(numbers, values, geometries, strict=True)]
    crs_name = crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt() if crs.isValid() else None
    return RawLayer(name, rows, crs_name, title, decimal_comma=None)


def plain_value(value: Any) -> Any:
    """On Qt 5, NULL is not None."""
    if isinstance(value, QDate | QDateTime):
        return value.toString(Qt.DateFormat.ISODate) or None
    return None if isinstance(value, QVariant) and value.isNull() else value


def wkb_of(geometry: QgsGeometry) -> bytes | None:
    if geometry.isNull():
        return None
    if 0 < int(geometry.wkbType()) <= _LAST_PLAIN_TYPE:
        return bytes(geometry.asWkb())
    straight = QgsGeometry(geometry.constGet().segmentize())
    straight.get().dropMValue()
    straight.get().dropZValue()
    return bytes(straight.asWkb())
