/* One pass over a slice's events in order. An event that lies beyond its processor's reach in the
 * latest window opens the next. Each processor has a window that it is in, which only moves on. */
#include "timing/yawns_replay.h"

#include <float.h>
#include <math.h>

typedef struct {
    double start;
    double events, work, remote, between_nodes, peak, busiest;
} Round;

typedef struct {
    double lookahead;
    size_t round; /* of this slice */
    double reach; /* this and the next five are in that window */
    double work, sending;
    uint32_t events, sent, sent_far;
    uint32_t node;
    double all_work, all_sending; /* so far, in all slices */
} Rank;

/* The window in which a slice ends, of which only the start was seen. */
typedef struct {
    Round round;
    const Slice *slice;
} Stub;

typedef struct {
    Pool *pool;
    const Recording *recording;
    const Mapping *mapping;
    const Costs *costs;
    double lookahead;  /* the least of all */
    double message[3]; /* in units of grain: within a processor, within a node, and between nodes */
    Rank *rank;
    Round *round;
    size_t rounds, capacity;
    Stub *stub;
    size_t stubs;
    double *load; /* by processor, for the moment */
    WindowTotals *totals;
} Replayer;

bool yawns_replay_is_needed(const Recording *recording, const Costs *costs)
{
    return recording_is_thinned(recording) || costs->rules.own_lookaheads ||
           costs->rules.second_gather || costs->node.cores;
}

/* A processor with no cut link gets the longest lookahead of the others. */
static void set_lookaheads(Replayer *self, const Scenario *mapped)
{
    const Links *links = &mapped->network.links;
    bool own = self->costs->rules.own_lookaheads && links->timed && !mapped->uncut;
    double longest = self->lookahead;
    for (uint32_t r = 0; r < self->mapping->processors; r++)
        self->rank[r].lookahead = own ? HUGE_VAL : self->lookahead;
    for (const Link *link = links->item; own && link < links->item + links->count; link++) {
        Rank *rank = &self->rank[mapping_of(self->mapping, link->target)];
        if (rank != &self->rank[mapping_of(self->mapping, link->source)])
            rank->lookahead = lesser(rank->lookahead, link->delay);
    }
    for (uint32_t r = 0; own && r < self->mapping->processors; r++)
        longest =
            isinf(self->rank[r].lookahead) ? longest : greater(longest, self->rank[r].lookahead);
    for (uint32_t r = 0; r < self->mapping->processors; r++)
        self->rank[r].lookahead = lesser(self->rank[r].lookahead, longest);
}

/* A processor runs the events before this in a window. */
static inline double reach(const Replayer *self, const Rank *rank, size_t round)
{
    double start = self->round[round].start;
    if (self->costs->rules.own_lookaheads || isinf(rank->lookahead))
        return (start + rank->lookahead) * (1 + 1e-15);
    return greater(recording_window_end(start, rank->lookahead), start * (1 + DBL_EPSILON));
}

static inline void leave_round(Replayer *self, Rank *rank)
{
    Round *round = &self->round[rank->round];
    round->work += rank->work;
    round->peak = greater(round->peak, rank->work);
    round->busiest = greater(round->busiest, rank->work + rank->sending);
    rank->all_work += rank->work;
    round->events += rank->events;
    round->remote += rank->sent;
    round->between_nodes += rank->sent_far;
    rank->work = rank->sending = 0;
    rank->events = rank->sent = rank->sent_far = 0;
}

static Status move_on(Replayer *self, Rank *rank, double time)
{
    size_t low = rank->round + 1;
    size_t high = self->rounds - 1;
    leave_round(self, rank);
    if (time >= reach(self, rank, high)) {
        RESERVE(self->pool, self->round, self->capacity, self->rounds + 1);
        self->round[rank->round = self->rounds++] = (Round){.start = time};
        rank->reach = reach(self, rank, rank->round);
        return STATUS_OK;
    }
    for (size_t probe = high - 1; low < high; probe = low + (high - low) / 2) {
        if (time < reach(self, rank, probe))
            high = probe;
        else
            low = probe + 1;
    }
    rank->round = high;
    rank->reach = reach(self, rank, high);
    return STATUS_OK;
}

