/* YAWNS (Nicol 1993): execute [T, T + L), where T is the earliest pending timestamp. No event of
 * a window can affect another LP in it, so a process takes its LPs one after the other. */
#include "sim/yawns.h"

#include "base/sort.h"
#include "sim/calendar.h"
#include "sim/exchange.h"
#include "sim/recorder.h"

typedef struct {
    Kernel *kernel;
    Calendar pending;
    Exchange *exchange;
    Events *outbox;
    Events taken, grouped; /* the window's events, as they come and by LP */
    uint32_t *cursor;      /* by LP; all 0 between windows */
    Count *active;         /* the LPs that have events in the window */
    size_t actives;
    Meter meter;
    double earliest_sent;
} Yawns;

static inline bool in_order(const Event *a, const Event *b, const void *context)
{
    (void)context;
    return event_before(a, b);
}
SORT_DEFINE(sort_events, Event, in_order)

static Status open_yawns(Kernel *kernel, Yawns *yawns)
{
    const Share *share = kernel->share;
    *yawns = (Yawns){.kernel = kernel, .meter = {share->grain, share->processor, NULL}};
    NEW(kernel->pool, yawns->meter.load, share->size.processors);
    NEW(kernel->pool, yawns->cursor, share->size.lps);
    NEW(kernel->pool, yawns->active, (size_t)share->size.lps + 1);
    TRY(exchange_open(kernel->pool, kernel->comm, &yawns->exchange, &yawns->outbox));
    TRY(calendar_open(kernel->pool, share->size.lookahead, share->size.mean_step,
                      (double)share->size.population / kernel->comm->size, &yawns->pending));
    for (uint32_t place = 0; place < share->size.lps; place++) {
        TRY(kernel_initial_events(kernel, place, &yawns->taken));
        TRY(calendar_push(&yawns->pending, yawns->taken.item, yawns->taken.count));
        for (size_t i = 0; kernel->spec->trace && i < yawns->taken.count; i++)
            TRY(recorder_note(kernel, NULL, &yawns->taken.item[i]));
    }
    return kernel->spec->trace ? recorder_flush_trace(kernel) : STATUS_OK;
}

/* In a busy window the LPs are listed in order, so that their tables are read in order too. */
static void find_active(Yawns *yawns)
{
    uint32_t base = yawns->kernel->base;
    uint32_t lps = yawns->kernel->share->size.lps;
    uint32_t *cursor = yawns->cursor;
    const Events taken = yawns->taken;
    bool busy = taken.count > lps / 8;
    size_t count = 0;
    for (size_t i = 0; busy && i < taken.count; i++)
        cursor[taken.item[i].lp - base]++;
    for (size_t i = 0; i < (busy ? lps : taken.count); i++) {
        uint32_t place = busy ? (uint32_t)i : taken.item[i].lp - base;
        yawns->active[count].lp = place;
        count += busy ? cursor[place] > 0 : cursor[place]++ == 0;
    }
    yawns->actives = count;
}

/* A stable counting sort, which keeps the calendar's rough order within each LP. */
static Status group_by_lp(Yawns *yawns)
{
    const Events taken = yawns->taken;
    uint32_t base = yawns->kernel->base;
    uint32_t *cursor = yawns->cursor;
    RESERVE(yawns->kernel->pool, yawns->grouped.item, yawns->grouped.capacity, taken.count);
    find_active(yawns);
    uint32_t at = 0;
    for (Count *active = yawns->active; active < yawns->active + yawns->actives; active++) {
        active->events = cursor[active->lp];
        cursor[active->lp] = at;
        at += active->events;
    }
    Event *grouped = yawns->grouped.item;
    for (size_t i = 0; i < taken.count; i++) {
        if (i + 16 < taken.count)
            __builtin_prefetch(&grouped[cursor[taken.item[i + 16].lp - base]], 1);
        grouped[cursor[taken.item[i].lp - base]++] = taken.item[i];
    }
    return STATUS_OK;
}

static inline Status execute_lp(Yawns *yawns, uint32_t place, Event *events, uint32_t count)
{
    Kernel *kernel = yawns->kernel;
    LpState state = kernel->state[place];
    uint64_t digest = 0;
    double earliest = yawns->earliest_sent;
    if (count > 20)
        sort_events(events, count, NULL);
    else
        sort_events_insertion(events, count, NULL);
    for (const Event *event = events; event < events + count; event++) {
        digest += kernel_hash(event, state.random);
        Event next = kernel_fire(kernel->share, place, &state, event);
        earliest = lesser(earliest, next.time);
        TRY(events_append(kernel->pool, &yawns->outbox[kernel_owner(kernel, next.lp)], &next));
        if (kernel->spec->trace)
            TRY(recorder_note(kernel, event, &next));
    }
    kernel->state[place] = state;
    kernel->outcome.counters.digest += digest;
    yawns->earliest_sent = earliest;
    return STATUS_OK;
}

static Status execute_window(Yawns *yawns, double end, Sums *window)
{
    Kernel *kernel = yawns->kernel;
    TRY(calendar_take(&yawns->pending, end, &yawns->taken));
    TRY(group_by_lp(yawns));
    yawns->earliest_sent = HUGE_VAL;
    Event *events = yawns->grouped.item;
    for (const Count *active = yawns->active; active < yawns->active + yawns->actives; active++) {
        yawns->cursor[active->lp] = 0;
        TRY(execute_lp(yawns, active->lp, events, active->events));
        events += active->events;
    }
    *window = meter_window(&yawns->meter, yawns->active, yawns->actives);
    kernel->outcome.counters.events += yawns->taken.count;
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
    if (start >= spec->warmup && !(cut && spec->whole_windows))
        tally_add(&kernel->outcome.tally, window, yawns->active, yawns->actives);
    if (++kernel->outcome.windows % 64 == 0 || window->events > 1e4)
        diag_progress(kernel->diag, "running", start / spec->end);
    if (spec->log)
        TRY(recorder_log_window(kernel, start, yawns->active, yawns->actives));
    return spec->trace ? recorder_flush_trace(kernel) : STATUS_OK;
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
        double next = lesser(calendar_earliest(&yawns.pending), yawns.earliest_sent);
        TRY(exchange_events(yawns.exchange, &next, &window));
        TRY(calendar_push(&yawns.pending, arrived->item, arrived->count));
        arrived->count = 0;
        TRY(record_window(&yawns, start, &window));
        start = next;
    }
    return STATUS_OK;
}
