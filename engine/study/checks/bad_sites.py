"""Which site an error belongs to, so that the other sites of a large study can go on without it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from ...activities import ACTIVITIES
from ...activities.activity import Features
from ...base.problems import Origin, Problem
from ...inputs.names import spelling_key
from ...inputs.surroundings import SITES
from ..layers import LAYERS, SOURCE_LAYERS

Row = Mapping[str, Any]


class SiteIndex:
    """`refused` holds what could be read of the features that had an error."""

    def __init__(self, given: Features, refused: Sequence[tuple[str, Row]]) -> None:
        self.left_out: dict[str, list[Problem]] = {}
        self._given = given
        rows: dict[str, list[Row]] = {
            layer.name: [vars(r) for r in given[layer]] for layer in (*SOURCE_LAYERS, SITES)
        }
        for layer, row in refused:
            rows.get(layer, []).append(row)
        spellings: dict[str, str] = {}
        # By the identity of a feature's origin, as two sites may use the same ids.
        self._site = {
            id(row["origin"]): spellings.setdefault(spelling_key(row["site"]), row["site"])
            for own in rows.values()
            for row in own
            if row.get("site")
        }
        for activity in ACTIVITIES:
            self._adopt([row for layer in activity.layers for row in rows[layer.name]])
        self._named: dict[Origin, set[str | None]] = defaultdict(set)
        for row in (row for own in rows.values() for row in own):
            self._named[row["origin"]].add(self._site.get(id(row["origin"])))
        # A source without a site may be part of the one that is left out, and would pass for all of it.
        self._clear = all(
            id(row["origin"]) in self._site
            for name, own in rows.items()
            if any(field.name == "site" for field in LAYERS[name].fields)
            for row in own
        )

    def _adopt(self, rows: Sequence[Row]) -> None:
        """A row of a table belongs to the site of the feature whose id it names."""
        sites_of_id = defaultdict(set)
        for row in rows:
            if row.get("site"):
                sites_of_id[row.get("id")].add(self._site[id(row["origin"])])
        for row in rows:
            named = [
                value for name, value in row.items() if name != "id" and value and isinstance(value, str)
            ]
            sites = {site for value in named for site in sites_of_id.get(value, ())}
            if len(sites) == 1:
                self._site.setdefault(id(row["origin"]), sites.pop())

    def _site_of(self, origin: Origin) -> str | None:
        sites = self._named.get(origin, set())
        return self._site.get(id(origin)) or (next(iter(sites)) if len(sites) == 1 else None)

    def leave_out(self, problems: Sequence[Problem]) -> bool:
        """False if that does not help: a problem belongs to no one site, or no site would remain."""
        sites = [self._site_of(problem.origin) for problem in problems]
        if not self._clear or None in sites:
            return False
        for site, problem in zip(sites, problems, strict=True):
            self.left_out.setdefault(str(site), []).append(problem)
        return bool(set(self._site.values()) - set(self.left_out))

    def rest(self) -> Features:
        return Features(
            {
                name: [record for record in records if self._site.get(id(record.origin)) not in self.left_out]
                for name, records in self._given.by_layer.items()
            }
        )
