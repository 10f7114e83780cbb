"""One layer of the REV as the user loaded it, with the fields of `imported_contours` filled in as a quickscan would."""

from dataclasses import replace
from typing import Any

from ...base.fields import kind_of
from ...base.problems import Findings, Origin
from ...inputs.geojson import in_rd
from ...inputs.reading.columns import spellings_of
from ...inputs.reading.frame import Frame
from ...inputs.reading.raw import RawFeature, RawLayer, plain
from ...inputs.reading.values import is_empty
from ...inputs.settings import DEFAULT_CRS
from ...planning.law.imported_zones import IMPORTED_CONTOURS
from ..zones import EXPLOSIVES_CAVEAT, sort_of
from .entries import Entry
from .kinds import EXPLOSIVES, PIPE, PIPELINES, ROUTE, ROUTES, TURBINE, kind_named
from .layers import family_in, is_layer_of_zones
from .sources import Source, outline_of, sort_named


def as_contours(raw: RawLayer, findings: Findings) -> RawLayer:
    """Any other layer comes back as it is. What the user gave, in a field or for the whole layer, goes first."""
    name = raw.shown_name
    if not is_layer_of_zones(name) or sort_named(name) == EXPLOSIVES:
        return raw
    origins = [Origin(name, row.number) for row in raw.features]
    shapes = in_rd([row.geometry for row in raw.features], raw.crs, origins, Frame(DEFAULT_CRS))
    entries = [Entry(*own) for own in zip(origins, (row.values for row in raw.features), shapes, strict=True)]
    if ended := [entry.origin.feature for entry in entries if entry.has_ended]:
        findings.warn(
            Origin(name),
            "",
            f"{len(ended)} zones are left out, as their validity has ended, such as feature {ended[0]}.",
            f"{len(ended)} zones zijn weggelaten omdat hun geldigheid is geëindigd, zoals object {ended[0]}.",
        )
    spellings = spellings_of(IMPORTED_CONTOURS)
    rows = [_row(entry, raw.fallbacks, spellings) for entry in entries if not entry.has_ended]
    return replace(raw, features=rows, crs=DEFAULT_CRS)


def _row(entry: Entry, fallbacks: dict[str, Any], spellings: dict[str, str]) -> RawFeature:
    headers = {spellings[plain(header)]: header for header in entry.values if plain(header) in spellings}
    given = {name for name, header in headers.items() if not is_empty(entry.values[header])}
    given |= {name for name, value in fallbacks.items() if value}
    kind = {PIPE: PIPELINES, ROUTE: ROUTES}.get(family_in(entry)) or kind_named(entry.activity)
    by_name = sort_named(entry.origin.layer)
    outline = outline_of(entry, by_name or sort_named(entry.type))
    sort, shape = sort_of(outline, Source(kind, "", [entry])), entry.geometry
    found: dict[str, Any] = {"annex_part": kind.part or None}
    found["site"] = entry.name or (entry.text("bronhouder") if kind is ROUTES else "")
    if "zone" not in given:
        if sort == "pr":
            found |= {
                "zone": sort,
                "level": outline.level,
                "wind_turbine": "yes" if kind is TURBINE else None,
            }
            found["protects"] = outline.protects if outline.protects == "very_vulnerable" else None
        elif sort == EXPLOSIVES:
            found |= {"zone": "fireworks", "state": "unknown", "caveat": str(EXPLOSIVES_CAVEAT)}
        elif sort != by_name:
            found["zone"] = sort
    if shape is not None and kind_of(shape) != "polygon" and entry.get("afstand") and outline.area:
        shape = outline.area
    elif shape is not None and kind_of(shape) == "point":
        # The register knows of a zone here, but not its size.
        shape, found["state"] = shape.buffer(kind.reach_m(sort or "pr")), "unknown"
    added = {headers.get(name, name): value for name, value in found.items() if value and name not in given}
    return RawFeature(entry.origin.feature, {**entry.values, **added}, shape)
