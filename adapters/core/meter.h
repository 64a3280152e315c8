/* Where one processor's time goes in a trial, and how many events each LP had. Outside a trial
 * every call does nothing. */
#ifndef EPHOLD_CORE_METER_H
#define EPHOLD_CORE_METER_H

#include "lps.h"
#include "stopwatch.h"

typedef enum { PHASE_WORK, PHASE_MESSAGES, PHASE_WAIT, PHASES, PHASE_OFF = PHASES } Phase;

/* From the end of one wait for all the processors to the end of the next. */
typedef struct {
    float time[PHASES]; /* ns */
    float handled;      /* messages that were sent or received */
} MeterRound;

typedef struct {
    bool active;
    bool in_rounds; /* the adapter sets it if all processors wait together */
    clockid_t clock;
    Phase phase;
    int64_t since;
    int64_t total[PHASES], noted[PHASES];
    uint32_t handled;
    MeterRound *round;
    size_t rounds, round_capacity;
    uint64_t *events; /* by LP */
    uint32_t lps;
    double setup_seconds;
    Hindrance hindrance;
    /* The adapter counts these. */
    uint64_t windows, messages, null_messages;
    uint64_t simultaneous; /* messages that came at the very time of another event of their LP */
} Meter;

/* Call it when the set-up is over. The phase is then PHASE_OFF. */
void meter_open(Meter *meter);

void meter_switch(Meter *meter, Phase phase);

static inline void meter_enter(Meter *meter, Phase phase)
{
    if (meter->active && meter->phase != phase)
        meter_switch(meter, phase);
}

void meter_grow(Meter *meter, uint32_t lp);

static inline void meter_count(Meter *meter, uint32_t lp)
{
    if (lp >= meter->lps)
        meter_grow(meter, lp);
    meter->events[lp]++;
}

/* Reports to ephold-predict, once. */
void meter_close(Meter *meter, uint32_t processor, const Lps *lps);

#endif
