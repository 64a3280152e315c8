/* The time of a window, and the largest loss in it. */
#include "timing/yawns.h"

#include "base/number.h"

/* Splits the time beyond a perfect share into its causes. A barrier is a cost of having few
 * events in a window, as the chance unevenness of a window is. A loss under a tenth is not worth
 * naming, here or in the other protocols' models. */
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
        [LIMIT_SHARED_WORK] = whole * costs->shared * (1 - 1.0 / processors),
    };
    return (Limit)number_argmax(loss, COUNT_OF(loss));
}

const char *cost_limit_name(Limit limit)
{
    static const char *const names[] = {[LIMIT_NONE] = "none",
                                        [LIMIT_HOT_LP] = "hot-lp",
                                        [LIMIT_IMBALANCE] = "imbalance",
                                        [LIMIT_FEW_EVENTS] = "few-events",
                                        [LIMIT_COMMUNICATION] = "communication",
                                        [LIMIT_NULL_MESSAGES] = "null-messages",
                                        [LIMIT_ROLLBACKS] = "rollbacks",
                                        [LIMIT_STATE_SAVING] = "state-saving",
                                        [LIMIT_TIES] = "ties",
                                        [LIMIT_SHARED_WORK] = "shared-work"};
    return names[limit];
}

/* A loss under a tenth is not worth naming. One of a quarter to sparse windows is named even
 * beside a hot LP, since a longer lookahead is the easier remedy. */
Limit cost_unmapped_limit(uint32_t lps, const Figures *figures)
{
    double uneven = lps / figures->mean_load;
    double sparse = figures->mean_load / figures->per_window;
    if (uneven * sparse < 1.1)
        return LIMIT_NONE;
    return sparse > 1.25 || sparse > uneven ? LIMIT_FEW_EVENTS : LIMIT_HOT_LP;
}

Outlook cost_outlook(const Scenario *mapped, const Figures *figures, Traffic traffic,
                     const Costs *costs)
{
    Outlook outlook = {.figures = *figures,
                       .lookahead = mapped->uncut ? NAN : mapped->lookahead,
                       .binding = mapped->binding,
                       .windows = NAN,
                       .remote_fraction = lesser(traffic.remote / figures->events, 1),
                       .remote_node_fraction = lesser(traffic.between_nodes / figures->events, 1)};
    if (mapped->uncut) /* no processor waits for another before the end */
        outlook.figures.per_window = figures->mean_load;
    double whole = costs->event * figures->work;
    double messages = traffic.sending;
    double barrier = mapped->uncut ? 0 : cost_barrier(costs, mapped->mapping.processors);
    barrier *= costs->rules.second_gather ? 1 - traffic.quiet / 2 : 1;
    double inflated = mapped->mapping.processors > 1 ? whole * (1 + costs->inflation) : whole;
    double shared = whole * costs->shared;
    outlook.speedup =
        (whole + shared) / (inflated / outlook.figures.per_window + shared + messages + barrier);
    outlook.overhead = (messages + barrier) / (whole + shared);
    outlook.limit =
        find_limit(&outlook.figures, mapped->mapping.processors, costs, messages, barrier);
    return outlook;
}
