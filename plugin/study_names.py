"""The names that the features of a study have and use, with those that are not saved yet."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import Any

from osgeo import ogr
from qgis.core import QgsProject, QgsVectorLayer

from ..engine.base.fields import VARIANT_FIELD, Layer
from ..engine.base.forms import ANY_LAYER, EMPTY, Refers
from ..engine.base.text import tr
from ..engine.inputs.own_substances import SUBSTANCES
from ..engine.inputs.reading.raw import plain
from ..engine.inputs.reading.values import as_text, is_empty
from ..engine.study.files import reading
from ..engine.study.layers import FIXED_LAYERS, LAYERS, layer_named
from ..engine.substances.library import SubstanceLibrary
from ..processing.forms import LAYER_NAME
from ..processing.layers_in import plain_value
from .open_study import OpenStudy, located_at

Row = dict[str, str]


def declared(vector: QgsVectorLayer | None) -> Layer | None:
    return None if vector is None else LAYERS.get(vector.customProperty(LAYER_NAME) or "")


def offers_names(layer: Layer, name: str) -> bool:
    field = layer.asked.fields.get(name)
    if field is None or field.kind != "text":
        return False
    if name == VARIANT_FIELD.name:
        return layer not in FIXED_LAYERS
    return name in ("site", "substance") or name in layer.asked.references


def names_for(vector: QgsVectorLayer, layer: Layer, name: str) -> list[str]:
    """What a field for which `offers_names` holds may be set to. The user may type another."""
    if name == "substance":
        shipped = sorted((tr(item.name, item.name_nl) for item in SubstanceLibrary()), key=plain)
        return list(dict.fromkeys([*_in_use(vector, Refers(name, (SUBSTANCES.name,), "name", ())), *shipped]))
    found = _in_use(vector, layer.asked.references.get(name) or Refers(name, (ANY_LAYER,), name, ()))
    if name == VARIANT_FIELD.name:
        parts = (part.strip() for listed in found for part in listed.split(";"))
        return list(dict.fromkeys(filter(None, [*parts, tr("present", "huidig")])))
    return found


def ids_like(vector: QgsVectorLayer, start: str) -> set[str]:
    """Those in any layer, and those that are still referred to or were deleted without saving."""
    found = set()
    for layer, rows in _tables(vector, LAYERS.values(), _id_columns, start, with_deleted=True):
        found |= {row.get(column, "") for row in rows.values() for column in _id_columns(layer)}
    return found


def _id_columns(layer: Layer) -> list[str]:
    return ["id", *(name for name, rule in layer.asked.references.items() if rule.column == "id")]


def _in_use(vector: QgsVectorLayer, rule: Refers) -> list[str]:
    layers = LAYERS.values() if ANY_LAYER in rule.layers else [LAYERS[name] for name in rule.layers]
    columns, found = [rule.column, *(clause.field for clause in rule.condition)], set()
    # An empty id stands for the row's number, so those rows count too.
    start = None if rule.column == "id" else ""
    for layer, rows in _tables(vector, layers, lambda _: columns, start):
        for number, row in rows.items():
            states = {column: row.get(column) or EMPTY for column in columns}
            if layer.asked.holds(rule.condition, states):
                found.add(row.get(rule.column) or (str(number) if start is None and number >= 0 else ""))
    # "tank 2" comes before "tank 10".
    return sorted(found - {""}, key=lambda name: (name.casefold().rstrip("0123456789"), len(name), name))


def _tables(
    vector: QgsVectorLayer,
    layers: Collection[Layer],
    columns_of: Callable[[Layer], Sequence[str]],
    start: str | None,
    with_deleted: bool = False,
) -> Iterator[tuple[Layer, dict[int, Row]]]:
    """The file is read, so that a table that is filtered or not on the map counts whole."""
    place, names = located_at(vector), {layer.name for layer in layers}
    if place is None or not place[1]:
        if (own := declared(vector)) and own.name in names:
            columns, headers = columns_of(own), vector.fields().names()
            yield own, {f.id(): _row(headers, f.attributes(), own, columns) for f in vector.getFeatures()}
        return
    study = OpenStudy(QgsProject.instance(), place[0])
    with reading(study.path):
        file, found = ogr.Open(str(study.path)), []
        for table in file or ():
            if (layer := layer_named(table.GetName())) and layer.name in names:
                rows = _saved(table, layer, columns_of(layer), start)
                for shown in study.layers(table.GetName()):
                    _lay_edits_over(rows, shown, layer, columns_of(layer), with_deleted)
                found.append((layer, rows))
    yield from found


def _saved(table: ogr.Layer, layer: Layer, columns: Sequence[str], start: str | None) -> dict[int, Row]:
    """With a `start`, only the rows in which one of these columns has a value that starts so."""
    headers = [field.GetName() for field in table.schema]
    if not (wanted := _matched(headers, layer, columns)):
        return {feature.GetFID(): {} for feature in table} if start is None else {}
    if start is not None:
        pattern = "'" + start.replace("'", "''") + "_%'"
        table.SetAttributeFilter(
            " OR ".join('"' + h.replace('"', '""') + f'" LIKE {pattern}' for h in wanted)
        )
    return {
        feature.GetFID(): {column: _text(feature.GetField(header)) for header, column in wanted.items()}
        for feature in table
    }


def _lay_edits_over(
    rows: dict[int, Row], shown: QgsVectorLayer, layer: Layer, columns: Sequence[str], with_deleted: bool
) -> None:
    if (buffer := shown.editBuffer()) is None:
        return
    headers = shown.fields().names()
    for number, feature in buffer.addedFeatures().items():
        # The parts of one table each count their new features down from -2.
        rows[min(number, min(rows, default=0) - 1) if number in rows else number] = _row(
            headers, feature.attributes(), layer, columns
        )
    for number, changed in buffer.changedAttributeValues().items():
        edited = _row([headers[index] for index in changed], changed.values(), layer, columns)
        rows[number] = rows.get(number, {}) | edited
    for number in () if with_deleted else buffer.deletedFeatureIds():
        rows.pop(number, None)


def _row(headers: Sequence[str], values: Iterable[Any], layer: Layer, columns: Sequence[str]) -> Row:
    cells = dict(zip(headers, values, strict=False))
    return {
        name: _text(plain_value(cells[header])) for header, name in _matched(headers, layer, columns).items()
    }


def _matched(headers: Sequence[str], layer: Layer, columns: Sequence[str]) -> dict[str, str]:
    """The column that each header stands for, by its name or its label."""
    fields = [field for column in columns if (field := layer.asked.fields.get(column))]
    spellings = {plain(word): f.name for f in fields for word in (f.name, f.label.en, f.label.nl)}
    return {header: spellings[plain(header)] for header in headers if plain(header) in spellings}


def _text(value: Any) -> str:
    return "" if is_empty(value) else as_text(value)
