"""What a user should know of the zones that a plan test rests on."""

from collections import defaultdict

import shapely

from ...base.problems import Findings, Origin
from ...inputs.annex_parts import PARTS
from ...inputs.reading.raw import plain
from .governing import NO_DATA, NOT_KNOWN
from .zones import HIGH_LEVEL, LEGAL_LEVEL, ZONE_KINDS, Contour, Zone, Zones

_PASSED_BY_M = 1.0


def warn_of_zones(zones: Zones, findings: Findings) -> None:
    by_site = defaultdict(list)
    for zone in zones.every:
        by_site[plain(zone.site)].append(zone)
    for own in by_site.values():
        _warn_of_unknown(own, findings)
        _warn_of_passing(own, findings)
        _warn_of_both(own, findings)
    _warn_of_doubles(zones, findings)
    _warn_of_missing_levels(zones, findings)


def _warn_of_unknown(zones: list[Zone], findings: Findings) -> None:
    unknown = defaultdict(list)
    for zone in (zone for zone in zones if zone.basis == "unknown" and zone.rule != NO_DATA):
        unknown[zone.caveat].append(ZONE_KINDS[zone.sort])
    for caveat, kinds in unknown.items():
        en, nl = (
            ", ".join(dict.fromkeys(getattr(kind, language) for kind in kinds)) for language in ("en", "nl")
        )
        findings.warn(
            Origin(),
            "",
            f"Of site '{zones[0].site}' these zones are unknown, so nothing near it is clear: {en}. {caveat}",
            f"Van locatie '{zones[0].site}' zijn deze zones onbekend, dus niets in de buurt is vrij: {nl}. {caveat}",
        )


def _warn_of_passing(zones: list[Zone], findings: Findings) -> None:
    legal = [z for z in zones if isinstance(z, Contour) and z.is_at(LEGAL_LEVEL) and z.protects == "all"]
    governing = shapely.union_all([contour.geometry for contour in legal if contour.governing])
    for own in (contour for contour in legal if contour.basis == "calculated" and not contour.governing):
        if governing.is_empty:
            findings.warn(
                Origin(),
                "",
                f"Site '{own.site}' has a calculated contour of 1e-6, but the law gives it none that holds for all buildings. The verdicts follow the law. A building inside the calculated contour gets a remark.",
                f"Locatie '{own.site}' heeft een berekende contour van 1e-6, maar de wet geeft haar er geen die voor alle gebouwen geldt. De oordelen volgen de wet. Een gebouw binnen de berekende contour krijgt een opmerking.",
            )
        elif (
            metres := shapely.distance(shapely.points(shapely.get_coordinates(own.geometry)), governing).max()
        ) > _PASSED_BY_M:
            findings.warn(
                Origin(),
                "",
                f"The calculated contour of 1e-6 of site '{own.site}' passes the governing one by up to {metres:.0f} m. The verdicts follow the law. A building between the two contours gets a remark.",
                f"De berekende contour van 1e-6 van locatie '{own.site}' ligt tot {metres:.0f} m buiten de bepalende. De oordelen volgen de wet. Een gebouw tussen de twee contouren krijgt een opmerking.",
            )


def _warn_of_both(zones: list[Zone], findings: Findings) -> None:
    imported = defaultdict(list)
    for zone in (zone for zone in zones if zone.basis == "imported" and zone.governing):
        imported[zone.sort].append(zone.geometry)
    ours = [z for z in zones if z.governing and z.basis != "imported" and z.rule not in (NOT_KNOWN, NO_DATA)]
    ours = [z for z in ours if not isinstance(z, Contour) or z.protects == "all"]
    if any(z.sort in imported and not _adds_nothing(z.geometry, imported[z.sort]) for z in ours):
        findings.remark(
            Origin(),
            "",
            f"Of site '{zones[0].site}' both an imported zone and ours count. An imported one displaces a statutory zone only if it holds it, and a calculated one only if it holds all sources and the plan leaves them as they are.",
            f"Van locatie '{zones[0].site}' tellen zowel een ingelezen zone als de onze. Een ingelezen zone verdringt een wettelijke alleen als zij die omvat, en een berekende alleen als zij alle bronnen omvat en het plan die niet wijzigt.",
        )


