"""The layer of gas and oil wells."""

from dataclasses import dataclass
from typing import Any

from ...base.fields import Layer, integer, number
from ...base.forms import EMPTY, GIVEN, basics, needs, only, tab
from ...base.text import Text
from .shared_fields import (
    OWN_RATES_TAB,
    PRODUCT_TAB,
    SYSTEM_FORM,
    System,
    diameter_field,
    pressure_field,
    rate_field,
    ratio_field,
)

_FOR_MAINTENANCE = Text("Needed if the well is maintained.", "Nodig als de put onderhoud krijgt.")
_FOR_WORKOVERS = Text("Needed if there are workovers.", "Nodig als er workovers zijn.")
_FOR_PRODUCTION = Text("Needed if the well produces.", "Nodig als de put produceert.")


def _jobs_field(name: str) -> Any:
    return number(
        Text(name, name),
        Text("Jobs a year: 0.1 is once in ten years.", "Aantal per jaar: 0,1 is eens in de tien jaar."),
        unit="1/year",
        within=(0, 100),
        default=0.0,
    )


@dataclass(frozen=True, kw_only=True)
class Well(System):
    tubing_mm: float = diameter_field(
        Text("Tubing", "Tubing"), Text("Its inner diameter.", "De inwendige diameter.")
    )
    depth_m: float = number(
        Text("Length of the well", "Lengte van de put"),
        Text("From the wellhead to the reservoir.", "Van de putmond tot het reservoir."),
        unit="m",
        within=(50, 15_000),
    )
    temperature_c: float = number(
        Text("Reservoir temperature", "Reservoirtemperatuur"),
        Text("Used for all of the well's scenarios.", "Gebruikt voor alle scenario's van de put."),
        unit="°C",
        within=(0, 250),
    )
    gas_oil_ratio: float | None = ratio_field(
        Text(
            "At 1,000 or less it is an oil well. From 10 to 12,500 the mixture is unstabilised. Empty: a gas well.",
            "Bij 1.000 of minder is het een olieput. Van 10 tot 12.500 is het mengsel ongestabiliseerd. Leeg: een gasput.",
        )
    )
    production_fraction: float | None = number(
        Text("Share of the year in production", "Deel van het jaar in productie"),
        Text("Empty: whenever it does not inject.", "Leeg: zolang er geen injectie is."),
        within=(0, 1),
        default=None,
    )
    injection_fraction: float = number(
        Text("Share of the year in injection", "Deel van het jaar in injectie"),
        Text("With production, at most 1.", "Samen met productie ten hoogste 1."),
        within=(0, 1),
        default=0.0,
    )
    fbhp_barg: float | None = pressure_field(
        Text("Flowing bottom hole pressure", "Bodemdruk bij stroming (FBHP)"), _FOR_PRODUCTION, None
    )
    production_kg_s: float | None = rate_field(Text("Production rate", "Productiedebiet"), _FOR_PRODUCTION)
    injection_barg: float | None = pressure_field(
        Text("Compressor pressure", "Compressordruk"),
        Text("Needed if the well injects.", "Nodig als de put injecteert."),
        None,
    )
    backflow_kg_s: float | None = rate_field(
        Text("Backflow from the site", "Terugstroming uit de installatie"),
        Text(
            "Custom work, for a blowout with the wing valve open. Empty: as much as the tubing can pass.",
            "Maatwerk, voor een blowout met open wing valve. Leeg: zoveel als de tubing doorlaat.",
        ),
        0,
    )
    blowout_kg_s: float | None = rate_field(
        Text("Own blowout rate", "Eigen blowoutdebiet"),
        Text(
            "In production or injection, with the backflow. Empty: it is calculated.",
            "Bij productie of injectie, met de terugstroming. Leeg: het wordt berekend.",
        ),
    )
    wireline: float = _jobs_field("Wireline")
    coiled_tubing: float = _jobs_field("Coiled tubing")
    snubbing: float = _jobs_field("Snubbing")
    workover: float = _jobs_field("Workover")
    cithp_barg: float | None = pressure_field(
        Text("Closed-in tubing head pressure", "Ingesloten putmonddruk (CITHP)"), _FOR_MAINTENANCE, None
    )
    tbop_kg_s: float | None = rate_field(
        Text("Tubing blowout potential", "Blow-outpotentieel van de tubing"),
        Text(
            "Needed if the well is maintained, and for an oil well without its own blowout rate.",
            "Nodig als de put onderhoud krijgt, en voor een olieput zonder eigen blowoutdebiet.",
        ),
    )
    casing_mm: float | None = diameter_field(
        Text("Inner diameter of the casing", "Inwendige diameter van de casing"), _FOR_WORKOVERS, None
    )
    cbop_kg_s: float | None = rate_field(
        Text("Casing blowout potential", "Blow-outpotentieel van de casing"), _FOR_WORKOVERS
    )
    flanges: int = integer(
        Text("Flanges", "Flenzen"),
        Text(
            "Those of the wellhead that are not drawn in `gas_flanges`. They count for domino effects.",
            "Die van de putmond, voor zover niet getekend in `gas_flanges`. Ze tellen mee voor domino-effecten.",
        ),
        within=(0, 2000),
        default=0,
    )

    @property
    def size_mm(self) -> float:
        return self.tubing_mm

    @property
    def producing(self) -> float:
        return 1 - self.injection_fraction if self.production_fraction is None else self.production_fraction


WELLS = Layer(
    "gas_wells",
    Text("Gas and oil wells", "Gas- en olieputten"),
    Text(
        "Each up to its wing valve. Drilling and completion are not covered.",
        "Elk tot aan de wing valve. Boren en completeren vallen hier niet onder.",
    ),
    Well,
    ("point",),
    one=Text("well", "put"),
    form=(
        basics(
            "tubing_mm depth_m temperature_c fbhp_barg production_kg_s cithp_barg tbop_kg_s "
            "casing_mm cbop_kg_s"
        ),
        *SYSTEM_FORM,
        tab(PRODUCT_TAB, "gas_oil_ratio"),
        tab(Text("Use", "Gebruik"), "production_fraction injection_fraction injection_barg flanges"),
        tab(Text("Maintenance", "Onderhoud"), "wireline coiled_tubing snubbing workover"),
        tab(OWN_RATES_TAB, "backflow_kg_s blowout_kg_s"),
        only("injection_barg", injection_fraction=GIVEN),
        *(
            needs(name, production_fraction=EMPTY, injection_fraction=EMPTY)
            for name in ("fbhp_barg", "production_kg_s")
        ),
    ),
)
