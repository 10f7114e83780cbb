"""One `risicontour run` of 5,000 mixed sites and a million buildings over 60 × 60 km.

python benchmarks/province.py [SHARE] [--varied]

SHARE takes that share of the sites, the buildings and the area. With --varied, the sites differ in their releases.
"""

import argparse
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing, suppress
from pathlib import Path

import psutil
from osgeo import gdal

from risicontour.benchmarks.made_up import province


def resident_mb(process: psutil.Process) -> float:
    """Of it and all its workers. Libraries that they share count for each."""
    total = 0
    with suppress(psutil.NoSuchProcess):
        for member in (process, *process.children(recursive=True)):
            total += member.memory_info().rss
    return total / 1e6


def measure(study: Path, out: Path, environment: dict[str, str] | None = None) -> float:
    """Prints the figures, and gives the seconds."""
    start, peak = time.perf_counter(), 0.0
    command = [Path(sys.executable).with_name("risicontour"), "run", study, "--out", out]
    run = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=environment)
    while run.poll() is None:
        peak = max(peak, resident_mb(run))
        time.sleep(0.2)
    seconds = time.perf_counter() - start
    print(f"status {run.returncode}, {seconds:.0f} s, {peak:.0f} MB in all processes together")
    with closing(sqlite3.connect(out / "results.gpkg")) as results:
        sites, deaths = results.execute("SELECT count(*), sum(expected_deaths) FROM site_summary").fetchone()
        buildings, carried = results.execute(
            "SELECT count(*), sum(expected_deaths) FROM group_risk"
        ).fetchone()
    print(f"{sites} sites give {deaths:.5g} deaths a year, and {buildings} buildings carry {carried:.5g}")
    raster = gdal.Open(str(out / "pr.tif"))
    print(
        f"pr.tif has {raster.RasterXSize} × {raster.RasterYSize} cells of {raster.GetGeoTransform()[1]:g} m"
    )
    print(", ".join(f"{path.name} {path.stat().st_size / 1e6:.0f} MB" for path in sorted(out.iterdir())))
    return seconds


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("share", type=float, nargs="?", default=1.0)
    parser.add_argument("--varied", action="store_true")
    with tempfile.TemporaryDirectory() as temporary:
        measure(province(Path(temporary, "study"), **vars(parser.parse_args())), Path(temporary, "out"))
