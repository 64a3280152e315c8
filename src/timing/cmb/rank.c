/* The rules of ns-3's NullMessageSimulatorImpl. A rank runs its events in time order, up to and
 * including the least promise of its neighbours. Every remote event carries a promise, and a timer
 * sends one when a channel has been silent for its delay in virtual time.
 *
 * OMNeT++'s cNullMessageProtocol is lazy: it promises only the present time and the delay, and its
 * timer rings after half of the delay. An event is packed at one end and unpacked at the other, and
 * a null message is too small to need either. */
#include "timing/cmb/rank.h"

#include "base/number.h"

/* OMNeT++'s default for parsim-nullmessageprotocol-laziness. */
static const double laziness = 0.5;

typedef struct {
    double *heard;     /* by channel, as is the next */
    double *alarm;     /* when its timer is due; an earlier timer has been cancelled */
    double *safe;      /* by rank, as is the next */
    uint32_t *holding; /* how many channels have promised no more than `safe` */
} State;

static void hear_promise(Play *play, uint32_t rank, const Message *message)
{
    State *state = play->state;
    const Groups *in = &play->net->in;
    if (message->time <= state->heard[message->id])
        return;
    state->holding[rank] -= state->heard[message->id] == state->safe[rank];
    state->heard[message->id] = message->time;
    if (state->holding[rank])
        return;
    state->safe[rank] = HUGE_VAL;
    for (uint32_t i = in->first[rank]; i < in->first[rank + 1]; i++)
        state->safe[rank] = lesser(state->safe[rank], state->heard[in->item[i]]);
    for (uint32_t i = in->first[rank]; i < in->first[rank + 1]; i++)
        state->holding[rank] += state->heard[in->item[i]] == state->safe[rank];
    play->effort += (in->first[rank + 1] - in->first[rank]) / 2.0;
}

/* Timers wait among the events, numbered after them. */
static Status set_timer(Play *play, uint32_t c, double time)
{
    State *state = play->state;
    state->alarm[c] = time;
    play->effort += 4;
    if (time >= play->slice.width)
        return STATUS_OK;
    return cmb_heap_push(play->pool, &play->pending[play->net->channels.item[c].source],
                         (Timed){time, play->slice.last + c});
}

static Status promise(Play *play, uint32_t c, double now)
{
    const State *state = play->state;
    const Link *channel = &play->net->channels.item[c];
    bool lazy = play->spec->costs.rules.lazy_nulls;
    double next =
        lesser(cmb_heap_earliest(&play->pending[channel->source]), state->safe[channel->source]);
    double time = (lazy ? now : greater(now, next)) + channel->delay;
    double alarm = now + (lazy ? laziness : 1) * channel->delay;
    TRY(cmb_post(play,
                 (Message){.kind = MESSAGE_NULL, .id = c, .time = time, .to = channel->target}));
    return alarm > state->alarm[c] ? set_timer(play, c, alarm) : STATUS_OK;
}

static void pay_for_event(Play *play, uint32_t rank, bool sends)
{
    const Costs *costs = &play->spec->costs;
    double cost = costs->message * (costs->rules.lazy_nulls ? 0.5 : sends);
    play->processor[rank].clock += cost;
    play->processor[rank].on_events += cost;
}

static Status ring(Play *play, uint32_t rank, Timed timer)
{
    const State *state = play->state;
    uint32_t c = timer.id - play->slice.last;
    if (timer.time < state->alarm[c])
        return STATUS_OK;
    play->processor[rank].clock += cost_rank_null(&play->spec->costs);
    play->processor[rank].on_nulls += cost_rank_null(&play->spec->costs);
    play->nulls++;
    return promise(play, c, timer.time);
}

/* The promises follow all that the event sends, so that none overtakes an event. */
static Status execute(Play *play, uint32_t rank, Timed event)
{
    const EventGraph *event_graph = play->spec->event_graph;
    const CmbNet *net = play->net;
    const uint32_t *first = event_graph->children.item + event_graph->children.first[event.id];
    const uint32_t *last = event_graph->children.item + event_graph->children.first[event.id + 1];
    play->processor[rank].clock += play->spec->costs.event * event_graph->step[event.id].work;
    for (const uint32_t *child = first; child < last && *child < play->slice.last; child++) {
        Message message = {
            .kind = MESSAGE_EVENT, .id = *child, .to = net->node[event_graph->step[*child].lp]};
        TRY(message.to == rank ? cmb_expect(play, *child) : cmb_post(play, message));
    }
    for (const uint32_t *child = first; child < last; child++) {
        uint32_t to = net->node[event_graph->step[*child].lp];
        if (to == rank)
            continue;
        const Link *channel = links_find(&net->channels, rank, to);
        pay_for_event(play, rank, true);
        if (channel)
            TRY(promise(play, (uint32_t)(channel - net->channels.item), event.time));
    }
    return STATUS_OK;
}

static bool may_run(const Play *play, uint32_t rank)
{
    const State *state = play->state;
    return play->pending[rank].count &&
           cmb_heap_earliest(&play->pending[rank]) <= state->safe[rank];
}

/* Mail moves after every event, so a turn lasts until there is some, or may be. */
static Status turn(Play *play, uint32_t rank, bool *more)
{
    while (play->processor[rank].inbox.head) {
        Message message;
        TRY(cmb_receive(play, &message));
        if (message.kind == MESSAGE_EVENT) {
            pay_for_event(play, rank, false);
            TRY(cmb_expect(play, message.id));
        } else {
            hear_promise(play, rank, &message);
        }
    }
    while (may_run(play, rank)) {
        Timed due = cmb_heap_pop(&play->pending[rank]);
        TRY(due.id < play->slice.last ? execute(play, rank, due) : ring(play, rank, due));
        if (play->processor[rank].outbox.head ||
            play->processor[rank].clock > cmb_heap_earliest(&play->agenda))
            break;
    }
    *more = may_run(play, rank);
    return STATUS_OK;
}

static Status open_ranks(Play *play)
{
    const CmbNet *net = play->net;
    State *state;
    NEW(play->pool, state, 1);
    NEW(play->pool, state->heard, net->channels.count);
    NEW(play->pool, state->alarm, net->channels.count);
    NEW(play->pool, state->safe, net->nodes);
    NEW(play->pool, state->holding, net->nodes);
    play->state = state;
    for (uint32_t rank = 0; rank < net->nodes; rank++) {
        state->holding[rank] = net->in.first[rank + 1] - net->in.first[rank];
        state->safe[rank] = state->holding[rank] ? 0 : HUGE_VAL;
    }
    for (uint32_t c = 0; c < net->channels.count; c++)
        TRY(set_timer(play, c, 0));
    return STATUS_OK;
}

const CmbRules cmb_rank_rules = {
    .net = cmb_net_of_ranks, .open = open_ranks, .turn = turn, .by_rank = true};
