/* GTH elimination: the order, the pattern of the factors, their values, and substitution. */
#include "solve/gth.h"

#include "base/number.h"

#include <amd.h>
#include <math.h>

/* AMD's order, and its bound on the work and on the entries of each factor. */
static Status choose_order(Pool *pool, const Chain *chain, Gth *gth, double *work, double *entries)
{
    SCRATCH(scratch);
    int *first;
    NEW(pool, gth->order, gth->n);
    NEW(&scratch, first, (size_t)gth->n + 1);
    for (uint32_t j = 0; j <= gth->n; j++)
        first[j] = (int)chain->in.first[j];
    double info[AMD_INFO];
    if (amd_order((int)gth->n, first, (const int *)chain->in.target, gth->order, NULL, info) <
        AMD_OK)
        return STATUS_MEMORY;
    *work = info[AMD_NMULTSUBS_LU];
    *entries = info[AMD_LNZ];
    return STATUS_OK;
}

/* The chain by source, with its states numbered in elimination order. */
static Status permute(Pool *pool, const Chain *chain, const int *order, Graph *rates)
{
    uint32_t *step;
    NEW(pool, step, chain->in.lps);
    for (uint32_t k = 0; k < chain->in.lps; k++)
        step[order[k]] = k;
    EdgeList edges = {0};
    TRY(edges_reserve(pool, &edges, graph_edges(&chain->in)));
    for (uint32_t j = 0; j < chain->in.lps; j++)
        for (size_t e = chain->in.first[j]; e < chain->in.first[j + 1]; e++)
            TRY(edges_add(pool, &edges, step[chain->in.target[e]], step[j], chain->in.weight[e]));
    return graph_from_edges(pool, chain->in.lps, &edges, rates);
}

/* The pattern of the factors, by walking up the elimination tree (Liu 1990). Transposing it twice
 * puts the rows of both in order. */
static Status find_pattern(Pool *pool, const Graph *rates, size_t entries, Gth *gth)
{
    SCRATCH(scratch);
    Graph both;
    Graph unsorted;
    uint32_t *parent;
    uint32_t *seen_by;
    TRY(graph_mirror(&scratch, rates, &both));
    TRY(graph_allocate(&scratch, gth->n, entries, &unsorted));
    NEW(&scratch, parent, gth->n);
    NEW(&scratch, seen_by, gth->n);
    size_t at = 0;
    for (uint32_t i = 0; i < gth->n; i++) {
        parent[i] = NONE;
        seen_by[i] = i;
        for (size_t e = both.first[i]; e < both.first[i + 1] && both.target[e] < i; e++) {
            for (uint32_t k = both.target[e]; seen_by[k] != i; k = parent[k]) {
                parent[k] = parent[k] == NONE ? i : parent[k];
                seen_by[k] = i;
                unsorted.target[at++] = k;
            }
        }
        unsorted.first[i + 1] = at;
    }
    TRY(graph_transpose(pool, &unsorted, &gth->upper));
    graph_release(&scratch, &unsorted);
    return graph_transpose(pool, &gth->upper, &gth->lower);
}

/* Reroutes state i's rates past every earlier state k:
 *
 *     rate(i, j) += rate(i, k) rate(k, j) / pivot[k]
 *
 * Its pivot is the sum of what is left, where Gaussian elimination would subtract from the
 * diagonal (Grassmann, Taksar and Heyman 1985). The floor keeps a pivot that underflows from
 * being 0. */
static void eliminate_row(Gth *gth, const Graph *rates, uint32_t i)
{
    const Graph *lower = &gth->lower;
    const Graph *upper = &gth->upper;
    double *row = gth->work;
    for (size_t e = rates->first[i]; e < rates->first[i + 1]; e++)
        row[rates->target[e]] = rates->weight[e];
    for (size_t e = lower->first[i]; e < lower->first[i + 1]; e++) {
        uint32_t k = lower->target[e];
        double factor = lower->weight[e] = row[k] / gth->pivot[k];
        row[k] = 0;
        for (size_t f = upper->first[k]; factor != 0 && f < upper->first[k + 1]; f++)
            row[upper->target[f]] += factor * upper->weight[f];
    }
    row[i] = 0;
    for (size_t e = upper->first[i]; e < upper->first[i + 1]; e++) {
        upper->weight[e] = row[upper->target[e]];
        row[upper->target[e]] = 0;
    }
    gth->pivot[i] = greater(graph_strength(upper, i), 1e-290);
}

