/* List scheduling, window by window. The groups that have work queue in the order of their first
 * events, and are dealt into blocks; whichever thread is idle first takes the next block. */
#include "timing/threads.h"

#include "base/number.h"

enum { BLOCKS_PER_THREAD = 8 };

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
} Player;

static uint32_t group_of_step(const Player *player, uint32_t step)
{
    return mapping_of(&player->spec->mapped->mapping, player->spec->event_graph->step[step].lp);
}

/* Queues the next window's groups. Returns the most events that one thread has to post. */
static uint32_t fill_queue(Player *player)
{
    const EventGraph *event_graph = player->spec->event_graph;
    double end = event_graph->step[player->last].time + player->spec->mapped->lookahead;
    uint32_t posters = 0;
    player->first = player->last;
    player->length = 0;
    do {
        const Step *step = &event_graph->step[player->last];
        uint32_t group = group_of_step(player, player->last);
        if (!player->place[group]) {
            player->queue[player->length] = (Chain){.group = group};
            player->place[group] = ++player->length;
        }
        Chain *chain = &player->queue[player->place[group] - 1];
        chain->work += step->work;
        if (step->cause != NONE && step->cause >= player->first)
            continue;
        uint32_t sender = step->cause == NONE ? player->last % player->spec->threads
                                              : player->runner[step->cause];
        chain->arrivals++;
        if (!player->posted[sender]++)
            player->poster[posters++] = sender;
    } while (++player->last < event_graph->count && event_graph->step[player->last].time < end);
    uint32_t most = 0;
    while (posters--) {
        uint32_t *posted = &player->posted[player->poster[posters]];
        most = *posted > most ? *posted : most;
        *posted = 0;
    }
    return most;
}

/* Half of a handover falls on the sender, and half on the thread that executes the event. */
static double block_seconds(const Player *player, uint32_t block, uint32_t blocks)
{
    const Costs *costs = &player->spec->costs;
    double seconds = 0;
    for (size_t at = block; at < player->length; at += blocks)
        seconds += costs->event * player->queue[at].work +
                   costs->handover / 2 * player->queue[at].arrivals;
    return seconds;
}

/* Each thread starts with a block. The queue then serves one thread at a time, until each has found
 * it empty. Returns when the last is done. */
static double schedule(Player *player, uint32_t blocks)
{
    uint32_t busy = blocks < player->spec->threads ? blocks : player->spec->threads;
    double take = blocks > busy ? player->spec->costs.take : 0;
    Timed *clock = player->clock;
    double done = 0;
    for (uint32_t block = busy; block-- > 0;) {
        clock[block] = (Timed){block_seconds(player, block, blocks), block};
        player->taker[block] = block;
        done = greater(done, clock[block].time);
        if (blocks > busy)
            sort_sift_down(clock, busy, block);
    }
    double served = 0;
    double waits = 0;
    for (uint32_t block = busy; block < blocks; block++) {
        served = greater(served, clock->time) + take;
        waits += served - clock->time;
        clock->time = served + block_seconds(player, block, blocks);
        player->taker[block] = clock->id;
        done = greater(done, clock->time);
        sort_sift_down(clock, busy, 0);
    }
    double emptied = greater(done + take, served + busy * take);
    player->overhead += waits / busy + emptied - done;
    return emptied;
}

static void play_window(Player *player)
{
    const TimingSpec *spec = player->spec;
    double posting = spec->costs.handover / 2 * fill_queue(player);
    uint32_t blocks = (uint32_t)lesser(player->length, (double)BLOCKS_PER_THREAD * spec->threads);
    double executing = schedule(player, blocks);
    player->seconds += posting + executing + spec->costs.thread_window * ceil(log2(spec->threads));
    player->blocks += blocks;
    player->overhead += 2 * posting;
    for (uint32_t step = player->first; step < player->last; step++)
        player->runner[step] =
            player->taker[(player->place[group_of_step(player, step)] - 1) % blocks];
    for (uint32_t at = 0; at < player->length; at++)
        player->place[player->queue[at].group] = 0;
}

/* As for YAWNS, barriers and the chance unevenness of a window are costs of having few events. */
static Status find_limit(const Player *player, Limit *limit)
{
    const TimingSpec *spec = player->spec;
    Busy busy;
    TRY(timing_busy(spec, spec->event_graph->count, &busy));
    double perfect = spec->costs.event * spec->event_graph->work / spec->threads;
    double hottest = greater(busy.hottest, perfect);
    double busiest = greater(busy.busiest, perfect);
    double overhead = lesser(player->overhead, player->seconds - busiest);
    double loss[] = {[LIMIT_NONE] = 0.1 * perfect,
                     [LIMIT_HOT_LP] = hottest - perfect,
                     [LIMIT_IMBALANCE] = busiest - hottest,
                     [LIMIT_FEW_EVENTS] = player->seconds - busiest - overhead,
                     [LIMIT_COMMUNICATION] = overhead};
    *limit = (Limit)number_argmax(loss, COUNT_OF(loss));
    return STATUS_OK;
}

Status timing_threads(const TimingSpec *spec, Timing *timing)
{
    SCRATCH(scratch);
    const EventGraph *event_graph = spec->event_graph;
    uint32_t groups = spec->mapped->mapping.processors;
    Player player = {.spec = spec};
    NEW(&scratch, player.queue, groups);
    NEW(&scratch, player.place, groups);
    NEW(&scratch, player.taker, groups);
    NEW(&scratch, player.runner, event_graph->count);
    NEW(&scratch, player.clock, spec->threads);
    NEW(&scratch, player.posted, spec->threads);
    NEW(&scratch, player.poster, spec->threads);
    while (player.last < event_graph->count)
        play_window(&player);
    *timing = timing_unknown();
    if (!(player.seconds > 0))
        return STATUS_OK;
    timing->speedup = spec->costs.event * event_graph->work / player.seconds;
    timing->chain = event_graph->count / player.blocks;
    return find_limit(&player, &timing->limit);
}
