"""The rail yard example by the fast path and by vectorised direct summation.

The direct sum gets the physics for free, and coarser steps than the fast path takes. Even so its whole raster
would take hours, so that time is scaled up from a sample of the cells, without what it spends once.
"""

from time import process_time

import numpy as np

from risicontour.api import calculate, load_study
from risicontour.engine.study.examples import EXAMPLES
from risicontour.tests.support.direct_sum import DirectSum

SAMPLED_CELLS = 3000
NORTH_OF_THE_YARD = [(162_000, 392_040 + distance) for distance in (200, 400, 1000)]


def timed(work):
    start = process_time()
    return work(), process_time() - start


def main() -> None:
    study = load_study(EXAMPLES / "rail_yard")
    results, fast = timed(lambda: calculate(study))
    site, random = results.sites[0], np.random.default_rng(1)
    grid, direct = site.raster.grid, DirectSum(study, directions=90, spacing=100, people_spacing=30)

    columns, rows = (
        np.searchsorted(*pair) for pair in zip((grid.x, grid.y), np.transpose(NORTH_OF_THE_YARD), strict=True)
    )
    shown = np.stack([grid.x[columns], grid.y[rows]], 1)
    sample = np.stack([random.choice(grid.x, SAMPLED_CELLS), random.choice(grid.y, SAMPLED_CELLS)], 1)
    risk, once = timed(lambda: direct.individual_risk(shown))
    _, with_sample = timed(lambda: direct.individual_risk(np.concatenate([shown, sample])))
    raster = (with_sample - once) * grid.size / SAMPLED_CELLS
    (deaths, frequency), curve = timed(direct.accidents)

    print("| | fast path | direct sum |\n|---|--:|--:|")
    print(f"| time | {fast:.1f} s | {raster:,.0f} s for the raster and {curve:.0f} s for the curve |")
    print(f"| ratio | | {(raster + curve) / fast:,.0f} × |")
    for (_, north), ours, theirs in zip(shown, site.raster.values[rows, columns], risk, strict=True):
        print(f"| PR at {north - 392_040:.0f} m | {ours:.2e} | {theirs:.2e} |")
    for n in (10, 100):
        print(f"| F(N ≥ {n}) | {site.curve.at(n):.2e} | {frequency[deaths >= n].sum():.2e} |")
    print(f"| expected deaths | {site.expected_deaths:.2e} | {deaths @ frequency:.2e} |")


if __name__ == "__main__":
    main()
