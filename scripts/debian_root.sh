# Builds a Debian root in .roots/ and runs commands in it. Source this with `suite` and `root` set. It needs root and debootstrap.

inside() {
    # The mounts are private, and so are gone when the command ends.
    unshare --mount bash -c '
        root=$1 && shift
        mount -t proc proc "$root/proc" && mount --rbind /dev "$root/dev"
        if [ -d ../shared/samples ]; then
            mkdir -p "$root/shared/samples" && mount --bind -o ro ../shared/samples "$root/shared/samples"
        fi
        exec chroot "$root" env -i PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
            QT_QPA_PLATFORM=offscreen OPENBLAS_NUM_THREADS=1 ${http_proxy:+http_proxy="$http_proxy"} "$@"' - "$root" "$@"
}

# Its arguments are the packages.
build_root() {
    mkdir -p "$root"
    # The script of sid serves every recent suite, also one that this debootstrap does not know yet.
    [ -e "/usr/share/debootstrap/scripts/$suite" ] || ln -s sid "/usr/share/debootstrap/scripts/$suite"
    [ -x "$root/usr/bin/apt-get" ] || debootstrap --variant=minbase "$suite" "$root"
    inside apt-get install -y -qq --no-install-recommends "$@"
}

# What git tracks or would track, in this folder of the root.
copy_checkout() {
    rm -rf "${root:?}/$1" && mkdir -p "$root/$1"
    git ls-files -z --cached --others --exclude-standard | tar --null --ignore-failed-read -cT - | tar -xC "$root/$1"
}
