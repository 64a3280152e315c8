/* Three workloads: one that only finds GVT, one that never rolls back, and one that often does. */
#include "sim/calibrate_timewarp.h"

#include "base/number.h"
#include "scenario/build.h"

enum { REPEATS = 5, BARE_ROUNDS = 3000, REDUCTIONS_PER_GVT = 2 };

/* Events spin a little, or the processor would overlap the work of one with that of the next. */
static const double spin = 1e-7;

typedef struct {
    uint32_t lps; /* on each process */
    bool remote;  /* each sends to its like on every process; else to itself */
    const char *pdf, *events;
} Workload;

static Status load(Pool *pool, Engine *engine, Workload workload, Diag *diag)
{
    uint32_t lps = workload.lps * (uint32_t)engine->comm.size;
    Network network = {.directed = true};
    EdgeList edges = {0};
    Scenario *scenario;
    NEW(pool, scenario, 1);
    for (uint32_t lp = 0; lp < lps; lp++) {
        TRY(names_append_number(pool, &network.names, lp));
        for (uint32_t hop = 0; hop < (workload.remote ? lps : 1); hop += workload.lps)
            TRY(edges_add(pool, &edges, lp, (lp + hop) % lps, 1));
    }
    TRY(graph_from_edges(pool, lps, &edges, &network.graph));
    ScenarioSpec spec = {.lookahead = 1, .pdf.text = workload.pdf, .events.text = workload.events};
    TRY(scenario_build(pool, &network, &spec, diag, scenario));
    return engine_load(engine, scenario, diag);
}

/* The repeat that took the least time for each event that it executed. */
typedef struct {
    double per_event; /* seconds, on one process */
    double undone;    /* as a share of the events executed */
} Pace;

static Status find_pace(Engine *engine, RunSpec spec, Diag *diag, Pace *pace)
{
    SCRATCH(scratch);
    *pace = (Pace){.per_event = HUGE_VAL};
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        Outcome outcome;
        TRY(engine_run(&scratch, engine, spec, NULL, NULL, diag, &outcome));
        double executed = (double)(outcome.counters.events + outcome.counters.undone);
        double per_event = outcome.seconds * engine->comm.size / executed;
        if (per_event < pace->per_event)
            *pace = (Pace){per_event, (double)outcome.counters.undone / executed};
    }
    return STATUS_OK;
}

static Status measure(Pool *pool, Engine *engine, double message, Diag *diag, WarpCosts *costs)
{
    double processes = engine->comm.size;
    RunSpec bare = {.sync = SYNC_TIMEWARP, .end = BARE_ROUNDS, .optimism = 0.5};
    Pace round;
    TRY(load(pool, engine, (Workload){1, false, "const:0", "1"}, diag));
    TRY(find_pace(engine, bare, diag, &round));
    costs->gvt = round.per_event / REDUCTIONS_PER_GVT / ceil(log2(processes));

    RunSpec busy = {.sync = SYNC_YAWNS, .end = 20, .event_cost = spin};
    Pace plain;
    Pace saved;
    TRY(load(pool, engine, (Workload){256, false, "exp:1", "8"}, diag));
    TRY(find_pace(engine, busy, diag, &plain));
    busy.sync = SYNC_TIMEWARP;
    TRY(find_pace(engine, busy, diag, &saved));
    costs->state = greater(saved.per_event - plain.per_event, 0);

    Pace hasty;
    busy.end = 100;
    TRY(load(pool, engine, (Workload){8, true, "exp:20", "256"}, diag));
    TRY(find_pace(engine, busy, diag, &hasty));
    double mailing = message * (1 + hasty.undone) * (processes - 1) / processes;
    double undoing = greater(hasty.per_event - saved.per_event - mailing, 0);
    costs->rollback = hasty.undone > 0 ? undoing / hasty.undone : 0;
    return STATUS_OK;
}

Status calibrate_timewarp(Engine *engine, double message, Diag *diag, WarpCosts *costs)
{
    SCRATCH(scratch);
    Status status = measure(&scratch, engine, message, diag, costs);
    engine->scenario = NULL;
    return status;
}
