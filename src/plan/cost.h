/* From parallelism to speed-up. A window on R processors takes
 *
 *     event E[e_max] + message (most events that one processor sends) + window ceil(log2 R)
 *
 * against event E[work] on one. See docs/scaling.md. */
#ifndef PLAN_COST_H
#define PLAN_COST_H

#include "plan/traffic.h"
#include "predict/predict.h"

/* Seconds: for a unit of grain, for a remote event, and for one round of a barrier. */
typedef struct {
    double event, message, window;
} Costs;

typedef enum {
    LIMIT_NONE,
    LIMIT_HOT_LP,
    LIMIT_IMBALANCE,
    LIMIT_FEW_EVENTS,
    LIMIT_COMMUNICATION
} Limit;

typedef struct {
    Figures figures;
    double remote_fraction, speedup;
    Limit limit; /* the largest of the losses against a perfect speed-up */
} Outlook;

/* One word for a limit. */
const char *cost_limit_name(Limit limit);

/* With a processor for each LP: the larger of the two losses. */
Limit cost_unmapped_limit(uint32_t lps, const Figures *figures);

/* Under the scenario's own mapping, whose figures are known. */
Status cost_outlook(const Scenario *scenario, const Figures *figures, const Costs *costs,
                    Outlook *outlook);

/* For up to TRAFFIC_LANES mappings, in one pass over the edges. The prediction must be by the
 * refined model. */
Status cost_outlooks(const Scenario *scenario, const Prediction *prediction,
                     const Mapping *mappings, size_t count, const Costs *costs, Outlook *outlooks);

#endif
