/* Time Warp (Jefferson 1985) within a window of optimism. An anti-message is a copy of the event
 * that it cancels: two events that are equal in every field are interchangeable. */
#include "sim/protocols/protocols.h"

#include "sim/heap.h"
#include "sim/migration.h"
#include "sim/protocols/mail.h"
#include "sim/protocols/optimism.h"

enum { EVENTS_PER_POLL = 32, EVENTS_PER_GVT = 2048 };

/* What it takes to undo one event. Only the LP's own two words of state are saved. */
typedef struct {
    Event event, scheduled;
    LpState before;
    uint64_t previous; /* the same LP's record before this one */
} Record;

typedef struct {
    double time;     /* no event in the LP's records is later */
    uint64_t last;   /* its newest record */
    int64_t pending; /* its events that wait */
} WarpLp;

typedef struct {
    Kernel *kernel;
    Mail *mail;
    WarpLp *lp;
    double gvt;
    Optimism optimism;
    Events pending;
    Events cancelled; /* a heap of those in `pending` that are void */
    Events antis;     /* for LPs here, not yet acted on */
    /* A ring of the records numbered from `oldest` to `next`; a lower number means none. */
    Record *history;
    uint64_t oldest, next, capacity;
} Warp;

static Record *record_at(const Warp *warp, uint64_t number)
{
    return number >= warp->oldest ? &warp->history[number & (warp->capacity - 1)] : NULL;
}

static Status grow_history(Warp *warp)
{
    Record *grown;
    NEW(warp->kernel->pool, grown, 2 * warp->capacity);
    for (uint64_t number = warp->oldest; number < warp->next; number++)
        grown[number & (2 * warp->capacity - 1)] = *record_at(warp, number);
    pool_release(warp->kernel->pool, warp->history);
    warp->history = grown;
    warp->capacity *= 2;
    return STATUS_OK;
}

static Status send(Warp *warp, const Event *event, LetterKind kind)
{
    Kernel *kernel = warp->kernel;
    int owner = kernel_owner(kernel, event->lp);
    if (event->time >= kernel->spec->end)
        return STATUS_OK;
    if (owner != kernel->comm->rank)
        return mail_post(warp->mail, owner, &(Letter){.event = *event, .kind = kind});
    if (kind == LETTER_ANTI)
        return events_append(kernel->pool, &warp->antis, event);
    warp->lp[event->lp - kernel->base].pending++;
    return heap_push(kernel->pool, &warp->pending, event);
}

/* Undoes the records of the event's LP that come after it, and its own if `including`. */
static Status roll_back(Warp *warp, const Event *event, bool including)
{
    Counters *counters = &warp->kernel->outcome.counters;
    WarpLp *lp = &warp->lp[event->lp - warp->kernel->base];
    bool first = true;
    for (Record *record; (record = record_at(warp, lp->last)); first = false) {
        if (including ? event_before(&record->event, event) : !event_before(event, &record->event))
            break;
        counters->rollbacks_busy += first && lp->pending > 0;
        counters->rollbacks_idle += first && lp->pending <= 0;
        if (first)
            optimism_note_rollback(&warp->optimism, event->time - warp->gvt);
        counters->anti_messages += record->scheduled.time < warp->kernel->spec->end;
        kernel_undo(warp->kernel, &record->event, &record->before);
        TRY(send(warp, &record->event, LETTER_EVENT));
        TRY(send(warp, &record->scheduled, LETTER_ANTI));
        lp->last = record->previous;
        record->event.time = -1; /* a fossil already */
    }
    lp->time = event->time;
    return STATUS_OK;
}

static bool was_executed(const Warp *warp, const WarpLp *lp, const Event *event)
{
    const Record *record = event->time <= lp->time ? record_at(warp, lp->last) : NULL;
    while (record && event_before(event, &record->event))
        record = record_at(warp, record->previous);
    return record && event_equals(&record->event, event);
}

static Status annihilate(Warp *warp)
{
    while (warp->antis.count) {
        Event anti = warp->antis.item[--warp->antis.count];
        WarpLp *lp = &warp->lp[anti.lp - warp->kernel->base];
        if (was_executed(warp, lp, &anti))
            TRY(roll_back(warp, &anti, true));
        lp->pending--;
        TRY(heap_push(warp->kernel->pool, &warp->cancelled, &anti));
    }
    return STATUS_OK;
}

static Status deliver(void *warp, const Letter *letter)
{
    TRY(send(warp, &letter->event, (LetterKind)letter->kind));
    return annihilate(warp);
}

static double next_time(Warp *warp)
{
    while (warp->cancelled.count && event_equals(warp->cancelled.item, warp->pending.item)) {
        heap_pop(&warp->cancelled);
        heap_pop(&warp->pending);
    }
    return heap_earliest(&warp->pending);
}

