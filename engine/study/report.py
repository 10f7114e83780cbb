"""report.html: one file with the maps, the group risk, the input and every default behind them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ... import __version__
from ..fields import STATUS, Field, Layer, Record, fields_of
from ..pgs19.results import TITLE
from ..resources import RESOURCES, read_table
from ..risk.site import SiteRisk
from ..scenario import SCENARIOS
from ..settings import Settings
from ..surroundings import POPULATION
from ..text import Text, language, speaking, tr
from . import result_layers as layers
from . import result_tables
from .calculate import Results
from .check_report import check_section
from .figures import fn_plot, site_map
from .layers import LAYERS
from .markup import Html, heading_of, join, picture, record_table, table, tag, value_of
from .palette import level_label
from .study import Study

INDICATIVE = Text(
    "These results are indicative. The Omgevingsregeling prescribes Safeti-NL for calculated distances, and statutory fixed distances go before any calculation. Use this report to explore, screen and check.",
    "Deze resultaten zijn indicatief. De Omgevingsregeling schrijft Safeti-NL voor bij berekende afstanden, en wettelijke vaste afstanden gaan voor elke berekening. Gebruik dit rapport om te verkennen, te screenen en te controleren.",
)
_MOST_SITES_DRAWN = 50
_MOST_FEATURES_LISTED = 200
_MOST_EXPOSED_LISTED = 10


def render_report(results: Results) -> str:
    study = results.study
    with speaking(study.settings.language or language()):
        title = study.name or (tr("Risk calculation", "Risicoberekening") if results.sites else str(TITLE))
        style = Html((RESOURCES / "styles" / "report.css").read_text(encoding="utf-8"))
        head = tag(
            "head",
            Html('<meta charset="utf-8"><meta name="viewport" content="width=device-width">'),
            tag("title", title),
            tag("style", style),
        )
        body = tag(
            "body",
            tag("h1", title),
            tag("p", f"Risicontour {__version__} · {study.frame.crs.name}", css="muted"),
            tag("p", INDICATIVE, css="notice") if results.sites else "",
            tag("p", study.settings.note) if study.settings.note else "",
            *_warnings(results),
            *(
                part
                for index, site in enumerate(results.sites)
                for part in _site(site, study, index < _MOST_SITES_DRAWN)
            ),
            *_exposed(results),
            *(check_section(results.check) if results.check else ()),
            *_inputs(study),
            *_defaults(study),
        )
        return f'<!DOCTYPE html>\n<html lang="{language()}">{head}{body}</html>\n'


def _warnings(results: Results) -> Iterator[Html]:
    if results.warnings:
        yield tag("h2", layers.WARNINGS.label)
        yield tag("ul", *(tag("li", warning) for warning in results.warnings), css="warnings")


def _site(site: SiteRisk, study: Study, drawn: bool) -> Iterator[Html]:
    yield tag("h2", tr("Site", "Locatie") + f": {site.name}")
    if drawn:
        yield picture(site_map(site, study), tr("Map of the risk contours", "Kaart van de risicocontouren"))
    yield tag("h3", tr("Individual risk (PR)", "Plaatsgebonden risico (PR)"))
    contours = list(result_tables.contours(site))[::-1]
    yield (
        table(
            [
                tr("PR a year", "PR per jaar"),
                tr("Greatest distance from a source (m)", "Grootste afstand tot een bron (m)"),
                tr("Area (m²)", "Oppervlak (m²)"),
            ],
            [
                (level_label(contour.level), contour.distance_m, round(contour.geometry.area))
                for contour in contours
            ],
        )
        if contours
        else tag(
            "p", tr("The PR is below 10⁻⁸ a year everywhere.", "Het PR is overal lager dan 10⁻⁸ per jaar.")
        )
    )
    if site.attention_areas:
        yield tag("h3", layers.ATTENTION_AREAS.label)
        yield record_table(
            layers.ATTENTION_AREAS.fields,
            result_tables.attention(site),
            ["kind", "distance_m", "scenario", "effect", "criterion"],
        )
    yield tag("h3", tr("Group risk", "Groepsrisico"))
    if study.features[POPULATION]:
        if site.kilometres:
            yield tag(
                "p",
                tr(
                    "The curve is that of the worst kilometre, against 0.01/N².",
                    "De curve is die van de maatgevende kilometer, tegen 0,01/N².",
                ),
            )
        if drawn:
            yield picture(fn_plot(site), str(layers.FN_CURVE.label))
        names = ["highest_ratio", "ratio_at_n", "frequency_10", "greatest_n", "expected_deaths"]
        yield record_table(layers.SITE_SUMMARY.fields, [result_tables.summary(site)], names)
        if site.kilometres:
            yield record_table(layers.ROUTE_KILOMETRES.fields[1:], result_tables.kilometres(site))
    else:
        yield tag(
            "p",
            tr(
                "Not calculated: the study has no population.",
                "Niet berekend: de studie heeft geen bevolking.",
            ),
        )
    yield from _scenarios(site)


def _percent(share: float | None) -> float | None:
    return None if share is None else round(100 * share, 1)


def _scenarios(site: SiteRisk) -> Iterator[Html]:
    yield tag("h3", SCENARIOS.label)
    contour = level_label(site.share_level or 1e-6)
    yield table(
        [
            "Id",
            tr("Scenario and rule", "Scenario en regel"),
            tr("Frequency (1/year)", "Frequentie (1/jaar)"),
            tr("Mass (kg)", "Massa (kg)"),
            tr("Rate (kg/s)", "Debiet (kg/s)"),
            tr("Direct ignition", "Directe ontsteking"),
            tr("Reach (m)", "Bereik (m)"),
            tr(f"Share of PR {contour} (%)", f"Aandeel PR {contour} (%)"),
            tr("Share of deaths (%)", "Aandeel doden (%)"),
        ],
        [
            (
                share.id,
                join([
                    share.description or _release_label(share.release),
                    tag("div", " · ".join(filter(None, [tr(item.release.substance.name, item.release.substance.name_nl), share.rule, _outlet_label(share.outlet)])), css="muted"),
                ]),
                share.frequency,
                item.release.mass_kg,
                share.outflow_kg_s,
                item.p_direct,
                round(share.reach_m),
                _percent(share.pr_share),
                _percent(share.share),
            )
            for item, share in zip(site.scenarios, result_tables.shares(site), strict=True)
        ],
    )  # fmt: skip
    yield tag("p", tr("Wind rose", "Windroos") + f": {site.station}.", css="muted")


def _release_label(release: str) -> Text:
    return next(field for field in SCENARIOS.fields if field.name == "release").choices[release]


def _outlet_label(outlet: str | None) -> str:
    field = next(field for field in layers.SCENARIO_SHARES.fields if field.name == "outlet")
    return str(field.choices[outlet]) if outlet else ""


def _probits(study: Study) -> Iterator[Html]:
    used = {probit for release in study.releases if release.toxicity for _, probit in release.toxicity.parts}
    if used:
        yield tag("h3", "Probits: Pr = a + b ln(Cⁿ t), mg/m³, min")
        yield table(
            [tr("Substance", "Stof"), "a", "b", "n", "LBW (mg/m³)", tr("Source", "Bron"), "Status"],
            [
                (p.substance, p.a, p.b, p.n, p.lbw_mg_m3, p.source, STATUS.get(p.status))
                for p in sorted(used, key=repr)
            ],
        )


def _exposed(results: Results) -> Iterator[Html]:
    exposed = sorted(result_tables.exposed(results), key=lambda item: -item.expected_deaths)[
        :_MOST_EXPOSED_LISTED
    ]
    if rows := [replace(item, share=round(item.share, 3)) for item in exposed if item.expected_deaths > 0]:
        yield tag("h2", tr("Who carries the group risk", "Wie het groepsrisico draagt"))
        yield record_table(layers.GROUP_RISK.fields, rows)


def _inputs(study: Study) -> Iterator[Html]:
    yield tag("h2", tr("Input", "Invoer"))
    for name, records in study.features.by_layer.items():
        if records:
            yield tag("h3", f"{LAYERS[name].label} ({len(records)})")
            yield from _input_layer(LAYERS[name], records)
    given = [
        field
        for field in fields_of(Settings)
        if field.name not in study.settings.defaulted | {"title", "note"}
    ]
    if given:
        yield tag("h3", tr("Settings", "Instellingen"))
        rows = [(heading_of(field), value_of(field, getattr(study.settings, field.name))) for field in given]
        yield table([tr("Setting", "Instelling"), tr("Value", "Waarde")], rows)


def _input_layer(layer: Layer, records: Sequence[Record]) -> Iterator[Html]:
    """The fields that the user filled in. Those left empty stand under the defaults."""
    listed = records[:_MOST_FEATURES_LISTED]
    fields = [field for field in layer.fields if any(field.name not in record.defaulted for record in listed)]
    rows = [[value_of(field, getattr(record, field.name)) for field in fields] for record in listed]
    header = [heading_of(field) for field in fields]
    if layer.geometry:
        header += ["x", "y"]
        rows = [
            [*row, *map(round, record.geometry.centroid.coords[0])]
            for row, record in zip(rows, listed, strict=True)
        ]
    yield tag("div", table(header, rows), css="wide")
    if len(records) > len(listed):
        yield tag(
            "p",
            tr(f"The first {len(listed)} are listed.", f"De eerste {len(listed)} zijn vermeld."),
            css="muted",
        )


def _defaults(study: Study) -> Iterator[Html]:
    yield tag("h2", tr("Defaults and their status", "Standaardwaarden en hun status"))
    yield tag(
        "p",
        tr(
            "Read: seen in the document named. Second-hand: seen in a text that cites it. Recalled: not checked against any text.",
            "Gelezen: gezien in het genoemde document. Uit de tweede hand: gezien in een tekst die het aanhaalt. Uit het geheugen: aan geen tekst getoetst.",
        ),
        css="muted",
    )
    source_header = [tr("Source", "Bron"), "Status"]
    groups: list[tuple[object, Sequence[Field], Sequence[Record]]] = [
        (LAYERS[name].label, LAYERS[name].fields, records)
        for name, records in study.features.by_layer.items()
    ]
    if study.scenarios:
        groups.append((tr("Method", "Methode"), fields_of(Settings), [study.settings]))
    for label, fields, records in groups:
        rows = [
            (
                heading_of(field),
                value_of(field, field.default),
                field.source.citation,
                STATUS[field.source.status],
            )
            for field in fields
            if field.source and any(field.name in record.defaulted for record in records)
        ]
        if rows:
            yield tag("h3", label)
            yield table([tr("Default", "Standaard"), tr("Value", "Waarde"), *source_header], rows)
    if not study.scenarios:
        return
    yield from _probits(study)
    yield tag("h3", tr("Models and fixed rules", "Modellen en vaste regels"))
    yield table(
        [tr("Part", "Onderdeel"), *source_header],
        [(tr(row["en"], row["nl"]), row["source"], STATUS[row["status"]]) for row in read_table("models")],
    )
