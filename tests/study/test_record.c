/* The record command, on examples/queues.c, which `q` runs. */
#include "support.h"

static double events_of(const char *arguments)
{
    return strtod(shell("\"$q\" %s", arguments).out, NULL);
}

TEST(a_recorded_run_has_its_own_output_and_all_its_events)
{
    const char *plain = shell("\"$q\" end=2").out;
    Run run = shell("ep record -- \"$q\" end=2");
    ck_assert_msg(run.status == 0 && !*run.err, "%s", run.err);
    ck_assert(strstr(run.out, plain) == run.out);
    HOLDS(run.out, "ephold-predict scale recorded");
    ck_assert_str_eq(shell("ls . recorded | xargs").out,
                     ".: recorded recorded: events.csv links.csv load.csv run.json\n");
    cJSON *stored = cJSON_Parse(get_file("recorded/run.json"));
    ck_assert_double_eq(number_at(stored, "events"), strtod(plain, NULL));
    ck_assert_double_eq(number_at(stored, "events_kept"), strtod(plain, NULL));
    ck_assert(number_at(stored, "complete"));
    ck_assert_double_gt(number_at(stored, "seconds"), number_at(stored, "setup_seconds"));
    ck_assert_double_gt(number_at(stored, "peak_bytes"), 1e5);
    cJSON_Delete(stored);

    cJSON *plan = json_of(0, "ep scale recorded --processors 2 --partition best --event-cost 10us");
    ck_assert_str_eq(string_at(plan, "simulator"), "own");
    ck_assert_double_eq(number_at(plan, "peak.lookahead"), 100000);
    cJSON *files =
        json_of(0, "ep scale recorded/events.csv --topology recorded/links.csv --warmup 0 "
                   "--processors 2 --partition best --event-cost 10us");
    CLOSE(number_at(plan, "peak.speedup"), number_at(files, "peak.speedup"), 1e-12);
}

TEST(under_json_the_models_output_goes_to_standard_error)
{
    Run run = shell("ep record --json --keep 1000 -o 'a b' -- sh -c '\"$q\" end=5'");
    cJSON *json = cJSON_Parse(run.out);
    HOLDS(run.err, "checksum");
    ck_assert_double_eq(number_at(json, "events"), events_of("end=5"));
    ck_assert_double_le(number_at(json, "events_kept"), 1000);
    ck_assert_double_ge(number_at(json, "events_kept"), 600);
    ck_assert_str_eq(string_at(json, "command"), "sh -c '\"$q\" end=5'");
    HOLDS(shell("ep scale 'a b'").out, "slices");
    ck_assert_double_eq(number_at(json_of(0, "ep trace 'a b' --within 1e5"), "events"),
                        number_at(json, "events"));
    cJSON_Delete(json);
}

TEST(a_run_that_is_stopped_early_leaves_real_results_alone)
{
    put_file("result.txt", "of a real run");
    put_file("other.txt", "kept");
    Run run = shell("ep record --end 3ms -- sh -c 'rm other.txt; \"$q\" out=result.txt; cat "
                    "result.txt >copy.txt'");
    HOLDS(run.out, "--end stopped it");
    HOLDS(run.out, "recorded/trials");
    ck_assert_str_eq(shell("cat *.txt").out, "keptof a real run");
    ck_assert_double_eq_tol(strtod(get_file("recorded/trials/record/copy.txt"), NULL),
                            events_of("end=3"), 1.5);
    ck_assert_double_eq(number_at(json_of(0, "ep scale recorded"), "events"), events_of("end=3"));
    HOLDS(shell("ep record --for 0.1s -- \"$q\" end=1e9").out, "(--for)");
}

/* The costly stretch of the ring moves at half time. */
TEST_EACH(a_load_that_was_still_changing_is_warned_of, 2)
{
    shell("ep record --end %s -- \"$q\" end=40 phases=2", _i ? "25ms" : "19ms");
    ck_assert_int_eq(!!strstr(shell("ep scale recorded --processors 2").err, "still changing"), _i);
}

