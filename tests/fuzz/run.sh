#!/bin/sh
# Fuzzes the parsers with libFuzzer, under ASan and UBSan. Add what it finds to cases.txt.
# usage: tests/fuzz/run.sh [SECONDS]
set -eu
cd "$(dirname "$0")/../.."
sh scripts/deps.sh clang libclang-rt-14-dev libomp-dev
make -s -j"$(nproc)" fuzzer CC=clang BUILD=build/fuzz \
    CFLAGS="-O1 -g -fsanitize=address,undefined,float-cast-overflow,fuzzer-no-link -fno-sanitize-recover=all" >/dev/null
mkdir -p build/fuzz/corpus
number=0
grep -v '^#' tests/fuzz/cases.txt | while IFS= read -r case; do
    number=$((number + 1))
    env printf '%b' "$case" >"build/fuzz/corpus/case-$number"
done
LSAN_OPTIONS=suppressions=$PWD/tests/leaks.supp:print_suppressions=0 OMP_NUM_THREADS=1 \
    build/fuzz/fuzzer build/fuzz/corpus -max_total_time="${1:-60}" -max_len=600 -timeout=20 -artifact_prefix=build/fuzz/
