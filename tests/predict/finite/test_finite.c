/* The prediction for a stretch of a run. */
#include "support.h"

#include "predict/finite/finite.h"

#include "predict/finite/drift.h"

#include <math.h>

/* a keeps 999 of 1,000 events and loses the rest to b for good, so with a step of 2 its load
 * falls as exp(-t / 2000). */
static const char leak[] = "a a 999\na b 1\nb b 1\n";

TEST(a_slow_leak_follows_its_exponential)
{
    put_file("g.edg", leak);
    cJSON *json = json_of(0, "ep g.edg --directed --events 1000,0 --warmup 100 --end 1000");
    double kept = 2000 * (exp(-0.05) - exp(-0.5)) / 900;
    CLOSE(number_at(json, "finite_run.bottleneck_share"), kept, 0.003);
    ck_assert_str_eq(string_at(json, "finite_run.bottleneck"), "a");
    ck_assert_str_eq(string_at(json, "bottleneck"), "b");
    HOLDS(shell("ep g.edg --directed --end 1000").out, "from time 100 to 1000");
    check_refused("ep g.edg --directed --end 5 --warmup 6", 2, "beyond the end");
}

/* On a ring, a cosine of the position keeps its shape, and it travels if the ring has a direction.
 */
TEST_EACH(leaps_follow_a_wave_on_a_ring, 2)
{
    enum { LPS = 400 };
    const char *ring = "";
    for (int lp = 0; lp < LPS; lp++)
        ring = text_of("%s%d %d 1\n%d %d %g\n", ring, lp, (lp + 1) % LPS, (lp + 1) % LPS, lp,
                       _i ? 0.8 : 1);
    Scenario scenario = scenario_of(ring, (ScenarioSpec){.pdf.text = "exp:1"});
    Drift drift;
    double angle = 2 * M_PI / LPS;
    double time = 0;
    OK(drift_open(&pool, &scenario, &drift));
    for (int lp = 0; lp < LPS; lp++)
        drift.events[lp] = 10 + 5 * cos(angle * lp);
    while (time < 10000)
        time += drift_advance(&drift, 1 + time / 20) ? 1 + time / 20 : 0;
    double shift = time / 2 * sin(angle) * (_i ? 0.2 / 1.8 : 0);
    for (int lp = 0; lp < LPS; lp += 50)
        CLOSE(drift.events[lp],
              10 + 5 * exp(-time / 2 * (1 - cos(angle))) * cos(angle * lp - shift),
              _i ? 0.03 : 0.002);
    if (!_i)
        ck_assert_double_lt(drift.spent, 0.2 * time / drift.tick * 7 * LPS);
}

TEST_EACH(a_long_run_tends_to_the_steady_state, 6)
{
    put_random_scenario(_i, 1, 1, false);
    cJSON *json =
        json_of(0, "ep g.edg --lp-table lps.csv --end 1e9 %s", _i % 2 ? "--processors 2" : "");
    CLOSE(number_at(json, "finite_run.parallelism_per_window"),
          number_at(json, "parallelism_per_window"), 1e-6);
    CLOSE(number_at(json, "finite_run.events_per_window"), number_at(json, "events_per_window"),
          1e-6);
}

TEST(a_short_run_agrees_with_pooled_runs)
{
    shell("ep generate attachment:600:1 -o g.edg");
    cJSON *json = json_of(0, "ep g.edg --weights index --end 20 --warmup 0");
    double events = 0;
    double peaks = 0;
    for (int seed = 1; seed <= 12; seed++) {
        cJSON *run = json_of(0, "ep run g.edg --weights index --end 20 --warmup 0 --seed %d", seed);
        events += number_at(run, "events");
        peaks += number_at(run, "events") / number_at(run, "parallelism_per_window");
    }
    CLOSE(number_at(json, "finite_run.parallelism_per_window"), events / peaks, 0.03);
    CLOSE(number_at(json, "finite_run.events"), events / 12, 0.01);
}

/* Fifty LPs each leak slowly into one. */
static void put_funnel(void)
{
    const char *edges = "sink sink 1\n";
    for (int lp = 0; lp < 50; lp++)
        edges = text_of("%s%d %d 99\n%d sink 1\n", edges, lp, (lp + 1) % 50, lp);
    put_file("g.edg", edges);
}

TEST(a_graph_that_is_too_large_to_watch_says_so)
{
    ck_assert(number_at(json_of(0, "ep --generate torus:300 --top 0"), "slow_start_skipped"));
    ck_assert(!strstr(shell("ep --generate torus:10").out, "Not checked"));
}

TEST(a_slow_start_is_named_at_the_top)
{
    put_funnel();
    cJSON *json = json_of(0, "ep g.edg --directed");
    CLOSE(number_at(json, "slow_start.parallelism_per_window"),
          number_at(json_of(0, "ep g.edg --directed --end 20 --warmup 0"),
                    "finite_run.parallelism_per_window"),
          0.1);
    CLOSE(number_at(json, "slow_start.settling_time"), 200 * log(21 * 50 / 51.0), 0.1);
    HOLDS(shell("ep g.edg --directed | head -3").out, "steady");
    ck_assert_ptr_null(strstr(shell("ep --generate star:20").out, "steady"));
}

TEST(a_sweep_advises_for_the_stretch_and_keeps_its_keys)
{
    put_funnel();
    const char *sweep =
        "ep scale g.edg --directed --processors 4 --partition block,best --event-cost 1ms";
    cJSON *json = json_of(0, "%s --end 20", sweep);
    CLOSE(number_at(json, "recommended.processors"), 1, 0);
    ck_assert_double_gt(number_at(json, "finite_run.speedup"), 3);
    ck_assert_str_eq(string_at(json, "finite_run.partition"), "best-for-run");
    CLOSE(number_at(json, "rows.0.finite_run.speedup"),
          number_at(json_of(0, "ep g.edg --directed --processors 4 --event-cost 1ms --end 20"),
                    "finite_run.speedup"),
          1e-9);
    HOLDS(shell("%s --end 20", sweep).out, "For a run from time 2 to 20: Ask for 4");
    HOLDS(shell("%s --end 20 --csv", sweep).out, ",finite_run_speedup");
}

TEST(the_rough_parallelism_is_near_the_full_one)
{
    Scenario scenario = scenario_of("random:2000:4", (ScenarioSpec){.weights = WEIGHTS_RANDOM});
    Prediction prediction = prediction_of(&scenario, (PredictSpec){0});
    Moment moment = {.rate = prediction.fixed_point};
    double rough;
    double full;
    OK(finite_rough_parallelism(&scenario, &prediction, moment.rate, &rough));
    OK(finite_parallelism(&scenario, &prediction, &moment, &full));
    CLOSE(rough, full, 0.01);
}

/* The gap of a complete graph's loads to their steady values closes within a few windows. */
TEST(a_quick_start_up_is_timed)
{
    double windows = number_at(json_of(0, "ep --generate complete:5"), "startup_windows");
    ck_assert(windows >= 2 && windows <= 10);
}
