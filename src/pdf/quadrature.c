/* Quadrature by GSL's QAG. */
#include "pdf/quadrature.h"

#include <gsl/gsl_integration.h>

Status quadrature_integrate(const Quadrature *quadrature, double low, double high, double *integral)
{
    gsl_integration_workspace *workspace =
        gsl_integration_workspace_alloc(quadrature->subintervals);
    if (!workspace)
        return STATUS_MEMORY;
    gsl_function function = {quadrature->integrand, quadrature->context};
    double error;
    (void)gsl_integration_qag(&function, low, high, quadrature->absolute, quadrature->relative,
                              quadrature->subintervals, GSL_INTEG_GAUSS15, workspace, integral,
                              &error);
    gsl_integration_workspace_free(workspace);
    return STATUS_OK;
}
