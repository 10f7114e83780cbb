"""What a container holds, and how it fails: Module II tables 8.1, 8.2 and 8.4, and 8.3."""

from dataclasses import dataclass

from ...base.problems import Findings, Origin, refusal
from ...base.text import Text
from ...inputs.scenario import Scenario
from ...substances import Substance
from ...substances.library import shipped_fluid
from ..equipment.failures import Contents
from ..equipment.substance_categories import CATEGORIES
from .layers import Flow

GAS_M3, LIQUID_M3 = 20.0, 28.0
LIQUID_HEAD_M = 2.0
LONGEST_S = 1800.0
LIFTS_IN_A_HANDLING = 6  # 8.2.3
# For each handling (tables 8.1 and 8.2).
SMALL_LEAK, LARGE_LEAK, BOX_LEAK = 1e-6, 1e-7, 1e-6
INTRINSIC_A_YEAR = 5e-7  # table 8.4
BURST_BARG = 23.5  # 8.3.2
# Module I's direct ignition for a road tanker, recalled. LF1 is a K2 liquid, though its example substance is K1.
P_IGNITION_GAS_LEAK, P_IGNITION_GAS_AT_ONCE, P_IGNITION_LF1 = 0.1, 0.4, 0.01
_FILLED_AT_K = 282.0
# Transport law calls a substance a gas if it boils below 20 °C.
_GAS_BOILS_BELOW_K = 293.15
# Table 8.2.
DRUM_KG, DRUM_HOLE_MM, BOX_POOL_M2 = 1000.0, 15.0, 200.0
DRUM_HEAD_M = 1.0  # the chapter gives none
# The inside of a box of 20 feet and its doorway (World Shipping Council, dry cargo containers; read).
BOX_FLOOR_M2, BOX_HEIGHT_M, BOX_DOORWAY_M = 13.9, 2.39, 2.6
# 8.2.2 ventilates the box by the gas that flows out: the drum's outflow as gas at 9 °C, rounded up.
BOX_VENTILATION_M3_H = {"methyl mercaptan": 1200.0, "chlorine": 4400.0, "ammonia": 13_400.0}
# For any other gas, that of hydrogen chloride. Less would burst the box, and more thins the cloud only a little.
AMPLE_VENTILATION_M3_H = 19_000.0


@dataclass(frozen=True)
class Load:
    """A kind of container with its substance. Rows with the same load share their scenarios."""

    name: str
    substance: str
    hazard: str
    gas: bool
    box: bool
    p_leak_ignites: float | None
    p_burst_ignites: float | None
    mass_kg: float | None
    package_m3: float

    def when_lifted(self, place: Contents, lifts: float) -> list[Scenario]:
        """`lifts` is their number in a year at this place."""
        handlings = lifts / LIFTS_IN_A_HANDLING
        if self.box:
            return [self._box_leak(place, BOX_LEAK * handlings)]
        tank = self._tank(place).but(
            liquid_head_m=LIQUID_HEAD_M, duration_s=LONGEST_S, p_ignition=self.p_leak_ignites
        )
        what = Text("Hole of {mm:g} mm in a lift", "Gat van {mm:g} mm bij overslag")
        return [
            tank.fails(
                f"{self.name} {code}",
                what.format(mm=hole),
                "Module II tables 8.1, 8.3",
                frequency * handlings,
                "leak",
                hole_mm=hole,
                pool_area_m2=None if self.gas else pool,
            )
            for code, frequency, hole, pool in (
                ("H.1", SMALL_LEAK, 10.0 if self.gas else 20.0, 180.0),
                ("H.2", LARGE_LEAK, 50.0, 900.0),
            )
        ]

    def by_itself(self, place: Contents, present: float) -> Scenario:
        """`present` is the mean number of tank containers at this place."""
        fireball = self.gas and self.hazard != "toxic"
        return self._tank(place).fails(
            f"{self.name} S.1",
            Text("Tank container fails at once", "Tankcontainer faalt instantaan"),
            "Module II table 8.4; 8.3.2",
            INTRINSIC_A_YEAR * present,
            "instantaneous",
            pool_area_m2=None if self.gas else 1400.0,
            p_ignition=self.p_burst_ignites,
            p_fireball=1.0 if fireball else None,
            burst_pressure_barg=BURST_BARG if fireball else None,
        )

    def in_a_fire(self, place: Contents, frequency: float, rule: str) -> Scenario:
        # By mass: 20 m³ of the heated liquid would be less than the container was filled with.
        return self._in(place).fails(
            f"{self.name} S.2",
            Text("BLEVE by a fire in the stack", "BLEVE door brand in de stack"),
            rule,
            frequency,
            "bleve",
            mass_kg=self.mass_kg or self._filled_kg(place.template.origin),
            pressure_barg=BURST_BARG,
            p_ignition=1.0 if self.p_burst_ignites else None,
        )

    def _box_leak(self, place: Contents, frequency: float) -> Scenario:
        code, rule = f"{self.name} H.3", "Module II tables 8.2, 8.3"
        if self.gas:
            what = Text("Gas drum leaks in a box container", "Gasvat lekt in een boxcontainer")
            return self._drum_in_its_box(place).fails(code, what, f"{rule}; 8.2.2", frequency, "leak")
        what = Text("Package in a box container empties", "Verpakking in een boxcontainer loopt leeg")
        package = self._in(place).but(volume_m3=self.package_m3, duration_s=30.0, pool_area_m2=BOX_POOL_M2)
        return package.fails(code, what, rule, frequency, "fixed_duration")

    def _drum_in_its_box(self, place: Contents) -> Contents:
        listed = shipped_fluid(self.substance)
        return self._in(place).but(
            mass_kg=DRUM_KG,
            hole_mm=DRUM_HOLE_MM,
            liquid_head_m=DRUM_HEAD_M,
            # A box is not tight, so its floor is no bund.
            pool_area_m2=BOX_POOL_M2,
            room_area_m2=BOX_FLOOR_M2,
            room_height_m=BOX_HEIGHT_M,
            ventilation_m3_h=BOX_VENTILATION_M3_H.get(listed.name if listed else "", AMPLE_VENTILATION_M3_H),
            vent_height_m=0.0,
            vent_diameter_m=BOX_DOORWAY_M,
            vent_direction="horizontal",
        )

    def _in(self, place: Contents) -> Contents:
        return place.but(substance=self.substance, hazard=self.hazard)

    def _tank(self, place: Contents) -> Contents:
        if self.mass_kg:
            return self._in(place).but(mass_kg=self.mass_kg)
        return self._in(place).but(volume_m3=GAS_M3 if self.gas else LIQUID_M3)

    def _filled_kg(self, origin: Origin) -> float:
        if listed := shipped_fluid(self.substance):
            return _full_kg(listed)
        raise refusal(
            origin,
            "gas_mass_kg",
            f"'{self.substance}' is not a built-in gas. Check the name, or give the mass in one container for its BLEVE.",
            f"'{self.substance}' is geen ingebouwd gas. Controleer de naam, of geef de massa in één container voor de BLEVE.",
        )


