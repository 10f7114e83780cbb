"""The report's sections on the plan and on the sources, and the places for the planner's own text."""

import math
from collections.abc import Iterator, Sequence

import shapely

from ...base.fields import Field
from ...base.text import Text, tr
from ...inputs.surroundings import VULNERABILITY, People
from ...planning.population.functions import FUNCTIONS
from ...planning.population.plan_areas import PLAN_AREAS, PlanArea
from ...study.differences import Difference, differences
from .markup import Block, Bullets, Cell, Heading, Paragraph, shown, table, unit_of, value_of
from .overview_map import MOST_NUMBERED
from .subject import Source, Subject
from .wording import REGISTER, listing, name_of, rest_of

_MOST_AREAS = 40
_FURTHEST_ADDRESS_M = 1000.0
_SIZES = {
    "dwellings": Text("dwellings", "woningen"),
    "dwelling_density": Text("dwellings per ha", "woningen per ha"),
    "persons_per_ha": Text("persons per ha", "personen per ha"),
    "floor_area_m2": Text("m² of floor area", "m² bvo"),
}
_OWN_TEXT = {
    Text("Measures", "Maatregelen"): Text(
        "which measures protect people in the plan, how they are secured, and why the remaining group risk is acceptable (Bkl 5.15)",
        "welke maatregelen de mensen in het plangebied beschermen, hoe die zijn geborgd, en waarom het resterende groepsrisico aanvaardbaar is (Bkl 5.15)",
    ),
    Text("Self-rescue and emergency response", "Zelfredzaamheid en bestrijdbaarheid"): Text(
        "whether people can shelter or flee, and whether the emergency services have access and water (Bkl 5.2)",
        "of de aanwezigen kunnen schuilen of vluchten, en hoe het staat met de bereikbaarheid en het bluswater voor de hulpdiensten (Bkl 5.2)",
    ),
    Text("Advice of the safety region", "Advies van de veiligheidsregio"): Text(
        "the date and the substance of the advice, and what was done with it",
        "de datum en de strekking van het advies, en wat ermee is gedaan",
    ),
}


def blank(what: object) -> Paragraph:
    return Paragraph(
        tr(f"[For the author to write: {what}.]", f"[Door de opsteller in te vullen: {what}.]"), "blank"
    )


def plan_section(subject: Subject) -> Iterator[Block]:
    if not subject.results.variants:
        return
    yield Heading(1, tr("The plan", "Het plan"))
    if subject.outline is not None:
        (x, y), hectares = subject.outline.centroid.coords[0], shown(round(subject.outline.area / 1e4, 2))
        yield Paragraph(
            tr(
                f"The plan covers {hectares} ha, around the coordinates {x:.0f}, {y:.0f}.",
                f"Het plangebied beslaat {hectares} ha, rond de coördinaten {x:.0f}, {y:.0f}.",
            )
            + _nearest_address(subject.study.population, subject.outline)
        )
    for case in subject.cases:
        if subject.cases[1:]:
            yield Heading(2, subject.label(case))
        areas = {id(area.origin): area for area in case.risk.situation.features[PLAN_AREAS]}
        if case.planned:
            header = [
                tr("Plan area", "Planvlak"),
                tr("Function and size", "Functie en omvang"),
                tr("Vulnerability", "Kwetsbaarheid"),
            ]
            header += [tr("Persons by day", "Personen overdag"), tr("Persons by night", "Personen 's nachts")]
            yield table(header, [_area_row(p, areas.get(id(p.origin))) for p in case.planned[:_MOST_AREAS]])
            yield from rest_of(len(case.planned), _MOST_AREAS)
        else:
            yield Paragraph(
                tr("This adds no buildings or people.", "Dit voegt geen gebouwen of personen toe.")
            )
        today, own = subject.study, case.risk.situation
        if changes := [*differences(today.features, own.features)]:
            yield Paragraph(
                tr(
                    "The sources differ from today's as well:",
                    "Ook de risicobronnen wijken hierin af van de huidige situatie:",
                )
            )
            yield Bullets([*map(_difference, changes[:_MOST_AREAS])])
            yield from rest_of(len(changes), _MOST_AREAS)


def _difference(change: Difference) -> str:
    old, new = change.old, change.new
    name = f"{change.layer.label}, ‘{(new or old).origin.feature}’"
    if not (old and new):
        return f"{name}: " + (tr("added", "toegevoegd") if new else tr("removed", "verwijderd")) + "."

    def value(field: Field, record: object) -> str:
        own = getattr(record, field.name)
        return (
            tr("empty", "leeg") if own is None else f"{shown(value_of(field, own))} {unit_of(field)}".strip()
        )

    instead = tr("instead of", "in plaats van")
    parts = [f"{field.label} {value(field, new)} {instead} {value(field, old)}" for field in change.fields]
    parts += [tr("moved", "verplaatst")] * (old.geometry != new.geometry)
    return f"{name}: {'; '.join(parts) or tr('unchanged', 'ongewijzigd')}."


