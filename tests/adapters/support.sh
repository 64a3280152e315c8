# What the tests of real simulators share. They run in an empty directory, with a cache of their own.
set -euo pipefail
trap 'echo "$0:$LINENO: failed" >&2' ERR
root=$(cd "$(dirname "$0")/../.." && pwd)
place=$(mktemp -d)
trap 'rm -rf "$place"' EXIT
cd "$place"
export XDG_CACHE_HOME=${EPHOLD_TEST_CACHE:-$place/cache}

ep() { "$EPHOLD_PROGRAM" "$@"; }

# Prints a Python expression over the keys of the JSON on standard input.
key() { python3 -c 'import json, sys; print(eval(sys.argv[1], json.load(sys.stdin)))' "$1"; }

# Fails, and shows the JSON, unless that expression is true.
holds() {
    python3 -c 'import json, sys; text = sys.stdin.read(); eval(sys.argv[1], json.loads(text)) or sys.exit(text)' "$1"
}

# refused TEXT COMMAND...: the command must end with status 2, and say so.
refused() {
    local status=0
    "${@:2}" >/dev/null 2>said.txt || status=$?
    [ $status = 2 ] && grep -q -- "$1" said.txt || { cat said.txt; return 1; }
}

# needs VARIABLE WHAT: skips the test unless that variable names an installation.
needs() {
    [ -n "${!1:-}" ] || { echo "${0##*/}: skipped; set $1 to $2"; exit 0; }
}

# Builds tests/adapters/NAME.cc here, against EPHOLD_NS3.
build_ns3_model() {
    local libraries=()
    for module in applications internet csma point-to-point network core; do
        libraries+=($(ls "$EPHOLD_NS3"/build/lib/libns3*-$module{,-default,-optimized}.so 2>/dev/null || true))
    done
    c++ -std=c++2b -I"$EPHOLD_NS3/build/include" "$root/tests/adapters/$1.cc" -o "$1" "${libraries[@]}" \
        -Wl,-rpath,"$EPHOLD_NS3/build/lib"
}
