"""Slips in a pipeline's figures, and lines too short to give its risk."""

from collections import defaultdict
from collections.abc import Sequence

from ...base.one_round import Refusals, all_at_once
from ...base.problems import Findings, refusal
from ..equipment.storage_rules import warn_once
from .layers import LEAST_DIAMETER_MM, LEAST_PRESSURE_BARG, Pipeline

# No pipeline is thinner than the first, and the others are sizes in inches that no pipe has in mm.
_THINNEST_MM, _LARGE_INCHES = 25.0, (30, 36, 42, 48)
_USUAL_BARG, _MOST_BARG = 100.0, 250.0
# Our bound. A frequency for each metre is a thousand times too low, and mostly falls below it.
_FEW_RUPTURES = 5e-7
_SHORTEST_M = 990.0  # a kilometre, drawn by hand


@all_at_once
def check_units(section: Pipeline, findings: Findings) -> Refusals:
    size, pressure = section.diameter_mm, section.pressure_barg
    if size < _THINNEST_MM or size in _LARGE_INCHES:
        yield refusal(
            section.origin,
            "diameter_mm",
            f"{size:g} looks like inches. Give millimetres: {size:g} inch is {25.4 * size:.0f} mm.",
            f"{size:g} lijkt op inches. Geef millimeters: {size:g} inch is {25.4 * size:.0f} mm.",
        )
    if pressure > _MOST_BARG:
        yield refusal(
            section.origin,
            "pressure_barg",
            f"{pressure:g} looks like kPa, as the limit is {_MOST_BARG:g} barg. Give bar: {pressure:g} kPa is {pressure / 100:g} barg.",
            f"{pressure:g} lijkt op kPa, want de grens is {_MOST_BARG:g} barg. Geef bar: {pressure:g} kPa is {pressure / 100:g} barg.",
        )
    if size < LEAST_DIAMETER_MM:
        findings.warn(
            section.origin,
            "diameter_mm",
            f"{size:g} mm is below the {LEAST_DIAMETER_MM:g} mm from which the law covers a gas pipeline (Bal 3.101). Check that it is not in inches.",
            f"{size:g} mm is minder dan de {LEAST_DIAMETER_MM:g} mm vanaf waar de wet voor een aardgasleiding geldt (Bal 3.101). Controleer of het geen inches zijn.",
        )
    if pressure < LEAST_PRESSURE_BARG:
        findings.warn(
            section.origin,
            "pressure_barg",
            f"{pressure:g} barg is below the {LEAST_PRESSURE_BARG:g} barg from which the law covers a gas pipeline (Bal 3.101). Check that it is not in MPa.",
            f"{pressure:g} barg is minder dan de {LEAST_PRESSURE_BARG:g} barg vanaf waar de wet voor een aardgasleiding geldt (Bal 3.101). Controleer of het geen MPa is.",
        )
    elif pressure >= _USUAL_BARG:
        findings.warn(
            section.origin,
            "pressure_barg",
            f"{pressure:g} barg is high for a pipeline on land. Check that it is not in kPa or mbar.",
            f"{pressure:g} barg is hoog voor een buisleiding op land. Controleer of het geen kPa of mbar is.",
        )


def warn_of_chances(section: Pipeline, usual_ignition: float, findings: Findings) -> None:
    if section.ruptures_per_km is None:
        warn_once(
            findings,
            section.origin,
            "ruptures_per_km",
            "For a pipeline without a rupture frequency, PR and group risk are not calculated. Ask the operator how often the pipeline ruptures, for each kilometre and year, and fill that in.",
            "Voor een buisleiding zonder breukfrequentie zijn het PR en het groepsrisico niet berekend. Vraag de exploitant hoe vaak de leiding breekt, per kilometer per jaar, en vul dat in.",
        )
        return
    if section.ruptures_per_km < _FEW_RUPTURES:
        warn_once(
            findings,
            section.origin,
            "ruptures_per_km",
            "A frequency is very low. Check that it is for a kilometre and not a metre, and holds no chance of ignition.",
            "Een frequentie is erg laag. Controleer of ze per kilometer is en niet per meter, en geen ontstekingskans bevat.",
        )
    if section.p_ignition is None:
        warn_once(
            findings,
            section.origin,
            "p_ignition",
            "For a pipeline without its own chance of ignition, that chance follows a recalled formula, not checked against RIVM's method. Look it up, and fill it in.",
            "Voor een buisleiding zonder eigen ontstekingskans volgt die kans een formule uit het geheugen, die niet aan de methode van het RIVM is getoetst. Zoek haar op, en vul haar in.",
        )
    elif section.p_ignition < usual_ignition / 2:
        warn_once(
            findings,
            section.origin,
            "p_ignition",
            "A chance is under half of the default. Check that it is that of a rupture, early and late together.",
            "Een kans is minder dan de helft van de standaardwaarde. Controleer of het die van een breuk is, vroeg en laat samen.",
        )


def check_lengths(sections: Sequence[Pipeline], findings: Findings) -> None:
    """A short piece of a long pipeline would give only a part of its PR and group risk."""
    by_site = defaultdict(list)
    for section in sections:
        by_site[section.site].append(section)
    for site, own in by_site.items():
        length = sum(section.geometry.length for section in own)
        is_rated = any(section.ruptures_per_km for section in own)
        with findings.collecting():
            if is_rated and length < _SHORTEST_M and not all(section.drawn_whole for section in own):
                raise refusal(
                    own[0].origin,
                    "drawn_whole",
                    f"Only {length:.0f} m of '{site}' is drawn, which gives too low a PR and group risk. Draw at least a kilometre under one name, or set this to yes if the pipeline is no longer.",
                    f"Van '{site}' is maar {length:.0f} m getekend, wat een te laag PR en groepsrisico geeft. Teken ten minste een kilometer onder één naam, of zet dit op ja als de leiding niet langer is.",
                )
