/* The method table behind pdf.h. */
#ifndef PDF_FAMILY_H
#define PDF_FAMILY_H

#include "pdf/distribution.h"

#include <gsl/gsl_rng.h>
#include <math.h>

/* Each density is given in a standard variable z, a monotone function of x in which the mass lies
 * near 0 on a scale near 1. A singular, narrow or heavy-tailed density of x is tame in z. */
typedef struct {
    const char *name;
    const char *usage; /* the form, and what its parameters must be */
    size_t parameters;
    bool (*valid)(const Pdf *);
    double (*mean)(const Pdf *);
    double (*survival)(const Pdf *, double x);
    double (*partial_mean)(const Pdf *, double x); /* E[X; X <= x] */
    double (*sample)(const Pdf *, const gsl_rng *);
    double (*to_z)(const Pdf *, double x); /* the last three are NULL where there is no density */
    double (*to_x)(const Pdf *, double z);
    double (*density)(const Pdf *, double z);
} PdfFamily;

extern const PdfFamily pdf_families[PDF_KINDS];

#endif
