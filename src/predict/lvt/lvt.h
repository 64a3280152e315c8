/* Models of the profile of local virtual times (Ziganurova and Shchur 2018). See
 * docs/theory/lvt.md. */
#ifndef PREDICT_LVT_LVT_H
#define PREDICT_LVT_LVT_H

#include "graph/graph.h"

typedef enum { RULE_CONSERVATIVE, RULE_OPTIMISTIC } Rule;
typedef enum { INCREMENTS_USUAL, INCREMENTS_EXP, INCREMENTS_POISSON } Increments;
typedef enum { SWEEPS_K, SWEEPS_K_LESS_ONE } Sweeps;

typedef struct {
    Rule rule;
    Increments increments; /* usually exponential if conservative, else Poisson */
    uint64_t steps;
    uint64_t realisations; /* at least 2 */
    Sweeps sweeps;         /* optimistic: how many are made, for the k that is drawn */
    double q;              /* optimistic: 1 / (1 + the mean number of rollback sweeps in a step) */
} LvtSpec;

enum { LVT_POINTS = 48 };

typedef struct {
    /* Means over the second half of the steps, with half-widths of 95% intervals. */
    double utilisation, utilisation_margin, width, width_margin;
    bool still_growing; /* the width */
    uint32_t points;    /* of the curves from the flat start */
    double step[LVT_POINTS], utilisation_at[LVT_POINTS], width_at[LVT_POINTS];
} Profile;

/* An LP depends on the LPs that send to it. */
Status lvt_run(const Graph *graph, const LvtSpec *spec, uint64_t seed, Diag *diag,
               Profile *profile);

#endif
