"""A layer's unsaved edits, in a form that another thread can use."""

from dataclasses import dataclass, replace
from typing import Any

import shapely
from qgis.core import QgsVectorLayer

from ..engine.base.problems import Origin, refusal
from ..engine.base.text import tr
from ..engine.inputs.reading.raw import RawFeature, RawLayer
from ..processing.layers_in import plain_value, raw_layer, wkb_of


@dataclass(frozen=True)
class Edits:
    """By the feature's number in the file."""

    added: list[RawFeature]
    deleted: set[str]
    values: dict[str, dict[str, Any]]
    geometries: dict[str, shapely.Geometry]

    @classmethod
    def of(cls, layer: QgsVectorLayer) -> "Edits":
        buffer, names, provider = layer.editBuffer(), layer.fields().names(), layer.dataProvider()
        if (
            provider.transaction() is not None
            or names[: provider.fields().count()] != provider.fields().names()
        ):
            raise refusal(
                Origin(layer.name()),
                "",
                "These edits can only be read once they are saved. Save them first.",
                "Deze bewerkingen zijn pas leesbaar als ze zijn opgeslagen. Sla ze eerst op.",
            )
        # QGIS counts new features down from -2.
        added = raw_layer(
            "",
            "",
            layer.crs(),
            (feature for _, feature in sorted(buffer.addedFeatures().items(), reverse=True)),
        )
        return cls(
            [
                replace(feature, number=f"{tr('new', 'nieuw')} {index}")
                for index, feature in enumerate(added.features, 1)
            ],
            set(map(str, buffer.deletedFeatureIds())),
            {
                str(number): {names[index]: plain_value(value) for index, value in changed.items()}
                for number, changed in buffer.changedAttributeValues().items()
            },
            {
                str(number): shapely.from_wkb(wkb_of(geometry), on_invalid="ignore")
                for number, geometry in buffer.changedGeometries().items()
            },
        )

    def laid_over(self, saved: RawLayer) -> RawLayer:
        changed = self.values.keys() | self.geometries.keys()
        kept = [
            item
            if item.number not in changed
            else RawFeature(
                item.number,
                item.values | self.values.get(item.number, {}),
                self.geometries.get(item.number, item.geometry),
            )
            for item in saved.features
            if item.number not in self.deleted
        ]
        return replace(saved, features=kept + self.added)


def feature_id(layer: QgsVectorLayer, row: str) -> int:
    """QGIS's id of the feature that has this number in the study's snapshot."""
    if row.isdigit():
        return int(row)
    return sorted(layer.editBuffer().addedFeatures(), reverse=True)[int(row.split()[-1]) - 1]
