"""Which column of a file stands for which field."""

import re
from collections import Counter
from difflib import get_close_matches

from ...base.fields import VARIANT_FIELD, Layer
from ...base.problems import Findings, Origin, refusal
from ..scenario import SCENARIOS
from .raw import SHAPEFILE_NAME_LENGTH, RawFeature, RawLayer, plain
from .values import as_text, is_empty

PLACE_COLUMNS = ("x", "y", "wkt")
_OTHER_NAMES = {
    "x": (
        "x-coördinaat",
        "x-coordinate",
        "xcoord",
        "rd x",
        "x rd",
        "x (m)",
        "lon",
        "longitude",
        "lengtegraad",
    ),
    "y": (
        "y-coördinaat",
        "y-coordinate",
        "ycoord",
        "rd y",
        "y rd",
        "y (m)",
        "lat",
        "latitude",
        "breedtegraad",
    ),
    "wkt": ("wkt_geom", "geometry", "geometrie", "geom"),
    "day": ("dag",),
    "night": ("nacht",),
    "vulnerability": ("kwetsbaarheidsklasse",),
    "floor_area_m2": ("bvo", "bvo m2", "bruto vloeroppervlakte", "vloeroppervlak"),
}
_HARMLESS_FIELDS = ("fid", "ogcfid", "name", "naam", "note", "opmerking", "description", "omschrijving")
# A name that ends in a unit was meant as input.
_QUANTITY = re.compile(r".+[ _(](m|mm|m2|m3|kg|t|s|min|h|c|k|bar|barg|bara|pa|kpa)\)?", re.IGNORECASE)


def _names(layer: Layer) -> list[str]:
    names = list(dict.fromkeys([*(field.name for field in layer.fields), VARIANT_FIELD.name]))
    return names + list(PLACE_COLUMNS if layer.geometry else ())


def spellings_of(layer: Layer) -> dict[str, str]:
    """The field that each plain header stands for. A name goes before a label, and a label that two share is none."""
    names = _names(layer)
    labels = {
        (plain(label + unit), field.name)
        for field in layer.fields
        for label in (field.label.en, field.label.nl)
        for unit in ("", field.unit, field.unit.replace("year", "jaar"))
    }
    cut = {(plain(name[:SHAPEFILE_NAME_LENGTH]), name) for name in names}
    spellings = {plain(other): name for name in names for other in _OTHER_NAMES.get(name, ())}
    for pairs in (labels, cut):
        counts = Counter(spelling for spelling, _ in pairs)
        spellings |= {spelling: name for spelling, name in pairs if counts[spelling] == 1}
    return spellings | {plain(name): name for name in names}


class Cells:
    """The cells of a raw layer by the names of their fields, for those who prepare it."""

    def __init__(self, layer: Layer, raw: RawLayer) -> None:
        spellings = spellings_of(layer)
        self._headers = {spellings.get(plain(header)): header for header in raw.headers}

    def text(self, row: RawFeature, name: str) -> str:
        return "" if is_empty(cell := row.values.get(self._headers.get(name))) else as_text(cell)

    def filled(self, row: RawFeature, **values: object) -> RawFeature:
        own = {self._headers.get(name, name): value for name, value in values.items()}
        return RawFeature(row.number, row.values | own, row.geometry)


def _refuse_cut_name(header: str, names: list[str], origin: Origin) -> None:
    """A shapefile cuts names to ten characters, and numbers those that are then alike."""
    start = header.strip().casefold()
    alike = [name for name in names if name[:SHAPEFILE_NAME_LENGTH] == start]
    if numbered := re.fullmatch(r"(.{8})[_\d]\d", start):
        cut = Counter(name[:SHAPEFILE_NAME_LENGTH] for name in names)
        alike = [
            name for name in names if name.startswith(numbered[1]) and cut[name[:SHAPEFILE_NAME_LENGTH]] > 1
        ]
    if alike[1:]:
        raise refusal(
            origin,
            header,
            f"This name was cut short, and may be any of: {', '.join(alike)}. Save the layer as a GeoPackage, with the whole name.",
            f"Deze naam is afgekapt, en kan elk hiervan zijn: {', '.join(alike)}. Sla de laag op als GeoPackage, met de hele naam.",
        )


def match_columns(layer: Layer, raw: RawLayer, headers: list[str], findings: Findings) -> dict[str, str]:
    """The layer's header for each declared field that it has."""
    names, spellings = _names(layer), spellings_of(layer)
    origin = Origin(raw.shown_name)
    columns: dict[str, str] = {}
    has_geometry = any(feature.geometry is not None for feature in raw.features)
    for header in headers:
        name = spellings.get(plain(header))
        if has_geometry and name in PLACE_COLUMNS:
            continue
        if name is None:
            _refuse_cut_name(header, names, origin)
            continue
        if name in columns:
            raise refusal(
                origin,
                name,
                f"Both '{columns[name]}' and '{header}' stand for this field. Remove or rename one.",
                f"Zowel '{columns[name]}' als '{header}' staat voor dit veld. Verwijder of hernoem er een.",
            )
        columns[name] = header
    absent = {
        plain(name): name
        for name in names
        if name not in columns and not (has_geometry and name in PLACE_COLUMNS)
    }
    for header in headers:
        if plain(header) in spellings:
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
