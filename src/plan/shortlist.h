/* Choosing among mappings: each is rated roughly, and the best few in full. */
#ifndef PLAN_SHORTLIST_H
#define PLAN_SHORTLIST_H

#include "plan/levels.h"

/* A mapping with no empty processor, and how it would do. */
typedef struct {
    Mapping mapping;
    Outlook outlook;
} Plan;

typedef struct {
    Plan plan;
    bool named; /* a user can ask for it by name, so the winner must not be rated below it */
} Entry;

enum { SHORTLIST_FINALISTS = 4, SHORTLIST_ENTRIES = SHORTLIST_FINALISTS + PARTITION_FILE + 1 };

/* Set the first two members. */
typedef struct {
    Pool *pool;
    const Workload *workload;
    Entry entry[SHORTLIST_ENTRIES]; /* best first */
    size_t count;
    double latest;  /* the rough speed-up of the last mapping that was rated */
    uint64_t *seen; /* a hash of each mapping so far */
    size_t seen_count, seen_capacity;
} Shortlist;

/* Enters a partition of the level's groups. */
Status shortlist_enter(Shortlist *shortlist, const Level *level, const uint32_t *of_group,
                       uint32_t processors, bool named);

/* Lets the workload improve the best entries, and enters the results. */
Status shortlist_improve(Shortlist *shortlist);

/* The speed-up of the best entry so far, or 0. */
double shortlist_lead(const Shortlist *shortlist);

/* There must be an entry. The winner's mapping lives in `pool`. */
Status shortlist_decide(Pool *pool, Shortlist *shortlist, Plan *winner);

#endif
