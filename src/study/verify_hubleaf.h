/* verify --model hubleaf: the closed form against runs, judged by its band. */
#ifndef STUDY_VERIFY_HUBLEAF_H
#define STUDY_VERIFY_HUBLEAF_H

#include "study/hubleaf.h"
#include "study/verify.h"

/* The chance that one command finds a right law wrong, however many graphs it runs. */
#define LAW_FALSE_ALARMS 0.01

typedef enum { LAW_PARALLELISM, LAW_LEAF, LAW_HUB, LAW_LARGEST_HUB, LAW_FIGURES } LawFigure;

/* One graph's run. Errors are in percent. */
typedef struct {
    PowerLaw law;
    double predicted[LAW_FIGURES], observed[LAW_FIGURES], error[LAW_FIGURES];
    double full_error; /* of the full prediction, on the parallelism */
    double max_degree, actual_max_degree;
    Band band;                  /* the 90% band, or that of the real hubs of the user's graph */
    double unbiased, margin;    /* the run's parallelism as it is judged, and its 95% half-width */
    Band accepted;              /* the law's wider band; not known if the law was fitted */
    double fits_law, fits_hubs; /* 1, 0, or NAN if that was not asked */
    double agrees;              /* 1 or 0 */
    double steady;  /* the full prediction's parallelism if the run had not settled, or else NAN */
    bool undecided; /* the run disagrees, but its steady state would not */
} LawTrial;

typedef struct {
    LawTrial *trials;
    size_t count;
    bool agrees;
    bool undecided;                /* it does not agree, but only for runs that are undecided */
    double tolerance, worst_error; /* the second of the parallelism, in percent */
    const char *reading;           /* of the user's graph; NULL if the graphs were generated */
    GraphLaw graph;
} LawCheck;

/* Without a graph in `spec`, one is generated for each of the laws. */
Status verify_hubleaf_study(Pool *pool, const VerifySpec *spec, const LawSpec *laws, Engine *engine,
                            Diag *diag, LawCheck *check);

#endif
