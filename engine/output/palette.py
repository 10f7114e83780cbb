"""Colours and labels that the report and the QGIS layers share."""

import math

from ..base.text import tr
from ..planning.law.zones import ATTENTION_KINDS, BASES
from ..risk.group.room_to_build import MOST_PERSONS

CONTOUR_COLOURS = {1e-5: "#6a1b9a", 1e-6: "#d7191c", 1e-7: "#e69f00", 1e-8: "#2c7bb6"}
ATTENTION_COLOURS = {"fire": "#d55e00", "explosion": "#5d4037", "toxic": "#1b7837"}
RESTRICTED_COLOURS = {
    "pipeline_strip": "#67001f",
    "fire_regulation": "#d55e00",
    "risk_area": "#542788",
    "fireworks": "#c51b7d",
}
PROTECTS_COLOURS = {
    "very_vulnerable": "#8c510a",
    "site_boundary": "#777777",
    "vulnerable": "#b2182b",
    "vulnerable_location": "#01665e",
}
WORST_KM_COLOUR = "#e7298a"
CURVE_COLOURS = ("#1f4e79", "#e66101", "#1a9850", "#7b3294", "#17becf", "#8c564b")
# From this share of the change upwards.
CHANGE_CLASSES = ((-1.0, "#2166ac"), (-0.1, "#92c5de"), (0.0, "#fdd49e"), (0.02, "#fc8d59"), (0.1, "#b30000"))
# From this number of persons upwards.
ROOM_CLASSES = ((0, "#d7191c"), (25, "#fdae61"), (100, "#ffffbf"), (300, "#a6d96a"), (1000, "#1a9641"))
PLAN_COLOURS = {
    "limit_exceeded": "#d7191c",
    "not_allowed": "#67001f",
    "class_needed": "#c51b8a",
    "standard_exceeded": "#fd8d3c",
    "regulation_required": "#8073ac",
    "zone_unknown": "#8a8f98",
    "attention": "#fee391",
    "exempt": "#9ecae1",
    "older_right": "#c6dbef",
    "clear": "#c7e9c0",
    "not_vulnerable": "#d9dbdf",
}
VULNERABILITY_COLOURS = {
    "very_vulnerable": "#8c510a",
    "vulnerable": "#d8b365",
    "limited": "#9fb4c7",
    "vulnerable_location": "#5ab4ac",
    "limited_location": "#c7eae5",
    "none": "#eeeeee",
}
_GREEN, _RED = "#1b7837", "#d7191c"
VERDICT_COLOURS = {"pass": _GREEN, "fail": _RED}
ALLOWED_COLOUR, ZONE_COLOUR = "#c7e9c0", "#00838f"
OBJECT_COLOURS = {
    "open_land": "#dcecf5",
    "boundary": "#222222",
    "facade": "#8a8f98",
    "liquid_store": "#c9a26b",
    "fire_wall": "#5d4037",
    "drain": "#17becf",
    "open_fire": "#ff7f0e",
    "vaporiser": "#9467bd",
    "stand": "#9ecae1",
    "fill_point": "#e7298a",
    "tank": "#1f4e79",
}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def attention_label(kind: str) -> str:
    label = ATTENTION_KINDS[kind]
    return tr(f"{label.en} attention area", f"{label.nl}aandachtsgebied")


def zone_label(what: str, basis: str, governing: bool) -> str:
    """A calculated zone that governs needs no more than its name."""
    if not governing:
        return f"{what} ({tr('information', 'ter informatie')})"
    if basis == "unknown":
        return f"{what} ({tr('unknown, up to here', 'onbekend, tot hier')})"
    return what if basis == "calculated" else f"{what} ({BASES[basis]})"


def change_classes() -> list[tuple[float, float, str, str]]:
    """From, up to, the colour and the label."""
    fall, rise = tr("fall", "daling"), tr("rise", "stijging")
    labels = (f"{fall} > 10%", f"{fall} < 10%", f"{rise} < 2%", f"{rise} 2-10%", f"{rise} > 10%")
    ends = [low for low, _ in CHANGE_CLASSES[1:]] + [1.001]
    return [
        (low, end, colour, label)
        for (low, colour), end, label in zip(CHANGE_CLASSES, ends, labels, strict=True)
    ]


def room_classes() -> list[tuple[float, float, str, str]]:
    """From, up to, the colour and the label."""
    ends = [low for low, _ in ROOM_CLASSES[1:]] + [MOST_PERSONS + 1]
    return [
        (low - 0.5, end - 0.5, colour, f"{low}-{end - 1} " + tr("persons", "personen"))
        for (low, colour), end in zip(ROOM_CLASSES, ends, strict=True)
    ]


def level_label(level: float) -> str:
    """
    >>> level_label(1e-6)
    '10⁻⁶'
    """
    return "10" + str(round(math.log10(level))).translate(_SUPERSCRIPTS)
