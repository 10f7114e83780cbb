"""The releases of many scenarios, with the errors and warnings on what they would do."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import fields, replace
from operator import attrgetter

import numpy as np

from ..base.problems import Findings, refusal
from ..base.text import Text
from ..inputs.scenario import Scenario
from ..inputs.settings import Settings
from .bund import floor_of
from .bursts import burst_of
from .event_tree import direct_ignition
from .material import Materials
from .model_failures import solving
from .release import JETS, Release, release_of
from .valid_ranges import warn_of_releases

_NO_PHYSICS = (
    "geometry",
    "origin",
    "variant",
    "id",
    "site",
    "frequency",
    "description",
    "rule",
    "annex_part",
)
_physics_of = attrgetter(*(field.name for field in fields(Scenario) if field.name not in _NO_PHYSICS))


def releases_of(
    scenarios: Sequence[Scenario], settings: Settings, materials: Materials, findings: Findings
) -> list[Release]:
    """A scenario that cannot be calculated gives an error in `findings`."""
    releases, known = [], dict[tuple, Release]()
    for scenario in scenarios:
        with findings.collecting(), solving(scenario):
            if (release := known.get(key := _physics_of(scenario))) is None:
                own = Findings()
                release = release_of(scenario, settings, materials, own)
                findings.add(own)
                # Each scenario gets its own warnings.
                known |= {} if own.warnings or own.errors else {key: release}
            releases.append(release)
            _check_harm(scenario, release, settings, findings)
            _check_placement(scenario, release)
    if not findings.errors:
        _check_branches(scenarios, findings)
        warn_of_releases(list(zip(scenarios, releases, strict=True)), settings, findings)
    return releases


def _check_branches(scenarios: Sequence[Scenario], findings: Findings) -> None:
    """An early jet fire alone is as little as 2% of the risk."""
    totals: dict[tuple[str, str | None], float] = defaultdict(float)
    for scenario in scenarios:
        totals[scenario.site, scenario.jet_ignition] += scenario.frequency
    for site, scenario in {s.site: s for s in scenarios if s.jet_ignition}.items():
        if not np.isclose(totals[site, "early"], totals[site, "late"], rtol=1e-3, atol=0):
            findings.warn(
                scenario.origin,
                "jet_ignition",
                f"The early and the late jet fires of site '{site}' differ in frequency, so a branch may be missing. Give each the whole frequency of the release.",
                f"De vroege en de late fakkelbranden van locatie '{site}' verschillen in frequentie, dus er kan een tak ontbreken. Geef elk de hele frequentie van de uitstroming.",
            )


def _check_placement(scenario: Scenario, release: Release) -> None:
    if scenario.bearing_deg is not None and (release.kind not in JETS or release.direction != "horizontal"):
        raise refusal(
            scenario.origin,
            "bearing_deg",
            "Only a horizontal jet has a bearing. Leave this empty.",
            "Alleen een horizontale straal heeft een kompasrichting. Laat dit leeg.",
        )
    if scenario.bund_outline:
        floor_of(scenario, release)
        if scenario.pool_area_m2 is None:
            raise refusal(
                scenario.origin,
                "pool_area_m2",
                "A bund with an outline needs the greatest area of its pool too. Fill it in.",
                "Een tankput met een omtrek heeft ook het grootste oppervlak van de plas nodig. Vul het in.",
            )


def _check_harm(scenario: Scenario, release: Release, settings: Settings, findings: Findings) -> None:
    substance = release.substance
    if scenario.hazard != "all" and not (release.burns or release.toxicity):
        # An activity's rule sets the hazard itself, so its layer has no such field.
        if scenario.rule:
            raise refusal(
                scenario.origin,
                "substance",
                f"{substance.name} does not have the hazard that {scenario.rule} counts, so there would be no risk. Check the substance, or remove this.",
                f"{substance.name_nl} heeft niet het gevaar dat {scenario.rule} telt, dus er zou geen risico zijn. Controleer de stof, of verwijder dit.",
            )
        raise refusal(
            scenario.origin,
            "hazard",
            f"{substance.name} does not have this hazard, so there would be no risk. Leave the field empty.",
            f"{substance.name_nl} heeft dit gevaar niet, dus er zou geen risico zijn. Laat het veld leeg.",
        )
    if release.jet_ignition and (release.kind not in JETS or release.toxicity or not release.burns):
        raise refusal(
            scenario.origin,
            "jet_ignition",
            "This is for a jet of a substance that is flammable and not toxic. Leave it empty.",
            "Dit is voor een straal van een stof die brandbaar en niet giftig is. Laat het leeg.",
        )
    if release.burns and (release.room or release.wake):
        findings.warn(
            replace(scenario.origin, feature=""),
            "room_area_m2" if release.room else "building_height_m",
            f"The fires and explosions of {substance.name} are calculated as in the open air, without the building.",
            f"De branden en explosies van {substance.name_nl} zijn berekend als in de open lucht, zonder het gebouw.",
        )
    if release.toxicity:
        return
    for field, suspect in (("p_ignition", substance.flammable), ("pressure_barg", release.kind == "bleve")):
        if suspect and getattr(scenario, field) == 0:
            findings.warn(
                scenario.origin,
                field,
                "This is 0, which lowers the effects. Leave it empty if you mean the default.",
                "Dit is 0, wat de effecten verkleint. Laat het leeg als u de standaardwaarde bedoelt.",
            )
    if not substance.flammable:
        adds = (
            Text("only the blast of its burst counts", "alleen de drukgolf van het barsten telt")
            if burst_of(release, settings.air)
            else Text("it adds no risk", "het voegt geen risico toe")
        )
        findings.warn(
            scenario.origin,
            "substance",
            f"{substance.name} is neither flammable nor toxic, so {adds.en}. Suffocation is not calculated.",
            f"{substance.name_nl} is niet brandbaar of giftig, dus {adds.nl}. Verstikking is niet berekend.",
        )
    elif scenario.p_ignition is None and direct_ignition(scenario, release, settings) == 0:
        findings.warn(
            scenario.origin,
            "p_ignition",
            f"By default {substance.name} does not ignite at once at this temperature. Give a chance to have its fire calculated.",
            f"Standaard ontsteekt {substance.name_nl} bij deze temperatuur niet direct. Geef een kans om de brand te laten berekenen.",
        )
