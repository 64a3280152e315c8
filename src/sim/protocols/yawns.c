/* YAWNS (Nicol 1993): execute [T, T + L), where T is the earliest pending timestamp. No event of
 * a window can affect another processor in it. */
#include "sim/protocols/protocols.h"

#include "sim/migration.h"
#include "sim/protocols/calendar.h"
#include "sim/protocols/exchange.h"
#include "sim/protocols/window.h"
#include "sim/recorder.h"

typedef struct {
    Kernel *kernel;
    Calendar pending;
    Exchange *exchange;
    Events *outbox;
    Events taken; /* the events that a window opens with */
    Window window;
    Meter meter;
} Yawns;

static Status open_yawns(Kernel *kernel, Yawns *yawns)
{
    const Share *share = kernel->share;
    *yawns = (Yawns){.kernel = kernel, .meter = {share->grain, share->processor, NULL}};
    NEW(kernel->pool, yawns->meter.load, share->size.processors);
    TRY(exchange_open(kernel->pool, kernel->comm, &yawns->exchange, &yawns->outbox));
    TRY(window_open(kernel, yawns->outbox, &yawns->window));
    /* Hops within a window pass the calendar by, so the steps that it sees are no shorter. */
    TRY(calendar_open(kernel->pool, share->size.lookahead,
                      greater(share->size.mean_step, share->size.lookahead),
                      (double)share->size.population / kernel->comm->size, &yawns->pending));
    for (uint32_t place = 0; place < share->size.lps; place++) {
        TRY(kernel_initial_events(kernel, place, &yawns->taken));
        TRY(calendar_push(&yawns->pending, yawns->taken.item, yawns->taken.count));
        for (size_t i = 0; kernel->spec->trace && i < yawns->taken.count; i++)
            TRY(recorder_note(kernel, NULL, &yawns->taken.item[i]));
    }
    return kernel->spec->trace ? recorder_flush_trace(kernel) : STATUS_OK;
}

static Status execute_window(Yawns *yawns, double end, Sums *window)
{
    Kernel *kernel = yawns->kernel;
    TRY(calendar_take(&yawns->pending, end, &yawns->taken));
    TRY(window_execute(&yawns->window, &yawns->taken, end));
    *window = meter_window(&yawns->meter, yawns->window.active, yawns->window.actives);
    kernel->outcome.counters.events += (uint64_t)window->events;
    kernel->outcome.work += window->work;
    if (kernel->spec->event_cost > 0)
        kernel_spin(kernel->spec->event_cost * window->work);
    return STATUS_OK;
}

static Status record_window(const Yawns *yawns, double start, const Sums *window)
{
    Kernel *kernel = yawns->kernel;
    const RunSpec *spec = kernel->spec;
    bool cut = start + kernel->share->size.lookahead > spec->end;
    if (start >= spec->warmup && !(cut && spec->whole_windows)) {
        tally_add(&kernel->outcome.tally, window, yawns->window.active, yawns->window.actives);
        tally_stamp(&kernel->outcome.tally, start, start + kernel->share->size.lookahead);
    }
    if (++kernel->outcome.windows % 64 == 0 || window->events > 1e4)
        diag_progress(kernel->diag, "running", start / spec->end);
    if (spec->log)
        TRY(recorder_log_window(kernel, start, yawns->window.active, yawns->window.actives));
    return spec->trace ? recorder_flush_trace(kernel) : STATUS_OK;
}

/* Between two windows; the second opens at `next`. */
static Status rebalance(Yawns *yawns, double next)
{
    Kernel *kernel = yawns->kernel;
    const Window *window = &yawns->window;
    bool moves = false;
    for (size_t i = 0; i < window->actives; i++)
        kernel->migration->events[window->active[i].lp] += window->active[i].events;
    if (next >= kernel->migration->due && next < kernel->spec->end)
        TRY(migration_plan(kernel, next, &moves));
    if (!moves)
        return STATUS_OK;
    TRY(calendar_drain(&yawns->pending, &yawns->taken));
    TRY(migration_move(kernel, &yawns->taken));
    return calendar_push(&yawns->pending, yawns->taken.item, yawns->taken.count);
}

Status yawns_run(Kernel *kernel)
{
    Yawns yawns;
    TRY(open_yawns(kernel, &yawns));
    Events *arrived = &yawns.outbox[kernel->comm->rank];
    double width = kernel->share->size.lookahead + kernel->spec->overreach;
    kernel_start_clock(kernel);
    double start = comm_least(kernel->comm, calendar_earliest(&yawns.pending));
    for (double end = 0; start < kernel->spec->end;) {
        Sums window;
        end = clamp(start + width, end, kernel->spec->end);
        TRY(execute_window(&yawns, end, &window));
        double next = lesser(calendar_earliest(&yawns.pending), yawns.window.earliest_sent);
        TRY(exchange_events(yawns.exchange, &next, &window));
        TRY(calendar_push(&yawns.pending, arrived->item, arrived->count));
        arrived->count = 0;
        TRY(record_window(&yawns, start, &window));
        if (kernel->migration)
            TRY(rebalance(&yawns, next));
        start = next;
    }
    return STATUS_OK;
}
