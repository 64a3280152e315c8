/* Residual times, and hops. */
#include "predict/delays/walker.h"

#include "base/number.h"

static uint32_t target_of(Walker *walker, const Move *move)
{
    if (move->target != NONE)
        return move->target;
    return (uint32_t)number_search(walker->motion->restart, walker->scenario->lps,
                                   random_uniform(&walker->random));
}

/* The x at which E[min(X, x)] is `area`. That function is concave and its slope is P(X > x), so
 * Newton's method climbs to the answer from below. A step under 1% leaves far less than the
 * sampling error. */
static double invert_limited_mean(const Pdf *pdf, double area)
{
    double x = area;
    for (int step = 0; step < 40; step++) {
        double slope = pdf_survival(pdf, x);
        double rise = slope > 1e-12 ? (area - pdf_limited_mean(pdf, x)) / slope : 0;
        x += rise;
        if (rise <= 0.01 * x)
            break;
    }
    return x;
}

/* The time that is left of a move has the density P(D > t) / E[D], as in any renewal process. */
Arrival walker_arrive(Walker *walker, const Move *move, double horizon)
{
    const Scenario *scenario = walker->scenario;
    double time =
        random_uniform(&walker->random) * motion_arrivals(scenario, move, horizon) / move->flow;
    if (time > move->delay)
        time = move->delay + invert_limited_mean(&scenario->pdfs[scenario->pdf_of[move->source]],
                                                 time - move->delay);
    return (Arrival){time, target_of(walker, move)};
}

void walker_hop(Walker *walker, Arrival *next)
{
    const Scenario *scenario = walker->scenario;
    const Motion *motion = walker->motion;
    size_t at = motion->first[next->lp];
    size_t degree = graph_degree(&scenario->network.graph, next->lp);
    if (degree > 1)
        at += number_search(motion->chance + at, degree, random_uniform(&walker->random));
    next->time += motion->move[at].delay +
                  pdf_sample(&scenario->pdfs[scenario->pdf_of[next->lp]], &walker->random);
    next->lp = target_of(walker, &motion->move[at]);
}

Burst walker_burst(Walker *walker, Arrival *next, double end, double most)
{
    Burst burst = {0};
    double start = next->time;
    do {
        burst.events++;
        burst.work += walker->scenario->grain[next->lp];
        walker_hop(walker, next);
    } while (next->time < end && burst.events < most);
    walker->fired += burst.events;
    if (next->time >= end)
        return burst;
    double factor = next->time > start ? (end - start) / (next->time - start) : 1;
    next->time = end;
    return (Burst){factor * burst.events, factor * burst.work};
}
