"""The commands that add to the open study: a source, a plan, people or a layer."""

from collections.abc import Iterator
from functools import partial

import shapely
from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle

from ...engine.base.fields import GeometryKind, Layer
from ...engine.base.problems import Findings, Origin, refusal
from ...engine.base.text import tr
from ...engine.inputs.reading.places import GEOMETRY_NAMES
from ...engine.inputs.settings import DEFAULT_CRS
from ...engine.inputs.surroundings import POPULATION
from ...engine.planning.law.zones import LEGAL_LEVEL, Contour
from ...engine.planning.population.account import Population
from ...engine.study.layers import LAYERS, layer_named
from ...engine.study.starters import PLAN, SOURCES
from ...engine.study.starters.in_use import InUse, in_use_of, spelt_out
from ...engine.study.starters.starter import Starter
from ...engine.study.template import PARTS, SURROUNDINGS
from ...engine.study.variants import UNNAMED_PLAN
from ..choice_dialogs import ChoiceDialog, Option
from ..drawing_tool import as_shape
from ..open_study import OpenStudy
from ..places import frame, is_in_the_country
from ..population_dialog import PopulationDialog
from ..population_store import store_population
from ..question_dialog import QuestionDialog
from ..sketch import Drawn
from ..study_changes import layer_for, write_changes
from ..workbench import Workbench
from .starting import new_study

_AROUND_SOURCE_M = 30


def _has_study(bench: Workbench) -> bool:
    if OpenStudy.of(bench.project) is None:
        new_study(bench)
    return OpenStudy.of(bench.project) is not None


def in_use_now(study: OpenStudy) -> InUse:
    """Without the population, which can be large."""
    layers = {
        layer.name: layer
        for layer in filter(None, map(layer_named, study.tables()))
        if layer is not POPULATION
    }
    return in_use_of([raw for layer in layers.values() for raw in study.snapshot(Findings(), layer)()])


def add_source(bench: Workbench) -> None:
    if not _has_study(bench):
        return
    options = [("", str(starter.label), starter.summary, starter) for starter in SOURCES]
    question = tr("What kind of source is it?", "Wat voor bron is het?")
    dialog = ChoiceDialog(bench.window, tr("Add a source", "Bron toevoegen"), question, options)
    if dialog.exec():
        draw(bench, dialog.chosen)


def add_plan(bench: Workbench) -> None:
    if _has_study(bench):
        draw(bench, PLAN, bench.switch.situation)


def draw(bench: Workbench, starter: Starter, variant: str = "") -> None:
    bench.sketch.begin(starter, lambda drawn: bench.guarded(partial(_ask, bench, starter, drawn, variant)))
    bench.say(
        tr("Draw on the map, as the bar above it says.", "Teken op de kaart, zoals de balk erboven zegt.")
    )


def _ask(bench: Workbench, starter: Starter, drawn: Drawn, variant: str) -> None:
    study, of_map = bench.study(), bench.canvas.mapSettings().destinationCrs()
    in_use = in_use_now(study)
    shapes = {index: as_shape(geometry, of_map, in_use.crs) for index, geometry in drawn.items()}
    if in_use.crs == DEFAULT_CRS and not all(
        is_in_the_country(*shape.centroid.coords[0]) for shape in shapes.values()
    ):
        raise refusal(
            Origin(),
            "",
            "This lies outside the Netherlands, so nothing is added. Go to the right place on the map, and draw it again.",
            "Dit ligt buiten Nederland, dus er is niets toegevoegd. Ga op de kaart naar de juiste plek, en teken het opnieuw.",
        )
    dialog = QuestionDialog(bench.window, starter, shapes, in_use, variant or UNNAMED_PLAN)
    if not dialog.exec():
        bench.say(tr("Nothing is added.", "Er is niets toegevoegd."))
        return
    write_changes(
        study, [*spelt_out(in_use, dialog.changes), *dialog.changes], in_use.crs, str(starter.label)
    )
    if starter is PLAN and not in_use.has_sources:
        bench.say(
            tr(
                "The plan is drawn. Now choose 'Add a source'.",
                "Het plan is getekend. Kies nu 'Bron toevoegen'.",
            )
        )
        return

    def calculated() -> None:
        if own := dialog.changes[0].values.get("variant"):
            bench.switch.choose(own)
        if starter is not PLAN:
            _frame_zones(bench, dialog.name.currentText().strip(), [*shapes.values()], in_use.crs)

    bench.calculate(then=calculated)


