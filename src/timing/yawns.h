/* From parallelism to speed-up. A window on R processors takes
 *
 *     event E[e_max] + message (most events that one processor sends) + window ceil(log2 R)
 *
 * against event E[work] on one. See docs/scaling.md. */
#ifndef TIMING_YAWNS_H
#define TIMING_YAWNS_H

#include "measure/figures.h"
#include "timing/costs.h"
#include "timing/traffic.h"

#include <math.h>

typedef enum {
    LIMIT_NONE,
    LIMIT_HOT_LP,
    LIMIT_IMBALANCE,
    LIMIT_FEW_EVENTS,
    LIMIT_COMMUNICATION,
    LIMIT_NULL_MESSAGES,
    LIMIT_ROLLBACKS,
    LIMIT_STATE_SAVING,
    LIMIT_TIES,
    LIMIT_SHARED_WORK
} Limit;

/* How a mapping would do. */
typedef struct {
    Figures figures;     /* its lp_events are in the right proportions, for some span of time */
    double lookahead;    /* NAN if it cuts no link */
    const Link *binding; /* the link that sets the lookahead, if the links have delays */
    double windows;      /* in a whole trace; NAN for a prediction */
    double remote_fraction, remote_node_fraction; /* of the events: to another processor, or node */
    double speedup;
    double overhead;   /* messages and barriers, over the sequential time */
    Limit limit;       /* the largest of the losses against a perfect speed-up */
    double tied_share; /* under LIMIT_TIES: of the work, in the heaviest group of tied LPs */
    uint32_t tied_lp;  /* one of that group */
    bool rough;        /* good enough to sort candidates, but not to report */
} Outlook;

/* One word for a limit. */
const char *cost_limit_name(Limit limit);

/* With a processor for each LP: the larger of the two losses. */
Limit cost_unmapped_limit(uint32_t lps, const Figures *figures);

/* The outlook of a mapped scenario, from the figures and the traffic of its mean window. */
Outlook cost_outlook(const Scenario *mapped, const Figures *figures, Traffic traffic,
                     const Costs *costs);

#endif
