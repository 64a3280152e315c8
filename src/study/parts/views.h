/* What there is to draw of a sweep: one plan for each processor count. */
#ifndef STUDY_PARTS_VIEWS_H
#define STUDY_PARTS_VIEWS_H

#include "plan/quotient.h"
#include "plan/timeline.h"

enum { MOST_VIEWS = 10 };

typedef struct {
    ScaleRow row;
    bool advised;
    const Scenario *scenario;
    Quotient quotient;
    Breakdown *breakdown; /* NULL for a pool of threads, and for a stretch of a graph's run */
    Timeline *timeline;   /* NULL then too, and for any graph */
} View;

typedef struct {
    View *item; /* by their processors, of which each has at least 2 */
    size_t count;
    size_t first_shown; /* the advice, or else the fastest */
} Views;

typedef struct {
    Planner *planner;
    const Candidates *candidates; /* as for sweep_row_mapping */
    const ScaleSummary *summary;
    const Scenario *scenario;   /* the views keep it */
    const Recording *recording; /* or NULL */
    const Costs *costs, *thread_costs;
    const char *partition; /* the only one to draw, but for the advice; NULL for any */
} ViewsSpec;

/* At each count the advice, or else the best row. Of many counts it takes a spread. */
Status views_make(Pool *pool, const ViewsSpec *spec, Views *views);

#endif
