/* Putting steps in an order of execution. */
#include "timing/event_graph/event_graph.h"

#include "base/number.h"

#include <string.h>

enum { WAITING = NONE - 1 };

static inline bool step_before(const uint32_t *a, const uint32_t *b, const void *context)
{
    const Step *step = context;
    return step[*a].time != step[*b].time ? step[*a].time < step[*b].time : *a < *b;
}
SORT_DEFINE(sort_steps, uint32_t, step_before)

/* Places each step in turn, after those of its ancestors that have no place yet. */
static void place_steps(const Script *script, const uint32_t *order, uint32_t *chain,
                        uint32_t *place)
{
    uint32_t next = 0;
    memset(place, 0xff, script->count * sizeof *place);
    for (uint32_t i = 0; i < script->count; i++) {
        uint32_t length = 0;
        for (uint32_t at = order[i]; at != NONE && place[at] == NONE; at = script->step[at].cause) {
            place[at] = WAITING;
            chain[length++] = at;
        }
        while (length)
            place[chain[--length]] = next++;
    }
}

Status script_complete(Pool *pool, Script *script)
{
    SCRATCH(scratch);
    uint32_t *order;
    uint32_t *cause;
    uint32_t *place;
    Step *sorted;
    NEW(&scratch, order, script->count);
    NEW(&scratch, cause, script->count);
    NEW(&scratch, place, script->count);
    NEW(pool, sorted, script->count);
    for (uint32_t i = 0; i < script->count; i++)
        order[i] = i;
    sort_steps(order, script->count, script->step);
    place_steps(script, order, cause, place);
    double waited = 0;
    double caused = 0;
    script->work = 0;
    for (uint32_t i = 0; i < script->count; i++) {
        Step step = script->step[i];
        bool has_cause = step.cause != NONE && place[step.cause] < place[i];
        waited += has_cause ? step.time - script->step[step.cause].time : 0;
        caused += has_cause;
        script->work += step.work;
        step.cause = cause[place[i]] = has_cause ? place[step.cause] : NONE;
        sorted[place[i]] = step;
    }
    script->mean_step = waited > 0 ? waited / caused : greater(script->end - script->start, 1e-100);
    pool_release(pool, script->step);
    script->step = sorted;
    return sort_groups(pool, cause, script->count, script->count, &script->children);
}
