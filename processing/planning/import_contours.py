"""Contours from the REV or from a report, made fit for the plan test."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProviderRegistry,
)

from ...engine.base.problems import Findings, Origin
from ...engine.base.text import Text, tr
from ...engine.gis_files import vector_files
from ...engine.inputs.reading.raw import RawLayer
from ...engine.inputs.settings import DEFAULT_CRS
from ...engine.planning.law.imported_zones import IMPORTED_CONTOURS, imported_zones, warn_of_place
from ...engine.quickscan.register.as_contours import as_contours
from ...engine.study.files import read_delivery, reading
from .. import parameters as declare
from ..algorithm import Parameters, show_warnings
from ..extent import add_extent, extent_of
from ..layers_in import read_inputs
from .base import PlanningAlgorithm, parsed, zones_by_variant

_INPUT = IMPORTED_CONTOURS.name.upper()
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

    def checkParameterValues(self, parameters: Parameters, context: QgsProcessingContext) -> tuple[bool, str]:
        # QGIS cannot open an IMEV delivery.
        if (file := _file(parameters.get(_INPUT))) and read_delivery(file):
            others = (own for own in self.parameterDefinitions() if own.name() != _INPUT)
            if all(own.checkValueIsAcceptable(parameters.get(own.name()), context) for own in others):
                return True, ""
        verdict: tuple[bool, str] = super().checkParameterValues(parameters, context)
        return verdict

    def prepareAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        # A layer that is given by its path is called after its file, and one on the map after anything.
        given, self._table = parameters.get(_INPUT), ""
        if isinstance(given, QgsProcessingFeatureSourceDefinition):
            given = given.source
        shown = self.parameterAsVectorLayer({_INPUT: given}, _INPUT, context)
        if shown is not None and shown.providerType() == "ogr":
            parts = QgsProviderRegistry.instance().decodeUri("ogr", shown.source())
            self._table = parts.get("layerName") or ""
            if not self._table and (file := _file(parts["path"])):
                with suppress(RuntimeError, IndexError):
                    self._table = vector_files.layer_names(file)[parts.get("layerId") or 0]
        return super().prepareAlgorithm(parameters, context, feedback)

    def _read(self, parameters: Parameters, context: QgsProcessingContext) -> list[RawLayer]:
        if file := _file(parameters.get(_INPUT)):
            with reading(file):
                if delivery := read_delivery(file):
                    return [delivery]
                if file.suffix.lower() == ".dxf":
                    # QGIS may show only one kind of geometry of a drawing.
                    names = dict.fromkeys(vector_files.layer_names(file), IMPORTED_CONTOURS.name)
                    return [replace(raw, title=file.stem) for raw in vector_files.read_layers(file, names)]
        raws = read_inputs(
            self, [IMPORTED_CONTOURS], parameters, context, extent_of(self, parameters, context)
        )
        return [replace(raw, table=self._table) for raw in raws]

    def execute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        frame, findings = self.frame(parameters, context), Findings()
        fallbacks = declare.field_values(self, _FOR_ALL, parameters, context)
        raws = [
            as_contours(replace(raw, fallbacks=fallbacks), findings)
            for raw in self._read(parameters, context)
        ]
        features = parsed([IMPORTED_CONTOURS], raws, frame, findings)
        zones = zones_by_variant(features, lambda own: imported_zones(own, findings), findings)
        findings.stop_on_errors()
        if frame.crs == DEFAULT_CRS:
            warn_of_place(zones, findings)
        if not zones:
            findings.warn(
                Origin(raws[0].shown_name),
                "",
                "This layer is empty, so there are no zones. Check its filter and its extent.",
                "Deze laag is leeg, dus er zijn geen zones. Controleer het filter en het bereik.",
            )
        show_warnings(feedback, findings.warnings)
        return self.write_zones(zones, frame, parameters, context)


def _file(given: object) -> Path | None:
    with suppress(OSError, ValueError):
        return Path(given) if isinstance(given, str) and Path(given).is_file() else None
    return None
