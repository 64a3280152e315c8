/* Gathering windows and events on process 0, and writing them in order. */
#include "sim/recorder.h"

#include "base/sort.h"
#include "measure/log_csv.h"

SORT_DEFINE_BY(sort_counts, Count, lp)

Status recorder_note(Kernel *kernel, const Event *cause, const Event *event)
{
    Recorder *recorder = kernel->recorder;
    if (event->time >= kernel->spec->end)
        return STATUS_OK;
    RESERVE(kernel->pool, recorder->sent, recorder->capacity, recorder->count + 1);
    recorder->sent[recorder->count++] = (TraceEvent){.sent = cause ? cause->time : 0,
                                                     .time = event->time,
                                                     .source = cause ? cause->lp : NONE,
                                                     .target = event->lp};
    return STATUS_OK;
}

Status recorder_flush_trace(Kernel *kernel)
{
    Recorder *recorder = kernel->recorder;
    void *items = recorder->sent;
    size_t count = recorder->count;
    TRY(comm_gather(kernel->pool, kernel->comm, sizeof *recorder->sent, &items, &count));
    recorder->sent = items;
    recorder->count = 0;
    recorder->capacity = count;
    if (kernel->comm->rank)
        return STATUS_OK;
    for (size_t i = 0; i < count; i++) {
        TraceEvent *event = &recorder->sent[i];
        event->target = placement_lp(recorder->placement, event->target);
        if (event->source != NONE)
            event->source = placement_lp(recorder->placement, event->source);
    }
    return trace_write_events(recorder->trace, recorder->names, recorder->sent, count);
}

Status recorder_log_window(Kernel *kernel, double start, const Count *counts, size_t count)
{
    SCRATCH(scratch);
    Count *all;
    NEW(&scratch, all, count);
    for (size_t i = 0; i < count; i++)
        all[i] = (Count){kernel->share->member[counts[i].lp].index, counts[i].events};
    void *items = all;
    TRY(comm_gather(&scratch, kernel->comm, sizeof *all, &items, &count));
    if (kernel->comm->rank)
        return STATUS_OK;
    sort_counts(items, count, NULL);
    return log_write_window(kernel->recorder->log, kernel->recorder->names, kernel->outcome.windows,
                            start, start + kernel->share->size.lookahead, items, count);
}
