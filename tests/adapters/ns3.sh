#!/usr/bin/env bash
# From an unchanged ns-3 model to its partition, and back into the model. Needs libns3-dev.
# Run by `make check-ns3`, which sets EPHOLD_PROGRAM and CXXFLAGS.
. "$(dirname "$0")/support.sh"
unset EPHOLD_RECORD
read -ra warnings <<<"${CXXFLAGS:-}"

build_model() {
    "${CXX:-c++}" -std=c++17 "${warnings[@]}" "$root/tests/adapters/model.cc" "$@" \
        -lns3-{applications,internet,csma,point-to-point,network,core}
}
record() { LD_PRELOAD=$place/libephold-ns3.so ./model "$@"; }
without_costs() { cut -d, -f1-6 "$1/events.csv"; }
plan() {
    "$EPHOLD_PROGRAM" scale "$1/events.csv" --topology "$1/links.csv" --processors 2 \
        --partition best "${@:2}" >/dev/null
}
# The nodes that share node 0's processor.
beside_node_0() { awk -F, '$1 == "0" {p = $2} NR > 1 && $2 == p {printf "%s ", $1}' "$1"; }

"$root/recorders/ns3/build.sh" >/dev/null
build_model -o model

echo "the model's output does not change"
./model >plain.txt 2>&1
record 2>&1 | diff plain.txt -
[ "$(echo recorded/*)" = "recorded/events.csv recorded/links.csv" ]

echo "the events are those that ns-3 counted, less two stops and a cancelled timer"
[ "$(tail -n +2 recorded/events.csv | wc -l)" = "$(awk 'END {print $1 - 3}' plain.txt)" ]
[ "$(awk -F, '$4 == 10 && $6 > 0 {printf "%s>%s ", $5, $6}' recorded/events.csv)" = "0>5 5>7 " ]

echo "each cause ran at its effect's source and send time"
awk -F, 'NR > 1 {node[$1] = $4; time[$1] = $6}
    NR > 1 && $2 != "" {caused++; bad += $2 >= $1 || node[$2] != $3 || time[$2] != $5}
    END {exit bad || caused < NR - 100}' recorded/events.csv

echo "the links are the model's"
awk -F, 'NR > 1 && $1 <= $2' recorded/links.csv | diff - <(printf '%s\n' 0,{1,2,3},5000,no \
    3,4,1000,yes 4,5,20000000,yes 5,6,1000,yes 6,{7,8,9},5000,no 10,10,,)

echo "another scheduler, no Simulator::Destroy, and linking all give the same trace"
EPHOLD_RECORD=heap record --SchedulerType=ns3::HeapScheduler --destroy=0 | diff plain.txt -
cmp <(without_costs recorded) <(without_costs heap)
cmp {recorded,heap}/links.csv
build_model -o linked -Wl,--no-as-needed "$place/libephold-ns3.so"
EPHOLD_RECORD=by/linking ./linked | diff plain.txt -
cmp <(without_costs recorded) <(without_costs by/linking)

echo "an event that crosses no link ties its nodes"
EPHOLD_RECORD=stray record --stray --seconds=0.01 >/dev/null
grep -qx 10,0,9,no stray/links.csv

echo "what cannot be recorded is said, and a killed run leaves no trace"
(EPHOLD_RECORD=plain.txt record 2>&1 || echo "status $?") | tr '\n' ' ' |
    grep -q 'cannot write.*status 1'
EPHOLD_RECORD=other record --seconds=0.01 --SimulatorImplementationType=ns3::DefaultSimulatorImpl \
    2>&1 >/dev/null | grep -q 'not recorded'
EPHOLD_RECORD=killed LD_PRELOAD=$place/libephold-ns3.so timeout 1 ./model --seconds=1e6 || true
[ ! -e killed/events.csv ]
[ ! -e killed/links.csv ]

echo "the plan cuts the long link, and keeps each LAN whole"
plan recorded --write-partition p.csv
[[ "$(beside_node_0 p.csv)" =~ ^"0 1 2 3 4 "(10 )?$ ]]

echo "the header for ns-3 gives the nodes those system ids"
plan recorded --write-partition partition.h --partition-format ns3
build_model -o placed -DPARTITION="\"$place/partition.h\""
./placed --seconds=0.01 2>&1 >/dev/null | diff - <(tail -n +2 p.csv)

echo "record counts what ns-3 counts, behind a wrapper too, and finds the same links"
ep record --json -o run -- sh -c './model; true' 2>output.txt | key 'events, shared_events, simulator' |
    grep -qx "($(awk 'END {print $1}' plain.txt), 2, 'ns3')"
diff plain.txt output.txt
cmp {recorded,run}/links.csv
ep scale run --processors 2 --partition best --write-partition p.csv >/dev/null
[[ "$(beside_node_0 p.csv)" =~ ^"0 1 2 3 4 "(10 )?$ ]]

echo "--end stops a model that would run again"
ep record --json -o run --end 100ms -- ./model 2>/dev/null | key complete | grep -qx False
ep scale run --processors 2 | grep -q 'only the start of the run, to time 100ms'

echo "a tenth of a moving load gives the whole trace's figure, within 5%"
"${CXX:-c++}" -std=c++17 "${warnings[@]}" "$root/tests/adapters/moving.cc" -o moving \
    -lns3-{applications,internet,point-to-point,network,core}
ep record -o whole -- ./moving --seconds=0.4 >/dev/null
ep record -o tenth --keep 33000 -- ./moving --seconds=0.4 >/dev/null
rate() { ep scale "$1" --processors 4 --partition "$2" --event-cost 2us --json | key "rows[0]['speedup']"; }
for partition in block round-robin; do
    python3 -c "assert abs($(rate tenth $partition) / $(rate whole $partition) - 1) < 0.05"
done

echo "without MPI, tune gives a plan that is not verified, and says how to get MPI"
ep tune -o untried -- ./moving --seconds=0.1 | tr '\n' ' ' | grep -q 'not verified.*--enable-mpi'
refused --enable-mpi ep launch untried --np 2 -- ./moving --seconds=0.1
