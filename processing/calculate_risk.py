"""From scenario and population layers to all results."""

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterRasterDestination,
)

from ..engine.fields import Layer
from ..engine.problems import Origin, refusal
from ..engine.study import result_layers as layers
from ..engine.study.calculate import calculate
from ..engine.study.output import staged, write_raster
from ..engine.study.report import render_report
from ..engine.study.result_tables import result_records
from ..engine.surroundings import IGNITION_SOURCES, POPULATION, SITES
from ..engine.text import Text, tr
from ..engine.weather import WIND_ROSE
from . import parameters as declare
from .algorithm import Parameters, progress_of, show_warnings
from .layers_out import style_on_load, write_output
from .scenario_algorithm import ScenarioAlgorithm
from .styles import style_raster

RASTER, REPORT = "PR_RASTER", "REPORT"
RASTER_LABEL = Text("PR a year (indicative)", "PR per jaar (indicatief)")
REPORT_LABEL = Text("Report", "Rapport")
SURROUNDINGS: tuple[Layer, ...] = (POPULATION, SITES, IGNITION_SOURCES, WIND_ROSE)
OUTPUTS: dict[str, Layer] = {
    "PR_CONTOURS": layers.PR_CONTOURS,
    "ATTENTION_AREAS": layers.ATTENTION_AREAS,
    "GROUP_RISK": layers.GROUP_RISK,
    "ROUTE_KILOMETRES": layers.ROUTE_KILOMETRES,
    "FN_CURVE": layers.FN_CURVE,
    "SITE_SUMMARY": layers.SITE_SUMMARY,
    "SCENARIO_SHARES": layers.SCENARIO_SHARES,
}


class CalculateRisk(ScenarioAlgorithm):
    algorithm_id = "calculate_risk"
    label = Text("Calculate risk", "Risico berekenen")
    summary = Text(
        "Calculates PR contours, attention areas and group risk from scenarios and a population. Make the scenarios with one of the activities, or write your own. The results are indicative.",
        "Berekent PR-contouren, aandachtsgebieden en groepsrisico uit scenario's en een bevolking. Maak de scenario's met een van de activiteiten, of schrijf ze zelf. De resultaten zijn indicatief.",
    )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add_scenario_inputs()
        for layer in SURROUNDINGS:
            declare.add_input(self, layer, advanced=layer in (IGNITION_SOURCES, WIND_ROSE))
        declare.add_settings(self, ["station", "roughness_m", "cell_size_m"])
        declare.add(
            self,
            QgsProcessingParameterRasterDestination(RASTER, str(RASTER_LABEL), optional=True),
            tr(
                "A GeoTIFF with the PR of all sites together.",
                "Een GeoTIFF met het PR van alle locaties samen.",
            ),
        )
        for name, layer in OUTPUTS.items():
            declare.add_output(self, name, layer)
        declare.add(
            self,
            QgsProcessingParameterFileDestination(REPORT, str(REPORT_LABEL), "HTML (*.html)", optional=True),
            tr(
                "One file with the map, the FN curve, the input and the defaults.",
                "Eén bestand met de kaart, de FN-curve, de invoer en de standaardwaarden.",
            ),
        )

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        study = self.study(SURROUNDINGS, parameters, context)
        files = {
            RASTER: self.parameterAsOutputLayer(parameters, RASTER, context),
            REPORT: self.parameterAsFileOutput(parameters, REPORT, context),
        }
        if files[RASTER] and Path(files[RASTER]).suffix.lower() not in (".tif", ".tiff"):
            raise refusal(
                Origin(),
                RASTER,
                "The raster is a GeoTIFF. End its name in .tif.",
                "Het raster is een GeoTIFF. Laat de naam eindigen op .tif.",
            )
        results = calculate(study, progress_of(feedback))
        show_warnings(feedback, results.warnings)

        outputs = {name: path for name, path in files.items() if path}
        records = result_records(results)
        with staged(*map(Path, outputs.values())) as drafts:
            for name, draft in zip(list(outputs), drafts, strict=True):
                if name == RASTER:
                    write_raster(results, draft)
                else:
                    draft.write_text(render_report(results), encoding="utf-8")
            for name, layer in OUTPUTS.items():
                outputs |= write_output(
                    self, name, layer, records[layer.name], study.frame.crs, parameters, context
                )
        style_on_load(context, files[RASTER], str(RASTER_LABEL), style_raster)
        return outputs
