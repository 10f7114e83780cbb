"""From a raw layer to checked records. Files and QGIS layers both pass through here."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from typing import Any, TypeVar

import shapely

from ..fields import VARIANT_FIELD, Field, GeometryKind, Layer, Record, fields_of, kind_of
from ..problems import Findings, Origin, refusal
from ..scenario import SCENARIOS
from ..settings import FORMAT_VERSION, SETTINGS, Settings
from ..text import Text
from .frame import Frame
from .raw import RawFeature, RawLayer, plain
from .shapes import mended
from .values import as_text, is_empty, parse_number, parse_value

R = TypeVar("R", bound=Record)
VARIANT = VARIANT_FIELD.name
_PLACE_COLUMNS = ("x", "y", "wkt")
_SHAPEFILE_NAME_LENGTH = 10
_HARMLESS_FIELDS = ("fid", "ogcfid", "name", "naam", "note", "opmerking", "description", "omschrijving")
# A name that ends in a unit was meant as input.
_QUANTITY = re.compile(r".+[ _(](m|mm|m2|m3|kg|t|s|min|h|c|k|bar|barg|bara|pa|kpa)\)?", re.IGNORECASE)
GEOMETRY_NAMES: dict[GeometryKind, Text] = {
    "point": Text("point", "punt"),
    "line": Text("line", "lijn"),
    "polygon": Text("polygon", "vlak"),
}


def parse_layer(layer: Layer[R], raw: RawLayer, frame: Frame | None, findings: Findings) -> list[R]:
    """Problems go to `findings`; a feature that has one is left out of the answer."""
    headers = list(dict.fromkeys(header for feature in raw.features for header in feature.values))
    with findings.collecting():
        columns = _match_columns(layer, raw, headers, findings)
        rows, geometries, origins = [], [], []
        for feature in raw.features:
            values = {name: feature.values.get(header) for name, header in columns.items()}
            values |= {name: value for name, value in raw.fallbacks.items() if is_empty(values.get(name))}
            name = feature.number if is_empty(values.get("id")) else as_text(values["id"])
            origin, known_errors = Origin(raw.shown_name, name), len(findings.errors)
            row = _parse_fields(layer.fields, values, origin, findings, raw.decimal_comma)
            if "id" in row["defaulted"]:
                row["id"] = name
            if not is_empty(values.get(VARIANT)):
                row[VARIANT] = as_text(values[VARIANT])
            with findings.collecting():
                geometry = (
                    _geometry(layer, feature, values, origin, raw.decimal_comma) if layer.geometry else None
                )
                if len(findings.errors) == known_errors:
                    rows.append(row)
                    geometries.append(geometry)
                    origins.append(origin)
            if len(findings.errors) > known_errors:
                findings.refused.append((layer.name, row | {"origin": origin}))
        if layer.geometry and frame:
            geometries = frame.adopt(geometries, raw.crs, origins)
        return [
            layer.record(geometry=geometry, origin=origin, **row)
            for row, geometry, origin in zip(rows, geometries, origins, strict=True)
        ]
    return []


def parse_settings(raw: RawLayer | None, overrides: Mapping[str, Any], findings: Findings) -> Settings:
    """Problems go to `findings`; a setting that has one keeps its default."""
    fields = {plain(field.name): field for field in fields_of(Settings)}
    rows = parse_layer(SETTINGS, raw, None, findings) if raw else []
    origin = Origin(raw.shown_name if raw else SETTINGS.name)
    for key, count in Counter(plain(row.key) for row in rows).items():
        if count > 1 and key in fields:
            twice = refusal(
                origin,
                fields[key].name,
                "This is set more than once. Keep one row.",
                "Dit is meer dan eens ingesteld. Houd één rij over.",
            )
            findings.errors += twice.problems
    given: dict[str, Any] = {}
    stated = [(row.key, row.value, bool(raw and raw.decimal_comma)) for row in rows]
    for key, value, decimal_comma in [*stated, *((key, value, False) for key, value in overrides.items())]:
        with findings.collecting():
            if plain(key) not in fields:
                like = ", ".join(fields[match].name for match in get_close_matches(plain(key), fields))
                raise refusal(
                    origin,
                    key,
                    "This is not a setting. " + (f"Did you mean {like}?" if like else "Remove it."),
                    "Dit is geen instelling. " + (f"Bedoelt u {like}?" if like else "Verwijder het."),
                )
            field = fields[plain(key)]
            if not is_empty(value):
                given[field.name] = parse_value(field, value, origin, decimal_comma)
    if given.get("format_version", FORMAT_VERSION) > FORMAT_VERSION:
        raise refusal(
            origin,
            "format_version",
            "This study was made with a later version of Risicontour. Update the plugin.",
            "Deze studie is gemaakt met een latere versie van Risicontour. Werk de plugin bij.",
        )
    return Settings(**given, defaulted=frozenset(field.name for field in fields.values()) - set(given))


def _match_columns(layer: Layer, raw: RawLayer, headers: list[str], findings: Findings) -> dict[str, str]:
    """The layer's header for each declared field that it has."""
    names = list(dict.fromkeys([*(field.name for field in layer.fields), VARIANT]))
    names += _PLACE_COLUMNS if layer.geometry else ()
    spellings = {
        plain(label + unit): field.name
        for field in layer.fields
        for label in (field.label.en, field.label.nl)
        for unit in ("", field.unit)
    }
    cut = Counter(name[:_SHAPEFILE_NAME_LENGTH] for name in names)
    spellings |= {
        plain(name[:_SHAPEFILE_NAME_LENGTH]): name
        for name in names
        if cut[name[:_SHAPEFILE_NAME_LENGTH]] == 1
    }
    spellings |= {plain(name): name for name in names}
    origin = Origin(raw.shown_name)
    columns: dict[str, str] = {}
    for header in headers:
        name = spellings.get(plain(header))
        if name is None:
            continue
        if name in columns:
            raise refusal(
                origin,
                name,
                f"Both '{columns[name]}' and '{header}' stand for this field. Remove or rename one.",
                f"Zowel '{columns[name]}' als '{header}' staat voor dit veld. Verwijder of hernoem er een.",
            )
        columns[name] = header
    absent = {plain(name): name for name in names if name not in columns}
    for header in headers:
        if header in columns.values():
            continue
        if like := _resembling(plain(header), absent):
            findings.warn(
                origin,
                header,
                f"This field is not used. If you mean '{like}', rename it; its default applies now.",
                f"Dit veld wordt niet gebruikt. Hernoem het als u '{like}' bedoelt; nu geldt daarvan de standaardwaarde.",
            )
        elif _may_be_meant(header, layer):
            findings.warn(
                origin,
                header,
                "This field is not used, so it has no effect on the results. Check its name, or remove it.",
                "Dit veld wordt niet gebruikt, en heeft dus geen invloed op de resultaten. Controleer de naam, of verwijder het.",
            )
    missing = [
        field.name for field in layer.fields if field.required and field.name not in columns | raw.fallbacks
    ]
    if missing and raw.features:
        has = ", ".join(headers)
        raise refusal(
            origin,
            ", ".join(missing),
            f"The layer lacks this field. Add it. It has: {has}.",
            f"De laag mist dit veld. Voeg het toe. Zij heeft: {has}.",
        )
    return columns


