"""The commands that make and remove variants and measures."""

from functools import partial

from ...engine.base.problems import Findings, Origin, refusal
from ...engine.base.progress import Progress
from ...engine.base.text import tr
from ...engine.calculation.executors import threads
from ...engine.calculation.measure_ranking import Gain, ranked_measures
from ...engine.calculation.results import Results
from ...engine.planning.population.plan_areas import PLAN_AREAS
from ...engine.study.layers import SOURCE_LAYERS
from ...engine.study.starters import PLAN
from ...engine.study.starters.in_use import InUse, in_use_of
from ...engine.study.variant_edits import derived, removed
from ..choice_dialogs import ChoiceDialog, VariantDialog
from ..measure_dialog import MeasureDialog
from ..open_study import may_save
from ..study_changes import write_changes
from ..study_names import declared
from ..workbench import Workbench
from .adding import draw
from .changing import edit_in_form, start_moving


def _whole_study(bench: Workbench) -> InUse:
    """A feature that cannot be read would be missed."""
    in_use = in_use_of(bench.study().snapshot(Findings())())
    in_use.findings.stop_on_errors()
    return in_use


def _calculate(bench: Workbench, variant: str) -> None:
    bench.calculate(then=partial(bench.switch.choose, variant))


def make_variant(bench: Workbench) -> None:
    if not may_save(bench.study(), bench.window):
        return
    in_use = _whole_study(bench)
    dialog = VariantDialog(bench.window, in_use.variants, bench.switch.situation)
    if not dialog.exec():
        return
    if not (base := dialog.base.currentData()):
        draw(bench, PLAN, dialog.variant)
        return
    changes = derived(in_use.given, base, dialog.variant, own_copies=True)
    made = write_changes(bench.study(), changes, in_use.crs, dialog.windowTitle())
    plans = [(vector, number) for vector, number in made if declared(vector) is PLAN_AREAS]

    def calculated() -> None:
        bench.switch.choose(dialog.variant)
        if plans:
            start_moving(bench, plans[0][0], [number for _, number in plans])

    bench.calculate(then=calculated)


def remove_variant(bench: Workbench) -> None:
    if not may_save(bench.study(), bench.window):
        return
    in_use = _whole_study(bench)
    if not in_use.variants:
        raise refusal(Origin(), "", "The study has no variants.", "De studie heeft geen varianten.")
    options = []
    for name in in_use.variants:
        changes = [*removed(in_use.given, name)]
        count = sum(change.action == "delete" for change in changes)
        lost = tr(
            f"The features that only this variant has are deleted for good: {count}.",
            f"De objecten die alleen deze variant heeft, worden voorgoed verwijderd: {count}.",
        )
        options.append(("", name, lost, changes))
    question = tr("Which variant may go?", "Welke variant mag weg?")
    dialog = ChoiceDialog(bench.window, tr("Remove a variant", "Variant verwijderen"), question, options)
    if dialog.exec():
        write_changes(bench.study(), dialog.chosen, in_use.crs, dialog.windowTitle())
        bench.calculate()


def add_measure(bench: Workbench) -> None:
    def rank(results: Results) -> None:
        if results.incomplete:
            raise refusal(Origin(), "", results.incomplete.en, results.incomplete.nl)
        base = bench.switch.situation

        def work(progress: Progress) -> list[Gain]:
            with threads() as executor:
                return ranked_measures(results, base, progress, executor)

        title = tr("Trying the measures…", "De maatregelen worden doorgerekend…")
        bench.start(title, work, partial(_offer, bench, results, base), keep_status=True)

    if may_save(bench.study(), bench.window):
        bench.with_results(rank)


def _offer(bench: Workbench, results: Results, base: str, gains: list[Gain]) -> None:
    if not bench.is_current(results):
        add_measure(bench)
        return
    study = results.study
    features = next(situation.features for situation in study.situations if situation.variant == base)
    sources = [
        (layer, record) for layer in SOURCE_LAYERS for record in features[layer] if hasattr(record, "id")
    ]
    dialog = MeasureDialog(bench.window, base, gains, sources, [own.variant for own in study.variants])
    if not dialog.exec():
        return
    changes = derived(study.given, base, dialog.variant, dialog.edits)
    made = write_changes(bench.study(), changes, study.settings.crs, dialog.windowTitle())
    for vector, number in made if dialog.gain is None else ():
        # Under another name it would come on top of the source, and not in its place.
        edit_in_form(bench, vector, vector.getFeature(number), locked=("id", "site", "route", "variant"))
    _calculate(bench, dialog.variant)
