/* Rating many partitions and processor counts, and choosing among them. */
#ifndef PLAN_SWEEP_H
#define PLAN_SWEEP_H

#include "base/number.h"
#include "plan/planner.h"
#include "timing/protocol.h"

/* A smaller speed-up is within the error of the costs, and pays for no port. */
#define SWEEP_WORTHWHILE 1.05

/* A mapping to rate. One without `processor` is made when it is needed. */
typedef struct {
    Partition partition;
    Mapping mapping;
} Candidate;

/* In order of their processor counts. It starts as {0}; always pass one pool. */
typedef struct {
    Candidate *item;
    size_t count, capacity;
} Candidates;

/* How a row would do if LPs moved during the run. All are NAN where that was not rated. */
typedef struct {
    double period, migrations, speedup;
} Rebalanced;

typedef struct {
    double processors, used; /* that were offered, and that the partition needs */
    double nodes;            /* that those take */
    double efficiency;
    const char *partition, *limit, *sync;
    const Protocol *protocol;
    Outlook outlook;
    Outlook finite; /* of a stretch of the run, if one was asked for */
    /* Under the protocols that have a timing model. */
    Timing timing;
    Mapping mapping; /* without `processor` if it has one processor */
    double bound;    /* on optimism, as it was asked for */
    double adaptive; /* a flag, or NAN */
    double groups;   /* that threads take */
    /* What it takes of an allocation. NAN where that is not known, or no runs were asked for. */
    double seconds, peak_bytes_per_node;
    bool too_large;
    double concurrent_runs, runs_speedup; /* the second is over sequential runs side by side */
    Rebalanced rebalanced;
} ScaleRow;

/* Of the stretch of the run, if one was asked for. */
static inline double sweep_run_speedup(const ScaleRow *row)
{
    return isnan(row->finite.speedup) ? row->outlook.speedup : row->finite.speedup;
}

/* It starts as {0}; always pass one pool. */
typedef struct {
    ScaleRow *item;
    size_t count, capacity;
} ScaleRows;

/* What the rows of one sweep come to. */
typedef struct {
    const ScaleRow *first;
    size_t count;
    const ScaleRow *peak;
    const ScaleRow *recommended; /* NULL if no row beats one processor */
    double lookahead;            /* the recommended row's; NAN if it cuts no link */
    double break_even, peak_speedup, peak_processors, processors, speedup;
} ScaleSummary;

Status sweep_add(Pool *pool, Candidates *candidates, Candidate candidate);

/* The mapping lives in `pool`, unless it is the candidate's own. */
Status sweep_map(Pool *pool, Planner *planner, const Candidate *candidate, Mapping *mapping);

Status sweep_append(Pool *pool, ScaleRows *rows, ScaleRow row);

/* The row of one processor. */
ScaleRow sweep_lone_row(const Protocol *protocol);

/* Appends a row for each candidate under YAWNS. */
Status sweep_rate(Pool *pool, Planner *planner, const Candidates *candidates, ScaleRows *rows);

/* Sets what follows from the rows' outlooks, and from the groups of the levels' base. */
Status sweep_complete_rows(Levels *levels, ScaleRow *rows, size_t count);

/* What the advice goes by: the speed-up of a run, or of all runs; 0 if the row does not fit. */
double sweep_merit(const ScaleRow *row);

ScaleSummary sweep_summarise(const Scenario *scenario, const ScaleRow *rows, size_t count);

/* Makes a row the advice; NULL is to stay sequential. */
void sweep_recommend(ScaleSummary *summary, const ScaleRow *row);

typedef struct {
    double processors, speedup;
} Advice;

/* What the rows under YAWNS would advise if messages and barriers cost `factor` times as much. */
Advice sweep_advise(const ScaleSummary *summary, double factor);

/* The mapping of one of the summary's rows, or of one processor if that is NULL. Rows under YAWNS
 * come first, and are those of `candidates`. */
Status sweep_row_mapping(Pool *pool, Planner *planner, const Candidates *candidates,
                         const ScaleSummary *summary, const ScaleRow *row, Mapping *mapping);

#endif
