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
    size_t cell_capacity, exchange_capacity;
    uint32_t *latest; /* by group: its last cell + 1 */
    End *end;
    size_t ends, end_capacity;
} ActivityBuilder;

static inline bool end_before(const End *a, const End *b, const void *context)
{
    (void)context;
    return a->group != b->group ? a->group < b->group : a->other < b->other;
}
SORT_DEFINE(sort_ends, End, end_before)

static Status find_cell(ActivityBuilder *self, uint32_t group, GroupWindow **cell)
{
    Activity *activity = self->activity;
    if (!self->latest[group] ||
        activity->cell[self->latest[group] - 1].window != activity->windows) {
        RESERVE(self->pool, activity->cell, self->cell_capacity, activity->cells + 1);
        activity->cell[activity->cells++] =
            (GroupWindow){.group = group, .window = activity->windows};
        self->latest[group] = (uint32_t)activity->cells;
    }
    *cell = &activity->cell[self->latest[group] - 1];
    return STATUS_OK;
}

static Status list_ends(ActivityBuilder *self, const Window *window)
{
    const Recording *recording = self->recording;

    self->ends = 0;
    for (size_t i = window->first_send; i < window->last_send; i++) {
        const TraceEvent *event = &recording->trace.event[recording->sending[i]];
        uint32_t source = self->group[event->source];
        uint32_t target = self->group[event->target];
        if (source == target)
            continue;
        RESERVE(self->scratch, self->end, self->end_capacity, self->ends + 2);
        self->end[self->ends++] = (End){source, target, true};
        self->end[self->ends++] = (End){target, source, false};
    }
    sort_ends(self->end, self->ends, NULL);
    return STATUS_OK;
}

static Status add_window(ActivityBuilder *self, const Window *window)
{
    Activity *activity = self->activity;
    GroupWindow *cell;
    for (size_t i = window->first; i < window->last; i++) {
        TRY(find_cell(self, self->group[self->recording->trace.event[i].target], &cell));
        cell->work += recording_work(self->recording, i);
    }
    TRY(list_ends(self, window));
    RESERVE(self->pool, activity->exchange, self->exchange_capacity,
            activity->exchanges + self->ends + 1);
    for (const End *end = self->end; end < self->end + self->ends; end++) {
        TRY(find_cell(self, end->group, &cell));
        if (end == self->end || end[-1].group != end->group)
            cell->first = (uint32_t)activity->exchanges;
        if (end == self->end || end_before(end - 1, end, NULL))
            activity->exchange[activity->exchanges++] = (Exchange){.other = end->other};
        cell->last = (uint32_t)activity->exchanges;
        activity->exchange[cell->last - 1].sent += (float)end->sent;
        activity->exchange[cell->last - 1].received += (float)!end->sent;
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
    ActivityBuilder self = {.pool = pool,
                            .scratch = &scratch,
                            .recording = recording,
                            .group = spec->group,
                            .activity = activity};
    *activity = (Activity){0};
    NEW(&scratch, self.latest, spec->groups);
    for (Windows windows = choose_sample(recording, spec); windows_next(&windows);)
        TRY(add_window(&self, &windows.window));
    return activity_index(pool, spec->groups, activity);
}

Status activity_index(Pool *pool, uint32_t groups, Activity *activity)
{
    SCRATCH(scratch);
    uint32_t *owner;
    NEW(&scratch, owner, activity->cells);
    for (size_t i = 0; i < activity->cells; i++)
        owner[i] = activity->cell[i].group;
    return sort_groups(pool, owner, (uint32_t)activity->cells, groups, &activity->of_group);
}
