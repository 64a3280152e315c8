/* load.csv: each LP's work over the whole run, in bins. A position counts bins from the start, and
 * may lie within one, whose work is taken to be even. */
#ifndef TRACE_RECORDED_LOAD_PROFILE_H
#define TRACE_RECORDED_LOAD_PROFILE_H

#include "trace/events.h"

typedef struct {
    uint32_t bins, lps;
    double *start, *end; /* by bin: the times of its first and its last event */
    /* These add up the bins before each one, and end with the whole run. Work is in seconds. */
    double *events, *total;
    double *work; /* [bin * lps + lp] */
} LoadProfile;

/* The trace gives the LPs, whose names must be indexed, and the unit and the origin of time. */
Status load_profile_read(Pool *pool, const char *path, Trace *trace, Diag *diag,
                         LoadProfile *profile);

double load_profile_at_time(const LoadProfile *profile, double time);
double load_profile_at_event(const LoadProfile *profile, double event);

/* The work of all LPs between two positions. */
double load_profile_total(const LoadProfile *profile, double from, double to);

/* Adds each LP's work between two positions to load[owner[lp]], or to load[lp] if `owner` is NULL,
 * times factor[lp]. O(LPs). */
void load_profile_add(const LoadProfile *profile, double from, double to, const uint32_t *owner,
                      const double *factor, double *load);

/* How the last quarter of the events differs from the half before it. */
typedef struct {
    double moved;  /* the share of the work that is at other LPs, beyond chance */
    double growth; /* the ratio of the events in a unit of virtual time, to the quarter before */
} LoadChange;

LoadChange load_profile_change(const LoadProfile *profile);

#endif
