"""An LPG station's features together, and whether they make sense. A slip of unit must not lower the risk unseen."""

from dataclasses import dataclass
from functools import partial

from ...base.one_round import Refusals, all_at_once, each, together
from ...base.problems import Findings, refusal
from ..activity import require_single_points, site_named
from .lpg_layers import FILL_POINTS, TANKS, Dispenser, FillPoint, Pipe, Tank

# From the 2008 note.
DELIVERIES_PER_M3 = 70 / 1000
TANK_KG_PER_M3 = 9200 / 20
LIQUID_KG_PER_L = 0.518


def tank_mass(tank: Tank) -> float:
    return tank.mass_kg or TANK_KG_PER_M3 * tank.volume_m3


@dataclass(frozen=True)
class Station:
    site: str
    fill_points: list[FillPoint]
    tanks: list[Tank]
    pipes: list[Pipe]
    dispensers: list[Dispenser]

    @property
    def litres(self) -> float:
        return 1000 * sum(point.throughput_m3 for point in self.fill_points)

    def nearest_tank(self, feature: Pipe | Dispenser) -> Tank:
        return min(self.tanks, key=lambda tank: tank.geometry.distance(feature.geometry))

    def drawn_pipes(self, tank: Tank, kind: str) -> list[Pipe]:
        return [pipe for pipe in self.pipes if pipe.kind == kind and self.nearest_tank(pipe) is tank]

    def dispenser_hours(self, dispenser: Dispenser) -> float:
        if dispenser.hours is not None:
            return dispenser.hours
        return self.litres / len(self.dispensers) / dispenser.flow_l_min / 60


def check_station(station: Station, findings: Findings) -> None:
    together(
        lambda: _require_parts(station),
        lambda: require_single_points([*station.fill_points, *station.tanks, *station.dispensers]),
        lambda: each(partial(_check_fill_point, findings=findings), station.fill_points),
    )
    for tank in station.tanks:
        _check_tank(tank, findings)
        _check_pipes(tank, station, findings)
    _check_dispensers(station, findings)


@all_at_once
def _require_parts(station: Station) -> Refusals:
    first = [*station.fill_points, *station.tanks, *station.pipes, *station.dispensers][0]
    for present, layer in ((station.fill_points, FILL_POINTS), (station.tanks, TANKS)):
        if not present:
            yield refusal(
                first.origin,
                "site",
                f"An LPG station needs a fill point and a tank. Add one to '{layer.name}' with the same site ({site_named(station.site).en}).",
                f"Een LPG-station heeft een vulpunt en een tank nodig. Voeg er een toe aan '{layer.name}' met dezelfde locatie ({site_named(station.site).nl}).",
            )


def _check_fill_point(point: FillPoint, findings: Findings) -> None:
    least = point.throughput_m3 * 1000 * LIQUID_KG_PER_L / point.tanker_mass_kg
    if point.deliveries is not None and point.deliveries < least:
        raise refusal(
            point.origin,
            "deliveries",
            f"The throughput takes at least {least:.0f} full tankers a year. Give the deliveries for a whole year.",
            f"De doorzet vraagt ten minste {least:.0f} volle tankauto's per jaar. Geef de verladingen van een heel jaar.",
        )
    if "tanker_coated" in point.defaulted:
        findings.remark(
            point.origin,
            "tanker_coated",
            "The tanker counts as uncoated. If the permit assures a heat-resistant coating, a warm BLEVE is 20 times rarer. Fill in yes or no.",
            "De tankauto telt als ongecoat. Als de vergunning een hittewerende coating borgt, is een warme BLEVE 20 keer zeldzamer. Vul ja of nee in.",
        )


def _check_tank(tank: Tank, findings: Findings) -> None:
    if "volume_m3" not in tank.defaulted and tank_mass(tank) < 0.5 * TANK_KG_PER_M3 * tank.volume_m3:
        findings.warn(
            tank.origin,
            "mass_kg",
            f"This is little for {tank.volume_m3:g} m³. Give the mass in kg, at the highest filling allowed.",
            f"Dit is weinig voor {tank.volume_m3:g} m³. Geef de massa in kg, bij de hoogste toegestane vulgraad.",
        )
    if tank.placement == "above_ground" and (assumed := sorted({"pipe_placement", "pump"} & tank.defaulted)):
        findings.warn(
            tank.origin,
            ", ".join(assumed),
            "Buried pipes and a submerged pump are assumed, though the tank is above ground. Fill these in.",
            "Er is uitgegaan van ondergrondse leidingen en een dompelpomp, terwijl de tank bovengronds ligt. Vul dit in.",
        )


def _check_pipes(tank: Tank, station: Station, findings: Findings) -> None:
    served = [dispenser for dispenser in station.dispensers if station.nearest_tank(dispenser) is tank]
    gaps = {
        "fill": min(tank.geometry.distance(point.geometry) for point in station.fill_points),
        "delivery": max((tank.geometry.distance(dispenser.geometry) for dispenser in served), default=0.0),
    }
    for kind, gap in gaps.items():
        field, drawn = f"{kind}_pipe_m", station.drawn_pipes(tank, kind)
        length = sum(pipe.geometry.length for pipe in drawn) or getattr(tank, field)
        needed = gap if field in tank.defaulted else max(gap, getattr(tank, field))
        if length < 0.9 * needed:
            findings.warn(
                tank.origin,
                field,
                f"The pipe counts for {length:.0f} m, but the map or this field asks for at least {needed:.0f} m. Give the real length, or draw the whole pipe.",
                f"De leiding telt voor {length:.0f} m, maar de kaart of dit veld vraagt ten minste {needed:.0f} m. Geef de echte lengte, of teken de hele leiding.",
            )
    if tank.pipe_hours <= 24:
        findings.warn(
            tank.origin,
            "pipe_hours",
            "These are hours a year, not a day. Check the value.",
            "Dit zijn uren per jaar, niet per dag. Controleer de waarde.",
        )


def _check_dispensers(station: Station, findings: Findings) -> None:
    delivered = sum(station.dispenser_hours(item) * 60 * item.flow_l_min for item in station.dispensers)
    if not station.dispensers:
        findings.warn(
            station.fill_points[0].origin,
            "",
            "No dispenser is drawn, so the delivery hose (Module II 9.6) is left out, as in the 2008 note. Add it to 'lpg_dispensers' to see the risk around it.",
            "Er is geen afleverzuil getekend, dus de afleverslang (Module II 9.6) ontbreekt, zoals in de notitie uit 2008. Zet haar in 'lpg_dispensers' om het risico eromheen te zien.",
        )
    elif delivered < 0.5 * station.litres:
        findings.warn(
            station.dispensers[0].origin,
            "hours",
            f"In these hours the dispensers deliver only {delivered / station.litres:.0%} of the throughput. Give the hours of a whole year.",
            f"In deze uren leveren de afleverzuilen maar {delivered / station.litres:.0%} van de doorzet. Geef de uren van een heel jaar.",
        )
