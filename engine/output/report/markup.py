"""The blocks that a report is made of. They hold plain text or a Text, which the writers of HTML and Word escape."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from ...base.fields import Field, Record
from ...base.text import language, tr
from ...substances.names import substance_label

_MOST_COLUMNS = 8
# XML cannot hold these, and Word refuses a file that has one.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# `blank` marks a place for the planner's own text.
Style = Literal["", "muted", "notice", "alarm", "verdict", "blank"]


@dataclass(frozen=True)
class Heading:
    """Those of level 1 stand in the contents."""

    level: int
    text: object
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: object
    style: Style = ""


@dataclass(frozen=True)
class Bullets:
    items: Sequence[object]


@dataclass(frozen=True)
class Cell:
    """The note stands below the text, in small print."""

    text: object
    note: object = ""
    bold: bool = False


@dataclass(frozen=True)
class Table:
    header: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]
    numeric: Sequence[bool]


@dataclass(frozen=True)
class Picture:
    png: bytes
    description: object
    width_mm: int = 150


@dataclass(frozen=True)
class Contents:
    title: str


Block = Heading | Paragraph | Bullets | Table | Picture | Contents


@dataclass(frozen=True)
class Document:
    title: str
    subtitle: str
    language: str
    blocks: Sequence[Block]

    @property
    def chapters(self) -> list[tuple[str, Heading]]:
        """Each with its anchor."""
        return [(anchor(i), b) for i, b in enumerate(self.blocks) if isinstance(b, Heading) and b.level == 1]


def anchor(position: int) -> str:
    return f"_Toc{position:06d}"


def writable(text: object) -> str:
    return _UNWRITABLE.sub("\ufffd", str(text))


def shown(value: Any) -> str:
    """A value for people to read: three significant digits, or all those before the decimal sign."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return tr("yes", "ja") if value else tr("no", "nee")
    if not isinstance(value, float):
        return str(value)
    if value and not 1e-3 <= abs(value) < 1e9:
        written = f"{value:.2e}".replace("e-0", "e-")
    else:
        written = (
            f"{value:.0f}"
            if abs(value) >= 100
            else f"{value:.4g}"
            if round(value, 2) == value
            else f"{value:.3g}"
        )
    return written.replace(".", ",") if language() == "nl" else written


def table(header: Sequence[object], rows: Iterable[Sequence[Any]]) -> Table:
    rows = list(rows)
    return Table(
        [Cell(str(label)) for label in header],
        [[value if isinstance(value, Cell) else Cell(shown(value)) for value in row] for row in rows],
        [any(_is_number(row[i]) for row in rows) for i in range(len(header))],
    )


def tables(header: Sequence[object], rows: Sequence[Sequence[Any]]) -> Iterator[Table]:
    """Cut into tables that fit on a page, each with the first column."""
    count = max(math.ceil((len(header) - 1) / _MOST_COLUMNS), 1)
    width = max(math.ceil((len(header) - 1) / count), 1)
    for start in range(1, max(len(header), 2), width):
        first, *rest = ([*line[:1], *line[start : start + width]] for line in (header, *rows))
        yield table(first, rest)


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def unit_of(field: Field) -> str:
    return field.unit.replace("year", tr("year", "jaar"))


def heading_of(field: Field) -> str:
    return f"{field.label} ({unit_of(field)})" if field.unit else str(field.label)


def value_of(field: Field, value: Any) -> Any:
    if field.kind == "choice":
        return field.choices.get(value, value)
    return substance_label(value) if field.name == "substance" and value else value


def record_table(
    fields: Sequence[Field], records: Iterable[Record], names: Sequence[str] | None = None
) -> Table:
    by_name = {field.name: field for field in fields}
    chosen = [by_name[name] for name in names or by_name]
    rows = ([value_of(field, getattr(record, field.name)) for field in chosen] for record in records)
    return table([heading_of(field) for field in chosen], rows)
