"""The annex: what a risk analyst needs to check the report."""

from collections import defaultdict
from collections.abc import Iterator

from .... import __version__
from ...base.fields import STATUS
from ...base.messages import messages_of
from ...base.text import tr
from ...calculation import result_layers as layers
from ...calculation.results import Results, SituationRisk
from ...inputs.annex_parts import NO_DISTANCE, PARTS
from ...planning.law.zones import BASES, LEGAL_LEVEL, Contour, Zones
from .. import result_tables
from ..screen_names import with_labels
from .change_sections import comparison_section
from .figures import zone_name
from .input_sections import defaults_section, input_section
from .markup import Block, Bullets, Heading, Paragraph, record_table, table
from .official_section import official_section
from .site_section import exposed_section, site_section
from .subject import has_source
from .wording import capital, rest_of, zones_named

_MOST_SITES_DRAWN, _MOST_SITES_DESCRIBED, _MOST_WARNINGS_LISTED, _MOST_ZONES_LISTED = 20, 200, 200, 200


def annex(results: Results, brief: bool) -> Iterator[Block]:
    """A `brief` one is for a study in which there was nothing to calculate or to test against."""
    study = results.study
    yield Heading(1, tr("Annex: technical account", "Bijlage: technische verantwoording"), new_page=not brief)
    stamp = tr("input fingerprint", "vingerafdruk van de invoer") + f" {study.fingerprint}"
    yield Paragraph(f"Risicontour {__version__} · {stamp} · {study.frame.crs.name}", "muted")
    if brief:
        return
    yield from _warnings(results)
    yield from _zones_section(results)
    yield from comparison_section(results)
    yield from _sites(results)
    yield from exposed_section(results)
    yield from official_section(study)
    yield from input_section(study)
    yield from defaults_section(results)


def _warnings(results: Results) -> Iterator[Block]:
    messages = [str(results.incomplete)] * bool(results.left_out) + results.errors
    if messages := [*messages, *map(str, messages_of(results.warnings))]:
        yield Heading(2, layers.WARNINGS.label)
        yield Bullets([with_labels(message) for message in messages[:_MOST_WARNINGS_LISTED]])
    if (more := len(messages) - _MOST_WARNINGS_LISTED) > 0:
        yield Paragraph(
            tr(
                f"Another {more} are in the layer '{layers.WARNINGS.label}'.",
                f"Nog {more} staan in de laag '{layers.WARNINGS.label}'.",
            ),
        )


def _sites(results: Results) -> Iterator[Block]:
    """Today's, and those of a variant whose scenarios differ. Of very many, those with the highest group risk."""
    today = {site.name: site for site in results.sites}
    described = [
        (site, risk)
        for risk in results.situations
        for site in risk.sites
        if risk is results.present or site.name not in today or not site.has_sources_of(today[site.name])
    ]
    if len(today) > 1:
        yield Heading(2, layers.SITE_SUMMARY.label)
        ranked = sorted(results.sites, key=lambda site: -site.ratio)
        rows = [result_tables.summary(site) for site in ranked]
        fields = [f for f in layers.SITE_SUMMARY.fields if f.name != "note" or any(row.note for row in rows)]
        yield record_table(fields, rows)
    if len(described) > _MOST_SITES_DRAWN:
        described.sort(key=lambda item: -item[0].ratio)
        count = min(len(described), _MOST_SITES_DESCRIBED)
        yield Paragraph(
            tr(
                f"The {count} with the highest group risk follow, the first {_MOST_SITES_DRAWN} with a map.",
                f"De {count} met het hoogste groepsrisico volgen, de eerste {_MOST_SITES_DRAWN} met een kaart.",
            ),
            style="muted",
        )
    for index, (site, risk) in enumerate(described[:_MOST_SITES_DESCRIBED]):
        yield from site_section(site, risk, results, index < _MOST_SITES_DRAWN)


def _zones_section(results: Results) -> Iterator[Block]:
    today = _governing(results.present)
    for risk in results.situations:
        zones, variant = _governing(risk), risk.situation.variant
        if zones and not (variant and zones == today):
            yield Heading(
                2, tr("Governing zones", "Bepalende zones") + f" (variant {variant})" * bool(variant)
            )
            yield Paragraph(
                tr(
                    "These count in law, by Bkl annex VII. The other calculated zones in this report are information.",
                    "Deze tellen voor de wet, volgens Bkl bijlage VII. De andere berekende zones in dit rapport zijn ter informatie.",
                ),
            )
            yield from _zones(zones)


def _governing(risk: SituationRisk) -> Zones:
    return risk.zones.where(
        lambda z: (
            z.governing
            and has_source(z)
            and (not isinstance(z, Contour) or z.basis != "calculated" or z.is_at(LEGAL_LEVEL))
        )
    )


def _zones(zones: Zones) -> Iterator[Block]:
    rows = []
    for zone in zones.every[:_MOST_ZONES_LISTED]:
        date = tr(f"text of {zone.text_date}", f"tekst van {zone.text_date}") * bool(zone.text_date)
        status = ", ".join(filter(None, (str(STATUS.get(zone.status or "", "")), date)))
        part = ", ".join(name for name in zone.parts if name in PARTS and name != NO_DISTANCE)
        rule = zone.rule or (part and f"Bkl VII {part}")
        rows.append((zone.site, zone_name(zone), BASES[zone.basis], zone.distance_m, rule, status))
    header = [tr("Site", "Locatie"), "Zone", tr("Basis", "Grondslag"), tr("Distance (m)", "Afstand (m)")]
    yield table([*header, tr("Article", "Artikel"), "Status"], rows)
    yield from rest_of(len(zones.every), _MOST_ZONES_LISTED)
    by_caveat = defaultdict(list)
    for zone in (zone for zone in zones.every[:_MOST_ZONES_LISTED] if zone.caveat):
        by_caveat[zone.caveat].append(zone)
    yield from (Paragraph(f"{capital(zones_named(own))}: {text}", "muted") for text, own in by_caveat.items())
