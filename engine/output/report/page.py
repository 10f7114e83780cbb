"""The report as a whole: the conclusion and a map, the sections that bear it out, and the annex."""

import datetime
from collections.abc import Iterator
from dataclasses import replace

from ...base.text import Text, language, speaking, tr
from ...calculation.results import Results
from ...planning.pgs19.results import TITLE
from .annex import annex
from .conclusion import conclusion
from .group_section import group_section
from .markup import Block, Contents, Document, Heading, Paragraph
from .overview_map import overview_map
from .pgs19_section import check_picture, check_section
from .plan_sections import own_text_section, plan_section, sources_section
from .subject import Subject
from .uncertainty_section import uncertainty_section
from .zone_sections import attention_section, regulation_section, restricted_section, risk_section

INDICATIVE = Text(
    "These results are indicative. The Omgevingsregeling prescribes Safeti-NL for calculated distances, and statutory fixed distances go before any calculation. Use this report to explore, screen and check.",
    "Deze resultaten zijn indicatief. De Omgevingsregeling schrijft Safeti-NL voor bij berekende afstanden, en wettelijke vaste afstanden gaan voor elke berekening. Gebruik dit rapport om te verkennen, te screenen en te controleren.",
)
_MONTHS = Text(
    "January February March April May June July August September October November December",
    "januari februari maart april mei juni juli augustus september oktober november december",
)


def report_of(results: Results) -> Document:
    """In the study's language, with today's date."""
    study, today = results.study, datetime.date.today()
    with speaking(study.settings.language or language()):
        subject = Subject(results)
        kind = tr("External safety", "Omgevingsveiligheid") if subject.is_on_planning else str(TITLE)
        date = f"{today.day} {str(_MONTHS).split()[today.month - 1]} {today.year}"
        is_brief = not (subject.has_risk or results.check or results.left_out)
        blocks = [*_numbered(_body(subject)), *annex(results, is_brief)]
        subtitle = f"{kind} · {date}" if study.name else date
        return Document(study.name or kind, subtitle, language(), blocks)


def _body(subject: Subject) -> Iterator[Block]:
    check = subject.results.check
    yield from conclusion(subject)
    has_map = bool(subject.sources) or subject.outline is not None
    if has_map:
        yield from overview_map(subject)
    elif check:
        yield check_picture(check)
    if note := subject.study.settings.note:
        yield Paragraph(note)
    yield Contents(tr("Contents", "Inhoud"))
    if subject.is_on_planning:
        yield from plan_section(subject)
        yield from sources_section(subject)
    if subject.has_risk:
        for section in (
            risk_section,
            restricted_section,
            attention_section,
            group_section,
            regulation_section,
        ):
            yield from section(subject)
    if check:
        yield from check_section(check, drawn=has_map)
    yield from uncertainty_section(subject)
    if subject.is_on_planning:
        yield from own_text_section(subject)


def _numbered(blocks: Iterator[Block]) -> Iterator[Block]:
    number = 0
    for block in blocks:
        if isinstance(block, Heading) and block.level == 1:
            number += 1
            yield replace(block, text=f"{number}. {block.text}")
        else:
            yield block
