#!/usr/bin/env bash
# Real jobs on three hosts under Slurm. Run by `make check-slurm`. The hosts share this machine's cores,
# so whatever is timed has two ranks.
. "$(dirname "$0")/cluster.sh"
start_cluster
export OMPI_MCA_mpi_yield_when_idle=1
program=$EPHOLD_PROGRAM
queues=("${program%/*}/queues")

# The processes of a name on all the hosts, as lines of "RANK HOST PID".
ranks_of() {
    for pid in $(pgrep -x "$1"); do
        echo "$(tr '\0' '\n' <"/proc/$pid/environ" | sed -n 's/^OMPI_COMM_WORLD_RANK=//p')" \
            "$(nsenter --target "$pid" --uts hostname)" "$pid"
    done | sort
}
has_ranks() { [ "$(pgrep -cx "$1")" = "$2" ]; }
fails() { ! "$@" 2>said.txt; }

test_engine() {
    echo "our engine has the digest of one process, on all the cores or on some, and with a graph from a pipe"
    ep generate torus:12x12 >torus.txt
    local run=(run torus.txt --end 30 --json)
    local digest=$(ep "${run[@]}" | key digest)
    inside 3 2 "$program" "${run[@]}" | holds "digest == '$digest' and processes == 6"
    for sync in cmb timewarp; do
        inside 3 2 "$program" "${run[@]}" --np 5 --sync $sync | holds "digest == '$digest' and processes == 5"
    done
    salloc -Q --nodes=3 "$program" run - --end 30 --np 3 --json <torus.txt | holds "digest == '$digest'"

    echo "--calibrate takes the nodes from the allocation, and measures both levels"
    inside 2 2 "$program" scale torus.txt --calibrate --json |
        holds 'cores == 2 and max(row["nodes"] for row in rows) == 2 and window_cost != 10e-6 and abs(node_window_cost - 30e-6) > 1e-12'
}

test_launch() {
    ep record -o own -- "${queues[@]}" end=4 >/dev/null
    "${queues[@]}" end=4 >plain.txt
    local plan=(own --nodes 3 --cores 2 --np 5 --partition block)

    echo "the script keeps the command literal, and the mpirun line runs without us"
    local odd=$'a\n#SBATCH --nodes=9\r\n#PBS -l nodes=9\n"it\'s" $(touch ran) `touch ran` \\'
    ep launch "${plan[@]}" --slurm -- sh -c 'printf %s "$0" >odd.txt; exec "$@"' "$odd" "${queues[@]}" end=4 >own.sh
    submit own.sh
    diff plain.txt job.out
    printf %s "$odd" | cmp - odd.txt
    [ ! -e ran ]
    inside 3 2 sh -c "$(ep launch "${plan[@]}" --print -- "${queues[@]}" end=4)" | diff plain.txt -

    echo "verify measures both levels, and works from a host outside the allocation"
    salloc -Q --nodes=2 --ntasks-per-node=2 "$program" verify own --np 4 --partition block --for 1ms --within 1e5 \
        --json -- "${queues[@]}" end=4 | holds 'same_events and nodes == 2'
    holds 'window_cost > 0 and node_window_cost > 0' <own/costs.json

    echo "too few nodes, and a cache that the nodes do not share, are refused"
    fails inside 2 2 "$program" launch "${plan[@]}" -- "${queues[@]}" end=4
    grep -q 'takes 3 nodes of 2 cores, and the allocation has 2' said.txt
    fails inside 3 2 env XDG_CACHE_HOME="$TMPDIR" "$program" launch "${plan[@]}" -- "${queues[@]}" end=4
    grep -q 'is not there on the node node[23]' said.txt

    echo "rank p is on node p / C; losing one ends the job with a message, and leaves no process"
    ep launch "${plan[@]}" --slurm -- "${queues[@]}" end=1e6 >long.sh
    sed -i 's/^exec \(.*\)/\1\necho $? >status.txt; sleep 600/' long.sh # so that Slurm does not clear up for us
    start_job long.sh
    within 30 has_ranks queues 5
    ranks_of queues | cut -d' ' -f1,2 | diff <(printf '%s\n' {0,1}\ node1 {2,3}\ node2 4\ node3) -
    kill -KILL "$(ranks_of queues | awk '$1 == 4 {print $3}')"
    within 30 test -s status.txt
    [ "$(cat status.txt)" = 137 ]
    grep -q "a rank was lost to the signal 'Killed'" job.err
    for name in queues mpirun.openmpi orted srun ephold-predict; do within 5 has_ranks $name 0; done
    [ -z "$(find own -name '.ephold-??????')" ]
    scancel "$job"
    within 60 job_ended
}

