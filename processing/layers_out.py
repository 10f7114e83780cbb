"""Records as QGIS layers, named and styled when they are loaded."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from pyproj import CRS
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataProvider,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QVariant

from ..engine.base.fields import Field, GeometryKind, Layer, Record, columns_of
from ..engine.base.staging import Staging
from ..engine.base.text import tr
from ..engine.gis_files.vector_files import as_type, attributes, common_type
from ..engine.output.files import for_spreadsheet
from .algorithm import Algorithm, Parameters
from .styles import style_layer
from .whole_files import whole_file

_IN_SEVERAL_FILES = (".shp", ".tab", ".mif", ".gml")
_PARTS = (".dbf", ".shx", ".prj", ".cpg", ".qpj", ".dat", ".map", ".id", ".mid", ".xsd")
_TYPES = {
    "text": QVariant.String,
    "choice": QVariant.String,
    "number": QVariant.Double,
    "integer": QVariant.Int,
    "flag": QVariant.Bool,
}


def qgis_crs(crs: CRS) -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem(f"EPSG:{code}" if (code := crs.to_epsg()) else f"WKT:{crs.to_wkt()}")


def qgis_fields(columns: Sequence[Field]) -> QgsFields:
    fields = QgsFields()
    for field in columns:
        fields.append(QgsField(field.name, _TYPES[field.kind]))
    return fields


def for_qt(value: Any) -> Any:
    """Qt does not take numpy's numbers for numbers."""
    return value.item() if isinstance(value, np.generic) else value


def features_of(
    columns: Sequence[Field], records: Sequence[Record], geometries: Sequence[Any]
) -> Iterator[QgsFeature]:
    fields = qgis_fields(columns)
    for record, wkb in zip(records, shapely.to_wkb(np.array(geometries, object)), strict=True):
        feature = QgsFeature(fields)
        feature.setAttributes([for_qt(value) for value in attributes(columns, record).values()])
        if wkb is not None:
            shape = QgsGeometry()
            shape.fromWkb(wkb)
            feature.setGeometry(shape)
        yield feature


def write_output(
    algorithm: Algorithm,
    name: str,
    layer: Layer,
    records: Sequence[Record],
    crs: CRS,
    parameters: Parameters,
    context: QgsProcessingContext,
    kind: GeometryKind | None = None,
) -> Parameters:
    """Gives the entry for the algorithm's results; none if the user skipped this output."""
    columns = columns_of(layer, records)
    fields = qgis_fields(columns)
    geometry_type, geometries = "NoGeometry", [None] * len(records)
    if layer.geometry:
        geometries = [record.geometry for record in records]
        geometry_type = common_type(geometries, kind or layer.geometry[0])
        geometries = list(as_type(geometries, geometry_type))
    if geometry_type == "Unknown":
        # A QGIS layer has one kind of geometry.
        geometry_type, geometries = "Point", [record.geometry.representative_point() for record in records]
    wkb_type = getattr(QgsWkbTypes.Type, geometry_type)
    target = _file_of(algorithm, name, parameters, context)
    if target:
        draft, destination = algorithm.staging.draft_of(Path(target)), target
        sink, _ = QgsProcessingUtils.createFeatureSink(str(draft), context, fields, wkb_type, qgis_crs(crs))
    else:
        sink, destination = algorithm.parameterAsSink(
            parameters, name, context, fields, wkb_type, qgis_crs(crs)
        )
    if sink is None:
        return {}
    for feature in features_of(columns, records, geometries):
        if target.lower().endswith((".csv", ".ods")):
            feature.setAttributes([for_spreadsheet(value) for value in feature.attributes()])
        if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
            raise QgsProcessingException(
                f"{algorithm.parameterDefinition(name).description()}: {sink.lastError()}"
            )
    sink.flushBuffer()
    del sink  # closes the file
    if target:
        _finish_file(algorithm.staging, draft, Path(target), len(records))
    style_on_load(
        context,
        destination,
        algorithm.parameterDefinition(name).description(),
        lambda loaded: style_layer(loaded, layer),
    )
    return {name: destination}


def _file_of(algorithm: Algorithm, name: str, parameters: Parameters, context: QgsProcessingContext) -> str:
    """The path, if the output is a whole file."""
    given = whole_file(parameters.get(name), context)
    if given is None or not given.suffix:
        return ""
    path = str(algorithm.parameterAsOutputLayer(parameters, name, context))
    # GDAL gives the parts of a shapefile their suffixes in lower case.
    return path[:-4] + ".shp" if path.lower().endswith(".shp") else path


def _finish_file(staging: Staging, draft: Path, target: Path, count: int) -> None:
    """QGIS does not tell when a disk fills up as it closes a file, so the file is read back."""
    if count and QgsVectorLayer(str(draft), "", "ogr").featureCount() < count:
        raise OSError(
            tr(
                f"{target.name} cannot be read back whole; if its format does not suit this layer, choose a GeoPackage",
                f"{target.name} is niet volledig terug te lezen; past het formaat niet bij deze laag, kies dan een GeoPackage",
            )
        )
    if target.suffix.lower() in _IN_SEVERAL_FILES:
        for part in draft.parent.iterdir():
            if part.stem == draft.stem and part.suffix.lower() in _PARTS:
                staging.draft_of(target.with_name(part.name))
        for index in (".qix", ".sbn", ".sbx"):
            staging.remove(target.with_suffix(index))


class _Styler(QgsProcessingLayerPostProcessorInterface):
    # QGIS keeps only the C++ half of a post-processor alive.
    waiting: "list[_Styler]" = []  # noqa: RUF012

    def __init__(self, style: Callable[[QgsMapLayer], None]) -> None:
        super().__init__()
        self._style = style
        _Styler.waiting.append(self)

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        # If the file was on the map already, QGIS hands over that layer, which still shows the earlier results.
        if layer.providerType() in ("ogr", "gdal"):
            layer.reload()
            layer.setDataSource(
                layer.source(), layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions()
            )
        self._style(layer)
        layer.triggerRepaint()


def style_on_load(
    context: QgsProcessingContext, destination: str, label: str, style: Callable[[QgsMapLayer], None]
) -> None:
    if context.willLoadLayerOnCompletion(destination):
        details = context.layerToLoadOnCompletionDetails(destination)
        details.name, details.forceName = label, True
        details.setPostProcessor(_Styler(style))


def load_on_completion(
    context: QgsProcessingContext, uri: str, output: str, label: str, style: Callable[[QgsMapLayer], None]
) -> None:
    context.addLayerToLoadOnCompletion(
        uri, QgsProcessingContext.LayerDetails(label, context.project(), output)
    )
    style_on_load(context, uri, label, style)
