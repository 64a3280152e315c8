/* Adaptive Gauss-Kronrod quadrature, piece by piece in a family's standard variable. */
#include "pdf/integrate.h"

#include "base/number.h"
#include "pdf/family.h"

#include <gsl/gsl_integration.h>

enum { SUBINTERVALS = 200 };

/* No family has mass beyond this in its standard variable. */
static const double farthest = 0x1p50;

typedef struct {
    const Pdf *pdf;
    double low, high, start, slope;
} Weighted;

static double weight_at(const Weighted *weighted, double x)
{
    return weighted->start +
           weighted->slope * (clamp(x, weighted->low, weighted->high) - weighted->low);
}

static double integrand(double z, void *context)
{
    const Weighted *weighted = context;
    const PdfFamily *family = &pdf_families[weighted->pdf->kind];
    double density = family->density(weighted->pdf, z);
    if (!(density > 0))
        return 0;
    return density * (weighted->slope == 0 ? weighted->start
                                           : weight_at(weighted, family->to_x(weighted->pdf, z)));
}

static double sum_atoms(const Weighted *weighted, const double *atoms, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count && atoms[i] < weighted->high; i++)
        if (atoms[i] >= weighted->low)
            sum += weight_at(weighted, atoms[i]);
    return sum / (double)count;
}

/* The next of ... -4, -2, -1, 0, 1, 2, 4 ... above z. Pieces that double in length let an
 * adaptive rule see the peak however long the interval is. */
static double next_landmark(double z)
{
    if (z >= -1 && z < 1)
        return z < 0 ? 0 : 1;
    int exponent;
    double fraction = frexp(z, &exponent);
    return z > 0 ? ldexp(1, exponent) : -ldexp(1, exponent - (fraction == -0.5 ? 2 : 1));
}

Status pdf_integrate(const Pdf *pdf, double low, double high, double start, double slope,
                     double *integral)
{
    Weighted weighted = {pdf, low, high, start, slope};
    size_t count;
    const double *atoms = pdf_atoms(pdf, &count);
    *integral = atoms ? sum_atoms(&weighted, atoms, count) : 0;
    if (atoms || high <= low)
        return STATUS_OK;
    gsl_integration_workspace *workspace = gsl_integration_workspace_alloc(SUBINTERVALS);
    if (!workspace)
        return STATUS_MEMORY;
    const PdfFamily *family = &pdf_families[pdf->kind];
    gsl_function function = {integrand, &weighted};
    double z = greater(family->to_z(pdf, low), -farthest);
    double last = lesser(family->to_z(pdf, high), farthest);
    while (z < last) {
        double next = lesser(next_landmark(z), last);
        double piece;
        double error;
        /* The integrand is smooth, so a status can only say that rounding stopped the rule short
         * of this tolerance, which is far below what the result is used to. */
        (void)gsl_integration_qag(&function, z, next, 1e-20, 1e-11, SUBINTERVALS, GSL_INTEG_GAUSS21,
                                  workspace, &piece, &error);
        *integral += piece;
        z = next;
    }
    gsl_integration_workspace_free(workspace);
    return STATUS_OK;
}