def _adds_nothing(ours: shapely.Geometry, imported: list[shapely.Geometry]) -> bool:
    return bool(shapely.union_all(imported).buffer(_PASSED_BY_M).covers(ours))


def _warn_of_doubles(zones: Zones, findings: Findings) -> None:
    """The register's name for a site is seldom the user's."""
    imported = [zone for zone in zones.every if zone.basis == "imported" and zone.governing]
    ours = [zone for zone in zones.every if zone.basis in ("calculated", "unknown") and zone.governing]
    ours = [zone for zone in ours if zone.rule not in (NOT_KNOWN, NO_DATA)]
    # Two pipelines that each have a strip of their own are not one by two names.
    with_strip = {zone.site for zone in zones.restricted_areas if zone.kind == "pipeline_strip"}
    if not (imported and ours):
        return
    pairs = shapely.STRtree([zone.geometry for zone in imported]).query(
        [zone.geometry.centroid for zone in ours], "within"
    )
    for own, other in ((ours[i], imported[j]) for i, j in pairs.T):
        is_other_kind = other.annex_part and own.annex_part and other.annex_part not in own.parts
        if is_other_kind or {own.site, other.site} <= with_strip:
            continue
        if own.sort == other.sort and plain(own.site) != plain(other.site):
            findings.remark(
                Origin(other.origin.layer),
                "site",
                f"A zone of '{other.site}' lies around site '{own.site}', and both count. If they are one, give them one name, so that the imported zone goes first.",
                f"Een zone van '{other.site}' ligt om locatie '{own.site}', en beide tellen. Zijn het dezelfde, geef ze dan één naam, zodat de ingelezen zone voorgaat.",
            )


def _warn_of_missing_levels(zones: Zones, findings: Findings) -> None:
    """A zone that is absent looks like one that is kept clear of."""
    by_site: dict[tuple[str, str], list[Contour]] = defaultdict(list)
    for contour in (contour for contour in zones.contours if contour.basis != "unknown"):
        by_site[contour.site, contour.basis].append(contour)
    for (site, basis), contours in by_site.items():
        # A calculation has only lower levels if the risk is low everywhere.
        must_exist = basis != "calculated" or any(contour.reaches(LEGAL_LEVEL) for contour in contours)
        if must_exist and not any(contour.is_at(LEGAL_LEVEL) for contour in contours):
            findings.warn(
                Origin(contours[0].origin.layer),
                "level",
                f"Site '{site}' has contours, but none of 1e-6, so the test may miss a violation. Add that contour.",
                f"Locatie '{site}' heeft contouren, maar geen van 1e-6, zodat de toets een overschrijding kan missen. Voeg die contour toe.",
            )
        if any(c.wind_turbine for c in contours) and not any(c.is_at(HIGH_LEVEL) for c in contours):
            findings.warn(
                Origin(contours[0].origin.layer),
                "level",
                f"Wind turbine '{site}' has no contour of 1e-5, which is the limit for objects of limited vulnerability (Bkl 5.11(2)). Add it.",
                f"Windturbine '{site}' heeft geen contour van 1e-5, de grenswaarde voor beperkt kwetsbare objecten (Bkl 5.11(2)). Voeg die toe.",
            )
    # A source that the law has placed may well have no zone of some kind.
    if any(zone.annex_part in PARTS for zone in zones.every):
        return
    if not zones.contours:
        findings.warn(
            Origin(),
            "",
            "The plan test has no PR contours, so it cannot find that a limit is exceeded. Add them to 'imported_contours' if there are any.",
            "De plantoets heeft geen PR-contouren, en kan dus geen overschrijding vinden. Voeg ze toe aan 'imported_contours' als ze er zijn.",
        )
    if not zones.attention_areas:
        findings.warn(
            Origin(),
            "",
            "The plan test has no attention areas, so it gives no regulation area. Add them to 'imported_contours' if there are any.",
            "De plantoets heeft geen aandachtsgebieden, en geeft dus geen voorschriftengebied. Voeg ze toe aan 'imported_contours' als ze er zijn.",
        )
