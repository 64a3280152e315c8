/* Following each event from a random instant on. */
#include "timing/event_graph/sample.h"

#include "base/number.h"
#include "predict/delays/walker.h"

/* Each event should fire a few times, within these bounds on the steps. */
static const double generations = 4;
static const double fewest_steps = 1e5;
static const double most_steps = 2e6;

static Status follow(Pool *pool, Walker *walker, Arrival next, size_t *capacity,
                     EventGraph *event_graph)
{
    for (uint32_t cause = NONE; next.time < event_graph->end; walker_hop(walker, &next)) {
        RESERVE(pool, event_graph->step, *capacity, (size_t)event_graph->count + 1);
        event_graph->step[event_graph->count] =
            (Step){next.time, next.lp, cause, walker->scenario->grain[next.lp]};
        cause = event_graph->count++;
    }
    return STATUS_OK;
}

/* The first events are a stratified sample of the moves that end within the stretch. */
Status event_graph_sample(Pool *pool, const Scenario *scenario, const Steady *steady, Diag *diag,
                          EventGraph *event_graph)
{
    SCRATCH(scratch);
    Motion motion;
    size_t capacity = 0;
    TRY(motion_build(&scratch, scenario, steady, diag, &motion));
    Walker walker = {.scenario = scenario,
                     .steady = steady,
                     .motion = &motion,
                     .random = random_stream(scenario->seed, NONE)};
    double rate = number_sum(motion.rate, scenario->lps);
    *event_graph = (EventGraph){
        .end = clamp(generations * (double)scenario->population, fewest_steps, most_steps) / rate};
    double passed = 0;
    double drawn = 0;
    double next = random_uniform(&walker.random);
    for (const Move *move = motion.move; move < motion.move + motion.moves; move++) {
        passed += motion_arrivals(scenario, move, event_graph->end);
        while (next <= passed) {
            TRY(follow(pool, &walker, walker_arrive(&walker, move, event_graph->end), &capacity,
                       event_graph));
            next = ++drawn + random_uniform(&walker.random);
        }
    }
    TRY(event_graph_complete(pool, event_graph));
    /* By Little's law, since the end cuts the long steps off. */
    event_graph->mean_step = (double)scenario->population / rate;
    return STATUS_OK;
}
