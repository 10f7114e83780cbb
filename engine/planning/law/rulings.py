"""What Bkl articles 5.3a-5.19 and 5.24 say of one building or location, given the zones that it lies in."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

from ...base.text import Text
from ...inputs.annex_parts import BASISNET
from ...inputs.reading.raw import plain
from ...inputs.surroundings import People
from .verdict_layers import REGULATION_KINDS, VERDICTS
from .zones import HIGH_LEVEL, LEGAL_LEVEL, Attention, Contour, Restricted, Zone

_LIMITED = ("limited", "limited_location")
_LOCATIONS = ("vulnerable_location", "limited_location")
# Of equal verdicts, the one that counts in law goes first.
_AUTHORITY = ("statutory", "imported", "calculated", "unknown")
# A ban is as grave as the limit.
_RANKS = {verdict: rank for rank, verdict in enumerate(VERDICTS)} | {"not_allowed": 0}
_PROTECTED = {
    "all": ("very_vulnerable", "vulnerable", "vulnerable_location", *_LIMITED),
    "vulnerable": ("very_vulnerable", "vulnerable", "vulnerable_location"),
    "very_vulnerable": ("very_vulnerable",),
    "vulnerable_location": ("vulnerable_location",),
    "site_boundary": (),
}

_WHY = {
    "limit": Text(
        "The PR exceeds the limit of 1e-6 a year, so the plan cannot allow this here (5.7).",
        "Het PR is hoger dan de grenswaarde van 1e-6 per jaar, dus het omgevingsplan mag dit hier niet toelaten (5.7).",
    ),
    "temporary": Text(
        "For at most three years a calculated PR of up to 1e-5 may be allowed (5.10).",
        "Voor ten hoogste drie jaar kan een berekend PR tot 1e-5 worden toegestaan (5.10).",
    ),
    "standard": Text(
        "The PR exceeds the standard value of 1e-6 a year. The plan must give reasons to allow this (5.11).",
        "Het PR is hoger dan de standaardwaarde van 1e-6 per jaar. Het plan moet motiveren waarom het dit toelaat (5.11).",
    ),
    "turbine": Text(
        "The PR of a wind turbine exceeds the limit of 1e-5 a year (5.11).",
        "Het PR van een windturbine is hoger dan de grenswaarde van 1e-5 per jaar (5.11).",
    ),
    "tied": Text(
        "The PR of the site that it is tied to does not count (5.5).",
        "Het PR van de locatie waarmee het een functionele binding heeft, telt niet (5.5).",
    ),
    "tied_elsewhere": Text(
        "It is tied to another site. If that is an activity of annex VII, 5.5 may exempt it from this PR too.",
        "Het is gebonden aan een andere locatie. Is dat een activiteit uit bijlage VII, dan kan 5.5 het ook van dit PR uitzonderen.",
    ),
    "tied_in_vain": Text(
        "A tie to the activity does not exempt a very vulnerable building (5.5).",
        "Een functionele binding zondert een zeer kwetsbaar gebouw niet uit (5.5).",
    ),
    "no_class": Text(
        "It lies in a zone, and the verdict depends on its class. Fill in its vulnerability (annex VI).",
        "Het ligt in een zone, en het oordeel hangt af van de klasse. Vul de kwetsbaarheid in (bijlage VI).",
    ),
    "required": Text(
        "For a very vulnerable building the regulation area cannot be waived (5.14).",
        "Voor een zeer kwetsbaar gebouw kan niet van het voorschriftengebied worden afgezien (5.14).",
    ),
    "waivable": Text(
        "This is a regulation area, with rules for new buildings, unless the plan waives it (5.14).",
        "Dit is voorschriftengebied, met eisen aan nieuwbouw, tenzij het plan daarvan afziet (5.14).",
    ),
    "group": Text(
        "The plan must take account of the group risk (5.15).",
        "Het plan moet rekening houden met het groepsrisico (5.15).",
    ),
    "group_existing": Text(
        "The plan must take account of the group risk (5.15), unless this was allowed before that article held (5.15a).",
        "Het plan moet rekening houden met het groepsrisico (5.15), tenzij dit al was toegestaan voordat dat artikel gold (5.15a).",
    ),
    "unknown": Text(
        "The zone that counts in law is not known here, so the verdict may be graver. The caveat says what is missing.",
        "De zone die voor de wet telt is hier niet bekend, dus het oordeel kan zwaarder zijn. Het voorbehoud zegt wat ontbreekt.",
    ),
    "calculated": Text(
        "It lies inside the calculated contour of 1e-6, which does not count in law for this source. Weigh that in the plan (5.2).",
        "Het ligt binnen de berekende contour van 1e-6, die bij deze bron voor de wet niet telt. Weeg dat mee in het plan (5.2).",
    ),
    "older": Text(
        "It was allowed and present on 1 April 2015, so the zones of the basisnet do not hold for it (5.3a(2)).",
        "Het was op 1 april 2015 toegestaan en aanwezig, dus de zones van het basisnet gelden er niet voor (5.3a(2)).",
    ),
    "maybe_older": Text(
        "If it was allowed and present on 1 April 2015, the basisnet's zones do not hold for it (5.3a(2)). Then fill in 'present_in_2015'.",
        "Was het op 1 april 2015 toegestaan en aanwezig, dan gelden de zones van het basisnet er niet voor (5.3a(2)). Vul dan 'present_in_2015' in.",
    ),
    "strip": Text(
        "The strip along a pipeline bars very vulnerable buildings, and vulnerable ones that are not tied to it (5.19(a)).",
        "Het belemmeringengebied van een buisleiding sluit zeer kwetsbare gebouwen uit, en kwetsbare zonder functionele binding ermee (5.19(a)).",
    ),
    "strip_safety": Text(
        "It lies in the strip along a pipeline, so the plan must make sure that it does not harm the pipeline's safety (5.19(b)).",
        "Het ligt in het belemmeringengebied van een buisleiding, dus het plan moet waarborgen dat het de veiligheid van de leiding niet schaadt (5.19(b)).",
    ),
    "fixed_rules": Text(
        "The Omgevingsregeling makes this a fire regulation area, with rules for new buildings that the plan cannot waive (5.14(5)).",
        "De Omgevingsregeling wijst dit aan als brandvoorschriftengebied, met eisen aan nieuwbouw waarvan het plan niet kan afzien (5.14(5)).",
    ),
    "risk_area": Text(
        "A risk area bars very vulnerable buildings. It allows others if the authority finds that the area or an activity in it needs them, which 'tied_to' stands for (5.17).",
        "Een risicogebied sluit zeer kwetsbare gebouwen uit. Andere mogen er als het bevoegd gezag ze nodig vindt voor het gebied of een activiteit erin, waarvoor 'tied_to' staat (5.17).",
    ),
    "risk_area_older": Text(
        "In a risk area, an object of limited vulnerability may stay if it was allowed when the area was designated (5.17(a)).",
        "In een risicogebied mag een beperkt kwetsbaar object blijven als het bij de aanwijzing al was toegestaan (5.17(a)).",
    ),
    "fireworks": Text(
        "An explosion attention area of fireworks bars all that is vulnerable, unless it is tied to the store and not very vulnerable (5.24), or shielded as in 5.25.",
        "Een explosieaandachtsgebied vuurwerk sluit al het kwetsbare uit, tenzij het een functionele binding met de opslag heeft en niet zeer kwetsbaar is (5.24), of is afgeschermd als in 5.25.",
    ),
}


@dataclass(frozen=True, slots=True)
class Ruling:
    verdict: str
    rule: str
    reasons: tuple[Text, ...] = ()
    zone: Zone | None = None
    at_worst: str = ""  # what an unknown zone could turn out to give


_CLEAR = Ruling("clear", "Bkl 5.7, 5.11, 5.12")
_NOT_VULNERABLE = Ruling("not_vulnerable", "Bkl 5.3")


def rulings_on(people: People, planned: bool, zones: Sequence[Zone]) -> list[Ruling]:
    """At least one, and the one that decides first. Of `zones`, only those that govern give a verdict."""
    if people.vulnerability == "none":
        in_strip = any(zone.sort == "pipeline_strip" for zone in zones)
        return [replace(_NOT_VULNERABLE, reasons=(_WHY["strip_safety"],)) if in_strip else _NOT_VULNERABLE]
    if not zones:
        return [_CLEAR]
    found = [
        ruling for zone in zones if zone.governing and (ruling := _by_zone(people, planned, zone, zones))
    ]
    # An unknown zone adds nothing where a known one of its sort has had its say.
    settled = {
        r.zone.sort for r in found if r.zone and r.verdict not in ("zone_unknown", "exempt", "older_right")
    }
    found = [r for r in found if not (r.zone and r.verdict == "zone_unknown" and r.zone.sort in settled)]
    return [*(sorted(found, key=_gravity) or [_CLEAR]), *_beside(people, zones, found)]


def _by_zone(people: People, planned: bool, zone: Zone, zones: Sequence[Zone]) -> Ruling | None:
    if isinstance(zone, Contour):
        ruling = _by_risk(people, zone, zones)
    else:
        ruling = (
            _by_attention(people, planned, zone)
            if isinstance(zone, Attention)
            else _by_ban(people, planned, zone)
        )
    is_older = zone.annex_part == BASISNET and not planned
    if ruling and is_older and people.present_in_2015:
        return _ruling("older_right", "5.3a(2)", zone, "older")
    if ruling and zone.basis == "unknown":
        return (
            None
            if ruling.verdict == "exempt"
            else Ruling("zone_unknown", zone.rule, (_WHY["unknown"],), zone, ruling.verdict)
        )
    return replace(ruling, reasons=(*ruling.reasons, _WHY["maybe_older"])) if ruling and is_older else ruling


def _beside(people: People, zones: Sequence[Zone], found: Sequence[Ruling]) -> list[Ruling]:
    """A remark, where a calculated contour of 1e-6 passes the one that governs."""
    ruled = {r.zone.site for r in found if isinstance(r.zone, Contour) and r.zone.basis != "unknown"}
    is_passed = any(
        isinstance(zone, Contour)
        and zone.basis == "calculated"
        and not zone.governing
        and zone.site not in ruled
        and not _is_tied(people, zone)
        for zone in zones
    )
    return [replace(_CLEAR, reasons=(_WHY["calculated"],))] if is_passed else []


def _gravity(ruling: Ruling) -> tuple[object, ...]:
    zone = ruling.zone
    if zone is None:
        return ()
    # Of a site's contours the outermost, as that is the one to get out of; of attention areas one with building rules.
    within_site = zone.level if isinstance(zone, Contour) else 1 + (zone.sort not in REGULATION_KINDS)
    return (
        _RANKS[ruling.at_worst or ruling.verdict],
        _AUTHORITY.index(zone.basis),
        within_site,
        zone.site,
        -zone.geometry.area,
    )


def _ruling(verdict: str, article: str, zone: Zone, *reasons: str) -> Ruling:
    return Ruling(verdict, *_grounds(article, reasons), zone)


@cache
def _grounds(article: str, reasons: tuple[str, ...]) -> tuple[str, tuple[Text, ...]]:
    return f"Bkl {article}", tuple(_WHY[reason] for reason in reasons if reason)


def _by_risk(people: People, contour: Contour, zones: Sequence[Zone]) -> Ruling | None:
    kind, elsewhere = people.vulnerability, "tied_elsewhere" if people.tied_to else ""
    if not _holds(contour, kind):
        return None
    if kind is None:
        return _ruling("class_needed", "5.3", contour, "no_class")
    if kind == "very_vulnerable":
        return _ruling("limit_exceeded", "5.7(1)", contour, "limit", "tied_in_vain" if people.tied_to else "")
    if _is_tied(people, contour):
        return _ruling("exempt", "5.5", contour, "tied")
    if kind not in _LIMITED:
        # The temporary limit rests on a calculation, whichever contour governs (5.10(2)).
        is_high = any(
            isinstance(zone, Contour)
            and zone.reaches(HIGH_LEVEL)
            and _holds(zone, kind)
            and not _is_tied(people, zone)
            for zone in zones
        )
        return _ruling(
            "limit_exceeded", "5.7(1)", contour, "limit", "" if is_high else "temporary", elsewhere
        )
    if contour.wind_turbine:
        return _ruling("limit_exceeded", "5.11(2)", contour, "turbine", elsewhere)
    return _ruling("standard_exceeded", "5.11(1)", contour, "standard", elsewhere)


def _is_tied(people: People, zone: Zone) -> bool:
    return bool(people.tied_to) and plain(people.tied_to) == plain(zone.site)


def _holds(contour: Contour, kind: str | None) -> bool:
    protected = _PROTECTED[contour.protects]
    if kind not in protected and (kind or not protected):
        return False
    return contour.reaches(HIGH_LEVEL if contour.wind_turbine and kind in _LIMITED else LEGAL_LEVEL)


def _by_ban(people: People, planned: bool, area: Restricted) -> Ruling | None:
    kind = people.vulnerability
    if kind is None:
        return _ruling("class_needed", "5.3", area, "no_class")
    if area.kind == "fire_regulation":
        return None if kind in _LOCATIONS else _ruling("regulation_required", "5.14(5)", area, "fixed_rules")
    is_spared = kind != "very_vulnerable"
    if area.kind == "fireworks":
        return _ruling(
            "exempt" if is_spared and _is_tied(people, area) else "not_allowed", "5.24", area, "fireworks"
        )
    if area.kind == "risk_area":
        if kind in _LIMITED and not planned:
            return _ruling("older_right", "5.17(a)", area, "risk_area_older")
        return _ruling("exempt" if is_spared and people.tied_to else "not_allowed", "5.17", area, "risk_area")
    if not is_spared or (kind == "vulnerable" and not _is_tied(people, area)):
        return _ruling("not_allowed", "5.19(a)", area, "strip")
    return _ruling("attention", "5.19(b)", area, "strip_safety")


def _by_attention(people: People, planned: bool, area: Attention) -> Ruling:
    kind, group = people.vulnerability, "group" if planned else "group_existing"
    if area.kind not in REGULATION_KINDS or kind in _LOCATIONS:
        return _ruling("attention", "5.15", area, group)
    if kind is None:
        return _ruling("class_needed", "5.3", area, "no_class")
    if kind == "very_vulnerable":
        return _ruling("regulation_required", "5.14(3), 5.15", area, "required", group)
    return _ruling("attention", "5.14(2), 5.15", area, "waivable", group)
