/* Real MPI jobs, on shared memory and loopback. */
#include "support.h"

#include "io/path.h"

#define LOCALLY                                                                                    \
    "OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 "                                   \
    "OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_plm=isolated OMPI_MCA_pml=ob1 "                  \
    "OMPI_MCA_btl=${OMPI_MCA_btl:-self,vader} OMPI_MCA_oob_tcp_if_include=lo "                     \
    "PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe "                                        \
    "HYDRA_IFACE=lo UCX_TLS=self,sm "
#define OWN_MPIRUN LOCALLY "${EPHOLD_MPIRUN:-mpirun}"

TEST(one_seed_gives_one_digest_log_and_trace_on_any_number_of_processes)
{
    put_random_scenario(6, 1, 1, false);
    const char *command = "run g.edg --lp-table lps.csv --end 200 --log log.csv --trace trace.csv";
    cJSON *alone = json_of(0, "ep %s", command);
    const char *log = get_file("log.csv");
    const char *trace = get_file("trace.csv");
    for (int processes = 1; processes <= 4; processes++) {
        cJSON *json = json_of(0, "rm log.csv trace.csv; ep %s --np %d", command, processes);
        CLOSE(number_at(json, "processes"), processes, 0);
        ck_assert_str_eq(string_at(json, "digest"), string_at(alone, "digest"));
        CLOSE(number_at(json, "parallelism_per_window"), number_at(alone, "parallelism_per_window"),
              1e-12);
        ck_assert(strcmp(get_file("log.csv"), log) == 0 &&
                  strcmp(get_file("trace.csv"), trace) == 0);
    }
}

static const char *const scenarios[] = {
    "g.edg --lp-table lps.csv --L 0.3",
    "g.edg --lp-table lps.csv --L 2 --processors 3 --partition round-robin",
    "g.edg --pdf const:0", /* every timestamp ties */
    "g.edg --pdf empirical:ties.txt --dead-ends self",
    "--generate random:30:1 --directed --events 3 --pdf empirical:ties.txt", /* sources, and several
                                                                                classes */
};

TEST_EACH(all_protocols_commit_the_same_events, COUNT_OF(scenarios))
{
    static const char *const protocols[] = {"yawns", "cmb", "cmb-demand", "timewarp"};
    put_random_scenario(3 * (uint64_t)_i + 3, 1, 1, false); /* with a dead end */
    put_file("ties.txt", "0\n1\n1\n3\n");
    const char *command = text_of("ep run %s --seed %d --end 150", scenarios[_i], _i);
    cJSON *first = json_of(0, "%s", command);
    double rollbacks = 0;
    for (int run = 1; run < 12; run++) {
        cJSON *json = json_of(0, "%s --sync %s %s", command, protocols[run / 3],
                              run % 3 ? text_of("--np %d", run % 3 + 1) : "");
        ck_assert_str_eq(string_at(json, "digest"), string_at(first, "digest"));
        CLOSE(number_at(json, "events"), number_at(first, "events"), 0);
        CLOSE(number_at(json, "critical_path"), number_at(first, "critical_path"), 0);
        if (run / 3 == 3)
            rollbacks += number_at(json, "rollbacks_busy") + number_at(json, "rollbacks_idle");
        else if (run / 3)
            ck_assert_double_gt(number_at(json, "null_messages"), 0);
    }
    ck_assert_double_gt(rollbacks, 0);
}

TEST_EACH(there_may_be_more_processes_than_lps, 3)
{
    const char *command = text_of("ep run --generate complete:2 --end 50 --sync %s",
                                  (const char *[]){"yawns", "cmb", "timewarp"}[_i]);
    ck_assert_str_eq(string_at(json_of(0, "%s --np 3", command), "digest"),
                     string_at(json_of(0, "%s", command), "digest"));
}

TEST(it_joins_the_users_own_job)
{
    cJSON *json = json_of(0, OWN_MPIRUN
                          " -np 2 \"$EPHOLD_PROGRAM\" verify --generate complete:20 --precision 1");
    CLOSE(number_at(json, "agrees"), true, 0);
    HOLDS(shell(OWN_MPIRUN " -np 2 \"$EPHOLD_PROGRAM\" run --generate ring:9 --end 9").out,
          "on 2 processes");
}

/* MPICH's launcher gives up on more than a pipe holds. */
TEST(a_large_graph_on_standard_input_reaches_the_job)
{
    CLOSE(number_at(json_of(0, "ep generate torus:200 | ep run - --np 2 --end 5 --top 0"), "edges"),
          160000, 0);
    HOLDS(shell("ep run - --np 2 <.").err, "standard input: cannot be read");
    ck_assert_int_eq(shell("yes a b | ep run --generate ring:5 --end 9 --np 2 --log -").status, 0);
}

