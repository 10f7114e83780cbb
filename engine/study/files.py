"""A study on disk: a GeoPackage, a workbook, or a folder of files with one layer each."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from ..problems import Findings, InputError, Origin, refusal
from ..reading import table_files, vector_files
from ..reading.raw import RawLayer, plain
from .layers import LAYERS

_WORKBOOKS = (".xlsx", ".xlsm")
_VECTOR_FILES = (".gpkg", ".shp", ".geojson", ".json", ".fgb", ".gml")
_READABLE = (".csv", *_WORKBOOKS, *_VECTOR_FILES)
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
_NAMES = {plain(name): name for name in LAYERS}


def read_study(path: Path, findings: Findings) -> list[RawLayer]:
    """One file of a folder, other than a GeoPackage or a workbook, stands for the whole folder."""
    if not path.exists():
        raise refusal(
            Origin(),
            "",
            f"'{path}' does not exist. Check the path.",
            f"'{path}' bestaat niet. Controleer het pad.",
        )
    if path.is_file() and path.suffix.lower() in (".gpkg", *_WORKBOOKS):
        layers = list(_layers_in(path, findings, named_by_file=False))
    elif path.is_dir() or (path.suffix.lower() in _READABLE and plain(path.stem) in _NAMES):
        folder = path if path.is_dir() else path.parent
        layers = []
        for file in sorted(folder.iterdir()):
            with findings.collecting():
                layers += _layers_of_member(file, findings)
        findings.stop_on_errors()
    else:
        raise refusal(
            Origin(),
            "",
            f"'{path.name}' is not a study. Give a GeoPackage, an xlsx workbook or a folder with files named after their layer, such as scenarios.csv.",
            f"'{path.name}' is geen studie. Geef een GeoPackage, een xlsx-werkmap of een map met bestanden die heten als hun laag, zoals scenarios.csv.",
        )
    names = [layer.name for layer in layers]
    for name in names:
        if names.count(name) > 1:
            raise refusal(
                Origin(name),
                "",
                "The study has this layer twice. Remove one.",
                "De studie heeft deze laag twee keer. Verwijder er een.",
            )
    return layers


def _layers_of_member(file: Path, findings: Findings) -> Iterator[RawLayer]:
    suffix = file.suffix.lower()
    if file.name.startswith((".", "~")) or file.is_dir() or suffix in _COMPANIONS:
        return
    if suffix in _READABLE:
        if _is_known(file.stem, findings):
            yield from _layers_in(file, findings, named_by_file=True)
    elif plain(file.stem) in _NAMES:
        kinds = ", ".join(_READABLE)
        raise refusal(
            Origin(file.stem),
            "",
            f"'{file.name}' cannot be read. Save it as one of: {kinds}.",
            f"'{file.name}' is niet leesbaar. Sla het op als een van: {kinds}.",
        )


def _layers_in(file: Path, findings: Findings, named_by_file: bool) -> Iterator[RawLayer]:
    suffix = file.suffix.lower()
    with _reading(file):
        if suffix == ".csv":
            layers = [table_files.read_csv(file, file.stem)]
        elif suffix in _WORKBOOKS:
            sheets = table_files.read_workbook(file, lambda name: named_by_file or _is_known(name, findings))
            layers = [sheet for sheet in sheets if sheet.features]
        else:
            names = [
                name
                for name in vector_files.layer_names(file)
                if name not in ("layer_styles", "qgis_projects")
            ]
            wanted = [
                name for name in names if (named_by_file and len(names) == 1) or _is_known(name, findings)
            ]
            layers = [vector_files.read_layer(file, name, name) for name in wanted]
    for layer in layers:
        name = file.stem if named_by_file and len(layers) == 1 else layer.name
        if _is_known(name, findings):
            yield replace(layer, name=_NAMES[plain(name)])


def _is_known(name: str, findings: Findings) -> bool:
    if plain(name) not in _NAMES:
        known = ", ".join(LAYERS)
        findings.warn(
            Origin(name),
            "",
            f"This layer is not used. To use it, give it one of these names: {known}.",
            f"Deze laag wordt niet gebruikt. Geef haar daarvoor een van deze namen: {known}.",
        )
    return plain(name) in _NAMES


@contextmanager
def _reading(file: Path) -> Iterator[None]:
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
