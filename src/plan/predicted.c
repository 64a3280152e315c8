/* Predicted loads and traffic, and the rating of a mapping by the model. */
#include "plan/predicted.h"

#include <math.h>

static Status weigh(const Workload *workload, Pool *pool, Demand *demand)
{
    SCRATCH(scratch);
    const Scenario *scenario = workload->scenario;
    const Prediction *prediction = workload->source;
    const double *events = prediction->figures.lp_events;
    Graph flow = scenario->network.graph;
    const double *weight = flow.weight;
    NEW(&scratch, flow.weight, graph_edges(&flow));
    NEW(pool, demand->load, scenario->lps);
    demand->grain = scenario->grain;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        demand->load[lp] = events[lp] * scenario->grain[lp];
        double strength = graph_strength(&scenario->network.graph, lp);
        for (size_t e = flow.first[lp]; e < flow.first[lp + 1];
             e++) /* idle LPs keep their neighbours */
            flow.weight[e] = events[lp] * weight[e] / strength + 1e-30;
    }
    return graph_mirror(pool, &flow, &demand->traffic);
}

/* A window spans its lookahead, and then the wait for an event. */
static double window_share(const Workload *workload, double lookahead)
{
    const Prediction *prediction = workload->source;
    if (!workload->scenario->delay)
        return 1;
    double events = number_sum(prediction->figures.lp_events, workload->scenario->lps);
    return lesser(lookahead / prediction->window_span, 1e9) + 1 / events;
}

/* A profile's idle LPs keep a trickle of events, which is no traffic to report. */
static Traffic without_trickle(const Scenario *scenario, const Figures *figures, Traffic traffic)
{
    if (scenario->profile && traffic.remote < 1e-8 * figures->events)
        traffic = (Traffic){0};
    return traffic;
}

/* `traffic` is for the prediction's own span. */
static Status rate_one(const Workload *workload, const Mapping *mapping, Traffic traffic,
                       Rating rating, Outlook *outlook)
{
    const Prediction *prediction = workload->source;
    Scenario mapped = *workload->scenario;
    Figures figures = {.lp_events = prediction->figures.lp_events};
    double span = prediction->window_span;
    scenario_map(&mapped, mapping);
    if (mapped.uncut)
        TRY(figures_complete(&figures, &mapped, mapping));
    else
        TRY(predict_mapped(&mapped, prediction, rating == RATING_FULL ? EFFORT_FULL : EFFORT_QUICK,
                           &figures, &span));
    double stretch = span / prediction->window_span;
    traffic = (Traffic){.remote = stretch * traffic.remote,
                        .between_nodes = stretch * traffic.between_nodes,
                        .sending = stretch * traffic.sending};
    *outlook = cost_outlook(&mapped, &figures, without_trickle(&mapped, &figures, traffic),
                            &workload->costs);
    outlook->rough = rating == RATING_ROUGH && mapped.delay && !mapped.uncut;
    return STATUS_OK;
}

static Status rate(const Workload *workload, const Mapping *mappings, size_t count, Rating rating,
                   Outlook *outlooks)
{
    const Prediction *prediction = workload->source;
    Traffic traffic[TRAFFIC_LANES];
    TRY(traffic_measure(workload->scenario, prediction->figures.lp_events, &workload->costs,
                        mappings, count, traffic));
    for (size_t i = 0; i < count; i++)
        TRY(rate_one(workload, &mappings[i], traffic[i], rating, &outlooks[i]));
    return STATUS_OK;
}

Workload predicted_workload(const Scenario *scenario, const Prediction *prediction, Costs costs)
{
    static const WorkloadMethods methods = {
        .weigh = weigh, .window_share = window_share, .rate = rate};
    return (Workload){
        .methods = &methods, .source = prediction, .scenario = scenario, .costs = costs};
}

Status predicted_outlook(const Scenario *mapped, const Figures *figures, const Costs *costs,
                         Outlook *outlook)
{
    Traffic traffic;
    TRY(traffic_measure(mapped, figures->lp_events, costs, &mapped->mapping, 1, &traffic));
    *outlook = cost_outlook(mapped, figures, without_trickle(mapped, figures, traffic), costs);
    return STATUS_OK;
}
