"""The population from the squares, neighbourhoods and postcodes of Statistics Netherlands (CBS). They hold residents only."""

import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
import shapely
from numpy.typing import NDArray

from ...base.problems import Findings, InputError, Origin, refusal
from ...base.progress import SILENT, Progress
from ...base.text import tr
from ...inputs.reading.frame import Frame
from ...inputs.reading.raw import RawFeature, RawLayer, plain
from ...inputs.reading.values import as_text, is_empty
from ...inputs.reading.versions import CBS_IDS, Versions
from .account import Account, Population
from .foreign_layers import Bounds, find_columns, lacking, number_in, outside, shapes_of
from .functions import DWELLINGS
from .key_figures import KeyFigure, figures_in_force
from .presence import of_persons, of_size
from .wording import figure_text

_FIELDS = {
    "id": CBS_IDS,
    "residents": ("aantal_inwoners", "aantalInwoners", "inwoners", "inwoner", "aant_inw", "a_inw"),
    "dwellings": ("aantal_woningen", "aantalWoningen", "woningen", "woning", "woningvoorraad", "a_woning"),
}
# StatLine numbers its columns, and the oldest squares have a column for each year.
_NUMBERED = {"residents": r"(aantalinwoners|inw)\d+", "dwellings": r"(woningvoorraad|won)\d+"}
# -99997, -99999999 and their like stand for a number that is secret or unknown. So do these signs.
_NO_DATA, _NO_DATA_SIGNS = re.compile(r"-9{4,}\d|9{7}\d"), (".", "x", "geheim", "onbekend")
_COARSE_M2 = 500 * 500


def population_from_cbs(
    squares: RawLayer,
    frame: Frame,
    own_figures: Sequence[KeyFigure] = (),
    extent: Bounds | None = None,
    progress: Progress = SILENT,
) -> Population:
    figure, account, errors = figures_in_force(own_figures)[DWELLINGS], Account(), Findings()
    columns = find_columns(squares, _FIELDS)
    for meaning, pattern in _NUMBERED.items():
        if numbered := [header for header in squares.headers if re.fullmatch(pattern, plain(header))]:
            columns.setdefault(meaning, max(numbered))
    if "residents" not in columns:
        raise lacking(squares, "aantal_inwoners", tr("CBS squares", "CBS-vierkanten"))
    shapes = shapes_of(squares, frame, ["polygon"])
    beyond, old = outside(shapes, extent), _other_years(squares, columns, shapes)
    seen = set()
    for index, (feature, shape) in enumerate(zip(squares.features, shapes, strict=True)):
        if index % 4096 == 0:
            progress(index / len(shapes))
        name = feature.values.get(columns.get("id", ""))
        origin = Origin(squares.shown_name, feature.number if is_empty(name) else as_text(name))
        if shape is None or beyond[index]:
            account.count(origin, "no_place" if shape is None else "outside")
            continue
        row = origin.feature, shape.wkb, str(feature.values.get(columns["residents"]))
        if index in old or row in seen:
            account.count(origin, "history" if index in old else "duplicate")
            continue
        seen.add(row)
        with errors.collecting():
            residents = _number(feature, columns["residents"], origin, squares)
            if residents:
                how = f"{figure_text(residents)} {tr('residents', 'inwoners')}"
                account.place(origin, shape, of_persons(figure, residents, how), "as_given")
            elif residents == 0:
                account.leave_out(origin, shape, "nobody")
            elif dwellings := _number(feature, columns.get("dwellings", ""), origin, squares):
                account.place(origin, shape, of_size(figure, dwellings, None), "from_dwellings")
            else:
                account.leave_out(origin, shape, "no_data")
    errors.stop_on_errors()
    if old:
        account.warn(
            Origin(squares.shown_name),
            "",
            f"The layer holds several years. Each area counts once, in its latest year with a number. Rows left out: {len(old)}.",
            f"De laag bevat meer jaren. Elk gebied telt één keer, in zijn laatste jaar met een aantal. Weggelaten rijen: {len(old)}.",
        )
    if (shapely.area(shapes) > _COARSE_M2 * 1.01).any():
        account.warn(
            Origin(squares.shown_name),
            "",
            "Residents are spread evenly over these large areas, so there may be too few near a source. Use the BAG there.",
            "De inwoners zijn gelijk over deze grote gebieden verdeeld, dus bij een bron kunnen er te weinig zijn. Gebruik daar de BAG.",
        )
    account.warn(
        Origin(squares.shown_name),
        "",
        "CBS squares hold residents only. Add the people who work, learn, shop or stay in the area.",
        "CBS-vierkanten tellen alleen inwoners. Voeg de mensen toe die in het gebied werken, leren, winkelen of verblijven.",
    )
    return account.closed()


def _other_years(squares: RawLayer, columns: dict[str, str], shapes: NDArray) -> set[int]:
    def has_number(feature: RawFeature) -> bool:
        with suppress(InputError):
            headers = (columns.get(name, "") for name in ("residents", "dwellings"))
            return any(_number(feature, header, Origin(), squares) is not None for header in headers)
        return True

    rows, versions = squares.features, Versions(squares, [columns["id"]] if "id" in columns else [])
    old = versions.outdated(has_number)
    years = {index: versions.of(row) for index, row in enumerate(rows) if index not in old and shapes[index]}
    if len(set(years.values())) > 1:
        # Neighbourhoods are redrawn and renumbered over the years.
        tree = shapely.STRtree(shapes)
        for index, year in years.items():
            near = tree.query(shapes[index]).tolist()
            newer = [i for i in near if years.get(i, year) > year and has_number(rows[i])]
            covered = shapely.union_all(shapes[np.array(newer, int)]).intersection(shapes[index]).area
            old |= {index} if covered > 0.9 * shapes[index].area else set()
    return old


def _number(feature: RawFeature, header: str, origin: Origin, squares: RawLayer) -> float | None:
    if str(feature.values.get(header)).strip().casefold() in _NO_DATA_SIGNS:
        return None
    number = number_in(feature.values, header, origin, squares)
    if number is None or _NO_DATA.fullmatch(f"{number:.0f}"):
        return None
    if number < 0:
        raise refusal(
            origin,
            header,
            f"{number:g} is neither a count nor a CBS code for no data. Mend it, or empty it.",
            f"{number:g} is geen aantal en geen CBS-code voor ontbrekende gegevens. Herstel het, of maak het leeg.",
        )
    return number