def _nearest_address(population: Sequence[People], plan: shapely.Geometry) -> str:
    known = ((plan.distance(people.geometry), people.address) for people in population if people.address)
    metres, address = min(known, default=(math.inf, ""))
    if metres > _FURTHEST_ADDRESS_M:
        return ""
    where = (
        tr(f"at {metres:.0f} m", f"op {metres:.0f} m") if metres else tr("in the plan", "in het plangebied")
    )
    return tr(
        f" The nearest known address is {address}, {where}.",
        f" Het dichtstbijzijnde bekende adres is {address}, {where}.",
    )


def _area_row(people: People, area: PlanArea | None) -> list[object]:
    use = Cell("")
    if area:
        sizes = [
            f"{shown(size)} {unit}"
            for name, unit in _SIZES.items()
            if (size := getattr(area, name)) is not None
        ]
        replaces = tr("replaces what is there", "vervangt wat er staat") * area.replaces
        use = Cell(", ".join([str(FUNCTIONS[area.function]), *sizes]), replaces)
    kind = VULNERABILITY.get(people.vulnerability or "", tr("not known", "niet vastgesteld"))
    return [name_of(people), use, kind, round(people.day), round(people.night)]


def sources_section(subject: Subject) -> Iterator[Block]:
    yield Heading(1, tr("Sources", "Risicobronnen"))
    sources, has_plan = subject.sources, subject.outline is not None
    reaches = [row.searched_m for row in subject.provenance("register") if row.searched_m]
    if subject.search.is_left:
        yield Paragraph(
            tr(
                f"The {REGISTER} was searched around another place than that of this plan. It is not known which sources lie near the plan.",
                f"Het {REGISTER} is doorzocht rond een andere plek dan die van dit plan. Welke risicobronnen bij het plan liggen, is niet bekend.",
            ),
            "notice",
        )
        if not sources:
            return
    elif reaches:
        if subject.search.is_stale and has_plan:
            least = tr("at least ", "ten minste ") + f"{math.floor(min(subject.search.reach_m, *reaches))} m"
        else:
            least = tr("at least ", "ten minste ") * (len(set(reaches)) > 1) + f"{min(reaches):.0f} m"
        yield Paragraph(
            tr(
                f"The {REGISTER} was searched for sources and zones within {least} of the plan.",
                f"In het {REGISTER} is tot {least} van het plangebied gezocht naar risicobronnen en hun zones.",
            )
        )
    elif sources:
        yield Paragraph(
            tr(
                "Only the sources below were considered. There may be others nearby.",
                "Alleen de onderstaande risicobronnen zijn beschouwd. Er kunnen andere in de omgeving liggen.",
            )
        )
    if not sources:
        yield Paragraph(tr("The study has no sources.", "De gebruikte gegevens bevatten geen risicobronnen."))
        return
    header = [tr("No.", "Nr."), tr("Source", "Risicobron"), tr("Kind", "Soort")]
    header += [
        tr("Distance to the plan (m)", "Afstand tot het plan (m)"),
        tr("A zone reaches the plan", "Zone raakt het plan"),
    ] * has_plan
    rows = [
        [
            number,
            source.name,
            Cell(listing(source.kinds), listing(source.details, 2)),
            *(_to_plan(source) if has_plan else ()),
        ]
        for number, source in enumerate(sources[:MOST_NUMBERED], 1)
    ]
    yield table(header, rows)
    yield from rest_of(len(sources), MOST_NUMBERED)


def _to_plan(source: Source) -> tuple[object, str]:
    distance = (
        tr("not known", "niet bekend") if source.distance_m is None else math.floor(source.distance_m + 1e-6)
    )
    if source.is_untested:
        return distance, tr("no zones known", "geen zones bekend")
    return distance, shown(source.concerns_plan)


def own_text_section(subject: Subject) -> Iterator[Block]:
    yield Heading(1, tr("Weighing and advice", "Afweging en advies"))
    if not subject.has_risk:
        yield blank(
            tr(
                "any measures, self-rescue and the advice of the safety region, as far as local policy asks for them",
                "eventuele maatregelen, de zelfredzaamheid en het advies van de veiligheidsregio, voor zover het lokale beleid daarom vraagt",
            )
        )
        return
    for title, what in _OWN_TEXT.items():
        yield Heading(2, title)
        yield blank(what)
