/* The closed forms of each family of distributions, and the table of them. */
#include "pdf/family.h"

#include "base/number.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sf_gamma.h>

static bool both_positive(const Pdf *p)
{
    return p->a > 0 && p->b > 0;
}

/* Exponential: a is the rate; z = ln(a x). */
static bool exp_valid(const Pdf *p)
{
    return p->a > 0;
}
static double exp_mean(const Pdf *p)
{
    return 1 / p->a;
}
static double exp_survival(const Pdf *p, double x)
{
    return exp(-p->a * x);
}
static double exp_partial(const Pdf *p, double x)
{
    return -expm1(-p->a * x) / p->a - x * exp(-p->a * x);
}
static double exp_sample(const Pdf *p, const gsl_rng *rng)
{
    return gsl_ran_exponential(rng, p->mean);
}
static double exp_to_z(const Pdf *p, double x)
{
    return log(p->a * x);
}
static double exp_to_x(const Pdf *p, double z)
{
    return exp(z) / p->a;
}
static double log_exp_density(const Pdf *p, double z)
{
    (void)p;
    return exp(z - exp(z));
}

/* Uniform on [a, b]; z runs from 0 to 1. */
static bool uniform_valid(const Pdf *p)
{
    return p->a >= 0 && p->b > p->a;
}
static double uniform_mean(const Pdf *p)
{
    return p->a / 2 + p->b / 2;
}
static double uniform_to_z(const Pdf *p, double x)
{
    return clamp((x - p->a) / (p->b - p->a), 0, 1);
}
static double uniform_to_x(const Pdf *p, double z)
{
    return p->a + z * (p->b - p->a);
}
static double uniform_survival(const Pdf *p, double x)
{
    return 1 - uniform_to_z(p, x);
}
static double uniform_partial(const Pdf *p, double x)
{
    double z = uniform_to_z(p, x);
    return z * uniform_to_x(p, z / 2);
}
static double uniform_sample(const Pdf *p, const gsl_rng *rng)
{
    return gsl_ran_flat(rng, p->a, p->b);
}
static double uniform_density(const Pdf *p, double z)
{
    (void)p;
    (void)z;
    return 1;
}

/* Gamma: shape a, scale b; z = ln(x / mean), stretched by the root of a large shape. */
static double gamma_stretch(const Pdf *p)
{
    return sqrt(greater(p->a, 1));
}
static double gamma_mean(const Pdf *p)
{
    return p->a * p->b;
}
static double gamma_survival(const Pdf *p, double x)
{
    return gsl_cdf_gamma_Q(x, p->a, p->b);
}
/* x f(x; a, b) = mean f(x; a + 1, b), for the gamma density f. */
static double gamma_partial(const Pdf *p, double x)
{
    return p->mean * gsl_cdf_gamma_P(x, p->a + 1, p->b);
}
static double gamma_sample(const Pdf *p, const gsl_rng *rng)
{
    return gsl_ran_gamma(rng, p->a, p->b);
}
static double gamma_to_z(const Pdf *p, double x)
{
    return gamma_stretch(p) * log(x / p->mean);
}
static double gamma_to_x(const Pdf *p, double z)
{
    return p->mean * exp(z / gamma_stretch(p));
}

/* Stirling's factor is taken out of the gamma function, so that a large shape cancels nothing:
 * with G(a) = G*(a) sqrt(2 pi / a) (a / e)^a, the density of v = ln(x / mean) is
 * sqrt(a / 2 pi) exp(a (v + 1 - e^v)) / G*(a). */
static double gamma_density(const Pdf *p, double z)
{
    double v = z / gamma_stretch(p);
    double height = sqrt(p->a / (2 * M_PI)) / gsl_sf_gammastar(p->a) / gamma_stretch(p);
    return height * exp(p->a * (v - expm1(v)));
}

