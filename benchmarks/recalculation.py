"""'Calculate' in the QGIS window: the first run, and one after a change of population or of frequency."""

import tempfile
from pathlib import Path

from risicontour.api import load_study
from risicontour.benchmarks import made_up
from risicontour.engine.study.examples import EXAMPLES, save_study
from risicontour.tests.support.window import run_in_qgis

# Each with its study, and the layer and field that set its frequencies.
CASES = {
    "`deurne_lpg`": (lambda _: EXAMPLES / "deurne_lpg", "lpg_fill_points throughput_m3"),
    "`rail_yard`": (lambda _: EXAMPLES / "rail_yard", "rail_traffic tank_wagons"),
    "a road of 10 km with 5,000 houses": (
        lambda folder: made_up.route(folder, 10_000),
        "transport_routes road_gf3",
    ),
}


def main() -> None:
    print("| study | first run | a building moved | a traffic or throughput halved |\n|---|--:|--:|--:|")
    for name, (make, change) in CASES.items():
        with tempfile.TemporaryDirectory() as folder:
            save_study(load_study(make(Path(folder, "study"))), Path(folder, "study.gpkg"))
            runs = run_in_qgis(Path(__file__).with_name("recalculating.py"), folder, CHANGE=change)["runs"]
        times = [f"{runs[0][0]:.2f} s", *(f"{own:.2f} s ({runs[0][0] / own:.1f} ×)" for own, _ in runs[1:])]
        cells = (f"{time}; {deaths:.3e}" for time, (_, deaths) in zip(times, runs, strict=True))
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
