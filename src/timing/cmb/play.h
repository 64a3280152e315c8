/* Modelled processors that take turns and pass messages, while they play a slice of an event graph.
 * What a processor does in its turn is up to the protocol. */
#ifndef TIMING_CMB_PLAY_H
#define TIMING_CMB_PLAY_H

#include "timing/cmb/net.h"
#include "timing/model.h"

/* A heap, by time and then by id. It starts as {0}. */
typedef struct {
    Timed *item;
    size_t count, capacity;
} Heap;

Status cmb_heap_push(Pool *pool, Heap *heap, Timed due);
Timed cmb_heap_pop(Heap *heap);

static inline double cmb_heap_earliest(const Heap *heap)
{
    return heap->count ? heap->item->time : HUGE_VAL;
}

typedef enum { MESSAGE_EVENT, MESSAGE_NULL, MESSAGE_REQUEST } MessageKind;

typedef struct {
    MessageKind kind;
    uint32_t id;       /* an event's step, or else the channel */
    double time;       /* that a null message promises */
    uint32_t next;     /* set by the post, as are `from` and `leads` */
    uint32_t from, to; /* processors */
    bool leads;        /* its batch */
} Message;

/* The steps from `first` to before `last`, all within `width` of `start`. Times in a play count
 * from `start`. A slice without steps still has its null messages. */
typedef struct {
    uint32_t first, last;
    double start, width;
} Slice;

typedef struct {
    uint32_t head, tail; /* of a list of messages; 0 if it is empty */
} Messages;

typedef struct {
    double clock;     /* seconds */
    double on_events; /* of those, on events for other processors */
    double on_nulls;  /* and on null messages */
    Messages inbox;   /* what has arrived */
    Messages outbox;  /* what has yet to leave */
    uint32_t flying;  /* its batches that have not been received */
    Messages parcel;  /* for it, from the processor whose turn it is */
    bool booked;      /* it has a turn coming */
} Processor;

typedef struct Play Play;

typedef struct {
    Status (*net)(Pool *pool, const TimingSpec *spec, CmbNet *net);
    Status (*open)(Play *play); /* sets `state`; the slice's first events are already pending */
    Status (*turn)(Play *play, uint32_t processor, bool *more);
    bool by_rank, on_demand;
} CmbRules;

struct Play {
    Pool *pool;
    const TimingSpec *spec;
    const CmbRules *rules;
    const CmbNet *net;
    Slice slice;
    void *state;
    Processor *processor;
    Heap *pending; /* by node */
    Heap agenda;   /* turns, by processor, and then arrivals, by first message */
    Message *message;
    size_t messages, capacity;
    uint32_t spare;       /* a list of free messages */
    uint32_t *addressees; /* of this turn's parcels */
    uint32_t addressed;
    uint32_t playing; /* the processor whose turn it is */
    double nulls;
    double effort; /* of the model itself, in about the time of one null message within a node */
};

/* Makes a step pending at its node. */
Status cmb_expect(Play *play, uint32_t step);

/* The message leaves after the turn. */
Status cmb_post(Play *play, Message message);

/* The next of the messages that have arrived, of which there must be one. */
Status cmb_receive(Play *play, Message *message);

typedef struct {
    double seconds;
    double on_events, on_nulls; /* the most on any processor */
    double nulls, effort;
    bool finished; /* within the effort allowed; otherwise the rest means nothing */
} Played;

Status cmb_play(const TimingSpec *spec, const CmbRules *rules, const CmbNet *net, Slice slice,
                double most_effort, Played *played);

#endif
