/* Which column of a trace's rows holds what. */
#ifndef TRACE_READ_CSV_LAYOUT_H
#define TRACE_READ_CSV_LAYOUT_H

#include "base/times.h"

enum { SOURCE, TARGET, SENT, RECEIVED, ROLES, ID = ROLES, CAUSE, COST, COLUMNS };

typedef struct {
    size_t at[COLUMNS]; /* NO_COLUMN for an optional one that is missing */
    TimeUnit unit[COLUMNS];
} Layout;

static inline float cost_in_seconds(Time cost)
{
    static const double seconds[] = {[UNIT_NONE] = 1,  [UNIT_PS] = 1e-12, [UNIT_NS] = 1e-9,
                                     [UNIT_US] = 1e-6, [UNIT_MS] = 1e-3,  [UNIT_S] = 1};
    return (float)(cost.value * seconds[cost.unit]);
}

#endif
