/* Loads from a profile, and what a plan says when it has none. */
#include "support.h"

#include "base/random.h"

#define CLOCKS "ck\nName, count, handler time (s), avg. handler time (ns)\n"
#define EVENTS "ev\nName, recv count, recv time (s), avg. recv time (ns)\n"
#define RANK "-----------------------------\nRank = 0, thread = 0:\n\n"
#define PROFILED "g.csv --undirected --profile p --event-rate 1e9"

static void put_graph(void)
{
    put_file("g.csv", "source,target,delay\na,b,1us\nb,c,2us\nc,d,1us\n");
}

/* In each, a, b and c do 5, 3 and 2 tenths of the work, and d is idle. */
static const struct {
    const char *content;
    double event_cost;
} profiles[] = {
    {"lp,work\na,5\nb,3\nc,2\n", 10e-6},
    {"c 20\nb 30\na 50\nd 0\n", 10e-6},
    {"Events;Work (ms);LP\n10;0,5;a\n70;0,3;b\n20;200us;c\n;0;d\n", 1e-3 / 100},
    {RANK CLOCKS "a, 600, 0.400000, 1\n\n" EVENTS
                 "a, 100, 0.1, 1\nb, 200, 0.3, 1\nc, 100, 0.2, 1\n",
     1.0 / 400},
    {"the model's output\nProfiling Output:\n" RANK CLOCKS "a:core[0], 10, 3, 1\n\n" EVENTS
     "a:nic[1]:port, 10, 2, 1\nRank = 1, thread = 0:\n\n" CLOCKS "\n" EVENTS
     "b, 10, 3, 1\nc, 10, 2, 1\n\n"
     "sync\n  SyncManager Count = 7\n\nsegments\nName, count, time (s), avg time (ns)\nb:x, 1, 1, "
     "1\n"
     "-----\nSimulation is complete, simulated time: 1 us\n",
     10.0 / 30},
    {RANK "ck\nName, count\na, 4\n\nev\nName, recv count, send count\na, 1, 9\nb, 3, 9\nc, 2, 9\n",
     10e-6},
    {"\nck:\n  0_0:\n    a:\n      avg_handler_time: 1 s\n      count:            3\n"
     "      handler_time:     500 s\n\nev:\n  b:nic[0]:\n    recv_count: 1\n    recv_time:  0.3 "
     "ks\n"
     "  c:\n    recv_count: 1\n    recv_time:  200000 ms\n",
     1000.0 / 2}};

TEST_EACH(each_kind_of_profile_gives_its_shares, COUNT_OF(profiles))
{
    static const double shares[] = {0.5, 0.3, 0.2, 0};
    put_graph();
    put_file("p", profiles[_i].content);
    cJSON *json = json_of(0, "ep " PROFILED);
    for (int lp = 0; lp < 4; lp++)
        ck_assert_double_eq_tol(number_at(json, text_of("per_lp.%d.share", lp)), shares[lp], 1e-7);
    CLOSE(number_at(json, "idle_lps"), 1, 0);
    ck_assert_int_eq(cJSON_GetArraySize(item_at(json, "warnings")), 0);
    CLOSE(number_at(json_of(0, "ep scale " PROFILED), "event_cost"), profiles[_i].event_cost, 1e-9);
    CLOSE(number_at(json_of(0, "ep scale " PROFILED " --event-cost 3us"), "event_cost"), 3e-6,
          1e-9);
}

static const struct {
    const char *content, *options, *message;
} refusals[] = {
    {"lp,work\na,1\nB,2\n", "", "p:3: the graph has no LP 'B'"},
    {"lp,work\n,1\n", "", "p:2: this row names no LP"},
    {"lp,work\na,-1\n", "", "p:2: the work is '-1'; give 0"},
    {"lp,work\na,inf\n", "", "p:2: the work is 'inf'"},
    {"lp,work\na,1\nb,\n", "", "p:3: this row has no work"},
    {"lp,work\na,1\na,2\n", "", "p:3: LP 'a' is listed twice"},
    {"lp,work\na,1ms\nb,2\n", "", "p:3: some work has a unit"},
    {"lp,work,events\na,1,0\n", "", "p:2: this row has work but no events"},
    {"lp,work,work\na,1,2\n", "", "two columns called work"},
    {"lp,work\na,1,2\nb,1\n", "", "p:2: has 3 fields"},
    {"lp,work\na,0\n", "", "p: gives no LP any work"},
    {"lp,work\n", "", "p: gives no LP any work"},
    {"", "", "p: gives no LP any work"},
    {"lp,processor\na,0\n", "", "start it with the header 'lp,work'"},
    {RANK, "", "measures no event or clock handlers"},
    {RANK EVENTS "lib.router, 1, 1, 1\n", "", "level=component"},
    {RANK EVENTS "a, 1, 1, 1\nb, 1", "", "p:7: this row lacks"},
    {RANK EVENTS "a, 1, x, 1\n", "", "p:6: the time is 'x'"},
    {RANK EVENTS "a, 1, 1, 1\n\nmore\nName, recv count\n", "", "'ev' and 'more' both measure"},
    {RANK EVENTS "a, 1, 1, 1\n\nck\nName, count\na, 1\n", "", "only counts the clock handlers"},
    {"lp,work\na,1\n", "--grain 2", "LP 'a' has a grain of its own"},
    {"lp,work\na,1\n", "--end 1ms", "--end: a profile"},
    {"lp,work\na,1\n", "--write-partition p", "--write-partition"}};

