/* Runs in which each link has its own delay. */
#include "support.h"

#include "engine_support.h"

/* The event is at LP 0 at times 0, 2, 4, ... and at LP 1 between. The idle link sets the window. */
TEST(an_event_hops_many_times_in_one_window)
{
    const Link links[] = {{0, 1, 1, false}, {2, 3, 10, false}};
    Scenario scenario = scenario_with_links(
        links, 2,
        (ScenarioSpec){.pdf.text = "const:0", .events.text = "1,0,0,0", .grain.text = "3,1,1,1"},
        (uint32_t[]){0, 0, 0, 1});
    Outcome outcome = outcome_of(&scenario, (RunSpec){.end = 50});
    ck_assert_uint_eq(outcome.windows, 5);
    ck_assert_uint_eq(outcome.counters.events, 50);
    ck_assert(outcome.work == 100 && outcome.critical_path == 100);
    ck_assert(outcome.tally.sums[0].events == 10 && outcome.tally.sums[0].peak == 20);
}

/* Little's law: M events, each taking the mean of d + X for a hop. On an undirected graph without
 * weights, a walk takes every link equally often, and visits the LPs by their degrees. */
TEST_EACH(the_event_rate_follows_littles_law, 2)
{
    const Link links[] = {{0, 1, 0, false},
                          {1, 2, 0.25, false},
                          {2, 0, 0.5, false},
                          {2, 3, 6, false},
                          {3, 4, 0.75, false}};
    Scenario scenario =
        scenario_with_links(links, 5, (ScenarioSpec){.pdf.text = "exp:2", .events.text = "8"},
                            (uint32_t[]){0, 0, 0, _i, _i});
    ck_assert(scenario.uncut == !_i);
    Outcome outcome = outcome_of(&scenario, (RunSpec){.end = 50000});
    double events = 50000 * 40 / (7.5 / 5 + 0.5);
    CLOSE((double)outcome.counters.events, events, 0.005);
    CLOSE((double)outcome.tally.events[2], 0.3 * events, 0.01);
}

/* Two pairs that are tied, and an idle link that is far shorter than the one between them. Null
 * messages creep around each cycle by its own delays, so the pairs trade about end / 10 each way.
 */
TEST_EACH(a_null_message_promises_its_own_links_delay, 2)
{
    const Link links[] = {
        {0, 1, 0, false}, {1, 2, 10, false}, {2, 3, 0, false}, {4, 5, 0.5, false}};
    Scenario scenario = scenario_with_links(
        links, 4, (ScenarioSpec){.pdf.text = "exp:1", .events.text = "3,3,3,3,0,0"},
        (uint32_t[]){0, 0, 1, 1, 2, 3});
    Outcome outcome =
        outcome_of(&scenario, (RunSpec){.sync = _i ? SYNC_CMB_DEMAND : SYNC_CMB, .end = 10000});
    ck_assert_uint_eq(outcome.counters.digest,
                      outcome_of(&scenario, (RunSpec){.end = 10000}).counters.digest);
    ck_assert_uint_eq(outcome.lp_nulls[0] + outcome.lp_nulls[3], 0);
    uint64_t across = outcome.lp_nulls[1] + outcome.lp_nulls[2];
    ck_assert(across >= 10000 / 10 && across <= 2 * (10000 / 10) + 2);
}

/* LPs 0 and 1 hand an event to and fro in no time. That matters only if they have one. */
TEST(a_run_in_which_time_would_stand_still_is_refused)
{
    const Link links[] = {{0, 1, 0, false}, {2, 3, 0, false}, {3, 4, 1, false}};
    const uint32_t processor[] = {0, 0, 1, 1, 2};
    ScenarioSpec spec = {.pdf.text = "const:0", .events.text = "0,0,1,0,0"};
    Scenario scenario = scenario_with_links(links, 3, spec, processor);
    ck_assert_uint_eq(outcome_of(&scenario, (RunSpec){.end = 20}).windows, 20);
    spec.events.text = "0,1,1,0,0";
    scenario = scenario_with_links(links, 3, spec, processor);
    ck_assert_int_eq(engine_load(engine_alone(), &scenario, &diag), STATUS_INPUT);
    HOLDS(diag.message, "LP '1' circle in no time");
}