static Status execute_next(Warp *warp)
{
    Kernel *kernel = warp->kernel;
    Event event = heap_pop(&warp->pending);
    uint32_t place = event.lp - kernel->base;
    WarpLp *lp = &warp->lp[place];
    lp->pending--;
    if (event.time <= lp->time)
        TRY(roll_back(warp, &event, false));
    if (warp->next - warp->oldest == warp->capacity)
        TRY(grow_history(warp));
    Record *record = &warp->history[warp->next & (warp->capacity - 1)];
    *record = (Record){.event = event, .before = kernel->state[place], .previous = lp->last};
    record->scheduled = kernel_execute(kernel, &event);
    lp->last = warp->next++;
    lp->time = event.time;
    TRY(send(warp, &record->scheduled, LETTER_EVENT));
    return annihilate(warp);
}

/* The records from `first` to the oldest have just been freed. */
static void count_committed(const Warp *warp, uint64_t first)
{
    const Kernel *kernel = warp->kernel;
    for (uint64_t number = first; number < warp->oldest; number++) {
        const Event *event = &warp->history[number & (warp->capacity - 1)].event;
        kernel->migration->events[event->lp - kernel->base] += event->time >= 0;
    }
}

/* With nothing in transit, GVT is the earliest pending event, and what precedes it is final. */
static Status advance_gvt(Warp *warp)
{
    uint64_t first = warp->oldest;
    TRY(mail_settle(warp->mail));
    warp->gvt = comm_least(warp->kernel->comm, next_time(warp));
    while (warp->oldest < warp->next && record_at(warp, warp->oldest)->event.time < warp->gvt)
        warp->oldest++;
    if (warp->kernel->migration)
        count_committed(warp, first);
    return STATUS_OK;
}

static Status open_warp(Kernel *kernel, Warp *warp)
{
    Events initial = {0};
    *warp = (Warp){.kernel = kernel, .oldest = 1, .next = 1, .capacity = EVENTS_PER_GVT};
    NEW(kernel->pool, warp->lp, kernel->share->size.lps);
    NEW(kernel->pool, warp->history, warp->capacity);
    TRY(mail_open(kernel->pool, kernel->comm, deliver, warp, &warp->mail));
    for (uint32_t place = 0; place < kernel->share->size.lps; place++) {
        TRY(kernel_initial_events(kernel, place, &initial));
        for (size_t i = 0; i < initial.count; i++)
            TRY(send(warp, &initial.item[i], LETTER_EVENT));
    }
    return STATUS_OK;
}

static Status speculate(Warp *warp)
{
    double horizon = warp->gvt + warp->optimism.bound;
    double limit =
        warp->kernel->migration ? lesser(horizon, warp->kernel->migration->due) : horizon;
    for (int i = 1; i <= EVENTS_PER_GVT; i++) {
        double next = next_time(warp);
        if (next > limit) {
            warp->optimism.reached |= next > horizon && next < HUGE_VAL;
            break;
        }
        TRY(execute_next(warp));
        if (i % EVENTS_PER_POLL == 0)
            TRY(mail_poll(warp->mail));
    }
    return STATUS_OK;
}

static Status move_lps(Warp *warp)
{
    Kernel *kernel = warp->kernel;
    Events waiting = {0};
    while (next_time(warp) < HUGE_VAL) {
        Event event = heap_pop(&warp->pending);
        warp->lp[event.lp - kernel->base].pending--;
        TRY(events_append(kernel->pool, &waiting, &event));
    }
    TRY(migration_move(kernel, &waiting));
    for (size_t i = 0; i < waiting.count; i++)
        TRY(send(warp, &waiting.item[i], LETTER_EVENT));
    pool_release(kernel->pool, waiting.item);
    return STATUS_OK;
}

/* No process speculates past a period's end, so once GVT has passed it, all history is final.
 * A process that speculates is never idle. So, after Wilmarth (2005, chapter 9), an LP's load is
 * its useful past, without what was undone, and its future: the events that wait for it. Those are
 * taken off the next period, in which they would count again. */
static Status rebalance(Warp *warp)
{
    Kernel *kernel = warp->kernel;
    uint64_t *events = kernel->migration->events;
    bool moves;
    for (uint32_t lp = 0; lp < kernel->share->size.lps; lp++)
        events[lp] += (uint64_t)warp->lp[lp].pending;
    TRY(migration_plan(kernel, warp->gvt, &moves));
    for (uint32_t lp = 0; lp < kernel->share->size.lps; lp++)
        events[lp] -= (uint64_t)warp->lp[lp].pending;
    return moves ? move_lps(warp) : STATUS_OK;
}

Status timewarp_run(Kernel *kernel)
{
    const RunSpec *spec = kernel->spec;
    Warp warp;
    TRY(open_warp(kernel, &warp));
    warp.optimism = optimism_start(spec->optimism, &kernel->share->size);
    kernel_start_clock(kernel);
    TRY(advance_gvt(&warp));
    while (warp.gvt < spec->end) {
        if (kernel->migration && warp.gvt > kernel->migration->due)
            TRY(rebalance(&warp));
        TRY(speculate(&warp));
        diag_progress(kernel->diag, "running", warp.gvt / spec->end);
        TRY(advance_gvt(&warp));
        optimism_adapt(&warp.optimism, &kernel->outcome.counters);
    }
    return STATUS_OK;
}
