/* Running the start of a model in turns, sequentially and under some plans. */
#ifndef STUDY_MODEL_TRIALS_H
#define STUDY_MODEL_TRIALS_H

#include "simulators/host/meters.h"
#include "study/model/plans.h"
#include "study/parts/trial_outputs.h"

enum { TRIAL_MOST_TURNS = 24, TRIALS_MOST = 20 };

typedef struct {
    ModelPlan plan;
    bool for_costs;  /* it is there only for its many windows and messages, and runs a few times */
    double share;    /* of the stretch's work that it runs */
    bool may_fail;   /* it is then given up, as if it had timed out */
    Between between; /* the dearest level of cost that it pays */
    bool oversubscribed, timed_out;
    size_t turns;
    Meters run[TRIAL_MOST_TURNS];
    double sequential[TRIAL_MOST_TURNS]; /* seconds, in the same turn, for as much */
    double overhead[TRIAL_MOST_TURNS];   /* seconds that the launch took beyond its set-up and its
                                            events */
    /* trials_judge sets these. */
    Outlook predicted;      /* for the stretch */
    double speedup, margin; /* observed, and half of the 95% interval */
    double event_ratio;     /* its events over those that `sequential` is for */
    uint32_t differing;     /* LPs whose number of events is not the sequential run's */
} Trial;

static inline bool trial_has_speedup(const Trial *trial)
{
    return !trial->for_costs && !trial->timed_out && isfinite(trial->speedup);
}

typedef struct {
    Pool *pool;
    const ModelSpec *spec;
    Recording *recording;
    Recording *stretch;   /* of what the trials run */
    Time end;             /* of that; 0 for the whole run */
    double recorded_work; /* seconds of the LPs in that, by the user's recording */
    const Simulator *simulator;
    Meters sequential; /* the first such run */
    bool repeatable;   /* every other had the same events */
    Trial trial[TRIALS_MOST];
    size_t count;
    size_t runs, hindered; /* those that count, and of them those that other work held up */
    double spent;          /* seconds, beyond the model's set-ups */
} Trials;

/* Chooses the stretch, as the spec's end or for a plan of this speed-up, and records it. */
Status trials_open(Pool *pool, const ModelSpec *spec, Recording *recording, double speedup,
                   Diag *diag, Trials **trials);

/* Nothing is added if that plan is there already, or is sequential. */
void trials_add(Trials *trials, const ModelPlan *plan);

/* Adds a plan that cuts many links, under that protocol; in an allocation, one for each level. */
Status trials_add_for_costs(Trials *trials, const ModelPlan *like, Diag *diag);

typedef struct {
    size_t fewest, most; /* turns */
    double precision;    /* relative, of the 95% intervals */
    double budget;       /* of `spent` */
} TurnsSpec;

Status trials_run(Trials *trials, TurnsSpec turns, Diag *diag);

/* Gives the stretch the recording's measured costs, and its speed of events. */
void trials_share_costs(Trials *trials);

/* Sets each trial's results, with predictions at the recording's measured costs. */
Status trials_judge(Trials *trials, Diag *diag);

/* Whether other random numbers can account for the difference from the sequential run. */
bool trials_are_replications(const Trials *trials, const Trial *trial);

/* Warns of a busy machine, and lists the files that the trials wrote. */
Status trials_close(const Trials *trials, Diag *diag, TrialOutputs *outputs);

#endif
