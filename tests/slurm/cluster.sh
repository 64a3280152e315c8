# A Slurm cluster of three hosts on this machine. Each has its own network, name, processes, TMPDIR and
# shared memory. The test starts itself again in namespaces that have no way out, and the kernel
# removes them with all their processes when it ends, however it does.
if [ $$ != 1 ]; then
    [ "$(id -u)" = 0 ] || { echo "${0##*/}: needs root, to make network namespaces" >&2; exit 1; }
    for tool in slurmctld slurmd sbatch munged ip; do
        command -v $tool >/dev/null ||
            { echo "${0##*/}: $tool is missing; install slurmctld slurmd slurm-client munge iproute2" >&2; exit 1; }
    done
    exec unshare --net --mount --uts --ipc --pid --fork --mount-proc --kill-child bash "$0" "$@"
fi
. "$(dirname "$0")/../adapters/support.sh"
set -E
trap 'exit 130' INT TERM

hosts=(node1 node2 node3)
unset "${!SLURM_@}" "${!SBATCH_@}"
export SLURM_CONF=$place/slurm.conf

# within SECONDS COMMAND...: repeats the command until it succeeds.
within() {
    local until=$((SECONDS + $1))
    until "${@:2}"; do
        [ $SECONDS -lt $until ] || return 1
        sleep 0.1
    done
}

write_configuration() {
    cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=head
SlurmUser=root
StateSaveLocation=/run/slurm
SlurmdSpoolDir=/run/slurm/%n
SlurmctldPidFile=/run/slurm/head.pid
SlurmdPidFile=/run/slurm/%n.pid
SlurmctldLogFile=$place/head.log
SlurmdLogFile=$place/%n.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=1000
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MailProg=/bin/true
NodeName=node[1-3] CPUs=2 CoresPerSocket=2 RealMemory=4000
PartitionName=all Nodes=ALL Default=YES
END
    echo CgroupPlugin=cgroup/v1 >cgroup.conf # unlike v2, it leaves the machine's groups alone
    printf '%s\n' '127.0.0.1 localhost' '10.0.0.9 head' 10.0.0.{1\ node1,2\ node2,3\ node3} >hosts
    mount --bind hosts /etc/hosts
}

start_host() {
    mkdir "/run/slurm/$1"
    ip netns add "$1"
    ip link add "$1" type veth peer name eth0 netns "$1"
    ip link set "$1" master near up
    ip -n "$1" address add "10.0.0.${1#node}/24" dev eth0
    ip -n "$1" link set eth0 up
    ip -n "$1" link set lo up
    ip netns exec "$1" unshare --uts --ipc --pid --fork --mount-proc bash -ec '
        hostname $0
        mount -t tmpfs none /dev/shm
        mount -t tmpfs none /run/local
        slurmd -D & wait' "$1" >/dev/null 2>&1 &
}

all_idle() { [ "$(sinfo -h -t idle -o %D 2>/dev/null)" = ${#hosts[@]} ]; }

start_cluster() {
    mount -t tmpfs -o mode=755 none /run
    mkdir /run/{munge,slurm,local}
    export TMPDIR=/run/local
    hostname head
    write_configuration
    echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6 || true
    ip link set lo up
    ip link add near address 02:00:00:00:00:09 up type bridge
    ip address add 10.0.0.9/24 dev near
    mungekey --create --keyfile /run/munge/key
    munged --key-file /run/munge/key --log-file /run/munge/log --seed-file /run/munge/seed
    slurmctld -D >/dev/null 2>&1 &
    for host in "${hosts[@]}"; do start_host "$host"; done
    within 15 all_idle || { tail ./*.log; return 1; }
}

# delay HOST SECONDS: from now on, every frame to or from that host takes so much longer.
delay() {
    ip link add far up type bridge
    for side in near far; do
        ip tuntap add "to-$side" mode tap
        ip link set "to-$side" master $side up
    done
    chrt --fifo 1 python3 "$root/tests/slurm/relay.py" to-near to-far "$2" &
    ip link set "$1" master far
    within 30 bash -c ": </dev/tcp/$1/6818" 2>/dev/null
}

# submit SCRIPT [OPTION...]: runs a batch script to its end, with job.out and job.err for its streams.
# sbatch --wait would ask only every few seconds.
start_job() { job=$(sbatch --parsable -o job.out -e job.err "${@:2}" "$1"); }
job_ended() { [ -z "$(squeue -h -j "$job")" ]; }
job_status() { scontrol show job "$job" | sed -n 's/.* ExitCode=//p'; }
submit() {
    start_job "$@"
    within 180 job_ended && [ "$(job_status)" = 0:0 ] || { cat job.out job.err >&2; return 1; }
}

# inside NODES CORES COMMAND...: runs a command in an allocation, and passes its streams on.
inside() {
    printf '#!/bin/bash\n%s\n' "$(printf '%q ' "${@:3}")" >job.sh
    submit job.sh --nodes="$1" --ntasks-per-node="$2" || return
    cat job.out
}
