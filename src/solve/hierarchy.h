/* A chain and its ever coarser aggregates, built around an estimate of the solution. */
#ifndef SOLVE_HIERARCHY_H
#define SOLVE_HIERARCHY_H

#include "solve/gth.h"

enum { MOST_LEVELS = 40 };

typedef struct {
    Chain chain;
    double *shape;   /* the estimate that the next level was built on; it spreads corrections */
    double *damping; /* the rounding noise of a state's flows; no correction may go beyond it */
    double *inverse; /* 1 / (out + damping) */
    double *norm;    /* a residual's weight in inner products */
    uint32_t *parent;
    double *b, *x, *first, *first_image, *second_image; /* work space */
} Level;

typedef struct {
    Level level[MOST_LEVELS];
    int depth; /* level[depth] is solved exactly */
    Gth coarsest;
} Hierarchy;

/* Builds the levels, and improves `x` by one multiplicative cycle (Horton and Leutenegger 1994).
 * That cycle never subtracts, so it weighs weakly joined clusters against each other exactly. */
Status hierarchy_build(Pool *pool, const Chain *chain, double *x, Diag *diag, Hierarchy *hierarchy,
                       bool *built);

/* Approximately solves x[j] out[j] - inflow(x, j) = b[j] on a level, by a K-cycle (Notay and
 * Vassilevski 2008). */
void hierarchy_cycle(const Hierarchy *hierarchy, int depth, const double *b, double *x);

/* y[j] = x[j] out[j] - inflow(x, j). */
void level_apply(const Level *level, const double *x, double *y);
double level_dot(const Level *level, const double *a, const double *b);

#endif
