/* A load's CDF on a lattice: Poisson, binomial, compound Poisson, or matched by its cumulants. */
#include "predict/load_cdf.h"

#include "base/number.h"

#include <math.h>

enum { MOST_CELLS = 4096 }; /* Panjer's recursion is up to quadratic in them */

/* Counts are exact up to this mean. Above it, and for unequal grains from `many_events` on, a
 * shifted and scaled Poisson variable with the load's cumulants stands in: the load is then
 * near normal, and an exact lattice would only be longer. */
static const double exact_events = 2000;
static const double many_events = 40;

/* Loads origin + i spacing, with probabilities mass[i] up to a factor. */
typedef struct {
    double origin, spacing;
    double *mass;
    size_t cells;
} Lattice;

/* Appends a law's CDF as steps, leaving out 1e-12 of each tail and all but the last step below
 * the floor. */
static Status add_lattice(const Lattice *lattice, uint32_t stratum, bool opener, Steps *steps)
{
    double total = number_sum(lattice->mass, lattice->cells);
    double cdf = 0;
    for (size_t i = 0; i < lattice->cells && cdf < 1; i++) {
        double load = lattice->origin + (double)i * lattice->spacing;
        cdf += lattice->mass[i] / total;
        cdf = cdf > 1 - 1e-12 || i + 1 == lattice->cells ? 1 : cdf;
        bool superseded = load + lattice->spacing <= steps->floor ||
                          (lattice->mass[i] == 0 && load > steps->floor);
        if (cdf < 1 && (cdf < 1e-12 || superseded))
            continue;
        RESERVE(steps->pool, steps->step, steps->capacity, steps->count + 1);
        steps->step[steps->count++] = (Step){load, cdf, stratum, opener};
    }
    return STATUS_OK;
}

/* Adds `weight` times the binomial law of that mean and chance, or Poisson's for chance 0, over
 * counts from `low` on. It works outwards from the mode, so that nothing overflows, by
 *
 *     P(k + 1) / P(k) = (mean - k chance) / ((k + 1) (1 - chance))
 *
 * `work` has as many cells as the lattice. */
static void add_counts(const Lattice *lattice, double low, double mean, double chance,
                       double weight, double *work)
{
    size_t mode = (size_t)clamp(floor(mean) - low, 0, (double)lattice->cells - 1);
    work[mode] = 1;
    for (size_t i = mode; i + 1 < lattice->cells; i++) {
        double k = low + (double)i;
        work[i + 1] = work[i] * greater(mean - k * chance, 0) / ((k + 1) * (1 - chance));
    }
    for (size_t i = mode; i > 0; i--) {
        double k = low + (double)i;
        work[i - 1] = work[i] * k * (1 - chance) / (mean - (k - 1) * chance);
    }
    double total = number_sum(work, lattice->cells);
    for (size_t i = 0; i < lattice->cells; i++)
        lattice->mass[i] += weight * work[i] / total;
}

/* The law of origin + spacing N. A fractional number of trials mixes its two neighbours. */
static Status count_lattice(Pool *pool, double mean, double chance, double origin, double spacing,
                            Lattice *lattice)
{
    /* Eight deviations each way, and more above for the long tail of a small mean. */
    double reach = 8 * sqrt(mean) + 2;
    double low = floor(greater(mean - reach, 0));
    *lattice = (Lattice){origin + low * spacing, spacing, NULL, (size_t)(mean + reach + 10 - low)};
    double *work;
    NEW(pool, lattice->mass, lattice->cells);
    NEW(pool, work, lattice->cells);
    if (chance == 0) {
        add_counts(lattice, low, mean, 0, 1, work);
        return STATUS_OK;
    }
    double trials = floor(mean / chance);
    double extra = mean / chance - trials;
    add_counts(lattice, low, trials * chance, chance, 1 - extra, work);
    add_counts(lattice, low, (trials + 1) * chance, chance, extra, work);
    return STATUS_OK;
}

/* Spreads each grain over its two nearest cells, which keeps its mean. */
static Status grain_lattice(Pool *pool, const Stratum *stratum, double spacing, Lattice *grains,
                            size_t **used, size_t *count)
{
    double example_mean = 0;
    for (size_t i = 0; i < stratum->lps; i++)
        example_mean += stratum->lp_share[i] * stratum->lp_grain[i];
    double scale = stratum->grain[0] / example_mean / spacing;
    *grains = (Lattice){0, spacing, NULL, MOST_CELLS + 1};
    NEW(pool, grains->mass, grains->cells);
    NEW(pool, *used, grains->cells);
    for (size_t i = 0; i < stratum->lps; i++) {
        double cell = lesser(stratum->lp_grain[i] * scale, MOST_CELLS - 1);
        grains->mass[(size_t)cell] += stratum->lp_share[i] * (1 - (cell - floor(cell)));
        grains->mass[(size_t)cell + 1] += stratum->lp_share[i] * (cell - floor(cell));
    }
    *count = 0;
    for (size_t cell = 0; cell < grains->cells; cell++)
        if (grains->mass[cell] > 0)
            (*used)[(*count)++] = cell;
    return STATUS_OK;
}

