"""A container terminal's throughput, spread over its quays, stacks and transfer places: Module II 8.2."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ...base.fields import Layer
from ...base.problems import Findings, InputError, refusal
from ...base.text import Text
from ...inputs.scenario import Scenario
from ..activity import Activity, Features, site_named
from ..equipment.failures import Contents
from .containers import LARGE_LEAK, LIFTS_IN_A_HANDLING, Load, load_of
from .flows import check_flow, counts, lifts_of, tanks_present, warn_of_slips
from .layers import QUAYS, STACKS, THROUGHPUT, TRANSFERS, Flow, Place, Stack
from .places import shares
from .stack_fire import hit_chances

P_POOL_IGNITES, P_FIRE_NOT_PUT_OUT = 0.13, 0.1  # 8.2.5
FEW_CONTAINERS = 50.0
PLACES: Mapping[str, Layer[Place]] = {"quay": QUAYS, "stack": STACKS, "transfer": TRANSFERS}

Loads = Mapping[Load, list[Flow]]


def scenarios(features: Features, findings: Findings) -> list[Scenario]:
    sites: dict[str, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))
    for layer in CONTAINER_TERMINAL.layers:
        for feature in features[layer]:
            sites[feature.site][layer.name].append(feature)
    found: list[Scenario] = []
    for terminal in map(Features, sites.values()):
        with findings.collecting():
            with findings.collecting():
                _check_throughput(terminal, findings)
            loads = _loads(terminal[THROUGHPUT], findings)
            for kind, layer in PLACES.items():
                with findings.collecting():
                    found += _lifting(loads, kind, terminal[layer], findings)
            found += _staying(loads, terminal[STACKS])
            found += _stack_fire(loads, terminal[STACKS], findings)
    return found


def _loads(flows: Sequence[Flow], findings: Findings) -> Loads:
    loads = defaultdict(list)
    for flow in flows:
        with findings.collecting():
            check_flow(flow)
        with findings.collecting():
            warn_of_slips(flow, findings)
            if counts(flow, findings):
                load = load_of(flow, findings)
                loads[load].append(flow)
    return loads


def _lifts_a_year(flows: Sequence[Flow], kind: str) -> float:
    return float(sum(flow.containers_per_year * getattr(lifts_of(flow), kind) for flow in flows))


def _lifting(loads: Loads, kind: str, places: Sequence[Place], findings: Findings) -> Iterator[Scenario]:
    """8.2.1 to 8.2.3."""
    lifted = [flow for flows in loads.values() for flow in flows if _lifts_a_year([flow], kind)]
    if lifted and not places:
        raise _not_drawn(lifted[0], "method", PLACES[kind])
    parked = kind == "stack" and any(tanks_present(flow) for flows in loads.values() for flow in flows)
    if places and not (lifted or parked):
        findings.warn(
            places[0].origin,
            "",
            "By the working methods given, no container is lifted here, so this layer has no scenarios. Check the methods.",
            "Volgens de opgegeven werkwijzen wordt hier geen container overgeslagen, dus deze laag heeft geen scenario's. Controleer de werkwijzen.",
        )
    for place, share in zip(places, shares(places), strict=True):
        for load, flows in loads.items():
            if lifts := _lifts_a_year(flows, kind):
                here = _at(place, kind, flows).but(day_fraction=place.day_fraction)
                yield from load.when_lifted(here, lifts * share)


def _staying(loads: Loads, stacks: Sequence[Stack]) -> Iterator[Scenario]:
    """8.2.4."""
    for load, flows in loads.items():
        present = sum(tanks_present(flow) for flow in flows)
        if not present:
            continue
        if not stacks and not _lifts_a_year(flows, "stack"):
            raise _not_drawn(next(flow for flow in flows if tanks_present(flow)), "stay_days", STACKS)
        for stack, share in zip(stacks, shares(stacks), strict=True):
            yield load.by_itself(_at(stack, "stack", flows), present * share)


def _stack_fire(loads: Loads, stacks: Sequence[Stack], findings: Findings) -> Iterator[Scenario]:
    """8.2.5. A fire reaches all gas that stands in the stack, however it came there."""
    gases = {
        load: present
        for load, flows in loads.items()
        if load.gas and (present := sum(tanks_present(flow) for flow in flows))
    }
    if not (gases and stacks):
        return
    fuel = [flow for flows in loads.values() for flow in flows if flow.category == "LF2"]
    spills = LARGE_LEAK * _lifts_a_year(fuel, "stack") / LIFTS_IN_A_HANDLING
    if not spills and not any(any(lifts_of(flow)) for flows in loads.values() for flow in flows):
        return  # A terminal without lifts has only intrinsic failure (8.2.6).
    if not spills:
        findings.warn(
            stacks[0].origin,
            "",
            f"No tank containers of LF2 go into the stack, so its gas has no BLEVE by fire (Module II 8.2.5). If there are any, add them to '{THROUGHPUT.name}'.",
            f"Er gaan geen tankcontainers met LF2 de stack in, dus het gas erin heeft geen BLEVE door brand (Module II 8.2.5). Zet ze in '{THROUGHPUT.name}' als ze er wel zijn.",
        )
        return
    fires = spills * P_POOL_IGNITES * P_FIRE_NOT_PUT_OUT
    length, chances = hit_chances(stacks, findings)
    rule = f"Module II 8.2.5; L = {length:.0f} m, P = {sum(chances):.3g}"
    for load, present in gases.items():
        for stack, chance in zip(stacks, chances, strict=True):
            here = _at(stack, "stack", loads[load]).but(day_fraction=stack.day_fraction)
            yield load.in_a_fire(here, fires * chance * present, rule)


def _at(place: Place, kind: str, flows: Sequence[Flow]) -> Contents:
    """A fault in the substance is to be mended in the throughput, so that is the origin."""
    return Contents.of(place, f"{kind} {place.id}", place.site, "").but(origin=flows[0].origin)


def _not_drawn(flow: Flow, field: str, layer: Layer[Place]) -> InputError:
    return refusal(
        flow.origin,
        field,
        f"These containers need a place in '{layer.name}'. Draw it, with the same site ({site_named(flow.site).en}).",
        f"Deze containers hebben een plaats in '{layer.name}' nodig. Teken die, met dezelfde locatie ({site_named(flow.site).nl}).",
    )


def _check_throughput(terminal: Features, findings: Findings) -> None:
    flows = terminal[THROUGHPUT]
    if not flows:
        place = next(place for layer in PLACES.values() for place in terminal[layer])
        raise refusal(
            place.origin,
            "site",
            f"This terminal has no throughput. Add rows to '{THROUGHPUT.name}' with the same site ({site_named(place.site).en}).",
            f"Deze terminal heeft geen doorzet. Voeg rijen toe aan '{THROUGHPUT.name}' met dezelfde locatie ({site_named(place.site).nl}).",
        )
    if sum(flow.containers_per_year for flow in flows) < FEW_CONTAINERS:
        findings.warn(
            flows[0].origin,
            "containers_per_year",
            f"This terminal has fewer than {FEW_CONTAINERS:g} containers in all. Check that the counts are for a year.",
            f"Deze terminal heeft in totaal minder dan {FEW_CONTAINERS:g} containers. Controleer of de aantallen per jaar zijn.",
        )


CONTAINER_TERMINAL = Activity(
    "container_terminal",
    Text("Container terminal", "Containerterminal"),
    Text(
        "Lifting and keeping tank and box containers at a sea, inland, ro-ro or rail terminal (Module II chapter 8), from a yearly throughput by substance category.",
        "Overslag en verblijf van tank- en boxcontainers op een zee-, binnenvaart-, ro-ro- of railterminal (Module II hoofdstuk 8), uit een jaardoorzet per stofcategorie.",
    ),
    (THROUGHPUT, QUAYS, STACKS, TRANSFERS),
    scenarios,
    ("polygon", "line", "point"),
)
