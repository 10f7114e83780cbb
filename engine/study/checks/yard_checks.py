"""What the PGS 19 check is to cover in a study, and what it does not see."""

from collections.abc import Mapping, Sequence

import shapely

from ...activities import ACTIVITIES
from ...activities.activity import Features
from ...activities.propane_storage.layers import PROPANE_PIPES, PROPANE_TANKS
from ...base.bulk import geometries_of
from ...base.problems import Findings, Origin
from ...inputs.surroundings import POPULATION, SITES
from ...planning.pgs19 import yard
from ...planning.pgs19.borrowed import BORROWED_LAYERS, REACH_M, yards_of
from ...planning.pgs19.layers import INPUT_LAYERS, TANKS
from ...planning.population.plan_areas import PLAN_AREAS

_UNSEEN = {
    layer.name: layer
    for activity in ACTIVITIES
    for layer in activity.layers
    if layer.geometry and layer not in (*BORROWED_LAYERS, PROPANE_PIPES)
}


def checked_yards(
    today: Features, variants: Mapping[str, Features], incomplete: set[str], findings: Findings
) -> list[Features]:
    if not incomplete.isdisjoint(layer.name for layer in (*INPUT_LAYERS, SITES, PROPANE_TANKS)):
        return []
    yards = yards_of(today, findings)
    for index, own in enumerate(yards):
        with findings.collecting():
            yard.validate(own, findings, needs_boundary=index == 0 and yard.is_asked(today))
    tanks = [tank.geometry for own in yards for tank in own[TANKS]]
    near = shapely.union_all(shapely.buffer(tanks, REACH_M))
    _warn_of_unseen(today, near, findings)
    for name, features in variants.items():
        _warn_of_variant(name, features, today, near, findings)
    return yards


def _touch(near: shapely.Geometry, records: Sequence) -> bool:
    return bool(shapely.intersects(near, geometries_of(records)).any())


def _warn_of_unseen(features: Features, near: shapely.Geometry, findings: Findings) -> None:
    if names := ", ".join(f"'{name}'" for name, layer in _UNSEEN.items() if _touch(near, features[layer])):
        findings.warn(
            Origin(),
            "",
            f"The PGS 19 check does not see what stands near the tank in: {names}. Draw a flammable liquid in 'pgs19_liquid_stores', and a tank of liquefied gas in 'pgs19_tanks'.",
            f"De PGS 19-toets ziet niet wat er bij de tank staat in: {names}. Teken een brandbare vloeistof in 'pgs19_liquid_stores', en een tank met vloeibaar gas in 'pgs19_tanks'.",
        )


def _warn_of_variant(
    name: str, features: Features, today: Features, near: shapely.Geometry, findings: Findings
) -> None:
    placed = {(tank.geometry, tank.volume_m3) for tank in today[PROPANE_TANKS]}
    has_new_tank = any((tank.geometry, tank.volume_m3) not in placed for tank in features[PROPANE_TANKS])
    known = {id(people) for people in today[POPULATION]}
    built = [*features[PLAN_AREAS], *(people for people in features[POPULATION] if id(people) not in known)]
    if has_new_tank or _touch(near, built):
        findings.warn(
            Origin(),
            "",
            f"The PGS 19 check covers only the present situation. Variant '{name}' has another tank, or builds within {REACH_M:g} m of one, and that is not checked.",
            f"De PGS 19-toets betreft alleen de huidige situatie. Variant '{name}' heeft een andere tank, of bouwt binnen {REACH_M:g} m van een tank, en dat is niet getoetst.",
        )