/* The compound Poisson law, without and with the first event. With f the law of a grain,
 * Panjer's recursion (1981) is
 *
 *     g[i] = others / i times the sum over j of j f[j] g[i - j]
 *
 * Only ratios matter, so g starts at 1 and is scaled down before it overflows. The first event
 * adds one grain, which is a convolution with f. */
static Status compound_lattices(Pool *pool, const Stratum *stratum, double others,
                                double resolution, Lattice *law)
{
    double mean = others * stratum->grain[0];
    double deviation = sqrt(greater(others, 1) * stratum->grain[1]);
    double top = mean + 7 * deviation + 4 * stratum->largest_grain;
    /* Fine against the load's deviation and against a grain, as far as MOST_CELLS allows. */
    double spacing =
        greater(lesser(deviation / resolution, 0.05 * stratum->grain[1] / stratum->grain[0]),
                top / MOST_CELLS);
    Lattice grains;
    size_t *used;
    size_t count;
    TRY(grain_lattice(pool, stratum, spacing, &grains, &used, &count));
    law[0] = law[1] = (Lattice){0, spacing, NULL, (size_t)(top / spacing) + 1};
    NEW(pool, law[0].mass, law[0].cells);
    NEW(pool, law[1].mass, law[1].cells);
    double *mass = law[0].mass;
    mass[0] = 1;
    for (size_t i = 1; i < law[0].cells; i++) {
        for (size_t u = 0; u < count && used[u] <= i; u++)
            mass[i] += used[u] ? others * (double)used[u] * grains.mass[used[u]] *
                                     mass[i - used[u]] / (double)i
                               : 0;
        for (size_t k = 0; mass[i] > 1e200 && k <= i; k++)
            mass[k] *= 1e-200;
    }
    for (size_t u = 0; u < count; u++)
        for (size_t i = used[u]; i < law[1].cells; i++)
            law[1].mass[i] += grains.mass[used[u]] * mass[i - used[u]];
    return STATUS_OK;
}

static Status choose_lattices(Pool *pool, const Stratum *stratum, double others, double resolution,
                              Lattice *law)
{
    const double *grain = stratum->grain;
    double displaced =
        greater(others - stratum->chance, 0); /* the first event is one of the trials */
    if (!stratum_is_mixed(stratum) && others <= exact_events) {
        TRY(count_lattice(pool, others, stratum->chance, 0, grain[0], &law[0]));
        return count_lattice(pool, displaced, stratum->chance, grain[0], grain[0], &law[1]);
    }
    double mean = others * grain[0];
    double opener_mean = (displaced + 1) * grain[0];
    /* A binomial count leaves the load the variance others (E[g^2] - chance E[g]^2). The Poisson
     * law is shrunk about its mean to match. */
    double narrowing = sqrt(1 - stratum->chance * grain[0] * grain[0] / grain[1]);
    /* The load's k-th cumulant is c[k] = others E[g^k]. A scaled Poisson count has the same skew
     * if its mean is c[2]^3 / c[3]^2. */
    double equivalent = lesser(others * pow(grain[1], 3) / (grain[2] * grain[2]), exact_events);
    if (equivalent >= many_events) {
        double spacing = narrowing * sqrt(others * grain[1] / equivalent);
        TRY(count_lattice(pool, equivalent, 0, mean - equivalent * spacing, spacing, &law[0]));
        law[1] = law[0];
        law[1].origin += opener_mean - mean;
        return STATUS_OK;
    }
    TRY(compound_lattices(pool, stratum, others, resolution, law));
    law[0].origin = mean * (1 - narrowing);
    law[1].origin = opener_mean - (mean + grain[0]) * narrowing;
    law[0].spacing = law[1].spacing *= narrowing;
    return STATUS_OK;
}

Status load_cdf_add_steps(const Stratum *stratum, uint32_t index, double others, Steps *steps)
{
    SCRATCH(scratch);
    Lattice law[2];
    TRY(choose_lattices(&scratch, stratum, others, steps->resolution, law));
    TRY(add_lattice(&law[0], index, false, steps));
    return add_lattice(&law[1], index, true, steps);
}
