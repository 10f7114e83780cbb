"""The same studies with an earlier commit and with this code, by turns and each in a new process.

python benchmarks/against_release.py COMMIT [SHARE]   with SHARE, also that share of the province
"""

import io
import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from risicontour.benchmarks import made_up
from risicontour.benchmarks.province import measure

_TURNS = 3
_FIRST_RUN = """
import sys, time
from risicontour.api import calculate, load_study
start = time.perf_counter()
calculate(load_study(sys.argv[1]))
print(time.perf_counter() - start)
"""
_PROVINCE = """
import pathlib, sys
from risicontour.benchmarks.made_up import province
province(pathlib.Path(sys.argv[1]), float(sys.argv[2]))
"""


def python(code: str, environment: dict[str, str], *arguments: object) -> str:
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.check_output(command, env=environment, cwd=tempfile.gettempdir(), text=True)


def main(folder: Path, commit: str, share: str = "") -> None:
    """The studies are made from the earlier commit's examples, which both can read."""
    command = ["git", "archive", "--format=zip", "--prefix=risicontour/", commit]
    archive = subprocess.check_output(command, cwd=Path(__file__).parents[1])
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    earlier, now = os.environ | {"PYTHONPATH": str(folder)}, dict(os.environ)
    studies = {
        "a road of 10 km with 5,000 houses": made_up.route(folder / "road", 10_000),
        "`transport_route`": folder / "risicontour" / "resources" / "examples" / "transport_route",
    }
    for name, study in studies.items():
        turns = [[float(python(_FIRST_RUN, own, study)) for own in (earlier, now)] for _ in range(_TURNS)]
        report(name, *map(min, zip(*turns, strict=True)))
    if share:
        python(_PROVINCE, earlier, study := folder / "province", share)
        report("the province", measure(study, folder / "then", earlier), measure(study, folder / "now", now))


def report(name: str, before: float, after: float) -> None:
    print(f"| {name} | {before:.1f} s | {after:.1f} s | {before / after:.1f} × |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary), *sys.argv[1:])
