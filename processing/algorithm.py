"""What all algorithms share: names, errors, warnings, progress and cancelling."""

import html
import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingUtils,
)
from qgis.PyQt.QtGui import QIcon

from ..engine.base.problems import InputError, Problem
from ..engine.base.progress import Cancelled
from ..engine.base.resources import ICON
from ..engine.base.staging import Staging
from ..engine.base.text import Text, tr
from .open_files import commit_in_qgis
from .qt_threads import keep_thread_state
from .whole_files import check_no_table_is_lost

Parameters = dict[str, Any]
GROUPS = {
    "activities": Text("Activities", "Activiteiten"),
    "population": Text("Population", "Bevolking"),
    "planning": Text("Planning", "Plannen"),
    "checks": Text("Checks", "Toetsen"),
    "risk": Text("Risk and effects", "Risico en effecten"),
    "studies": Text("Studies", "Studies"),
}


class Algorithm(QgsProcessingAlgorithm):
    algorithm_id: str
    group_id: str
    label: Text
    summary: Text
    staging: Staging  # the files of this run, which appear together when it has ended well

    def name(self) -> str:
        return self.algorithm_id

    def displayName(self) -> str:
        return str(self.label)

    def groupId(self) -> str:
        return self.group_id

    def group(self) -> str:
        return str(GROUPS[self.group_id])

    def icon(self) -> QIcon:
        return QIcon(str(ICON))

    def shortHelpString(self) -> str:
        return html.escape(str(self.summary), quote=False)

    def createInstance(self) -> "Algorithm":
        return type(self)()

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        """The algorithm's own work. It may raise InputError and Cancelled."""
        raise NotImplementedError

    def _input_files(self, parameters: Parameters, context: QgsProcessingContext) -> Iterator[Path]:
        """A result that is a whole file would take all layers in that file with it."""
        for definition in self.parameterDefinitions():
            given = parameters.get(definition.name())
            for value in () if definition.isDestination() else given if isinstance(given, list) else [given]:
                if isinstance(value, QgsProcessingFeatureSourceDefinition):
                    value = value.source.valueAsString(context.expressionContext())[0]
                if isinstance(value, str):
                    value = QgsProcessingUtils.mapLayerFromString(value, context, False) or value
                source = value.source() if isinstance(value, QgsMapLayer) else value
                if isinstance(source, str) and os.path.isfile(path := source.split("|")[0]):  # noqa: PTH113
                    yield Path(path)

    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        keep_thread_state()
        self.staging = Staging()
        for path in self._input_files(parameters, context):
            self.staging.protect(path)
        try:
            check_no_table_is_lost(self, parameters, context)
            with self.staging.writing():
                results = self.execute(parameters, context, feedback)
                if feedback.isCanceled():
                    raise Cancelled
            commit_in_qgis(self.staging, context.project())
            feedback.setProgress(100)
            return results
        except InputError as error:
            message = str(error)
        except Cancelled:
            # An error rather than no results, so that a model does not go on as if there were no risk.
            message = tr("Cancelled. Nothing was written.", "Geannuleerd. Er is niets geschreven.")
        raise QgsProcessingException(message)


def progress_of(feedback: QgsProcessingFeedback) -> Callable[[float], None]:
    """The last tenth of the bar is for writing."""

    def report(fraction: float) -> None:
        feedback.setProgress(90 * fraction)
        if feedback.isCanceled():
            raise Cancelled

    return report


def show_warnings(feedback: QgsProcessingFeedback, warnings: Iterable[Problem]) -> None:
    for warning in warnings:
        feedback.pushWarning(str(warning))
