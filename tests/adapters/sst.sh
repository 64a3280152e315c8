#!/usr/bin/env bash
# Unchanged SST models on SST's own ranks and threads. Run by `make check-simulators`.
. "$(dirname "$0")/support.sh"
needs EPHOLD_SST "the prefix of SST 15 or later, with MPI and merlin"

sst=("$EPHOLD_SST/bin/sst" "$root/tests/adapters/torus.py")
model=("${sst[@]}" -- 4x4 40ns 200)
ending() { grep 'simulated time'; }

echo "the recording has the handler calls that SST's own profiler counts, and every component and link"
"${sst[@]}" --profiling-output=counts.txt --enable-profiling="\
e:sst.profile.handler.event.count(level=global)[event];c:sst.profile.handler.clock.count(level=global)[clock]" \
    -- 4x4 40ns 200 | ending >plain.txt
calls=$(awk -F', *' '$1 == "global" {sum += $2} END {print sum}' counts.txt)
ep record -- "${model[@]}" >/dev/null
holds "complete and links_stated and events == $calls and len(names) == 16 + 32" <recorded/run.json
[ "$(awk -F, '$1 != $2 && $3 == 40000' recorded/links.csv | wc -l)" -ge $((2 * 32)) ]

echo "ranks and threads end at the sequential run's time, after its events"
for sync in yawns yawns-threads; do
    ep launch recorded --np 2 --sync $sync -- "${model[@]}" 2>/dev/null | ending | diff plain.txt -
    ep launch recorded --np 2 --sync $sync --print -- "${model[@]}" | sh | ending | diff plain.txt -
    ep verify recorded --np 2 --sync $sync --for 1ms --within 1e5 --json -- "${model[@]}" |
        holds 'same_events and abs(predicted["windows"] / observed["windows"] - 1) < 0.05'
done

echo "a model that has changed is refused, and so is recording a parallel run"
refused 'no longer matches the recording' ep launch recorded --np 2 -- "${sst[@]}" -- 4x3 40ns 200
refused 'has the delay' ep launch recorded --np 2 -- "${sst[@]}" -- 4x4 20ns 200
refused 'leave out mpirun' ep record -o threads -- "${sst[@]}" --num-threads=2 -- 4x4 40ns 200
