/* Gauss-Seidel and BiCGSTAB, from two starts at once.
 *
 * A small residual proves little: two clusters joined by a weak edge balance however the events
 * are split between them. So two different starts are iterated side by side, in the two halves of
 * a vector register, and the answer stands only if both arrive at it. */
#include "solve/krylov.h"

#include "base/number.h"
#include "base/random.h"

#include <math.h>
#include <string.h>

/* Sweeps that each gain a third reach the tolerance within MOST_SWEEPS, and so do steps of the
 * slowest gain that patience allows within MOST_STEPS. A check costs a pass over the states. */
enum { MOST_SWEEPS = 60, MOST_STEPS = 400, STEPS_PER_CHECK = 5 };

typedef struct {
    const Chain *chain;
    const TiledChain *large; /* in place of `chain`, or NULL */
    uint32_t n;
    double tolerance;
    double patience; /* the steps of BiCGSTAB in which the disagreement must fall tenfold */
    Twin *x, *space;
} Twins;

/* The x[j] that would balance j's inflow. */
static inline Twin balanced(const Chain *chain, const Twin *x, uint32_t j)
{
    Twin sum = {0, 0};
    for (size_t e = chain->in.first[j]; e < chain->in.first[j + 1]; e++)
        sum += chain->in.weight[e] * x[chain->in.target[e]];
    return sum / chain->out[j];
}

/* Gauss-Seidel. */
static void sweep(const Twins *twins, Twin *x)
{
    if (twins->large)
        tiled_sweep(twins->large, x, twins->space);
    else
        for (uint32_t j = 0; j < twins->n; j++)
            x[j] = balanced(twins->chain, x, j);
}

/* By fixed parts, so that threads do not change the order of the sum. */
static Twin total_of(const Twins *twins)
{
    enum { PARTS = 16 };
    Twin totals[PARTS];
    size_t n = twins->n;
#pragma omp parallel for if (twins->large)
    for (size_t part = 0; part < PARTS; part++) {
        Twin total = {0, 0};
        for (size_t j = n * part / PARTS; j < n * (part + 1) / PARTS; j++)
            total += twins->x[j];
        totals[part] = total;
    }
    for (size_t part = 1; part < PARTS; part++)
        totals[0] += totals[part];
    return totals[0];
}

/* The largest difference between the twins, relative to the state's share plus the mean share. */
static double disagreement(const Twins *twins)
{
    Twin scale = 1 / total_of(twins);
    double mean = 1.0 / twins->n;
    double worst = isfinite(scale[0] + scale[1]) ? 0 : HUGE_VAL;
#pragma omp parallel for reduction(max : worst) if (twins->large)
    for (uint32_t j = 0; j < twins->n; j++) {
        Twin share = twins->x[j] * scale;
        worst = greater(worst, fabs(share[0] - share[1]) / (fabs(share[0]) + mean));
    }
    return worst;
}

/* Sweeps twice, and then goes on in the same direction so as to cancel an error that two sweeps
 * shrink by `rate`: if x - x* = rate (before - x*), then
 *
 *     x* = x + rate / (1 - rate) (x - before)
 *
 * No share may lose more than half, so all stay positive. */
static void sweep_beyond(const Twins *twins, double rate, Twin *before)
{
    sweep(twins, twins->x);
    sweep(twins, twins->x);
#pragma omp parallel for if (twins->large)
    for (uint32_t j = 0; j < twins->n; j++) {
        Twin x = twins->x[j];
        Twin further = x + rate / (1 - rate) * (x - before[j]);
        before[j] = twins->x[j] =
            (Twin){greater(further[0], x[0] / 2), greater(further[1], x[1] / 2)};
    }
}

/* Sweeps are the quickest way while each gains a third or more, so that two leave under 0.45,
 * about (2/3)^2, of the disagreement. */
static Status relax(const Twins *twins, Diag *diag, bool *solved)
{
    /* (1 + cos((2 k - 1) pi / 6)) / 2: the roots of the cubic that is least over [0, 1].
     * Cancelling these shares of `rate` in turn damps all the rates below it. */
    static const double chebyshev_roots[] = {0.5, 0.933, 0.067};
    SCRATCH(scratch);
    Twin *space;
    NEW(&scratch, space, twins->n);
    double before = HUGE_VAL;
    double rate = 0;
    for (int sweeps = 2; sweeps <= MOST_SWEEPS; sweeps += 2) {
        diag_progress(diag, "solving", -1);
        sweep_beyond(twins, rate * chebyshev_roots[sweeps / 2 % 3], space);
        double now = disagreement(twins);
        *solved = now <= twins->tolerance;
        if (*solved || (sweeps > 6 && !(now < 0.45 * before)))
            break;
        if (sweeps == 4)
            rate = lesser(1.6 * now / before, 0.45); /* the first gains are the largest */
        before = now;
    }
    return STATUS_OK;
}

/* y = x - sweep(x), which vanishes at the solution. */
static void apply(const Twins *twins, const Twin *x, Twin *y)
{
    memcpy(y, x, twins->n * sizeof *y);
    sweep(twins, y);
    for (uint32_t j = 0; j < twins->n; j++)
        y[j] = x[j] - y[j];
}

