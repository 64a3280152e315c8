/* What the readers make of each simulator's file, before any replay. */
#include "support.h"

#include "base/random.h"
#include "trace/critical_path.h"
#include "trace/implied_causes.h"
#include "trace/read/read.h"
#include "trace/sends.h"

#include <math.h>

#define CAUSED "id,cause,source,target,send_time_ns,receive_time_ns,cost_us\n"

static Status try_reading(const char *content, TraceSpec spec, Trace *trace)
{
    const char *path = "trace";
    if (content)
        put_file(path, content);
    return trace_read(&pool, &path, 1, &spec, &diag, trace);
}

static Trace trace_of(const char *content)
{
    Trace trace;
    OK(try_reading(content, (TraceSpec){0}, &trace));
    return trace;
}

static CriticalPath path_of(const Trace *trace, const double *grain)
{
    CriticalPath path;
    uint32_t *cause;
    uint32_t *sending = pool_alloc(&pool, trace->count, sizeof *sending);
    size_t sends;
    OK(sends_order(trace, sending, &sends));
    OK(implied_causes_find(&pool, trace, sending, sends, &cause));
    OK(replay_critical_path(trace, &(PathSpec){grain, cause, 0, INFINITY}, &path));
    return path;
}

/* Event k is at time k / 2, costs k, and is caused by event k / 3, or by none if that is 0. */
TEST_EACH(costs_and_causes_follow_their_events_through_the_sort, 3)
{
    shell(
        "awk 'BEGIN { printf \"%%s\", \"id,cause,source,target,send,receive,cost_s\\n\"; for (i = "
        "0; i < 500; i++) { k = i * %d %% 500 + 1; c = int(k / 3); print \"%s\" k \",\" (c ? "
        "\"%s\" "
        "c : \"\") \",\" (c ? c %% 7 : -1) \",\" k %% 7 \",\" int(c / 2) \",\" int(k / 2) \",\" k "
        "} }' "
        ">trace",
        _i ? 137 : 1, _i == 2 ? "e" : "", _i == 2 ? "e" : "");
    Trace trace = trace_of(NULL);
    ck_assert(trace.count == 500 && !diag.warning_count);
    for (size_t i = 0; i < trace.count; i++) {
        uint32_t k = (uint32_t)trace.cost[i];
        ck_assert(trace.event[i].time == floor(k / 2.0) && trace.event[i].target == k % 7);
        ck_assert(!i || trace.event[i - 1].time <= trace.event[i].time);
        ck_assert_uint_eq(trace.cause[i] == NONE ? 0 : (uint32_t)trace.cost[trace.cause[i]], k / 3);
    }
}

/* LP 1 has two events at time 1, and only the second sends. The mean cost is 2. */
TEST(the_critical_path_uses_causes_and_costs)
{
    Trace trace = trace_of(CAUSED "1,,,1,0,1,1\n2,,,1,0,1,4\n3,2,1,0,1,1,3\n4,,,2,0,2,0\n");
    CLOSE(trace.cost[0], 3e-6, 1e-6);
    CriticalPath path = path_of(&trace, (double[]){10, 1, 1});
    CLOSE(path.length, (1 + 4 + 3 * 10) / 2.0, 1e-6);
    CLOSE(path.work, path.length, 1e-6);
    CLOSE(path.childless, 0.75, 0);
    trace.cause = NULL;
    CLOSE(path_of(&trace, (double[]){10, 1, 1}).length, (1 + 3 * 10) / 2.0, 1e-6);
}

TEST(an_event_for_no_lp_is_dropped_and_causes_nothing)
{
    Trace trace = trace_of(CAUSED "1,,,-1,0,1,9\n2,1,-1,a,1,2,1\n3,2,a,b,2,3,2\n");
    ck_assert(trace.count == 2 && trace.names.count == 2);
    ck_assert(trace.cause[0] == NONE && trace.cause[1] == 0);
    CLOSE(trace.cost[1], 2e-6, 1e-6);
}

