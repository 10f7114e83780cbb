"""Puts drafts in the place of files that QGIS has open, which Windows does not allow."""

import time
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from pathlib import Path

from qgis.core import (
    QgsDataProvider,
    QgsMapLayer,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QEventLoop, QObject, Qt, QThread, pyqtSignal, pyqtSlot

from ..engine.base.staging import PAUSE_S, Staging

_BLANK_RASTER = '<VRTDataset rasterXSize="1" rasterYSize="1"><GeoTransform>0,1,0,1,0,-1</GeoTransform><VRTRasterBand dataType="Float32" band="1"/></VRTDataset>'
_PATIENCE_S = 5


def commit_in_qgis(staging: Staging, project: QgsProject | None) -> None:
    """From any thread. The project's layers let go of the files meanwhile, and then show the new ones. Raises InputError."""
    files = {path.resolve() for path in staging.replaced}

    def commit() -> None:
        with _released(project, files):
            staging.commit(_let_the_map_stop)

    if project is None or not files or not _ran_in_thread_of(project, commit):
        staging.commit()


@contextmanager
def _released(project: QgsProject, files: Collection[Path]) -> Iterator[None]:
    held = [
        (key, layer.source(), layer.providerType())
        for key, layer in project.mapLayers().items()
        if _file_of(layer) in files and not layer.isEditable()
    ]
    for key, _, _ in held:
        _let_go(project.mapLayer(key))
    try:
        yield
    finally:
        for key, source, provider in held:
            if (layer := project.mapLayer(key)) is not None:
                layer.setDataSource(source, layer.name(), provider, QgsDataProvider.ProviderOptions())
                layer.triggerRepaint()


def _file_of(layer: QgsMapLayer) -> Path | None:
    if layer.providerType() not in ("ogr", "gdal", "delimitedtext"):
        return None
    path = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    return Path(path).resolve() if path and not path.startswith("<") else None


def _let_go(layer: QgsMapLayer) -> None:
    """It keeps its style while it has the same kind of geometry."""
    source, provider = _BLANK_RASTER, "gdal"
    if isinstance(layer, QgsVectorLayer):
        kind = QgsWkbTypes.displayString(layer.wkbType()) if layer.isSpatial() else "None"
        source, provider = f"{kind}?crs={layer.crs().authid()}", "memory"
    layer.setDataSource(source, layer.name(), provider, QgsDataProvider.ProviderOptions())
    layer.triggerRepaint()


def _let_the_map_stop() -> None:
    """A drawing that is under way holds its files until it is cancelled and cleared away."""
    QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    time.sleep(PAUSE_S)


class _Errand(QObject):
    sent = pyqtSignal()

    def __init__(self, work: Callable[[], None], thread: QThread) -> None:
        super().__init__()
        self._work, self.outcome = work, Future[None]()
        self.moveToThread(thread)
        self.sent.connect(self._run, Qt.ConnectionType.QueuedConnection)

    @pyqtSlot()
    def _run(self) -> None:
        if self.outcome.set_running_or_notify_cancel():
            try:
                self._work()
            except BaseException as error:
                self.outcome.set_exception(error)
            else:
                self.outcome.set_result(None)


def _ran_in_thread_of(owner: QObject, work: Callable[[], None]) -> bool:
    """False if that thread does not get to it, as when a script there waits for this one."""
    if QThread.currentThread() == owner.thread():
        work()
        return True
    errand = _Errand(work, owner.thread())
    errand.sent.emit()
    if not wait([errand.outcome], _PATIENCE_S).done and errand.outcome.cancel():
        return False
    errand.outcome.result()
    return True
