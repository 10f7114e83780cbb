#!/usr/bin/env bash
# Runs the engine's tests without QGIS, on the newest numpy, scipy, shapely and pandas. Arguments go to pytest.
# PYTHON names the interpreter; the newest libraries need a recent one.
set -euo pipefail
cd "$(dirname "$0")/.."
venv=.roots/newest

[ -d "$venv" ] || "${PYTHON:-python3}" -m venv "$venv"
"$venv/bin/pip" install --quiet --upgrade --upgrade-strategy eager --editable ".[workbooks,dask]" pytest hypothesis xmlschema
"$venv/bin/pip" list 2>/dev/null | grep -Ei '^(numpy|scipy|shapely|pandas|geopandas|pyogrio|matplotlib) '
"$venv/bin/pytest" -o addopts="--import-mode=importlib -ra" "${@:-tests/engine}"
