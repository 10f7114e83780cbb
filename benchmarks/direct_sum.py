"""The rail yard example by the fast path and by vectorised direct summation.

The direct sum gets the physics for free, and coarser steps than the fast path takes. Even so its whole raster
would take hours, so that time is scaled up from a sample of the cells, without what it spends once.
"""

from dataclasses import replace
from time import process_time

import numpy as np

from risicontour.api import calculate, load_study
from risicontour.engine.study.examples import EXAMPLES
from risicontour.tests.support.direct_sum import DirectSum, distance_along

SAMPLED_CELLS = 3000
MIDDLE = 162_000, 392_040


def timed(work):
    start = process_time()
    return work(), process_time() - start


def main() -> None:
    study = load_study(EXAMPLES / "rail_yard")
    # The direct sum knows no weekends.
    people = [replace(item, weekend_day=None, weekend_night=None) for item in study.population]
    results, fast = timed(lambda: calculate(replace(study, population=people)))
    site, random = results.sites[0], np.random.default_rng(1)
    grid, direct = site.raster.grid, DirectSum(study, directions=90, spacing=25, people_spacing=15)

    north = {level: distance_along(site.contours[level], MIDDLE, np.pi / 2) for level in (1e-6, 1e-7, 1e-8)}
    column, row = np.searchsorted(grid.x, MIDDLE[0]), np.searchsorted(grid.y, MIDDLE[1] + north[1e-6])
    shown = [*((MIDDLE[0], MIDDLE[1] + far) for far in north.values()), (grid.x[column], grid.y[row])]
    sample = np.stack([random.choice(grid.x, SAMPLED_CELLS), random.choice(grid.y, SAMPLED_CELLS)], 1)
    risk, once = timed(lambda: direct.individual_risk(shown))
    _, with_sample = timed(lambda: direct.individual_risk(np.concatenate([shown, sample])))
    raster = (with_sample - once) * grid.size / SAMPLED_CELLS
    (deaths, frequency), curve = timed(direct.accidents)

    print("| | fast path | direct sum |\n|---|--:|--:|")
    print(f"| time | {fast:.1f} s | {raster:,.0f} s for the raster and {curve:.0f} s for the curve |")
    print(f"| ratio | | {(raster + curve) / fast:,.0f} × |")
    for (level, far), theirs in zip(north.items(), risk, strict=False):
        print(f"| PR on our contour, {far:.0f} m north | {level:.2e} | {theirs:.2e} |")
    ours = site.raster.values[row, column]
    print(f"| PR in the cell of {grid.cell_m:g} m next to the first | {ours:.2e} | {risk[-1]:.2e} |")
    for n in (10, 100):
        print(f"| F(N ≥ {n}) | {site.curve.at(n):.2e} | {frequency[deaths >= n].sum():.2e} |")
    print(f"| expected deaths a year | {site.expected_deaths:.2e} | {deaths @ frequency:.2e} |")


if __name__ == "__main__":
    main()
