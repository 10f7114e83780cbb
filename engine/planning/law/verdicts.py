"""Buildings and plan areas against the zones that govern (Bkl articles 5.3a-5.19)."""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np
import shapely

from ...base.bulk import geometries_of
from ...base.fields import Record, kind_of
from ...base.problems import Findings, Origin
from ...base.text import Text
from ...inputs.annex_parts import PARTS
from ...inputs.reading.raw import plain
from ...inputs.surroundings import People
from .misplaced import misplaced
from .regulation_area import regulation_areas
from .rulings import Ruling, rulings_on
from .verdict_layers import PLAN_TEST, REGULATION_AREAS, VERDICTS, RegulationArea, Verdict
from .zone_warnings import warn_of_zones
from .zones import BASES, LEGAL_LEVEL, Contour, Zone, Zones

NOT_TESTED = Text(
    "Not tested: the exceptions for older event grounds and care buildings, wind farms, waterways and risk areas (Bkl 5.3a(3), 5.3a(4), 5.4a, 5.7(2), 5.16), structures that raise a pipeline's risk (5.4(2)), small stores of fireworks (5.21) and explosives (5.26-5.34).",
    "Niet getoetst: de uitzonderingen voor oudere evenemententerreinen en zorggebouwen, windparken, binnenwateren en risicogebieden (Bkl 5.3a(3), 5.3a(4), 5.4a, 5.7(2), 5.16), risicoverhogende bouwwerken bij buisleidingen (5.4(2)), kleine vuurwerkopslagen (5.21) en ontplofbare stoffen (5.26-5.34).",
)
_UNPLACED = Text(
    "Sources without a part of annex VII are tested by their calculation. Where the law fixes a distance, that counts, and it may be greater (Bkl 5.8, 5.13).",
    "Bronnen zonder onderdeel van bijlage VII zijn aan hun berekening getoetst. Waar de wet een afstand vastlegt, telt die, en zij kan groter zijn (Bkl 5.8, 5.13).",
)
# A facade on the line keeps its distance. Plan maps are in whole millimetres.
_ON_THE_LINE_M = 0.001
# How far a facade or a playground may lie from what stands for it.
_NEAR_M = 50.0


@dataclass(frozen=True, slots=True)
class Assessment:
    """One building or plan area, with the zones that it lies in. The first ruling decides."""

    people: People
    planned: bool
    zones: Sequence[Zone]
    rulings: Sequence[Ruling]

    @property
    def verdict(self) -> str:
        return self.rulings[0].verdict


@dataclass(frozen=True)
class PlanTest:
    assessments: Sequence[Assessment]
    regulation_areas: Sequence[RegulationArea]
    zones: Zones
    variant: str | None = None

    def records(self) -> dict[str, Sequence[Record]]:
        """By the name of the result layer, in the current language."""
        by_site = defaultdict(list)
        for zone in self.zones.every:
            by_site[zone.site].append(zone)
        verdicts = [_verdict(assessment, by_site, self.variant) for assessment in self.assessments]
        return {PLAN_TEST.name: verdicts, REGULATION_AREAS.name: self.regulation_areas}

    def counts(self, planned: bool) -> dict[str, int]:
        """By verdict, the gravest first."""
        counted = Counter(item.verdict for item in self.assessments if item.planned == planned)
        return {verdict: counted[verdict] for verdict in VERDICTS if counted[verdict]}

    @property
    def summary(self) -> Text:
        return _joined([self.tally, NOT_TESTED], " ") if self.assessments else self.tally

    @property
    def tally(self) -> Text:
        parts = []
        for planned, title in ((True, Text("Planned", "Gepland")), (False, Text("Existing", "Bestaand"))):
            tally = [
                Text("{n} × {what}", "{n} × {what}").format(n=n, what=VERDICTS[verdict])
                for verdict, n in self.counts(planned).items()
            ]
            if tally:
                parts.append(
                    Text("{title}: {tally}.", "{title}: {tally}.").format(
                        title=title, tally=_joined(tally, "; ")
                    )
                )
        if not parts:
            return Text("There is nothing to test.", "Er is niets te toetsen.")
        governing = [zone for zone in self.zones.every if zone.governing]
        used = {zone.basis for zone in governing}
        bases = [label for basis, label in BASES.items() if basis in used] or [Text("none", "geen")]
        parts.append(
            Text("Governing zones: {bases}.", "Bepalende zones: {bases}.").format(bases=_joined(bases, ", "))
        )
        unplaced = any(
            zone.basis == "calculated" and not PARTS.keys() >= set(zone.parts) for zone in governing
        )
        return _joined(parts + [_UNPLACED] * unplaced, " ")


