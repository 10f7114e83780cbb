"""A variant holds a whole copy of a source that it changes. A correction of the original goes to those copies too."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from qgis.core import QgsFeature, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSlot

from ..engine.base.fields import VARIANT_FIELD, Record
from ..engine.base.text import tr
from ..engine.inputs.names import spelling_key
from ..engine.study.layers import SOURCE_LAYERS
from ..engine.study.variants import is_common
from ..processing.layers_in import plain_value
from .study_names import declared


def _text(feature: QgsFeature, name: str) -> str:
    index = feature.fields().lookupField(name)
    value = plain_value(feature[index]) if index >= 0 else None
    return "" if value is None else str(value)


def _identity(feature: QgsFeature) -> tuple[str, ...]:
    return _text(feature, "id"), spelling_key(_text(feature, "site") or _text(feature, "route"))


def _is_original(feature: QgsFeature) -> bool:
    return is_common(Record(variant=_text(feature, VARIANT_FIELD.name)))


class FollowingCopies(QObject):
    """A value follows only where the copy had the original's, so that what the variant changes stays."""

    def __init__(self, tell: Callable[[str], None]) -> None:
        super().__init__()
        self._tell, self._layers = tell, list[QgsVectorLayer]()
        self._before: dict[str, dict[int, QgsFeature]] = {}

    def watch(self, layers: Iterable[QgsVectorLayer]) -> None:
        for layer in self._layers:
            for signal, slot in self._connections(layer):
                with suppress(TypeError):
                    signal.disconnect(slot)
        self._layers = [layer for layer in layers if declared(layer) in SOURCE_LAYERS]
        for layer in self._layers:
            for signal, slot in self._connections(layer):
                signal.connect(slot)

    def _connections(self, layer: QgsVectorLayer) -> list[tuple[Any, Any]]:
        with suppress(RuntimeError):  # the layer is gone
            starts = (layer.editingStarted, layer.afterCommitChanges, layer.afterRollBack)
            return [
                *((signal, self._remember) for signal in starts),
                (layer.beforeCommitChanges, self._before_saving),
            ]
        return []

    @pyqtSlot()
    def _remember(self) -> None:
        layer = self.sender()
        self._before[layer.id()] = {feature.id(): feature for feature in layer.getFeatures()}

    @pyqtSlot()
    def _before_saving(self) -> None:
        self._follow(self.sender())

    def catch_up(self) -> None:
        """With the edits that are not saved yet."""
        for layer in self._layers:
            with suppress(RuntimeError):
                if layer.isModified():
                    self._follow(layer)

    def _follow(self, layer: QgsVectorLayer) -> None:
        before, now = (
            self._before.get(layer.id(), {}),
            {feature.id(): feature for feature in layer.getFeatures()},
        )
        copies = [feature for feature in now.values() if not _is_original(feature) and _text(feature, "id")]
        followed = [
            _text(copy, VARIANT_FIELD.name)
            for copy in copies
            for number, old in before.items()
            if number in now
            and _is_original(old)
            and _identity(old) == _identity(copy)
            and _carry(layer, old, now[number], copy)
        ]
        self._before[layer.id()] = (
            {feature.id(): feature for feature in layer.getFeatures()} if followed else now
        )
        if names := ", ".join(f"'{name}'" for name in dict.fromkeys(followed)):
            self._tell(
                tr(f"The change is also made in {names}.", f"De wijziging is ook doorgevoerd in {names}.")
            )


def _carry(layer: QgsVectorLayer, old: QgsFeature, new: QgsFeature, copy: QgsFeature) -> bool:
    """Whether anything had to follow."""
    own = (*layer.primaryKeyAttributes(), layer.fields().lookupField(VARIANT_FIELD.name))
    values = {}
    for index, column in enumerate(layer.fields().names()):
        was, value, copied = (_text(feature, column) for feature in (old, new, copy))
        if index not in own and value != was == copied:
            values[index] = new[index]
    was_at = old.geometry().asWkb()
    has_moved = new.geometry().asWkb() != was_at == copy.geometry().asWkb()
    if values:
        layer.changeAttributeValues(copy.id(), values)
    if has_moved:
        layer.changeGeometry(copy.id(), new.geometry())
    return bool(values or has_moved)
