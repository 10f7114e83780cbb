"""A new study as a GeoPackage to work in."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from pyproj import CRS

from ..activities import ACTIVITIES
from ..activities.activity import Features
from ..base.fields import VARIANT_FIELD, GeometryKind, Layer, Record
from ..base.problems import Origin, refusal
from ..base.staging import staged
from ..base.text import Text
from ..gis_files.vector_files import Table, attributes, common_type, write_tables
from ..inputs.scenario import SCENARIOS
from ..inputs.settings import DEFAULT_CRS, FORMAT_VERSION, SETTINGS, Setting
from ..inputs.surroundings import POPULATION, SITES
from ..planning.law.fixed_distances import FIXED_DISTANCES
from ..planning.law.imported_zones import IMPORTED_CONTOURS
from ..planning.pgs19.layers import INPUT_LAYERS
from ..planning.pgs19.results import TITLE
from ..planning.population.key_figures import KEY_FIGURES, shipped_figures
from ..planning.population.plan_areas import PLAN_AREAS
from .layers import COMMON_LAYERS, FIXED_LAYERS, stored_name


@dataclass(frozen=True)
class Part:
    """Layers that go together, under one heading of 'Add a layer'."""

    label: Text
    layers: tuple[Layer, ...]


PARTS = {
    **{activity.name: Part(activity.label, activity.layers) for activity in ACTIVITIES},
    **{layer.name: Part(layer.label, (layer,)) for layer in (FIXED_DISTANCES, IMPORTED_CONTOURS, SCENARIOS)},
    "pgs19_distances": Part(TITLE, tuple(INPUT_LAYERS)),
}
SURROUNDINGS = Part(
    Text("Surroundings and settings", "Omgeving en instellingen"),
    tuple(layer for layer in COMMON_LAYERS if layer.name not in PARTS),
)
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
    check_new(path)
    tables = []
    for layer in {layer.name: layer for layer in layers}.values():
        # Features of several kinds stay in one table, as a model that reads it would miss those in another.
        for index, kind in enumerate(_kinds(layer)[:1] if given[layer] else _kinds(layer)):
            name = stored_name(layer, kind) if index and kind else layer.name
            tables.append(table_to_edit(name, layer, kind, given[layer]))
    rows = [Setting(key=key, value=value) for key, value in settings.items()]
    with staged(path) as (draft,):
        write_tables(draft, [*tables, table_to_edit(SETTINGS.name, SETTINGS, None, rows)], crs)


def check_new(path: Path) -> None:
    if path.suffix.lower() != ".gpkg" or path.exists():
        raise refusal(
            Origin(),
            "",
            f"'{path}' exists already, or does not end in .gpkg. Choose another name.",
            f"'{path}' bestaat al, of eindigt niet op .gpkg. Kies een andere naam.",
        )


def _kinds(layer: Layer) -> Sequence[GeometryKind | None]:
    if not layer.geometry:
        return [None]
    if layer is POPULATION:
        return ["polygon"]
    return layer.geometry[:1] if layer in INPUT_LAYERS else layer.geometry


def table_to_edit(name: str, layer: Layer, kind: GeometryKind | None, records: Sequence[Record]) -> Table:
    """What the user left empty stays so, as the report tells which defaults applied."""
    fields = layer.fields if layer in FIXED_LAYERS else (*layer.fields, VARIANT_FIELD)
    # QGIS's check box cannot be left empty, and its drop-down saves every choice in a boolean column as false.
    fields = tuple(replace(field, kind="text") if field.kind == "flag" else field for field in fields)
    values = (attributes(fields, record, keep_defaults=False).values() for record in records)
    rows = [
        [("yes" if value else "no") if isinstance(value, bool) else value for value in row] for row in values
    ]
    if kind is None:
        return Table(name, fields, rows)
    geometries = [record.geometry for record in records]
    return Table(name, fields, rows, geometries, common_type(geometries, kind))
