/* verify --model hubleaf: the closed form against runs, class by class. */
#ifndef STUDY_POWER_LAW_CHECK_H
#define STUDY_POWER_LAW_CHECK_H

#include "study/power_law.h"
#include "study/verify.h"

typedef enum { LAW_PARALLELISM, LAW_LEAF, LAW_HUB, LAW_LARGEST_HUB, LAW_FIGURES } LawFigure;

/* One graph's run. Errors are in percent. */
typedef struct {
    PowerLaw law;
    double predicted[LAW_FIGURES], observed[LAW_FIGURES], error[LAW_FIGURES];
    double full_error; /* of the full prediction, on the parallelism */
    double max_degree, actual_max_degree;
    double agrees; /* 1 or 0 */
} LawTrial;

typedef struct {
    LawTrial *trials;
    size_t count;
    bool agrees;
    double tolerance, worst_error; /* the second of the parallelism, in percent */
    const char *reading;           /* of the user's graph; NULL if the graphs were generated */
    GraphLaw graph;
} LawCheck;

/* Without a graph in `spec`, one is generated for each of the laws. */
Status power_law_check_study(Pool *pool, const VerifySpec *spec, const LawSpec *laws,
                             Engine *engine, Diag *diag, LawCheck *check);

#endif
