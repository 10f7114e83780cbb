"""Which result layers the map has, and where each finds its features in each situation."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import shapely

from ..engine.base.bulk import geometries_of
from ..engine.base.fields import ANY_GEOMETRY, GeometryKind, Layer, Record
from ..engine.base.text import tr
from ..engine.calculation import result_layers as layers
from ..engine.calculation.results import Results
from ..engine.gis_files.vector_files import OGR_TYPES, Table, table_of
from ..engine.inputs.reading.places import GEOMETRY_NAMES
from ..engine.output.files import LAYERS_FILE, RASTER_FILE
from ..engine.output.situation_records import has_todays_sources, variant_records
from ..engine.planning.law.verdict_layers import PLAN_TEST, REGULATION_AREAS
from ..engine.planning.pgs19 import results as pgs19
from ..engine.study.variants import PRESENT
from ..processing.calculate_risk import RASTER_LABEL
from .absent_features import Absent, absent_from

# From top to bottom, each with whether it starts switched on. Lines lie on buildings, and those on wide fills.
SHOWN: tuple[tuple[Layer, bool], ...] = (
    (layers.PR_CONTOURS, True),
    (layers.RESTRICTED_AREAS, True),
    (layers.ATTENTION_AREAS, True),
    (pgs19.PAIRS, True),
    (layers.ROUTE_KILOMETRES, True),
    (layers.RISK_CHANGE, False),
    (layers.GROUP_RISK, False),
    (PLAN_TEST, True),
    (pgs19.OBJECTS, True),
    (pgs19.ZONES, True),
    (pgs19.ALLOWED_AREA, True),
    (REGULATION_AREAS, False),
    (layers.ROOM_TO_BUILD, True),
)
# Among calculated contours, these would be more lines than a reader can tell apart.
_OFF_BESIDE_RISK = (pgs19.ZONES, pgs19.ALLOWED_AREA)
_NO_FEATURES = "|subset=0 = 1"

Records = Mapping[str, Sequence[Record]]


@dataclass(frozen=True)
class View:
    """One layer on the map. `layer` is None for the raster."""

    key: str
    title: str
    file: Path
    # By situation, what follows the file in the layer's source. The raster lacks those that it does not hold for.
    parts: dict[str, str]
    layer: Layer | None
    on: bool


@dataclass(frozen=True)
class Views:
    layers: list[View]
    absent: dict[str, Absent]  # by situation, the present one first
    # By key, the source of each layer that release 0.1.0 made for a single variant.
    of_one_variant: dict[str, str]
    folder: Path

    def in_folder(self, folder: Path) -> "Views":
        views = [replace(view, file=folder / view.file.name) for view in self.layers]
        sources = {
            key: own.replace(str(self.folder), str(folder), 1) for key, own in self.of_one_variant.items()
        }
        return Views(views, self.absent, sources, folder)


def views_of(results: Results, records: Records, folder: Path) -> tuple[Views, list[Table]]:
    """With the tables that the results' file needs for them: `map_…` holds each variant whole."""
    file, views, tables = folder / LAYERS_FILE, [], []
    whole = {risk.situation.variant: variant_records(results, risk) for risk in results.variants}
    alike = [risk.situation.variant for risk in results.situations if has_todays_sources(results, risk)]
    today = f" ({tr('present situation', 'huidige situatie')})" * bool(whole)
    has_risk = any(risk.sites for risk in results.situations)
    for layer, on in SHOWN:
        places = _places(
            layer.name, records.get(layer.name, ()), _names_variant(layer) and bool(whole), [PRESENT]
        )
        if any(layer.name in own for own in whole.values()):
            rows = [replace(row, variant=name) for name, own in whole.items() for row in own[layer.name]]
            tables += [table_of(replace(layer, name=f"map_{layer.name}"), rows)] if rows else []
            places |= _places(f"map_{layer.name}", rows, True, list(whole))
        else:
            holders = alike if layer is layers.ROOM_TO_BUILD else whole
            places |= {(kind, name): part for (kind, _), part in places.items() for name in holders}
        kinds = sorted({kind for kind, _ in places})
        for kind in kinds:
            any_part = next(part for (own, _), part in places.items() if own == kind)
            empty = any_part.partition("|subset=")[0] + _NO_FEATURES
            parts = {name: places.get((kind, name), empty) for name in (PRESENT, *whole)}
            title = str(layer.label) + f" ({GEOMETRY_NAMES[kind]})" * (len(kinds) > 1)
            title += today * (layer is layers.ROOM_TO_BUILD)
            starts_on = on and not (has_risk and layer in _OFF_BESIDE_RISK)
            views.append(View(f"{layer.name}/{kind}/", title, file, parts, layer, starts_on))
    if results.sites:
        views.append(
            View("raster", str(RASTER_LABEL), folder / RASTER_FILE, dict.fromkeys(alike, ""), None, False)
        )
    absent = {
        risk.situation.variant: absent_from(results.study, risk.situation) for risk in results.situations
    }
    return Views(views, absent, dict(_of_one_variant(records, list(whole), file)), folder), tables


def _names_variant(layer: Layer) -> bool:
    return any(field.name == "variant" for field in layer.fields)


def _places(
    table: str, rows: Sequence[Record], by_variant: bool, situations: Sequence[str]
) -> dict[tuple[GeometryKind, str], str]:
    """By kind of geometry and situation, the part of a source that gives those rows, if there are any."""
    kinds = (ANY_GEOMETRY[own] for own in shapely.get_dimensions(geometries_of(rows)).tolist())
    found = {(kind, row.variant if by_variant else PRESENT) for kind, row in zip(kinds, rows, strict=True)}
    is_mixed = len({kind for kind, _ in found}) > 1
    return {
        (kind, name): f"|layername={table}"
        + f"|geometrytype={OGR_TYPES[kind]}" * is_mixed
        + f'|subset="variant" = {_quoted(name)}' * by_variant
        for kind, name in found
        if name in situations
    }


def _of_one_variant(records: Records, variants: Sequence[str], file: Path) -> Iterator[tuple[str, str]]:
    for layer in layers.RESULT_LAYERS if variants else ():
        if layer.geometry and _names_variant(layer):
            for (kind, name), part in _places(
                layer.name, records.get(layer.name, ()), True, variants
            ).items():
                yield f"{layer.name}/{kind}/{name}", f"{file}{part}"


def _quoted(text: str) -> str:
    """For SQLite. A | would end the filter in a layer's source."""
    return (
        "'" + text.replace("'", "''") + "'" if "|" not in text else f"CAST(X'{text.encode().hex()}' AS TEXT)"
    )
