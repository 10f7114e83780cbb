"""The population from any layer, whose fields the user points out."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, reduce

from ...base.fields import Layer, NamedRecord, Record, choice, like, number
from ...base.problems import Findings, InputError, Origin, refusal
from ...base.progress import SILENT, Progress
from ...base.text import Text, tr
from ...inputs.reading.frame import Frame
from ...inputs.reading.parse import parse_layer
from ...inputs.reading.raw import RawFeature, RawLayer, headers_named, plain
from ...inputs.reading.values import is_empty
from ...inputs.reading.versions import CBS_IDS, newest_of
from ...inputs.reading.words import meanings
from ...inputs.surroundings import People
from .account import Account, Population
from .classes import strictest
from .foreign_layers import headers_of
from .function_words import FUNCTION_WORDS
from .functions import DWELLINGS, FUNCTIONS, HOMES
from .key_figures import Figures, KeyFigure, figures_in_force
from .plan_areas import PlanArea, facts_of
from .presence import Presence, of_numbers, of_persons, of_size, together
from .wording import figure_text

_SIZES = ("day", "night", "persons", "dwellings", "floor_area_m2")
_PLACE = ("x", "y", "wkt")


@dataclass(frozen=True, kw_only=True)
class Mapped(Record):
    day: float | None = like(People, "day", default=None)
    night: float | None = like(People, "night", default=None)
    persons: float | None = number(
        Text("Persons", "Personen"),
        Text(
            "When all are present. The function decides which share is there by day and by night.",
            "Als iedereen aanwezig is. De functie bepaalt welk deel er overdag en 's nachts is.",
        ),
        within=(0, 1e6),
        default=None,
    )
    dwellings: float | None = like(
        PlanArea,
        "dwellings",
        help=Text("Used where no persons are given.", "Gebruikt waar geen personen zijn gegeven."),
    )
    floor_area_m2: float | None = like(PlanArea, "floor_area_m2")
    function: str | None = choice(
        Text("Function", "Functie"),
        Text(
            "A function of the key figures, or one gebruiksdoel of the BAG.",
            "Een functie uit de kentallen, of één gebruiksdoel van de BAG.",
        ),
        choices=FUNCTIONS,
        words=FUNCTION_WORDS,
        default=None,
    )
    vulnerability: str | None = like(PlanArea, "vulnerability")
    id: str = like(NamedRecord, "id")
    many_persons: bool | None = like(PlanArea, "many_persons")
    ancillary: bool | None = like(PlanArea, "ancillary")
    supermarket: bool | None = like(PlanArea, "supermarket")
    shops: int | None = like(PlanArea, "shops")
    largest_shop_m2: float | None = like(PlanArea, "largest_shop_m2")


MAPPED = Layer(
    "layer",
    Text("Layer", "Laag"),
    Text(
        "Points or polygons with a number of persons, a number of dwellings or a floor area.",
        "Punten of vlakken met een aantal personen, een aantal woningen of een vloeroppervlakte.",
    ),
    Mapped,
    ("point", "polygon"),
)


def population_from_layer(
    layer: RawLayer,
    mapping: Mapping[str, str],
    frame: Frame,
    function: str | None = None,
    own_figures: Sequence[KeyFigure] = (),
    progress: Progress = SILENT,
) -> Population:
    """`mapping` gives the layer's header for fields of `Mapped`. `function` is for features that have none."""
    figures, account, findings = figures_in_force(own_figures), Account(), Findings()
    _check_mapping(layer, mapping)
    ids, apart = ([mapping[name]] if name in mapping else [] for name in ("id", "function"))
    sizes = [mapping[name] for name in _SIZES if name in mapping]

    def has_size(index: int) -> bool:
        return not all(is_empty(layer.features[index].values.get(header)) for header in sizes)

    current = newest_of(layer, findings, ids or headers_named(layer, CBS_IDS[:4]), apart, has_size)
    kept = {feature.number for feature in current.features}
    for feature in (feature for feature in layer.features if feature.number not in kept):
        account.count(Origin(layer.shown_name, feature.number), "history")
    renamed, several = _renamed(current, mapping)
    rows = parse_layer(MAPPED, renamed, frame, findings)
    for index, row in enumerate(rows):
        if index % 4096 == 0:
            progress(0.5 + 0.5 * index / len(rows))
        if all(getattr(row, name) is None for name in _SIZES):
            account.leave_out(row.origin, row.geometry, "no_data")
            continue
        with findings.collecting():
            functions = several.get(row.origin.row, (row.function or function,))
            estimates = [_presence(row, each, figures) for each in functions]
            presence, reason = reduce(Presence.at_least, (own for own, _ in estimates)), estimates[0][1]
            if doubt := _doubt(row, functions, reason):
                findings.warn(
                    Origin(layer.shown_name), mapping.get("function", "function"), doubt.en, doubt.nl
                )
            if row.vulnerability:
                presence = presence.classed(row.vulnerability)
            account.place(row.origin, row.geometry, presence, reason)
    if findings.errors:
        # The user knows the fields by the layer's names.
        raise InputError(
            replace(error, field=mapping.get(error.field, error.field)) for error in findings.errors
        )
    account.warnings += findings.warnings
    return account.closed()


