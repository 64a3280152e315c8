/* Following each event from a random instant on. */
#include "timing/event_graph/sample.h"

#include "base/number.h"
#include "predict/delays/walker.h"

/* Each event should fire a few times, within these bounds on the steps. */
static const double generations = 4;
static const double fewest_steps = 1e5;
static const double most_steps = 2e6;

static Status follow(Pool *pool, Walker *walker, Arrival next, size_t *capacity, Script *script)
{
    for (uint32_t cause = NONE; next.time < script->end; walker_hop(walker, &next)) {
        RESERVE(pool, script->step, *capacity, (size_t)script->count + 1);
        script->step[script->count] =
            (Step){next.time, next.lp, cause, walker->scenario->grain[next.lp]};
        cause = script->count++;
    }
    return STATUS_OK;
}

/* The first events are a stratified sample of the moves that end before the script does. */
Status script_draw(Pool *pool, const Scenario *scenario, const Steady *steady, Diag *diag,
                   Script *script)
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
    *script = (Script){
        .end = clamp(generations * (double)scenario->population, fewest_steps, most_steps) / rate};
    double passed = 0;
    double drawn = 0;
    double next = random_uniform(&walker.random);
    for (const Move *move = motion.move; move < motion.move + motion.moves; move++) {
        passed += motion_arrivals(scenario, move, script->end);
        while (next <= passed) {
            TRY(follow(pool, &walker, walker_arrive(&walker, move, script->end), &capacity,
                       script));
            next = ++drawn + random_uniform(&walker.random);
        }
    }
    TRY(script_complete(pool, script));
    script->mean_step = (double)scenario->population / rate; /* the end cuts the long ones off */
    return STATUS_OK;
}
