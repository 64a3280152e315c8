#!/usr/bin/env bash
# OMNeT++ runs the partition that is planned from its eventlog. Run by `make check-simulators`.
. "$(dirname "$0")/support.sh"
needs EPHOLD_OMNETPP "the root of OMNeT++ 6.1 or later, with MPI and its samples built"

export LD_LIBRARY_PATH=$EPHOLD_OMNETPP/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_btl=self,vader
export OMPI_MCA_rmaps_base_oversubscribe=1

# planned SAMPLE CONFIGURATION END LOOKAHEAD: both ranks must reach the end, each with its share of the events.
planned() {
    local sample=$EPHOLD_OMNETPP/samples/$1
    local model=(timeout -s KILL 60 "$sample/$1" -u Cmdenv -n "$sample" -c "$2" "--sim-time-limit=$3"
        "--result-dir=$place/$2")
    "${model[@]}" -f "$sample/omnetpp.ini" --record-eventlog=true >/dev/null
    ep scale "$2"/*.elog --simulator omnetpp --processors 2 --partition best --event-cost 1ms --json \
        --write-partition "$2.ini" --partition-format omnetpp >plan.json
    holds "peak['processors_used'] == 2 and peak['lookahead'] == $4" <plan.json
    mpirun -np 2 "${model[@]}" -f "$2.ini" -f "$sample/omnetpp.ini" >ranks.txt
    local events
    events=$(sed -n "s/.*time limit reached -- at t=$3, event #\([0-9]*\).*/\1,/p" ranks.txt | tr -d '\n')
    holds "len([$events]) == 2 and min([$events]) > events / 5" <plan.json
}

echo "cqn's tandems, and its flat network, run on two ranks"
planned cqn CQN-B 1000s 100
planned cqn CQN-A 5000s 1

echo "so do Net60's routers, with the idle modules and links among them"
planned routing Net60StoreAndForward 0.03s 100e-6
