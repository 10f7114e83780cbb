"""Studies as they are saved: folders, GeoPackages and workbooks."""

import geopandas
import openpyxl
import pytest
import shapely

from risicontour.api import InputError, load_study
from risicontour.tests.support.studies import X, Y

HEADER = ["id", "substance", "release", "frequency", "mass_kg", "pressure_barg", "x", "y"]
ROW = ["café", "propaan", "bleve", 1e-5, 1500, 12.5, X, Y]
CSV = ",".join(HEADER) + "\ncafé,propaan,bleve,1e-5,1500,12.5,155000,463000\n"


def values(study):
    (s,) = study.scenarios
    return [s.id, s.substance, s.release, s.frequency, s.mass_kg, s.pressure_barg, s.geometry.x, s.geometry.y]


def from_csv(folder, text, encoding="utf-8"):
    (folder / "scenarios.csv").write_bytes(text.encode(encoding))
    return load_study(folder)


def workbook(*rows):
    book = openpyxl.Workbook()
    book.active.title = "Scenarios"
    for row in (HEADER, *rows):
        book.active.append(row)
    return book


def from_workbook(folder, book):
    book.save(folder / "study.xlsx")
    return load_study(folder / "study.xlsx")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CSV, "utf-8-sig"),
        (CSV.replace("id,", "id\0\0,"), "utf-8"),
        (CSV.replace(",", "\t"), "utf-16"),
        (CSV.replace(",", ";").replace(".", ",").replace("\n", "\r\n"), "cp1252"),
        ("sep=;\n" + CSV.replace(",", ";"), "utf-8"),
        ("\n" + CSV.replace(",", " , ").replace("mass_kg", "Massa") + ",,,\n", "utf-8"),
    ],
)
def test_csv_as_spreadsheets_save_it(tmp_path, text, encoding):
    assert values(from_csv(tmp_path, text, encoding)) == ROW


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CSV.replace(",", ";").replace("1500", "1.500"), "can mean 1500 or 1.5"),
        (CSV.replace(",", "\t").replace("1500", "1.500"), "can mean 1500 or 1.5"),
        (CSV.replace("1500", '"1,500"'), "can mean 1500 or 1.5"),
        (CSV.replace("1500", "1500 kg"), "not a number"),
        (CSV.replace("12.5", "12,5"), "more cells than the header"),
        ("x,y,mass_kg,height_m\n1,2,3,\n1,2,3,5,\n", "feature '3': This row has more cells"),
        ('x,y,description\n1,2,"3 inch\n4,5,next\n', "feature '2': The quotes"),
        (CSV.replace("pressure_barg", "mass_kg"), "there twice"),
        (CSV.replace("frequency", "f"), "field 'frequency': The layer lacks"),
        ("", "This file is empty"),
        ("a,b", "names no field"),
    ],
)
def test_a_doubtful_csv_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        from_csv(tmp_path, text)


@pytest.mark.parametrize("name", ["study.gpkg", "scenarios.gpkg", "scenarios.shp", "scenarios.geojson"])
def test_gis_files(tmp_path, name):
    row = dict(zip(HEADER[:-2], ROW, strict=False)) | {"height_m": float("nan")}
    if name.endswith(".shp"):
        row = {key[:10]: value for key, value in row.items()}
    table = geopandas.GeoDataFrame([row], geometry=[shapely.Point(X, Y)], crs=28992)
    table.to_file(
        tmp_path / name, **({"layer": "scenarios"} if name == "study.gpkg" else {"encoding": "utf-8"})
    )
    study = load_study(tmp_path / name if name == "study.gpkg" else tmp_path)
    assert values(study) == ROW
    assert study.scenarios[0].height_m is None
    assert not study.warnings


def test_a_workbook_with_settings_and_notes(tmp_path):
    book = workbook(ROW)
    settings = book.create_sheet("settings")
    settings.append(["key", "value"])
    settings.append(["wind_height_m", 10.125])
    book.create_sheet("notes").append(["to do", "to do"])
    study = from_workbook(tmp_path, book)
    assert values(study) == ROW
    assert study.settings.wind_height_m == 10.125
    assert [warning.origin.layer for warning in study.warnings] == ["notes"]


@pytest.mark.parametrize("cell", ["#DIV/0!", "=5*2", "1.200"])
def test_a_cell_without_a_sure_value_does_not_become_the_default(tmp_path, cell):
    book = workbook(ROW)
    book.active["F2"] = cell
    with pytest.raises(InputError, match="feature 'café', field 'pressure_barg'"):
        from_workbook(tmp_path, book)


def test_a_merged_cell_holds_for_all_its_rows(tmp_path):
    book = workbook(ROW, ["second", *ROW[1:]])
    book.active.merge_cells("F2:F3")
    assert [scenario.pressure_barg for scenario in from_workbook(tmp_path, book).scenarios] == [12.5, 12.5]


def test_a_file_of_another_name_does_not_stand_for_its_folder(tmp_path):
    from_csv(tmp_path, CSV)
    (tmp_path / "variant.csv").write_text(CSV, encoding="utf-8")
    assert values(load_study(tmp_path / "scenarios.csv")) == ROW
    with pytest.raises(InputError, match="is not a study"):
        load_study(tmp_path / "variant.csv")


@pytest.mark.parametrize("name", ["population.gpkg", "population.xlsx", "population.ods"])
def test_an_unreadable_layer_is_not_skipped(tmp_path, name):
    (tmp_path / name).write_text("damaged")
    with pytest.raises(InputError, match="cannot be read"):
        from_csv(tmp_path, CSV)


def test_mixed_encodings_are_refused(tmp_path):
    (tmp_path / "scenarios.csv").write_bytes(CSV.encode() + CSV.splitlines()[1].encode("cp1252"))
    with pytest.raises(InputError, match="feature '3': This row has a character in another encoding"):
        load_study(tmp_path)
