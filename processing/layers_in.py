"""QGIS layers as the raw layers that the engine checks."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProviderRegistry,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QVariant

from ..engine.base.fields import Layer
from ..engine.base.problems import Origin, refusal
from ..engine.base.progress import SILENT, Progress
from ..engine.inputs.reading.limits import check_feature_count
from ..engine.inputs.reading.raw import RawFeature, RawLayer
from ..engine.inputs.reading.table_files import read_csv, read_workbook
from ..engine.services.download import Bounds
from ..engine.study.files import TEXT_FILES, WORKBOOKS, reading
from ..engine.study.layers import layer_named
from .algorithm import Parameters
from .layer_reader import LayerReader

_LAST_PLAIN_TYPE = 6  # in WKB: those without curves, Z or M


def read_inputs(
    algorithm: QgsProcessingAlgorithm,
    layers: Iterable[Layer],
    parameters: Parameters,
    context: QgsProcessingContext,
    within: Bounds | None = None,
) -> list[RawLayer]:
    """The layers that were given. `within` is in RD."""
    found = []
    for layer in layers:
        name = layer.name.upper()
        if table := _table_file(algorithm, name, parameters, context):
            found.append(_read_table(layer, *table))
        elif reader := reader_of(algorithm, name, parameters, context):
            if not within:
                check_feature_count(layer.name, reader.count or 0, reader.title)
            found.append(read_layer(layer.name, reader, within))
            check_feature_count(layer.name, len(found[-1].features), reader.title)
    return found


def reader_of(
    algorithm: QgsProcessingAlgorithm, name: str, parameters: Parameters, context: QgsProcessingContext
) -> LayerReader | None:
    """None if the parameter is left empty."""
    given, options = parameters.get(name), dict[str, Any]()
    if isinstance(given, QgsProcessingFeatureSourceDefinition):
        options = {
            "selected_only": given.selectedFeaturesOnly,
            "limit": given.featureLimit,
            "expression": getattr(given, "filterExpression", ""),  # from QGIS 3.32
        }
        given = given.source
    if (layer := algorithm.parameterAsVectorLayer({name: given}, name, context)) is not None:
        return LayerReader(layer, **options)
    if parameters.get(name):
        raise QgsProcessingException(algorithm.invalidSourceError(parameters, name))
    return None


def read_layer(
    name: str, reader: LayerReader, within: Bounds | None = None, progress: Progress = SILENT
) -> RawLayer:
    with closing(reader.features(within, progress)) as features:
        return raw_layer(name, reader.title, reader.crs, features)


def is_table_file(value: Any) -> bool:
    return (
        isinstance(value, str) and value.lower().endswith((*TEXT_FILES, *WORKBOOKS)) and Path(value).is_file()
    )


def _table_file(
    algorithm: QgsProcessingAlgorithm, name: str, parameters: Parameters, context: QgsProcessingContext
) -> tuple[Path, str, str | None] | None:
    """The file, sheet and CRS of a whole table, to read as the command line does. QGIS would trip over a title."""
    given = parameters.get(name)
    if not given or isinstance(given, QgsProcessingFeatureSourceDefinition):
        return None
    shown = algorithm.parameterAsVectorLayer(parameters, name, context)
    if shown is None:
        return (Path(given), "", None) if is_table_file(given) else None
    if shown.providerType() != "ogr" or shown.isModified() or shown.subsetString():
        return None
    parts = QgsProviderRegistry.instance().decodeUri("ogr", shown.source())
    if is_table_file(parts["path"]) and shown.fields().count() == shown.dataProvider().fields().count():
        return Path(parts["path"]), parts.get("layerName") or "", _crs_name(shown.crs())
    return None


def _read_table(layer: Layer, path: Path, sheet: str, crs: str | None) -> RawLayer:
    def chosen(name: str, count: int) -> Layer | None:
        return layer if (name == sheet if sheet else count == 1 or layer_named(name) is layer) else None

    with reading(path):
        found = (
            read_workbook(path, chosen)
            if path.suffix.lower() in WORKBOOKS
            else [read_csv(path, layer, path.stem)]
        )
    if len(found) != 1:
        raise refusal(
            Origin(path.name),
            "",
            f"The sheet to read is empty or unknown. Add it to the map and choose it there, or name it '{layer.name}'.",
            f"Het te lezen blad is leeg of onbekend. Zet het op de kaart en kies het daar, of noem het '{layer.name}'.",
        )
    return replace(found[0], crs=crs)


def _crs_name(crs: QgsCoordinateReferenceSystem) -> str | None:
    return str(crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt()) if crs.isValid() else None


def raw_layer(
    name: str, title: str, crs: QgsCoordinateReferenceSystem, features: Iterable[QgsFeature]
) -> RawLayer:
    numbers, values, shapes, names = list[str](), [], [], list[str]()
    for feature in features:
        names = names or feature.fields().names()
        numbers.append(str(feature.id()))
        values.append(dict(zip(names, map(plain_value, feature.attributes()), strict=True)))
        shapes.append(wkb_of(feature.geometry()))
    geometries = shapely.from_wkb(np.array(shapes, object), on_invalid="ignore")
    rows = [RawFeature(*row) for row in zip(numbers, values, geometries, strict=True)]
    return RawLayer(name, rows, _crs_name(crs), title, decimal_comma=None)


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
