/* Converting and showing times. */
#include "base/times.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

const char *times_unit_name(TimeUnit unit)
{
    static const char *const names[] = {NULL, "ps", "ns", "us", "ms", "s"};
    return names[unit];
}

/* One operation with an exact power of ten, so that a whole number is rounded once at most. */
double times_convert(double time, TimeUnit from, TimeUnit to)
{
    static const double factors[] = {1, 1e3, 1e6, 1e9, 1e12};
    if (from == UNIT_NONE || to == UNIT_NONE)
        return time;
    return from > to ? time * factors[from - to] : time / factors[to - from];
}

NumberText times_show(const Timebase *timebase, double time, int digits)
{
    NumberText shown;
    TimeUnit unit = time == 0 || !isfinite(time) || !timebase->unit ? UNIT_NONE : UNIT_S;
    while (unit > UNIT_PS && fabs(times_convert(time, timebase->unit, unit)) < 1 - 1e-9)
        unit--;
    snprintf(shown.text, sizeof shown.text, "%.*g%s", digits, times_convert(time, timebase->unit, unit), unit ? times_unit_name(unit) : "");
    return shown;
}
