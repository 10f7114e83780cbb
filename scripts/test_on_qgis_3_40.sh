#!/usr/bin/env bash
# Runs the tests on Debian 13, which has QGIS 3.40, Python 3.13 and numpy 2. Arguments go to pytest.
# It needs root, debootstrap and 3 GB in .roots/trixie, which is built the first time.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD/.roots/trixie

inside() {
    # The mounts are private, and so are gone when the command ends.
    unshare --mount bash -c '
        root=$1 && shift
        mount -t proc proc "$root/proc" && mount --rbind /dev "$root/dev"
        if [ -d ../shared/samples ]; then
            mkdir -p "$root/shared/samples" && mount --bind -o ro ../shared/samples "$root/shared/samples"
        fi
        exec chroot "$root" env -i PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
            QT_QPA_PLATFORM=offscreen ${http_proxy:+http_proxy="$http_proxy"} "$@"' - "$root" "$@"
}

if [ ! -e "$root/ready" ]; then
    mkdir -p "$root"
    [ -x "$root/usr/bin/apt-get" ] || debootstrap --variant=minbase trixie "$root"
    inside apt-get install -y -qq --no-install-recommends qgis python3-qgis qgis-providers xvfb xauth git \
        fonts-dejavu-core proj-bin bandit python3-{venv,pip,setuptools,numpy,scipy,pandas,shapely,geopandas,pyogrio} \
        python3-{matplotlib,openpyxl,pytest,hypothesis,xmlschema,distributed}
    inside python3 -m venv --system-site-packages /venv
    python3 -m pip install --quiet --no-deps --target "$(echo "$root"/venv/lib/*/site-packages)" pytest-qgis==2.1.0
    touch "$root/ready"
fi

rm -rf "$root/checkout" && mkdir "$root/checkout"
git ls-files -z --cached --others --exclude-standard | tar --null --ignore-failed-read -cT - | tar -xC "$root/checkout"
inside /venv/bin/pip install --quiet --no-index --no-deps --no-build-isolation --editable /checkout
inside bash -c 'cd /checkout && /venv/bin/python -m pytest "$@"' - "$@"
