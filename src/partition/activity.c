/* Adding up a window's work by group, and its messages by pair of groups. */
#include "partition/activity.h"

#include "trace/windows.h"

/* One end of one message. */
typedef struct {
    uint32_t group, other;
    bool sent;
} End;

typedef struct {
    Pool *pool, *scratch;
    const Recording *recording;
    const uint32_t *group;
    Activity *activity;
    size_t turn_capacity, exchange_capacity;
    uint32_t *latest; /* by group: its last turn + 1 */
    End *end;
    size_t ends, end_capacity;
} Clerk;

static inline bool end_before(const End *a, const End *b, const void *context)
{
    (void)context;
    return a->group != b->group ? a->group < b->group : a->other < b->other;
}
SORT_DEFINE(sort_ends, End, end_before)

static Status find_turn(Clerk *clerk, uint32_t group, Turn **turn)
{
    Activity *activity = clerk->activity;
    if (!clerk->latest[group] ||
        activity->turn[clerk->latest[group] - 1].window != activity->windows) {
        RESERVE(clerk->pool, activity->turn, clerk->turn_capacity, activity->turns + 1);
        activity->turn[activity->turns++] = (Turn){.group = group, .window = activity->windows};
        clerk->latest[group] = (uint32_t)activity->turns;
    }
    *turn = &activity->turn[clerk->latest[group] - 1];
    return STATUS_OK;
}

static Status list_ends(Clerk *clerk, const Window *window)
{
    const Recording *recording = clerk->recording;

    clerk->ends = 0;
    for (size_t i = window->first_send; i < window->last_send; i++) {
        const TraceEvent *event = &recording->trace.event[recording->sending[i]];
        uint32_t source = clerk->group[event->source];
        uint32_t target = clerk->group[event->target];
        if (source == target)
            continue;
        RESERVE(clerk->scratch, clerk->end, clerk->end_capacity, clerk->ends + 2);
        clerk->end[clerk->ends++] = (End){source, target, true};
        clerk->end[clerk->ends++] = (End){target, source, false};
    }
    sort_ends(clerk->end, clerk->ends, NULL);
    return STATUS_OK;
}

static Status add_window(Clerk *clerk, const Window *window)
{
    Activity *activity = clerk->activity;
    Turn *turn;
    for (size_t i = window->first; i < window->last; i++) {
        TRY(find_turn(clerk, clerk->group[clerk->recording->trace.event[i].target], &turn));
        turn->work += recording_work(clerk->recording, i);
    }
    TRY(list_ends(clerk, window));
    RESERVE(clerk->pool, activity->exchange, clerk->exchange_capacity,
            activity->exchanges + clerk->ends + 1);
    for (const End *end = clerk->end; end < clerk->end + clerk->ends; end++) {
        TRY(find_turn(clerk, end->group, &turn));
        if (end == clerk->end || end[-1].group != end->group)
            turn->first = (uint32_t)activity->exchanges;
        if (end == clerk->end || end_before(end - 1, end, NULL))
            activity->exchange[activity->exchanges++] = (Exchange){.other = end->other};
        turn->last = (uint32_t)activity->exchanges;
        activity->exchange[turn->last - 1].sent += (float)end->sent;
        activity->exchange[turn->last - 1].received += (float)!end->sent;
    }
    activity->windows++;
    return STATUS_OK;
}

/* Fewer events, if the windows would be too many. */
static Windows choose_sample(const Recording *recording, const ActivitySpec *spec)
{
    Windows windows = windows_sample(recording, spec->lookahead, spec->events);
    size_t count = 0;
    double events = 0;
    for (; windows_next(&windows); count++)
        events += (double)(windows.window.last - windows.window.first);
    size_t most = spec->most_windows;
    return windows_sample(recording, spec->lookahead,
                          count > most ? (size_t)(events * (double)most / (double)count) + 1
                                       : spec->events);
}

Status activity_find(Pool *pool, const Recording *recording, const ActivitySpec *spec,
                     Activity *activity)
{
    SCRATCH(scratch);
    Clerk clerk = {.pool = pool,
                   .scratch = &scratch,
                   .recording = recording,
                   .group = spec->group,
                   .activity = activity};
    uint32_t *owner;
    *activity = (Activity){0};
    NEW(&scratch, clerk.latest, spec->groups);
    for (Windows windows = choose_sample(recording, spec); windows_next(&windows);)
        TRY(add_window(&clerk, &windows.window));
    NEW(&scratch, owner, activity->turns);
    for (size_t i = 0; i < activity->turns; i++)
        owner[i] = activity->turn[i].group;
    return sort_groups(pool, owner, (uint32_t)activity->turns, spec->groups, &activity->of_group);
}
