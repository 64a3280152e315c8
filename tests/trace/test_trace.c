#include "support.h"

/* LPs 0 and 1 trade two events. At L = 1 the windows are {1, 1.5}, {2.5, 3.25} and {4.5}, so
 * five events take three steps; the longest chain is 1 -> 2.5 -> 4.5. */
#define ROWS "0,0,0,1\n1,1,0,1.5\n0,1,1,2.5\n1,0,1.5,3.25\n1,0,2.5,4.5\n"

static void check_small_trace(const char *arguments)
{
    cJSON *json = json_of(0, "ep trace %s --L 1 --warmup 0 --within 1e6", arguments);
    ck_assert(number_at(json, "events") == 5 && number_at(json, "lps") == 2 &&
              number_at(json, "windows") == 3);
    CLOSE(number_at(json, "observed.parallelism_per_window"), 5.0 / 3, 1e-12);
    CLOSE(number_at(json, "critical_path"), 3, 0);
    CLOSE(number_at(json, "largest_safe_lookahead"), 1.5, 0);
}

static const char *const files[][2] = {
    {ROWS, ""},
    {"# Source,Destination,Send Time,Receive Time\n" ROWS, ""},
    {"0,0,0,1\n1,0,1,1.5\n0,1,1,2.5\n1,1.5,0,3.25\n1,2.5,0,4.5\n", ""},
    {"rTS;rLP;sLP;sTS\n4,5;0;1;2,5\n1;0;0;0\n3,25;0;1;1,5\n2,5;1;0;1\n1,5;1;1;0\n", ""},
    {"a,b,c,d\n" ROWS, "--columns a,b,c,d"},
    {ROWS, "--columns 1,2,3,4"},
    {"x,0,0,1,0\nx,1,1,1.5,0\nx,0,1,2.5,1\nx,1,0,3.25,1.5\nx,1,0,4.5,2.5\n",
     "--columns kind,source,target,receive,send"},
    {"{\"model_name\": \"a \\\"[\", \"events\": [[\"-1\",\"0\",\"0\",\"1\"], "
     "[-1,0,1,1.5],\n[0,1,1,2.5], [1,1.5,0,3.25], [1,2.5,0,4.5]]}",
     ""},
    {"{\"event_data\": {\"file_name\": \"rows.csv\", \"format\": [\"sLP\", \"rLP\", \"sTS\", "
     "\"rTS\"]}}",
     ""},
    {"SB ov 1536\nMC id 2 n a\nMC id 3 n b\nE # 1 t 1 m 2 ce 0\n- log\nE # 2 t 1.5 m 3 ce 0\nE # 3 "
     "t 2.5 m 3 ce 1\nE # 4 t 3.25 m 2 ce 2\nE # 5 t 4.5 m 2 ce 3\n",
     ""},
};

TEST_EACH(each_format_replays_as_by_hand, COUNT_OF(files))
{
    put_file("rows.csv", ROWS);
    put_file("trace", files[_i][0]);
    check_small_trace(text_of("trace %s", files[_i][1]));
}

TEST(ross_records_in_several_files_replay_alike)
{
    struct {
        uint32_t source, target;
        float sent, received, wall_time;
        uint32_t size, payload;
    } records[] = {{1, 0, 2.5F, 4.5F, 0, 4, 0},
                   {0, 0, 0, 1, 0, 4, 0},
                   {1, 0, 1.5F, 3.25F, 0, 4, 0},
                   {0, 1, 1, 2.5F, 0, 4, 0},
                   {1, 1, 0, 1.5F, 0, 4, 0}};
    put_bytes("a.bin", records, 3 * sizeof *records);
    put_bytes("b.bin", records + 3, 2 * sizeof *records);
    shell("gzip b.bin");
    check_small_trace("a.bin b.bin.gz");
    put_bytes("a.bin", records, 3 * sizeof *records - 2);
    HOLDS(shell("ep trace a.bin").err, "a.bin:3: the last record is cut short");
    put_bytes("a.bin", records, sizeof *records - 2);
    check_refused("ep trace a.bin", 2, "record 1 is cut short");
}

