"""Rail yards: Module II chapter 11."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from ...base.one_round import each, together
from ...base.problems import Findings, Origin, refusal
from ...base.text import Text
from ...inputs.scenario import Scenario
from ...inputs.scenario.timing import DAY_SHARE, WEEKEND_SHARE
from ..activity import Activity, Features
from ..equipment.failures import Contents
from ..equipment.presence import share_while_present
from .yard_layers import BUNDLES, SWITCHES, TRAFFIC, Bundle, Switch
from .yard_places import Yard, area_of, warn_of_crowding, warn_of_overlap, yards_of
from .yard_traffic import Flow, flows_of

HOURS_A_YEAR = 8760.0  # this chapter's own
FEW_WAGONS = 100.0


@dataclass(frozen=True)
class Rates:
    """For each wagon: of the instantaneous and of the continuous release."""

    c3: tuple[float, float]
    other: tuple[float, float]


@dataclass(frozen=True)
class Accident:
    number: int
    table: str
    cause: Text


COLLISION = Accident(1, "11.3", Text("Collision on arrival or departure", "Botsing bij aankomst of vertrek"))
ENCOUNTER = Accident(2, "11.4", Text("Collision with a shunter", "Botsing met een rangeerdeel"))
ONE_SIDED = Accident(3, "11.5", Text("One-sided accident", "Eenzijdig ongeval"))
LOCO_CHANGE = Accident(4, "11.6", Text("Changing the locomotive", "Locwisselen of kopmaken"))
ASSEMBLY = Accident(5, "11.7", Text("Assembling a train", "Samenstellen van een trein"))
TRANSFER = Accident(6, "11.8", Text("Transfer to another track", "Omhalen"))
STANDING = Accident(7, "11.9", Text("Intrinsic failure", "Intrinsiek falen"))

COLLISION_RATES = {
    "ncbg": Rates((1.0e-9, 1.5e-9), (1.0e-10, 1.5e-10)),
    "atb_eg": Rates((1.1e-10, 1.7e-10), (1.1e-11, 1.7e-11)),
    **dict.fromkeys(("atb_vv", "ertms"), Rates((3.3e-11, 5.0e-11), (3.3e-12, 5.0e-12))),
}
ENCOUNTER_RATES = {
    **dict.fromkeys(("ncbg", "atb_eg"), Rates((4.2e-9, 6.4e-9), (4.2e-10, 6.4e-10))),
    **dict.fromkeys(("atb_vv", "ertms"), Rates((1.9e-9, 2.8e-9), (1.9e-10, 2.8e-10))),
}
ONE_SIDED_RATES = Rates((5.5e-9, 8.3e-9), (0.0, 0.0))
COUPLING_RATES = Rates((1.0e-10, 1.5e-10), (1.0e-11, 1.5e-11))
TRANSFER_RATES = Rates((4.24e-9, 6.36e-9), (4.24e-10, 6.36e-10))
STANDING_RATES = Rates((5e-7, 0.0), (5e-7, 0.0))  # for each year of standing
# The warm BLEVE of table 11.9.
POOL_FIRES_PER_WAGON = 3.1e-7
POOL_FIRE_M2 = 600.0
REPRESSION = 0.1


def scenarios(features: Features, findings: Findings) -> list[Scenario]:
    found = []
    for yard in yards_of(features, findings):
        with findings.collecting():
            found += _of_yard(yard, findings)
    return found


def _of_yard(yard: Yard, findings: Findings) -> list[Scenario]:
    flows: list[Flow] = []
    with findings.collecting():
        flows = _flows(yard, findings)
    # The traffic that is yet to be given, or to be mended, will arrive and depart.
    if not flows and all(row.movements for row in yard.traffic):
        yard.entries()
    steps: list[Callable[[], list[Scenario]]] = [partial(list, _accidents(yard, flow)) for flow in flows]
    parts = together(*steps, lambda: _warm_bleves(yard, flows, findings))
    return _added_up([scenario for part in parts for scenario in part])


def _flows(yard: Yard, findings: Findings) -> list[Flow]:
    known = findings.failures
    flows = flows_of(yard.traffic, findings)
    if not flows and findings.failures == known:
        raise refusal(
            yard.bundles[0].origin,
            "site",
            f"This yard has no wagons of the categories A to D4. Add them to '{TRAFFIC.name}', with 'category' or 'gevi', and 'tank_wagons' or 'tank_containers'.",
            f"Dit emplacement heeft geen wagens van de categorieën A tot en met D4. Voeg ze toe aan '{TRAFFIC.name}', met 'category' of 'gevi', en 'tank_wagons' of 'tank_containers'.",
        )
    if 0 < sum(flow.wagons for flow in flows) < FEW_WAGONS:
        findings.warn(
            flows[0].row.origin,
            "tank_wagons",
            f"This yard has fewer than {FEW_WAGONS:g} wagons in all. Check that the counts are for a year.",
            f"Dit emplacement heeft in totaal minder dan {FEW_WAGONS:g} wagens. Controleer of de aantallen per jaar zijn.",
        )
    return flows


def _accidents(yard: Yard, flow: Flow) -> Iterator[Scenario]:
    """11.4.1 to 11.4.7, without the warm BLEVE. What the traffic does not do needs no place."""
    row = flow.row
    if row.movements:
        for switch, share in yard.at_entries(row):
            rates = COLLISION_RATES[switch.protection]
            yield from _releases(yard, flow, switch, COLLISION, rates, row.movements * share)
    if row.encounters:
        for switch, share in yard.at_switches("encounter_weight"):
            rates = ENCOUNTER_RATES[switch.protection]
            yield from _releases(yard, flow, switch, ENCOUNTER, rates, row.encounters * share)
    if flow.load.category == "C3":
        for switch, share in yard.at_switches("one_sided_weight", buffer_stops=True):
            yield from _releases(yard, flow, switch, ONE_SIDED, ONE_SIDED_RATES, share)
    if row.loco_changes:
        for bundle, share in yard.along_bundles(row, "loco_change_weight"):
            yield from _releases(yard, flow, bundle, LOCO_CHANGE, COUPLING_RATES, row.loco_changes * share)
    if row.assemblies:
        for bundle, share in yard.along_bundles(row, "assembly_weight"):
            yield from _releases(yard, flow, bundle, ASSEMBLY, COUPLING_RATES, row.assemblies * share)
    if row.transfers:
        for switch, share in yard.at_switches("transfer_weight"):
            yield from _releases(yard, flow, switch, TRANSFER, TRANSFER_RATES, row.transfers * share)
    for bundle, share in yard.along_bundles(row, "standing_weight"):
        yield from _releases(yard, flow, bundle, STANDING, STANDING_RATES, row.stay_h / HOURS_A_YEAR * share)


def _releases(
    yard: Yard, flow: Flow, place: Bundle | Switch, accident: Accident, rates: Rates, times: float
) -> Iterator[Scenario]:
    load, wagon, rule = (
        flow.load,
        _wagon(yard, flow, place, accident is STANDING),
        f"Module II table {accident.table}",
    )
    at_once, continuous = rates.c3 if load.category == "C3" else rates.other
    code, exposure = f"{load.category} {accident.number}", flow.wagons * times
    yield load.at_once(wagon, f"{code}.1", accident.cause, rule, at_once * exposure)
    if continuous:
        yield load.continuous(wagon, f"{code}.2", accident.cause, rule, continuous * exposure)


def _warm_bleves(yard: Yard, flows: list[Flow], findings: Findings) -> list[Scenario]:
    """Table 11.9. Atot holds only the bundles where gas and liquid meet, and all their wagons count there."""
    gases = [(flow, _open_to_bleve(yard, flow)) for flow in flows if flow.load.burst_barg]
    liquids = [(flow, _open_to_bleve(yard, flow)) for flow in flows if flow.feeds_pool_fire]
    with_gas = {name for _, bundles in gases for name in bundles}
    shared = {name: b for _, bundles in liquids for name, b in bundles.items() if name in with_gas}
    each(area_of, shared.values())
    found = []
    for gas, own in gases:
        stands = {name: bundle for name, bundle in own.items() if name in shared}
        gas_years = gas.wagons * gas.row.stay_h / HOURS_A_YEAR
        for name, bundle in stands.items():
            covered = sum(
                liquid.wagons * min(POOL_FIRE_M2 / sum(area_of(its[n]) for n in its if n in shared), 1.0)
                for liquid, its in liquids
                if name in its
            )
            frequency = POOL_FIRES_PER_WAGON * covered * gas_years * REPRESSION
            found.append(
                gas.load.warm_bleve(
                    _wagon(yard, gas, bundle, standing=True),
                    f"{gas.load.category} 7.2",
                    "Module II table 11.9",
                    frequency * area_of(bundle) / _area(stands),
                )
            )
        if liquids and not stands:
            category = gas.load.category
            findings.warn(
                Origin(yard.bundles[0].origin.layer),
                "warm_bleve",
                f"As given, wagons of {category} never stand beside flammable liquid, so they have no warm BLEVE. Check that this is assured.",
                f"Zoals opgegeven staan wagens van {category} nooit naast brandbare vloeistof, dus ze hebben geen warme BLEVE. Controleer of dat geborgd is.",
            )
    if shared:
        warn_of_overlap(list(shared.values()), findings)
        warn_of_crowding(list(shared.values()), findings)
    return found


def _open_to_bleve(yard: Yard, flow: Flow) -> dict[str, Bundle]:
    return {b.id: b for b in yard.bundles_of(flow.row) if b.warm_bleve and b.standing_weight > 0}


def _area(bundles: dict[str, Bundle]) -> float:
    return sum(map(area_of, bundles.values()))


def _wagon(yard: Yard, flow: Flow, place: Bundle | Switch, standing: bool) -> Contents:
    day, weekend = flow.row.day_fraction, flow.row.weekend_fraction
    if standing:
        day = share_while_present(day, DAY_SHARE, 24, flow.row.stay_h)
        weekend = share_while_present(weekend, WEEKEND_SHARE, 7 * 24, flow.row.stay_h)
    return Contents.of(
        place, place.id, yard.site, flow.load.substance, day_fraction=day, weekend_fraction=weekend
    )


def _added_up(found: list[Scenario]) -> list[Scenario]:
    """Rows of one category give the same scenarios. Those that still differ get a number."""
    totals: dict[Scenario, float] = {}
    for scenario in found:
        alike = replace(scenario, frequency=0.0)
        totals[alike] = totals.get(alike, 0.0) + scenario.frequency
    seen: Counter[str] = Counter()
    added = []
    for scenario, frequency in totals.items():
        seen[scenario.id] += 1
        name = scenario.id if seen[scenario.id] == 1 else f"{scenario.id} ({seen[scenario.id]})"
        added.append(replace(scenario, id=name, frequency=frequency))
    return added


RAIL_YARD = Activity(
    "rail_yard",
    Text("Rail yard", "Spoorwegemplacement"),
    Text(
        "The seven scenarios of Module II chapter 11, from bundles of tracks, switches and a table of the traffic.",
        "De zeven scenario's van Module II hoofdstuk 11, uit spoorbundels, wissels en een tabel van het vervoer.",
    ),
    (BUNDLES, SWITCHES, TRAFFIC),
    scenarios,
    ("line", "point"),
)
