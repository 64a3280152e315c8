/* Finding a closed component of the graph in which every delay and every increment is zero. */
#include "sim/standstill.h"

#include "graph/components.h"

/* Marks the components that an event leaves, or in which it takes time. */
static void mark_moving(const Scenario *scenario, const uint32_t *component, bool *moving)
{
    const Graph *graph = &scenario->network.graph;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        bool moves =
            scenario->pdfs[scenario->pdf_of[lp]].mean > 0 || scenario_mean_delay(scenario, lp) > 0;
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
            moves = moves || component[graph->target[e]] != component[lp];
        if (moves)
            moving[component[lp]] = true;
    }
}

/* Lists the LPs that events can reach. A dead end restarts only at LPs with initial events. */
static Status list_reached(Pool *pool, const Scenario *scenario, uint32_t *reached, uint32_t *count)
{
    const Graph *graph = &scenario->network.graph;
    bool *seen;
    NEW(pool, seen, scenario->lps);
    *count = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        seen[lp] = scenario->events[lp] > 0;
        if (seen[lp])
            reached[(*count)++] = lp;
    }
    for (uint32_t i = 0; i < *count; i++)
        for (size_t e = graph->first[reached[i]]; e < graph->first[reached[i] + 1]; e++) {
            if (!seen[graph->target[e]])
                reached[(*count)++] = graph->target[e];
            seen[graph->target[e]] = true;
        }
    return STATUS_OK;
}

Status standstill_check(const Scenario *scenario, Diag *diag)
{
    if (!scenario->delay)
        return STATUS_OK;
    SCRATCH(scratch);
    uint32_t *component;
    uint32_t *reached;
    uint32_t count;
    bool *moving;
    TRY(graph_components(&scratch, &scenario->network.graph, &component, &count));
    NEW(&scratch, moving, count);
    mark_moving(scenario, component, moving);
    NEW(&scratch, reached, scenario->lps);
    TRY(list_reached(&scratch, scenario, reached, &count));
    for (uint32_t i = 0; i < count; i++)
        if (!moving[component[reached[i]]])
            return FAIL_INPUT(
                diag,
                "the run would never end: events that reach LP '%.80s' circle in no "
                "time; give one of its links a delay, or use a --pdf with a mean above 0",
                scenario_name(scenario, reached[i]));
    return STATUS_OK;
}
