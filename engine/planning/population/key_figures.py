"""How many people a use function holds, and which class is proposed for it."""

import dataclasses
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...base.fields import STATUS, Layer, Record, choice, like, number, text
from ...base.forms import basics, tab
from ...base.problems import Findings, refusal
from ...base.resources import read_table
from ...base.text import Text
from ...inputs.surroundings import VULNERABILITY, VULNERABILITY_WORDS, People
from .functions import FUNCTIONS

FIGURE_STATUS = STATUS | {"assumed": Text("own assumption", "eigen aanname")}
_SHARE_HELP = Text("The share of the persons, from 0 to 1.", "Het deel van de personen, van 0 tot 1.")
_BASES = ("persons_per_unit", "m2_per_person")
# Limits that release 0.1.0 copied into every study, and that annex VI does not have: figure, value and its source.
_WITHDRAWN = {
    **dict.fromkeys(("shop", "meeting", "sport"), ("above_m2", 1500, "Bkl bijlage VI")),
    "lodging": ("above_persons", 50, "Register Externe Veiligheidsrisico's"),
}


@dataclass(frozen=True, kw_only=True)
class KeyFigure(Record):
    function: str = choice(
        Text("Function", "Functie"),
        Text(
            "The use that this row is for. Those that start with bag_ are for what the BAG leaves open.",
            "Het gebruik waarvoor deze rij geldt. Wat met bag_ begint, is voor wat de BAG openlaat.",
        ),
        choices=FUNCTIONS,
    )
    persons_per_unit: float | None = number(
        Text("Persons per unit", "Personen per eenheid"),
        Text(
            "In one dwelling or other unit. Give this or the area per person.",
            "In één woning of andere eenheid. Geef dit of de oppervlakte per persoon.",
        ),
        within=(0, 1e4),
        default=None,
    )
    m2_per_person: float | None = number(
        Text("Area per person", "Oppervlakte per persoon"),
        Text(
            "Floor area. For a building of unknown use: footprint.",
            "Vloeroppervlakte. Bij een gebouw met onbekend gebruik: grondvlak.",
        ),
        within=(0.1, 1e5),
        unit="m²",
        default=None,
    )
    present_day: float | None = number(
        Text("Present by day", "Aanwezig overdag"), _SHARE_HELP, within=(0, 1), default=None
    )
    present_night: float | None = number(
        Text("Present by night", "Aanwezig 's nachts"),
        Text(
            "The share of the persons, from 0 to 1. The night includes the evening.",
            "Het deel van de personen, van 0 tot 1. De avond hoort bij de nacht.",
        ),
        within=(0, 1),
        default=None,
    )
    indoors_day: float | None = like(People, "indoors_day", help=_SHARE_HELP)
    indoors_night: float | None = like(People, "indoors_night", help=_SHARE_HELP)
    vulnerability: str | None = choice(
        Text("Vulnerability", "Kwetsbaarheid"),
        Text("The class that is proposed.", "De klasse die wordt voorgesteld."),
        choices=VULNERABILITY,
        words=VULNERABILITY_WORDS,
        default=None,
    )
    above_m2: float | None = number(
        Text("Vulnerable above floor area", "Kwetsbaar boven vloeroppervlakte"),
        Text(
            "Above this gross floor area, limited vulnerability becomes vulnerable.",
            "Boven deze bruto vloeroppervlakte wordt beperkt kwetsbaar kwetsbaar.",
        ),
        within=(0, 1e7),
        unit="m²",
        default=None,
    )
    above_persons: float | None = number(
        Text("Vulnerable above persons", "Kwetsbaar boven aantal personen"),
        Text(
            "Above this number of persons, limited vulnerability becomes vulnerable.",
            "Boven dit aantal personen wordt beperkt kwetsbaar kwetsbaar.",
        ),
        within=(0, 1e6),
        default=None,
    )
    unit_area_m2: float | None = number(
        Text("Area of a unit", "Oppervlakte van een eenheid"),
        Text(
            "The floor area taken for a dwelling or other unit whose own is unknown.",
            "De vloeroppervlakte voor een woning of andere eenheid waarvan die onbekend is.",
        ),
        within=(1, 1e5),
        unit="m²",
        default=None,
    )
    up_to_m2: float | None = number(
        Text("Holds up to", "Geldt tot"),
        Text(
            "For bag_shed and bag_house: the largest footprint. For dwellings: the largest floor area of one BAG dwelling.",
            "Bij bag_shed en bag_house: het grootste grondvlak. Bij wonen: de grootste vloeroppervlakte van één BAG-woning.",
        ),
        within=(0, 1e6),
        unit="m²",
        default=None,
    )
    source: str = text(
        Text("Source", "Bron"),
        Text(
            "Where each figure comes from, and its status.",
            "Waar elk getal vandaan komt, en de status ervan.",
        ),
        default="",
    )
    # The figure in the user's row that is set aside as a copy of a withdrawn limit.
    set_aside: str = dataclasses.field(default="", compare=False)