/* Two events that take a mean of 1 for a hop, in windows of 1000. The far LPs are idle. */
TEST(the_default_end_follows_the_busy_lps_and_allows_for_long_windows)
{
    const Link links[] = {{0, 1, 0, false}, {2, 3, 1000, false}};
    Scenario scenario =
        scenario_with_links(links, 2, (ScenarioSpec){.pdf.text = "exp:1", .events.text = "1,1,0,0"},
                            (uint32_t[]){0, 0, 0, 1});
    Engine *engine = engine_alone();
    OK(engine_load(engine, &scenario, &diag));
    CLOSE(engine_end_for(engine, SYNC_TIMEWARP, 1e4), 5000, 1e-9);
    CLOSE(engine_end_for(engine, SYNC_YAWNS, 1e6), 5e5, 1e-9);
    double end = engine_end_for(engine, SYNC_YAWNS, 1e4);
    ck_assert_uint_eq(outcome_of(&scenario, (RunSpec){.end = end}).windows, 20);
}

/* The lookahead belongs to the run's partition, and the trace can be replayed under any other. */
TEST(a_trace_of_mixed_delays_states_no_lookahead)
{
    put_file("links.csv", "source,target,delay\na,b,1\nb,c,5\n");
    json_of(0, "ep run links.csv --end 100 --trace mixed.csv");
    json_of(0, "ep run links.csv --end 100 --trace one.csv --L 2");
    ck_assert_ptr_null(strstr(get_file("mixed.csv"), "lookahead"));
    HOLDS(get_file("one.csv"), "# lookahead: 2\n");
}

/* Writes links.csv, lps.csv and ties.txt: up to five sites, with zero, short and long delays inside
 * them, and short and long ones between. Some links go one way, some LPs are dead ends, and on
 * even seeds many events tie or take no time. Each site is a processor if `mapped`. */
static void put_random_sites(uint64_t seed, bool mapped)
{
    static const double delays[] = {0, 0, 0.125, 0.25, 1, 3, 8};
    Random random = random_stream(seed, 0);
    uint32_t lps = 6 + (uint32_t)(random_next(&random) % 20);
    uint32_t sites = 1 + (uint32_t)(seed % 5);
    const char *links = "source,target,weight,delay\n";
    const char *table = mapped ? "lp,pdf,events,grain,processor\n" : "lp,pdf,events,grain\n";
    for (uint32_t lp = 0; lp < lps; lp++) {
        for (uint32_t i = 0; lp + 1 < lps && i < 3; i++) {
            uint32_t to = i ? (uint32_t)(random_next(&random) % lps) : lp + 1;
            size_t least = lp % sites == to % sites ? 0 : 2 + seed % 3;
            double delay = delays[least + random_next(&random) % (COUNT_OF(delays) - least)];
            links = text_of("%s%u,%u,%u,%g\n", links, lp, to, i + 1, delay);
        }
        table = text_of("%s%u,%s,%u,%u%s\n", table, lp,
                        seed % 2 && lp % 3 ? "exp:2" : "empirical:ties.txt", (lp + 1) % 4,
                        1 + (uint32_t)(random_next(&random) % 5),
                        mapped ? text_of(",%u", lp % sites) : "");
    }
    put_file("links.csv", links);
    put_file("lps.csv", table);
    put_file("ties.txt", "0\n0\n0\n1\n");
}

static const char *const protocols[] = {"yawns", "cmb", "cmb-demand", "timewarp"};

static void check_protocols_agree(int seed, int most_processes)
{
    put_random_sites((uint64_t)seed, seed % 4 != 3);
    const char *command =
        text_of("ep run links.csv --directed --lp-table lps.csv --seed %d --end 300", seed);
    cJSON *first = json_of(0, "%s", command);
    ck_assert_double_gt(number_at(first, "events"), 100);
    for (int run = 1; run < 4 * most_processes; run++) {
        cJSON *json = json_of(0, "%s --sync %s %s", command, protocols[run % 4],
                              run < 4 ? "" : text_of("--np %d", run / 4 + 1));
        ck_assert_str_eq(string_at(json, "digest"), string_at(first, "digest"));
        CLOSE(number_at(json, "events"), number_at(first, "events"), 0);
        CLOSE(number_at(json, "critical_path"), number_at(first, "critical_path"), 0);
        if (run % 4 == 0)
            CLOSE(number_at(json, "parallelism_per_window"),
                  number_at(first, "parallelism_per_window"), 1e-12);
    }
}

TEST_EACH(mixed_delays_give_one_digest_under_every_protocol, 30)
{
    check_protocols_agree(_i + 5, 1);
}

TEST_EACH(mixed_delays_give_one_digest_on_any_number_of_processes, 5)
{
    check_protocols_agree(_i, 3);
}
