/* Adding up the demand of groups. */
#include "partition/demand.h"

#include <math.h>
#include <string.h>

/* To 24 bits. A partitioner turns the last bit of its input into another partition, and that bit
 * depends on the unit of time and on the order of a sum. */
static double coarsened(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    bits = (bits + (1ULL << 28)) & ~((1ULL << 29) - 1);
    memcpy(&value, &bits, sizeof bits);
    return value;
}

/* Both directions of an edge take the weight of one, so that rounding leaves them equal. Rows are
 * ascending, so a cursor in each finds the edges back. */
static Status scale_traffic(Graph *traffic, double share)
{
    SCRATCH(scratch);
    size_t *back;
    NEW(&scratch, back, traffic->lps);
    memcpy(back, traffic->first, traffic->lps * sizeof *back);
    for (uint32_t g = 0; g < traffic->lps; g++)
        for (size_t e = back[g]; e < traffic->first[g + 1]; e++)
            traffic->weight[back[traffic->target[e]]++] = traffic->weight[e] =
                coarsened(share * traffic->weight[e]);
    return STATUS_OK;
}

Status demand_contract(Pool *pool, const Demand *whole, const uint32_t *group, uint32_t groups,
                       double share, Demand *demand)
{
    TRY(graph_contract(pool, &whole->traffic, group, groups, &demand->traffic));
    TRY(scale_traffic(&demand->traffic, share));
    NEW(pool, demand->grain, groups);
    NEW(pool, demand->load, groups);
    for (uint32_t lp = 0; lp < whole->traffic.lps; lp++) {
        demand->load[group[lp]] += whole->load[lp];
        demand->grain[group[lp]] += whole->load[lp] * whole->grain[lp];
    }
    demand->phases = whole->phases;
    NEW(pool, demand->by_phase, (size_t)groups * whole->phases);
    for (size_t lp = 0; lp < whole->traffic.lps; lp++)
        for (size_t phase = 0; phase < whole->phases; phase++)
            demand->by_phase[(size_t)group[lp] * whole->phases + phase] +=
                whole->by_phase[lp * whole->phases + phase];
    for (size_t i = 0; i < (size_t)groups * whole->phases; i++)
        demand->by_phase[i] = coarsened(demand->by_phase[i]);
    for (uint32_t g = 0; g < groups; g++) {
        demand->grain[g] = demand->load[g] > 0 ? coarsened(demand->grain[g] / demand->load[g]) : 1;
        demand->load[g] = coarsened(share * demand->load[g]);
    }
    return STATUS_OK;
}
