"""Outputs that are whole files. QGIS replaces such a file with all that it holds, which we refuse."""

import re
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsProviderRegistry,
)

from ..engine.base.problems import Origin, refusal
from ..engine.inputs.reading.raw import plain

_NO_FILE = re.compile(r"^\w{2,}:|^/vsi|\|")
_WITH_TABLES = (".gpkg", ".sqlite", ".xlsx", ".ods")


def whole_file(given: object, context: QgsProcessingContext) -> Path | None:
    """As it was typed. None for a table in a database, which is QGIS's to write."""
    if isinstance(given, QgsProcessingOutputLayerDefinition):
        if given.useRemapping():
            return None
        given = given.sink
    if isinstance(given, QgsProperty):
        given = given.valueAsString(context.expressionContext())[0]
    return Path(given) if given and isinstance(given, str) and not _NO_FILE.search(given) else None


def check_no_table_is_lost(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, object], context: QgsProcessingContext
) -> None:
    """The table that an earlier run wrote, which is named after the file, may go. Raises InputError."""
    for output in algorithm.destinationParameterDefinitions():
        path = whole_file(parameters.get(output.name()), context)
        if path is None or output.type() == "folderDestination":
            continue
        # QGIS adds this to a name without an ending.
        is_open_ended = not path.suffix and output.type() == "sink"
        path = Path(f"{path}.gpkg") if is_open_ended else path
        own = {plain(name) for name in (path.stem, path.name.split(".")[0], "layer_styles")}
        if others := [name for name in _contents(path) if plain(name) not in own]:
            names = ", ".join(f"‘{name}’" for name in others[:3]) + ", …" * bool(others[3:])
            raise refusal(
                Origin(),
                output.name(),
                f"'{path}' exists already, and what it holds would be lost: {names}. Choose another file. To add a layer to it, use 'Save to GeoPackage'.",
                f"'{path}' bestaat al, en de inhoud zou verloren gaan: {names}. Kies een ander bestand. Gebruik 'Opslaan naar GeoPackage' om er een laag aan toe te voegen.",
            )


def _contents(path: Path) -> list[str]:
    """Its tables, rasters and QGIS projects."""
    if path.suffix.lower() not in _WITH_TABLES or not path.is_file():
        return []
    names = [layer.name() for layer in QgsProviderRegistry.instance().querySublayers(str(path))]
    if path.suffix.lower() == ".gpkg":
        storage = QgsApplication.projectStorageRegistry().projectStorageFromType("geopackage")
        names += storage.listProjects(str(path))
    return list(dict.fromkeys(names))