TEST(costs_and_causes_that_some_files_lack_are_not_used)
{
    Trace trace;
    put_file("a", CAUSED "1,,,a,0,1,1\n");
    put_file("b", "source,target,send_ns,receive_ns\na,b,1,2\n");
    OK(trace_read(&pool, (const char *[]){"a", "b"}, 2, &(TraceSpec){0}, &diag, &trace));
    ck_assert(trace.count == 2 && !trace.cost && !trace.cause && diag.warning_count == 2);
}

TEST(times_join_the_options_unit)
{
    Trace trace;
    TraceSpec spec = {.timebase = {.unit = UNIT_US}};
    OK(try_reading("source,target,send time (ms),receive\na,b,1.1,2500 us\n", spec, &trace));
    ck_assert(trace.event->sent == 1100 && trace.event->time == 2500);
    ck_assert(trace.timebase.unit == UNIT_US && !trace.cost && !trace.cause);
    ck_assert(try_reading("source,target,send,receive\na,b,1,2\n", spec, &trace) == STATUS_INPUT);
    HOLDS(diag.message, "--time-unit");
}

TEST(chosen_columns_may_have_any_heading)
{
    Trace trace;
    TraceSpec spec = {.columns = "1,2,3,4"};
    OK(try_reading("a,b,out (cycles),in (cycles)\n0,1,2,3\n", spec, &trace));
    ck_assert(trace.timebase.bare && trace.event->time == 3);
    spec.timebase.bare = true;
    OK(try_reading("a,b,out_ns,in_ns\n0,1,2,3\n", spec, &trace));
    ck_assert(trace.timebase.bare && trace.event->time == 3);
    spec = (TraceSpec){.columns = "cost,source,target,send_ns,receive"};
    OK(try_reading("wall_ms,a,b,out,in_us\n5,0,1,2,3\n", spec, &trace));
    ck_assert(trace.timebase.unit == UNIT_US && trace.event->sent == 0.002);
    CLOSE(trace.cost[0], 5e-3, 1e-6);
}

TEST(a_run_with_units_reads_back)
{
    cJSON *run = json_of(0, "ep run --generate ring:4 --L 2us --end 1ms --trace trace");
    Trace trace = trace_of(NULL);
    ck_assert(trace.timebase.unit == UNIT_US && trace.stated_lookahead == 2);
    CLOSE((double)trace.count, number_at(run, "events"), 0);
}

/* In each, the later event comes first in the file, and the two take 3 and 101 ticks. */
static const struct {
    const char *content;
    double tick, first;
} large_times[] = {
    {"source,target,send,receive\nb,a,18446744073709000001,18446744073709000102\n"
     "a,b,18446744073708999998,18446744073709000001\n",
     1, 18446744073709000001.0},
    {"source,target,send_ns,receive_ns\nb,a,1700000009000000001,1700000009000000102\n"
     "a,b,1700000000000000004,1700000000000000007\n",
     1, 1.7e18},
    {"source,target,send_s,receive_ns\nb,a,1700000000.000000007,1700000000000000108\n"
     "a,b,1700000000.000000004,1700000000000000007\n",
     1, 1.7e18},
    {"source;target;send;receive\nb;a;1.700.000.000.000.000.007;1.700.000.000.000.000.108\n"
     "a;b;1700000000000000004;1,700000000000000007e18\n",
     1, 1.7e18},
    {"{\"events\": [[1,\"1700000000000000007\",0,\"1700000000000000108\"],"
     "[0,1700000000000000004,1,1700000000000000007]]}",
     1, 1.7e18},
    {"source,target,send,receive\nb,a,1700000000.000000007,1700000000.000000108\n"
     "a,b,1700000000.000000004,1700000000.000000007\n",
     1e-9, 1.7e9},
};

TEST_EACH(large_times_are_exact, COUNT_OF(large_times))
{
    Trace trace = trace_of(large_times[_i].content);
    CLOSE(trace_increment(&trace, &trace.event[0]), 3 * large_times[_i].tick, 1e-12);
    CLOSE(trace_increment(&trace, &trace.event[1]), 101 * large_times[_i].tick, 1e-12);
    CLOSE(trace.origin + trace.event->time, large_times[_i].first, 1e-15);
    ck_assert(trace.event->time >= 0 && !diag.warning_count);
}

