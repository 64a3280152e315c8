/* adapters/ephold_trace.h, as a simulator would use it. */
#include "support.h"

#include "../../adapters/ephold_trace.h"

#include <signal.h>
#include <sys/resource.h>

/* Each of four LPs starts a token, which moves on round the ring every 2.5 us. */
static void simulate(EpholdTrace *trace, int steps)
{
    EpholdOrigin origin[4] = {0};
    for (int step = 0; step < steps; step++) {
        for (int token = 0; token < 4; token++) {
            ephold_trace_begin(trace, origin[token], (token + step) % 4, 2.5 * step);
            origin[token] = ephold_trace_origin(trace);
            ephold_trace_end(trace);
        }
    }
}

TEST(a_recorded_ring_replays)
{
    EpholdTrace trace;
    ck_assert(ephold_trace_open(&trace, "events.csv", "us"));
    simulate(&trace, 100);
    ck_assert(!ephold_trace_origin(&trace).caused);
    ck_assert_str_eq(shell("ls events*").out, "events.csv.0.part\n");
    ck_assert(ephold_trace_close(&trace));
    ck_assert_str_eq(shell("ls events*; sed -n '1p;2p;$p' events.csv | cut -d, -f1-6").out,
                     "events.csv\nid,cause,source,target,send_time_us,receive_time_us\n"
                     "0,,,0,0,0\n399,395,1,2,245,247.5\n");
    cJSON *json = cJSON_Parse(shell("ep trace events.csv --warmup 0 --json").out);
    ck_assert_str_eq(string_at(json, "time_unit"), "us");
    CLOSE(number_at(json, "lookahead"), 2.5, 1e-12);
    cJSON_Delete(json);
}

/* The handler's own reading of the clock lies within the recorder's. */
TEST(the_cost_covers_the_handler)
{
    EpholdTrace trace;
    ck_assert(ephold_trace_open(&trace, "events.csv", NULL));
    int64_t before = ephold_clock_ns();
    ephold_trace_begin(&trace, ephold_trace_origin(&trace), 7, 0.1);
    for (int64_t start = ephold_clock_ns(); ephold_clock_ns() - start < 1000000;)
        continue;
    ephold_trace_end(&trace);
    int64_t around = ephold_clock_ns() - before;
    ck_assert(ephold_trace_close(&trace));
    const char *text = get_file("events.csv");
    HOLDS(text, "send_time,receive_time,cost_ns\n0,,,7,0,0.10000000000000001,");
    int64_t cost = strtoll(strrchr(text, ',') + 1, NULL, 10);
    ck_assert_int_ge(cost + trace.reading, 1000000);
    ck_assert_int_le(cost + trace.reading, around);
}

TEST(a_failed_write_leaves_the_older_file)
{
    EpholdTrace trace;
    struct rlimit limit;
    put_file("events.csv", "older");
    ck_assert(ephold_trace_open(&trace, "events.csv", NULL));
    signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &limit);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, limit.rlim_max});
    simulate(&trace, 1000);
    bool closed = ephold_trace_close(&trace);
    setrlimit(RLIMIT_FSIZE, &limit);
    ck_assert(!closed);
    ck_assert_str_eq(shell("cat events*").out, "older");
}

TEST(a_trace_that_cannot_open_is_safe_to_use)
{
    EpholdTrace trace;
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    ck_assert(!ephold_trace_open(&trace, "pipe", NULL));
    ck_assert(!ephold_trace_open(&trace, "missing/events.csv", NULL));
    simulate(&trace, 2);
    bool closed = ephold_trace_close(&trace);
    ck_assert_int_eq(errno, ENOENT);
    ck_assert(!closed);
}

TEST(the_part_of_another_run_is_left_alone)
{
    EpholdTrace trace;
    put_file("events.csv.0.part", "theirs");
    ck_assert(ephold_trace_open(&trace, "events.csv", NULL));
    ck_assert(ephold_trace_close(&trace));
    ck_assert_str_eq(get_file("events.csv.0.part"), "theirs");
    HOLDS(get_file("events.csv"), "id,cause");
}
