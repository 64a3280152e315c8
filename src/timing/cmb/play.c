/* The order of turns, and the post between processors. */
#include "timing/cmb/play.h"

#include "base/number.h"

/* Efforts, against that of a null message within a processor. */
enum { EFFORT_OF_STEP = 8, EFFORT_OF_MESSAGE = 1, EFFORT_OF_APPOINTMENT = 12 };

/* The most messages that our engine sends at once. */
enum { BATCH = 1024 };

static bool sooner(Timed a, Timed b)
{
    return a.time != b.time ? a.time < b.time : a.id < b.id;
}

Status cmb_heap_push(Pool *pool, Heap *heap, Timed due)
{
    RESERVE(pool, heap->item, heap->capacity, heap->count + 1);
    size_t at = heap->count++;
    for (; at && sooner(due, heap->item[(at - 1) / 2]); at = (at - 1) / 2)
        heap->item[at] = heap->item[(at - 1) / 2];
    heap->item[at] = due;
    return STATUS_OK;
}

Timed cmb_heap_pop(Heap *heap)
{
    Timed *item = heap->item;
    Timed earliest = item[0];
    Timed last = item[--heap->count];
    size_t at = 0;
    for (size_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        child += child + 1 < heap->count && sooner(item[child + 1], item[child]);
        if (!sooner(item[child], last))
            break;
        item[at] = item[child];
    }
    item[at] = last;
    return earliest;
}

Status cmb_expect(Play *play, uint32_t step)
{
    const Step *own = &play->spec->event_graph->step[step];
    play->effort += EFFORT_OF_STEP;
    return cmb_heap_push(play->pool, &play->pending[play->net->node[own->lp]],
                         (Timed){own->time - play->slice.start, step});
}

static void append(Play *play, Messages *messages, uint32_t message)
{
    *(messages->head ? &play->message[messages->tail].next : &messages->head) = message;
    messages->tail = message;
}

Status cmb_post(Play *play, Message message)
{
    uint32_t at = play->spare;
    if (at) {
        play->spare = play->message[at].next;
    } else {
        RESERVE(play->pool, play->message, play->capacity, play->messages + 2);
        at = (uint32_t)++play->messages;
    }
    message.next = 0;
    message.from = play->playing;
    play->message[at] = message;
    play->effort += EFFORT_OF_MESSAGE;
    append(play, &play->processor[play->playing].outbox, at);
    return STATUS_OK;
}

static uint32_t take_first(Play *play, Messages *messages)
{
    uint32_t first = messages->head;
    messages->head = play->message[first].next;
    play->message[first].next = 0;
    return first;
}

/* Gives a processor a turn, no sooner than `time`, unless it has one coming. */
static Status book(Play *play, uint32_t processor, double time)
{
    Processor *self = &play->processor[processor];
    if (self->booked)
        return STATUS_OK;
    self->booked = true;
    self->clock = greater(self->clock, time);
    return cmb_heap_push(play->pool, &play->agenda, (Timed){self->clock, processor});
}

Status cmb_receive(Play *play, Message *message)
{
    uint32_t at = take_first(play, &play->processor[play->playing].inbox);
    *message = play->message[at];
    play->message[at].next = play->spare;
    play->spare = at;
    Processor *sender = &play->processor[message->from];
    sender->flying -= message->leads;
    return message->leads && sender->outbox.head
               ? book(play, message->from, play->processor[play->playing].clock)
               : STATUS_OK;
}

/* Our engine has one batch in flight to each other processor. Here they are pooled, which is exact
 * for two. */
static size_t room_to_send(const Play *play, const Processor *self)
{
    uint32_t others = play->net->processors - 1;
    if (play->rules->by_rank)
        return SIZE_MAX;
    return self->flying < others ? (size_t)(others - self->flying) * BATCH : 0;
}

/* A batch takes as long to arrive as one round of a barrier, which is one message. */
static Status send_batches(Play *play, Processor *self)
{
    for (size_t room = room_to_send(play, self); room && self->outbox.head; room--) {
        uint32_t at = take_first(play, &self->outbox);
        Message *message = &play->message[at];
        message->leads = !play->processor[message->to].parcel.head;
        if (message->leads)
            play->addressees[play->addressed++] = message->to;
        append(play, &play->processor[message->to].parcel, at);
    }
    for (; play->addressed; self->flying++) {
        Messages *parcel = &play->processor[play->addressees[--play->addressed]].parcel;
        TRY(cmb_heap_push(
            play->pool, &play->agenda,
            (Timed){self->clock + play->spec->costs.window, play->net->processors + parcel->head}));
        parcel->head = 0;
    }
    return STATUS_OK;
}

/* What a turn posts leaves at the start of the next, when it is known what has been received. */
static Status take_turn(Play *play, uint32_t processor)
{
    Processor *self = &play->processor[processor];
    double start = self->clock;
    bool more = false;
    self->booked = false;
    play->playing = processor;
    TRY(send_batches(play, self));
    TRY(play->rules->turn(play, processor, &more));
    bool may_send = self->outbox.head && (self->clock > start || room_to_send(play, self));
    return more || may_send ? book(play, processor, start) : STATUS_OK;
}

static Status arrive(Play *play, uint32_t first, double time)
{
    uint32_t processor = play->message[first].to;
    for (uint32_t message = first; message; message = play->message[message].next)
        append(play, &play->processor[processor].inbox, message);
    return book(play, processor, time);
}

static Status open_play(Play *play)
{
    NEW(play->pool, play->processor, play->net->processors);
    NEW(play->pool, play->addressees, play->net->processors);
    NEW(play->pool, play->pending, play->net->nodes);
    for (uint32_t step = play->slice.first; step < play->slice.last; step++) {
        uint32_t cause = play->spec->event_graph->step[step].cause;
        if (cause == NONE || cause < play->slice.first)
            TRY(cmb_expect(play, step));
    }
    for (uint32_t processor = 0; processor < play->net->processors; processor++)
        TRY(book(play, processor, 0));
    return play->rules->open(play);
}

Status cmb_play(const TimingSpec *spec, const CmbRules *rules, const CmbNet *net, Slice slice,
                double most_effort, Played *played)
{
    SCRATCH(scratch);
    Play play = {.pool = &scratch, .spec = spec, .rules = rules, .net = net, .slice = slice};
    TRY(open_play(&play));
    while (play.agenda.count && play.effort < most_effort) {
        Timed due = cmb_heap_pop(&play.agenda);
        play.effort += EFFORT_OF_APPOINTMENT;
        TRY(due.id < net->processors ? take_turn(&play, due.id)
                                     : arrive(&play, due.id - net->processors, due.time));
    }
    *played = (Played){.nulls = play.nulls, .effort = play.effort, .finished = !play.agenda.count};
    for (const Processor *self = play.processor; self < play.processor + net->processors; self++) {
        played->seconds = greater(played->seconds, self->clock);
        played->on_events = greater(played->on_events, self->on_events);
        played->on_nulls = greater(played->on_nulls, self->on_nulls);
    }
    return STATUS_OK;
}