static Twin dot(const Twin *a, const Twin *b, uint32_t n)
{
    Twin sum = {0, 0};
    for (uint32_t j = 0; j < n; j++)
        sum += a[j] * b[j];
    return sum;
}

/* A twin that has arrived stays put. */
static Twin quotient(Twin top, Twin bottom)
{
    return (Twin){bottom[0] != 0 ? top[0] / bottom[0] : 0, bottom[1] != 0 ? top[1] / bottom[1] : 0};
}

typedef struct {
    Twin *r, *shadow, *p, *v, *t;
    Twin rho;
} Bicg;

/* One step of BiCGSTAB (van der Vorst 1992). */
static void step(const Twins *twins, Bicg *s)
{
    uint32_t n = twins->n;
    apply(twins, s->p, s->v);
    Twin alpha = quotient(s->rho, dot(s->shadow, s->v, n));
    for (uint32_t j = 0; j < n; j++)
        s->r[j] -= alpha * s->v[j];
    apply(twins, s->r, s->t);
    Twin omega = quotient(dot(s->t, s->r, n), dot(s->t, s->t, n));
    for (uint32_t j = 0; j < n; j++) {
        twins->x[j] += alpha * s->p[j] + omega * s->r[j];
        s->r[j] -= omega * s->t[j];
    }
    Twin rho = dot(s->shadow, s->r, n);
    Twin beta = quotient(rho * alpha, s->rho * omega);
    s->rho = rho;
    for (uint32_t j = 0; j < n; j++)
        s->p[j] = s->r[j] + beta * (s->p[j] - omega * s->v[j]);
}

/* BiCGSTAB on x - sweep(x) = 0, for as long as patience lasts. */
static Status accelerate(const Twins *twins, Diag *diag, bool *solved)
{
    SCRATCH(scratch);
    size_t n = twins->n;
    Twin *space;
    NEW(&scratch, space, 5 * n);
    Bicg s = {space, space + n, space + 2 * n, space + 3 * n, space + 4 * n, {0, 0}};
    apply(twins, twins->x, s.v);
    for (size_t j = 0; j < n; j++)
        s.r[j] = s.shadow[j] = s.p[j] = -s.v[j];
    s.rho = dot(s.r, s.r, twins->n);
    double start = disagreement(twins);
    double best = start;
    for (int steps = STEPS_PER_CHECK; steps <= MOST_STEPS && !*solved; steps += STEPS_PER_CHECK) {
        diag_progress(diag, "solving", -1);
        for (int i = 0; i < STEPS_PER_CHECK; i++)
            step(twins, &s);
        double now = disagreement(twins);
        *solved = now <= twins->tolerance;
        best = lesser(best, now);
        if (steps >= twins->patience && !(best < start * pow(0.1, steps / twins->patience)))
            break;
    }
    return STATUS_OK;
}

static void extract(const Twins *twins, double *x)
{
    double total = total_of(twins)[0];
    for (uint32_t j = 0; j < twins->n; j++)
        x[j] = greater(twins->x[j][0] / total, 0);
}

/* One twin starts from `x`. The other adds noise and a slope over the states, so that the two
 * split the events between clusters differently. */
static Status solve(Twins twins, double *x, Diag *diag, bool *solved)
{
    SCRATCH(scratch);
    NEW(&scratch, twins.x, twins.n);
    Random random = 0;
    for (uint32_t j = 0; j < twins.n; j++)
        twins.x[j] = (Twin){x[j], x[j] * (random_uniform(&random) + (double)j / twins.n)};
    TRY(relax(&twins, diag, solved));
    extract(&twins, x); /* positive, so a safe start for the next method */
    if (*solved)
        return STATUS_OK;
    TRY(accelerate(&twins, diag, solved));
    if (*solved)
        extract(&twins, x);
    return STATUS_OK;
}

Status krylov_solve(const Chain *chain, double *x, Diag *diag, bool *solved)
{
    uint32_t n = chain->in.lps;
    for (uint32_t j = 0; j < n; j++)
        x[j] = (double)graph_degree(&chain->in, j);
    /* A small road network is soon eliminated. */
    bool thin = n <= 10000 && graph_edges(&chain->in) < 3 * (size_t)n;
    Twins twins = {.chain = chain, .n = n, .tolerance = 1e-9, .patience = thin ? 8 : 40};
    return solve(twins, x, diag, solved);
}

Status krylov_solve_tiled(const TiledChain *chain, double *x, Diag *diag, bool *solved)
{
    SCRATCH(scratch);
    const Tiles *in = &chain->in;
    /* On a mesh, which has few edges to a state, the multilevel method is waiting. */
    bool sparse = in->first[in->count] < 7 * (size_t)in->lps;
    Twins twins = {.large = chain, .n = in->lps, .tolerance = 1e-7, .patience = sparse ? 8 : 40};
    TRY(tiled_space(&scratch, chain, &twins.space));
    return solve(twins, x, diag, solved);
}
