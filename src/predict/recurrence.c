/* One step of the recurrence: gather what is due at each sender, and spread it over its edges. */
#include "predict/recurrence.h"

#include <string.h>

double *recurrence_row(const Recurrence *recurrence, uint32_t back)
{
    uint64_t ring = recurrence->landing->terms + 2;
    return recurrence->rows + (recurrence->window + ring - back) % ring * recurrence->scenario->lps;
}

Status recurrence_start(Pool *pool, const Scenario *scenario, const Landing *landing,
                        Recurrence *recurrence)
{
    *recurrence = (Recurrence){.scenario = scenario, .landing = landing, .window = 1};
    NEW(pool, recurrence->rows, (size_t)scenario->lps * (landing->terms + 2));
    NEW(pool, recurrence->waiting, scenario->lps);
    NEW(pool, recurrence->sent, scenario->lps);
    NEW(pool, recurrence->strength, scenario->lps);
    double *first = recurrence_row(recurrence, 0);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        first[lp] = scenario->events[lp];
        recurrence->strength[lp] = graph_strength(&scenario->network.graph, lp);
    }
    return STATUS_OK;
}

/* What each LP has sent that lands in the next window. */
static void gather_due(Recurrence *recurrence)
{
    const Scenario *scenario = recurrence->scenario;
    uint32_t terms = recurrence->landing->terms;
    const double *oldest = recurrence_row(recurrence, terms);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        const Landing *landing = &recurrence->landing[scenario->pdf_of[lp]];
        double waiting = recurrence->waiting[lp] + landing->share[terms] * oldest[lp];
        recurrence->sent[lp] = landing->release * waiting;
        recurrence->waiting[lp] = waiting - recurrence->sent[lp];
    }
    for (uint32_t q = 0; q < terms; q++) {
        const double *row = recurrence_row(recurrence, q);
        double shared = recurrence->landing->share[q];
        for (uint32_t lp = 0; lp < scenario->lps; lp++)
            recurrence->sent[lp] +=
                row[lp] * (scenario->pdf_count == 1
                               ? shared
                               : recurrence->landing[scenario->pdf_of[lp]].share[q]);
    }
}

void recurrence_step(Recurrence *recurrence)
{
    const Scenario *scenario = recurrence->scenario;
    const Graph *graph = &scenario->network.graph;
    gather_due(recurrence);
    recurrence->window++;
    double *next = recurrence_row(recurrence, 0);
    memset(next, 0, scenario->lps * sizeof *next);
    double restarted = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        double sent = recurrence->sent[lp];
        if (!graph_degree(graph, lp))
            restarted += sent;
        else if (sent > 1e-150) /* a draining LP would go on into slow subnormal numbers */
            sent /= recurrence->strength[lp];
        else
            continue;
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
            next[graph->target[e]] += sent * graph->weight[e];
    }
    for (uint32_t lp = 0; restarted > 0 && lp < scenario->lps; lp++)
        next[lp] += restarted * scenario->events[lp] / (double)scenario->population;
}

/* One for each edge, a few passes over the LPs and half of one for each term, and a fixed cost. */
double recurrence_cost(const Scenario *scenario, uint32_t terms)
{
    return (double)graph_edges(&scenario->network.graph) + scenario->lps * (4.0 + terms / 2.0) +
           100;
}
