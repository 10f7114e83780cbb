"""What a study holds already, as far as something new has to fit in with it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...activities import ACTIVITIES
from ...activities.activity import Activity, Features
from ...base.problems import Findings
from ...inputs.own_probits import OWN_PROBITS
from ...inputs.own_substances import SUBSTANCES
from ...inputs.reading.raw import RawLayer
from ...planning.population.key_figures import KEY_FIGURES
from ..changes import Change
from ..layers import SOURCE_LAYERS
from ..study import parsed
from ..variant_edits import variant_names

# Empty, these do not mean the only one that there is.
_MAY_NAME_NONE = ("fed_by", "bundle")


@dataclass(frozen=True)
class InUse:
    """`findings` has the errors of the features that are missing from `given`."""

    given: Features
    crs: str
    own_figures: Sequence[RawLayer]
    findings: Findings

    def _values(self, name: str) -> set[str]:
        records = (record for own in self.given.by_layer.values() for record in own)
        read = {getattr(record, name, "") for record in records}
        return (read | {row.get(name, "") for _, row in self.findings.refused}) - {""}

    @property
    def ids(self) -> set[str]:
        return self._values("id")

    @property
    def sites(self) -> set[str]:
        return self._values("site")

    @property
    def variants(self) -> list[str]:
        return variant_names(self.given)

    @property
    def has_sources(self) -> bool:
        return any(self.given[layer] for layer in SOURCE_LAYERS)


def in_use_of(raw_layers: Sequence[RawLayer]) -> InUse:
    findings = Findings()
    settings, _, given, _ = parsed(raw_layers, {}, findings)
    own = [raw for raw in raw_layers if raw.name in (SUBSTANCES.name, OWN_PROBITS.name, KEY_FIGURES.name)]
    return InUse(given, settings.crs, own, findings)


def spelt_out(in_use: InUse, new: Sequence[Change]) -> Iterator[Change]:
    """A row may leave its store or its site empty while there is only one. With a second, it has to say which."""
    added = {change.layer.name for change in new}
    for activity in (activity for activity in ACTIVITIES if activity.layers[0].name in added):
        yield from _spelt_out(activity, in_use.given)


def _spelt_out(activity: Activity, given: Features) -> Iterator[Change]:
    main = activity.layers[0]
    ids, sites = ({getattr(record, name, "") for record in given[main]} for name in ("id", "site"))
    for layer in activity.layers[1:]:
        only = {
            name: ids
            for name, reference in layer.asked.references.items()
            if reference.layers == (main.name,) and name not in _MAY_NAME_NONE
        }
        if not layer.geometry and "site" in layer.asked.fields:
            only["site"] = sites
        for record in given[layer]:
            values = {
                name: one
                for name, own in only.items()
                if len(own) == 1 and not getattr(record, name)
                for one in own
                if one
            }
            if values:
                yield Change("update", layer, values, of=record)