TEST_EACH(a_bad_profile_is_refused, COUNT_OF(refusals))
{
    put_graph();
    put_file("p", refusals[_i].content);
    check_refused(text_of("ep scale " PROFILED " %s", refusals[_i].options), 2,
                  refusals[_i].message);
}

TEST(what_a_profile_lacks_gets_a_warning)
{
    put_graph();
    put_file("p", RANK EVENTS "a, 1, 1, 1\n");
    Run run = shell("ep scale g.csv --profile p");
    HOLDS(run.err, "measures no clock handlers");
    HOLDS(run.err, "pass --event-rate");
}

TEST(clock_ticks_cross_no_link)
{
    put_file("g.csv", "source,target,delay\na,b,1us\n");
    put_file("p", RANK CLOCKS "a, 600, 1, 1\n\n" EVENTS "a, 200, 1, 1\nb, 200, 1, 1\n");
    cJSON *json = json_of(0, "ep " PROFILED " --processors 2");
    CLOSE(number_at(json, "remote_fraction"), 0.4, 1e-6);
    CLOSE(number_at(json, "events_per_window"), 2500, 0.01);
    CLOSE(number_at(json_of(0, "ep " PROFILED " --processors 2 --local 0.5"), "remote_fraction"),
          0.2, 1e-6);
}

/* The graphs are directed, and may have dead ends or fall into parts. */
TEST_EACH(no_row_passes_the_profiles_bound, 12)
{
    enum { LPS = 9, PROCESSORS = 3 };
    Random random = random_stream((uint64_t)_i, 0);
    const char *links = _i % 2 ? "source,target,delay\n" : "source,target\n";
    const char *rows = "lp,work,events\n";
    const char *parts = "lp,processor\n";
    double load[PROCESSORS] = {0};
    for (int lp = 0; lp < LPS; lp++) {
        double work = lp % 4 == 3 ? 0 : floor(exp(8 * random_uniform(&random)));
        links = text_of("%sn%d,n%d%s\n", links, lp, (int)(LPS * random_uniform(&random)),
                        _i % 2 ? text_of(",%d", 1 + lp % 2) : "");
        rows = text_of("%sn%d,%g,%g\n", rows, lp, work, floor(exp(8 * random_uniform(&random))));
        parts = text_of("%sn%d,%d\n", parts, lp, lp % PROCESSORS);
        load[lp % PROCESSORS] += work;
    }
    put_file("g.csv", links);
    put_file("p", rows);
    put_file("parts.csv", parts);
    double bound = number_sum(load, PROCESSORS) / load[number_argmax(load, PROCESSORS)];
    cJSON *json =
        json_of(0, "ep scale g.csv --directed --profile p --event-rate 100 --event-cost 1s "
                   "--partition parts.csv --sync yawns,cmb,cmb-rank,timewarp");
    const cJSON *row;
    ck_assert_int_ge(cJSON_GetArraySize(item_at(json, "rows")), 4);
    cJSON_ArrayForEach(row, item_at(json, "rows"))
    {
        CLOSE(number_at(row, "parallelism_mean_load"), bound, 1e-6);
        ck_assert_double_le(number_at(row, "speedup"), bound * (1 + 1e-6));
    }
}

TEST(a_run_bears_out_the_prediction_from_a_profile)
{
    put_graph();
    put_file("p", "lp,work,events\na,5,40\nb,3,50\nc,2,20\n");
    json_of(0, "ep verify g.csv --undirected --profile p --event-rate 2e7 --precision 0.5");
}

static const struct {
    const char *input;
    bool guessed;
} inputs[] = {{"g.csv", true},
              {"g.csv --events 3 --grain 2 --weights degree", true},
              {"--generate ring:4", true},
              {"g.csv --profile p", false},
              {"g.csv --grain 1,2,1,1", false},
              {"weighted.csv", false},
              {"t.csv", false}};

TEST_EACH(a_plan_says_when_its_loads_are_a_guess, COUNT_OF(inputs))
{
    put_graph();
    put_file("p", "lp,work\na,1\n");
    put_file("weighted.csv", "source,target,weight\na,b,1\nb,c,5\n");
    shell("ep run --generate ring:4 --end 30 --trace t.csv");
    CLOSE(number_at(json_of(0, "ep scale %s", inputs[_i].input), "loads_guessed"),
          inputs[_i].guessed, 0);
    const char *top = shell("ep scale %s | head -7 | tr -s ' \\n' ' '", inputs[_i].input).out;
    ck_assert_int_eq(strstr(top, "Loads a guess") != NULL, inputs[_i].guessed);
    ck_assert_int_eq(strstr(top, "ephold-predict tune -- COMMAND") != NULL, inputs[_i].guessed);
}
