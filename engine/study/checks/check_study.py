"""All errors and warnings of a study at once, each at the place of its feature."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import shapely
from pyproj import CRS

from ...base.fields import ANY_GEOMETRY, Layer, NamedRecord, Record, choice, text
from ...base.messages import messages_of
from ...base.problems import Findings, InputError, Origin, Problem, refusal
from ...base.staging import staged
from ...base.text import Text, tr
from ...gis_files.vector_files import layer_names, table_of, write_tables
from ...inputs.reading.frame import Frame
from ...inputs.reading.parse import parse_layer, parse_settings
from ...inputs.reading.raw import RawLayer
from ...inputs.settings import DEFAULT_CRS, SETTINGS
from ..files import read_study
from ..layers import LAYERS
from ..study import build_study

SEVERITIES = {"error": Text("error", "fout"), "warning": Text("warning", "waarschuwing")}


@dataclass(frozen=True, kw_only=True)
class Finding(Record):
    severity: str = choice(
        Text("Kind", "Soort"),
        Text("An error stops the calculation.", "Een fout stopt de berekening."),
        choices=SEVERITIES,
    )
    layer: str = text(Text("Layer", "Laag"), Text("Of the study.", "Van de studie."))
    feature: str = text(Text("Feature", "Object"), Text("Its id, or its row.", "De id, of de rij."))
    field: str = text(Text("Field", "Veld"), Text("If one is to blame.", "Als het aan één veld ligt."))
    message: str = text(
        Text("Message", "Melding"), Text("The cause and the remedy.", "De oorzaak en de oplossing.")
    )


PROBLEMS = Layer(
    "problems",
    Text("Problems", "Problemen"),
    Text(
        "The errors and warnings of a study. One about a table or a whole layer has no place.",
        "De fouten en waarschuwingen van een studie. Een melding over een tabel of een hele laag heeft geen plaats.",
    ),
    Finding,
    ("point",),
)


@dataclass(frozen=True)
class Checked:
    errors: list[Problem]
    warnings: list[Problem]
    places: dict[Origin, shapely.Point]
    crs: CRS

    def _all(self) -> list[tuple[str, Problem]]:
        return [("error", item) for item in self.errors] + [("warning", item) for item in self.warnings]

    @property
    def records(self) -> list[Finding]:
        return [
            Finding(
                geometry=self.places.get(problem.origin),
                severity=severity,
                layer=problem.origin.layer,
                feature=problem.origin.feature,
                field=problem.field,
                message=str(problem.message),
            )
            for severity, problem in self._all()
        ]

    @property
    def lines(self) -> list[str]:
        return [f"{str(SEVERITIES[severity]).capitalize()}: {problem}" for severity, problem in self._all()]

    @property
    def messages(self) -> list[str]:
        """As `lines`, but each once for all that it concerns."""
        return [
            f"{str(SEVERITIES[severity]).capitalize()}: {message.text(None)}"
            for severity, problems in (("error", self.errors), ("warning", self.warnings))
            for message in messages_of(problems)
        ]

    @property
    def summary(self) -> str:
        errors, warnings = len(self.errors), len(self.warnings)
        return tr(
            f"Errors: {errors}. Warnings: {warnings}.", f"Fouten: {errors}. Waarschuwingen: {warnings}."
        )

    def write(self, path: Path) -> None:
        if path.suffix.lower() != ".gpkg" or (path.exists() and layer_names(path) != [PROBLEMS.name]):
            raise refusal(
                Origin(),
                "",
                f"'{path}' holds something else, or does not end in .gpkg. Choose another name.",
                f"'{path}' bevat iets anders, of eindigt niet op .gpkg. Kies een andere naam.",
            )
        with staged(path) as (draft,):
            write_tables(draft, [table_of(PROBLEMS, self.records)], self.crs)


def check_study(path: Path, overrides: Mapping[str, Any]) -> Checked:
    findings, raw_layers = Findings(), list[RawLayer]()
    with findings.collecting():
        raw_layers = read_study(path, findings)
    if findings.errors and not raw_layers:
        return Checked(findings.errors, findings.warnings, {}, CRS(DEFAULT_CRS))
    return check_layers(raw_layers, overrides, findings)


def check_layers(raw_layers: Sequence[RawLayer], overrides: Mapping[str, Any], findings: Findings) -> Checked:
    errors = []
    try:
        build_study(raw_layers, overrides, findings=findings)
    except InputError as error:
        errors = error.problems
    return located(raw_layers, overrides, errors, findings.warnings)


def located(
    raw_layers: Sequence[RawLayer],
    overrides: Mapping[str, Any],
    errors: list[Problem],
    warnings: list[Problem],
) -> Checked:
    frame = Frame(DEFAULT_CRS)
    with suppress(InputError):
        settings = next((raw for raw in raw_layers if raw.name == SETTINGS.name), None)
        frame = Frame(parse_settings(settings, overrides, Findings()).crs)
    wanted = {problem.origin for problem in (*errors, *warnings) if problem.origin.feature}
    named, places = {origin.layer for origin in wanted}, {}
    for raw in raw_layers:
        if raw.shown_name in named and LAYERS[raw.name].geometry:
            only_places = replace(LAYERS[raw.name], record=NamedRecord, geometry=ANY_GEOMETRY)
            for item in parse_layer(only_places, raw, None, Findings()):
                # One by one, as a feature in the wrong place would take the others along.
                with suppress(InputError):
                    if item.origin in wanted:
                        point = item.geometry.representative_point()
                        places[item.origin] = frame.adopt([point], raw.crs, [item.origin])[0]
    return Checked(list(dict.fromkeys(errors)), warnings, places, frame.crs)
