"""Substances that a user adds in a layer."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..base.fields import Layer, Record, choice, flag, number, text
from ..base.forms import basics, tab
from ..base.problems import Findings, refusal
from ..base.text import Text
from ..substances import Substance, SubstanceLibrary, estimate_substance
from ..substances.units import BAR, ZERO_CELSIUS
from .reading.raw import plain

_AT_BOILING = Text("At the boiling point.", "Op het kookpunt.")
_CRITICAL = Text("From a handbook.", "Uit een handboek.")


@dataclass(frozen=True, kw_only=True)
class OwnSubstance(Record):
    name: str = text(
        Text("Name", "Naam"),
        Text(
            "The name of a shipped substance replaces that one.",
            "De naam van een meegeleverde stof vervangt die stof.",
        ),
    )
    cas: str = text(
        Text("CAS number", "CAS-nummer"),
        Text("Scenarios can use it for the name.", "Scenario's kunnen dit als naam gebruiken."),
        default="",
    )
    molar_mass_g_mol: float = number(
        Text("Molar mass", "Molmassa"), Text("Of the vapour.", "Van de damp."), unit="g/mol", within=(1, 1000)
    )
    boiling_point_c: float = number(
        Text("Boiling point", "Kookpunt"), Text("At 1 atm.", "Bij 1 atm."), unit="°C", within=(-263, 600)
    )
    critical_temperature_c: float = number(
        Text("Critical temperature", "Kritische temperatuur"), _CRITICAL, unit="°C", within=(-260, 1200)
    )
    critical_pressure_bar: float = number(
        Text("Critical pressure", "Kritische druk"), _CRITICAL, unit="bar", within=(2, 500)
    )
    liquid_density_kg_m3: float = number(
        Text("Density of the liquid", "Dichtheid van de vloeistof"),
        _AT_BOILING,
        unit="kg/m³",
        within=(30, 5000),
    )
    liquid_heat_capacity_j_kg_k: float = number(
        Text("Heat capacity of the liquid", "Soortelijke warmte van de vloeistof"),
        _AT_BOILING,
        unit="J/kg/K",
        within=(100, 20_000),
    )
    gas_heat_capacity_j_kg_k: float = number(
        Text("Heat capacity of the gas", "Soortelijke warmte van het gas"),
        Text("cp at 25 °C.", "cp bij 25 °C."),
        unit="J/kg/K",
        within=(100, 20_000),
    )
    latent_heat_kj_kg: float | None = number(
        Text("Heat of evaporation", "Verdampingswarmte"),
        Text("At the boiling point. Empty: estimated.", "Op het kookpunt. Leeg: geschat."),
        unit="kJ/kg",
        within=(10, 5000),
        default=None,
    )
    heat_of_combustion_mj_kg: float = number(
        Text("Heat of combustion", "Verbrandingswarmte"),
        Text("The lower one. 0 if it does not burn.", "De onderste. 0 als de stof niet brandt."),
        unit="MJ/kg",
        within=(0, 150),
    )
    lfl_percent: float | None = number(
        Text("Lower flammability limit", "Onderste explosiegrens"),
        Text("Empty: estimated.", "Leeg: geschat."),
        unit="vol%",
        within=(0.2, 50),
        default=None,
    )
    flash_point_c: float | None = number(
        Text("Flash point", "Vlampunt"),
        Text("Empty: below 21 °C.", "Leeg: onder 21 °C."),
        unit="°C",
        within=(-200, 400),
        default=None,
    )
    reactivity: str = choice(
        Text("Reactivity", "Reactiviteit"),
        Text("A gas of low reactivity ignites less often.", "Een laag-reactief gas ontsteekt minder vaak."),
        choices={
            "low": Text("low", "laag"),
            "average": Text("average", "gemiddeld"),
            "high": Text("high", "hoog"),
        },
        default="average",
    )
    sooty: bool = flag(
        Text("Sooty flame", "Roetende vlam"),
        Text("Smoke shields a large pool fire.", "Rook schermt een grote plasbrand af."),
        default=False,
    )
    toxic: bool = flag(
        Text("Toxic", "Giftig"), Text("Acutely, by inhalation.", "Acuut, bij inademing."), default=False
    )

    def as_substance(self) -> Substance:
        return estimate_substance(
            name=self.name,
            cas=self.cas,
            molar_mass=self.molar_mass_g_mol / 1000,
            boiling_point=self.boiling_point_c + ZERO_CELSIUS,
            critical_temperature=self.critical_temperature_c + ZERO_CELSIUS,
            critical_pressure=self.critical_pressure_bar * BAR,
            liquid_density=self.liquid_density_kg_m3,
            liquid_heat_capacity=self.liquid_heat_capacity_j_kg_k,
            gas_heat_capacity=self.gas_heat_capacity_j_kg_k,
            latent_heat=self.latent_heat_kj_kg and self.latent_heat_kj_kg * 1e3,
            heat_of_combustion=self.heat_of_combustion_mj_kg * 1e6,
            lfl=self.lfl_percent and self.lfl_percent / 100,
            flash_point=None if self.flash_point_c is None else self.flash_point_c + ZERO_CELSIUS,
            reactivity=self.reactivity,
            toxic=self.toxic,
            sooty=self.sooty,
        )


SUBSTANCES = Layer(
    "substances",
    Text("Own substances", "Eigen stoffen"),
    Text(
        "Substances that are not shipped. Their other properties are estimated.",
        "Stoffen die niet zijn meegeleverd. Hun overige eigenschappen worden geschat.",
    ),
    OwnSubstance,
    form=(
        basics(
            "name molar_mass_g_mol boiling_point_c critical_temperature_c critical_pressure_bar "
            "liquid_density_kg_m3 liquid_heat_capacity_j_kg_k gas_heat_capacity_j_kg_k "
            "heat_of_combustion_mj_kg toxic"
        ),
        tab(Text("Burning", "Brandbaarheid"), "lfl_percent flash_point_c reactivity sooty"),
        tab(Text("Other properties", "Overige eigenschappen"), "cas latent_heat_kj_kg"),
    ),
)


def library_with(rows: Sequence[OwnSubstance], findings: Findings) -> SubstanceLibrary:
    own: dict[str, Substance] = {}
    for row in rows:
        with findings.collecting():
            if plain(row.name) in own:
                raise refusal(
                    row.origin,
                    "name",
                    f"'{row.name}' is there twice. Keep one.",
                    f"'{row.name}' staat er twee keer in. Houd er een over.",
                )
            try:
                own[plain(row.name)] = row.as_substance()
            except ValueError as error:
                raise refusal(
                    row.origin,
                    "",
                    f"The constants do not fit together; check their units. {error}.",
                    f"De constanten passen niet bij elkaar; controleer hun eenheden. {error}.",
                ) from error
    return SubstanceLibrary(own.values())
