"""The fire in a room with baths: Module II 7.2 and 7.3. Section 7.1 lets baths without cyanide follow it too."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ...base.one_round import each
from ...base.problems import Findings, Origin, refusal
from ...base.text import Text
from ...inputs.mixture_notation import mixture_text
from ...inputs.own_probits import OWN_PROBITS
from ...inputs.scenario import Scenario
from ...substances import name_key
from ...substances.library import shipped_fluid
from ..activity import Activity, Features, prefix, require_single_points, rows_by_parent
from ..equipment.building import wake_fields
from ..equipment.failures import Contents
from .layers import BATHS, ROOMS, TOXIC_BATHS, BathSalt, PlatingRoom, ToxicBath

FIRES_A_YEAR = 5.1e-3  # table 7.1
PROTECTED_FROM_BOILING_DRY = 0.33
# Table 7.2: kg of cyanide in a kg of salt.
CYANIDE_FRACTION = {"CuCN": 0.29, "KAg(CN)2": 0.26, "KCN": 0.40, "NaCN": 0.53, "Zn(CN)2": 0.44, "CN": 1.0}
HCN_PER_CYANIDE = 27 / 26
KEPT_FROM_ACID = 0.5  # f1, table 7.3
REACTS = 0.5  # f2, table 7.4
ESCAPES_THE_FIRE = 0.5  # f3, table 7.5
DURATION_S = 1800.0
SMOKE_C = 50.0  # table 7.8


def scenarios(features: Features, findings: Findings) -> list[Scenario]:
    salts = rows_by_parent(features[ROOMS], features[BATHS], "room", findings, ROOMS)
    others = rows_by_parent(features[ROOMS], features[TOXIC_BATHS], "room", findings, ROOMS)
    require_single_points(features[ROOMS])
    with_own_probit = {name_key(_name_of(row.substance)) for row in features[OWN_PROBITS]}
    found = []
    for room in features[ROOMS]:
        with findings.collecting():
            each(lambda bath: _check_gas(bath, with_own_probit), others[room.id])
            found += _fire(room, salts[room.id], others[room.id], prefix(room, features[ROOMS]), findings)
    return found


def _name_of(substance: str) -> str:
    listed = shipped_fluid(substance)
    return listed.name if listed else substance


def _check_gas(bath: ToxicBath, with_own_probit: set[str]) -> None:
    if "=" in bath.substance or ";" in bath.substance:
        raise refusal(
            bath.origin,
            "substance",
            "This is more than one gas. Give each a row of its own.",
            "Dit is meer dan één gas. Geef elk een eigen rij.",
        )
    listed = shipped_fluid(bath.substance)
    if listed and not listed.toxic and name_key(listed.name) not in with_own_probit:
        raise refusal(
            bath.origin,
            "substance",
            f"{listed.name} is not listed as toxic. Name the toxic gas that the bath gives off, or add a probit in the layer '{OWN_PROBITS.name}'.",
            f"{listed.name_nl} staat niet als giftig te boek. Noem het giftige gas dat uit het bad vrijkomt, of voeg een probit toe in de laag '{OWN_PROBITS.name}'.",
        )


def _spilt_kg(bath: BathSalt | ToxicBath) -> float:
    """Steps 2 and 3 of figure 7.1, with f1."""
    if bath.metal_bath:
        return 0.0
    return (
        bath.volume_l * bath.concentration_g_l / 1000 * (KEPT_FROM_ACID if bath.separate_catchment else 1.0)
    )


def _escaping_kg(salts: Sequence[BathSalt], others: Sequence[ToxicBath]) -> dict[str, float]:
    """Steps 4 and 5, for each gas."""
    gases: dict[str, float] = defaultdict(float)
    for salt in salts:
        most = _spilt_kg(salt) * CYANIDE_FRACTION[salt.salt] * HCN_PER_CYANIDE
        gases["hydrogen cyanide"] += most * REACTS * ESCAPES_THE_FIRE
    for bath in others:
        most = _spilt_kg(bath) * bath.mass_factor
        gases[_name_of(bath.substance)] += most * bath.released_fraction * bath.unburnt_fraction
    return gases


def _origin(room: PlatingRoom, others: Sequence[ToxicBath]) -> Origin:
    """A fault in a gas is to be mended in the rows that name the gases."""
    if len(others) > 1:
        return replace(others[0].origin, feature=", ".join(bath.origin.feature for bath in others))
    return others[0].origin if others else room.origin


def _fire(
    room: PlatingRoom, salts: Sequence[BathSalt], others: Sequence[ToxicBath], name: str, findings: Findings
) -> list[Scenario]:
    """One fire takes all baths, so their gases make one mixture."""
    if not (salts or others):
        raise refusal(
            room.origin,
            "id",
            f"This room has no baths. Add them to '{BATHS.name}' or '{TOXIC_BATHS.name}'.",
            f"Deze ruimte heeft geen baden. Voeg ze toe aan '{BATHS.name}' of '{TOXIC_BATHS.name}'.",
        )
    others = [bath for bath in others if not bath.metal_bath]
    gases = _escaping_kg(salts, others)
    if not (released := sum(gases.values())):
        findings.remark(
            room.origin,
            "",
            "All baths are of solid metal, so this room has no scenario.",
            "Alle baden zijn van massief metaal, dus deze ruimte heeft geen scenario.",
        )
        return []
    for bath in others:
        if "released_fraction" in bath.defaulted:
            findings.remark(
                replace(bath.origin, feature=""),
                "released_fraction",
                "For a bath whose fraction is not given, all the gas that it can form comes off in 30 minutes. That is an upper bound. Give a lower fraction if you can substantiate it.",
                "Bij een bad zonder opgegeven fractie komt al het gas dat het kan vormen in 30 minuten vrij. Dat is een bovengrens. Geef een lagere fractie als u die kunt onderbouwen.",
            )
            break
    wake = wake_fields(max(room.building_area_m2 or 0.0, room.geometry.area), room.height_m)
    smoke = Contents.of(
        room,
        name,
        room.site,
        mixture_text(gases),
        hazard="toxic",
        temperature_c=SMOKE_C,
        smoke=True,
        whole_facade=True,
        **wake,
    )
    return [
        smoke.but(geometry=room.geometry.centroid, origin=_origin(room, others)).fails(
            "C.1",
            Text("Fire in the production room", "Brand in de productieruimte"),
            "Module II table 7.1; 7.2.2" + ("; by analogy (7.1)" if others else ""),
            FIRES_A_YEAR * (PROTECTED_FROM_BOILING_DRY if room.dry_boil_protection else 1.0),
            "vapour",
            rate_kg_s=released / DURATION_S,
            duration_s=DURATION_S,
        )
    ]


CYANIDE_PLATING = Activity(
    "cyanide_plating",
    Text("Cyanide baths", "Cyanidebaden"),
    Text(
        "The fire of Module II chapter 7, from a room and tables of its baths with cyanide or other toxic substances. A store of packed goods is a warehouse of its own.",
        "De brand van Module II hoofdstuk 7, uit een ruimte en tabellen van haar baden met cyanide of andere giftige stoffen. Een opslag van verpakte stoffen is een aparte opslagvoorziening.",
    ),
    (ROOMS, BATHS, TOXIC_BATHS),
    scenarios,
)
