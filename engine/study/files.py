"""A study on disk: a GeoPackage, a workbook, or a folder of files with one layer each."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path

from ..base.bulk import in_bulk
from ..base.fields import Layer
from ..base.problems import Findings, InputError, Origin, refusal
from ..gis_files import vector_files
from ..inputs.reading import table_files
from ..inputs.reading.raw import RawLayer, plain
from ..inputs.scenario import SCENARIOS
from ..planning.law.imev_zones import delivery_in
from ..planning.law.imported_zones import IMPORTED_CONTOURS
from ..planning.law.zone_words import kinds_in
from .layers import LAYERS, SOURCE_LAYERS, kind_in_name, layer_named

OWN_TABLES = ("layer_styles", "qgis_projects")  # QGIS's
_OF_RESULTS = "run"
_USUAL_LAYERS = ("scenarios", "population", "sites", "settings")
WORKBOOKS = (".xlsx", ".xlsm")
_VECTOR_FILES = (".gpkg", ".shp", ".geojson", ".json", ".fgb", ".gml", ".dxf")
_CONTAINERS = (".gpkg", *WORKBOOKS)  # their tables have names of their own
TEXT_FILES = (".csv", ".tsv", ".txt")
_READABLE = (*TEXT_FILES, *WORKBOOKS, *_VECTOR_FILES)
# What lies beside a layer's file, or in a project's folder, and holds no features.
_COMPANIONS = (
    ".dbf",
    ".shx",
    ".prj",
    ".cpg",
    ".qix",
    ".qmd",
    ".qml",
    ".csvt",
    ".sbn",
    ".sbx",
    ".xml",
    ".xsd",
    ".gfs",
    ".gpkg-wal",
    ".gpkg-shm",
    ".bak",
)


@in_bulk()
def read_study(path: Path, findings: Findings, only: Layer | None = None) -> list[RawLayer]:
    """One file of a folder, other than a GeoPackage or a workbook, stands for the whole folder.

    Of a GeoPackage, `only` one layer can be asked for.
    """
    if not path.exists():
        raise refusal(
            Origin(),
            "",
            f"'{path}' does not exist. Check the path.",
            f"'{path}' bestaat niet. Controleer het pad.",
        )
    if path.is_file() and path.suffix.lower() in _CONTAINERS:
        layers = list(_layers_in(path, findings, False, only))
    elif path.is_dir() or (path.suffix.lower() in _READABLE and layer_named(path.stem)):
        folder = path if path.is_dir() else path.parent
        # The caller collects what is raised, and would have it twice if it were in `findings` too.
        layers, errors = [], Findings()
        for file in sorted(folder.iterdir()):
            with errors.collecting():
                layers += _layers_of_member(file, findings)
        for file in sorted(folder.iterdir()):
            if _is_other_container(file):
                layers += _known_tables(file, {layer.name for layer in layers}, findings)
        errors.stop_on_errors()
    else:
        raise refusal(
            Origin(),
            "",
            f"'{path.name}' is not a study. Give a GeoPackage, an xlsx workbook or a folder with files named after their layer, such as scenarios.csv.",
            f"'{path.name}' is geen studie. Geef een GeoPackage, een xlsx-werkmap of een map met bestanden die heten als hun laag, zoals scenarios.csv.",
        )
    names = [(layer.name, kind_in_name(layer.shown_name), _zones_named(layer)) for layer in layers]
    for layer, name in zip(layers, names, strict=True):
        if names.count(name) > 1:
            raise refusal(
                Origin(layer.name),
                "",
                "The study has this layer twice. Remove one.",
                "De studie heeft deze laag twee keer. Verwijder er een.",
            )
    return layers


def _zones_named(layer: RawLayer) -> str:
    """The register has a table for each kind of zone."""
    return layer.table if layer.name == IMPORTED_CONTOURS.name and kinds_in(layer.table) else ""


def _is_other_container(file: Path) -> bool:
    is_file = file.is_file() and not file.name.startswith((".", "~"))
    return is_file and file.suffix.lower() in _CONTAINERS and not layer_named(file.stem)


def _known_tables(file: Path, present: set[str], findings: Findings) -> list[RawLayer]:
    """Of a file whose own name says nothing. Results and copies of the study, which may lie beside it, do not count."""
    layers: list[RawLayer] = []
    with suppress(InputError), reading(file):
        if file.suffix.lower() in WORKBOOKS or _OF_RESULTS not in vector_files.layer_names(file):
            layers = list(_layers_in(file, Findings(), named_by_file=False))
    names = {layer.name for layer in layers}
    # The scenarios of a study can be saved, and would then count twice.
    is_export = SCENARIOS.name in names and any(layer.name in present for layer in SOURCE_LAYERS)
    if not layers or names & present or is_export:
        is_known(file.stem, findings)
        return []
    tables = ", ".join(layer.shown_name for layer in layers)
    findings.remark(
        Origin(file.stem),
        "",
        f"These tables of '{file.name}' are part of the study, by their own names: {tables}.",
        f"Deze tabellen van '{file.name}' horen bij de studie, op grond van hun eigen naam: {tables}.",
    )
    return layers


def read_delivery(file: Path) -> RawLayer | None:
    """The zones' layer, if this is an IMEV delivery. GDAL would see its outermost geometry at most."""
    if file.suffix.lower() not in (".json", ".geojson"):
        return None
    content = file.read_bytes()
    with suppress(ValueError):
        if b'"entityType"' in content:
            return delivery_in(json.loads(content), IMPORTED_CONTOURS.name, file.stem)
    return None


