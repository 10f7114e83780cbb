"""The register from a download or from files, with a note of where it came from."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ...base.problems import Origin, refusal
from ...base.text import tr
from ...inputs.geojson import layer_of
from ...inputs.reading.frame import Frame
from ...inputs.reading.raw import RawLayer
from ...inputs.settings import DEFAULT_CRS
from ...services.download import Download
from ..draft import Draft
from ..files import document_in, layers_in
from .imev import Delivery, deliveries_in
from .layers import lacking_among, read_layers, role_of
from .sources import Register


def register_from_download(download: Download, frame: Frame) -> Register:
    register = Register()
    layers = [layer_of(name, features, DEFAULT_CRS) for name, features in download.layers.items()]
    read_layers(layers, download.missing, frame, register)
    return register


def register_from_files(files: Sequence[Path], frame: Frame, draft: Draft, searched: str) -> Register:
    register, layers = Register(), []
    for file in dict.fromkeys(files):
        if deliveries_in(document := document_in(file)):
            draft.read("register", "IMEV", file, Delivery(file.name, document, frame, register).read())
            continue
        for raw in layers_in(file, document):
            layers.append(_named(raw, file))
            draft.read("register", layers[-1].name, file, len(raw.features))
    # Deliveries alone do not claim to be the whole register. Files without any source tell nothing.
    missing = lacking_among([raw.name for raw in layers]) if layers or not register.sources else []
    read_layers(layers, missing, frame, register)
    only = tr(
        "Only the sources in the files were tested. Check that these hold all sources within 1.5 km of the plan, pipelines and the basisnet included.",
        "Alleen de bronnen in de bestanden zijn getoetst. Controleer of die alle bronnen binnen 1,5 km van het plan bevatten, ook buisleidingen en het basisnet.",
    )
    draft.condition("REV", only, searched)
    if not layers:
        draft.gap("REV", only)
    return register


def _named(raw: RawLayer, file: Path) -> RawLayer:
    for name in (raw.name, raw.title):
        if role_of(name):
            return replace(raw, name=name)
    raise refusal(
        Origin(raw.name),
        "",
        f"It is not known what this layer of '{file.name}' holds. Name it as the REV does, such as ev_activiteiten or ev_pr10_6, or leave it out.",
        f"Het is niet bekend wat deze laag van '{file.name}' bevat. Noem haar zoals het REV doet, zoals ev_activiteiten of ev_pr10_6, of laat haar weg.",
    )
