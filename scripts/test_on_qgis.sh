#!/usr/bin/env bash
# Runs the tests on another QGIS, in a Debian root of 3 GB that is built the first time:
#   scripts/test_on_qgis.sh 3.40|3.44 [arguments for pytest]
set -euo pipefail
cd "$(dirname "$0")/.."
case "${1:-}" in
    3.40) suite=trixie ;;
    3.44) suite=forky ;;
    *) echo "Give 3.40 or 3.44." >&2 && exit 2 ;;
esac
shift
root=$PWD/.roots/$suite
source scripts/debian_root.sh

if [ ! -e "$root/ready" ]; then
    build_root qgis python3-qgis qgis-providers xvfb xauth git fonts-dejavu-core proj-bin bandit \
        python3-{venv,pip,setuptools,numpy,scipy,pandas,shapely,geopandas,pyogrio,matplotlib,openpyxl} \
        python3-{pytest,pytest-xdist,hypothesis,xmlschema,distributed}
    inside python3 -m venv --system-site-packages /venv
    python3 -m pip install --quiet --no-deps --target "$(echo "$root"/venv/lib/*/site-packages)" pytest-qgis==2.1.0
    touch "$root/ready"
fi

copy_checkout checkout
inside /venv/bin/pip install --quiet --no-index --no-deps --no-build-isolation --editable /checkout
inside bash -c 'cd /checkout && /venv/bin/python -m pytest "$@"' - "$@"
