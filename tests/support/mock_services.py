"""The REV, the BAG, the Locatieserver and the background map on loopback, with their known faults.

    with mock_services(register={"ev_pr10_6": [feature(shape, bedrijfsnaam="A")]}) as mock:
        mock.register.without = {"bl_pr10_6"}               # a missing layer
        mock.register.withholds = 1                         # a capped answer that nothing mends
        mock.buildings.fail("unavailable", from_index=1)    # a failed second page
        fetch_register(bounds, mock.addresses.register)

The layers that the real services are known to have are always offered, empty unless given.
"""

import gzip
import io
import json
import math
import random
import threading
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import shapely
from shapely.geometry import mapping, shape

from risicontour.engine.services.addresses import Addresses, variable
from risicontour.tests.support import as_qgis_needs

REGISTER_LAYERS = (
    *("ev_activiteiten", "ev_referenties_polygon", "bl_buisleidingreferentie"),
    *("ev_pr10_6", "bl_pr10_6", "bn_pr10_6", "ev_brandaandachtsgebieden"),
    *("ev_explosieaandachtsgebieden", "bl_explosieaandachtsgebieden", "bn_explosieaandachtsgebieden"),
    *("ev_gifwolkaandachtsgebieden", "bl_gifwolkaandachtsgebieden"),
    *("qs_ev_activiteiten", "qs_aandachtsgebieden", "kgl_public"),
)
BAG_LAYERS = ("pand", "verblijfsobject", "ligplaats", "standplaats", "woonplaats")
UNAVAILABLE = "<!DOCTYPE html><html><body><h1>Dienst is tijdelijk niet bereikbaar, probeert u het later nog eens</h1></body></html>"


def feature(geometry, **properties):
    """GeoJSON from a shapely geometry."""
    return {"type": "Feature", "geometry": mapping(geometry), "properties": properties}


def known_spots():
    """Arguments for `mock_services` with which `check_services` passes."""
    house = shapely.Point(155_020, 463_010)
    return {
        "register": {"ev_explosieaandachtsgebieden": [feature(shapely.Point(232_000, 473_060).buffer(50))]},
        "buildings": {"pand": [feature(house.buffer(5))], "verblijfsobject": [feature(house)]},
        "places": [("Doesburg, Doesburg, Gelderland", "woonplaats", 206_900, 447_700)],
    }


def exception_report(words):
    return f'<?xml version="1.0"?><ows:ExceptionReport xmlns:ows="http://www.opengis.net/ows/1.1" version="2.0.0"><ows:Exception exceptionCode="NoApplicableCode"><ows:ExceptionText>{words}</ows:ExceptionText></ows:Exception></ows:ExceptionReport>'


