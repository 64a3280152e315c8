#!/bin/sh
# The tarball and the Debian package each install, work outside the checkout, and leave nothing
# behind. The package goes into this system for the length of the test, so it needs root or sudo.
set -eu
root=$(pwd)
place=$(mktemp -d)
sudo=
[ "$(id -u)" = 0 ] || sudo=sudo
apt() { $sudo env DEBIAN_FRONTEND=noninteractive apt-get -y -qq "$@" >"$place/apt.log" 2>&1 || ! cat "$place/apt.log"; }
trap 'rm -rf "$place"' EXIT
chmod 755 "$place"

make -s dist deb
tar -xzf "build/ephold-predict-$VERSION.tar.gz" -C "$place"
tree=$place/ephold-predict-$VERSION
prefix=$place/root/opt
make -s -j"$(nproc)" -C "$tree" install CFLAGS=-O0 DESTDIR="$place/root" PREFIX=/opt >/dev/null
"$prefix/bin/ephold-predict" batch "$prefix/share/ephold-predict/examples" | grep '8 scenarios: 0 failed'
[ -x "$prefix/share/ephold-predict/recorders/ns3/build.sh" ]
python3 tests/install/complete.py "$prefix"
make -s -C "$tree" uninstall DESTDIR="$place/root" PREFIX=/opt
[ -z "$(find "$place/root" -type f)" ]

if dpkg-query -W -f '${Status}' ephold-predict 2>/dev/null | grep -q 'ok installed'; then
    echo "$0: ephold-predict is installed here, and this test would remove it; remove it first" >&2
    exit 1
fi
cp "$root"/build/ephold-predict_"$VERSION"_*.deb "$place/package.deb"
apt install --no-install-recommends "$place/package.deb"
trap 'apt purge ephold-predict; rm -rf "$place"' EXIT
dpkg-query -W -f '${Depends}' ephold-predict | grep igraph | grep -q openmpi-bin
dpkg-query -W -f '${Suggests}' ephold-predict | grep -q 'g++'
dpkg-query -L ephold-predict | grep ephold-predict >"$place/files"
for source in $(find adapters -type f); do
    cmp "$source" "/usr/share/ephold-predict/$source"
done
mkdir "$place/empty"
cd "$place/empty"
examples=/usr/share/ephold-predict/examples
/usr/bin/ephold-predict $examples/hub.edg --pdf exp:1 --L 1 | grep 'up to 3.00 times'
/usr/bin/ephold-predict scale $examples/sites.json | grep 'Ask for 4 processors'
/usr/bin/ephold-predict verify $examples/hub.json --np 2 >report
mpicc -O2 -I/usr/share/ephold-predict/adapters $examples/queues.c -o queues -lm
XDG_CACHE_HOME=$place/cache /usr/bin/ephold-predict record -- ./queues end=2 >report
/usr/bin/ephold-predict scale recorded | grep '64 LPs'
apt purge ephold-predict
trap 'rm -rf "$place"' EXIT
while read -r file; do
    [ ! -e "$file" ] || { echo "$0: $file is left" >&2; exit 1; }
done <"$place/files"
