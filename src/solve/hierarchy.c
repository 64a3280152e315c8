/* The levels of aggregation multigrid, and the two cycles that run over them. */
#include "solve/hierarchy.h"

#include "base/number.h"
#include "solve/aggregate.h"

#include <string.h>

/* COARSEST states factor quickly even when dense. A pass over fewer than THREADED states does not
 * repay starting threads. */
enum { COARSEST = 400, THREADED = 30000, BLOCKS = 16 };

/* Symmetric Gauss-Seidel on x[j] = inflow(x, j) / out[j]. */
static void relax(const Chain *chain, double *x)
{
    for (uint32_t j = 0; j < chain->in.lps; j++)
        x[j] = clamp(chain_inflow(chain, x, j) / chain->out[j], CHAIN_LEAST_SHARE,
                     1 / CHAIN_LEAST_SHARE);
    for (uint32_t j = chain->in.lps; j-- > 0;)
        x[j] = clamp(chain_inflow(chain, x, j) / chain->out[j], CHAIN_LEAST_SHARE,
                     1 / CHAIN_LEAST_SHARE);
}

/* The finest level works in its caller's vectors, so it needs only the first four. */
static Status open_level(Pool *pool, Level *level, bool finest)
{
    size_t n = level->chain.in.lps;
    double **vectors[] = {&level->shape, &level->damping,     &level->inverse,
                          &level->norm,  &level->b,           &level->x,
                          &level->first, &level->first_image, &level->second_image};
    for (size_t i = 0; i < (finest ? 4 : COUNT_OF(vectors)); i++)
        NEW(pool, *vectors[i], n);
    NEW(pool, level->parent, n);
    for (size_t j = 0; j < n; j++)
        level->shape[j] = 1;
    return STATUS_OK;
}

/* norm[j] is 1 over the flow through j, so that a state with little flow still counts in a
 * residual. */
static void set_scales(Level *level)
{
    for (uint32_t j = 0; j < level->chain.in.lps; j++) {
        level->inverse[j] = 1 / (level->chain.out[j] + level->damping[j]);
        level->norm[j] = lesser(level->inverse[j] / level->shape[j], 1e200);
    }
}

/* Builds the next level. An aggregate's damping is the rounding noise of all the finest flows in
 * it, 1e-15 of each, which is a few units in the last place. */
static Status descend(Pool *pool, Level *level, bool finest)
{
    Level *next = level + 1;
    relax(&level->chain, level->shape);
    set_scales(level);
    TRY(aggregate(pool, &level->chain, level->shape, level->parent, &next->chain));
    TRY(open_level(pool, next, false));
    for (uint32_t j = 0; j < level->chain.in.lps; j++)
        next->damping[level->parent[j]] +=
            level->shape[j] * (finest ? 1e-15 * level->chain.out[j] : level->damping[j]);
    return STATUS_OK;
}

/* Solves the coarsest level, and scales each state by its aggregate's solution on the way up. */
static void ascend(const Hierarchy *hierarchy, double *x)
{
    const Level *bottom = &hierarchy->level[hierarchy->depth];
    gth_stationary(&hierarchy->coarsest, bottom->x);
    for (int depth = hierarchy->depth - 1; depth >= 0; depth--) {
        const Level *level = &hierarchy->level[depth];
        double *improved = depth ? level->x : x;
        for (uint32_t j = 0; j < level->chain.in.lps; j++)
            improved[j] = level->shape[j] * level[1].x[level->parent[j]];
        relax(&level->chain, improved);
    }
}

Status hierarchy_build(Pool *pool, const Chain *chain, double *x, Diag *diag, Hierarchy *hierarchy,
                       bool *built)
{
    Level *level = hierarchy->level;
    *hierarchy = (Hierarchy){.level[0].chain = *chain};
    TRY(open_level(pool, level, true));
    memcpy(level->shape, x, chain->in.lps * sizeof *x);
    bool shrinking;
    do {
        TRY(descend(pool, level, hierarchy->depth++ == 0));
        /* A level that loses under a tenth of its states is the last. */
        shrinking = level[1].chain.in.lps < 0.9 * level->chain.in.lps;
        level++;
    } while (level->chain.in.lps > COARSEST && shrinking && hierarchy->depth + 1 < MOST_LEVELS);
    TRY(gth_factor(pool, &level->chain, 1e9, diag, &hierarchy->coarsest, built));
    if (*built)
        ascend(hierarchy, x);
    return STATUS_OK;
}

