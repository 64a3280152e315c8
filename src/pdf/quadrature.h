/* Adaptive quadrature of a function over a finite interval. */
#ifndef PDF_QUADRATURE_H
#define PDF_QUADRATURE_H

#include "base/pool.h"

typedef struct {
    double (*integrand)(double x, void *context);
    void *context;
    double absolute, relative; /* the error to aim for; meeting either is enough */
    size_t subintervals;       /* the most that the interval is cut into */
} Quadrature;

/* By bisection under the 15-point Gauss-Kronrod rule. If the subintervals run out, or rounding
 * stops it short of the tolerance, the best estimate stands: it fails only for want of memory. */
Status quadrature_integrate(const Quadrature *quadrature, double low, double high,
                            double *integral);

#endif
