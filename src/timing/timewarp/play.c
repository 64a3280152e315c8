/* Execution, rollback and aggressive cancellation. A step has one cause, whose messages arrive in
 * order, so an event and its anti-message alternate and a step is never held twice. */
#include "timing/timewarp/play.h"

#include "base/number.h"

#include <string.h>

typedef struct StepState {
    uint32_t owner;
    uint32_t previous; /* while it is executed: its KP's step before it */
    bool pending;
    bool queued; /* it is in its owner's heap, though perhaps no longer pending */
} StepState;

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

static Status append(Pool *pool, Messages *messages, Message message)
{
    RESERVE(pool, messages->item, messages->capacity, messages->count + 1);
    messages->item[messages->count++] = message;
    return STATUS_OK;
}

static void make_pending(Play *play, uint32_t step)
{
    StepState *state = &play->state[step];
    if (!state->queued)
        keys_push(&play->processor[state->owner].pending, step);
    state->pending = state->queued = true;
}

/* Sends a step's children, or their anti-messages. */
static Status tell_children(Play *play, Processor *self, uint32_t step, bool anti)
{
    const Groups *children = &play->event_graph->children;
    for (uint32_t i = children->first[step]; i < children->first[step + 1]; i++) {
        Message message = {children->item[i], anti};
        if (message.step >= play->steps)
            break;
        play->effort++;
        if (play->state[message.step].owner != play->state[step].owner) {
            TRY(append(play->pool, &self->outbox, message));
            self->clock += play->costs.message;
            self->mailing += play->costs.message;
            play->in_transit++;
        } else if (anti) {
            TRY(append(play->pool, &play->antis, message));
        } else {
            make_pending(play, message.step);
        }
    }
    return STATUS_OK;
}

/* The seconds that executing a step takes beyond a sequential run's. */
static double upkeep_of(const Play *play, const Processor *self, const Step *step)
{
    return self->upkeep + play->costs.inflation * play->costs.event * step->work;
}

/* Undoes what the KP of step `from` has executed from that step on. */
static Status undo_from(Play *play, Processor *self, uint32_t from)
{
    const Step *steps = play->event_graph->step;
    uint32_t *latest = &play->latest[play->kp[steps[from].lp]];
    if (*latest == NONE || *latest < from)
        return STATUS_OK;
    play->rollbacks++;
    self->rollbacks++;
    self->offsets += steps[from].time - play->gvt;
    for (; *latest != NONE && *latest >= from; *latest = play->state[*latest].previous) {
        self->clock += play->costs.rollback;
        double upkeep = upkeep_of(play, self, &steps[*latest]);
        self->wasted += play->costs.event * steps[*latest].work + upkeep + play->costs.rollback;
        self->saving -= upkeep;
        self->undone++;
        play->undone++;
        play->effort++;
        make_pending(play, *latest);
        TRY(tell_children(play, self, *latest, true));
    }
    return STATUS_OK;
}

static Status annihilate(Play *play, Processor *self)
{
    while (play->antis.count) {
        uint32_t step = play->antis.item[--play->antis.count].step;
        if (!play->state[step].pending)
            TRY(undo_from(play, self, step));
        play->state[step].pending = false;
    }
    return STATUS_OK;
}

uint32_t play_next(Play *play, Processor *self)
{
    Keys *pending = &self->pending;
    while (pending->count && !play->state[pending->key[0]].pending)
        play->state[keys_pop(pending)].queued = false;
    return pending->count ? (uint32_t)pending->key[0] : NONE;
}

Status play_execute(Play *play, Processor *self)
{
    uint32_t at = (uint32_t)keys_pop(&self->pending);
    const Step *step = &play->event_graph->step[at];
    TRY(undo_from(play, self, at));
    uint32_t *latest = &play->latest[play->kp[step->lp]];
    play->state[at] = (StepState){.owner = play->state[at].owner, .previous = *latest};
    *latest = at;
    double upkeep = upkeep_of(play, self, step);
    self->clock += play->costs.event * step->work + upkeep;
    self->saving += upkeep;
    self->in_round++;
    self->executed++;
    play->effort++;
    TRY(tell_children(play, self, at, false));
    return annihilate(play, self);
}

Status play_post(Play *play, Processor *self)
{
    for (size_t i = 0; i < self->outbox.count; i++) {
        Message message = self->outbox.item[i];
        TRY(append(play->pool, &play->processor[play->state[message.step].owner].inbox, message));
    }
    play->effort += self->outbox.count;
    self->outbox.count = 0;
    return STATUS_OK;
}

Status play_receive(Play *play, Processor *self, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        Message message = self->inbox.item[i];
        if (message.anti)
            TRY(append(play->pool, &play->antis, message));
        else
            make_pending(play, message.step);
        TRY(annihilate(play, self));
    }
    play->in_transit -= count;
    self->inbox.count -= count;
    if (count)
        memmove(self->inbox.item, self->inbox.item + count, self->inbox.count * sizeof(Message));
    return STATUS_OK;
}

uint32_t play_admit(Play *play, Processor *self)
{
    uint32_t first = NONE;
    size_t kept = 0;
    bool cancelling = false;
    for (size_t i = 0; i < self->inbox.count; i++) {
        Message message = self->inbox.item[i];
        uint32_t latest = play->latest[play->kp[play->event_graph->step[message.step].lp]];
        first = message.step < first ? message.step : first;
        cancelling = cancelling || message.anti;
        if (cancelling || (latest != NONE && latest > message.step))
            self->inbox.item[kept++] = message;
        else
            make_pending(play, message.step);
    }
    play->in_transit -= self->inbox.count - kept;
    self->inbox.count = kept;
    return first;
}

/* Each processor's heap has room for all of its steps. */
static Status deal_steps(Play *play)
{
    const EventGraph *event_graph = play->event_graph;
    uint64_t *room;
    NEW(play->pool, room, play->steps);
    for (uint32_t i = 0; i < play->steps; i++) {
        play->state[i].owner = mapping_of(play->mapping, event_graph->step[i].lp);
        play->processor[play->state[i].owner].pending.count++;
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
        else if (play->state[cause].owner != play->state[i].owner)
            play->lookahead =
                lesser(event_graph->step[i].time - event_graph->step[cause].time, play->lookahead);
    }
    return STATUS_OK;
}

/* A processor's LPs are dealt out to its KPs in turn, as CODES does it. */
static Status form_kps(Play *play, uint32_t lps)
{
    uint32_t kps = play->costs.warp.kps;
    uint32_t *owner;
    Groups of_processor;
    NEW(play->pool, owner, lps);
    NEW(play->pool, play->kp, lps);
    for (uint32_t lp = 0; lp < lps; lp++)
        owner[lp] = mapping_of(play->mapping, lp);
    TRY(sort_groups(play->pool, owner, lps, play->mapping->processors, &of_processor));
    for (uint32_t i = 0; i < lps; i++) {
        uint32_t lp = of_processor.item[i];
        uint32_t first = of_processor.first[owner[lp]];
        play->kp[lp] = kps ? of_processor.item[first + (i - first) % kps] : lp;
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
    NEW(pool, play->state, steps);
    NEW(pool, play->latest, spec->mapped->lps);
    memset(play->latest, 0xff, spec->mapped->lps * sizeof *play->latest);
    TRY(form_kps(play, spec->mapped->lps));
    TRY(deal_steps(play));
    /* Where links have delays, the scenario's lookahead may be that of another mapping. */
    if (!spec->mapped->network.links.timed || play->lookahead == HUGE_VAL)
        play->lookahead = lesser(play->lookahead, spec->mapped->lookahead);
    return STATUS_OK;
}
