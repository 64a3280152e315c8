/* The order of turns, and the post between processors. */
#include "plan/timing_cmb_play.h"

#include "base/number.h"

/* Efforts, against that of a null message within a processor. */
enum { EFFORT_OF_STEP = 8, EFFORT_OF_NOTE = 1, EFFORT_OF_APPOINTMENT = 12 };

static bool sooner(Due a, Due b)
{
    return a.time != b.time ? a.time < b.time : a.id < b.id;
}

Status dues_push(Pool *pool, Dues *dues, Due due)
{
    RESERVE(pool, dues->item, dues->capacity, dues->count + 1);
    size_t at = dues->count++;
    for (; at && sooner(due, dues->item[(at - 1) / 2]); at = (at - 1) / 2)
        dues->item[at] = dues->item[(at - 1) / 2];
    dues->item[at] = due;
    return STATUS_OK;
}

Due dues_pop(Dues *dues)
{
    Due *item = dues->item;
    Due earliest = item[0];
    Due last = item[--dues->count];
    size_t at = 0;
    for (size_t child = 1; child < dues->count; at = child, child = 2 * at + 1) {
        child += child + 1 < dues->count && sooner(item[child + 1], item[child]);
        if (!sooner(item[child], last))
            break;
        item[at] = item[child];
    }
    item[at] = last;
    return earliest;
}

Status cmb_expect(Play *play, uint32_t step)
{
    const Step *own = &play->spec->script->step[step];
    play->effort += EFFORT_OF_STEP;
    return dues_push(play->pool, &play->pending[play->net->node[own->lp]],
                     (Due){own->time - play->slice.start, step});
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
    play->note[at] = note;
    play->effort += EFFORT_OF_NOTE;
    if (!play->player[note.to].parcel.head)
        play->addressees[play->addressed++] = note.to;
    append(play, &play->player[note.to].parcel, at);
    return STATUS_OK;
}

bool cmb_receive(Play *play, uint32_t processor, Note *note)
{
    Notes *inbox = &play->player[processor].inbox;
    uint32_t at = inbox->head;
    if (!at)
        return false;
    *note = play->note[at];
    inbox->head = note->next;
    play->note[at].next = play->spare;
    play->spare = at;
    return true;
}

static Status book(Play *play, uint32_t processor)
{
    play->player[processor].booked = true;
    return dues_push(play->pool, &play->agenda, (Due){play->player[processor].clock, processor});
}

/* A parcel takes as long as one round of a barrier, which is one message. */
static Status take_turn(Play *play, uint32_t processor)
{
    Player *player = &play->player[processor];
    bool more = false;
    player->booked = false;
    TRY(play->rules->turn(play, processor, &more));
    double arrival = player->clock + play->spec->costs.window;
    while (play->addressed) {
        Notes *parcel = &play->player[play->addressees[--play->addressed]].parcel;
        TRY(dues_push(play->pool, &play->agenda,
                      (Due){arrival, play->net->processors + parcel->head}));
        parcel->head = 0;
    }
    player->inbox = player->held;
    player->held.head = 0;
    player->batches = player->inbox.head != 0;
    return more || player->batches ? book(play, processor) : STATUS_OK;
}

/* Our engine receives no more batches in one poll than there are other processors. */
static Status arrive(Play *play, uint32_t first, double time)
{
    uint32_t processor = play->note[first].to;
    Player *player = &play->player[processor];
    bool fits = play->rules->by_rank || ++player->batches < play->net->processors;
    for (uint32_t note = first; note; note = play->note[note].next)
        append(play, fits ? &player->inbox : &player->held, note);
    player->clock = greater(player->clock, time);
    return player->booked ? STATUS_OK : book(play, processor);
}

static Status open_play(Play *play)
{
    NEW(play->pool, play->player, play->net->processors);
    NEW(play->pool, play->addressees, play->net->processors);
    NEW(play->pool, play->pending, play->net->nodes);
    for (uint32_t step = play->slice.first; step < play->slice.last; step++) {
        uint32_t cause = play->spec->script->step[step].cause;
        if (cause == NONE || cause < play->slice.first)
            TRY(cmb_expect(play, step));
    }
    for (uint32_t processor = 0; processor < play->net->processors; processor++)
        TRY(book(play, processor));
    return play->rules->open(play);
}

Status cmb_play(const TimingSpec *spec, const CmbRules *rules, const CmbNet *net, Slice slice,
                double most_effort, Played *played)
{
    SCRATCH(scratch);
    Play play = {.pool = &scratch, .spec = spec, .rules = rules, .net = net, .slice = slice};
    TRY(open_play(&play));
    while (play.agenda.count && play.effort < most_effort) {
        Due due = dues_pop(&play.agenda);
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
