"""What an activity is to the rest of the product."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from ..base.fields import GeometryKind, Layer, Record
from ..base.one_round import Refusals, all_at_once
from ..base.problems import Findings, InputError, refusal
from ..base.text import Text
from ..inputs.scenario import Scenario

R = TypeVar("R", bound=Record)
_SHORTEST_M = 0.01


@dataclass(frozen=True)
class Features:
    """A study's features, by the name of their layer."""

    by_layer: Mapping[str, Sequence[Any]]

    def __getitem__(self, layer: Layer[R]) -> Sequence[R]:
        return self.by_layer.get(layer.name, ())


@dataclass(frozen=True)
class Activity:
    """`layers` starts with the main one, which is required unless `any_layer_will_do`."""

    name: str
    label: Text
    help: Text
    layers: tuple[Layer, ...]
    scenarios: Callable[[Features, Findings], list[Scenario]]
    # The kinds of geometry that its scenarios can have, the usual one first.
    geometries: tuple[GeometryKind, ...] = ("point",)
    any_layer_will_do: bool = False


@all_at_once
def require_single_points(features: Iterable[Record]) -> Refusals:
    """Two tanks in one feature would share the frequency of one."""
    for feature in features:
        if len(getattr(feature.geometry, "geoms", ())) > 1:
            yield refusal(
                feature.origin,
                "",
                "This feature has several parts. Make a feature of each ('Multipart to singleparts').",
                "Dit object heeft meer delen. Maak van elk een object ('Meerdelig naar enkeldelig').",
            )


@all_at_once
def require_lengths(features: Iterable[Record]) -> Refusals:
    """What fails by the metre would never fail. A feature that can state its own length is left to its activity."""
    for feature in features:
        if not hasattr(feature, "length_m") and feature.geometry.length < _SHORTEST_M:
            yield refusal(
                feature.origin,
                "",
                "This line has no length. Draw it again, or remove it.",
                "Deze lijn heeft geen lengte. Teken haar opnieuw, of verwijder haar.",
            )


def site_named(site: str) -> Text:
    """For advice on what to fill in as the site."""
    return Text(f"'{site}'", f"'{site}'") if site else Text("empty", "leeg")


def prefix(feature: Any, all_features: Sequence[Record]) -> str:
    """What goes before the codes of a feature's scenarios: its id, unless it is the only one of its kind."""
    name: str = feature.id
    return name if len(all_features) > 1 else ""


@all_at_once
def require_own_ids(features: Iterable[Any]) -> Refusals:
    seen = set()
    for feature in features:
        if feature.id in seen:
            yield refusal(
                feature.origin,
                "id",
                "Two features have this id. Give each its own.",
                "Twee objecten hebben deze id. Geef elk een eigen.",
            )
        seen.add(feature.id)


def rows_by_parent(
    parents: Sequence[Any], rows: Sequence[R], field: str, findings: Findings, layer: Layer | None = None
) -> dict[str, list[R]]:
    """The rows of a table, by the id of the feature that their `field` names. With one feature it may be empty.

    `layer` is that of the parents, for the advice.
    """
    require_own_ids(parents)
    found: dict[str, list[R]] = {parent.id: [] for parent in parents}
    for row in rows:
        with findings.collecting():
            name = getattr(row, field) or (parents[0].id if len(parents) == 1 else "")
            if name not in found:
                raise _without_parent(row, field, name, list(found), layer)
            found[name].append(row)
    return found


def _without_parent(row: Record, field: str, name: str, ids: list[str], layer: Layer | None) -> InputError:
    known, where = ", ".join(ids[:20]) or "-", f" in '{layer.name}'" if layer else ""
    if layer and not (ids or name):
        return refusal(
            row.origin,
            field,
            f"This belongs to a feature{where}, and there is none. Add it.",
            f"Dit hoort bij een object{where}, en dat is er niet. Voeg het toe.",
        )
    if ids and not name:
        return refusal(
            row.origin,
            field,
            f"This is empty, and there is more than one to belong to. Choose from: {known}.",
            f"Dit is leeg, en er is er meer dan één om bij te horen. Kies uit: {known}.",
        )
    return refusal(
        row.origin,
        field,
        f"No feature has the id '{name}'. Draw it{where}, or choose from: {known}.",
        f"Geen object heeft de id '{name}'. Teken het{where}, of kies uit: {known}.",
    )
