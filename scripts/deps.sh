#!/bin/sh
# Installs the Debian packages that are missing: those that the build needs, and any that are
# named as arguments. Does nothing if all are there.
set -eu

packages="gcc make dpkg-dev python3 pkg-config libgsl-dev libigraph-dev libcjson-dev check libopenmpi-dev
    openmpi-bin zlib1g-dev libzstd-dev zstd libexpat1-dev libmetis-dev libsuitesparse-dev
    libutf8proc-dev $*"

if ! command -v dpkg-query >/dev/null; then
    echo "This is not a Debian system; README.md lists the packages to install." >&2
    exit 0
fi

missing=
for package in $packages; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

echo "Installing:$missing"
sudo=
[ "$(id -u)" = 0 ] || sudo=sudo
$sudo apt-get update -qq
# shellcheck disable=SC2086
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
