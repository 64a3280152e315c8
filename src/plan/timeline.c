/* Laying the slices of a trace along the wall time. */
#include "plan/timeline.h"

#include "plan/phase_losses.h"

#include <string.h>

/* Fills `busy` with work for now. *whole gets that of all processors. */
static Status add_work(const Recording *recording, const Phases *slices, const Mapping *mapping,
                       const Breakdown *breakdown, Timeline *timeline, double *busiest,
                       double *whole)
{
    SCRATCH(scratch);
    double *work;
    NEW(&scratch, work, mapping->processors);
    for (uint32_t slice = 0; slice < slices->bins; slice++) {
        memset(work, 0, mapping->processors * sizeof *work);
        for (size_t i = phases_bin_start(slices, slice); i < phases_bin_start(slices, slice + 1);
             i++)
            work[mapping->processor[recording->trace.event[i].target]] +=
                recording_work(recording, i);
        for (uint32_t row = 0; row < breakdown->rows; row++)
            timeline->busy[row][slice] = work[breakdown->row[row].processor];
        busiest[slice] = work[number_argmax(work, mapping->processors)];
        *whole += number_sum(work, mapping->processors);
    }
    return STATUS_OK;
}

Status timeline_make(const Recording *recording, const Phases *phases, const Mapping *mapping,
                     const ScaleRow *plan, const Costs *costs, const Breakdown *breakdown,
                     Timeline *timeline)
{
    const Trace *trace = &recording->trace;
    Phases slices = *phases;
    double busiest[PHASE_BINS] = {0};
    double windows[PHASE_BINS] = {0};
    double work = 0;
    if (phases->count < 2) {
        slices = (Phases){.count = 1, .first = trace_find_event(trace, recording->warmup)};
        slices.events = trace->count - slices.first;
        slices.bins =
            (uint32_t)clamp((double)slices.events / (16.0 * mapping->processors), 1, PHASE_BINS);
    }
    *timeline = (Timeline){.slices = slices.bins, .phases = slices.count};
    memcpy(timeline->phase, slices.of_bin, sizeof timeline->phase);
    TRY(add_work(recording, &slices, mapping, breakdown, timeline, busiest, &work));
    if (!plan->protocol->model && slices.events)
        TRY(phase_losses_time_bins(recording, &slices, mapping, costs, windows));
    const double *lasts = plan->protocol->model ? busiest : windows;
    double total = greater(number_sum(lasts, slices.bins), 1e-100);
    for (uint32_t slice = 0; slice < slices.bins; slice++) {
        double share = lasts[slice] / total;
        timeline->wall[slice + 1] = timeline->wall[slice] + share;
        for (uint32_t row = 0; row < breakdown->rows; row++)
            timeline->busy[row][slice] = lesser(timeline->busy[row][slice] * plan->outlook.speedup /
                                                    greater(share * work, 1e-100),
                                                1);
    }
    timeline->time[slices.bins] =
        recording_run_time(recording, trace->event[trace->count - 1].time);
    for (uint32_t slice = 0; slice < slices.bins; slice++) {
        size_t first = phases_bin_start(&slices, slice);
        timeline->time[slice] = recording_run_time(
            recording, trace->event[first < trace->count ? first : trace->count - 1].time);
    }
    return STATUS_OK;
}
