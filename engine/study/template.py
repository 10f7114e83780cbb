"""A new study as a GeoPackage to work in."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from pyproj import CRS

from ..activities import ACTIVITIES
from ..activities.activity import Features
from ..fields import VARIANT_FIELD, Field, GeometryKind, Layer, Record, kind_of
from ..pgs19.layers import INPUT_LAYERS
from ..pgs19.results import PROPOSALS, TITLE
from ..planning.fixed_distances import FIXED_DISTANCES
from ..planning.imported import IMPORTED_CONTOURS
from ..planning.population.key_figures import KEY_FIGURES, shipped_figures
from ..planning.population.plan_areas import PLAN_AREAS
from ..problems import Origin, refusal
from ..reading import vector_files
from ..scenario import SCENARIOS
from ..settings import DEFAULT_CRS, FORMAT_VERSION, SETTINGS, Setting
from ..staging import staged
from ..surroundings import POPULATION, SITES
from ..text import Text
from .layers import FIXED_LAYERS, stored_name
from .output import attributes, of_one_type


@dataclass(frozen=True)
class Part:
    """What a user can choose to have in a new study."""

    label: Text
    help: Text
    layers: tuple[Layer, ...]


PARTS = {
    **{activity.name: Part(activity.label, activity.help, activity.layers) for activity in ACTIVITIES},
    **{
        layer.name: Part(layer.label, layer.help, (layer,))
        for layer in (FIXED_DISTANCES, IMPORTED_CONTOURS, SCENARIOS)
    },
    "pgs19_distances": Part(TITLE, PROPOSALS, tuple(INPUT_LAYERS)),
}
_ALWAYS = (SITES, PLAN_AREAS, POPULATION, KEY_FIGURES)


def write_template(path: Path, parts: Iterable[str], settings: Mapping[str, str]) -> None:
    """Empty layers for these PARTS, and the shipped key figures to edit."""
    layers = [*(layer for name in parts for layer in PARTS[name].layers), *_ALWAYS]
    given = Features({KEY_FIGURES.name: shipped_figures()})
    write_study(path, layers, {"format_version": str(FORMAT_VERSION), **settings}, CRS(DEFAULT_CRS), given)


def write_study(
    path: Path, layers: Iterable[Layer], settings: Mapping[str, str], crs: CRS, given: Features
) -> None:
    """An existing file is never overwritten."""
    if path.suffix.lower() != ".gpkg" or path.exists():
        raise refusal(
            Origin(),
            "",
            f"'{path}' exists already, or does not end in .gpkg. Choose another name.",
            f"'{path}' bestaat al, of eindigt niet op .gpkg. Kies een andere naam.",
        )
    with staged(path) as (draft,):
        for layer in {layer.name: layer for layer in layers}.values():
            records = given[layer]
            for index, kind in enumerate(_kinds(layer, records)):
                own = [record for record in records if not kind or kind_of(record.geometry) == kind]
                write_part(
                    draft, stored_name(layer, kind) if index and kind else layer.name, layer, kind, own, crs
                )
        rows = [Setting(key=key, value=value) for key, value in settings.items()]
        write_part(draft, SETTINGS.name, SETTINGS, None, rows, crs)


def _kinds(layer: Layer, records: Sequence[Record]) -> Sequence[GeometryKind | None]:
    if not layer.geometry:
        return [None]
    if records:
        return list(dict.fromkeys(kind_of(record.geometry) for record in records))
    if layer is POPULATION:
        return ["polygon"]
    return layer.geometry[:1] if layer in INPUT_LAYERS else layer.geometry


def columns_to_edit(layer: Layer) -> tuple[Field, ...]:
    return layer.fields if layer in FIXED_LAYERS else (*layer.fields, VARIANT_FIELD)


def write_part(
    path: Path, name: str, layer: Layer, kind: GeometryKind | None, records: Sequence[Record], crs: CRS
) -> None:
    """What the user left empty stays so, as the report tells which defaults applied."""
    fields = columns_to_edit(layer)
    rows = [attributes(fields, record, keep_defaults=False) for record in records]
    geometry_type, geometries = (
        of_one_type([record.geometry for record in records], kind) if kind else ("None", None)
    )
    vector_files.write_layer(path, name, fields, rows, geometries, geometry_type, crs.to_wkt())
