"""A whole study from a file, as `risicontour run` does it."""

from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingOutputHtml,
    QgsProcessingOutputRasterLayer,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
)

from ..engine.base.fields import kind_of
from ..engine.base.text import Text, tr
from ..engine.calculation.result_layers import RESTRICTED_AREAS, ROOM_TO_BUILD
from ..engine.calculation.results import Results
from ..engine.gis_files.vector_files import OGR_TYPES
from ..engine.inputs.reading.places import GEOMETRY_NAMES
from ..engine.output.files import LAYERS_FILE, RASTER_FILE, REPORT_FILE, WORD_FILE, draft_results
from ..engine.output.result_tables import result_records
from ..engine.planning.law.verdict_layers import PLAN_TEST_LAYERS
from ..engine.study.study import load_study
from . import parameters as declare
from .algorithm import Algorithm, Parameters
from .calculate_risk import (
    COMPARISON_OUTPUTS,
    OUTPUTS,
    RASTER,
    RASTER_LABEL,
    REPORT,
    REPORT_DOCX,
    REPORT_DOCX_LABEL,
    REPORT_LABEL,
)
from .check_distances import CHECK_OUTPUTS
from .layers_out import load_on_completion
from .open_files import commit_in_qgis
from .scenario_algorithm import calculated
from .styles import style_layer, style_raster

STUDY = "STUDY"
_LAYERS = (
    OUTPUTS
    | COMPARISON_OUTPUTS
    | {layer.name.upper(): layer for layer in (ROOM_TO_BUILD, *PLAN_TEST_LAYERS, RESTRICTED_AREAS)}
    | CHECK_OUTPUTS
)


class _FileOrFolder(QgsProcessingParameterFile):
    """QGIS's own parameter takes either a file or a folder, and a study can be both."""

    def checkValueIsAcceptable(self, value: Any, context: QgsProcessingContext | None = None) -> bool:
        is_folder = isinstance(value, str) and bool(value) and Path(value).is_dir()
        return is_folder or bool(super().checkValueIsAcceptable(value, context))


def add_study(algorithm: Algorithm) -> None:
    declare.add(
        algorithm,
        _FileOrFolder(STUDY, tr("Study", "Studie")),
        tr(
            "A GeoPackage, a workbook, or a folder with a file for each layer. For a folder, type its path or choose one of its CSV files or shapefiles.",
            "Een GeoPackage, een werkmap, of een map met een bestand per laag. Typ voor een map het pad, of kies een van de CSV-bestanden of shapefiles erin.",
        ),
    )


class RunStudy(Algorithm):
    algorithm_id = "run_study"
    group_id = "studies"
    label = Text("Calculate a study", "Studie doorrekenen")
    summary = Text(
        "Calculates all activities and scenarios of a study, and writes pr.tif, results.gpkg, report.html and report.docx. It reads what is saved, so save your edits first. The results are indicative.",
        "Rekent alle activiteiten en scenario's van een studie door, en schrijft pr.tif, results.gpkg, report.html en report.docx. Alleen wat is opgeslagen telt, dus sla uw bewerkingen eerst op. De resultaten zijn indicatief.",
    )

    def initAlgorithm(self, config: Any = None) -> None:
        add_study(self)
        declare.add_settings(self, ["station", "roughness_m", "cell_size_m"])
        declare.add(
            self,
            QgsProcessingParameterBoolean(
                "LOAD", tr("Add the results to the map", "Resultaten aan de kaart toevoegen"), True
            ),
            tr("Styled and labelled.", "Met opmaak en labels."),
        )
        declare.add(
            self,
            QgsProcessingParameterFolderDestination(
                "OUTPUT", tr("Folder for the results", "Map voor de resultaten")
            ),
            tr("Earlier results in it are replaced.", "Eerdere resultaten erin worden vervangen."),
        )
        self.addOutput(QgsProcessingOutputRasterLayer(RASTER, str(RASTER_LABEL)))
        for name, layer in _LAYERS.items():
            self.addOutput(QgsProcessingOutputVectorLayer(name, str(layer.label)))
        self.addOutput(QgsProcessingOutputHtml(REPORT, str(REPORT_LABEL)))
        self.addOutput(QgsProcessingOutputFile(REPORT_DOCX, str(REPORT_DOCX_LABEL)))

    def results(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Results:
        path, overrides = (
            self.parameterAsFile(parameters, STUDY, context),
            declare.settings_of(self, parameters, context),
        )
        return calculated(load_study(path, overrides, leave_out_bad_sites=True), feedback)

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        results = self.results(parameters, context, feedback)
        folder, records = Path(self.parameterAsString(parameters, "OUTPUT", context)), result_records(results)
        draft_results(self.staging, results, folder, records)
        if results.incomplete:
            # An error, so that a model does not go on as if those sites had no risk.
            commit_in_qgis(self.staging, context.project())
            where = tr(f"The rest is in {folder}.", f"De rest staat in {folder}.")
            raise QgsProcessingException(f"{results.incomplete} {where}")
        if results.check:
            feedback.pushInfo(str(results.check.summary))

        written = {name: layer for name, layer in _LAYERS.items() if layer.name in records}
        outputs = {
            "OUTPUT": str(folder),
            REPORT: str(folder / REPORT_FILE),
            REPORT_DOCX: str(folder / WORD_FILE),
        }
        if results.sites:
            outputs[RASTER] = str(folder / RASTER_FILE)
        outputs |= {name: f"{folder / LAYERS_FILE}|layername={layer.name}" for name, layer in written.items()}
        if self.parameterAsBoolean(parameters, "LOAD", context) and context.project():
            if results.sites:
                load_on_completion(context, outputs[RASTER], RASTER, str(RASTER_LABEL), style_raster)
            for name, layer in written.items():
                style = partial(style_layer, layer=layer)
                kinds = (
                    {kind_of(record.geometry) for record in records[layer.name]} if layer.geometry else set()
                )
                if len(kinds) > 1:
                    for kind in sorted(kinds):
                        part = f"{outputs[name]}|geometrytype={OGR_TYPES[kind]}"
                        load_on_completion(
                            context, part, name, f"{layer.label} ({GEOMETRY_NAMES[kind]})", style
                        )
                elif records[layer.name]:
                    load_on_completion(context, outputs[name], name, str(layer.label), style)
        return outputs
