/* Chooses a solver, trying the methods from the cheapest to the surest. */
#include "solve/stationary.h"

#include "base/number.h"
#include "solve/gth.h"
#include "solve/krylov.h"
#include "solve/multilevel.h"
#include "solve/reversible.h"

#include <math.h>

enum { TINY = 150, MODEST_EDGES = 300000 };

/* Budgets in multiplications, as gth_factor counts them. */
static const double cheap_elimination = 3e8;
static const double last_elimination = 1e11;
/* An answer stands only if no more than this share of the flow is out of balance. */
static const double largest_residual = 1e-6;

static Status eliminate(const Chain *chain, double budget, double *x, Diag *diag, bool *solved)
{
    SCRATCH(scratch);
    Gth gth;
    TRY(gth_factor(&scratch, chain, budget, diag, &gth, solved));
    if (*solved)
        gth_stationary(&gth, x);
    return STATUS_OK;
}

static Status eliminate_if_tiny(const Chain *chain, double *x, Diag *diag, bool *solved)
{
    return chain->in.lps <= TINY ? eliminate(chain, HUGE_VAL, x, diag, solved) : STATUS_OK;
}

/* Road networks and long chains, with under three edges to a state, fill in little. */
static Status eliminate_if_cheap(const Chain *chain, double *x, Diag *diag, bool *solved)
{
    size_t edges = graph_edges(&chain->in);
    bool promising = edges <= MODEST_EDGES || edges < 3 * (size_t)chain->in.lps;
    return promising ? eliminate(chain, cheap_elimination + 1000.0 * (double)edges, x, diag, solved)
                     : STATUS_OK;
}

static Status eliminate_if_possible(const Chain *chain, double *x, Diag *diag, bool *solved)
{
    return eliminate(chain, last_elimination, x, diag, solved);
}

static const struct {
    const char *name;
    Status (*solve)(const Chain *, double *, Diag *, bool *);
} methods[] = {
    {"elimination", eliminate_if_tiny},     {"Krylov", krylov_solve},
    {"elimination", eliminate_if_cheap},    {"multilevel", multilevel_solve},
    {"elimination", eliminate_if_possible},
};

Status stationary_solve(const Graph *graph, double *x, Diag *diag, Solution *solution)
{
    *solution = (Solution){.method = "closed form"};
    TRY(reversible_solve(graph, x, &solution->converged));
    SCRATCH(scratch);
    Chain chain;
    if (!solution->converged)
        TRY(chain_from_graph(&scratch, graph, &chain));
    for (size_t i = 0; i < COUNT_OF(methods) && !solution->converged; i++) {
        bool solved = false;
        TRY(methods[i].solve(&chain, x, diag, &solved));
        if (solved || i + 1 == COUNT_OF(methods))
            solution->residual = chain_residual(&chain, x);
        solution->converged = solved && solution->residual <= largest_residual;
        solution->method = solution->converged ? methods[i].name : "no method";
    }
    double total = number_sum(x, graph->lps);
    for (uint32_t j = 0; j < graph->lps; j++)
        x[j] = isfinite(total) && total > 0 ? x[j] / total : 1.0 / graph->lps;
    return STATUS_OK;
}
