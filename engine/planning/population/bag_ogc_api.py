"""The BAG of PDOK's OGC API, in the form of its WFS. The API links by keys of its own, which many exports lose."""

import re
from collections import Counter, defaultdict
from dataclasses import replace

import shapely

from ...inputs.reading.frame import Frame
from ...inputs.reading.raw import RawFeature, RawLayer
from ...inputs.reading.values import as_text, is_empty
from .bag_values import why_gone
from .foreign_layers import find_columns, shapes_of

_KEY = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_SHARED = {
    "id": ("identificatie",),
    "key": ("id", "uuid", "external_fid"),
    "status": ("status",),
    "uses": ("gebruiksdoel",),
}
_BUILDING_FIELDS = _SHARED | {"links": ("verblijfsobject.href",), "count": ("aantal_verblijfsobjecten",)}
_UNIT_FIELDS = _SHARED | {"links": ("pand.href",)}
_LINK_FIELD = "pandidentificatie"


class _Objects:
    def __init__(self, raw: RawLayer, columns: dict[str, str]) -> None:
        self.raw, self.columns = raw, columns
        self.ids = self.texts("id")
        self.links = [_KEY.findall(text.lower()) for text in self.texts("links")]
        self.is_gone = [bool(why_gone(status)) for status in self.texts("status")]
        # GeoJSON has it as the feature's id, and GDAL makes a field of that. QGIS's provider drops it.
        written = zip(raw.features, self.texts("key"), strict=True)
        self.keys = [next(iter(_KEY.findall(f"{row.number} {key}".lower())), "") for row, key in written]

    def texts(self, meaning: str) -> list[str]:
        cells = (row.values.get(self.columns.get(meaning)) for row in self.raw.features)
        return [str(c) if isinstance(c, list) else "" if is_empty(c) else as_text(c) for c in cells]


def in_wfs_form(buildings: RawLayer, units: RawLayer, frame: Frame) -> tuple[RawLayer, RawLayer]:
    """Layers of another origin come back as they are."""
    if "links" not in (columns := find_columns(units, _UNIT_FIELDS)):
        return buildings, units
    panden, objects = _Objects(buildings, find_columns(buildings, _BUILDING_FIELDS)), _Objects(units, columns)
    homes = _homes(panden, objects, frame)
    linked = [
        replace(row, values={**row.values, _LINK_FIELD: [panden.ids[home] for home in own]})
        if is_empty(row.values.get(_LINK_FIELD))
        else row
        for row, own in zip(units.features, homes, strict=True)
    ]
    return replace(buildings, features=_recounted(panden, objects, homes)), replace(units, features=linked)


def _homes(panden: _Objects, units: _Objects, frame: Frame) -> list[list[int]]:
    """The rows of each unit's buildings: by either's keys, or else from the building in which it lies."""
    by_key = {key: row for row, key in enumerate(panden.keys) if key}
    listing: dict[str, dict[str, int]] = defaultdict(dict)  # tiles may repeat a building
    for row, links in enumerate(panden.links):
        for link in links:
            listing[link].setdefault(panden.ids[row], row)
    homes = [
        [by_key[link] for link in links if link in by_key] or list(listing.get(key, {}).values())
        for key, links in zip(units.keys, units.links, strict=True)
    ]
    if all(homes):
        return homes
    points = shapely.point_on_surface(shapes_of(units.raw, frame, ["point", "polygon"]))
    around = defaultdict(list)
    for unit, row in shapely.STRtree(shapes_of(panden.raw, frame, ["polygon"])).query(points, "intersects").T:
        around[int(unit)].append(int(row))
    # A new building may stand where a demolished one stood, each with its own units.
    lies_in = {
        unit: min(rows, key=lambda row: panden.is_gone[row] != units.is_gone[unit])
        for unit, rows in around.items()
    }
    for unit, row in lies_in.items():
        if len(units.links[unit]) == 1 and not (homes[unit] or panden.keys[row] or units.is_gone[unit]):
            by_key.setdefault(units.links[unit][0], row)
    for unit, links in enumerate(units.links):
        if homes[unit]:
            continue
        here = [lies_in[unit]] if unit in lies_in else []
        known = [by_key[link] for link in links if link in by_key]
        if len(links) <= 1:
            homes[unit] = here or known
            continue
        homes[unit] = list(dict.fromkeys(here + known))
        # The buildings that share a unit all list its key.
        groups = {tuple(listing[link].values()) for row in homes[unit] for link in panden.links[row]}
        fitting = [group for group in groups if len(group) == len(links) and set(homes[unit]) <= set(group)]
        if len(fitting) == 1:
            homes[unit] = list(fitting[0])
    return homes


def _recounted(panden: _Objects, units: _Objects, homes: list[list[int]]) -> list[RawFeature]:
    """Withdrawn units are taken out of a building's number of units, if they are just what makes up that number."""
    pairs = {
        (panden.ids[row], units.ids[unit], units.is_gone[unit])
        for unit, own in enumerate(homes)
        for row in own
    }
    present = {(name, unit) for name, unit, is_gone in pairs if not is_gone}
    in_all = Counter(name for name, _ in {(name, unit) for name, unit, _ in pairs})
    left = Counter(name for name, _ in present)
    rows = list(panden.raw.features)
    for row, (name, count) in enumerate(zip(panden.ids, panden.texts("count"), strict=True)):
        if name and left[name] < in_all[name] and count.removesuffix(".0") == str(in_all[name]):
            changed: dict[str, object] = {panden.columns["count"]: left[name]}
            if not left[name] and "uses" in panden.columns:
                changed[panden.columns["uses"]] = None
            rows[row] = replace(rows[row], values=rows[row].values | changed)
    return rows
