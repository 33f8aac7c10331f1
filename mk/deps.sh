#!/bin/sh
# Installs the Debian packages that are missing for each named purpose, or lists them without apt.
set -eu
packages=
for purpose in "$@"; do
    case $purpose in
    build)
        packages="$packages gcc g++ make libc6-dev binutils pkgconf libgsl-dev libglpk-dev libjansson-dev
            libcsv-dev zlib1g-dev librandom123-dev libcmocka-dev gnuplot fonts-dejavu-core locales arb" ;;
    check)
        packages="$packages git clang clang-format clang-tidy libclang-rt-dev parallel python3 flake8
            mypy libsleef-dev python3-numpy gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user" ;;
    bench)
        packages="$packages python3-numpy python3-numba python3-simpy3 python3-scipy libsleef-dev" ;;
    esac
done

if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get here. Install your system's counterparts of these Debian packages"
    echo "(arb is Arb 2, or FLINT 3, which contains it):"
    # shellcheck disable=SC2086
    printf '  %s\n' $packages
    exit 0
fi

installed() {
    dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed'
}

missing=
for package in $packages; do
    case $package in
    gnuplot) command -v gnuplot >/dev/null || missing="$missing gnuplot-nox" ;;
    arb) [ -e /usr/include/arb.h ] || [ -e /usr/include/flint/arb.h ] || missing="$missing arb" ;;
    *) installed "$package" || missing="$missing $package" ;;
    esac
done
[ -n "$missing" ] || exit 0

root=
[ "$(id -u)" = 0 ] || root=sudo
$root apt-get update -qq
arb=libflint-arb-dev
if apt-cache show libflint-dev | grep -q '^Version: [3-9]'; then arb=libflint-dev; fi
missing=$(echo "$missing" | sed "s/ arb\$/ $arb/; s/ arb / $arb /")
echo "Installing:$missing"
# shellcheck disable=SC2086
$root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
