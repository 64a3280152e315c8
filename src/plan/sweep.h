/* Rating many partitions and processor counts, and choosing among them. */
#ifndef PLAN_SWEEP_H
#define PLAN_SWEEP_H

#include "plan/planner.h"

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

typedef struct {
    double processors, used; /* that were offered, and that the partition needs */
    double efficiency;
    const char *partition, *limit, *sync;
    Outlook outlook;
} ScaleRow;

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

/* Fills a row for each candidate. */
Status sweep_rate(Planner *planner, const Candidates *candidates, ScaleRow *rows,
                  ScaleSummary *summary);

/* The mapping of the recommended row, or one processor. */
Status sweep_advised_mapping(Pool *pool, Planner *planner, const Candidates *candidates,
                             const ScaleSummary *summary, Mapping *mapping);

#endif
