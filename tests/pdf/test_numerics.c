/* The quadrature and Student's t, against closed forms. */
#include "support.h"

#include "pdf/quadrature.h"
#include "pdf/student.h"

static double power(double x, void *exponent)
{
    return pow(x, *(double *)exponent);
}

TEST(quadrature_bisects_towards_a_singular_end)
{
    double exponent = -0.5;
    double integral;
    Quadrature quadrature = {
        .integrand = power, .context = &exponent, .relative = 1e-9, .subintervals = 100};
    OK(quadrature_integrate(&quadrature, 0, 4, &integral));
    CLOSE(integral, 4, 1e-8);
}

/* With one degree of freedom, t is Cauchy's distribution. */
TEST(student_with_one_degree_of_freedom_is_cauchy)
{
    CLOSE(student_critical(0.1, 1), 1 / tan(0.1 * M_PI), 1e-12);
    double values[] = {1, 100, 3}; /* 1 and 3, whose mean has a standard error of 1 */
    CLOSE(student_margin(values, 2, 2), 1 / tan(0.025 * M_PI), 1e-12);
}
