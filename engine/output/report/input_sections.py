"""The report's sections on the input, and on every default behind the results."""

from collections.abc import Iterator, Sequence

from ...base.fields import STATUS, Field, Layer, Record, columns_of, fields_of
from ...base.resources import read_table
from ...base.text import Text, tr
from ...calculation.results import Results
from ...inputs.own_probits import OWN_PROBITS
from ...inputs.provenance import LISTED_SOURCES, PROVENANCE, Provenance
from ...inputs.settings import Settings
from ...inputs.surroundings import POPULATION, VULNERABILITY, People
from ...planning.law.imported_zones import IMPORTED_CONTOURS, ImportedContour
from ...planning.population.functions import FUNCTIONS
from ...planning.population.key_figures import KEY_FIGURES
from ...study.layers import LAYERS
from ...study.study import Study
from ...substances.probits import AEGL_30, AEGL_60, Probit
from .markup import (
    Block,
    Heading,
    Paragraph,
    Table,
    heading_of,
    record_table,
    table,
    tables,
    value_of,
)
from .usage import applies_to, topic_of, used_figures, used_topics

_MOST_FEATURES_LISTED, _MOST_PEOPLE_LISTED = 200, 25
_FIGURES = ("function", "persons_per_unit", "m2_per_person", "present_day", "present_night")


def input_section(study: Study) -> Iterator[Block]:
    yield Heading(2, tr("Input", "Invoer"))
    for name, records in study.given.by_layer.items():
        if name == PROVENANCE.name:
            yield from _data_sets(records)
        elif name == IMPORTED_CONTOURS.name:
            yield from _contours(records)
        elif records and name not in (KEY_FIGURES.name, LISTED_SOURCES.name):
            yield Heading(3, f"{LAYERS[name].label} ({len(records)})")
            if name == POPULATION.name:
                yield _totals(records)
            if name != POPULATION.name or len(records) <= _MOST_PEOPLE_LISTED:
                yield from _input_layer(LAYERS[name], records)
    if figures := used_figures(study):
        yield Heading(3, KEY_FIGURES.label)
        yield record_table(KEY_FIGURES.fields, figures, _FIGURES)
        yield from (Paragraph(f"{FUNCTIONS[f.function]}: {f.source}", "muted") for f in figures if f.source)
    if any(people.derivation for people in study.given[POPULATION]):
        yield Paragraph(
            tr(
                "The key figures behind each building's people stand in its derivation, in the layer of the population.",
                "De kentallen achter de personen van elk gebouw staan in zijn afleiding, in de laag met de bevolking.",
            ),
            "muted",
        )
    given = [
        field
        for field in fields_of(Settings)
        if field.name not in study.settings.defaulted | {"title", "note"}
    ]
    if given:
        yield Heading(3, tr("Settings", "Instellingen"))
        rows = [(heading_of(field), value_of(field, getattr(study.settings, field.name))) for field in given]
        yield table([tr("Setting", "Instelling"), tr("Value", "Waarde")], rows)


def _data_sets(rows: Sequence[Provenance]) -> Iterator[Block]:
    """The gaps and the assumptions stand in the body."""
    if sets := [row for row in rows if row.subject in ("register", "buildings")]:
        yield Heading(3, PROVENANCE.label)
        yield record_table(PROVENANCE.fields, sets, ["name", "address", "date", "count"])


def _contours(rows: Sequence[ImportedContour]) -> Iterator[Block]:
    """A row that says that a zone is absent, or that data are lacking, is no contour."""
    if contours := [row for row in rows if row.state not in ("absent", "no_data")]:
        yield Heading(3, f"{IMPORTED_CONTOURS.label} ({len(contours)})")
        yield from _input_layer(IMPORTED_CONTOURS, contours)


def _totals(population: Sequence[People]) -> Table:
    rows = []
    for name, label in (*VULNERABILITY.items(), (None, Text("no class", "geen klasse"))):
        if own := [people for people in population if people.vulnerability == name]:
            rows.append((label, len(own), round(sum(p.day for p in own)), round(sum(p.night for p in own))))
    header = [
        tr("Vulnerability", "Kwetsbaarheid"),
        tr("Features", "Objecten"),
        tr("By day", "Overdag"),
        tr("By night", "'s Nachts"),
    ]
    return table(header, rows)