def plan_test(
    objects: Sequence[People],
    planned: Sequence[People],
    zones: Zones,
    findings: Findings,
    variant: str | None = None,
    sources: Sequence[shapely.Geometry] = (),
) -> PlanTest:
    """Tests what is there and what the plan allows (see `people_of_plans`) against `zones`, as `governed` gives them.

    `variant` names the situation in all records, and is empty for the present one. With None they keep each object's own.
    `sources` are the places of those that were calculated, which need not have a zone.
    """
    everyone = [*objects, *planned]
    tested = tested_zones(zones)
    tree = shapely.STRtree(geometries_of(everyone))
    inside = defaultdict(list)
    for zone in tested:
        for index in tree.query(zone.geometry.buffer(-_ON_THE_LINE_M, join_style="mitre"), "intersects"):
            inside[index].append(zone)
    for index, zone in misplaced(everyone, zones, sources, findings).items():
        inside[index].append(zone)
    assessments = []
    for index, people in enumerate(everyone):
        is_planned, own = index >= len(objects), inside.get(index, ())
        assessments.append(Assessment(people, is_planned, own, rulings_on(people, is_planned, own)))
    if everyone:
        near = np.zeros(len(everyone), bool)
        for zone in (zone for zone in tested if zone.governing):
            near[tree.query(zone.geometry.buffer(_NEAR_M), "intersects")] = True
        _warn_of_objects(list(compress(assessments, near)), findings)
        _warn_of_ties(everyone, zones, findings)
        warn_of_zones(zones, findings)
    very_vulnerable = [
        item.people
        for item in assessments
        if item.verdict != "clear" and item.people.vulnerability == "very_vulnerable"
    ]
    return PlanTest(assessments, regulation_areas(zones, very_vulnerable, variant), zones, variant)


def tested_zones(zones: Zones) -> list[Zone]:
    """Those that govern, and the calculated contours that are worth a remark."""
    return [z for z in zones.every if (z.reaches(LEGAL_LEVEL) if isinstance(z, Contour) else z.governing)]


def _joined(texts: Sequence[Text], separator: str) -> Text:
    return Text(separator.join(text.en for text in texts), separator.join(text.nl for text in texts))


def _verdict(item: Assessment, by_site: Mapping[str, Sequence[Zone]], variant: str | None) -> Verdict:
    people, ruling = item.people, item.rulings[0]
    zone, kinds = ruling.zone, {zone.sort for zone in item.zones if zone.basis != "unknown"}
    reasons = [reason for each in item.rulings for reason in each.reasons]
    # To lie just outside a contour that cannot be relied on needs its caveat too.
    caveats = [own.caveat for own in item.zones if own.basis == "unknown"]
    caveats += [
        o.caveat for own in item.zones for o in by_site[own.site] if o.governing and o.basis != "unknown"
    ]
    has_overlap = zone is not None and kind_of(people.geometry) == "polygon"
    return Verdict(
        geometry=people.geometry,
        origin=people.origin,
        id=people.id,
        variant=people.variant if variant is None else variant,
        planned=item.planned,
        vulnerability=people.vulnerability,
        verdict=ruling.verdict,
        rule=ruling.rule,
        site=zone.site if zone else "",
        basis=zone.basis if zone else None,
        overlap_m2=people.geometry.intersection(zone.geometry).area if zone and has_overlap else None,
        fire="fire" in kinds,
        explosion="explosion" in kinds,
        toxic="toxic" in kinds,
        # A province's buildings share a few of these.
        explanation=sys.intern(" ".join(map(str, dict.fromkeys(reasons)))),
        caveat=sys.intern(" ".join(filter(None, dict.fromkeys(caveats)))),
    )


def _by_layer(items: Iterable[Assessment]) -> list[tuple[Origin, int]]:
    return [(Origin(layer), n) for layer, n in Counter(item.people.origin.layer for item in items).items()]


def _warn_of_objects(near: Sequence[Assessment], findings: Findings) -> None:
    near = [item for item in near if item.verdict != "not_vulnerable"]
    for origin, n in _by_layer(item for item in near if kind_of(item.people.geometry) == "point"):
        findings.warn(
            origin,
            "",
            f"Points in or near a zone: {n}. The law measures to the facade (Bkl 5.9), and a point gives no least regulation area. Give outlines.",
            f"Punten in of bij een zone: {n}. De wet meet tot de gevel (Bkl 5.9), en een punt geeft geen minimaal voorschriftengebied. Geef omtrekken.",
        )
    for origin, n in _by_layer(item for item in near if item.people.vulnerability == "very_vulnerable"):
        findings.warn(
            origin,
            "",
            f"Very vulnerable buildings in or near a zone: {n}. For most activities the PR distance also holds up to their outdoor space, such as a playground (Bkl 5.9(2)). Include that in the outline.",
            f"Zeer kwetsbare gebouwen in of bij een zone: {n}. Bij de meeste activiteiten geldt de PR-afstand ook tot hun buitenruimte, zoals een speelplaats (Bkl 5.9(2)). Neem die op in de omtrek.",
        )
    for origin, n in _by_layer(item for item in near if item.verdict == "class_needed"):
        findings.warn(
            origin,
            "vulnerability",
            f"Objects in a zone that lack a class: {n}. They may exceed the limit, or need a regulation area. Fill it in.",
            f"Objecten in een zone zonder klasse: {n}. Zij kunnen de grenswaarde overschrijden, of een voorschriftengebied vragen. Vul de klasse in.",
        )


def _warn_of_ties(everyone: Sequence[People], zones: Zones, findings: Findings) -> None:
    sites = {plain(zone.site) for zone in zones.every}
    for people in everyone:
        if people.tied_to and plain(people.tied_to) not in sites:
            findings.warn(
                people.origin,
                "tied_to",
                f"No zone has the site '{people.tied_to}', so this exempts nothing. Check the spelling.",
                f"Geen zone heeft de locatie '{people.tied_to}', dus dit zondert niets uit. Controleer de spelling.",
            )
