/* The timing model of Time Warp, against event graphs that can be played by hand and against
 * bounds. */
#include "support.h"

#include "base/number.h"
#include "timing/timewarp/timewarp.h"

static EventGraph event_graph_of(const Step *steps, uint32_t count)
{
    EventGraph event_graph = {.step = pool_alloc(&pool, count, sizeof *steps), .count = count};
    memcpy(event_graph.step, steps, count * sizeof *steps);
    for (uint32_t i = 0; i < count; i++)
        event_graph.end = greater(event_graph.end, steps[i].time);
    OK(event_graph_complete(&pool, &event_graph));
    return event_graph;
}

/* The LPs are dealt out in turn, and no lookahead is known. */
static Timing time_event_graph(const EventGraph *event_graph, uint32_t lps, uint32_t processors,
                               Costs costs, double optimism)
{
    Scenario mapped = {.lps = lps,
                       .mapping = {.processors = processors,
                                   .processor = pool_alloc(&pool, lps, sizeof(uint32_t))}};
    Timing timing;
    for (uint32_t lp = 0; lp < lps; lp++)
        mapped.mapping.processor[lp] = lp % processors;
    OK(timing_timewarp(
        &(TimingSpec){
            .event_graph = event_graph, .mapped = &mapped, .costs = costs, .optimism = optimism},
        &timing));
    return timing;
}

/* Each of `lps` LPs executes a step at each whole time, which sends the next `stride` LPs on. */
static EventGraph lockstep(uint32_t lps, uint32_t times, uint32_t stride)
{
    Step *steps = pool_alloc(&pool, (size_t)lps * times, sizeof *steps);
    for (uint32_t time = 0; time < times; time++)
        for (uint32_t token = 0; token < lps; token++)
            steps[time * lps + token] = (Step){time, (token + time * stride) % lps,
                                               time ? (time - 1) * lps + token : NONE, 1};
    return event_graph_of(steps, lps * times);
}

/* Steps that fork, die out, differ in work, and often take no time to arrive. */
static EventGraph random_event_graph(uint64_t seed, uint32_t lps, uint32_t count)
{
    Random random = random_stream(seed, 0);
    Step *steps = pool_alloc(&pool, count, sizeof *steps);
    uint32_t width = 1U << seed % 9;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t cause = i < width ? NONE : i - 1 - (uint32_t)(random_next(&random) % width);
        double delay = greater(random_uniform(&random) - 0.3, 0);
        steps[i] = (Step){(cause == NONE ? 0 : steps[cause].time) + delay,
                          (uint32_t)(random_next(&random) % lps), cause,
                          0.1 + 3 * random_uniform(&random)};
    }
    return event_graph_of(steps, count);
}

static double critical_path(const EventGraph *event_graph, uint32_t lps)
{
    double *of_step = pool_alloc(&pool, event_graph->count, sizeof *of_step);
    double *of_lp = pool_alloc(&pool, lps, sizeof *of_lp);
    for (uint32_t i = 0; i < event_graph->count; i++) {
        const Step *step = &event_graph->step[i];
        double ready = greater(of_lp[step->lp], step->cause == NONE ? 0 : of_step[step->cause]);
        of_step[i] = of_lp[step->lp] = ready + step->work;
    }
    return of_lp[number_argmax(of_lp, lps)];
}

TEST(lps_that_keep_to_themselves_pay_for_state_and_gvt_alone)
{
    /* A bound of 9.5 admits 10 steps in a round; a GVT is 2 reductions of 2 rounds each. */
    EventGraph event_graph = lockstep(4, 100, 0);
    Timing timing =
        time_event_graph(&event_graph, 4, 4, (Costs){.event = 5, .state = 1, .gvt = 7}, 9.5);
    CLOSE(timing.speedup, 4 * 10 * 5 / (10 * (5 + 1) + 2 * 2 * 7.0), 1e-12);
    CLOSE(timing.event_efficiency, 1, 0);
    CLOSE(timing.rollbacks_per_event, 0, 0);
    CLOSE(timing.optimism, 9.5, 0);
    ck_assert_int_eq(timing.limit, LIMIT_FEW_EVENTS);
    timing = time_event_graph(&event_graph, 4, 4, (Costs){.event = 1, .state = 1}, 0);
    CLOSE(timing.speedup, 2, 1e-12);
    CLOSE(timing.optimism, 2, 0);
    ck_assert_int_eq(timing.limit, LIMIT_STATE_SAVING);
}

TEST(a_round_ends_after_2048_steps_and_gvt_costs_a_barrier_by_default)
{
    EventGraph event_graph = lockstep(2, 3 * 2048, 0);
    Timing timing =
        time_event_graph(&event_graph, 2, 2, (Costs){.event = 1, .window = 512, .gvt = NAN}, 1e9);
    CLOSE(timing.speedup, 2 * 2048 / (2048 + 2 * 512.0), 1e-12);
}

TEST(a_simulators_round_is_its_batches_and_has_no_bound)
{
    EventGraph event_graph = lockstep(2, 3 * 40, 0);
    Costs costs = {.event = 1, .gvt = 30, .warp = {.batch = 8, .batches = 5}};
    Timing timing = time_event_graph(&event_graph, 2, 2, costs, 0);
    CLOSE(timing.speedup, 2 * 40 / (40 + 2 * 30.0), 1e-12);
    ck_assert(isnan(timing.optimism));
    /* A bound ends the round only between batches. */
    CLOSE(time_event_graph(&event_graph, 2, 2, costs, 0.5).speedup, 2 * 8 / (8 + 2 * 30.0), 1e-12);
    costs.inflation = 0.5;
    CLOSE(time_event_graph(&event_graph, 2, 2, costs, 0).speedup, 2 * 40 / (60 + 2 * 30.0), 1e-12);
}

