/* Aggregation multigrid: each round builds a hierarchy around the estimate, and uses it to
 * precondition generalised conjugate residuals. */
#include "solve/multilevel.h"

#include "base/number.h"
#include "solve/hierarchy.h"

#include <math.h>
#include <string.h>

/* GCR keeps only RESTART directions, since each takes two vectors. After MOST_STEPS it is better
 * served by a hierarchy around the new estimate. MOST_ROUNDS only ends a hopeless case. */
enum { RESTART = 6, MOST_STEPS = 24, MOST_ROUNDS = 40 };

typedef struct {
    double *residual, *previous;
    double *direction[RESTART], *image[RESTART];
} Space;

static void add_scaled(double *y, double factor, const double *x, uint32_t n)
{
#pragma omp parallel for if (n > 30000)
    for (uint32_t j = 0; j < n; j++)
        y[j] += factor * x[j];
}

/* Generalised conjugate residuals, restarted, until the residual r has shrunk by `gain`. Each
 * direction d is a cycle on r; its image A d is made orthogonal to the earlier ones, and the
 * step (A d, r) / (A d, A d) then leaves the least residual. */
static void correct(const Hierarchy *hierarchy, const Space *space, double gain, double *x,
                    Diag *diag)
{
    const Level *level = &hierarchy->level[0];
    uint32_t n = level->chain.in.lps;
    double size[RESTART];
    level_apply(level, x, space->residual);
    double goal = gain * gain * level_dot(level, space->residual, space->residual);
    for (int step = 0;
         step < MOST_STEPS && level_dot(level, space->residual, space->residual) > goal; step++) {
        int k = step % RESTART;
        diag_progress(diag, "solving", -1);
        hierarchy_cycle(hierarchy, 0, space->residual, space->direction[k]);
        level_apply(level, space->direction[k], space->image[k]);
        for (int i = 0; i < k; i++) {
            double overlap = level_dot(level, space->image[i], space->image[k]) / size[i];
            add_scaled(space->image[k], -overlap, space->image[i], n);
            add_scaled(space->direction[k], -overlap, space->direction[i], n);
        }
        size[k] = level_dot(level, space->image[k], space->image[k]);
        double length = level_dot(level, space->image[k], space->residual) / size[k];
        if (!isfinite(length))
            break;
        add_scaled(x, -length, space->direction[k], n);
        add_scaled(space->residual, -length, space->image[k], n);
    }
}

/* Relative to each share plus a thousandth of the mean share, so that negligible states do not
 * decide. */
static double largest_change(const double *x, const double *previous, uint32_t n)
{
    double worst = 0;
    for (uint32_t j = 0; j < n; j++)
        worst = greater(worst, fabs(x[j] - previous[j]) / (x[j] + 1e-3 / n));
    return worst;
}

static Status open_space(Pool *pool, uint32_t n, Space *space)
{
    NEW(pool, space->residual, n);
    NEW(pool, space->previous, n);
    for (int k = 0; k < RESTART; k++) {
        NEW(pool, space->direction[k], n);
        NEW(pool, space->image[k], n);
    }
    return STATUS_OK;
}

Status multilevel_solve(const Chain *chain, double *x, Diag *diag, bool *solved)
{
    SCRATCH(scratch);
    uint32_t n = chain->in.lps;
    Space space;
    TRY(open_space(&scratch, n, &space));
    double change = HUGE_VAL;
    *solved = false;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        SCRATCH(levels);
        Hierarchy hierarchy;
        bool built;
        TRY(hierarchy_build(&levels, chain, x, diag, &hierarchy, &built));
        number_normalise(x, n, 1);
        double before = change;
        change = largest_change(x, space.previous, n);

        /* Changes that shrink this fast add up to little more than the last one. */
        *solved = built && (change < 1e-11 || (change < 1e-6 && change < 0.1 * before));
        if (*solved || !built)
            break;
        memcpy(space.previous, x, n * sizeof *x);
        /* A hierarchy built on a poor estimate is soon replaced, so little is asked of it. GCR
         * subtracts, and the floor keeps the estimate positive for the next one. */
        correct(&hierarchy, &space, change > 0.5 ? 0.03 : 1e-3, x, diag);
        for (uint32_t j = 0; j < n; j++)
            x[j] = greater(x[j], 0.1 * space.previous[j]);
    }
    return STATUS_OK;
}
