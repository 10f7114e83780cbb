"""Starts the real QGIS program on a virtual screen, with an empty profile, and runs a script in it."""

import json
import os
import signal
import subprocess
import sysconfig
from pathlib import Path

from risicontour.scripts.make_zip import make_zip


def run_in_qgis(script, folder, locale="en_US", timeout_s=400, **variables):
    """The script finds the plugin's ZIP in the folder, and leaves `outcome.json` there."""
    folder = Path(folder)
    make_zip(folder / "risicontour.zip")
    settings = folder / "profiles" / "default" / "QGIS"
    settings.mkdir(parents=True)
    (settings / "QGIS3.ini").write_text(
        f"[locale]\noverrideFlag=true\nuserLocale={locale}\n"
        "[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n"
        "[qgis]\ncheckVersion=false\n"
        # The plugin manager must not go online.
        "[app]\nplugin_installer\\checkOnStart=false\n"
        "plugin_repositories\\QGIS%20Official%20Plugin%20Repository\\enabled=false\n"
        "plugin_repositories\\QGIS%20Official%20Plugin%20Repository\\url=file:///none\n"
    )
    environment = os.environ | {
        "QT_QPA_PLATFORM": "xcb",
        "RISICONTOUR_FOLDER": str(folder),
        # For shapely 2. The checkout itself is not reachable this way, so the ZIP's copy is what runs.
        "PYTHONPATH": os.pathsep.join([sysconfig.get_path("purelib"), str(Path(__file__).parent)]),
        **variables,
    }
    command = ["xvfb-run", "-a", "-s", "-screen 0 1500x950x24", "qgis", "--nologo", "--noversioncheck"]
    command += ["--profiles-path", str(folder), "--code", str(script)]
    with (folder / "qgis.log").open("w") as log:
        qgis = subprocess.Popen(
            command, env=environment, cwd=folder, stdout=log, stderr=log, start_new_session=True
        )
        try:
            qgis.wait(timeout_s)
        except subprocess.TimeoutExpired:
            os.killpg(qgis.pid, signal.SIGKILL)  # the screen too
            raise
    assert (folder / "outcome.json").exists(), (folder / "qgis.log").read_text()[-3000:]
    outcome = json.loads((folder / "outcome.json").read_text())
    assert "error" not in outcome, outcome["error"]
    return outcome
