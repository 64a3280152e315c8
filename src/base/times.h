/* Virtual times and their units. */
#ifndef BASE_TIMES_H
#define BASE_TIMES_H

#include "base/number.h"

typedef enum { UNIT_NONE, UNIT_PS, UNIT_NS, UNIT_US, UNIT_MS, UNIT_S } TimeUnit;

/* The unit that all the times of one study are held in: that of --time-unit, or else the first
 * that a time came with. It starts as {0}, and with UNIT_NONE the times are in the user's own. */
typedef struct {
    TimeUnit unit;
} Timebase;

/* "ms", or NULL for UNIT_NONE. */
const char *times_unit_name(TimeUnit unit);

/* A time in `from` as one in `to`. Nothing changes if either is UNIT_NONE. */
double times_convert(double time, TimeUnit from, TimeUnit to);

/* For people, to `digits` significant digits: "2.5ms" in the unit that suits its size, or "2.5". */
NumberText times_show(const Timebase *timebase, double time, int digits);

#endif
