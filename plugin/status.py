"""What the panel says when a calculation has ended."""

from ..engine.base.text import tr
from ..engine.calculation.results import Results
from ..engine.planning.law.governing import NO_DATA


def status_of(results: Results) -> tuple[str, bool]:
    """And whether that is alarming."""
    if results.incomplete:
        return str(results.incomplete), True
    parts = [tr("Calculated. The results are indicative.", "Berekend. De resultaten zijn indicatief.")]
    if any(site.ratio > 1 for variant in results.variants for site in variant.sites):
        parts.append(
            tr(
                "'Add a measure' shows what lowers the group risk most.",
                "'Maatregel toevoegen' laat zien wat het groepsrisico het meest verlaagt.",
            )
        )
    if lacks_room := results.study.settings.room_to_build and results.room is None:
        parts.append(
            tr(
                "The room to build is not mapped: see the messages.",
                "De ruimte om te bouwen is niet in kaart gebracht: zie de meldingen.",
            )
        )
    lacking = [
        zone.caveat for risk in results.situations for zone in risk.zones.every if zone.rule == NO_DATA
    ]
    return " ".join([*parts, *lacking[:1]]), lacks_room or bool(lacking)
