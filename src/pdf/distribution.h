/* What a PDF is made of: a family with its parameters, or samples. */
#ifndef PDF_DISTRIBUTION_H
#define PDF_DISTRIBUTION_H

#include "base/pool.h"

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

/* An empirical PDF that takes over `samples`, which live in `pool`. */
Status pdf_from_samples(Pool *pool, double *samples, size_t count, Pdf *pdf);

/* The values of a constant or empirical PDF, equally likely; NULL for one with a density. */
const double *pdf_atoms(const Pdf *pdf, size_t *count);

#endif
