"""Road and rail routes. The figures are recalled from HART, and have not been checked against its text."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ...base.one_round import Refusals, all_at_once
from ...base.problems import Findings, Origin, refusal
from ...base.text import Text
from ...inputs.scenario import Scenario
from ..activity import Activity, Features, prefix
from ..equipment.failures import Contents
from ..equipment.substance_categories import CATEGORIES
from .rbm_ii import like_rbm_ii
from .route_layers import ROUTES, Section
from .route_lines import warn_of_cut_kilometres
from .wagons import WAGONS, Load, warn_of_odd_count

RULE = "HART (recalled)"
FEW_VEHICLES = 50.0
# The shares by day and at weekends.
TIMES = {"road": (0.7, 0.0), "rail": (0.33, 2 / 7)}

# Outflows of over 100 kg for each vehicle-km, of pressurised and of atmospheric tankers.
ROAD_OUTFLOWS = {"motorway": (4.3e-9, 8.4e-9), "rural_road": (1.2e-8, 2.8e-8), "urban_road": (3.8e-9, 1.2e-8)}
# The shares of those that are instantaneous and continuous. The rest is too small to matter.
PRESSURISED_SIZES = (0.3 * 0.35, 0.3 * 0.65)
ATMOSPHERIC_SIZES = (0.15, 0.60)
ROAD_POOLS_M2 = (1660.0, 314.0)  # radii of 23 and 10 m

RAIL_ACCIDENTS = {"rail_fast": 2.77e-8, "rail_slow": 1.36e-8}  # for each wagon-km
NEAR_SWITCHES = 3.3e-8
# The chance of an outflow in an accident.
GAS_OUTFLOW = {"rail_fast": 2.8e-3, "rail_slow": 7.9e-4}
FLAMMABLE_LIQUID_OUTFLOW = {"rail_fast": 0.56, "rail_slow": 0.079}
TOXIC_LIQUID_OUTFLOW = {"rail_fast": 0.056, "rail_slow": 0.0079}
RAIL_SIZES = (0.4, 0.6)
MIXED_TRAIN_BLEVE_RATIO = 2.0

_ACCIDENT = Text("Accident on the route", "Ongeval op de route")
_POOL_FIRE = Text("Accident with a pool fire", "Ongeval met een plasbrand")


def _gas(category: str, mass_kg: float, p_ignition: float | None = None) -> Load:
    return Load(
        category,
        CATEGORIES[category].substance,
        mass_kg,
        (p_ignition, p_ignition) if p_ignition else None,
        hole_mm=50.0,
        pools_m2=ROAD_POOLS_M2,
    )


def _liquid(category: str, p_ignition: float | None = None) -> Load:
    chances = (p_ignition, p_ignition) if p_ignition else None
    return Load(
        category,
        CATEGORIES[category].substance,
        None,
        chances,
        pools_m2=ROAD_POOLS_M2,
        pools_m3=(30.0, 5.0),
    )


TANKERS = (
    _gas("GF1", 25_000.0, 0.8),
    _gas("GF2", 25_000.0, 0.8),
    _gas("GF3", 25_000.0, 0.8),
    _gas("GT2", 16_000.0),
    _gas("GT3", 16_000.0),
    _gas("GT4", 16_000.0),
    _liquid("LF1", 0.01),
    _liquid("LF2", 0.13),
    _liquid("LT1"),
    _liquid("LT2"),
    _liquid("LT3"),
    _liquid("LT4"),
)
LOADS: Mapping[str, Mapping[str, Load]] = {
    "road": {f"road_{load.category.lower()}": load for load in TANKERS},
    "rail": {f"rail_{load.category.lower()}": load for load in WAGONS.values()},
}
_OTHER_FIELDS = {
    "road": ("pressurised_per_km", "atmospheric_per_km"),
    "rail": ("accidents_per_km", "a_bleve_ratio", "b2_bleve_ratio"),
}


def scenarios(features: Features, findings: Findings) -> list[Scenario]:
    found: list[Scenario] = []
    modes: dict[str, str] = {}
    for section in features[ROUTES]:
        with findings.collecting():
            site = section.site
            _check(section, modes.setdefault(site, section.mode), findings)
            place = _place(section, prefix(section, features[ROUTES]), site)
            for field, load in LOADS[section.mode].items():
                if count := getattr(section, field):
                    warn_of_odd_count(count, section.origin, field, findings)
                    travel = _by_road if section.mode == "road" else _by_rail
                    km = count * section.geometry.length / 1000
                    own = travel(section, place, load, km, findings)
                    found += [
                        like_rbm_ii(s, load, section.mode, findings) if section.follow_rbm_ii else s
                        for s in own
                    ]
    if found:
        warn_of_cut_kilometres(features[ROUTES], findings)
        findings.remark(
            Origin(found[0].origin.layer),
            "",
            "The sizes of outflows and the chances of outflow and ignition on routes are recalled from HART, not checked against it. Check the scenario table before you rely on it.",
            "De omvang van uitstromingen en de kansen op uitstroming en ontsteking op routes komen uit het geheugen, en zijn niet aan HART getoetst. Controleer de scenariotabel voor u erop vertrouwt.",
        )
    return found


def _place(section: Section, name: str, site: str) -> Contents:
    day, weekend = TIMES[section.mode]
    return Contents.of(
        section,
        name,
        site,
        "",
        route=True,
        day_fraction=day if section.day_fraction is None else section.day_fraction,
        weekend_fraction=weekend if section.weekend_fraction is None else section.weekend_fraction,
    )


def _by_road(
    section: Section, place: Contents, load: Load, km: float, findings: Findings
) -> Iterator[Scenario]:
    pressurised, atmospheric = ROAD_OUTFLOWS[section.kind]
    if load.mass_kg:
        per_km, rule = _frequency(section, "pressurised_per_km", pressurised, findings)
        yield from _outflows(place, load, rule, km * per_km, PRESSURISED_SIZES)
    else:
        per_km, rule = _frequency(section, "atmospheric_per_km", atmospheric, findings)
        yield from _outflows(place, load, rule, km * per_km, ATMOSPHERIC_SIZES)


def _by_rail(
    section: Section, place: Contents, load: Load, km: float, findings: Findings
) -> Iterator[Scenario]:
    default = RAIL_ACCIDENTS[section.kind] + (NEAR_SWITCHES if section.switches else 0.0)
    per_km, rule = _frequency(section, "accidents_per_km", default, findings)
    liquid = FLAMMABLE_LIQUID_OUTFLOW if load.p_ignition else TOXIC_LIQUID_OUTFLOW
    outflows = km * per_km * (GAS_OUTFLOW if load.mass_kg else liquid)[section.kind]
    yield from _outflows(place, load, rule, outflows, RAIL_SIZES)
    if load.burst_barg:
        ratio = _bleve_ratio(section, f"{load.category.lower()}_bleve_ratio", findings)
        # The cold BLEVE of a flammable gas is the instantaneous release that ignites at once.
        cold = outflows * RAIL_SIZES[0] * (load.p_ignition[0] if load.p_ignition else 1.0)
        if ratio:
            yield load.warm_bleve(place, f"{load.category}.3", rule, ratio * cold)


def _bleve_ratio(section: Section, field: str, findings: Findings) -> float:
    own: float | None = getattr(section, field)
    if own is not None:
        return own
    if section.rail_c3:
        return MIXED_TRAIN_BLEVE_RATIO
    findings.warn(
        Origin(section.origin.layer),
        field,
        "A section with gas has no C3, and so no warm BLEVE. If its trains also carry flammable liquid, give this ratio; if not, give 0.",
        "Een deel met gas heeft geen C3, en dus geen warme BLEVE. Geef deze verhouding als de treinen ook brandbare vloeistof vervoeren, en anders 0.",
    )
    return 0.0


def _outflows(
    place: Contents, load: Load, rule: str, frequency: float, sizes: tuple[float, float]
) -> Iterator[Scenario]:
    at_once, continuous = sizes
    cause = _ACCIDENT
    if load.p_ignition and load.mass_kg is None:
        # A pool's chance of ignition is here that of direct and delayed together, so the scenario is the fire.
        at_once, continuous = at_once * load.p_ignition[0], continuous * load.p_ignition[1]
        load, cause = replace(load, p_ignition=(1.0, 1.0)), _POOL_FIRE
    yield load.at_once(place, f"{load.category}.1", cause, rule, frequency * at_once)
    yield load.continuous(place, f"{load.category}.2", cause, rule, frequency * continuous)


def _frequency(section: Section, field: str, default: float, findings: Findings) -> tuple[float, str]:
    """For each kilometre, with the rule that says whose it is."""
    own: float | None = getattr(section, field)
    if own is not None:
        if own < default / 10:
            findings.warn(
                Origin(section.origin.layer),
                field,
                "This is under a tenth of the default. Check that it is for a kilometre, and holds no further chances.",
                "Dit is minder dan een tiende van de standaardwaarde. Controleer of het per kilometer is, en geen vervolgkansen bevat.",
            )
        return own, f"{RULE}; own frequency"
    findings.remark(
        Origin(section.origin.layer),
        field,
        "A section without a frequency of its own gets one that is recalled from HART, not checked against it. Look it up, and fill it in.",
        "Een deel van een route zonder eigen frequentie krijgt een standaardwaarde, die uit het geheugen komt en niet aan HART is getoetst. Zoek haar op, en vul haar in.",
    )
    return default, RULE


@all_at_once
def _check(section: Section, mode_of_route: str, findings: Findings) -> Refusals:
    if section.mode != mode_of_route:
        yield refusal(
            section.origin,
            "route",
            "This route has both road and rail. Give each its own name.",
            "Deze route heeft zowel weg als spoor. Geef elk een eigen naam.",
        )
    other = "rail" if section.mode == "road" else "road"
    for field in (*LOADS[other], *_OTHER_FIELDS[other]):
        if getattr(section, field):
            yield refusal(
                section.origin,
                field,
                f"This does not apply to the kind '{section.kind}'. Empty it, or change the kind.",
                f"Dit geldt niet voor de soort '{section.kind}'. Maak het leeg, of wijzig de soort.",
            )
    vehicles = sum(getattr(section, field) or 0.0 for field in LOADS[section.mode])
    if vehicles == 0 and section.basisnet:
        findings.warn(
            Origin(section.origin.layer),
            "",
            "A section of the basisnet has no traffic, so it has its fixed zones, and its group risk is not calculated. For that, give yearly counts.",
            "Een deel van het basisnet heeft geen vervoer, dus het heeft zijn vaste zones, en zijn groepsrisico is niet berekend. Geef daarvoor aantallen per jaar.",
        )
    elif vehicles == 0:
        fields = ", ".join(LOADS[section.mode])
        yield refusal(
            section.origin,
            "",
            f"This section has no traffic. Remove it, or give a yearly count in one of: {fields}.",
            f"Dit deel heeft geen vervoer. Verwijder het, of geef een aantal per jaar in een van: {fields}.",
        )
    elif vehicles < FEW_VEHICLES:
        findings.warn(
            Origin(section.origin.layer),
            "",
            f"A section has fewer than {FEW_VEHICLES:g} vehicles in all. Check that the counts are for a year.",
            f"Een deel heeft in totaal minder dan {FEW_VEHICLES:g} voertuigen. Controleer of de aantallen per jaar zijn.",
        )


TRANSPORT_ROUTE = Activity(
    "transport_route",
    Text("Transport route", "Transportroute"),
    Text(
        "A road or railway with yearly counts by category: PR along it, and group risk for each kilometre. The default frequencies are recalled from HART, not checked against it.",
        "Een weg of spoorlijn met aantallen per jaar per stofcategorie: het PR erlangs, en het groepsrisico per kilometer. De standaardfrequenties komen uit het geheugen, en zijn niet aan HART getoetst.",
    ),
    (ROUTES,),
    scenarios,
    ("line",),
)