def _may_be_meant(header: str, layer: Layer) -> bool:
    """Buildings and boundaries come with many fields of their own. Equipment is described for this calculation."""
    if layer is SCENARIOS:
        return bool(_QUANTITY.fullmatch(header))
    has_defaults = any(field.source for field in layer.fields)
    return has_defaults and plain(header) not in _HARMLESS_FIELDS


def _resembling(header: str, absent: dict[str, str]) -> str | None:
    like = get_close_matches(header, absent, n=1, cutoff=0.82)
    like += [
        name
        for name in absent
        if len(header) >= 4 and len(name) >= 4 and (name.startswith(header) or name.endswith(header))
    ]
    return absent[like[0]] if like else None


def _parse_fields(
    fields: Sequence[Field],
    values: dict[str, Any],
    origin: Origin,
    findings: Findings,
    decimal_comma: bool | None,
) -> dict[str, Any]:
    row: dict[str, Any] = {}
    for field in fields:
        with findings.collecting():
            if not is_empty(value := values.get(field.name)):
                row[field.name] = parse_value(field, value, origin, decimal_comma)
            elif field.required:
                raise refusal(origin, field.name, "This is empty. Fill it in.", "Dit is leeg. Vul het in.")
    return {**row, "defaulted": frozenset(field.name for field in fields if field.name not in row)}


def _geometry(
    layer: Layer, feature: RawFeature, values: dict[str, Any], origin: Origin, decimal_comma: bool | None
) -> shapely.Geometry:
    geometry = feature.geometry
    if geometry is None and not is_empty(values.get("wkt")):
        geometry = shapely.from_wkt(str(values["wkt"]), on_invalid="ignore")
        if geometry is None:
            raise refusal(
                origin,
                "wkt",
                "This is not valid WKT. Write it like POINT (155000 463000).",
                "Dit is geen geldige WKT. Schrijf het als POINT (155000 463000).",
            )
    elif geometry is None and not (is_empty(values.get("x")) or is_empty(values.get("y"))):
        geometry = shapely.Point([parse_number(values[axis], origin, axis, decimal_comma) for axis in "xy"])
    if geometry is None or geometry.is_empty:
        raise refusal(
            origin,
            "",
            "This has no place. Draw it, or give x and y, or wkt.",
            "Dit heeft geen plaats. Teken het, of geef x en y, of wkt.",
        )
    kind = kind_of(geometry)
    if kind not in layer.geometry or geometry.geom_type == "GeometryCollection":
        en, nl = (
            " / ".join(getattr(GEOMETRY_NAMES[k], code) for k in layer.geometry) for code in ("en", "nl")
        )
        raise refusal(
            origin,
            "",
            f"A {geometry.geom_type} does not fit this layer. Use: {en}.",
            f"Een {geometry.geom_type} past niet in deze laag. Gebruik: {nl}.",
        )
    geometry = shapely.force_2d(geometry) if geometry.has_z else geometry
    if kind == "polygon" and not geometry.is_valid:
        geometry = mended(geometry)
        if geometry.is_empty:
            raise refusal(
                origin,
                "",
                "This polygon has no area. Draw it again.",
                "Dit vlak heeft geen oppervlak. Teken het opnieuw.",
            )
    return geometry
