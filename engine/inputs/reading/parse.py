"""From a raw layer to checked records. Files and QGIS layers both pass through here."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from typing import Any, TypeVar

import numpy as np
import shapely

from ...base.bulk import geometries_of, in_bulk
from ...base.fields import VARIANT_FIELD, Field, Layer, Record, fields_of
from ...base.problems import Findings, InputError, Origin, refusal
from ..settings import FORMAT_VERSION, SETTINGS, Settings
from .columns import match_columns
from .frame import Frame
from .limits import check_feature_count
from .numbers import DecimalSigns, parse_number
from .places import bad_wkt, fit_as_they_are, fitted, from_wkt
from .raw import RawFeature, RawLayer, plain
from .values import as_text, is_empty, parse_value

R = TypeVar("R", bound=Record)
VARIANT = VARIANT_FIELD.name
_MOST_KNOWN = 1000


@dataclass(frozen=True)
class HalfRead:
    """A feature that was refused. Its record holds None for what is `unread`."""

    layer: str
    record: Record
    unread: frozenset[str]


@in_bulk()
def parse_layer(
    layer: Layer[R],
    raw: RawLayer,
    frame: Frame | None,
    findings: Findings,
    half_read: list[HalfRead] | None = None,
) -> list[R]:
    """Problems go to `findings`; a feature that has one is left out of the answer, and goes to `half_read`."""
    with findings.collecting():
        check_feature_count(layer.name, len(raw.features), raw.shown_name)
        raw = layer.prepare(layer, raw, findings) if layer.prepare else raw
        reader = _RowReader(layer, raw, findings)
        shapes = reader.shapes() if layer.geometry else np.full(len(raw.features), None)
        fit = fit_as_they_are(layer, shapes).tolist() if layer.geometry else [True] * len(shapes)
        records = []
        for feature, shape, as_it_is in zip(raw.features, shapes, fit, strict=True):
            known_errors, row = len(findings.errors), reader.row(feature)
            of_cells = len(findings.errors)
            if not as_it_is:
                with findings.collecting():
                    shape = fitted(
                        layer, reader.place(feature, row["origin"]) if shape is None else shape, row["origin"]
                    )
            if len(findings.errors) == known_errors:
                records.append(layer.record(geometry=shape, **row))
            else:
                findings.refused.append((layer.name, row))
                findings.stop_if_swamped(raw.shown_name)
                if half_read is not None:
                    unread = {problem.field for problem in findings.errors[known_errors:of_cells]}
                    place = shape if len(findings.errors) == of_cells else None
                    half_read.append(_half_read(layer, row, unread, _adopted(place, raw, frame)))
        _warn_of_doubles(records, findings)
        return frame.adopted(records, raw.crs) if layer.geometry and frame else records
    return []


def _adopted(shape: shapely.Geometry | None, raw: RawLayer, frame: Frame | None) -> shapely.Geometry | None:
    with suppress(InputError):
        return frame.adopt([shape], raw.crs, [Origin()])[0] if frame and shape is not None else shape
    return None


def _half_read(
    layer: Layer, row: dict[str, Any], refused: set[str], shape: shapely.Geometry | None
) -> HalfRead:
    unread = {field.name for field in layer.fields if field.name in refused}
    record = layer.record(geometry=shape, **row | dict.fromkeys(unread))
    return HalfRead(
        layer.name, record, frozenset(unread | ({"geometry"} if layer.geometry and shape is None else set()))
    )


class _RowReader:
    def __init__(self, layer: Layer, raw: RawLayer, findings: Findings) -> None:
        self._raw, self._findings, self._signs = raw, findings, DecimalSigns(raw, findings)
        self._columns = match_columns(layer, raw, raw.headers, findings)
        fields = {field.name: field for field in (VARIANT_FIELD, *layer.fields)}.values()
        # Each with the texts that have been read in it, as most come back in many rows.
        self._fields = [
            (field, self._columns.get(field.name), raw.fallbacks.get(field.name), dict[str, Any]())
            for field in fields
            if field.required or field.name in raw.fallbacks or self._is_filled(field)
        ]
        declared = frozenset(field.name for field in layer.fields)
        self._has_id = "id" in declared
        # A million features share a few of these sets.
        self._defaulted = cache(declared.difference)

    def _is_filled(self, field: Field) -> bool:
        header = self._columns.get(field.name)
        return header is not None and any(item.values.get(header) is not None for item in self._raw.features)

    def row(self, feature: RawFeature) -> dict[str, Any]:
        """The arguments of its record, but for the geometry."""
        given_id = feature.values.get(self._columns.get("id"))
        origin = Origin(
            self._raw.shown_name, feature.number if is_empty(given_id) else as_text(given_id), feature.number
        )
        row: dict[str, Any] = {}
        for field, header, fallback, known in self._fields:
            value = feature.values.get(header)
            if (
                type(value) is float
                and field.kind == "number"
                and field.minimum <= value <= field.maximum < math.inf
            ):
                row[field.name] = value
                continue
            if type(value) is str and value in known:
                row[field.name] = known[value]
                continue
            try:
                if not is_empty(value):
                    row[field.name] = parse_value(
                        field, value, origin, self._signs.of(value, header, field, origin)
                    )
                    if type(value) is str and len(known) < _MOST_KNOWN:
                        known[value] = row[field.name]
                elif fallback is not None:
                    row[field.name] = parse_value(field, fallback, origin)
                else:
                    self._on_empty(field, value, origin)
            except InputError as error:
                self._findings.errors += error.problems
        row["defaulted"], row["origin"] = self._defaulted(tuple(row)), origin
        if self._has_id:
            row.setdefault("id", origin.feature)
        return row

    def _on_empty(self, field: Field, value: Any, origin: Origin) -> None:
        if field.required:
            raise refusal(origin, field.name, "This is empty. Fill it in.", "Dit is leeg. Vul het in.")
        if isinstance(value, float):
            self._findings.warn(
                Origin(origin.layer),
                field.name,
                "This field holds NaN, which counts as empty, so its default applies. Check what made it.",
                "Dit veld bevat NaN, wat als leeg telt, zodat de standaardwaarde geldt. Controleer waar dat vandaan komt.",
            )

    def shapes(self) -> np.ndarray:
        """None where `place` has to have a look."""
        features = self._raw.features
        if "wkt" not in self._columns:
            return geometries_of(features)
        cells = (feature.values.get(self._columns["wkt"]) for feature in features)
        return from_wkt([None if is_empty(cell) else str(cell).strip() for cell in cells])

    def place(self, feature: RawFeature, origin: Origin) -> shapely.Point | None:
        wkt, *xy = (feature.values.get(self._columns.get(name)) for name in ("wkt", "x", "y"))
        if not is_empty(wkt):
            raise bad_wkt(origin)
        if any(map(is_empty, xy)):
            return None
        signs = (
            self._signs.of(value, self._columns[axis], None, origin)
            for axis, value in zip("xy", xy, strict=True)
        )
        return shapely.points(
            [
                parse_number(value, origin, axis, sign)
                for axis, value, sign in zip("xy", xy, signs, strict=True)
            ]
        )


def _warn_of_doubles(records: Sequence[Any], findings: Findings) -> None:
    if not records or not hasattr(records[0], "id"):
        return
    counts = Counter((record.id, getattr(record, "site", ""), record.variant) for record in records)
    if doubles := [name for (name, _, _), count in counts.items() if count > 1]:
        findings.warn(
            Origin(records[0].origin.layer, doubles[0]),
            "id",
            f"Several features have this id, and all of them count (ids in use more than once: {len(doubles)}). Remove copies, and give the others their own id.",
            f"Meer objecten hebben deze id, en zij tellen alle mee (id's die vaker voorkomen: {len(doubles)}). Verwijder kopieën, en geef de andere een eigen id.",
        )


def parse_settings(raw: RawLayer | None, overrides: Mapping[str, Any], findings: Findings) -> Settings:
    """Problems go to `findings`; a setting that has one keeps its default."""
    fields = {
        plain(name): field
        for field in fields_of(Settings)
        for name in (field.label.en, field.label.nl, field.name)
    }
    rows = parse_layer(SETTINGS, raw, None, findings) if raw else []
    origin = Origin(raw.shown_name if raw else SETTINGS.name)
    for name, count in Counter(fields[key].name for row in rows if (key := plain(row.key)) in fields).items():
        if count > 1:
            twice = refusal(
                origin,
                name,
                "This is set more than once. Keep one row.",
                "Dit is meer dan eens ingesteld. Houd één rij over.",
            )
            findings.errors += twice.problems
    for row in (row for row in rows if row.variant):
        findings.errors += refusal(
            row.origin,
            VARIANT,
            "A setting is the same in every variant. Empty this field, or make a study of its own.",
            "Een instelling is in elke variant gelijk. Maak dit veld leeg, of maak een aparte studie.",
        ).problems
    given: dict[str, Any] = {}
    stated = [(row.key, row.value, bool(raw and raw.decimal_comma)) for row in rows]
    for key, value, decimal_comma in [*stated, *((key, value, False) for key, value in overrides.items())]:
        with findings.collecting():
            if plain(key) not in fields:
                like = ", ".join(
                    dict.fromkeys(fields[match].name for match in get_close_matches(plain(key), fields))
                )
                raise refusal(
                    origin,
                    key,
                    "This is not a setting. " + (f"Did you mean {like}?" if like else "Remove it."),
                    "Dit is geen instelling. " + (f"Bedoelt u {like}?" if like else "Verwijder het."),
                )
            field = fields[plain(key)]
            if not is_empty(value):
                given[field.name] = parse_value(field, value, origin, decimal_comma)
    if given.get("format_version", FORMAT_VERSION) > FORMAT_VERSION:
        raise refusal(
            origin,
            "format_version",
            "This study was made with a later version of Risicontour. Update the plugin.",
            "Deze studie is gemaakt met een latere versie van Risicontour. Werk de plugin bij.",
        )
    return Settings(**given, defaulted=frozenset(field.name for field in fields.values()) - set(given))
