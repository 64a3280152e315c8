/* The orders of process 0: load a scenario, run a protocol, and gather the outcome. */
#include "sim/engine.h"

#include "measure/log_csv.h"
#include "sim/migration.h"
#include "sim/protocols/protocols.h"
#include "sim/recorder.h"
#include "sim/standstill.h"
#include "sim/step.h"

typedef enum { ORDER_LEAVE, ORDER_LOAD, ORDER_RUN, ORDER_NARROW } OrderKind;

typedef struct {
    OrderKind kind;
    RunSpec spec;
} Order;

static Status (*const protocols[])(Kernel *) = {[SYNC_YAWNS] = yawns_run,
                                                [SYNC_CMB] = cmb_run,
                                                [SYNC_CMB_DEMAND] = cmb_run,
                                                [SYNC_TIMEWARP] = timewarp_run,
                                                [SYNC_THREADS] = threads_run};

static const double most_extra_channels = 2e7; /* their two ends take about a gigabyte */
static const double most_lookaheads = 1e13;    /* a double then still splits one a thousand ways */

/* Where events hop many times in a window, a budget may not pay for enough windows to measure. */
static const double fewest_windows = 20;
static const double most_overspending = 20;

static void give_order(Engine *engine, Order order)
{
    engine->stuck = engine->comm.size > 1;
    comm_announce(&engine->comm, &order, sizeof order);
}

/* Collects a value for each LP from the shares, into LP order on process 0. */
static Status collect_row(const Engine *engine, const uint64_t *own, uint64_t *all)
{
    SCRATCH(scratch);
    size_t count = engine->share.size.lps;
    uint64_t *values;
    NEW(&scratch, values, count);
    memcpy(values, own, count * sizeof *values);
    void *items = values;
    TRY(comm_gather(&scratch, &engine->comm, sizeof *values, &items, &count));
    for (size_t i = 0; all && i < count; i++)
        all[engine->placement.lp[i]] = ((const uint64_t *)items)[i];
    return STATUS_OK;
}

/* `whole` is NULL on every process but 0. */
static Status collect(Pool *pool, const Engine *engine, const Outcome *own, Outcome *whole)
{
    const Tally *tally = &own->tally;
    size_t lps = whole ? engine->scenario->lps : 0;
    if (whole) {
        *whole = *own;
        whole->tally.lps = (uint32_t)lps;
        NEW(pool, whole->tally.events, lps * tally_rows(tally));
        if (own->lp_nulls)
            NEW(pool, whole->lp_nulls, lps);
    }
    for (size_t row = 0; row < tally_rows(tally); row++)
        TRY(collect_row(engine, tally->events + row * tally->lps,
                        whole ? whole->tally.events + row * lps : NULL));
    return own->lp_nulls ? collect_row(engine, own->lp_nulls, whole ? whole->lp_nulls : NULL)
                         : STATUS_OK;
}

static Status run_kernel(Kernel *kernel)
{
    TRY(kernel_open(kernel));
    TRY(protocols[kernel->spec->sync](kernel));
    kernel_close(kernel);
    return STATUS_OK;
}

/* LPs that move are not in the shares that were loaded. */
static Status run_moving(Pool *pool, const Engine *engine, Kernel *kernel, Outcome *whole)
{
    const Tally *tally = &kernel->outcome.tally;
    Migration *migration;
    NEW(kernel->pool, migration, 1);
    TRY(migration_open(kernel, engine->scenario, engine->share.size.mean_step, migration));
    kernel->recorder->placement = &migration->placement;
    TRY(run_kernel(kernel));
    migration_close(kernel);
    if (!whole)
        return STATUS_OK;
    *whole = kernel->outcome;
    NEW(pool, whole->tally.events, tally->lps);
    memcpy(whole->tally.events, tally->events, tally->lps * sizeof *tally->events);
    return STATUS_OK;
}

static Status run_share(Pool *pool, const Engine *engine, const RunSpec *spec, Recorder *recorder,
                        Diag *diag, Outcome *whole)
{
    SCRATCH(scratch);
    Kernel kernel = {.pool = &scratch,
                     .comm = &engine->comm,
                     .share = &engine->share,
                     .spec = spec,
                     .diag = diag,
                     .recorder = recorder};
    if (spec->rebalance > 0)
        return run_moving(pool, engine, &kernel, whole);
    TRY(run_kernel(&kernel));
    return collect(pool, engine, &kernel.outcome, whole);
}

Status engine_serve(Engine *engine, Diag *diag)
{
    engine->stuck = true;
    for (;;) {
        Order order = {0};
        comm_announce(&engine->comm, &order, sizeof order);
        if (order.kind == ORDER_LEAVE)
            break;
        if (order.kind == ORDER_NARROW) {
            Engine node = {.comm = comm_of_first_node(&engine->comm)};
            TRY(node.comm.rank < node.comm.size ? engine_serve(&node, diag) : STATUS_OK);
            engine_close(&node);
            continue;
        }
        if (order.kind == ORDER_RUN) {
            TRY(run_share(NULL, engine, &order.spec, &(Recorder){0}, diag, NULL));
            continue;
        }
        pool_free(&engine->pool);
        engine->share = (Share){0};
        TRY(share_pass(&engine->pool, &engine->comm, engine->comm.rank, &engine->share));
    }
    engine->stuck = false;
    return STATUS_OK;
}

