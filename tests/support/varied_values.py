"""Values, references and shapes at their edges, and what may not come of them."""

import math

import shapely

from risicontour.engine.base.fields import fields_of
from risicontour.engine.base.problems import InputError
from risicontour.engine.inputs.scenario import Scenario
from risicontour.engine.study.layers import LAYERS
from risicontour.tests.support.varied_studies import ACTIVITY_LAYERS, built, cells_of, with_cells

_NUMBERS = [field for field in fields_of(Scenario) if field.kind == "number"]
_SUBSTANCES = ("methane", "chlorine", "toluene", "nitrogen", "no such thing")


def _values(field, row, layer):
    if field.kind in ("number", "integer"):
        low, high = max(field.minimum, -1e12), min(field.maximum, 1e12)
        middle = [] if field.name in row else [round(math.sqrt(max(low, 1) * high)) if high > 1 else high / 2]
        return [low, high, *([0] if low < 0 else []), *middle]
    if field.kind != "text":
        return list(field.choices or ("yes", "no"))
    if field.name == "substance":
        return _SUBSTANCES
    return ["nothing", *([row.get("id", "1")] if field.name in layer.asked.references else [])]


def _shapes(row):
    shape = shapely.from_wkt(row["wkt"]) if "wkt" in row else shapely.Point(float(row["x"]), float(row["y"]))
    x, y = shapely.get_coordinates(shape)[0]
    return {
        "a point": f"POINT ({x} {y})",
        "two points": f"MULTIPOINT ({x} {y}, {x + 9} {y})",
        "no length": f"LINESTRING ({x} {y}, {x} {y})",
        "a millimetre": f"LINESTRING ({x} {y}, {x + 0.001} {y})",
        "there and back": f"LINESTRING ({x} {y}, {x} {y}, {x + 30} {y}, {x} {y})",
        "a part without length": f"MULTILINESTRING (({x} {y}, {x + 30} {y}), ({x} {y + 5}, {x} {y + 5}))",
        "no area": f"POLYGON (({x} {y}, {x + 9} {y}, {x + 20} {y}, {x} {y}))",
        "a sliver": f"POLYGON (({x} {y}, {x + 20} {y}, {x + 20} {y + 0.001}, {x} {y}))",
        "a bow tie": f"POLYGON (({x} {y}, {x + 30} {y + 30}, {x + 30} {y}, {x} {y + 30}, {x} {y}))",
        "empty": "POINT EMPTY",
    }


def variations(layers):
    """Each as (layer, row, field, value), with the study's layers after that change."""
    for name, index, field in cells_of(layers):
        row = layers[name][index]
        for value in (*_values(field, row, LAYERS[name]), *([None] if field.name in row else [])):
            if value != row.get(field.name, field.default):
                yield (name, index, field.name, value), with_cells(layers, name, index, **{field.name: value})
    for name, rows in layers.items():
        for index, row in enumerate(rows if name in ACTIVITY_LAYERS else ()):
            yield (name, index, "row", "doubled"), layers | {name: [*rows, row]}
            for what, text in _shapes(row).items() if LAYERS[name].geometry else ():
                yield (name, index, "shape", what), with_cells(layers, name, index, wkt=text, x=None, y=None)


def _sources(study):
    """The features that give any risk, each as its layer and row."""
    return {
        (scenario.origin.layer, scenario.origin.row)
        for situation in study.situations
        for scenario in situation.scenarios
        if scenario.frequency > 0 or scenario.lacks_frequency
    }


def _said(study):
    return {(warning.origin.layer, warning.origin.row, warning.field) for warning in study.warnings}


def faults_of(change, layers, before):
    """What is wrong with the answer to these layers. `before` is the study that they are a variation of."""
    try:
        study = built(layers)
    except InputError as error:
        if not error.problems:
            yield "an error without a word"
        for problem in error.problems:
            layer = LAYERS.get(problem.origin.layer)
            if not (layer and problem.origin.feature):
                yield f"an error without a place: {problem}"
            elif not set(problem.field.split(", ")) <= {"", "wkt", *layer.asked.fields}:
                yield f"an error on a field that the layer lacks: {problem}"
        return
    for scenario in study.all_scenarios:
        for field in _NUMBERS:
            value = getattr(scenario, field.name)
            if value is not None and not (math.isfinite(value) and value >= min(field.minimum, 0)):
                yield f"{field.name} is {value} in {scenario.id}"
        if scenario.geometry.is_empty:
            yield f"no place in {scenario.id}"
    # A count or weight of 0 asks for it. Goods of another category join another row, or fail in other places.
    _, _, field, value = change
    if value == 0 or field == "category":
        return
    if (gone := _sources(before) - _sources(study)) and not _said(study) - _said(before):
        yield f"gone without a word: {sorted(gone)}"
