"""Reads a layer of a web service for one area, and proves that nothing of it is lacking."""

from collections.abc import Callable
from statistics import median
from urllib.parse import urlsplit
from uuid import uuid4

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QCoreApplication, QEvent

from ..engine.base.problems import InputError, Origin, Problem
from ..engine.base.progress import Progress
from ..engine.base.text import Text
from ..engine.services import answers
from ..engine.services.service import SMALLER_AREA, Service
from ..engine.services.whole_layer import MOST_FEATURES, ROUND
from .network import QgisTransport

_WFS, _OGC_API = "wfs", "oapif"
_GDAL_SERVICES = ("wfs:", "oapif:")
# Without an area, only a layer that the service counts as small is fetched. A count may be a cap too.
MOST_WITHOUT_AREA, _USUAL_CAP = 5000, 500
# Where the service does not count, the size of the area must tell that it is not half the country.
_MOST_UNCOUNTED_KM2 = 1000
_KM2_PER_SQUARE_DEGREE = 111 * 68

_NO_AREA = Text(
    "This layer comes from a web service, which may hold the whole country, and no area is given.",
    "Deze laag komt van een webdienst, die het hele land kan bevatten, en er is geen gebied opgegeven.",
)
_GIVE_AREA = Text(
    "Fill in 'Extent' if the algorithm has one. Otherwise select the features that you need and tick 'Selected features only', or export them to a GeoPackage and use that.",
    "Vul 'Bereik' in als het algoritme dat heeft. Selecteer anders de objecten die u nodig hebt en vink 'Alleen geselecteerde objecten' aan, of exporteer ze naar een GeoPackage en gebruik dat.",
)
_SELECTED_FROM_PART = Text(
    "The map has only a part of this layer, as its web service failed or stopped early, so the selection may lack features and is not used. Turn off 'Selected features only' and give an extent, or add the layer to the map anew and select again.",
    "De kaart heeft maar een deel van deze laag, want haar webdienst gaf een fout of stopte te vroeg. De selectie kan dus objecten missen en wordt niet gebruikt. Zet 'Alleen geselecteerde objecten' uit en geef een bereik op, of zet de laag opnieuw op de kaart en selecteer opnieuw.",
)
_CHANGED = Text(
    "This layer is fetched anew from its web service, which would lose its unsaved edits, its joins, and a limit or filter in the algorithm's dialog. Remove those, or export the area to a GeoPackage and use that.",
    "Deze laag wordt opnieuw bij haar webdienst opgehaald, waarbij niet-opgeslagen bewerkingen, koppelingen en een limiet of filter in het venster van het algoritme verloren zouden gaan. Verwijder die, of exporteer het gebied naar een GeoPackage en gebruik dat.",
)
_FAILED = Text(
    "The web service failed, so this layer is not whole and is not used. Try again later. QGIS says: {why}",
    "De webdienst gaf een fout, dus deze laag is niet volledig en wordt niet gebruikt. Probeer het later opnieuw. QGIS meldt: {why}",
)
_SHORT = Text(
    "The web service gave {got} features and has at least {least} here, so this layer is not whole and is not used. Turn on paging in the service's connection, or choose a smaller area.",
    "De webdienst gaf {got} objecten en heeft er hier minstens {least}, dus deze laag is niet volledig en wordt niet gebruikt. Zet pagineren aan in de verbinding met de dienst, of kies een kleiner gebied.",
)
_TOO_LARGE = Text(
    "This area is too large to ask of a web service. {remedy}",
    "Dit gebied is te groot om bij een webdienst op te vragen. {remedy}",
).format(remedy=SMALLER_AREA)


def is_web_layer(layer: QgsVectorLayer) -> bool:
    provider = layer.providerType().lower()
    return provider in (_WFS, _OGC_API, "arcgisfeatureserver") or (
        provider == "ogr" and layer.source().lower().startswith(_GDAL_SERVICES)
    )


def _may_be_cap(count: int) -> bool:
    return count >= 50 and (count % 50 == 0 or count & (count - 1) == 0)


def _errors_of(layer: QgsVectorLayer) -> list[str]:
    # The download has a thread of its own, whose errors wait in this thread's queue.
    QCoreApplication.sendPostedEvents(layer.dataProvider(), QEvent.Type.MetaCall)
    return list(layer.dataProvider().errors())


