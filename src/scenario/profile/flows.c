/* A profile says how many events each LP had, but not where they came from. The flows are the
 * graph's weights, scaled to those totals by iterative proportional fitting. What an LP's
 * neighbours cannot supply, it sends to itself, as it does its clock ticks. */
#include "scenario/profile/flows.h"

/* The fit need not converge, since the self loops make each total exact. It only decides how much
 * of the traffic is on the links. */
enum { ROUNDS = 40 };

/* As shares of the mean LP's events: an idle LP's, and the least flow, which keeps every edge. */
static const double idle_events = 1e-9;
static const double least_flow = 1e-30;

/* The way back along a one-way link takes as long as the link. */
static Status add_ways_back(Pool *pool, Links *links)
{
    for (size_t i = 0, count = links->count; i < count; i++) {
        Link link = links->item[i];
        Links tidy = {.item = links->item, .count = count};
        if (!links_find(&tidy, link.target, link.source))
            TRY(links_add(pool, links, (Link){link.target, link.source, link.delay, link.tied}));
    }
    links_tidy(links);
    return STATUS_OK;
}

/* The edges between LPs both ways, and then a self loop at the end of each row. */
static Status lay_out(Pool *pool, const Graph *graph, Graph *flow)
{
    SCRATCH(scratch);
    Graph both;
    size_t at = 0;
    TRY(graph_mirror(&scratch, graph, &both));
    TRY(graph_allocate(pool, both.lps, graph_edges(&both) + both.lps, flow));
    for (uint32_t lp = 0; lp < both.lps; flow->first[++lp] = at) {
        for (size_t e = both.first[lp]; e < both.first[lp + 1]; e++) {
            flow->target[at] = both.target[e];
            flow->weight[at] = both.weight[e];
            at += both.target[e] != lp;
        }
        flow->target[at] = lp;
        flow->weight[at++] = 0;
    }
    return STATUS_OK;
}

/* Each flow moves by the geometric mean of what its two ends lack. In the last round it can only
 * shrink, by as much as either end has in excess. */
static void scale_flows(Graph *flow, const double *wanted, bool last, double *factor)
{
    for (uint32_t lp = 0; lp < flow->lps; lp++)
        factor[lp] = sqrt(wanted[lp] / greater(graph_strength(flow, lp), 1e-200));
    for (uint32_t lp = 0; lp < flow->lps; lp++) {
        for (size_t e = flow->first[lp]; e + 1 < flow->first[lp + 1]; e++) {
            double other = factor[flow->target[e]];
            double least = lesser(lesser(factor[lp], other), 1);
            flow->weight[e] =
                greater(flow->weight[e] * (last ? least * least : factor[lp] * other), least_flow);
        }
    }
}

Status profile_set_flows(Scenario *scenario)
{
    SCRATCH(scratch);
    const WorkProfile *profile = scenario->profile;
    Graph old = scenario->network.graph;
    Graph *flow = &scenario->network.graph;
    double mean = number_sum(profile->events, old.lps) / old.lps;
    double *linked; /* by LP: the most events that can have come from others */
    double *factor;
    NEW(&scratch, linked, old.lps);
    NEW(&scratch, factor, old.lps);
    for (uint32_t lp = 0; lp < old.lps; lp++) {
        double local =
            graph_degree(&old, lp) ? graph_weight(&old, lp, lp) / graph_strength(&old, lp) : 0;
        linked[lp] =
            greater((profile->events[lp] - profile->ticks[lp]) * (1 - local) / mean, idle_events);
    }
    TRY(lay_out(scenario->pool, &old, flow));
    graph_release(scenario->pool, &old);
    for (int round = 1; round <= ROUNDS; round++)
        scale_flows(flow, linked, round == ROUNDS, factor);
    for (uint32_t lp = 0; lp < flow->lps; lp++) {
        double events = greater(profile->events[lp] / mean, idle_events);
        flow->weight[flow->first[lp + 1] - 1] =
            greater(events - graph_strength(flow, lp), least_flow);
    }
    TRY(graph_tidy(flow));
    flow->symmetric = true;
    return add_ways_back(scenario->pool, &scenario->network.links);
}
