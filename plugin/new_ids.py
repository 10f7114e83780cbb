"""A feature gets its id as it is drawn, such as "tank 2"."""

import re
from typing import Any

from qgis.core import QgsExpression, QgsExpressionFunction, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer

from ..processing.forms import NEW_ID
from .open_study import located_at
from .study_names import declared, ids_like

# By file and word. Two forms may be open at once, so a number is never given twice, even if it was not used.
_highest: dict[tuple[str, str], int] = {}
_just_read: set[tuple[str, str]] = set()


def new_id(vector: QgsVectorLayer) -> str | None:
    """In a variant, a feature replaces the one with its id. So this is an id that nothing in the study has or names."""
    if (layer := declared(vector)) is None:
        return None
    word, place = str(layer.one or layer.label), located_at(vector)
    key = (str(place[0]) if place else vector.id(), word)
    # Pasting a thousand features reads the study once.
    if key not in _just_read:
        pattern = re.compile(rf"{re.escape(word)} (\d{{1,9}})", re.IGNORECASE)
        numbers = [int(match[1]) for name in ids_like(vector, word) if (match := pattern.fullmatch(name))]
        _highest[key] = max([_highest.get(key, 0), *numbers])
        _just_read.add(key)
        QTimer.singleShot(0, _just_read.clear)
    _highest[key] += 1
    return f"{word} {_highest[key]}"


class NewIds(QgsExpressionFunction):
    """The function that a form has as the default value of `id`."""

    def __init__(self) -> None:
        super().__init__(NEW_ID, 1, "Risicontour", "A new id for a feature of the layer with this id.")
        QgsExpression.registerFunction(self)

    def close(self) -> None:
        QgsExpression.unregisterFunction(NEW_ID)

    def func(self, values: list[Any], *_: Any) -> str | None:
        return new_id(QgsProject.instance().mapLayer(values[0]))

    def referencedColumns(self, _: Any) -> set[str]:
        """Or else QGIS gives another id whenever a field changes."""
        return set()

    def usesGeometry(self, _: Any) -> bool:
        return False
