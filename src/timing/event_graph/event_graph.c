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
static void place_steps(const EventGraph *event_graph, const uint32_t *order, uint32_t *chain,
                        uint32_t *place)
{
    uint32_t next = 0;
    memset(place, 0xff, event_graph->count * sizeof *place);
    for (uint32_t i = 0; i < event_graph->count; i++) {
        uint32_t length = 0;
        for (uint32_t at = order[i]; at != NONE && place[at] == NONE;
             at = event_graph->step[at].cause) {
            place[at] = WAITING;
            chain[length++] = at;
        }
        while (length)
            place[chain[--length]] = next++;
    }
}

Status event_graph_complete(Pool *pool, EventGraph *event_graph)
{
    SCRATCH(scratch);
    uint32_t *order;
    uint32_t *cause;
    uint32_t *place;
    Step *sorted;
    NEW(&scratch, order, event_graph->count);
    NEW(&scratch, cause, event_graph->count);
    NEW(&scratch, place, event_graph->count);
    NEW(pool, sorted, event_graph->count);
    for (uint32_t i = 0; i < event_graph->count; i++)
        order[i] = i;
    sort_steps(order, event_graph->count, event_graph->step);
    place_steps(event_graph, order, cause, place);
    double waited = 0;
    double caused = 0;
    event_graph->work = 0;
    for (uint32_t i = 0; i < event_graph->count; i++) {
        Step step = event_graph->step[i];
        bool has_cause = step.cause != NONE && place[step.cause] < place[i];
        waited += has_cause ? step.time - event_graph->step[step.cause].time : 0;
        caused += has_cause;
        event_graph->work += step.work;
        step.cause = cause[place[i]] = has_cause ? place[step.cause] : NONE;
        sorted[place[i]] = step;
    }
    event_graph->mean_step =
        waited > 0 ? waited / caused : greater(event_graph->end - event_graph->start, 1e-100);
    pool_release(pool, event_graph->step);
    event_graph->step = sorted;
    return sort_groups(pool, cause, event_graph->count, event_graph->count, &event_graph->children);
}
