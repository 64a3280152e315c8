#!/bin/sh
# Packs an installed tree as a Debian package. `make deb` calls it.
# usage: deb.sh STAGE VERSION OUTPUT_DIRECTORY, where STAGE/debian/root holds usr/
set -eu
stage=$1 version=$2 output=$3
root=$stage/debian/root
architecture=$(dpkg --print-architecture)

strip "$root/usr/bin/ephold-predict"
gzip -9n "$root/usr/share/man/man1/ephold-predict.1"
# Debian's zsh looks here, not in site-functions.
mv "$root/usr/share/zsh/site-functions" "$root/usr/share/zsh/vendor-completions"
chmod -R u=rwX,go=rX "$root"

mkdir -m 755 "$root/DEBIAN"
echo 'Source: ephold-predict' >"$stage/debian/control" # dpkg-shlibdeps wants one
libraries=$(cd "$stage" && dpkg-shlibdeps -O debian/root/usr/bin/ephold-predict)
# --np needs the launcher of the MPI that is linked.
# The adapters are built on first use, which needs a compiler and, for a parallel run, MPI's headers.
case $libraries in
*mpich*) launcher=mpich headers=libmpich-dev ;;
*) launcher=openmpi-bin headers=libopenmpi-dev ;;
esac

cat >"$root/DEBIAN/control" <<END
Package: ephold-predict
Version: $version
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-$(id -un)} <${DEBEMAIL:-$(id -un)@localhost}>
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: ${libraries#shlibs:Depends=}, $launcher
Suggests: g++, $headers, libns3-dev
Section: science
Priority: optional
Description: predict the speed-up of a parallel discrete event simulation
 From a topology, or from one sequential run, it gives the partition, the
 processor count, the protocol and the speed-up. For ns-3, SST, OMNeT++ and ROSS
 it also tries the plan and launches the unchanged model in parallel, through
 adapters that it compiles on first use.
END
(cd "$root" && find usr -type f -exec md5sum {} + >DEBIAN/md5sums && chmod 644 DEBIAN/*)
dpkg-deb --root-owner-group --build "$root" "$output/ephold-predict_${version}_$architecture.deb"
