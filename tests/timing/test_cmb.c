/* The timing models of CMB, against closed forms, bounds and the engine. */
#include "support.h"

#include "../sim/engine_support.h"
#include "timing/cmb/cmb.h"
#include "timing/event_graph/sample.h"

static TimingModel *const models[] = {timing_cmb, timing_cmb_demand, timing_cmb_rank};

static EventGraph event_graph_of(const Step *steps, uint32_t count, double end)
{
    EventGraph event_graph = {
        .step = pool_alloc(&pool, count, sizeof *steps), .count = count, .end = end};
    memcpy(event_graph.step, steps, count * sizeof *steps);
    OK(event_graph_complete(&pool, &event_graph));
    return event_graph;
}

static EventGraph event_graph_drawn(const Scenario *scenario)
{
    Prediction prediction = prediction_of(scenario, (PredictSpec){0});
    EventGraph event_graph;
    OK(event_graph_sample(&pool, scenario, &prediction.steady, &diag, &event_graph));
    return event_graph;
}

static Timing rate(TimingModel *model, const Scenario *mapped, const EventGraph *event_graph,
                   Costs costs)
{
    Timing timing;
    OK(model(&(TimingSpec){.event_graph = event_graph, .mapped = mapped, .costs = costs}, &timing));
    return timing;
}

/* Two LPs trade one null message each way in each lookahead, and each waits for the other's. The
 * longer span is far more than can be played. */
TEST_EACH(an_idle_pair_pays_a_latency_for_each_lookahead, 4)
{
    double span = _i / 2 ? 1e9 : 1e3;
    Scenario pair = scenario_of("a b\n", (ScenarioSpec){.lookahead = 1});
    EventGraph event_graph =
        event_graph_of((Step[]){{span, 0, NONE, 1}, {span, 1, NONE, 1}}, 2, span);
    Timing timing = rate(_i % 2 ? timing_cmb_rank : timing_cmb, &pair, &event_graph,
                         (Costs){.event = 1, .window = 0.5});
    CLOSE(timing.speedup, 2 / (1 + 0.5 * span), 0.003);
    CLOSE(timing.nulls_per_event, span, 0.003);
    ck_assert_int_eq(timing.limit, LIMIT_NULL_MESSAGES);
}

/* Each sends one in every half of a lookahead, which hides the latency. */
TEST(lazy_null_messages_come_twice_as_often_and_only_where_a_link_goes)
{
    Costs costs = {.event = 1, .message = 100, .window = 0.5, .rules.lazy_nulls = true};
    Scenario pair = scenario_of("a b\n", (ScenarioSpec){.lookahead = 1});
    EventGraph event_graph = event_graph_of((Step[]){{1e3, 0, NONE, 1}, {1e3, 1, NONE, 1}}, 2, 1e3);
    Timing timing = rate(timing_cmb_rank, &pair, &event_graph, costs);
    CLOSE(timing.speedup, 2 / (1 + 2 * 0.5 * 1e3), 0.003);
    CLOSE(timing.nulls_per_event, 2e3, 0.003);
    pair = scenario_of("a b\nb b\n", (ScenarioSpec){.lookahead = 1, .read.directed = true});
    CLOSE(rate(timing_cmb_rank, &pair, &event_graph, costs).nulls_per_event, 1e3, 0.003);
}

TEST(a_rank_pays_for_dearer_events_and_for_work_of_no_lp)
{
    Scenario pair = scenario_of("a b\n", (ScenarioSpec){.lookahead = 1});
    EventGraph event_graph = event_graph_of((Step[]){{5, 0, NONE, 1}, {5, 1, NONE, 1}}, 2, 5);
    Costs costs = {.event = 1, .inflation = 0.25, .shared = 0.5};
    CLOSE(rate(timing_cmb_rank, &pair, &event_graph, costs).speedup, (2 + 1) / (1.25 + 1), 1e-9);
}

TEST_EACH(one_event_that_goes_back_and_forth_gains_nothing, COUNT_OF(models))
{
    Step steps[100];
    for (uint32_t i = 0; i < COUNT_OF(steps); i++)
        steps[i] = (Step){1.5 * i, i % 2, i ? i - 1 : NONE, 1};
    Scenario pair = scenario_of("a b\n", (ScenarioSpec){.lookahead = 1});
    EventGraph event_graph = event_graph_of(steps, COUNT_OF(steps), 150);
    CLOSE(rate(models[_i], &pair, &event_graph, (Costs){.event = 1}).speedup, 1, 1e-9);
    ck_assert(rate(models[_i], &pair, &event_graph, (Costs){.event = 1, .window = 1}).speedup <
              0.51);
}

/* Bursts are far apart, and there are too many lookaheads between them to play. In half of them
 * both LPs work, and in the rest only one, in turn. */
TEST_EACH(rare_bursts_are_found, COUNT_OF(models))
{
    Step steps[192];
    for (uint32_t i = 0; i < 128; i++)
        steps[i] = (Step){1e7 * (i - i % 2) + 5.5, i % 2, NONE, 1};
    for (uint32_t i = 128; i < 192; i++)
        steps[i] = (Step){2e7 * i + 5.5, i % 2, NONE, 2};
    Scenario pair = scenario_of("a b\n", (ScenarioSpec){.lookahead = 1});
    EventGraph event_graph = event_graph_of(steps, COUNT_OF(steps), 4e9);
    CLOSE(rate(models[_i], &pair, &event_graph, (Costs){.event = 1}).speedup, 256.0 / (64 + 128),
          0.02);
}

