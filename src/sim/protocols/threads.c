/* A thread keeps the events that it sends in a calendar of its own. A window has two phases, each
 * ended by a barrier. First the threads post the events that are due to their groups of LPs, and a
 * group that gets its first joins the schedule queue. Then idle threads take blocks of groups from
 * that queue, and execute each group's whole chain of events (Gupta 2018, 5.2.2 and 5.2.3). */
#include "sim/protocols/protocols.h"

#include "sim/heap.h"
#include "sim/protocols/calendar.h"
#include "sim/protocols/team.h"

#include <stdatomic.h>

enum { JOIN_AT_ONCE = 32, FETCH_AT_ONCE = 16 };

typedef struct Letter {
    Event event;
    const struct Letter *next;
} Letter;

typedef struct {
    _Atomic uint32_t length;
    _Atomic uint32_t taken; /* blocks, beyond the one that each thread starts with */
    char apart[TEAM_APART];
} Queue;

typedef struct {
    Pool pool;
    Kernel kernel; /* shares the LPs with the others, and has its own totals */
    Status status;
    Calendar sent;
    double earliest; /* in `sent` */
    Events due, agenda;
    Letter *letter;
    size_t capacity;
    char apart[TEAM_APART];
} Worker;

typedef struct {
    Kernel *kernel;
    RunSpec costless; /* for the workers' kernels: they spin once for a whole block */
    uint32_t threads;
    Worker *worker;
    const Letter *_Atomic *inbox; /* by group */
    uint32_t *queued;             /* groups; a busy one tends to be early, as it should be */
    char apart[TEAM_APART];
    Queue queue[2]; /* windows use them in turn, so that the other can be cleared */
} Threads;

static uint32_t group_of(const Share *share, uint32_t lp)
{
    return share->processor ? share->processor[lp] : lp;
}

static void join_queue(Threads *threads, Queue *queue, const uint32_t *groups, uint32_t count)
{
    if (count)
        memcpy(threads->queued + atomic_fetch_add(&queue->length, count), groups,
               count * sizeof *groups);
}

static Status post_due(Threads *threads, Worker *worker, Queue *queue, double end)
{
    if (worker->earliest >= end)
        return STATUS_OK;
    TRY(calendar_take(&worker->sent, end, &worker->due));
    worker->earliest = calendar_earliest(&worker->sent);
    RESERVE(&worker->pool, worker->letter, worker->capacity, worker->due.count);
    uint32_t woken[JOIN_AT_ONCE];
    uint32_t count = 0;
    for (size_t i = 0; i < worker->due.count; i++) {
        Letter *letter = &worker->letter[i];
        if (i + FETCH_AT_ONCE < worker->due.count) {
            uint32_t later = worker->due.item[i + FETCH_AT_ONCE].lp;
            __builtin_prefetch(&threads->inbox[group_of(worker->kernel.share, later)], 1);
        }
        uint32_t group = group_of(worker->kernel.share, worker->due.item[i].lp);
        *letter = (Letter){worker->due.item[i], atomic_exchange(&threads->inbox[group], letter)};
        if (!letter->next)
            woken[count++] = group;
        if (count == JOIN_AT_ONCE) {
            join_queue(threads, queue, woken, count);
            count = 0;
        }
    }
    join_queue(threads, queue, woken, count);
    return STATUS_OK;
}

static Status keep(Worker *worker, const Event *event)
{
    worker->earliest = lesser(worker->earliest, event->time);
    return calendar_push(&worker->sent, event, 1);
}

static Status execute_group(Threads *threads, Worker *worker, uint32_t group, double end)
{
    Events *agenda = &worker->agenda;
    for (const Letter *letter = threads->inbox[group]; letter; letter = letter->next)
        TRY(heap_push(&worker->pool, agenda, &letter->event));
    atomic_store_explicit(&threads->inbox[group], NULL, memory_order_relaxed);
    while (agenda->count) {
        Event next = kernel_execute(&worker->kernel, agenda->item);
        if (next.time < end && group_of(worker->kernel.share, next.lp) == group) {
            heap_replace(agenda, &next);
        } else {
            heap_pop(agenda);
            TRY(keep(worker, &next));
        }
    }
    return STATUS_OK;
}

/* The groups lie scattered, and often in another core's cache. Each pass asks for what the next
 * one reads, so that the misses overlap. */
static void prefetch_groups(const Threads *threads, const Kernel *kernel, const uint32_t *groups,
                            size_t count)
{
    const Share *share = kernel->share;
    const Letter *letter[FETCH_AT_ONCE];
    for (size_t i = 0; i < count; i++) {
        letter[i] = atomic_load_explicit(&threads->inbox[groups[i]], memory_order_relaxed);
        __builtin_prefetch(letter[i]);
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t lp = letter[i]->event.lp;
        __builtin_prefetch(letter[i]->next);
        __builtin_prefetch(&share->member[lp]);
        __builtin_prefetch(&share->grain[lp]);
        __builtin_prefetch(&kernel->state[lp], 1);
        __builtin_prefetch(&kernel->outcome.tally.events[lp], 1);
    }
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(&share->slot[share->member[letter[i]->event.lp].first_slot]);
}