/* CMB needs no channel for an edge that is shorter than the lookahead. */
static double count_channels(const Scenario *scenario)
{
    double channels = (double)scenario->dead_ends * scenario->lps;
    if (!scenario->delay)
        return channels + (double)scenario->edges;
    for (size_t e = 0; e < graph_edges(&scenario->network.graph); e++)
        channels += scenario->delay[e] >= scenario->lookahead;
    return channels;
}

Status engine_load(Engine *engine, const Scenario *scenario, Diag *diag)
{
    double step;
    TRY(standstill_check(scenario, diag));
    TRY(step_estimate(scenario, &step));
    pool_free(&engine->pool);
    engine->scenario = scenario;
    engine->channels = count_channels(scenario);
    TRY(placement_make(&engine->pool, scenario, engine->comm.size, diag, &engine->placement));
    give_order(engine, (Order){.kind = ORDER_LOAD});
    for (int process = 1; process < engine->comm.size; process++) {
        SCRATCH(scratch);
        Share share;
        TRY(share_make(&scratch, scenario, &engine->placement, process, step, &share));
        TRY(share_pass(NULL, &engine->comm, process, &share));
    }
    engine->stuck = false;
    return share_make(&engine->pool, scenario, &engine->placement, 0, step, &engine->share);
}

double engine_end_for(const Engine *engine, Sync sync, double budget)
{
    const ShareSizes *size = &engine->share.size;
    double rate = (double)size->population / size->mean_step;
    double end = budget / (rate + (sync_is_cmb(sync) ? engine->channels / size->lookahead : 0));
    if (size->timed && sync_has_windows(sync))
        end = clamp(fewest_windows * size->lookahead, end, most_overspending * end);
    return lesser(end, most_lookaheads * size->lookahead);
}

static Status check_spec(const Engine *engine, const RunSpec *spec, Diag *diag)
{
    const Scenario *scenario = engine->scenario;
    const Timebase *timebase = &scenario->timebase;
    double latest = most_lookaheads * scenario->lookahead;
    if (spec->end > latest)
        return FAIL_INPUT(diag,
                          "a lookahead of %s is lost in the rounding of times up to %s; lower "
                          "--end to %s or less",
                          times_show(timebase, scenario->lookahead, 6).text,
                          times_show(timebase, spec->end, 6).text,
                          times_show(timebase, latest, 6).text);
    if (sync_is_cmb(spec->sync) &&
        (double)scenario->dead_ends * scenario->lps > most_extra_channels)
        return FAIL_INPUT(diag,
                          "under CMB each of the %u dead ends needs a channel to every LP, which "
                          "is too many; pass --dead-ends self or --largest-component",
                          scenario->dead_ends);
    if (spec->sync == SYNC_THREADS && engine->comm.size > 1)
        return FAIL_INPUT(diag,
                          "--sync threads runs in one process, but the launcher started %d; leave "
                          "out the launcher, and pass --np for the threads",
                          engine->comm.size);
    if (spec->rebalance > 0 && spec->sync != SYNC_YAWNS && spec->sync != SYNC_TIMEWARP)
        return FAIL_INPUT(
            diag, "--rebalance cannot move LPs under %s; pass --sync yawns or --sync timewarp",
            sync_is_cmb(spec->sync) ? "CMB, whose processes never stop together"
                                    : "threads, which share all of them already");
    if (spec->rebalance > 0 && 2.0 * scenario->lps * engine->comm.size >= NONE)
        return FAIL_INPUT(diag,
                          "--rebalance cannot address %u LPs on each of %d processes; use fewer",
                          scenario->lps, engine->comm.size);
    if ((spec->log || spec->trace) && spec->sync != SYNC_YAWNS)
        return FAIL_INPUT(
            diag,
            "%s is written window by window; pass --sync yawns, which commits the same events",
            spec->log ? "--log" : "--trace");
    return STATUS_OK;
}

Status engine_run(Pool *pool, Engine *engine, RunSpec spec, Output *log, Output *trace, Diag *diag,
                  Outcome *outcome)
{
    const Scenario *scenario = engine->scenario;
    Recorder recorder = {.placement = &engine->placement,
                         .names = &scenario->network.names,
                         .log = log,
                         .trace = trace};
    spec.log = log;
    spec.trace = trace;
    TRY(check_spec(engine, &spec, diag));
    if (log)
        log_write_header(log, scenario->timebase.unit);
    if (trace)
        trace_write_header(trace, scenario->delay ? 0 : scenario->lookahead,
                           scenario->timebase.unit);
    give_order(engine, (Order){ORDER_RUN, spec});
    TRY(run_share(pool, engine, &spec, &recorder, diag, outcome));
    engine->stuck = false;
    return STATUS_OK;
}

Engine engine_narrow(Engine *engine)
{
    give_order(engine, (Order){.kind = ORDER_NARROW});
    engine->stuck = false;
    return (Engine){.comm = comm_of_first_node(&engine->comm)};
}

void engine_close(Engine *engine)
{
    if (!engine->comm.rank)
        give_order(engine, (Order){.kind = ORDER_LEAVE});
    pool_free(&engine->pool);
    comm_leave(&engine->comm);
}
