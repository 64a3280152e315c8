/* Windows are played in batches, each window by one thread, and are handed out in order. */
#include "trace/window_costs.h"

#include <omp.h>
#include <string.h>

enum {
    BATCH_WINDOWS = 2048,
    APART = 16, /* loads, so that no two threads write to one cache line */
    AHEAD = 32  /* sends, whose events lie all over the windows to come */
};

Status player_open(Pool *pool, Windows windows, const Mapping *mapping, double message,
                   Player *player)
{
    size_t events = windows.recording->trace.count;
    *player = (Player){
        .windows = windows,
        .mapping = mapping,
        .message = message,
        .threads = events > THREADED_EVENTS && !omp_in_parallel() ? omp_get_max_threads() : 1,
        .stride = (size_t)mapping->processors + APART,
        .capacity = events < BATCH_WINDOWS ? events : BATCH_WINDOWS};
    NEW(pool, player->load, player->stride * (size_t)player->threads);
    NEW(pool, player->batch, player->capacity);
    return STATUS_OK;
}

static void add_work(const Recording *recording, const Mapping *mapping, double *restrict load,
                     Played *played)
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
                         double *restrict load, Played *played)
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

static void play_window(const Player *player, double *load, Played *played)
{
    const Recording *recording = player->windows.recording;
    add_work(recording, player->mapping, load, played);
    add_messages(recording, player->mapping, player->message, load, played);
    clear_loads(recording, player->mapping, &played->window, load);
}

static void play_batch(Player *player)
{
    const Window *window = &player->windows.window;
    size_t events = 0;
    player->count = player->taken = 0;
    while (player->count < player->capacity && windows_next(&player->windows)) {
        player->batch[player->count++].window = *window;
        events += window->last - window->first;
    }
#pragma omp parallel num_threads(events > THREADED_EVENTS ? player->threads : 1)
    {
        double *load = player->load + player->stride * (size_t)omp_get_thread_num();
#pragma omp for schedule(guided)
        for (size_t i = 0; i < player->count; i++)
            play_window(player, load, &player->batch[i]);
    }
}

const Played *player_next(Player *player)
{
    if (player->taken == player->count)
        play_batch(player);
    return player->count ? &player->batch[player->taken++] : NULL;
}