Status gth_factor(Pool *pool, const Chain *chain, double budget, Diag *diag, Gth *gth,
                  bool *factored)
{
    *gth = (Gth){.n = chain->in.lps};
    double work;
    double entries;
    TRY(choose_order(pool, chain, gth, &work, &entries));
    /* An entry of the factors is charged as 100 multiplications, so the budget bounds memory
     * too. */
    *factored = work + 100 * entries <= budget;
    if (!*factored)
        return STATUS_OK;
    SCRATCH(scratch);
    Graph rates;
    TRY(permute(&scratch, chain, gth->order, &rates));
    TRY(find_pattern(pool, &rates, (size_t)entries, gth));
    NEW(pool, gth->pivot, gth->n);
    NEW(pool, gth->work, gth->n);
    for (uint32_t i = 0; i < gth->n; i++) {
        if (i % 256 == 255)
            diag_progress(diag, "eliminating",
                          (double)gth->lower.first[i] / (double)graph_edges(&gth->lower));
        eliminate_row(gth, &rates, i);
    }
    return STATUS_OK;
}

/* x[last] = 1, and then backwards x[k] = the sum over i > k of x[i] lower(i, k). Shares can span
 * more than a double's range, so each is held as its logarithm until the end. */
void gth_stationary(const Gth *gth, double *x)
{
    const Graph *lower = &gth->lower;
    double *scale = gth->work; /* x[k] holds a sum in units of exp(scale[k]) */
    double largest = 0;
    for (uint32_t k = 0; k < gth->n; k++) {
        x[gth->order[k]] = k + 1 == gth->n;
        scale[k] = k + 1 == gth->n ? 0 : -HUGE_VAL;
    }
    for (uint32_t i = gth->n; i-- > 0;) {
        scale[i] += log(x[gth->order[i]]);
        largest = greater(largest, scale[i]);
        for (size_t e = lower->first[i]; e < lower->first[i + 1]; e++) {
            uint32_t k = lower->target[e];
            double term = scale[i] + log(lower->weight[e]);
            double *sum = &x[gth->order[k]];
            if (term > scale[k]) {
                *sum = *sum * exp(scale[k] - term) + 1;
                scale[k] = term;
            } else if (term > -HUGE_VAL) {
                *sum += exp(term - scale[k]);
            }
        }
    }
    for (uint32_t k = 0; k < gth->n; k++)
        x[gth->order[k]] = exp(scale[k] - largest);
}

Status gth_eliminate(const Chain *chain, double budget, double *x, Diag *diag, bool *solved)
{
    SCRATCH(scratch);
    Gth gth;
    TRY(gth_factor(&scratch, chain, budget, diag, &gth, solved));
    if (*solved)
        gth_stationary(&gth, x);
    return STATUS_OK;
}

/* Forward through `upper`, then back through `lower`. The system is singular, so the last
 * state's value is fixed at 0. */
void gth_solve(const Gth *gth, const double *b, const double *damping, double *x)
{
    double *y = gth->work;
    for (uint32_t k = 0; k < gth->n; k++)
        y[k] = b[gth->order[k]];
    for (uint32_t k = 0; k < gth->n; k++) {
        double passed = y[k] / gth->pivot[k];
        for (size_t e = gth->upper.first[k]; e < gth->upper.first[k + 1]; e++)
            y[gth->upper.target[e]] += passed * gth->upper.weight[e];
        y[k] = k + 1 == gth->n ? 0 : y[k] / (gth->pivot[k] + damping[gth->order[k]]);
    }
    for (uint32_t i = gth->n; i-- > 0;) {
        x[gth->order[i]] = y[i];
        for (size_t e = gth->lower.first[i]; e < gth->lower.first[i + 1]; e++)
            y[gth->lower.target[e]] += y[i] * gth->lower.weight[e];
    }
}
