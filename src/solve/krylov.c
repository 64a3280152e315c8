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

typedef double Twin __attribute__((vector_size(2 * sizeof(double))));

enum { LARGE = 100000, STAGES = 64, MOST_SWEEPS = 60, MOST_STEPS = 400, STEPS_PER_CHECK = 5 };

typedef struct {
    const Chain *chain;
    uint32_t n;
    bool large;
    double tolerance;
    Twin *x, *stage;
} Twins;

/* The x[j] that would balance j's inflow. */
static inline Twin balanced(const Chain *chain, const Twin *x, uint32_t j)
{
    Twin sum = {0, 0};
    for (size_t e = chain->in.first[j]; e < chain->in.first[j + 1]; e++)
        sum += chain->in.weight[e] * x[chain->in.target[e]];
    return sum / chain->out[j];
}

/* The same where x outgrows the cache: it asks for the share that is needed 64 edges on. */
static inline Twin balanced_prefetching(const Chain *chain, const Twin *x, uint32_t j)
{
    Twin sum = {0, 0};
    for (size_t e = chain->in.first[j]; e < chain->in.first[j + 1]; e++) {
        __builtin_prefetch(&x[graph_target_ahead(&chain->in, e, 64)], 0, 2);
        sum += chain->in.weight[e] * x[chain->in.target[e]];
    }
    return sum / chain->out[j];
}

/* Gauss-Seidel. A large chain goes in stages, each updated at once, so threads change nothing. */
static void sweep(const Twins *twins, Twin *x)
{
    if (!twins->large) {
        for (uint32_t j = 0; j < twins->n; j++)
            x[j] = balanced(twins->chain, x, j);
        return;
    }
    uint32_t length = twins->n / STAGES + 1;
#pragma omp parallel
    for (uint32_t low = 0; low < twins->n; low += length) {
        uint32_t high = twins->n - low < length ? twins->n : low + length;
#pragma omp for schedule(dynamic, 256)
        for (uint32_t j = low; j < high; j++)
            twins->stage[j - low] = balanced_prefetching(twins->chain, x, j);
#pragma omp for
        for (uint32_t j = low; j < high; j++)
            x[j] = twins->stage[j - low];
    }
}

static Twin total_of(const Twins *twins)
{
    Twin total = {0, 0};
    for (uint32_t j = 0; j < twins->n; j++)
        total += twins->x[j];
    return total;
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

/* BiCGSTAB on x - sweep(x) = 0, for as long as the disagreement falls tenfold in every
 * `patience` steps. */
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
    /* On a mesh, which has few edges to a state, the multilevel method is waiting. */
    bool sparse = graph_edges(&twins->chain->in) < 7 * n;
    double patience = sparse && twins->large ? 8 : 40;
    double start = disagreement(twins);
    double best = start;
    for (int steps = STEPS_PER_CHECK; steps <= MOST_STEPS && !*solved; steps += STEPS_PER_CHECK) {
        diag_progress(diag, "solving", -1);
        for (int i = 0; i < STEPS_PER_CHECK; i++)
            step(twins, &s);
        double now = disagreement(twins);
        *solved = now <= twins->tolerance;
        best = lesser(best, now);
        if (steps >= patience && !(best < start * pow(0.1, steps / patience)))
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

Status krylov_solve(const Chain *chain, double *x, Diag *diag, bool *solved)
{
    SCRATCH(scratch);
    uint32_t n = chain->in.lps;
    Twins twins = {
        .chain = chain, .n = n, .large = n > LARGE, .tolerance = n > LARGE ? 1e-7 : 1e-9};
    NEW(&scratch, twins.x, n);
    NEW(&scratch, twins.stage, n / STAGES + 1);
    /* One twin starts from the in-degrees. The other adds noise and a slope over the states, so
     * that the two split the events between clusters differently. */
    Random random = 0;
    for (uint32_t j = 0; j < n; j++) {
        double degree = (double)graph_degree(&chain->in, j);
        twins.x[j] = (Twin){degree, degree * (random_uniform(&random) + (double)j / n)};
    }
    TRY(relax(&twins, diag, solved));
    extract(&twins, x); /* positive, so a safe start for the next method */
    if (*solved)
        return STATUS_OK;
    TRY(accelerate(&twins, diag, solved));
    if (*solved)
        extract(&twins, x);
    return STATUS_OK;
}
