"""Builds the plugin's ZIP: python3 scripts/make_zip.py dist/risicontour.zip"""

import re
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FILES = ("metadata.txt", "__init__.py", "api.py", "README.md", "CHANGELOG.md", "LICENSE")
GUIDE = ROOT / "docs" / "handleiding.md"
FOLDERS = ("engine", "plugin", "processing", "resources")


def make_zip(target: Path) -> None:
    pictures = re.findall(r"!\[.*?\]\((.+?)\)", GUIDE.read_text(encoding="utf-8"))
    paths = [*(ROOT / name for name in FILES), GUIDE, *(GUIDE.parent / name for name in pictures)]
    paths += sorted(path for name in FOLDERS for path in (ROOT / name).rglob("*"))
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in paths:
            if path.is_file() and "__pycache__" not in path.parts:
                archive.write(path, Path("risicontour") / path.relative_to(ROOT))


if __name__ == "__main__":
    make_zip(Path(sys.argv[1]))
    print(sys.argv[1])
