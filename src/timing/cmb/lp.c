/* A processor visits its nodes first come, first served. A node runs until it blocks, and then
 * sends a null message on each channel for which it has news. Mail moves between turns. */
#include "timing/cmb/lp.h"

#include "base/number.h"

/* As in the engine. */
enum { VISITS_PER_POLL = 32 };

/* How far past a slice to look for the events that make nodes ask for null messages. */
enum { STEPS_AHEAD = 1 << 16 };

typedef struct {
    double promised, heard; /* at the source and at the target */
    bool wanted, asked;     /* likewise: a request is open */
} Line;

typedef struct {
    double safe;
    uint32_t next; /* in its processor's queue */
    bool queued;
    bool expects; /* an event after the slice */
} Node;

typedef struct {
    uint32_t head, tail;
} Queue;

typedef struct {
    Line *line;   /* by channel */
    Node *node;   /* by node */
    Queue *queue; /* by processor */
} State;

static void wake(Play *play, uint32_t node)
{
    State *state = play->state;
    Queue *queue = &state->queue[play->net->processor[node]];
    if (state->node[node].queued)
        return;
    state->node[node].queued = true;
    state->node[node].next = NONE;
    *(queue->head == NONE ? &queue->head : &state->node[queue->tail].next) = node;
    queue->tail = node;
}

/* A trace's event may be sooner than its channel promised, if the lookahead is only supposed. */
static Status hear_event(Play *play, uint32_t step)
{
    State *state = play->state;
    uint32_t node = play->net->node[play->spec->event_graph->step[step].lp];
    if (step < play->slice.last)
        TRY(cmb_expect(play, step));
    else
        state->node[node].expects = true;
    if (play->rules->on_demand || cmb_heap_earliest(&play->pending[node]) < state->node[node].safe)
        wake(play, node);
    return STATUS_OK;
}

static inline void hear_channel(Play *play, const Message *message)
{
    State *state = play->state;
    const Link *channel = &play->net->channels.item[message->id];
    Line *line = &state->line[message->id];
    if (message->kind == MESSAGE_REQUEST) {
        line->wanted = true;
        wake(play, channel->source);
        return;
    }
    if (line->heard <= state->node[channel->target].safe)
        wake(play, channel->target);
    line->heard = greater(line->heard, message->time);
    line->asked = false;
}

static inline Status tell(Play *play, uint32_t processor, uint32_t node, Message message)
{
    const Costs *costs = &play->spec->costs;
    message.to = play->net->processor[node];
    double cost = message.to == processor ? costs->null : costs->remote_null;
    play->processor[processor].clock += cost;
    play->processor[processor].on_nulls += cost;
    if (message.to != processor)
        return cmb_post(play, message);
    hear_channel(play, &message);
    return STATUS_OK;
}

static Status execute(Play *play, uint32_t processor, uint32_t step)
{
    const EventGraph *event_graph = play->spec->event_graph;
    Processor *self = &play->processor[processor];
    self->clock += play->spec->costs.event * event_graph->step[step].work;
    for (uint32_t i = event_graph->children.first[step]; i < event_graph->children.first[step + 1];
         i++) {
        uint32_t child = event_graph->children.item[i];
        uint32_t to = play->net->processor[play->net->node[event_graph->step[child].lp]];
        if (to == processor) {
            TRY(hear_event(play, child));
            continue;
        }
        self->clock += play->spec->costs.message;
        self->on_events += play->spec->costs.message;
        TRY(cmb_post(play, (Message){.kind = MESSAGE_EVENT, .id = child, .to = to}));
    }
    return STATUS_OK;
}

/* `stuck` becomes true if a request must wait until the node is safe for longer. */
static Status promise(Play *play, uint32_t node, bool *stuck)
{
    State *state = play->state;
    const CmbNet *net = play->net;
    for (uint32_t c = net->out.first[node]; c < net->out.first[node + 1]; c++) {
        Line *line = &state->line[c];
        double time = state->node[node].safe + net->channels.item[c].delay;
        if ((play->rules->on_demand && !line->wanted) || line->promised >= play->slice.width)
            continue;
        if (time <= line->promised) {
            *stuck = true;
            continue;
        }
        line->promised = time;
        line->wanted = false;
        play->nulls++;
        TRY(tell(play, net->processor[node], net->channels.item[c].target,
                 (Message){.kind = MESSAGE_NULL, .id = c, .time = time}));
    }
    return STATUS_OK;
}

