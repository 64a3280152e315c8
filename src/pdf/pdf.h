/* The distribution of X, the part of a timestamp increment beyond the lookahead. */
#ifndef PDF_PDF_H
#define PDF_PDF_H

#include "base/random.h"
#include "pdf/distribution.h"
#include "pdf/integrate.h"
#include "pdf/parse.h"

#include <math.h>

/* P(X > x), for x >= 0. */
double pdf_survival(const Pdf *pdf, double x);

/* E[min(X, x)], for x >= 0. */
double pdf_limited_mean(const Pdf *pdf, double x);

double pdf_sample_any(const Pdf *pdf, Random *random);

static inline double pdf_sample(const Pdf *pdf, Random *random)
{
    return pdf->kind == PDF_EXP ? -log(random_uniform(random)) * pdf->mean
                                : pdf_sample_any(pdf, random);
}

/* Stops GSL from aborting on an error. Call it once, before any thread starts. */
void pdf_disarm_gsl(void);

#endif
