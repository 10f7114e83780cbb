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
UNNAMED_PLAN = "plan"
_PRESENT_WORDS = ("present", "presentsituation", "existing", "huidig", "huidigesituatie", "bestaand")
_NOT = ("not", "niet")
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


def listed(record: Record) -> Iterator[tuple[str, str, bool]]:
    """Each situation that it names: what that is matched by, its spelling, and whether it is in it."""
    for part in record.variant.split(";"):
        words = part.split()
        within = not (words[1:] and words[0].casefold() in _NOT)
        if name := " ".join(words if within else words[1:]):
            yield (
                (PRESENT, PRESENT, within)
                if plain(name) in _PRESENT_WORDS
                else (name.casefold(), name, within)
            )


def is_common(record: Record) -> bool:
    """Whether it is in every situation that it does not name."""
    return not (record.variant and any(within for _, _, within in listed(record)))


def belongs(record: Record, variant: str) -> bool:
    named = {key: within for key, _, within in listed(record)} if record.variant else {}
    return named.get(variant.casefold(), is_common(record))


def marking(holders: Sequence[str], names: Sequence[str]) -> str:
    """The `variant` of what only `holders` have of these situations. What is there today is in any later plan too."""
    return "; ".join(
        [f"not {name}" for name in names if name not in holders] if PRESENT in holders else holders
    )


def _names(records: Sequence[Record], findings: Findings) -> dict[str, str]:
    names, alike = {PRESENT: PRESENT}, dict[str, str]()
    for record in records:
        for key, name, _ in listed(record):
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
    records = [record for record in records if belongs(record, key)]
    own = {id(record): record for record in records if not is_common(record)}
    common = [record for record in records if is_common(record)]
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
