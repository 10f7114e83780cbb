"""An example's tables, saved again as people and their programs save them."""

import csv
import warnings

import geopandas
import openpyxl
import pandas as pd
import shapely

from risicontour.engine.study.examples import EXAMPLES
from risicontour.engine.study.layers import LAYERS
from risicontour.engine.substances.library import SubstanceLibrary

DUTCH_SUBSTANCES = {substance.name: substance.name_nl for substance in SubstanceLibrary()}


def tables_of(example):
    """By layer: its header and its rows, as text."""
    tables = {}
    for path in sorted((EXAMPLES / example).glob("*.csv")):
        with path.open(encoding="utf-8", newline="") as file:
            header, *rows = csv.reader(file)
        tables[path.stem] = header, rows
    return tables


def kinds_of(layer, header):
    return [
        {field.name: field.kind for field in LAYERS[layer].fields}.get(
            name, "number" if name in "xy" else "text"
        )
        for name in header
    ]


def changed(tables, cell=lambda text, kind, field: text, name=lambda layer, field: field):
    return {
        layer: (
            [name(layer, field) for field in header],
            [
                [
                    text and cell(text, kind, (layer, field))
                    for text, kind, field in zip(row, kinds_of(layer, header), header, strict=True)
                ]
                for row in rows
            ],
        )
        for layer, (header, rows) in tables.items()
    }


def save_csv(folder, tables, encoding="utf-8", above=(), between=(), file_name=str, **dialect):
    for layer, (header, rows) in tables.items():
        with (folder / f"{file_name(layer)}.csv").open("w", encoding=encoding, newline="") as file:
            spaced = [line for row in rows for line in (row, *([""] * count for count in between))]
            csv.writer(file, **dialect).writerows([*above, header, *spaced])
    return folder


def decimal_commas(text, kind, _):
    return text.replace(".", ",").upper() if kind == "number" else text


def grouped(text, kind, _):
    return (
        f"{float(text):,.4f}".translate(str.maketrans(",.", ".,"))
        if kind == "number" and float(text) >= 1000
        else decimal_commas(text, kind, _)
    )


def dutch_excel_exponents(text, kind, _):
    return f"{float(text):.12E}".replace(".", ",") if kind == "number" else text


def _field(layer, name):
    return next((field for field in LAYERS[layer].fields if field.name == name), None)


def dutch_values(text, kind, place):
    if kind == "choice":
        return _field(*place).choices[text].nl if text in _field(*place).choices else text
    if place[1] == "substance" and place[0] != "warehouse_stock":
        return DUTCH_SUBSTANCES.get(text, text)
    return {"yes": "Ja", "no": "NEE"}.get(text, text) if kind == "flag" else text


def dutch_name(layer, name):
    field = _field(layer, name)
    return f"{field.label.nl} ({field.unit})" if field and field.unit else field.label.nl if field else name


def save_workbook(folder, tables, numbers_as_text=False):
    book = openpyxl.Workbook()
    book.remove(book.active)
    typed = (
        tables
        if numbers_as_text
        else changed(tables, lambda text, kind, _: float(text) if kind == "number" else text)
    )
    for layer, (header, rows) in typed.items():
        sheet = book.create_sheet(layer.title())
        for row in (
            ["Invoer, versie 3"],
            [],
            [None, *header],
            *([None, *(cell if cell != "" else None for cell in row)] for row in rows),
        ):
            sheet.append(row)
    book.save(folder / "mijn studie é.xlsx")
    return folder / "mijn studie é.xlsx"


def save_gis(folder, tables, suffix, crs=(28992,), shape=lambda geometry: geometry):
    """Layers take the CRSs in turn; None is RD without saying so. A table stays CSV."""
    for index, (layer, (header, rows)) in enumerate(tables.items()):
        frame = pd.DataFrame(rows, columns=header).replace({"": None})
        if not LAYERS[layer].geometry:
            save_csv(folder, {layer: (header, rows)})
            continue
        places = [
            shapely.from_wkt(row["wkt"])
            if row.get("wkt")
            else shapely.Point(float(row["x"]), float(row["y"]))
            for row in frame.to_dict("records")
        ]
        for name, kind in zip(header, kinds_of(layer, header), strict=True):
            frame[name] = frame[name].astype(float) if kind == "number" else frame[name]
        frame = geopandas.GeoDataFrame(
            frame.drop(columns=["x", "y", "wkt"], errors="ignore"), geometry=[*map(shape, places)], crs=28992
        )
        own = crs[index % len(crs)]
        frame = (
            frame.to_crs(own)
            if own
            else geopandas.GeoDataFrame(
                pd.DataFrame(frame).drop(columns="geometry"), geometry=list(frame.geometry)
            )
        )
        kinds = shapely.get_dimensions(places)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for kind in set(kinds):
                part = f"_{('points', 'lines', 'polygons')[kind]}" * (len(set(kinds)) > 1)
                frame[kinds == kind].to_file(folder / f"{layer}{part}{suffix}", encoding="utf-8", index=False)
    return folder


def multipart_with_z(geometry):
    multi = {
        "Point": shapely.MultiPoint,
        "LineString": shapely.MultiLineString,
        "Polygon": shapely.MultiPolygon,
    }
    return shapely.force_3d(
        multi[geometry.geom_type]([geometry]) if geometry.geom_type in multi else geometry, 12.5
    )


FORMS = {
    "semicolons, decimal commas, BOM": lambda folder, tables: save_csv(
        folder, changed(tables, decimal_commas), "utf-8-sig", delimiter=";"
    ),
    "Windows-1252, thousands": lambda folder, tables: save_csv(
        folder, changed(tables, grouped), "cp1252", delimiter=";"
    ),
    "UTF-16, tabs, 5,0E-07": lambda folder, tables: save_csv(
        folder, changed(tables, dutch_excel_exponents), "utf-16", delimiter="\t"
    ),
    "UTF-16 without BOM, all quoted": lambda folder, tables: save_csv(
        folder, tables, "utf-16-le", quoting=csv.QUOTE_ALL
    ),
    "title and empty rows": lambda folder, tables: save_csv(
        folder,
        tables,
        above=[['Invoer, 3" versie'], ["Datum", "1-2-2026"], []],
        between=(0, 3),
        delimiter=";",
        lineterminator="\r",
    ),
    "capitals and spaces": lambda folder, tables: save_csv(
        folder,
        changed(
            tables,
            lambda text, kind, _: f" {text if kind == 'text' else text.upper()}\u00a0",
            lambda _, name: f" {name.upper()} ",
        ),
        file_name=str.upper,
    ),
    "Dutch": lambda folder, tables: save_csv(folder, changed(tables, dutch_values, dutch_name)),
    "workbook": save_workbook,
    "workbook with numbers as text": lambda folder, tables: save_workbook(
        folder, changed(tables, decimal_commas), numbers_as_text=True
    ),
    "shapefiles without CRS": lambda folder, tables: save_gis(folder, tables, ".shp", (None,)),
    "GeoJSON in WGS 84": lambda folder, tables: save_gis(folder, tables, ".geojson", (4326,)),
    "mixed CRSs, multipart, Z": lambda folder, tables: save_gis(
        folder, tables, ".gpkg", (3857, 4326, 25831), multipart_with_z
    ),
}
