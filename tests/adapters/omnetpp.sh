#!/usr/bin/env bash
# An unchanged OMNeT++ model on OMNeT++'s own ranks. Run by `make check-simulators`.
. "$(dirname "$0")/support.sh"
needs EPHOLD_OMNETPP "the root of OMNeT++ 6, built with MPI"

cp "$root"/tests/adapters/omnetpp/{ring.ned,omnetpp.ini} .
c++ -std=c++17 -O2 -DNDEBUG -shared -fPIC -I"$EPHOLD_OMNETPP/include" "$root/tests/adapters/omnetpp/ring.cc" -o libring.so
endless=("$EPHOLD_OMNETPP/bin/opp_run_release" -l ./ring)
model=("${endless[@]}" --sim-time-limit=20s)
served() { cat "$@" | grep '^scalar.* served' | sort; }

echo "the recording has OMNeT++'s own count of events, every module, and the channels' delays"
last=$("${model[@]}" -u Cmdenv | sed -n 's/.*time limit reached.*event #//p')
served results/*.sca >plain.txt
ep record -- "${model[@]}" >/dev/null
holds "complete and events == $last - 1 and len(names) == 17 and not obstacles" <recorded/run.json
[ "$(awk -F, '$3 == 0.1 && $4 == "yes"' recorded/links.csv | wc -l)" = 8 ]
ep scale recorded --processors 2 --event-cost 50us --json | holds 'recommended["sync"] == "cmb-rank" and recommended["speedup"] > 1.3'

echo "two ranks serve the same jobs, launched by us or by the printed line"
ep launch recorded --np 2 -- "${model[@]}" >/dev/null 2>&1
served results/*.rank[01].sca | diff plain.txt -
rm results/*
ep launch recorded --np 2 --print -- "${model[@]}" | sh >/dev/null
served results/*.rank[01].sca | diff plain.txt -
ep verify recorded --np 2 --for 1ms --within 1e5 --json -- "${model[@]}" |
    holds 'abs(observed["events"] / sequential["events"] - 1) < 0.02 and observed["null_messages"] > 0'

echo "what forbids a parallel run is named, with what mending it would gain"
for vice in call:Registry lookup:Registry packing:Secret send_direct:omnetpp::cMessage no_end:; do
    [ "$vice" != no_end: ] || model=("${endless[@]}")
    ep record -o vice -- "${model[@]}" "--**.vice=\"${vice%%:*}\"" >/dev/null
    ep scale vice --processors 2 --event-cost 50us --json |
        holds "[(o['kind'] + ':' + o['class']) for o in obstacles] == ['$vice'] and recommended['processors'] == 1 and mended['speedup'] > 1.3"
done

echo "a model that has changed is refused, and so is a graphical run"
refused 'no longer matches the recording' ep launch recorded --np 2 -- "${endless[@]}" --sim-time-limit=1s '--*.size=9'
refused 'no longer matches the recording' ep launch recorded --np 2 -- "${endless[@]}" --sim-time-limit=1s '--*.size=7'
refused 'write -u Cmdenv' ep record -o other -- "${endless[@]}" -u Qtenv