/* Weibull: shape a, scale b; z = a ln(x / b). */
static double weibull_mean(const Pdf *p)
{
    return p->b * tgamma(1 + 1 / p->a);
}
static double power_to_z(const Pdf *p, double x)
{
    return p->a * log(x / p->b);
}
static double power_to_x(const Pdf *p, double z)
{
    return p->b * exp(z / p->a);
}
static double weibull_survival(const Pdf *p, double x)
{
    return exp(-pow(x / p->b, p->a));
}
/* mean P(1 + 1/a, (x / b)^a), with P the regularised incomplete gamma function. The cap keeps
 * its argument finite where P is 1 already. */
static double weibull_partial(const Pdf *p, double x)
{
    return p->mean * gsl_cdf_gamma_P(lesser(pow(x / p->b, p->a), 1e6), 1 + 1 / p->a, 1);
}
static double weibull_sample(const Pdf *p, const gsl_rng *rng)
{
    return gsl_ran_weibull(rng, p->b, p->a);
}

/* Lognormal: z = (ln x - a) / b. */
static bool lognormal_valid(const Pdf *p)
{
    return p->b > 0;
}
static double lognormal_mean(const Pdf *p)
{
    return exp(p->a + p->b * p->b / 2);
}
static double lognormal_to_z(const Pdf *p, double x)
{
    return (log(x) - p->a) / p->b;
}
static double lognormal_to_x(const Pdf *p, double z)
{
    return exp(p->a + p->b * z);
}
static double lognormal_survival(const Pdf *p, double x)
{
    return gsl_cdf_ugaussian_Q(lognormal_to_z(p, x));
}
/* mean Phi(z - b): weighting by x shifts ln X by b^2. */
static double lognormal_partial(const Pdf *p, double x)
{
    return p->mean * gsl_cdf_ugaussian_P(lognormal_to_z(p, x) - p->b);
}
static double lognormal_sample(const Pdf *p, const gsl_rng *rng)
{
    return lognormal_to_x(p, gsl_ran_gaussian_ziggurat(rng, 1));
}
static double lognormal_density(const Pdf *p, double z)
{
    (void)p;
    return gsl_ran_ugaussian_pdf(z);
}

/* Pareto: shape a, least value b; z is Weibull's, from 0 up. */
static double pareto_mean(const Pdf *p)
{
    return p->a > 1 ? p->a * p->b / (p->a - 1) : HUGE_VAL;
}
static double pareto_to_z(const Pdf *p, double x)
{
    return greater(power_to_z(p, x), 0);
}
static double pareto_survival(const Pdf *p, double x)
{
    return exp(-pareto_to_z(p, x));
}
/* mean (1 - (b / x)^(a - 1)), through expm1 so that it stays exact near x = b. */
static double pareto_partial(const Pdf *p, double x)
{
    return -p->mean * expm1(-pareto_to_z(p, x) * (1 - 1 / p->a));
}
static double pareto_sample(const Pdf *p, const gsl_rng *rng)
{
    return gsl_ran_pareto(rng, p->a, p->b);
}
static double pareto_density(const Pdf *p, double z)
{
    (void)p;
    return exp(-z);
}

/* Normal, given that it is positive: z = (x - a) / b. */
/* Everything is divided by the kept mass Phi(a / b), which is 5e-198 at -30 and underflows near
 * -38. */
static bool normal_valid(const Pdf *p)
{
    return p->b > 0 && p->a >= -30 * p->b;
}
static double normal_to_z(const Pdf *p, double x)
{
    return (x - p->a) / p->b;
}
static double normal_to_x(const Pdf *p, double z)
{
    return p->a + p->b * z;
}
static double normal_kept(const Pdf *p)
{
    return gsl_cdf_ugaussian_P(p->a / p->b);
}
static double normal_density(const Pdf *p, double z)
{
    return gsl_ran_ugaussian_pdf(z) / normal_kept(p);
}
static double normal_mean(const Pdf *p)
{
    return p->a + p->b * normal_density(p, normal_to_z(p, 0));
}
static double normal_survival(const Pdf *p, double x)
{
    return gsl_cdf_ugaussian_Q(normal_to_z(p, x)) / normal_kept(p);
}
/* The mean less E[X; X > x] = a P(X > x) + b phi(z) / Phi(a / b). */
static double normal_partial(const Pdf *p, double x)
{
    return p->mean - p->a * normal_survival(p, x) - p->b * normal_density(p, normal_to_z(p, x));
}
static double normal_sample(const Pdf *p, const gsl_rng *rng)
{
    return greater(p->a + gsl_ran_gaussian_tail(rng, -p->a, p->b), 0);
}

