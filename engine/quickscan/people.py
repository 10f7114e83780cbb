"""The population from the BAG, where group risk and the plan test need it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import shapely

from ..base.problems import Origin, refusal
from ..base.progress import Progress
from ..base.text import tr
from ..inputs.geojson import in_rd, layer_of
from ..inputs.reading.frame import Frame
from ..inputs.reading.raw import RawFeature, RawLayer, plain
from ..inputs.settings import DEFAULT_CRS
from ..inputs.surroundings import People
from ..planning.population.account import Population
from ..planning.population.bag import population_from_bag, population_from_plots
from ..services.download import Download
from .draft import Draft
from .files import document_in, layers_in
from .guesses import note_guesses

_BUILDINGS, _UNITS, _PLOTS = "pand", "verblijfsobject", ("standplaats", "ligplaats")
_NAMES = {_UNITS: _UNITS, "vbo": _UNITS, **{name: name for name in _PLOTS}, _BUILDINGS: _BUILDINGS}
_LINKS = {"pandhref": _UNITS, "verblijfsobjecthref": _BUILDINGS}
# An export ends at its last building, and not at the edge of what was asked.
_EDGE_M = 100.0


def layers_of_download(download: Download) -> dict[str, RawLayer]:
    return {name: layer_of(name, features, DEFAULT_CRS) for name, features in download.layers.items()}


def layers_of_files(
    files: Sequence[Path], area: shapely.Geometry, frame: Frame, draft: Draft
) -> dict[str, RawLayer]:
    """Files of one kind, such as tiles, become one layer."""
    rows: dict[str, list[RawFeature]] = defaultdict(list)
    for file in dict.fromkeys(files):
        for raw in layers_in(file, document_in(file), files):
            if kind := _kind_of(raw):
                origins = [Origin(raw.shown_name, feature.number) for feature in raw.features]
                shapes = in_rd([feature.geometry for feature in raw.features], raw.crs, origins, frame)
                rows[kind] += [
                    replace(row, geometry=shape) for row, shape in zip(raw.features, shapes, strict=True)
                ]
                draft.read("buildings", kind, file, len(raw.features))
            elif "woonplaats" not in plain(raw.name):
                raise refusal(
                    Origin(raw.name),
                    "",
                    f"It is not known what this layer of '{file.name}' holds. Name it pand, verblijfsobject, standplaats or ligplaats, or leave it out.",
                    f"Het is niet bekend wat deze laag van '{file.name}' bevat. Noem haar pand, verblijfsobject, standplaats of ligplaats, of laat haar weg.",
                )
    if lacking := ", ".join(name for name in (_BUILDINGS, _UNITS, *_PLOTS) if name not in rows):
        draft.shortfall(
            "BAG",
            tr(
                f"The files lack these layers, so people may be missing or guessed: {lacking}.",
                f"In de bestanden ontbreken deze lagen, dus er kunnen mensen ontbreken of geschat zijn: {lacking}.",
            ),
        )
    shapes = [row.geometry for own in rows.values() for row in own if row.geometry is not None]
    if not (shapes and shapely.box(*shapely.total_bounds(shapes)).buffer(_EDGE_M).covers(area)):
        draft.shortfall(
            "BAG",
            tr(
                "The buildings in the files do not reach as far as the sources do, so the group risk may be too low. Export a larger area if there are more.",
                "De gebouwen in de bestanden reiken minder ver dan de bronnen, dus het groepsrisico kan te laag zijn. Exporteer een groter gebied als er meer zijn.",
            ),
        )
    else:
        draft.has_all_buildings_of(area)
    return {name: RawLayer(name, own, DEFAULT_CRS, decimal_comma=None) for name, own in rows.items()}


def _kind_of(raw: RawLayer) -> str | None:
    """A browser saves every collection of the OGC API as 'items', so there the links must tell."""
    names = (plain(raw.name), plain(raw.title))
    named = (kind for name in names for word, kind in _NAMES.items() if word in name)
    linked = (_LINKS[plain(key)] for row in raw.features[:1] for key in row.values if plain(key) in _LINKS)
    return next(named, None) or next(linked, None)


def people_in(
    area: shapely.Geometry, layers: dict[str, RawLayer], frame: Frame, draft: Draft, progress: Progress
) -> list[People]:
    given, found = {name: raw for name, raw in layers.items() if raw.features}, list[Population]()
    if _BUILDINGS in given:
        found.append(
            population_from_bag(given[_BUILDINGS], given.get(_UNITS), frame, (), area.bounds, progress)
        )
    elif _UNITS in given:
        raise refusal(
            Origin(_BUILDINGS),
            "",
            "There are verblijfsobjecten, but no buildings. Give the buildings of the same area.",
            "Er zijn verblijfsobjecten, maar geen panden. Geef de panden van hetzelfde gebied op.",
        )
    found += [population_from_plots(given[name], frame, area.bounds) for name in _PLOTS if name in given]
    shapely.prepare(area)
    kept = [
        people for population in found for people in population.people if area.intersects(people.geometry)
    ]
    note_guesses(found, kept, draft)
    return kept
