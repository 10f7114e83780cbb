"""The scenario: a loss of containment with a place, a frequency and the rule that it came from.

All activities end in these, and all risk starts from them. Its fields are grouped in parts, and a model
asks only for the part that it needs.
"""

from dataclasses import dataclass

from ...base.fields import ANY_GEOMETRY, Layer, SiteRecord, choice, flag, text
from ...base.form_titles import BUILDING_TAB, IGNITION_TAB, INDOORS_TAB, ORIGIN_TAB, OUTFLOW_TAB, TIMES_TAB
from ...base.forms import AllBut, basics, needs, only, tab
from ...base.text import Text
from ..annex_parts import PART_CHOICES
from .building import BuildingFields
from .contents import ContentsFields
from .ground import GroundFields
from .ignition import IgnitionFields
from .opening import OpeningFields
from .pipeline import PipelineFields
from .room import RoomFields
from .timing import TimingFields


@dataclass(frozen=True, kw_only=True)
class Scenario(
    SiteRecord,
    ContentsFields,
    OpeningFields,
    PipelineFields,
    GroundFields,
    BuildingFields,
    RoomFields,
    IgnitionFields,
    TimingFields,
):
    # Users have this order in their layers and CSV files.
    column_order = """
        id site substance release frequency mass_kg volume_m3 rate_kg_s duration_s hole_mm pipe_length_m
        pipeline_diameter_mm pipeline_length_m other_side_length_m pipe_roughness_mm inflow_kg_s
        valve_distance_m other_valve_distance_m valve_closing_s backflow_kg_s least_rate_kg_s blows_down
        jet_ignition temperature_c pressure_barg phase liquid_head_m height_m direction pool_area_m2
        mass_fraction building_height_m building_width_m building_length_m wake_factor wake_turbulence
        room_area_m2 room_height_m ventilation_m3_h vent_height_m vent_diameter_m roof_height_m
        vent_direction hazard probits p_ignition p_fireball burst_pressure_barg day_fraction
        weekend_fraction route description rule split_into soil cover_m bund_outline bearing_deg
        under_soil whole_facade early_rate_kg_s building_bearing_deg smoke fireball_model
        p_cloud_ignition obstructed other_air_m3_h gas_fraction h2s_vol_pct annex_part
    """

    route: bool = flag(
        Text("Part of a route", "Deel van een route"),
        Text(
            "For a line. The site's group risk is then given for each kilometre.",
            "Voor een lijn. Het groepsrisico van de locatie wordt dan per kilometer gegeven.",
        ),
        default=False,
    )
    description: str = text(
        Text("Description", "Omschrijving"), Text("What fails, and how.", "Wat er faalt, en hoe."), default=""
    )
    annex_part: str | None = choice(
        Text("Part of annex VII", "Onderdeel van bijlage VII"),
        Text(
            "It decides whether this scenario's zones count in law. The activities fill it in. Empty: they all count.",
            "Dit bepaalt of de zones van dit scenario voor de wet tellen. De activiteiten vullen het in. Leeg: ze tellen allemaal.",
        ),
        choices=PART_CHOICES,
        default=None,
    )
    rule: str = text(
        Text("Rule", "Regel"),
        Text("Where the scenario comes from.", "Waar het scenario vandaan komt."),
        default="",
    )
    split_into: str = text(
        Text("Split into", "Gesplitst in"),
        Text(
            "Filled in where an activity's scenarios went to several layers, such as `point line`. All of them are then needed.",
            "Ingevuld als de scenario's van een activiteit over meer lagen zijn verdeeld, zoals `point line`. Ze zijn dan allemaal nodig.",
        ),
        default="",
    )

    @property
    def is_pipeline(self) -> bool:
        """One across the country, as against one that feeds a site."""
        return self.route and self.release == "long_pipeline"

    @property
    def lacks_frequency(self) -> bool:
        """A pipeline has no default frequency, so its 0 stands for unknown."""
        return self.is_pipeline and self.frequency == 0


_JETS = "fixed_duration leak line_rupture long_pipeline"
_FORM = (
    basics(
        "substance release frequency mass_kg volume_m3 rate_kg_s duration_s hole_mm "
        "pipeline_diameter_mm pool_area_m2 pressure_barg phase temperature_c"
    ),
    tab(
        OUTFLOW_TAB,
        "height_m direction obstructed bearing_deg soil cover_m pipe_length_m least_rate_kg_s "
        "blows_down liquid_head_m bund_outline",
    ),
    tab(
        Text("Pipeline", "Transportleiding"),
        "pipeline_length_m other_side_length_m pipe_roughness_mm inflow_kg_s backflow_kg_s "
        "valve_distance_m other_valve_distance_m valve_closing_s",
    ),
    tab(Text("Substance", "Stof"), "hazard probits h2s_vol_pct gas_fraction mass_fraction smoke"),
    tab(
        IGNITION_TAB,
        "p_ignition p_cloud_ignition burst_pressure_barg p_fireball fireball_model under_soil "
        "jet_ignition early_rate_kg_s",
    ),
    tab(
        BUILDING_TAB,
        "building_height_m building_width_m building_length_m building_bearing_deg "
        "wake_factor wake_turbulence whole_facade",
    ),
    tab(
        INDOORS_TAB,
        "room_area_m2 room_height_m ventilation_m3_h vent_height_m vent_diameter_m "
        "vent_direction roof_height_m other_air_m3_h",
    ),
    tab(TIMES_TAB, "day_fraction weekend_fraction"),
    tab(ORIGIN_TAB, "description rule annex_part route split_into"),
    only("hole_mm least_rate_kg_s", release="leak line_rupture long_pipeline"),
    only(
        "pipeline_diameter_mm pipeline_length_m other_side_length_m pipe_roughness_mm "
        "inflow_kg_s backflow_kg_s valve_distance_m other_valve_distance_m valve_closing_s",
        release="long_pipeline",
    ),
    only("hole_mm pipeline_diameter_mm", release="fixed_duration", direction="crater"),
    only("pipeline_diameter_mm", release="leak line_rupture", direction="crater"),
    only("pressure_barg phase liquid_head_m gas_fraction", release=AllBut("pool vapour powder")),
    only("direction obstructed jet_ignition", release=_JETS),
    only("bearing_deg", release=_JETS, direction="horizontal"),
    only("soil cover_m", release=_JETS, direction="crater"),
    only("pipe_length_m", release="line_rupture"),
    only("blows_down", release="leak line_rupture"),
    only("mass_fraction smoke", release="vapour"),
    only("p_fireball fireball_model under_soil", release="instantaneous bleve"),
    only("early_rate_kg_s", jet_ignition="late"),
    needs("mass_kg volume_m3 rate_kg_s", release="instantaneous bleve powder fixed_duration vapour"),
    needs("hole_mm rate_kg_s", release="leak line_rupture"),
    needs("pipeline_diameter_mm rate_kg_s", release="long_pipeline"),
    needs("pool_area_m2", release="pool"),
)
SCENARIOS = Layer(
    "scenarios",
    Text("Scenarios", "Scenario's"),
    Text(
        "Losses of containment. The frequency is spread evenly over a line or a polygon. The polygon of a `pool` that burns is its bund.",
        "Uitstromingen van gevaarlijke stoffen. De frequentie wordt gelijk verdeeld over een lijn of vlak. Het vlak van een brandbare `pool` is zijn tankput.",
    ),
    Scenario,
    ANY_GEOMETRY,
    one=Text("scenario", "scenario"),
    form=_FORM,
)