/* Constant: always a. */
static bool const_valid(const Pdf *p)
{
    return p->a >= 0;
}
static double const_mean(const Pdf *p)
{
    return p->a;
}
static double const_survival(const Pdf *p, double x)
{
    return p->a > x;
}
static double const_partial(const Pdf *p, double x)
{
    return p->a > x ? 0 : p->a;
}
static double const_sample(const Pdf *p, const gsl_rng *rng)
{
    (void)rng;
    return p->a;
}

/* Empirical: each sample is equally likely. */
static size_t samples_up_to(const Pdf *p, double x)
{
    size_t low = 0;
    for (size_t high = p->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (p->samples[middle] <= x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static double empirical_survival(const Pdf *p, double x)
{
    return 1 - (double)samples_up_to(p, x) / (double)p->count;
}
static double empirical_partial(const Pdf *p, double x)
{
    return p->sums[samples_up_to(p, x)] / (double)p->count;
}
static double empirical_sample(const Pdf *p, const gsl_rng *rng)
{
    return p->samples[(size_t)(gsl_rng_uniform(rng) * (double)p->count)];
}

const PdfFamily pdf_families[PDF_KINDS] = {
    [PDF_EXP] = {"exp", "exp:RATE or exp:mean=M, above 0", 1, exp_valid, exp_mean, exp_survival,
                 exp_partial, exp_sample, exp_to_z, exp_to_x, log_exp_density},
    [PDF_UNIFORM] = {"uniform", "uniform:A:B with 0 <= A < B", 2, uniform_valid, uniform_mean,
                     uniform_survival, uniform_partial, uniform_sample, uniform_to_z, uniform_to_x,
                     uniform_density},
    [PDF_GAMMA] = {"gamma", "gamma:SHAPE:SCALE, both above 0", 2, both_positive, gamma_mean,
                   gamma_survival, gamma_partial, gamma_sample, gamma_to_z, gamma_to_x,
                   gamma_density},
    [PDF_WEIBULL] = {"weibull", "weibull:SHAPE:SCALE, both above 0", 2, both_positive, weibull_mean,
                     weibull_survival, weibull_partial, weibull_sample, power_to_z, power_to_x,
                     log_exp_density},
    [PDF_LOGNORMAL] = {"lognormal", "lognormal:MU:SIGMA with SIGMA above 0", 2, lognormal_valid,
                       lognormal_mean, lognormal_survival, lognormal_partial, lognormal_sample,
                       lognormal_to_z, lognormal_to_x, lognormal_density},
    [PDF_PARETO] = {"pareto", "pareto:SHAPE:SCALE with SHAPE above 1 and SCALE above 0", 2,
                    both_positive, pareto_mean, pareto_survival, pareto_partial, pareto_sample,
                    pareto_to_z, power_to_x, pareto_density},
    [PDF_NORMAL] = {"normal", "normal:MU:SIGMA with SIGMA above 0 and MU above -30 SIGMA", 2,
                    normal_valid, normal_mean, normal_survival, normal_partial, normal_sample,
                    normal_to_z, normal_to_x, normal_density},
    [PDF_CONST] = {"const", "const:C with C at least 0", 1, const_valid, const_mean, const_survival,
                   const_partial, const_sample, NULL, NULL, NULL},
    [PDF_EMPIRICAL] = {"empirical", "empirical:FILE", 1, NULL, NULL, empirical_survival,
                       empirical_partial, empirical_sample, NULL, NULL, NULL},
};
