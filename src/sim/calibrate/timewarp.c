/* Workloads that only find GVT, that never roll back, and that often do. */
#include "sim/calibrate/timewarp.h"

#include "base/number.h"
#include "sim/calibrate/yawns.h"

enum { REPEATS = 2, BARE_ROUNDS = 3000, REDUCTIONS_PER_GVT = 2 };
enum { EVENTS_EACH = 16, FEW_LPS = 8, MANY_LPS = 4096 };

/* Events spin a little, or the processor would overlap the work of one with that of the next. */
static const double spin = 2e-7;

typedef struct {
    uint32_t lps; /* on each process */
    bool remote;  /* each sends to its like on every process; else to itself */
    const char *pdf;
    uint32_t events; /* of each LP */
} Workload;

static Status load(Pool *pool, Engine *engine, Workload workload, Diag *diag)
{
    uint32_t lps = workload.lps * (uint32_t)engine->comm.size;
    EdgeList edges = {0};
    for (uint32_t lp = 0; lp < lps; lp++)
        for (uint32_t hop = 0; hop < (workload.remote ? lps : 1); hop += workload.lps)
            TRY(edges_add(pool, &edges, lp, (lp + hop) % lps, 1));
    return calibrate_load(pool, engine, lps, &edges, workload.pdf, workload.events, diag);
}

/* The repeat that took the least time for each event that it executed. */
typedef struct {
    double per_event; /* seconds, on one process */
    double undone;    /* as a share of the events executed */
} Fastest;

static Status time_fastest(Engine *engine, RunSpec spec, Diag *diag, Fastest *fastest)
{
    SCRATCH(scratch);
    *fastest = (Fastest){.per_event = HUGE_VAL};
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        Outcome outcome;
        TRY(engine_run(&scratch, engine, spec, NULL, NULL, diag, &outcome));
        double executed = (double)(outcome.counters.events + outcome.counters.undone);
        double per_event = outcome.seconds * engine->comm.size / executed;
        if (per_event < fastest->per_event)
            *fastest = (Fastest){per_event, (double)outcome.counters.undone / executed};
    }
    return STATUS_OK;
}

static Status time_gvt(Pool *pool, Engine *engine, Diag *diag, double *seconds)
{
    RunSpec spec = {.sync = SYNC_TIMEWARP, .end = BARE_ROUNDS, .optimism = 0.5};
    Fastest fastest;
    TRY(load(pool, engine, (Workload){1, false, "const:0", 1}, diag));
    TRY(time_fastest(engine, spec, diag, &fastest));
    *seconds = fastest.per_event / REDUCTIONS_PER_GVT / ceil(log2(engine->comm.size));
    return STATUS_OK;
}

/* An event's time without rollbacks, and how much of that it does not take under YAWNS. */
typedef struct {
    double whole, extra;
} Upkeep;

static Status time_upkeep(Pool *pool, Engine *engine, uint32_t lps, Diag *diag, Upkeep *upkeep)
{
    RunSpec spec = {.end = 9 + 2000.0 / lps, .event_cost = spin, .optimism = 1e9};
    Fastest plain;
    Fastest saved;
    TRY(load(pool, engine, (Workload){lps, false, "exp:1", EVENTS_EACH}, diag));
    TRY(time_fastest(engine, spec, diag, &plain));
    spec.sync = SYNC_TIMEWARP;
    TRY(time_fastest(engine, spec, diag, &saved));
    *upkeep = (Upkeep){saved.per_event, greater(saved.per_event - plain.per_event, 0)};
    return STATUS_OK;
}

/* `usual` is the time of an event that is sent as these are, and never undone. */
static Status time_rollback(Pool *pool, Engine *engine, double usual, Diag *diag, double *seconds)
{
    RunSpec spec = {.sync = SYNC_TIMEWARP, .end = 10000, .event_cost = spin, .optimism = 1000};
    Fastest fastest;
    TRY(load(pool, engine, (Workload){FEW_LPS, true, "exp:0.01", EVENTS_EACH / 2}, diag));
    TRY(time_fastest(engine, spec, diag, &fastest));
    *seconds = fastest.undone > 0 ? greater(fastest.per_event - usual, 0) / fastest.undone : 0;
    return STATUS_OK;
}

static Status measure(Pool *pool, Engine *engine, double message, Diag *diag, WarpCosts *costs)
{
    Upkeep few;
    Upkeep many;
    TRY(time_gvt(pool, engine, diag, &costs->gvt));
    TRY(time_upkeep(pool, engine, FEW_LPS, diag, &few));
    TRY(time_upkeep(pool, engine, MANY_LPS, diag, &many));
    costs->state = few.extra;
    costs->queue = greater(many.extra - few.extra, 0) / log2((double)MANY_LPS / FEW_LPS);
    double remote = 1 - 1.0 / engine->comm.size;
    return time_rollback(pool, engine, few.whole + message * remote, diag, &costs->rollback);
}

Status calibrate_timewarp(Engine *engine, double message, Diag *diag, WarpCosts *costs)
{
    SCRATCH(scratch);
    Status status = measure(&scratch, engine, message, diag, costs);
    engine->scenario = NULL;
    return status;
}
