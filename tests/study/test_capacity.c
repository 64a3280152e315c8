/* Wall time, memory and replications, from a recording that is written here by hand. */
#include "support.h"

/* Four LPs have the same work, so with free messages and barriers the speed-ups are 2 and 4. The
 * run takes 10 s of set-up and then 80 s. It has 100 MB after the set-up, and 140 MB at its peak.
 */
static void put_recording(const char *more)
{
    shell("mkdir -p r; cd r; printf 'source,target,delay_us\\n0,1,1\\n1,2,1\\n2,3,1\\n' >links.csv;"
          "awk 'BEGIN {print \"source,target,send_time_us,receive_time_us,cost_ns\";"
          "  for (t = 0; t < 20; t++) for (lp = 0; lp < 4; lp++)"
          "    print lp \",\" lp \",\" t \",\" t \",1000\"}' >events.csv;"
          "printf 'start_us,end_us,events,0,1,2,3\\n0,19,80,20000,20000,20000,20000\\n' >load.csv");
    put_file("r/run.json",
             text_of("{\"format\": 1, \"simulator\": \"own\", \"events\": 80, \"events_kept\": 80,"
                     "\"seconds\": 90, \"setup_seconds\": 10, \"setup_bytes\": 100e6,"
                     "\"peak_bytes\": 140e6, \"links_stated\": true, \"time_unit\": \"us\","
                     "\"reached\": 19, \"slices\": [[0, 80]], %s}",
                     more));
}

#define WHOLE "\"complete\": true"
#define DIVIDED                                                                                    \
    WHOLE ", \"divided_bytes\": 80e6, \"first_rank_bytes\": 12e6, \"divided_seconds\": 8"
#define SWEEP "ep scale r --partition block --processors 2,4 --message-cost 0 --window-cost 0"

static const struct {
    const char *manifest, *options;
    double seconds, megabytes; /* on four processors */
} estimates[] = {
    {WHOLE, "", 10 + 20, 4 * 100 + 40},
    {WHOLE, "--nodes 2 --cores 2", 30, 2 * 100 + 20},
    {WHOLE, "--nodes 2 --cores 3", 30, 3 * 100 + 30},
    {WHOLE, "--sync yawns-threads", 30, 140},
    {WHOLE, "--sync yawns-threads --nodes 2 --cores 2", 30, 100 + 20},
    {DIVIDED, "", 2 + 2 + 20, 4 * 8 + 12 + 80 + 40},
    {DIVIDED, "--nodes 4 --cores 1", 24, 8 + 12 + 20 + 10},
    {DIVIDED, "--simulator sst --sync yawns", 24, 4 * 8 + 12 + 80 + 40 + 3 * 18},
    {"\"planned_end\": 190", "", 10 + 200, 440},
};

TEST_EACH(a_row_has_the_whole_run_and_the_fullest_node, COUNT_OF(estimates))
{
    put_recording(estimates[_i].manifest);
    cJSON *json = json_of(0, SWEEP " %s", estimates[_i].options);
    CLOSE(number_at(json, "rows.1.seconds"), estimates[_i].seconds, 1e-6);
    CLOSE(number_at(json, "rows.1.peak_bytes_per_node"), 1e6 * estimates[_i].megabytes, 1e-9);
}

TEST(a_partial_recording_says_so)
{
    put_recording("\"complete\": false");
    ck_assert_str_eq(string_at(json_of(0, SWEEP), "seconds_from"), "start-only");
    HOLDS(shell(SWEEP).out, "at least 30 s");
}

TEST(a_plan_that_does_not_fit_is_passed_over)
{
    put_recording(WHOLE);
    ck_assert_double_eq(number_at(json_of(0, SWEEP " --memory 440MB"), "recommended.processors"),
                        4);
    cJSON *json = json_of(0, SWEEP " --memory 0.4G");
    ck_assert_double_eq(number_at(json, "recommended.processors"), 2);
    ck_assert_double_eq(number_at(json, "passed_over.processors"), 4);
    ck_assert_double_eq(number_at(json, "sensitivity.cheaper_processors"), 2);
    HOLDS(shell(SWEEP " --memory 0.4G").out, "fewer --cores");
    json = json_of(0, SWEEP " --memory 200MB");
    ck_assert_double_eq(number_at(json, "recommended.processors"), 1);
    CLOSE(number_at(json, "recommended.seconds"), 90, 1e-9);
    check_refused(SWEEP " --memory 100MB", 2, "the smallest takes 140 MB");
    check_refused(SWEEP " --memory 64000", 2, "such as 64G");
    check_refused("ep launch r --np 4 --partition block --memory 300MB --print -- true", 2,
                  "440 MB");
}

/* On two nodes the first has 80 MB, and on four 50 MB. */
TEST(a_model_that_fits_only_in_parts_is_run_in_parallel_however_slowly)
{
    put_recording(DIVIDED);
    cJSON *json = json_of(0, SWEEP " --nodes 4 --cores 1 --node-window-cost 1ms --memory 90MB");
    ck_assert_double_eq(number_at(json, "recommended.processors"), 2);
    ck_assert_double_lt(number_at(json, "recommended.speedup"), 1);
}

/* A run takes 90 s and 140 MB, 50 s and 240 MB, or 30 s and 440 MB. */
static const struct {
    const char *options;
    double processors, at_once, seconds;
} replications[] = {
    {"--runs 1", 4, 1, 30},
    {"--runs 2", 2, 2, 50},
    {"--runs 4", 1, 4, 90},
    {"--runs 5", 2, 2, 3 * 50}, /* as soon as on four, which takes more processors */
    {"--runs 100", 1, 4, 25 * 90},
    {"--runs 100 --memory 250MB", 2, 1, 100 * 50},
    {"--runs 100 --memory 450MB", 1, 3, 34 * 90}, /* 100 turns of 30 s gain only 2% */
    {"--runs 6 --nodes 3 --cores 4", 2, 6, 50},
    {"--runs 2 --nodes 5 --cores 2", 4, 2, 30},
};

TEST_EACH(replications_are_done_as_soon_as_they_can_be, COUNT_OF(replications))
{
    put_recording(WHOLE);
    cJSON *json = json_of(0, SWEEP " %s", replications[_i].options);
    ck_assert_double_eq(number_at(json, "recommended.processors"), replications[_i].processors);
    ck_assert_double_eq(number_at(json, "concurrent_runs"), replications[_i].at_once);
    CLOSE(number_at(json, "runs_seconds"), replications[_i].seconds, 1e-6);
}

TEST(a_plain_trace_has_replications_but_no_time_or_memory)
{
    put_recording(WHOLE);
    const char *sweep = "ep scale r/events.csv --topology r/links.csv --partition block --cores 6 "
                        "--message-cost 0 --window-cost 0";
    cJSON *json = json_of(0, "%s --runs 3", sweep);
    ck_assert_double_eq(number_at(json, "recommended.processors"), 2);
    ck_assert_double_eq(number_at(json, "concurrent_runs"), 3);
    json = json_of(0, "%s --runs 2", sweep);
    ck_assert_double_eq(number_at(json, "rows.1.processors"), 3);
    ck_assert_double_eq(number_at(json, "rows.2.concurrent_runs"), 1);
    HOLDS(shell("%s --csv", sweep).out, "remote_node_fraction,peak_bytes_per_node,seconds");
    HOLDS(shell("%s --csv", sweep).out, ",,\n");
    HOLDS(shell("%s --memory 1G", sweep).err, "--memory has no effect");
}
