"""Exports of the REV and the BAG, as raw layers."""

import json
import shutil
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ..base.problems import Origin, refusal
from ..gis_files import vector_files
from ..inputs.geojson import crs_in, layer_of
from ..inputs.reading.raw import RawLayer
from ..inputs.reading.table_files import read_csv
from ..planning.population.plan_areas import PLAN_AREAS
from ..services.saved_pages import check_saved_answer
from ..study.files import OWN_TABLES, TEXT_FILES, reading
from ..study.layers import layer_named


def plan_in(file: Path) -> RawLayer:
    """The one layer of a file, or its layer of plan areas."""
    if file.suffix.lower() in TEXT_FILES:
        with reading(file):
            return read_csv(file, PLAN_AREAS, file.stem)
    layers = layers_in(file, document_in(file))
    found = [raw for raw in layers if len(layers) == 1 or layer_named(raw.name) is PLAN_AREAS]
    if len(found) != 1:
        raise refusal(
            Origin(file.name),
            "",
            f"This file has several layers. Name the plan's layer '{PLAN_AREAS.name}', or save it on its own.",
            f"Dit bestand heeft meer lagen. Noem de laag van het plan '{PLAN_AREAS.name}', of sla haar apart op.",
        )
    return replace(found[0], name=PLAN_AREAS.name)


def document_in(file: Path) -> Any:
    """None if it is not a JSON file."""
    if file.suffix.lower() not in (".json", ".geojson"):
        return None
    with reading(file):
        return json.loads(file.read_bytes())


def layers_in(file: Path, document: Any, beside: Sequence[Path] = ()) -> list[RawLayer]:
    """The name of a file with one layer is the title of that layer. `beside` may hold its further pages."""
    with reading(file):
        layers = _through_gdal(file) if document is None else [_collection(file, document, beside)]
    return [replace(raw, title=file.stem if len(layers) == 1 else raw.name) for raw in layers]


def _collection(file: Path, document: Any, beside: Sequence[Path]) -> RawLayer:
    if not isinstance(document, dict) or not isinstance(features := document.get("features"), list):
        raise refusal(
            Origin(file.name),
            "",
            "This is neither a GeoJSON collection of features nor an IMEV delivery. Export it again.",
            "Dit is geen GeoJSON-verzameling van objecten en geen IMEV-levering. Exporteer het opnieuw.",
        )
    check_saved_answer(file, len(features), beside)
    return layer_of(str(document.get("name") or file.stem), features, crs_in(document))


def _through_gdal(file: Path) -> list[RawLayer]:
    with TemporaryDirectory() as folder:
        # GDAL leaves a file beside a GML file, and trusts that the next time.
        own = Path(shutil.copy(file, folder)) if file.suffix.lower() in (".gml", ".xml") else file
        names = [name for name in vector_files.layer_names(own) if name not in OWN_TABLES]
        return vector_files.read_layers(own, {name: name for name in names}) or [RawLayer(file.stem)]
