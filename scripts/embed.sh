#!/bin/sh
# Prints C that holds the files named, for src/simulators/host/sources.h.
set -eu
echo '#include "simulators/host/sources.h"'
n=0
for file; do
    echo "static const unsigned char file$n[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '};'
    n=$((n + 1))
done
echo 'const AdapterSource adapter_sources[] = {'
n=0
for file; do
    echo "{\"${file#adapters/}\", file$n, sizeof file$n},"
    n=$((n + 1))
done
echo '{0}};'