TEST(a_straggler_rolls_back_its_whole_kernel_process)
{
    /* LP 3 has run time 3 when LP 1, on the same processor, gets time 2. */
    const Step steps[] = {{1, 0, NONE, 10}, {2, 1, 0, 1}, {3, 3, NONE, 1}};
    EventGraph event_graph = event_graph_of(steps, COUNT_OF(steps));
    Costs costs = {.event = 1, .warp = {.batch = 16, .batches = 16, .kps = 1}};
    CLOSE(time_event_graph(&event_graph, 4, 2, costs, 0).event_efficiency, 3 / 4.0, 1e-12);
    costs.warp.kps = 2;
    CLOSE(time_event_graph(&event_graph, 4, 2, costs, 0).event_efficiency, 1, 0);
}

TEST(a_longer_queue_costs_more)
{
    EventGraph event_graph = lockstep(2048, 10, 0); /* 1,024 pending on each processor */
    Timing timing = time_event_graph(&event_graph, 2048, 2, (Costs){.event = 1, .queue = 1}, 0);
    CLOSE(timing.speedup, 2 / (1 + 3.0), 1e-12);
}

TEST(the_sender_pays_for_a_message)
{
    EventGraph event_graph = lockstep(2, 100, 1);
    Timing timing = time_event_graph(&event_graph, 2, 2, (Costs){.event = 1, .message = 3}, 0.5);
    CLOSE(timing.speedup, 200 / (100 + 99 * 3.0), 1e-12);
    ck_assert_int_eq(timing.limit, LIMIT_COMMUNICATION);
}

TEST(a_straggler_rolls_back_its_lp_and_what_that_has_sent)
{
    /* LP 0 takes 10 to send the straggler. By then LP 1 has run time 3, and LP 3 its child. The
     * next round undoes both at 2 each, and runs three steps. */
    const Step steps[] = {{1, 0, NONE, 10}, {2, 1, 0, 1}, {3, 1, NONE, 1}, {4, 3, 2, 1}};
    EventGraph event_graph = event_graph_of(steps, COUNT_OF(steps));
    Timing timing = time_event_graph(&event_graph, 4, 2, (Costs){.event = 1, .rollback = 2}, 100);
    CLOSE(timing.speedup, 13 / (10 + 2 * 2 + 3.0), 1e-12);
    CLOSE(timing.event_efficiency, 4 / 6.0, 1e-12);
    CLOSE(timing.rollbacks_per_event, 2 / 4.0, 1e-12);
    timing = time_event_graph(&event_graph, 4, 2, (Costs){.event = 1, .rollback = 2}, 0.5);
    CLOSE(timing.speedup, 1, 1e-12);
    CLOSE(timing.event_efficiency, 1, 0);
}

TEST_EACH(it_beats_neither_the_processors_nor_the_critical_path, 27)
{
    uint32_t lps = 5 + 7 * (uint32_t)_i;
    uint32_t processors = 2 + (uint32_t)_i % 4 * (uint32_t)_i;
    EventGraph event_graph = random_event_graph((uint64_t)_i, lps, 3000);
    double optimism = (double[]){0, OPTIMISM_ADAPTIVE, 1e9}[_i / 9];
    Timing timing = time_event_graph(&event_graph, lps, processors, (Costs){.event = 1}, optimism);
    double bound = lesser(processors, event_graph.work / critical_path(&event_graph, lps));
    ck_assert_double_le(timing.speedup, bound * (1 + 1e-9));
    ck_assert(timing.speedup > 0 && timing.event_efficiency > 0 && timing.event_efficiency <= 1);
}

TEST(what_is_left_unplayed_still_bounds_the_speed_up)
{
    EventGraph event_graph = lockstep(2, 260000, 0);
    event_graph.step[event_graph.count - 1].work += 740000;
    event_graph.work += 740000;
    Timing timing = time_event_graph(&event_graph, 2, 2, (Costs){.event = 1}, 1e9);
    CLOSE(timing.speedup, 1.26, 1e-12);
}

TEST(adaptive_optimism_widens_when_it_is_safe_and_narrows_when_it_is_not)
{
    Costs costs = {.event = 1, .rollback = 1, .gvt = 1};
    EventGraph safe = lockstep(2, 10000, 0);
    Timing fixed = time_event_graph(&safe, 2, 2, costs, 0);
    Timing adaptive = time_event_graph(&safe, 2, 2, costs, OPTIMISM_ADAPTIVE);
    ck_assert(adaptive.optimism > 5 * fixed.optimism && adaptive.speedup > fixed.speedup);
    EventGraph risky = random_event_graph(8, 8, 20000);
    fixed = time_event_graph(&risky, 8, 4, costs, 0);
    adaptive = time_event_graph(&risky, 8, 4, costs, OPTIMISM_ADAPTIVE);
    ck_assert_int_eq(fixed.limit, LIMIT_ROLLBACKS);
    ck_assert(adaptive.optimism < fixed.optimism && adaptive.speedup > fixed.speedup);
    ck_assert_double_gt(adaptive.event_efficiency, fixed.event_efficiency);
}
