/* With one delay, no event of a window can affect another LP in it, so a process takes its LPs one
 * after the other. With several, the same holds of the clusters that the edges shorter than the
 * lookahead join, and within each of those the events hop in order of time. */
#include "sim/protocols/window.h"

#include "base/sort.h"
#include "sim/clusters.h"
#include "sim/heap.h"
#include "sim/recorder.h"

static inline bool in_order(const Event *a, const Event *b, const void *context)
{
    (void)context;
    return event_before(a, b);
}
SORT_DEFINE(sort_events, Event, in_order)

Status window_open(Kernel *kernel, Events *outbox, Window *window)
{
    const Share *share = kernel->share;
    *window = (Window){.kernel = kernel, .outbox = outbox};
    NEW(kernel->pool, window->cursor, share->size.lps);
    NEW(kernel->pool, window->active, (size_t)share->size.lps + 1);
    if (!share->size.timed)
        return STATUS_OK;
    NEW(kernel->pool, window->agenda, share->size.lps);
    return clusters_find(kernel, &window->leader);
}

/* In a busy window the LPs are listed in order, so that their tables are read in order too. */
static void find_active(Window *window, const Events taken)
{
    uint32_t base = window->kernel->base;
    uint32_t lps = window->kernel->share->size.lps;
    uint32_t *cursor = window->cursor;
    bool busy = taken.count > lps / 8;
    size_t count = 0;
    for (size_t i = 0; busy && i < taken.count; i++)
        cursor[taken.item[i].lp - base]++;
    for (size_t i = 0; i < (busy ? lps : taken.count); i++) {
        uint32_t place = busy ? (uint32_t)i : taken.item[i].lp - base;
        window->active[count].lp = place;
        count += busy ? cursor[place] > 0 : cursor[place]++ == 0;
    }
    window->actives = count;
}

/* A stable counting sort, which keeps the calendar's rough order within each LP. */
static Status group_by_lp(Window *window, const Events taken)
{
    uint32_t base = window->kernel->base;
    uint32_t *cursor = window->cursor;
    RESERVE(window->kernel->pool, window->grouped.item, window->grouped.capacity, taken.count);
    find_active(window, taken);
    uint32_t at = 0;
    for (Count *active = window->active; active < window->active + window->actives; active++) {
        active->events = cursor[active->lp];
        cursor[active->lp] = at;
        at += active->events;
    }
    Event *grouped = window->grouped.item;
    for (size_t i = 0; i < taken.count; i++) {
        if (i + 16 < taken.count)
            __builtin_prefetch(&grouped[cursor[taken.item[i + 16].lp - base]], 1);
        grouped[cursor[taken.item[i].lp - base]++] = taken.item[i];
    }
    return STATUS_OK;
}

static inline Status execute_lp(Window *window, uint32_t place, Event *events, uint32_t count)
{
    Kernel *kernel = window->kernel;
    LpState state = kernel->state[place];
    uint64_t digest = 0;
    double earliest = window->earliest_sent;
    if (count > 20)
        sort_events(events, count, NULL);
    else
        sort_events_insertion(events, count, NULL);
    for (const Event *event = events; event < events + count; event++) {
        digest += kernel_hash(event, state.random);
        Event next = kernel_fire(kernel->share, NULL, place, &state, event);
        earliest = lesser(earliest, next.time);
        TRY(events_append(kernel->pool, &window->outbox[kernel_owner(kernel, next.lp)], &next));
        if (kernel->spec->trace)
            TRY(recorder_note(kernel, event, &next));
    }
    kernel->state[place] = state;
    kernel->outcome.counters.digest += digest;
    window->earliest_sent = earliest;
    return STATUS_OK;
}

static Status execute_by_lp(Window *window, const Events *taken)
{
    TRY(group_by_lp(window, *taken));
    Event *events = window->grouped.item;
    for (const Count *active = window->active; active < window->active + window->actives;
         active++) {
        window->cursor[active->lp] = 0;
        TRY(execute_lp(window, active->lp, events, active->events));
        events += active->events;
    }
    return STATUS_OK;
}

static Status count_event(Window *window, uint32_t place)
{
    if (!window->cursor[place]++)
        window->active[window->actives++].lp = place;
    if (window->cursor[place] < UINT32_MAX)
        return STATUS_OK;
    return FAIL_INPUT(
        window->kernel->diag,
        "an LP has more events in one window than can be counted; lower --end or --events");
}

static Status execute_cluster(Window *window, uint32_t leader, double end)
{
    Kernel *kernel = window->kernel;
    Events *agenda = &window->agenda[leader];
    while (agenda->count) {
        const Event *event = agenda->item;
        uint32_t place = event->lp - kernel->base;
        TRY(count_event(window, place));
        kernel->outcome.counters.digest += kernel_hash(event, kernel->state[place].random);
        Event next =
            kernel_fire(kernel->share, kernel->share->delay, place, &kernel->state[place], event);
        if (kernel->spec->trace)
            TRY(recorder_note(kernel, event, &next));
        int owner = kernel_owner(kernel, next.lp);
        if (next.time < end && owner == kernel->comm->rank &&
            window->leader[next.lp - kernel->base] == leader) {
            heap_replace(agenda, &next);
            continue;
        }
        heap_pop(agenda);
        window->earliest_sent = lesser(window->earliest_sent, next.time);
        TRY(events_append(kernel->pool, &window->outbox[owner], &next));
    }
    return STATUS_OK;
}

static Status execute_by_cluster(Window *window, const Events *taken, double end)
{
    const Kernel *kernel = window->kernel;
    window->actives = 0;
    for (size_t i = 0; i < taken->count; i++) {
        uint32_t leader = window->leader[taken->item[i].lp - kernel->base];
        TRY(heap_push(kernel->pool, &window->agenda[leader], &taken->item[i]));
    }
    for (size_t i = 0; i < taken->count; i++)
        TRY(execute_cluster(window, window->leader[taken->item[i].lp - kernel->base], end));
    for (Count *active = window->active; active < window->active + window->actives; active++) {
        active->events = window->cursor[active->lp];
        window->cursor[active->lp] = 0;
    }
    return STATUS_OK;
}

Status window_execute(Window *window, const Events *taken, double end)
{
    window->earliest_sent = HUGE_VAL;
    return window->agenda ? execute_by_cluster(window, taken, end) : execute_by_lp(window, taken);
}
