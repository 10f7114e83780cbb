"""A natural gas installation or a mining site, as a whole."""

from collections.abc import Sequence

from ...base.problems import Findings, refusal
from ...base.text import Text
from ...inputs.scenario import Scenario
from ..activity import Activity, Features, require_single_points
from .domino import joints_of, threatening_flanges
from .layers import (
    CONNECTIONS,
    COOLERS,
    FLANGES,
    MACHINES,
    PIPES,
    SEPARATORS,
    Connection,
    Cooler,
    Flange,
    Machine,
    Pipe,
    Separator,
)
from .parts import cooler_scenarios, machine_scenarios, pipe_scenarios, separator_scenarios
from .product import is_left_out, product_in
from .rupture import Plant
from .shared_fields import Part
from .supply import Network, same_site, same_stream
from .well_layer import WELLS, Well
from .wells import well_scenarios

_SHORTEST_TRANSPORT_M = 25.0


def scenarios(features: Features, findings: Findings) -> list[Scenario]:
    pipes, wells = features[PIPES], features[WELLS]
    equipment: list[Part] = [*features[SEPARATORS], *features[MACHINES], *features[COOLERS]]
    require_single_points([*wells, *equipment, *features[FLANGES]])
    parts = [*pipes, *equipment]
    network = Network(features[CONNECTIONS], wells)
    _warn_of_idle_feeds(network, parts, findings)
    flanges = _flanges_by_part(parts, wells, features[FLANGES], findings)
    flanged: list[Part | Well] = [*parts, *wells]
    joints = []
    for item in flanged:
        with findings.collecting():
            joints += joints_of(item, flanges[id(item)])
    found: list[Scenario] = []
    for well in wells:
        with findings.collecting():
            found += well_scenarios(well, findings)
    for part in parts:
        with findings.collecting():
            if is_left_out(part, findings):
                continue
            plant = Plant(part, product_in(part, findings), network, findings)
            if isinstance(part, Pipe):
                _check_length(part, pipes)
                threats = threatening_flanges(part, joints, pipes, findings)
                found += pipe_scenarios(plant, part, flanges[id(part)], threats)
            elif isinstance(part, Separator):
                found += separator_scenarios(plant, part, flanges[id(part)])
            elif isinstance(part, Machine):
                found += machine_scenarios(plant, part)
            elif isinstance(part, Cooler):
                found += cooler_scenarios(plant, part)
    return found


def _flanges_by_part(
    parts: Sequence[Part], wells: Sequence[Well], flanges: Sequence[Flange], findings: Findings
) -> dict[int, list[Flange]]:
    """By identity, as parts in different layers may share an id. A part goes before a well of the same id."""
    found: dict[int, list[Flange]] = {id(part): [] for part in (*parts, *wells)}
    for flange in flanges:
        with findings.collecting():
            named: list[Part | Well] = [part for part in parts if part.id == flange.part_of]
            named = named or [well for well in wells if well.id == flange.part_of]
            if len(named) != 1:
                raise refusal(
                    flange.origin,
                    "part_of",
                    f"'{flange.part_of}' is not the id of exactly one pipe, separator, machine, cooler or well. Give each its own id.",
                    f"'{flange.part_of}' is niet de id van precies één leiding, separator, machine, koeler of put. Geef elk een eigen id.",
                )
            found[id(named[0])].append(flange)
    return found


def _check_length(pipe: Pipe, pipes: Sequence[Pipe]) -> None:
    system = (other for other in pipes if other.kind == "transport" and same_site(other, pipe))
    if pipe.kind == "transport" and sum(other.geometry.length for other in system) < _SHORTEST_TRANSPORT_M:
        raise refusal(
            pipe.origin,
            "kind",
            "A system of transport pipes is at least 25 m long (Module II 10.4.3.3). Choose 'process'.",
            "Een systeem van gastransportleidingen is ten minste 25 m lang (Module II 10.4.3.3). Kies 'process'.",
        )


def _warn_of_idle_feeds(network: Network, parts: Sequence[Part], findings: Findings) -> None:
    feeds: list[Connection | Well] = [*network.connections, *(network.wells if parts else ())]
    for feed in feeds:
        if not any(same_stream(feed, part) for part in parts):
            findings.warn(
                feed.origin,
                "stream",
                "No pipe or equipment has this site and stream, so this feeds no rupture. Check both names.",
                "Geen leiding of onderdeel heeft deze locatie en productstroom, dus dit voedt geen breuk. Controleer beide namen.",
            )


GAS_INSTALLATION = Activity(
    "gas_installation",
    Text("Natural gas installation or mining site", "Aardgasinstallatie of mijnbouwwerk"),
    Text(
        "Wells, pipes, separators, pumps, compressors and cooler banks, by Module II chapter 10. Ruptures at high pressure are fed by the connected pipelines and wells.",
        "Putten, leidingen, separatoren, pompen, compressoren en koelerbanken, volgens Module II hoofdstuk 10. Breuken onder hoge druk worden gevoed door de aangesloten leidingen en putten.",
    ),
    (PIPES, WELLS, SEPARATORS, MACHINES, COOLERS, FLANGES, CONNECTIONS),
    scenarios,
    ("point", "line"),
    any_layer_will_do=True,
)
