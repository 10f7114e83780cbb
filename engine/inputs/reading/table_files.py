"""CSV files and workbooks as raw layers."""

import codecs
import csv
import io
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from importlib.util import find_spec
from itertools import chain, islice
from pathlib import Path
from typing import Any

from ...base.fields import Layer
from ...base.problems import Origin, refusal
from .columns import spellings_of
from .limits import check_sheet, check_text_file, check_workbook
from .numbers import looks_like_number
from .raw import RawFeature, RawLayer, plain
from .values import is_empty

_MOST_ROWS_ABOVE, _LONGEST_HEADER = 30, 100
csv.field_size_limit(2**31 - 1)  # a WKT cell can be long


def read_csv(path: Path, layer: Layer, title: str = "") -> RawLayer:
    name = title or layer.name
    check_text_file(path, layer.name, name)
    lines = io.StringIO(_decode(path.read_bytes(), name), newline="")
    first, spellings = list(islice(lines, _MOST_ROWS_ABOVE)), spellings_of(layer)
    candidates = [
        (number, delimiter) for number, line in enumerate(first) if line.strip() for delimiter in ",;\t|"
    ]

    def merit(candidate: tuple[int, str]) -> tuple[int, int, int]:
        cells = first[candidate[0]].split(candidate[1])
        return _known(cells, spellings), -candidate[0], len(cells)

    skipped, delimiter = max(candidates, key=merit, default=(0, ","))
    # Strict, or a quote that is never closed would swallow all rows after it.
    reader = csv.reader(
        chain(first[skipped:], lines), delimiter=delimiter, strict=True, skipinitialspace=True
    )
    rows = [line.strip().split(delimiter) for line in first[:skipped]]
    # Cells that repeat share their memory.
    shared = lru_cache(maxsize=1024)(str)
    try:
        rows.extend(list(map(shared, row)) for row in reader)
    except csv.Error:
        raise refusal(
            Origin(name, str(len(rows) + 1)),
            "",
            "The quotes in this row do not pair up. Put one at each end of the cell, and double those inside it.",
            "De aanhalingstekens in deze rij vormen geen paar. Zet er een aan elk eind van de cel, en verdubbel die erbinnen.",
        ) from None
    return _as_layer(layer, title, rows, {",": False, ";": True}.get(delimiter))


def read_workbook(path: Path, layer_of: Callable[[str, int], Layer | None]) -> list[RawLayer]:
    """`layer_of` gets the name of each sheet that is not blank, and how many there are."""
    if not find_spec("openpyxl"):
        raise refusal(
            Origin(),
            "",
            f"'{path.name}' needs the Python package openpyxl. Install it, or save the sheets as CSV files in one folder.",
            f"'{path.name}' vraagt het Python-pakket openpyxl. Installeer het, of sla de bladen op als CSV-bestanden in één map.",
        )
    from openpyxl import load_workbook

    check_workbook(path)
    values, formulas = (load_workbook(path, data_only=only) for only in (True, False))
    filled = {sheet.title: size for sheet in formulas.worksheets if (size := _size(sheet))}
    return [
        _as_layer(layer, name, _cells(values[name], formulas[name], *size), decimal_comma=None)
        for name, size in filled.items()
        if (layer := layer_of(name, len(filled)))
    ]


def _size(sheet: Any) -> tuple[int, int] | None:
    """Its own size counts cells that only have a colour, and visiting those would make them all."""
    filled = [place for place, cell in sheet._cells.items() if not is_empty(cell.value)]
    return (max(row for row, _ in filled), max(column for _, column in filled)) if filled else None


