/* Rounds of speculation, each ended by a synchronous GVT, and what they add up to. */
#include "timing/timewarp/timewarp.h"

#include "base/number.h"
#include "timing/timewarp/play.h"

#include <string.h>

/* As in the engine, which is the implementation that is modelled. */
enum { STEPS_PER_POLL = 32, STEPS_PER_ROUND = 2048, STEPS_PER_REVIEW = 64, SHORT_QUEUE = 128 };
static const double usual_mean_steps = 2;
static const double tolerated_waste = 0.1;
static const double widening = 1.25;
static const double narrowest_mean_steps = 1e-3;

/* Looking at a processor takes about a quarter of the effort of a step. */
enum { MOST_STEPS = 500000, MOST_EFFORT = 3000000, LOOKS_PER_EFFORT = 4 };

typedef struct {
    Play play;
    Keys turns; /* the processors that are still in this round, by their clocks */
    bool adaptive;
    uint32_t committed; /* the steps before this one */
    double clock;       /* when the last barrier ended */
    double barriers;    /* the seconds of them all */
    double rounds, optimism_sum;
} Rounds;

/* Positive floats are ordered as their bits are. */
static uint64_t turn_of(const Rounds *rounds, uint32_t processor)
{
    float elapsed = (float)(rounds->play.processor[processor].clock - rounds->clock);
    uint32_t bits;
    memcpy(&bits, &elapsed, sizeof bits);
    return (uint64_t)bits << 32 | processor;
}

static bool may_execute(Play *play, Processor *self)
{
    uint32_t next = play_next(play, self);
    if (next == NONE || self->in_round == STEPS_PER_ROUND)
        return false;
    bool within = play->event_graph->step[next].time <= play->gvt + self->optimism;
    self->held_back |= !within;
    return within;
}

/* Nothing reaches a processor between its polls, so it runs from one to the next at a stretch. */
static Status run_to_poll(Rounds *rounds, uint32_t processor)
{
    Processor *self = &rounds->play.processor[processor];
    uint32_t before = self->in_round;
    while (self->in_round - before < STEPS_PER_POLL && may_execute(&rounds->play, self))
        TRY(play_execute(&rounds->play, self));
    if (self->in_round > before)
        keys_push(&rounds->turns, turn_of(rounds, processor));
    return STATUS_OK;
}

/* Under a simulator's own rules a bound stops no batch, and only brings GVT forward. */
static Status run_batch(Rounds *rounds, uint32_t processor)
{
    Play *play = &rounds->play;
    Processor *self = &play->processor[processor];
    uint32_t next = play_next(play, self);
    bool beyond = next != NONE && play->event_graph->step[next].time > play->gvt + self->optimism;
    self->held_back |= beyond;
    if (self->batches && (self->batches == play->costs.warp.batches || beyond || next == NONE))
        return STATUS_OK;
    self->batches++;
    for (uint32_t i = 0; i < play->costs.warp.batch && play_next(play, self) != NONE; i++)
        TRY(play_execute(play, self));
    keys_push(&rounds->turns, turn_of(rounds, processor));
    return STATUS_OK;
}

static Status take_turn(Rounds *rounds, uint32_t processor)
{
    if (rounds->play.costs.warp.batch)
        return run_batch(rounds, processor);
    bool drained = rounds->play.processor[processor].in_round % STEPS_PER_POLL;
    return drained ? STATUS_OK : run_to_poll(rounds, processor);
}

/* A short queue stays in the nearest cache. */
static double doublings(uint32_t pending)
{
    return pending > SHORT_QUEUE ? log2((double)pending / SHORT_QUEUE) : 0;
}

/* A processor that runs out of steps polls once more, and then waits for the round to end. */
static Status speculate(Rounds *rounds)
{
    Play *play = &rounds->play;
    for (uint32_t p = 0; p < play->mapping->processors; p++) {
        Processor *self = &play->processor[p];
        self->in_round = self->batches = 0;
        self->upkeep = play->costs.state + play->costs.queue * doublings(self->pending.count);
        TRY(take_turn(rounds, p));
    }
    while (rounds->turns.count) {
        uint32_t p = (uint32_t)keys_pop(&rounds->turns);
        Processor *self = &play->processor[p];
        TRY(play_post(play, self));
        TRY(play_receive(play, self, self->inbox.count));
        if (play->effort < MOST_EFFORT)
            TRY(take_turn(rounds, p));
    }
    return STATUS_OK;
}

static void reduce(Rounds *rounds)
{
    Play *play = &rounds->play;
    uint32_t processors = play->mapping->processors;
    double barrier = cost_gvt_round(&play->costs) * ceil(log2(processors));
    for (uint32_t p = 0; p < processors; p++)
        rounds->clock = greater(rounds->clock, play->processor[p].clock);
    rounds->clock += barrier;
    rounds->barriers += barrier;
    for (uint32_t p = 0; p < processors; p++)
        play->processor[p].clock = rounds->clock;
    play->effort += processors / LOOKS_PER_EFFORT;
}

/* Reductions count the messages in transit until there are none, and a last one gives GVT. What is
 * posted after one reduction is received after the next. */
static Status find_gvt(Rounds *rounds)
{
    Play *play = &rounds->play;
    Processor *end = play->processor + play->mapping->processors;
    for (reduce(rounds); play->in_transit; reduce(rounds)) {
        for (Processor *self = play->processor; self < end; self++)
            self->arrived = self->inbox.count;
        for (Processor *self = play->processor; self < end; self++)
            TRY(play_post(play, self));
        for (Processor *self = play->processor; self < end; self++)
            TRY(play_receive(play, self, self->arrived));
    }
    reduce(rounds);
    rounds->committed = play->steps;
    for (Processor *self = play->processor; self < end; self++) {
        uint32_t next = play_next(play, self);
        rounds->committed = next < rounds->committed ? next : rounds->committed;
    }
    return STATUS_OK;
}

