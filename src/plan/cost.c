#include "plan/cost.h"

#include "base/number.h"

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

static Status complete_outlook(const Scenario *scenario, const Prediction *prediction,
                               const Mapping *mapping, const Costs *costs, const Traffic *traffic,
                               Outlook *outlook)
{
    Figures *figures = &outlook->figures;
    TRY(predict_mapped(scenario, prediction, mapping, figures));
    double whole = costs->event * figures->work;
    double messages = costs->message * traffic->most_sent;
    double barrier = costs->window * ceil(log2(mapping->processors));
    outlook->remote_fraction = lesser(traffic->remote / figures->events, 1);
    outlook->speedup = whole / (whole / figures->per_window + messages + barrier);
    outlook->limit = find_limit(figures, mapping->processors, costs, messages, barrier);
    return STATUS_OK;
}

Status cost_outlooks(const Scenario *scenario, const Prediction *prediction,
                     const Mapping *mappings, size_t count, const Costs *costs, Outlook *outlooks)
{
    Traffic traffic[TRAFFIC_LANES];
    TRY(traffic_measure(scenario, prediction->figures.lp_events, mappings, count, traffic));
    for (size_t i = 0; i < count; i++)
        TRY(complete_outlook(scenario, prediction, &mappings[i], costs, &traffic[i], &outlooks[i]));
    return STATUS_OK;
}
