/* List scheduling, window by window. The groups that have work queue in the order of their first
 * events, and are dealt into blocks; whichever thread is idle first takes the next block. */
#include "timing/threads.h"

#include "base/number.h"

enum { BLOCKS_PER_THREAD = 8 }; /* as in the engine */

/* A group's part of a window. */
typedef struct {
    uint32_t group;
    uint32_t arrivals; /* events from earlier windows */
    double work;
} Chain;

typedef struct {
    const TimingSpec *spec;
    uint32_t first, last; /* the window's steps, without the last */
    Chain *queue;
    uint32_t length;
    uint32_t *place;  /* by group: in the queue, counted from 1; 0 if it has no work */
    Timed *clock;     /* a heap of the threads that have work, by when each is idle */
    uint32_t *taker;  /* by block */
    uint32_t *runner; /* by step: the thread that executed it */
    uint32_t *posted; /* by thread, in this window */
    uint32_t *poster; /* the threads for which that is not 0 */

    double seconds, blocks;
    double overhead; /* the part of the seconds that goes to taking and handing over */
} Scheduler;

static uint32_t group_of_step(const Scheduler *scheduler, uint32_t step)
{
    return mapping_of(&scheduler->spec->mapped->mapping,
                      scheduler->spec->event_graph->step[step].lp);
}

/* Queues the next window's groups. Returns the most events that one thread has to post. */
static uint32_t fill_queue(Scheduler *scheduler)
{
    const EventGraph *event_graph = scheduler->spec->event_graph;
    double end = event_graph->step[scheduler->last].time + scheduler->spec->mapped->lookahead;
    uint32_t posters = 0;
    scheduler->first = scheduler->last;
    scheduler->length = 0;
    do {
        const Step *step = &event_graph->step[scheduler->last];
        uint32_t group = group_of_step(scheduler, scheduler->last);
        if (!scheduler->place[group]) {
            scheduler->queue[scheduler->length] = (Chain){.group = group};
            scheduler->place[group] = ++scheduler->length;
        }
        Chain *chain = &scheduler->queue[scheduler->place[group] - 1];
        chain->work += step->work;
        if (step->cause != NONE && step->cause >= scheduler->first)
            continue;
        uint32_t sender = step->cause == NONE ? scheduler->last % scheduler->spec->threads
                                              : scheduler->runner[step->cause];
        chain->arrivals++;
        if (!scheduler->posted[sender]++)
            scheduler->poster[posters++] = sender;
    } while (++scheduler->last < event_graph->count &&
             event_graph->step[scheduler->last].time < end);
    uint32_t most = 0;
    while (posters--) {
        uint32_t *posted = &scheduler->posted[scheduler->poster[posters]];
        most = *posted > most ? *posted : most;
        *posted = 0;
    }
    return most;
}

/* Half of a handover falls on the sender, and half on the thread that executes the event. */
static double block_seconds(const Scheduler *scheduler, uint32_t block, uint32_t blocks)
{
    const Costs *costs = &scheduler->spec->costs;
    double seconds = 0;
    for (size_t at = block; at < scheduler->length; at += blocks)
        seconds += costs->event * scheduler->queue[at].work +
                   costs->handover / 2 * scheduler->queue[at].arrivals;
    return seconds;
}

/* Each thread starts with a block. The queue then serves one thread at a time, until each has found
 * it empty. Returns when the last is done. */
static double schedule(Scheduler *scheduler, uint32_t blocks)
{
    uint32_t busy = blocks < scheduler->spec->threads ? blocks : scheduler->spec->threads;
    double take = blocks > busy ? scheduler->spec->costs.take : 0;
    Timed *clock = scheduler->clock;
    double done = 0;
    for (uint32_t block = busy; block-- > 0;) {
        clock[block] = (Timed){block_seconds(scheduler, block, blocks), block};
        scheduler->taker[block] = block;
        done = greater(done, clock[block].time);
        if (blocks > busy)
            sort_sift_down(clock, busy, block);
    }
    double served = 0;
    double waits = 0;
    for (uint32_t block = busy; block < blocks; block++) {
        served = greater(served, clock->time) + take;
        waits += served - clock->time;
        clock->time = served + block_seconds(scheduler, block, blocks);
        scheduler->taker[block] = clock->id;
        done = greater(done, clock->time);
        sort_sift_down(clock, busy, 0);
    }
    double emptied = greater(done + take, served + busy * take);
    scheduler->overhead += waits / busy + emptied - done;
    return emptied;
}

static void play_window(Scheduler *scheduler)
{
    const TimingSpec *spec = scheduler->spec;
    double posting = spec->costs.handover / 2 * fill_queue(scheduler);
    uint32_t blocks =
        (uint32_t)lesser(scheduler->length, (double)BLOCKS_PER_THREAD * spec->threads);
    double executing = schedule(scheduler, blocks);
    scheduler->seconds +=
        posting + executing + spec->costs.thread_window * ceil(log2(spec->threads));
    scheduler->blocks += blocks;
    scheduler->overhead += 2 * posting;
    for (uint32_t step = scheduler->first; step < scheduler->last; step++)
        scheduler->runner[step] =
            scheduler->taker[(scheduler->place[group_of_step(scheduler, step)] - 1) % blocks];
    for (uint32_t at = 0; at < scheduler->length; at++)
        scheduler->place[scheduler->queue[at].group] = 0;
}

/* As for YAWNS, barriers and the chance unevenness of a window are costs of having few events. */
static Status find_limit(const Scheduler *scheduler, Limit *limit)
{
    const TimingSpec *spec = scheduler->spec;
    Busy busy;
    TRY(timing_busy(spec, spec->event_graph->count, &busy));
    double perfect = spec->costs.event * spec->event_graph->work / spec->threads;
    double hottest = greater(busy.hottest, perfect);
    double busiest = greater(busy.busiest, perfect);
    double overhead = lesser(scheduler->overhead, scheduler->seconds - busiest);
    double loss[] = {[LIMIT_NONE] = 0.1 * perfect,
                     [LIMIT_HOT_LP] = hottest - perfect,
                     [LIMIT_IMBALANCE] = busiest - hottest,
                     [LIMIT_FEW_EVENTS] = scheduler->seconds - busiest - overhead,
                     [LIMIT_COMMUNICATION] = overhead};
    *limit = (Limit)number_argmax(loss, COUNT_OF(loss));
    return STATUS_OK;
}

Status timing_threads(const TimingSpec *spec, Timing *timing)
{
    SCRATCH(scratch);
    const EventGraph *event_graph = spec->event_graph;
    uint32_t groups = spec->mapped->mapping.processors;
    Scheduler scheduler = {.spec = spec};
    NEW(&scratch, scheduler.queue, groups);
    NEW(&scratch, scheduler.place, groups);
    NEW(&scratch, scheduler.taker, groups);
    NEW(&scratch, scheduler.runner, event_graph->count);
    NEW(&scratch, scheduler.clock, spec->threads);
    NEW(&scratch, scheduler.posted, spec->threads);
    NEW(&scratch, scheduler.poster, spec->threads);
    while (scheduler.last < event_graph->count)
        play_window(&scheduler);
    *timing = timing_unknown();
    if (!(scheduler.seconds > 0))
        return STATUS_OK;
    timing->speedup = spec->costs.event * event_graph->work / scheduler.seconds;
    timing->chain = event_graph->count / scheduler.blocks;
    return find_limit(&scheduler, &timing->limit);
}
