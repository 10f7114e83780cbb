"""Contours from the REV or from a report, made fit for the plan test."""

from dataclasses import replace
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingFeedback

from ...engine.base.problems import Findings, Origin
from ...engine.base.text import Text, tr
from ...engine.planning.law.imported_zones import IMPORTED_CONTOURS, imported_zones
from ...engine.quickscan.register.as_contours import as_contours
from .. import parameters as declare
from ..algorithm import Parameters, show_warnings
from ..extent import add_extent, extent_of
from ..layers_in import read_inputs
from .base import PlanningAlgorithm, parsed, zones_by_variant

# The level is typed, as a spin box has too few decimals for 1e-8.
_FOR_ALL = [
    replace(field, kind="text") if field.name == "level" else field
    for field in IMPORTED_CONTOURS.fields
    if field.name in ("zone", "level", "site", "wind_turbine")
]


class ImportContours(PlanningAlgorithm):
    algorithm_id = "import_contours"
    label = Text("Import contours (REV)", "Contouren inlezen (REV)")
    summary = Text(
        "Turns a layer of PR contours or attention areas into zones for the plan test. Invalid polygons are mended, and closed lines are filled.",
        "Maakt van een laag met PR-contouren of aandachtsgebieden zones voor de plantoets. Ongeldige vlakken worden hersteld, en gesloten lijnen gevuld.",
    )

    def initAlgorithm(self, config: Any = None) -> None:
        declare.add_input(self, IMPORTED_CONTOURS, optional=False)
        remark = tr("For the features that do not give it.", "Voor de objecten die dit niet opgeven.")
        for field in _FOR_ALL:
            declare.add_field(self, field, remark=remark)
        declare.add_settings(self, [])
        self.add_zone_outputs()
        add_extent(self)

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        frame, findings = self.frame(parameters, context), Findings()
        fallbacks = declare.field_values(self, _FOR_ALL, parameters, context)
        raws = [
            as_contours(replace(raw, fallbacks=fallbacks), findings)
            for raw in read_inputs(
                self, [IMPORTED_CONTOURS], parameters, context, extent_of(self, parameters, context)
            )
        ]
        features = parsed([IMPORTED_CONTOURS], raws, frame, findings)
        zones = zones_by_variant(features, lambda own: imported_zones(own, findings), findings)
        findings.stop_on_errors()
        if not zones:
            findings.warn(
                Origin(raws[0].shown_name),
                "",
                "This layer is empty, so there are no zones. Check its filter and its extent.",
                "Deze laag is leeg, dus er zijn geen zones. Controleer het filter en het bereik.",
            )
        show_warnings(feedback, findings.warnings)
        return self.write_zones(zones, frame, parameters, context)