class WebSelection:
    """A selection is made in what the map has fetched, which may be half a download."""

    def __init__(self, layer: QgsVectorLayer, title: str) -> None:
        self._web, self._count = WebLayer(layer, title), layer.selectedFeatureCount()
        self._has_failed = bool(_errors_of(layer))
        is_by_view = QgsDataSourceUri(layer.source()).param("restrictToRequestBBOX") == "1"
        self._is_all = not is_by_view and self._count > 0 and self._count >= len(layer.allFeatureIds())

    def check(self, progress: Progress) -> None:
        if self._has_failed or (self._is_all and self._web.may_have_more_than(self._count, progress)):
            raise self._web.error(_SELECTED_FROM_PART)


class WebLayer:
    """Each reading opens the service anew: the layer on the map keeps half a download as if it were whole."""

    def __init__(self, layer: QgsVectorLayer, title: str, is_narrowed: bool = False) -> None:
        self._title, self._provider, self._source = title, layer.providerType(), layer.source()
        self._kind, self._subset = self._provider.lower(), layer.subsetString()
        self._crs = QgsCoordinateReferenceSystem(layer.dataProvider().crs())
        self._uri = QgsDataSourceUri(self._source)
        self._is_changed = is_narrowed or layer.isModified() or bool(layer.vectorJoins())
        fields = layer.fields()
        self._virtual = [
            (layer.expressionField(index), fields.at(index))
            for index in range(fields.count())
            if fields.fieldOrigin(index) == QgsFields.FieldOrigin.OriginExpression
        ]

    @property
    def address(self) -> str:
        """Without what may be a password or a key."""
        parts = urlsplit(self._uri.param("url"))
        return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path}" if parts.netloc else ""

    def without_area(self, remedy: Text) -> InputError:
        return self.error(Text("{cause} {remedy}", "{cause} {remedy}").format(cause=_NO_AREA, remedy=remedy))

    def features(self, box: QgsRectangle | None, progress: Progress) -> list[QgsFeature]:
        """`box` is in the layer's CRS."""
        if self._is_changed:
            raise self.error(_CHANGED)
        count = self._count(box, lambda: progress(0))
        if box is None:
            if count is None or count > MOST_WITHOUT_AREA or (count and count % _USUAL_CAP == 0):
                raise self.without_area(_GIVE_AREA)
        elif self._is_too_large(box, count):
            raise self.error(_TOO_LARGE)
        found = self._fetched(box, self._subset, progress)
        if count is not None and len(found) >= count and not _may_be_cap(len(found)):
            return found
        # The count is that of the layer without its filter, so that is what can be proved whole.
        unfiltered = self._fetched(box, "", progress.part(1, 1)) if self._subset else found
        got, least = len(unfiltered), count or 0
        if box is not None and least <= got and _may_be_cap(got):
            least = got + self._beyond_cap(box, unfiltered, progress.part(1, 1))
        # A WFS filters before it caps. QGIS may filter an OGC API's answer itself.
        is_under_cap = self._kind == _WFS and len(found) < got
        if got < least and not is_under_cap:
            raise self.error(_SHORT.format(got=got, least=least))
        return found

    def may_have_more_than(self, fetched: int, progress: Progress) -> bool:
        if (self._count(None, lambda: progress(0)) or 0) <= fetched:
            return False
        return not self._subset or _may_be_cap(fetched)

    def _is_too_large(self, box: QgsRectangle, count: int | None) -> bool:
        if count is not None and (count == 0 or count % ROUND):
            return count > MOST_FEATURES
        km2 = box.area() * (_KM2_PER_SQUARE_DEGREE if self._crs.isGeographic() else 1e-6)
        return bool(km2 > _MOST_UNCOUNTED_KM2 or (count or 0) > MOST_FEATURES)

    def _fetched(self, box: QgsRectangle | None, subset: str, progress: Progress) -> list[QgsFeature]:
        layer = self._opened(subset)
        request = QgsFeatureRequest() if box is None else QgsFeatureRequest(box)
        found: list[QgsFeature] = []
        iterator = layer.getFeatures(request)
        try:
            for feature in iterator:
                found.append(feature)
                if len(found) % 100 == 0:
                    progress(len(found) / (len(found) + 10_000))
                if len(found) > MOST_FEATURES:
                    raise self.error(_TOO_LARGE)
        finally:
            iterator.close()
        if errors := _errors_of(layer):
            raise self.error(_FAILED.format(why=answers.complaint(errors[-1].encode()) or "-"))
        return found

    def _opened(self, subset: str) -> QgsVectorLayer:
        source = self._source
        if self._kind in (_WFS, _OGC_API):
            uri = QgsDataSourceUri(source)
            for name in ("restrictToRequestBBOX", "maxNumFeatures"):
                uri.removeParam(name)
            uri.setParam("restrictToRequestBBOX", "1")
            if self._kind == _WFS and (address := uri.param("url")):
                # QGIS would take a page from its HTTP cache, also one that was cut off. A WFS ignores what it does not know.
                uri.removeParam("url")
                uri.setParam(
                    "url",
                    f"{address.rstrip('?&')}{'&' if '?' in address.rstrip('?') else '?'}_={uuid4().hex}",
                )
            # An old source is the address of a request.
            source = uri.uri(False) if uri.hasParam("url") else f"{source}&restrictToRequestBBOX=1"
        options = QgsVectorLayer.LayerOptions(False)
        options.skipCrsValidation = True
        layer = QgsVectorLayer(source, self._title, self._provider, options)
        if not layer.isValid() or (layer.subsetString() != subset and not layer.setSubsetString(subset)):
            raise self.error(_FAILED.format(why=Text("it cannot be opened", "zij kan niet worden geopend")))
        for expression, field in self._virtual:
            layer.addExpressionField(expression, field)
        return layer

    def _beyond_cap(self, box: QgsRectangle, found: list[QgsFeature], progress: Progress) -> int:
        """A round number may be a cap on both answer and count. Each half of the features then leaves room for more."""
        places = [feature.geometry().boundingBox() for feature in found if feature.hasGeometry()]
        if not places:
            return 0
        xs, ys = [place.center().x() for place in places], [place.center().y() for place in places]
        first, second = QgsRectangle(box), QgsRectangle(box)
        if len(set(xs)) >= len(set(ys)):
            first.setXMaximum(middle := min(max(median(xs), box.xMinimum()), box.xMaximum()))
            second.setXMinimum(middle)
        else:
            first.setYMaximum(middle := min(max(median(ys), box.yMinimum()), box.yMaximum()))
            second.setYMinimum(middle)
        known = {bytes(feature.geometry().asWkb()) for feature in found}
        halves = (self._fetched(half, "", progress) for half in (first, second) if not half.isEmpty())
        return len({bytes(feature.geometry().asWkb()) for half in halves for feature in half} - known)

    def _count(self, box: QgsRectangle | None, pulse: Callable[[], None]) -> int | None:
        """None if the service does not tell. QGIS's own count is of the whole layer, or of what it has cached."""
        address, name, code = self._uri.param("url"), self._uri.param("typename"), self._crs.authid()
        is_degrees = code in ("EPSG:4326", "OGC:CRS84")
        edges = "" if box is None else f"{box.xMinimum()},{box.yMinimum()},{box.xMaximum()},{box.yMaximum()}"
        number = code.removeprefix("EPSG:")
        if edges and not is_degrees and (self._crs.hasAxisInverted() or not number.isdigit()):
            return None
        query: dict[str, object]
        if self._kind == _WFS:
            query = {"service": "WFS", "version": "2.0.0", "request": "GetFeature", "typeNames": name}
            query["resultType"] = "hits"
            if edges:
                crs = "OGC:1.3:CRS84" if is_degrees else f"EPSG::{number}"
                query["bbox"] = f"{edges},urn:ogc:def:crs:{crs}"
        elif self._kind == _OGC_API:
            parts = urlsplit(address)
            address = parts._replace(path=f"{parts.path.rstrip('/')}/collections/{name}/items").geturl()
            query = {"f": "json", "limit": 1} | ({"bbox": edges} if edges else {})
            if edges and not is_degrees:
                query["bbox-crs"] = f"http://www.opengis.net/def/crs/EPSG/0/{number}"
        else:
            return None
        try:
            service = Service(Text(self._title, self._title), address, QgisTransport())
            return service.ask(query, answers.hits, pulse)
        except InputError:
            return None  # as with a service that wants a password, or that lacks version 2.0

    def error(self, message: Text) -> InputError:
        return InputError([Problem(Origin(self._title), "", message)])
