"""The mocks as layers of QGIS's own providers. The project owns them, as one that outlives QGIS crashes it."""

from qgis.core import QgsProject, QgsVectorLayer


def wfs_layer(mock, name, options=""):
    address = mock.addresses.buildings if name.startswith("bag:") else mock.addresses.register
    layer = QgsVectorLayer(f"url='{address}' typename='{name}' version='2.0.0' {options}", name, "WFS")
    assert layer.isValid()
    return QgsProject.instance().addMapLayer(layer)


def api_layer(mock, name):
    layer = QgsVectorLayer(f"url='{mock.ogc_api.address}' typename='{name}'", name, "OAPIF")
    assert layer.isValid()
    return QgsProject.instance().addMapLayer(layer)
