/* Windows are played in batches, each window by one thread, and are handed out in order. */
#include "trace/window_costs.h"

#include <omp.h>
#include <string.h>

enum {
    BATCH_WINDOWS = 2048,
    APART = 16, /* loads, so that no two threads write to one cache line */
    AHEAD = 32  /* sends, whose events lie all over the windows to come */
};

Status window_costs_open(Pool *pool, Windows windows, const Mapping *mapping, double message,
                         WindowCosts *costs)
{
    size_t events = windows.recording->trace.count;
    *costs = (WindowCosts){
        .windows = windows,
        .mapping = mapping,
        .message = message,
        .threads = events > THREADED_EVENTS && !omp_in_parallel() ? omp_get_max_threads() : 1,
        .stride = (size_t)mapping->processors + APART,
        .capacity = events < BATCH_WINDOWS ? events : BATCH_WINDOWS};
    NEW(pool, costs->load, costs->stride * (size_t)costs->threads);
    NEW(pool, costs->batch, costs->capacity);
    return STATUS_OK;
}

static void add_work(const Recording *recording, const Mapping *mapping, double *restrict load,
                     WindowCost *played)
{
    const TraceEvent *event = recording->trace.event;
    double all = 0;
    double peak = 0;
    for (size_t i = played->window.first; i < played->window.last; i++) {
        double work = recording_work(recording, i);
        all += work;
        peak = greater(load[mapping_of(mapping, event[i].target)] += work, peak);
    }
    played->work = all;
    played->peak = peak;
}

static void add_messages(const Recording *recording, const Mapping *mapping, double message,
                         double *restrict load, WindowCost *played)
{
    const TraceEvent *event = recording->trace.event;
    const double cost[] = {0, message}; /* a branch could not be foreseen */
    size_t remote = 0;
    double busiest = played->peak;
    for (size_t i = played->window.first_send; i < played->window.last_send; i++) {
        if (!recording->route && i + AHEAD < recording->sends)
            __builtin_prefetch(&event[recording->sending[i + AHEAD]].source);
        Route route = recording_route(recording, i);
        uint32_t home = mapping_of(mapping, route.source);
        bool leaves = home != mapping_of(mapping, route.target);
        remote += leaves;
        busiest = greater(load[home] += cost[leaves], busiest);
    }
    played->remote = (double)remote;
    played->busiest = busiest;
}

static void clear_loads(const Recording *recording, const Mapping *mapping, const Window *window,
                        double *load)
{
    const TraceEvent *event = recording->trace.event;
    if (mapping->processors < 8 * (window->last - window->first)) {
        memset(load, 0, mapping->processors * sizeof *load);
        return;
    }
    for (size_t i = window->first; i < window->last; i++)
        load[mapping_of(mapping, event[i].target)] = 0;
    for (size_t i = window->first_send; i < window->last_send; i++)
        load[mapping_of(mapping, recording_route(recording, i).source)] = 0;
}

static void play_window(const WindowCosts *costs, double *load, WindowCost *played)
{
    const Recording *recording = costs->windows.recording;
    add_work(recording, costs->mapping, load, played);
    add_messages(recording, costs->mapping, costs->message, load, played);
    clear_loads(recording, costs->mapping, &played->window, load);
}

static void play_batch(WindowCosts *costs)
{
    const Window *window = &costs->windows.window;
    size_t events = 0;
    costs->count = costs->taken = 0;
    while (costs->count < costs->capacity && windows_next(&costs->windows)) {
        costs->batch[costs->count++].window = *window;
        events += window->last - window->first;
    }
#pragma omp parallel num_threads(events > THREADED_EVENTS ? costs->threads : 1)
    {
        double *load = costs->load + costs->stride * (size_t)omp_get_thread_num();
#pragma omp for schedule(guided)
        for (size_t i = 0; i < costs->count; i++)
            play_window(costs, load, &costs->batch[i]);
    }
}

const WindowCost *window_costs_next(WindowCosts *costs)
{
    if (costs->taken == costs->count)
        play_batch(costs);
    return costs->count ? &costs->batch[costs->taken++] : NULL;
}
