"""The present situation and the plan variants of a study, told apart by the column `variant`."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import shapely

from ..activities.activity import Features
from ..fields import Record
from ..planning.population.plan_areas import PLAN_AREAS, PlanArea
from ..problems import Findings, refusal
from ..reading.parse import VARIANT
from ..reading.raw import plain
from ..surroundings import People
from .layers import FIXED_LAYERS, SOURCE_LAYERS

PRESENT = ""
PRESENT_NAME = "present"
UNNAMED_PLAN = "plan"
_PRESENT_WORDS = (PRESENT_NAME, "presentsituation", "existing", "huidig", "huidigesituatie", "bestaand")
_SOURCES = {layer.name for layer in SOURCE_LAYERS}
_COUNTS = ("day", "night", "weekend_day", "weekend_night")


def situations(given: Features, findings: Findings) -> dict[str, Features]:
    """The features of each, by name. The present situation comes first."""
    by_layer = dict(given.by_layer)
    if plans := given[PLAN_AREAS]:
        by_layer[PLAN_AREAS.name] = [
            area if area.variant else replace(area, variant=UNNAMED_PLAN) for area in plans
        ]
    marked = {name: own for name, records in by_layer.items() if (own := [r for r in records if r.variant])}
    for name in marked.keys() & {layer.name for layer in FIXED_LAYERS}:
        findings.errors += refusal(
            marked[name][0].origin,
            VARIANT,
            "This layer is the same in every variant. Empty this field, or make a study of its own.",
            "Deze laag is in elke variant gelijk. Maak dit veld leeg, of maak een aparte studie.",
        ).problems
    names = _names([record for records in marked.values() for record in records], findings)
    return {
        name: Features(by_layer | {layer: _in(key, layer, by_layer[layer], findings) for layer in marked})
        for key, name in names.items()
    }


def _listed(record: Record) -> Iterator[tuple[str, str]]:
    """Each situation that it names: what that is matched by, and its spelling."""
    for part in record.variant.split(";"):
        if name := " ".join(part.split()):
            yield (PRESENT, PRESENT) if plain(name) in _PRESENT_WORDS else (name.casefold(), name)


def _names(records: Sequence[Record], findings: Findings) -> dict[str, str]:
    names, alike = {PRESENT: PRESENT}, dict[str, str]()
    for record in records:
        for key, name in _listed(record):
            name = names.setdefault(key, name)
            if key and (other := alike.setdefault(plain(name), name)) != name:
                findings.warn(
                    record.origin,
                    VARIANT,
                    f"'{name}' and '{other}' count as two variants. If they are one, spell them alike.",
                    f"'{name}' en '{other}' gelden als twee varianten. Spel ze gelijk als het er één is.",
                )
    return dict(sorted(names.items()))


def _identity(record: Any) -> tuple[str, str] | None:
    if not hasattr(record, "id") or "id" in record.defaulted:
        return None
    return record.id, getattr(record, "site", "")


def _in(key: str, layer: str, records: Sequence[Record], findings: Findings) -> list[Record]:
    """Those of every situation and its own. One of its own takes the place of the one with the same id."""
    own = {id(r): r for r in records if r.variant and any(key == listed for listed, _ in _listed(r))}
    common = [record for record in records if not record.variant.strip("; ")]
    replacing = {_identity(record) for record in own.values()} - {None}
    if key and layer in _SOURCES:
        _warn_of_added(list(own.values()), common, findings)
    stays = {id(record) for record in common if not replacing or _identity(record) not in replacing}
    return [record for record in records if id(record) in own or id(record) in stays]


def _warn_of_added(own: Sequence[Record], common: Sequence[Record], findings: Findings) -> None:
    """A copied tank that was meant as a measure would double the risk instead."""
    by_site = defaultdict(set)
    for record in common:
        by_site[getattr(record, "site", "")].add(_identity(record))
    for record in own:
        present = by_site.get(getattr(record, "site", ""))
        if present and (_identity(record) is None or _identity(record) not in present):
            findings.warn(
                replace(record.origin, feature=""),
                VARIANT,
                f"In '{record.variant}', features of this layer come on top of the others. To replace one, give both the same id, or give the old one the variant 'present'.",
                f"In '{record.variant}' komen objecten van deze laag bij de andere. Geef om er een te vervangen beide dezelfde id, of geef het oude de variant 'huidig'.",
            )


def cleared(population: Sequence[People], plans: Sequence[PlanArea]) -> Sequence[People]:
    """Without the people whose place a plan takes. A polygon that lies partly there loses that part."""
    area = shapely.union_all([plan.geometry for plan in plans if plan.replaces])
    if area.is_empty or not population:
        return population
    shapely.prepare(area)
    touched = shapely.intersects(area, [people.geometry for people in population])
    left = (
        _outside(people, area) if hit else people for people, hit in zip(population, touched, strict=True)
    )
    return [people for people in left if people]


def _outside(people: People, area: shapely.Geometry) -> People | None:
    whole, rest = people.geometry, people.geometry.difference(area)
    share = (
        rest.area / whole.area
        if whole.area
        else len(shapely.get_coordinates(rest)) / len(shapely.get_coordinates(whole))
    )
    if share < 1e-6:
        return None
    counts = {name: value * share for name in _COUNTS if (value := getattr(people, name)) is not None}
    return replace(people, geometry=rest, **counts)
