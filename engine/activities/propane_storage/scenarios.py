"""The scenarios of propane tanks and their deliveries."""

from ...base.problems import Findings
from ...base.text import Text
from ...inputs.scenario import Scenario
from ..activity import Activity, Features, prefix, require_single_points, rows_by_parent
from ..equipment import tanker
from ..equipment.failures import HOSE_FAILURES, Contents, ExcessFlowValve, pressure_vessel, rupture_and_leak
from ..equipment.storage_rules import WARM_BLEVE_BARG, pipe_scenarios, tanker_bleves, visits_of, warn_once
from .layers import PROPANE_PIPES, PROPANE_STANDS, PROPANE_TANKS, PropanePipe, PropaneStand, PropaneTank

LIQUID_HEAD_M = 1.0  # as at an LPG station
RUPTURE_AT_M = 5.0  # 4.2.2, remark 2
_FARTHEST_STAND_M = 100.0
_PIPE = Text("the delivery pipe", "de afleverleiding")


def scenarios(features: Features, findings: Findings) -> list[Scenario]:
    tanks = features[PROPANE_TANKS]
    require_single_points([*tanks, *features[PROPANE_STANDS]])
    stands = rows_by_parent(tanks, features[PROPANE_STANDS], "tank", findings, PROPANE_TANKS)
    pipes = rows_by_parent(tanks, features[PROPANE_PIPES], "tank", findings, PROPANE_TANKS)
    found: list[Scenario] = []
    for tank in tanks:
        with findings.collecting():
            name = prefix(tank, tanks)
            _check(tank, stands[tank.id], pipes[tank.id], findings)
            vessel = _contents(tank, tank, name).but(volume_m3=round(tank.volume_m3 * tank.filling, 6))
            found += pressure_vessel(
                vessel, "R", "Module II table 4.4", tank.placement, tank.burst_pressure_barg
            )
            found += _delivery_pipes(tank, vessel, pipes[tank.id])
            found += _deliveries(tank, name, stands[tank.id], findings)
    return found


def _contents(place: PropaneTank | PropaneStand, tank: PropaneTank, name: str) -> Contents:
    return Contents.of(place, name, tank.site, tank.substance, liquid_head_m=LIQUID_HEAD_M)


def _deliveries(
    tank: PropaneTank, name: str, stands: list[PropaneStand], findings: Findings
) -> list[Scenario]:
    """4.2.1-4.2.3. The tanker's pump has no scenarios, as it is part of the hose's frequency."""
    if tank.deliveries == 0:
        return []
    places: list[PropaneTank | PropaneStand] = [*stands] or [tank]
    visits = visits_of(tank, tank.deliveries / len(places))
    ignition = tank.p_ignition_burst, tank.p_ignition_outflow
    found: list[Scenario] = []
    for place in places:
        load = _contents(place, tank, f"{name} {prefix(place, places)}".strip()).but(
            mass_kg=tank.tanker_mass_kg, day_fraction=tank.day_fraction
        )
        found += tanker.intrinsic_failure(
            load, "Module II table 4.1", visits, tank.tanker_connection_mm, WARM_BLEVE_BARG, ignition
        )
        found += _hose(tank, load, visits)
        found += tanker_bleves(tank, load, visits, "Module II table 4.3", WARM_BLEVE_BARG, findings)
    return found


def _hose(tank: PropaneTank, load: Contents, visits: tanker.Visits) -> list[Scenario]:
    """4.2.2. The table shows only a valve that shuts; 4.1 leaves its failure to Module I, which is L.1b."""
    return rupture_and_leak(
        load.but(pipe_length_m=RUPTURE_AT_M),
        Text("the loading arm", "de losarm") if tank.hose == "arm" else Text("the hose", "de losslang"),
        ("L.1", "L.1b", "L.2"),
        "Module II table 4.2",
        HOSE_FAILURES[tank.hose],
        visits.transferring,
        tank.hose_mm,
        ExcessFlowValve(tank.hose_valve_failure, tank.valve_closing_s),
    )


