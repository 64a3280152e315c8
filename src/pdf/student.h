/* Student's t distribution, for confidence intervals. */
#ifndef PDF_STUDENT_H
#define PDF_STUDENT_H

#include <stddef.h>

/* The t that is exceeded with chance `tail`, for `freedom` > 0 degrees of freedom. */
double student_critical(double tail, double freedom);

/* Half the width of the 95% interval for the mean of `count` >= 2 independent values, which lie
 * `stride` doubles apart: t(0.025, count - 1) s / sqrt(count). */
double student_margin(const double *values, size_t stride, size_t count);

#endif
