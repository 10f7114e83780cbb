"""What the name of a layer, a type or a label tells of a zone."""

import re

from ...inputs.reading.raw import plain

ZONE_WORDS = {
    "pr": "plaatsgebonden risico, plaatsgebonden risicocontour, risicocontour, PR-contouren",
    "fire": "brand, BAG, brandaandachtsgebieden, aandachtsgebied brand, plasbrandaandachtsgebied, aandachtsgebied",
    "explosion": "explosie, EAG, explosieaandachtsgebieden, aandachtsgebied explosie, aandachtsgebied",
    "toxic": "gifwolk, GAG, gifwolkaandachtsgebieden, aandachtsgebied gifwolk, toxisch, aandachtsgebied",
    "pipeline_strip": "belemmeringengebied, belemmeringenstrook",
    "fire_regulation": "brandvoorschriftengebied",
    "risk_area": "risicogebied",
    "fireworks": "vuurwerk, vuurwerkaandachtsgebied",
}
_IN_LAYER_NAMES = {
    "brandaandachtsgebied": "fire",
    "explosieaandachtsgebied": "explosion",
    "gifwolkaandachtsgebied": "toxic",
    "prcontour": "pr",
    "plaatsgebonden": "pr",
    "belemmering": "pipeline_strip",
    "risicogebied": "risk_area",
}
# Their areas have the same name as those of Bkl 5.12, but bar buildings.
_EXPLOSIVES = ("civiel", "militair", "ontplofba")
_LEVEL = re.compile(
    r"(?:pr[\s_-]*10[\s_^-]*|(?<![\d.,-])(?:10\^?|1(?:[.,]0+)?e)-)0?([4-9])(?![\d-])", re.IGNORECASE
)
_SUPERSCRIPTS = str.maketrans("⁻\u2212\u2013⁴⁵⁶⁷⁸⁹", "---456789")
_PROTECTS = {"vastgesteldbk": "all", "vastgesteldk": "all", "vastgesteldzk": "very_vulnerable"}


def level_in(name: str) -> float | None:
    """
    >>> [level_in(name) for name in ("ev_pr10_6", "PR 10⁻⁵", "contour 1E-08", "plan 2024-10-6")]
    [1e-06, 1e-05, 1e-08, None]
    """
    found = set(_LEVEL.findall(name.translate(_SUPERSCRIPTS)))
    return float(f"1e-{found.pop()}") if len(found) == 1 else None


def protects_in(written: str) -> str | None:
    """Of IMEV's fixed distances. That for vulnerable buildings holds for all, as the others may lack their own."""
    return _PROTECTS.get(plain(written))


def names_explosives(name: str) -> bool:
    return any(word in plain(name) for word in _EXPLOSIVES)


def kinds_in(name: str) -> set[str]:
    if "vuurwerk" in plain(name):
        return {"fireworks"}
    found = {zone for word, zone in _IN_LAYER_NAMES.items() if word in plain(name)}
    return found | {"pr"} if level_in(name) or plain(name) == "pr" else found


def kind_in(name: str) -> str | None:
    """None unless it tells one kind that can be tested."""
    found = kinds_in(name)
    return found.pop() if len(found) == 1 and not names_explosives(name) else None
