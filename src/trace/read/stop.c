/* The stop is an event for no node, like any global one, but nothing is sent after it. */
#include "trace/read/stop.h"

static const TraceEvent *find_stop(const TraceEvent *first, const TraceEvent *end)
{
    double last_sent = -1e100;
    double last_global = -1e100;
    for (const TraceEvent *event = first; event < end; event++) {
        last_sent = greater(last_sent, event->sent);
        if (event->source == NONE)
            last_global = greater(last_global, event->sent);
    }
    const TraceEvent *stop = NULL;
    for (const TraceEvent *event = first; event < end; event++)
        if (event->target == NONE && event->time >= last_sent && event->time > last_global &&
            (!stop || event->time < stop->time))
            stop = event;
    return stop;
}

/* Events of one time run in the order in which they were scheduled. */
void stop_apply(Trace *trace, size_t first, const char *place, Diag *diag)
{
    if (first == trace->count)
        return;
    TraceEvent *end = trace->event + trace->count;
    const TraceEvent *stop = find_stop(trace->event + first, end);
    uint64_t late = 0;
    for (TraceEvent *event = trace->event + first; stop && event < end; event++)
        if (event->time > stop->time || (event->time == stop->time && event > stop)) {
            event->target = NONE;
            late++;
        }
    if (late)
        diag_warn(diag, "%s: left out %s of %s records, which were due after the stop at %s", place,
                  number_grouped(late).text, number_grouped(trace->count - first).text,
                  times_show(&trace->timebase, stop->time, 12).text);
}
