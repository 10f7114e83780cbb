from pathlib import Path

from risicontour.tests.support.window import run_in_qgis

DONE = "Berekend. De resultaten zijn indicatief."
# The law's distances from the fill point below 500 and from 1,000 m³ a year.
SMALL_M, LARGE_M = 25, 40


def test_no_calculation_is_lost_to_an_open_file(tmp_path):
    seen = run_in_qgis(Path(__file__).with_name("open_files_day.py"), tmp_path, "nl_NL")

    assert seen["own table"] == [DONE, LARGE_M, []] and seen["own rises"]
    assert seen["drawing"] == [DONE, SMALL_M, []] and seen["was drawing"]
    status, shown, folders = seen["other program"]
    assert "pr.tif" in status and "De nieuwe staan in" in status and (shown, folders) == (LARGE_M, ["run_"])
    assert seen["free again"] == [DONE, SMALL_M, ["run_"]]
    assert seen["processing"] == [True, True] and seen["valid"]
    assert seen["left"] == ["pr.tif", "report.docx", "report.html", "results.gpkg"]
