#!/usr/bin/env bash
# ROSS's unchanged PHOLD on ROSS's own ranks. Run by `make check-simulators`.
. "$(dirname "$0")/support.sh"
needs EPHOLD_ROSS "the build directory of ROSS 8, configured with -DROSS_BUILD_MODELS=ON"

phold=$EPHOLD_ROSS/models/phold/phold
model=("$phold" --nlp=64 --start-events=4 --mean=2 --end=400)
statistic() { sed -n "s/^[[:space:]]*$1[[:space:]]*//p"; }
committed() { statistic 'Net Events Processed'; }

echo "the recording has the events that ROSS counts, and the cost of a plain run"
events=$("${model[@]}" | committed)
ep record -- "${model[@]}" >/dev/null
holds "complete and simulator == 'ross' and events == $events" <recorded/run.json
holds '0 < plain_share' <recorded/costs.json
ep record -o start --end 100 -- "${model[@]}" >/dev/null
holds "not complete and events == $("${model[@]}" --end=100 | committed)" <start/run.json

echo "both protocols run the same model, although its --nlp is for each rank"
for sync in timewarp yawns; do
    ep launch recorded --np 2 --sync $sync -- "${model[@]}" 2>/dev/null >out.txt
    [ "$(committed <out.txt) $(statistic 'Total LPs' <out.txt) $(statistic 'Total PEs' <out.txt)" = "$events 64 2" ]
    [ "$(ep launch recorded --np 2 --sync $sync --print -- "${model[@]}" | sh | committed)" = "$events" ]
    cp ross.csv results.csv
    rm -f recorded/costs.json
    ep verify recorded --np 2 --sync $sync --for 1ms --json -- "${model[@]}" |
        holds "same_events and observed['events'] == $events and sizing == '--nlp=32'"
    cmp ross.csv results.csv
done

echo "tune tries both protocols and their options, and rates a custom mapping"
ep tune --np 2 --json -- "${model[@]}" |
    holds 'verified and len({(t["sync"], t["options"]) for t in trials}) > 2 and custom_mapping["speedup"] > 0'

echo "a model that would grow or has changed is refused, and so is another mapping"
ep record -o usual -- "$phold" --end=400 >/dev/null
refused '8 LPs on one rank and 16 on 2' ep verify usual --np 2 -- "$phold" --end=400
refused 'divides its LPs' ep launch recorded --np 3 -- "${model[@]}"
refused 'no longer matches the recording' ep launch recorded --np 2 -- "${model[@]}" --nlp=32
refused 'places its own LPs' ep launch recorded --np 2 --partition metis -- "${model[@]}"
refused 'leave out mpirun' ep record -o ranks -- env OMPI_COMM_WORLD_SIZE=2 "${model[@]}"
