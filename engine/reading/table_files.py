"""CSV files and workbooks as raw layers."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ..problems import Origin, refusal
from .raw import RawFeature, RawLayer
from .values import is_empty

csv.field_size_limit(2**31 - 1)  # a WKT cell can be long


def read_csv(path: Path, name: str) -> RawLayer:
    content = _decode(path.read_bytes(), name)
    header = next((line for line in content.splitlines() if line.strip()), "")
    delimiter = max(",;\t|", key=header.count)
    if re.fullmatch(r"sep=[,;\t|]", header):
        content = content.replace(header, "", 1)  # a hint for Excel
    # Strict, or a quote that is never closed would swallow all rows after it.
    reader = csv.reader(io.StringIO(content, newline=""), delimiter=delimiter, strict=True)
    rows: list[list[str]] = []
    try:
        rows.extend(reader)
    except csv.Error:
        raise refusal(
            Origin(name, str(len(rows) + 1)),
            "",
            "The quotes in this row do not pair up. Put one at each end of the cell, and double those inside it.",
            "De aanhalingstekens in deze rij vormen geen paar. Zet er een aan elk eind van de cel, en verdubbel die erbinnen.",
        ) from None
    return _as_layer(name, rows, {",": False, ";": True}.get(delimiter))


def read_workbook(path: Path, is_wanted: Callable[[str], bool]) -> list[RawLayer]:
    """The sheets that are not blank. `is_wanted` gets a sheet's name."""
    if not find_spec("openpyxl"):
        raise refusal(
            Origin(),
            "",
            f"'{path.name}' needs the Python package openpyxl. Install it, or save the sheets as CSV files in one folder.",
            f"'{path.name}' vraagt het Python-pakket openpyxl. Installeer het, of sla de bladen op als CSV-bestanden in één map.",
        )
    from openpyxl import load_workbook

    values, formulas = (load_workbook(path, data_only=only) for only in (True, False))
    sheets = {sheet.title: _cells(sheet, formulas[sheet.title]) for sheet in values.worksheets}
    return [
        _as_layer(name, rows, decimal_comma=None)
        for name, rows in sheets.items()
        if not all(is_empty(cell) for row in rows for cell in row) and is_wanted(name)
    ]


def _cells(values: Any, formulas: Any) -> list[list[Any]]:
    """Only a cell that looks empty is empty, since a default takes its place. An error stays, as text."""
    rows = [
        [
            # A formula that no spreadsheet has calculated yet has no value.
            formula.value if cell.value is None and cell.data_type == "n" else cell.value
            for cell, formula in zip(row, formula_row, strict=True)
        ]
        for row, formula_row in zip(values.iter_rows(), formulas.iter_rows(), strict=True)
    ]
    for merged in values.merged_cells.ranges:
        for row in rows[merged.min_row : merged.max_row]:
            row[merged.min_col - 1] = rows[merged.min_row - 1][merged.min_col - 1]
    return rows


def _decode(content: bytes, name: str) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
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


def _as_layer(name: str, rows: Iterable[Sequence[Any]], decimal_comma: bool | None) -> RawLayer:
    """A feature is known by its row in the file, where the header is row 1."""
    filled = [(number, row) for number, row in enumerate(rows, 1) if not all(map(is_empty, row))]
    if not filled:
        return RawLayer(name)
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
    return RawLayer(name, features, decimal_comma=decimal_comma)
