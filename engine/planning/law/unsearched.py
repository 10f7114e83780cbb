"""A plan that has left the area in which the register was searched."""

import shapely

from ...activities.activity import Features
from ...base.problems import Findings, refusal
from ...base.text import Text
from ...inputs.provenance import PROVENANCE
from ..population.plan_areas import PLAN_AREAS
from .governing import NO_DATA
from .placing.rows import TOXIC_CAP_M
from .zones import LEGAL_LEVEL, Contour, Zones

_UNSEARCHED = Text(
    "The plan lies too far from where the register was searched, so sources near it may be missing. Do a new quickscan.",
    "Het plan ligt te ver van waar in het register is gezocht, dus bronnen in de buurt kunnen ontbreken. Doe een nieuwe quickscan.",
)


def unsearched_zones(features: Features, findings: Findings) -> Zones:
    """An unknown zone over each plan area that a source outside the search could reach."""
    rows = [row for row in features[PROVENANCE] if row.searched_area and row.subject != "buildings"]
    areas = shapely.from_wkt([row.searched_area for row in rows], on_invalid="ignore")
    for row in (row for row, area in zip(rows, areas, strict=True) if area is None or not area.is_valid):
        raise refusal(
            row.origin,
            "searched_area",
            "This is no valid polygon. Restore it, or do a new quickscan.",
            "Dit is geen geldig vlak. Herstel het, of doe een nieuwe quickscan.",
        )
    searched = shapely.union_all(areas)
    outside = [
        p for p in features[PLAN_AREAS] if rows and not searched.covers(p.geometry.buffer(TOXIC_CAP_M))
    ]
    for plan in outside:
        findings.warn(plan.origin, "", _UNSEARCHED.en, _UNSEARCHED.nl)
    return Zones.of(
        Contour(
            geometry=plan.geometry.buffer(1),
            site="REV",
            level=LEGAL_LEVEL,
            basis="unknown",
            rule=NO_DATA,
            caveat=str(_UNSEARCHED),
        )
        for plan in outside
    )
