"""Other ways to write a study that mean the same."""

import unicodedata
from collections import defaultdict

from risicontour.engine.study.layers import LAYERS
from risicontour.engine.substances.library import SubstanceLibrary

_SPELLINGS = (
    str.upper,
    str.lower,
    str.swapcase,
    lambda name: f" {name.replace(' ', '  ')}\t",
    lambda name: f"\u00a0{name}".replace(" ", "\u00a0"),
    lambda name: name.replace(" ", "\u202f").replace("-", "\u2013") + "\u200b",
    lambda name: unicodedata.normalize("NFD", name),
)
_NUMBERS = (int, float, str, "0{}".format, "{}.0".format, "{},0".format)
_FLAGS = {
    "yes": ("Ja", "WAAR", "true", "Y", 1, 1.0, True),
    "no": ("Nee", "ONWAAR", "false", "N", 0, 0.0, False),
}
_SUBSTANCES = {
    name.casefold(): (substance.name, substance.name_nl)
    for substance in SubstanceLibrary()
    for name in (substance.name, substance.name_nl)
}


def _is_name(layer, field):
    return field in ("id", "site", "variant", *LAYERS[layer].asked.references)


def _rewritten(layers, cell):
    return {
        layer: [{field: cell(layer, field, value, row) for field, value in row.items()} for row in rows]
        for layer, rows in layers.items()
    }


def _names_rewritten(layers, write):
    """An id is written in one way throughout its layer, as a variant replaces only the very same."""
    ids = {}

    def cell(layer, field, value, row):
        if not _is_name(layer, field):
            return value
        if field == "variant":
            return ";".join(str(write(part.strip(), field)) for part in value.split(";"))
        return ids.setdefault((layer, value), write(value, field)) if field == "id" else write(value, field)

    return _rewritten(layers, cell)


def respelt(layers, random):
    return _names_rewritten(layers, lambda name, _: random.choice(_SPELLINGS)(name))


def numbered(layers, random):
    numbers = defaultdict(lambda: 101 + len(numbers))

    def write(name, field):
        is_word = field == "variant" and name.split()[0] in ("present", "huidig", "not", "niet")
        return name if is_word else random.choice(_NUMBERS)(numbers[name])

    return _names_rewritten(layers, write)


def by_label(layers, random):
    def cell(layer, name, value, row):
        field, case = LAYERS[layer].asked.fields.get(name), random.choice((str.upper, str.lower, str.title))
        if field and value in field.choices:
            return case(random.choice((value, field.choices[value].en, field.choices[value].nl)))
        if field and field.kind == "flag":
            return random.choice(_FLAGS[value])
        return (
            case(random.choice(_SUBSTANCES.get(value.casefold(), [value]))) if name == "substance" else value
        )

    return _rewritten(layers, cell)


def reordered(layers, random):
    return {
        name: random.sample(layers[name], len(layers[name])) for name in random.sample([*layers], len(layers))
    }


REWRITINGS = (respelt, numbered, by_label, reordered)
