"""How results say that a risk is unknown, where a 0 would pass for safe."""

from collections.abc import Mapping, Sequence
from typing import Any

import shapely

from ..base.bulk import geometries_of
from ..base.text import Text
from ..inputs.surroundings import People
from ..risk.group.route import Kilometre
from ..risk.site import SiteRisk

_WHOLLY = Text(
    "PR and group risk are not calculated, as the pipeline has no rupture frequency ('ruptures_per_km').",
    "Het PR en het groepsrisico zijn niet berekend, want de buisleiding heeft geen breukfrequentie ('ruptures_per_km').",
)
_PARTLY = Text(
    "PR and group risk are not calculated for the sections without a rupture frequency ('ruptures_per_km'). The results are those of the other sections, and may be too low.",
    "Het PR en het groepsrisico zijn niet berekend voor de delen zonder breukfrequentie ('ruptures_per_km'). De resultaten zijn die van de andere delen, en kunnen te laag zijn.",
)
_TOUCHING_M = 2.0


def has_frequency(site: SiteRisk) -> bool:
    """For at least one source."""
    return len(site.without_frequency) < len(site.scenarios)


def note_on(site: SiteRisk) -> str:
    return str(_PARTLY if has_frequency(site) else _WHOLLY) if site.without_frequency else ""


def known(site: SiteRisk, figures: Mapping[str, Any]) -> dict[str, Any]:
    """Where a frequency is lacking, a figure above 0 is still a lower bound, and 0 says nothing."""
    return {name: (value or None) if site.without_frequency else value for name, value in figures.items()}


def known_kilometres(site: SiteRisk) -> list[Kilometre]:
    """Those with a frequency all along, and the worst one if it has any group risk."""
    if not site.without_frequency:
        return site.kilometres
    # A route's lines are moved a little to close its gaps.
    unknown = shapely.union_all(shapely.buffer(site.without_frequency, _TOUCHING_M, cap_style="flat"))
    return [
        km
        for km in site.kilometres
        if (km.ratio > 0 if km.worst else km.geometry.intersection(unknown).length <= _TOUCHING_M)
        and has_frequency(site)
    ]


def in_unknown_risk(sites: Sequence[SiteRisk], population: Sequence[People]) -> set[int]:
    """The indexes of the people whom a source without a frequency can reach."""
    reaches = [line.buffer(site.lethal_reach) for site in sites for line in set(site.without_frequency)]
    if not (reaches and population):
        return set()
    return set(shapely.STRtree(reaches).query(geometries_of(population), "intersects")[0].tolist())