def _cells(values: Any, formulas: Any, height: int, width: int) -> list[list[Any]]:
    """Only a cell that looks empty is empty, since a default takes its place. An error stays, as text."""
    check_sheet(values.title, height, width)
    rows: list[list[Any]] = [[None] * width for _ in range(height)]
    for (row, column), formula in formulas._cells.items():
        if row <= height and column <= width:
            cell = values.cell(row, column)
            # A formula that no spreadsheet has calculated yet has no value.
            rows[row - 1][column - 1] = (
                formula.value if cell.value is None and cell.data_type == "n" else cell.value
            )
    for merged in values.merged_cells.ranges:
        for cells in rows[merged.min_row : merged.max_row] if merged.min_col <= width else ():
            cells[merged.min_col - 1] = rows[merged.min_row - 1][merged.min_col - 1]
    return rows


def _decode(content: bytes, name: str) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-32" if content.startswith(codecs.BOM_UTF32_LE) else "utf-16")
    if (start := content[:256]).count(0) > len(start) / 3:
        return content.decode("utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be")
    content = content.replace(b"\0", b"")  # the padding of a fixed-width export
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        # Without any UTF-8 in it, it is what Excel writes on a Dutch or English Windows.
        if content.decode("utf-8", errors="ignore").isascii():
            return content.decode("cp1252", errors="replace")
        raise refusal(
            Origin(name, str(content.count(b"\n", 0, error.start) + 1)),
            "",
            "This row has a character in another encoding than the rest. Save the file as UTF-8.",
            "Deze rij heeft een teken in een andere codering dan de rest. Sla het bestand op als UTF-8.",
        ) from None


def _known(cells: Sequence[Any], spellings: dict[str, str]) -> int:
    return sum(
        isinstance(cell, str) and len(cell) < _LONGEST_HEADER and plain(cell) in spellings for cell in cells
    )


def _as_layer(
    layer: Layer, title: str, rows: Iterable[Sequence[Any]], decimal_comma: bool | None
) -> RawLayer:
    """A feature is known by its row in the file. The header is the row that names most fields."""
    name, spellings = title or layer.name, spellings_of(layer)
    filled = [(number, row) for number, row in enumerate(rows, 1) if not all(map(is_empty, row))]
    if not filled:
        raise refusal(
            Origin(name),
            "",
            "This file is empty. Save it again, or remove it.",
            "Dit bestand is leeg. Sla het opnieuw op, of verwijder het.",
        )
    known = [_known(row, spellings) for _, row in filled[:_MOST_ROWS_ABOVE]]
    if not (max(known) or filled[1:]):
        raise refusal(
            Origin(name),
            "",
            "This has one row, which names no field. Put a header above it.",
            "Dit heeft één rij, die geen veld noemt. Zet er een kop boven.",
        )
    above, filled = filled[: known.index(max(known))], filled[known.index(max(known)) :]
    for number, row in above:
        if sum(not is_empty(cell) for cell in row) >= max(known) and any(map(looks_like_number, row)):
            raise refusal(
                Origin(name, str(number)),
                "",
                "This row looks like a feature, but stands above the header. Move it down, or remove it.",
                "Deze rij lijkt een object, maar staat boven de kop. Zet haar eronder, of verwijder haar.",
            )
    headers = ["" if is_empty(cell) else str(cell).strip() for cell in filled[0][1]]
    for header in headers:
        if header and headers.count(header) > 1:
            raise refusal(
                Origin(name),
                header,
                "This column is there twice. Remove one.",
                "Deze kolom staat er twee keer in. Verwijder er een.",
            )
    features = []
    # A stray comma shifts the cells after it, also if the one that falls off is empty.
    width = max(len(headers), min((len(row) for _, row in filled[1:]), default=0))
    for number, row in filled[1:]:
        if len(row) > width or not all(map(is_empty, row[len(headers) :])):
            raise refusal(
                Origin(name, str(number)),
                "",
                "This row has more cells than the header. Put quotes around values with a comma.",
                "Deze rij heeft meer cellen dan de kop. Zet aanhalingstekens om waarden met een komma.",
            )
        features.append(
            RawFeature(
                str(number), {header: cell for header, cell in zip(headers, row, strict=False) if header}
            )
        )
    return RawLayer(layer.name, features, title=title, decimal_comma=decimal_comma)
