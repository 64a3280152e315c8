/* A run's trajectory: each LP's rate of events, from the initial loads to the steady state.
 * See docs/theory/model.md. */
#ifndef PREDICT_FINITE_TRAJECTORY_H
#define PREDICT_FINITE_TRAJECTORY_H

#include "predict/steady.h"

typedef struct {
    double time;
    double *rate; /* by LP: events per unit of virtual time */
    /* Events that have not yet spread make a count steadier than Poisson's: its variance lacks
     * this share on average, beyond what a fixed population explains. */
    double variance_deficit;
} Moment;

/* Rates are linear between the moments, and constant before the first and after the last. */
typedef struct {
    Moment *moment; /* close together at first, and then ever further apart */
    size_t count;
    double *steady; /* the rates that it tends to */
    double step;    /* the mean time from an event to the next, at the start */
    double reached; /* how far it was followed; if incomplete, it is extrapolated from there */
    bool settled;   /* the last moment is the steady state */
    bool complete;  /* it settled, or reached the end that was asked for */
} Trajectory;

typedef struct {
    double end;       /* may be infinite */
    double budget;    /* operations */
    double closeness; /* the relative distance from the steady state that counts as none */
    bool rough;       /* with fewer moments, and no variance deficit */
} TrajectorySpec;

/* For figures that are reported: some seconds at most, and a fifth of a percent. */
#define TRAJECTORY_TO(time) ((TrajectorySpec){.end = (time), .budget = 5e9, .closeness = 0.002})

/* No mapping changes it. It lives in `pool`. */
Status trajectory_follow(Pool *pool, const Scenario *scenario, const Steady *steady,
                         TrajectorySpec spec, Diag *diag, Trajectory *trajectory);

/* The time that a moment stands for between `from` and `to`. These add up to to - from. */
double trajectory_weight(const Trajectory *trajectory, size_t index, double from, double to);

/* Each LP's mean rate between `from` and `to`. */
void trajectory_mean_rates(const Trajectory *trajectory, uint32_t lps, double from, double to,
                           double *rate);

/* The share of the steady state's events that these rates have in the same places. */
double trajectory_overlap(const Trajectory *trajectory, uint32_t lps, const double *rate);

#endif
