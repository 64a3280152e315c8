/* The rates of the LPs, and the table of moves. */
#include "predict/delays/motion.h"

#include "base/sort.h"

Status motion_rates(const Scenario *scenario, const Steady *steady, Diag *diag, double *rate)
{
    SCRATCH(scratch);
    double *increment;
    double *delay;
    NEW(&scratch, increment, scenario->pdf_count);
    NEW(&scratch, delay, scenario->lps);
    for (uint32_t p = 0; p < scenario->pdf_count; p++)
        increment[p] = scenario->pdfs[p].mean;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        delay[lp] = scenario_mean_delay(scenario, lp);
    TRY(steady_rates(scenario, steady, increment, delay, rate));
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        if (!(rate[lp] < 1e150))
            return FAIL_INPUT(
                diag,
                "time stands still at LP '%.80s': its events circle through links of no delay, and "
                "the PDF adds nothing; give a link a delay, or use a --pdf with a mean above 0",
                scenario_name(scenario, lp));
    return STATUS_OK;
}

static void add_moves(const Scenario *scenario, uint32_t lp, Motion *motion)
{
    const Graph *graph = &scenario->network.graph;
    double strength = graph_strength(graph, lp);
    double chance = 0;
    motion->first[lp] = motion->moves;
    if (!graph_degree(graph, lp))
        motion->move[motion->moves++] = (Move){lp, NONE, scenario->restart_delay, motion->rate[lp]};
    for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++) {
        double share = graph->weight[e] / strength;
        motion->chance[motion->moves] = chance += share;
        motion->move[motion->moves++] =
            (Move){lp, graph->target[e], scenario_delay(scenario, e), motion->rate[lp] * share};
    }
}

Status motion_build(Pool *pool, const Scenario *scenario, const Steady *steady, Diag *diag,
                    Motion *motion)
{
    SCRATCH(scratch);
    Groups members;
    size_t most = graph_edges(&scenario->network.graph) + scenario->dead_ends;
    *motion = (Motion){0};
    NEW(pool, motion->rate, scenario->lps);
    NEW(pool, motion->move, most);
    NEW(pool, motion->chance, most);
    NEW(pool, motion->first, scenario->lps);
    NEW(pool, motion->class_first, (size_t)steady->classes + 1);
    NEW(pool, motion->restart, scenario->lps);
    TRY(motion_rates(scenario, steady, diag, motion->rate));
    TRY(sort_groups(&scratch, steady->class_of, scenario->lps, steady->classes, &members));
    for (uint32_t c = 0; c < steady->classes; c++) {
        for (uint32_t i = members.first[c]; i < members.first[c + 1]; i++)
            add_moves(scenario, members.item[i], motion);
        motion->class_first[c + 1] = motion->moves;
    }
    double events = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        events += scenario->events[lp];
        motion->restart[lp] = events / (double)scenario->population;
    }
    return STATUS_OK;
}

double motion_arrivals(const Scenario *scenario, const Move *move, double horizon)
{
    if (move->delay >= horizon)
        return move->flow * horizon;
    const Pdf *pdf = &scenario->pdfs[scenario->pdf_of[move->source]];
    return move->flow * (move->delay + pdf_limited_mean(pdf, horizon - move->delay));
}
