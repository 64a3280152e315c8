/* Expectations of a linear function over an interval. */
#ifndef PDF_INTEGRATE_H
#define PDF_INTEGRATE_H

#include "pdf/distribution.h"

/* E[start + slope (X - low); low <= X < high], by quadrature of the density. */
Status pdf_integrate(const Pdf *pdf, double low, double high, double start, double slope,
                     double *integral);

#endif
