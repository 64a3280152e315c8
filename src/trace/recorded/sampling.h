/* How a recording's slices stand for its whole run.
 *
 * The gaps between the slices are closed: in the trace each is moved up to the next, with the send
 * times of its events. So the trace reads as one short run with the long one's rates and delays. */
#ifndef TRACE_RECORDED_SAMPLING_H
#define TRACE_RECORDED_SAMPLING_H

#include "trace/recorded/load_profile.h"
#include "trace/recorded/manifest.h"

typedef struct {
    size_t first, last; /* its events in the trace are first .. last - 1 */
    double shift;       /* what has been added to their times */
    /* It stands for the events that are nearer to it than to another slice. These are how many
     * times its own work, and its own events, those are. */
    double work_weight, event_weight;
} Slice;

typedef struct {
    Slice *slice;
    size_t count;
    bool thinned; /* some events were not kept */
    LoadProfile profile;
} Sampling;

/* The profile must be set. It closes the gaps in the trace. */
Status sampling_open(Pool *pool, const Manifest *manifest, Trace *trace, Diag *diag,
                     Sampling *sampling);

/* Between the times of the trace and those of the run. `sampling` may be NULL. */
double sampling_run_time(const Sampling *sampling, const Trace *trace, double time);
double sampling_trace_time(const Sampling *sampling, const Trace *trace, double time);

#endif