test_ns3() {
    echo "an unchanged ns-3 model delivers the sequential run's bytes on three hosts"
    build_ns3_model moving
    local model=(./moving --seconds=0.2)
    "${model[@]}" >plain.txt
    ep record -o ns3 -- "${model[@]}" >/dev/null
    for sync in yawns cmb-rank; do
        ep launch ns3 --nodes 3 --cores 2 --np 6 --partition block --sync $sync --slurm -- "${model[@]}" >ns3.sh
        submit ns3.sh
        grep -q 'on 6 ranks on 3 nodes' job.err
        awk '{sum += $1} END {print sum " bytes"}' job.out | diff plain.txt -
    done
}

test_sst() {
    echo "an unchanged SST model ends at the sequential run's time on three hosts, on ranks and on threads"
    local model=("$EPHOLD_SST/bin/sst" "$root/tests/adapters/torus.py" -- 4x4 40ns 5)
    "${model[@]}" | grep 'simulated time' >plain.txt
    ep record -o sst -- "${model[@]}" >/dev/null
    for sync in yawns yawns-threads; do
        ep launch sst --nodes 3 --cores 2 --np 5 --partition block --sync $sync --slurm -- "${model[@]}" >sst.sh
        submit sst.sh
        grep -q 'on 5 [a-z]* on 3 nodes' job.err
        grep 'simulated time' job.out | diff plain.txt -
    done
    grep -qx '#SBATCH --cpus-per-task=2' sst.sh
}

# In an exchange, two ranks wait for one delay. A window has two: our engine swaps counts and then
# events, and ns-3 gathers again when messages are in transit.
test_delay() {
    unset OMPI_MCA_mpi_yield_when_idle
    local seconds=0.002
    local model=(./moving --seconds=0.2)
    local verify=(2 1 "$program" verify ns3 --np 2 --for 5s --within 1e5 --json -- "${model[@]}")
    local advise=(ep scale ns3 --nodes 2 --cores 1 --sync yawns --json)
    local calibrate=(2 1 "$program" scale --generate ring:64 --calibrate --json)
    echo "a delay between two hosts is measured within 20%, and the advice moves to one node"
    local near=$(inside "${calibrate[@]}" | key node_window_cost)
    if [ -d ns3 ]; then
        local near_ns3=$(inside "${verify[@]}" | key node_window_cost)
        "${advise[@]}" | holds 'recommended["nodes"] == 2'
    fi
    delay node2 $seconds
    dearer "our engine" "$near" "$(inside "${calibrate[@]}" | key node_window_cost)" "2 * $seconds"
    [ -d ns3 ] || return 0
    dearer ns-3 "$near_ns3" "$(inside "${verify[@]}" | key node_window_cost)" "2 * $seconds"
    "${advise[@]}" | holds 'recommended["nodes"] == 1'
}

# dearer WHOSE BEFORE AFTER IMPLIED
dearer() {
    awk "BEGIN { printf \"  $1: %.0f us, and then %.0f us; the delay implies %.0f us more\n\", 1e6 * $2, 1e6 * $3, 1e6 * $4
                 exit ($3 - $2) < 0.8 * $4 || ($3 - $2) > 1.2 * $4 }"
}

for part in ${@:-engine launch ns3 sst delay}; do
    if [ $part = ns3 ] && [ -z "${EPHOLD_NS3:-}" ]; then
        echo "ns-3 is skipped; set EPHOLD_NS3 to a tree of ns-3.45 or later that is built with --enable-mpi"
    elif [ $part = sst ] && [ -z "${EPHOLD_SST:-}" ]; then
        echo "SST is skipped; set EPHOLD_SST to the prefix of SST 15 or later, with MPI and merlin"
    else
        test_$part
    fi
done