TEST(a_long_output_arrives_whole)
{
    const char *command = "ep run --generate ring:50 --end 300 --trace -";
    ck_assert_str_eq(shell("%s --np 2 | cksum", command).out, shell("%s | cksum", command).out);
}

TEST(processes_that_cannot_join_say_so)
{
    Run run = shell("SLURM_STEP_NUM_TASKS=3 ep run --generate ring:9 --end 9");
    ck_assert_int_eq(run.status, 0);
    HOLDS(run.err, "started 3 processes, but MPI does not join them");
    ck_assert_str_eq(shell("SLURM_STEP_NUM_TASKS=3 ep run --generate ring:9 --end 9 --np 1").err,
                     "");
    if (!getenv("EPHOLD_FOREIGN_MPIRUN"))
        return;
    run = shell(LOCALLY
                "$EPHOLD_FOREIGN_MPIRUN -np 2 \"$EPHOLD_PROGRAM\" run --generate ring:9 --end 9");
    HOLDS(run.err, "started 2 processes, but MPI does not join them");
    shell("ln -s \"$(command -v $EPHOLD_FOREIGN_MPIRUN)\" mpirun");
    check_refused("PATH=$PWD:$PATH ep run --generate ring:9 --np 2", 4, "MPI does not join them");
}

TEST(bad_input_and_a_full_disk_give_one_message)
{
    check_refused("ep run missing.edg --np 3", 2, "missing.edg");
    check_refused("ep run --generate ring:50 --np 2 --end 1e7 --log /dev/full", 4, "No space left");
    check_refused("ep run --generate ring:50 --np 2 --end 9 >/dev/full", 4, "No space left");
    check_refused("ulimit -f 100; ep run --generate ring:50 --end 1e7 --log log.csv", 4, "log.csv");
    check_refused("PATH=/nowhere; ep run --generate ring:5 --np 2", 4, "mpirun was not found");
    ck_assert_str_eq(shell("ls").out, "");
}

/* Starts an endless job in the foreground, and does `action` once its log is open. In that, $job
 * is the command's process and $ranks are the MPI processes. */
static Run disturb(const char *action)
{
    put_file("watch.sh",
             "children() { cat /proc/$1/task/*/children 2>/dev/null; }\n"
             "leaves() { for child in $(children $1); do leaves $child | grep . || echo $child; "
             "done; }\n"
             "job=$1\n"
             "until ranks=$(for mpirun in $(children $job); do leaves $mpirun; done) &&\n"
             "    for rank in $ranks; do ls -l /proc/$rank/fd 2>/dev/null; done | grep -q "
             "\"$PWD/\\(#\\|log\\)\"; do sleep 0.1; done\n"
             "ranks=$(echo $ranks | tee ranks); eval \"$2\"\n");
    return shell("sh -c '(sh watch.sh $$ \"$0\" &); exec \"$EPHOLD_PROGRAM\" run --generate "
                 "ring:50 --np 2 --end 1e9 --log log.csv' '%s' 2>said; status=$?\n"
                 "for rank in $(cat ranks); do while grep -qs \"^State:.[RSD]\" "
                 "/proc/$rank/status; do sleep 0.1; done; done; cat said; exit $status",
                 action);
}

TEST_EACH(a_killed_process_or_an_interrupt_ends_the_whole_job, 3)
{
    static const char *const actions[] = {"kill -KILL ${ranks%% *}", "kill -KILL ${ranks##* }",
                                          "kill -INT $job"};
    Run run = disturb(actions[_i]);
    ck_assert_int_eq(run.status, _i < 2 ? 4 : 130);
    HOLDS(run.out, _i < 2 ? "was killed" : "interrupted");
    ck_assert_ptr_eq(strchr(run.out, '\n'), run.out + strlen(run.out) - 1);
    ck_assert(!path_exists("log.csv"));
}

TEST(threads_refuse_a_job_of_several_processes)
{
    Run run = shell(OWN_MPIRUN " -np 2 \"$EPHOLD_PROGRAM\" run --generate ring:5 --sync threads");
    ck_assert_int_ne(run.status, 0);
    HOLDS(run.err, "--sync threads runs in one process");
}

TEST(a_scenario_file_may_ask_for_threads)
{
    put_file("s.json", "{\"generate\": \"ring:5\", \"sync\": \"threads\"}");
    HOLDS(shell("ep run s.json --end 9 --np 2").out, "on 2 threads");
}
