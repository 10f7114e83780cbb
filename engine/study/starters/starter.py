"""The short way to put something in a study: a few places on the map, and the few questions that matter."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

from ...base.fields import REQUIRED, VARIANT_FIELD, Field, Layer
from ...base.text import Text, tr
from ...inputs.provenance import PROVENANCE
from ...inputs.reading.raw import RawFeature, RawLayer
from ...inputs.surroundings import SITES
from ..changes import Change
from ..layers import LAYERS
from ..study import build_study
from .in_use import InUse

Row = dict[str, Any]  # by field, and "geometry"
Rows = dict[str, list[Row]]  # by layer
FreeId = Callable[[str], str]


@dataclass(frozen=True)
class Piece:
    """One feature. Without a `noun` it is a row of a table.

    `asks` names fields, with a ! where no default should stand in for the answer. `proposed` is filled in
    beforehand, or given outright if the field is not asked.
    """

    layer: Layer
    noun: Text | None = None
    asks: str = ""
    proposed: Mapping[str, Any] = field(default_factory=dict)
    optional: bool = False
    one_of: Collection[str] = ()  # of the fields that are asked
    only: Mapping[str, Collection[str]] = field(default_factory=dict)  # the choices to offer, by field
    help: Mapping[str, Text] = field(default_factory=dict)  # in the place of a field's own

    @property
    def questions(self) -> list[Field]:
        fields = {field.name: field for field in self.layer.fields}
        return [self._asked(fields[word.rstrip("!")], word.endswith("!")) for word in self.asks.split()]

    def _asked(self, own: Field, required: bool) -> Field:
        choices = {name: own.choices[name] for name in self.only.get(own.name, own.choices)}
        default, help = own.default, self.help.get(own.name, own.help)
        if required:
            default, help = REQUIRED, Text(help.en.partition("Empty:")[0], help.nl.partition("Leeg:")[0])
        return replace(own, choices=choices, default=default, help=help)


BOUNDARY = Piece(SITES, Text("boundary of the site", "grens van het bedrijf"), optional=True)


@dataclass(frozen=True)
class Starter:
    """`complete` makes the study's rows from those of the pieces, with a function that gives a free id.

    `assumes` is told beside the questions. If parts are made up, `is_typical`, the study keeps it for the report.
    """

    label: Text
    pieces: tuple[Piece, ...]
    assumes: Text | None = None
    complete: Callable[[Rows, FreeId], Rows] | None = None
    is_typical: bool = False
    name: Text | None = None  # to propose, if the label will not do

    @property
    def summary(self) -> str:
        drawn = [
            f"{own.noun}" + tr(" (optional)", " (mag ontbreken)") * own.optional
            for own in self.pieces
            if own.noun
        ]
        return tr("You draw: ", "U tekent: ") + ", ".join(drawn) + "."


def free_name(wanted: str, taken: Collection[str]) -> str:
    """
    >>> free_name("tank", {"Tank", "tank 2"})
    'tank 3'
    """
    used = {name.casefold() for name in taken}
    names = (f"{wanted} {number}" if number > 1 else wanted for number in count(1))
    return next(name for name in names if name.casefold() not in used)


def started(
    starter: Starter, name: str, answers: Mapping[int, Row], variant: str, taken_ids: Collection[str]
) -> list[Change]:
    """`answers` has the values and the geometry of each piece that is not left out, by its index."""
    rows, taken = Rows(), set(taken_ids)

    def free_id(wanted: str) -> str:
        taken.add(found := free_name(wanted, taken))
        return found

    drawn = [piece for piece in starter.pieces if piece.noun and not piece.optional]
    for index, answer in answers.items():
        piece = starter.pieces[index]
        names = {field.name for field in piece.layer.fields}
        row: Row = {**piece.proposed, **dict.fromkeys(names & {"site", "route"}, name), **answer}
        if "id" in names:
            row["id"] = free_id(str(piece.noun) if piece.noun and [piece] != drawn else name)
        rows.setdefault(piece.layer.name, []).append(row)
    if starter.complete:
        rows = starter.complete(rows, free_id)
    changes = [*_changes(rows, variant)]
    if starter.is_typical:
        note = {"subject": "assumption", "name": name, "note": str(starter.assumes)}
        changes.append(Change("add", PROVENANCE, note))
    return changes


def _changes(rows: Rows, variant: str) -> Iterator[Change]:
    for name, own in rows.items():
        for row in own:
            values = {
                key: value for key, value in row.items() if key != "geometry" and value not in (None, "")
            }
            values |= {VARIANT_FIELD.name: variant} if variant else {}
            yield Change("add", LAYERS[name], values, row.get("geometry"))


def try_out(changes: Collection[Change], in_use: InUse) -> None:
    """Raises InputError if these would be refused as a study of their own."""
    features: dict[str, list[RawFeature]] = {}
    for change in changes:
        values = {key: value for key, value in change.values.items() if key != VARIANT_FIELD.name}
        own = features.setdefault(change.layer.name, [])
        own.append(RawFeature(str(len(own) + 1), values, change.geometry))
    raw_layers = [RawLayer(name, own, in_use.crs) for name, own in features.items()]
    build_study([*raw_layers, *in_use.own_figures], {"crs": in_use.crs}, needs_sources=False)
