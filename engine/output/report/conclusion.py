"""The report's opening: what the governing zones mean for the plan, in a few sentences."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import shapely

from ...base.text import Text, tr
from ...inputs.reading.raw import plain
from ...planning.law.rulings import Ruling
from ...planning.law.verdict_layers import VERDICTS
from ...planning.law.verdicts import Assessment
from ...planning.law.zones import LEGAL_LEVEL, Zone
from .group_section import group_sentences, not_calculated
from .markup import Block, Bullets, Heading, Paragraph, Style
from .population_origin import footprint_sentence
from .reservations import OPEN_VERDICTS, reservations, untested
from .subject import Case, Subject, has_source, touches_people
from .wording import BAG, capital, listing, name_of, zones_named

_CALCULATED = Text(
    "Calculated results are indicative: the Omgevingsregeling prescribes Safeti-NL, and statutory distances go before any calculation.",
    "Berekende resultaten zijn indicatief: de Omgevingsregeling schrijft Safeti-NL voor, en wettelijke afstanden gaan voor elke berekening.",
)
_BARRED = ("limit_exceeded", "not_allowed")
_PASSED_BY_M = 1.0
_MOST_GROUPS = 4
_FINDINGS = {
    "limit_exceeded": Text(
        "{who} {lies} inside {zones}. That exceeds the limit value ({rules}).",
        "{who} {lies} binnen {zones}. Daarmee wordt de grenswaarde overschreden ({rules}).",
    ),
    "not_allowed": Text(
        "{who} {lies} in {zones}, where this is not allowed ({rules}).",
        "{who} {lies} in {zones}, waar dit niet is toegelaten ({rules}).",
    ),
    "class_needed": Text(
        "{who} {lies} in {zones}. The verdict depends on the vulnerability class, which is not known.",
        "{who} {lies} in {zones}. Het oordeel hangt af van de kwetsbaarheid, en die is niet vastgesteld.",
    ),
    "zone_unknown": Text(
        "{who} possibly {lies} in {zones}. It is not known how far that reaches.",
        "{who} {lies} mogelijk in {zones}. Hoe ver die zone reikt, is niet bekend.",
    ),
    "standard_exceeded": Text(
        "{who} {lies} inside {zones}. That exceeds the standard value, which needs reasons ({rules}).",
        "{who} {lies} binnen {zones}. Dat wijkt af van de standaardwaarde, en vraagt een motivering ({rules}).",
    ),
    "regulation_required": Text(
        "{who} {lies} in {zones}. A regulation area is required there (Bkl 5.14).",
        "{who} {lies} in {zones}. Daar is een voorschriftengebied verplicht (Bkl 5.14).",
    ),
    "attention": Text("{who} {lies} in {zones}.", "{who} {lies} in {zones}."),
    "exempt": Text(
        "{who} {lies} in {zones}, with an exemption for a tie to the activity ({rules}).",
        "{who} {lies} in {zones}, met een uitzondering wegens functionele binding ({rules}).",
    ),
    "older_right": Text(
        "{who} {lies} in {zones}, with an exemption for what was allowed before ({rules}).",
        "{who} {lies} in {zones}, met eerbiedigende werking ({rules}).",
    ),
}


def conclusion(subject: Subject) -> Iterator[Block]:
    yield Heading(1, tr("Conclusion", "Conclusie"))
    if subject.is_on_planning:
        yield from _on_planning(subject)
    if check := subject.results.check:
        yield Paragraph(f"PGS 19: {check.summary}", "alarm" if check.failures else "notice")


def _on_planning(subject: Subject) -> Iterator[Block]:
    open_points = reservations(subject)
    for case in subject.cases:
        text, style = headline_of(subject, case, bool(open_points))
        yield Paragraph(f"{subject.label(case)}: {text}" if subject.cases[1:] else capital(text), style)
        sentences = [
            *findings_of(case),
            *_duties(case),
            *(() if subject.lacks_data else _outside_contours(case)),
            *_passing(case),
            *group_sentences(subject, case),
        ]
        if sentences:
            yield Bullets(sentences)
    yield from (Paragraph(point, "notice") for point in open_points)
    gaps = {row.note for row in subject.provenance("gap")}
    # In full, as what a condition tells to check is the condition.
    conditions = dict.fromkeys(row.note or row.name for row in subject.provenance("condition"))
    yield from (Paragraph(text, "notice") for text in conditions if text not in gaps or len(gaps) > 1)
    for part in (_remarks(subject), _small_print(subject)):
        if text := " ".join(filter(None, part)):
            yield Paragraph(text)


def headline_of(subject: Subject, case: Case, has_reservations: bool) -> tuple[str, Style]:
    verdicts = {ruling.verdict for item in case.judged for ruling in item.rulings}
    if any(item.planned and item.verdict in _BARRED for item in case.judged):
        return tr(
            "the plan does not meet the rules for external safety.",
            "het plan voldoet in deze vorm niet aan de regels voor omgevingsveiligheid.",
        ), "alarm"
    if verdicts.intersection(_BARRED):
        return tr(
            "the rules for external safety are not met at existing buildings.",
            "bij bestaande gebouwen wordt niet voldaan aan de regels voor omgevingsveiligheid.",
        ), "alarm"
    if has_reservations or verdicts.intersection(OPEN_VERDICTS):
        return tr(
            "no final verdict on external safety can be given yet.",
            "over de omgevingsveiligheid is nog geen eindoordeel te geven.",
        ), "alarm"
    if "standard_exceeded" in verdicts:
        if case.planned and not any(
            ruling.verdict == "standard_exceeded"
            for item in case.judged
            if item.planned
            for ruling in item.rulings
        ):
            return tr(
                "this changes a source, and the standard value for the PR is exceeded at existing buildings. That can be allowed only with reasons.",
                "dit wijzigt een bron, en bij bestaande gebouwen wordt de standaardwaarde voor het plaatsgebonden risico overschreden. Dat kan alleen gemotiveerd worden toegelaten.",
            ), "alarm"
        return tr(
            "the standard value for the PR is exceeded. That can be allowed only with reasons.",
            "de standaardwaarde voor het plaatsgebonden risico wordt overschreden. Dat kan alleen gemotiveerd worden toegelaten.",
        ), "alarm"
    if verdicts & {"attention", "regulation_required"}:
        who = tr("the plan", "het plan") if case.variant else tr("the test", "de toets")
        what = (
            tr("exceeds no limit value", "overschrijdt geen grenswaarde")
            if case.variant
            else tr("finds no limit value exceeded", "vindt geen overschreden grenswaarde")
        )
        return f"{who} {what}, " + tr(
            "but external safety must be weighed further.",
            "maar de omgevingsveiligheid vraagt een nadere afweging.",
        ), "verdict"
    if verdicts & {"exempt", "older_right"}:
        return tr(
            "the rules are met only through an exemption.",
            "aan de regels wordt alleen voldaan dankzij een uitzondering.",
        ), "verdict"
    if verdicts == {"not_vulnerable"}:
        return tr(
            "nothing that was tested is classed as vulnerable, so the limits do not hold for it.",
            "niets van wat is getoetst geldt als kwetsbaar, dus de normen zijn er niet op van toepassing.",
        ), "verdict"
    if not subject.has_risk:
        return tr(
            "no PR contour or attention area was found at the plan.",
            "bij het plangebied zijn geen risicocontouren of aandachtsgebieden gevonden.",
        ), "verdict"
    if case.planned:
        return tr(
            "no governing zone restricts the plan.",
            "geen van de bepalende risicocontouren en aandachtsgebieden beperkt het plan.",
        ), "verdict"
    return tr(
        "no governing zone restricts the buildings that were tested.",
        "geen van de bepalende risicocontouren en aandachtsgebieden beperkt de getoetste gebouwen.",
    ), "verdict"


def findings_of(case: Case) -> Iterator[str]:
    groups: dict[tuple[bool, str], list[tuple[Assessment, Ruling]]] = defaultdict(list)
    for item in case.judged:
        for ruling in (ruling for ruling in item.rulings if ruling.zone and has_source(ruling.zone)):
            groups[item.planned, ruling.verdict].append((item, ruling))
    for planned, verdict in sorted(groups, key=lambda key: (not key[0], list(VERDICTS).index(key[1]))):
        alike = _by_zones(groups[planned, verdict])
        if len(alike) > _MOST_GROUPS:
            yield _finding(verdict, groups[planned, verdict], case, is_mixed=True)
        else:
            yield from (_finding(verdict, pairs, case) for pairs in alike)


def _by_zones(pairs: Sequence[tuple[Assessment, Ruling]]) -> list[list[tuple[Assessment, Ruling]]]:
    """Those that lie in the same zones together, so that none is put in a zone of another."""
    zones = defaultdict(set)
    for item, ruling in pairs:
        if ruling.zone:
            zones[id(item)].add((ruling.zone.site, ruling.zone.sort))
    alike = defaultdict(list)
    for item, ruling in pairs:
        alike[frozenset(zones[id(item)])].append((item, ruling))
    return list(alike.values())


def _finding(
    verdict: str, pairs: Sequence[tuple[Assessment, Ruling]], case: Case, is_mixed: bool = False
) -> str:
    who, is_one = _who(list({id(item): item for item, _ in pairs}.values()), case)
    zones: list[Zone] = list({id(ruling.zone): ruling.zone for _, ruling in pairs if ruling.zone}.values())
    return str(
        _FINDINGS[verdict].format(
            who=who,
            lies=tr("lies", "ligt") if is_one else tr("lie", "liggen"),
            zones=tr("one or more of these zones: ", "een of meer van deze zones: ") * is_mixed
            + zones_named(zones),
            rules=listing(ruling.rule for _, ruling in pairs),
        )
    )


def _duties(case: Case) -> Iterator[str]:
    """Each gives its own reason, as it may follow any finding."""
    rules = {
        r.rule for item in case.judged if item.planned for r in item.rulings if r.verdict != "zone_unknown"
    }
    if any("5.14(2)" in rule for rule in rules):
        text = tr(
            "In a fire or explosion attention area, the plan must designate a regulation area, with extra rules for new buildings, or waive that with reasons (Bkl 5.14).",
            "In een brand- of explosieaandachtsgebied moet het plan een voorschriftengebied aanwijzen, met aanvullende bouweisen, of daar gemotiveerd van afzien (Bkl 5.14).",
        )
        is_required = any("5.14(3)" in rule or "5.14(5)" in rule for rule in rules)
        yield (
            text
            + tr(" Where it is required, it cannot be waived.", " Waar het verplicht is, kan afzien niet.")
            * is_required
        )
    if any("5.15" in rule for rule in rules):
        yield tr(
            "As it lies in an attention area, the plan must take account of the group risk (Bkl 5.15).",
            "Omdat het in een aandachtsgebied ligt, moet het plan rekening houden met het groepsrisico (Bkl 5.15).",
        )
    if any(zone.sort == "pipeline_strip" for item in case.judged if item.planned for zone in item.zones):
        yield tr(
            "In the strip along a pipeline, the plan must not harm the pipeline's safety (Bkl 5.19).",
            "In het belemmeringengebied mag het plan de veiligheid van de buisleiding niet schaden (Bkl 5.19).",
        )


def _outside_contours(case: Case) -> Iterator[str]:
    contours = [c for c in case.zones.contours if c.governing and c.reaches(LEGAL_LEVEL)]
    is_open = any(ruling.verdict in OPEN_VERDICTS for item in case.judged for ruling in item.rulings)
    if not (case.test and contours) or is_open or case.outline is None:
        return
    if not any(case.outline.intersects(contour.geometry) for contour in contours):
        yield tr(
            "The plan lies outside the governing PR contours that are known.",
            "Het plangebied ligt buiten de bekende PR-contouren die voor de wet tellen.",
        )


def _who(items: Sequence[Assessment], case: Case) -> tuple[str, bool]:
    """And whether that is singular."""
    names, is_one = listing(f"‘{name_of(item.people)}’" for item in items), len(items) == 1
    if not items[0].planned:
        many = tr(
            f"{len(items)} existing buildings or locations", f"{len(items)} bestaande gebouwen of locaties"
        )
        return (
            tr(f"The existing object {names}", f"Het bestaande object {names}") if is_one else many
        ), is_one
    if len(items) == len(case.planned):
        return tr("The plan, or a part of it,", "Het plangebied, of een deel ervan,"), True
    return (tr("Plan area ", "Planvlak ") if is_one else tr("Plan areas ", "De planvlakken ")) + names, is_one


def _passing(case: Case) -> Iterator[str]:
    """Where the calculation finds more than the law does, and that adds something to the verdict."""
    if any(item.verdict == "limit_exceeded" and (item.planned or not case.planned) for item in case.judged):
        return
    legal = [c for c in case.zones.contours if c.is_at(LEGAL_LEVEL) and c.protects == "all"]
    governing, passing = defaultdict(list), []
    for contour in (c for c in legal if c.governing and c.basis != "unknown"):
        governing[plain(contour.site)].append(contour.geometry)
    for own in (c for c in legal if c.basis == "calculated" and not c.governing):
        if not (
            touches_people(own, case.risk) if case.outline is None else case.outline.intersects(own.geometry)
        ):
            continue
        fixed = shapely.union_all(governing[plain(own.site)])
        if fixed.is_empty or not fixed.buffer(_PASSED_BY_M).covers(own.geometry):
            passing.append(own)
    if not passing:
        return
    names = listing(contour.site for contour in passing)
    text = tr(
        f"The calculated PR contour of 10⁻⁶ of {names} reaches further than the governing one.",
        f"De berekende PR-contour van 10⁻⁶ van {names} reikt verder dan de contour die voor de wet telt.",
    )
    if case.outline is not None:
        text += tr(
            " It reaches the plan, which deserves weighing (Bkl 5.2).",
            " Zij raakt het plangebied, en dat verdient een afweging (Bkl 5.2).",
        )
    yield text


def _remarks(subject: Subject) -> Iterator[str]:
    results = subject.results
    if subject.provenance("register") and not (
        subject.sources or subject.lacks_data or subject.provenance("gap")
    ):
        yield tr(
            "The data that were consulted list no source there.",
            "De geraadpleegde gegevens vermelden daar geen risicobron.",
        )
    judged = {id(item.people.origin) for case in subject.cases for item in case.judged}
    today = results.plan_tests[0].assessments if results.plan_tests else ()
    if count := sum(item.verdict in _BARRED and id(item.people.origin) not in judged for item in today):
        yield tr(
            f"Apart from the plan, the rules are not met today at existing buildings ({count}).",
            f"Los van het plan wordt nu al niet aan de regels voldaan bij bestaande gebouwen ({count}).",
        )
    if missing := not_calculated(subject):
        yield tr(
            f"The group risk was not calculated, or not in full, for {listing(missing)}.",
            f"Het groepsrisico is niet of niet volledig berekend voor {listing(missing)}.",
        )
    far = [s.name for s in subject.sources if subject.outline is not None and not s.concerns_plan]
    short = [row.name for row in subject.provenance("shortfall") if row.name not in missing + far]
    if other := listing(tr(f"the {BAG}", f"de {BAG}") if name == "BAG" else name for name in short):
        yield tr(
            f"For the group risk or the buildings nearby, data are missing on {other}.",
            f"Voor het groepsrisico of de omliggende gebouwen ontbreken gegevens over {other}.",
        )
    if names := listing(source.name for source in untested(subject)[1]):
        yield tr(f"No zones are known of {names}.", f"Van {names} zijn geen zones bekend.")
    if subject.has_risk:
        yield footprint_sentence(subject.study.population)


def _small_print(subject: Subject) -> Iterator[str]:
    if subject.is_calculated:
        yield str(_CALCULATED)
    if subject.results.warnings or any(zone.caveat for source in subject.sources for zone in source.zones):
        yield tr(
            "The caveats under ‘Uncertainties’ belong to this conclusion.",
            "De voorbehouden onder ‘Onzekerheden’ horen bij deze conclusie.",
        )
