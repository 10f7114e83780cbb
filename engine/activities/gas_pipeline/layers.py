"""The layer of buried pipelines for natural gas."""

from dataclasses import dataclass

from ...base.fields import Layer, NamedRecord, Source, flag, like, number, text
from ...base.form_titles import IGNITION_TAB
from ...base.forms import basics, refers, tab
from ...base.text import Text
from ...inputs.scenario import Scenario

# Bal article 3.101(1)(a), version of 2025-12-30 (read): 50 mm on the outside, and 1,600 kPa.
LEAST_DIAMETER_MM, LEAST_PRESSURE_BARG = 50.0, 16.0


@dataclass(frozen=True, kw_only=True)
class Pipeline(NamedRecord):
    site: str = text(
        Text("Pipeline", "Buisleiding"),
        Text(
            "Sections with the same name are one pipeline, which is a site of its own.",
            "Delen met dezelfde naam zijn één buisleiding, die een eigen locatie is.",
        ),
        default="pipeline",
    )
    diameter_mm: float = number(
        Text("Diameter", "Diameter"),
        Text("On the outside. An inch is 25.4 mm.", "Uitwendig. Een inch is 25,4 mm."),
        unit="mm",
        within=(1, 1500),
    )
    pressure_barg: float = number(
        Text("Pressure", "Druk"),
        Text(
            "The highest working pressure. 4,000 kPa is 40 barg.",
            "De maximale werkdruk. 4.000 kPa is 40 barg.",
        ),
        unit="barg",
        within=(1, 20_000),  # kPa gets through, to be refused by its name
    )
    ruptures_per_km: float | None = number(
        Text("Rupture frequency", "Breukfrequentie"),
        Text(
            "For each kilometre and year, ignited or not. Ask the operator. Empty: PR and group risk are not calculated.",
            "Per kilometer per jaar, met of zonder ontsteking. Vraag haar aan de exploitant. Leeg: het PR en het groepsrisico worden niet berekend.",
        ),
        unit="1/km/year",
        within=(1e-10, 1e-2),
        default=None,
    )
    # Neither chance may be 0: that would read as an unknown frequency, or take away the widest fire.
    p_ignition: float | None = number(
        Text("Chance of ignition", "Ontstekingskans"),
        Text(
            "Of a rupture, early and late together. Empty: from 0.16 to 0.81, by diameter and pressure.",
            "Van een breuk, vroeg en laat samen. Leeg: van 0,16 tot 0,81, naar diameter en druk.",
        ),
        within=(0.01, 1),
        default=None,
        source=Source("Acton and Baldwin 2008, with RIVM's addition for built-up areas of 2006", "recalled"),
    )
    early_fraction: float = number(
        Text("Share of early ignition", "Aandeel vroege ontsteking"),
        Text(
            "The part of the ignitions that come at once. The rest give the smaller, late jet fire.",
            "Het deel van de ontstekingen dat direct komt. De rest geeft de kleinere, late fakkelbrand.",
        ),
        within=(0.01, 1),
        default=0.75,
        source=Source("RIVM, Handleiding Risicoberekeningen Bevb, module B", "recalled"),
    )
    soil: str = like(Scenario, "soil")
    cover_m: float = like(Scenario, "cover_m")
    drawn_whole: bool = flag(
        Text("Drawn from end to end", "Van begin tot eind getekend"),
        Text(
            "The pipeline really ends where its lines do. It holds if all its sections say so.",
            "De buisleiding eindigt echt waar haar lijnen eindigen. Dit geldt als al haar delen het zeggen.",
        ),
        default=False,
    )

    @property
    def is_in_annex(self) -> bool:
        """Whether Bal article 3.101(1)(a) covers it, and so Bkl annex VII."""
        return self.diameter_mm >= LEAST_DIAMETER_MM and self.pressure_barg >= LEAST_PRESSURE_BARG


PIPELINES = Layer(
    "gas_pipelines",
    Text("Natural gas pipelines", "Aardgasleidingen"),
    Text(
        "The middle of a buried pipeline, in sections with the same figures all along.",
        "Het hart van een ondergrondse buisleiding, in delen met over de hele lengte dezelfde gegevens.",
    ),
    Pipeline,
    ("line",),
    one=Text("section", "traject"),
    form=(
        basics("diameter_mm pressure_barg ruptures_per_km drawn_whole"),
        tab(IGNITION_TAB, "p_ignition early_fraction"),
        tab(Text("Ground", "Ligging"), "soil cover_m"),
        refers("site", "gas_pipelines", "site"),
    ),
)
