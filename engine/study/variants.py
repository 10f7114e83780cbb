"""The present situation and the plan variants of a study, told apart by the column `variant`."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import shapely

from ..activities.activity import Features
from ..base.bulk import geometries_of
from ..base.fields import Record
from ..base.problems import Findings, Origin, refusal
from ..inputs.names import spelling_key
from ..inputs.reading.parse import VARIANT
from ..inputs.reading.raw import plain
from ..inputs.scenario import Scenario
from ..inputs.surroundings import SITES, People
from ..planning.population.plan_areas import PLAN_AREAS, PlanArea
from .layers import FIXED_LAYERS, SOURCE_LAYERS

PRESENT = ""
UNNAMED_PLAN = "plan"
_PRESENT_WORDS = ("present", "presentsituation", "existing", "huidig", "huidigesituatie", "bestaand")
_NOT = ("not", "niet")
_SOURCES = {layer.name for layer in SOURCE_LAYERS}
_COUNTS = ("day", "night", "weekend_day", "weekend_night")
_OTHER_SEPARATORS = re.compile(r"[,/+&]| and | en ")
_SAME_PLACE_M = 10.0


def with_plans_named(given: Features) -> Features:
    plans = [area if area.variant else replace(area, variant=UNNAMED_PLAN) for area in given[PLAN_AREAS]]
    return Features({**given.by_layer, PLAN_AREAS.name: plans}) if plans else given


def with_variants_spelt_alike(given: Features) -> Features:
    """Variants are matched in any letter case. A name that differs in more, as 01 and 1 do, gets its first spelling."""
    spellings: dict[str, str] = {}

    def alike(record: Record) -> Record:
        marks = [
            (key, spellings.setdefault(spelling_key(name), name), within)
            for key, name, within in listed(record)
        ]
        if all(key == name.casefold() for key, name, _ in marks):
            return record
        words = (f"{'' if within else 'not '}{name or 'present'}" for _, name, within in marks)
        return replace(record, variant="; ".join(words))

    return Features(
        {name: [alike(r) if r.variant else r for r in records] for name, records in given.by_layer.items()}
    )


def situations(given: Features, findings: Findings) -> dict[str, Features]:
    """The features of each, by name. The present situation comes first."""
    by_layer = dict(with_plans_named(given).by_layer)
    marked = {name: own for name, records in by_layer.items() if (own := [r for r in records if r.variant])}
    for name in marked.keys() & {layer.name for layer in FIXED_LAYERS}:
        findings.errors += refusal(
            marked[name][0].origin,
            VARIANT,
            "This layer is the same in every variant. Empty this field, or make a study of its own.",
            "Deze laag is in elke variant gelijk. Maak dit veld leeg, of maak een aparte studie.",
        ).problems
    names = _names([record for records in marked.values() for record in records], findings)
    _warn_of_plans(by_layer.get(PLAN_AREAS.name, ()), names, findings)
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
    names, alike, first = {PRESENT: PRESENT}, dict[str, str](), dict[str, Origin]()
    for record in records:
        for key, name, _ in listed(record):
            name = names.setdefault(key, name)
            first.setdefault(key, record.origin)
            if key and (other := alike.setdefault(plain(name), name)) != name:
                findings.warn(
                    record.origin,
                    VARIANT,
                    f"'{name}' and '{other}' count as two variants. If they are one, spell them alike.",
                    f"'{name}' en '{other}' gelden als twee varianten. Spel ze gelijk als het er één is.",
                )
    for key, origin in first.items():
        parts = [part.strip() for part in _OTHER_SEPARATORS.split(key)]
        if parts[1:] and all(part in names or plain(part) in _PRESENT_WORDS for part in parts):
            findings.warn(
                origin,
                VARIANT,
                f"'{names[key]}' counts as a variant of its own. To put a feature in several, part their names with ';'.",
                f"'{names[key]}' geldt als een eigen variant. Scheid de namen met ';' om een object in meer varianten te zetten.",
            )
    return dict(sorted(names.items()))


def _warn_of_plans(plans: Sequence[Record], names: dict[str, str], findings: Findings) -> None:
    """Either slip makes a plan seem to add less risk than it does."""
    for area in plans:
        if belongs(area, PRESENT):
            findings.warn(
                area.origin,
                VARIANT,
                f"With '{area.variant}', this plan area counts in the present situation too. If it is not there yet, list the variants that have it.",
                f"Met '{area.variant}' telt dit planvlak ook in de huidige situatie. Staat het er nog niet, noem dan de varianten die het hebben.",
            )
    for key, name in names.items():
        if key and plans and not any(belongs(area, key) for area in plans):
            findings.warn(
                Origin(plans[0].origin.layer),
                VARIANT,
                f"Variant '{name}' has no plan area, so it is calculated without the plan's people. To include them, add '; {name}' to the areas' variant.",
                f"Variant '{name}' heeft geen planvlak, en is dus zonder de mensen van het plan berekend. Zet '; {name}' achter de variant van de vlakken om ze mee te tellen.",
            )


def _site(record: Record) -> str:
    return getattr(record, "site", "")


def _identity(record: Any) -> tuple[str, ...] | None:
    if not hasattr(record, "id") or "id" in record.defaulted:
        return None
    # Two activities of one site may each have a scenario B.1.
    return record.id, _site(record), record.rule if isinstance(record, Scenario) else ""


def _in(key: str, layer: str, records: Sequence[Record], findings: Findings) -> list[Record]:
    """Those of every situation and its own. One of its own takes the place of the one with the same id."""
    gone = [record for record in records if not belongs(record, key) and belongs(record, PRESENT)]
    records = [record for record in records if belongs(record, key)]
    own = [record for record in records if not is_common(record)]
    common = [record for record in records if is_common(record)]
    if layer == SITES.name:
        replaced = {id(old) for old in common if any(_redraws(new, old) for new in own)}
    else:
        replaced = _replaced(own, common, gone, findings)
    if key and layer in _SOURCES:
        _warn_of_added(own, common, gone, findings)
    return [record for record in records if id(record) not in replaced]


def _redraws(new: Record, old: Record) -> bool:
    """A boundary has no id. One beside the old extends the site; one over it takes its place."""
    shared = new.geometry.intersection(old.geometry).area if _site(new) == _site(old) else 0.0
    return bool(shared > min(new.geometry.area, old.geometry.area) / 2)


def _replaced(
    own: Sequence[Record], common: Sequence[Record], gone: Sequence[Record], findings: Findings
) -> set[int]:
    # What follows on a feature that is marked as gone has its counterpart already.
    taken = {None, *map(_identity, gone)}
    successors = {identity: record for record in own if (identity := _identity(record)) not in taken}
    unmatched = successors.keys() - map(_identity, common) if successors else ()
    alike = {(spelling_key(own[0]), *own[1:]): successors[own] for own in unmatched if own}
    replaced = set()
    for old in common if successors else ():
        if (new := successors.get(identity := _identity(old))) is None:
            if alike and identity and (new := alike.get((spelling_key(identity[0]), *identity[1:]))):
                findings.warn(
                    new.origin,
                    "id",
                    f"In '{new.variant}' this comes on top of '{identity[0]}', as their ids are not spelt alike. To replace that, give both exactly the same id.",
                    f"In '{new.variant}' komt dit bij '{identity[0]}', want hun id's zijn niet gelijk gespeld. Geef beide precies dezelfde id om dat te vervangen.",
                )
            continue
        replaced.add(id(old))
        if shapely.distance(old.geometry, new.geometry) > _SAME_PLACE_M:
            findings.warn(
                new.origin,
                "id",
                f"In '{new.variant}' this takes the place of a feature with the same id that lies elsewhere. If both are there, give this one another id.",
                f"In '{new.variant}' vervangt dit een object met dezelfde id dat elders ligt. Geef dit een andere id als beide er zijn.",
            )
    return replaced


def _warn_of_added(
    own: Sequence[Record], common: Sequence[Record], gone: Sequence[Record], findings: Findings
) -> None:
    """A copied tank that was meant as a measure would double the risk instead."""
    by_site, vacant = defaultdict(set), Counter(map(_site, gone))
    for record in common:
        by_site[_site(record)].add(_identity(record))
    for record in own:
        present = by_site.get(_site(record))
        if present and (_identity(record) is None or _identity(record) not in present):
            vacant[_site(record)] -= not belongs(record, PRESENT)
            if vacant[_site(record)] < 0:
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
    touched = shapely.intersects(area, geometries_of(population))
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
