/* What a run is to do, and what came of it. */
#ifndef SIM_RUN_H
#define SIM_RUN_H

#include "measure/tally.h"

typedef enum { SYNC_YAWNS, SYNC_CMB, SYNC_CMB_DEMAND, SYNC_TIMEWARP, SYNC_THREADS } Sync;
typedef enum { NULLS_ON_BLOCK, NULLS_ON_EVENT } Nulls;

static inline bool sync_is_cmb(Sync sync)
{
    return sync == SYNC_CMB || sync == SYNC_CMB_DEMAND;
}

static inline bool sync_has_windows(Sync sync)
{
    return sync == SYNC_YAWNS || sync == SYNC_THREADS;
}

/* It goes to every process as it is, so it holds no pointers. */
typedef struct {
    Sync sync;
    Nulls nulls;      /* for SYNC_CMB */
    uint32_t threads; /* for SYNC_THREADS; 0 for one */
    uint64_t seed;
    double end;        /* every event before this time is executed */
    double warmup;     /* events and windows that start before this time are not tallied */
    double event_cost; /* seconds of spinning for a unit of grain */
    double optimism;   /* how far past GVT Time Warp may go; 0 for the default */
    double rebalance;  /* the period of load balancing; 0 for none */
    double work_cost, migration_cost; /* the balancer's seconds: for a unit of grain, and an LP */
    double overreach;   /* added to a window's width: above 0 it breaks causality, for tests */
    bool by_batch;      /* see Tally */
    bool whole_windows; /* do not tally a window that the end cuts short */
    bool log, trace;
} RunSpec;

/* Each adds up over the processes. */
typedef struct {
    uint64_t events; /* committed */
    uint64_t digest; /* a sum of hashes, so the order of commitment does not matter */
    uint64_t undone;
    uint64_t nulls, requests;
    uint64_t rollbacks_busy, rollbacks_idle, anti_messages;
} Counters;

typedef struct {
    Counters counters;
    uint64_t windows;
    double work, critical_path; /* in units of grain */
    double seconds;
    uint64_t migrations; /* moves of one LP */
    double mean_load;    /* under rebalancing: the tallied work over the busiest processor's */
    Tally tally;         /* without windows, it has one row of events and no sums */
    uint64_t *lp_nulls;  /* received, under CMB */
} Outcome;

#endif
