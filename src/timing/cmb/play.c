/* The order of turns, and the post between processors. */
#include "timing/cmb/play.h"

#include "base/number.h"

/* Efforts, against that of a null message within a processor. */
enum { EFFORT_OF_STEP = 8, EFFORT_OF_NOTE = 1, EFFORT_OF_APPOINTMENT = 12 };

/* The most notes that our engine sends at once. */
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

static void append(Play *play, Notes *notes, uint32_t note)
{
    *(notes->head ? &play->note[notes->tail].next : &notes->head) = note;
    notes->tail = note;
}

Status cmb_post(Play *play, Note note)
{
    uint32_t at = play->spare;
    if (at) {
        play->spare = play->note[at].next;
    } else {
        RESERVE(play->pool, play->note, play->capacity, play->notes + 2);
        at = (uint32_t)++play->notes;
    }
    note.next = 0;
    note.from = play->playing;
    play->note[at] = note;
    play->effort += EFFORT_OF_NOTE;
    append(play, &play->player[play->playing].outbox, at);
    return STATUS_OK;
}

static uint32_t take_first(Play *play, Notes *notes)
{
    uint32_t first = notes->head;
    notes->head = play->note[first].next;
    play->note[first].next = 0;
    return first;
}

/* Gives a processor a turn, no sooner than `time`, unless it has one coming. */
static Status book(Play *play, uint32_t processor, double time)
{
    Player *player = &play->player[processor];
    if (player->booked)
        return STATUS_OK;
    player->booked = true;
    player->clock = greater(player->clock, time);
    return cmb_heap_push(play->pool, &play->agenda, (Timed){player->clock, processor});
}

Status cmb_receive(Play *play, Note *note)
{
    uint32_t at = take_first(play, &play->player[play->playing].inbox);
    *note = play->note[at];
    play->note[at].next = play->spare;
    play->spare = at;
    Player *sender = &play->player[note->from];
    sender->flying -= note->leads;
    return note->leads && sender->outbox.head
               ? book(play, note->from, play->player[play->playing].clock)
               : STATUS_OK;
}

/* Our engine has one batch in flight to each other processor. Here they are pooled, which is exact
 * for two. */
static size_t room_to_send(const Play *play, const Player *player)
{
    uint32_t others = play->net->processors - 1;
    if (play->rules->by_rank)
        return SIZE_MAX;
    return player->flying < others ? (size_t)(others - player->flying) * BATCH : 0;
}

/* A batch takes as long to arrive as one round of a barrier, which is one message. */
static Status send_batches(Play *play, Player *player)
{
    for (size_t room = room_to_send(play, player); room && player->outbox.head; room--) {
        uint32_t at = take_first(play, &player->outbox);
        Note *note = &play->note[at];
        note->leads = !play->player[note->to].parcel.head;
        if (note->leads)
            play->addressees[play->addressed++] = note->to;
        append(play, &play->player[note->to].parcel, at);
    }
    for (; play->addressed; player->flying++) {
        Notes *parcel = &play->player[play->addressees[--play->addressed]].parcel;
        TRY(cmb_heap_push(play->pool, &play->agenda,
                          (Timed){player->clock + play->spec->costs.window,
                                  play->net->processors + parcel->head}));
        parcel->head = 0;
    }
    return STATUS_OK;
}

/* What a turn posts leaves at the start of the next, when it is known what has been received. */
static Status take_turn(Play *play, uint32_t processor)
{
    Player *player = &play->player[processor];
    double start = player->clock;
    bool more = false;
    player->booked = false;
    play->playing = processor;
    TRY(send_batches(play, player));
    TRY(play->rules->turn(play, processor, &more));
    bool may_send = player->outbox.head && (player->clock > start || room_to_send(play, player));
    return more || may_send ? book(play, processor, start) : STATUS_OK;
}

static Status arrive(Play *play, uint32_t first, double time)
{
    uint32_t processor = play->note[first].to;
    for (uint32_t note = first; note; note = play->note[note].next)
        append(play, &play->player[processor].inbox, note);
    return book(play, processor, time);
}

static Status open_play(Play *play)
{
    NEW(play->pool, play->player, play->net->processors);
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
    for (const Player *player = play.player; player < play.player + net->processors; player++) {
        played->seconds = greater(played->seconds, player->clock);
        played->sending = greater(played->sending, player->sending);
        played->nulling = greater(played->nulling, player->nulling);
    }
    return STATUS_OK;
}
