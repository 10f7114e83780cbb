"""Ten times the buildings, the route or the sites. Each study is read, calculated and written in a new process."""

import resource
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from time import process_time

from risicontour.api import calculate, load_study, write_results
from risicontour.benchmarks import made_up

# Each makes its study at a size of 1 or 10.
CASES = {
    "buildings around a rail yard: 2,000": lambda folder, size: made_up.rail_yard(folder, 2000 * size),
    "buildings around an LPG station: 20,000": lambda folder, size: made_up.station(folder, 20_000 * size),
    "route: 2 km with 1,000 buildings": lambda folder, size: made_up.route(folder, 2000 * size),
    "sites: 50 with 10,000 buildings": lambda folder, size: made_up.province(folder, size / 100),
}


def peak_mb() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def measure(study: Path) -> tuple[float, float, float]:
    """Seconds and MB above those of the imports, and the expected deaths a year."""
    start, imported = process_time(), peak_mb()
    results = calculate(load_study(study))
    write_results(results, study.parent / "results")
    return process_time() - start, peak_mb() - imported, sum(site.expected_deaths for site in results.sites)


def in_new_process(work, *arguments):
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(work, *arguments).result()


def make(case: str, folder: Path, size: int) -> Path:
    return CASES[case](folder, size)


def main() -> None:
    print("| base case | time | memory | expected deaths a year |\n|---|--:|--:|--:|")
    for case in CASES:
        with tempfile.TemporaryDirectory() as folder:
            # A child starts at its parent's peak of memory, so this process stays small.
            studies = [in_new_process(make, case, Path(folder, str(size)), size) for size in (1, 10)]
            base, tenfold = (in_new_process(measure, study) for study in studies)
        cells = (
            f"{one:{form}} → {ten:{form}}{unit} ({ten / one:.1f} ×)"
            for one, ten, form, unit in zip(
                base, tenfold, (".1f", ".0f", ".1e"), (" s", " MB", ""), strict=True
            )
        )
        print(f"| {case} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
