/* The recorder that every adapter shares. Under ephold-predict it keeps slices and loads, and
 * writes them out now and then. Loaded by hand, it writes every event. One thread may use it. */
#ifndef EPHOLD_CORE_RECORDER_H
#define EPHOLD_CORE_RECORDER_H

#include "file.h"
#include "links.h"
#include "load.h"
#include "obstacles.h"
#include "setup.h"
#include "slices.h"
#include "stopwatch.h"

/* Where an event came from. */
typedef struct {
    uint64_t cause;  /* the number of the event that sent it, + 1; 0 for none */
    uint32_t source; /* or NO_LP */
    Tick sent;
} Origin;

/* What some kind of event usually costs. It starts as {0}. */
typedef struct {
    float mean; /* ns */
    uint32_t timed;
} UsualCost;

/* The LP of an event that belongs to none, and that every rank would therefore repeat. */
#define SHARED_LP (NO_LP - 1)

typedef struct {
    /* The adapter fills these in. */
    Lps lps;
    Links links;
    Obstacles obstacles;
    bool links_complete; /* see links_write */
    Tick planned_end;    /* where the model means to stop; 0 if that is not known */
    const char *version; /* the simulator's, if the adapter knows better than ephold-predict */

    uint32_t running; /* the LP of the event that is running, or NO_LP */
    Tick now;
    uint64_t events; /* of LPs, so far */
    Slice *slice;    /* that is being filled, or NULL */
    uint64_t next_block;
    int64_t next_chore;
    Stopwatch watch;
    UsualCost *usual; /* of the running event, if that is to learn from it */
    bool untimed;     /* the running event */
    uint32_t turn;    /* in the cycle of timed and untimed events */
    uint64_t shared_events;
    int64_t shared_work;
    Slices slices;
    Load load;

    TickScale scale;
    char directory[PATH_MAX];
    Tick end;
    double deadline, next_progress, next_checkpoint; /* as stopwatch_age counts */
    double setup_seconds, setup_bytes;
    Setup setup;
    size_t adapter_bytes; /* that the adapter has taken since, and the model would not */
    unsigned checkpoint;  /* the number of the last one */
    const char *stopped;  /* why the run is to end early, or NULL */
    bool closed;          /* nothing more is written */

    bool by_hand;
    unsigned simulation; /* which one of the process this is, from 1 */
    File events_file;
    KeptEvent row;
} Recorder;

/* Call it when the set-up is over. NULL if this simulation is not to be recorded: ephold-predict
 * takes the first of a process. */
Recorder *recorder_open(TickScale scale);

/* Ends the event that is running, if one is. Until the next begins, no time is counted. */
void recorder_pause(Recorder *recorder);

/* Ends that event, and goes straight on to the next. True if its origin is wanted. */
bool recorder_advance(Recorder *recorder, uint32_t lp, Tick now);

/* The same for a simulator whose events can cost less than reading the clock. Outside the slices,
 * most events of a cheap kind are not timed, and cost the mean of those that were. */
bool recorder_advance_sampled(Recorder *recorder, uint32_t lp, Tick now, UsualCost *usual);

void recorder_set_origin(Recorder *recorder, Origin origin);

/* The origin of an event that is scheduled now. */
static inline Origin recorder_origin(const Recorder *recorder)
{
    bool caused = recorder->running < SHARED_LP;
    Origin origin = {caused ? recorder->events : 0, caused ? recorder->running : NO_LP,
                     recorder->now};
    return origin;
}

/* Writes the recording for the last time, unless that was done when it stopped, and frees it.
 * `complete` says that the model came to its own end. It accepts NULL. */
void recorder_close(Recorder *recorder, bool complete);

#endif