TEST(a_trace_recovers_its_own_run_and_scenario)
{
    put_random_scenario(4, 1, 1, false);
    shell("cut -d, -f1-3 lps.csv >plain.csv");
    const char *scenario = "g.edg --lp-table plain.csv --L 0.5";
    cJSON *run = json_of(0, "ep run %s --end 4000 --warmup 0 --trace trace.csv", scenario);
    cJSON *replay = json_of(0, "ep trace trace.csv --warmup 0 --write-scenario fitted");
    static const char *const exact[] = {
        "events", "windows", "population", "parallelism_per_window", "critical_path", "lookahead"};
    for (size_t i = 0; i < COUNT_OF(exact); i++)
        CLOSE(number_at(replay, exact[i]), number_at(run, exact[i]), 0);
    double fitted = number_at(replay, "predicted.parallelism_per_window");
    CLOSE(fitted, number_at(json_of(0, "ep %s", scenario), "parallelism_per_window"), 0.01);
    CLOSE(number_at(json_of(0, "ep fitted/scenario.json"), "parallelism_per_window"), fitted, 1e-6);
    CLOSE(number_at(json_of(0, "ep batch fitted --verify --precision 1"), "0.agrees"), true, 0);
}

TEST(many_lps_are_fitted_and_mapped)
{
    const char *mapping = "--processors 16 --partition round-robin --warmup 20";
    cJSON *run = json_of(
        0, "ep run --generate torus:18 --pdf gamma:2:1 --end 300 --trace trace.csv %s", mapping);
    cJSON *replay = json_of(0, "ep trace trace.csv --write-scenario fitted %s", mapping);
    CLOSE(number_at(replay, "observed.parallelism_per_window"),
          number_at(run, "parallelism_per_window"), 0);
    CLOSE(number_at(json_of(0, "ep fitted/scenario.json"), "parallelism_per_window"),
          number_at(run, "parallelism_per_window"), 0.02);
}

/* Each arrival is followed at once by a local event, which sends the next. */
TEST(short_local_events_do_not_bind_the_lookahead)
{
    shell("ep run --generate complete:8 --end 2000 --trace - | awk -F, -v OFS=, 'NR > 2 { print; "
          "print $2, $2, $4, $4 }' >rows.csv");
    cJSON *json = json_of(0, "ep trace rows.csv --columns 1,2,3,4");
    CLOSE(number_at(json, "lookahead"), 1, 1e-3);
    CLOSE(number_at(json, "folded_events"), number_at(json, "events") / 2, 0);
    CLOSE(number_at(json, "predicted.events_per_window"),
          number_at(json, "observed.events_per_window"), 0.01);
}

TEST(only_increments_between_processors_make_a_lookahead_unsafe)
{
    put_file("rows.csv", "source,target,send,receive\n,c,0,1\nc,b,1,1\nb,a,1,1\na,d,1,4\n");
    put_file("parts.csv", "lp,processor\na,0\nb,0\nc,0\nd,1\n");
    cJSON *tied = json_of(0, "ep trace rows.csv --warmup 0 --within 1e6");
    ck_assert(number_at(tied, "processors") == 2 && number_at(tied, "lookahead") == 3);
    cJSON *json = json_of(0, "ep trace rows.csv --L 1 --warmup 0 --within 1e6");
    ck_assert(!number_at(json, "lookahead_safe") && number_at(json, "critical_path") == 4);
    HOLDS(string_at(json, "warnings.0"), "not safe");
    json = json_of(0, "ep trace rows.csv --partition parts.csv --warmup 0 --within 1e6");
    ck_assert(number_at(json, "lookahead_safe") && number_at(json, "lookahead") == 3);
    ck_assert_str_eq(string_at(json, "lookahead_edges.0.target"), "d");
}

TEST(a_broadcast_does_not_fit_the_model)
{
    shell("awk 'BEGIN { for (t = 0; t < 20000; t += 100) { print 0, 0, t, t + 100; for (lp = 1; lp "
          "<= 20; lp++) print 0, lp, t, t + 1 } }' >rows");
    cJSON *json = json_of(1, "ep trace rows --columns 1,2,3,4");
    ck_assert(number_at(json, "bursty") && number_at(json, "fans_out") &&
              !number_at(json, "agrees"));
    CLOSE(number_at(json, "observed.parallelism_per_window"), 10.5, 0.01);
}

static const char *const faults[][2] = {
    {"source,target,send,receive\n0,1,0,1\n1,0,1\n0,1,2,3\n", "trace:3: the record is cut short"},
    {"source,target,send,receive\n0,1,0,1\n1,0,3,2\n", "trace:3: the event is received at 2"},
    {"source,target,send,receive\n", "holds no events"},
    {"", "holds no events"},
    {"0,1,2,3\n", "--columns"},
    {"# source,send,receive,size\n0,0.5,1.5,26\n", "does not name all"},
    {"{\"events\": [\n[1,1,", "trace:2: the file is cut short"},
    {"E # 1 t 1 m 2 ce 0\nE # 2 t 1.5\n", "trace:2:"},
};

TEST_EACH(a_faulty_trace_is_refused_with_its_place, COUNT_OF(faults))
{
    put_file("trace", faults[_i][0]);
    check_refused("ep trace trace", 2, faults[_i][1]);
}