/* It goes on once a checkpoint is there. */
#define IN_THE_BACKGROUND(directory)                                                               \
    "setsid \"$EPHOLD_PROGRAM\" record -- \"$q\" end=1e9 >out 2>err & job=$!;"                     \
    "until [ -e " directory "/run.json ]; do sleep 0.02; done;"

TEST(ctrl_c_keeps_what_was_recorded)
{
    Run run = shell(IN_THE_BACKGROUND("recorded") "kill -INT -$job; wait $job");
    ck_assert_msg(run.status == 0, "%s", get_file("err"));
    HOLDS(get_file("out"), "checksum");
    HOLDS(get_file("out"), "interrupted");
    ck_assert_str_eq(shell("ls recorded | xargs").out, "events.csv links.csv load.csv run.json\n");
}

TEST(a_killed_run_leaves_a_partial_recording)
{
    shell("export TMPDIR=$PWD;" IN_THE_BACKGROUND("recorded") "kill -9 -$job; wait");
    Run run = shell("ep scale recorded --processors 2");
    ck_assert_int_eq(run.status, 0);
    HOLDS(run.err, "the recording is partial");
}

TEST(time_off_the_processor_is_not_counted)
{
    shell(IN_THE_BACKGROUND(
        "recorded") "kill -STOP -$job; sleep 1; kill -CONT -$job; sleep 0.1; kill -INT $job; wait");
    ck_assert_str_eq(shell("awk -F, 'NR > 1 {for (i = 4; i <= NF; i++) n += $i > 3e8} END {print "
                           "(NR > 99), n}' recorded/load.csv")
                         .out,
                     "1 0\n");
}

static const struct {
    const char *command;
    int status;
    const char *message;
} failures[] = {
    {"ep record -- ./nothing", 2, "the command was not found"},
    {"touch model; ep record -- ./model", 2, "is not executable"},
    {"ep record -- false", 2, "failed with exit status 1"},
    {"ep record -- true", 2, "ran no simulation"},
    {"ep record -- \"$q\" end=0 out=/dev/null", 2, "no LP had an event"},
    {"ep record -- \"$q\" end=1 out=/no/such", 2, "the earlier recording stays"},
    {"ep record --end 5 -- \"$q\"", 2, "--end has no unit"},
    {"ep record --simulator ns3 -- \"$q\" end=1 out=/dev/null", 2, "ran no simulation of ns-3"},
    {"ep record \"$q\"", 2, "needs two hyphens"},
    {"ep record --", 2, "an argument is missing"},
    {"echo 'int main(void){return 0;}' | cc -static -x c - -o s; ep record -- ./s", 2,
     "linked statically"},
    {"XDG_CACHE_HOME=$PWD/new CC=no-cc ep record -- \"$q\"", 2, "install gcc"},
    {"flock recorded \"$EPHOLD_PROGRAM\" record -- \"$q\"", 2, "another run is being recorded"},
    {"ulimit -f 100; ep record -- \"$q\" end=5 out=/dev/null", 4, "The model ran on"},
};

TEST_EACH(a_failure_is_named_and_loses_no_earlier_recording, COUNT_OF(failures))
{
    ck_assert_int_eq(shell("ep record -- \"$q\" end=0.5").status, 0);
    const char *before = shell("cat recorded/*.*").out;
    check_refused(failures[_i].command, failures[_i].status, failures[_i].message);
    ck_assert(strcmp(shell("cat recorded/*.*").out, before) == 0);
}

TEST(a_new_recording_keeps_the_one_before)
{
    shell("ep record -- \"$q\" end=1; ep record -- \"$q\" end=2");
    ck_assert_double_eq(number_at(json_of(0, "ep scale recorded"), "events"), events_of("end=2"));
    ck_assert_double_eq(number_at(json_of(0, "ep scale recorded/earlier"), "events"),
                        events_of("end=1"));
}

TEST(the_cache_may_have_a_blank_in_its_path)
{
    Run run = shell("XDG_CACHE_HOME=\"$PWD/my cache\" ep record -- \"$q\" end=1");
    ck_assert_msg(run.status == 0 && !*run.err, "%s", run.err);
}