def _frame_zones(bench: Workbench, site: str, shapes: list[shapely.Geometry], crs: str) -> None:
    """A toxic area can be kilometres wide, and would make a dot of all else."""
    zones = [
        zone for risk in (bench.results.situations if bench.results else ()) for zone in risk.zones.every
    ]
    near = [
        zone.geometry
        for zone in zones
        if zone.site == site
        and (
            zone.reaches(LEGAL_LEVEL)
            if isinstance(zone, Contour)
            else zone.governing and zone.sort != "toxic"
        )
    ]
    box = QgsRectangle(*shapely.total_bounds([*shapes, *near])).buffered(_AROUND_SOURCE_M)
    frame(box, QgsCoordinateReferenceSystem(crs), bench.project, bench.canvas)


def make_population(bench: Workbench) -> None:
    study = bench.study()
    dialog = PopulationDialog(bench.window, study, bench.canvas)

    def done(made: Population) -> None:
        unsaved = bool(made.people) and store_population(
            study, made.people, dialog.replace.isChecked(), dialog.origins
        )
        *account, total = made.summary()
        bench.say(
            total + tr(" Save the edits to keep them.", " Sla de bewerkingen op om ze te bewaren.") * unsaved
        )
        bench.panel.show_messages([(str(line), None) for line in (*account, *made.warnings)], in_front=True)

    if dialog.exec():
        bench.start(tr("Making the population…", "De bevolking wordt gemaakt…"), dialog.work, done)


def _layer_options(heading: str, layers: tuple[Layer, ...]) -> Iterator[Option]:
    for layer in layers:
        for kind in layer.geometry or (None,):
            label = str(layer.label) + (f" ({GEOMETRY_NAMES[kind]})" if kind and layer.geometry[1:] else "")
            yield heading, label, str(layer.help), (layer, kind)


def add_layer(bench: Workbench, name: str = "") -> None:
    """`name` is that of a layer which a message advises."""
    study = bench.study()
    question = tr("Which layer do you want to fill in?", "Welke laag wilt u invullen?")
    if name:
        options = [*_layer_options("", (LAYERS[name],))]
    else:
        present = {layer.name for layer in filter(None, map(layer_named, study.tables()))}
        parts = sorted(PARTS.values(), key=lambda part: part.layers[0].name not in present)
        options = [
            option
            for part in (parts[0], SURROUNDINGS, *parts[1:])
            for option in _layer_options(str(part.label), part.layers)
        ]
    if options[1:]:
        dialog = ChoiceDialog(bench.window, tr("Add a layer", "Laag toevoegen"), question, options)
        if not dialog.exec():
            return
    _start_on(bench, study, *(dialog.chosen if options[1:] else options[0][3]))


def _start_on(bench: Workbench, study: OpenStudy, layer: Layer, kind: GeometryKind | None) -> None:
    vector = layer_for(study, layer, kind, in_use_now(study).crs)
    bench.panel.messages.renew_offers()
    bench.iface.setActiveLayer(vector)
    vector.startEditing()
    if kind is None:
        bench.iface.showAttributeTable(vector)
        how = tr("Add rows in the table.", "Voeg rijen toe in de tabel.")
    else:
        bench.project.layerTreeRoot().findLayer(vector).setItemVisibilityChecked(True)
        bench.iface.actionAddFeature().trigger()
        how = tr("Draw on the map.", "Teken op de kaart.")
        how += tr(" End with a right click.", " Eindig met de rechtermuisknop.") * (kind != "point")
    bench.say(f"{vector.name()}: {how} " + tr("Then choose 'Calculate'.", "Kies daarna 'Berekenen'."))
