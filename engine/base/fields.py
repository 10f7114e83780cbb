"""A layer's fields, declared once on the dataclass that holds its features.

Parsing, error messages, Processing parameters, the report and the reference docs derive from these.
"""

import dataclasses
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, Literal, TypeVar

from shapely import Geometry, get_dimensions

from .forms import Form, Rule
from .problems import Origin
from .text import Text

Kind = Literal["text", "number", "integer", "flag", "choice"]
GeometryKind = Literal["point", "line", "polygon"]
ANY_GEOMETRY: tuple[GeometryKind, ...] = ("point", "line", "polygon")
REQUIRED: Any = dataclasses.MISSING
NO_HELP = Text("", "")

STATUS = {
    "read": Text("read", "gelezen"),
    "second-hand": Text("second-hand", "uit de tweede hand"),
    "recalled": Text("recalled", "uit het geheugen"),
    "inferred": Text("inferred", "afgeleid"),
}


@dataclass(frozen=True)
class Source:
    """Where a default comes from, and whether that text was seen."""

    citation: str
    status: Literal["read", "second-hand", "recalled", "inferred"]


@dataclass(frozen=True)
class Field:
    kind: Kind
    label: Text
    help: Text
    default: Any
    unit: str = ""
    minimum: float = -math.inf
    maximum: float = math.inf
    choices: Mapping[str, Text] = dataclasses.field(default_factory=dict)
    source: Source | None = None
    name: str = ""
    # Other words for a choice, with commas between them. One that stands for several choices is ambiguous.
    words: tuple[tuple[str, str], ...] = ()

    @property
    def required(self) -> bool:
        return self.default is REQUIRED


def _declare(field: Field) -> Any:
    return dataclasses.field(default=field.default, metadata={"field": field})


def text(
    label: Text, help: Text = NO_HELP, *, default: str | None = REQUIRED, source: Source | None = None
) -> Any:
    return _declare(Field("text", label, help, default, source=source))


def number(
    label: Text,
    help: Text = NO_HELP,
    *,
    within: tuple[float, float] = (-math.inf, math.inf),
    unit: str = "",
    default: float | None = REQUIRED,
    source: Source | None = None,
) -> Any:
    return _declare(Field("number", label, help, default, unit, *within, source=source))


def integer(
    label: Text, help: Text = NO_HELP, *, within: tuple[int, int], default: int | None = REQUIRED
) -> Any:
    return _declare(Field("integer", label, help, default, "", *within))


def flag(
    label: Text, help: Text = NO_HELP, *, default: bool | None = REQUIRED, source: Source | None = None
) -> Any:
    return _declare(Field("flag", label, help, default, source=source))


def choice(
    label: Text,
    help: Text = NO_HELP,
    *,
    choices: Mapping[str, Text],
    default: str | None = REQUIRED,
    source: Source | None = None,
    words: Mapping[str, str] | None = None,
) -> Any:
    listed = tuple((words or {}).items())
    return _declare(Field("choice", label, help, default, choices=choices, source=source, words=listed))


@dataclass(frozen=True, kw_only=True)
class Record:
    """One feature of a layer, in the working CRS."""

    geometry: Geometry = None
    origin: Origin = dataclasses.field(default=Origin(), compare=False)
    # The fields that the user left empty.
    defaulted: frozenset[str] = dataclasses.field(default=frozenset(), compare=False)
    # The plan variant that it belongs to. Empty: every situation.
    variant: str = dataclasses.field(default="", compare=False)


def fields_of(record: type) -> tuple[Field, ...]:
    """Those that the record's `column_order` names come first, and the others as they are declared."""
    declared = {item.name: item.metadata["field"] for item in dataclasses.fields(record) if item.metadata}
    names = dict.fromkeys([*getattr(record, "column_order", "").split(), *declared])
    return tuple(dataclasses.replace(declared[name], name=name) for name in names)


def like(record: type, name: str, **changes: Any) -> Any:
    """A field that another record declares already."""
    return _declare(dataclasses.replace(next(f for f in fields_of(record) if f.name == name), **changes))


R = TypeVar("R", bound=Record, covariant=True)


@dataclass(frozen=True)
class Layer(Generic[R]):
    """A layer of a study or of its results. A table has no kinds of geometry."""

    name: str
    label: Text
    help: Text
    record: type[R]
    geometry: tuple[GeometryKind, ...] = ()
    # What one feature is called, for the id that it gets when it is drawn.
    one: Text | None = None
    form: tuple[Rule, ...] = ()
    # For a layer that others deliver. It takes the layer, a raw layer and the findings, and gives the raw layer to read.
    prepare: Callable[[Any, Any, Any], Any] | None = None

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        return fields_of(self.record)

    @cached_property
    def asked(self) -> Form:
        return Form({field.name: field for field in (*self.fields, VARIANT_FIELD)}, self.form)


def kind_of(geometry: Geometry) -> GeometryKind:
    return ANY_GEOMETRY[get_dimensions(geometry)]


VARIANT_FIELD = Field(
    "text",
    Text("Variant", "Variant"),
    Text(
        "Empty: in every situation. A name: only in that plan variant, where it replaces the feature with the same id. 'present': only today. 'not NAME': in all but that one. Separate names with ;",
        "Leeg: in elke situatie. Een naam: alleen in die planvariant, waar het het object met dezelfde id vervangt. 'huidig': alleen nu. 'niet NAAM': in alle behalve die. Scheid namen met ;",
    ),
    "",
    name="variant",
)


def columns_of(layer: Layer, records: Iterable[Record]) -> tuple[Field, ...]:
    """The layer's fields, and the variant if any record has one."""
    if any(field.name == VARIANT_FIELD.name for field in layer.fields) or not any(r.variant for r in records):
        return layer.fields
    return (*layer.fields, VARIANT_FIELD)


@dataclass(frozen=True, kw_only=True)
class NamedRecord(Record):
    id: str = text(
        Text("Id", "Id"),
        Text(
            "The name in messages and results. Empty: the row's number.",
            "De naam in meldingen en resultaten. Leeg: het rijnummer.",
        ),
        default="",
    )


@dataclass(frozen=True, kw_only=True)
class SiteRecord(NamedRecord):
    site: str = text(
        Text("Site", "Locatie"),
        Text(
            "Risk is added up for each site. Leave it empty in a study of one site.",
            "Het risico wordt per locatie opgeteld. Laat dit leeg in een studie van één locatie.",
        ),
        default="",
    )
