/* Student's t quantile and the sample deviation, from GSL. */
#include "pdf/student.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

double student_critical(double tail, double freedom)
{
    return gsl_cdf_tdist_Qinv(tail, freedom);
}

double student_margin(const double *values, size_t stride, size_t count)
{
    return student_critical(0.025, (double)count - 1) * gsl_stats_sd(values, stride, count) /
           sqrt((double)count);
}
