/* Delays may differ a millionfold, so an LP that is seldom visited must count for little. The
 * initial loads are moved along the edges for some rounds, and then weigh the LPs' mean hops. */
#include "sim/step.h"

#include <string.h>

enum { ROUNDS = 32 };

/* Half of each LP's share of the events stays, so that a bipartite graph settles too. */
static void move_half(const Scenario *scenario, const double *share, double *next)
{
    const Graph *graph = &scenario->network.graph;
    double restarting = 0;
    memset(next, 0, scenario->lps * sizeof *next);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        double strength = graph_strength(graph, lp);
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
            next[graph->target[e]] += share[lp] * (graph->weight[e] / strength);
        restarting += graph_degree(graph, lp) ? 0 : share[lp];
    }
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        next[lp] = (share[lp] + next[lp] +
                    restarting * scenario->events[lp] / (double)scenario->population) /
                   2;
}

Status step_estimate(const Scenario *scenario, double *step)
{
    if (!scenario->delay) {
        *step = scenario_mean_step(scenario);
        return STATUS_OK;
    }
    SCRATCH(scratch);
    double *share;
    double *next;
    NEW(&scratch, share, scenario->lps);
    NEW(&scratch, next, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        share[lp] = scenario->events[lp] / (double)scenario->population;
    for (int round = 0; round < ROUNDS; round += 2) {
        move_half(scenario, share, next);
        move_half(scenario, next, share);
    }
    *step = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        *step += share[lp] *
                 (scenario->pdfs[scenario->pdf_of[lp]].mean + scenario_mean_delay(scenario, lp));
    /* No time may pass in the first rounds, if the events start far from any delay. */
    if (*step == 0)
        *step = scenario_mean_step(scenario);
    return STATUS_OK;
}