TEST(times_that_span_too_much_get_a_warning)
{
    trace_of("source,target,send,receive\n,a,0,1\na,b,1,1700000000000000001\n");
    HOLDS(diag.warnings[0], "rounded");
}

/* A global event at 5 starts node 1, and the stop is at 20. */
TEST(des_metrics_records_after_the_stop_never_ran)
{
    Trace trace = trace_of("{\"events\": [[-1,0,0,20], [-1,0,-1,5], [-1,0,-1,20], [-1,0,-1,50], "
                           "[-1,5,1,6], [1,6,0,16], [0,16,1,20], [0,16,2,26]]}");
    ck_assert(trace.count == 3 && trace.names.count == 2 && trace.event[2].target == 0);
    HOLDS(diag.warnings[0], "3 of 8 records");
    ck_assert(trace_of("{\"events\": [[-1,0,-1,5], [-1,5,1,6], [-1,5,0,7]]}").count == 2);
}

TEST(warped2_s_json_is_read)
{
    Trace trace =
        trace_of("[\n {\"dest\" : \"LP 1\", \"more\": [{\"source\": 7}], \"receive_time\" "
                 ": 5,\n\"send_time\" : 2, \"source\" : \"LP 0\"}\n]\n");
    ck_assert(trace.count == 1 && trace.event->sent == 2 && trace.event->time == 5);
    ck_assert_str_eq(names_get(&trace.names, trace.event->source), "LP 0");
    ck_assert_str_eq(names_get(&trace.names, trace.event->target), "LP 1");
}

/* One event goes round three LPs, after `least` + an exponential time of mean 1. From LP 2 it goes
 * on at once, if `instant`. */
static Trace ross_trace(double least, bool instant)
{
    enum { EVENTS = 200000 };
    struct {
        uint32_t source, target;
        float sent, received, wall_time;
        uint32_t size;
    } *record = pool_alloc(&pool, EVENTS, sizeof *record);
    Random random = {1};
    double time = 0;
    for (uint32_t i = 0; i < EVENTS; i++) {
        record[i].source = i % 3;
        record[i].target = (i + 1) % 3;
        record[i].sent = (float)time;
        time += instant && i % 3 == 2 ? 0 : least - log(1 - random_uniform(&random));
        record[i].received = (float)time;
    }
    put_bytes("trace", record, EVENTS * sizeof *record);
    return trace_of(NULL);
}

TEST_EACH(ross_s_rounding_does_not_shorten_the_lookahead, 4)
{
    double least = _i % 2 ? 0.01 : 0.005;
    bool instant = _i / 2;
    Trace trace = ross_trace(least, instant);
    double found[3] = {INFINITY, INFINITY, INFINITY};
    double written = INFINITY;
    for (const TraceEvent *event = trace.event; event < trace.event + trace.count; event++) {
        found[event->source] = fmin(found[event->source], trace_increment(&trace, event));
        written = fmin(written, event->time - event->sent);
    }
    ck_assert(written < 0.8 * least && !diag.warning_count);
    if (instant)
        ck_assert(found[2] == 0);
    else
        ck_assert(found[0] >= 0.99 * least && found[0] < least + 0.002);
}

TEST(an_event_that_is_executed_again_gets_a_warning)
{
    trace_of("source,target,send,receive\nb,a,1,4\nb,a,1,6\nb,a,1,4\nb,a,2,3\nb,a,2,3\nb,a,3,7\n");
    ck_assert(!diag.warning_count);
    trace_of("source,target,send,receive\nb,a,1,4\nb,a,2,5\nc,a,2,3\nb,a,1,4\nb,a,2,5\n");
    HOLDS(diag.warnings[0], "rolled-back");
}

/* The network holds the hosts g and h and the simple modules s and t. Each host holds a module
 * app, and a compound module nic of two simple ones. Events 1 to 8 are one in each simple module.
 */
