/* The mean of the largest load, from the CDFs of the loads.
 *
 * A window holds its first event and about Poisson(nu) others, each on processor r with chance
 * s[r]. With F[r] the CDF of r's load, and H[r] the same given the first event,
 *
 *     P(e_max <= x) = product of F[r](x), times the sum of s[r] H[r](x) / F[r](x)
 *
 * Both are step functions, so the mean is a sum over their steps. */
#include "predict/peak.h"

#include "base/number.h"
#include "base/sort.h"
#include "predict/strata.h"

/* Stands for a CDF of 0, whose logarithm is needed. */
static const double no_chance = 1e-30;

SORT_DEFINE_BY(sort_steps, Step, load)

/* By Bernstein's inequality, a load of variance v with grains up to b passes its mean by sqrt(2
 * v t) + 2 b t / 3 with chance under exp(-t), and falls short without the second term. t = 24.5
 * gives the 7 and the 17: less than once in 10^10 windows. */
static double lowest_load(const Stratum *stratum, double others)
{
    return others * stratum->grain[0] - 7 * sqrt(others * stratum->grain[1]);
}

static double highest_load(const Stratum *stratum, double others)
{
    return others * stratum->grain[0] + 7 * sqrt(others * stratum->grain[1]) +
           17 * stratum->largest_grain;
}

/* E[e_max] = floor + the integral from there of 1 - P(e_max <= x). The product and the sum are
 * updated at each step. `cdf` holds F and H for each stratum, as they are below every step. */
static double sweep(const Strata *strata, const Steps *steps, double (*cdf)[2])
{
    double log_product = 0;
    double opened = 0;
    for (uint32_t k = 0; k < strata->count; k++) {
        log_product += strata->stratum[k].processors * log(cdf[k][0]);
        opened += strata->stratum[k].processors * strata->stratum[k].share * cdf[k][1] / cdf[k][0];
    }
    double mean = steps->floor;
    double load = steps->floor;
    for (const Step *step = steps->step; step && step < steps->step + steps->count; step++) {
        if (step->load > load) {
            mean += (step->load - load) * (1 - exp(log_product) * opened);
            load = step->load;
        }
        const Stratum *stratum = &strata->stratum[step->stratum];
        double *now = cdf[step->stratum];
        double ratio = lesser(now[1] / now[0], 1);
        if (!step->opener)
            log_product += stratum->processors * log(step->cdf / now[0]);
        now[step->opener] = step->cdf;
        opened += stratum->processors * stratum->share * (lesser(now[1] / now[0], 1) - ratio);
    }
    return mean;
}

/* Captive events are binomial already, so the shift passes them by. */
static double others_at(const Stratum *stratum, double nu, double shift)
{
    return greater(nu + shift * (1 - stratum->captive), 0) * stratum->share;
}

/* E[e_max] if the number of other events is Poisson(nu + shift). */
static Status poisson_peak(const Strata *strata, double nu, double shift, double *peak)
{
    SCRATCH(scratch);
    /* The steps of all strata are sorted together, so many strata get coarser lattices. */
    Steps steps = {.pool = &scratch, .resolution = strata->count > 256 ? 12 : 64};
    double(*cdf)[2];
    NEW(&scratch, cdf, strata->count);
    for (uint32_t k = 0; k < strata->count; k++)
        steps.floor = greater(steps.floor, lowest_load(&strata->stratum[k],
                                                       others_at(&strata->stratum[k], nu, shift)));
    for (uint32_t k = 0; k < strata->count; k++) {
        Stratum stratum = strata->stratum[k];
        double others = others_at(&stratum, nu, shift);
        if (stratum.chance > 0) /* the shortfall in variance stays as it is */
            stratum.chance = lesser(stratum.chance * others_at(&stratum, nu, 0) / others, 1 - 1e-9);
        bool contends = highest_load(&stratum, others) > steps.floor;
        cdf[k][0] = contends ? no_chance : 1;
        cdf[k][1] = contends ? 0 : 1;
        if (contends)
            TRY(load_cdf_add_steps(&stratum, k, others, &steps));
    }
    sort_steps(steps.step, steps.count, NULL);
    *peak = sweep(strata, &steps, cdf);
    return STATUS_OK;
}

/* The others are really binomial, m trials of chance p. Since (1 + p t)^m e^(-nu t) is
 * 1 - m p^2 t^2 / 2 + m p^3 t^3 / 3 + (m^2 / 8 - m / 4) p^4 t^4 ..., the same series in d/dnu turns
 * the Poisson mean into the binomial one. Five points give the derivatives. */
static Status binomial_peak(const Strata *strata, double nu, double m, double *peak)
{
    TRY(poisson_peak(strata, nu, 0, peak));
    if (m < 1 || nu < 1e-4 || strata->unexplained < 1e-6)
        return STATUS_OK;
    /* The step is half the root of m p^2, the variance that the binomial lacks. The central
     * differences are h^k times the derivatives, so p is divided by h. */
    double h = 0.5 * nu / sqrt(m);
    double f[5] = {0, 0, *peak, 0, 0};
    for (int i = 0; i < 5; i++)
        if (i != 2)
            TRY(poisson_peak(strata, nu, (i - 2) * h, &f[i]));
    double second = (16 * (f[1] + f[3]) - 30 * f[2] - f[0] - f[4]) / 12;
    double third = (f[4] - f[0]) / 2 - (f[3] - f[1]);
    double fourth = f[0] + f[4] - 4 * (f[1] + f[3]) + 6 * f[2];
    double p = nu / m / h;
    *peak += strata->unexplained * m * p * p *
             (-second / 2 + p * third / 3 + (m / 8 - 0.25) * p * p * fourth);
    return STATUS_OK;
}

/* Returns nu. The first event is one of its own processor's trials, so the others are raised to
 * make up: nu (1 - displaced / events) = events - 1. A chance up to 1e-4 counts as Poisson. */
static double settle_chances(Strata *strata, double events)
{
    double displaced = 0;
    for (uint32_t k = 0; k < strata->count; k++)
        displaced +=
            strata->stratum[k].processors * strata->stratum[k].share * strata->stratum[k].chance;
    double nu = greater(events - 1, 0) / greater(1 - displaced / events, 1e-9);
    for (uint32_t k = 0; k < strata->count; k++) {
        double chance = lesser(strata->stratum[k].chance * nu / events, 1 - 1e-9);
        strata->stratum[k].chance = chance > 1e-4 ? chance : 0;
    }
    return nu;
}

Status peak_of_strata(Strata *strata, double events, double *peak)
{
    double nu = settle_chances(strata, events);
    return binomial_peak(strata, nu, strata->roaming - 1, peak);
}

Status peak_complete(Figures *figures, const Scenario *scenario, const Steady *steady, bool rough,
                     double variance_deficit)
{
    SCRATCH(scratch);
    Strata strata;
    double peak;
    TRY(strata_find(&scratch, figures, scenario, steady, rough, &strata));
    for (uint32_t k = 0; variance_deficit > 0 && k < strata.count; k++)
        strata.stratum[k].chance = greater(strata.stratum[k].chance, variance_deficit);
    TRY(peak_of_strata(&strata, figures->events, &peak));
    figures->per_window = clamp(figures->work / peak, 1, figures->mean_load);
    return STATUS_OK;
}
