"""The example studies that ship with the product."""

from pathlib import Path

from ..fields import fields_of
from ..problems import Origin, refusal
from ..resources import RESOURCES
from ..settings import SETTINGS, Setting, Settings
from .layers import LAYERS
from .output import staged, write_records
from .study import load_study

EXAMPLES = RESOURCES / "examples"


def example_names() -> list[str]:
    return sorted(folder.name for folder in EXAMPLES.iterdir() if folder.is_dir())


def write_example(name: str, path: str | Path) -> None:
    """Save an example as a GeoPackage to work in. An existing file is never overwritten."""
    path = Path(path)
    if name not in example_names():
        known = ", ".join(example_names())
        raise refusal(
            Origin(),
            "",
            f"'{name}' is not an example. Choose from: {known}.",
            f"'{name}' is geen voorbeeld. Kies uit: {known}.",
        )
    if path.suffix.lower() != ".gpkg" or path.exists():
        raise refusal(
            Origin(),
            "",
            f"'{path}' exists already, or does not end in .gpkg. Choose another name.",
            f"'{path}' bestaat al, of eindigt niet op .gpkg. Kies een andere naam.",
        )
    study = load_study(EXAMPLES / name)
    given = [field.name for field in fields_of(Settings) if field.name not in study.settings.defaulted]
    with staged(path) as (draft,):
        for layer_name, records in study.features.by_layer.items():
            write_records(draft, LAYERS[layer_name], records, study.frame.crs, keep_defaults=False)
        rows = [Setting(key=key, value=str(getattr(study.settings, key))) for key in given]
        write_records(draft, SETTINGS, rows, study.frame.crs)