#define NETWORK                                                                                    \
    "E # 0 t 0 m 1 ce -1 msg -1\nMC id 1 n N cm 1\n"                                               \
    "MC id 2 pid 1 n g cm 1\nMC id 3 pid 1 n h cm 1\nMC id 4 pid 1 n s\nMC id 5 pid 1 n t\n"       \
    "MC id 6 pid 2 n app\nMC id 7 pid 2 n nic cm 1\nMC id 8 pid 7 n mac\nMC id 9 pid 7 n queue\n"  \
    "MC id 10 pid 3 n app\nMC id 11 pid 3 n nic cm 1\nMC id 12 pid 11 n mac\n"                     \
    "MC id 13 pid 11 n queue\nMC id 14 pid 1 n idle\nCMB sm 4 tm 5 m initialize(0)\n"              \
    "E # 1 t 1 m 6 ce 0\nE # 2 t 1 m 8 ce 0\nE # 3 t 1 m 9 ce 0\nE # 4 t 1 m 10 ce 0\n"            \
    "E # 5 t 1 m 12 ce 0\nE # 6 t 1 m 13 ce 0\nE # 7 t 1 m 4 ce 0\nE # 8 t 1 m 5 ce 0\n"

static const char *const tied_groups[][2] = {
    {"", "01123345"},
    {"E # 9 t 2 m 8 ce 1\n", "01123345"},
    {"E # 9 t 1 m 8 ce 1\n", "00012234"},
    {"MF id 2 pid 1 n g t Host\nMF id 3 pid 1 n h t Host\nE # 9 t 1 m 8 ce 1\n", "00011123"},
    {"MB sm 12 tm 10 m \"a b\"\n", "01122234"},
    {"CMB sm 8 tm 4 m x\n", "00012203"},
    {"CMB sm 4 tm 14 m x\nCMB sm 5 tm 14 m x\n", "01123344"},
    {"CMB sm 4 tm 99 m x\nCMB sm 5 tm 99 m x\nCMB sm -1 tm 5\nCMB sm 1 tm 4\n", "01123345"},
    {"SD sm 8 dm 4 dg 0 pd 1\n", "00012203"},
    {"SE e 0\nCMB sm 4 tm 5 m x\n", "01123345"},
};

TEST_EACH(omnet_modules_are_tied_by_their_hierarchy, COUNT_OF(tied_groups))
{
    Trace trace = trace_of(text_of(NETWORK "%s", tied_groups[_i][0]));
    uint32_t group[9];
    char found[9] = "";
    ck_assert(trace.names.count == 9 && trace.timebase.unit == UNIT_S);
    links_contract(&trace.ties, 9, 0, group);
    for (int lp = 0; lp < 8; lp++)
        found[lp] = (char)('0' + group[lp]);
    ck_assert_str_eq(found, tied_groups[_i][1]);
}

TEST(an_eventlog_names_causes_and_may_lack_some)
{
    Trace trace = trace_of(NETWORK "E # 9 t 2 m 4 ce 3\nE # 20 t 3 m 4 ce 15\n");
    ck_assert(trace.count == 10 && trace.cause[0] == NONE && trace.cause[9] == NONE);
    ck_assert_str_eq(names_get(&trace.names, trace.event[trace.cause[8]].target), "N.g.nic.queue");
    HOLDS(diag.warnings[0], "trace:26: the cause, event 15, is unknown");
}

TEST(a_partition_file_may_name_compound_modules)
{
    const char *command = "ep trace trace --L 1 --warmup 0 --within 1e6 --partition parts.csv";
    put_file("trace", NETWORK "E # 9 t 2 m 12 ce 2\n");
    put_file("parts.csv", "lp,processor\nN.h.nic,2\nN,0\nN.h,1\nN.t,1\nN.idle,7\n");
    json_of(0, "%s --write-partition whole.csv", command);
    ck_assert_str_eq(get_file("whole.csv"),
                     "lp,processor\nN.g.app,0\nN.g.nic.mac,0\nN.g.nic.queue,0\nN.h.app,1\n"
                     "N.h.nic.mac,2\nN.h.nic.queue,2\nN.s,0\nN.t,1\nN.idle,7\n");
    put_file("parts.csv", "lp,processor\nN,0\nN.h.ni,1\nN.g,1\n");
    check_refused(command, 2, "parts.csv:3: the graph has no LP 'N.h.ni'");
}

