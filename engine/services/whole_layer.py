"""Fetches all features of one WFS layer within a box, and proves that none is lacking."""

import hashlib
import json
import math
from collections import Counter
from collections.abc import Callable

from ..base.progress import Progress
from ..base.text import Text
from . import answers
from .boxes import envelope, overlap, split
from .download import Bounds, Feature
from .service import CHECK_ADDRESS, SMALLER_AREA, TRY_LATER, Parsed, Service, ServiceError

PAGE_SIZE = 1000
LAST_START_INDEX = 50_000  # PDOK refuses a higher one
MOST_FEATURES = 200_000
MOST_REQUESTS = 600
_SMALLEST_BOX_M = 2.0
_FINEST_GRID = 8
_MARGIN_M = 10.0  # for a service that reprojects the box or rounds coordinates
ROUND = 100  # a server's cap is taken to be a multiple of this
_PAGING_WORDS = ("startindex", "natural order", "paging")  # in a refusal to page

# A feature's digest, and which one it is among identical twins.
Found = dict[tuple[bytes, int], Feature]


class WholeLayer:
    """One layer's download, and what it has learnt about the service so far."""

    def __init__(self, service: Service, type_name: str, progress: Progress) -> None:
        self._service, self._type_name, self._progress = service, type_name, progress
        self._layer = type_name.rpartition(":")[2]
        self._pages_well = True
        self._longest_page = 0  # the service's cap on an answer is at least this
        self._highest_count = 0  # and its cap on a count at least this
        self._requests = 0
        self._seen: set[tuple[bytes, int]] = set()
        self._fraction = 0.0

    def fetch(self, box: Bounds) -> list[Feature]:
        return list(self._whole(box).values())

    def _whole(self, box: Bounds) -> Found:
        count = self._ask(box, answers.hits, resultType="hits")
        if count == 0:
            return {}
        self._note_count(count)
        smallest = max(box[2] - box[0], box[3] - box[1]) < _SMALLEST_BOX_M
        found: Found = {}
        if count is None or smallest or self._worth_paging(count):
            found, count, ended = self._paged(box, count or 0)
            # A round total is confirmed by its parts, as long as there can be parts.
            if ended and len(found) >= count and (smallest or not self._may_be_cap(len(found))):
                return found
        if smallest:
            raise self._shortfall()
        parts: Found = {}
        for part in split(box, self._grid(count)):
            parts |= self._whole(part)
        if len(parts) < max(count, len(found)):
            raise self._shortfall()
        return parts

    def _worth_paging(self, count: int) -> bool:
        most = LAST_START_INDEX if self._pages_well else self._longest_page
        return count <= most and not self._may_be_cap(count)

    def _may_be_cap(self, count: int) -> bool:
        """GeoServer and MapServer can cap the count as well, which then agrees with a capped answer."""
        return count > 0 and count % ROUND == 0 and count >= self._highest_count

    def _grid(self, count: int) -> int:
        if self._pages_well:
            return 2
        # Parts that fit in one answer each.
        return min(max(math.ceil(math.sqrt(count / max(self._longest_page, 1))), 2), _FINEST_GRID)

    def _paged(self, box: Bounds, count: int) -> tuple[Found, int, bool]:
        """What the pages gave, the highest count for the box (0 if unknown), and whether the last page came."""
        found: Found = {}
        while len(found) <= LAST_START_INDEX:
            if (page := self._page(box, len(found))) is None:
                self._pages_well = False
                break
            # Ids prove nothing: some layers lack them, and GeoServer makes up new ones for each answer of a view.
            keyed = _by_content(page.features)
            repeats = not found.keys().isdisjoint(keyed)
            found |= keyed
            self._seen.update(keyed)
            count = max(count, page.matched or 0)
            self._note_count(count)
            short = not keyed or len(keyed) < self._longest_page
            self._longest_page = max(self._longest_page, len(keyed))
            if len(found) == count and not self._may_be_cap(count):
                return found, count, True
            if short and not repeats and len(found) >= count:
                return found, count, True
            if repeats or not keyed:
                self._pages_well = False
            if not self._pages_well:
                break
        return found, count, False

    def _page(self, box: Bounds, start: int) -> answers.Page | None:
        """None if the service refuses to page."""
        # GeoServer refuses any startIndex, even 0, on a layer without a primary key.
        paging = {"startIndex": start} if start else {}
        try:
            page = self._ask(
                box,
                answers.page,
                outputFormat="application/json",
                srsName="EPSG:28992",
                count=PAGE_SIZE,
                **paging,
            )
        except ServiceError as error:
            if start and any(word in error.cause.en.lower() for word in _PAGING_WORDS):
                return None
            raise
        for feature in page.features:
            if cause := _misplaced(feature, box):
                raise self._service.error(self._layer, cause, CHECK_ADDRESS)
        return page

    def _ask(self, box: Bounds, parse: Callable[[bytes], Parsed], **more: object) -> Parsed:
        self._requests += 1
        if self._requests > MOST_REQUESTS:
            cause = Text(
                "The layer was still not whole after {n} requests.",
                "De laag was na {n} verzoeken nog niet volledig.",
            )
            raise self._service.error(self._layer, cause.format(n=MOST_REQUESTS), SMALLER_AREA)
        query = {
            "service": "WFS",
            "version": "2.0.0",
            "request": "GetFeature",
            "typeNames": self._type_name,
            "bbox": ",".join(f"{edge:.3f}" for edge in box) + ",urn:ogc:def:crs:EPSG::28992",
        }
        return self._service.ask(query | more, parse, lambda: self._progress(self._fraction), self._layer)

    def _note_count(self, count: int | None) -> None:
        self._highest_count = max(self._highest_count, count or 0)
        total = max(self._highest_count, len(self._seen))
        self._fraction = max(self._fraction, len(self._seen) / (total + 1))
        if total > MOST_FEATURES:
            cause = Text(
                "The area has {total} features or more, and the limit is {most}. If the area is small, the service ignores its bounds.",
                "Het gebied heeft {total} objecten of meer, en de grens is {most}. Is het gebied klein, dan negeert de dienst de begrenzing.",
            )
            raise self._service.error(
                self._layer, cause.format(total=total, most=MOST_FEATURES), SMALLER_AREA
            )

    def _shortfall(self) -> ServiceError:
        cause = Text(
            "The service gives fewer features than it counts, or cuts its answers short, even for small parts of the area. The layer may be incomplete.",
            "De dienst geeft minder objecten dan hij telt, of kapt antwoorden af, ook voor kleine delen van het gebied. De laag kan onvolledig zijn.",
        )
        return self._service.error(self._layer, cause, TRY_LATER)


def _by_content(features: list[Feature]) -> Found:
    twins: Counter[bytes] = Counter()
    found = {}
    for feature in features:
        content = json.dumps([feature.get("geometry"), feature.get("properties")], sort_keys=True)
        digest = hashlib.sha256(content.encode()).digest()
        twins[digest] += 1
        found[digest, twins[digest]] = feature
    return found


def _misplaced(feature: Feature, box: Bounds) -> Text | None:
    extent = envelope(feature.get("geometry"))
    if extent is None:
        return Text(
            "A feature came without a usable geometry.", "Een object kwam zonder bruikbare geometrie."
        )
    if max(map(abs, extent)) <= 180:
        return Text(
            "The answer is in degrees instead of RD (EPSG:28992).",
            "Het antwoord is in graden in plaats van RD (EPSG:28992).",
        )
    if not overlap(extent, box, _MARGIN_M):
        return Text(
            "The answer has features outside the area: the service ignores its bounds, or does not answer in RD.",
            "Het antwoord heeft objecten buiten het gebied: de dienst negeert de begrenzing, of antwoordt niet in RD.",
        )
    return None