/* Block b holds the groups b, b + blocks, ... of the queue, which parts the busy ones at its head.
 */
static Status execute_block(Threads *threads, Worker *worker, size_t at, uint32_t blocks,
                            uint32_t length, double end)
{
    while (at < length) {
        uint32_t groups[FETCH_AT_ONCE];
        size_t count = 0;
        for (; at < length && count < FETCH_AT_ONCE; at += blocks)
            groups[count++] = threads->queued[at];
        prefetch_groups(threads, &worker->kernel, groups, count);
        for (size_t i = 0; i < count; i++)
            TRY(execute_group(threads, worker, groups[i], end));
    }
    return STATUS_OK;
}

static Status execute_blocks(Threads *threads, Worker *worker, Queue *queue, double end)
{
    double event_cost = threads->kernel->spec->event_cost;
    uint32_t length = queue->length;
    uint32_t blocks = (uint32_t)lesser(length, THREADS_BLOCKS_EACH * threads->threads);
    for (uint32_t block = (uint32_t)(worker - threads->worker); block < blocks;) {
        double before = worker->kernel.outcome.work;
        TRY(execute_block(threads, worker, block, blocks, length, end));
        if (event_cost > 0)
            kernel_spin(event_cost * (worker->kernel.outcome.work - before));
        if (blocks <= threads->threads)
            break;
        block = threads->threads + atomic_fetch_add(&queue->taken, 1);
    }
    return STATUS_OK;
}

static void clear_queue(Queue *queue)
{
    atomic_store_explicit(&queue->length, 0, memory_order_relaxed);
    atomic_store_explicit(&queue->taken, 0, memory_order_relaxed);
}

/* A thread that fails stops all of them, by reporting a negative time. */
static void work(Teammate *self, uint32_t index, void *context)
{
    Threads *threads = context;
    Worker *worker = &threads->worker[index];
    const RunSpec *spec = &threads->costless;
    double width = worker->kernel.share->size.lookahead + spec->overreach;
    double start = team_least(self, worker->earliest);
    if (!index)
        kernel_start_clock(threads->kernel);
    for (double end = 0; start >= 0 && start < spec->end;) {
        uint64_t window = worker->kernel.outcome.windows++;
        Queue *queue = &threads->queue[window % 2];
        end = clamp(start + width, end, spec->end);
        worker->status = post_due(threads, worker, queue, end);
        (void)team_least(self, 0);
        if (!index)
            clear_queue(&threads->queue[(window + 1) % 2]);
        if (!index && (window % 64 == 0 || worker->due.count > 10000))
            diag_progress(worker->kernel.diag, "running", start / spec->end);
        if (worker->status == STATUS_OK)
            worker->status = execute_blocks(threads, worker, queue, end);
        start = team_least(self, worker->status == STATUS_OK ? worker->earliest : -1);
    }
}

static void free_pool(void *pool)
{
    pool_free(pool);
}

static Status open_worker(Threads *threads, Worker *worker)
{
    const ShareSizes *size = &threads->kernel->share->size;
    TRY(pool_defer(threads->kernel->pool, free_pool, &worker->pool));
    worker->kernel = *threads->kernel;
    worker->kernel.pool = &worker->pool;
    worker->kernel.spec = &threads->costless;
    worker->earliest = HUGE_VAL;
    return calendar_open(&worker->pool, size->lookahead, greater(size->mean_step, size->lookahead),
                         (double)size->population / threads->threads, &worker->sent);
}

static Status open_threads(Kernel *kernel, Threads *threads)
{
    const ShareSizes *size = &kernel->share->size;
    uint32_t groups = size->processors ? size->processors : size->lps;
    threads->kernel = kernel;
    threads->costless = *kernel->spec;
    threads->costless.event_cost = 0;
    threads->threads = kernel->spec->threads ? kernel->spec->threads : 1;
    NEW(kernel->pool, threads->worker, threads->threads);
    NEW(kernel->pool, threads->inbox, groups);
    NEW(kernel->pool, threads->queued, groups);
    for (uint32_t i = 0; i < threads->threads; i++)
        TRY(open_worker(threads, &threads->worker[i]));
    Events initial = {0};
    for (uint32_t lp = 0; lp < size->lps; lp++) {
        TRY(kernel_initial_events(kernel, lp, &initial));
        for (const Event *event = initial.item; initial.count; initial.count--, event++)
            TRY(keep(&threads->worker[event->token % threads->threads], event));
    }
    return STATUS_OK;
}

Status threads_run(Kernel *kernel)
{
    Threads threads = {0};
    Outcome *whole = &kernel->outcome;
    TRY(open_threads(kernel, &threads));
    TRY(team_run(threads.threads, work, &threads, kernel->diag));
    for (uint32_t i = 0; i < threads.threads; i++) {
        const Outcome *part = &threads.worker[i].kernel.outcome;
        TRY(threads.worker[i].status);
        whole->counters.events += part->counters.events;
        whole->counters.digest += part->counters.digest;
        whole->work += part->work;
        whole->windows = part->windows;
    }
    return STATUS_OK;
}
