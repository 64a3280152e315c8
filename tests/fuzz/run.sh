#!/bin/sh
# Fuzzes the parsers with libFuzzer, under ASan and UBSan. Add what it finds to cases.txt.
# The head of each SAMPLE, a graph or a trace, joins the seeds. The corpus is kept between runs.
# usage: tests/fuzz/run.sh [SECONDS [SAMPLE...]]
set -eu
seconds=${1:-60}
[ $# = 0 ] || shift
root=$(cd "$(dirname "$0")/../.." && pwd)
out=$root/build/fuzz
sh "$root/scripts/deps.sh" clang libclang-rt-14-dev libomp-dev
make -s -C "$root" -j"$(nproc)" fuzzer CC="${CLANG:-clang}" BUILD=build/fuzz \
    CPPFLAGS=-DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION \
    CFLAGS="-O1 -gline-tables-only -fsanitize=address,undefined,float-cast-overflow,fuzzer-no-link \
        -fno-sanitize-recover=all -fno-sanitize-coverage=trace-cmp" >/dev/null
mkdir -p "$out/corpus"

number=0
grep -v '^#' "$root/tests/fuzz/cases.txt" | while IFS= read -r case; do
    number=$((number + 1))
    env printf '%b' "$case" >"$out/corpus/case-$number"
done
for sample; do
    for target in A o; do
        { printf '%s ' $target; gzip -cdf "$sample" | head -c 1000; } >"$out/corpus/$target-${sample##*/}"
    done
done

# The dictionary is each word that the parsers' source quotes, so a new reader brings its own.
(cd "$root/src" && find base io formats measure pdf scenario trace cli/options/table.c -name '*.c' -exec cat {} +) |
    grep -v '^#include' | grep -oE '"([^"\\]|\\.)*"' | tr '|"' '\n' | grep -E '^[^\\ ]{2,24}$' |
    sort -u | sed 's/.*/"&"/' | cat - "$root/tests/fuzz/dictionary.txt" >"$out/dictionary"

export ASAN_OPTIONS=malloc_context_size=2:quarantine_size_mb=16:allocator_may_return_null=1
export OMP_NUM_THREADS=1
exec "$out/fuzzer" "$out/corpus" -dict="$out/dictionary" -max_total_time="$seconds" -max_len=1200 \
    -timeout=20 -entropic_scale_per_exec_time=1 -artifact_prefix="$out/" -print_final_stats=1
