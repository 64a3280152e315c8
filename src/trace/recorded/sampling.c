/* Weighing the slices, and closing the gaps between them. */
#include "trace/recorded/sampling.h"

static void weigh(const Manifest *manifest, const Trace *trace, Sampling *sampling)
{
    const LoadProfile *profile = &sampling->profile;
    double all = profile->events[profile->bins];
    double from = 0;
    for (size_t i = 0, first = 0; i < sampling->count; i++) {
        const KeptRange *range = &manifest->range[i];
        Slice *slice = &sampling->slice[i];
        double end = range->first + range->events;
        double to = i + 1 < sampling->count ? (end + range[1].first) / 2 : all;
        double cost = 0;
        *slice = (Slice){.first = first, .last = first + (size_t)range->events};
        for (; first < slice->last; first++)
            cost += trace->cost[first];
        double work = load_profile_total(profile, load_profile_at_event(profile, from),
                                         load_profile_at_event(profile, to));
        slice->work_weight = sampling->thinned ? work / greater(cost, 1e-12) : 1;
        slice->event_weight = (to - from) / range->events;
        from = to;
    }
}

/* What is left of a gap is the next slice's first step in time, so that whole ticks stay whole. */
static void close_gaps(Trace *trace, Sampling *sampling)
{
    TraceEvent *event = trace->event;
    for (size_t i = sampling->count - 1; i-- > 0;) {
        Slice *slice = &sampling->slice[i];
        size_t next = slice->last;
        while (next + 1 < trace->count && event[next].time == event[slice->last].time)
            next++;
        double step = event[next].time - event[slice->last].time;
        double gap = event[slice->last].time - event[slice->last - 1].time;
        slice->shift = greater(gap - step, slice[1].shift);
        for (size_t e = slice->first; e < slice->last; e++) {
            event[e].sent += slice->shift;
            event[e].time = lesser(event[e].time + slice->shift, event[slice->last].time);
        }
    }
}

Status sampling_open(Pool *pool, const Manifest *manifest, Trace *trace, Diag *diag,
                     Sampling *sampling)
{
    const LoadProfile *profile = &sampling->profile;
    double events = manifest->events - manifest->shared_events;
    if ((double)trace->count != manifest->kept || !trace->cost ||
        profile->events[profile->bins] != events)
        return FAIL_INPUT(diag,
                          "%s: its files do not hold the events and the costs that " MANIFEST_FILE
                          " counts; copy the whole directory again",
                          manifest->directory);
    sampling->count = manifest->ranges;
    sampling->thinned = manifest->kept < events;
    NEW(pool, sampling->slice, sampling->count);
    weigh(manifest, trace, sampling);
    close_gaps(trace, sampling);
    return STATUS_OK;
}

double sampling_run_time(const Sampling *sampling, const Trace *trace, double time)
{
    if (!sampling)
        return time;
    const Slice *slice = sampling->slice + sampling->count - 1;
    while (slice > sampling->slice && trace->event[slice->first].time > time)
        slice--;
    return greater(time - slice->shift, 0);
}

double sampling_trace_time(const Sampling *sampling, const Trace *trace, double time)
{
    for (size_t i = 0; sampling && i < sampling->count; i++) {
        const Slice *slice = &sampling->slice[i];
        if (time + slice->shift <= trace->event[slice->last - 1].time)
            return time + slice->shift;
    }
    return time;
}