# Each takes the right body. A status of None gives no answer.
FAULTS = {
    "unavailable": lambda body: (503, UNAVAILABLE),
    "unavailable_200": lambda body: (200, UNAVAILABLE),
    "exception_200": lambda body: (200, exception_report("The database is away")),
    "exception_400": lambda body: (400, exception_report("The database is away")),
    "too_many_requests": lambda body: (429, ""),
    "cut_off": lambda body: (200, body[: len(body) // 2]),
    "empty": lambda body: (200, ""),
    "hang_up": lambda body: (None, ""),
    "silence": lambda body: (None, ""),
}


@dataclass(frozen=True)
class Request:
    service: str  # a field of Addresses, or ogc_api
    step: str  # capabilities, schema, hits, features, search or tile
    layer: str
    query: dict  # with keys in lower case
    target: str  # as it stood in the request line


@dataclass
class Failure:
    fault: str
    layer: str | None
    step: str | None
    from_index: int
    times: float


@dataclass(kw_only=True)
class MockService:
    failures: list = field(default_factory=list)

    def fail(self, fault, layer=None, step=None, from_index=0, times=math.inf):
        """Answer matching requests with one of FAULTS. `from_index=1` spares each first page."""
        assert fault in FAULTS
        self.failures.append(Failure(fault, layer, step, from_index, times))

    def fault_for(self, request):
        for failure in self.failures:
            if (
                failure.times > 0
                and failure.layer in (None, request.layer)
                and failure.step in (None, request.step)
                and int(request.query.get("startindex", request.query.get("cursor", 0))) >= failure.from_index
            ):
                failure.times -= 1
                return failure.fault
        return None


@dataclass
class MockWfs(MockService):
    workspace: str
    layers: dict
    says_matched: bool  # in its GeoJSON, as GeoServer does
    without: set = field(default_factory=set)  # layers that are not offered
    cap: int = 1000  # features in an answer, cut without a word
    last_start_index: int = 50_000
    withholds: int = 0  # the first features of each layer are counted, but never given
    paging: str = "stable"  # or shuffled, ignored, refused
    hits: str = "exact"  # or unknown, capped
    ids: str = "stable"  # or none, random, same
    ignores_box: bool = False
    lon_lat: bool = False
    offers_paging: bool = True  # in its capabilities, without which QGIS asks only once

    def __post_init__(self):
        self._random = random.Random(17)
        self._trees = {}

    def answer(self, request):
        query, offered = request.query, [name for name in self.layers if name not in self.without]
        if request.step == "capabilities":
            return 200, as_qgis_needs.capabilities(map(self._full, offered), self.cap, self.offers_paging)
        name = {self._full(name): name for name in offered}.get(query.get("typenames", query.get("typename")))
        if name and request.step == "schema":
            return 200, as_qgis_needs.schema(self._full(name), self.layers[name])
        if name is None or query.get("request") != "GetFeature":
            return 400, exception_report("Feature type unknown")
        matches = self._matches(name, query)
        matched = {"exact": len(matches), "unknown": "unknown", "capped": min(len(matches), self.cap)}[
            self.hits
        ]
        if request.step == "hits":
            return 200, f'<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" numberMatched="{matched}" numberReturned="0"/>'  # fmt: skip
        start = 0 if self.paging == "ignored" else int(query.get("startindex", 0))
        if start > self.last_start_index:
            return 400, exception_report(f"A 'startindex' above {self.last_start_index} is not possible.")
        if self.paging == "refused" and "startindex" in query:
            return 400, exception_report("Cannot do natural order without a primary key")
        matches = [index for index in matches if index >= self.withholds]
        if self.paging == "shuffled":
            self._random.shuffle(matches)
        page = matches[start:][: min(int(query.get("count", self.cap)), self.cap)]
        collection = {"type": "FeatureCollection", "features": [self._served(name, index) for index in page]}
        if query.get("outputformat") != "application/json":
            return 200, as_qgis_needs.gml(self._full(name), collection["features"])
        return 200, json.dumps(collection | ({"numberMatched": matched} if self.says_matched else {}))

    def _full(self, name):
        return name if ":" in name else f"{self.workspace}:{name}"

    def _matches(self, name, query):
        features = self.layers[name]
        if self.ignores_box or "bbox" not in query:
            return list(range(len(features)))
        if self._trees.get(name, (None,))[0] != features:
            shapes = [shape(each["geometry"]) if each["geometry"] else None for each in features]
            self._trees[name] = (list(features), shapely.STRtree(shapely.make_valid(shapes)))
        box = shapely.box(*map(float, query["bbox"].split(",")[:4]))
        return sorted(self._trees[name][1].query(box, "intersects").tolist())

    def _served(self, name, index):
        served = dict(self.layers[name][index])
        if self.ids == "stable":
            served.setdefault("id", f"{name}.{index}")
        elif self.ids == "none":
            served.pop("id", None)
        else:
            served["id"] = f"{name}.fid-{self._random.getrandbits(64) if self.ids == 'random' else 0}"
        if self.lon_lat:
            near = shapely.transform(
                shape(served["geometry"]), lambda xy: (xy - (155e3, 463e3)) / (68e3, 111e3) + (5.387, 52.155)
            )
            served["geometry"] = mapping(near)
        return served


@dataclass
class MockOgcApi(MockService):
    """As PDOK's: in degrees, with a cursor, and without a count."""

    address: str
    layers: dict = field(default_factory=dict)
    cap: int = 1000
    links_next: bool = True
    says_matched: bool = False

    def answer(self, request):
        path, query = urlsplit(request.target).path.removeprefix("/ogc_api").strip("/"), request.query
        if request.step != "features":
            return 200, json.dumps(as_qgis_needs.ogc_api_page(self.address, path, self.cap))
        found = self.layers[request.layer]
        if "bbox" in query:
            box = shapely.box(*map(float, query["bbox"].split(",")))
            found = [each for each in found if box.intersects(shape(each["geometry"]))]
        start = int(query.get("cursor", 0))
        end = start + min(int(query.get("limit", 10)), self.cap)
        cursors = {"self": start} | ({"next": end} if self.links_next and end < len(found) else {})
        links = [
            {
                "rel": rel,
                "type": "application/geo+json",
                "href": f"{self.address}/{path}?{urlencode(query | {'cursor': at})}",
            }
            for rel, at in cursors.items()
        ]
        page = {"type": "FeatureCollection", "links": links, "features": found[start:end]}
        return 200, json.dumps(page | ({"numberMatched": len(found)} if self.says_matched else {}))


@dataclass
class MockPlaces(MockService):
    places: list  # each a Place, a tuple (name, kind, x, y), or a document of the Locatieserver

    def answer(self, request):
        if not urlsplit(request.target).path.endswith("/places/free"):
            return 404, ""
        words = request.query["q"].lower().split()
        found = [
            each
            for each in map(_document, self.places)
            if all(w in each["weergavenaam"].lower() for w in words)
        ]
        docs = found[: int(request.query.get("rows", 10))]
        return 200, json.dumps({"response": {"numFound": len(found), "start": 0, "docs": docs}})


def _document(place):
    if isinstance(place, dict):
        return place
    name, kind, x, y = place if isinstance(place, tuple) else asdict(place).values()
    return {"id": name, "type": kind, "weergavenaam": name, "score": 1.0, "centroide_rd": f"POINT({x} {y})"}


class MockTiles(MockService):
    def answer(self, request):
        from PIL import Image

        tile = io.BytesIO()
        Image.new("RGB", (256, 256), "#eeeeee").save(tile, "png")
        return 200, tile.getvalue()


class MockServices(ThreadingHTTPServer):
    def __init__(self, register, buildings, places):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.register = MockWfs("rev_public", {name: [] for name in REGISTER_LAYERS} | register, True)
        self.buildings = MockWfs("bag", {name: [] for name in BAG_LAYERS} | buildings, False)
        self.places = MockPlaces(places)
        self.background = MockTiles()
        self.requests = []
        self.delay_s = 0.0  # before each answer
        self.gzip = False
        self.closing = threading.Event()
        self.root = root = f"http://127.0.0.1:{self.server_port}"
        self.addresses = Addresses(
            f"{root}/register", f"{root}/buildings", f"{root}/places/", root + "/background/{z}/{x}/{y}.png"
        )
        self.ogc_api = MockOgcApi(f"{root}/ogc_api")
        self.environment = {variable(name): address for name, address in asdict(self.addresses).items()}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        mock, parts = self.server, urlsplit(self.path)
        name, query = parts.path.split("/")[1], {key.lower(): value for key, value in parse_qsl(parts.query)}
        if name == "moved":  # /moved/register leads to /register
            return self._send(302, "", Location=mock.root + self.path.removeprefix("/moved"))
        if name not in (*asdict(mock.addresses), "ogc_api"):
            return self._send(404, "Not found")
        step = {"places": "search", "background": "tile"}.get(name) or (
            {"GetCapabilities": "capabilities", "DescribeFeatureType": "schema"}.get(query.get("request"))
            or query.get("resulttype", "features")
        )
        layer = query.get("typenames", "").rpartition(":")[2]
        if name == "ogc_api":
            step, layer = (
                ("features", parts.path.split("/")[-2])
                if parts.path.endswith("/items")
                else ("capabilities", "")
            )
        request = Request(name, step, layer, query, self.path)
        mock.requests.append(request)
        service = getattr(mock, name)
        status, body = service.answer(request)
        if fault := service.fault_for(request):
            status, body = FAULTS[fault](body)
        mock.closing.wait(None if fault == "silence" else mock.delay_s)
        return status and self._send(status, body)

    def _send(self, status, body, **headers):
        body = body.encode() if isinstance(body, str) else body
        if self.server.gzip and "gzip" in self.headers.get("Accept-Encoding", ""):
            body, headers["Content-Encoding"] = gzip.compress(body), "gzip"
        try:
            self.send_response(status)
            for key, value in {
                "Content-Length": len(body),
                "Cache-Control": "max-age=600",
                **headers,
            }.items():
                self.send_header(key, value)
            self.end_headers()
            self.wfile.write(body)
        except ConnectionError:
            pass  # the client has cancelled

    def log_message(self, *_):
        pass


@contextmanager
def mock_services(register=None, buildings=None, places=()):
    with MockServices(dict(register or {}), dict(buildings or {}), list(places)) as mock:
        thread = threading.Thread(target=mock.serve_forever, args=(0.01,), daemon=True)
        thread.start()
        try:
            yield mock
        finally:
            mock.closing.set()
            mock.shutdown()
            thread.join()