static inline double message_cost(const Replayer *self, uint32_t from, uint32_t to)
{
    return self->message[(from != to) + (self->rank[from].node != self->rank[to].node)];
}

/* The first message that is sent at the time of event `first`, or later. */
static const Message *find_message(const Recording *recording, size_t first)
{
    size_t low = 0;
    for (size_t high = recording->messages; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (recording->message[middle].before <= first)
            low = middle + 1;
        else
            high = middle;
    }
    return &recording->message[low];
}

/* Those before an event, each in the window that its source's processor is in. */
static inline const Message *send_messages(Replayer *self, const Message *message, size_t event)
{
    for (; message->before <= event; message++) {
        uint32_t from = mapping_of(self->mapping, message->route.source);
        uint32_t to = mapping_of(self->mapping, message->route.target);
        self->rank[from].sending += message_cost(self, from, to);
        self->rank[from].sent += from != to;
        self->rank[from].sent_far += self->rank[from].node != self->rank[to].node;
    }
    return message;
}

/* Sends are caught up on only when a processor changes its window, which saves a branch for each.
 */
static Status play_events(Replayer *self, size_t first, size_t last)
{
    const Recording *recording = self->recording;
    const TraceEvent *event = recording->trace.event;
    const Message *message = find_message(recording, first);
    RESERVE(self->pool, self->round, self->capacity, 1);
    self->round[0] = (Round){.start = event[first].time};
    self->rounds = 1;
    for (Rank *rank = self->rank; rank < self->rank + self->mapping->processors; rank++) {
        rank->round = 0;
        rank->reach = reach(self, rank, 0);
    }
    for (size_t i = first; i < last; i++) {
        Rank *rank = &self->rank[mapping_of(self->mapping, event[i].target)];
        if (event[i].time >= rank->reach) {
            message = send_messages(self, message, i);
            TRY(move_on(self, rank, event[i].time));
        }
        rank->work += recording_work(recording, i);
        rank->events++;
    }
    send_messages(self, message, last);
    for (uint32_t r = 0; r < self->mapping->processors; r++)
        leave_round(self, &self->rank[r]);
    return STATUS_OK;
}

/* By the events that came of them, since a long link's lie beyond the slices. */
static void add_up_sending(Replayer *self, size_t first, size_t last)
{
    const TraceEvent *event = self->recording->trace.event;
    for (size_t i = first; i < last; i++) {
        uint32_t to = mapping_of(self->mapping, event[i].target);
        uint32_t from = event[i].source == NONE ? to : mapping_of(self->mapping, event[i].source);
        self->rank[from].all_sending += message_cost(self, from, to);
    }
}

static void add_round(WindowTotals *totals, const Round *round, double windows, const Slice *slice)
{
    totals->windows += slice->event_weight * windows;
    totals->quiet += round->remote > 0 ? 0 : slice->event_weight * windows;
    totals->events += slice->event_weight * round->events;
    totals->remote += slice->event_weight * round->remote;
    totals->between_nodes += slice->event_weight * round->between_nodes;
    totals->work += slice->work_weight * round->work;
    totals->peak += slice->work_weight * round->peak;
    totals->busiest += slice->work_weight * round->busiest;
}

/* A stretch of the load profile: its work, and the shares of that which its peaks are. */
typedef struct {
    double work, peak, busiest;
} Span;

static Span span_of(Replayer *self, double from, double to)
{
    const Recording *recording = self->recording;
    Span span = {0};
    load_profile_add(&recording->sampling->profile, from, to, self->mapping->processor,
                     recording->grain, self->load);
    for (uint32_t r = 0; r < self->mapping->processors; r++) {
        const Rank *rank = &self->rank[r];
        span.work += self->load[r];
        span.peak = greater(span.peak, self->load[r]);
        span.busiest = greater(
            span.busiest, self->load[r] * (1 + rank->all_sending / greater(rank->all_work, 1)));
        self->load[r] = 0;
    }
    return (Span){span.work / recording->mean_cost, span.peak / span.work,
                  span.busiest / span.work};
}

/* A part of a window is more uneven than the whole. Where the profile's bins are finer than a
 * window, they give the whole. Otherwise it lies between the part and the bins around it, as chance
 * unevenness falls with the root of the work. */
