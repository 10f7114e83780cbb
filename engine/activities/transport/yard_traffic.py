"""From a row of traffic to tank-wagon equivalents of an example substance: Module II tables 11.1 and 11.2."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from ...base.one_round import together
from ...base.problems import Findings, Origin, refusal
from .wagons import BUTADIENE, HYDROGEN_FLUORIDE, WAGONS, Load, warn_of_odd_count
from .yard_layers import Traffic

FLAMMABLE_CONTAINER, TOXIC_CONTAINER = 1 / 2, 1 / 3
GEVI_CODES = {"A": "23|239|263", "B2": "26|265|268", "C3": r"X323|X?33\d?", "D4": "66|663|668|886|X88|X886"}
UN_HYDROGEN_FLUORIDE = 1052
UN_CATEGORIES = {1017: "B3", 1093: "D3", UN_HYDROGEN_FLUORIDE: "D4"}
UN_GEVI = {1017: "265", 1093: "336", UN_HYDROGEN_FLUORIDE: "886"}
# The four of note (a), and butadiene itself.
UN_HIGH_BOILING = (1010, 1011, 1012, 1055, 1969)
_SHARED_GEVI = {"265": (1017, "B3"), "336": (1093, "D3")}
# Flammable or toxic gases and very toxic liquids that the table does not list.
_TOO_HAZARDOUS_TO_DROP = r"X?(2\d?[36]\d?|66\d)"


@dataclass(frozen=True)
class Flow:
    """`wagons` is in tank-wagon equivalents a year."""

    row: Traffic
    load: Load
    wagons: float
    feeds_pool_fire: bool


def flows_of(rows: Sequence[Traffic], findings: Findings) -> list[Flow]:
    flows, unlisted = [], []
    for row in rows:
        with findings.collecting():
            category, _ = together(partial(_category, row), partial(_require_count, row))
            if category:
                load = _load(row, category)
                flows.append(Flow(row, load, _equivalents(row, load), _feeds_pool_fire(row, load)))
            else:
                unlisted.append(row)
    if unlisted:
        codes = ", ".join(sorted({_gevi(row) for row in unlisted}))
        findings.remark(
            Origin(unlisted[0].origin.layer),
            "gevi",
            f"Table 11.2 has no category for GEVI {codes}, so those rows are left out. Give a category to count them.",
            f"Tabel 11.2 heeft geen stofcategorie voor GEVI {codes}, dus die rijen zijn weggelaten. Geef een categorie om ze mee te tellen.",
        )
    for field in ("loco_changes", "assemblies", "transfers"):
        if assumed := [flow.row for flow in flows if field in flow.row.defaulted]:
            findings.remark(
                Origin(assumed[0].origin.layer),
                field,
                "For a row without this number, once for each wagon is assumed. Module II has no default: give the yard's own figure.",
                "Voor een rij zonder dit aantal is één keer per wagen aangenomen. Module II heeft geen standaardwaarde: geef die van het emplacement.",
            )
    for flow in flows:
        _warn_of_low_figures(flow.row, findings)
    return [flow for flow in flows if flow.wagons > 0]


def _warn_of_low_figures(row: Traffic, findings: Findings) -> None:
    for field in ("tank_wagons", "tank_containers"):
        warn_of_odd_count(getattr(row, field), row.origin, field, findings)
    for field, least, table in (("movements", 2, "11.3"), ("encounters", 1, "11.4")):
        if getattr(row, field) < least:
            findings.warn(
                Origin(row.origin.layer),
                field,
                f"A wagon that arrives and departs counts {least}× in table {table}. A row has less, which lowers the risk. Check it.",
                f"Een wagen die aankomt en vertrekt, telt {least}× in tabel {table}. Een rij heeft minder, wat het risico verlaagt. Controleer het.",
            )


def _gevi(row: Traffic) -> str:
    code = row.gevi.upper().replace(" ", "")
    if code and not re.fullmatch(r"X?[2-9]\d\d?", code):
        raise refusal(
            row.origin,
            "gevi",
            f"'{row.gevi}' is not a GEVI number. Give one, such as 23 or X338. Explosives need scenarios of their own.",
            f"'{row.gevi}' is geen GEVI-nummer. Geef er één, zoals 23 of X338. Ontplofbare stoffen vragen eigen scenario's.",
        )
    return code


def _category(row: Traffic) -> str | None:
    """None for goods that the method leaves out."""
    gevi = _gevi(row)
    if gevi and gevi != (its := UN_GEVI.get(row.un_number or 0, gevi)):
        raise refusal(
            row.origin,
            "gevi",
            f"UN {row.un_number} has GEVI {its}, not {gevi}. Correct one of the two.",
            f"UN {row.un_number} heeft GEVI {its}, niet {gevi}. Verbeter een van de twee.",
        )
    listed = UN_CATEGORIES.get(row.un_number or 0) or next(
        (category for category, codes in GEVI_CODES.items() if re.fullmatch(codes, gevi)), None
    )
    if gevi in _SHARED_GEVI and row.un_number is None:
        number, worse = _SHARED_GEVI[gevi]
        if row.category not in (listed, worse):
            raise refusal(
                row.origin,
                "un_number",
                f"GEVI {gevi} is {worse} for UN {number}, and otherwise {listed}. Give the UN number, or one of these categories.",
                f"GEVI {gevi} is {worse} bij UN {number}, en anders {listed}. Geef het UN-nummer, of een van deze categorieën.",
            )
        return row.category
    if listed and row.category not in (None, listed):
        raise refusal(
            row.origin,
            "category",
            f"By table 11.2 these numbers are category {listed}. Correct the category, or empty the numbers.",
            f"Volgens tabel 11.2 zijn deze nummers categorie {listed}. Verbeter de categorie, of maak de nummers leeg.",
        )
    if category := listed or row.category:
        return category
    if not gevi:
        raise refusal(
            row.origin,
            "category",
            "Give a category or a GEVI number.",
            "Geef een stofcategorie of een GEVI-nummer.",
        )
    if re.fullmatch(_TOO_HAZARDOUS_TO_DROP, gevi):
        raise refusal(
            row.origin,
            "category",
            f"Table 11.2 does not list GEVI {gevi}, but it is too hazardous to leave out. Choose the nearest category.",
            f"Tabel 11.2 noemt GEVI {gevi} niet, maar het is te gevaarlijk om weg te laten. Kies de best passende categorie.",
        )
    return None


def _load(row: Traffic, category: str) -> Load:
    high_boiling = row.un_number in UN_HIGH_BOILING if row.high_boiling is None else row.high_boiling
    if category == "A" and high_boiling:
        return BUTADIENE
    return HYDROGEN_FLUORIDE if row.un_number == UN_HYDROGEN_FLUORIDE else WAGONS[category]


def _require_count(row: Traffic) -> None:
    if row.tank_wagons is None and row.tank_containers is None:
        raise refusal(
            row.origin,
            "tank_wagons",
            "Give the tank wagons or the tank containers in a year.",
            "Geef de ketelwagens of de tankcontainers per jaar.",
        )


def _equivalents(row: Traffic, load: Load) -> float:
    container = FLAMMABLE_CONTAINER if load.p_ignition else TOXIC_CONTAINER
    return (row.tank_wagons or 0.0) + (row.tank_containers or 0.0) * container


def _feeds_pool_fire(row: Traffic, load: Load) -> bool:
    """Note (c). A 3 in a GEVI number stands for a flammable liquid."""
    if load.category not in ("D3", "D4"):
        return load.category == "C3"
    if row.flammable is False and ("3" in row.gevi or UN_CATEGORIES.get(row.un_number or 0) == "D3"):
        raise refusal(
            row.origin,
            "flammable",
            "By its GEVI or UN number this liquid is flammable, so it counts for the warm BLEVE. Leave this empty.",
            "Volgens het GEVI- of UN-nummer is deze vloeistof brandbaar, dus ze telt mee voor de warme BLEVE. Laat dit leeg.",
        )
    if row.flammable is not None:
        return row.flammable
    return "3" in row.gevi if row.gevi else load != HYDROGEN_FLUORIDE
