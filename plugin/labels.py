"""Messages name layers and fields as they are stored. On the map they go by their labels."""

import re

from ..engine.study.layers import layer_named

_PLACE = re.compile(r"\b(?:Layer|Laag) '(?P<layer>\w+)'(?:, \w+ '[^']*')?, (?:field|veld) '(?P<field>\w+)'")
_QUOTED = re.compile(r"(?<!feature )(?<!object )(?<!field )(?<!veld )'([a-z0-9_]+)'")


def with_labels(message: str) -> str:
    """
    >>> with_labels("Layer 'lpg_tanks', feature 'sites', field 'volume_m3': See 'plan_areas'.")
    "Layer 'LPG tanks', feature 'sites', field 'Volume': See 'Plan areas'."
    """
    if (place := _PLACE.search(message)) and (layer := layer_named(place["layer"])):
        label = next((field.label for field in layer.fields if field.name == place["field"]), place["field"])
        message = f"{message[: place.start('field')]}{label}{message[place.end('field') :]}"
    return _QUOTED.sub(_label_of, message)


def _label_of(quoted: re.Match[str]) -> str:
    layer = layer_named(quoted[1])
    return f"'{layer.label}'" if layer and quoted[1].startswith(layer.name) else quoted[0]
