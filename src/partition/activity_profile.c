/* Stepping through the load profile by windows. */
#include "partition/activity_profile.h"

#include "partition/demand.h"

#include <string.h>

/* With fewer, most of a slice's windows would reach across a gap. */
enum { WINDOWS_TO_A_SLICE = 4 };

/* Of exchanges, which take 12 bytes each. */
static const double most_exchanges = 4e6;

bool activity_needs_profile(const Recording *recording, double lookahead)
{
    const Trace *trace = &recording->trace;
    return recording_is_thinned(recording) &&
           trace->event[trace->count - 1].time - trace->event[0].time <
               WINDOWS_TO_A_SLICE * lookahead * (double)recording->sampling->count;
}

typedef struct {
    Pool *pool;
    Activity *activity;
    size_t cell_capacity, exchange_capacity;
    Demand demand; /* of the groups, in the kept events */
    double *work;  /* by group, in this window */
} ProfileWalk;

static Status add_window(ProfileWalk *self)
{
    Activity *activity = self->activity;
    const Graph *traffic = &self->demand.traffic;
    const double *load = self->demand.load;
    for (uint32_t group = 0; group < traffic->lps; group++) {
        GroupWindow cell = {.group = group,
                            .window = activity->windows,
                            .work = self->work[group],
                            .first = (uint32_t)activity->exchanges};
        RESERVE(self->pool, activity->cell, self->cell_capacity, activity->cells + 1);
        RESERVE(self->pool, activity->exchange, self->exchange_capacity,
                activity->exchanges + traffic->first[group + 1] - traffic->first[group] + 1);
        for (size_t e = traffic->first[group]; e < traffic->first[group + 1]; e++) {
            uint32_t other = traffic->target[e];
            double each_way = traffic->weight[e] / 2;
            Exchange exchange = {other, (float)(each_way * cell.work / greater(load[group], 1)),
                                 (float)(each_way * self->work[other] / greater(load[other], 1))};
            if (other != group && exchange.sent + exchange.received > 0)
                activity->exchange[activity->exchanges++] = exchange;
        }
        cell.last = (uint32_t)activity->exchanges;
        if (cell.work > 0 || cell.last > cell.first)
            activity->cell[activity->cells++] = cell;
    }
    activity->windows++;
    return STATUS_OK;
}

static double window_end(const LoadProfile *profile, double from, double lookahead)
{
    size_t bin = (size_t)from;
    double start =
        profile->start[bin] + (from - (double)bin) * (profile->end[bin] - profile->start[bin]);
    return clamp(load_profile_at_time(profile, start + lookahead), from + 1, profile->bins);
}

Status activity_from_profile(Pool *pool, const Recording *recording, const ActivitySpec *spec,
                             Activity *activity)
{
    SCRATCH(scratch);
    const LoadProfile *profile = &recording->sampling->profile;
    ProfileWalk self = {.pool = pool, .activity = activity};
    Demand whole = {.load = recording->work, .grain = recording->grain};
    double windows = 0;
    *activity = (Activity){0};
    TRY(graph_mirror(&scratch, &recording->scenario.network.graph, &whole.traffic));
    TRY(demand_contract(&scratch, &whole, spec->group, spec->groups, 1, &self.demand));
    NEW(&scratch, self.work, spec->groups);
    double at = 0;
    while (at < profile->bins) {
        at = window_end(profile, at, spec->lookahead);
        windows++;
    }
    double most = lesser((double)spec->most_windows,
                         most_exchanges / (double)(graph_edges(&self.demand.traffic) + 1));
    double owed = 1; /* a window is taken whenever this reaches 1 */
    for (double from = 0; from < profile->bins;) {
        double to = window_end(profile, from, spec->lookahead);
        if (owed >= 1) {
            memset(self.work, 0, spec->groups * sizeof *self.work);
            load_profile_add(profile, from, to, spec->group, recording->grain, self.work);
            for (uint32_t group = 0; group < spec->groups; group++)
                self.work[group] /= recording->mean_cost;
            TRY(add_window(&self));
            owed--;
        }
        owed += most / windows;
        from = to;
    }
    return activity_index(pool, spec->groups, activity);
}
