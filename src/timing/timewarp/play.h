/* Modelled processors that execute an event graph's steps optimistically, and undo them. A step
 * that runs too early sends its true children, which stand for the wrong ones that it would send.
 */
#ifndef TIMING_TIMEWARP_PLAY_H
#define TIMING_TIMEWARP_PLAY_H

#include "timing/model.h"

/* A binary heap with the least key first, and room for all that it will hold. */
typedef struct {
    uint64_t *key;
    uint32_t count;
} Keys;

void keys_push(Keys *keys, uint64_t key);
uint64_t keys_pop(Keys *keys);

typedef struct {
    uint32_t step;
    bool anti;
} Message;

typedef struct {
    Message *item;
    size_t count, capacity;
} Messages;

typedef struct {
    double clock;                   /* seconds */
    double wasted, saving, mailing; /* of them: on undone steps, on saving state, on messages */
    double optimism;
    double upkeep; /* the seconds that a step takes beyond its work, in this round */
    Keys pending;  /* steps; some may have been cancelled */
    Messages outbox, inbox;
    size_t arrived;             /* of the inbox, before the last reduction */
    uint32_t in_round, batches; /* steps and batches since the last GVT */
    /* Since its optimism was last reviewed: */
    uint32_t executed, undone, rollbacks;
    double offsets; /* the sum of how far past GVT the rollbacks ended */
    bool held_back; /* by its optimism */
} Processor;

typedef struct {
    const EventGraph *event_graph;
    uint32_t steps; /* the first so many are played */
    const Mapping *mapping;
    Costs costs;
    Pool *pool;
    Processor *processor;
    struct StepState *state; /* by step */
    uint32_t *kp;            /* by LP: the first of those that roll back with it */
    uint32_t *latest;        /* by KP: the last step that it has executed, or NONE */
    Messages antis;          /* anti-messages within one processor */
    double gvt;
    double lookahead; /* no step reaches another processor sooner */
    uint64_t undone, rollbacks;
    uint64_t in_transit;
    uint64_t effort; /* of the play itself: steps executed, undone and mailed */
} Play;

/* The steps without a cause are pending, and every clock is at 0. O(steps). */
Status play_open(Pool *pool, const TimingSpec *spec, uint32_t steps, Play *play);

/* The first step that is pending on a processor, or NONE. */
uint32_t play_next(Play *play, Processor *self);

/* Executes that step, after rolling its KP back if it is a straggler. */
Status play_execute(Play *play, Processor *self);

/* Moves what a processor has sent to the receivers' inboxes. */
Status play_post(Play *play, Processor *self);

/* Acts on the first `count` events and anti-messages in its inbox. */
Status play_receive(Play *play, Processor *self, size_t count);

/* Takes from its inbox only the events that undo nothing, up to any anti-message. It returns the
 * first step that the inbox named, or NONE. */
uint32_t play_admit(Play *play, Processor *self);

#endif