static void add_stub(Replayer *self, Round round, const Slice *slice)
{
    const LoadProfile *profile = &self->recording->sampling->profile;
    double start = round.start - slice->shift;
    double from = load_profile_at_time(profile, start);
    double to = load_profile_at_time(profile, start + self->lookahead);
    double nearness = 0; /* to the part */
    Span span;
    if (to - from >= 1) { /* on the grid that full windows keep to */
        start = isinf(self->lookahead) ? *profile->start
                                       : start - fmod(start - *profile->start, self->lookahead);
        span = span_of(self, load_profile_at_time(profile, start),
                       load_profile_at_time(profile, start + self->lookahead));
    } else {
        span = span_of(self, floor(from), lesser(floor(to) + 1, profile->bins));
    }
    double whole =
        to - from >= 1 ? span.work : span.work * (to - from) / (floor(to) + 1 - floor(from));
    whole = greater(whole, round.work);
    if (span.work > whole)
        nearness =
            (1 / sqrt(whole) - 1 / sqrt(span.work)) / (1 / sqrt(round.work) - 1 / sqrt(span.work));
    if (span.work > round.work && round.work > 0) {
        round.peak = nearness * round.peak + (1 - nearness) * span.peak * round.work;
        round.busiest = nearness * round.busiest + (1 - nearness) * span.busiest * round.work;
    }
    add_round(self->totals, &round, whole > 0 ? round.work / whole : 1, slice);
}

/* If no window starts after the warm-up, the last is measured all the same. */
static Status play_slice(Replayer *self, const Slice *slice, size_t last)
{
    const Recording *recording = self->recording;
    TRY(play_events(self, slice->first, last));
    for (size_t i = 0; i < self->rounds; i++) {
        bool final = i + 1 == self->rounds;
        bool ends = final && slice->last == recording->trace.count && !self->totals->windows &&
                    !self->stubs;
        if (self->round[i].start < recording->warmup && !ends)
            self->totals->skipped += slice->event_weight;
        else if (final && recording_is_thinned(recording))
            self->stub[self->stubs++] = (Stub){self->round[i], slice};
        else
            add_round(self->totals, &self->round[i], 1, slice);
    }
    return STATUS_OK;
}

/* The first `share` of a slice, with the weights that make it stand for as much. */
static Slice shorten(Slice slice, double share, size_t *last)
{
    *last = slice.first + (size_t)ceil(share * (double)(slice.last - slice.first));
    double scale = (double)(slice.last - slice.first) / (double)(*last - slice.first);
    slice.work_weight *= scale;
    slice.event_weight *= scale;
    return slice;
}

Status yawns_replay(const Recording *recording, const Scenario *mapped, const Costs *costs,
                    double share, WindowTotals *totals)
{
    SCRATCH(scratch);
    Slice whole = {.last = recording->trace.count, .work_weight = 1, .event_weight = 1};
    bool thinned = recording_is_thinned(recording);
    size_t count = thinned ? recording->sampling->count : 1;
    Slice *slices;
    Replayer self = {
        .pool = &scratch,
        .recording = recording,
        .mapping = &mapped->mapping,
        .costs = costs,
        .lookahead = mapped->uncut ? HUGE_VAL : mapped->lookahead,
        .message = {0, costs->message / costs->event, costs->node.message / costs->event},
        .totals = totals};
    *totals = (WindowTotals){0};
    NEW(&scratch, self.rank, mapped->mapping.processors);
    NEW(&scratch, self.load, mapped->mapping.processors);
    NEW(&scratch, self.stub, count);
    NEW(&scratch, slices, count);
    set_lookaheads(&self, mapped);
    for (uint32_t r = 0; r < mapped->mapping.processors; r++)
        self.rank[r].node = cost_node_of(costs, r);
    for (size_t i = 0; i < count; i++) {
        size_t last = whole.last;
        slices[i] = thinned ? shorten(recording->sampling->slice[i], share, &last) : whole;
        if (thinned)
            add_up_sending(&self, slices[i].first, last);
        TRY(play_slice(&self, &slices[i], last));
    }
    for (size_t i = 0; i < self.stubs; i++)
        add_stub(&self, self.stub[i].round, self.stub[i].slice);
    return STATUS_OK;
}