def _input_layer(layer: Layer, records: Sequence[Record]) -> Iterator[Block]:
    """The fields that the user filled in. Those left empty stand under the defaults."""
    listed = records[:_MOST_FEATURES_LISTED]
    fields = [
        field
        for field in columns_of(layer, listed)
        if any(field.name not in record.defaulted and applies_to(field, record) for record in listed)
    ]
    rows = [
        [
            value_of(field, getattr(record, field.name)) if applies_to(field, record) else None
            for field in fields
        ]
        for record in listed
    ]
    header = [heading_of(field) for field in fields]
    if layer.geometry:
        header += ["x", "y"]
        rows = [
            [*row, *map(round, record.geometry.centroid.coords[0])]
            for row, record in zip(rows, listed, strict=True)
        ]
    yield from tables(header, rows)
    if len(records) > len(listed):
        yield Paragraph(
            tr(f"The first {len(listed)} are listed.", f"De eerste {len(listed)} zijn vermeld."),
            style="muted",
        )


def defaults_section(results: Results) -> Iterator[Block]:
    if not (blocks := list(_defaults(results.study, used_topics(results)))):
        return
    yield Heading(2, tr("Defaults and their status", "Standaardwaarden en hun status"))
    yield Paragraph(
        tr(
            "Read: seen in the document named. Second-hand: seen in a text that cites it. Recalled: not checked against any text. Inferred: chosen so that an official table of distances comes out.",
            "Gelezen: gezien in het genoemde document. Uit de tweede hand: gezien in een tekst die het aanhaalt. Uit het geheugen: aan geen tekst getoetst. Afgeleid: zo gekozen dat een officiële afstandentabel uitkomt.",
        ),
        style="muted",
    )
    yield from blocks


def _defaults(study: Study, topics: set[str]) -> Iterator[Block]:
    source_header = [tr("Source", "Bron"), "Status"]
    groups: list[tuple[object, Sequence[Field], Sequence[Record]]] = [
        (LAYERS[name].label, LAYERS[name].fields, records)
        for name, records in study.given.by_layer.items()
        if name != KEY_FIGURES.name
    ]
    calculated = any(situation.scenarios for situation in study.situations)
    if calculated:
        used = [field for field in fields_of(Settings) if topic_of(field.name) in topics]
        groups.append((tr("Method", "Methode"), used, [study.settings]))
    for label, fields, records in groups:
        rows = [
            (
                heading_of(field),
                value_of(field, field.default),
                field.source.citation,
                STATUS[field.source.status],
            )
            for field in fields
            if field.source
            and any(field.name in record.defaulted and applies_to(field, record) for record in records)
        ]
        if rows:
            yield Heading(3, label)
            yield table([tr("Default", "Standaard"), tr("Value", "Waarde"), *source_header], rows)
    if not calculated:
        return
    yield from _probits(study)
    yield Heading(3, tr("Models and fixed rules", "Modellen en vaste regels"))
    yield table(
        [tr("Part", "Onderdeel"), *source_header],
        [
            (tr(row["en"], row["nl"]), row["source"], STATUS[row["status"]])
            for row in read_table("models")
            if row["topic"] in topics
        ],
    )


def _probits(study: Study) -> Iterator[Block]:
    releases = [release for situation in study.situations for release in situation.releases]
    used = sorted(
        {p for release in releases if release.toxicity for _, p in release.toxicity.parts}, key=repr
    )
    if used:
        yield Heading(3, "Probits: Pr = a + b ln(Cⁿ t), mg/m³, min")
        yield table(
            [tr("Substance", "Stof"), "a", "b", "n", tr("Source", "Bron"), "Status"],
            [(p.label, p.a, p.b, p.n, p.source, STATUS.get(p.status)) for p in used],
        )
        yield table(
            [
                tr("Substance", "Stof"),
                tr("Attention area ends at (mg/m³ indoors)", "Aandachtsgebied eindigt bij (mg/m³ binnen)"),
                tr("Rests on", "Berust op"),
                tr("Source", "Bron"),
                "Status",
            ],
            [(p.label, *p.attention, *_source_of_level(p)) for p in used],
        )


def _source_of_level(probit: Probit) -> tuple[str, Text | None]:
    if probit.lbw_mg_m3:
        return OWN_PROBITS.name, None
    origin = probit.aegl if probit.aegl and probit.attention.basis in (AEGL_30, AEGL_60) else probit
    return origin.source, STATUS.get(origin.status)
