"""Messages name layers, fields and choices as they are stored. In the window and the report they go by their labels."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from ..activities import ACTIVITIES
from ..base.fields import VARIANT_FIELD, Field, Layer, fields_of
from ..base.text import Text
from ..calculation.result_layers import WARNINGS
from ..inputs.scenario import SCENARIOS
from ..inputs.settings import SETTINGS, Settings
from ..planning.pgs19.results import CHECK_LAYERS
from ..study.layers import LAYERS, layer_named, stored_name

_OF_STUDY = {stored_name(layer, kind): layer for layer in LAYERS.values() for kind in layer.geometry} | LAYERS
_KNOWN = _OF_STUDY | {layer.name: layer for layer in (*CHECK_LAYERS, WARNINGS)}
_GEOMETRY = Text("Geometry", "Geometrie")

_PLACE = re.compile(
    r"\b(?:Layer|Laag) '(?P<layer>[^']*)'(?:, (?:feature|object) '(?P<feature>.*?)')?(?:, (?:field|veld) '(?P<field>[^']*)')?(?=: )"
)
_NAME = r"[a-z][a-z0-9_]*"
# The first that fits counts. What the user wrote comes first, and stays as it is.
_TOKEN = re.compile(
    r"(?P<own>‘[^’]*’"
    r"|\b(?:[Ss]ite|[Ll]ocatie|[Vv]ariant|[Rr]oute|id|room|ruimte|warehouse|opslagvoorziening|section|vak) \(?'[^']*'"
    r"|\b(?:Both|Zowel) '[^']*' (?:and|als) '[^']*'"
    r"|[^\s']*[/\\][^\s']*_[^\s']*|[\w-]+\.[a-z]{3,7}\b)"
    rf"|'(?P<quoted>{_NAME})'"
    rf"|(?<=: )(?P<list>\w+(?:, \w+)+)(?=\.(?: |$))"
    r"|(?<![\w'])(?P<bare>[a-z][a-z0-9]*(?:_[a-z0-9]+)+)(?![\w'])"
)


def with_labels(message: str) -> str:
    """
    >>> with_labels("Layer 'lpg_tanks', feature 'sites', field 'volume_m3': See 'plan_areas', or set mass_kg.")
    "Layer 'LPG tanks', feature 'sites', field 'Volume': See 'Plan areas', or set 'Mass'."
    """
    return "".join(_place_labelled(place) + _labelled(text, place) for place, text in _parts(message))


def labelled(text: str, layer: str = "", field: str = "") -> str:
    """Of a message without its place. The layer and the field tell which of several labels is meant."""
    return _labelled(text, {"layer": layer, "field": field})


def layer_label(name: str) -> str:
    return str(layer.label) if (layer := _layer(name)) else name


def field_label(layer: str, field: str) -> str:
    """`field` may list several."""
    fields = [*_fields_near(_layer(layer)), *_all_fields()]
    labels = {item.name: item.label for item in reversed(fields)} | {"geometry": _GEOMETRY}
    return ", ".join(str(labels.get(name, name)) for name in field.split(", "))


def layers_named(message: object) -> list[Layer]:
    """The layers of a study that a problem or its text names, each once.

    >>> [layer.name for layer in layers_named("Layer 'lpg_fill_points', feature 'sites': Add one to 'lpg_tanks'.")]
    ['lpg_fill_points', 'lpg_tanks']
    """
    names = [
        name for place, text in _parts(str(message)) for name in (place.get("layer", ""), *_names_in(text))
    ]
    return list({layer.name: layer for name in names if (layer := _OF_STUDY.get(name))}.values())


def _parts(message: str) -> Iterator[tuple[dict[str, str], str]]:
    """Each text with the place that it follows. A status may hold several messages."""
    place, start = dict[str, str](), 0
    for found in _PLACE.finditer(message):
        yield place, message[start : found.start()]
        place, start = found.groupdict("") | {"whole": found[0]}, found.end()
    yield place, message[start:]


def _names_in(text: str) -> list[str]:
    return [name for token in _TOKEN.finditer(text) if (name := token["quoted"] or token["bare"])]


def _layer(name: str) -> Layer | None:
    return _KNOWN.get(name) or layer_named(name)


def _place_labelled(place: dict[str, str]) -> str:
    if not place:
        return ""
    whole = place["whole"].replace(f"'{place['layer']}'", f"'{layer_label(place['layer'])}'", 1)
    if field := place["field"]:
        whole = whole.removesuffix(f"'{field}'") + f"'{field_label(place['layer'], field)}'"
    return whole


def _labelled(text: str, place: dict[str, str]) -> str:
    layer = _layer(place.get("layer", ""))
    named = [_KNOWN[name] for name in _names_in(text) if name in _KNOWN]
    near = [*(field for own in named for field in own.fields), *_fields_near(layer)]
    blamed = [field for field in _fields_near(layer) if field.name == place.get("field")][:1]

    def label(name: str) -> Text | None:
        if name == place.get("feature"):
            return None
        if blamed and name in blamed[0].choices:
            return blamed[0].choices[name]
        if name in _KNOWN:
            return _KNOWN[name].label
        # A name without an underscore may as well be the user's, unless it belongs here.
        return _label_among(near, name) or (_label_among(_all_fields(), name) if "_" in name else None)

    def replaced(token: re.Match[str]) -> str:
        if name := token["quoted"] or token["bare"]:
            return f"'{own}'" if (own := label(name)) else token[0]
        if token["list"]:
            names = token["list"].split(", ")
            # Other lists are of the user's ids.
            if any("_" in name and label(name) for name in names):
                return ", ".join(f"'{label(name) or name}'" for name in names)
        return token[0]

    choices = blamed[0].choices if blamed else {}
    before, listed, after = text.partition(f": {', '.join(choices)}.") if choices else (text, "", "")
    listed = listed and ": " + ", ".join(f"'{own}'" for own in choices.values()) + "."
    return _TOKEN.sub(replaced, before) + listed + _TOKEN.sub(replaced, after)


def _label_among(fields: Sequence[Field], name: str) -> Text | None:
    labels = [field.label for field in fields if field.name == name]
    return next(iter(labels or [field.choices[name] for field in fields if name in field.choices]), None)


def _fields_near(layer: Layer | None) -> list[Field]:
    """Its own, those of its activity's other layers, and those of the scenarios that it gives."""
    if layer is SETTINGS:
        return [*fields_of(Settings), *layer.fields, VARIANT_FIELD]
    others = [
        own for activity in ACTIVITIES if layer in activity.layers for own in (*activity.layers, SCENARIOS)
    ]
    return [*(field for own in (layer, *others) if own for field in own.fields), VARIANT_FIELD]


@cache
def _all_fields() -> list[Field]:
    return [*fields_of(Settings), *(field for layer in _KNOWN.values() for field in layer.fields)]
