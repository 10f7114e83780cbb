"""The change of the group risk and the room to build, as maps of classes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely
from matplotlib.axes import Axes

from ...base.bulk import geometries_of
from ...base.fields import Record
from ...base.text import tr
from ...calculation import result_layers as layers
from ...calculation.results import Results, SituationRisk
from ...calculation.variant_comparison import changes, compared
from ...planning.law.zones import LEGAL_LEVEL, Zones
from ..palette import change_classes, room_classes
from .figures import as_png, draw, draw_people, draw_zones, finish_map, new_map
from .markup import Block, Heading, Paragraph, Picture, record_table

_MOST_DRAWN, _MOST_CHANGES_LISTED, _MOST_COMPARED = 10, 8, 200


def comparison_section(results: Results) -> Iterator[Block]:
    rows = [row for variant in results.variants for row in compared(results.present, variant)]
    if not rows:
        return
    yield Heading(2, layers.COMPARISON.label)
    yield Paragraph(layers.COMPARISON.help)
    rows.sort(key=lambda row: -abs(row.ratio_change))
    names = [field.name for field in layers.COMPARISON.fields if not field.name.startswith("expected")]
    yield record_table(layers.COMPARISON.fields, rows[:_MOST_COMPARED], names)
    addresses = {(p.id, p.geometry): p.address for p in results.people if p.address}
    for variant in results.variants[:_MOST_DRAWN]:
        if found := changes(results, variant):
            yield Heading(3, f"{layers.RISK_CHANGE.label}: {variant.situation.variant}")
            yield Picture(
                _class_map(variant, found, "share", change_classes()), str(layers.RISK_CHANGE.label), 125
            )
            named = [
                replace(row, id=addresses.get((row.id, row.geometry), row.id))
                for row in found[:_MOST_CHANGES_LISTED]
            ]
            yield record_table(layers.RISK_CHANGE.fields[1:], named)


def room_section(results: Results) -> Iterator[Block]:
    if results.room is not None:
        yield Heading(2, layers.ROOM_TO_BUILD.label)
        yield Paragraph(layers.ROOM_TO_BUILD.help)
    if results.room:
        yield Picture(
            _class_map(results.present, results.room, "persons", room_classes()),
            str(layers.ROOM_TO_BUILD.label),
        )


def _class_map(
    risk: SituationRisk,
    records: Sequence[Record],
    field: str,
    classes: Sequence[tuple[float, float, str, str]],
) -> bytes:
    axes, shapes = new_map(), [record.geometry for record in records]
    near = shapely.box(*shapely.total_bounds(shapes)).buffer(100)
    sites = [site for site in risk.sites if near.distance(site.place) <= site.lethal_reach]
    # Of a route, only the nearest point.
    places = [
        shapely.shortest_line(near.centroid, site.place) if site.kilometres else site.place for site in sites
    ]
    bounds = shapely.total_bounds([*shapes, *places])
    if field != "persons":
        draw_population(axes, risk, bounds)
    for low, high, colour, label in classes:
        members = [record.geometry for record in records if low <= getattr(record, field) < high]
        draw(axes, members, label, colour, fill=f"{colour}99", width=0.3)
    if field == "persons":
        draw_population(axes, risk, bounds)
    draw_zones(
        axes,
        Zones(tuple(c for c in risk.zones.in_force.contours if c.is_at(LEGAL_LEVEL) and c.protects == "all")),
    )
    draw(axes, [part for site in sites for part in site.place.geoms], tr("Source", "Bron"), "#000000")
    finish_map(axes, bounds)
    return as_png(axes.figure)


def draw_population(axes: Axes, risk: SituationRisk, bounds: Sequence[float]) -> None:
    """Those that a square map of these bounds shows."""
    box, population = shapely.box(*bounds), risk.situation.population
    shown = box.centroid.buffer(
        0.6 * max(bounds[2] - bounds[0], bounds[3] - bounds[1], 40), cap_style="square"
    )
    within = shapely.intersects(shown, geometries_of(population)) if population else []
    draw_people(axes, (people for people, hit in zip(population, within, strict=True) if hit))
