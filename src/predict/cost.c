#include "predict/cost.h"

#include "base/number.h"

/* The share of an LP's events that it sends to another processor. `tag` holds the low byte of each
 * LP's processor, which nearly always settles the matter and fits the cache. */
static double remote_share(const Graph *graph, const Mapping *mapping, const uint8_t *tag,
                           uint32_t lp)
{
    double all = 0;
    double remote = 0;
    bool whole_tags = mapping->processors <= UINT8_MAX + 1;
    for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++) {
        uint32_t target = graph->target[e];
        int crosses = tag[target] != tag[lp];
        if (!whole_tags && !crosses)
            crosses = mapping_of(mapping, target) != mapping_of(mapping, lp);
        all += graph->weight[e];
        remote += graph->weight[e] * (double[]){0, 1}[crosses];
    }
    return remote / all;
}

static Status count_messages(const Scenario *scenario, const double *lp_events,
                             const Mapping *mapping, double *total, double *most)
{
    SCRATCH(scratch);
    const Graph *graph = &scenario->network.graph;
    double *share;
    double *sent;
    double *restart_chance;
    uint8_t *tag;
    NEW(&scratch, tag, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        tag[lp] = (uint8_t)mapping_of(mapping, lp);
    NEW(&scratch, share, scenario->lps);
    NEW(&scratch, sent, mapping->processors);
    NEW(&scratch, restart_chance, mapping->processors);
    for (uint32_t lp = 0; scenario->dead_ends && lp < scenario->lps; lp++)
        restart_chance[mapping_of(mapping, lp)] +=
            scenario->events[lp] / (double)scenario->population;
#pragma omp parallel for schedule(dynamic, 4096) if (graph_edges(graph) > 1000000)
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        share[lp] = graph_degree(graph, lp)
                        ? remote_share(graph, mapping, tag, lp)
                        : greater(1 - restart_chance[mapping_of(mapping, lp)], 0);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        sent[mapping_of(mapping, lp)] += lp_events[lp] * share[lp];
    *total = number_sum(sent, mapping->processors);
    *most = sent[number_argmax(sent, mapping->processors)];
    return STATUS_OK;
}

/* Splits the time beyond a perfect share into its causes. A barrier is a cost of having few
 * events in a window, as the chance unevenness of a window is. */
static Limit find_limit(const Figures *figures, uint32_t processors, const Costs *costs,
                        double messages, double barrier)
{
    double whole = costs->event * figures->work;
    double perfect = whole / processors;
    double hottest = greater(whole * figures->bottleneck_share, perfect);
    double busiest = whole / figures->mean_load;
    bool hot =
        hottest > 0.75 * busiest && hottest > perfect; /* then no partition does much better */
    double loss[] = {
        [LIMIT_NONE] = 0.1 * perfect,
        [LIMIT_HOT_LP] = (hot ? busiest : hottest) - perfect,
        [LIMIT_IMBALANCE] = hot ? 0 : busiest - hottest,
        [LIMIT_FEW_EVENTS] = whole / figures->per_window - busiest + barrier,
        [LIMIT_COMMUNICATION] = messages,
    };
    return (Limit)number_argmax(loss, COUNT_OF(loss));
}

Status cost_outlook(const Scenario *scenario, const Prediction *prediction, const Mapping *mapping,
                    const Costs *costs, Outlook *outlook)
{
    Figures *figures = &outlook->figures;
    double remote;
    double most_sent;
    TRY(predict_mapped(scenario, prediction, mapping, figures));
    TRY(count_messages(scenario, figures->lp_events, mapping, &remote, &most_sent));
    double whole = costs->event * figures->work;
    double messages = costs->message * most_sent;
    double barrier = costs->window * ceil(log2(mapping->processors));
    outlook->remote_fraction = remote / figures->events;
    outlook->speedup = whole / (whole / figures->per_window + messages + barrier);
    outlook->limit = find_limit(figures, mapping->processors, costs, messages, barrier);
    return STATUS_OK;
}
