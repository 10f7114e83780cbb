"""How often a fire breaks out near a tanker at a fuel station (Module II tables 9.4 and 9.5)."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...base.fields import ANY_GEOMETRY, Layer, Record, SiteRecord, choice, flag, number
from ...base.forms import only
from ...base.problems import Findings
from ...base.text import Text

# Table 9.4, in m.
TEST_DISTANCES = {"gas_dispenser": 17.5, "petrol_dispenser": 5.0, "petrol_tanker_stand": 25.0}
_SAME_STATION_M = 100.0
OBJECTS = {
    "gas_dispenser": Text("gas dispenser", "gasafleverzuil"),
    "petrol_dispenser": Text("petrol dispenser", "benzineafleverzuil"),
    "petrol_tanker_stand": Text("petrol tanker stand", "opstelplaats benzinetankauto"),
    "building": Text("building", "gebouw"),
}

# Table 9.5, for each hour that the tanker is there. Y: the fill point lies within the test distance of
# a gas dispenser, a petrol dispenser, a petrol tanker's stand, a building.
FIRES_PER_HOUR = {
    pattern: frequency
    for frequency, patterns in (
        (4e-8, "YYYY NYYY YNYY YYNY YNNY NYNY NNYY"),
        (2e-8, "YYYN YNYN NNNY"),
        (1.6e-8, "YYNN NYYN"),
        (1.2e-8, "YNNN NNYN"),
        (8e-9, "NYNN"),
        (4e-9, "NNNN"),
    )
    for pattern in patterns.split()
}


@dataclass(frozen=True, kw_only=True)
class StationObject(SiteRecord):
    kind: str = choice(Text("Kind", "Soort"), Text("What can burn.", "Wat er kan branden."), choices=OBJECTS)
    height_m: float | None = number(
        Text("Height", "Hoogte"),
        Text("Of a building. Empty: over 10 m.", "Van een gebouw. Leeg: meer dan 10 m."),
        unit="m",
        within=(0, 300),
        default=None,
    )
    fire_protected: bool = flag(
        Text("Fire protection", "Brandbescherming"),
        Text(
            "A building that resists fire for 30 minutes, with at most 50% openings.",
            "Een gebouw dat 30 minuten brandwerend is, met ten hoogste 50% gevelopeningen.",
        ),
        default=False,
    )

    @property
    def test_distance_m(self) -> float:
        if self.kind != "building":
            return TEST_DISTANCES[self.kind]
        # The table leaves exactly 5 and 10 m open; they get the longer distance.
        height = 99.0 if self.height_m is None else self.height_m
        unprotected = 10.0 if height < 5 else 15.0 if height < 10 else 20.0
        return unprotected - 5.0 if self.fire_protected else unprotected


STATION_OBJECTS = Layer(
    "station_objects",
    Text("Objects near a fill point", "Objecten bij een vulpunt"),
    Text(
        "What can set a tanker on fire. Their distances to the fill point are measured for Module II table 9.4.",
        "Wat een tankauto in brand kan zetten. Hun afstanden tot het vulpunt worden gemeten voor Module II tabel 9.4.",
    ),
    StationObject,
    ANY_GEOMETRY,
    one=Text("object", "object"),
    form=(only("height_m fire_protected", kind="building"),),
)


def within_test_distances(
    fill_point: Record,
    site: str,
    stated: dict[str, bool | None],
    objects: Sequence[StationObject],
    findings: Findings,
) -> str:
    """The row of table 9.5. What is neither stated nor on the map is taken to be too near.

    Any object can be too near, but only one of this station can show that its kind is far enough.
    """
    pattern = ""
    for kind, label in OBJECTS.items():
        gaps = [(item.geometry.distance(fill_point.geometry), item) for item in objects if item.kind == kind]
        near = any(gap <= item.test_distance_m for gap, item in gaps)
        own = [gap for gap, item in gaps if item.site == site or (not item.site and gap <= _SAME_STATION_M)]
        if near and stated[kind] is False:
            findings.remark(
                fill_point.origin,
                f"near_{kind}",
                f"On the map a {label.en} lies within the test distance, so it counts as near.",
                f"Op de kaart ligt een {label.nl} binnen de toetsingsafstand, dus die telt als dichtbij.",
            )
        elif own and not near and stated[kind] is None:
            findings.warn(
                fill_point.origin,
                f"near_{kind}",
                f"The nearest {label.en} on the map is {min(own):.1f} m away, beyond the test distance. That lowers the risk, so check that all are drawn, buildings with their facades, and fill in no.",
                f"De dichtstbijzijnde {label.nl} op de kaart ligt op {min(own):.1f} m, buiten de toetsingsafstand. Dat verlaagt het risico; controleer dus of alle zijn getekend, gebouwen met hun gevels, en vul nee in.",
            )
        unknown = stated[kind] is None and not own
        pattern += "Y" if near or stated[kind] or unknown else "N"
    return pattern
