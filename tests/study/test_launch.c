/* verify, tune and launch from end to end, on examples/queues.c. No figure here rests on a clock.
 */
#include "support.h"

#define MODEL "\"$q\" end=4"

static void record(void)
{
    ck_assert_int_eq(shell("ep record -- " MODEL).status, 0);
}

static cJSON *verified(const char *options)
{
    Run run = shell("ep verify recorded --json --for 1ms --within 1e5 %s -- " MODEL, options);
    ck_assert_msg(run.status == 0, "%s%s", run.out, run.err);
    return cJSON_Parse(run.out);
}

TEST_EACH(a_launch_has_the_sequential_result, 2)
{
    record();
    Run run = shell("ep launch recorded %s -- sh -c '" MODEL " : out=result.txt'",
                    _i ? "--np 3 --partition round-robin" : "--np 2");
    ck_assert_msg(run.status == 0, "%s", run.err);
    HOLDS(run.err, _i ? "running on 3 ranks" : "running on 2 ranks");
    ck_assert_str_eq(shell("cat result*").out, shell(MODEL).out);
    ck_assert_str_eq(shell("ls result*").out, "result.txt\n");
}

TEST(the_printed_line_runs_without_us)
{
    record();
    Run run = shell("ep launch recorded --np 2 --print -- " MODEL
                    " \"it's; \\$(odd)\" >line && grep -c mpirun line && sh line");
    ck_assert_str_eq(run.out, text_of("1\n%s", shell(MODEL).out));
}

/* The long links are 100 us, so 4 ms hold 40 windows. */
TEST_EACH(verify_sees_the_same_events_and_the_predicted_windows, 2)
{
    int ranks = _i ? 8 : 2;
    record();
    cJSON *json = verified(text_of("--np %d --partition block", ranks));
    ck_assert(number_at(json, "same_events"));
    ck_assert_double_eq(number_at(json, "observed.events"), strtod(shell(MODEL).out, NULL));
    ck_assert_double_eq(number_at(json, "sequential.events"), number_at(json, "observed.events"));
    ck_assert_double_eq(number_at(json, "observed.windows"), 40);
    ck_assert_double_eq(number_at(json, "predicted.windows"), 40);
    ck_assert_double_gt(number_at(json, "observed.speedup"), 0);
    ck_assert_double_gt(number_at(json, "interval_95.speedup"), 0);
    bool oversubscribed = ranks > strtol(shell("nproc").out, NULL, 10);
    ck_assert_int_eq(number_at(json, "oversubscribed"), oversubscribed);
    cJSON *plan = json_of(0, "ep scale recorded --processors 2");
    ck_assert_int_eq(number_at(plan, "calibrated"), !oversubscribed);
    if (!oversubscribed)
        CLOSE(number_at(plan, "window_cost"), number_at(json, "window_cost"), 1e-3);
    cJSON_Delete(json);
}

/* The wrapper gives the parallel runs more jobs. */
TEST(verify_names_the_lps_whose_events_differ)
{
    record();
    Run run = shell("ep verify recorded --np 2 --for 1ms -- sh -c 'case $EPHOLD_OUTPUTS in "
                    "*/parallel) j=5;; *) j=4;; esac; " MODEL " jobs=$j'");
    ck_assert_int_eq(run.status, 1);
    HOLDS(run.out, "NOT THE SAME at 64 LPs");
    HOLDS(run.out, "The first LPs whose events differ");
}

/* Two queues with a link of 1 us leave under one event to a window. */
TEST_EACH(tune_ends_on_what_it_measured, 2)
{
    const char *model = _i ? "\"$q\" end=20 queues=2 jobs=1 work=1" : "\"$q\" end=2 work=9000";
    Run run = shell("ep tune --json --np 2 -- %s out=result.txt", model);
    ck_assert_msg(run.status == 0, "%s", run.err);
    cJSON *json = cJSON_Parse(run.out);
    ck_assert(number_at(json, "verified"));
    ck_assert_str_eq(shell("ls").out, "recorded\n");
    double processors = 1;
    for (const cJSON *trial = item_at(json, "trials")->child; trial; trial = trial->next) {
        ck_assert(!number_at(trial, "chosen") || number_at(trial, "observed") >= 1.05);
        processors = number_at(trial, "chosen") ? number_at(trial, "processors") : processors;
    }
    ck_assert_double_eq(number_at(json, "recommended.processors"), processors);
    run = shell("ep launch recorded -- %s", model);
    HOLDS(run.err, processors > 1 ? "partition: tuned" : "running sequentially");
    ck_assert_str_eq(run.out, shell("%s", model).out);
    cJSON_Delete(json);
}

TEST(a_launch_passes_on_the_exit_status_and_signals)
{
    record();
    ck_assert_int_eq(shell("ep launch recorded --np 2 -- sh -c '" MODEL "; exit 7'").status, 7);
    ck_assert_int_eq(shell("ep launch recorded --np 2 -- " MODEL " out=/no/such").status, 1);
    const char *start =
        "\"$EPHOLD_PROGRAM\" launch recorded --np 2 -- \"$q\" end=1e9 mark=$$ & job=$!;"
        "ranks() { pgrep -f \"^$q .*mark=$$\"; }; until [ $(ranks | wc -l) = 2 ]; do sleep 0.05; "
        "done; sleep 0.5;";
    ck_assert_str_eq(shell("%s kill $job; wait $job; echo $?; ranks", start).out, "143\n");
    Run run = shell("%s kill -9 $(ranks | tail -1); wait $job; echo $?; ranks", start);
    ck_assert_str_eq(run.out, "137\n");
    HOLDS(run.err, "a rank was lost");
}

static const struct {
    const char *command, *message;
} refusals[] = {
    {"ep launch recorded --np 2 -- " MODEL " queues=72", "it has an LP 64, which was not recorded"},
    {"ep launch recorded --np 2 -- " MODEL " queues=56", "which was not recorded"},
    {"sed -i 's/,100000,/,90000,/' recorded/links.csv; ep launch recorded --np 2 -- " MODEL,
     "and had 9e-05"},
    {"ep launch recorded --np 2 --sync timewarp -- " MODEL, "cannot run Time Warp"},
    {"ep launch recorded --np 2 -- true", "ran no simulation"},
    {"ep launch missing -- " MODEL, "is no directory"},
    {"ep verify recorded", "an argument is missing"},
    {"sed -i 's/\\(setup_bytes\": \\)[0-9]*/\\11e15/' recorded/run.json; ep verify recorded --np 4 "
     "-- " MODEL,
     "GB of memory"},
};

TEST_EACH(what_cannot_be_launched_is_refused, COUNT_OF(refusals))
{
    record();
    Run run = shell("%s", refusals[_i].command);
    ck_assert_int_eq(run.status, 2);
    HOLDS(run.err, refusals[_i].message);
}

TEST(a_stored_command_is_never_run_or_offered_as_shell_code)
{
    record();
    shell("sed -i 's/\"command\": .*/\"command\": \"x; touch ran\",/' recorded/run.json");
    HOLDS(shell("ep scale recorded --processors 2").out, "verify recorded -- COMMAND");
    ck_assert_str_eq(shell("ep launch recorded --np 2 -- " MODEL " >/dev/null; ls").out,
                     "recorded\n");
}