/* ROSS receives what is in transit, but rolls back for it only after the next batch. */
static Status find_gvt_between_batches(Rounds *rounds)
{
    Play *play = &rounds->play;
    Processor *end = play->processor + play->mapping->processors;
    for (int reductions = play->in_transit ? 3 : 2; reductions; reductions--)
        reduce(rounds);
    for (Processor *self = play->processor; self < end; self++)
        TRY(play_post(play, self));
    rounds->committed = play->steps;
    for (Processor *self = play->processor; self < end; self++) {
        double first = lesser(play_admit(play, self), rounds->committed);
        rounds->committed = (uint32_t)lesser(first, play_next(play, self));
    }
    return STATUS_OK;
}

/* After Wilmarth (2005, chapter 6): too much waste draws the bound in to where the rollbacks end on
 * average, and a bound that holds back useful work is let out. */
static void review_optimism(const Play *play, Processor *self)
{
    if (self->executed < STEPS_PER_REVIEW)
        return;
    double narrowest =
        greater(play->lookahead, narrowest_mean_steps * play->event_graph->mean_step);
    if (self->undone > tolerated_waste * self->executed)
        self->optimism =
            greater(lesser(self->offsets / self->rollbacks, self->optimism), narrowest);
    else if (self->held_back)
        self->optimism *= widening;
    self->executed = self->undone = self->rollbacks = 0;
    self->offsets = 0;
    self->held_back = false;
}

static Status play_rounds(Rounds *rounds)
{
    Play *play = &rounds->play;
    while (rounds->committed < play->steps && play->effort < MOST_EFFORT) {
        play->gvt = play->event_graph->step[rounds->committed].time;
        TRY(speculate(rounds));
        TRY(play->costs.warp.batch ? find_gvt_between_batches(rounds) : find_gvt(rounds));
        rounds->rounds++;
        for (uint32_t p = 0; rounds->adaptive && p < play->mapping->processors; p++) {
            rounds->optimism_sum += play->processor[p].optimism / play->mapping->processors;
            review_optimism(play, &play->processor[p]);
        }
    }
    return STATUS_OK;
}

/* Waste takes its share of the time between barriers, but only as far as it explains the busiest
 * processor's delay: one with time to spare wastes it for free. What is left is waiting for GVT,
 * with too few steps in a round. */
static Limit largest_loss(const Rounds *rounds, const Busy *useful)
{
    const Play *play = &rounds->play;
    double perfect = useful->whole / play->mapping->processors;
    bool hot = useful->hottest > 0.75 * useful->busiest && useful->hottest > perfect;
    Processor most = {0};
    double waste = 0;
    double busy = useful->whole;
    for (uint32_t p = 0; p < play->mapping->processors; p++) {
        const Processor *self = &play->processor[p];
        waste += self->wasted;
        busy += self->wasted + self->saving + self->mailing;
        most.saving = greater(most.saving, self->saving);
        most.mailing = greater(most.mailing, self->mailing);
    }
    double delay = rounds->clock - useful->busiest - most.saving - most.mailing;
    double wasted =
        lesser(waste / busy * (rounds->clock - rounds->barriers), delay - rounds->barriers);
    double loss[] = {
        [LIMIT_NONE] = 0.1 * perfect,
        [LIMIT_HOT_LP] = hot ? useful->busiest - perfect : 0,
        [LIMIT_IMBALANCE] = hot ? 0 : useful->busiest - perfect,
        [LIMIT_FEW_EVENTS] = delay - wasted,
        [LIMIT_COMMUNICATION] = most.mailing,
        [LIMIT_ROLLBACKS] = wasted,
        [LIMIT_STATE_SAVING] = most.saving,
    };
    return (Limit)number_argmax(loss, COUNT_OF(loss));
}

static double first_optimism(const TimingSpec *spec, const Play *play)
{
    if (spec->optimism > 0)
        return spec->optimism;
    if (spec->optimism == 0 && spec->costs.warp.batch)
        return HUGE_VAL;
    return greater(usual_mean_steps * spec->event_graph->mean_step, play->lookahead);
}

Status timing_timewarp(const TimingSpec *spec, Timing *timing)
{
    SCRATCH(scratch);
    Rounds rounds = {.adaptive = spec->optimism < 0};
    Play *play = &rounds.play;
    Busy useful;
    uint32_t steps = spec->event_graph->count;
    TRY(play_open(&scratch, spec, steps < MOST_STEPS ? steps : MOST_STEPS, play));
    NEW(&scratch, rounds.turns.key, play->mapping->processors);
    double optimism = first_optimism(spec, play);
    for (uint32_t p = 0; p < play->mapping->processors; p++)
        play->processor[p].optimism = optimism;
    TRY(play_rounds(&rounds));
    TRY(timing_busy(spec, rounds.committed, &useful));
    *timing = timing_unknown();
    if (rounds.clock == 0)
        return STATUS_OK;
    timing->speedup = useful.whole / rounds.clock;
    timing->limit = largest_loss(&rounds, &useful);
    timing->event_efficiency = (double)rounds.committed / (double)(rounds.committed + play->undone);
    timing->rollbacks_per_event = (double)play->rollbacks / rounds.committed;
    timing->optimism = rounds.adaptive      ? rounds.optimism_sum / rounds.rounds
                       : isfinite(optimism) ? optimism
                                            : NAN;
    if (rounds.committed < steps) { /* the rest may be less parallel than what was played */
        double path;
        TRY(timing_critical_path(spec, 1, &path));
        timing->speedup = lesser(spec->event_graph->work / path, timing->speedup);
    }
    return STATUS_OK;
}