def _delivery_pipes(tank: PropaneTank, vessel: Contents, drawn: list[PropanePipe]) -> list[Scenario]:
    """4.2.5."""
    if not drawn and tank.delivery_pipe_m > 0:
        contents = _in_phase(vessel, tank.pipe_phase)
        buried = tank.pipe_placement == "buried"
        return pipe_scenarios(contents, _PIPE, tank.delivery_pipe_m, tank.pipe_mm, buried)
    found = []
    for pipe in drawn:
        contents = _in_phase(vessel, pipe.phase or tank.pipe_phase).but(
            geometry=pipe.geometry, origin=pipe.origin, id=pipe.id
        )
        buried = (pipe.placement or tank.pipe_placement) == "buried"
        found += pipe_scenarios(
            contents, _PIPE, pipe.geometry.length, pipe.diameter_mm or tank.pipe_mm, buried
        )
    return found


def _in_phase(vessel: Contents, phase: str) -> Contents:
    """The liquid keeps boiling off, so the tank's volume does not limit an outflow of vapour."""
    return vessel.but(phase="gas", volume_m3=None, liquid_head_m=0.0) if phase == "gas" else vessel


def _check(
    tank: PropaneTank, stands: list[PropaneStand], pipes: list[PropanePipe], findings: Findings
) -> None:
    if tank.deliveries < 1:
        findings.warn(
            tank.origin,
            "deliveries",
            "Less than one delivery a year: the tanker hardly counts, or not at all. Give the deliveries of a whole year.",
            "Minder dan één verlading per jaar: de tankauto telt nauwelijks of niet mee. Geef de verladingen van een heel jaar.",
        )
    if tank.deliveries and not stands:
        warn_once(
            findings,
            tank.origin,
            "",
            f"Without a point in '{PROPANE_STANDS.name}' the tanker stands at its tank. Draw the stand if it lies elsewhere, such as by the road.",
            f"Zonder punt in '{PROPANE_STANDS.name}' staat de tankauto bij zijn tank. Teken de opstelplaats als die elders ligt, zoals aan de weg.",
        )
    if not pipes and ("delivery_pipe_m" in tank.defaulted or tank.delivery_pipe_m == 0):
        warn_once(
            findings,
            tank.origin,
            "delivery_pipe_m",
            f"The delivery pipe counts for {tank.delivery_pipe_m:g} m, at the tank. It can set the nearest contours: give its length, or draw it in '{PROPANE_PIPES.name}'.",
            f"De afleverleiding telt voor {tank.delivery_pipe_m:g} m, bij de tank. Zij kan de dichtstbijzijnde contouren bepalen: geef haar lengte, of teken haar in '{PROPANE_PIPES.name}'.",
        )
    elif "pipe_mm" in tank.defaulted and (not pipes or any(pipe.diameter_mm is None for pipe in pipes)):
        warn_once(
            findings,
            tank.origin,
            "pipe_mm",
            f"A delivery pipe without a diameter counts as {tank.pipe_mm:g} mm. A wider one reaches further: give its diameter.",
            f"Een afleverleiding zonder diameter telt als {tank.pipe_mm:g} mm. Een wijdere reikt verder: geef haar diameter.",
        )
    length = sum(pipe.geometry.length for pipe in pipes)
    if pipes and "delivery_pipe_m" not in tank.defaulted and length < 0.9 * tank.delivery_pipe_m:
        findings.warn(
            tank.origin,
            "delivery_pipe_m",
            f"The drawn pipes replace this length, but are only {length:.0f} m. Draw the whole pipe.",
            f"De getekende leidingen vervangen deze lengte, maar zijn slechts {length:.0f} m. Teken de hele leiding.",
        )
    for stand in stands:
        if (gap := stand.geometry.distance(tank.geometry)) > _FARTHEST_STAND_M:
            findings.warn(
                stand.origin,
                "tank",
                f"This stand is {gap:.0f} m from its tank, and takes the tanker's risk with it. Check the tank's id.",
                f"Deze opstelplaats ligt {gap:.0f} m van haar tank, en neemt het risico van de tankauto mee. Controleer de id van de tank.",
            )


PROPANE_STORAGE = Activity(
    "propane_storage",
    Text("Propane storage", "Propaanopslag"),
    Text(
        "The scenarios of Module II chapter 4, for propane and propene. A point with a volume and a number of deliveries is enough.",
        "De scenario's van Module II hoofdstuk 4, voor propaan en propeen. Een punt met een inhoud en een aantal verladingen is genoeg.",
    ),
    (PROPANE_TANKS, PROPANE_STANDS, PROPANE_PIPES),
    scenarios,
    ("point", "line"),
)
