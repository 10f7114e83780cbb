"""One scene as the BAG's WFS gives it and as its OGC API does, and the files that people save of those."""

import json
import uuid

import shapely
from osgeo import gdal
from pyproj import Transformer
from shapely.geometry import shape

from risicontour.tests.support.mock_services import feature
from risicontour.tests.support.quickscan_scene import box

_API = "https://api.example/bag/ogc/v2/collections"
_TO_DEGREES = Transformer.from_crs(28992, 4326, always_xy=True)
OUTLINES = {number: box(90 + 12 * number, 40, 100 + 12 * number, 50 + 5 * number) for number in range(1, 7)}
OUTLINES[7] = OUTLINES[6]  # demolished, where 6 stands now
# Each with its buildings, its use, its area, and whether it is withdrawn.
UNITS = [
    ([1], "woonfunctie", 120, False),
    ([1], "woonfunctie", 60, True),
    ([2, 3], "kantoorfunctie", 3000, False),
    ([4], "winkelfunctie", 900, False),
    ([4], "woonfunctie", 80, False),
    ([5], "woonfunctie", 100, True),
    ([6], "industriefunctie", 2000, False),
    ([7], "woonfunctie", 100, True),
]
# By day, from the key figures: two dwellings, an office, a shop, a works, and building 5 as a hall.
BY_DAY = 2 * 1.2 + 3000 / 30 + 900 / 30 + 2000 / 100 + 350 / 100


def _pand_id(number):
    return f"02211000{number:08}"


def _unit(index):
    homes, use, area, is_withdrawn = UNITS[index]
    status = "Verblijfsobject " + ("ingetrokken" if is_withdrawn else "in gebruik")
    values = {"identificatie": f"02210100{index:08}", "status": status, "gebruiksdoel": use}
    return OUTLINES[homes[0]].centroid, values | {"oppervlakte": area}


def _pand(number, units):
    return {
        "identificatie": _pand_id(number),
        "status": "Pand gesloopt" if number == 7 else "Pand in gebruik",
        "gebruiksdoel": ",".join(sorted({UNITS[index][1] for index in units})),
        "aantal_verblijfsobjecten": len(units),
    }


def wfs_form():
    present = [index for index, unit in enumerate(UNITS) if not unit[3]]
    panden, units = [], []
    for number in range(1, 7):
        own = [index for index in present if number in UNITS[index][0]]
        areas = [UNITS[index][2] for index in own] or [0]
        sizes = {"oppervlakte_min": min(areas), "oppervlakte_max": max(areas)}
        panden.append(feature(OUTLINES[number], **_pand(number, own), **sizes))
    for index in present:
        place, values = _unit(index)
        units.append(feature(place, **values, pandidentificatie=",".join(map(_pand_id, UNITS[index][0]))))
    return {"pand": panden, "verblijfsobject": units}


def _link(collection, number):
    return f"{_API}/{collection}/items/{uuid.uuid5(uuid.NAMESPACE_URL, f'{collection}{number}')}"


def in_degrees(each):
    moved = shapely.transform(
        shape(each["geometry"]),
        lambda xy: shapely.get_coordinates(shapely.points(*_TO_DEGREES.transform(*xy.T))),
    )
    return each | {"geometry": shapely.geometry.mapping(moved)}


def api_form(with_keys=True):
    found = {"pand": [], "verblijfsobject": []}

    def add(collection, number, place, values):
        key = {"id": _link(collection, number).rpartition("/")[2]} if with_keys else {}
        found[collection].append(in_degrees(feature(place, **values, documentdatum="2020-01-01")) | key)

    for number, outline in reversed(OUTLINES.items()):
        own = [index for index, unit in enumerate(UNITS) if number in unit[0]]
        links = [_link("verblijfsobject", index) for index in own]
        add("pand", number, outline, _pand(number, own) | {"verblijfsobject.href": links})
    for index, unit in enumerate(UNITS):
        place, values = _unit(index)
        add(
            "verblijfsobject", index, place, values | {"pand.href": [_link("pand", home) for home in unit[0]]}
        )
    return found


def saved(folder, layers, suffix, crs=None):
    """A file for each layer, whose table has the layer's name. A shapefile holds a list as text."""
    folder.mkdir(exist_ok=True)
    files = []
    for name, features in layers.items():
        document = {"type": "FeatureCollection", "name": name, "features": features}
        document |= {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
        files.append(file := folder / f"{name.replace(':', '_')}{suffix}")
        file.with_suffix(".geojson").write_text(json.dumps(document), encoding="utf-8")
        if suffix != ".geojson":
            options = ["-mapFieldType", "StringList=String,Date=String"]
            assert gdal.VectorTranslate(str(file), str(file.with_suffix(".geojson")), options=options)
    return files