/* Asks on each channel that holds up the next event, or an answer. */
static Status ask(Play *play, uint32_t node, bool stuck)
{
    State *state = play->state;
    const CmbNet *net = play->net;
    double needed = play->pending[node].count   ? cmb_heap_earliest(&play->pending[node])
                    : state->node[node].expects ? HUGE_VAL
                                                : -HUGE_VAL;
    needed = stuck ? greater(needed, state->node[node].safe) : needed;
    for (uint32_t i = net->in.first[node]; i < net->in.first[node + 1]; i++) {
        uint32_t c = net->in.item[i];
        Line *line = &state->line[c];
        if (line->asked || line->heard > needed || line->heard >= play->slice.width)
            continue;
        line->asked = true;
        TRY(tell(play, net->processor[node], net->channels.item[c].source,
                 (Message){.kind = MESSAGE_REQUEST, .id = c}));
    }
    return STATUS_OK;
}

static Status visit(Play *play, uint32_t node)
{
    State *state = play->state;
    const CmbNet *net = play->net;
    uint32_t processor = net->processor[node];
    double safe = HUGE_VAL;
    bool stuck = false;
    for (uint32_t i = net->in.first[node]; i < net->in.first[node + 1]; i++)
        safe = lesser(safe, state->line[net->in.item[i]].heard);
    state->node[node].safe = safe;
    while (cmb_heap_earliest(&play->pending[node]) < safe)
        TRY(execute(play, processor, cmb_heap_pop(&play->pending[node]).id));
    state->node[node].queued = false;
    play->processor[processor].clock += play->spec->costs.visit;
    play->processor[processor].on_nulls += play->spec->costs.visit;
    play->effort +=
        (2.0 + net->in.first[node + 1] - net->in.first[node]) * (play->rules->on_demand ? 2 : 1);
    TRY(promise(play, node, &stuck));
    return play->rules->on_demand ? ask(play, node, stuck) : STATUS_OK;
}

static Status turn(Play *play, uint32_t processor, bool *more)
{
    State *state = play->state;
    Queue *queue = &state->queue[processor];
    while (play->processor[processor].inbox.head) {
        Message message;
        TRY(cmb_receive(play, &message));
        if (message.kind == MESSAGE_EVENT)
            TRY(hear_event(play, message.id));
        else
            hear_channel(play, &message);
    }
    if (queue->head == NONE)
        return STATUS_OK;
    for (int visits = 0; visits < VISITS_PER_POLL && queue->head != NONE; visits++) {
        uint32_t node = queue->head;
        queue->head = state->node[node].next;
        TRY(visit(play, node));
    }
    play->processor[processor].clock += play->spec->costs.poll;
    play->processor[processor].on_nulls += play->spec->costs.poll;
    *more = queue->head != NONE;
    return STATUS_OK;
}

static Status open_nodes(Play *play)
{
    const EventGraph *event_graph = play->spec->event_graph;
    const Slice *slice = &play->slice;
    State *state;
    NEW(play->pool, state, 1);
    NEW(play->pool, state->line, play->net->channels.count);
    NEW(play->pool, state->node, play->net->nodes);
    NEW(play->pool, state->queue, play->net->processors);
    play->state = state;
    for (uint32_t processor = 0; processor < play->net->processors; processor++)
        state->queue[processor].head = NONE;
    for (uint32_t node = 0; node < play->net->nodes; node++)
        wake(play, node);
    for (uint32_t i = slice->last; i < event_graph->count && i - slice->last < STEPS_AHEAD; i++)
        if (event_graph->step[i].cause == NONE || event_graph->step[i].cause < slice->first)
            state->node[play->net->node[event_graph->step[i].lp]].expects = true;
    return STATUS_OK;
}

const CmbRules cmb_lp_rules = {.net = cmb_net_of_lps, .open = open_nodes, .turn = turn};
const CmbRules cmb_demand_rules = {
    .net = cmb_net_of_lps, .open = open_nodes, .turn = turn, .on_demand = true};
