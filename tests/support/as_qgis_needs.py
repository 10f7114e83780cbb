"""The documents of a WFS and of an OGC API that QGIS's own providers ask for, beside GeoJSON."""

from xml.sax.saxutils import escape

RD = "urn:ogc:def:crs:EPSG::28992"
_WFS, _GML = "http://www.opengis.net/wfs/2.0", "http://www.opengis.net/gml/3.2"


def capabilities(names, cap, offers_paging):
    box = "<ows:WGS84BoundingBox><ows:LowerCorner>3 50</ows:LowerCorner><ows:UpperCorner>8 54</ows:UpperCorner></ows:WGS84BoundingBox>"
    types = "".join(
        f"<FeatureType><Name>{name}</Name><Title>T</Title><DefaultCRS>{RD}</DefaultCRS>{box}</FeatureType>"
        for name in names
    )
    limits = {"ImplementsResultPaging": "TRUE", "CountDefault": cap} if offers_paging else {}
    constraints = "".join(
        f'<ows:Constraint name="{name}"><ows:NoValues/><ows:DefaultValue>{value}</ows:DefaultValue></ows:Constraint>'
        for name, value in limits.items()
    )
    return f'<wfs:WFS_Capabilities version="2.0.0" xmlns:wfs="{_WFS}" xmlns="{_WFS}" xmlns:ows="http://www.opengis.net/ows/1.1"><ows:OperationsMetadata>{constraints}</ows:OperationsMetadata><FeatureTypeList>{types}</FeatureTypeList></wfs:WFS_Capabilities>'


def schema(full_name, features):
    space, name = full_name.split(":")
    kinds = {
        key: "int" if isinstance(value, int) else "string"
        for each in features
        for key, value in each["properties"].items()
        if value is not None
    }
    fields = "".join(f'<xsd:element name="{key}" type="xsd:{kind}"/>' for key, kind in kinds.items())
    shape = "Point" if features and features[0]["geometry"]["type"] == "Point" else "Surface"
    return f'<xsd:schema xmlns:xsd="http://www.w3.org/2001/XMLSchema" xmlns:gml="{_GML}" xmlns:{space}="urn:{space}" targetNamespace="urn:{space}"><xsd:complexType name="{name}Type"><xsd:complexContent><xsd:extension base="gml:AbstractFeatureType"><xsd:sequence><xsd:element name="geom" type="gml:{shape}PropertyType"/>{fields}</xsd:sequence></xsd:extension></xsd:complexContent></xsd:complexType><xsd:element name="{name}" type="{space}:{name}Type" substitutionGroup="gml:AbstractFeature"/></xsd:schema>'


def gml(full_name, features):
    """Of points, and of polygons without holes."""
    space, members = full_name.split(":")[0], []
    for each in features:
        cells = {"geom": _shape(each["geometry"])} | {
            key: escape(str(value)) for key, value in each["properties"].items() if value is not None
        }
        inside = "".join(f"<{space}:{key}>{value}</{space}:{key}>" for key, value in cells.items())
        members.append(
            f'<wfs:member><{full_name} gml:id="{each.get("id")}">{inside}</{full_name}></wfs:member>'
        )
    return f'<wfs:FeatureCollection xmlns:wfs="{_WFS}" xmlns:gml="{_GML}" xmlns:{space}="urn:{space}" numberMatched="unknown" numberReturned="{len(members)}">{"".join(members)}</wfs:FeatureCollection>'


def _shape(geometry):
    if geometry["type"] == "Point":
        x, y = geometry["coordinates"]
        return f'<gml:Point srsName="{RD}"><gml:pos>{x} {y}</gml:pos></gml:Point>'
    ring = " ".join(f"{x} {y}" for x, y in geometry["coordinates"][0])
    return f'<gml:Polygon srsName="{RD}"><gml:exterior><gml:LinearRing><gml:posList>{ring}</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>'


def ogc_api_page(address, path, cap):
    """The landing page, the description of the API, or that of a collection."""
    if path == "api":
        limit = {"name": "limit", "in": "query", "schema": {"maximum": cap, "default": 10}}
        return {"openapi": "3.0.0", "components": {"parameters": {"limit": limit}}}
    if path.startswith("collections/"):
        return {"id": path.split("/")[1], "extent": {"spatial": {"bbox": [[3, 50, 8, 54]]}}, "links": []}
    described = "application/vnd.oai.openapi+json;version=3.0"
    return {
        "links": [
            {"rel": "service-desc", "type": described, "href": f"{address}/api"},
            {"rel": "data", "type": "application/json", "href": f"{address}/collections"},
        ]
    }