def load_of(flow: Flow, findings: Findings) -> Load:
    category = CATEGORIES[flow.category]
    hazard = "toxic" if category.toxic else "flammable"
    if flow.substance:
        hazard = _hazard_of_named(flow, flow.substance, findings)
    else:
        findings.remark(
            Origin(flow.origin.layer),
            "substance",
            "For a row without a substance, the category's example substance is used. Those are recalled from HART, not checked against it. Check them in the scenario table.",
            "Voor een rij zonder stof is de voorbeeldstof van de categorie gebruikt. De voorbeeldstoffen komen uit het geheugen, en zijn niet aan HART getoetst. Controleer ze in de scenariotabel.",
        )
    substance = flow.substance or category.substance
    if (
        flow.gas_mass_kg
        and (listed := shipped_fluid(substance))
        and flow.gas_mass_kg < 0.9 * _full_kg(listed)
    ):
        findings.warn(
            flow.origin,
            "gas_mass_kg",
            f"Module II takes 20 m³, which is {_full_kg(listed):.0f} kg. Less lowers the risk. Check it.",
            f"Module II rekent met 20 m³, dus {_full_kg(listed):.0f} kg. Minder verlaagt het risico. Controleer het.",
        )
    ignition: tuple[float | None, float | None] = (None, None)
    if category.gas and not category.toxic:
        ignition = (P_IGNITION_GAS_LEAK, P_IGNITION_GAS_AT_ONCE)
    elif flow.category == "LF1" and not flow.substance:
        ignition = (P_IGNITION_LF1, P_IGNITION_LF1)
    marks = (
        flow.category,
        flow.substance,
        flow.gas_mass_kg and f"{flow.gas_mass_kg:g} kg",
        flow.package_m3 < 1 and f"{flow.package_m3:g} m3",
    )
    name = " ".join(str(mark) for mark in marks if mark)
    box = flow.container == "box"
    return Load(name, substance, hazard, category.gas, box, *ignition, flow.gas_mass_kg, flow.package_m3)


def _hazard_of_named(flow: Flow, name: str, findings: Findings) -> str:
    """A named substance keeps all its hazards, except that a toxic category's is not lost to a fire."""
    category, listed = CATEGORIES[flow.category], shipped_fluid(name)
    if listed is None:
        return "all"
    if listed.critical_temperature <= _FILLED_AT_K + 10:
        raise refusal(
            flow.origin,
            "substance",
            f"{listed.name} is carried compressed or refrigerated, which chapter 8 does not cover. Add its scenarios to the layer 'scenarios'.",
            f"{listed.name_nl} wordt samengeperst of gekoeld vervoerd, en dat valt buiten hoofdstuk 8. Zet de scenario's ervan in de laag 'scenarios'.",
        )
    if listed.boiling_point < _FILLED_AT_K and not category.gas:
        raise refusal(
            flow.origin,
            "category",
            f"{listed.name} is a gas. Choose a GF or GT category.",
            f"{listed.name_nl} is een gas. Kies een categorie GF of GT.",
        )
    wrong_state = category.gas and listed.boiling_point > _GAS_BOILS_BELOW_K
    if wrong_state or not (listed.toxic if category.toxic else listed.flammable):
        findings.warn(
            flow.origin,
            "substance",
            f"{listed.name} does not fit the category {category.label.en}. Check both.",
            f"{listed.name_nl} past niet bij de categorie {category.label.nl}. Controleer beide.",
        )
    return "toxic" if category.toxic and listed.toxic else "all"


def _full_kg(gas: Substance) -> float:
    return round(GAS_M3 * float(gas.liquid_density(_FILLED_AT_K)), 0)
