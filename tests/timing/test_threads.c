/* The timing model of threads, against closed forms and bounds. */
#include "support.h"

#include "base/number.h"
#include "timing/event_graph/sample.h"
#include "timing/threads.h"

enum { WINDOWS = 5 };

/* In each window every LP has one event, which the same LP sent. LP 0's has the work `first`. */
static Timing in_step(uint32_t lps, double first, uint32_t threads, Costs costs, uint32_t *group)
{
    Scenario mapped = {.lps = lps, .lookahead = 1, .mapping = {lps, .processor = group}};
    EventGraph event_graph = {.count = lps * WINDOWS, .end = WINDOWS};
    event_graph.step = pool_alloc(&pool, event_graph.count, sizeof *event_graph.step);
    for (uint32_t i = 0; i < event_graph.count; i++) {
        uint32_t window = i / lps;
        event_graph.step[i] = (Step){window + 0.5 * (i % lps) / lps, i % lps,
                                     window ? i - lps : NONE, i % lps ? 1 : first};
    }
    OK(event_graph_complete(&pool, &event_graph));
    Timing timing;
    OK(timing_threads(
        &(TimingSpec){
            .event_graph = &event_graph, .mapped = &mapped, .costs = costs, .threads = threads},
        &timing));
    return timing;
}

TEST(equal_events_take_whole_turns)
{
    Costs free = {.event = 1};
    CLOSE(in_step(10, 1, 4, free, NULL).speedup, 10 / 3.0, 1e-12);
    CLOSE(in_step(3, 1, 64, free, NULL).speedup, 3, 1e-12);
    Timing many = in_step(320, 1, 4, free, NULL);
    CLOSE(many.speedup, 4, 1e-12);
    CLOSE(many.chain, 10, 1e-12);
    ck_assert_int_eq(many.limit, LIMIT_NONE);
}

TEST(idle_threads_work_around_a_hot_lp)
{
    CLOSE(in_step(11, 10, 2, (Costs){.event = 1}, NULL).speedup, 2, 1e-12);
    Timing hot = in_step(11, 10, 8, (Costs){.event = 1}, NULL);
    CLOSE(hot.speedup, 2, 1e-12);
    ck_assert_int_eq(hot.limit, LIMIT_HOT_LP);
}

TEST(a_group_stays_on_one_thread)
{
    Timing timing = in_step(4, 1, 4, (Costs){.event = 1}, (uint32_t[]){0, 0, 0, 1});
    CLOSE(timing.speedup, 4 / 3.0, 1e-12);
    ck_assert_int_eq(timing.limit, LIMIT_IMBALANCE);
}

TEST(each_cost_adds_what_it_should)
{
    Timing barriers = in_step(8, 1, 8, (Costs){.event = 1, .thread_window = 2, .take = 9}, NULL);
    CLOSE(barriers.speedup, 8 / (1 + 3 * 2.0), 1e-12);
    ck_assert_int_eq(barriers.limit, LIMIT_FEW_EVENTS);
    Timing handovers = in_step(32, 1, 2, (Costs){.event = 1, .handover = 0.5}, NULL);
    CLOSE(handovers.speedup, 2 / 1.5, 1e-12);
    ck_assert_int_eq(handovers.limit, LIMIT_COMMUNICATION);
    /* After the first blocks the queue is never idle: it serves 14 more, and two empty answers. */
    Timing takes = in_step(16, 1, 2, (Costs){.event = 1, .take = 5}, NULL);
    CLOSE(takes.speedup, 16 / (1 + 16 * 5.0), 1e-12);
    ck_assert_int_eq(takes.limit, LIMIT_COMMUNICATION);
}

static double longest_path(const EventGraph *event_graph, uint32_t lps)
{
    double *of_lp = pool_alloc(&pool, lps, sizeof *of_lp);
    double *of_step = pool_alloc(&pool, event_graph->count, sizeof *of_step);
    double longest = 0;
    for (uint32_t i = 0; i < event_graph->count; i++) {
        const Step *step = &event_graph->step[i];
        of_step[i] = of_lp[step->lp] =
            greater(of_lp[step->lp], step->cause == NONE ? 0 : of_step[step->cause]) + step->work;
        longest = greater(longest, of_step[i]);
    }
    return longest;
}

TEST_EACH(nothing_beats_the_threads_or_the_critical_path, 3)
{
    Scenario scenario =
        scenario_of("attachment:300:2", (ScenarioSpec){.lookahead = pow(30, _i - 1), .seed = _i});
    Prediction prediction = prediction_of(&scenario, (PredictSpec){0});
    EventGraph event_graph;
    OK(event_graph_sample(&pool, &scenario, &prediction.steady, &diag, &event_graph));
    double bound = event_graph.work / longest_path(&event_graph, scenario.lps);
    for (uint32_t threads = 2; threads <= 1024; threads *= 8) {
        TimingSpec spec = {&event_graph, &scenario, .costs.event = 1, .threads = threads};
        Timing timing;
        OK(timing_threads(&spec, &timing));
        ck_assert_double_le(timing.speedup, lesser(threads, bound) * (1 + 1e-9));
        ck_assert_double_gt(timing.speedup, 1.5);
    }
}

TEST(scale_takes_the_costs_of_threads)
{
    cJSON *json = json_of(0, "ep scale --generate ring:2 --pdf const:0 --events 1 --processors 2 "
                             "--sync threads --event-cost 4us --thread-window-cost 1us "
                             "--handover-cost 0 --take-cost 1s");
    CLOSE(number_at(json, "rows.0.speedup"), 8 / 5.0, 0.001);
}
