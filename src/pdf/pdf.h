/* The distribution of X, the part of a timestamp increment beyond the lookahead. */
#ifndef PDF_PDF_H
#define PDF_PDF_H

#include "base/random.h"
#include "base/table.h"

#include <math.h>

typedef enum {
    PDF_EXP,
    PDF_UNIFORM,
    PDF_GAMMA,
    PDF_WEIBULL,
    PDF_LOGNORMAL,
    PDF_PARETO,
    PDF_NORMAL,
    PDF_CONST,
    PDF_EMPIRICAL,
    PDF_KINDS
} PdfKind;

typedef struct {
    PdfKind kind;
    double a, b; /* the parameters in the order written */
    double mean;
    size_t count;    /* of an empirical PDF's samples */
    double *samples; /* ascending */
    double *sums;    /* sums[i] adds up the first i samples */
} Pdf;

/* Parses "exp:1", "empirical:FILE" and the like. A file is relative to `directory`, which may be
 * NULL. The message of a failure has the cause and the remedy; the caller adds the place. */
Status pdf_parse(Pool *pool, const char *spec, const char *directory, Dialect dialect, Diag *diag,
                 Pdf *pdf);

/* An empirical PDF that takes over `samples`, which live in `pool`. */
Status pdf_from_samples(Pool *pool, double *samples, size_t count, Pdf *pdf);

/* P(X > x), for x >= 0. */
double pdf_survival(const Pdf *pdf, double x);

/* E[min(X, x)], for x >= 0. */
double pdf_limited_mean(const Pdf *pdf, double x);

/* The values of a constant or empirical PDF, equally likely; NULL for one with a density. */
const double *pdf_atoms(const Pdf *pdf, size_t *count);

/* E[start + slope (X - low); low <= X < high], by quadrature of the density. */
Status pdf_integrate(const Pdf *pdf, double low, double high, double start, double slope,
                     double *integral);

double pdf_sample_any(const Pdf *pdf, Random *random);

static inline double pdf_sample(const Pdf *pdf, Random *random)
{
    return pdf->kind == PDF_EXP ? -log(random_uniform(random)) * pdf->mean
                                : pdf_sample_any(pdf, random);
}

/* Stops GSL from aborting on an error. Call it once, before any thread starts. */
void pdf_disarm_gsl(void);

#endif
