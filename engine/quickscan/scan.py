"""The quickscan: fetch or read what lies around a plan, and write it as a study."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import shapely

from ..activities import ACTIVITIES
from ..activities.activity import Features
from ..base.problems import Findings, Origin, refusal
from ..base.progress import SILENT, Progress
from ..base.staging import staged
from ..base.text import Text, language, speaking
from ..inputs.annex_parts import ATTENTION_SORTS
from ..inputs.provenance import PROVENANCE
from ..inputs.reading.frame import Frame
from ..inputs.reading.parse import parse_layer, parse_settings
from ..inputs.reading.raw import RawLayer
from ..inputs.settings import DEFAULT_CRS, FORMAT_VERSION
from ..inputs.surroundings import POPULATION, SITES
from ..planning.law.imported_zones import IMPORTED_CONTOURS
from ..planning.law.placing.rows import TOXIC_CAP_M
from ..planning.population.plan_areas import PLAN_AREAS, people_of_plans
from ..services.addresses import Addresses
from ..services.buildings import fetch_buildings
from ..services.register import fetch_register
from ..services.transport import Transport
from ..study.layers import LAYERS
from ..study.study import Study, load_study
from ..study.template import check_new, write_study
from . import people, routes, zones
from .draft import Draft
from .lacking import add_lacking_zones
from .listing import list_ended, list_source
from .missing_layers import add_missing_layers
from .models.sites import Modelled, model_site
from .register.kinds import PIPE, ROUTE, SITE
from .register.reading import register_from_download, register_from_files
from .register.sources import Register, Source, name_apart

STUDY_FILE = "study.gpkg"
# Those that the doors ask for, for a plan that is only an outline.
PLAN_FIELDS = tuple(
    field for field in PLAN_AREAS.fields if field.name in ("function", "dwellings", "floor_area_m2")
)
# No zone counts for a plan beyond the first. The rest finds the zones of what lies just inside it.
NEAR_M, SEARCHED_M = TOXIC_CAP_M, TOXIC_CAP_M + 500
# Buildings this near a plan in a zone are tested with it.
_NEIGHBOURS_M = 50.0
# A source further from the plan still counts if it is this near the buildings, as they get a verdict too.
_FIXED_WITHIN_M = 200.0
_WIDEST_PLAN_M = 10_000.0
_NOT_MODELLED = Text(
    "The plan lies in an attention area of this source, whose group risk is not calculated. Weigh it without figures, or enter the source as an activity.",
    "Het plan ligt in een aandachtsgebied van deze bron, waarvan het groepsrisico niet is berekend. Weeg het af zonder cijfers, of voer de bron in als activiteit.",
)
_NOT_WANTED = Text(
    "The plan lies in an attention area of this source. Its group risk is not calculated, as you chose not to model the sources.",
    "Het plan ligt in een aandachtsgebied van deze bron. Het groepsrisico is niet berekend, omdat u ervoor koos de bronnen niet te modelleren.",
)


def quickscan(
    plan: RawLayer,
    path: Path,
    *,
    title: str = "",
    register_files: Sequence[str | Path] = (),
    building_files: Sequence[str | Path] = (),
    model_sources: bool = True,
    addresses: Addresses | None = None,
    transport: Transport | None = None,
    settings: Mapping[str, Any] | None = None,
    progress: Progress = SILENT,
) -> None:
    """Writes a new study at `path`, or nothing. Files take the place of their service. Raises InputError and Cancelled."""
    path, findings, frame, draft = Path(path), Findings(), Frame(DEFAULT_CRS), Draft()
    check_new(path)
    stored = _settings(title, settings or {})
    with speaking(stored["language"]):
        # All that the user can mend is checked before anything is sent.
        area = _plan_area(plan, frame, findings, draft)
        searched = _searched_wkt(area)
        if register_files:
            register = register_from_files([Path(file) for file in register_files], frame, draft, searched)
        else:
            address = (addresses or Addresses.from_environment()).register
            download = fetch_register(
                area.buffer(SEARCHED_M).bounds, address, transport, progress.part(0, 0.35)
            )
            draft.fetched("register", download, SEARCHED_M, searched)
            register = register_from_download(download, frame)
        sources = _near(register, area)
        models = _models(sources, area, model_sources, draft, progress.part(0.35, 0.45))
        if needed := _people_area(sources, models, area):
            if building_files:
                layers = people.layers_of_files([Path(file) for file in building_files], needed, frame, draft)
            else:
                address = (addresses or Addresses.from_environment()).buildings
                download = fetch_buildings(needed.bounds, address, transport, progress.part(0.45, 0.8))
                draft.fetched("buildings", download, _farthest_m(needed, area))
                draft.has_all_buildings_of(needed)
                layers = people.layers_of_download(download)
            draft.add(POPULATION, *people.people_in(needed, layers, frame, draft, progress.part(0.8, 0.85)))
        _add_zones(register, models, area, draft, progress.part(0.85, 0.95))
        _write(path, draft, stored, frame, progress)


def gaps_of(study: Study) -> list[str]:
    return [
        f"{row.name}: {row.note}"
        for row in study.given[PROVENANCE]
        if row.subject in ("gap", "condition", "shortfall")
    ]


def _settings(title: str, given: Mapping[str, Any]) -> dict[str, str]:
    """The language is stored, as the study holds sentences. The register is in RD, and so is the study."""
    findings = Findings()
    parsed = parse_settings(None, given, findings)
    findings.stop_on_errors()
    own = {"language": parsed.language or language(), "title": title or parsed.title or "Quickscan"}
    fixed = {"format_version": str(FORMAT_VERSION), "crs": DEFAULT_CRS}
    return {key: str(value) for key, value in given.items() if value is not None} | own | fixed


def _plan_area(plan: RawLayer, frame: Frame, findings: Findings, draft: Draft) -> shapely.Geometry:
    areas = parse_layer(PLAN_AREAS, plan, frame, findings)
    findings.stop_on_errors()
    people_of_plans(areas, (), findings)
    whole = shapely.union_all([area.geometry for area in areas])
    if not areas or shapely.minimum_bounding_radius(whole) > _WIDEST_PLAN_M / 2:
        raise refusal(
            Origin(plan.shown_name),
            "",
            "The plan has no area, or is over 10 km wide. Draw or select the areas of one plan.",
            "Het plan heeft geen vlak, of is meer dan 10 km breed. Teken of selecteer de vlakken van één plan.",
        )
    draft.add(PLAN_AREAS, *areas)
    for warning in findings.warnings:
        draft.shortfall(str(PLAN_AREAS.label), warning)
    return whole


def _searched_wkt(plan: shapely.Geometry) -> str:
    """Coarse, to keep it short. Rounding alone could make it invalid where two of its parts nearly touch."""
    area = shapely.set_precision(plan.buffer(SEARCHED_M, quad_segs=4).simplify(20), 1.0)
    return str(shapely.to_wkt(area, rounding_precision=0))


def _places(source: Source) -> list[shapely.Geometry]:
    return [entry.geometry for entry in (*source.entries, *source.parts)] + [o.place for o in source.outlines]


def _is_lost(source: Source) -> bool:
    return bool(source.entries and source.geometry is None) or any(o.place is None for o in source.outlines)


def _near(register: Register, plan: shapely.Geometry) -> list[Source]:
    """The nearest first. What has no place may be near."""

    def distance(source: Source) -> float:

        return (
            0.0
            if _is_lost(source)
            else min(plan.distance(shape) for shape in _places(source) if shape is not None)
        )

    distances = {source: distance(source) for source in register.sources}
    near = sorted(
        (source for source in distances if distances[source] <= SEARCHED_M), key=distances.__getitem__
    )
    name_apart(near)
    return near


def _models(
    sources: Sequence[Source], plan: shapely.Geometry, is_wanted: bool, draft: Draft, progress: Progress
) -> dict[Source, Modelled]:
    models = {}
    for index, source in enumerate(sources):
        progress(index / len(sources))
        if source.kind.family == PIPE and is_wanted:
            models[source] = Modelled(routes.people_area(source, plan) or None)
        else:
            models[source] = model_site(source, plan, is_wanted, draft)
        is_inside = any(source.area_of(sort).intersects(plan) for sort in ATTENTION_SORTS)
        is_said = any(
            row.name == source.name and row.subject in ("gap", "shortfall")
            for row in draft.by_layer[PROVENANCE.name]
        )
        if is_inside and not (models[source].people_area or is_said):
            draft.shortfall(source.name, _NOT_MODELLED if is_wanted else _NOT_WANTED)
    return models


def _people_area(
    sources: Sequence[Source], models: Mapping[Source, Modelled], plan: shapely.Geometry
) -> shapely.Geometry:
    """Empty if no source reaches the plan."""
    areas = [model.people_area for model in models.values() if model.people_area]
    if areas or any(plan.intersects(shape) for source in sources for shape in _places(source)):
        areas.append(plan.buffer(_NEIGHBOURS_M))
    return shapely.union_all(areas).intersection(plan.buffer(SEARCHED_M))


def _farthest_m(area: shapely.Geometry, plan: shapely.Geometry) -> float:
    return float(round(shapely.distance(shapely.points(shapely.get_coordinates(area)), plan).max()))


def _add_zones(
    register: Register,
    models: Mapping[Source, Modelled],
    plan: shapely.Geometry,
    draft: Draft,
    progress: Progress,
) -> None:
    tested = shapely.union_all([plan, *(item.geometry for item in draft.by_layer[POPULATION.name])])
    shapely.prepare(tested)
    # Routes end before their zones do, so that those hold them.
    searched, rows = plan.buffer(SEARCHED_M), zones.ZoneRows(draft, tested, plan.buffer(SEARCHED_M + 500))
    add_missing_layers(register, rows)
    near = plan.buffer(NEAR_M).union(tested.convex_hull.buffer(_FIXED_WITHIN_M))
    for index, (source, model) in enumerate(models.items()):
        progress(index / len(models))
        if not (_is_lost(source) or near.intersects(_places(source)).any()):
            continue
        list_source(source, tested, searched, draft)
        zones.add_unplaced(source, rows)
        zones.add_given_zones(source, rows)
        if source.kind.family == SITE:
            add_lacking_zones(source, model.settled, rows)
        elif source.kind.family == ROUTE:
            routes.add_basisnet(source, register, searched, rows)
        else:
            routes.add_pipeline(source, register, model.people_area is not None, searched, rows)
    list_ended(register.ended, plan.buffer(NEAR_M), draft)


def _write(path: Path, draft: Draft, settings: Mapping[str, str], frame: Frame, progress: Progress) -> None:
    """With the empty layers in which a user would mend an assumption."""
    given = {name: _numbered(name, records) for name, records in draft.by_layer.items() if records}
    used = [layer for activity in ACTIVITIES if activity.layers[0].name in given for layer in activity.layers]
    layers = [PLAN_AREAS, POPULATION, SITES, IMPORTED_CONTOURS, *used, *(LAYERS[name] for name in given)]
    with staged(path) as (file,):
        write_study(file, layers, settings, frame.crs, Features(given))
        load_study(file)  # so that no study is left that cannot be run
        progress(1.0)


def _numbered(name: str, records: Sequence[Any]) -> list[Any]:
    """Each row gets an id that stays when the user removes others."""
    if name == PLAN_AREAS.name or not hasattr(records[0], "id"):
        return list(records)
    return [
        record
        if record.id and "id" not in record.defaulted
        else replace(record, id=str(number), defaulted=record.defaulted - {"id"})
        for number, record in enumerate(records, 1)
    ]
