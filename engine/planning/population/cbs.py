"""The population from the squares, neighbourhoods and postcodes of Statistics Netherlands (CBS). They hold residents only."""

import re
from collections.abc import Sequence
from contextlib import suppress

import shapely

from ...base.problems import Findings, InputError, Origin, refusal
from ...base.progress import SILENT, Progress
from ...base.text import tr
from ...inputs.reading.frame import Frame
from ...inputs.reading.raw import RawFeature, RawLayer, plain
from ...inputs.reading.values import as_text, is_empty
from ...inputs.reading.versions import CBS_IDS, Versions, named
from .account import Account, Population
from .cbs_overlaps import other_years, without_parts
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
    if coded := [header for header in squares.headers if re.fullmatch(r"codering\d+", plain(header))]:
        columns.setdefault("id", coded[0])
    if "residents" not in columns:
        raise lacking(squares, "aantal_inwoners", tr("CBS squares", "CBS-vierkanten"))
    shapes = shapes_of(squares, frame, ["polygon"])
    beyond, counts = outside(shapes, extent), _numbers(squares, columns["residents"])
    homes = _numbers(squares, columns.get("dwellings", ""))
    estimates = [
        n and of_size(figure, n, None).night if c is None else None
        for c, n in zip(counts, homes, strict=True)
    ]
    cells = (feature.values.get(columns.get("id", "")) for feature in squares.features)
    codes = ["" if is_empty(cell) else as_text(cell) for cell in cells]
    versions = Versions(squares, [columns["id"]] if "id" in columns else [])
    old, secret = other_years(versions, shapes, counts, estimates)
    firsts: dict[object, int] = {}
    for index, shape in enumerate(shapes):
        if shape is not None and index not in old:
            firsts.setdefault((codes[index] or index, shape.wkb, counts[index]), index)
    counted = set(firsts.values())
    rests, overlapping = without_parts([i for i in firsts.values() if counts[i]], shapes, counts, codes)
    for index, (feature, shape) in enumerate(zip(squares.features, shapes, strict=True)):
        if index % 4096 == 0:
            progress(index / len(shapes))
        origin = Origin(squares.shown_name, codes[index] or feature.number)
        if shape is None or beyond[index]:
            account.count(origin, "no_place" if shape is None else "outside")
            continue
        rest, shape = rests.get(index, (None, shape))
        if index not in counted or rest == 0:
            account.count(origin, "history" if index in old else "duplicate")
            continue
        with errors.collecting():
            residents = rest or _number(feature, columns["residents"], origin, squares)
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
    if secret:
        account.warn(
            Origin(squares.shown_name),
            columns["residents"],
            f"Areas whose latest number is secret or unknown count with that of an earlier year: {len(secret)}.",
            f"Gebieden waarvan het laatste aantal geheim of onbekend is, tellen met dat van een eerder jaar: {len(secret)}.",
        )
    if rests:
        account.warn(
            Origin(squares.shown_name),
            "",
            f"Areas that hold other areas of the layer, as a wijk holds its buurten, count only for the residents that those lack: {len(rests)}.",
            f"Gebieden die andere gebieden van de laag omvatten, zoals een wijk haar buurten, tellen alleen voor de inwoners die daarin ontbreken: {len(rests)}.",
        )
    if rows := [squares.features[index] for index in sorted(overlapping)]:
        account.warn(
            Origin(squares.shown_name),
            "",
            f"These areas overlap, and all count: {named(rows)}. If they are years of one area, keep one, or give the year in a field 'jaar'.",
            f"Deze gebieden overlappen, en tellen alle mee: {named(rows)}. Zijn het jaren van één gebied, houd er dan één over, of zet het jaar in een veld 'jaar'.",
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


def _numbers(squares: RawLayer, header: str) -> list[float | None]:
    """A faulty number is 0 here. It is refused where its row counts."""

    def read(feature: RawFeature) -> float | None:
        with suppress(InputError):
            return _number(feature, header, Origin(), squares)
        return 0

    return list(map(read, squares.features))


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
