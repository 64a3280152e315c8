/* Evaluating and sampling a PDF through its family's methods. */
#include "pdf/pdf.h"

#include "base/number.h"
#include "pdf/family.h"

#include <gsl/gsl_errno.h>

void pdf_disarm_gsl(void)
{
    gsl_set_error_handler_off();
}

double pdf_survival(const Pdf *pdf, double x)
{
    return pdf_families[pdf->kind].survival(pdf, x);
}

/* E[min(X, x)] = E[X; X <= x] + x P(X > x). The clamp only removes rounding. */
double pdf_limited_mean(const Pdf *pdf, double x)
{
    return clamp(pdf_families[pdf->kind].partial_mean(pdf, x) + x * pdf_survival(pdf, x), 0,
                 pdf->mean);
}

static unsigned long stream_bits(void *random)
{
    return (unsigned long)(random_next(random) >> 32);
}

static double stream_uniform(void *random)
{
    return random_uniform(random);
}

/* GSL's samplers draw from the caller's stream through this generator type. */
static const gsl_rng_type stream_type = {"splitmix64", UINT32_MAX,    0, sizeof(Random), NULL,
                                         stream_bits,  stream_uniform};

double pdf_sample_any(const Pdf *pdf, Random *random)
{
    Random stream = *random;
    double x = pdf_families[pdf->kind].sample(pdf, &(gsl_rng){&stream_type, &stream});
    *random = stream;
    return x;
}
