import pytest
from qgis.core import QgsApplication, QgsFeature, QgsGeometry, QgsLayerTreeModel, QgsProject, QgsVectorLayer
from qgis.gui import QgsLayerTreeView

from risicontour.processing.provider import Provider


@pytest.fixture(scope="session", autouse=True)
def provider(qgis_processing, qgis_iface):
    # QGIS 3.40 asks for this when it loads results, and pytest-qgis's interface lacks it.
    view = QgsLayerTreeView()
    view.setModel(QgsLayerTreeModel(QgsProject.instance().layerTreeRoot(), view))
    qgis_iface.layerTreeView = lambda: view
    provider = Provider()
    QgsApplication.processingRegistry().addProvider(provider)
    yield provider
    QgsApplication.processingRegistry().removeProvider(provider)


@pytest.fixture
def project():
    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture
def layer(project):
    """Makes a layer in the project from rows with `x` and `y`, or `wkt`. What a row lacks is NULL."""

    def make(*rows, crs="EPSG:28992", name="drawn"):
        shapes = [QgsGeometry.fromWkt(row.get("wkt") or f"POINT ({row['x']} {row['y']})") for row in rows]
        types = {
            key: "string" if isinstance(value, str) else "double"
            for row in rows
            for key, value in row.items()
            if key not in ("x", "y", "wkt")
        }
        fields = "".join(f"&field={key}:{kind}" for key, kind in types.items())
        made = QgsVectorLayer(f"{shapes[0].asWkt().split()[0]}?crs={crs}{fields}", name, "memory")
        for row, shape in zip(rows, shapes, strict=True):
            feature = QgsFeature(made.fields())
            feature.setAttributes([row.get(key) for key in types])
            feature.setGeometry(shape)
            made.dataProvider().addFeature(feature)
        return project.addMapLayer(made)

    return make
