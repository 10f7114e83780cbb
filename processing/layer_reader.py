"""The one way in which features come out of QGIS: all that were asked for, or an error."""

from collections.abc import Generator, Iterator
from contextlib import contextmanager
from pathlib import Path

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeature,
    QgsFeatureRequest,
    QgsProviderRegistry,
    QgsRectangle,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)
from qgis.PyQt import sip

from ..engine.base.problems import InputError, Origin, refusal
from ..engine.base.progress import SILENT, Progress
from ..engine.base.text import tr
from ..engine.inputs.settings import DEFAULT_CRS
from ..engine.services.download import Bounds
from ..engine.services.saved_pages import check_saved_answer
from .web_layers import WebLayer, WebSelection, is_web_layer

# These count exactly. A database may give an estimate.
_COUNTING = ("ogr", "memory", "delimitedtext", "spatialite")


class LayerReader:
    """Make it in the layer's thread, and read it in any."""

    def __init__(
        self,
        layer: QgsVectorLayer,
        title: str = "",
        *,
        selected_only: bool = False,
        expression: str = "",
        limit: int = -1,
    ) -> None:
        self.title, self.crs = title or layer.name(), layer.crs()
        if self.crs.authid() == "OGC:CRS84":
            # The same to QGIS, which from 3.40 may fail to transform or describe the OGC API's name for it.
            self.crs = QgsCoordinateReferenceSystem("EPSG:4326")
        self._is_valid = layer.isValid()
        self._source, self._provider = QgsVectorLayerFeatureSource(layer), layer.dataProvider()
        self._is_spatial, self._expression, self._limit = layer.isSpatial(), expression, limit
        self._transforms = QgsCoordinateTransformContext(layer.transformContext())
        self._selected = sorted(layer.selectedFeatureIds()) if selected_only else None
        is_narrowed, is_web = bool(expression) or limit >= 0, self._is_valid and is_web_layer(layer)
        self._is_cached = is_web and selected_only
        # What is selected has been fetched already.
        self.web = WebLayer(layer, self.title, is_narrowed) if is_web and not selected_only else None
        self._web_selection = WebSelection(layer, self.title) if self._is_cached else None
        is_file = layer.providerType() == "ogr" and not is_web
        parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source()) if is_file else {}
        self.file = Path(parts["path"]) if parts.get("path") else None
        self._is_all = not (is_narrowed or selected_only or layer.subsetString() or layer.isModified())
        self.count: int | None = None  # of a reading without bounds, if it is known beforehand
        if self._selected is not None and not is_narrowed:
            self.count = len(self._selected)
        elif layer.providerType() in _COUNTING and not (is_narrowed or is_web) and layer.featureCount() >= 0:
            self.count = layer.featureCount()

    def features(
        self, within: Bounds | None = None, progress: Progress = SILENT
    ) -> Generator[QgsFeature, None, None]:
        """`within` is in RD. The error of a layer that is not whole may come after its last feature."""
        if not self._is_valid:
            raise self._not_whole(tr("its source cannot be opened", "haar bron kan niet worden geopend"))
        box = self._box(within) if within and self._is_spatial else None
        if self.web:
            yield from self.web.features(box, progress)
            return
        if self._web_selection:
            self._web_selection.check(progress)
        earlier, read = len(self._errors()), 0
        for request in self._requests(box):
            iterator = self._source.getFeatures(request)
            with _failures_of_gdal() as failures:
                for feature in iterator:
                    read += 1
                    if read % 4096 == 0:
                        progress(read / (read + 100_000))
                    yield feature
            if failures:
                raise self._not_whole(failures[0])
        if errors := self._errors()[earlier:]:
            raise self._not_whole(errors[0])
        # A shapefile counts its deleted rows too. GDAL tells if it is damaged.
        is_exact = box is None and not (self.file and self.file.suffix.lower() in (".shp", ".dbf"))
        if (is_exact or self._is_cached) and read < (self.count or 0):
            raise self._not_whole(
                tr(
                    f"{read} of its {self.count} features came",
                    f"{read} van haar {self.count} objecten kwamen",
                )
            )
        if self.file and self._is_all and self.count is not None:
            check_saved_answer(self.file, self.count)

    def _errors(self) -> list[str]:
        """The user may have removed the layer in the meantime."""
        return [] if sip.isdeleted(self._provider) else list(self._provider.errors())

    def _requests(self, box: QgsRectangle | None) -> Iterator[QgsFeatureRequest]:
        """None of them skips invalid geometry, as Processing may be set to do. The engine mends or refuses it."""
        request = QgsFeatureRequest().setLimit(self._limit)
        if self._selected is None:
            if self._expression:
                request.setFilterExpression(self._expression)
            yield request if box is None else request.setFilterRect(box)
        elif self._expression:
            ids = ",".join(map(str, self._selected)) or "NULL"
            yield request.setFilterExpression(f"$id IN ({ids}) AND ({self._expression})")
        elif self._is_cached:
            # Asked for several ids at once, QGIS may download the whole layer.
            yield from map(QgsFeatureRequest, self._selected[: None if self._limit < 0 else self._limit])
        else:
            yield request.setFilterFids(self._selected)

    def _box(self, bounds: Bounds) -> QgsRectangle | None:
        transform = QgsCoordinateTransform(
            QgsCoordinateReferenceSystem(DEFAULT_CRS), self.crs, self._transforms
        )
        if self.crs.isValid() and not transform.isValid():
            return None  # it would hand back the bounds unchanged
        try:
            return transform.transformBoundingBox(QgsRectangle(*bounds))
        except QgsCsException:
            return None  # the engine applies the extent too

    def _not_whole(self, why: str) -> InputError:
        return refusal(
            Origin(self.title),
            "",
            f"This layer cannot be read whole ({why}), so it is not used. Its file may be damaged or its connection lost. Fetch or copy it again, and add it to the map anew.",
            f"Deze laag kan niet volledig worden gelezen ({why}), en wordt dus niet gebruikt. Haar bestand kan beschadigd zijn of haar verbinding verbroken. Haal of kopieer haar opnieuw, en zet haar opnieuw op de kaart.",
        )


@contextmanager
def _failures_of_gdal() -> Iterator[list[str]]:
    """QGIS takes a failure to read for the end of a file, or for a feature without a shape."""
    failures: list[str] = []

    def note(level: int, _number: int, message: str) -> None:
        if level >= gdal.CE_Failure and not failures:
            failures.append(message)

    gdal.PushErrorHandler(note)  # for this thread only
    try:
        yield failures
    finally:
        gdal.PopErrorHandler()
