/* Multiplicative aggregation along each state's likeliest step.
 *
 * Where rates span many decades, a walk spends its time in traps: states whose likeliest steps
 * form a cycle, and cycles of such cycles (Freidlin and Wentzell). Sweeps drain a trap only as
 * fast as the walk leaves it. But once a trap is a single state, the flow inside it is gone from
 * the balance, and one sweep weighs it correctly. Nothing is ever subtracted. */
#include "solve/basins.h"

#include "base/number.h"
#include "base/random.h"
#include "solve/aggregate.h"
#include "solve/gth.h"

#include <math.h>
#include <omp.h>
#include <string.h>

/* COARSEST states are cheap to eliminate even when dense. After GRACE rounds, the error must fall
 * tenfold in every PATIENCE rounds, or the chain is left to the next method. */
enum { COARSEST = 100, SWEEPS = 2, GRACE = 20, PATIENCE = 15 };

static const double tolerance = 1e-8; /* well inside the residual that an answer must pass */

typedef struct {
    uint32_t *next;   /* by state: where its likeliest step leads */
    uint32_t *parent; /* by state: its aggregate */
    uint32_t *size;   /* by aggregate */
    bool *open;       /* by state: those that step to it join its aggregate */
    uint32_t *path;
    uint32_t count;
} Grouping;

/* Gauss-Seidel that keeps a fifth of the old share, since a nearly periodic chain would swing. */
static void relax(const Chain *chain, double *x)
{
    for (int sweep = 0; sweep < SWEEPS; sweep++)
        for (uint32_t j = 0; j < chain->in.lps; j++)
            x[j] = clamp(0.2 * x[j] + 0.8 * chain_inflow(chain, x, j) / chain->out[j],
                         CHAIN_LEAST_SHARE, 1 / CHAIN_LEAST_SHARE);
}

static Status find_likeliest(const Chain *chain, uint32_t *next)
{
    SCRATCH(scratch);
    double *rate;
    NEW(&scratch, rate, chain->in.lps);
    for (uint32_t j = 0; j < chain->in.lps; j++) {
        for (size_t e = chain->in.first[j]; e < chain->in.first[j + 1]; e++) {
            uint32_t i = chain->in.target[e];
            next[i] = chain->in.weight[e] > rate[i] ? j : next[i];
            rate[i] = greater(rate[i], chain->in.weight[e]);
        }
    }
    return STATUS_OK;
}

static void place(Grouping *grouping, uint32_t state, uint32_t aggregate)
{
    grouping->parent[state] = aggregate;
    grouping->size[aggregate]++;
}

/* Follows the likeliest steps from `start`, and places the states on the way back. A cycle is an
 * aggregate by itself: a state that feeds it may pass on much flow that never enters it, and the
 * trap would then seem easy to leave. The trees that lead to the cycles are cut into stars. */
static void group_path(Grouping *grouping, uint32_t start)
{
    const uint32_t on_path = NONE - 1;
    uint32_t length = 0;
    uint32_t end = start;
    for (; grouping->parent[end] == NONE; end = grouping->next[end]) {
        grouping->parent[end] = on_path;
        grouping->path[length++] = end;
    }
    if (grouping->parent[end] == on_path) {
        while (grouping->parent[end] == on_path)
            place(grouping, grouping->path[--length], grouping->count);
        grouping->count++;
    }
    while (length) {
        uint32_t state = grouping->path[--length];
        uint32_t next = grouping->next[state];
        grouping->open[state] = !grouping->open[next];
        place(grouping, state, grouping->open[next] ? grouping->parent[next] : grouping->count++);
    }
}

/* A state that is left alone steps straight into a cycle. Around a hub nearly all do, and a level
 * would lose only one state, so there they join that cycle after all. */
