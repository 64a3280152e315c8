/* Execution, rollback and aggressive cancellation. A step has one cause, whose messages arrive in
 * order, so an event and its anti-message alternate and a step is never held twice. */
#include "timing/timewarp/play.h"

#include "base/number.h"

#include <string.h>

typedef struct Fate {
    uint32_t owner;
    uint32_t previous; /* while it is executed: its LP's step before it */
    bool pending;
    bool queued; /* it is in its owner's heap, though perhaps no longer pending */
} Fate;

static void rise(uint64_t *heap, uint32_t hole, uint64_t key)
{
    while (hole && key < heap[(hole - 1) / 2]) {
        heap[hole] = heap[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    heap[hole] = key;
}

void keys_push(Keys *keys, uint64_t key)
{
    rise(keys->key, keys->count++, key);
}

uint64_t keys_pop(Keys *keys)
{
    uint64_t *heap = keys->key;
    uint64_t least = heap[0];
    uint32_t last = --keys->count;
    uint32_t hole = 0;
    for (uint32_t left = 1; left < last; left = 2 * hole + 1) {
        uint32_t smaller = left + (heap[left + 1] < heap[left]);
        heap[hole] = heap[smaller];
        hole = smaller;
    }
    rise(heap, hole, heap[last]);
    return least;
}

static Status note(Pool *pool, Notices *notices, Notice notice)
{
    RESERVE(pool, notices->item, notices->capacity, notices->count + 1);
    notices->item[notices->count++] = notice;
    return STATUS_OK;
}

static void make_pending(Play *play, uint32_t step)
{
    Fate *fate = &play->fate[step];
    if (!fate->queued)
        keys_push(&play->processor[fate->owner].pending, step);
    fate->pending = fate->queued = true;
}

/* Sends a step's children, or their anti-messages. */
static Status tell_children(Play *play, Speculator *self, uint32_t step, bool anti)
{
    const Groups *children = &play->event_graph->children;
    for (uint32_t i = children->first[step]; i < children->first[step + 1]; i++) {
        Notice notice = {children->item[i], anti};
        if (notice.step >= play->steps)
            break;
        play->effort++;
        if (play->fate[notice.step].owner != play->fate[step].owner) {
            TRY(note(play->pool, &self->outbox, notice));
            self->clock += play->costs.message;
            self->mailing += play->costs.message;
            play->in_transit++;
        } else if (anti) {
            TRY(note(play->pool, &play->doomed, notice));
        } else {
            make_pending(play, notice.step);
        }
    }
    return STATUS_OK;
}

/* Undoes what the LP of step `from` has executed from that step on. */
static Status undo_from(Play *play, Speculator *self, uint32_t from)
{
    const Step *steps = play->event_graph->step;
    uint32_t *latest = &play->latest[steps[from].lp];
    if (*latest == NONE || *latest < from)
        return STATUS_OK;
    play->rollbacks++;
    self->rollbacks++;
    self->offsets += steps[from].time - play->gvt;
    for (; *latest != NONE && *latest >= from; *latest = play->fate[*latest].previous) {
        self->clock += play->costs.rollback;
        self->wasted +=
            play->costs.event * steps[*latest].work + self->upkeep + play->costs.rollback;
        self->saving -= self->upkeep;
        self->undone++;
        play->undone++;
        play->effort++;
        make_pending(play, *latest);
        TRY(tell_children(play, self, *latest, true));
    }
    return STATUS_OK;
}

static Status cancel_doomed(Play *play, Speculator *self)
{
    while (play->doomed.count) {
        uint32_t step = play->doomed.item[--play->doomed.count].step;
        if (!play->fate[step].pending)
            TRY(undo_from(play, self, step));
        play->fate[step].pending = false;
    }
    return STATUS_OK;
}

uint32_t play_next(Play *play, Speculator *self)
{
    Keys *pending = &self->pending;
    while (pending->count && !play->fate[pending->key[0]].pending)
        play->fate[keys_pop(pending)].queued = false;
    return pending->count ? (uint32_t)pending->key[0] : NONE;
}

Status play_execute(Play *play, Speculator *self)
{
    uint32_t at = (uint32_t)keys_pop(&self->pending);
    const Step *step = &play->event_graph->step[at];
    TRY(undo_from(play, self, at));
    play->fate[at] = (Fate){.owner = play->fate[at].owner, .previous = play->latest[step->lp]};
    play->latest[step->lp] = at;
    self->clock += play->costs.event * step->work + self->upkeep;
    self->saving += self->upkeep;
    self->in_round++;
    self->executed++;
    play->effort++;
    TRY(tell_children(play, self, at, false));
    return cancel_doomed(play, self);
}

Status play_post(Play *play, Speculator *self)
{
    for (size_t i = 0; i < self->outbox.count; i++) {
        Notice notice = self->outbox.item[i];
        TRY(note(play->pool, &play->processor[play->fate[notice.step].owner].inbox, notice));
    }
    play->effort += self->outbox.count;
    self->outbox.count = 0;
    return STATUS_OK;
}

Status play_receive(Play *play, Speculator *self, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        Notice notice = self->inbox.item[i];
        if (notice.anti)
            TRY(note(play->pool, &play->doomed, notice));
        else
            make_pending(play, notice.step);
        TRY(cancel_doomed(play, self));
    }
    play->in_transit -= count;
    self->inbox.count -= count;
    if (count)
        memmove(self->inbox.item, self->inbox.item + count, self->inbox.count * sizeof(Notice));
    return STATUS_OK;
}

/* Each processor's heap has room for all of its steps. */
static Status deal_steps(Play *play)
{
    const EventGraph *event_graph = play->event_graph;
    uint64_t *room;
    NEW(play->pool, room, play->steps);
    for (uint32_t i = 0; i < play->steps; i++) {
        play->fate[i].owner = mapping_of(play->mapping, event_graph->step[i].lp);
        play->processor[play->fate[i].owner].pending.count++;
    }
    for (uint32_t p = 0; p < play->mapping->processors; p++) {
        uint32_t own = play->processor[p].pending.count;
        play->processor[p].pending = (Keys){.key = room};
        room += own;
    }
    for (uint32_t i = 0; i < play->steps; i++) {
        uint32_t cause = event_graph->step[i].cause;
        if (cause == NONE)
            make_pending(play, i);
        else if (play->fate[cause].owner != play->fate[i].owner)
            play->lookahead =
                lesser(event_graph->step[i].time - event_graph->step[cause].time, play->lookahead);
    }
    return STATUS_OK;
}

Status play_open(Pool *pool, const TimingSpec *spec, uint32_t steps, Play *play)
{
    *play = (Play){.event_graph = spec->event_graph,
                   .steps = steps,
                   .mapping = &spec->mapped->mapping,
                   .costs = spec->costs,
                   .pool = pool,
                   .lookahead = HUGE_VAL};
    NEW(pool, play->processor, play->mapping->processors);
    NEW(pool, play->fate, steps);
    NEW(pool, play->latest, spec->mapped->lps);
    memset(play->latest, 0xff, spec->mapped->lps * sizeof *play->latest);
    TRY(deal_steps(play));
    /* Where links have delays, the scenario's lookahead may be that of another mapping. */
    if (!spec->mapped->network.links.timed || play->lookahead == HUGE_VAL)
        play->lookahead = lesser(play->lookahead, spec->mapped->lookahead);
    return STATUS_OK;
}
