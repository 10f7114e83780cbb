"""The layers of the study while they are gathered."""

from collections import defaultdict
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

import shapely

from ..base.fields import Layer, Record
from ..inputs.provenance import PROVENANCE, Provenance
from ..services.download import Download


class Draft:
    def __init__(self) -> None:
        self.by_layer: dict[str, list[Any]] = defaultdict(list)

    def add(self, layer: Layer, *records: Record) -> None:
        self.by_layer[layer.name] += records

    def fetched(self, subject: str, download: Download, searched_m: float, area: str = "") -> None:
        """`area` is WKT, and is stored once."""
        for index, (name, features) in enumerate(download.layers.items()):
            self._note(
                subject=subject,
                name=name,
                address=download.address,
                date=download.fetched_at,
                count=len(features),
                searched_m=searched_m,
                searched_area="" if index else area,
            )

    def read(self, subject: str, name: str, file: Path, count: int) -> None:
        self._note(subject=subject, name=name, address=file.name, date=date.today().isoformat(), count=count)

    def has_all_buildings_of(self, area: shapely.Geometry) -> None:
        """Land in it without people is then known to be empty. Call it after the buildings are noted."""
        rows = self.by_layer[PROVENANCE.name]
        coarse = shapely.to_wkt(shapely.set_precision(area.simplify(5), 1.0), rounding_precision=0)
        for index in [index for index, row in enumerate(rows) if row.subject == "buildings"][:1]:
            rows[index] = replace(rows[index], searched_area=str(coarse))

    def assume(self, site: str, note: object) -> None:
        self._note(subject="assumption", name=site, note=str(note))

    def gap(self, name: str, note: object) -> None:
        self._note(subject="gap", name=name, note=str(note))

    def condition(self, name: str, note: object, area: str) -> None:
        self._note(subject="condition", name=name, note=str(note), searched_area=area)

    def shortfall(self, name: str, note: object) -> None:
        """As a gap, but one that leaves the plan's verdict as it is."""
        self._note(subject="shortfall", name=name, note=str(note))

    def _note(self, **fields: Any) -> None:
        if (row := Provenance(**fields)) not in self.by_layer[PROVENANCE.name]:
            self.add(PROVENANCE, row)
