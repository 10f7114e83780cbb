"""'Calculate' in the QGIS window: the first run, and one after a change of population or of frequency."""

import tempfile
from pathlib import Path

from risicontour.api import write_example
from risicontour.tests.support.window import run_in_qgis

# The example, and the layer and field that set its frequencies.
CASES = {
    "deurne_lpg": "lpg_fill_points throughput_m3",
    "rail_yard": "rail_traffic tank_wagons",
    "transport_route": "transport_routes road_gf3",
}


def main() -> None:
    print("| example | first run | a building moved | frequencies halved |\n|---|--:|--:|--:|")
    for example, change in CASES.items():
        with tempfile.TemporaryDirectory() as folder:
            write_example(example, Path(folder, "study.gpkg"))
            runs = run_in_qgis(Path(__file__).with_name("recalculating.py"), folder, CHANGE=change)["runs"]
        times = [f"{runs[0][0]:.2f} s", *(f"{own:.2f} s ({runs[0][0] / own:.1f} ×)" for own, _ in runs[1:])]
        cells = (f"{time}; {deaths:.2e}" for time, (_, deaths) in zip(times, runs, strict=True))
        print(f"| `{example}` | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