KEY_FIGURES = Layer(
    "key_figures",
    Text("Key figures", "Kentallen"),
    Text(
        "Persons and class for each use function. An empty cell or a missing row keeps the shipped value.",
        "Personen en klasse per gebruiksfunctie. Een lege cel of ontbrekende rij houdt de meegeleverde waarde.",
    ),
    KeyFigure,
    form=(
        basics("function persons_per_unit m2_per_person unit_area_m2 up_to_m2 source"),
        tab(Text("Presence", "Aanwezigheid"), "present_day present_night indoors_day indoors_night"),
        tab(Text("Vulnerability", "Kwetsbaarheid"), "vulnerability above_m2 above_persons"),
    ),
)
Figures = Mapping[str, KeyFigure]
_FIGURES = [field.name for field in KEY_FIGURES.fields if field.name not in ("function", "source")]


def shipped_figures() -> list[KeyFigure]:
    values: dict[str, dict[str, Any]] = {function: {} for function in FUNCTIONS}
    sources: dict[str, dict[str, list[str]]] = {function: defaultdict(list) for function in FUNCTIONS}
    for row in read_table("key_figures"):
        function, name = row["function"], row["figure"]
        values[function][name] = row["value"] if name == "vulnerability" else float(row["value"])
        sources[function][f"{row['source']} ({FIGURE_STATUS[row['status']]})"].append(name)
    return [
        KeyFigure(
            function=function,
            source="; ".join(f"{', '.join(names)}: {source}" for source, names in sources[function].items()),
            **values[function],
        )
        for function in FUNCTIONS
    ]


def figures_in_force(own_figures: Sequence[KeyFigure]) -> Figures:
    """The shipped figures with the user's laid over them. A row that the user changed has that row's origin."""
    figures = {figure.function: figure for figure in shipped_figures()}
    findings, seen = Findings(), set()
    for own in own_figures:
        with findings.collecting():
            if own.function in seen:
                raise refusal(
                    own.origin,
                    "function",
                    f"There is more than one row for '{own.function}'. Keep one.",
                    f"Er is meer dan één rij voor '{own.function}'. Houd er één over.",
                )
            seen.add(own.function)
            figures[own.function] = _overridden(figures[own.function], own)
    findings.stop_on_errors()
    shed, house = figures["bag_shed"], figures["bag_house"]
    if (shed.up_to_m2 or 0) > (house.up_to_m2 or 0):
        raise refusal(
            (shed if is_own(shed) else house).origin,
            "up_to_m2",
            "A shed would be larger than a dwelling. Give bag_shed a smaller footprint than bag_house.",
            "Een bijgebouw zou groter zijn dan een woning. Geef bag_shed een kleiner grondvlak dan bag_house.",
        )
    return figures


def is_own(figure: KeyFigure) -> bool:
    """Whether a figure in force differs from the shipped one."""
    return not figure.source


def _withdrawn_in(own: KeyFigure) -> str:
    """The row's source tells a copy of the old limit from the same number that the user chose."""
    if own.function not in _WITHDRAWN:
        return ""
    name, value, source = _WITHDRAWN[own.function]
    return name if getattr(own, name) == value and f"{name}: {source}" in own.source else ""


def _overridden(shipped: KeyFigure, own: KeyFigure) -> KeyFigure:
    given = {name: value for name in _FIGURES if (value := getattr(own, name)) is not None}
    if all(name in given for name in _BASES):
        raise refusal(
            own.origin,
            ", ".join(_BASES),
            "Both tell how many persons there are. Empty one of them.",
            "Beide zeggen hoeveel personen er zijn. Maak er één leeg.",
        )
    if "up_to_m2" in given and shipped.up_to_m2 is None:
        raise refusal(
            own.origin,
            "up_to_m2",
            "This holds for dwellings, bag_shed and bag_house only. Empty it.",
            "Dit geldt alleen voor wonen, bag_shed en bag_house. Maak het leeg.",
        )
    if stale := _withdrawn_in(own):
        del given[stale]
        shipped = dataclasses.replace(shipped, set_aside=stale)
    if any(name in given for name in _BASES):
        given = dict.fromkeys(_BASES) | given
    merged = dataclasses.replace(shipped, **given)
    return shipped if merged == shipped else dataclasses.replace(merged, source="", origin=own.origin)