def _doubt(row: Mapped, functions: Sequence[str | None], reason: str) -> Text | None:
    if functions[1:]:
        return Text(
            "Features with several functions get the most people and the strictest class of any of them. Split them if you know the division.",
            "Objecten met meer functies krijgen de meeste mensen en de strengste klasse van die functies. Splits ze als u de verdeling kent.",
        )
    if reason == "always_present":
        return Text(
            "Persons without a function count as present both by day and by night, and get no class. Give a function.",
            "Personen zonder functie tellen als aanwezig overdag en 's nachts, en krijgen geen klasse. Geef een functie op.",
        )
    if not functions[0] and row.dwellings and (row.persons or row.floor_area_m2):
        return Text(
            "Features with dwellings and without a function count as dwellings only. Give a function where there is another use too.",
            "Objecten met woningen en zonder functie tellen alleen als wonen. Geef een functie op waar er ook ander gebruik is.",
        )
    return None


def _check_mapping(layer: RawLayer, mapping: Mapping[str, str]) -> None:
    origin, headers = Origin(layer.shown_name), headers_of(layer)
    for header in mapping.values():
        if header not in headers:
            has = ", ".join(headers)
            raise refusal(
                origin,
                header,
                f"The layer lacks this field. Choose from: {has}.",
                f"De laag mist dit veld. Kies uit: {has}.",
            )
    if not any(name in mapping for name in _SIZES):
        raise refusal(
            origin,
            "",
            "No field tells how many people there are. Choose one for the persons, the dwellings or the floor area.",
            "Geen veld zegt hoeveel mensen er zijn. Kies er een voor de personen, de woningen of de vloeroppervlakte.",
        )
    if ("day" in mapping) != ("night" in mapping):
        raise refusal(
            origin,
            mapping.get("day") or mapping["night"],
            "Choose a field both for the day and for the night. It may be the same one.",
            "Kies een veld voor zowel de dag als de nacht. Dat mag hetzelfde zijn.",
        )


@cache
def _functions_in(written: str) -> list[str]:
    """Those of a list such as the BAG's "winkelfunctie,woonfunctie". Empty for anything else."""
    field = next(field for field in MAPPED.fields if field.name == "function")
    found = [meanings(field, word) for word in re.split("[,;|]", written)]
    return [own[0] for own in found] if found[1:] and all(len(own) == 1 for own in found) else []


def _renamed(layer: RawLayer, mapping: Mapping[str, str]) -> tuple[RawLayer, dict[str, list[str]]]:
    """With the functions of the features that have several, by their number."""
    headers = {plain(header): header for header in headers_of(layer) if plain(header) in _PLACE} | dict(
        mapping
    )
    features, several = [], {}
    for feature in layer.features:
        values = {name: feature.values.get(header) for name, header in headers.items()}
        if isinstance(use := values.get("function"), str | list) and (listed := _functions_in(str(use))):
            values["function"], several[feature.number] = listed[0], listed
        features.append(RawFeature(feature.number, values, feature.geometry))
    return replace(layer, features=features), several


def _presence(row: Mapped, function: str | None, figures: Figures) -> tuple[Presence, str]:
    """The most direct size that is not 0: many layers write 0 for unknown."""
    if (row.day is None) != (row.night is None):
        raise refusal(
            row.origin,
            "day" if row.day is None else "night",
            "This is empty. Give the persons both by day and by night; 0 if there is nobody.",
            "Dit is leeg. Geef de personen zowel overdag als 's nachts; 0 als er niemand is.",
        )
    if not function and row.dwellings:
        function = DWELLINGS
    figure = figures[function] if function else None
    facts = facts_of(row, row.floor_area_m2)._replace(dwellings=row.dwellings or None)
    if row.day or row.night or not (row.persons or row.dwellings or row.floor_area_m2):
        day, night, how = row.day or 0.0, row.night or 0.0, tr("persons as given", "personen zoals opgegeven")
        if figure is None:
            return Presence(day, night, None, None, None, how), "as_given"
        return _housing(of_numbers(figure, day, night, how, facts), row, figure, figures), "as_given"
    if row.persons:
        how = f"{figure_text(row.persons)} {tr('persons', 'personen')}"
        if figure is None:
            return Presence(row.persons, row.persons, None, None, None, how), "always_present"
        return _housing(of_persons(figure, row.persons, how, facts), row, figure, figures), "as_given"
    if figure is None:
        raise refusal(
            row.origin,
            "floor_area_m2",
            "A floor area needs a function. Choose a field for it, or one function for all.",
            "Bij een vloeroppervlakte hoort een functie. Kies er een veld voor, of één functie voor alles.",
        )
    is_home = function in HOMES
    parts = (
        [of_size(figure if is_home else figures[DWELLINGS], row.dwellings, None, facts)]
        if row.dwellings
        else []
    )
    if row.floor_area_m2 and not (parts and is_home):
        parts.append(of_size(figure, None, row.floor_area_m2, facts, row.origin, "floor_area_m2"))
    elif not is_home:
        # Dwellings in a care home keep that function's class.
        parts.append(of_numbers(figure, 0.0, 0.0, tr("no floor area", "geen vloeroppervlakte"), facts))
    return together(parts), "as_given"


def _housing(presence: Presence, row: Mapped, figure: KeyFigure, figures: Figures) -> Presence:
    """Flats over a shop keep their class, also where the persons are given."""
    if not row.dwellings or figure.function in HOMES:
        return presence
    vulnerability = strictest((presence.vulnerability, figures[DWELLINGS].vulnerability))
    return presence._replace(vulnerability=vulnerability).noting(tr("with dwellings", "met woningen"))