TEST_EACH(parts_that_nothing_joins_never_wait, COUNT_OF(models))
{
    Scenario scenario = scenario_of("a b\nc d\n", (ScenarioSpec){.lookahead = 1});
    scenario_map(&scenario, &(Mapping){.processors = 2, .processor = (uint32_t[]){0, 0, 1, 1}});
    EventGraph event_graph = event_graph_drawn(&scenario);
    Timing timing = rate(models[_i], &scenario, &event_graph, (Costs){.event = 1, .window = 1e3});
    CLOSE(timing.speedup, 2, 0.02);
    ck_assert_int_eq(timing.limit, LIMIT_NONE);
}

/* Only the link of 4 is cut, so there are two channels, each with a null message in 4. */
TEST_EACH(zero_delays_within_a_processor_need_no_null_messages, 2)
{
    const Link links[] = {{0, 1, 0, false}, {1, 2, 4, false}, {2, 3, 0, false}};
    Scenario scenario = scenario_with_links(links, 3, (ScenarioSpec){0}, (uint32_t[]){0, 0, 1, 1});
    EventGraph event_graph = event_graph_of((Step[]){{4000, 0, NONE, 1}, {4000, 1, 0, 1}}, 2, 4000);
    Timing timing = rate(_i ? timing_cmb_rank : timing_cmb, &scenario, &event_graph,
                         (Costs){.event = 1, .window = 1});
    CLOSE(timing.nulls_per_event, 1000, 0.003);
}

static const char *const counted[] = {"complete:12", "attachment:60:2", "torus:5x5", "random:40:4"};

TEST_EACH(null_messages_are_as_many_as_the_engine_sends, 2 * COUNT_OF(counted))
{
    Scenario scenario = scenario_of(counted[_i / 2], (ScenarioSpec){.lookahead = 0.1});
    RunSpec spec = {.sync = _i % 2 ? SYNC_CMB_DEMAND : SYNC_CMB, .end = 300};
    Counters run = outcome_of(&scenario, spec).counters;
    uint32_t *together = pool_alloc(&pool, scenario.lps, sizeof *together);
    scenario_map(&scenario, &(Mapping){.processors = 2, .processor = together});
    EventGraph event_graph = event_graph_drawn(&scenario);
    CLOSE(rate(models[_i % 2], &scenario, &event_graph, (Costs){.event = 1}).nulls_per_event,
          (double)run.nulls / (double)run.events, 0.05);
}

TEST(a_dead_end_has_a_channel_to_wherever_it_restarts)
{
    Scenario scenario = scenario_of("a b\nb c\nb d\nd a\n",
                                    (ScenarioSpec){.lookahead = 0.1, .read.directed = true});
    ck_assert_uint_eq(scenario.dead_ends, 1);
    Counters run = outcome_of(&scenario, (RunSpec){.sync = SYNC_CMB, .end = 1000}).counters;
    EventGraph event_graph = event_graph_drawn(&scenario);
    scenario_map(&scenario, &(Mapping){.processors = 2, .processor = (uint32_t[4]){0}});
    CLOSE(rate(timing_cmb, &scenario, &event_graph, (Costs){.event = 1}).nulls_per_event,
          (double)run.nulls / (double)run.events, 0.05);
}

/* 800 LPs have more channels than are played. Each carries a null message in each lookahead. */
TEST(channels_too_many_to_play_are_counted)
{
    Scenario scenario = scenario_of("complete:800", (ScenarioSpec){.lookahead = 1});
    EventGraph event_graph = event_graph_of((Step[]){{10, 0, NONE, 1}}, 1, 10);
    Timing timing =
        rate(timing_cmb, &scenario, &event_graph, (Costs){.event = 1, .null = 1, .remote_null = 1});
    CLOSE(timing.nulls_per_event, 10 * 800 * 799, 1e-9);
    CLOSE(timing.speedup, 1 / (1 + 10 * 799.0), 1e-9);
}

TEST_EACH(nothing_beats_the_processors_or_the_critical_path, 2 * COUNT_OF(models))
{
    Random random = random_stream(7, (uint64_t)_i);
    Scenario ring = scenario_of("a b\nb c\nc d\nd a\n", (ScenarioSpec){.lookahead = 1});
    Step steps[400];
    double depth[COUNT_OF(steps)];
    double lp_depth[4] = {0};
    double path = 0;
    for (uint32_t i = 0; i < COUNT_OF(steps); i++) {
        uint32_t cause = i < 5 ? NONE : i - 5;
        uint32_t lp = (i < 5 ? i : steps[cause].lp + 1 + 2 * random_below(&random, 2)) % 4;
        steps[i] = (Step){0.25 * i, lp, cause, 0.1 + random_uniform(&random)};
        lp_depth[lp] = depth[i] = fmax(lp_depth[lp], i < 5 ? 0 : depth[cause]) + steps[i].work;
        path = fmax(path, depth[i]);
    }
    EventGraph event_graph = event_graph_of(steps, COUNT_OF(steps), 100);
    double gain = rate(models[_i / 2], &ring, &event_graph, (Costs){.event = 1}).speedup;
    ck_assert(gain >= 1 - 1e-9 && gain <= 4 && gain <= event_graph.work / path * (1 + 1e-9));
}

TEST(calibration_measures_the_costs_of_null_messages)
{
    cJSON *json = json_of(0, "ep scale --generate ring:8 --processors 2 --sync cmb --calibrate "
                             "--null-cost 9s --remote-null-cost 9s --visit-cost 9s --poll-cost 9s");
    ck_assert(number_at(json, "null_cost") + number_at(json, "visit_cost") > 0);
    ck_assert(number_at(json, "remote_null_cost") >= number_at(json, "null_cost"));
    ck_assert(number_at(json, "remote_null_cost") < 9 && number_at(json, "visit_cost") < 9 &&
              number_at(json, "poll_cost") < 9);
}
