#!/usr/bin/env bash
# Unchanged ns-3 models on ns-3's own MPI engine. Run by `make check-simulators`.
. "$(dirname "$0")/support.sh"
needs EPHOLD_NS3 "a tree of ns-3.45 or later that is built with --enable-mpi"

bytes() { awk '{sum += $1} END {print sum " bytes"}'; }
build_ns3_model moving &
build_ns3_model model
wait
model=(./moving --seconds=0.2)
"${model[@]}" >plain.txt
ep record -- "${model[@]}" >/dev/null

echo "the ranks deliver the sequential run's bytes, under windows and under null messages"
for sync in yawns cmb-rank; do
    ep launch recorded --np 2 --sync $sync -- "${model[@]}" 2>/dev/null | bytes | diff plain.txt -
done

echo "every node has the same events, in the predicted windows, on any number of ranks"
for ranks in 2 4 8 16; do
    ep verify recorded --np $ranks --partition block --for 1ms --within 1e5 --json -- "${model[@]}" |
        holds 'same_events and abs(predicted["windows"] / observed["windows"] - 1) < 0.02'
done
ep verify recorded --np 2 --sync cmb-rank --for 1ms --within 1e5 --json -- "${model[@]}" | holds same_events

echo "a device's trace is whole under its usual name, and what the ranks wrote differently stays apart"
mkdir one two
"${model[@]}" --pcap=one/t >/dev/null
ep launch recorded --np 2 -- "${model[@]}" --pcap=two/t --log=sum.txt 2>said.txt >/dev/null
diff -r one two
cat sum.rank{0,1}.txt | bytes | diff plain.txt -
grep -q 'different parts of .*sum.txt' said.txt

echo "the exit status is passed on, and a model that has changed is refused"
status=0
ep launch recorded --np 2 -- "${model[@]}" --status=5 >/dev/null 2>said.txt || status=$?
[ $status = 5 ]
grep -q 'a rank ended with exit status 5' said.txt
refused 'has 60 nodes, and had 64' ep launch recorded --np 2 -- "${model[@]}" --nodes=60
refused 'LP 64, which was not recorded' ep launch recorded --np 2 -- "${model[@]}" --nodes=65
refused 'has the delay' ep launch recorded --np 2 -- "${model[@]}" --delay=400

echo "a model with LANs that runs in two parts is tuned, and an event that crosses no link is noticed"
ep tune -o lans --json -- ./model | holds 'verified and all(trial["same_events"] for trial in trials)'
printf 'lp,processor\n' >p.csv
printf '%s\n' {0..4},0 {5..10},1 >>p.csv
refused 'node 10 schedules an event at node 0' ep launch lans --partition p.csv -- ./model --stray
