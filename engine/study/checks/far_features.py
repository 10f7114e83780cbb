"""Features, or single vertices, that have ended up far from all else."""

import numpy as np
import shapely

from ...activities.activity import Features
from ...base.bulk import geometries_of
from ...base.problems import Findings, Problem
from ...base.text import Text
from ...inputs.surroundings import POPULATION

# From the middle of the study. The Netherlands is 330 km from corner to corner.
FARTHEST_M = 350_000.0
WIDEST_PEOPLE_M = 50_000.0
_MOST_NAMED = 100
_FAR = Text(
    "This lies, or has a corner, over {km:g} km from the middle of the study. Check its coordinates, or remove it.",
    "Dit ligt, of heeft een hoek, meer dan {km:g} km van het midden van de studie. Controleer de coördinaten, of verwijder het.",
).format(km=FARTHEST_M / 1000)
_WIDE = Text(
    "These people are spread over more than {km:g} km, so that few are near any source. Mend the stray corner, or split the feature.",
    "Deze mensen zijn over meer dan {km:g} km verspreid, zodat er weinig bij een bron zijn. Herstel de verdwaalde hoek, of splits het object.",
).format(km=WIDEST_PEOPLE_M / 1000)


def refuse_far_features(given: Features, findings: Findings) -> None:
    """Raises InputError, as nothing more can be done with such a feature."""
    placed = {
        name: records
        for name, records in given.by_layer.items()
        if records and records[0].geometry is not None
    }
    bounds = {name: shapely.bounds(geometries_of(records)) for name, records in placed.items()}
    if not bounds:
        return
    # A value of the data, and not the mean of two, so that one of two features is the stray.
    middle = np.quantile(
        np.concatenate([own[:, :2] for own in bounds.values()]), 0.5, axis=0, method="nearest"
    )
    found = []
    for name, own in bounds.items():
        far = np.hypot(*np.abs(own.reshape(-1, 2, 2) - middle).max(axis=1).T) > FARTHEST_M
        wide = ((own[:, 2:] - own[:, :2]).max(axis=1) > WIDEST_PEOPLE_M) & (name == POPULATION.name)
        for index in np.flatnonzero(far | wide)[:_MOST_NAMED]:
            found.append(Problem(placed[name][index].origin, "", _FAR if far[index] else _WIDE))
    if found:
        findings.errors += found
        findings.stop_on_errors()
