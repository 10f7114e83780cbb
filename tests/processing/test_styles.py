"""Kinds of object differ, and no fill hides what lies under it."""

import pytest
from qgis.core import QgsRenderContext, QgsVectorLayer
from qgis.PyQt.QtCore import Qt

from risicontour.engine.activities import ACTIVITIES
from risicontour.engine.calculation.result_layers import RESULT_LAYERS
from risicontour.engine.planning.pgs19.results import CHECK_LAYERS
from risicontour.engine.study.layers import LAYERS
from risicontour.processing.layers_out import qgis_fields
from risicontour.processing.source_looks import LOOKS, LOOKS_BY_KIND
from risicontour.processing.styles import style_layer

WITH_POLYGONS = [
    one for one in (*LAYERS.values(), *RESULT_LAYERS, *CHECK_LAYERS) if "polygon" in one.geometry
]


def test_every_layer_of_a_study_has_a_look():
    drawn = {name for name, layer in LAYERS.items() if layer.geometry}
    assert drawn - {"population", "plan_areas"} == set(LOOKS)
    for name, kinds in LOOKS_BY_KIND.items():
        assert set(kinds) <= set(next(f.choices for f in LAYERS[name].fields if f.name == "kind"))


@pytest.mark.parametrize("activity", ACTIVITIES, ids=lambda activity: activity.name)
def test_the_layers_of_an_activity_look_different(activity):
    looks = [LOOKS[layer.name] for layer in (*activity.layers, LAYERS["sites"]) if layer.geometry]
    assert len({(look.colour, look.shape, look.line) for look in looks}) == len(looks)


@pytest.mark.parametrize("layer", WITH_POLYGONS, ids=lambda layer: layer.name)
def test_no_fill_is_opaque(layer, qgis_app):
    shown = QgsVectorLayer("Polygon?crs=EPSG:28992", "", "memory")
    shown.dataProvider().addAttributes(qgis_fields(layer.fields))
    shown.updateFields()
    style_layer(shown, layer)
    parts = [
        part for symbol in shown.renderer().symbols(QgsRenderContext()) for part in symbol.symbolLayers()
    ]
    fills = [p for p in parts if p.layerType() == "SimpleFill" and p.brushStyle() != Qt.BrushStyle.NoBrush]
    assert max((fill.color().alphaF() for fill in fills), default=0) < 0.65
