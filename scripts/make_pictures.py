"""Takes the pictures in docs/images, by going through the planner's day in the QGIS window."""

import tempfile
from pathlib import Path

from PIL import Image

from risicontour.tests.plugin.test_planners_day import planners_day
from risicontour.tests.plugin.test_quickscan_day import quickscan_day
from risicontour.tests.plugin.test_sources_day import sources_day

ROOT = Path(__file__).resolve().parents[1]
PICTURES = {
    quickscan_day: ("quickscan_dialog", "quickscan"),
    sources_day: ("questions_0", "measures"),
    planners_day: (
        "form",
        "population_dialog",
        "compared",
        "plan_test",
        "room",
        "why",
        "layout",
    ),
}

if __name__ == "__main__":
    for day, names in PICTURES.items():
        # QGIS marks layers in the system's temporary folder with an icon.
        with tempfile.TemporaryDirectory(dir=ROOT / ".venv") as folder:
            day(Path(folder))
            for name in names:
                picture = Image.open(Path(folder) / f"{name}.png").convert("RGB")
                picture.quantize(256, Image.Quantize.FASTOCTREE).save(
                    ROOT / "docs" / "images" / f"{name}.png", optimize=True
                )
