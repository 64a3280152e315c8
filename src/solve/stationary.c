/* Chooses a solver, trying the methods from the cheapest to the surest. */
#include "solve/stationary.h"

#include "base/number.h"
#include "solve/basins.h"
#include "solve/gth.h"
#include "solve/krylov.h"
#include "solve/multilevel.h"
#include "solve/reversible.h"

#include <math.h>

/* TINY states take a million multiplications even when dense. Past LARGE, the shares outgrow the
 * cache. Past MODEST_EDGES, even the ordering that would price an elimination is costly. */
enum { TINY = 150, LARGE = 100000, MODEST_EDGES = 300000 };

/* Budgets in multiplications, as gth_factor counts them: under a second, and some minutes. */
static const double cheap_elimination = 3e8;
static const double last_elimination = 1e11;
/* An answer stands only if no more than this share of the flow is out of balance. */
static const double largest_residual = 1e-6;

/* Whether a tenth of the edges each carry under a thousandth of what their source's would if it
 * treated all alike. */
static Status find_stiffness(const Chain *chain, bool *stiff)
{
    SCRATCH(scratch);
    const Graph *in = &chain->in;
    uint32_t *degree;
    NEW(&scratch, degree, in->lps);
    for (size_t e = 0; e < graph_edges(in); e++)
        degree[in->target[e]]++;
    size_t faint = 0;
    for (size_t e = 0; e < graph_edges(in); e++)
        faint += in->weight[e] * degree[in->target[e]] < 1e-3 * chain->out[in->target[e]];
    *stiff = faint > graph_edges(in) / 10;
    return STATUS_OK;
}

/* In the order in which they are tried. */
typedef enum {
    ELIMINATE_TINY,
    KRYLOV,
    ELIMINATE_CHEAP,
    BASINS_IF_STIFF,
    MULTILEVEL,
    BASINS,
    ELIMINATE,
    METHODS
} Method;

static const char *const method_names[METHODS] = {"elimination", "Krylov",     "elimination",
                                                  "aggregation", "multilevel", "aggregation",
                                                  "elimination"};

/* It passes over a method that does not suit the chain. BASINS_IF_STIFF sets *stiff for BASINS. */
static Status attempt(Method method, const Chain *chain, bool *stiff, double *x, Diag *diag,
                      bool *solved)
{
    size_t n = chain->in.lps;
    size_t edges = graph_edges(&chain->in);
    switch (method) {
    case ELIMINATE_TINY:
        return n <= TINY ? gth_eliminate(chain, HUGE_VAL, x, diag, solved) : STATUS_OK;
    case KRYLOV:
        return n <= LARGE ? krylov_solve(chain, x, diag, solved) : STATUS_OK;
    case ELIMINATE_CHEAP:
        /* Road networks and long chains, with under three edges to a state, fill in little. */
        if (edges > MODEST_EDGES && edges >= 3 * n)
            return STATUS_OK;
        return gth_eliminate(chain, cheap_elimination + 1000.0 * (double)edges, x, diag, solved);
    case BASINS_IF_STIFF:
        TRY(find_stiffness(chain, stiff));
        return *stiff ? basins_solve(chain, x, diag, solved) : STATUS_OK;
    case MULTILEVEL:
        return multilevel_solve(chain, x, diag, solved);
    case BASINS:
        return *stiff ? STATUS_OK : basins_solve(chain, x, diag, solved);
    default:
        return gth_eliminate(chain, last_elimination, x, diag, solved);
    }
}

/* Most large chains yield to this, and so never need their rows. */
static Status iterate_on_tiles(const Graph *graph, const TiledChain *chain, double *x, Diag *diag,
                               Solution *solution)
{
    bool solved;
    for (uint32_t j = 0; j < graph->lps; j++)
        x[j] = (double)graph_degree(graph, j);
    TRY(krylov_solve_tiled(chain, x, diag, &solved));
    if (solved)
        TRY(tiled_residual(chain, x, &solution->residual));
    solution->converged = solved && solution->residual <= largest_residual;
    solution->method = "Krylov";
    return STATUS_OK;
}

static Status try_methods(const Graph *graph, double *x, Diag *diag, Solution *solution)
{
    SCRATCH(scratch);
    TiledChain tiled;
    Chain chain;
    TRY(tiled_from_graph(&scratch, graph, &tiled));
    if (graph->lps > LARGE)
        TRY(iterate_on_tiles(graph, &tiled, x, diag, solution));
    if (solution->converged)
        return STATUS_OK;
    TRY(chain_from_tiled(&scratch, &tiled, &chain));
    bool stiff = false;
    for (Method i = 0; i < METHODS && !solution->converged; i++) {
        bool solved = false;
        TRY(attempt(i, &chain, &stiff, x, diag, &solved));
        if (solved || i + 1 == METHODS)
            solution->residual = chain_residual(&chain, x);
        solution->converged = solved && solution->residual <= largest_residual;
        solution->method = solution->converged ? method_names[i] : "no method";
    }
    return STATUS_OK;
}

Status stationary_solve(const Graph *graph, double *x, Diag *diag, Solution *solution)
{
    *solution = (Solution){.method = "closed form"};
    TRY(reversible_solve(graph, x, &solution->converged));
    if (!solution->converged)
        TRY(try_methods(graph, x, diag, solution));
    double total = number_sum(x, graph->lps);
    for (uint32_t j = 0; j < graph->lps; j++)
        x[j] = isfinite(total) && total > 0 ? x[j] / total : 1.0 / graph->lps;
    return STATUS_OK;
}
