"""The mocks as layers of QGIS's own providers."""

from qgis.core import QgsVectorLayer


def wfs_layer(mock, name, options=""):
    address = mock.addresses.buildings if name.startswith("bag:") else mock.addresses.register
    layer = QgsVectorLayer(f"url='{address}' typename='{name}' version='2.0.0' {options}", name, "WFS")
    assert layer.isValid()
    return layer


def api_layer(mock, name):
    layer = QgsVectorLayer(f"url='{mock.ogc_api.address}' typename='{name}'", name, "OAPIF")
    assert layer.isValid()
    return layer
