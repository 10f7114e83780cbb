"""The map on the first page: the plan, the sources and the governing zones."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely
from matplotlib.axes import Axes

from ...base.text import tr
from ...planning.law.verdict_layers import VERDICTS
from ...planning.law.zones import LEGAL_LEVEL, Contour, Zone, Zones
from ..palette import ATTENTION_COLOURS, PLAN_COLOURS
from .change_sections import draw_population
from .figures import as_png, draw, draw_zones, finish_map, new_map
from .markup import Block, Paragraph, Picture
from .subject import Source, Subject
from .wording import zones_named

MOST_NUMBERED = 25
_MARGIN_M, _NEAR_M, _WIDEST_ZONE_M, _WIDEST_M = 120.0, 500.0, 800.0, 3000.0
_COLOURED = ("limit_exceeded", "not_allowed", "class_needed", "standard_exceeded", "regulation_required")


def overview_map(subject: Subject) -> Iterator[Block]:
    axes, results, bounds = new_map(), subject.results, frame_of(subject)
    west, south, east, north = bounds
    view = shapely.box(*bounds).centroid.buffer(0.54 * max(east - west, north - south), cap_style="square")
    zones = Zones.of(zone for zone in _zones(subject) if view.intersects(zone.geometry))
    for kind, colour in ATTENTION_COLOURS.items():
        # A tint tells which side of a line is inside.
        inside = [area.geometry for area in zones.in_force.attention_areas if area.kind == kind]
        draw(axes, [shapely.union_all(inside)] if inside else [], "", "none", fill=f"{colour}14")
    draw_population(axes, results.present, bounds)
    today = results.plan_tests[0].assessments if results.plan_tests else ()
    for verdict in reversed(_COLOURED):
        shapes = [
            a.people.geometry for a in today if a.verdict == verdict and view.intersects(a.people.geometry)
        ]
        draw(axes, shapes, str(VERDICTS[verdict]), "#555555", fill=f"{PLAN_COLOURS[verdict]}99", width=0.3)
    plans = list(dict.fromkeys(people.geometry for case in subject.cases for people in case.planned))
    draw(axes, plans, tr("Plan area", "Plangebied"), "#08519c", fill="#6baed640", width=1.6)
    # The tables give each zone's basis. Here it would only repeat the legend's lines.
    draw_zones(
        axes, Zones.of(z if z.basis == "unknown" else replace(z, basis="calculated") for z in zones.every)
    )
    if (searched := _searched(subject)) is not None:
        draw(axes, [searched], tr("Area searched", "Doorzocht gebied"), "#555555", style="-.")
    _draw_sources(axes, subject, view)
    finish_map(axes, bounds)
    yield Picture(
        as_png(axes.figure),
        tr(
            "Map of the plan, the sources and their zones",
            "Kaart van het plangebied, de risicobronnen en hun zones",
        ),
        160,
    )
    if around := zones_named(zone for zone in zones.in_force.every if zone.geometry.covers(view)):
        yield Paragraph(tr(f"The whole map lies in {around}.", f"De hele kaart ligt in {around}."), "muted")


def frame_of(subject: Subject) -> Sequence[float]:
    """The plan, with the nearest part of each source that concerns it. A long zone is cut off."""
    plan = subject.outline
    if plan is None:
        return _frame_without_plan(subject)
    shown = [plan.envelope.buffer(_MARGIN_M)]
    if (searched := _searched(subject)) is not None:
        shown.append(searched)
    for source in _near(subject):
        if source.shapes:
            nearest = min(source.shapes, key=plan.distance)
            shown.append(shapely.shortest_line(plan, nearest).buffer(_MARGIN_M / 3))
        near = (zone.geometry for zone in source.zones if plan.distance(zone.geometry) <= _NEAR_M)
        shown += [shape for shape in near if _size(shape.bounds) <= _WIDEST_ZONE_M]
    return list(shapely.total_bounds(shown))


def _near(subject: Subject) -> list[Source]:
    return [
        source
        for index, source in enumerate(subject.sources)
        if source.concerns_plan or (index == 0 and (source.distance_m or 0) <= _NEAR_M)
    ]


def _searched(subject: Subject) -> shapely.Geometry | None:
    """It is shown for a plan with nothing near, whose map would be empty."""
    return None if subject.outline is None or _near(subject) else subject.search.area


def _frame_without_plan(subject: Subject) -> Sequence[float]:
    """All of it if that can be read, or else the surroundings of the gravest verdict or the first source."""
    shapes = [shape for source in subject.sources for shape in source.shapes]
    shapes += [z.geometry for z in _zones(subject) or [z for s in subject.sources for z in s.zones]]
    bounds = list(shapely.total_bounds(shapely.buffer(shapely.envelope(shapes), 20)))
    if _size(bounds) <= _WIDEST_M:
        return bounds
    ruled = [item for case in subject.cases for item in case.judged if item.rulings[0].zone]
    gravest = min(ruled, key=lambda item: list(VERDICTS).index(item.verdict), default=None)
    centre = gravest.people.geometry if gravest else shapes[0]
    return list(centre.representative_point().buffer(_WIDEST_M / 3).bounds)


def _size(bounds: Sequence[float]) -> float:
    return max(bounds[2] - bounds[0], bounds[3] - bounds[1])


def _zones(subject: Subject) -> list[Zone]:
    """Those that govern, and the calculated contours of 1e-6 beside them. Each once."""
    zones = {
        (zone.sort, zone.basis, zone.governing, zone.geometry): zone
        for case in subject.cases
        for zone in case.zones.every
        if (
            zone.is_at(LEGAL_LEVEL) and zone.protects != "site_boundary"
            if isinstance(zone, Contour)
            else zone.governing
        )
    }
    return list(zones.values())


def _draw_sources(axes: Axes, subject: Subject, view: shapely.Geometry) -> None:
    """With the numbers of the table of sources."""
    shapes, inner = [], view.buffer(-0.05 * _size(view.bounds))
    for number, source in enumerate(subject.sources, 1):
        seen = [shape for shape in source.shapes if view.intersects(shape)]
        shapes += seen
        if seen and number <= MOST_NUMBERED:
            focus = view.centroid if subject.outline is None else subject.outline
            place = shapely.shortest_line(min(seen, key=focus.distance), focus).coords[0]
            if inner.intersects(shapely.Point(place)):
                box = {"boxstyle": "circle,pad=0.2", "facecolor": "white", "linewidth": 0.6}
                axes.annotate(str(number), place, (7, 7), textcoords="offset points", fontsize=9, bbox=box)
    draw(axes, shapes, tr("Source", "Risicobron"), "#000000")