static const char *const faults[][2] = {
    {CAUSED "x,y,a,b,1,2,1\ny,,,a,0,3,1\n", "trace:2: the cause 'y' is later than its effect"},
    {CAUSED "1,,,a,0,1,1\n1,,,a,0,2,1\n", "trace:3: the id 1 is there twice"},
    {CAUSED "1,2,b,a,1,1,1\n2,1,a,b,1,1,1\n", "trace:2: the cause 2 is this event or comes of it"},
    {CAUSED "1,,,3,0,1,1\n2,1.0,3.0,a,1,2,1\n", "the source '3.0' and the target '3'"},
    {CAUSED "1,,,3,0,1,1\n2,1,3,NA,1,2,1\n", "the gap 'NA' as its target"},
    {CAUSED ",,,a,0,1,1\n", "trace:2: the event has no id"},
    {CAUSED "1,,,a,0,1,-1\n", "trace:2: the cost is -1"},
    {CAUSED "1,,,a,0,1\n", "trace:2: the cost in column 7 is missing"},
    {"[{\"source\": 1, \"dest\": 2, \"send_time\": 3}]", "has no \"receive_time\""},
    {"E # 1 t 1 m 2 ce 2\n", "trace:1: the cause, event 2, is later"},
    {"SB v 1\nMC id 1 pid 2 n a\nMC id 2 pid 1 n b\n", "trace:3: module 'b' lies inside itself"},
    {"SB v 1\nCC sm 2 sg 1 dm 3\n", "trace:2: the connection's entry is cut short"},
    {"SB v 1\nSH sm 2 sg 1 pd -1\n", "trace:2: the hop's entry is cut short or damaged"},
    {"SB v 1\nSD sm 2\n", "trace:2: the direct send's entry is cut short"},
    {"+ 0.5 0 1 tcp 40 ------- 0 0.0 1.0 0 0\n", "ns-2"},
};

TEST_EACH(a_fault_is_refused_with_its_place, COUNT_OF(faults))
{
    Trace trace;
    ck_assert(try_reading(faults[_i][0], (TraceSpec){0}, &trace) == STATUS_INPUT);
    HOLDS(diag.message, faults[_i][1]);
}

static const struct {
    const char *content;
    bool is_trace;
} kinds[] = {
    {CAUSED "1,,,a,0,1,1\n", true},
    {"# Source,Destination,Send Time,Receive Time\na,b,0,1\n", true},
    {"{\"events\" : [[0,0,1,1]]}", true},
    {"[{\"dest\": 1, \"receive_time\": 1, \"send_time\": 0, \"source\": 0}]", true},
    {"E # 1 t 1 m 2 ce 0\n", true},
    {"1,0,1,1,1,1,1\n2,0,1,1,1,1,1\n3,1,1,1,1,1,1\n4,1,1,1,1,1,1\n", false},
    {"0,1,0,1\n1,0,1,2\n", false},
    {"source,target,delay_ns,cut\na,b,5,no\n", false},
    {"source,target,weight,time\na,b,5,7\n", false},
    {"{\"graph\": \"events\", \"events\": 10}", false},
    {"digraph { a -> b }", false},
    {"", false},
};

TEST_EACH(a_trace_is_told_from_a_graph_and_then_read, COUNT_OF(kinds))
{
    Text text;
    Trace trace;
    put_file("open", kinds[_i].content);
    OK(text_open(&pool, "open", &diag, &text));
    bool is_trace;
    OK(trace_is_trace(&text, &is_trace));
    ck_assert(is_trace == kinds[_i].is_trace);
    if (!kinds[_i].is_trace)
        return;
    OK(try_reading(NULL, (TraceSpec){.text = &text}, &trace));
    ck_assert_uint_eq(trace.count, 1);
}
