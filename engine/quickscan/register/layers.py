"""The REV's flat layers, from the service or from its exports. A layer's name says what it holds."""

import re
from collections.abc import Sequence

from ...base.problems import Origin
from ...inputs.geojson import in_rd
from ...inputs.reading.frame import Frame
from ...inputs.reading.raw import RawLayer, plain
from .entries import Entry, sound
from .kinds import PIPE, ROUTE, SITE, kind_named
from .linking import Loose, linked
from .sources import Register, outline_of, sort_named

_SOURCES, _PARTS, _ZONES, _NO_RISK = "sources", "parts", "zones", "no risk"
_FAMILIES = {"ev": SITE, "bl": PIPE, "bn": ROUTE}
_PREFIX = re.compile(r"(?:^|[\W_]|rev_?public)(ev|bl|bn|qs)_")
_ROLES = {
    "kgl": _NO_RISK,
    "activiteit": _SOURCES,
    "buisleidingreferentie": _SOURCES,
    "vervoerenbuisleiding": _SOURCES,
    "referentie": _PARTS,
    "aandachtsgebied": _ZONES,
    "veiligheidszone": _ZONES,
}
# What a set of files must hold, each with the combined layer that can take its place.
_NEEDED = {
    "ev_activiteiten": "qs_ev_activiteiten",
    "bl_buisleidingreferentie": "qs_vervoer",
    **{f"{prefix}_pr10_6": "qs_prcontour" for prefix in _FAMILIES},
    **{f"{prefix}_explosieaandachtsgebieden": "qs_aandachtsgebied" for prefix in _FAMILIES},
    **{f"{prefix}_gifwolkaandachtsgebieden": "qs_aandachtsgebied" for prefix in ("ev", "bl")},
    "ev_brandaandachtsgebieden": "qs_aandachtsgebied",
}


def role_of(name: str) -> str | None:
    """None for a name that the register does not use."""
    by_word = next((role for word, role in _ROLES.items() if word in plain(name)), None)
    return by_word or (_ZONES if sort_named(name) else None)


def is_layer_of_zones(name: str) -> bool:
    """Under the register's own name, and not one that merely holds the same words."""
    return role_of(name) == _ZONES and bool(_PREFIX.search(name.casefold()))


def lacking_among(names: Sequence[str]) -> list[str]:
    return [
        needed
        for needed, combined in _NEEDED.items()
        if not any(plain(own) in plain(name) for own in (needed, combined) for name in names)
    ]


def read_layers(layers: Sequence[RawLayer], missing: Sequence[str], frame: Frame, register: Register) -> None:
    register.missing |= {name: (_family(name) or SITE, sort_named(name)) for name in missing}
    loose = {family: Loose() for family in _FAMILIES.values()}
    for raw in layers:
        if (role := role_of(raw.name)) == _NO_RISK:
            continue
        origins = [Origin(raw.name, feature.number) for feature in raw.features]
        shapes = in_rd([feature.geometry for feature in raw.features], raw.crs, origins, frame)
        for feature, origin, shape in zip(raw.features, origins, shapes, strict=True):
            entry = Entry(origin, feature.values, sound(shape))
            own = loose[family_in(entry)]
            if entry.has_ended:
                register.ended.append(entry)
            elif role == _SOURCES:
                own.sources.append(entry)
            elif role == _PARTS:
                own.parts.append(entry)
            else:
                own.outlines.append(outline_of(entry, sort_named(raw.name) or sort_named(entry.type)))
    for family, own in loose.items():
        register.sources += linked(family, own)


def _family(layer: str) -> str | None:
    match = _PREFIX.search(layer.casefold())
    return _FAMILIES.get(match[1]) if match else None


def family_in(entry: Entry) -> str:
    """By the name of its layer, or in a combined layer by its fields."""
    if family := _family(entry.origin.layer):
        return family
    words = plain(f"{entry.activity} {entry.type} {entry.text('type_bron')}")
    if "buis" in words:
        return PIPE
    is_route = ("basisnet" in words or "vervoer" in words) and "nietbasisnet" not in words
    return ROUTE if is_route else kind_named(entry.activity).family
