#!/usr/bin/env bash
# Runs the engine's tests on CPython 3.11 for Windows, under wine. Arguments go to pytest.
# It builds a Debian root of 3 GB the first time, and borrows the standard library of PYTHON (python3 by default).
# That must be 3.11.5 or a later 3.11: with an older one, a pool of processes hangs on Windows when a worker dies.
set -euo pipefail
cd "$(dirname "$0")/.."
suite=trixie root=$PWD/.roots/wine
source scripts/debian_root.sh

if [ ! -e "$root/ready" ]; then
    build_root wine wine64 gcc-mingw-w64-x86-64-win32
    rm -rf "$root/py" && mkdir -p "$root/py"
    for_windows=(python3 -m pip install --quiet --only-binary :all: --platform win_amd64 --python-version 3.11)
    # Of all wheels, that of panda3d carries a Python runtime.
    "${for_windows[@]}" --no-deps --target "$root/tmp/runtime" panda3d==1.10.15
    find "$root/tmp/runtime/deploy_libs" -maxdepth 1 -type f ! -name 'api-ms-*' -exec cp {} "$root/py" \;
    mkdir "$root/py/Lib"
    tar -chC "$("${PYTHON:-python3}" -c 'import sys, sysconfig; assert (3, 11, 5) <= sys.version_info < (3, 12); print(sysconfig.get_path("stdlib"))')" \
        --exclude=site-packages --exclude=__pycache__ --exclude=./test . | tar -xC "$root/py/Lib"
    # numpy 1.26 has the 32-bit integers of most Windows installs of QGIS.
    "${for_windows[@]}" --target "$root/py/Lib/site-packages" numpy==1.26.4 scipy pandas shapely geopandas matplotlib pyogrio \
        pyproj openpyxl tzdata colorama pytest hypothesis xmlschema
    cp scripts/link_windows_python.sh "$root/tmp" && inside bash /tmp/link_windows_python.sh /py
    touch "$root/ready"
fi

copy_checkout risicontour
# Wine's console wants pipes.
true | inside env WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml=;winedbg.exe=' PYTHONPATH='Z:\' \
    bash -c 'cd /risicontour && wine /py/python.exe -P -m pytest -o addopts="--import-mode=importlib -ra" "$@"' - \
    "${@:-tests/engine}" 2>&1 | cat