static void absorb_lone_states(Grouping *grouping, uint32_t n)
{
    uint32_t *number = grouping->path;
    uint32_t kept = 0;
    for (uint32_t aggregate = 0; aggregate < grouping->count; aggregate++)
        number[aggregate] = grouping->size[aggregate] > 1 ? kept++ : NONE;
    for (uint32_t j = 0; j < n; j++)
        if (grouping->size[grouping->parent[j]] == 1)
            grouping->parent[j] = grouping->parent[grouping->next[j]];
    for (uint32_t j = 0; j < n; j++)
        grouping->parent[j] = number[grouping->parent[j]];
    grouping->count = kept;
}

static Status group(Pool *pool, const Chain *chain, Grouping *grouping)
{
    uint32_t n = chain->in.lps;
    *grouping = (Grouping){0};
    NEW(pool, grouping->next, n);
    NEW(pool, grouping->parent, n);
    NEW(pool, grouping->size, n);
    NEW(pool, grouping->open, n);
    NEW(pool, grouping->path, n);
    TRY(find_likeliest(chain, grouping->next));
    for (uint32_t j = 0; j < n; j++)
        grouping->parent[j] = NONE;
    for (uint32_t j = 0; j < n; j++)
        group_path(grouping, j);
    if (grouping->count > 0.8 * n)
        absorb_lone_states(grouping, n);
    return STATUS_OK;
}

/* Relaxes, scales each aggregate by the solution of the chain between them, and relaxes again. */
static Status improve(const Chain *chain, double *x)
{
    SCRATCH(scratch);
    if (chain->in.lps <= COARSEST) {
        Diag unheard = {0}; /* the caller's belongs to one thread */
        bool solved;
        return gth_eliminate(chain, HUGE_VAL, x, &unheard, &solved);
    }
    Grouping grouping;
    Chain coarse;
    double *factor;
    relax(chain, x);
    TRY(group(&scratch, chain, &grouping));
    TRY(aggregate_by(&scratch, chain, x, grouping.parent, grouping.count, &coarse));
    NEW(&scratch, factor, grouping.count);
    for (uint32_t aggregate = 0; aggregate < grouping.count; aggregate++)
        factor[aggregate] = 1;
    TRY(improve(&coarse, factor));
    for (uint32_t j = 0; j < chain->in.lps; j++)
        x[j] *= factor[grouping.parent[j]];
    relax(chain, x);
    return STATUS_OK;
}

/* Even the least share counts, since it may be a trap that has yet to fill. Only those near the
 * floor are let off. */
static double largest_difference(const double *a, const double *b, uint32_t n)
{
    double worst = 0;
    for (uint32_t j = 0; j < n; j++)
        worst = greater(worst, fabs(a[j] - b[j]) / (a[j] + b[j] + 1e-100));
    return worst;
}

/* Improves two estimates, each on its own levels and in its own thread. */
static Status improve_both(const Chain *chain, double *const x[2])
{
    Status status[2];
#pragma omp parallel for num_threads(2) if (omp_get_max_threads() > 1)
    for (int twin = 0; twin < 2; twin++) {
        status[twin] = improve(chain, x[twin]);
        number_normalise(x[twin], chain->in.lps, 1);
    }
    return status[0] != STATUS_OK ? status[0] : status[1];
}

/* As in krylov.c, an answer stands only if a second start, of noise and a slope, arrives at it. */
Status basins_solve(const Chain *chain, double *x, Diag *diag, bool *solved)
{
    SCRATCH(scratch);
    uint32_t n = chain->in.lps;
    double *twin;
    double *previous;
    NEW(&scratch, twin, n);
    NEW(&scratch, previous, n);
    Random random = 0;
    for (uint32_t j = 0; j < n; j++)
        twin[j] = random_uniform(&random) + (double)j / n;
    double least = 1;
    for (int round = 0; least > tolerance && least <= pow(0.1, (double)(round - GRACE) / PATIENCE);
         round++) {
        diag_progress(diag, "solving", -1);
        memcpy(previous, x, n * sizeof *x);
        TRY(improve_both(chain, (double *[]){x, twin}));
        least = lesser(least,
                       greater(largest_difference(x, twin, n), largest_difference(x, previous, n)));
    }
    *solved = least <= tolerance;
    return STATUS_OK;
}