void level_apply(const Level *level, const double *x, double *y)
{
#pragma omp parallel for if (level->chain.in.lps > THREADED)
    for (uint32_t j = 0; j < level->chain.in.lps; j++)
        y[j] = x[j] * level->chain.out[j] - chain_inflow(&level->chain, x, j);
}

/* Added up in fixed blocks, so that threads change nothing. */
double level_dot(const Level *level, const double *a, const double *b)
{
    uint64_t n = level->chain.in.lps;
    double part[BLOCKS];
#pragma omp parallel for if (n > THREADED)
    for (uint64_t block = 0; block < BLOCKS; block++) {
        double sum = 0;
#pragma omp simd reduction(+ : sum)
        for (uint64_t j = n * block / BLOCKS; j < n * (block + 1) / BLOCKS; j++)
            sum += a[j] * level->norm[j] * b[j];
        part[block] = sum;
    }
    return number_sum(part, BLOCKS);
}

/* Two steps of a minimal-residual method on a coarse level, from level->b into level->x. Each
 * direction d is a cycle on the residual r, and the step along it is (A d, r) / (A d, A d), with
 * the second image made orthogonal to the first (Notay and Vassilevski 2008). */
static void solve_twice(const Hierarchy *hierarchy, int depth)
{
    const Level *level = &hierarchy->level[depth];
    uint32_t n = level->chain.in.lps;
    hierarchy_cycle(hierarchy, depth, level->b, level->first);
    level_apply(level, level->first, level->first_image);
    double first_size = level_dot(level, level->first_image, level->first_image);
    double first_step =
        first_size > 0 ? level_dot(level, level->first_image, level->b) / first_size : 0;
    for (uint32_t j = 0; j < n; j++)
        level->b[j] -= first_step * level->first_image[j];
    hierarchy_cycle(hierarchy, depth, level->b, level->x);
    level_apply(level, level->x, level->second_image);
    double overlap =
        first_size > 0 ? level_dot(level, level->first_image, level->second_image) / first_size : 0;
    double second_size =
        level_dot(level, level->second_image, level->second_image) - overlap * overlap * first_size;
    double second_step =
        second_size > 0 ? level_dot(level, level->second_image, level->b) / second_size : 0;
    for (uint32_t j = 0; j < n; j++)
        level->x[j] =
            (first_step - second_step * overlap) * level->first[j] + second_step * level->x[j];
}

/* A forward Gauss-Seidel sweep, a correction from the next level, and a backward sweep. */
void hierarchy_cycle(const Hierarchy *hierarchy, int depth, const double *b, double *x)
{
    const Level *level = &hierarchy->level[depth];
    const Chain *chain = &level->chain;
    uint32_t n = chain->in.lps;
    if (depth == hierarchy->depth) {
        gth_solve(&hierarchy->coarsest, b, level->damping, x);
        return;
    }
    const Level *next = level + 1;
    memset(x, 0, n * sizeof *x);
    for (uint32_t j = 0; j < n; j++)
        x[j] = (b[j] + chain_inflow(chain, x, j)) * level->inverse[j];
    memset(next->b, 0, next->chain.in.lps * sizeof *next->b);
    for (uint32_t j = 0; j < n; j++)
        next->b[level->parent[j]] += b[j] + chain_inflow(chain, x, j) - x[j] * chain->out[j];
    /* Two visits to a level with under 2/5 of the edges cost under 4/5 of this one, so the work
     * of a cycle is a convergent series. */
    bool cheap = 5 * graph_edges(&next->chain.in) < 2 * graph_edges(&chain->in);
    if (cheap && depth + 1 < hierarchy->depth)
        solve_twice(hierarchy, depth + 1);
    else
        hierarchy_cycle(hierarchy, depth + 1, next->b, next->x);
    for (uint32_t j = 0; j < n; j++)
        x[j] += level->shape[j] * next->x[level->parent[j]];
    for (uint32_t j = n; j-- > 0;)
        x[j] = (b[j] + chain_inflow(chain, x, j)) * level->inverse[j];
}
