"""The people that a plan allows."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...base.fields import Layer, NamedRecord, Record, choice, flag, integer, like, number
from ...base.form_titles import LAW_TAB
from ...base.forms import ANY_LAYER, GIVEN, AllBut, basics, needs, only, refers, tab
from ...base.problems import Findings, refusal
from ...base.text import Text, tr
from ...inputs.surroundings import People
from .account import Account, Population
from .classes import BY_CROWD, M2_PER_HA, Facts
from .function_words import FUNCTION_WORDS
from .functions import DWELLINGS, HOMES, PLAN_FUNCTIONS
from .key_figures import KeyFigure, figures_in_force
from .presence import Presence, check_number, of_numbers, of_persons, of_size
from .published_plans import as_plan_areas
from .wording import figure_text

_SIZES = ("dwellings", "dwelling_density", "persons_per_ha", "floor_area_m2")
# The fields that annex VI asks about, with the functions that it asks them of.
_ASKED_OF = {
    "many_persons": BY_CROWD,
    "ancillary": tuple(set(PLAN_FUNCTIONS) - {"outdoor_recreation", "campsite", "outdoor_events"}),
    **dict.fromkeys(("supermarket", "shops", "largest_shop_m2"), ("shop",)),
}
_DIRECT_HELP = Text(
    "Persons present, instead of a size. Give both day and night.",
    "Aanwezige personen, in plaats van een omvang. Geef zowel dag als nacht.",
)


@dataclass(frozen=True, kw_only=True)
class PlanArea(NamedRecord):
    function: str = choice(
        Text("Function", "Functie"),
        Text(
            "What the plan allows here. For mixed use, draw an area for each function; they may overlap.",
            "Wat het plan hier toelaat. Teken bij gemengd gebruik een vlak per functie; zij mogen overlappen.",
        ),
        choices=PLAN_FUNCTIONS,
        default=DWELLINGS,
        words=FUNCTION_WORDS,
    )
    dwellings: float | None = number(
        Text("Number of dwellings", "Aantal woningen"),
        Text(
            "Give one size: this, a density, a floor area, or the persons by day and by night.",
            "Geef één omvang: dit, een dichtheid, een vloeroppervlakte, of de personen overdag en 's nachts.",
        ),
        within=(0, 1e5),
        default=None,
    )
    dwelling_density: float | None = number(
        Text("Dwellings per ha", "Woningen per ha"),
        Text("Over the whole area as drawn.", "Over het hele getekende vlak."),
        within=(0, 2000),
        default=None,
    )
    persons_per_ha: float | None = number(
        Text("Persons per ha", "Personen per ha"),
        Text(
            "When all are present. The function decides which share is there by day and by night.",
            "Als iedereen aanwezig is. De functie bepaalt welk deel er overdag en 's nachts is.",
        ),
        within=(0, 5e4),
        default=None,
    )
    floor_area_m2: float | None = number(
        Text("Floor area", "Vloeroppervlakte"),
        Text("Gross, of all storeys together.", "Bruto, van alle bouwlagen samen."),
        within=(0, 1e7),
        unit="m²",
        default=None,
    )
    day: float | None = like(People, "day", help=_DIRECT_HELP, default=None)
    night: float | None = like(People, "night", help=_DIRECT_HELP, default=None)
    vulnerability: str | None = like(
        People,
        "vulnerability",
        help=Text(
            "Empty: proposed from the function and the size.",
            "Leeg: voorgesteld uit de functie en de omvang.",
        ),
    )
    tied_to: str = like(People, "tied_to")
    replaces: bool = flag(
        Text("Replaces what is there", "Vervangt wat er staat"),
        Text(
            "Yes: the present population inside this area is gone in the plan.",
            "Ja: de huidige bevolking binnen dit vlak is er in het plan niet meer.",
        ),
        default=False,
    )
    many_persons: bool | None = flag(
        Text("Many persons for much of the day", "Veel personen, een groot deel van de dag"),
        Text(
            "For meeting, industry, sport, day recreation and adult education: yes makes it vulnerable. Empty: yes above the number of persons in the key figures.",
            "Bij bijeenkomst, industrie, sport, dagrecreatie en volwassenenonderwijs: ja maakt het kwetsbaar. Leeg: ja boven het aantal personen in de kentallen.",
        ),
        default=None,
    )
    ancillary: bool | None = flag(
        Text("Serves a very vulnerable use", "Nevenfunctie van een zeer kwetsbare functie"),
        Text(
            "Such as the gym of a primary school, which is then very vulnerable too. Empty: no.",
            "Zoals de gymzaal van een basisschool, die dan ook zeer kwetsbaar is. Leeg: nee.",
        ),
        default=None,
    )
    supermarket: bool | None = flag(
        Text("Supermarket or department store", "Supermarkt of warenhuis"),
        Text(
            "Shops in a building without one are of limited vulnerability at any size. Empty: there may be one.",
            "Winkels in een gebouw zonder zo'n zaak zijn bij elke omvang beperkt kwetsbaar. Leeg: er kan er een zijn.",
        ),
        default=None,
    )
    shops: int | None = integer(
        Text("Number of shops", "Aantal winkels"),
        Text(
            "In one building. Empty: there may be more than five.",
            "In één gebouw. Leeg: het kunnen er meer dan vijf zijn.",
        ),
        within=(0, 10_000),
        default=None,
    )
    largest_shop_m2: float | None = number(
        Text("Largest shop", "Grootste winkel"),
        Text(
            "Its gross floor area. Empty: it may fill the whole floor area.",
            "De bruto vloeroppervlakte ervan. Leeg: zij kan de hele vloeroppervlakte beslaan.",
        ),
        within=(0, 1e7),
        unit="m²",
        default=None,
    )


PLAN_AREAS = Layer(
    "plan_areas",
    Text("Plan areas", "Planvlakken"),
    Text(
        "What a plan allows: a function and one size for each area.",
        "Wat een plan toelaat: per vlak een functie en één omvang.",
    ),
    PlanArea,
    ("polygon",),
    one=Text("plan area", "planvlak"),
    form=(
        basics(
            "function dwellings dwelling_density floor_area_m2 persons_per_ha day night "
            "vulnerability replaces"
        ),
        tab(LAW_TAB, "tied_to many_persons ancillary supermarket shops largest_shop_m2"),
        only("dwellings dwelling_density", function=HOMES),
        *(
            only(name, function=[f for f in PLAN_FUNCTIONS if f in asked])
            for name, asked in _ASKED_OF.items()
        ),
        needs("dwellings dwelling_density floor_area_m2 persons_per_ha day", function=HOMES),
        needs("floor_area_m2 persons_per_ha day", function=AllBut(" ".join(HOMES))),
        needs("night", day=GIVEN),
        refers("tied_to", ANY_LAYER, "site"),
    ),
    prepare=as_plan_areas,
)


def people_of_plans(
    plan_areas: Sequence[PlanArea], own_figures: Sequence[KeyFigure], findings: Findings
) -> list[People]:
    """One for each area, in order. Warnings go to `findings`; all errors are raised in one InputError."""
    figures, errors, people = figures_in_force(own_figures), Findings(), []
    for area in plan_areas:
        with errors.collecting():
            people.append(_people(area, figures[area.function], findings))
    errors.stop_on_errors()
    return people


def population_from_plan(plan_areas: Sequence[PlanArea], own_figures: Sequence[KeyFigure] = ()) -> Population:
    account, findings = Account(), Findings()
    for people in people_of_plans(plan_areas, own_figures, findings):
        account.add(people, "as_given")
    account.warnings += findings.warnings
    for area in plan_areas:
        if area.replaces:
            account.warn(
                area.origin,
                "replaces",
                "A population layer only adds people. To take away those who are there now, give the plan areas to the study itself.",
                "Een bevolkingslaag voegt alleen mensen toe. Geef de planvlakken aan de studie zelf om de huidige bewoners weg te nemen.",
            )
    return account.closed()


def _people(area: PlanArea, figure: KeyFigure, findings: Findings) -> People:
    size = _size_given(area)
    _check_facts(area)
    if "function" in area.defaulted and size not in ("dwellings", "dwelling_density"):
        findings.warn(
            area.origin,
            "function",
            "This is empty, so the area counts as dwellings, which decides who is there and its class. Fill it in.",
            "Dit is leeg, dus het vlak telt als wonen, wat bepaalt wie er zijn en welke klasse het heeft. Vul het in.",
        )
    presence = _presence(area, figure, size)
    check_number(presence, area.origin, size)
    if area.vulnerability:
        presence = presence.classed(area.vulnerability)
    if not (presence.day or presence.night or area.replaces):
        findings.warn(
            area.origin,
            size,
            "This area adds no people. Check its size.",
            "Dit vlak voegt geen mensen toe. Controleer de omvang.",
        )
    return People(
        geometry=area.geometry,
        origin=area.origin,
        variant=area.variant,
        id=area.id,
        tied_to=area.tied_to,
        **presence.fields(),
    )


def facts_of(row: Record, gross_m2: float | None) -> Facts:
    """From a plan area, or from a row that has the same fields."""
    asked = {name: getattr(row, name) for name in _ASKED_OF}
    return Facts(gross_m2 or None, ground_m2=row.geometry.area, **asked)


def _check_facts(area: PlanArea) -> None:
    label = PLAN_FUNCTIONS[area.function]
    for name, functions in _ASKED_OF.items():
        if getattr(area, name) and area.function not in functions:
            raise refusal(
                area.origin,
                name,
                f"This has no bearing on the class of '{label.en}'. Empty it, or change the function.",
                f"Dit speelt geen rol voor de klasse van '{label.nl}'. Maak het leeg, of wijzig de functie.",
            )
    total, largest = area.floor_area_m2, area.largest_shop_m2
    if total and largest and not largest <= total <= largest * (area.shops or total):
        raise refusal(
            area.origin,
            "largest_shop_m2",
            "This does not fit the floor area and the number of shops. Check all three.",
            "Dit past niet bij de vloeroppervlakte en het aantal winkels. Controleer alle drie.",
        )


def _size_given(area: PlanArea) -> str:
    """The name of the one field that gives the size."""
    given = [name for name in _SIZES if getattr(area, name) is not None]
    direct = [name for name in ("day", "night") if getattr(area, name) is not None]
    if len(given) + bool(direct) > 1:
        raise refusal(
            area.origin,
            ", ".join(given + direct),
            "The size is given in more than one way. Keep one, and empty the others.",
            "De omvang is op meer dan één manier gegeven. Houd er één over, en maak de andere leeg.",
        )
    if len(direct) == 1:
        raise refusal(
            area.origin,
            "night" if direct == ["day"] else "day",
            "This is empty. Give the persons both by day and by night; 0 if there is nobody.",
            "Dit is leeg. Geef de personen zowel overdag als 's nachts; 0 als er niemand is.",
        )
    if not (given or direct):
        label, sizes = PLAN_FUNCTIONS[area.function], ", ".join(_SIZES[0 if area.function in HOMES else 2 :])
        raise refusal(
            area.origin,
            "dwellings" if area.function in HOMES else "floor_area_m2",
            f"The area has no size, so it is not known how many people its function ({label.en}) brings. Fill in one of {sizes}, or day and night.",
            f"Het vlak heeft geen omvang, dus het is niet bekend hoeveel mensen zijn functie ({label.nl}) brengt. Vul een van {sizes} in, of day en night.",
        )
    size = (given + direct)[0]
    if size in ("dwellings", "dwelling_density") and area.function not in HOMES:
        label = PLAN_FUNCTIONS[area.function]
        raise refusal(
            area.origin,
            size,
            f"Dwellings do not fit the function '{label.en}'. Give a floor area or persons, or change the function.",
            f"Woningen passen niet bij de functie '{label.nl}'. Geef een vloeroppervlakte of personen, of wijzig de functie.",
        )
    return size


def _presence(area: PlanArea, figure: KeyFigure, size: str) -> Presence:
    hectares, facts = area.geometry.area / M2_PER_HA, facts_of(area, area.floor_area_m2)
    if area.day is not None and area.night is not None:
        return of_numbers(
            figure, area.day, area.night, tr("persons as given", "personen zoals opgegeven"), facts
        )
    if area.persons_per_ha is not None:
        how = f"{figure_text(hectares)} ha × {figure_text(area.persons_per_ha)} " + tr("persons", "personen")
        return of_persons(figure, hectares * area.persons_per_ha, how, facts)
    units = area.dwellings if area.dwelling_density is None else hectares * area.dwelling_density
    return of_size(figure, units, area.floor_area_m2, facts, area.origin, size)
