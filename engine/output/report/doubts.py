"""The gaps, assumptions and caveats as bullets: each sentence once, and those of a source together."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...base.problems import Problem, Rank
from ...inputs.provenance import Provenance
from ...planning.law.zones import Contour
from .reservations import is_readable
from .subject import Subject
from .wording import TOO_LOW, as_from_register, for_reader, listing, statements, warning_text

_LACKING = re.compile(rf"{TOO_LOW.pattern}|left out|miss|unknown|not calculated")
_TANKER = re.compile("tanker|tankauto")


@dataclass(frozen=True)
class _Note:
    source: str  # empty if it is about none
    text: str
    urgency: int = 0


def doubts(subject: Subject) -> list[list[str]]:
    """What is missing, what was assumed, and the caveats."""
    missing = _of_rows(subject.provenance("gap", "shortfall"))
    assumed = _of_rows(subject.provenance("assumption"))
    caveats = [note for note in _of_zones(subject) if not _is_said(note, missing + assumed)]
    _add_warnings(subject, missing, assumed, caveats)
    left_out = [str(subject.results.incomplete)] if subject.results.incomplete else []
    parts = [_bullets(missing), _bullets(assumed), left_out + _bullets(caveats)]
    return [list(map(as_from_register, part)) for part in parts] if subject.provenance("register") else parts


def _of_rows(rows: Sequence[Provenance]) -> list[_Note]:
    """A note that has no source to stand under stays in one piece."""
    notes = []
    for row in rows:
        text = for_reader(row.note)
        if text and is_readable(row.name):
            notes += [_Note(row.name, part) for part in statements(text)]
        else:
            notes.append(_Note("", text or row.name))
    return notes


def _of_zones(subject: Subject) -> Iterator[_Note]:
    for source in subject.sources:
        caveats = (
            zone.caveat
            for zone in source.zones
            if zone.caveat and not (isinstance(zone, Contour) and zone.protects == "site_boundary")
        )
        for caveat in dict.fromkeys(caveats):
            yield from (_Note(source.name, text) for text in statements(for_reader(caveat)))


def _is_said(note: _Note, said: Sequence[_Note]) -> bool:
    return any(note.text in other.text and note.source in ("", other.source) for other in said)


def _add_warnings(subject: Subject, missing: list[_Note], assumed: list[_Note], caveats: list[_Note]) -> None:
    """No warning is held to be harmless: only what the body says elsewhere is left out."""
    names = {source.name for source in subject.sources}
    sites = {
        record.origin: site
        for records in subject.study.given.by_layer.values()
        for record in records
        if (site := getattr(record, "site", "")) in names
    }
    alike = defaultdict(list)
    for problem in subject.results.warnings:
        quoted = (name for name in re.findall(r"'([^']+)'", problem.message.en) if name in names)
        source = sites.get(problem.origin) or next(quoted, "")
        if _is_in_group_chapter(problem, subject):
            continue
        if (place := _assumption_of(problem, source, assumed)) is None:
            alike[warning_text(problem)].append((source, problem))
        else:
            # What would follow if the assumption is wrong may change the answer.
            rest = statements(for_reader(problem.message))[1:]
            assumed[place + 1 : place + 1] = [_Note(source, text) for text in rest]
    said, seen = [*missing, *assumed, *caveats], set[str]()
    for text, own in alike.items():
        first, *rest = statements(text)
        parts = [first, *(part for part in rest if part not in seen)]
        seen.update(rest)
        # A row number means nothing to a reader.
        features = listing(f for s, p in own if (f := p.origin.feature) not in ("", s) and not f.isdigit())
        # Where not all fit, those that say that the risk is too low go before those where it may be.
        problem = own[0][1]
        urgency = 2 * (problem.rank < Rank.REMARK) + bool(_LACKING.search(problem.message.en))
        for source in dict.fromkeys(source for source, _ in own):
            if new := " ".join(part for part in parts if not _is_said(_Note(source, part), said)):
                caveats.append(_Note(source, new + f" ({features})" * bool(features), urgency))


def _is_in_group_chapter(problem: Problem, subject: Subject) -> bool:
    return (
        problem.field == "ruptures_per_km"
        and "not calculated" in problem.message.en
        and any(site.without_frequency for risk in subject.results.situations for site in risk.sites)
    )


def _assumption_of(problem: Problem, source: str, assumed: Sequence[_Note]) -> int | None:
    """The index of the quickscan's note on the default that this warning opens with."""
    if problem.field != "tanker_coated" or "uncoated" not in problem.message.en:
        return None
    return next((i for i, n in enumerate(assumed) if n.source == source and _TANKER.search(n.text)), None)


def _bullets(notes: Sequence[_Note]) -> list[str]:
    """What holds for the same sources shares a bullet."""
    sources: dict[str, dict[str, None]] = defaultdict(dict)
    for note in notes:
        sources[note.text][note.source] = None
    urgency = {note.text: note.urgency for note in sorted(notes, key=lambda note: note.urgency)}
    groups = defaultdict(list)
    for text, own in sources.items():
        # It is not pinned on some sources if it holds in general too.
        names = () if "" in own else tuple(own)
        groups[names, "" if names else text].append(text)
    ranked = sorted(groups.items(), key=lambda group: -max(urgency[text] for text in group[1]))
    return [f"{listing(names, 10)}: " * bool(names) + " ".join(texts) for (names, _), texts in ranked]
