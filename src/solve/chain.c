/* A chain in rows, and the balance of its flows. */
#include "solve/chain.h"

#include "base/number.h"

#include <math.h>

Status chain_from_tiled(Pool *pool, TiledChain *tiled, Chain *chain)
{
    chain->out = tiled->out;
    return tiles_sort(pool, &tiled->in, &chain->in);
}

/* By fixed parts, so that threads do not change the order of the sums. */
double chain_residual(const Chain *chain, const double *x)
{
    enum { PARTS = 256 };
    uint64_t n = chain->in.lps;
    double imbalances[PARTS];
    double flows[PARTS];
#pragma omp parallel for schedule(dynamic) if (n > 100000)
    for (uint32_t part = 0; part < PARTS; part++) {
        double imbalance = 0;
        double flow = 0;
        for (uint32_t j = (uint32_t)(n * part / PARTS); j < n * (part + 1) / PARTS; j++) {
            imbalance += fabs(chain_inflow(chain, x, j) - x[j] * chain->out[j]);
            flow += x[j] * chain->out[j];
        }
        imbalances[part] = imbalance;
        flows[part] = flow;
    }
    return number_sum(imbalances, PARTS) / number_sum(flows, PARTS);
}
