#!/bin/sh
# Builds libephold-ns3.so in the current directory.
#   build.sh                  against the ns-3 that is installed, such as Debian's libns3-dev
#   build.sh TREE [PROFILE]   against a built source tree, or the prefix that it was installed to
# CC, CXX and CXXFLAGS are honoured.
set -eu
here=$(dirname "$0")
cxx=${CXX:-c++}
fail() {
    echo "$0: $1" >&2
    exit 2
}

if [ $# = 0 ]; then
    # shellcheck disable=SC2086
    echo '#include "ns3/core-config.h"' | $cxx ${CXXFLAGS:-} -E -x c++ - >/dev/null 2>&1 ||
        fail "found no ns-3, or no $cxx; install libns3-dev, or give the path of your ns-3 tree"
    set -- -lns3-network -lns3-core
else
    root=$1
    profile=${2:-}
    [ ! -d "$root/build/include/ns3" ] || root=$root/build
    [ -d "$root/include/ns3" ] || fail "$1 has no build/include/ns3; run ./ns3 build there first"
    root=$(cd "$root" && pwd)
    # A tree's libraries are named like libns3.42-core-default.so.
    set -- "$root"/lib*/libns3*-core*"$profile".so
    [ -e "$1" ] || fail "$root has no shared libns3*-core*$profile.so; build ns-3 without --enable-static"
    [ $# = 1 ] || fail "$root has several builds ($*); name the model's profile too, such as optimized"
    directory=${1%/*}
    name=${1##*/}
    set -- -isystem "$root/include" "$directory/${name%%-core*}-network${name#*-core}" "$1" \
        -Xlinker -rpath -Xlinker "$directory"
fi

# Each release of ns-3 asks for a newer C++ than the last, so take the newest that there is.
for standard in c++2b c++2a c++17; do
    ! $cxx -std=$standard -E -x c++ /dev/null >/dev/null 2>&1 || break
done
core=$(mktemp)
trap 'rm -f "$core"' EXIT
${CC:-cc} -std=c11 -D_GNU_SOURCE -O2 -fPIC -fvisibility=hidden -r -nostdlib -o "$core" "$here"/../core/*.c
# shellcheck disable=SC2086
$cxx -std=$standard -O2 -fPIC -shared ${CXXFLAGS:-} -o libephold-ns3.so "$here"/record.cc "$core" "$@"
echo "Run the model with LD_PRELOAD=$PWD/libephold-ns3.so"