def _layers_of_member(file: Path, findings: Findings) -> Iterator[RawLayer]:
    suffix = file.suffix.lower()
    lone_table = suffix == ".dbf" and not any(file.with_suffix(end).exists() for end in (".shp", ".SHP"))
    if file.name.startswith((".", "~")) or file.is_dir() or (suffix in _COMPANIONS and not lone_table):
        return
    if suffix in _READABLE or lone_table:
        if not _is_other_container(file) and is_known(file.stem, findings):
            yield from _layers_in(file, findings, named_by_file=True)
    elif layer_named(file.stem):
        kinds = ", ".join(_READABLE)
        raise refusal(
            Origin(file.stem),
            "",
            f"'{file.name}' cannot be read. Save it as one of: {kinds}.",
            f"'{file.name}' is niet leesbaar. Sla het op als een van: {kinds}.",
        )


def _layers_in(
    file: Path, findings: Findings, named_by_file: bool, only: Layer | None = None
) -> Iterator[RawLayer]:
    suffix = file.suffix.lower()

    def layer_of(name: str, count: int) -> Layer | None:
        """A table's own name goes first. Without one that is known, a file with one layer gives that its name."""
        own = layer_named(name) if suffix in _CONTAINERS else None
        if named_by_file and own and count == 1 and own is not layer_named(file.stem):
            findings.warn(
                Origin(name),
                "",
                f"The table in '{file.name}' has the name of another layer, and is read as that. Rename the table or the file.",
                f"De tabel in '{file.name}' heeft de naam van een andere laag, en is als die laag gelezen. Hernoem de tabel of het bestand.",
            )
        holds_zones = layer_named(file.stem) is IMPORTED_CONTOURS and kinds_in(name)
        name = file.stem if named_by_file and not own and (count == 1 or holds_zones) else name
        return layer_named(name) if only in (None, layer_named(name)) and is_known(name, findings) else None

    with reading(file):
        if suffix in TEXT_FILES:
            layers = (
                [table_files.read_csv(file, layer, file.stem)] if (layer := layer_named(file.stem)) else []
            )
        elif layer_named(file.stem) is IMPORTED_CONTOURS and (delivery := read_delivery(file)):
            layers = [delivery]
        elif suffix in WORKBOOKS:
            layers = table_files.read_workbook(file, layer_of)
        else:
            names = [name for name in vector_files.layer_names(file) if name not in OWN_TABLES]
            wanted = {name: layer.name for name in names if (layer := layer_of(name, len(names)))}
            layers = vector_files.read_layers(file, wanted)
    for raw in layers:
        has_own = suffix in _CONTAINERS and layer_named(raw.title)
        title = file.stem if named_by_file and len(layers) == 1 and not has_own else raw.title
        yield replace(raw, title="" if plain(title) == plain(raw.name) else title)


def is_known(name: str, findings: Findings) -> bool:
    if not layer_named(name):
        known = ", ".join(get_close_matches(name.casefold(), LAYERS, n=4, cutoff=0.3) or _USUAL_LAYERS)
        findings.warn(
            Origin(name),
            "",
            f"This layer is not used. To use it, give it a name from the reference, such as: {known}.",
            f"Deze laag wordt niet gebruikt. Geef haar daarvoor een naam uit de referentie, zoals: {known}.",
        )
    return bool(layer_named(name))


@contextmanager
def reading(file: Path) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # each reader has errors of its own, with no common base
        raise refusal(
            Origin(),
            "",
            f"'{file.name}' cannot be read ({error}). Save it again.",
            f"'{file.name}' is niet leesbaar ({error}). Sla het opnieuw op.",
        ) from error
