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

enum { CONTEST_FINALISTS = 4, CONTEST_ENTRIES = CONTEST_FINALISTS + PARTITION_FILE + 1 };

/* Set the first two members. */
typedef struct {
    Pool *pool;
    const Workload *workload;
    Entry entry[CONTEST_ENTRIES]; /* best first */
    size_t count;
    double latest;  /* the rough speed-up of the last mapping that was rated */
    uint64_t *seen; /* a hash of each mapping so far */
    size_t seen_count, seen_capacity;
} Contest;

/* Enters a partition of the level's groups. */
Status contest_enter(Contest *contest, const Level *level, const uint32_t *of_group,
                     uint32_t processors, bool named);

/* Lets the workload improve the best entries, and enters the results. */
Status contest_improve(Contest *contest);

/* The speed-up of the best entry so far, or 0. */
double contest_lead(const Contest *contest);

/* There must be an entry. The winner's mapping lives in `pool`. */
Status contest_decide(Pool *pool, Contest *contest, Plan *winner);

#endif
