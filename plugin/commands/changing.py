"""The command that changes or moves what is in the study."""

from collections.abc import Collection, Sequence

from qgis.core import QgsEditFormConfig, QgsFeature, QgsVectorLayer

from ...engine.base.problems import Origin, refusal
from ...engine.base.text import tr
from ...engine.planning.population.plan_areas import PLAN_AREAS
from ...engine.study.layers import SOURCE_LAYERS
from ...engine.study.variants import belongs, is_common, with_plans_named
from ..choice_dialogs import ChangeDialog, Option
from ..study_changes import feature_of
from ..workbench import Workbench
from .adding import in_use_now


def change(bench: Workbench) -> None:
    study, shown = bench.study(), bench.switch.situation
    given, options = with_plans_named(in_use_now(study).given), list[Option]()
    for layer in (PLAN_AREAS, *SOURCE_LAYERS):
        for record in (record for record in given[layer] if hasattr(record, "id")):
            if layer is PLAN_AREAS or belongs(record, shown):
                heading = (
                    tr("Plan", "Plan")
                    if layer is PLAN_AREAS
                    else getattr(record, "site", "") or str(layer.label)
                )
                variant = "" if is_common(record) else f" ({record.variant})"
                options.append((heading, record.id + variant, str(layer.label), record))
    if not options:
        raise refusal(Origin(), "", "There is nothing to change yet.", "Er is nog niets om te wijzigen.")
    dialog = ChangeDialog(bench.window, options)
    if not dialog.exec():
        return
    vector, feature = feature_of(study, dialog.chosen)
    if dialog.moves and vector.isSpatial():
        start_moving(bench, vector, [feature.id()])
    elif edit_in_form(bench, vector, feature):
        bench.calculate()


def edit_in_form(
    bench: Workbench, vector: QgsVectorLayer, feature: QgsFeature, locked: Collection[str] = ()
) -> bool:
    """Whether the user pressed OK. It is saved, unless the layer had other edits."""
    was_editing, had_edits, usual = vector.isEditable(), vector.isModified(), vector.editFormConfig()
    form = QgsEditFormConfig(usual)
    for index in (index for index in map(vector.fields().lookupField, locked) if index >= 0):
        form.setReadOnly(index, True)
    vector.startEditing()
    vector.setEditFormConfig(form)
    try:
        accepted = bench.iface.getFeatureForm(vector, feature).exec()
    finally:
        vector.setEditFormConfig(usual)
    if not had_edits:
        vector.commitChanges(not was_editing)
    return bool(accepted)


def start_moving(bench: Workbench, vector: QgsVectorLayer, numbers: Sequence[int]) -> None:
    """QGIS's tool moves what is selected, and otherwise any of the features that lie on top of each other."""
    bench.iface.setActiveLayer(vector)
    vector.startEditing()
    vector.selectByIds(list(numbers))
    bench.iface.actionMoveFeature().trigger()
    bench.say(
        tr(
            "To move what is selected, click on it and then on its new place. Then choose 'Calculate'.",
            "Klik om te verschuiven op wat is geselecteerd, en dan op de nieuwe plaats. Kies daarna 'Berekenen'.",
        )
    )
