"""The group risk before and after the plan (Bkl article 5.15)."""

from collections.abc import Iterator

from ...base.text import tr
from ...calculation.population_cover import is_partly_bare
from ...calculation.results import SituationRisk
from ...inputs.reading.raw import plain
from ...risk.site import SiteRisk
from ..not_calculated import has_frequency, note_on
from .change_sections import room_section
from .figures import fn_plot
from .markup import Block, Heading, Paragraph, Picture, table
from .subject import Case, Subject
from .wording import for_reader, listing, ratio_text, rest_of

_MOST_LISTED, _MOST_DRAWN = 30, 4


def not_calculated(subject: Subject) -> list[str]:
    """The sources whose group risk is missing, wholly or in part. With a plan, those that it must be weighed for."""
    lacking = {
        plain(s.name) for risk in subject.results.situations for s in risk.sites if s.without_frequency
    }
    return [
        source.name
        for source in subject.sources
        if (not (source.is_calculated and subject.results.people) or plain(source.name) in lacking)
        and (subject.outline is None or source.has_plan_in_attention)
    ]


def group_sentences(subject: Subject, case: Case) -> Iterator[str]:
    """Of the highest, and of the one that rises most."""
    present = subject.results.present
    before, sites = {site.name: site.ratio for site in present.sites}, _known(case.risk)
    if not sites:
        return
    highest = max(sites, key=lambda site: site.ratio)
    rising = max(sites, key=lambda site: site.ratio - before.get(site.name, 0.0))
    told = [highest] + [rising] * (rising is not highest and rising.ratio > before.get(rising.name, 0.0))
    for site in told:
        now, then = ratio_text(before.get(site.name, 0.0)), ratio_text(site.ratio)
        if not (case.variant and present.situation.population):
            change = f"is {then}"
        elif now == then:
            change = tr(f"stays {then}", f"blijft {then}")
        elif site.ratio > before.get(site.name, 0.0):
            change = tr(f"rises from {now} to {then}", f"stijgt van {now} naar {then}")
        else:
            change = tr(f"falls from {now} to {then}", f"daalt van {now} naar {then}")
        text = tr(
            f"The calculated group risk of {site.name} {change} times the orientation value",
            f"Het berekende groepsrisico van {site.name} {change} maal de oriëntatiewaarde",
        )
        text += tr(", and so lies above it.", ", en ligt daar dus boven.") if site.ratio > 1 else "."
        text += tr(" That is a lower bound.", " Dat is een ondergrens.") * bool(site.without_frequency)
        if is_partly_bare(site.name, subject.results.warnings):
            text += tr(
                " It may be too low, as the population covers only part of the effect area.",
                " Het kan te laag zijn, want de bevolking beslaat maar een deel van het effectgebied.",
            )
        is_assumed = any(
            plain(row.name) in (plain(site.name), plain("BAG")) for row in subject.provenance("assumption")
        )
        yield text + tr(" The figure rests on assumptions.", " Het cijfer berust op aannames.") * is_assumed
    if above := [site.name for site in sites if site.ratio > 1 and all(site is not own for own in told)]:
        yield tr(
            f"It lies above that value for {listing(above)} too.",
            f"Ook bij {listing(above)} ligt het boven die waarde.",
        )
    if not present.situation.population:
        yield tr(
            "Only the plan's own people were counted, so the group risk is too low if others are near.",
            "Alleen de mensen van het plan zelf zijn geteld, dus het groepsrisico is te laag als er anderen in de buurt zijn.",
        )


def _known(risk: SituationRisk) -> list[SiteRisk]:
    """Where a frequency is lacking, a figure of 0 says nothing."""
    return [
        s
        for s in risk.sites
        if risk.situation.population and has_frequency(s) and (s.ratio or not s.without_frequency)
    ]


def group_section(subject: Subject) -> Iterator[Block]:
    results = subject.results
    yield Heading(1, tr("Group risk", "Groepsrisico"))
    yield Paragraph(
        tr(
            "In an attention area, a plan must take account of the chance that ten or more people die in one accident (Bkl 5.15). The law sets no limit for that.",
            "Binnen een aandachtsgebied moet een plan rekening houden met de kans dat tien of meer mensen door één ongeval overlijden (Bkl 5.15). De wet stelt daarvoor geen norm.",
        )
    )
    known = [{site.name: site for site in _known(risk)} for risk in results.situations]
    names = list(dict.fromkeys(name for sites in known for name in sites))
    names.sort(key=lambda name: -max(sites[name].ratio for sites in known if name in sites))
    if names:
        yield Paragraph(
            tr(
                "The table gives the highest ratio of the calculated group risk to the orientation value of the earlier law. Above 1, that value is exceeded. For a route or a pipeline it is that of the worst kilometre.",
                "De tabel geeft de hoogste verhouding tussen het berekende groepsrisico en de oriëntatiewaarde uit het oude recht. Boven 1 wordt die waarde overschreden. Bij een route of buisleiding geldt de maatgevende kilometer.",
            )
        )
        labels = [
            tr("Present situation", "Huidige situatie"),
            *(subject.label(c) for c in subject.cases if c.variant),
        ]
        rows = [
            [
                name,
                *(_figure(name, risk, sites) for risk, sites in zip(results.situations, known, strict=True)),
            ]
            for name in names[:_MOST_LISTED]
        ]
        yield table([tr("Source", "Risicobron"), *labels], rows)
        yield from rest_of(len(names), _MOST_LISTED)
    yield from _missing(subject)
    for name in names[:_MOST_DRAWN]:
        curves = [(label, sites[name]) for label, sites in zip(labels, known, strict=True) if name in sites]
        if any(site.curve.points() for _, site in curves):
            title = tr(f"FN curve of {name}", f"FN-curve van {name}")
            yield Heading(2, title)
            yield Picture(fn_plot(curves), title, 115)
    yield from room_section(results)


def _figure(name: str, risk: SituationRisk, known: dict[str, SiteRisk]) -> str:
    if site := known.get(name):
        return ratio_text(site.ratio) + tr(" (lower bound)", " (ondergrens)") * bool(site.without_frequency)
    is_there = any(site.name == name for site in risk.sites)
    return tr("not calculated", "niet berekend") if is_there else tr("source absent", "bron niet aanwezig")


def _missing(subject: Subject) -> Iterator[Block]:
    notes: dict[str, list[str]] = {}
    for site in (
        site for risk in subject.results.situations for site in risk.sites if site.without_frequency
    ):
        notes.setdefault(note_on(site).replace(" ('ruptures_per_km')", ""), []).append(site.name)
    for note, names in notes.items():
        yield Paragraph(f"{listing(names)}: {for_reader(note)}", "notice")
    if subject.is_calculated and not subject.results.people:
        yield Paragraph(
            tr(
                "Not calculated: the study has no population.",
                "Niet berekend: de studie heeft geen bevolking.",
            ),
            "notice",
        )
    if names := [source.name for source in subject.sources if not source.is_calculated]:
        yield Paragraph(
            tr(
                f"The group risk was not calculated for {listing(names, 10)}, as the study has no accident scenarios for that. This does not mean that it is low.",
                f"Het groepsrisico is niet berekend voor {listing(names, 10)}, want daarvan bevat de studie geen ongevalsscenario's. Dat betekent niet dat het laag is.",
            ),
            "notice",
        )
